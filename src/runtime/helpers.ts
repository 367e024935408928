// Everything that the intermediate form and generated code can name.
export { superType } from '../builtins/classes/super.ts';
export { makeInterpolation, makeTemplate } from '../builtins/classes/template.ts';
export {
  makeParamSpec,
  makeTypeAlias,
  makeTypeVar,
  makeTypeVarTuple,
  setTypeParameterDefault,
  subscriptGeneric,
} from '../builtins/classes/typing/index.ts';
export { enumerateType, zipType } from '../builtins/containers/adapters.ts';
export { exhausted, nextOrNothing } from '../builtins/containers/iteration.ts';
export { rangeType } from '../builtins/containers/range.ts';
export { setType } from '../builtins/containers/set.ts';
export { noteDropped, settleGarbage } from '../builtins/execution/finalizers.ts';
export { floorDivideFloats, moduloFloats, realPower } from '../builtins/numbers/float-arithmetic.ts';
export {
  delegation,
  sendInto,
  afterComparisonDeclines,
  arrayOf,
  isTrue,
  asCallable,
  attributeOrNothing,
  callWithDict,
  checkInitResult,
  DELEGATING,
  deleteAttribute,
  deleteItem,
  dictOfStrings,
  dictType,
  emptyTuple,
  evidentInstance,
  enterFrame,
  floatType,
  format,
  generatorType,
  getIterator,
  isInstance,
  isInterrupted,
  isTrueAs,
  length,
  lengthEntry,
  listType,
  loadAttribute,
  lookupFailure,
  makeFloat,
  makeTuple,
  MAX_ITEMS,
  None,
  NotImplemented,
  PyFunction,
  PyList,
  PyTuple,
  readAttribute,
  richCompare,
  seekAttribute,
  setAttribute,
  state as S,
  stepperOf,
  storeAttribute,
  tupleType,
  typeOf,
  unaryOperation,
} from '../objects/index.ts';
export { appendText } from './appending.ts';
export * from './arithmetic.ts';
export * from './calls.ts';
export { ClassSite } from './class-sites.ts';
export * from './comparisons.ts';
export * from './containers.ts';
export * from './definitions.ts';
export * from './exceptions.ts';
export * from './forms.ts';
export * from './generators.ts';
export * from './imports.ts';
export { KeywordSite } from './keywords.ts';
export * from './loops.ts';
export * from './names.ts';
export * from './patterns.ts';
export * from './residues.ts';
export * from './strings.ts';

/** What only code lowered from Python 2 names. That dialect supplies them. */
export type Python2Helpers = Record<
  'divideClassically' | 'divideClassicallyInPlace',
  typeof import('./arithmetic.ts').divide
>;

export type HelperName = keyof typeof import('./helpers.ts') | keyof Python2Helpers;

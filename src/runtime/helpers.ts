// Everything that generated code can name.
export { getattrEntry } from '../builtins/classes/functions.ts';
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
export { exhausted, nextEntry, nextOrNothing } from '../builtins/containers/iteration.ts';
export { PySet } from '../builtins/containers/set.ts';
export { noteDropped, settleGarbage } from '../builtins/execution/finalizers.ts';
export {
  asCallable,
  attributeOrNothing,
  AsyncYield,
  callMethod,
  callWithDict,
  DELEGATING,
  deleteAttribute,
  deleteItem,
  countDown,
  dictOfStrings,
  emptyTuple,
  enterFrame,
  format,
  getIterator,
  isTrue,
  isTrueAs,
  lengthEntry,
  lookupFailure,
  seekAttribute,
  setAttribute,
  length,
  listType,
  loadAttribute,
  readAttribute,
  makeFloat,
  makeTuple,
  None,
  PyCell,
  PyCoroutine,
  PyDict,
  PyFrame,
  PyGenerator,
  PyList,
  PySlice,
  PyTuple,
  richCompare,
  state as S,
  stepperOf,
  storeAttribute,
  tupleType,
  unaryOperation,
} from '../objects/index.ts';
export * from './arithmetic.ts';
export * from './calls.ts';
export * from './comparisons.ts';
export * from './containers.ts';
export * from './definitions.ts';
export * from './exceptions.ts';
export * from './floats.ts';
export * from './generators.ts';
export * from './imports.ts';
export * from './names.ts';
export * from './patterns.ts';
export * from './reduction.ts';
export * from './strings.ts';
export {
  catchObserved,
  enterObserved,
  enterObservedFrame,
  finishObservedAwait,
  finishStep,
  observeCallee,
  passObserved,
  leaveObserved,
  observedEntry,
  observeResumable,
  reach,
  turnBack,
  unwindObserved,
} from './tracing.ts';
export { catchJump } from '../builtins/execution/jumps.ts';

/** What only code lowered from Python 2 names. That dialect supplies them. */
type Python2Helper = 'classicQuotient' | 'divideClassically' | 'divideClassicallyInPlace';

export type HelperName = keyof typeof import('./helpers.ts') | Python2Helper;

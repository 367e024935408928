// The functions of the runtime that the `helper` operation calls, with what the passes may assume of each.
import type { HelperName } from '../../runtime/helpers.ts';
import type { BinaryOperator } from '../../syntax/ast.ts';
import { Kind } from './kinds.ts';

export interface Helper {
  readonly name: HelperName;
  /** Whether it is given the frame before its operands. */
  readonly takesFrame: boolean;
  /** Whether it can neither raise, nor run Python code, nor look at a frame. */
  readonly isPure: boolean;
  /** The kinds that it may give. */
  readonly gives: number;
}

type Traits = Omit<Helper, 'name'>;

const ANYTHING = Kind.value | Kind.absent;
const general: Traits = { takesFrame: false, isPure: false, gives: ANYTHING };
const withFrame: Traits = { ...general, takesFrame: true };
const giving = (gives: number): Traits => ({ ...general, gives });
const pure = (gives: number): Traits => ({ ...general, isPure: true, gives });

const TRAITS = {
  importName: withFrame,
  importFrom: general,
  importAll: withFrame,
  settleGarbage: general,
  noteDropped: general,
  noteUnawaited: general,
  loadClassBuilder: withFrame,
  namespaceOfFrame: withFrame,
  findName: general,
  deleteName: withFrame,
  deleteGlobal: withFrame,
  enterHandler: withFrame,
  leaveHandler: withFrame,
  siteOf: withFrame,
  returnToSite: withFrame,
  matchesHandler: giving(Kind.bool),
  prepareRaise: general,
  activeException: general,
  assertionError: general,
  contextExit: general,
  enterContext: general,
  typeOf: pure(Kind.object),
  tracebackOf: pure(Kind.value),
  dispatchGroup: general,
  takeFromGroup: general,
  recordInGroup: general,
  finishGroup: general,
  getSlice: giving(Kind.value),
  makeSlice: pure(Kind.object),
  deleteItem: general,
  deleteAttribute: general,
  unpack: general,
  unpackStarred: general,
  itemOfArray: pure(Kind.value),
  pushToArray: pure(Kind.value),
  appendToList: pure(Kind.value),
  spreadInto: general,
  appendAll: general,
  copyOfItems: pure(Kind.object),
  makeTuple: pure(Kind.tuple),
  makeList: pure(Kind.list),
  makeDict: pure(Kind.dict),
  makeSet: pure(Kind.set),
  makeCell: pure(Kind.object),
  contentsOf: pure(ANYTHING),
  dictOfStrings: pure(Kind.dict),
  setName: general,
  addPairs: general,
  spreadMapping: general,
  addToSet: general,
  buildSet: giving(Kind.set),
  copySet: giving(Kind.set),
  asKeywords: general,
  addKeyword: general,
  mergeKeywords: general,
  firstIterator: giving(Kind.value),
  getAsyncIterator: general,
  getAsyncNext: general,
  endsAsyncLoop: pure(Kind.bool),
  awaitValue: general,
  awaitContextResult: general,
  delegateOf: withFrame,
  makeAsyncYield: pure(Kind.object),
  convertValue: general,
  makeInterpolation: general,
  makeTemplate: general,
  displayValue: general,
  checkAnnotationFormat: general,
  setUpAnnotations: withFrame,
  recordAnnotation: general,
  makeTypeVar: general,
  makeParamSpec: general,
  makeTypeVarTuple: general,
  makeTypeAlias: general,
  setTypeParameterDefault: general,
  subscriptGeneric: general,
  withTypeParameters: general,
  fitsSequence: giving(Kind.bool),
  fitsMapping: giving(Kind.bool),
  matchKeys: general,
  matchClass: general,
  remainingItems: general,
  length: general,
} satisfies Partial<Record<HelperName, Traits>>;

export type ListedHelper = keyof typeof TRAITS;

const NAMES = Object.keys(TRAITS) as ListedHelper[];
export const HELPERS: readonly Helper[] = NAMES.map((name) => ({ name, ...TRAITS[name] }));
export const helperNumbers = Object.fromEntries(NAMES.map((name, i) => [name, i])) as Record<ListedHelper, number>;

/** The helpers for `a op b` and for `a op= b`. */
export const ARITHMETIC_HELPERS: Record<BinaryOperator, readonly [HelperName, HelperName]> = {
  Add: ['add', 'addInPlace'],
  Sub: ['subtract', 'subtractInPlace'],
  Mult: ['multiply', 'multiplyInPlace'],
  MatMult: ['matrixMultiply', 'matrixMultiplyInPlace'],
  Div: ['divide', 'divideInPlace'],
  ClassicDiv: ['divideClassically', 'divideClassicallyInPlace'],
  FloorDiv: ['floorDivide', 'floorDivideInPlace'],
  Mod: ['modulo', 'moduloInPlace'],
  Pow: ['raiseToPower', 'raiseToPowerInPlace'],
  LShift: ['shiftLeft', 'shiftLeftInPlace'],
  RShift: ['shiftRight', 'shiftRightInPlace'],
  BitAnd: ['bitAnd', 'bitAndInPlace'],
  BitOr: ['bitOr', 'bitOrInPlace'],
  BitXor: ['bitXor', 'bitXorInPlace'],
};

/** For each of the first six comparisons: its name in the data model, and the helper that gives its truth. */
export const ORDERINGS = [
  ['lt', 'isLess'],
  ['le', 'isLessOrEqual'],
  ['gt', 'isGreater'],
  ['ge', 'isGreaterOrEqual'],
  ['eq', 'isEqual'],
  ['ne', 'isUnequal'],
] as const;

/** The operators whose special methods generated code may call by itself. */
export const OPERATOR_METHODS: Partial<Record<BinaryOperator, string>> = {
  Add: 'add',
  Sub: 'sub',
  Mult: 'mul',
  MatMult: 'matmul',
  Div: 'truediv',
  BitAnd: 'and',
  BitOr: 'or',
};

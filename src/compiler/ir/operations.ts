// The operations of the intermediate form. Each does one step of Python's semantics, whatever the types.
//
// Code is a flat array of numbers. An instruction is its operation, its site, and then what its shape lists: details,
// a target, the registers of its results and those of its operands. A list of any length starts with its count.
// Site 0 leaves the frame's position as it was. Control flow is structured: every jump goes forward, except to the
// `turn` of a loop around it.
import type { BinaryOperator, ComparisonOperator, UnaryOperator } from '../../syntax/ast.ts';

export const ANY_NUMBER = -1;

export interface Shape {
  readonly details: number;
  readonly hasTarget: boolean;
  readonly results: number;
  readonly operands: number;
}

const step = (details: number, results: number, operands: number): Shape => ({
  details,
  hasTarget: false,
  results,
  operands,
});
const jumping = (details: number, results: number, operands: number): Shape => ({
  ...step(details, results, operands),
  hasTarget: true,
});

const SHAPES = {
  /** Does nothing, but a debugger sees its line. */
  reach: step(0, 0, 0),
  /** The end of an expression statement. */
  finishStep: step(0, 0, 0),
  move: step(0, 1, 1),
  jump: jumping(0, 0, 0),
  /** Jumps if the operand's truth is the detail. */
  branch: jumping(1, 0, 1),
  /** Jumps if the detail says rightly whether the operand is `undefined`. */
  branchAbsent: jumping(1, 0, 1),
  /** The detail is where the loop ends. A `turn` follows. */
  enterLoop: step(1, 0, 0),
  /** The top of a loop, where Ctrl-C and limits get in. */
  turn: step(0, 0, 0),
  return: step(0, 0, 1),
  /** The detail says that the traceback has this frame already. */
  raise: step(1, 0, 1),
  /** The detail is a `Suspension`. */
  suspend: step(1, 1, 1),
  checkBound: step(0, 0, 1),
  closureCell: step(1, 1, 0),
  /** From a cell and its name. The detail says that the variable is free. */
  loadCell: step(1, 1, 2),
  storeCell: step(0, 0, 2),
  /** The first detail of these, and of the operations on attributes, is the number of a name. */
  loadGlobal: step(1, 1, 0),
  loadName: step(1, 1, 0),
  /** The second detail says that the old value may be finalised at once. */
  storeGlobal: step(2, 0, 1),
  storeName: step(2, 0, 1),
  loadAttribute: step(1, 1, 1),
  storeAttribute: step(1, 0, 2),
  /** Gives what to call, and the object to pass first or `undefined`. */
  loadMethod: step(1, 2, 1),
  /** From what `super` names, a class and an object. The second detail says that the call has no arguments. */
  superAttribute: step(2, 1, 3),
  superMethod: step(2, 2, 3),
  call: step(0, 1, ANY_NUMBER),
  /** Of the two results of `loadMethod`, and the arguments. */
  callMethod: step(0, 1, ANY_NUMBER),
  /** The same, after the names of the keywords. */
  callNamed: step(0, 1, ANY_NUMBER),
  /** With an iterable, or if the detail says so an array, and a dict or `undefined`. */
  callSpreading: step(1, 1, 3),
  loadItem: step(0, 1, 2),
  storeItem: step(0, 0, 3),
  /** The details are the number of the operator, and whether it is augmented. */
  binary: step(2, 1, 2),
  unary: step(1, 1, 1),
  /** The second detail asks for the truth of the result. */
  compare: step(2, 1, 2),
  /** The detail is a `Collection`. */
  build: step(1, 1, ANY_NUMBER),
  unpack: step(0, ANY_NUMBER, 1),
  /** Gives the three registers of a loop: see runtime/loops.ts. The detail says that the operand is an iterator. */
  startLoop: step(1, 3, 1),
  /** Starts a loop over what a call gives. The detail says that `nextPair` will step it. */
  startCallLoop: step(1, 3, ANY_NUMBER),
  /** Gives an item and the next position, or jumps and gives nothing. */
  next: jumping(0, 2, 3),
  /** Unpacks the item in two. The site after its own is that of the unpacking. */
  nextPair: jumping(0, 3, 3),
  /** Empties the source of a loop. The detail says that a generator there may be closed at once. */
  endLoop: step(1, 1, 1),
  format: step(0, 1, 2),
  concatenate: step(0, 1, ANY_NUMBER),
  /** From its defaults, keyword defaults, `__annotate__` and cells. The detail is the number of its code. */
  makeFunction: step(1, 1, ANY_NUMBER),
  /** Calls the function of the runtime that the detail numbers: see helpers.ts. */
  helper: step(1, 1, ANY_NUMBER),
} as const;

export type Operation = keyof typeof SHAPES;

export const OPERATIONS = Object.keys(SHAPES) as Operation[];
export const shapes: readonly Shape[] = Object.values(SHAPES);
export const opcodes = Object.fromEntries(OPERATIONS.map((name, i) => [name, i])) as Record<Operation, number>;

export const Suspension = { yield: 0, delegate: 1, await: 2 } as const;
export const Collection = { array: 0, tuple: 1, list: 2 } as const;

export const BINARY_OPERATORS: readonly BinaryOperator[] = [
  'Add',
  'Sub',
  'Mult',
  'MatMult',
  'Div',
  'ClassicDiv',
  'FloorDiv',
  'Mod',
  'Pow',
  'LShift',
  'RShift',
  'BitAnd',
  'BitOr',
  'BitXor',
];
export const UNARY_OPERATORS: readonly UnaryOperator[] = ['Not', 'USub', 'UAdd', 'Invert'];
export const COMPARISONS: readonly ComparisonOperator[] = [
  'Lt',
  'LtE',
  'Gt',
  'GtE',
  'Eq',
  'NotEq',
  'Is',
  'IsNot',
  'In',
  'NotIn',
];

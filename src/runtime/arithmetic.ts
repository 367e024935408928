// The operators, for operands that the inline tests of generated code have turned down.
// Exact numbers and strings are done here; everything else takes the general path.
import * as ints from '../builtins/numbers/int-arithmetic.ts';
import {
  binaryOperation,
  floatType,
  inPlaceOperation,
  makeFloat,
  operators,
  PyFloat,
  unaryOperation,
  type Operator,
  type PyInt,
  type PyValue,
} from '../objects/index.ts';

type Operation = (a: PyValue, b: PyValue) => PyValue;

const isInt = (value: PyValue): value is PyInt =>
  typeof value === 'number' ? Number.isInteger(value) : typeof value === 'bigint';

function doubleOf(value: PyValue): number | undefined {
  if (typeof value === 'number') return value;
  return value instanceof PyFloat && value.pyType === floatType ? value.value : undefined;
}

/** An operator and its in-place form. `quick` gives `undefined` for operands that it does not know. */
function define(operator: Operator, quick: (a: PyValue, b: PyValue) => PyValue | undefined): [Operation, Operation] {
  return [
    (a, b) => quick(a, b) ?? binaryOperation(operator, a, b),
    (a, b) => quick(a, b) ?? inPlaceOperation(operator, a, b),
  ];
}

const onInts =
  (operation: (a: PyInt, b: PyInt) => PyValue) =>
  (a: PyValue, b: PyValue): PyValue | undefined =>
    isInt(a) && isInt(b) ? operation(a, b) : undefined;

export const [add, addInPlace] = define(operators.add, (a, b) => {
  if (typeof a === 'string') return typeof b === 'string' ? a + b : undefined;
  if (isInt(a) && isInt(b)) return ints.addInts(a, b);
  const x = doubleOf(a);
  const y = doubleOf(b);
  return x === undefined || y === undefined ? undefined : makeFloat(x + y);
});

export const [subtract, subtractInPlace] = define(operators.sub, (a, b) => {
  if (isInt(a) && isInt(b)) return ints.subtractInts(a, b);
  const x = doubleOf(a);
  const y = doubleOf(b);
  return x === undefined || y === undefined ? undefined : makeFloat(x - y);
});

export const [multiply, multiplyInPlace] = define(operators.mul, (a, b) => {
  if (isInt(a) && isInt(b)) return ints.multiplyInts(a, b);
  const x = doubleOf(a);
  const y = doubleOf(b);
  return x === undefined || y === undefined ? undefined : makeFloat(x * y);
});

export const [divide, divideInPlace] = define(operators.truediv, (a, b) => {
  const x = doubleOf(a);
  const y = doubleOf(b);
  return x === undefined || y === undefined || y === 0 ? undefined : makeFloat(x / y);
});

export const [floorDivide, floorDivideInPlace] = define(operators.floordiv, onInts(ints.floorDivideInts));
export const [modulo, moduloInPlace] = define(operators.mod, onInts(ints.moduloInts));
export const [raiseToPower, raiseToPowerInPlace] = define(operators.pow, onInts(ints.powerInts));
export const [shiftLeft, shiftLeftInPlace] = define(operators.lshift, onInts(ints.shiftLeft));
export const [shiftRight, shiftRightInPlace] = define(operators.rshift, onInts(ints.shiftRight));
export const [bitAnd, bitAndInPlace] = define(operators.and, onInts(ints.andInts));
export const [bitOr, bitOrInPlace] = define(operators.or, onInts(ints.orInts));
export const [bitXor, bitXorInPlace] = define(operators.xor, onInts(ints.xorInts));
export const [matrixMultiply, matrixMultiplyInPlace] = define(operators.matmul, () => undefined);

export function negate(value: PyValue): PyValue {
  return typeof value === 'number' ? 0 - value : unaryOperation('__neg__', value);
}

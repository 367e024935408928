// The operators, for operands that the inline tests of generated code have turned down.
// Exact numbers and strings are done here; everything else takes the general path.
import * as ints from '../builtins/numbers/int-arithmetic.ts';
import {
  binaryOperation,
  bytesType,
  floatType,
  inPlaceOperation,
  listType,
  makeFloat,
  operators,
  strType,
  tupleType,
  typeOf,
  unaryOperation,
  type PyInt,
  type PyValue,
} from '../objects/index.ts';
import { appendText } from './appending.ts';
import { numberOf } from './forms.ts';

type Operation = (a: PyValue, b: PyValue) => PyValue;

export const isInt = (value: PyValue): value is PyInt =>
  typeof value === 'number' ? Number.isInteger(value) : typeof value === 'bigint';

const floatUnlessNaN = (value: number): PyValue | undefined => (Number.isNaN(value) ? undefined : makeFloat(value));

const isOtherObject = (value: PyValue): boolean => typeof value === 'object' && value.pyType !== floatType;

// Each of these gives `undefined` for operands that it does not know.

function quickAdd(a: PyValue, b: PyValue): PyValue | undefined {
  if (typeof a === 'string') return typeof b === 'string' ? appendText(a, b) : undefined;
  if (isInt(a) && isInt(b)) return ints.addInts(a, b);
  return isOtherObject(a) ? undefined : floatUnlessNaN(numberOf(a) + numberOf(b));
}

/** Two sequences of one built-in type have no numeric methods to try first. */
function joinSame(a: PyValue, b: PyValue, isInPlace: boolean): PyValue | undefined {
  const type = typeOf(a);
  if (type !== typeOf(b) || (type !== listType && type !== tupleType && type !== strType && type !== bytesType))
    return undefined;
  return ((isInPlace && type.slots.__iadd__) || type.slots.__add__!)(a, b);
}

function quickSubtract(a: PyValue, b: PyValue): PyValue | undefined {
  return isInt(a) && isInt(b) ? ints.subtractInts(a, b) : floatUnlessNaN(numberOf(a) - numberOf(b));
}

function quickMultiply(a: PyValue, b: PyValue): PyValue | undefined {
  return isInt(a) && isInt(b) ? ints.multiplyInts(a, b) : floatUnlessNaN(numberOf(a) * numberOf(b));
}

function repeatText(a: PyValue, b: PyValue): PyValue | undefined {
  return typeof a === 'string' && Number.isInteger(b) ? strType.slots.__mul__!(a, b) : undefined;
}

/** Only a subclass of str on the right could come before `str.__mod__`. */
function formatText(a: PyValue, b: PyValue): PyValue | undefined {
  return typeof a === 'string' && (typeof b !== 'object' || b.pyType === tupleType)
    ? strType.slots.__mod__!(a, b)
    : undefined;
}

export function quickDivide(a: PyValue, b: PyValue): PyValue | undefined {
  const divisor = numberOf(b);
  return divisor === 0 ? undefined : floatUnlessNaN(numberOf(a) / divisor);
}

function onInts(operation: (a: PyInt, b: PyInt) => PyValue, a: PyValue, b: PyValue): PyValue | undefined {
  return isInt(a) && isInt(b) ? operation(a, b) : undefined;
}

// These are written out, because functions made by one factory would share the engine's type feedback.
export const add: Operation = (a, b) => quickAdd(a, b) ?? joinSame(a, b, false) ?? binaryOperation(operators.add, a, b);
export const addInPlace: Operation = (a, b) =>
  quickAdd(a, b) ?? joinSame(a, b, true) ?? inPlaceOperation(operators.add, a, b);
export const subtract: Operation = (a, b) => quickSubtract(a, b) ?? binaryOperation(operators.sub, a, b);
export const subtractInPlace: Operation = (a, b) => quickSubtract(a, b) ?? inPlaceOperation(operators.sub, a, b);
export const multiply: Operation = (a, b) =>
  quickMultiply(a, b) ?? repeatText(a, b) ?? binaryOperation(operators.mul, a, b);
export const multiplyInPlace: Operation = (a, b) => quickMultiply(a, b) ?? inPlaceOperation(operators.mul, a, b);
export const divide: Operation = (a, b) => quickDivide(a, b) ?? binaryOperation(operators.truediv, a, b);
export const divideInPlace: Operation = (a, b) => quickDivide(a, b) ?? inPlaceOperation(operators.truediv, a, b);
export const floorDivide: Operation = (a, b) =>
  onInts(ints.floorDivideInts, a, b) ?? binaryOperation(operators.floordiv, a, b);
export const floorDivideInPlace: Operation = (a, b) =>
  onInts(ints.floorDivideInts, a, b) ?? inPlaceOperation(operators.floordiv, a, b);
export const modulo: Operation = (a, b) =>
  onInts(ints.moduloInts, a, b) ?? formatText(a, b) ?? binaryOperation(operators.mod, a, b);
export const moduloInPlace: Operation = (a, b) =>
  onInts(ints.moduloInts, a, b) ?? inPlaceOperation(operators.mod, a, b);
export const raiseToPower: Operation = (a, b) => onInts(ints.powerInts, a, b) ?? binaryOperation(operators.pow, a, b);
export const raiseToPowerInPlace: Operation = (a, b) =>
  onInts(ints.powerInts, a, b) ?? inPlaceOperation(operators.pow, a, b);
export const shiftLeft: Operation = (a, b) => onInts(ints.shiftLeft, a, b) ?? binaryOperation(operators.lshift, a, b);
export const shiftLeftInPlace: Operation = (a, b) =>
  onInts(ints.shiftLeft, a, b) ?? inPlaceOperation(operators.lshift, a, b);
export const shiftRight: Operation = (a, b) => onInts(ints.shiftRight, a, b) ?? binaryOperation(operators.rshift, a, b);
export const shiftRightInPlace: Operation = (a, b) =>
  onInts(ints.shiftRight, a, b) ?? inPlaceOperation(operators.rshift, a, b);
export const bitAnd: Operation = (a, b) => onInts(ints.andInts, a, b) ?? binaryOperation(operators.and, a, b);
export const bitAndInPlace: Operation = (a, b) => onInts(ints.andInts, a, b) ?? inPlaceOperation(operators.and, a, b);
export const bitOr: Operation = (a, b) => onInts(ints.orInts, a, b) ?? binaryOperation(operators.or, a, b);
export const bitOrInPlace: Operation = (a, b) => onInts(ints.orInts, a, b) ?? inPlaceOperation(operators.or, a, b);
export const bitXor: Operation = (a, b) => onInts(ints.xorInts, a, b) ?? binaryOperation(operators.xor, a, b);
export const bitXorInPlace: Operation = (a, b) => onInts(ints.xorInts, a, b) ?? inPlaceOperation(operators.xor, a, b);
export const matrixMultiply: Operation = (a, b) => binaryOperation(operators.matmul, a, b);
export const matrixMultiplyInPlace: Operation = (a, b) => inPlaceOperation(operators.matmul, a, b);

export function negate(value: PyValue): PyValue {
  return typeof value === 'number' ? 0 - value : unaryOperation('__neg__', value);
}

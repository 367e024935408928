// The general path of the arithmetic operators: which special methods are tried, and in what order.
import { typeName, typeOf } from './core-types.ts';
import { isIndex } from './conversions.ts';
import { typeError } from './errors.ts';
import { None, NotImplemented, type PyValue } from './object.ts';
import { sequenceSlots, type BinaryOperator, type PowerName } from './slots.ts';

export interface Operator {
  readonly symbol: string;
  // Every binary slot can be called as those of `**` are: the others ignore the modulus.
  readonly forward: PowerName;
  readonly reflected: PowerName;
  readonly inPlace: PowerName;
}

const describe = (name: string, symbol: string): Operator =>
  ({ symbol, forward: `__${name}__`, reflected: `__r${name}__`, inPlace: `__i${name}__` }) as Operator;

export const operators: Record<BinaryOperator | 'pow', Operator> = {
  add: describe('add', '+'),
  sub: describe('sub', '-'),
  mul: describe('mul', '*'),
  matmul: describe('matmul', '@'),
  truediv: describe('truediv', '/'),
  floordiv: describe('floordiv', '//'),
  mod: describe('mod', '%'),
  divmod: describe('divmod', 'divmod()'),
  pow: describe('pow', '**'),
  lshift: describe('lshift', '<<'),
  rshift: describe('rshift', '>>'),
  and: describe('and', '&'),
  xor: describe('xor', '^'),
  or: describe('or', '|'),
};

/** Tries both operands' methods, leaving out those that join or repeat sequences. */
function tryNumeric(operator: Operator, a: PyValue, b: PyValue, modulus: PyValue): PyValue {
  const left = typeOf(a);
  const right = typeOf(b);
  const forward = left.slots[operator.forward];
  let reflected = left === right ? undefined : right.slots[operator.reflected];
  if (reflected !== undefined && sequenceSlots.has(reflected)) reflected = undefined;
  if (
    reflected !== undefined &&
    right.isSubtypeOf(left) &&
    right.lookup(operator.reflected) !== left.lookup(operator.reflected)
  ) {
    const result = reflected(b, a, modulus);
    if (result !== NotImplemented) return result;
    reflected = undefined;
  }
  const result = forward === undefined || sequenceSlots.has(forward) ? NotImplemented : forward(a, b, modulus);
  return result === NotImplemented && reflected !== undefined ? reflected(b, a, modulus) : result;
}

function trySequence(name: PowerName, operator: Operator, sequence: PyValue, other: PyValue): PyValue {
  const slot = typeOf(sequence).slots[name];
  if (slot === undefined || !sequenceSlots.has(slot)) return NotImplemented;
  if (operator === operators.mul && !isIndex(other))
    throw typeError(`can't multiply sequence by non-int of type '${typeName(other)}'`);
  return slot(sequence, other, None);
}

function finish(operator: Operator, symbol: string, a: PyValue, b: PyValue): PyValue {
  let result = trySequence(operator.forward, operator, a, b);
  if (result === NotImplemented) result = trySequence(operator.reflected, operator, b, a);
  if (result !== NotImplemented) return result;
  throw typeError(`unsupported operand type(s) for ${symbol}: '${typeName(a)}' and '${typeName(b)}'`);
}

export function binaryOperation(operator: Operator, a: PyValue, b: PyValue): PyValue {
  const result = tryNumeric(operator, a, b, None);
  return result !== NotImplemented
    ? result
    : finish(operator, operator === operators.pow ? '** or pow()' : operator.symbol, a, b);
}

export function inPlaceOperation(operator: Operator, a: PyValue, b: PyValue): PyValue {
  const slot = typeOf(a).slots[operator.inPlace];
  let result = slot === undefined || sequenceSlots.has(slot) ? NotImplemented : slot(a, b, None);
  if (result === NotImplemented) result = tryNumeric(operator, a, b, None);
  if (result === NotImplemented) result = trySequence(operator.inPlace, operator, a, b);
  return result !== NotImplemented ? result : finish(operator, `${operator.symbol}=`, a, b);
}

/** `pow(a, b, modulus)`. */
export function power(a: PyValue, b: PyValue, modulus: PyValue): PyValue {
  if (modulus === None) return binaryOperation(operators.pow, a, b);
  const result = tryNumeric(operators.pow, a, b, modulus);
  if (result !== NotImplemented) return result;
  throw typeError(
    `unsupported operand type(s) for ** or pow(): '${typeName(a)}', '${typeName(b)}', '${typeName(modulus)}'`,
  );
}

const UNARY_SYMBOLS = { __neg__: 'unary -', __pos__: 'unary +', __invert__: 'unary ~', __abs__: 'abs()' } as const;

export function unaryOperation(name: keyof typeof UNARY_SYMBOLS, operand: PyValue): PyValue {
  const slot = typeOf(operand).slots[name];
  if (slot === undefined) throw typeError(`bad operand type for ${UNARY_SYMBOLS[name]}: '${typeName(operand)}'`);
  return slot(operand);
}

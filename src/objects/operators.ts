// The general path of the arithmetic operators: which special methods are tried, and in what order.
import { typeName, typeOf } from './core-types.ts';
import { isIndex } from './conversions.ts';
import { typeError } from './errors.ts';
import { None, NotImplemented, type PyValue } from './object.ts';
import { sequenceSlots, type BinaryOperator, type PowerName, type SlotFunctions } from './slots.ts';
import { state } from './state.ts';
import type { PyType } from './type.ts';

export interface Operator {
  readonly symbol: string;
  /** Where its slots start in a type's `numericSlots`. */
  readonly index: number;
  // Every binary slot can be called as those of `**` are: the others ignore the modulus.
  readonly forward: PowerName;
  readonly reflected: PowerName;
  readonly inPlace: PowerName;
}

let operatorCount = 0;
const describe = (name: string, symbol: string): Operator =>
  ({
    symbol,
    index: 3 * operatorCount++,
    forward: `__${name}__`,
    reflected: `__r${name}__`,
    inPlace: `__i${name}__`,
  }) as Operator;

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

type NumericSlot = SlotFunctions<PyValue>[PowerName] | undefined;

/** A type's forward, reflected and in-place slot of each operator, leaving out those that join or repeat sequences. */
function numericSlotsOf(type: PyType): readonly NumericSlot[] {
  return (type.numericSlots ??= Object.values(operators)
    .flatMap(({ forward, reflected, inPlace }) => [type.slots[forward], type.slots[reflected], type.slots[inPlace]])
    .map((slot) => (slot !== undefined && sequenceSlots.has(slot) ? undefined : slot)));
}

function tried(method: string, self: PyValue, other: PyValue, result: PyValue, hasPriority: boolean): PyValue {
  state.trace?.({ kind: 'try', method, self, other, result, hasPriority });
  return result;
}

function tryNumeric(operator: Operator, a: PyValue, b: PyValue, modulus: PyValue): PyValue {
  const left = typeOf(a);
  const right = typeOf(b);
  const forward = (left.numericSlots ?? numericSlotsOf(left))[operator.index];
  let reflected = left === right ? undefined : (right.numericSlots ?? numericSlotsOf(right))[operator.index + 1];
  if (
    reflected !== undefined &&
    right.isSubtypeOf(left) &&
    right.lookup(operator.reflected) !== left.lookup(operator.reflected)
  ) {
    const result = tried(operator.reflected, b, a, reflected(b, a, modulus), true);
    if (result !== NotImplemented) return result;
    reflected = undefined;
  }
  const result = forward === undefined ? NotImplemented : tried(operator.forward, a, b, forward(a, b, modulus), false);
  return result === NotImplemented && reflected !== undefined
    ? tried(operator.reflected, b, a, reflected(b, a, modulus), false)
    : result;
}

function trySequence(name: PowerName, operator: Operator, sequence: PyValue, other: PyValue): PyValue {
  const slot = typeOf(sequence).slots[name];
  if (slot === undefined || !sequenceSlots.has(slot)) return NotImplemented;
  if (operator === operators.mul && !isIndex(other))
    throw typeError(`can't multiply sequence by non-int of type '${typeName(other)}'`);
  return tried(name, sequence, other, slot(sequence, other, None), false);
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

/** The rest of `binaryOperation`, once the left operand has been asked first and has declined. */
export function afterDecline(operator: Operator, a: PyValue, b: PyValue): PyValue {
  const right = typeOf(b);
  const reflected = right === typeOf(a) ? undefined : numericSlotsOf(right)[operator.index + 1];
  const result = reflected === undefined ? NotImplemented : reflected(b, a, None);
  return result !== NotImplemented ? result : finish(operator, operator.symbol, a, b);
}

export function inPlaceOperation(operator: Operator, a: PyValue, b: PyValue): PyValue {
  const type = typeOf(a);
  const slot = (type.numericSlots ?? numericSlotsOf(type))[operator.index + 2];
  let result = slot === undefined ? NotImplemented : tried(operator.inPlace, a, b, slot(a, b, None), false);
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

// Rich comparison.
import { tupleType, typeName, typeOf } from './core-types.ts';
import { dialect } from './dialect.ts';
import { typeError } from './errors.ts';
import { NotImplemented, type PyValue } from './object.ts';
import { isTrue } from './protocols.ts';
import type { Comparison, Slots } from './slots.ts';
import { enterRecursion, leaveRecursion, state, tick } from './state.ts';
import { EQUALS_ITSELF_ONLY, EQUALS_NO_PRIMITIVE, traitsOf } from './traits.ts';
import type { PyType } from './type.ts';
import type { PyTuple } from './values.ts';

const SYMBOLS = { lt: '<', le: '<=', eq: '==', ne: '!=', gt: '>', ge: '>=' } as const;
const MIRRORED = { lt: 'gt', le: 'ge', eq: 'eq', ne: 'ne', gt: 'lt', ge: 'le' } as const;

function comparisonSlot(slots: Slots, operator: Comparison): (self: PyValue, other: PyValue) => PyValue {
  switch (operator) {
    case 'lt':
      return slots.__lt__!;
    case 'le':
      return slots.__le__!;
    case 'eq':
      return slots.__eq__!;
    case 'ne':
      return slots.__ne__!;
    case 'gt':
      return slots.__gt__!;
    case 'ge':
      return slots.__ge__!;
  }
}

/** Compares two JavaScript numbers, bigints or strings. */
export function comparePrimitives<Value extends number | bigint | string>(
  a: Value,
  b: Value,
  operator: Comparison,
): boolean {
  switch (operator) {
    case 'lt':
      return a < b;
    case 'le':
      return a <= b;
    case 'eq':
      return a <= b && a >= b;
    case 'ne':
      return !(a <= b && a >= b);
    case 'gt':
      return a > b;
    case 'ge':
      return a >= b;
  }
}

function ask(type: PyType, operator: Comparison, self: PyValue, other: PyValue, hasPriority: boolean): PyValue {
  const result = comparisonSlot(type.slots, operator)(self, other);
  state.trace?.({ kind: 'try', method: `__${operator}__`, self, other, result, hasPriority });
  return result;
}

export function richCompare(a: PyValue, b: PyValue, operator: Comparison): PyValue {
  if (typeof a === typeof b && typeof a !== 'object' && state.trace === undefined) {
    return operator === 'eq'
      ? a === b
      : operator === 'ne'
        ? a !== b
        : comparePrimitives(a as number, b as number, operator);
  }
  const left = typeOf(a);
  const right = typeOf(b);
  const isRightFirst = left !== right && right.isSubtypeOf(left);
  let result: PyValue = NotImplemented;
  if (isRightFirst) result = ask(right, MIRRORED[operator], b, a, true);
  if (result === NotImplemented) result = ask(left, operator, a, b, false);
  if (result !== NotImplemented) return result;
  return isRightFirst ? compareByDefault(a, b, operator) : afterComparisonDeclines(a, b, operator);
}

/** The rest of a comparison, once the left operand has been asked first. */
export function afterComparisonDeclines(a: PyValue, b: PyValue, operator: Comparison): PyValue {
  const result = ask(typeOf(b), MIRRORED[operator], b, a, false);
  return result === NotImplemented ? compareByDefault(a, b, operator) : result;
}

function compareByDefault(a: PyValue, b: PyValue, operator: Comparison): PyValue {
  if (dialect.compareOtherwise !== undefined) return dialect.compareOtherwise(a, b, operator);
  if (operator === 'eq') return a === b;
  if (operator === 'ne') return a !== b;
  throw typeError(`'${SYMBOLS[operator]}' not supported between instances of '${typeName(a)}' and '${typeName(b)}'`);
}

/** Whether two different primitives are sure to be unequal. A bool equals an int. */
const areApart = (a: PyValue, b: PyValue): boolean =>
  typeof a !== 'object' && typeof b !== 'object' && typeof a !== 'boolean' && typeof b !== 'boolean';

/** `a == b` where no `__eq__` need be asked, and otherwise `undefined`. */
export function evidentEquality(a: PyValue, b: PyValue): boolean | undefined {
  if (typeof a !== 'object') {
    if (typeof b === 'object') return traitsOf(b.pyType) & EQUALS_NO_PRIMITIVE ? false : undefined;
    return typeof a === typeof b || areApart(a, b) ? a === b : undefined;
  }
  const left = a.pyType;
  if (typeof b !== 'object') return traitsOf(left) & EQUALS_NO_PRIMITIVE ? false : undefined;
  const right = b.pyType;
  if (left !== tupleType || right !== tupleType)
    return traitsOf(left) & traitsOf(right) & EQUALS_ITSELF_ONLY ? a === b : undefined;
  const { items } = a as PyTuple;
  const others = (b as PyTuple).items;
  if (items.length !== others.length) return undefined;
  for (let i = 0; i < items.length; i++)
    if (items[i] !== others[i]) return areApart(items[i]!, others[i]!) ? false : undefined;
  return true;
}

/** Whether `stored` is an exact tuple of the very items of `key`, and so evidently equal to it. */
export function hasSameItems(stored: PyValue, key: PyTuple): boolean {
  if (stored === key) return true;
  if ((stored as PyTuple).pyType !== tupleType) return false;
  const { items } = stored as PyTuple;
  const others = key.items;
  if (items.length !== others.length) return false;
  for (let i = 0; i < items.length; i++) if (items[i] !== others[i]) return false;
  return true;
}

/** Equality as containers judge it: an object equals itself without being asked. */
export function equals(a: PyValue, b: PyValue): boolean {
  if (a === b) return true;
  if (typeof a === 'string' && typeof b === 'string') return false;
  const result = evidentEquality(a, b) ?? richCompare(a, b, 'eq');
  return result === true || (result !== false && isTrue(result));
}

export function lessThan(a: PyValue, b: PyValue): boolean {
  if (typeof a === 'number' && typeof b === 'number') return a < b;
  const result = richCompare(a, b, 'lt');
  return result === true || (result !== false && isTrue(result));
}

/** Compares two sequences item by item. `items` is read afresh at each step, since `__eq__` may change it. */
export function compareItems(
  a: { items: readonly PyValue[] },
  b: { items: readonly PyValue[] },
  operator: Comparison,
): PyValue {
  let i = 0;
  for (; i < a.items.length && i < b.items.length; i++) {
    const left = a.items[i]!;
    const right = b.items[i]!;
    if (left === right) continue;
    if (typeof left === typeof right && typeof left !== 'object') return richCompare(left, right, operator);
    tick();
    enterRecursion(' in comparison');
    try {
      if (equals(left, right)) continue;
      if (i >= a.items.length || i >= b.items.length) break;
      return operator === 'eq' || operator === 'ne'
        ? operator === 'ne'
        : richCompare(a.items[i]!, b.items[i]!, operator);
    } finally {
      leaveRecursion();
    }
  }
  return comparePrimitives(a.items.length, b.items.length, operator);
}

// Comparisons whose result is only tested.
import {
  contains,
  dictType,
  isTrue,
  richCompare,
  type Comparison,
  type PyDict,
  type PyValue,
} from '../objects/index.ts';

type Test = (a: PyValue, b: PyValue) => boolean;

function holds(a: PyValue, b: PyValue, operator: Comparison): boolean {
  const result = richCompare(a, b, operator);
  return result === true || (result !== false && isTrue(result));
}

export const isLess: Test = (a, b) => holds(a, b, 'lt');
export const isLessOrEqual: Test = (a, b) => holds(a, b, 'le');
export const isGreater: Test = (a, b) => holds(a, b, 'gt');
export const isGreaterOrEqual: Test = (a, b) => holds(a, b, 'ge');
export const isEqual: Test = (a, b) => (typeof a === 'string' && typeof b === 'string' ? a === b : holds(a, b, 'eq'));
export const isUnequal: Test = (a, b) => (typeof a === 'string' && typeof b === 'string' ? a !== b : holds(a, b, 'ne'));

export function comparing(operator: Comparison): (a: PyValue, b: PyValue) => PyValue {
  return (a, b) => richCompare(a, b, operator);
}

export function isIn(item: PyValue, container: PyValue): boolean {
  if (typeof container === 'object' && container.pyType === dictType) return (container as PyDict).has(item);
  return contains(container, item);
}

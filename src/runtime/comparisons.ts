// Comparisons whose result is only tested.
import { setType, type PySet } from '../builtins/containers/set.ts';
import {
  contains,
  dictType,
  evidentEquality,
  isTrue,
  richCompare,
  type Comparison,
  type PyDict,
  type PyType,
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
export const isEqual: Test = (a, b) =>
  typeof a === 'string' && typeof b === 'string' ? a === b : (evidentEquality(a, b) ?? holds(a, b, 'eq'));
export const isUnequal: Test = (a, b) => (typeof a === 'string' && typeof b === 'string' ? a !== b : holds(a, b, 'ne'));

export function comparing(operator: Comparison): (a: PyValue, b: PyValue) => PyValue {
  return (a, b) => richCompare(a, b, operator);
}

/** `type` is `container.pyType`. Generated code reads it, so that the engine learns what each site meets. */
export function isIn(item: PyValue, container: PyValue, type?: PyType): boolean {
  if (type === dictType) return (container as PyDict).has(item);
  if (type === setType && typeof item !== 'object') return (container as PySet).has(item);
  return contains(container, item);
}

// Comparisons whose result is only tested.
import { indexOfItem } from '../builtins/containers/sequence.ts';
import { frozenSetType, setType, type PySet } from '../builtins/containers/set.ts';
import { findText } from '../builtins/text/str/search.ts';
import {
  contains,
  dictType,
  evidentEquality,
  isTrue,
  listType,
  richCompare,
  state,
  tupleType,
  type Comparison,
  type PyDict,
  type PyTuple,
  type PyType,
  type PyValue,
} from '../objects/index.ts';

type Test = (a: PyValue, b: PyValue) => boolean;

function holds(a: PyValue, b: PyValue, operator: Comparison): boolean {
  const result = richCompare(a, b, operator);
  return result === true || (result !== false && isTrue(result));
}

// Strings with no surrogates are ordered as JavaScript orders them.
const areStrings = (a: PyValue, b: PyValue): boolean =>
  typeof a === 'string' && typeof b === 'string' && state.trace === undefined;

export const isLess: Test = (a, b) => (areStrings(a, b) ? a < b : holds(a, b, 'lt'));
export const isLessOrEqual: Test = (a, b) => (areStrings(a, b) ? a <= b : holds(a, b, 'le'));
export const isGreater: Test = (a, b) => (areStrings(a, b) ? a > b : holds(a, b, 'gt'));
export const isGreaterOrEqual: Test = (a, b) => (areStrings(a, b) ? a >= b : holds(a, b, 'ge'));
export const isEqual: Test = (a, b) =>
  typeof a === 'string' && typeof b === 'string' ? a === b : (evidentEquality(a, b) ?? holds(a, b, 'eq'));
export const isUnequal: Test = (a, b) => (typeof a === 'string' && typeof b === 'string' ? a !== b : holds(a, b, 'ne'));

/** `a == b` for its value. */
export function equality(a: PyValue, b: PyValue): PyValue {
  return (state.trace === undefined ? evidentEquality(a, b) : undefined) ?? richCompare(a, b, 'eq');
}

function hasCharacter(text: string, code: number): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) === code) return true;
  return false;
}

/** Up to this length, a loop finds a character sooner than the engine's search starts. */
const SHORT_TEXT = 16;

function isInOther(item: PyValue, container: PyValue, type: PyType | undefined): boolean {
  if (type === tupleType || type === listType) return indexOfItem(container as PyTuple, item) >= 0;
  if ((type === setType || type === frozenSetType) && typeof item !== 'object') return (container as PySet).has(item);
  return contains(container, item);
}

/** `type` is `container.pyType`. Generated code reads it, so that the engine learns what each site meets. */
export function isIn(item: PyValue, container: PyValue, type?: PyType): boolean {
  if (type === dictType) return (container as PyDict).has(item);
  return typeof container === 'string' && typeof item === 'string'
    ? isInText(item, container)
    : isInOther(item, container, type);
}

export function isInText(part: string, text: string): boolean {
  return part.length === 1 && text.length <= SHORT_TEXT
    ? hasCharacter(text, part.charCodeAt(0))
    : findText(text, part, 0) >= 0;
}

// Three-way comparison, and the order that Python 2 gives to objects that have none.
import { idOf } from '../../builtins/classes/identity.ts';
import { PySet } from '../../builtins/containers/set.ts';
import {
  asInt,
  call,
  comparePrimitives,
  dialect,
  equals,
  isTrue,
  lessThan,
  None,
  NotImplemented,
  PyComplex,
  PyDict,
  richCompare,
  toIndex,
  typeError,
  typeOf,
  type Comparison,
  type PyValue,
} from '../../objects/index.ts';
import { coerced } from './classic-slots.ts';
import { findSpecial, isClassicInstance, visibleTypeOf } from './classic.ts';

const sign = <Value extends number | bigint | string>(a: Value, b: Value): number => Number(a > b) - Number(a < b);

/** The answer of a `__cmp__` that was written in Python. */
function ask(self: PyValue, other: PyValue): number | undefined {
  const type = typeOf(self);
  if (
    !type.isHeap ||
    (!isClassicInstance(self) && !type.mro.some((owner) => owner.isHeap && owner.members.has('__cmp__')))
  )
    return undefined;
  const method = findSpecial(self, '__cmp__');
  const result = method === undefined ? NotImplemented : call(method, other);
  if (result === NotImplemented) return undefined;
  const answer = asInt(result) ?? asInt(typeOf(result).slots.__int__?.(result));
  if (answer === undefined)
    throw typeError(isClassicInstance(self) ? 'comparison did not return an int' : 'an integer is required');
  return sign(answer, 0);
}

function askBoth(a: PyValue, b: PyValue): number | undefined {
  const pair =
    (isClassicInstance(a) && a.pyType.mayCoerce ? coerced(a, b) : undefined) ??
    (isClassicInstance(b) && b.pyType.mayCoerce ? coerced(b, a)?.toReversed() : undefined);
  if (pair !== undefined) {
    [a, b] = pair as [PyValue, PyValue];
    if (!pair.some(isClassicInstance)) return cmp(a, b);
  }
  const answer = ask(a, b);
  if (answer !== undefined) return answer;
  const mirrored = ask(b, a);
  return mirrored === undefined ? undefined : 0 - mirrored;
}

/** The least key of `a` under which `b` has nothing, or something else. */
function leastDifference(a: PyDict, b: PyDict): PyValue | undefined {
  let least: PyValue | undefined;
  a.forEach((key, value) => {
    const other = b.get(key);
    if ((other === undefined || !equals(value, other)) && (least === undefined || lessThan(key, least))) least = key;
  });
  return least;
}

function compareDicts(a: PyDict, b: PyDict): number {
  if (a.size !== b.size) return sign(a.size, b.size);
  const [left, right] = [leastDifference(a, b), leastDifference(b, a)];
  if (left === undefined || right === undefined) return 0;
  return cmp(left, right) || cmp(a.get(left)!, b.get(right)!);
}

/** Numbers come before all else but None, and other types go by their names. */
function rankOf(value: PyValue): string {
  const { __int__, __float__ } = typeOf(value).slots;
  return (__int__ ?? __float__) === undefined ? typeOf(value).name : '';
}

function arbitraryOrder(a: PyValue, b: PyValue): number {
  if (a === b) return 0;
  if (a === None || b === None) return a === None ? -1 : 1;
  const [left, right] = [visibleTypeOf(a), visibleTypeOf(b)];
  return left === right ? sign(idOf(a), idOf(b)) : sign(rankOf(a), rankOf(b)) || sign(idOf(left), idOf(right));
}

function compareOtherwise(a: PyValue, b: PyValue, operator: Comparison): PyValue {
  const answer = typeOf(a).isHeap || typeOf(b).isHeap ? askBoth(a, b) : undefined;
  if (answer !== undefined) return comparePrimitives(answer, 0, operator);
  if (operator === 'eq' || operator === 'ne') return (a === b) === (operator === 'eq');
  if ((a instanceof PyComplex || b instanceof PyComplex) && rankOf(a) + rankOf(b) === '')
    throw typeError('no ordering relation is defined for complex numbers');
  return comparePrimitives(
    a instanceof PyDict && b instanceof PyDict ? compareDicts(a, b) : arbitraryOrder(a, b),
    0,
    operator,
  );
}

dialect.compareOtherwise = compareOtherwise;

/** `cmp(a, b)`. */
export function cmp(a: PyValue, b: PyValue): number {
  if (a === b) return 0;
  if (typeof a === typeof b && typeof a !== 'object') return sign(a as number, b as number);
  if (a instanceof PySet && b instanceof PySet) throw typeError('cannot compare sets using cmp()');
  const answer = visibleTypeOf(a) === visibleTypeOf(b) ? askBoth(a, b) : undefined;
  if (answer !== undefined) return answer;
  if (isTrue(richCompare(a, b, 'eq'))) return 0;
  if (lessThan(a, b)) return -1;
  return isTrue(richCompare(a, b, 'gt')) ? 1 : arbitraryOrder(a, b);
}

/** What a comparison function gave, as a number. */
export function orderFrom(result: PyValue): number {
  if (asInt(result) === undefined) throw typeError(`comparison function must return int, not ${typeOf(result).name}`);
  return Number(toIndex(result));
}

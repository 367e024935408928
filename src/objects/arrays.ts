// Making short arrays. The engine's `concat`, `fill`, `Array.from` and typed arrays each have a fixed
// cost of some hundred nanoseconds, and `new Array` gives a holey array, which slows all who read it.
import type { PyValue } from './object.ts';

export const SHORT = 256;
const BLANKS: undefined[] = [];
const ZEROS: number[] = [];
while (BLANKS.push(undefined) <= SHORT) ZEROS.push(0);

/**
 * An array literal, for code that makes arrays on behalf of everyone. The engine learns where each literal's arrays
 * tend to end up, so after the imports it would put them all in the old generation, where they keep young garbage alive.
 */
export const arrayOf = <Item>(...items: Item[]): Item[] => items;

/** A packed array of at most SHORT zeros. */
export const zeros = (count: number): number[] => ZEROS.slice(0, count);

/** A packed array of `count` places, each `undefined`. */
export function blankArray<Item>(count: number): (Item | undefined)[] {
  const blank = BLANKS.slice(0, count);
  while (blank.length < count) blank.push(undefined);
  return blank;
}

export function concatenated(first: readonly PyValue[], second: readonly PyValue[]): PyValue[] {
  const { length } = first;

  if (length + second.length > SHORT / 4) return first.concat(second);
  const joined = blankArray<PyValue>(length + second.length) as PyValue[];
  for (let i = 0; i < length; i++) joined[i] = first[i]!;
  for (let i = 0; i < second.length; i++) joined[length + i] = second[i]!;
  return joined;
}

/** `items.slice(from, to)`, for the few arguments that most calls have. */
export function sliceOf(items: readonly PyValue[], from: number, to: number): PyValue[] {
  if (to <= from) return [];
  if (to === from + 1) return arrayOf(items[from]!);
  return to === from + 2 ? arrayOf(items[from]!, items[from + 1]!) : items.slice(from, to);
}

/** `[...items, last]`. */
export function appended(items: readonly PyValue[], last: PyValue): PyValue[] {
  if (items.length === 1) return arrayOf(items[0]!, last);
  return items.length === 2 ? arrayOf(items[0]!, items[1]!, last) : concatenated(items, [last]);
}

/** `[first, ...rest]`. */
export function prepended(first: PyValue, rest: readonly PyValue[]): PyValue[] {
  switch (rest.length) {
    case 0:
      return arrayOf(first);
    case 1:
      return arrayOf(first, rest[0]!);
    case 2:
      return arrayOf(first, rest[0]!, rest[1]!);
    case 3:
      return arrayOf(first, rest[0]!, rest[1]!, rest[2]!);
    case 4:
      return arrayOf(first, rest[0]!, rest[1]!, rest[2]!, rest[3]!);
    default:
      return concatenated([first], rest);
  }
}

export type Words = Int32Array | number[];

/** Room for `count` 32-bit integers, each zero. A short plain array is far quicker to make than a typed one. */
export function zeroedWords(count: number): Words {
  return count <= SHORT ? zeros(count) : new Int32Array(count);
}

// What lists and tuples do alike, and what every sequence's iterator needs.
import {
  attempt,
  attributeError,
  blankArray,
  builtinType,
  concatenated,
  equals,
  getItem,
  indexError,
  isIndex,
  KeyErrorType,
  makeTuple,
  MAX_ITEMS,
  memoryError,
  None,
  peekFrame,
  PyIterator,
  PySlice,
  repr,
  reserve,
  SHORT,
  sliceRange,
  state,
  tick,
  toItemIndex,
  toSliceIndex,
  toSsize,
  typeError,
  typeName,
  zeros,
  type Layout,
  type PyValue,
  type SliceRange,
  type TypeBuilder,
} from '../../objects/index.ts';

export interface HasItems {
  readonly items: readonly PyValue[];
}

/** A built-in by name, for `__reduce__`. */
export function builtinNamed(name: string): PyValue {
  const builtins = peekFrame()?.function.builtins ?? state.interpreter.builtins;
  const found = attempt(() => getItem(builtins, name), KeyErrorType);
  if (found === undefined) throw attributeError(name);
  return found;
}

export const isPlainBound = (bound: PyValue): boolean =>
  bound === None || (typeof bound === 'number' && (bound | 0) === bound);

/** Whether working a slice out can run no Python code. */
export const hasPlainBounds = ({ start, stop, step }: PySlice): boolean =>
  isPlainBound(start) && isPlainBound(stop) && isPlainBound(step);

export function selectItems(items: readonly PyValue[], { start, step, count }: SliceRange): PyValue[] {
  if (step === 1) return items.slice(start, start + count);
  // A copy of the right length, and of the same kind of array, is quicker to fill than an empty one.
  const selected = items.slice(0, count);
  for (let i = 0; i < count; i++) selected[i] = items[start + i * step]!;
  return selected;
}

export function positionIn(self: HasItems, key: PyValue, kind: string, action: string): number {
  if (typeof key === 'number' && (key | 0) === key) {
    const position = key < 0 ? key + self.items.length : key;
    if (position < 0 || position >= self.items.length) throw indexError(`${kind} ${action}index out of range`);
    return position;
  }
  if (!isIndex(key)) throw typeError(`${kind} indices must be integers or slices, not ${typeName(key)}`);
  return toItemIndex(key, () => self.items.length, `${kind} ${action}index out of range`);
}

export function subscript(self: HasItems, key: PyValue, kind: string, wrap: (items: PyValue[]) => PyValue): PyValue {
  if (!(key instanceof PySlice)) return self.items[positionIn(self, key, kind, '')]!;
  const range = sliceRange(key, () => self.items.length);
  return wrap(selectItems(self.items, range));
}

/** How many times to repeat a sequence: never negative. */
export function repeatCount(times: PyValue): number {
  if (typeof times === 'number' && times >>> 0 === times) return times;
  return Math.max(0, toSsize(times, `cannot fit '${typeName(times)}' into an index-sized integer`));
}

/** As many of the repetitions as make a short array, and one at least unless `count` is 0. */
function repeatBriefly(items: readonly PyValue[], count: number): PyValue[] {
  const { length } = items;
  if (count === 0 || length === 0) return [];
  if (2 * length > SHORT) return items.slice();
  const repeated = blankArray<PyValue>(length * Math.min(count, Math.floor(SHORT / length))) as PyValue[];
  for (let i = 0, from = 0; i < repeated.length; i++, from = from + 1 === length ? 0 : from + 1)
    repeated[i] = items[from]!;
  return repeated;
}

export function repeatItems(items: readonly PyValue[], count: number): PyValue[] {
  const total = items.length * count;
  reserve(total * 8);
  if (total > MAX_ITEMS) throw memoryError();
  tick(total);
  const isZeros = items.length === 1 && items[0] === 0;
  let repeated: PyValue[] = isZeros ? zeros(Math.min(total, SHORT)) : repeatBriefly(items, count);
  // Joining copies keeps the array packed, which filling one made at its full length would not.
  while (repeated.length < total) {
    const copies = Math.min(SHORT, Math.floor(total / repeated.length));
    const rest = copies < SHORT ? repeated.slice(0, total - copies * repeated.length) : [];
    repeated = repeated.concat(...blankArray(copies - 1).map(() => repeated), rest);
  }
  return repeated;
}

export function joinItems(first: readonly PyValue[], second: readonly PyValue[]): PyValue[] {
  reserve((first.length + second.length) * 8);
  if (first.length + second.length > MAX_ITEMS) throw memoryError();
  tick((first.length + second.length) >> 3);
  return concatenated(first, second);
}

export function indexOfItem(self: HasItems, wanted: PyValue, start = 0, stop = MAX_ITEMS): number {
  // `equals` may run an __eq__ that shrinks the list, so the length is read on every turn.
  let i = start;
  for (; i < self.items.length && i < stop; i++) {
    const item = self.items[i]!;
    if (typeof item === 'string' && typeof wanted === 'string') {
      if (item === wanted) return i;
    } else if (typeof item === 'number' && typeof wanted === 'number' ? item === wanted : equals(item, wanted))
      return i;
  }
  tick((i - start) >> 2);
  return -1;
}

export function searchItems(self: HasItems, wanted: PyValue, start: PyValue, stop: PyValue): number {
  if (start === 0 && typeof stop === 'bigint' && stop > 0n) return indexOfItem(self, wanted);
  const [from, to] = [start, stop].map((bound) => {
    if (!isIndex(bound)) throw typeError('slice indices must be integers or have an __index__ method');
    const index = toSliceIndex(bound)!;
    return index < 0 ? Math.max(0, index + self.items.length) : index;
  });
  return indexOfItem(self, wanted, from, to);
}

export function countItem(self: HasItems, wanted: PyValue): number {
  let count = 0;
  for (let i = 0; i < self.items.length; i++) if (equals(self.items[i]!, wanted)) count++;
  return count;
}

export function reprOfItems(self: HasItems): string {
  const parts: string[] = [];
  for (let i = 0; i < self.items.length; i++) parts.push(repr(self.items[i]!));
  return parts.join(', ');
}

/** An iterator that walks a sequence by position, and lets go of it at the end. */
export abstract class PositionIterator<Source extends PyValue> extends PyIterator {
  index = 0;

  constructor(public source: Source | undefined) {
    super();
  }
}

/** Declares the type of a PositionIterator. `empty` is what an exhausted one is rebuilt from. */
export function positionIteratorType<Source extends PyValue>(
  name: string,
  layout: Layout<PositionIterator<Source>>,
  lengthOf: (source: Source) => number,
  empty: () => PyValue,
): TypeBuilder<PositionIterator<Source>> {
  return builtinType(name, layout)
    .iterator()
    .method('__length_hint__()', 'Count the items that are left.', ({ source, index }) =>
      source === undefined ? 0 : Math.max(0, lengthOf(source) - index),
    )
    .method('__reduce__()', 'Describe the iterator for pickling.', (self) => {
      const iter = builtinNamed('iter');
      return makeTuple(
        self.source === undefined ? [iter, makeTuple([empty()])] : [iter, makeTuple([self.source]), self.index],
      );
    })
    .method('__setstate__(state: ssize, /)', 'Move to a position.', (self, index) => {
      if (self.source !== undefined) self.index = Math.max(0, Math.min(index, lengthOf(self.source)));
      return None;
    });
}

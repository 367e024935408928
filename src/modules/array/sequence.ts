// What an array does as a mutable sequence.
import { repeatCount } from '../../builtins/containers/sequence.ts';
import { repeatUnits } from '../../builtins/text/units.ts';
import {
  comparePrimitives,
  equals,
  forEachItem,
  indexError,
  isIndex,
  isTrue,
  NotImplemented,
  PySlice,
  richCompare,
  sliceRange,
  tick,
  toItemIndex,
  typeError,
  typeName,
  valueError,
  type Comparison,
  type PyValue,
} from '../../objects/index.ts';
import { PyArray } from './storage.ts';

const ASSIGNMENT_RANGE = 'array assignment index out of range';

function positionOf(self: PyArray, key: PyValue, outOfRange: string): number {
  if (typeof key === 'number' && key >>> 0 === key && key < self.length) return key;
  if (!isIndex(key)) throw typeError('array indices must be integers');
  return toItemIndex(key, () => self.length, outOfRange);
}

export function copyOf(self: PyArray, start = 0, count = self.length): PyArray {
  const copy = new PyArray(self.type);
  copy.appendBytes(self.bytes.subarray(start * self.itemSize, (start + count) * self.itemSize));
  return copy;
}

function select(self: PyArray, slice: PySlice): PyArray {
  const { start, step, count } = sliceRange(slice, () => self.length);
  if (step === 1) return copyOf(self, start, count);
  const selected = new PyArray(self.type);
  selected.resize(count);
  for (let i = 0; i < count; i++) selected.copyItem(i, self, start + i * step);
  return selected;
}

export function subscript(self: PyArray, key: PyValue): PyValue {
  return key instanceof PySlice ? select(self, key) : self.get(positionOf(self, key, 'array index out of range'));
}

function ofSameType(self: PyArray, other: PyValue, verb: string, suffix: string): PyArray {
  if (!(other instanceof PyArray)) throw typeError(`can only ${verb} array (not "${typeName(other)}")${suffix}`);
  if (other.type !== self.type) throw typeError('bad argument type for built-in operation');
  return other;
}

function assignSlice(self: PyArray, slice: PySlice, value: PyValue): void {
  const { start, step, count } = sliceRange(slice, () => self.length);
  const source = value === self ? copyOf(self) : ofSameType(self, value, 'assign', ' to array slice');
  if (source.length === 0) return remove(self, slice);
  if (step === 1) {
    self.reshape(start, start + count, source.length);
    return self.bytes.set(source.bytes, start * self.itemSize);
  }
  if (source.length !== count)
    throw valueError(`attempt to assign array of size ${source.length} to extended slice of size ${count}`);
  for (let i = 0; i < count; i++) self.copyItem(start + i * step, source, i);
}

export function assign(self: PyArray, key: PyValue, value: PyValue): void {
  if (key instanceof PySlice) return assignSlice(self, key, value);
  const position = positionOf(self, key, ASSIGNMENT_RANGE);
  const item = self.convert(value);
  if (position >= self.length) throw indexError(ASSIGNMENT_RANGE);
  self.put(position, item);
}

export function remove(self: PyArray, key: PyValue): void {
  if (!(key instanceof PySlice)) {
    const position = positionOf(self, key, ASSIGNMENT_RANGE);
    return self.reshape(position, position + 1, 0);
  }
  const { start, step, count } = sliceRange(key, () => self.length);
  if (step === 1 || count === 0) return self.reshape(start, start + count, 0);
  self.checkResizable();
  const first = Math.min(start, start + (count - 1) * step);
  const last = Math.max(start, start + (count - 1) * step);
  let kept = first;
  for (let i = first; i < self.length; i++) if (i > last || (i - first) % step !== 0) self.copyItem(kept++, self, i);
  self.resize(kept);
}

export function concatenate(self: PyArray, other: PyValue): PyArray {
  const { bytes } = ofSameType(self, other, 'append', ' to array');
  const joined = copyOf(self);
  joined.appendBytes(bytes);
  return joined;
}

export function extend(self: PyArray, source: PyValue): void {
  if (!(source instanceof PyArray)) return forEachItem(source, (item) => self.append(item));
  if (source.type !== self.type) throw typeError('can only extend with array of same kind');
  self.appendBytes(source.bytes);
}

/** Makes `target`, which may be `self`, hold the items of `self` many times over. */
export function repeat(self: PyArray, times: PyValue, target = new PyArray(self.type)): PyArray {
  const count = repeatCount(times);
  const { bytes, length } = self;
  target.resize(length * count);
  tick(target.length >> 3);
  repeatUnits(bytes, target.bytes);
  return target;
}

export function find(self: PyArray, wanted: PyValue, start = 0, stop = Infinity): number {
  // `equals` may run an __eq__ that shrinks the array, so the length is read on every turn.
  for (let i = start; i < self.length && i < stop; i++, tick()) if (equals(self.get(i), wanted)) return i;
  return -1;
}

export function insert(self: PyArray, index: number, value: PyValue): void {
  const item = self.convert(value);
  const position = index < 0 ? Math.max(0, index + self.length) : Math.min(index, self.length);
  self.reshape(position, position, 1);
  self.put(position, item);
}

export function pop(self: PyArray, index: number): PyValue {
  if (self.length === 0) throw indexError('pop from empty array');
  const position = positionOf(self, index, 'pop index out of range');
  const item = self.get(position);
  self.reshape(position, position + 1, 0);
  return item;
}

export function swapBytes({ bytes, itemSize }: PyArray): void {
  for (let start = 0; start < bytes.length; start += itemSize) {
    for (let i = start, j = start + itemSize - 1; i < j; i++, j--) {
      const byte = bytes[i]!;
      bytes[i] = bytes[j]!;
      bytes[j] = byte;
    }
  }
}

export function compare(self: PyArray, other: PyValue, operator: Comparison): PyValue {
  if (!(other instanceof PyArray)) return NotImplemented;
  const shared = Math.min(self.length, other.length);
  tick(shared);
  for (let i = 0; i < shared; i++) {
    const left = self.get(i);
    const right = other.get(i);
    if (!isTrue(richCompare(left, right, 'eq'))) return richCompare(left, right, operator);
  }
  return comparePrimitives(self.length, other.length, operator);
}

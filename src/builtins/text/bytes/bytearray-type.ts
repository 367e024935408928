// The type bytearray.
import {
  asBuffer,
  asStr,
  builtinType,
  indexError,
  instantiate,
  isIterable,
  lengthHint,
  None,
  NotImplemented,
  PyBytes,
  PySlice,
  PyTuple,
  sliceRange,
  toIndex,
  toItemIndex,
  typeError,
  typeName,
  typeOf,
  valueError,
  type PyType,
  type PyValue,
} from '../../../objects/index.ts';
import { stateOf } from '../../classes/pickling.ts';
import { checkResizable } from '../buffer-exports.ts';
import { PyByteArray } from '../bytearray.ts';
import { iterateByteArray } from '../iterators.ts';
import { reprOfBytes } from '../repr.ts';
import { copyOfBytes, textOfUnits } from '../units.ts';
import { compareBytes } from './bytes-type.ts';
import { bytesOfArguments, bytesOfObject } from './construct.ts';
import { checkSubscript, repeatBytes, sliceBytes, toAddend } from './edit.ts';
import { declareSharedMethods } from './methods.ts';
import { asByteString, bytesOfItems, toByte } from './sources.ts';

const NOTHING = new Uint8Array(0);

const positionOf = (self: PyByteArray, key: PyValue): number =>
  toItemIndex(key, () => self.size, 'bytearray index out of range');

function subscript(self: PyByteArray, key: PyValue): PyValue {
  if (typeof key === 'number' && key >>> 0 === key && key < self.size) return self.storage[self.start + key]!;
  if (key instanceof PySlice) return new PyByteArray(sliceBytes(self, key));
  checkSubscript(key, 'bytearray');
  const position = positionOf(self, key);
  return self.storage[self.start + position]!;
}

function deleteSlice(self: PyByteArray, slice: PySlice): void {
  const { start, step, count } = sliceRange(slice, () => self.size);
  if (step === 1) return self.splice(start, start + count, NOTHING);
  if (count === 0) return;
  checkResizable(self);
  const first = Math.min(start, start + (count - 1) * step);
  const stride = Math.abs(step);
  const kept = self.bytes.filter((_, i) => i < first || (i - first) % stride !== 0 || (i - first) / stride >= count);
  self.splice(0, self.size, kept);
}

function toAssigned(self: PyByteArray, value: PyValue): Uint8Array {
  const { __index__, __int__, __float__ } = typeOf(value).slots;
  if (__index__ || __int__ || __float__ || asStr(value) !== undefined)
    throw typeError('can assign only bytes, buffers, or iterables of ints in range(0, 256)');
  return (value === self ? undefined : asByteString(value)) ?? bytesOfObject(value, 'bytearray');
}

function assignSlice(self: PyByteArray, slice: PySlice, value: PyValue): void {
  const bytes = toAssigned(self, value);
  if (bytes.length === 0) return deleteSlice(self, slice);
  const { start, step, count } = sliceRange(slice, () => self.size);
  if (step === 1) return self.splice(start, start + count, bytes);
  if (bytes.length !== count)
    throw valueError(`attempt to assign bytes of size ${bytes.length} to extended slice of size ${count}`);
  const { storage } = self;
  for (let i = 0, at = self.start + start; i < count; i++, at += step) storage[at] = bytes[i]!;
}

function assign(self: PyByteArray, key: PyValue, value: PyValue): void {
  if (typeof key === 'number' && typeof value === 'number' && key >>> 0 === key && key < self.size) {
    self.storage[self.start + key] = toByte(value);
  } else if (key instanceof PySlice) {
    assignSlice(self, key, value);
  } else {
    checkSubscript(key, 'bytearray');
    // Either conversion can run Python code that resizes this array.
    const index = toIndex(key);
    const byte = toByte(value);
    self.bytes[positionOf(self, index)] = byte;
  }
}

function remove(self: PyByteArray, key: PyValue): void {
  if (key instanceof PySlice) return deleteSlice(self, key);
  checkSubscript(key, 'bytearray');
  const position = positionOf(self, key);
  self.splice(position, position + 1, NOTHING);
}

function extend(self: PyByteArray, items: PyValue): PyValue {
  const buffer = asBuffer(items);
  if (buffer === undefined && !isIterable(items)) throw typeError(`can't extend bytearray with ${typeName(items)}`);
  if (asStr(items)) throw typeError("expected iterable of integers; got: 'str'");
  // The hint is of no use here, but an error in asking for it must get through.
  if (buffer === undefined && typeOf(items).isHeap) lengthHint(items, 0);
  self.append(buffer ?? bytesOfItems(items, 'byte'));
  return None;
}

function pop(self: PyByteArray, index: number): number {
  if (self.size === 0) throw indexError('pop from empty bytearray');
  const position = index < 0 ? index + self.size : index;
  if (position < 0 || position >= self.size) throw indexError('pop index out of range');
  const byte = self.storage[self.start + position]!;
  self.splice(position, position + 1, NOTHING);
  return byte;
}

function reduce(self: PyByteArray, protocol: number): PyValue {
  const attributes = stateOf(self);
  const args = protocol < 3 ? [textOfUnits(self.bytes), 'latin-1'] : [new PyBytes(copyOfBytes(self.bytes))];
  return new PyTuple([self.pyType, new PyTuple(self.size === 0 ? [] : args), attributes]);
}

const describe = (self: PyByteArray): string => `${self.pyType.name}(${reprOfBytes(self.bytes, true)})`;
const allocated = ({ storage }: PyByteArray): number => (storage.length === 0 ? 0 : storage.length + 1);

const builder = builtinType(
  'bytearray',
  PyByteArray,
  'bytearray(source, encoding, errors) makes a mutable sequence of bytes.',
)
  .allocate((type) => instantiate(type, PyByteArray))
  .init(
    'bytearray(source=<absent>, encoding: text = <absent>, errors: text = <absent>)',
    (self, source, encoding, errors) => {
      self.resize(0);
      self.append(bytesOfArguments('bytearray', source, encoding, errors));
    },
  )
  .directCall(0, () => new PyByteArray())
  .directCall(1, (source) => new PyByteArray(bytesOfArguments('bytearray', source, undefined, undefined)))
  .slot('__repr__', describe)
  .slot('__str__', describe)
  .compare((self, other, operator) => {
    const bytes = asByteString(other) ?? asBuffer(other);
    return bytes === undefined ? NotImplemented : compareBytes(self.bytes, bytes, operator);
  })
  .unhashable()
  .slot('__len__', ({ size }) => size)
  .slot('__getitem__', subscript)
  .slot('__setitem__', assign)
  .slot('__delitem__', remove)
  .slot('__iter__', iterateByteArray)
  .sequenceSlot('__iadd__', (self, other) => (self.append(toAddend(self, other)), self))
  .sequenceSlot('__imul__', (self, times) => {
    const repeated = repeatBytes(self, times);
    self.splice(0, self.size, repeated);
    return self;
  })
  .method('append(item, /)', 'Add a byte at the end.', (self, item) => (self.push(toByte(item)), None))
  .method('extend(iterable_of_ints, /)', 'Add bytes at the end.', extend)
  .method('insert(index: ssize, item, /)', 'Add a byte before index.', (self, index, item) => {
    const byte = Uint8Array.of(toByte(item));
    const position = index < 0 ? Math.max(0, index + self.size) : Math.min(index, self.size);
    self.splice(position, position, byte);
    return None;
  })
  .method('pop(index: ssize = -1, /)', 'Take out the byte at index.', pop)
  .method('remove(value, /)', 'Take out the first byte with this value.', (self, value) => {
    const byte = toByte(value);
    const position = self.bytes.indexOf(byte);
    if (position < 0) throw valueError('value not found in bytearray');
    pop(self, position);
    return None;
  })
  .method('clear()', 'Take out every byte.', (self) => (self.resize(0), None))
  .method('copy()', 'Make a copy.', ({ bytes }) => new PyByteArray(copyOfBytes(bytes)))
  .method('reverse()', 'Reverse in place.', ({ bytes }) => (bytes.reverse(), None))
  .method('resize(size: ssize, /)', 'Cut short, or pad with zeros.', (self, size) => {
    if (size < 0) throw valueError(`Can only resize to positive sizes, got ${size}`);
    const end = self.size;
    self.resize(size);
    self.bytes.fill(0, end);
    return None;
  })
  .method('__alloc__()', 'How many bytes are allocated.', allocated)
  .method('__sizeof__()', 'The size in memory, in bytes.', (self) => 56 + allocated(self))
  .method('__reduce__()', 'Describe the array for pickling.', (self) => reduce(self, 2))
  .method('__reduce_ex__(proto: int = 0, /)', 'Describe the array for a pickle protocol.', reduce);

declareSharedMethods(builder, (bytes) => new PyByteArray(bytes));

export const byteArrayType: PyType = builder.type;
byteArrayType.matchesSelf = true;

// Searching in bytes and bytearray.
import {
  asBuffer,
  attempt,
  ExceptionType,
  isIndex,
  PyTuple,
  toBuffer,
  toIndex,
  type PyObject,
  typeError,
  typeName,
  valueError,
  type PyValue,
} from '../../../objects/index.ts';
import { whileExported } from '../buffer-exports.ts';
import { PyByteArray } from '../bytearray.ts';
import { clampEnd, clampStart, findUnits, hasAffix, type Units } from '../units.ts';
import { toByte, type ByteString } from './sources.ts';

type Bound = number | undefined;
type Search = (units: Units, needle: Units, start: number, end: number) => number;

/** Converts an argument. That can run Python code, which must not resize `self`. */
export function convertFor<Result>(self: ByteString, value: PyValue, convert: (value: PyValue) => Result): Result {
  const isRisky = self instanceof PyByteArray && typeof value === 'object' && !isInert(value);
  return isRisky ? whileExported(self, () => convert(value)) : convert(value);
}

/** Whether using it surely runs no Python code, which a generator or a `map` would. */
const isInert = (value: PyObject): boolean => !value.pyType.isHeap && value.pyType.slots.__next__ === undefined;

function toNeedle(value: PyValue): Uint8Array {
  const bytes = asBuffer(value);
  if (bytes !== undefined) return bytes;
  if (!isIndex(value)) throw typeError(`argument should be integer or bytes-like object, not '${typeName(value)}'`);
  return Uint8Array.of(toByte(value));
}

export function searchWith(search: Search): (self: ByteString, sub: PyValue, start: Bound, end: Bound) => number {
  return (self, sub, start, end) => {
    const needle = convertFor(self, sub, toNeedle);
    const { bytes } = self;
    return search(bytes, needle, clampStart(start, bytes.length), clampEnd(end, bytes.length));
  };
}

export function orRaise(search: Search): Search {
  return (units, needle, start, end) => {
    const index = search(units, needle, start, end);
    if (index < 0) throw valueError('subsection not found');
    return index;
  };
}

function toByteOrBuffer(item: PyValue): Uint8Array {
  const integer = isIndex(item) ? attempt(() => toIndex(item), ExceptionType) : undefined;
  return integer === undefined ? toBuffer(item) : Uint8Array.of(toByte(integer));
}

export function containsBytes(self: ByteString, item: PyValue): boolean {
  if (typeof item === 'number' && (item & 255) === item) return self.bytes.includes(item);
  const needle = convertFor(self, item, toByteOrBuffer);
  return findUnits(self.bytes, needle, 0, self.bytes.length) >= 0;
}

export function hasAnyAffix(self: ByteString, affixes: PyValue, start: Bound, end: Bound, isSuffix: boolean): boolean {
  const { bytes } = self;
  const from = clampStart(start, bytes.length);
  const to = clampEnd(end, bytes.length);
  if (affixes instanceof PyTuple)
    return affixes.items.some((affix) => hasAffix(bytes, convertFor(self, affix, toBuffer), from, to, isSuffix));
  const affix = convertFor(self, affixes, asBuffer);
  if (affix !== undefined) return hasAffix(bytes, affix, from, to, isSuffix);
  const name = isSuffix ? 'endswith' : 'startswith';
  throw typeError(`${name} first arg must be bytes or a tuple of bytes, not ${typeName(affixes)}`);
}

// Making new bytes from old.
import {
  asBuffer,
  isIndex,
  memoryError,
  None,
  overflowError,
  PyBytes,
  PySlice,
  runtimeError,
  sliceRange,
  toBuffer,
  typeError,
  typeName,
  valueError,
  type PyValue,
} from '../../../objects/index.ts';
import { toRepeatCount } from '../str/layout.ts';
import { itemsToJoin } from '../str/split.ts';
import { allocateBytes, copyOfBytes, copyUnits, gatherUnits, leftMargin, repeatUnits, type Side } from '../units.ts';
import { ByteWriter } from '../writers.ts';
import { convertFor } from './search.ts';
import { asByteString, type ByteString } from './sources.ts';

export function sliceBytes(self: ByteString, slice: PySlice): Uint8Array {
  const { start, step, count } = sliceRange(slice, () => self.bytes.length);
  const { bytes } = self;
  return step === 1 ? copyOfBytes(bytes, start, start + count) : gatherUnits(bytes, start, step, new Uint8Array(count));
}

export function checkSubscript(key: PyValue, subject: string): void {
  if (!isIndex(key) && !(key instanceof PySlice))
    throw typeError(`${subject} indices must be integers or slices, not ${typeName(key)}`);
}

export function toAddend(self: ByteString, other: PyValue): Uint8Array {
  const bytes = asBuffer(other);
  if (bytes === undefined) throw typeError(`can't concat ${typeName(other)} to ${typeName(self)}`);
  return bytes;
}

export function addBytes(self: ByteString, other: PyValue): Uint8Array {
  const right = toAddend(self, other);
  const left = self.bytes;
  const sum = allocateBytes(left.length + right.length);
  copyUnits(left, 0, left.length, sum, 0);
  copyUnits(right, 0, right.length, sum, left.length);
  return sum;
}

export function repeatBytes(self: ByteString, times: PyValue): Uint8Array {
  const length = toRepeatCount(times) * self.bytes.length;
  if (length > 2 ** 63) throw self instanceof PyBytes ? overflowError('repeated bytes are too long') : memoryError();
  return repeatUnits(self.bytes, allocateBytes(length));
}

export function joinBytes(self: ByteString, iterable: PyValue): Uint8Array {
  const items = convertFor(self, iterable, itemsToJoin);
  const count = items.length;
  const separator = self.bytes;
  const parts: Uint8Array[] = [];
  let length = separator.length * Math.max(0, count - 1);
  for (let i = 0; i < count; i++) {
    const part = convertFor(self, items[i]!, asBuffer);
    if (part === undefined)
      throw typeError(`sequence item ${i}: expected a bytes-like object, ${typeName(items[i]!)} found`);
    if (items.length !== count) throw runtimeError('sequence changed size during iteration');
    length += part.length;
    parts.push(part);
  }
  const result = allocateBytes(length);
  for (let i = 0, at = 0; i < count; at += parts[i++]!.length + separator.length) {
    if (i > 0) copyUnits(separator, 0, separator.length, result, at - separator.length);
    copyUnits(parts[i]!, 0, parts[i]!.length, result, at);
  }
  return result;
}

function toFill(value: PyValue, method: string): number {
  const bytes = asByteString(value);
  if (bytes?.length === 1) return bytes[0]!;
  const wanted = 'argument 2 must be a byte string of length 1, not';
  if (bytes === undefined) throw typeError(`${method}() ${wanted} ${value === None ? 'None' : typeName(value)}`);
  const kind = value instanceof PyBytes ? 'bytes' : 'bytearray';
  throw typeError(`${method}(): ${wanted} a ${kind} object of length ${bytes.length}`);
}

const JUSTIFIERS = { left: 'rjust', right: 'ljust', both: 'center' };

/** `side` is where the padding goes. */
export function justifyBytes(bytes: Uint8Array, width: number, fill: PyValue, side: Side): Uint8Array {
  const missing = Math.max(0, width - bytes.length);
  const result = allocateBytes(bytes.length + missing).fill(toFill(fill, JUSTIFIERS[side]));
  result.set(bytes, side === 'left' ? missing : side === 'right' ? 0 : leftMargin(missing, width));
  return result;
}

export function makeByteTable(from: Uint8Array, to: Uint8Array): PyBytes {
  if (from.length !== to.length) throw valueError('maketrans arguments must have same length');
  const table = new Uint8Array(256).map((_, i) => i);
  from.forEach((byte, i) => (table[byte] = to[i]!));
  return new PyBytes(table);
}

export function translateBytes(bytes: Uint8Array, given: PyValue, unwanted: PyValue): Uint8Array {
  const table = given === None ? undefined : toBuffer(given);
  if (table !== undefined && table.length !== 256) throw valueError('translation table must be 256 characters long');
  const deleted = toBuffer(unwanted);
  const isDeleted = deleted.length === 0 ? undefined : new Uint8Array(256);
  for (const byte of deleted) isDeleted![byte] = 1;
  const writer = new ByteWriter(bytes.length);
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i]!;
    if (isDeleted === undefined || isDeleted[byte] === 0) writer.push(table === undefined ? byte : table[byte]!);
  }
  return writer.finish();
}

// Getting bytes out of other values.
import {
  asBuffer,
  call,
  forEachItem,
  listType,
  lookupSpecial,
  PyBytes,
  toIndex,
  typeError,
  typeName,
  typeOf,
  valueError,
  type PyList,
  type PyValue,
} from '../../../objects/index.ts';
import { PyByteArray } from '../bytearray.ts';
import { ByteWriter } from '../writers.ts';

export type ByteString = PyBytes | PyByteArray;

/** The contents of a bytes or a bytearray, and of no other buffer. */
export function asByteString(value: PyValue): Uint8Array | undefined {
  return value instanceof PyBytes || value instanceof PyByteArray ? value.bytes : undefined;
}

/** As `asBuffer`, but a view with gaps gives a copy of its items rather than an error. */
export function contentsOf(value: PyValue): Uint8Array | undefined {
  return typeof value === 'object' && 'gatherBytes' in value
    ? (value as { gatherBytes(): Uint8Array }).gatherBytes()
    : asBuffer(value);
}

export function toByte(value: PyValue, subject = 'byte'): number {
  if (typeof value === 'number' && (value & 255) === value) return value;
  const byte = toIndex(value);
  if (byte < 0 || byte > 255) throw valueError(`${subject} must be in range(0, 256)`);
  return byte as number;
}

export function bytesOfItems(iterable: PyValue, subject: string): Uint8Array {
  const writer = new ByteWriter(typeOf(iterable) === listType ? (iterable as PyList).items.length : undefined);
  forEachItem(iterable, (item) => writer.push(toByte(item, subject)));
  return writer.finish();
}

export function callBytesMethod(value: PyValue): PyBytes | undefined {
  const method = lookupSpecial(value, '__bytes__');
  if (method === undefined) return undefined;
  const result = call(method);
  if (!(result instanceof PyBytes)) throw typeError(`__bytes__ returned non-bytes (type ${typeName(result)})`);
  return result;
}

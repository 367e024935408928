// The arguments of `bytes(...)` and `bytearray(...)`.
import {
  asStr,
  attempt,
  isIndex,
  isIterable,
  toSsize,
  typeError,
  TypeErrorType,
  typeName,
  valueError,
  type PyValue,
} from '../../../objects/index.ts';
import { encodeText } from '../codecs.ts';
import { allocateBytes, copyOfBytes } from '../units.ts';
import { bytesOfItems, contentsOf } from './sources.ts';

type Kind = 'bytes' | 'bytearray';

/** A new array with the contents of a buffer, or of an iterable of integers. */
export function bytesOfObject(source: PyValue, kind: Kind): Uint8Array {
  const contents = contentsOf(source);
  if (contents !== undefined) return copyOfBytes(contents);
  if (!isIterable(source) || asStr(source) !== undefined)
    throw typeError(`cannot convert '${typeName(source)}' object to ${kind}`);
  return bytesOfItems(source, kind === 'bytes' ? 'bytes' : 'byte');
}

export function bytesOfArguments(
  kind: Kind,
  source: PyValue | undefined,
  encoding: string | undefined,
  errors: string | undefined,
): Uint8Array {
  const text = asStr(source);
  if (text !== undefined) {
    if (encoding === undefined) throw typeError('string argument without an encoding');
    return kind === 'bytes' ? encodeText(text, encoding, errors) : copyOfBytes(encodeText(text, encoding, errors));
  }
  if (encoding !== undefined || errors !== undefined)
    throw typeError(`${encoding === undefined ? 'errors' : 'encoding'} without a string argument`);
  if (source === undefined) return new Uint8Array(0);
  const overflow = `cannot fit '${typeName(source)}' into an index-sized integer`;
  const size = isIndex(source) ? attempt(() => toSsize(source, overflow), TypeErrorType) : undefined;
  if (size === undefined) return bytesOfObject(source, kind);
  if (size < 0) throw valueError('negative count');
  return allocateBytes(size);
}

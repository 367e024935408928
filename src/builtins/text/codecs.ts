// Converting between str and bytes by the name of an encoding. The commonest need no Python code.
import {
  asStr,
  PyBytes,
  RuntimeWarningType,
  typeError,
  typeName,
  valueError,
  warn,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import { asByteString } from './bytes/sources.ts';
import { applyCodec, lookUpTextCodec, normalizeEncoding } from './encoding/registry.ts';
import { decodeAscii, decodeLatin1, decodeUtf8, encodeAscii, encodeLatin1, encodeUtf8 } from './encoding/standard.ts';
import { copyOfBytes } from './units.ts';

interface NativeCodec {
  encode(value: PyStr, errors: string): Uint8Array;
  decode(bytes: Uint8Array, errors: string): PyStr;
}

const nativeCodecs = new Map<string, NativeCodec>();
for (const name of ['utf-8', 'utf_8', 'utf8']) nativeCodecs.set(name, { encode: encodeUtf8, decode: decodeUtf8 });
for (const name of ['ascii', 'us_ascii']) nativeCodecs.set(name, { encode: encodeAscii, decode: decodeAscii });
for (const name of ['latin-1', 'latin_1', 'latin1', 'iso_8859_1', 'iso8859_1'])
  nativeCodecs.set(name, { encode: encodeLatin1, decode: decodeLatin1 });

function nativeCodec(encoding: string, errors: string): NativeCodec | undefined {
  if (errors !== 'strict' && errors.includes('\0')) throw valueError('embedded null character');
  return nativeCodecs.get(encoding) ?? nativeCodecs.get(normalizeEncoding(encoding));
}

const unlessStrict = (errors: string): string | undefined => (errors === 'strict' ? undefined : errors);

export function encodeText(value: PyStr, encoding = 'utf-8', errors = 'strict'): Uint8Array {
  if (encoding === 'utf-8' && errors === 'strict') return encodeUtf8(value, errors);
  const native = nativeCodec(encoding, errors);
  if (native !== undefined) return native.encode(value, errors);
  const codec = lookUpTextCodec(encoding, 'codecs.encode()');
  const result = applyCodec(codec, 'encoding', value, encoding, unlessStrict(errors));
  if (result instanceof PyBytes) return result.bytes;
  const advice = 'use codecs.encode() to encode to arbitrary types';
  const bytes = asByteString(result);
  if (bytes === undefined)
    throw typeError(`'${encoding}' encoder returned '${typeName(result)}' instead of 'bytes'; ${advice}`);
  warn(RuntimeWarningType, `encoder ${encoding} returned bytearray instead of bytes; ${advice}`);
  return copyOfBytes(bytes);
}

/** As `decodeBytes`, but a codec's instance of a subclass of str is kept. */
export function decodeToObject(bytes: Uint8Array, encoding = 'utf-8', errors = 'strict'): PyValue {
  if (encoding === 'utf-8' && errors === 'strict') return decodeUtf8(bytes, errors);
  const native = nativeCodec(encoding, errors);
  if (native !== undefined) return native.decode(bytes, errors);
  if (bytes.length === 0) return '';
  const codec = lookUpTextCodec(encoding, 'codecs.decode()');
  const result = applyCodec(codec, 'decoding', new PyBytes(copyOfBytes(bytes)), encoding, unlessStrict(errors));
  if (asStr(result) !== undefined) return result;
  throw typeError(
    `'${encoding}' decoder returned '${typeName(result)}' instead of 'str'; use codecs.decode() to decode to arbitrary types`,
  );
}

export function decodeBytes(bytes: Uint8Array, encoding = 'utf-8', errors = 'strict'): PyStr {
  return asStr(decodeToObject(bytes, encoding, errors))!;
}

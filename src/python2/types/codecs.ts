// Converting between `str` and `unicode`: the implicit ASCII coercion, and codecs by name.
import { lookUpCodec, normalizeEncoding } from '../../builtins/text/encoding/registry.ts';
import { decodeBytes, encodeText } from '../../builtins/text/codecs.ts';
import { bytesOfText, textOfUnits } from '../../builtins/text/units.ts';
import {
  asBuffer,
  asStr,
  call,
  interpreterLocal,
  PyTuple,
  reprObject,
  strObject,
  typeError,
  typeName,
  typeOf,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import { findSpecial } from './classic.ts';
import { asBytes, PyUnicode, unicodeType } from './layouts.ts';

export const defaultEncoding = interpreterLocal(() => ({ name: 'ascii' }));

const NATIVE_ENCODINGS = /^(utf_?8|(us_)?ascii|latin_?1|iso_?8859_1)$/;
const isNative = (encoding: string): boolean => NATIVE_ENCODINGS.test(normalizeEncoding(encoding));

/** Python 2's UTF-8 takes a surrogate for any other character. */
const handlerFor = (encoding: string, errors: string): string =>
  errors === 'strict' && /^utf.?8$/i.test(encoding) ? 'surrogatepass' : errors;

export const isAscii = (text: PyStr): text is string => typeof text === 'string' && !/[^\0-\x7f]/.test(text);

function applyCodec(direction: 0 | 1, value: PyValue, encoding: string, errors: string): PyValue {
  const result = call(lookUpCodec(encoding).items[direction]!, value, errors);
  if (result instanceof PyTuple && result.items.length === 2) return result.items[0]!;
  throw typeError(`${direction === 0 ? 'encoder' : 'decoder'} must return a tuple (object,integer)`);
}

export function encode(value: PyValue, encoding = defaultEncoding().name, errors = 'strict'): PyValue {
  if (!isNative(encoding)) return applyCodec(0, value, encoding, errors);
  return textOfUnits(encodeText(coerceToText(value), encoding, handlerFor(encoding, errors)));
}

export function decode(value: PyValue, encoding = defaultEncoding().name, errors = 'strict'): PyValue {
  if (!isNative(encoding)) return applyCodec(1, value, encoding, errors);
  return new PyUnicode(decodeBytes(bytesOfText(coerceToBytes(value)), encoding, handlerFor(encoding, errors)));
}

/** The characters of a `unicode`, or of a `str` in the default encoding. */
export function coerceToText(value: PyValue): PyStr {
  if (value instanceof PyUnicode) return value.value;
  const bytes = bufferOf(value);
  if (bytes === undefined) throw typeError(`coercing to Unicode: need string or buffer, ${typeName(value)} found`);
  return isAscii(bytes) ? bytes : asStr(decode(bytes))!;
}

/** The bytes of a `str`, a `bytearray` or another buffer. */
export function bufferOf(value: PyValue): string | undefined {
  const bytes = asBytes(value) ?? asBuffer(value);
  return typeof bytes === 'object' ? textOfUnits(bytes) : bytes;
}

/** The bytes of a buffer, or of a `unicode` in the default encoding. */
export function coerceToBytes(value: PyValue): string {
  if (typeof value === 'string') return value;
  if (value instanceof PyUnicode) return isAscii(value.value) ? value.value : (encode(value) as string);
  const bytes = bufferOf(value);
  if (bytes === undefined) throw typeError('expected a string or other character buffer object');
  return bytes;
}

/** What `__str__` gives, which may be `unicode`. A `unicode` is itself. */
export function strOrUnicode(value: PyValue): PyValue {
  return value instanceof PyUnicode && value.pyType.slots.__str__ === unicodeType.slots.__str__
    ? value
    : strObject(value);
}

/** `str(value)`. */
export const toStr = (value: PyValue): string => coerceToBytes(strObject(value));

/** `repr(value)`. */
export const toRepr = (value: PyValue): string => coerceToBytes(reprObject(value));

/** The characters of `unicode(value)`. */
export function toText(value: PyValue): PyStr {
  const method = typeOf(value) === unicodeType ? undefined : findSpecial(value, '__unicode__');
  return coerceToText(method === undefined ? strOrUnicode(value) : call(method));
}

/** Text from the host, such as a path or an argument, as the bytes that Python 2 would see. */
export const bytesFromHost = (text: string): string =>
  isAscii(text) ? text : textOfUnits(new TextEncoder().encode(text));

export function textForHost(value: PyValue): string {
  const text = asStr(value)!;
  if (typeof text !== 'string') return text.text;
  return value instanceof PyUnicode || isAscii(text) ? text : new TextDecoder().decode(bytesOfText(text as string));
}

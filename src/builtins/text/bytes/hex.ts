// Bytes as hexadecimal digits.
import {
  asBuffer,
  asText,
  length,
  PyBytes,
  typeError,
  typeOf,
  valueError,
  type PyValue,
} from '../../../objects/index.ts';
import { textOfUnits } from '../units.ts';
import { ByteWriter } from '../writers.ts';
import { isSpaceByte } from './ascii.ts';

const DIGITS = '0123456789abcdef';

export function hexValue(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  return (code | 32) >= 97 && (code | 32) <= 102 ? (code | 32) - 87 : -1;
}

function separatorCode(separator: PyValue): number {
  if (length(separator) !== 1) throw valueError('sep must be length 1.');
  const code = separator instanceof PyBytes ? separator.bytes[0] : asText(separator)?.charCodeAt(0);
  if (code === undefined) throw typeError('sep must be str or bytes.');
  if (code > 127) throw valueError('sep must be ASCII.');
  return code;
}

/** Groups are counted from the end, or from the start if `groupSize` is negative. */
export function toHex(bytes: Uint8Array, separator: PyValue | undefined = undefined, groupSize = 1): string {
  const code = separator === undefined ? 0 : separatorCode(separator);
  const size = separator === undefined ? 0 : Math.abs(groupSize);
  const writer = new ByteWriter(bytes.length * 2);
  for (let i = 0; i < bytes.length; i++) {
    if (size > 0 && i > 0 && (groupSize < 0 ? i : bytes.length - i) % size === 0) writer.push(code);
    writer.push(DIGITS.charCodeAt(bytes[i]! >> 4));
    writer.push(DIGITS.charCodeAt(bytes[i]! & 15));
  }
  return textOfUnits(writer.finish());
}

export function fromHex(source: PyValue): Uint8Array {
  const buffer = asBuffer(source);
  const text = buffer === undefined ? asText(source) : textOfUnits(buffer);
  if (text === undefined)
    throw typeError(`fromhex() argument must be str or bytes-like, not ${typeOf(source).fullName}`);
  const refuse = (at: number): never => {
    throw valueError(`non-hexadecimal number found in fromhex() arg at position ${at}`);
  };
  const foreign = buffer === undefined ? text.search(/[^\0-\x7f]/) : -1;
  if (foreign >= 0) refuse(foreign);
  const writer = new ByteWriter(text.length >> 1);
  for (let i = 0; i < text.length; i++) {
    if (isSpaceByte(text.charCodeAt(i))) continue;
    const high = hexValue(text.charCodeAt(i));
    if (high < 0) refuse(i);
    if (++i === text.length) throw valueError('fromhex() arg must contain an even number of hexadecimal digits');
    const low = hexValue(text.charCodeAt(i));
    if (low < 0) refuse(i);
    writer.push(high * 16 + low);
  }
  return writer.finish();
}

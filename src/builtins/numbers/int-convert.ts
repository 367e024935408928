// Ints to and from text, bytes and doubles.
import { interpreterLocal, makeInt, overflowError, tick, valueError, type PyInt } from '../../objects/index.ts';
import { decimalValue } from '../text/format-spec.ts';
import { allocateBytes, textOfUnits } from '../text/units.ts';
import { bitLength, MAX_BITS, subtractInts } from './int-arithmetic.ts';

/** `sys.get_int_max_str_digits()`; 0 is no limit. */
export const digitLimit = interpreterLocal(() => ({ digits: 4300 }));

const ADVICE = 'use sys.set_int_max_str_digits() to increase the limit';

export function intToString(value: PyInt, radix = 10): string {
  if (radix !== 10) return value.toString(radix);
  if (typeof value === 'number') return `${value}`;
  const { digits } = digitLimit();
  const text = digits > 0 && bitLength(value) > digits * 3.33 + 8 ? undefined : value.toString();
  if (text === undefined || (digits > 0 && text.length - Number(value < 0n) > digits)) {
    throw valueError(`Exceeds the limit (${digits} digits) for integer string conversion; ${ADVICE}`);
  }
  tick(text.length);
  return text;
}

/** Text as the number parsers read it: trimmed, and with the digits of any script in ASCII. */
export function normalizeNumeral(text: string): string {
  // oxlint-disable-next-line no-control-regex -- Python counts the separators as spaces
  return text
    .replace(/[^\0-\x1b -\x7f]/gu, (character) => {
      const digit = decimalValue(character.codePointAt(0)!);
      return digit >= 0 ? `${digit}` : /[\s\x1c-\x1f\x85]/.test(character) && character !== '\ufeff' ? ' ' : '?';
    })
    .trim();
}

const PREFIXES: Record<string, number> = { b: 2, o: 8, x: 16 };

function digitsToInt(digits: string, radix: number): bigint {
  const prefix = Object.keys(PREFIXES).find((mark) => PREFIXES[mark] === radix);
  if (radix === 10 || prefix !== undefined) return BigInt(prefix === undefined ? digits : `0${prefix}${digits}`);
  if (digits.length <= 10) return BigInt(parseInt(digits, radix));
  const half = digits.length >> 1;
  return (
    digitsToInt(digits.slice(0, -half), radix) * BigInt(radix) ** BigInt(half) + digitsToInt(digits.slice(-half), radix)
  );
}

const digitValue = (code: number): number =>
  code >= 48 && code <= 57 ? code - 48 : (code | 32) >= 97 && (code | 32) <= 122 ? (code | 32) - 87 : 36;

/** The value of a plain numeral that fits a double, with at most a minus sign. */
function parsePlain(text: string, base: number): number | undefined {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  if (text.length === start || text.length > 54) return undefined;
  let size = 0;
  for (let i = start; i < text.length; i++) {
    const digit = digitValue(text.charCodeAt(i));
    if (digit >= base) return undefined;
    size = size * base + digit;
  }
  return size > Number.MAX_SAFE_INTEGER ? undefined : start === 0 ? size : 0 - size;
}

function areDigits(text: string, radix: number): boolean {
  for (let i = 0; i < text.length; i++) if (digitValue(text.charCodeAt(i)) >= radix) return false;
  return true;
}

function checkDigitCount(count: number, radix: number): void {
  const limit = radix & (radix - 1) ? digitLimit().digits : 0;
  if (limit > 0 && count > limit) {
    throw valueError(
      `Exceeds the limit (${limit} digits) for integer string conversion: value has ${count} digits; ${ADVICE}`,
    );
  }
}

/** The int that some text spells in `base`, or `undefined`. Base 0 reads it as source code would. */
export function parseInteger(text: string, base: number): PyInt | undefined {
  const plain = parsePlain(text, base);
  if (plain !== undefined) return plain;
  // Bare digits need none of the passes below, so an overlong run of them is refused cheaply.
  if (base === 10 && /^\d+$/.test(text)) {
    checkDigitCount(text.length, base);
    return makeInt(BigInt(text));
  }
  let [, sign, body] = /^([-+]?)(.*)$/s.exec(normalizeNumeral(text).toLowerCase())! as unknown as [
    string,
    string,
    string,
  ];
  const prefixed = body[0] === '0' ? PREFIXES[body[1] ?? ''] : undefined;
  const radix = base === 0 ? (prefixed ?? 10) : base;
  if (prefixed === radix) body = body.slice(body[2] === '_' ? 3 : 2);
  else if (base === 0 && /^0[\d_]*[1-9]/.test(body)) return undefined;
  const digits = body.replaceAll('_', '');
  if (digits === '' || /^_|__|_$/.test(body) || !areDigits(digits, radix)) return undefined;
  checkDigitCount(digits.length, radix);
  const size = digitsToInt(digits, radix);
  return makeInt(sign === '-' ? -size : size);
}

/** The int for a double that is whole already. */
export function wholeToInt(value: number): PyInt {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value + 0;
  if (Number.isNaN(value)) throw valueError('cannot convert float NaN to integer');
  if (!Number.isFinite(value)) throw overflowError('cannot convert float infinity to integer');
  return BigInt(value);
}

export function intToBytes(value: PyInt, length: number, isLittleEndian: boolean, isSigned: boolean): Uint8Array {
  if (value < 0 && !isSigned) throw overflowError("can't convert negative int to unsigned");
  const needed = value === 0 ? 0 : bitLength(value < 0 ? subtractInts(-1, value) : value) + Number(isSigned);
  if (needed > length * 8) throw overflowError('int too big to convert');
  const bytes = allocateBytes(length);
  // A negative int is written as its complement, with every bit then flipped.
  const flip = value < 0 ? 255 : 0;
  let size = value < 0 ? subtractInts(-1, value) : value;
  if (flip !== 0) bytes.fill(flip);
  if (typeof size === 'number') {
    for (let i = 0; size > 0; i++, size = Math.floor(size / 256))
      bytes[isLittleEndian ? i : length - 1 - i] = size ^ flip;
    return bytes;
  }
  const digits = size.toString(16);
  tick(digits.length >> 3);
  for (let i = 0, last = digits.length - 1; last >= 0; i++, last -= 2) {
    const high = last > 0 ? digitValue(digits.charCodeAt(last - 1)) : 0;
    bytes[isLittleEndian ? i : length - 1 - i] = (high * 16 + digitValue(digits.charCodeAt(last))) ^ flip;
  }
  return bytes;
}

const hexCode = (digit: number): number => digit + (digit < 10 ? 48 : 87);

export function intFromBytes(bytes: Uint8Array, isLittleEndian: boolean, isSigned: boolean): PyInt {
  const { length } = bytes;
  if (length <= 6) {
    let size = 0;
    for (let i = 0; i < length; i++) size = size * 256 + bytes[isLittleEndian ? length - 1 - i : i]!;
    return isSigned && length > 0 && size >= 2 ** (8 * length - 1) ? size - 2 ** (8 * length) : size;
  }
  if (length * 8 > MAX_BITS) throw overflowError('too many digits in integer');
  tick(length >> 2);
  const codes = new Uint8Array(2 * length);
  for (let i = 0; i < length; i++) {
    const byte = bytes[isLittleEndian ? length - 1 - i : i]!;
    codes[2 * i] = hexCode(byte >> 4);
    codes[2 * i + 1] = hexCode(byte & 15);
  }
  const digits = `0x${textOfUnits(codes)}`;
  return makeInt(isSigned ? BigInt.asIntN(bytes.length * 8, BigInt(digits)) : BigInt(digits));
}

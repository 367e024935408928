// Ints to and from text, bytes and doubles.
import { interpreterLocal, makeInt, overflowError, tick, valueError, type PyInt } from '../../objects/index.ts';
import { decimalValue } from '../text/format-spec.ts';
import { bitLength } from './int-arithmetic.ts';

/** `sys.get_int_max_str_digits()`; 0 is no limit. */
export const digitLimit = interpreterLocal(() => ({ digits: 4300 }));

const ADVICE = 'use sys.set_int_max_str_digits() to increase the limit';

export function intToString(value: PyInt, radix = 10): string {
  if (typeof value === 'number' || radix !== 10) return value.toString(radix);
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

/** The int that some text spells in `base`, or `undefined`. Base 0 reads it as source code would. */
export function parseInteger(text: string, base: number): PyInt | undefined {
  if (base === 10 && /^-?\d{1,15}$/.test(text)) return Number(text) + 0;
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
  const invalid = new RegExp(`[^${'0123456789abcdefghijklmnopqrstuvwxyz'.slice(0, radix)}]`);
  if (digits === '' || /^_|__|_$/.test(body) || invalid.test(digits)) return undefined;
  const limit = radix & (radix - 1) ? digitLimit().digits : 0;
  if (limit > 0 && digits.length > limit) {
    throw valueError(
      `Exceeds the limit (${limit} digits) for integer string conversion: value has ${digits.length} digits; ${ADVICE}`,
    );
  }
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
  const needed = value === 0 ? 0 : bitLength(value < 0 ? makeInt(~BigInt(value)) : value) + Number(isSigned);
  if (needed > length * 8) throw overflowError('int too big to convert');
  const bytes = new Uint8Array(length);
  const digits = BigInt.asUintN(length * 8, BigInt(value)).toString(16);
  for (let i = 0, end = digits.length; end > 0 && i < length; i++, end -= 2)
    bytes[i] = parseInt(digits.slice(Math.max(0, end - 2), end), 16);
  return isLittleEndian ? bytes : bytes.toReversed();
}

export function intFromBytes(bytes: Uint8Array, isLittleEndian: boolean, isSigned: boolean): PyInt {
  let digits = '0x0';
  for (const byte of isLittleEndian ? bytes.toReversed() : bytes) digits += byte.toString(16).padStart(2, '0');
  return makeInt(isSigned ? BigInt.asIntN(bytes.length * 8, BigInt(digits)) : BigInt(digits));
}

// Doubles to and from text. The engine's conversions are exact but for ties, which it rounds up
// where Python rounds to even; those, and very long results, are worked out in bigints.
import { overflowError, valueError } from '../../objects/index.ts';
import { decompose, isNegative } from './float-arithmetic.ts';
import { nearestQuotient } from './int-arithmetic.ts';
import { normalizeNumeral } from './int-convert.ts';

/** Beyond this many places, every double has only zeros. */
const MAX_PLACES = 1100;

/** `size * 10**places`, rounded to an integer. */
function scaledExactly(size: number, places: number): bigint {
  const [mantissa, exponent] = decompose(size);
  const numerator = (mantissa << BigInt(Math.max(exponent, 0))) * 10n ** BigInt(Math.max(places, 0));
  const denominator = (10n ** BigInt(Math.max(-places, 0))) << BigInt(Math.max(-exponent, 0));
  const quotient = numerator / denominator;
  const twiceRest = (numerator % denominator) * 2n;
  return twiceRest > denominator || (twiceRest === denominator && quotient & 1n) ? quotient + 1n : quotient;
}

function fixed(size: number, places: number): string {
  if (places > MAX_PLACES) return fixed(size, MAX_PLACES) + '0'.repeat(places - MAX_PLACES);
  const whole = places > 0 ? scaledToWhole(size, places) : undefined;
  if (whole !== undefined) {
    const quick = `${whole}`.padStart(places + 1, '0');
    return `${quick.slice(0, -places)}.${quick.slice(-places)}`;
  }
  const isTie = (size * 2 ** (places + 1)) % 2 === 1;
  if (size < 1e21 && places <= 50 && !isTie) return size.toFixed(places);
  const digits = scaledExactly(size, places)
    .toString()
    .padStart(places + 1, '0');
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** `count` significant digits, or with none the fewest that identify the double, and the power of ten of the first. */
function significant(size: number, count?: number): [string, number] {
  const split = (text: string): [string, number] => [
    text.slice(0, text.indexOf('e')).replace('.', ''),
    Number(text.slice(text.indexOf('e') + 1)),
  ];
  if (count === undefined) return split(size.toExponential());
  if (size === 0) return ['0'.repeat(count), 0];
  if (count < 100 && !split(size.toExponential(count))[0].endsWith('5')) return split(size.toExponential(count - 1));
  const [, exponent] = split(size.toExponential(40));
  const known = Math.min(count, MAX_PLACES);
  const digits = scaledExactly(size, known - 1 - exponent).toString();
  return [digits.slice(0, known).padEnd(count, '0'), exponent + digits.length - known];
}

function scientific(digits: string, exponent: number, keepsPoint: boolean): string {
  const point = digits.length > 1 || keepsPoint ? '.' : '';
  return `${digits[0]}${point}${digits.slice(1)}e${exponent < 0 ? '-' : '+'}${`${Math.abs(exponent)}`.padStart(2, '0')}`;
}

/** The `g` layout. `limit` is the first exponent that is written out, and `whole` is what follows a whole number. */
function general([all, exponent]: [string, number], limit: number, isAlternate: boolean, whole: string): string {
  const digits = isAlternate ? all : all.replace(/(?<=.)0+$/, '');
  if (exponent < -4 || exponent >= limit) return scientific(digits, exponent, isAlternate);
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${digits}`;
  if (digits.length > exponent + 1) return `${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
  return digits.padEnd(exponent + 1, '0') + (whole || (isAlternate ? '.' : ''));
}

function formatSize(size: number, type: string, precision: number | undefined, isAlternate: boolean): string {
  if (!Number.isFinite(size)) return size === Infinity ? 'inf' : 'nan';
  const places = precision ?? 6;
  if (type === 'f') return fixed(size, places) + (places === 0 && isAlternate ? '.' : '');
  if (type === 'e') return scientific(...significant(size, places + 1), isAlternate);
  if (type !== 'g' && precision === undefined)
    return general(significant(size), 16, isAlternate, type === 'r' ? '' : '.0');
  const count = Math.max(places, 1);
  return general(significant(size, count), type === '' ? count - 1 : count, isAlternate, type === '' ? '.0' : '');
}

/**
 * A double, with a minus sign if it has one. `type` is one of `eEfFgG`, or empty as for `format(x, '.3')`,
 * or `r` for the parts of a complex number, which drop `.0`.
 */
export function formatFloat(value: number, type: string, precision: number | undefined, isAlternate: boolean): string {
  if (precision !== undefined && precision >= 2 ** 31) throw valueError('precision too big');
  const lower = type.toLowerCase();
  const text = formatSize(Math.abs(value), lower, precision, isAlternate);
  return (isNegative(value) ? '-' : '') + (lower === type ? text : text.toUpperCase());
}

export function reprOfFloat(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-4 && size < 1e16) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  return formatFloat(value, '', undefined, false);
}

/** The powers of ten that a double holds exactly. */
const EXACT_TENS = Array.from({ length: 23 }, (_, places) => Number(`1e${places}`));

/** The integer nearest to `value * 10**places`, where doubles are enough to be sure of it. */
function scaledToWhole(value: number, places: number): number | undefined {
  if (places < 0 || places >= EXACT_TENS.length) return undefined;
  // Rounding the product cannot carry it past a tie, only onto one.
  const scaled = value * EXACT_TENS[places]!;
  const nearest = Math.round(scaled);
  return Math.abs(scaled) < 2 ** 51 && nearest - scaled !== 0.5 ? nearest : undefined;
}

/** `round(value, places)`. */
export function roundFloat(value: number, places: number): number {
  const whole = scaledToWhole(value, places);
  // The division is rounded correctly.
  if (whole !== undefined) return whole / EXACT_TENS[places]!;
  if (!Number.isFinite(value) || places > 323) return value;
  const size =
    places < -308
      ? 0
      : places >= 0
        ? Number(fixed(Math.abs(value), places))
        : Number(`${scaledExactly(Math.abs(value), places)}e${-places}`);
  if (size === Infinity) throw overflowError('rounded value too large to represent');
  return isNegative(value) ? -size : size;
}

export const UNSIGNED_FLOAT = String.raw`(?:inf(?:inity)?|nan|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)`;
const FLOAT = new RegExp(`^[-+]?${UNSIGNED_FLOAT}$`, 'i');

/** Text ready for matching, or `undefined` if an underscore is not between two digits. */
export function withoutUnderscores(text: string): string | undefined {
  const numeral = normalizeNumeral(text);
  return /(?<!\d)_|_(?!\d)/.test(numeral) ? undefined : numeral.replaceAll('_', '');
}

export function parseDouble(text: string): number | undefined {
  const numeral = FLOAT.test(text) ? text : withoutUnderscores(text);
  if (numeral === undefined || !FLOAT.test(numeral)) return undefined;
  if (!/n/i.test(numeral)) return Number(numeral);
  const size = /i/i.test(numeral) ? Infinity : NaN;
  return numeral[0] === '-' ? -size : size;
}

export function floatToHex(value: number): string {
  if (!Number.isFinite(value)) return reprOfFloat(value);
  const [mantissa, exponent] = decompose(value);
  const digits = mantissa.toString(16).padStart(14, '0');
  const body =
    value === 0 ? '0.0p+0' : `${digits[0]}.${digits.slice(1)}p${exponent + 52 < 0 ? '' : '+'}${exponent + 52}`;
  return `${isNegative(value) ? '-' : ''}0x${body}`;
}

export function floatFromHex(text: string): number {
  const trimmed = text.replace(/^[ \t-\r]+|[ \t-\r]+$/g, '');
  if (/^[-+]?(inf|infinity|nan)$/i.test(trimmed)) return parseDouble(trimmed)!;
  const [, sign, whole, fraction = '', power = '0'] =
    /^([-+]?)(?:0x)?([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?$/i.exec(trimmed) ?? [];
  if (whole === undefined || whole + fraction === '') throw valueError('invalid hexadecimal floating-point string');
  const mantissa = BigInt(`0x${whole}${fraction}`);
  const reach = 4 * (whole.length + fraction.length) + 2200;
  const exponent = Math.max(-reach, Math.min(reach, Number(power) - 4 * fraction.length));
  const size =
    mantissa === 0n
      ? 0
      : nearestQuotient(mantissa << BigInt(Math.max(exponent, 0)), 1n << BigInt(Math.max(-exponent, 0)));
  if (size === Infinity) throw overflowError('hexadecimal value too large to represent as a float');
  return sign === '-' ? -size : size;
}

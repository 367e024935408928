// Exact arithmetic on finite decimals, and rounding, as the General Decimal Arithmetic specification defines them.
import { addInts, multiplyInts, subtractInts } from '../../builtins/numbers/int-arithmetic.ts';
import { makeInt, type PyInt } from '../../objects/index.ts';

export interface Finite {
  readonly isNegative: boolean;
  /** The coefficient, with no leading zeros unless it is zero. */
  readonly digits: string;
  readonly exponent: number;
}

export interface Rounded extends Finite {
  readonly isInexact: boolean;
}

/** A double holds this many digits exactly. */
const SAFE_DIGITS = 15;

const valueOf = (digits: string): PyInt => (digits.length <= SAFE_DIGITS ? Number(digits) : makeInt(BigInt(digits)));
const withZeros = (digits: string, count: number): string =>
  count === 0 || digits === '0' ? digits : digits + '0'.repeat(count);

export const negated = ({ isNegative, digits, exponent }: Finite): Finite => ({
  isNegative: !isNegative,
  digits,
  exponent,
});

/** `roundsDown` gives the sign of a zero that two opposite signs make. */
export function sum(a: Finite, b: Finite, roundsDown: boolean): Finite {
  const exponent = Math.min(a.exponent, b.exponent);
  const left = valueOf(withZeros(a.digits, a.exponent - exponent));
  const right = valueOf(withZeros(b.digits, b.exponent - exponent));
  if (a.isNegative === b.isNegative) return { isNegative: a.isNegative, digits: `${addInts(left, right)}`, exponent };
  if (left > right) return { isNegative: a.isNegative, digits: `${subtractInts(left, right)}`, exponent };
  return { isNegative: left < right ? b.isNegative : roundsDown, digits: `${subtractInts(right, left)}`, exponent };
}

export function product(a: Finite, b: Finite): Finite {
  const digits = `${multiplyInts(valueOf(a.digits), valueOf(b.digits))}`;
  return { isNegative: a.isNegative !== b.isNegative, digits, exponent: a.exponent + b.exponent };
}

/** The exact quotient, or one that is longer than `precision` and rounds as that would. `b` is not zero. */
export function quotient(a: Finite, b: Finite, precision: number): Finite {
  const isNegative = a.isNegative !== b.isNegative;
  const ideal = a.exponent - b.exponent;
  if (a.digits === '0') return { isNegative, digits: '0', exponent: ideal };
  const added = Math.max(0, precision + 1 + b.digits.length - a.digits.length);
  const [dividend, divisor] = [BigInt(withZeros(a.digits, added)), BigInt(b.digits)];
  const whole = dividend / divisor;
  const digits = `${whole}`;
  // One more digit stands for whatever is left over.
  if (whole * divisor !== dividend) return { isNegative, digits: `${digits}1`, exponent: ideal - added - 1 };
  let end = digits.length;
  while (digits.length - end < added && digits[end - 1] === '0') end--;
  return { isNegative, digits: digits.slice(0, end), exponent: ideal - added + digits.length - end };
}

export function order(a: Finite, b: Finite): number {
  const signOf = ({ isNegative, digits }: Finite): number => (digits === '0' ? 0 : isNegative ? -1 : 1);
  const sign = signOf(a);
  if (sign === 0 || sign !== signOf(b)) return sign - signOf(b);
  const lead = a.digits.length + a.exponent - (b.digits.length + b.exponent);
  if (lead !== 0) return sign * lead;
  const [left, right] = [a.digits.padEnd(b.digits.length, '0'), b.digits.padEnd(a.digits.length, '0')];
  return left === right ? 0 : left < right ? -sign : sign;
}

/** Whether the kept digits move away from zero. `half` says how the dropped ones, which are not all zero, compare with a half. */
function roundsAway(rounding: string, isNegative: boolean, lastKept: number, half: number): boolean {
  switch (rounding) {
    case 'ROUND_HALF_EVEN':
      return half > 0 || (half === 0 && lastKept % 2 === 1);
    case 'ROUND_HALF_UP':
      return half >= 0;
    case 'ROUND_HALF_DOWN':
      return half > 0;
    case 'ROUND_CEILING':
      return !isNegative;
    case 'ROUND_FLOOR':
      return isNegative;
    case 'ROUND_05UP':
      return lastKept % 5 === 0;
    default:
      return rounding === 'ROUND_UP';
  }
}

export const ROUNDINGS: ReadonlySet<unknown> = new Set(
  ['UP', 'DOWN', 'CEILING', 'FLOOR', 'HALF_UP', 'HALF_DOWN', 'HALF_EVEN', '05UP'].map((name) => `ROUND_${name}`),
);

/** The nearest decimal with the given exponent. */
export function rescaled({ isNegative, digits, exponent: old }: Finite, exponent: number, rounding: string): Rounded {
  if (exponent <= old) return { isNegative, digits: withZeros(digits, old - exponent), exponent, isInexact: false };
  const keptCount = digits.length - (exponent - old);
  const kept = keptCount > 0 ? digits.slice(0, keptCount) : '0';
  const dropped = keptCount < 0 ? `0${digits}` : digits.slice(keptCount);
  let end = dropped.length;
  while (end > 0 && dropped[end - 1] === '0') end--;
  if (end === 0) return { isNegative, digits: kept, exponent, isInexact: false };
  const half = Number(dropped[0]) - 5 || end - 1;
  const isAway = roundsAway(rounding, isNegative, Number(kept.at(-1)), half);
  return { isNegative, digits: isAway ? `${addInts(valueOf(kept), 1)}` : kept, exponent, isInexact: true };
}

/** The text of a decimal that is written without an exponent. */
export function plainText({ isNegative, digits, exponent }: Finite): string | undefined {
  if (exponent > 0 || exponent + digits.length <= -6) return undefined;
  const all = digits.padStart(1 - exponent, '0');
  return `${isNegative ? '-' : ''}${exponent === 0 ? all : `${all.slice(0, exponent)}.${all.slice(exponent)}`}`;
}

// The operations on doubles in which Python and JavaScript differ.
import {
  makeFloat,
  OverflowErrorType,
  PyComplex,
  raised,
  zeroDivisionError,
  type PyValue,
} from '../../objects/index.ts';
import { powerOfComplex } from './complex-arithmetic.ts';
import { powerOfTwo, productError, roundedPower } from './exponentials.ts';

export const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0);

const bits = new DataView(new ArrayBuffer(8));

/** The sign bit, which NaN has too. */
export function hasSignBit(value: number): boolean {
  bits.setFloat64(0, value);
  return bits.getInt8(0) < 0;
}

export const copySign = (size: number, sign: number): number => (hasSignBit(sign) ? -Math.abs(size) : Math.abs(size));

/** A finite double's size as `mantissa * 2**exponent`, exactly. */
export function decompose(value: number): [mantissa: bigint, exponent: number] {
  bits.setFloat64(0, Math.abs(value));
  const biased = bits.getUint16(0) >> 4;
  const fraction = bits.getBigUint64(0) & 0xfffffffffffffn;
  return biased === 0 ? [fraction, -1074] : [fraction | (1n << 52n), biased - 1075];
}

/** `value * 2**exponent`, rounded once. */
export function scaleByPowerOfTwo(value: number, exponent: number): number {
  let left = Math.max(-2200, Math.min(2200, exponent));
  for (; left > 1023; left -= 1023) value *= powerOfTwo(1023);
  // Stopping 53 bits short of the subnormals leaves all the rounding to the last step.
  for (; left < -1022; left += 969) value *= powerOfTwo(-969);
  return value * powerOfTwo(left);
}

export function moduloFloats(a: number, b: number): number {
  if (b === 0) throw zeroDivisionError('division by zero');
  const rest = a % b;
  if (rest === 0) return b < 0 ? -0 : 0;
  return rest < 0 !== b < 0 ? rest + b : rest;
}

export function floorDivideFloats(a: number, b: number): number {
  if (b === 0) throw zeroDivisionError('division by zero');
  const rest = a % b;
  const quotient = (a - rest) / b - (rest !== 0 && rest < 0 !== b < 0 ? 1 : 0);
  if (quotient === 0) return copySign(0, a / b);
  const whole = Math.floor(quotient);
  return quotient - whole > 0.5 ? whole + 1 : whole;
}

/** C's `pow`. The engine's can be off in the last place, which shows in results such as `10.0 ** 308`. */
export function realPower(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (exponent === 2) return base * base;
  if (exponent === 0.5 && base > 0) return Math.sqrt(base);
  if (base === 10 && Number.isInteger(exponent) && Math.abs(exponent) < 400) return Number(`1e${exponent}`);
  if (base === 2 && Number.isInteger(exponent)) return scaleByPowerOfTwo(1, exponent);
  const isModerate = Math.abs(base) > 1e-4 && Math.abs(base) < 1e4 && Math.abs(exponent) <= 64;
  return isModerate && Number.isInteger(exponent) ? wholePower(base, exponent) : roundedPower(base, exponent);
}

/** Repeated squaring in twice the precision, so that the result is rounded once. */
function wholePower(base: number, exponent: number): number {
  const count = Math.abs(exponent);
  let high = 1;
  let low = 0;
  for (let bit = 31 - Math.clz32(count); bit >= 0; bit--) {
    let product = high * high;
    low = productError(high, high, product) + 2 * high * low;
    if ((count >> bit) & 1) {
      high = product;
      product *= base;
      low = productError(high, base, product) + low * base;
    }
    high = product + low;
    low -= high - product;
  }
  if (exponent >= 0) return high;
  const inverse = 1 / high;
  const unit = inverse * high;
  return inverse + inverse * (1 - unit - productError(inverse, high, unit) - inverse * low);
}

export function powerOfFloats(base: number, exponent: number): PyValue {
  if (base === 0 && exponent < 0 && exponent > -Infinity) throw zeroDivisionError('zero to a negative power');
  const areFinite = Number.isFinite(base) && Number.isFinite(exponent);
  if (areFinite && base < 0 && !Number.isInteger(exponent))
    return powerOfComplex(new PyComplex(base, 0), new PyComplex(exponent, 0));
  const result = realPower(base, exponent);
  if (areFinite && !Number.isFinite(result)) throw raised(OverflowErrorType, 34, 'Numerical result out of range');
  return makeFloat(result);
}

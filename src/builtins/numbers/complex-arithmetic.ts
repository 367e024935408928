// Multiplying, dividing and raising complex numbers, keeping infinities as C11's Annex G asks.
import { overflowError, PyComplex, zeroDivisionError } from '../../objects/index.ts';
import { realExp, realLog } from './exponentials.ts';
import { copySign, realPower } from './float-arithmetic.ts';

export const isInfinite = (value: number): boolean => Math.abs(value) === Infinity;
export const hasInfinity = ({ real, imaginary }: PyComplex): boolean => isInfinite(real) || isInfinite(imaginary);
const isFinite = ({ real, imaginary }: PyComplex): boolean => Number.isFinite(real) && Number.isFinite(imaginary);
const isLost = ({ real, imaginary }: PyComplex): boolean => Number.isNaN(real) && Number.isNaN(imaginary);

const mapParts = ({ real, imaginary }: PyComplex, change: (part: number) => number): PyComplex =>
  new PyComplex(change(real), change(imaginary));
/** The direction of an infinite number. */
const direction = (z: PyComplex): PyComplex => mapParts(z, (part) => copySign(Number(isInfinite(part)), part));
const plainProduct = (z: PyComplex, w: PyComplex): PyComplex =>
  new PyComplex(z.real * w.real - z.imaginary * w.imaginary, z.real * w.imaginary + z.imaginary * w.real);
const conjugate = ({ real, imaginary }: PyComplex): PyComplex => new PyComplex(real, -imaginary);

export function multiplyComplex(z: PyComplex, w: PyComplex): PyComplex {
  const product = plainProduct(z, w);
  if (!isLost(product)) return product;
  const overflowed = [z.real, z.imaginary].some((a) => [w.real, w.imaginary].some((b) => isInfinite(a * b)));
  if (!overflowed && !hasInfinity(z) && !hasInfinity(w)) return product;
  const tame = (each: PyComplex): PyComplex =>
    hasInfinity(each) ? direction(each) : mapParts(each, (part) => (Number.isNaN(part) ? 0 : part));
  return mapParts(plainProduct(tame(z), tame(w)), (part) => part * Infinity);
}

/** Smith's method. With `isReal`, the dividend has no imaginary part, not even a signed zero. */
export function divideComplex(z: PyComplex, w: PyComplex, isReal = false): PyComplex {
  if (w.real === 0 && w.imaginary === 0) throw zeroDivisionError('division by zero');
  const isWide = Math.abs(w.real) >= Math.abs(w.imaginary);
  const ratio = isWide ? w.imaginary / w.real : w.real / w.imaginary;
  const scale = isWide ? w.real + w.imaginary * ratio : w.real * ratio + w.imaginary;
  const turn = isWide ? new PyComplex(1, -ratio) : new PyComplex(ratio, -1);
  const quotient = mapParts(
    isReal ? mapParts(turn, (part) => part * z.real) : plainProduct(z, turn),
    (part) => part / scale,
  );
  if (!isLost(quotient)) return quotient;
  if (hasInfinity(z) && isFinite(w) && !isReal)
    return mapParts(plainProduct(direction(z), conjugate(w)), (part) => part * Infinity);
  if (!hasInfinity(w) || !isFinite(z)) return quotient;
  const towards = conjugate(direction(w));
  return mapParts(isReal ? mapParts(towards, (part) => part * z.real) : plainProduct(z, towards), (part) => part * 0);
}

function wholePower(base: PyComplex, count: number): PyComplex {
  let result = new PyComplex(1, 0);
  for (let factor = base, left = Math.abs(count); left > 0; left >>= 1, factor = multiplyComplex(factor, factor)) {
    if (left & 1) result = multiplyComplex(result, factor);
  }
  return count > 0 ? result : divideComplex(new PyComplex(1, 0), result);
}

function generalPower({ real, imaginary }: PyComplex, exponent: PyComplex): PyComplex {
  const size = Math.hypot(real, imaginary);
  const angle = Math.atan2(imaginary, real);
  let length = realPower(size, exponent.real);
  let phase = angle * exponent.real;
  if (exponent.imaginary !== 0) {
    length *= realExp(-angle * exponent.imaginary);
    phase += exponent.imaginary * realLog(size);
  }
  return new PyComplex(length * Math.cos(phase), length * Math.sin(phase));
}

export function powerOfComplex(base: PyComplex, exponent: PyComplex): PyComplex {
  const isZero = base.real === 0 && base.imaginary === 0;
  if (isZero && (exponent.imaginary !== 0 || exponent.real < 0))
    throw zeroDivisionError('zero to a negative or complex power');
  const isWhole = exponent.imaginary === 0 && Number.isInteger(exponent.real) && Math.abs(exponent.real) <= 100;
  const result = isWhole
    ? wholePower(base, exponent.real)
    : isZero
      ? new PyComplex(0, 0)
      : generalPower(base, exponent);
  if (hasInfinity(result)) throw overflowError('complex exponentiation');
  return result;
}

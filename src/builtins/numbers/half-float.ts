// IEEE 754's 16-bit floats, as their bit patterns.
import { hasSignBit, scaleByPowerOfTwo } from './float-arithmetic.ts';

const INFINITE = 0x7c00;
const QUIET = 0x200;
/** Halfway from the largest half to the next power of two. */
const OVERFLOW_FROM = 65520;

/** The nearest half, or `undefined` for a finite double that is too large. */
export function doubleToHalf(value: number): number | undefined {
  const sign = hasSignBit(value) ? 0x8000 : 0;
  const size = Math.abs(value);
  if (!Number.isFinite(size)) return sign | INFINITE | (size === Infinity ? 0 : QUIET);
  if (size >= OVERFLOW_FROM) return undefined;
  const exponent = Math.max(0, 31 - Math.clz32(size * 2 ** 14));
  // Adding 2**52 rounds to an integer, ties to even. A carry out of the fraction lands in the exponent.
  return sign | ((exponent << 10) + (scaleByPowerOfTwo(size, 24 - exponent) + 2 ** 52 - 2 ** 52));
}

export function halfToDouble(bits: number): number {
  const exponent = (bits & INFINITE) >> 10;
  const fraction = bits & 0x3ff;
  let size = exponent === 0 ? fraction / 2 ** 24 : scaleByPowerOfTwo(fraction + 1024, exponent - 25);
  if (exponent === 31) size = fraction === 0 ? Infinity : NaN;
  return bits & 0x8000 ? -size : size;
}

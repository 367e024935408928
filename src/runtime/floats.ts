// The steps of arithmetic on raw doubles. NaN means "take the general path"; see compiler/floats.ts.
// These are small so that the engine inlines them.
import { floatType, PyFloat, type PyFrame, type PyValue } from '../objects/index.ts';

const EXACT_LIMIT = 2 ** 53;

export const { floor } = Math;

/** Room for the unboxed variables of a frame. */
export function makeFloats(): number[] {
  return [NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN];
}

const unbox = (value: PyValue): number => (value instanceof PyFloat && value.pyType === floatType ? value.value : NaN);

/** The double of an exact float. */
export function floatOf(value: PyValue): number {
  if (typeof value !== 'number') return unbox(value);
  return Math.floor(value) < value ? value : NaN;
}

/** The double of an exact float, or of an int that a double holds exactly. */
export function numberOf(value: PyValue): number {
  return typeof value === 'number' ? value : unbox(value);
}

/** The sum of what may be two ints is right unless it was rounded. */
export function exactSum(sum: number): number {
  return Math.abs(sum) < EXACT_LIMIT ? sum : NaN;
}

/** So is their product, but a zero has a sign only if it is a float. */
export function exactProduct(product: number): number {
  return Math.abs(product) < EXACT_LIMIT && (product !== 0 || 1 / product > 0) ? product : NaN;
}

export function quotient(dividend: number, divisor: number): number {
  return divisor === 0 ? NaN : dividend / divisor;
}

/** `**` raises OverflowError where `*` gives infinity. */
export function square(base: number): number {
  const result = base * base;
  return result < Infinity ? result : NaN;
}

/** One operator of a tree by the general path. Its site is set last, since its operands set theirs. */
export function operateAt(
  frame: PyFrame,
  site: number,
  operation: (a: PyValue, b: PyValue) => PyValue,
  a: PyValue,
  b: PyValue,
): PyValue {
  frame.site = site;
  return operation(a, b);
}

export function isSameFloat(a: PyValue, b: PyValue): boolean {
  return a === b || (!Number.isNaN(unbox(a)) && Object.is(unbox(a), unbox(b)));
}

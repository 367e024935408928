// The elementary functions of a complex number x + iy. The finite cases use the formulas of Kahan's
// "Branch Cuts for Complex Elementary Functions"; infinities and NaNs follow Annex G of the C standard.
import { isInfinite } from '../../builtins/numbers/complex-arithmetic.ts';
import { realExp, realLog } from '../../builtins/numbers/exponentials.ts';
import { copySign } from '../../builtins/numbers/float-arithmetic.ts';
import { overflowError, valueError, type PyBaseException } from '../../objects/index.ts';
import { norm } from '../math/exact.ts';

export type Parts = readonly [real: number, imaginary: number];
export type ComplexFunction = (x: number, y: number) => Parts;

export const domainError = (): PyBaseException => valueError('math domain error');
export const rangeError = (): PyBaseException => overflowError('math range error');

const HUGE = Number.MAX_VALUE / 4;
const TINY = 2 ** -1022;
/** Above this, `exp` alone may overflow although its product with a sine or a cosine does not. */
const HUGE_EXPONENT = Math.log(HUGE);
const UNDEFINED: Parts = [NaN, NaN];

const areFinite = (x: number, y: number): boolean => Number.isFinite(x) && Number.isFinite(y);
const hasInfinite = (x: number, y: number): boolean => isInfinite(x) || isInfinite(y);
const isHuge = (x: number, y: number): boolean => Math.abs(x) > HUGE || Math.abs(y) > HUGE || hasInfinite(x, y);
/** A NaN lends no sign. */
const signed = (size: number, sign: number): number => (Number.isNaN(sign) ? size : copySign(size, sign));
/** log(2 |z|), which the inverse functions approach far from zero. */
const logOfTwice = (x: number, y: number): number => Math.log(norm([x / 2, y / 2])) + 2 * Math.LN2;

export function sqrt(x: number, y: number): Parts {
  if (isInfinite(y)) return [Infinity, y];
  if (isInfinite(x)) return x > 0 ? [x, 0 * y] : [Math.abs(0 * y), signed(Infinity, y)];
  if (x === 0 && y === 0) return [0, y];
  const width = Math.abs(x);
  const height = Math.abs(y);
  const larger =
    width < TINY && height < TINY
      ? Math.sqrt(width * 2 ** 53 + norm([width * 2 ** 53, height * 2 ** 53])) / 2 ** 27
      : 2 * Math.sqrt(width / 8 + norm([width / 8, height / 8]));
  const smaller = height / (2 * larger);
  return x >= 0 ? [larger, copySign(smaller, y)] : [smaller, copySign(larger, y)];
}

function logOfSize(x: number, y: number): number {
  if (isHuge(x, y)) return Math.log(norm([x / 2, y / 2])) + Math.LN2;
  const larger = Math.max(Math.abs(x), Math.abs(y));
  const smaller = Math.min(Math.abs(x), Math.abs(y));
  if (larger < TINY) return Math.log(norm([x * 2 ** 53, y * 2 ** 53])) - 53 * Math.LN2;
  const size = norm([x, y]);
  return size >= 0.71 && size <= 1.73 ? Math.log1p((larger - 1) * (larger + 1) + smaller * smaller) / 2 : realLog(size);
}

export function log(x: number, y: number): Parts {
  if (x === 0 && y === 0) throw domainError();
  return [logOfSize(x, y), Math.atan2(y, x)];
}

/** `[across(x) cos y, up(x) sin y]`, for two functions that grow like `exp`. */
function turned(across: (x: number) => number, up: (x: number) => number, x: number, y: number): Parts {
  const isSplit = Math.abs(x) > HUGE_EXPONENT && Math.abs(across(x)) > 1;
  const reduced = isSplit ? x - Math.sign(x) : x;
  const rest = isSplit ? Math.E : 1;
  const real = Math.cos(y) * across(reduced) * rest;
  const imaginary = y === 0 ? y * signed(1, up(x)) : Math.sin(y) * up(reduced) * rest;
  if (Number.isFinite(x) && hasInfinite(real, imaginary)) throw rangeError();
  return [real, imaginary];
}

export function exp(x: number, y: number): Parts {
  if (Number.isFinite(y)) return turned(realExp, realExp, x, y);
  if (x === -Infinity) return [0, 0];
  if (isInfinite(y) && !Number.isNaN(x)) throw domainError();
  return x === Infinity ? [x, NaN] : UNDEFINED;
}

export function cosh(x: number, y: number): Parts {
  if (Number.isFinite(y)) return Number.isNaN(x) && y === 0 ? [x, 0] : turned(Math.cosh, Math.sinh, x, y);
  if (isInfinite(y) && !Number.isNaN(x)) throw domainError();
  return [isInfinite(x) ? Infinity : NaN, x === 0 ? 0 : NaN];
}

export function sinh(x: number, y: number): Parts {
  if (Number.isFinite(y)) return turned(Math.sinh, Math.cosh, x, y);
  if (isInfinite(y) && !Number.isNaN(x)) throw domainError();
  return [isInfinite(x) || x === 0 ? Math.abs(x) : NaN, NaN];
}

export function tanh(x: number, y: number): Parts {
  if (Math.abs(x) > HUGE_EXPONENT && (Number.isFinite(y) || isInfinite(x)))
    return [Math.sign(x), Number.isFinite(y) ? 4 * Math.sin(y) * Math.cos(y) * Math.exp(-2 * Math.abs(x)) : 0];
  if (isInfinite(y) && Number.isFinite(x)) throw domainError();
  if (!areFinite(x, y)) return [x === 0 ? x : NaN, y === 0 ? y : NaN];
  const slope = Math.tan(y);
  const height = Math.tanh(x);
  const secant = 1 / Math.cosh(x);
  const divisor = 1 + height * slope * (height * slope);
  return [(height * (1 + slope * slope)) / divisor, (slope / divisor) * secant * secant];
}

export function acos(x: number, y: number): Parts {
  if (isHuge(x, y)) return [Math.atan2(Math.abs(y), x), signed(logOfTwice(x, y), -y)];
  if (!areFinite(x, y)) return [x === 0 ? Math.PI / 2 : NaN, NaN];
  const [a, b] = sqrt(1 - x, -y);
  const [c, d] = sqrt(1 + x, y);
  return [2 * Math.atan2(a, c), Math.asinh(c * b - d * a)];
}

export function acosh(x: number, y: number): Parts {
  if (isHuge(x, y)) return [logOfTwice(x, y), Math.atan2(y, x)];
  if (!areFinite(x, y)) return [NaN, x === 0 ? Math.PI / 2 : NaN];
  const [a, b] = sqrt(x - 1, y);
  const [c, d] = sqrt(x + 1, y);
  return [Math.asinh(a * c + b * d), 2 * Math.atan2(b, c)];
}

export function asinh(x: number, y: number): Parts {
  if (isHuge(x, y)) return [signed(logOfTwice(x, y), x), Math.atan2(y, Math.abs(x))];
  if (!areFinite(x, y)) return [NaN, y === 0 ? y : NaN];
  const [a, b] = sqrt(1 + y, -x);
  const [c, d] = sqrt(1 - y, x);
  return [Math.asinh(a * d - c * b), Math.atan2(y, a * c - b * d)];
}

export function atanh(x: number, y: number): Parts {
  const quarterTurn = Number.isNaN(y) ? y : copySign(Math.PI / 2, y);
  if (hasInfinite(x, y)) return [signed(0, x), quarterTurn];
  if (!areFinite(x, y)) return [x === 0 ? x : NaN, NaN];
  if (x < 0) {
    const [real, imaginary] = atanh(-x, -y);
    return [-real, -imaginary];
  }
  const height = Math.abs(y);
  if (Math.max(x, height) > Math.sqrt(HUGE)) {
    const half = norm([x / 2, y / 2]);
    return [x / 4 / half / half, quarterTurn];
  }
  if (x === 1 && y === 0) throw domainError();
  if (x === 1 && height < Math.sqrt(TINY))
    return [-Math.log(Math.sqrt(height) / Math.sqrt(norm([height, 2]))), copySign(Math.atan2(2, -height) / 2, y)];
  return [Math.log1p((4 * x) / ((1 - x) * (1 - x) + y * y)) / 4, -Math.atan2(-2 * y, (1 - x) * (1 + x) - y * y) / 2];
}

/** The circular function `-i f(iz)` for an odd hyperbolic function `f`. */
export function circular(hyperbolic: ComplexFunction): ComplexFunction {
  return (x, y) => {
    const [real, imaginary] = hyperbolic(-y, x);
    return [imaginary, -real];
  };
}

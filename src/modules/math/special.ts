// The special functions that JavaScript lacks: gamma and the error function.
import { productError } from '../../builtins/numbers/exponentials.ts';

const SQRT_PI = 1.772453850905516;
const LOG_SQRT_TWO_PI = 0.9189385332046728;
/** The terms of Stirling's series, which is exact to a double from `STIRLING_FROM` up. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156, -3617 / 122400];
const STIRLING_FROM = 10;

const stirlingTail = (x: number): number => STIRLING.reduceRight((sum, term) => sum / (x * x) + term, 0) / x;

/** sin(pi * x), exact at the multiples of a half. */
function sinePi(x: number): number {
  const nearest = Math.round(x);
  return Math.sin(Math.PI * (x - nearest)) * (nearest % 2 === 0 ? 1 : -1);
}

/** gamma(x) for a positive x, as two factors so that the reflection formula does not overflow early. */
function gammaFactors(x: number): [number, number] {
  const steps = Math.max(0, Math.ceil(STIRLING_FROM - x));
  let divisor = 1;
  for (let i = 0; i < steps; i++) divisor *= x + i;
  const raised = x + steps;
  // What the addition rounded away is put back through the derivative.
  const correction = 1 + (x - (raised - steps)) * (Math.log(raised) - 0.5 / raised);
  const root = raised ** (raised / 2 - 0.25);
  return [
    (root * Math.exp(-raised) * 2.5066282746310007 * Math.exp(stirlingTail(raised)) * correction) / divisor,
    root,
  ];
}

export function gamma(x: number): number {
  if (Number.isNaN(x) || x === Infinity) return x;
  if (x <= 0 && Math.floor(x) === x) return NaN;
  if (Math.abs(x) < 1e-20) return 1 / x;
  if (Math.abs(x) > 200) return x > 0 ? Infinity : 0 / sinePi(x);
  if (x > 0 && Number.isInteger(2 * x) && x < 24) {
    let product = Number.isInteger(x) ? 1 : SQRT_PI;
    for (let factor = x - 1; factor > 0; factor--) product *= factor;
    return product;
  }
  const [first, second] = gammaFactors(Math.abs(x));
  return x > 0 ? first * second : -Math.PI / sinePi(x) / x / first / second;
}

export function logGamma(x: number): number {
  if (!Number.isFinite(x)) return Math.abs(x);
  if (x <= 0 && Math.floor(x) === x) return NaN;
  if (Math.abs(x) < 1e-20) return -Math.log(Math.abs(x));
  if (Math.abs(x) < STIRLING_FROM) return Math.log(Math.abs(gamma(x)));
  if (x < 0) return Math.log(Math.PI / Math.abs(sinePi(x))) - Math.log(-x) - logGamma(-x);
  return (x - 0.5) * (Math.log(x) - 1) - 0.5 + LOG_SQRT_TWO_PI + stirlingTail(x);
}

/** exp(-x * x), without the error of rounding the square. */
function gaussian(x: number): number {
  const square = x * x;
  return Math.exp(-square) * (1 - productError(x, x, square));
}

const SERIES_BELOW = 1;

function errorSeries(x: number): number {
  let sum = 0;
  for (let n = 30; n >= 0; n--) sum = 1 / (2 * n + 1) - (sum * x * x) / (n + 1);
  return (2 * x * sum) / SQRT_PI;
}

/** erfc of a positive x, by its continued fraction. */
function errorTail(x: number): number {
  if (x > 30) return 0;
  let fraction = x;
  for (let n = Math.ceil(20 + 250 / (x * x)); n > 0; n--) fraction = x + n / 2 / fraction;
  return gaussian(x) / (fraction * SQRT_PI);
}

export function errorFunction(x: number): number {
  return Math.abs(x) >= SERIES_BELOW ? Math.sign(x) * (1 - errorTail(Math.abs(x))) : errorSeries(x);
}

export function complementaryErrorFunction(x: number): number {
  return x >= SERIES_BELOW ? errorTail(x) : x <= -SERIES_BELOW ? 2 - errorTail(-x) : 1 - errorSeries(x);
}

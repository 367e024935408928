// exp, log and pow that are almost always rounded correctly, as the C libraries' are. The engine's own
// differ from those in the last place several times in a hundred, which shows in what programs print.
// Each reduces its argument by a table, and carries the leading terms in two doubles.

const STEPS = 128;
/** ln 2 in two parts. The first is short, so that its multiples are exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
/** Beyond this the results near the ends of the range, which are left to the engine. */
const MAX_EXPONENT = 700;
const SPLITTER = 2 ** 27 + 1;

const bits = new DataView(new ArrayBuffer(8));

export function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** What rounding took from `product`, which is `a * b`. */
export function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** What rounding took from `sum`, which is `a + b`. */
function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

// The tables hold pairs of doubles. Each pair is worked out in fixed point when it is first needed.
const POINT = 100n;
const powers = new Float64Array(2 * STEPS).fill(NaN);
const logarithms = new Float64Array(4 * STEPS).fill(NaN);

function record(table: Float64Array, index: number, fixed: bigint): void {
  const high = Number(fixed);
  table[2 * index] = high * powerOfTwo(-Number(POINT));
  table[2 * index + 1] = Number(fixed - BigInt(high)) * powerOfTwo(-Number(POINT));
}

/** log(top / bottom), by the series for atanh. */
function fixedLog(top: number, bottom: number): bigint {
  const [difference, total] = [BigInt(top - bottom), BigInt(top + bottom)];
  let sum = 0n;
  for (let n = 1n, term = (difference << POINT) / total; term !== 0n; n += 2n) {
    sum += term / n;
    term = (term * difference ** 2n) / total ** 2n;
  }
  return 2n * sum;
}

function fixedPowerOfTwo(step: number): bigint {
  const exponent = (fixedLog(2, 1) * BigInt(step)) / BigInt(STEPS);
  let sum = 0n;
  for (let n = 1n, term = 1n << POINT; term !== 0n; term = ((term * exponent) >> POINT) / n++) sum += term;
  return sum;
}

function expOfPair(high: number, low: number): number {
  const steps = Math.floor(high * (STEPS / Math.LN2) + 0.5) | 0;
  const r = high - steps * (LN2_HIGH / STEPS) + (low - steps * (LN2_LOW / STEPS));
  const index = steps & (STEPS - 1);
  if (Number.isNaN(powers[2 * index])) record(powers, index, fixedPowerOfTwo(index));
  const leading = powers[2 * index]!;
  const growth = r + r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720)))));
  return (leading + (powers[2 * index + 1]! + leading * growth)) * powerOfTwo((steps - index) / STEPS);
}

export function realExp(x: number): number {
  return Math.abs(x) < MAX_EXPONENT ? expOfPair(x, 0) : Math.exp(x);
}

/** The second part of what `logAsPair` last returned. */
const logTail = new Float64Array(1);

const isOrdinary = (x: number): boolean => x > 1e-300 && x < 1e300;

function logAsPair(x: number): number {
  bits.setFloat64(0, x * Math.SQRT2);
  const exponent = (bits.getUint16(0) >> 4) - 1023;
  const fraction = x * powerOfTwo(-exponent);
  const index = (fraction * STEPS + 0.5) | 0;
  if (Number.isNaN(logarithms[2 * index])) record(logarithms, index, fixedLog(index, STEPS));
  // x is 2**exponent * pivot * (1 + u).
  const pivot = index / STEPS;
  const u = (fraction - pivot) / pivot;
  const uLow = (fraction - pivot - u * pivot - productError(u, pivot, u * pivot)) / pivot;
  const square = u * u;
  const series = 1 / 3 - u * (1 / 4 - u * (1 / 5 - u * (1 / 6 - u * (1 / 7 - u * (1 / 8 - u * (1 / 9))))));
  const known = exponent * LN2_HIGH + logarithms[2 * index]!;
  const linear = known + u;
  const rough = linear - square / 2;
  const rest =
    sumError(exponent * LN2_HIGH, logarithms[2 * index]!, known) +
    sumError(known, u, linear) +
    sumError(linear, -square / 2, rough) +
    (exponent * LN2_LOW + logarithms[2 * index + 1]!) +
    (uLow * (1 - u) - productError(u, u, square) / 2 + square * u * series);
  const high = rough + rest;
  logTail[0] = rough - high + rest;
  return high;
}

export function realLog(x: number): number {
  return isOrdinary(x) ? logAsPair(x) : Math.log(x);
}

/** `base ** exponent`, where a negative base with a fractional exponent gives NaN. */
export function roundedPower(base: number, exponent: number): number {
  const size = Math.abs(base);
  if (!isOrdinary(size) || !(Math.abs(exponent) < 1e100) || (base < 0 && !Number.isInteger(exponent)))
    return base ** exponent;
  const logarithm = logAsPair(size);
  const high = logarithm * exponent;
  if (Math.abs(high) >= MAX_EXPONENT) return base ** exponent;
  const result = expOfPair(high, productError(logarithm, exponent, high) + logTail[0]! * exponent);
  return base < 0 && exponent % 2 !== 0 ? -result : result;
}

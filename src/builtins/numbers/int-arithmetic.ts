// Arithmetic on ints of any size. Each operation stays in doubles while they give the exact answer.
import {
  intToDouble,
  makeFloat,
  makeInt,
  makeTuple,
  overflowError,
  state,
  tick,
  valueError,
  zeroDivisionError,
  type PyInt,
  type PyValue,
} from '../../objects/index.ts';
import { productError } from './exponentials.ts';
import { powerOfFloats, scaleByPowerOfTwo } from './float-arithmetic.ts';

/** The engine's bigints end here. */
export const MAX_BITS = 2 ** 30;
/** One multiplication cannot be interrupted, so under a time limit ints stay where it is brief. */
const MAX_BITS_UNDER_LIMITS = 2 ** 23;
const WORD = 2 ** 32;
const LARGE = 1n << 4096n;

export function bitLength(value: PyInt): number {
  if (typeof value === 'number') {
    const size = Math.abs(value);
    return size < WORD ? 32 - Math.clz32(size) : 64 - Math.clz32(size / WORD);
  }
  const size = value < 0n ? -value : value;
  const rough = Math.log2(Number(size));
  if (rough < Infinity) {
    // The logarithm is only near, so the top bits are counted exactly.
    const dropped = Math.max(0, Math.floor(rough) - 20);
    return dropped + 32 - Math.clz32(Number(size >> BigInt(dropped)));
  }
  // A shift costs only as much as it leaves, so the search comes down from above.
  let dropped = 1024;
  while (BigInt.asUintN(2 * dropped, size) !== size) dropped *= 2;
  for (let step = dropped / 2; step >= 512; step /= 2) if (size >> BigInt(dropped + step) !== 0n) dropped += step;
  return dropped + bitLength(makeInt(size >> BigInt(dropped)));
}

function onesInWord(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function bitCount(value: PyInt): number {
  if (typeof value === 'number') return onesInWord(Math.abs(value) | 0) + onesInWord((Math.abs(value) / WORD) | 0);
  const digits = (value < 0n ? -value : value).toString(16);
  let count = 0;
  for (let i = 0; i < digits.length; i += 8) count += onesInWord(parseInt(digits.slice(i, i + 8), 16) | 0);
  return count;
}

function checkSize(bits: number): void {
  if (bits > (state.interpreter.hasLimits ? MAX_BITS_UNDER_LIMITS : MAX_BITS))
    throw overflowError('too many digits in integer');
  tick(bits / 64);
}

export function addInts(a: PyInt, b: PyInt): PyInt {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a + b) <= Number.MAX_SAFE_INTEGER) return a + b;
  return makeInt(BigInt(a) + BigInt(b));
}

export function subtractInts(a: PyInt, b: PyInt): PyInt {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= Number.MAX_SAFE_INTEGER) return a - b;
  return makeInt(BigInt(a) - BigInt(b));
}

export function multiplyInts(a: PyInt, b: PyInt): PyInt {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a * b) <= Number.MAX_SAFE_INTEGER) return a * b + 0;
  if (typeof a === 'bigint' && state.interpreter.hasLimits && (a > LARGE || a < -LARGE))
    checkSize(bitLength(a) + bitLength(b));
  return makeInt(BigInt(a) * BigInt(b));
}

export function moduloInts(a: PyInt, b: PyInt): PyInt {
  if (b === 0) throw zeroDivisionError('division by zero');
  if (typeof a === 'number' && typeof b === 'number') {
    const rest = a % b;
    return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0;
  }
  const divisor = BigInt(b);
  const rest = BigInt(a) % divisor;
  return makeInt(rest !== 0n && rest < 0n !== divisor < 0n ? rest + divisor : rest);
}

const SHORT_QUOTIENT_BITS = 1024;

/**
 * The quotient of two long numbers of about one length, from their top bits. The engine's division takes as long for
 * this as for a long quotient.
 */
function shortQuotient(dividend: bigint, divisor: bigint): bigint | undefined {
  const dropped = BigInt(bitLength(divisor) - 2 * SHORT_QUOTIENT_BITS);
  const [top, bottom] = [dividend >> dropped, divisor >> dropped];
  if (top >> BigInt(3 * SHORT_QUOTIENT_BITS - 2) !== 0n) return undefined;
  // The true quotient lies between these two, which seldom differ.
  const [least, most] = [top / (bottom + 1n), (top + 1n) / bottom];
  return least === most || most * divisor > dividend ? least : most;
}

export function floorDivideInts(a: PyInt, b: PyInt): PyInt {
  if (b === 0) throw zeroDivisionError('division by zero');
  // No quotient of safe integers is near enough to a whole number to be rounded onto it.
  if (typeof a === 'number' && typeof b === 'number') return Math.floor(a / b) + 0;
  const dividend = BigInt(a);
  const divisor = BigInt(b);
  const short = divisor > LARGE && dividend >= 0n ? shortQuotient(dividend, divisor) : undefined;
  if (short !== undefined) return makeInt(short);
  const quotient = dividend / divisor;
  return makeInt(a < 0 !== b < 0 && quotient * divisor !== dividend ? quotient - 1n : quotient);
}

export function divideWithRest(a: PyInt, b: PyInt): PyValue {
  const quotient = floorDivideInts(a, b);
  // For bigints a second division would cost more than multiplying back.
  return makeTuple([quotient, typeof a === 'number' ? moduloInts(a, b) : makeInt(a - BigInt(quotient) * BigInt(b))]);
}

/** The nearest integer to `value / 2**bits`, with ties to even. `value` is not negative. */
export function shiftRounding(value: bigint, bits: bigint): bigint {
  const kept = value >> bits;
  const twiceRest = (value - (kept << bits)) << 1n;
  return twiceRest > 1n << bits || (twiceRest === 1n << bits && kept & 1n) ? kept + 1n : kept;
}

/** The double nearest to `a / b`, which are both positive. It may be infinite. */
export function nearestQuotient(a: bigint, b: bigint): number {
  // Three bits more than a double holds, the last of which records any remainder.
  const exponent = Math.max(bitLength(a) - bitLength(b), -1021) - 56;
  const [dividend, divisor] = exponent < 0 ? [a << BigInt(-exponent), b] : [a, b << BigInt(exponent)];
  const quotient = (dividend / divisor) | (dividend % divisor === 0n ? 0n : 1n);
  const extra = Math.max(bitLength(quotient) - 53, -1074 - exponent);
  return scaleByPowerOfTwo(Number(shiftRounding(quotient, BigInt(extra))), exponent + extra);
}

export function divideInts(a: PyInt, b: PyInt): PyValue {
  if (b === 0) throw zeroDivisionError('division by zero');
  if (typeof a === 'number' && typeof b === 'number') return makeFloat(a / b);
  const size = a === 0 ? 0 : nearestQuotient(BigInt(a < 0 ? -a : a), BigInt(b < 0 ? -b : b));
  if (size === Infinity) throw overflowError('integer division result too large for a float');
  return makeFloat(a < 0 !== b < 0 ? -size : size);
}

export function powerInts(a: PyInt, b: PyInt): PyValue {
  if (b < 0) return powerOfFloats(intToDouble(a), intToDouble(b));
  if (a === 0 || a === 1 || a === -1) return b === 0 ? 1 : a === -1 && moduloInts(b, 2) === 0 ? 1 : a;
  if (typeof a === 'number' && typeof b === 'number' && b < 54) {
    let result = 1;
    for (let i = 0; i < b; i++) result *= a;
    if (Math.abs(result) <= Number.MAX_SAFE_INTEGER) return result;
  }
  checkSize(Math.min(bitLength(a), Math.log2(Math.abs(Number(a)))) * Number(b));
  return makeInt(BigInt(a) ** BigInt(b));
}

function inverseModulo(value: bigint, modulus: bigint): bigint {
  let [factor, nextFactor, rest, nextRest] = [1n, 0n, value, modulus];
  while (nextRest !== 0n) {
    const quotient = rest / nextRest;
    [factor, nextFactor, rest, nextRest] = [
      nextFactor,
      factor - quotient * nextFactor,
      nextRest,
      rest - quotient * nextRest,
    ];
  }
  if (rest !== 1n) throw valueError('base is not invertible for the given modulus');
  return factor;
}

/** Below this modulus, a product and its reduction are exact in pairs of doubles. */
export const SMALL_MODULUS = 2 ** 50;

export function multiplyModulo(a: number, b: number, modulus: number): number {
  const product = a * b;
  // The quotient may be out by one, which the last line mends.
  const quotient = Math.floor(product / modulus);
  const multiple = quotient * modulus;
  const rest = product - multiple + (productError(a, b, product) - productError(quotient, modulus, multiple));
  return rest < 0 ? rest + modulus : rest >= modulus ? rest - modulus : rest;
}

function smallPowerModulo(base: number, exponent: number, modulus: number): number {
  let result = 1;
  for (let factor = base, left = exponent; left > 0; left = Math.floor(left / 2)) {
    if (left & 1) result = multiplyModulo(result, factor, modulus);
    factor = multiplyModulo(factor, factor, modulus);
  }
  return result;
}

/** Takes the exponent a hexadecimal digit at a time, which saves half of the multiplications that are not squarings. */
function largePowerModulo(base: bigint, exponent: PyInt, modulus: bigint): bigint {
  const cost = 4 + bitLength(modulus) / 4;
  const powers = [1n];
  let result = 1n;
  for (const character of exponent.toString(16)) {
    tick(cost);
    const digit = parseInt(character, 16);
    while (powers.length <= digit) powers.push((powers.at(-1)! * base) % modulus);
    if (result !== 1n) for (let i = 0; i < 4; i++) result = (result * result) % modulus;
    if (digit > 0) result = (result * powers[digit]!) % modulus;
  }
  return result;
}

export function powerModulo(base: PyInt, exponent: PyInt, modulus: PyInt): PyInt {
  if (modulus === 0) throw valueError('pow() 3rd argument cannot be 0');
  const size = modulus < 0 ? -modulus : modulus;
  if (size === 1) return 0;
  let factor = moduloInts(base, size);
  if (exponent < 0) factor = moduloInts(makeInt(inverseModulo(BigInt(factor), BigInt(size))), size);
  const count = exponent < 0 ? -exponent : exponent;
  const result =
    size < SMALL_MODULUS && typeof count === 'number'
      ? smallPowerModulo(factor as number, count, size as number)
      : makeInt(largePowerModulo(BigInt(factor), count, BigInt(size)));
  return modulus < 0 ? moduloInts(result, modulus) : result;
}

export function shiftLeft(a: PyInt, b: PyInt): PyInt {
  if (b < 0) throw valueError('negative shift count');
  if (a === 0) return 0;
  if (typeof a === 'number' && typeof b === 'number' && b < 53 && Math.abs(a) * 2 ** b <= Number.MAX_SAFE_INTEGER)
    return a * 2 ** b;
  checkSize(Number(b));
  return makeInt(BigInt(a) << BigInt(b));
}

export function shiftRight(a: PyInt, b: PyInt): PyInt {
  if (b < 0) throw valueError('negative shift count');
  if (b > MAX_BITS || (typeof a === 'number' && b > 53)) return a < 0 ? -1 : 0;
  return typeof a === 'number' ? Math.floor(a / 2 ** (b as number)) : makeInt(a >> BigInt(b));
}

// A safe integer is worked on as two words. JavaScript's operators take the low one by themselves.
const high = (value: number): number => Math.floor(value / WORD);

function joinWords(upper: number, lower: number): PyInt {
  const joined = upper * WORD + (lower >>> 0);
  return joined === -(2 ** 53) ? BigInt(joined) : joined;
}

export function andInts(a: PyInt, b: PyInt): PyInt {
  return typeof a === 'number' && typeof b === 'number'
    ? joinWords(high(a) & high(b), a & b)
    : makeInt(BigInt(a) & BigInt(b));
}

export function orInts(a: PyInt, b: PyInt): PyInt {
  return typeof a === 'number' && typeof b === 'number'
    ? joinWords(high(a) | high(b), a | b)
    : makeInt(BigInt(a) | BigInt(b));
}

export function xorInts(a: PyInt, b: PyInt): PyInt {
  return typeof a === 'number' && typeof b === 'number'
    ? joinWords(high(a) ^ high(b), a ^ b)
    : makeInt(BigInt(a) ^ BigInt(b));
}

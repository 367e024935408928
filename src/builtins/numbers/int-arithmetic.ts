// Arithmetic on ints of any size. Each operation stays in doubles while they give the exact answer.
import {
  intToDouble,
  makeFloat,
  makeInt,
  overflowError,
  state,
  tick,
  valueError,
  zeroDivisionError,
  type PyInt,
  type PyValue,
} from '../../objects/index.ts';
import { powerOfFloats, scaleByPowerOfTwo } from './float-arithmetic.ts';

/** The engine's bigints end here. */
const MAX_BITS = 2 ** 30;
/** One multiplication cannot be interrupted, so under a time limit ints stay where it is brief. */
const MAX_BITS_UNDER_LIMITS = 2 ** 23;
const WORD = 2 ** 32;
const LARGE = 1n << 4096n;

export function bitLength(value: PyInt): number {
  if (typeof value === 'number') {
    const size = Math.abs(value);
    return size < WORD ? 32 - Math.clz32(size) : 64 - Math.clz32(size / WORD);
  }
  const digits = (value < 0n ? -value : value).toString(16);
  return digits.length * 4 - (Math.clz32(parseInt(digits[0]!, 16)) - 28);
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

export function floorDivideInts(a: PyInt, b: PyInt): PyInt {
  if (b === 0) throw zeroDivisionError('division by zero');
  // No quotient of safe integers is near enough to a whole number to be rounded onto it.
  if (typeof a === 'number' && typeof b === 'number') return Math.floor(a / b) + 0;
  const [dividend, divisor] = [BigInt(a), BigInt(b)];
  const quotient = dividend / divisor;
  return makeInt(a < 0 !== b < 0 && quotient * divisor !== dividend ? quotient - 1n : quotient);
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
  checkSize((bitLength(a) - 1) * Number(b));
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

export function powerModulo(base: PyInt, exponent: PyInt, modulus: PyInt): PyInt {
  if (modulus === 0) throw valueError('pow() 3rd argument cannot be 0');
  const size = BigInt(modulus < 0 ? -modulus : modulus);
  let factor = BigInt(moduloInts(base, makeInt(size)));
  if (exponent < 0 && size > 1n) factor = inverseModulo(factor, size);
  const cost = 1 + bitLength(size) / 16;
  let result = 1n;
  for (const bit of (exponent < 0 ? -exponent : exponent).toString(2)) {
    tick(cost);
    result = (result * result) % size;
    if (bit === '1') result = (result * factor) % size;
  }
  return moduloInts(makeInt(result), modulus);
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

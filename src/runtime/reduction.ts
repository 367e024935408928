// `(a * b + c) & mask` and `(a * b + c) % modulus` on ints, as hashes and random generators have them,
// worked out without the long product. See compiler/reduction.ts.
import { addInts, multiplyInts, multiplyModulo, SMALL_MODULUS } from '../builtins/numbers/int-arithmetic.ts';
import type { PyInt, PyValue } from '../objects/index.ts';
import { bitAnd, modulo } from './arithmetic.ts';

const WORD = 2 ** 32;
const WIDE_MASK = 2n ** 64n - 1n;

// The engine turns arithmetic between the elements of such an array into machine instructions.
const wide = new BigUint64Array(2);
const halves = new Int32Array(wide.buffer);
const LOW = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 0 : 1;
const HIGH = 1 - LOW;

function load(index: number, value: PyInt): void {
  if (typeof value === 'bigint') wide[index] = value;
  else {
    halves[2 * index + LOW] = value;
    halves[2 * index + HIGH] = Math.floor(value / WORD);
  }
}

/** The low 64 bits of `a * b + c`, in `wide[0]`. */
function multiplyWide(a: PyInt, b: PyInt, c: PyInt): void {
  load(0, a);
  load(1, b);
  wide[0] = BigInt.asUintN(64, wide[0]! * wide[1]!);
  load(1, c);
  wide[0] = BigInt.asUintN(64, wide[0]! + wide[1]!);
}

function wideResult(): PyInt {
  return halves[HIGH]! >>> 21 === 0 ? halves[HIGH]! * WORD + (halves[LOW]! >>> 0) : wide[0]!;
}

export const multiplyAdd = (a: PyInt, b: PyInt, c: PyInt): PyInt => addInts(multiplyInts(a, b), c);

export function maskProduct(a: PyInt, b: PyInt, c: PyInt, mask: PyValue): PyValue {
  if (typeof mask === 'number' && mask >>> 0 === mask) {
    if (typeof a === 'number' && typeof b === 'number' && typeof c === 'number')
      return ((Math.imul(a, b) + (c | 0)) & mask) >>> 0;
  } else if (typeof mask === 'bigint' ? mask < 0n || mask > WIDE_MASK : !isNatural(mask)) {
    return bitAnd(multiplyAdd(a, b, c), mask);
  }
  multiplyWide(a, b, c);
  load(1, mask as PyInt);
  halves[0]! &= halves[2]!;
  halves[1]! &= halves[3]!;
  return wideResult();
}

const isNatural = (value: PyValue): value is number => typeof value === 'number' && value >= 0 && value % 1 === 0;

export function reduceProduct(a: PyInt, b: PyInt, c: PyInt, modulus: PyValue): PyValue {
  if (typeof modulus === 'bigint' && modulus === WIDE_MASK + 1n) {
    multiplyWide(a, b, c);
    return wideResult();
  }
  if (isNatural(modulus) && modulus > 0 && modulus < SMALL_MODULUS) {
    if (modulus <= WORD && (modulus & (modulus - 1)) === 0) return maskProduct(a, b, c, modulus - 1);
    if (typeof a === 'number' && typeof b === 'number' && typeof c === 'number' && a >= 0 && b >= 0 && c >= 0) {
      const sum =
        multiplyModulo(a < modulus ? a : a % modulus, b < modulus ? b : b % modulus, modulus) +
        (c < modulus ? c : c % modulus);
      const rest = sum < modulus ? sum : sum - modulus;
      return (rest | 0) === rest ? rest | 0 : rest;
    }
  }
  return modulo(multiplyAdd(a, b, c), modulus);
}

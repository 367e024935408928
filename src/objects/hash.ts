// Hashing. Python's hashes have 64 bits, which no JavaScript number holds, so the work is done on
// halves: `hashLow` returns the low word, which is all that a table needs, and leaves the high one
// in `hashState`. Numbers and tuples hash as in 64-bit CPython.
import { objectType, tupleType, typeOf } from './core-types.ts';
import type { PyInt, PyObject, PyValue } from './object.ts';
import { enterRecursion, leaveRecursion } from './state.ts';
import { makeInt, type PyTuple } from './values.ts';

const MODULUS = (1n << 61n) - 1n;
const WORD = 2 ** 32;

export const hashState = { high: 0 };

export function hashOfText(text: string): number {
  let mixed = 0;
  for (let i = 0; i < text.length; i++) mixed = Math.imul(mixed ^ text.charCodeAt(i), 0x01000193) + 0x9e37;
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

export function hashOfInt(value: PyInt): PyInt {
  const reduced = typeof value === 'number' ? value : makeInt(value % MODULUS);
  return reduced === -1 ? -2 : reduced;
}

/** The hash of any double but NaN, which hashes by identity. */
export function hashOfFloat(value: number): PyInt {
  if (!Number.isFinite(value)) return value > 0 ? 314159 : -314159;
  let halvings = 0;
  for (; !Number.isInteger(value); halvings += 8) value *= 256;
  // 2**61 is 1 in this modulus, so dividing by a power of two is a shift the other way.
  return hashOfInt(BigInt(value) << BigInt((61 - (halvings % 61)) % 61));
}

const IDENTITY = Symbol('identity');
type Identified = PyObject & { [IDENTITY]?: number };
const identities = new WeakMap<PyObject, number>();
let lastIdentity = 0x1000000;

/** A number that no other object has; `id` is sixteen times it. */
export function identityOf(object: PyObject): number {
  // A WeakMap is slow to fill, but keeps each built-in layout to one shape. Plain instances vary in shape anyway.
  if (object.pyType.layout === objectType.layout) return ((object as Identified)[IDENTITY] ??= lastIdentity += 3);
  let identity = identities.get(object);
  if (identity === undefined) identities.set(object, (identity = lastIdentity += 3));
  return identity;
}

function split(value: PyInt): number {
  if (typeof value === 'number') {
    hashState.high = Math.floor(value / WORD) | 0;
    return value | 0;
  }
  hashState.high = Number(BigInt.asIntN(32, value >> 32n));
  return Number(BigInt.asIntN(32, value));
}

/** The hash whose low word was just returned. */
export function joinHash(low: number): PyInt {
  const { high } = hashState;
  return Math.abs(high) < 0x1fffff ? high * WORD + (low >>> 0) : makeInt((BigInt(high) << 32n) | BigInt(low >>> 0));
}

/** The high word of a 64-bit product. */
function productHigh(high: number, low: number, byHigh: number, byLow: number): number {
  // The double product is off by far less than 2**31, so rounding recovers the carry exactly.
  const carry = Math.round(((low >>> 0) * byLow - (Math.imul(low, byLow) >>> 0)) / WORD);
  return (carry + Math.imul(high, byLow) + Math.imul(low, byHigh)) | 0;
}

/** The low word of a tuple's hash: xxHash64 over the hashes of its items. */
export function hashLowOfItems(items: readonly PyValue[]): number {
  let high = 0x27d4eb2f;
  let low = 0x165667c5;
  for (let i = 0; i < items.length; i++) {
    const lane = hashLow(items[i]!);
    const sum = (low >>> 0) + (Math.imul(lane, 0x27d4eb4f) >>> 0);
    high = (high + productHigh(hashState.high, lane, 0xc2b2ae3d, 0x27d4eb4f) + (sum >= WORD ? 1 : 0)) | 0;
    const turnedHigh = (high << 31) | (sum >>> 1);
    const turnedLow = (sum << 31) | (high >>> 1);
    high = productHigh(turnedHigh, turnedLow, 0x9e3779b1, 0x85ebca87);
    low = Math.imul(turnedLow, 0x85ebca87);
  }
  const sum = (low >>> 0) + ((items.length ^ 0x165667c5 ^ 3527539) >>> 0);
  hashState.high = (high + 0x27d4eb2f + (sum >= WORD ? 1 : 0)) | 0;
  return sum | 0;
}

export function hashLow(value: PyValue): number {
  if (typeof value === 'number' && (value | 0) === value) {
    hashState.high = value >> 31;
    return value === -1 ? -2 : value;
  }
  if (typeof value === 'string') {
    hashState.high = 0;
    return hashOfText(value);
  }
  const type = typeOf(value);
  if (type !== tupleType) return split(type.slots.__hash__!(value));
  enterRecursion(' while hashing');
  try {
    return hashLowOfItems((value as PyTuple).items);
  } finally {
    leaveRecursion();
  }
}

export function hash(value: PyValue): PyInt {
  return joinHash(hashLow(value));
}

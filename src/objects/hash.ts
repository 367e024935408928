// Hashing. Python's hashes have 64 bits, which no JavaScript number holds, so the work is done on
// halves: `hashLow` returns the low word, which is all that a table needs, and leaves the high one
// in `hashState`. Numbers and tuples hash as in 64-bit CPython.
import { objectType, tupleType, typeOf } from './core-types.ts';
import type { PyInt, PyObject, PyValue } from './object.ts';
import { enterRecursion, leaveRecursion } from './state.ts';
import { HASHES_BY_IDENTITY, traitsOf } from './traits.ts';
import { makeInt, type PyTuple } from './values.ts';

const MODULUS = (1n << 61n) - 1n;
const WORD = 2 ** 32;

export const hashState = { high: 0 };

const LONG_TEXT = 48;
const MAX_REMEMBERED_CHARACTERS = 1 << 22;
/** A string has no place to keep its hash, so those of long ones are remembered for a while. */
const longHashes = new Map<string, number>();
let rememberedCharacters = 0;

export function hashOfText(text: string): number {
  if (text.length < LONG_TEXT) return mixCharacters(text);
  let known = longHashes.get(text);
  if (known === undefined) {
    rememberedCharacters += text.length;
    if (rememberedCharacters > MAX_REMEMBERED_CHARACTERS) {
      longHashes.clear();
      rememberedCharacters = text.length;
    }
    longHashes.set(text, (known = mixCharacters(text)));
  }
  return known;
}

function mixCharacters(text: string): number {
  let mixed = 0;
  for (let i = 0; i < text.length; i++) mixed = (Math.imul(mixed ^ text.charCodeAt(i), 0x01000193) + 0x9e37) | 0;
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

const identities = new WeakMap<PyObject, number>();
let lastIdentity = 0x1000000;

/** A number that no other object has; `id` is sixteen times it. */
export function identityOf(object: PyObject): number {
  let { identity } = object;
  if (identity !== undefined && identity !== 0) return identity;
  // A WeakMap is slow to fill, but keeps each built-in layout to one shape. Plain instances vary in shape anyway.
  if (identity === 0 || object.pyType.layout === objectType.layout) return (object.identity = lastIdentity += 3);
  identity = identities.get(object);
  if (identity === undefined) identities.set(object, (identity = lastIdentity += 3));
  return identity;
}

function split(value: PyInt): number {
  if (typeof value === 'number') {
    hashState.high = (value | 0) === value ? value >> 31 : Math.floor(value / WORD) | 0;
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

/** The high word of a 64-bit product. A double has the product of the low words nearly right, and its low word is known. */
function productHigh(high: number, low: number, byHigh: number, byLow: number): number {
  const carry = ((low >>> 0) * (byLow >>> 0) - (Math.imul(low, byLow) >>> 0)) * 2 ** -32 + 0.5;
  return ((carry | 0) + Math.imul(high, byLow) + Math.imul(low, byHigh)) | 0;
}

const carryOf = (a: number, b: number): number => ((a & b) | ((a | b) & ~(a + b))) >>> 31;

/** The low word of a tuple's hash: xxHash64 over the hashes of its items. */
export function hashLowOfItems(items: readonly PyValue[]): number {
  let high = 0x27d4eb2f;
  let low = 0x165667c5;
  for (let i = 0; i < items.length; i++) {
    const item = items[i]!;
    const isOwnHash = typeof item === 'number' && (item | 0) === item && item !== -1;
    const lane = (isOwnHash ? item : hashLowOfItem(item)) | 0;
    const term = Math.imul(lane, 0x27d4eb4f);
    const sum = (low + term) | 0;
    high =
      (high +
        productHigh(isOwnHash ? lane >> 31 : hashState.high | 0, lane, 0xc2b2ae3d | 0, 0x27d4eb4f) +
        carryOf(low, term)) |
      0;
    const turnedHigh = (high << 31) | (sum >>> 1);
    const turnedLow = (sum << 31) | (high >>> 1);
    high = productHigh(turnedHigh, turnedLow, 0x9e3779b1 | 0, 0x85ebca87 | 0);
    low = Math.imul(turnedLow, 0x85ebca87);
  }
  const last = items.length ^ 0x165667c5 ^ 3527539;
  hashState.high = (high + 0x27d4eb2f + carryOf(low, last)) | 0;
  return (low + last) | 0;
}

function hashLowOfItem(item: PyValue): number {
  if (typeof item !== 'object') return hashLow(item);
  const type = item.pyType;
  if (traitsOf(type) & HASHES_BY_IDENTITY) return split(identityOf(item));
  enterRecursion(' while hashing');
  try {
    return type === tupleType ? hashLowOfItems((item as PyTuple).items) : split(type.slots.__hash__!(item));
  } finally {
    leaveRecursion();
  }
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
  return type === tupleType ? hashLowOfItems((value as PyTuple).items) : split(type.slots.__hash__!(value));
}

export function hash(value: PyValue): PyInt {
  return joinHash(hashLow(value));
}

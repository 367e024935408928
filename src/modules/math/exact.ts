// The functions of `math` that round only once.
import { productError } from '../../builtins/numbers/exponentials.ts';
import { decompose, scaleByPowerOfTwo } from '../../builtins/numbers/float-arithmetic.ts';
import { nearestQuotient } from '../../builtins/numbers/int-arithmetic.ts';
import {
  asFloat,
  asInt,
  binaryOperation,
  floatType,
  forEachItem,
  iterate,
  makeFloat,
  operators,
  overflowError,
  tick,
  toArray,
  toDouble,
  typeOf,
  valueError,
  type ModuleBuilder,
  type PyValue,
} from '../../objects/index.ts';

/** Adds a double to a sum that is kept exactly, as doubles that do not overlap, smallest first. */
function accumulate(parts: number[], term: number): void {
  let kept = 0;
  for (const part of parts) {
    const sum = term + part;
    const lost = Math.abs(term) < Math.abs(part) ? term - (sum - part) : part - (sum - term);
    if (lost !== 0) parts[kept++] = lost;
    term = sum;
  }
  parts.length = kept;
  parts.push(term);
}

function roundedTotal(parts: readonly number[]): number {
  let total = 0;
  for (let i = parts.length - 1; i >= 0; i--) {
    const sum = total + parts[i]!;
    const lost = parts[i]! - (sum - total);
    total = sum;
    if (lost === 0) continue;
    // A tie was rounded to even, but the parts below may tip it the other way.
    const isTipped = i > 0 && lost < 0 === parts[i - 1]! < 0 && total + 2 * lost - total === 2 * lost;
    return isTipped ? total + 2 * lost : total;
  }
  return total;
}

function exactSum(iterable: PyValue): PyValue {
  const parts: number[] = [];
  let special = 0;
  let infinities = 0;
  forEachItem(iterable, (item) => {
    const term = toDouble(item);
    if (Number.isFinite(term)) {
      accumulate(parts, term);
      if (!Number.isFinite(parts.at(-1))) throw overflowError('intermediate overflow in fsum');
      return;
    }
    special += term;
    if (!Number.isNaN(term)) infinities += term;
    parts.length = 0;
  });
  if (Number.isNaN(infinities)) throw valueError('-inf + inf in fsum');
  return makeFloat(special === 0 ? roundedTotal(parts) : special);
}

function sumOfProducts(first: PyValue, second: PyValue): PyValue {
  const [left, right] = [iterate(first), iterate(second)];
  const plain = (value: PyValue): number | undefined =>
    typeOf(value).isHeap || typeof value === 'bigint'
      ? undefined
      : (asFloat(value) ?? (asInt(value) as number | undefined));
  let total: PyValue = 0;
  let parts: number[] = [];
  const settle = (): void => {
    if (parts.length > 0) total = binaryOperation(operators.add, total, makeFloat(roundedTotal(parts)));
    parts = [];
  };
  for (; ; tick()) {
    const [a, b] = [left.next(), right.next()];
    if ((a === undefined) !== (b === undefined)) throw valueError('Inputs are not the same length');
    if (a === undefined || b === undefined) break;
    const [x, y] = [plain(a) ?? NaN, plain(b) ?? NaN];
    const error = productError(x, y, x * y);
    if (Number.isFinite(error) && Math.abs(x * y) < 1e300 && (typeOf(a) === floatType || typeOf(b) === floatType)) {
      accumulate(parts, x * y);
      accumulate(parts, error);
      continue;
    }
    settle();
    total = binaryOperation(operators.add, total, binaryOperation(operators.mul, a, b));
  }
  settle();
  return total;
}

export function norm(coordinates: readonly number[]): number {
  const largest = coordinates.reduce((most, each) => (Math.abs(each) > most ? Math.abs(each) : most), 0);
  if (largest === Infinity) return largest;
  if (coordinates.some(Number.isNaN)) return NaN;
  if (largest === 0 || coordinates.length === 1) return largest;
  const exponent = largest > 1e-100 && largest < 1e100 ? 0 : Math.round(Math.log2(largest));
  let high = 0;
  let low = 0;
  for (const each of coordinates) {
    const x = exponent === 0 ? each : scaleByPowerOfTwo(each, -exponent);
    const square = x * x;
    const sum = high + square;
    low += (high > square ? high - sum + square : square - sum + high) + productError(x, x, square);
    high = sum;
  }
  const root = Math.sqrt(high);
  const corrected = root + (high - root * root - productError(root, root, root * root) + low) / (2 * root);
  return exponent === 0 ? corrected : scaleByPowerOfTwo(corrected, exponent);
}

function distance(p: PyValue, q: PyValue): PyValue {
  const [from, to] = [toArray(p), toArray(q)];
  if (from.length !== to.length) throw valueError('both points must have the same number of dimensions');
  return makeFloat(norm(from.map((each, i) => toDouble(each) - toDouble(to[i]!))));
}

/** A finite double in units of the smallest one. */
function inUnits(value: number): bigint {
  const [mantissa, exponent] = decompose(value);
  return (value < 0 ? -mantissa : mantissa) << BigInt(exponent + 1074);
}

function fusedMultiplyAdd(x: number, y: number, z: number): PyValue {
  const all = [x, y, z];
  if (!all.every(Number.isFinite)) {
    const result = Number.isFinite(x) && Number.isFinite(y) ? z : x * y + z;
    if (Number.isNaN(result) && !all.some(Number.isNaN)) throw valueError('invalid operation in fma');
    return makeFloat(result);
  }
  const exact = inUnits(x) * inUnits(y) + (inUnits(z) << 1074n);
  if (exact === 0n) return makeFloat(x === 0 || y === 0 ? x * y + z : 0);
  const size = nearestQuotient(exact < 0n ? -exact : exact, 1n << 2148n);
  if (size === Infinity) throw overflowError('overflow in fma');
  return makeFloat(exact < 0n ? -size : size);
}

export function addExactFunctions(module: ModuleBuilder): void {
  module
    .function('fsum(seq, /)', 'Add floats with no loss along the way.', exactSum)
    .function('sumprod(p, q, /)', 'Add the products of two sequences, item by item.', sumOfProducts)
    .function('hypot(*coordinates)', 'Return the distance of a point from the origin.', (values) =>
      makeFloat(norm(values.map(toDouble))),
    )
    .function('dist(p, q, /)', 'Return the distance between two points.', distance)
    .function('fma(x: float, y: float, z: float, /)', 'Return x * y + z, rounded once.', fusedMultiplyAdd);
}

// The functions of `math` on integers.
import { bitLength, floorDivideInts, multiplyInts, subtractInts } from '../../builtins/numbers/int-arithmetic.ts';
import {
  makeInt,
  None,
  overflowError,
  tick,
  toIndex,
  valueError,
  type ModuleBuilder,
  type PyInt,
} from '../../objects/index.ts';

const LARGEST = 2n ** 63n - 1n;
const size = (value: PyInt): PyInt => (value < 0 ? -value : value);

function gcd(a: PyInt, b: PyInt): PyInt {
  while (b !== 0) {
    if (typeof a === 'bigint') tick();
    const rest = typeof a === 'number' && typeof b === 'number' ? a % b : makeInt(BigInt(a) % BigInt(b));
    a = b;
    b = rest;
  }
  return size(a);
}

function lcm(a: PyInt, b: PyInt): PyInt {
  return a === 0 || b === 0 ? 0 : size(multiplyInts(floorDivideInts(a, gcd(a, b)), b));
}

/** The product of `count` integers going down from `top`, by halves so that the factors stay balanced. */
function fallingProduct(top: PyInt, count: number): PyInt {
  tick();
  if (count <= 1) return count === 0 ? 1 : top;
  const half = Math.floor(count / 2);
  return multiplyInts(fallingProduct(top, half), fallingProduct(subtractInts(top, half), count - half));
}

function factorial(n: PyInt): PyInt {
  if (n < 0) throw valueError('factorial() not defined for negative values');
  if (n > LARGEST) throw overflowError(`factorial() argument should not exceed ${LARGEST}`);
  return fallingProduct(n, Number(n));
}

function checkChoice(n: PyInt, k: PyInt): void {
  if (n < 0 || k < 0) throw valueError(`${n < 0 ? 'n' : 'k'} must be a non-negative integer`);
}

function permutations(n: PyInt, k: PyInt, subject = 'k'): PyInt {
  checkChoice(n, k);
  if (k > n) return 0;
  if (k > LARGEST) throw overflowError(`${subject} must not exceed ${LARGEST}`);
  return fallingProduct(n, Number(k));
}

function combinations(n: PyInt, k: PyInt): PyInt {
  checkChoice(n, k);
  if (k > n) return 0;
  const fewer = subtractInts(n, k) < k ? subtractInts(n, k) : k;
  return floorDivideInts(permutations(n, fewer, 'min(n - k, k)'), factorial(fewer));
}

function squareRoot(n: PyInt): PyInt {
  if (n < 0) throw valueError('isqrt() argument must be nonnegative');
  if (n < 2 ** 52) return Math.floor(Math.sqrt(Number(n)));
  // The root of the upper half, scaled up, is near enough for Newton's method to finish in a few steps.
  const value = BigInt(n);
  const shift = BigInt(bitLength(n) >> 2);
  let root = (BigInt(squareRoot(makeInt(value >> (2n * shift)))) + 1n) << shift;
  for (let next; (next = (root + value / root) >> 1n) < root; tick()) root = next;
  return makeInt(root);
}

export function addIntegerFunctions(module: ModuleBuilder): void {
  module
    .function('gcd(*integers)', 'Return the greatest common divisor.', (values) => values.map(toIndex).reduce(gcd, 0), {
      2: (a, b) => gcd(toIndex(a), toIndex(b)),
    })
    .function('lcm(*integers)', 'Return the least common multiple.', (values) => values.map(toIndex).reduce(lcm, 1))
    .function('factorial(n: index, /)', 'Return the product of the integers from 1 to n.', factorial)
    .function('perm(n: index, k=None, /)', 'Count the ordered ways to choose k of n things.', (n, k) =>
      k === None ? factorial(n) : permutations(n, toIndex(k)),
    )
    .function('comb(n: index, k: index, /)', 'Count the unordered ways to choose k of n things.', combinations)
    .function('isqrt(n: index, /)', 'Return the whole part of a square root.', squareRoot);
}

// The module `math`.
import { realExp, realLog } from '../../builtins/numbers/exponentials.ts';
import { copySign, decompose, realPower, scaleByPowerOfTwo } from '../../builtins/numbers/float-arithmetic.ts';
import { reprOfFloat } from '../../builtins/numbers/float-format.ts';
import { bitLength } from '../../builtins/numbers/int-arithmetic.ts';
import { wholeToInt } from '../../builtins/numbers/int-convert.ts';
import {
  asInt,
  binaryOperation,
  call,
  forEachItem,
  intrinsic,
  lookupSpecial,
  makeFloat,
  makeTuple,
  nativeModule,
  None,
  operators,
  overflowError,
  toDouble,
  toIndex,
  typeError,
  typeName,
  valueError,
  zeroDivisionError,
  type ModuleBuilder,
  type PyValue,
} from '../../objects/index.ts';
import { addExactFunctions } from './exact.ts';
import { addIntegerFunctions } from './integers.ts';
import { complementaryErrorFunction, errorFunction, gamma, logGamma } from './special.ts';

const FINITE = 'a finite input';
const UNIT_RANGE = 'a number in range from -1 up to 1';
const NO_POLE = 'a noninteger or positive integer';

/** Name, what it returns, the function, and what a wrong argument should have been. Only `overflows` may grow past a double. */
type Row = [name: string, doc: string, compute: (x: number) => number, expected?: string, overflows?: boolean];

const ONE_ARGUMENT: Row[] = [
  ['sin', 'the sine of an angle in radians', Math.sin, FINITE],
  ['cos', 'the cosine of an angle in radians', Math.cos, FINITE],
  ['tan', 'the tangent of an angle in radians', Math.tan, FINITE],
  ['asin', 'the arc sine, in radians', Math.asin, UNIT_RANGE],
  ['acos', 'the arc cosine, in radians', Math.acos, UNIT_RANGE],
  ['atan', 'the arc tangent, in radians', Math.atan],
  ['sinh', 'the hyperbolic sine', Math.sinh, undefined, true],
  ['cosh', 'the hyperbolic cosine', Math.cosh, undefined, true],
  ['tanh', 'the hyperbolic tangent', Math.tanh],
  ['asinh', 'the inverse hyperbolic sine', Math.asinh],
  ['acosh', 'the inverse hyperbolic cosine', Math.acosh, 'argument value not less than 1'],
  ['atanh', 'the inverse hyperbolic tangent', Math.atanh, 'a number between -1 and 1'],
  ['exp', 'e to the power x', realExp, undefined, true],
  ['exp2', '2 to the power x', (x) => realPower(2, x), undefined, true],
  ['expm1', 'exp(x) - 1, precisely for a small x', Math.expm1, undefined, true],
  ['log1p', 'log(1 + x), precisely for a small x', Math.log1p, 'argument value > -1'],
  ['cbrt', 'the cube root', Math.cbrt],
  ['fabs', 'the size of a number, as a float', Math.abs],
  ['erf', 'the error function', errorFunction],
  ['erfc', '1 - erf(x)', complementaryErrorFunction],
  ['gamma', 'the gamma function', gamma, NO_POLE, true],
  ['lgamma', 'the logarithm of the size of the gamma function', logGamma, NO_POLE, true],
];

function checked(x: number, result: number, expected: string | undefined, overflows: boolean | undefined): PyValue {
  if (Number.isFinite(result) || Number.isNaN(x) || (!Number.isFinite(x) && !Number.isNaN(result)))
    return makeFloat(result);
  if (overflows && !Number.isNaN(result)) throw overflowError('math range error');
  throw valueError(expected === undefined ? 'math domain error' : `expected ${expected}, got ${reprOfFloat(x)}`);
}

const squareRoot = (x: number): PyValue => checked(x, Math.sqrt(x), 'a nonnegative input', false);

function checkedPair(x: number, y: number, result: number): PyValue {
  if (Number.isNaN(result) && !Number.isNaN(x) && !Number.isNaN(y)) throw valueError('math domain error');
  if (Math.abs(result) === Infinity && Number.isFinite(x) && Number.isFinite(y))
    throw x === 0 ? valueError('math domain error') : overflowError('math range error');
  return makeFloat(result);
}

function logarithm(value: PyValue, compute: (x: number) => number): number {
  const whole = asInt(value);
  if (whole !== undefined && whole <= 0) throw valueError('expected a positive input');
  if (typeof whole === 'bigint' && Number(whole) === Infinity) {
    const bits = bitLength(whole);
    return compute(Number(whole >> BigInt(bits - 64)) / 2 ** 64) + compute(2) * bits;
  }
  const x = toDouble(value);
  if (x <= 0) throw valueError(`expected a positive input, got ${reprOfFloat(x)}`);
  return compute(x);
}

function log(x: PyValue, base: PyValue | undefined): PyValue {
  const natural = logarithm(x, realLog);
  const divisor = base === undefined ? 1 : logarithm(base, realLog);
  if (divisor === 0) throw zeroDivisionError('division by zero');
  return makeFloat(natural / divisor);
}

// The engine's logarithms can miss an exact power by one place.
const exactOnPowers =
  (base: number, compute: (x: number) => number) =>
  (x: number): number => {
    const result = compute(x);
    return realPower(base, Math.round(result)) === x && x > 1e-300 ? Math.round(result) : result;
  };

function roundedBy(name: string, round: (x: number) => number): (x: PyValue) => PyValue {
  return (x) => {
    if (typeof x === 'number') return round(x) + 0;
    const method = lookupSpecial(x, name);
    if (method !== undefined) return call(method);
    if (name === '__trunc__') throw typeError(`type ${typeName(x)} doesn't define __trunc__ method`);
    return wholeToInt(round(toDouble(x)));
  };
}

function fractionAndExponent(x: number): PyValue {
  if (x === 0 || !Number.isFinite(x)) return makeTuple([makeFloat(x), 0]);
  const [mantissa, exponent] = decompose(x);
  const power = exponent + bitLength(mantissa);
  return makeTuple([scaleByPowerOfTwo(x, -power), power]);
}

function remainder(x: number, y: number): number {
  if (Math.abs(y) === Infinity && Number.isFinite(x)) return x;
  const size = Math.abs(y);
  const below = Math.abs(x) % size;
  const isOdd = (0.5 * (Math.abs(x) - below)) % size !== 0;
  return copySign(1, x) * (below < size - below || (below === size - below && !isOdd) ? below : below - size);
}

const bits = new DataView(new ArrayBuffer(8));

/** A double's place among all doubles in order. */
function rank(x: number): bigint {
  bits.setFloat64(0, Math.abs(x));
  return x < 0 ? -bits.getBigInt64(0) : bits.getBigInt64(0);
}

function nextAfter(x: number, y: number, steps: bigint): number {
  if (steps < 0n) throw valueError('steps must be a non-negative integer');
  if (steps === 0n || Number.isNaN(x)) return x;
  const gap = Number.isNaN(y) ? 0n : rank(y) - rank(x);
  if (-steps < gap && gap < steps) return y;
  const place = rank(x) + (gap < 0n ? -steps : steps);
  bits.setBigInt64(0, place < 0n ? -place : place);
  return copySign(bits.getFloat64(0), place === 0n ? x : Number(place));
}

export function isClose(
  distance: number,
  sizes: readonly [number, number],
  relative: number,
  absolute: number,
): boolean {
  if (relative < 0 || absolute < 0) throw valueError('tolerances must be non-negative');
  return (
    distance === 0 || (!sizes.includes(Infinity) && (distance <= relative * Math.max(...sizes) || distance <= absolute))
  );
}

function addRepresentation(module: ModuleBuilder): void {
  module
    .function(
      'floor(x, /)',
      'Return the largest int that is not above x.',
      intrinsic('math.floor', roundedBy('__floor__', Math.floor)),
    )
    .function('ceil(x, /)', 'Return the smallest int that is not below x.', roundedBy('__ceil__', Math.ceil))
    .function('trunc(x, /)', 'Return the nearest int towards zero.', roundedBy('__trunc__', Math.trunc))
    .function('isnan(x: float, /)', 'Return whether x is NaN.', (x) => Number.isNaN(x))
    .function('isinf(x: float, /)', 'Return whether x is infinite.', (x) => Math.abs(x) === Infinity)
    .function('isfinite(x: float, /)', 'Return whether x is neither infinite nor NaN.', (x) => Number.isFinite(x))
    .function(
      'isclose(a: float, b: float, *, rel_tol: float = 1e-09, abs_tol: float = 0.0)',
      'Return whether two numbers are within a tolerance.',
      (a, b, relative, absolute) =>
        isClose(a === b ? 0 : Math.abs(a - b), [Math.abs(a), Math.abs(b)], relative, absolute),
    )
    .function('copysign(x: float, y: float, /)', 'Return the size of x with the sign of y.', (x, y) =>
      makeFloat(copySign(x, y)),
    )
    .function('frexp(x: float, /)', 'Return the fraction and the power of two of x.', fractionAndExponent)
    .function('ldexp(x: float, i, /)', 'Return x * 2**i.', (x, i) => {
      if (asInt(i) === undefined) throw typeError('Expected an int as second argument to ldexp.');
      return checkedPair(x, 0, scaleByPowerOfTwo(x, Number(asInt(i))));
    })
    .function('modf(x: float, /)', 'Return the fractional and the whole part of x.', (x) =>
      makeTuple([Math.abs(x) === Infinity ? copySign(0, x) : x % 1, Math.trunc(x)].map(makeFloat)),
    )
    .function(
      'nextafter(x: float, y: float, /, *, steps=None)',
      'Return the float some steps from x towards y.',
      (x, y, steps) => makeFloat(nextAfter(x, y, steps === None ? 1n : BigInt(toIndex(steps)))),
    )
    .function('ulp(x: float, /)', 'Return the value of the last bit of x.', (x) =>
      makeFloat(Number.isFinite(x) ? scaleByPowerOfTwo(1, decompose(x)[1]) : Math.abs(x)),
    );
}

export default nativeModule('math', 'Mathematical functions on real numbers.', (module) => {
  for (const [name, doc, compute, expected, overflows] of ONE_ARGUMENT) {
    module.function(`${name}(x: float, /)` as 'f(x: float, /)', `Return ${doc}.`, (x) =>
      checked(x, compute(x), expected, overflows),
    );
  }
  module
    .values({ pi: Math.PI, e: Math.E, tau: 2 * Math.PI, inf: makeFloat(Infinity), nan: makeFloat(NaN) })
    .function(
      'sqrt(x, /)',
      'Return the square root.',
      intrinsic('math.sqrt', (x) =>
        typeof x === 'number' && x >= 0 ? makeFloat(Math.sqrt(x)) : squareRoot(toDouble(x)),
      ),
    )
    .function('log(x, base=<absent>, /)', 'Return the logarithm of x, natural unless a base is given.', log)
    .function('log2(x, /)', 'Return the logarithm of x in base 2.', (x) =>
      makeFloat(logarithm(x, exactOnPowers(2, Math.log2))),
    )
    .function('log10(x, /)', 'Return the logarithm of x in base 10.', (x) =>
      makeFloat(logarithm(x, exactOnPowers(10, Math.log10))),
    )
    .function('pow(x: float, y: float, /)', 'Return x to the power y, as a float.', (x, y) =>
      checkedPair(x, y, realPower(x, y)),
    )
    .function('atan2(y: float, x: float, /)', 'Return the angle of the point (x, y), in radians.', (y, x) =>
      makeFloat(Math.atan2(y, x)),
    )
    .function('fmod(x: float, y: float, /)', 'Return the remainder of x / y, with the sign of x.', (x, y) =>
      checkedPair(x, y, x % y),
    )
    .function('remainder(x: float, y: float, /)', 'Return x less the nearest multiple of y.', (x, y) =>
      checkedPair(x, y, remainder(x, y)),
    )
    .function('degrees(x: float, /)', 'Convert radians to degrees.', (x) => makeFloat(x * (180 / Math.PI)))
    .function('radians(x: float, /)', 'Convert degrees to radians.', (x) => makeFloat(x * (Math.PI / 180)))
    .function('prod(iterable, /, *, start=1)', 'Multiply the items of an iterable.', (iterable, start) => {
      let product = start;
      forEachItem(iterable, (item) => (product = binaryOperation(operators.mul, product, item)));
      return product;
    });
  for (const add of [addRepresentation, addIntegerFunctions, addExactFunctions]) add(module);
});

// The module `cmath`.
import { divideComplex, hasInfinity, isInfinite } from '../../builtins/numbers/complex-arithmetic.ts';
import { toComplex } from '../../builtins/numbers/complex.ts';
import { makeFloat, makeTuple, nativeModule, PyComplex, type PyValue } from '../../objects/index.ts';
import { norm } from '../math/exact.ts';
import { isClose } from '../math/index.ts';
import * as elementary from './elementary.ts';
import { circular, domainError, rangeError, type ComplexFunction, type Parts } from './elementary.ts';

function commonLog(x: number, y: number): Parts {
  const [real, imaginary] = elementary.log(x, y);
  return [real / Math.LN10, imaginary / Math.LN10];
}

const ONE_ARGUMENT: [name: string, doc: string, compute: ComplexFunction][] = [
  ['sqrt', 'the square root', elementary.sqrt],
  ['exp', 'e to the power z', elementary.exp],
  ['log10', 'the logarithm in base 10', commonLog],
  ['sin', 'the sine', circular(elementary.sinh)],
  ['cos', 'the cosine', (x, y) => elementary.cosh(-y, x)],
  ['tan', 'the tangent', circular(elementary.tanh)],
  ['asin', 'the arc sine', circular(elementary.asinh)],
  ['acos', 'the arc cosine', elementary.acos],
  ['atan', 'the arc tangent', circular(elementary.atanh)],
  ['sinh', 'the hyperbolic sine', elementary.sinh],
  ['cosh', 'the hyperbolic cosine', elementary.cosh],
  ['tanh', 'the hyperbolic tangent', elementary.tanh],
  ['asinh', 'the inverse hyperbolic sine', elementary.asinh],
  ['acosh', 'the inverse hyperbolic cosine', elementary.acosh],
  ['atanh', 'the inverse hyperbolic tangent', elementary.atanh],
];

function apply(compute: ComplexFunction, value: PyValue): PyComplex {
  const { real, imaginary } = toComplex(value);
  const [x, y] = compute(real, imaginary);
  return new PyComplex(x, y);
}

function log(z: PyValue, base: PyValue | undefined): PyValue {
  const natural = apply(elementary.log, z);
  if (base === undefined) return natural;
  const divisor = apply(elementary.log, base);
  if (divisor.real === 0 && divisor.imaginary === 0) throw domainError();
  return divideComplex(natural, divisor);
}

const sizeOf = ({ real, imaginary }: PyComplex): number => norm([real, imaginary]);
const phaseOf = ({ real, imaginary }: PyComplex): PyValue => makeFloat(Math.atan2(imaginary, real));

function toPolar(z: PyComplex): PyValue {
  const size = sizeOf(z);
  if (size === Infinity && !hasInfinity(z)) throw rangeError();
  return makeTuple([makeFloat(size), phaseOf(z)]);
}

function fromPolar(size: number, angle: number): PyValue {
  if (angle === 0) return new PyComplex(size, Number.isNaN(size) ? 0 : angle * (Math.sign(size) || size));
  if (Number.isFinite(angle)) return new PyComplex(size * Math.cos(angle), size * Math.sin(angle));
  if (size === 0) return new PyComplex(0, 0);
  if (isInfinite(angle) && !Number.isNaN(size)) throw domainError();
  return new PyComplex(isInfinite(size) ? Infinity : NaN, NaN);
}

function areClose(first: PyValue, second: PyValue, relative: number, absolute: number): boolean {
  const [a, b] = [toComplex(first), toComplex(second)];
  const isSame = a.real === b.real && a.imaginary === b.imaginary;
  const distance = isSame ? 0 : norm([a.real - b.real, a.imaginary - b.imaginary]);
  return isClose(distance, [sizeOf(a), sizeOf(b)], relative, absolute);
}

const hasNaN = ({ real, imaginary }: PyComplex): boolean => Number.isNaN(real) || Number.isNaN(imaginary);
const isFinite = (z: PyComplex): boolean => !hasNaN(z) && !hasInfinity(z);

export default nativeModule('cmath', 'Mathematical functions on complex numbers.', (module) => {
  for (const [name, doc, compute] of ONE_ARGUMENT)
    module.function(`${name}(z, /)` as 'f(z, /)', `Return ${doc}.`, (z) => apply(compute, z));
  module
    .values({ pi: Math.PI, e: Math.E, tau: 2 * Math.PI, inf: makeFloat(Infinity), nan: makeFloat(NaN) })
    .values({ infj: new PyComplex(0, Infinity), nanj: new PyComplex(0, NaN) })
    .function('log(z, base=<absent>, /)', 'Return the logarithm of z, natural unless a base is given.', log)
    .function('phase(z, /)', 'Return the angle of z, in radians.', (z) => phaseOf(toComplex(z)))
    .function('polar(z, /)', 'Return the size and the angle of z.', (z) => toPolar(toComplex(z)))
    .function('rect(r: float, phi: float, /)', 'Return the number with a size and an angle.', fromPolar)
    .function('isnan(z, /)', 'Return whether either part of z is NaN.', (z) => hasNaN(toComplex(z)))
    .function('isinf(z, /)', 'Return whether either part of z is infinite.', (z) => hasInfinity(toComplex(z)))
    .function('isfinite(z, /)', 'Return whether both parts of z are finite.', (z) => isFinite(toComplex(z)))
    .function(
      'isclose(a, b, *, rel_tol: float = 1e-09, abs_tol: float = 0.0)',
      'Return whether two numbers are within a tolerance.',
      areClose,
    );
});

// complex.
import {
  asFloat,
  asInt,
  asText,
  call,
  comparePrimitives,
  complexType,
  DeprecationWarningType,
  extendType,
  hashOfFloat,
  identityOf,
  instantiate,
  lookupSpecial,
  makeFloat,
  makeInt,
  makeTuple,
  NativeFunction,
  None,
  NotImplemented,
  overflowError,
  PyComplex,
  toDouble,
  typeError,
  typeName,
  typeOf,
  valueError,
  warn,
  zeroDivisionError,
  type PyInt,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import { divideComplex, hasInfinity, multiplyComplex, powerOfComplex } from './complex-arithmetic.ts';
import { operandOf, toFloat } from './float.ts';
import { formatFloat, parseDouble, UNSIGNED_FLOAT, withoutUnderscores } from './float-format.ts';
import { formatComplex } from './number-format.ts';

const COMPLEX = new RegExp(`^(?:([-+]?${UNSIGNED_FLOAT})(?=[-+]|$))?(?:([-+]?${UNSIGNED_FLOAT}?)j)?$`, 'i');

function parseComplex(text: string): PyComplex {
  const numeral = withoutUnderscores(text)?.replace(/^\(\s*(.*?)\s*\)$/s, '$1');
  if (numeral === undefined) throw valueError(`could not convert string to complex: '${text}'`);
  const [, real, imaginary] = COMPLEX.exec(numeral) ?? [];
  if (real === undefined && imaginary === undefined) throw valueError('complex() arg is a malformed string');
  return new PyComplex(
    parseDouble(real ?? '0')!,
    imaginary === undefined ? 0 : (parseDouble(imaginary) ?? Number(`${imaginary}1`)),
  );
}

function viaSpecialMethod(value: PyValue): PyComplex | undefined {
  const method = lookupSpecial(value, '__complex__');
  // Python 2's complex has no such method.
  if (method === undefined) return value instanceof PyComplex ? value : undefined;
  const result = call(method);
  const complaint = `__complex__ returned non-complex (type ${typeName(result)})`;
  if (!(result instanceof PyComplex)) throw typeError(complaint);
  if (result.pyType !== complexType) {
    warn(
      DeprecationWarningType,
      `${complaint}.  The ability to return an instance of a strict subclass of complex is deprecated, and may be removed in a future version of Python.`,
    );
  }
  return result;
}

/** Any number as a complex one. */
export function toComplex(value: PyValue): PyComplex {
  return value instanceof PyComplex ? value : (viaSpecialMethod(value) ?? new PyComplex(toDouble(value), 0));
}

const isReal = (value: PyValue): boolean =>
  (typeOf(value).slots.__float__ ?? typeOf(value).slots.__index__) !== undefined;

function fromOne(value: PyValue): PyComplex {
  const text = asText(value);
  if (text !== undefined) return parseComplex(text);
  const special = viaSpecialMethod(value);
  if (special === undefined && !isReal(value))
    throw typeError(`complex() argument must be a string or a number, not ${typeName(value)}`);
  return special ?? new PyComplex(toFloat(value), 0);
}

function fromParts(real: PyValue, imaginary: PyValue | undefined): PyComplex {
  const part = (name: string, given: PyValue, value: PyValue): [number, number | undefined] => {
    const complaint = `complex() argument '${name}' must be a real number, not ${typeName(given)}`;
    if (!(value instanceof PyComplex)) {
      if (!isReal(value)) throw typeError(complaint);
      return [toFloat(value), undefined];
    }
    if (given instanceof PyComplex || !isReal(given)) warn(DeprecationWarningType, complaint);
    return [value.real, value.imaginary];
  };
  const [a, b] = part('real', real, viaSpecialMethod(real) ?? real);
  if (imaginary === undefined) return new PyComplex(a, b ?? 0);
  const [c, d] = part('imag', imaginary, imaginary);
  return new PyComplex(d === undefined ? a : a - d, b === undefined ? c : c + b);
}

const ofType = (type: PyType, z: PyComplex): PyComplex =>
  z.pyType === complexType && type === complexType ? z : instantiate(type, PyComplex, z.real, z.imaginary);
const exact = (self: PyComplex): PyComplex => ofType(complexType, self);

export function magnitude(z: PyComplex): number {
  const size = Math.hypot(z.real, z.imaginary);
  if (size === Infinity && !hasInfinity(z)) throw overflowError('absolute value too large');
  return size;
}

function describe({ real, imaginary }: PyComplex): string {
  const [first, second] = [real, imaginary].map((part) => formatFloat(part, 'r', undefined, false)) as [string, string];
  return Object.is(real, 0) ? `${second}j` : `(${first}${second[0] === '-' ? '' : '+'}${second}j)`;
}

function hashOfComplex(self: PyComplex): PyInt {
  const [real, imaginary] = [self.real, self.imaginary].map((part) =>
    BigInt(Number.isNaN(part) ? identityOf(self) : hashOfFloat(part)),
  ) as [bigint, bigint];
  const combined = BigInt.asIntN(64, real + 1000003n * imaginary);
  return combined === -1n ? -2 : makeInt(combined);
}

function divideByReal({ real, imaginary }: PyComplex, divisor: number): PyComplex {
  if (divisor === 0) throw zeroDivisionError('division by zero');
  return new PyComplex(real / divisor, imaginary / divisor);
}

type Forms = [
  both: (z: PyComplex, w: PyComplex) => PyComplex,
  realRight: (z: PyComplex, x: number) => PyComplex,
  realLeft: (z: PyComplex, x: number) => PyComplex,
];

const shifted = (z: PyComplex, x: number): PyComplex => new PyComplex(z.real + x, z.imaginary);
const scaled = (z: PyComplex, x: number): PyComplex => new PyComplex(z.real * x, z.imaginary * x);

// A real operand is not made complex first, which would spoil infinities and signed zeros.
const OPERATIONS: Record<'add' | 'sub' | 'mul' | 'truediv', Forms> = {
  add: [(z, w) => new PyComplex(z.real + w.real, z.imaginary + w.imaginary), shifted, shifted],
  sub: [
    (z, w) => new PyComplex(z.real - w.real, z.imaginary - w.imaginary),
    (z, x) => shifted(z, -x),
    (z, x) => new PyComplex(x - z.real, -z.imaginary),
  ],
  mul: [multiplyComplex, scaled, scaled],
  truediv: [divideComplex, divideByReal, (z, x) => divideComplex(new PyComplex(x, 0), z, true)],
};

function power(base: PyValue, exponent: PyValue, modulus: PyValue): PyValue {
  if (![base, exponent].every((each) => each instanceof PyComplex || operandOf(each) !== undefined))
    return NotImplemented;
  if (modulus !== None) throw valueError('complex modulo');
  const widen = (each: PyValue): PyComplex => (each instanceof PyComplex ? each : new PyComplex(operandOf(each)!, 0));
  return powerOfComplex(widen(base), widen(exponent));
}

// One positional argument may be text, which the same argument given by name may not.
const general = new NativeFunction(
  'complex(real=0, imag=<absent>)',
  '',
  (type: PyType, real: PyValue, imaginary: PyValue | undefined) => ofType(type, fromParts(real, imaginary)),
  undefined,
  true,
);

const complex = extendType<PyComplex>(complexType)
  .doc('A complex number, made from text, from a number, or from its two parts.')
  .subclassable()
  .slot('__new__', (type, args, keywords) =>
    args.length === 1 && keywords === undefined
      ? ofType(type, fromOne(args[0]!))
      : general.invoke(type, args, keywords),
  )
  .slot('__repr__', describe)
  .compare((self, other, operator) => {
    const real = other instanceof PyComplex ? other.real : (asFloat(other) ?? asInt(other));
    if (real === undefined || (operator !== 'eq' && operator !== 'ne')) return NotImplemented;
    return (
      (comparePrimitives<number | bigint>(self.real, real, 'eq') &&
        self.imaginary === (other instanceof PyComplex ? other.imaginary : 0)) ===
      (operator === 'eq')
    );
  })
  .slot('__hash__', hashOfComplex)
  .slot('__bool__', ({ real, imaginary }) => real !== 0 || imaginary !== 0)
  .slot('__neg__', ({ real, imaginary }) => new PyComplex(-real, -imaginary))
  .slot('__pos__', exact)
  .slot('__abs__', (self) => makeFloat(magnitude(self)))
  .slot('__pow__', power)
  .slot('__rpow__', (self, other, modulus) => power(other, self, modulus))
  .member('real', ({ real }) => makeFloat(real))
  .member('imag', ({ imaginary }) => makeFloat(imaginary))
  .method(
    'conjugate()',
    'Return the number with its imaginary part negated.',
    ({ real, imaginary }) => new PyComplex(real, -imaginary),
  )
  .method('__complex__()', 'Return the number as an exact complex.', exact)
  .method('__getnewargs__()', 'Return the arguments that rebuild this number.', ({ real, imaginary }) =>
    makeTuple([makeFloat(real), makeFloat(imaginary)]),
  )
  .method('__format__(format_spec: text, /)', 'Lay the number out as a format specification says.', formatComplex)
  .classMethod('from_number(number, /)', 'Make a complex number from any number.', (type, number) =>
    type === complexType ? exact(toComplex(number)) : type.call1(exact(toComplex(number))),
  );

for (const [name, [both, realRight, realLeft]] of Object.entries(OPERATIONS) as [keyof typeof OPERATIONS, Forms][]) {
  const mixed = (form: Forms[1], self: PyComplex, other: PyValue): PyValue =>
    operandOf(other) === undefined ? NotImplemented : form(self, operandOf(other)!);
  complex
    .slot(`__${name}__`, (self, other) =>
      other instanceof PyComplex ? both(self, other) : mixed(realRight, self, other),
    )
    .slot(`__r${name}__`, (self, other) =>
      other instanceof PyComplex ? both(other, self) : mixed(realLeft, self, other),
    );
}

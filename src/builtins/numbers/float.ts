// float.
import {
  asFloat,
  asInt,
  checkFloatResult,
  comparePrimitives,
  extendType,
  floatType,
  hashOfFloat,
  identityOf,
  instantiate,
  intToDouble,
  makeFloat,
  makeInt,
  makeTuple,
  None,
  NotImplemented,
  overflowError,
  PyFloat,
  repr,
  toDouble,
  toIndex,
  typeError,
  typeName,
  typeOf,
  valueError,
  zeroDivisionError,
  type PyInt,
  type PyObject,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import { decompose, floorDivideFloats, moduloFloats, powerOfFloats } from './float-arithmetic.ts';
import { floatFromHex, floatToHex, parseDouble, reprOfFloat, roundFloat } from './float-format.ts';
import { numeralOf } from './int.ts';
import { wholeToInt } from './int-convert.ts';
import { formatReal } from './number-format.ts';

/** `float(value)`, as a double. */
export function toFloat(value: PyValue): number {
  if (typeof value === 'number') return value;
  const { __float__, __index__ } = typeOf(value).slots;
  // Unlike `toDouble`, this asks a subclass of float for its own `__float__`.
  if (value instanceof PyFloat && __float__ !== floatType.slots.__float__)
    return checkFloatResult(value, __float__!(value));
  if (__float__ !== undefined || __index__ !== undefined) return toDouble(value);
  const text = numeralOf(value);
  if (text === undefined)
    throw typeError(`float() argument must be a string or a real number, not '${typeName(value)}'`);
  const parsed = parseDouble(text);
  if (parsed === undefined) throw valueError(`could not convert string to float: ${repr(value)}`);
  return parsed;
}

/** The double of a float or an int. */
export function operandOf(value: PyValue): number | undefined {
  const whole = asInt(value);
  return whole === undefined ? asFloat(value) : intToDouble(whole);
}

function integerRatio(self: number): PyValue {
  if (Number.isNaN(self)) throw valueError('cannot convert NaN to integer ratio');
  if (!Number.isFinite(self)) throw overflowError('cannot convert Infinity to integer ratio');
  let [mantissa, exponent] = decompose(self);
  for (; exponent < 0 && (mantissa & 1n) === 0n; exponent++) mantissa >>= 1n;
  const numerator = mantissa << BigInt(Math.max(exponent, 0));
  return makeTuple([makeInt(self < 0 ? -numerator : numerator), makeInt(1n << BigInt(Math.max(-exponent, 0)))]);
}

export function roundDouble(self: number, digits: PyValue): PyValue {
  if (digits !== None) return makeFloat(roundFloat(self, Number(toIndex(digits))));
  const nearest = Math.round(self);
  return wholeToInt(nearest - self === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest);
}

function divide(a: number, b: number): PyValue {
  if (b === 0) throw zeroDivisionError('division by zero');
  return makeFloat(a / b);
}

const OPERATIONS = {
  add: (a: number, b: number) => makeFloat(a + b),
  sub: (a: number, b: number) => makeFloat(a - b),
  mul: (a: number, b: number) => makeFloat(a * b),
  truediv: divide,
  floordiv: (a: number, b: number) => makeFloat(floorDivideFloats(a, b)),
  mod: (a: number, b: number) => makeFloat(moduloFloats(a, b)),
  divmod: (a: number, b: number) => makeTuple([floorDivideFloats(a, b), moduloFloats(a, b)].map(makeFloat)),
};

function power(base: number | undefined, exponent: number | undefined, modulus: PyValue): PyValue {
  if (modulus !== None) throw typeError('pow() 3rd argument not allowed unless all arguments are integers');
  return base === undefined || exponent === undefined ? NotImplemented : powerOfFloats(base, exponent);
}

const truncate = (self: number): PyInt => wholeToInt(Math.trunc(self));
const converted = (type: PyType, value: number): PyValue =>
  type === floatType ? makeFloat(value) : type.call1(makeFloat(value));

const float = extendType<number>(floatType, (self) => (typeof self === 'number' ? self : (self as PyFloat).value))
  .doc('A binary floating-point number, made from a number or from text.')
  .subclassable()
  .construct('float(x=0, /)', (type, x) =>
    type !== floatType ? instantiate(type, PyFloat, toFloat(x)) : typeOf(x) === type ? x : makeFloat(toFloat(x)),
  )
  .slot('__repr__', reprOfFloat)
  .compare((self, other, operator) => {
    const number = asFloat(other) ?? asInt(other);
    return number === undefined ? NotImplemented : comparePrimitives<number | bigint>(self, number, operator);
  })
  .slot('__bool__', (self) => self !== 0)
  .slot('__neg__', (self) => makeFloat(-self))
  .slot('__abs__', (self) => makeFloat(Math.abs(self)))
  .slot('__int__', truncate)
  .slot('__pow__', (self, other, modulus) => power(self, operandOf(other), modulus))
  .slot('__rpow__', (self, other, modulus) => power(operandOf(other), self, modulus))
  .getter('imag', () => makeFloat(0))
  .method('__trunc__()', 'Return the nearest int towards zero.', truncate)
  .method('__floor__()', 'Return the nearest int that is not above.', (self) => wholeToInt(Math.floor(self)))
  .method('__ceil__()', 'Return the nearest int that is not below.', (self) => wholeToInt(Math.ceil(self)))
  .method('__round__(ndigits=None, /)', 'Round to some decimal digits, or to an int.', roundDouble)
  .method('__getnewargs__()', 'Return the arguments that rebuild this float.', (self) => makeTuple([makeFloat(self)]))
  .method('is_integer()', 'Return whether the float is whole.', (self) => Number.isInteger(self))
  .method('as_integer_ratio()', 'Return two ints whose ratio is exactly this float.', integerRatio)
  .method('hex()', 'Return the float in hexadecimal.', floatToHex)
  .classMethod('fromhex(string: text, /)', 'Make a float from hexadecimal text.', (type, text) =>
    converted(type, floatFromHex(text)),
  )
  .classMethod('from_number(number, /)', 'Make a float from a real number.', (type, number) =>
    type === floatType && typeOf(number) === type ? number : converted(type, toDouble(number)),
  )
  .classMethod('__getformat__(typestr: text, /)', 'Describe how floats are stored.', (_, kind) => {
    if (kind !== 'double' && kind !== 'float')
      throw valueError("__getformat__() argument 1 must be 'double' or 'float'");
    return 'IEEE, little-endian';
  });

for (const [name, operation] of Object.entries(OPERATIONS) as [
  keyof typeof OPERATIONS,
  (a: number, b: number) => PyValue,
][]) {
  const apply = (a: number | undefined, b: number | undefined): PyValue =>
    a === undefined || b === undefined ? NotImplemented : operation(a, b);
  float
    .slot(`__${name}__`, (self, other) => apply(self, operandOf(other)))
    .slot(`__r${name}__`, (self, other) => apply(operandOf(other), self));
}

// These need the object itself: a NaN is known only by its identity.
const exact = (self: PyValue): PyValue => (typeOf(self) === floatType ? self : makeFloat(asFloat(self)!));

extendType<PyValue>(floatType)
  .slot('__hash__', (self) =>
    Number.isNaN(asFloat(self)) ? identityOf(self as PyObject) : hashOfFloat(asFloat(self)!),
  )
  .slot('__float__', exact)
  .slot('__pos__', exact)
  .getter('real', exact)
  .method('conjugate()', 'Return the float itself.', exact)
  .method('__format__(format_spec: text, /)', 'Lay the float out as a format specification says.', formatReal);

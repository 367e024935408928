// int and bool.
import {
  asBuffer,
  asInt,
  asText,
  boolType,
  bytesType,
  call,
  checkIntResult,
  comparePrimitives,
  DeprecationWarningType,
  extendType,
  warn,
  hashOfInt,
  instantiate,
  intToDouble,
  intType,
  isTrue,
  lookupSpecial,
  makeFloat,
  makeInt,
  makeTuple,
  None,
  NotImplemented,
  PyBytes,
  PyIntObject,
  repr,
  toBuffer,
  toIndex,
  typeError,
  typeName,
  typeOf,
  valueError,
  type PyInt,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import { textOfUnits } from '../text/units.ts';
import * as ints from './int-arithmetic.ts';
import { intFromBytes, intToBytes, intToString, parseInteger } from './int-convert.ts';
import { formatInt } from './number-format.ts';

/** The text of a str or of a bytes-like object. */
export function numeralOf(value: PyValue): string | undefined {
  const bytes = asBuffer(value);
  return bytes === undefined ? asText(value) : textOfUnits(bytes).replace(/[\x80-\xff]/g, '?');
}

function fromText(value: PyValue, text: string, base: number): PyInt {
  const parsed = parseInteger(text, base);
  if (parsed !== undefined) return parsed;
  const shown = asText(value) === undefined ? new PyBytes(toBuffer(value).slice(0, 200)) : value;
  throw valueError(`invalid literal for int() with base ${base}: ${repr(shown).slice(0, 200)}`);
}

/** `int(value)`. */
export function toInt(value: PyValue): PyInt {
  if (typeof value === 'number') return Math.trunc(value) + 0;
  if (typeof value === 'string') return fromText(value, value, 10);
  const { __int__, __index__ } = typeOf(value).slots;
  if (__int__ !== undefined) return checkIntResult('__int__', __int__(value));
  if (__index__ !== undefined) return toIndex(value);
  const text = numeralOf(value);
  if (text === undefined)
    throw typeError(`int() argument must be a string, a bytes-like object or a real number, not '${typeName(value)}'`);
  return fromText(value, text, 10);
}

function withBase(value: PyValue | undefined, given: PyValue): PyInt {
  if (value === undefined) throw typeError('int() missing string argument');
  const base = Number(toIndex(given));
  if (base !== 0 && (base < 2 || base > 36)) throw valueError('int() base must be >= 2 and <= 36, or 0');
  const isText =
    asText(value) !== undefined || typeOf(value).mro.some(({ name, isHeap }) => !isHeap && name.startsWith('byte'));
  if (!isText) throw typeError("int() can't convert non-string with explicit base");
  return fromText(value, numeralOf(value)!, base);
}

function round(self: PyInt, digits: PyValue): PyInt {
  const places = digits === None ? 0 : toIndex(digits);
  if (places >= 0) return self;
  if (-places > ints.bitLength(self)) return 0;
  const unit = 10n ** BigInt(-places);
  const rest = BigInt(ints.moduloInts(self, makeInt(unit)));
  const below = BigInt(self) - rest;
  return makeInt(rest * 2n > unit || (rest * 2n === unit && (below / unit) & 1n) ? below + unit : below);
}

function isLittle(order: string): boolean {
  if (order !== 'little' && order !== 'big') throw valueError("byteorder must be either 'little' or 'big'");
  return order === 'little';
}

function bytesOf(source: PyValue): Uint8Array {
  if (
    lookupSpecial(source, '__bytes__') === undefined &&
    (asInt(source) !== undefined || asText(source) !== undefined)
  ) {
    throw typeError(`cannot convert '${typeName(source)}' object to bytes`);
  }
  return toBuffer(typeOf(source) === bytesType ? source : call(bytesType, source));
}

const OPERATIONS = {
  add: ints.addInts,
  sub: ints.subtractInts,
  mul: ints.multiplyInts,
  truediv: ints.divideInts,
  floordiv: ints.floorDivideInts,
  mod: ints.moduloInts,
  divmod: ints.divideWithRest,
  lshift: ints.shiftLeft,
  rshift: ints.shiftRight,
  and: ints.andInts,
  or: ints.orInts,
  xor: ints.xorInts,
};

function power(base: PyInt | undefined, exponent: PyInt | undefined, modulus: PyValue): PyValue {
  if (base === undefined || exponent === undefined) return NotImplemented;
  if (modulus === None) return ints.powerInts(base, exponent);
  const divisor = asInt(modulus);
  return divisor === undefined ? NotImplemented : ints.powerModulo(base, exponent, divisor);
}

const negate = (self: PyInt): PyInt => (typeof self === 'number' ? 0 - self : -self);
const itself = (self: PyInt): PyInt => self;
const ofType = (type: PyType, value: PyInt): PyValue =>
  type === intType ? value : instantiate(type, PyIntObject, value);

const int = extendType<PyInt>(intType, (self) => asInt(self)!)
  .doc('int([x]) -> integer\nint(x, base=10) -> integer\n\nAn integer of any size, made from a number or from text.')
  .subclassable()
  .construct('int(x=<absent>, /, base=<absent>)', (type, x, base) =>
    ofType(type, base !== undefined ? withBase(x, base) : x === undefined ? 0 : toInt(x)),
  )
  .directCall(1, toInt)
  .directCall(3, () => {
    throw typeError('int expected at most 2 arguments, got 3');
  })
  .slot('__repr__', (self) => intToString(self))
  .compare((self, other, operator) =>
    asInt(other) === undefined ? NotImplemented : comparePrimitives(self, asInt(other)!, operator),
  )
  .slot('__hash__', hashOfInt)
  .slot('__bool__', (self) => self !== 0)
  .slot('__neg__', negate)
  .slot('__pos__', itself)
  .slot('__abs__', (self) => (self < 0 ? negate(self) : self))
  .slot('__invert__', (self) => ints.subtractInts(-1, self))
  .slot('__int__', itself)
  .slot('__index__', itself)
  .slot('__float__', (self) => makeFloat(intToDouble(self)))
  .slot('__pow__', (self, other, modulus) => power(self, asInt(other), modulus))
  .slot('__rpow__', (self, other, modulus) => power(asInt(other), self, modulus))
  .getter('real', itself)
  .getter('imag', () => 0)
  .getter('numerator', itself)
  .getter('denominator', () => 1)
  .method('conjugate()', 'Return the int itself.', itself)
  .method('__trunc__()', 'Return the int itself.', itself)
  .method('__floor__()', 'Return the int itself.', itself)
  .method('__ceil__()', 'Return the int itself.', itself)
  .method('__round__(ndigits=None, /)', 'Round to a power of ten, if ndigits is negative.', round)
  .method('__getnewargs__()', 'Return the arguments that rebuild this int.', (self) => makeTuple([self]))
  .method(
    '__sizeof__()',
    'Estimate the size in bytes.',
    (self) => 24 + 4 * Math.max(1, Math.ceil(ints.bitLength(self) / 30)),
  )
  .method('is_integer()', 'Return True.', () => true)
  .method('as_integer_ratio()', 'Return the int and 1.', (self) => makeTuple([self, 1]))
  .method('bit_length()', 'Count the binary digits, without the sign.', ints.bitLength)
  .method('bit_count()', 'Count the ones among the binary digits.', ints.bitCount)
  .method(
    "to_bytes(length: ssize = 1, byteorder: text = 'big', *, signed: truth = False)",
    'Return the int as bytes.',
    (self, length, order, isSigned) => {
      const isLittleEndian = isLittle(order);
      if (length < 0) throw valueError('length argument must be non-negative');
      return new PyBytes(intToBytes(self, length, isLittleEndian, isSigned));
    },
  )
  .classMethod(
    "from_bytes(bytes, byteorder: text = 'big', *, signed: truth = False)",
    'Return the int that some bytes hold.',
    (type, source, order, isSigned) => {
      const isLittleEndian = isLittle(order);
      const value = intFromBytes(bytesOf(source), isLittleEndian, isSigned);
      return type === intType ? value : type.call1(value);
    },
  );

for (const [name, operation] of Object.entries(OPERATIONS) as [
  keyof typeof OPERATIONS,
  (a: PyInt, b: PyInt) => PyValue,
][]) {
  int
    .slot(`__${name}__`, (self, other) =>
      asInt(other) === undefined ? NotImplemented : operation(self, asInt(other)!),
    )
    .slot(`__r${name}__`, (self, other) =>
      asInt(other) === undefined ? NotImplemented : operation(asInt(other)!, self),
    );
}

extendType<PyValue>(intType).method(
  '__format__(format_spec: text, /)',
  'Lay the int out as a format specification says.',
  formatInt,
);

const INVERSION_WARNING =
  "Bitwise inversion '~' on bool is deprecated and will be removed in Python 3.16. This returns the bitwise inversion of the underlying int object and is usually not what you expect from negating a bool. Use the 'not' operator for boolean negation or ~int(x) if you really want the bitwise inversion of the underlying int.";

const bool = extendType<boolean>(boolType)
  .doc('True or False: the truth of a value.')
  .construct('bool(object=False, /)', (_, object) => isTrue(object))
  .slot('__repr__', (self) => (self ? 'True' : 'False'))
  .slot('__invert__', (self) => {
    warn(DeprecationWarningType, INVERSION_WARNING);
    return ~Number(self);
  });

for (const name of ['and', 'or', 'xor'] as const) {
  const operation = (self: boolean, other: PyValue): PyValue => {
    const result = intType.slots[`__${name}__`]!(self, other);
    return typeof other === 'boolean' ? result === 1 : result;
  };
  bool.slot(`__${name}__`, operation).slot(`__r${name}__`, operation);
}

// int, long, float and complex, as Python 2 has them.
import { formatFloat } from '../../builtins/numbers/float-format.ts';
import { intToString, parseInteger } from '../../builtins/numbers/int-convert.ts';
import {
  asFloat,
  asInt,
  asText,
  boolType,
  call,
  comparePrimitives,
  complexType,
  extendType,
  floatType,
  instantiate,
  intToDouble,
  intType,
  makeFloat,
  makeTuple,
  None,
  NotImplemented,
  overflowError,
  PyComplex,
  PyIntObject,
  repr,
  strObject,
  typeError,
  typeName,
  typeOf,
  valueError,
  zeroDivisionError,
  type PyInt,
  type PyType,
  type PyValue,
  type SlotName,
} from '../../objects/index.ts';
import { dropSlots, formerMethod, hide, nameOnlyArgument, words } from './amend.ts';
import { findSpecial, isClassicInstance, missingAttribute } from './classic.ts';
import { bufferOf } from './codecs.ts';
import { fitsInt, isLong, longType, makeLong, PyLong, PyUnicode, worded } from './layouts.ts';

type Arithmetic = (self: PyValue, other: PyValue, modulus: PyValue) => PyValue;

const ints = { ...intType.slots };
const floats = { ...floatType.slots };
const complexes = { ...complexType.slots };

const OPERATORS = words('add sub mul matmul truediv floordiv mod divmod pow lshift rshift and xor or');
const slotOf = (slots: object, name: string): Arithmetic => (slots as Record<string, Arithmetic>)[name]!;
const declareSlot = (type: PyType, name: string, slot: Arithmetic): unknown =>
  extendType<PyValue>(type).slot(name as SlotName & '__pow__', slot);

/** Declares an operator and its reflection from the one function. */
function declareOperator(type: PyType, name: string, operate: Arithmetic): void {
  declareSlot(type, `__${name}__`, operate);
  declareSlot(type, `__r${name}__`, (self, other, modulus) => operate(other, self, modulus));
}

function toLongResult(result: PyValue): PyValue {
  const value = asInt(result);
  if (value !== undefined) return makeLong(value);
  return 'items' in Object(result)
    ? makeTuple((result as { items: PyValue[] } & PyValue).items.map(toLongResult))
    : result;
}

for (const name of OPERATORS) {
  const operate = slotOf(ints, `__${name === 'matmul' ? 'floordiv' : name}__`);
  const divides = /div|mod|matmul/.test(name);
  const checked = (kind: string, a: PyInt, b: PyInt, modulus: PyValue): PyValue => {
    if (name === 'pow' && b < 0 && (modulus ?? None) !== None)
      throw typeError('pow() 2nd argument cannot be negative when 3rd argument specified');
    if (!divides || b !== 0) return operate(a, b, modulus ?? None);
    throw worded(zeroDivisionError(name === 'truediv' ? 'division by zero' : `${kind} division or modulo by zero`));
  };
  declareOperator(intType, name, (left, right, modulus) => {
    const [a, b] = [asInt(left), asInt(right)];
    if (a === undefined || b === undefined || isLong(left) || isLong(right)) return NotImplemented;
    const result = checked('integer', a, b, modulus);
    return modulus !== undefined && isLong(modulus) ? toLongResult(result) : result;
  });
  declareOperator(longType, name, (left, right, modulus) => {
    const [a, b] = [asInt(left), asInt(right)];
    return a === undefined || b === undefined ? NotImplemented : toLongResult(checked('long', a, b, modulus));
  });
}

const isReal = (value: PyValue): boolean => (asFloat(value) ?? asInt(value)) !== undefined;
const doubleOf = (value: PyValue): number => asFloat(value) ?? intToDouble(asInt(value)!);

const FLOAT_DIVISIONS = {
  matmul: 'division by zero',
  truediv: 'division by zero',
  floordiv: 'divmod()',
  mod: 'modulo',
  divmod: 'divmod()',
};

for (const [name, complaint] of Object.entries(FLOAT_DIVISIONS)) {
  const operate = slotOf(floats, `__${name === 'matmul' ? 'truediv' : name}__`);
  declareOperator(floatType, name, (a, b) => {
    if (!isReal(a) || !isReal(b)) return NotImplemented;
    if (doubleOf(b) === 0) throw worded(zeroDivisionError(`float ${complaint}`));
    return operate(makeFloat(doubleOf(a)), b, None);
  });
}

declareOperator(floatType, 'pow', (a, b, modulus) => {
  if (!isReal(a) || !isReal(b)) return NotImplemented;
  const result = floats.__pow__!(makeFloat(doubleOf(a)), b, modulus);
  if (result instanceof PyComplex) throw valueError('negative number cannot be raised to a fractional power');
  return result;
});

function asComplex(value: PyValue): PyComplex | undefined {
  return value instanceof PyComplex ? value : isReal(value) ? new PyComplex(doubleOf(value), 0) : undefined;
}

function divideComplex(name: string, left: PyValue, right: PyValue): PyValue {
  const [a, b] = [asComplex(left), asComplex(right)];
  if (a === undefined || b === undefined) return NotImplemented;
  if (b.real === 0 && b.imaginary === 0)
    throw worded(
      zeroDivisionError(
        `complex ${name === 'mod' ? 'remainder' : /^(floordiv|divmod)/.test(name) ? 'divmod()' : 'division by zero'}`,
      ),
    );
  const quotient = complexes.__truediv__!(a, b) as PyComplex;
  if (name === 'matmul' || name === 'truediv') return quotient;
  const whole = new PyComplex(Math.floor(quotient.real), 0);
  const rest = complexes.__sub__!(a, complexes.__mul__!(b, whole));
  return name === 'floordiv' ? whole : name === 'mod' ? rest : makeTuple([whole, rest]);
}

for (const name of Object.keys(FLOAT_DIVISIONS))
  declareOperator(complexType, name, (a, b) => divideComplex(name, a, b));

/** Twelve digits. Having a point must not cost a thirteenth, so a whole number of twelve gets an exponent. */
export function strOfFloat(value: number): string {
  const text = formatFloat(value, 'g', 12, false);
  if (!/^-?\d+$/.test(text)) return text;
  return text.replace('-', '').length < 12 ? `${text}.0` : formatFloat(value, 'e', 11, false).replace(/\.?0*e/, 'e');
}

function strOfComplex({ real, imaginary }: PyComplex): string {
  const [first, second] = [real, imaginary].map((part) => formatFloat(part, 'g', 12, false));
  return Object.is(real, 0) ? `${second}j` : `(${first}${second![0] === '-' ? '' : '+'}${second}j)`;
}

function parseNumeral(given: PyValue, text: string, base: number, kind: string): PyInt {
  if (base !== 0 && (base < 2 || base > 36)) throw valueError(`${kind}() base must be >= 2 and <= 36, or 0`);
  let numeral = text.trim().replace(/^([-+])\s+/, '$1');
  if (kind === 'long' && base < 22) numeral = numeral.replace(/l$/i, '');
  if (base === 0) numeral = numeral.replace(/^([-+]?)0(?=\d)/, '$10o');
  const value = numeral.includes('_') ? undefined : parseInteger(numeral, base);
  if (value !== undefined) return value;
  const shown = given instanceof PyUnicode ? repr(given).slice(1) : repr(text.slice(0, 200));
  throw valueError(`invalid literal for ${kind}() with base ${base}: ${shown}`);
}

/** `int(value)` or `long(value)`, before the choice of type. */
function toInteger(value: PyValue, base: number | undefined, kind: 'int' | 'long'): PyInt {
  if (typeof value === 'number' && base === undefined) return Math.trunc(value) + 0;
  const type = typeOf(value);
  const text =
    type.isHeap && type.lookup('__int__') !== undefined && base === undefined
      ? undefined
      : (asText(value) ?? bufferOf(value));
  if (text !== undefined) return parseNumeral(value, text, base ?? 10, kind);
  if (base !== undefined) throw typeError(`${kind}() can't convert non-string with explicit base`);
  const name = [`__${kind}__`, '__int__', '__trunc__'].find((each) => findSpecial(value, each) !== undefined);
  if (name === undefined && isClassicInstance(value)) missingAttribute(value, '__trunc__');
  if (name === undefined) throw typeError(`${kind}() argument must be a string or a number, not '${typeName(value)}'`);
  const result = call(findSpecial(value, name)!);
  const integer = asInt(result);
  if (integer === undefined) throw typeError(`${name} returned non-${kind} (type ${typeName(result)})`);
  return integer;
}

function inBase(value: PyValue, radix: 8 | 16): string {
  const integer = asInt(value)!;
  const digits = intToString(integer < 0 ? -integer : integer, radix);
  const prefix = radix === 16 ? '0x' : integer === 0 ? '' : '0';
  return `${integer < 0 ? '-' : ''}${prefix}${digits}${isLong(value) ? 'L' : ''}`;
}

function coerceWith(self: PyValue, other: PyValue): PyValue {
  const converted =
    self instanceof PyComplex
      ? asComplex(other)
      : asFloat(self) !== undefined
        ? isReal(other)
          ? makeFloat(doubleOf(other))
          : undefined
        : asInt(other) === undefined
          ? undefined
          : isLong(self)
            ? makeLong(asInt(other)!)
            : isLong(other)
              ? undefined
              : other;
  return converted === undefined ? NotImplemented : makeTuple([self, converted]);
}

for (const type of [intType, longType, floatType, complexType]) {
  extendType<PyValue>(type)
    .method('__coerce__(y, /)', 'Convert both numbers to one type.', coerceWith)
    .method('__long__()', 'Convert to long.', (self) => makeLong(asInt(typeOf(self).slots.__int__!(self))!));
}

for (const type of [intType, longType]) {
  extendType<PyValue>(type)
    .slot('__str__', (self) => intToString(asInt(self)!))
    .method('__hex__()', 'Write in base 16.', (self) => inBase(self, 16))
    .method('__oct__()', 'Write in base 8.', (self) => inBase(self, 8))
    .method('__cmp__(y, /)', 'Compare with another integer.', (self, other) => {
      if (asInt(other) === undefined)
        throw typeError(`${type.name}.__cmp__(x,y) requires y to be a '${type.name}', not a '${typeName(other)}'`);
      return Number(asInt(self)! > asInt(other)!) - Number(asInt(self)! < asInt(other)!);
    });
}

extendType<PyValue>(intType)
  .construct('int(x=0, base: int = <absent>)', (type, x, base) => {
    const value = toInteger(x, base, 'int');
    if (type === intType) return value;
    if (!fitsInt(value)) throw overflowError('Python int too large to convert to C long');
    return instantiate(type, PyIntObject, value);
  })
  .directCall(1, (x) => toInteger(x, undefined, 'int'));
hide(intType, '__lt__ __le__ __eq__ __ne__ __gt__ __ge__ __ceil__ __floor__ __round__ __sizeof__');
hide(intType, 'as_integer_ratio bit_count from_bytes is_integer to_bytes');

const formatInt = formerMethod(intType, '__format__');
const bitLength = formerMethod(intType, 'bit_length');

const long = extendType<PyInt>(longType, (self) => asInt(self)!)
  .subclassable()
  .construct('long(x=0, base: int = <absent>)', (type, x, base) => {
    const value = toInteger(x, base, 'long');
    return type === longType ? makeLong(value) : instantiate(type, PyLong, value);
  })
  .slot('__repr__', (self) => `${intToString(self)}L`)
  .compare((self, other, operator) =>
    asInt(other) === undefined ? NotImplemented : comparePrimitives(self, asInt(other)!, operator),
  )
  .slot('__hash__', ints.__hash__!)
  .slot('__bool__', (self) => self !== 0)
  .slot('__int__', (self) => self)
  .slot('__index__', (self) => self)
  .slot('__float__', ints.__float__!)
  .method('__trunc__()', 'Give the number itself.', makeLong)
  .method('conjugate()', 'Give the number itself.', makeLong)
  .method('bit_length()', 'Count the bits, leaving out the sign.', (self) => bitLength().invoke(self, [], undefined))
  .method('__format__(spec, /)', 'Lay the number out.', (self, spec) => formatInt().invoke(self, [spec], undefined))
  .method('__getnewargs__()', 'Give the arguments that rebuild this.', (self) => makeTuple([makeLong(self)]))
  .method(
    '__sizeof__()',
    'Give the size in bytes that CPython would.',
    (self) => 24 + 4 * Math.ceil((bitLength().invoke(self, [], undefined) as number) / 30),
  )
  .getter('real', makeLong)
  .getter('numerator', makeLong)
  .getter('imag', () => makeLong(0))
  .getter('denominator', () => makeLong(1));
for (const name of ['__neg__', '__pos__', '__abs__', '__invert__'] as const)
  long.slot(name, (self) => toLongResult(ints[name]!(self)));
hide(longType, '__lt__ __le__ __eq__ __ne__ __gt__ __ge__');

extendType<PyValue>(boolType).slot('__str__', (self) => (self ? 'True' : 'False'));
dropSlots(boolType, '__invert__');

const formatReal = formerMethod(floatType, '__format__');

extendType<PyValue>(floatType)
  .method('__format__(format_spec: text, /)', 'Lay the number out.', (self, spec) =>
    spec === ''
      ? strObject(self)
      : formatReal().invoke(self, [/\.\d+$|[a-zA-Z%]$/.test(spec) ? spec : `${spec}.12`], undefined),
  )
  .slot('__str__', (self) => strOfFloat(asFloat(self)!))
  .classMethod(
    '__setformat__(typestr: text, fmt: text, /)',
    'Accept the one format that floats have.',
    (_, __, format) => {
      if (format === 'IEEE, little-endian') return None;
      throw valueError('can only set the float format to the detected platform value');
    },
  );
for (const type of [floatType, boolType]) nameOnlyArgument(type, 'x');
hide(floatType, '__ceil__ __floor__ __round__ from_number');

const refuseComplex = (kind: string) => (): never => {
  throw typeError(`can't convert complex to ${kind}`);
};
extendType<PyComplex>(complexType)
  .slot('__str__', strOfComplex)
  .slot('__int__', refuseComplex('int'))
  .method('__float__()', 'Refuse, since the imaginary part would be lost.', refuseComplex('float'));
hide(complexType, '__complex__ from_number');

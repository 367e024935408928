// The number types, and the built-in functions on numbers.
import {
  binaryOperation,
  boolType,
  call,
  complexType,
  floatType,
  intrinsic,
  intrinsicType,
  intType,
  lookupSpecial,
  None,
  operators,
  power,
  toIndex,
  typeError,
  typeName,
  unaryOperation,
  type ModuleBuilder,
  type PyValue,
} from '../../objects/index.ts';
import './complex.ts';
import { roundDouble } from './float.ts';
import './int.ts';
import { divideWithRest } from './int-arithmetic.ts';
import { intToString } from './int-convert.ts';

function prefixed(prefix: string, radix: number): (value: PyValue) => string {
  return (value) => {
    const whole = toIndex(value);
    return whole < 0 ? `-${prefix}${intToString(-whole, radix)}` : prefix + intToString(whole, radix);
  };
}

function round(number: PyValue, digits: PyValue): PyValue {
  if (typeof number === 'number' && !Number.isInteger(number)) return roundDouble(number, digits);
  const method = lookupSpecial(number, '__round__');
  if (method === undefined) throw typeError(`type ${typeName(number)} doesn't define __round__ method`);
  return digits === None ? call(method) : call(method, digits);
}

intrinsicType('int', intType);
intrinsicType('float', floatType);

export function addNumbers(module: ModuleBuilder): void {
  module
    .types(intType, boolType, floatType, complexType)
    .function(
      'abs(x, /)',
      'Return the size of a number.',
      intrinsic('abs', (x) => (typeof x === 'number' ? Math.abs(x) : unaryOperation('__abs__', x))),
    )
    .function('divmod(x, y, /)', 'Return the pair (x // y, x % y).', (x, y) =>
      Number.isInteger(x) && Number.isInteger(y)
        ? divideWithRest(x as number, y as number)
        : binaryOperation(operators.divmod, x, y),
    )
    .function('pow(base, exp, mod=None)', 'Return base ** exp, reduced modulo mod if that is given.', power)
    .function(
      'round(number, ndigits=None)',
      'Round a number to some decimal digits, or to an int. Ties go to the even side.',
      round,
    )
    .function('bin(number, /)', 'Return an integer in base 2.', prefixed('0b', 2))
    .function('oct(number, /)', 'Return an integer in base 8.', prefixed('0o', 8))
    .function('hex(number, /)', 'Return an integer in base 16.', prefixed('0x', 16));
}

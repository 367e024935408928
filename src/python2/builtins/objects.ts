// The built-in functions that ask about an object or convert it.
import { namesInClass, namesInObject } from '../../builtins/classes/directory.ts';
import { sortItems } from '../../builtins/containers/sort.ts';
import { roundFloat } from '../../builtins/numbers/float-format.ts';
import { characterOf } from '../../builtins/text/str/characters.ts';
import {
  asStr,
  attempt,
  attributeName,
  call,
  callMethod,
  ExceptionType,
  findAttribute,
  format,
  frameAt,
  isCallable,
  isInstance,
  isSubclass,
  makeFloat,
  makeTuple,
  None,
  NotImplemented,
  PyList,
  PyModule,
  PyType,
  toArray,
  typeError,
  typeName,
  typeOf,
  valueError,
  type ModuleBuilder,
  type PyValue,
} from '../../objects/index.ts';
import { findSpecial, instanceType, isClassicInstance, missingAttribute } from '../types/classic.ts';
import { coerceToText, toRepr } from '../types/codecs.ts';
import { cmp } from '../types/comparison.ts';
import { localsOf } from '../types/functions.ts';
import { PyUnicode } from '../types/layouts.ts';

function namesIn(object: PyValue | undefined): PyValue {
  if (object === undefined) return callMethod(localsOf(frameAt()!), 'keys');
  const method = findSpecial(object, '__dir__');
  if (method !== undefined) return call(method);
  if (object instanceof PyModule) return new PyList(object.dict.keyArray());
  return object instanceof PyType ? namesInClass(object) : namesInObject(object);
}

function directory(object: PyValue | undefined): PyValue {
  const names = namesIn(object);
  if (!(names instanceof PyList)) throw typeError(`__dir__() must return a list, not ${typeName(names)}`);
  const sorted = toArray(names);
  sortItems(sorted, None, false);
  return new PyList(sorted);
}

function variables(object: PyValue | undefined): PyValue {
  const dict = object === undefined ? localsOf(frameAt()!) : findAttribute(object, '__dict__');
  if (dict === undefined) throw typeError('vars() argument must have __dict__ attribute');
  return dict;
}

/** A classic instance is also an `instance`, and so an `object`. */
const isInstanceOf = (value: PyValue, wanted: PyValue): boolean =>
  isInstance(value, wanted) || (isClassicInstance(value) && isSubclass(instanceType, wanted));

function coerce(a: PyValue, b: PyValue): PyValue {
  if (typeOf(a) === typeOf(b) && !typeOf(a).isHeap) return makeTuple([a, b]);
  for (const [self, other] of [
    [a, b],
    [b, a],
  ] as const) {
    const method = findSpecial(self, '__coerce__');
    const pair = method === undefined ? None : call(method, other);
    if (pair !== None && pair !== NotImplemented) return self === a ? pair : makeTuple(toArray(pair).toReversed());
  }
  throw typeError('number coercion failed');
}

/** Halves go away from zero. */
function round(value: number, places: number): PyValue {
  if (!Number.isFinite(value)) return makeFloat(value);
  // Only a half has its lowest bit exactly one place below the last that is kept.
  const isHalf =
    places >= -22 && Math.abs(value * 2 ** (places + 1)) % 2 === 1 && (places >= 0 || value % 5 ** -places === 0);
  return makeFloat(roundFloat(isHalf ? value * (1 + 2 ** -52) : value, places));
}

function inBase(name: 'hex' | 'oct', value: PyValue): PyValue {
  const method =
    findSpecial(value, `__${name}__`) ??
    (isClassicInstance(value) ? missingAttribute(value, `__${name}__`) : undefined);
  if (method === undefined) throw typeError(`${name}() argument can't be converted to ${name}`);
  return call(method);
}

function formatValue(value: PyValue, specification: PyValue): PyValue {
  if (asStr(specification) === undefined)
    throw typeError(`format expects arg 2 to be string or unicode, not ${typeName(specification)}`);
  const result = format(value, specification);
  return specification instanceof PyUnicode ? new PyUnicode(coerceToText(result)) : result;
}

export function addObjectFunctions(module: ModuleBuilder): void {
  module
    .function('dir(object=<absent>, /)', 'List the attributes of an object, or the local names.', directory)
    .function('vars(object=<absent>, /)', 'Give the __dict__ of an object, or the local variables.', variables)
    .function('locals()', 'Give a dict of the local variables.', () => localsOf(frameAt()!))
    .function('isinstance(object, classinfo, /)', 'Tell whether an object is an instance of a class.', isInstanceOf, {
      2: isInstanceOf,
    })
    .function('callable(object, /)', 'Tell whether an object can be called.', (value) =>
      isClassicInstance(value) ? findSpecial(value, '__call__') !== undefined : isCallable(value),
    )
    .function('hasattr(object, name, /)', 'Tell whether reading an attribute succeeds.', (object, name) => {
      const text = attributeName(name);
      return attempt(() => findAttribute(object, text), ExceptionType) !== undefined;
    })
    .function('repr(object, /)', 'Give the string that stands for an object.', toRepr)
    .function("format(value, format_spec='', /)", 'Format a value by a specification.', formatValue)
    .function('cmp(x, y, /)', 'Give -1, 0 or 1 as x is less than, equal to or greater than y.', cmp)
    .function('coerce(x, y, /)', 'Convert two numbers to one type.', coerce)
    .function(
      'round(number: float, ndigits: index = 0)',
      'Round to a float with that many decimal places.',
      (value, places) => round(value, Math.max(-400, Math.min(Number(places), 400))),
    )
    .function('hex(number, /)', 'Write an integer in base 16.', (value) => inBase('hex', value))
    .function('oct(number, /)', 'Write an integer in base 8.', (value) => inBase('oct', value))
    .function('chr(i: ssize, /)', 'Give the string of one byte.', (byte) => {
      if (byte < 0 || byte > 255) throw valueError('chr() arg not in range(256)');
      return String.fromCharCode(byte);
    })
    .function('unichr(i: int, /)', 'Give the character with this code point.', (point) => {
      if (point < 0 || point > 0x10ffff) throw valueError('unichr() arg not in range(0x110000) (wide Python build)');
      return new PyUnicode(characterOf(point));
    })
    .function(
      'intern(string, /)',
      'Give the one copy of a string. Equal strings are already identical here.',
      (string) => {
        if (typeof string !== 'string') throw typeError(`intern() argument 1 must be string, not ${typeName(string)}`);
        return string;
      },
    );
}

// Shared code raises Python 3's exceptions in Python 3's words. Each is put into Python 2's when a Python
// frame first catches it, or when it ends the program, so that raising costs nothing more.
import {
  changeClass,
  dialect,
  exceptionTypes,
  makeTuple,
  UnicodeDecodeErrorType,
  UnicodeEncodeErrorType,
  type PyBaseException,
  type PyType,
} from '../../objects/index.ts';
import { isClassicInstance } from './classic.ts';
import { python2Exceptions } from './exceptions.ts';
import { PyUnicode, worded } from './layouts.ts';

type Replacement = string | ((...groups: string[]) => string);
/** A pattern, what replaces it, and the class that Python 2 raises if that differs too. */
type Rule = readonly [RegExp, Replacement, string?];

const needMore = (_: string, count: string): string =>
  `need more than ${count} value${count === '1' ? '' : 's'} to unpack`;

const RULES: Record<string, readonly Rule[]> = {
  TypeError: [
    [/^'float' object cannot be interpreted as an integer$/, 'integer argument expected, got float'],
    [
      /^(pop|list|tuple|float|bool) expected at most 1 argument, got (\d+)$/,
      '$1() takes at most 1 argument ($2 given)',
    ],
    [/^(\w+with first arg must be) str or a tuple of str/, '$1 str, unicode, or tuple'],
    [/^cannot use '.*' as a (?:dict key|set element) \((.*)\)$/, '$1'],
    [/^'(.*)' object is not subscriptable$/, "'$1' object has no attribute '__getitem__'"],
    [/^type '.*' is not subscriptable$/, "'type' object has no attribute '__getitem__'"],
    [/^(list|tuple) indices must be integers or slices/, '$1 indices must be integers'],
    [/^string indices must be integers, not '(.*)'$/, 'string indices must be integers, not $1'],
    [/^'(.*)' object cannot be interpreted as an integer$/, "'$1' object cannot be interpreted as an index"],
    [/^cannot unpack non-iterable (.*) object$/, "'$1' object is not iterable"],
    [/^argument of type '(.*)' is not a container or iterable$/, "argument of type '$1' is not iterable"],
    [/^(?:[\w.]+\.)?(\w+\(\) argument after \*)/, '$1'],
    [/^(?:[\w.<>]+\.)?(\w+\(\) (?:got multiple|takes (?:no|exactly one)))/, '$1'],
    [/^<(?:function|built-in function|(?:un)?bound method \w+\.) ?(\w+).*> (argument after|got multiple)/, '$1() $2'],
    [
      /^%(\w) format: (?:a real number|an integer) is required/,
      (_, type) => `%${type === 'i' ? 'd' : type} format: a number is required`,
    ],
    [/^must be real number, not .*/, 'a float is required'],
    [/^float\(\) argument must be a string or a real number.*/, 'float() argument must be a string or a number'],
    [/^cannot set '.*' attribute of immutable type '(.*)'$/, "can't set attributes of built-in/extension type '$1'"],
    [
      /^descriptor '(.*)' for '(.*)' objects doesn't apply to a '(.*)' object$/,
      "descriptor '$1' requires a '$2' object but received a '$3'",
    ],
    [/^unbound method (\w+)\.(\w+)\(\) needs an argument$/, "descriptor '$2' of '$1' object needs an argument"],
    [/^super\(type, obj\): .*/, 'super(type, obj): obj must be an instance or subtype of type'],
    [/^(Cannot create a consistent method resolution) /, '$1\n'],
    [
      /^Can't instantiate abstract class (\S+) without an implementation for abstract methods? (.*)/,
      (_, name, methods) =>
        `Can't instantiate abstract class ${name} with abstract methods ${methods.replaceAll("'", '')}`,
    ],
    [/^isinstance\(\) arg 2 must be .*/, 'isinstance() arg 2 must be a class, type, or tuple of classes and types'],
    [/^issubclass\(\) arg 2 must be .*/, 'issubclass() arg 2 must be a class or tuple of classes'],
    [/^(\w+ expected (?:at least |at most )?1 argument)\b/, '$1s'],
    [/^attribute name must be string, not .*/, 'getattr(): attribute name must be string'],
    [/^'(.*)' object is not an iterator$/, '$1 object is not an iterator'],
    [/^'(.*)' object is not reversible$/, 'argument to reversed() must be a sequence'],
    [/^\w+\(\) argument \d must be str, not .*/, 'expected a string or other character buffer object'],
    [/^expected string or bytes-like object.*/, 'expected string or buffer'],
    [/^cannot pickle '(.*)' object$/, "can't pickle $1 objects"],
  ],
  AttributeError: [
    [/ and no __dict__ for setting new attributes$/, ''],
    [
      /^(?:partially initialized )?module (?:'.*?' )?(?:from '.*?' )?has no attribute ('.*?').*/,
      "'module' object has no attribute $1",
    ],
    [/^property .* has no (setter|deleter)$/, (_, role) => `can't ${role === 'setter' ? 'set' : 'delete'} attribute`],
    [/^property .* has no getter$/, 'unreadable attribute'],
    [/^readonly attribute$/, 'readonly attribute', 'TypeError'],
  ],
  ValueError: [
    [/^not enough values to unpack \(expected \d+, got (\d+)\)$/, needMore],
    [/^(too many values to unpack) .*/, '$1'],
    [/^could not convert string to float: u?'(.*)'$/, 'could not convert string to float: $1'],
    [/^(min|max)\(\) iterable argument is empty$/, '$1() arg is an empty sequence'],
    [/^expected a (?:nonnegative|positive|finite|number|noninteger).*/, 'math domain error'],
    [/^range\(\) arg 3/, 'xrange() arg 3'],
  ],
  IndexError: [
    [/^Replacement index .*/, 'tuple index out of range'],
    [/^range object/, 'xrange object'],
  ],
  ZeroDivisionError: [
    [/^division by zero$/, 'integer division or modulo by zero'],
    [/^zero to a negative power$/, '0.0 cannot be raised to a negative power'],
    [/^zero to a negative or complex power$/, '0.0 to a negative or complex power'],
  ],
  OverflowError: [[/^int too large/, 'long int too large']],
  UnboundLocalError: [[/^cannot access local variable ('.*').*/, 'local variable $1 referenced before assignment']],
  NameError: [
    [/^cannot access free variable ('.*').*/, 'free variable $1 referenced before assignment in enclosing scope'],
  ],
  ImportError: [[/^cannot import name '(.*?)' from .*/, 'cannot import name $1']],
};

const known = new Set<PyType>();

/** Python 3's finer classes, such as FileNotFoundError, give way to the nearest that Python 2 has. */
function nearestClass(type: PyType): PyType {
  if (known.size === 0) for (const each of python2Exceptions) known.add(each);
  return exceptionTypes.get(type.name) === type ? type.mro.find((base) => known.has(base))! : type;
}

function rewordMessage(error: PyBaseException, message: string): string {
  const { obj, name } = error.fields ?? {};
  if (obj !== undefined && isClassicInstance(obj))
    return `${obj.pyType.name} instance has no attribute '${name as string}'`;
  if (obj !== undefined && typeof obj === 'object' && obj.pyType.slotNames.includes(name as string))
    return name as string;
  const rule = RULES[error.pyType.name]?.find(([pattern]) => pattern.test(message));
  if (rule === undefined) return message;
  if (rule[2] !== undefined) changeClass(error, exceptionTypes.get(rule[2])!);
  return message.replace(rule[0], rule[1] as string);
}

export function reword(error: PyBaseException): PyBaseException {
  if (error.fields?.isWorded || error.pyType.isHeap) return error;
  const type = nearestClass(error.pyType);
  if (type !== error.pyType) changeClass(error, type);
  const { items } = error.args;
  if (items.length === 1 && typeof items[0] === 'string') {
    error.args = makeTuple([rewordMessage(error, items[0])]);
    (error.fields ??= {}).firstWording = items[0];
  }
  if ((type === UnicodeDecodeErrorType || type === UnicodeEncodeErrorType) && items.length === 5) {
    const encoding = items[0] === 'utf-8' ? 'utf8' : items[0]!;
    error.fields!.encoding = encoding;
    const object =
      type === UnicodeEncodeErrorType && typeof items[1] === 'string' ? new PyUnicode(items[1]) : items[1]!;
    error.args = makeTuple([encoding, object, ...items.slice(2)]);
  }
  return worded(error);
}

dialect.adoptException = reword;

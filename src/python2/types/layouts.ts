// The values that only Python 2 has.
//
//   str      a JavaScript string with one character for each byte
//   unicode  a PyUnicode
//   int      as in Python 3, within 64 bits
//   long     a `bigint` beyond 64 bits, and a PyLong within them
//
// Both boxes extend Python 3's boxes for subclasses, so shared code reads them through `asStr` and `asInt`.
import {
  builtinType,
  dialect,
  intType,
  makeStr,
  type PyBaseException,
  PyIntObject,
  PyObject,
  PyStrObject,
  type PyInt,
  type PyValue,
} from '../../objects/index.ts';

export class PyUnicode extends PyStrObject {
  declare private readonly isUnicode: true;
}

export class PyLong extends PyIntObject {
  declare private readonly isLong: true;
}

export const basestringType = builtinType('basestring', PyObject, 'The base of str and unicode.').subclassable().type;
export const unicodeType = builtinType(
  'unicode',
  PyUnicode,
  'An immutable sequence of characters.',
  basestringType,
).type;
export const longType = builtinType('long', PyLong, 'An integer of any size.').type;

export const MAX_INT = 2n ** 63n - 1n;

export const fitsInt = (value: PyInt): boolean =>
  typeof value === 'number' || (value <= MAX_INT && value >= -MAX_INT - 1n);
export const isLong = (value: PyValue): boolean =>
  typeof value === 'bigint' ? !fitsInt(value) : value instanceof PyLong;
export const makeLong = (value: PyInt): PyValue => (fitsInt(value) ? new PyLong(value) : value);
export const makeUnicode = (text: string): PyUnicode => new PyUnicode(makeStr(text));

/** The bytes of a `str`, or of an instance of a subclass. */
export function asBytes(value: PyValue | undefined): string | undefined {
  if (typeof value === 'string') return value;
  return value instanceof PyStrObject && !(value instanceof PyUnicode) ? (value.value as string) : undefined;
}

/** Marks an exception whose message is Python 2's already. See wording.ts. */
export function worded(error: PyBaseException): PyBaseException {
  (error.fields ??= {}).isWorded = true;
  return error;
}

dialect.typeOfBigInt = (value) => (fitsInt(value) ? intType : longType);
dialect.textLayout = PyUnicode;

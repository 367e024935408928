// The annotations that a native signature may use, and what each makes of an argument.
import { asBuffer, toBuffer, toCInt, toDouble, toIndex, toSliceIndex, toSsize } from '../conversions.ts';
import { typeName } from '../core-types.ts';
import { PyDict } from '../dict.ts';
import { typeError } from '../errors.ts';
import { None, type PyValue } from '../object.ts';
import { isTrue } from '../protocols.ts';
import { PyType } from '../type.ts';
import { asStr, asText, PyBytes, PyList, PyTuple } from '../values.ts';

/** The argument being converted, such as "split() argument 'sep'". */
export interface Subject {
  label: string;
  allowsNone: boolean;
}

export type Converter = (value: PyValue, subject: Subject) => unknown;

function refuse(value: PyValue, { label, allowsNone }: Subject, expected: string): never {
  throw typeError(
    `${label} must be ${expected}${allowsNone ? ' or None' : ''}, not ${value === None ? 'None' : typeName(value)}`,
  );
}

export const converters = {
  /** Any integer, through `__index__`. */
  index: toIndex,
  /** An integer of 64 bits. */
  ssize: (value: PyValue) => toSsize(value),
  /** An integer of 32 bits. */
  int: toCInt,
  /** A slice bound: clamped, and `undefined` for None. */
  bound: toSliceIndex,
  /** Any real number, as a double. */
  float: toDouble,
  truth: isTrue,
  /** A str, exact even if the argument is of a subclass. */
  str: (value: PyValue, subject: Subject) => asStr(value) ?? refuse(value, subject, 'str'),
  /** A str, as JavaScript text. */
  text: (value: PyValue, subject: Subject) => asText(value) ?? refuse(value, subject, 'str'),
  /** The live bytes of a bytes-like object. */
  buffer: toBuffer,
  writable: (value: PyValue, subject: Subject) =>
    asBuffer(value, true) ?? refuse(value, subject, 'read-write bytes-like object'),
  bytes: (value: PyValue, subject: Subject) => (value instanceof PyBytes ? value : refuse(value, subject, 'bytes')),
  tuple: (value: PyValue, subject: Subject) => (value instanceof PyTuple ? value : refuse(value, subject, 'tuple')),
  list: (value: PyValue, subject: Subject) => (value instanceof PyList ? value : refuse(value, subject, 'list')),
  dict: (value: PyValue, subject: Subject) => (value instanceof PyDict ? value : refuse(value, subject, 'dict')),
  type: (value: PyValue, subject: Subject) => (value instanceof PyType ? value : refuse(value, subject, 'type')),
};

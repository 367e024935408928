// The small protocols: truth, length, text and subscripts.
import { findAttribute } from './attributes.ts';
import { call } from './calls.ts';
import { dictType, listType, noneType, strType, tupleType, typeName, typeOf, typeType } from './core-types.ts';
import { type PyDict } from './dict.ts';
import { attributeError, typeError } from './errors.ts';
import { None, type PyInt, type PyValue } from './object.ts';
import { callAsMethod } from './special-methods.ts';
import { enterRecursion, leaveRecursion, tick } from './state.ts';
import { PyType } from './type.ts';
import { asStr, textOf, type PyList, type PyStr, type PyTuple } from './values.ts';

export function isTrue(value: PyValue): boolean {
  return typeof value === 'object' ? isTrueAs(value, value.pyType) : !!value;
}

/** `isTrue`, for a caller that has read `value.pyType`. */
export function isTrueAs(value: PyValue, type: PyType | undefined): boolean {
  if (type === undefined) return !!value;
  if (type === noneType) return false;
  return type === listType ? (value as PyList).items.length > 0 : asksTruth(value, type);
}

function asksTruth(value: PyValue, type: PyType): boolean {
  if (type === tupleType) return (value as PyTuple).items.length > 0;
  if (type === dictType) return (value as PyDict).size > 0;
  const { __bool__, __len__ } = type.slots;
  if (__bool__ !== undefined) return __bool__(value);
  return __len__ === undefined || __len__(value) > 0;
}

export function length(value: PyValue): number {
  if (typeof value === 'string') return value.length;
  const { __len__ } = typeOf(value).slots;
  if (__len__ === undefined) throw typeError(`object of type '${typeName(value)}' has no len()`);
  return __len__(value);
}

/** A length as a Python int. One beyond 2**53 is approximate, and may have been rounded up past the largest. */
export function lengthToInt(count: number): PyInt {
  return count <= Number.MAX_SAFE_INTEGER ? count : count < 2 ** 63 ? BigInt(count) : 2n ** 63n - 1n;
}

function convertToText(value: PyValue, name: '__repr__' | '__str__', where: string): PyValue {
  tick();
  enterRecursion(where);
  try {
    const { slots } = typeOf(value);
    const result = name === '__str__' ? slots.__str__!(value) : slots.__repr__!(value);
    if (typeof result !== 'string' && asStr(result) === undefined)
      throw typeError(`${name} returned non-string (type ${typeName(result)})`);
    return result;
  } finally {
    leaveRecursion();
  }
}

/** The built-in `len`. Generated code knows it by this entry. */
export function lengthEntry(value: PyValue): PyValue {
  if (typeof value === 'string') return value.length;
  return typeof value === 'object' && value.pyType === dictType ? (value as PyDict).size : lengthToInt(length(value));
}

/** `repr(value)`, which may be an instance of a subclass of str. */
export function reprObject(value: PyValue): PyValue {
  return convertToText(value, '__repr__', ' while getting the repr of an object');
}

/** `str(value)`, which may be an instance of a subclass of str. */
export function strObject(value: PyValue): PyValue {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' && Number.isInteger(value)) return `${value}`;
  return convertToText(value, '__str__', ' while getting the str of an object');
}

export function str(value: PyValue): PyStr {
  return asStr(strObject(value))!;
}

/** `repr(value)` as JavaScript text. Pass what is built from it through `makeStr`. */
export function repr(value: PyValue): string {
  return textOf(asStr(reprObject(value))!);
}

/** `ascii(value)`, which may be an instance of a subclass of str. */
export function asciiObject(value: PyValue): PyValue {
  const shown = reprObject(value);
  const text = textOf(asStr(shown)!);
  if (!/[^\0-\x7f]/.test(text)) return shown;
  return text.replace(/[^\0-\x7f]/gu, (character) => {
    const point = character.codePointAt(0)!;
    const [mark, width] = point < 0x100 ? ['x', 2] : point < 0x10000 ? ['u', 4] : ['U', 8];
    return `\\${mark}${point.toString(16).padStart(width, '0')}`;
  });
}

export const ascii = (value: PyValue): string => asStr(asciiObject(value)) as string;

const beingShown: PyValue[] = [];

/** The repr of a container, or `placeholder` when it turns out to contain itself. */
export function reprOnce(container: PyValue, placeholder: string, describe: () => string): string {
  if (beingShown.includes(container)) return placeholder;
  beingShown.push(container);
  try {
    return describe();
  } finally {
    beingShown.pop();
  }
}

/** `format(value, specification)`. */
export function format(value: PyValue, specification: PyValue): PyValue {
  if (specification === '' && (typeof value !== 'object' || value.pyType === strType)) return strObject(value);
  const method = typeOf(value).lookup('__format__');
  if (method === undefined) throw typeError(`Type ${typeName(value)} doesn't define __format__`);
  const result = callAsMethod(method, value, specification);
  if (asStr(result) === undefined) throw typeError(`__format__ must return a str, not ${typeName(result)}`);
  return result;
}

/** Makes `list[int]` and its like. The type of such aliases supplies it. */
export const genericAliases = { make: undefined as ((origin: PyType, key: PyValue) => PyValue) | undefined };

function subscriptClass(type: PyType, key: PyValue): PyValue {
  if (type === typeType) return genericAliases.make!(type, key);
  const method = findAttribute(type, '__class_getitem__');
  if (method === undefined || method === None) throw typeError(`type '${type.displayName}' is not subscriptable`);
  return call(method, key);
}

export function getItem(container: PyValue, key: PyValue): PyValue {
  const { __getitem__ } = typeOf(container).slots;
  if (__getitem__ !== undefined) return __getitem__(container, key);
  if (container instanceof PyType) return subscriptClass(container, key);
  throw typeError(`'${typeName(container)}' object is not subscriptable`);
}

export function setItem(container: PyValue, key: PyValue, value: PyValue): void {
  const type = typeOf(container);
  const { __setitem__, __delitem__ } = type.slots;
  if (__setitem__ !== undefined) return __setitem__(container, key, value);
  if (__delitem__ !== undefined) throw attributeError('__setitem__');
  throw typeError(`'${type.displayName}' object does not support item assignment`);
}

export function deleteItem(container: PyValue, key: PyValue): void {
  const type = typeOf(container);
  const { __setitem__, __delitem__, __len__ } = type.slots;
  if (__delitem__ !== undefined) return __delitem__(container, key);
  if (__setitem__ !== undefined) throw attributeError('__delitem__');
  const verb =
    (type.isHeap || __len__ !== undefined) && typeOf(key).slots.__index__ !== undefined ? "doesn't" : 'does not';
  throw typeError(`'${type.displayName}' object ${verb} support item deletion`);
}

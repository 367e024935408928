// The tests behind sequence, mapping and class patterns.
import { updateDict } from '../builtins/containers/dict.ts';
import { PySet } from '../builtins/containers/set.ts';
import {
  call,
  deleteItem,
  findAttribute,
  getAttribute,
  isInstance,
  length,
  makeStr,
  objectType,
  plural,
  PyDict,
  PyType,
  repr,
  strType,
  textOf,
  tupleType,
  typeError,
  typeName,
  typeOf,
  valueError,
  type PyStr,
  type PyTuple,
  type PyValue,
} from '../objects/index.ts';

export function fitsSequence(subject: PyValue, count: number, isExact: boolean): boolean {
  if (typeOf(subject).collectionKind !== 'sequence') return false;
  return isExact ? length(subject) === count : count === 0 || length(subject) >= count;
}

export function fitsMapping(subject: PyValue, count: number): boolean {
  return typeOf(subject).collectionKind === 'mapping' && (count === 0 || length(subject) >= count);
}

export function matchKeys(subject: PyValue, keys: readonly PyValue[]): PyValue[] | undefined {
  const get = getAttribute(subject, 'get');
  const absent = objectType.call0();
  const seen = new PySet();
  const values: PyValue[] = [];
  for (const key of keys) {
    if (seen.has(key)) throw valueError(`mapping pattern checks duplicate key (${repr(key)})`);
    seen.add(key);
    const value = call(get, key, absent);
    if (value === absent) return undefined;
    values.push(value);
  }
  return values;
}

export function remainingItems(subject: PyValue, keys: readonly PyValue[]): PyDict {
  const rest = new PyDict();
  updateDict(rest, subject);
  for (const key of keys) deleteItem(rest, key);
  return rest;
}

/** The attribute that each positional pattern stands for, or `undefined` for the subject itself. */
function positionalNames(type: PyType, count: number): readonly (PyValue | undefined)[] {
  const declared = findAttribute(type, '__match_args__');
  if (declared !== undefined && typeOf(declared) !== tupleType) {
    throw typeError(`${type.displayName}.__match_args__ must be a tuple (got ${typeName(declared)})`);
  }
  const names = declared !== undefined ? (declared as PyTuple).items : type.matchesSelf ? [undefined] : [];
  if (count <= names.length) return names.slice(0, count);
  throw typeError(
    `${type.displayName}() accepts ${names.length} positional sub-pattern${plural(names.length)} (${count} given)`,
  );
}

export function matchClass(
  subject: PyValue,
  type: PyValue,
  count: number,
  keywords: readonly string[],
): PyValue[] | undefined {
  if (!(type instanceof PyType)) throw typeError('called match pattern must be a class');
  if (!isInstance(subject, type)) return undefined;
  const names: readonly (PyValue | undefined)[] =
    count === 0 ? keywords : [...positionalNames(type, count), ...keywords];
  const values: PyValue[] = [];
  for (const name of names) {
    if (name !== undefined && typeOf(name) !== strType)
      throw typeError(`__match_args__ elements must be strings (got ${typeName(name)})`);
    const text = name === undefined ? undefined : textOf(name as PyStr);
    if (text !== undefined && names.indexOf(name) < values.length) {
      throw typeError(`${type.displayName}() got multiple sub-patterns for attribute ${repr(makeStr(text))}`);
    }
    const value = text === undefined ? subject : findAttribute(subject, text);
    if (value === undefined) return undefined;
    values.push(value);
  }
  return values;
}

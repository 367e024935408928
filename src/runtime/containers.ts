// Building, subscripting and unpacking containers.
import { updateDict } from '../builtins/containers/dict.ts';
import { setSlice } from '../builtins/containers/list.ts';
import { hasPlainBounds, isPlainBound, selectItems } from '../builtins/containers/sequence.ts';
import { PySet } from '../builtins/containers/set.ts';
import {
  callMethod,
  dictType,
  findAttribute,
  getItem,
  indexError,
  isIterable,
  iterate,
  keyError,
  listType,
  makeTuple,
  None,
  PyDict,
  PyList,
  PySlice,
  setItem,
  sliceRange,
  toArray,
  tupleType,
  typeError,
  typeName,
  typeOf,
  valueError,
  type PyBaseException,
  type PyIterator,
  type PyObject,
  type PyTuple,
  type PyValue,
} from '../objects/index.ts';

import { endOf } from './appending.ts';

export function characterAt(text: string, index: number): string | undefined {
  if (index >= 0) return index < text.length ? text[index] : undefined;
  if (-index > text.length) return undefined;
  const end = endOf(text, -index);
  return end[end.length + index];
}

/** `container[key]`, or `undefined` for a key or an index that an exact dict, list, tuple or str lacks. */
export function findItem(container: PyValue, key: PyValue): PyValue | undefined {
  if (typeof container === 'string')
    return typeof key === 'number' && (key | 0) === key ? characterAt(container, key) : getItem(container, key);
  if (typeof container !== 'object') return getItem(container, key);
  const type = container.pyType;
  if (type === dictType) return (container as PyDict).get(key);
  if ((type === listType || type === tupleType) && typeof key === 'number' && (key | 0) === key) {
    const { items } = container as PyList;
    const index = key < 0 ? key + items.length : key;
    return index >= 0 && index < items.length ? items[index] : undefined;
  }
  const { __getitem__ } = type.slots;
  return __getitem__ === undefined ? getItem(container, key) : __getitem__(container, key);
}

/** The exception for what `findItem` has not found. */
export function missingItem(container: PyValue, key: PyValue): PyBaseException {
  const type = typeOf(container);
  if (type === dictType) return keyError(key);
  return indexError(
    type === listType
      ? 'list index out of range'
      : type === tupleType
        ? 'tuple index out of range'
        : 'string index out of range',
  );
}

export function storeItem(container: PyValue, key: PyValue, value: PyValue): void {
  const type = (container as PyObject).pyType;
  if (type === dictType) (container as PyDict).set(key, value);
  else if (type === listType && key instanceof PySlice) setSlice(container as PyList, key, value);
  else setItem(container, key, value);
}

export function getSlice(container: PyValue, start: PyValue, stop: PyValue, step: PyValue): PyValue {
  if (step === None && isPlainBound(start) && isPlainBound(stop)) {
    const from = start === None ? 0 : (start as number);
    const to = stop === None ? undefined : (stop as number);
    if (typeof container === 'string')
      return (from < 0 && to === undefined ? endOf(container, -from) : container).slice(from, to);
    const type = (container as PyObject).pyType;
    if (type === listType) return new PyList((container as PyList).items.slice(from, to));
    if (type === tupleType) {
      const items = (container as PyTuple).items.slice(from, to);
      return items.length === (container as PyTuple).items.length ? container : makeTuple(items);
    }
  }
  const slice = new PySlice(start, stop, step);
  if ((container as PyObject).pyType !== listType || !hasPlainBounds(slice)) return getItem(container, slice);
  const { items } = container as PyList;
  return new PyList(selectItems(items, sliceRange(slice, items.length)));
}

function startUnpacking(value: PyValue): PyIterator {
  if (!isIterable(value)) throw typeError(`cannot unpack non-iterable ${typeName(value)} object`);
  return iterate(value);
}

/** Exactly `count` items, in an array that nothing else will change. */
export function unpack(value: PyValue, count: number): readonly PyValue[] {
  const type = typeOf(value);
  const known =
    type === tupleType
      ? (value as PyTuple).items
      : type === listType
        ? (value as PyList).items.slice(0, count + 1)
        : undefined;
  if (known?.length === count) return known;
  const iterator = startUnpacking(value);
  const items: PyValue[] = [];
  while (items.length < count) {
    const item = iterator.next();
    if (item === undefined) throw valueError(`not enough values to unpack (expected ${count}, got ${items.length})`);
    items.push(item);
  }
  if (iterator.next() === undefined) return items;
  const size = known !== undefined ? (value as PyList).items.length : type === dictType ? (value as PyDict).size : 0;
  throw valueError(`too many values to unpack (expected ${count}${size > count ? `, got ${size}` : ''})`);
}

/** The items before a starred target, the list for that target, and the items after it. */
export function unpackStarred(value: PyValue, before: number, after: number): PyValue[] {
  const items = toArray(isIterable(value) ? value : startUnpacking(value));
  if (items.length < before + after)
    throw valueError(`not enough values to unpack (expected at least ${before + after}, got ${items.length})`);
  const end = items.length - after;
  return [...items.slice(0, before), new PyList(items.slice(before, end)), ...items.slice(end)];
}

export function spreadInto(items: PyValue[], iterable: PyValue): void {
  if (!isIterable(iterable)) throw typeError(`Value after * must be an iterable, not ${typeName(iterable)}`);
  appendAll(items, iterable);
}

/** A star in a set display has no complaint of its own about what is not iterable. */
export function appendAll(items: PyValue[], iterable: PyValue): void {
  for (const item of toArray(iterable)) items.push(item);
}

export function spreadMapping(dict: PyDict, mapping: PyValue): void {
  if ((mapping as PyObject).pyType !== dictType && findAttribute(mapping, 'keys') === undefined)
    throw typeError(`'${typeName(mapping)}' object is not a mapping`);
  updateDict(dict, mapping);
}

export function addPairs(dict: PyDict, pairs: readonly PyValue[]): void {
  for (let i = 0; i < pairs.length; i += 2) dict.set(pairs[i]!, pairs[i + 1]!);
}

export function buildSet(items: readonly PyValue[]): PySet {
  const set = new PySet();
  for (const item of items) set.add(item);
  return set;
}

export function copySet(frozen: PyValue): PySet {
  const set = new PySet();
  callMethod(set, 'update', frozen);
  return set;
}

export const makeList = (items: PyValue[]): PyList => new PyList(items);
export const makeDict = (): PyDict => new PyDict();
export const makeSet = (): PySet => new PySet();
export const makeSlice = (start: PyValue, stop: PyValue, step: PyValue): PySlice => new PySlice(start, stop, step);
export const copyOfItems = ({ items }: PyTuple): PyValue[] => items.slice();
export const itemOfArray = (items: readonly PyValue[], index: number): PyValue => items[index]!;
export const pushToArray = (items: PyValue[], item: PyValue): number => items.push(item);
export const appendToList = (list: PyList, item: PyValue): number => list.items.push(item);
export const addToSet = (set: PySet, item: PyValue): unknown => set.add(item);
export const setName = (dict: PyDict, name: string, value: PyValue): void => dict.setName(name, value);

// dict. Its storage is objects/dict.ts.
import {
  call,
  callAsMethod,
  caught,
  dictType,
  enterRecursion,
  equals,
  extendType,
  findAttribute,
  forEachItem,
  getItem,
  instantiate,
  intrinsic,
  isIterable,
  keyError,
  leaveRecursion,
  makeStr,
  makeTuple,
  None,
  NotImplemented,
  PyDict,
  repr,
  reprOnce,
  runtimeError,
  setItem,
  state,
  toArray,
  typeError,
  TypeErrorType,
  typeOf,
  valueError,
  type PyValue,
} from '../../objects/index.ts';
import { PySet } from './set-table.ts';
import { addNote } from '../execution/base-exception.ts';
import { DictItems, DictKeyIterator, DictKeys, DictValues, reversedDictIterator } from './dict-views.ts';

function pairAt(item: PyValue, index: number): PyValue[] {
  const { depth } = state;
  let pair: PyValue[];
  try {
    if (!isIterable(item)) throw typeError('object is not iterable');
    pair = toArray(item);
  } catch (thrown) {
    const error = caught(thrown, depth);
    if (error.pyType.isSubtypeOf(TypeErrorType))
      addNote(error, `Cannot convert dictionary update sequence element #${index} to a sequence`);
    throw error;
  }
  if (pair.length !== 2)
    throw valueError(`dictionary update sequence element #${index} has length ${pair.length}; 2 is required`);
  return pair;
}

/** Visits the pairs of a mapping, or of an iterable of pairs. */
export function forEachPair(source: PyValue, visit: (key: PyValue, value: PyValue) => void): void {
  if (source instanceof PyDict && source.pyType.slots.__iter__ === dictType.slots.__iter__) {
    const count = source.keys.length;
    return source.forEach((key, value) => {
      visit(key, value);
      if (source.keys.length !== count) throw runtimeError('dict mutated during update');
    });
  }
  const keys = findAttribute(source, 'keys');
  if (keys !== undefined) return toArray(call(keys)).forEach((key) => visit(key, getItem(source, key)));
  let index = 0;
  forEachItem(source, (item) => {
    const pair = pairAt(item, index++);
    visit(pair[0]!, pair[1]!);
  });
}

export function updateDict(dict: PyDict, source: PyValue): void {
  if (dict.size === 0 && dict.namespace === undefined && typeOf(source) === dictType) dict.copyFrom(source as PyDict);
  else forEachPair(source, (key, value) => dict.set(key, value));
}

function update(self: PyDict, source: PyValue | undefined, named: PyDict | undefined): PyValue {
  if (source !== undefined) updateDict(self, source);
  if (named !== undefined) updateDict(self, named);
  return None;
}

function copyOf(self: PyDict): PyDict {
  const copy = new PyDict();
  updateDict(copy, self);
  return copy;
}

export function areDictsEqual(a: PyDict, b: PyDict): boolean {
  if (a.size !== b.size) return false;
  enterRecursion(' in comparison');
  try {
    for (let i = a.first; i < a.keys.length; i++) {
      const key = a.keys[i];
      if (key === undefined) continue;
      const value = a.values[i]!;
      const other = b.get(key);
      if (other === undefined || !equals(value, other)) return false;
    }
    return true;
  } finally {
    leaveRecursion();
  }
}

export function reprOfDict(self: PyDict): string {
  return reprOnce(self, '{...}', () => {
    const parts: string[] = [];
    self.forEach((key, value) => parts.push(`${repr(key)}: ${repr(value)}`));
    return `{${parts.join(', ')}}`;
  });
}

function lookUp(self: PyDict, key: PyValue): PyValue {
  const value = self.get(key);
  if (value !== undefined) return value;
  const missing = self.pyType === dictType ? undefined : self.pyType.lookup('__missing__');
  if (missing === undefined) throw keyError(key);
  return callAsMethod(missing, self, key);
}

function union(a: PyValue, b: PyValue): PyValue {
  if (!(a instanceof PyDict && b instanceof PyDict)) return NotImplemented;
  const joined = copyOf(a);
  updateDict(joined, b);
  return joined;
}

extendType<PyDict>(dictType)
  .doc('A mapping from hashable keys to values, in the order of insertion.')
  .subclassable()
  .generic()
  .allocate((type) => instantiate(type, PyDict))
  .init('dict(iterable=<absent>, /, **kwargs)', update)
  .directCall(0, () => new PyDict())
  .directCall(1, (source) => {
    const made = new PyDict();
    updateDict(made, source);
    return made;
  })
  .slot('__repr__', (self) => makeStr(reprOfDict(self)))
  .compare((self, other, operator) =>
    other instanceof PyDict && (operator === 'eq' || operator === 'ne')
      ? areDictsEqual(self, other) === (operator === 'eq')
      : NotImplemented,
  )
  .unhashable()
  .slot('__len__', ({ size }) => size)
  .slot('__iter__', (self) => new DictKeyIterator(self))
  .slot('__getitem__', lookUp)
  .slot('__setitem__', (self, key, value) => self.set(key, value))
  .slot('__delitem__', (self, key) => {
    if (self.delete(key) === undefined) throw keyError(key);
  })
  .slot('__contains__', (self, key) => self.has(key))
  .method('__getitem__(key, /)', 'Give the value for a key.', lookUp)
  .method('__contains__(key, /)', 'Tell whether a key is present.', (self, key) => self.has(key))
  .slot('__or__', union)
  .slot('__ror__', (self, other) => union(other, self))
  .slot('__ior__', (self, other) => update(self, other, undefined) && self)
  .method(
    'get(key, default=None, /)',
    'Return the value of a key, or the default.',
    intrinsic('dict.get', (self, key, fallback) => self.get(key) ?? fallback),
  )
  .method(
    'setdefault(key, default=None, /)',
    'Return the value of a key, first adding it if it is missing.',
    (self, key, fallback) => {
      const index = self.find(key);
      if (index >= 0) return self.values[index]!;
      self.append(key, fallback);
      return fallback;
    },
  )
  .method('pop(key, default=<absent>, /)', 'Take out a key and return its value.', (self, key, fallback) => {
    const value = (self.size === 0 ? undefined : self.delete(key)) ?? fallback;
    if (value === undefined) throw keyError(key);
    return value;
  })
  .method('popitem()', 'Take out the pair that was added last and return it.', (self) => {
    if (self.size === 0) throw keyError('popitem(): dictionary is empty');
    const last = self.last();
    return makeTuple([self.keys[last]!, self.deleteAt(last)]);
  })
  .method(
    'update(iterable=<absent>, /, **kwargs)',
    'Add the pairs of a mapping or an iterable, and then the keywords.',
    update,
  )
  .method('clear()', 'Take out every pair.', (self) => (self.clear(), None))
  .method('copy()', 'Return a shallow copy.', copyOf)
  .method('keys()', 'Return a live view of the keys.', (self) => new DictKeys(self))
  .method('values()', 'Return a live view of the values.', (self) => new DictValues(self))
  .method('items()', 'Return a live view of the pairs.', (self) => new DictItems(self))
  .method('__reversed__()', 'Return an iterator over the keys, newest first.', (self) =>
    reversedDictIterator(self, 'key'),
  )
  .method('__sizeof__()', 'Estimate the size in bytes.', ({ size }) =>
    size === 0 ? 48 : 168 + 36 * Math.max(0, size - 5),
  )
  .classMethod(
    'fromkeys(iterable, value=None, /)',
    'Make a dict whose keys all have one value.',
    (type, keys, value) => {
      const made = type.call0();
      if (typeOf(made) === dictType && keys instanceof PySet && !typeOf(keys).isHeap) {
        const dict = made as PyDict;
        keys.forEach((key, keyHash) =>
          typeof key === 'object' ? dict.setHashed(key, keyHash, value) : dict.set(key, value),
        );
      } else forEachItem(keys, (key) => setItem(made, key, value));
      return made;
    },
  );

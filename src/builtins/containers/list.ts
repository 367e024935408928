// list.
import {
  askLength,
  builtinType,
  compareItems,
  extendType,
  indexError,
  instantiate,
  intrinsic,
  isIterable,
  iterate,
  listType,
  makeStr,
  makeTuple,
  MAX_ITEMS,
  memoryError,
  None,
  NotImplemented,
  positionalOf,
  PyList,
  PySlice,
  PyTuple,
  reprOnce,
  sliceRange,
  tick,
  toArray,
  tupleType,
  typeError,
  typeName,
  typeOf,
  valueError,
  type PyIterator,
  type PyObject,
  type PyValue,
} from '../../objects/index.ts';
import {
  builtinNamed,
  countItem,
  hasPlainBounds,
  indexOfItem,
  joinItems,
  positionIn,
  PositionIterator,
  positionIteratorType,
  repeatCount,
  repeatItems,
  reprOfItems,
  searchItems,
  subscript,
} from './sequence.ts';
import { sortItems } from './sort.ts';

export class ListIterator extends PositionIterator<PyList> {
  next(): PyValue | undefined {
    const { source } = this;
    if (source !== undefined && this.index < source.items.length) return source.items[this.index++];
    return (this.source = undefined);
  }
}
positionIteratorType(
  'list_iterator',
  ListIterator,
  ({ items }: PyList) => items.length,
  () => new PyList([]),
);

class ListReverseIterator extends PositionIterator<PyList> {
  next(): PyValue | undefined {
    const { source } = this;
    if (source !== undefined && this.index >= 0 && this.index < source.items.length) return source.items[this.index--];
    return (this.source = undefined);
  }
}
builtinType('list_reverseiterator', ListReverseIterator)
  .iterator()
  .method('__length_hint__()', 'Count the items that are left.', ({ source, index }) =>
    source === undefined || index >= source.items.length ? 0 : index + 1,
  )
  .method('__reduce__()', 'Describe the iterator for pickling.', (self) => {
    const reversed = builtinNamed('reversed');
    return makeTuple(
      self.source === undefined
        ? [reversed, makeTuple([new PyList([])])]
        : [reversed, makeTuple([self.source]), self.index],
    );
  })
  .method('__setstate__(state: ssize, /)', 'Move to a position.', (self, index) => {
    if (self.source !== undefined) self.index = Math.max(-1, Math.min(index, self.source.items.length - 1));
    return None;
  });

export function reverseList(self: PyList): PyValue {
  const iterator = new ListReverseIterator(self);
  iterator.index = self.items.length - 1;
  return iterator;
}

/** `iterator.next()` for code that meets every kind. Lists get a call of their own, which the engine can inline. */
export function advance(iterator: PyIterator): PyValue | undefined {
  if (iterator instanceof ListIterator) return iterator.next();
  return iterator.next();
}

function append({ items }: PyList, item: PyValue): PyValue {
  if (items.push(item) <= MAX_ITEMS) return None;
  items.pop();
  throw memoryError();
}

export function extendList(self: PyList, iterable: PyValue): PyValue {
  const type = typeOf(iterable);
  if (type === listType || type === tupleType || iterable === self) {
    const { items } = iterable as PyList | PyTuple;
    const count = items.length;
    if (self.items.length + count > MAX_ITEMS) throw memoryError();
    tick(count >> 2);
    for (let i = 0; i < count; i++) self.items.push(items[i]!);
  } else {
    const iterator = iterate(iterable);
    askLength(iterable);
    for (let item = iterator.next(); item !== undefined; item = iterator.next()) {
      tick();
      append(self, item);
    }
  }
  return None;
}

/** Replaces `count` items from `start`, without spreading a long array into a call. */
function replaceRun(self: PyList, start: number, count: number, replacement: readonly PyValue[]): void {
  const { items } = self;
  if (replacement.length === count) for (let i = 0; i < count; i++) items[start + i] = replacement[i]!;
  else if (replacement.length < 1000) items.splice(start, count, ...replacement);
  else self.items = joinItems(joinItems(items.slice(0, start), replacement), items.slice(start + count));
}

export function setSlice(self: PyList, slice: PySlice, value: PyValue): void {
  if ((value as PyObject).pyType === listType && value !== self && hasPlainBounds(slice) && slice.step === None) {
    const { start, count } = sliceRange(slice, self.items.length);
    return replaceRun(self, start, count, (value as PyList).items);
  }
  if (!isIterable(value)) throw typeError('must assign iterable to extended slice');
  let replacement: PyValue[] = [];
  const { start, step, count } = sliceRange(slice, () => {
    replacement = toArray(value);
    return self.items.length;
  });
  if (step === 1) return replaceRun(self, start, count, replacement);
  if (replacement.length !== count)
    throw valueError(`attempt to assign sequence of size ${replacement.length} to extended slice of size ${count}`);
  replacement.forEach((item, i) => (self.items[start + i * step] = item));
}

/** Moving up to this many items in a loop is quicker than the engine's `splice`, which makes two arrays. */
const NEAR_END = 24;

function removeAt({ items }: PyList, index: number): PyValue {
  if (items.length - index > NEAR_END) return index === 0 ? items.shift()! : items.splice(index, 1)[0]!;
  const item = items[index]!;
  for (let i = index + 1; i < items.length; i++) items[i - 1] = items[i]!;
  items.pop();
  return item;
}

function insert({ items }: PyList, given: number, item: PyValue): PyValue {
  const index = given < 0 ? Math.max(0, given + items.length) : Math.min(given, items.length);
  tick(items.length >> 6);
  if (items.length - index > NEAR_END) items.splice(index, 0, item);
  else {
    for (let i = items.push(item) - 1; i > index; i--) items[i] = items[i - 1]!;
    items[index] = item;
  }
  return None;
}

function deleteFrom(self: PyList, key: PyValue): void {
  if (!(key instanceof PySlice)) return void removeAt(self, positionIn(self, key, 'list', 'assignment '));
  const { start, step, count } = sliceRange(key, () => self.items.length);
  if (step === 1) self.items.splice(start, count);
  else
    self.items = self.items.filter(
      (_, i) => (i - start) % step !== 0 || (i - start) / step < 0 || (i - start) / step >= count,
    );
}

/** The items of a list while it is sorted. It remembers growing, in case it is emptied again. */
class StandIn extends Array<PyValue> {
  hasGrown = false;

  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  override push(item: PyValue): number {
    this.hasGrown = true;
    return super.push(item);
  }
}

function sort(self: PyList, key: PyValue, reverse: boolean): PyValue {
  const { items } = self;
  // The list looks empty meanwhile, so that a comparison cannot disturb the sort.
  const standIn = (self.items = new StandIn());
  let isUntouched: boolean;
  try {
    sortItems(items, key, reverse);
  } finally {
    isUntouched = self.items === standIn && standIn.length === 0 && !standIn.hasGrown;
    self.items = items;
  }
  if (!isUntouched) throw valueError('list modified during sort');
  return None;
}

const wrap = (items: PyValue[]): PyList => new PyList(items);
const repeat = (self: PyList, times: PyValue): PyList => {
  const count = repeatCount(times);
  return wrap(repeatItems(self.items, count));
};

extendType<PyList>(listType)
  .doc('A sequence that can grow and shrink.')
  .subclassable()
  .generic()
  .allocate((type) => instantiate(type, PyList, []))
  .init('list(iterable=(), /)', (self, iterable) => {
    self.items = [];
    extendList(self, iterable);
  })
  .directCall(0, () => wrap([]))
  .directCall(1, (iterable) => {
    if (!typeOf(iterable).isHeap) return wrap(toArray(iterable));
    const list = wrap([]);
    extendList(list, iterable);
    return list;
  })
  .slot('__repr__', (self) => makeStr(reprOnce(self, '[...]', () => `[${reprOfItems(self)}]`)))
  .compare((self, other, operator) => {
    if (!(other instanceof PyList)) return NotImplemented;
    const isDecided = (operator === 'eq' || operator === 'ne') && self.items.length !== other.items.length;
    return isDecided ? operator === 'ne' : compareItems(self, other, operator);
  })
  .unhashable()
  .slot('__len__', ({ items }) => items.length)
  .slot('__iter__', (self) => new ListIterator(self))
  .slot('__getitem__', (self, key) => subscript(self, key, 'list', wrap))
  .method('__getitem__(index, /)', 'Give an item or a slice.', (self, key) => subscript(self, key, 'list', wrap))
  .slot('__setitem__', (self, key, value) => {
    if (key instanceof PySlice) return setSlice(self, key, value);
    const position = positionIn(self, key, 'list', 'assignment ');
    self.items[position] = value;
  })
  .slot('__delitem__', deleteFrom)
  .slot('__contains__', (self, item) => indexOfItem(self, item) >= 0)
  .sequenceSlot('__add__', (self, other) => {
    if (!(other instanceof PyList)) throw typeError(`can only concatenate list (not "${typeName(other)}") to list`);
    return wrap(joinItems(self.items, other.items));
  })
  .sequenceSlot('__iadd__', (self, other) => extendList(self, other) && self)
  .sequenceSlot('__mul__', repeat)
  .sequenceSlot('__rmul__', repeat)
  .sequenceSlot('__imul__', (self, times) => {
    self.items = repeat(self, times).items;
    return self;
  })
  .method('append(object, /)', 'Add an item at the end.', intrinsic('list.append', append))
  .method('extend(iterable, /)', 'Add the items of an iterable at the end.', extendList)
  .method('insert(index: ssize, object, /)', 'Put an item before a position.', insert)
  .method(
    'pop(index: ssize = -1, /)',
    'Take out the item at a position and return it.',
    intrinsic('list.pop', (self, index) => {
      const { length } = self.items;
      if (length === 0) throw indexError('pop from empty list');
      if (index < -length || index >= length) throw indexError('pop index out of range');
      return removeAt(self, index < 0 ? index + length : index);
    }),
  )
  .method('remove(value, /)', 'Take out the first item that equals a value.', (self, value) => {
    const index = indexOfItem(self, value);
    if (index < 0) throw valueError('list.remove(x): x not in list');
    self.items.splice(index, 1);
    return None;
  })
  .method(
    'index(value, start=0, stop=sys.maxsize, /)',
    'Return the first position of a value.',
    (self, value, start, stop) => {
      const index = searchItems(self, value, start, stop);
      if (index < 0) throw valueError('list.index(x): x not in list');
      return index;
    },
  )
  .method('count(value, /)', 'Count the items that equal a value.', countItem)
  .method('clear()', 'Take out every item.', (self) => ((self.items = []), None))
  .method('copy()', 'Return a shallow copy.', ({ items }) => wrap(items.slice()))
  .method('reverse()', 'Reverse the items in place.', ({ items }) => (items.reverse(), None))
  .method('sort(*, key=None, reverse: truth = False)', 'Order the items in place, stably.', sort)
  .method('__reversed__()', 'Return an iterator from the last item to the first.', reverseList)
  .method('__sizeof__()', 'Estimate the size in bytes.', ({ items }) => 40 + 8 * items.length);

// Keywords are let through when a subclass has a `__new__` of its own to take them.
const initialise = listType.slots.__init__!;
extendType<PyList>(listType).slot('__init__', (self, args, keywords) => {
  if (self.pyType.slots.__new__ === listType.slots.__new__) initialise(self, args, keywords);
  else initialise(self, positionalOf(args, keywords), undefined);
});

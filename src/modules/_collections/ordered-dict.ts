// OrderedDict. A dict keeps its order already, so this adds only moving keys and comparing by order.
import { areDictsEqual, forEachPair, reprOfDict } from '../../builtins/containers/dict.ts';
import {
  DictItems,
  DictKeys,
  DictValues,
  dictItemsType,
  dictKeysType,
  dictValuesType,
  type Part,
} from '../../builtins/containers/dict-views.ts';
import { builtinNamed } from '../../builtins/containers/sequence.ts';
import {
  builtinType,
  call,
  callMethod,
  compareItems,
  contains,
  DerivedDict,
  dictType,
  findAttribute,
  forEachItem,
  getItem,
  getIterator,
  instantiate,
  keyError,
  makeStr,
  makeTuple,
  None,
  NotImplemented,
  PyDict,
  PyIterator,
  PyList,
  reprOnce,
  runtimeError,
  setItem,
  toArray,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';

class OrderedDict extends DerivedDict {
  /** Counts the moves and removals, which a change of size alone would not show. */
  moves = 0;
}

const valueOf = (self: OrderedDict, index: number): PyValue =>
  self.pyType.isHeap ? getItem(self, self.keys[index]!) : self.values[index]!;

class OrderedIterator extends PyIterator {
  private index: number;
  private readonly size: number;
  private readonly moves: number;
  private remaining: number;

  constructor(
    private readonly source: OrderedDict,
    private readonly part: Part,
    private readonly step: number,
  ) {
    super();
    this.index = step > 0 ? source.first : source.keys.length - 1;
    this.size = this.remaining = source.size;
    this.moves = source.moves;
  }

  next(): PyValue | undefined {
    const { source, part, step } = this;
    if (this.remaining === 0) return undefined;
    if (source.moves !== this.moves || source.size !== this.size) {
      this.remaining = 0;
      throw runtimeError('OrderedDict mutated during iteration');
    }
    while (this.index >= 0 && this.index < source.keys.length && source.keys[this.index] === undefined)
      this.index += step;
    const { index } = this;
    const key = source.keys[index];
    this.index += step;
    this.remaining--;
    return part === 'key' || key === undefined
      ? key
      : part === 'value'
        ? valueOf(source, index)
        : makeTuple([key, valueOf(source, index)]);
  }
}

builtinType('odict_iterator', OrderedIterator)
  .iterator()
  .method('__reduce__()', 'Describe the iterator for pickling.', (self) =>
    makeTuple([
      builtinNamed('iter'),
      makeTuple([
        new PyList(toArray(Object.assign(Object.create(OrderedIterator.prototype) as OrderedIterator, self))),
      ]),
    ]),
  );

const views = (
  [
    ['key', DictKeys, dictKeysType],
    ['value', DictValues, dictValuesType],
    ['item', DictItems, dictItemsType],
  ] as const
).map(([part, layout, base]) => {
  const { type } = builtinType(`odict_${part}s`, layout, undefined, base)
    .slot('__iter__', ({ source }) => new OrderedIterator(source as OrderedDict, part, 1))
    .method(
      '__reversed__()',
      'Return an iterator from the last entry to the first.',
      ({ source }) => new OrderedIterator(source as OrderedDict, part, -1),
    );
  return (self: OrderedDict): PyValue => instantiate(type, layout, self);
});

function update(self: PyValue, source: PyValue | undefined, named: PyDict | undefined): PyValue {
  const hasOnlyItems =
    source !== undefined && findAttribute(source, 'keys') === undefined && findAttribute(source, 'items') !== undefined;
  for (const each of [hasOnlyItems ? callMethod(source, 'items') : source, named])
    if (each !== undefined) forEachPair(each, (key, value) => setItem(self, key, value));
  return None;
}

function take(self: OrderedDict, index: number): PyValue {
  self.moves++;
  return self.deleteAt(index);
}

function indexOf(self: OrderedDict, key: PyValue): number {
  const index = self.find(key);
  if (index < 0) throw keyError(key);
  return index;
}

function areEqual(self: OrderedDict, other: PyDict): boolean {
  if (!areDictsEqual(self, other)) return false;
  if (!(other instanceof OrderedDict)) return true;
  const before = [self.moves, self.size, other.moves, other.size].join();
  const isInOrder = compareItems({ items: self.keyArray() }, { items: other.keyArray() }, 'eq') === true;
  if (before !== [self.moves, self.size, other.moves, other.size].join())
    throw runtimeError('OrderedDict mutated during iteration');
  return isInOrder;
}

function union(self: OrderedDict, left: PyValue, right: PyValue): PyValue {
  if (!(left instanceof PyDict && right instanceof PyDict)) return NotImplemented;
  const joined = call(self.pyType, left);
  return update(joined, right, undefined) && joined;
}

export const orderedDictType: PyType = builtinType(
  'collections.OrderedDict',
  OrderedDict,
  'A dict whose order counts, and can be changed.',
  dictType,
)
  .subclassable()
  .weaklyReferenceable()
  .withDict()
  .allocate((type) => instantiate(type, OrderedDict))
  .init('OrderedDict(other=<absent>, /, **kwargs)', update)
  .slot('__repr__', (self) =>
    makeStr(
      self.size === 0
        ? `${self.pyType.name}()`
        : reprOnce(self, '...', () => `${self.pyType.name}(${reprOfDict(call(dictType, self) as PyDict)})`),
    ),
  )
  .compare((self, other, operator) =>
    other instanceof PyDict && (operator === 'eq' || operator === 'ne')
      ? areEqual(self, other) === (operator === 'eq')
      : NotImplemented,
  )
  .unhashable()
  .slot('__iter__', (self) => new OrderedIterator(self, 'key', 1))
  .slot('__setitem__', (self, key, value) => self.set(key, value))
  .slot('__delitem__', (self, key) => void take(self, indexOf(self, key)))
  .slot('__or__', (self, other) => union(self, self, other))
  .slot('__ror__', (self, other) => union(self, other, self))
  .slot('__ior__', (self, other) => update(self, other, undefined) && self)
  .method('keys()', 'Return a live view of the keys.', views[0]!)
  .method('values()', 'Return a live view of the values.', views[1]!)
  .method('items()', 'Return a live view of the pairs.', views[2]!)
  .method(
    '__reversed__()',
    'Return an iterator over the keys, last first.',
    (self) => new OrderedIterator(self, 'key', -1),
  )
  .method(
    'update(other=<absent>, /, **kwargs)',
    'Add the pairs of a mapping or an iterable, and then the keywords.',
    update,
  )
  .method('clear()', 'Take out every pair.', (self) => (self.moves++, self.clear(), None))
  .method('copy()', 'Return a shallow copy.', (self) => {
    const copy = call(self.pyType);
    return update(copy, self, undefined) && copy;
  })
  .method(
    'setdefault(key, default=None)',
    'Return the value of a key, first adding it if it is missing.',
    (self, key, fallback) => (contains(self, key) ? getItem(self, key) : (setItem(self, key, fallback), fallback)),
  )
  .method('pop(key, default=<absent>)', 'Take out a key and return its value.', (self, key, fallback) =>
    fallback !== undefined && !self.has(key) ? fallback : take(self, indexOf(self, key)),
  )
  .method('popitem(last: truth = True)', 'Take out the last or the first pair, and return it.', (self, isLast) => {
    if (self.size === 0) throw keyError('dictionary is empty');
    const index = isLast ? self.last() : self.first;
    return makeTuple([self.keys[index]!, take(self, index)]);
  })
  .method('move_to_end(key, last: truth = True)', 'Move a key to the end, or to the start.', (self, key, isLast) => {
    const index = indexOf(self, key);
    if (index !== (isLast ? self.last() : self.first)) self.moves++;
    if (isLast) self.moveToEnd(index);
    else self.moveToStart(index);
    return None;
  })
  .method('__sizeof__()', 'Estimate the size in bytes.', ({ size }) => 128 + 100 * size)
  .method('__reduce__()', 'Describe the dict for pickling.', (self) =>
    makeTuple([
      self.pyType,
      makeTuple([]),
      callMethod(self, '__getstate__'),
      None,
      getIterator(callMethod(self, 'items')),
    ]),
  )
  .classMethod('fromkeys(iterable, value=None)', 'Make a dict whose keys all have one value.', (type, keys, value) => {
    const made = type.call0();
    forEachItem(keys, (key) => setItem(made, key, value));
    return made;
  }).type;

// tuple.
import {
  compareItems,
  emptyTuple,
  extendType,
  hashLowOfItems,
  instantiate,
  joinHash,
  makeStr,
  makeTuple,
  NotImplemented,
  PyTuple,
  reprOnce,
  toArray,
  tupleType,
  typeError,
  typeName,
  valueError,
  type PyObject,
  type PyValue,
} from '../../objects/index.ts';
import {
  countItem,
  indexOfItem,
  joinItems,
  PositionIterator,
  positionIteratorType,
  repeatCount,
  repeatItems,
  reprOfItems,
  searchItems,
  subscript,
} from './sequence.ts';

export class TupleIterator extends PositionIterator<PyTuple> {
  next(): PyValue | undefined {
    const { source } = this;
    if (source !== undefined && this.index < source.items.length) return source.items[this.index++];
    return (this.source = undefined);
  }
}
positionIteratorType(
  'tuple_iterator',
  TupleIterator,
  ({ items }: PyTuple) => items.length,
  () => emptyTuple,
);

export function toTuple(iterable: PyValue): PyTuple {
  return (iterable as PyObject).pyType === tupleType ? (iterable as PyTuple) : makeTuple(toArray(iterable));
}

/** A tuple that would equal `self` is `self`, as in CPython. */
const sameOrNew = (self: PyTuple, items: PyValue[]): PyTuple =>
  self.pyType === tupleType && items.length === self.items.length && items.every((item, i) => item === self.items[i])
    ? self
    : makeTuple(items);
const repeat = (self: PyTuple, times: PyValue): PyValue => sameOrNew(self, repeatItems(self.items, repeatCount(times)));

extendType<PyTuple>(tupleType)
  .doc('An immutable sequence.')
  .subclassable()
  .generic()
  .construct('tuple(iterable=(), /)', (type, iterable) =>
    type === tupleType ? toTuple(iterable) : instantiate(type, PyTuple, toArray(iterable)),
  )
  .slot('__repr__', (self) =>
    makeStr(reprOnce(self, '(...)', () => `(${reprOfItems(self)}${self.items.length === 1 ? ',' : ''})`)),
  )
  .compare((self, other, operator) => (other instanceof PyTuple ? compareItems(self, other, operator) : NotImplemented))
  .slot('__hash__', ({ items }) => joinHash(hashLowOfItems(items)))
  .slot('__len__', ({ items }) => items.length)
  .slot('__iter__', (self) => new TupleIterator(self))
  .slot('__getitem__', (self, key) => subscript(self, key, 'tuple', (items) => sameOrNew(self, items)))
  .slot('__contains__', (self, item) => indexOfItem(self, item) >= 0)
  .sequenceSlot('__add__', (self, other) => {
    if (!(other instanceof PyTuple)) throw typeError(`can only concatenate tuple (not "${typeName(other)}") to tuple`);
    return sameOrNew(self, joinItems(self.items, other.items));
  })
  .sequenceSlot('__mul__', repeat)
  .sequenceSlot('__rmul__', repeat)
  .method('count(value, /)', 'Count the items that equal a value.', countItem)
  .method(
    'index(value, start=0, stop=sys.maxsize, /)',
    'Return the first position of a value.',
    (self, value, start, stop) => {
      const index = searchItems(self, value, start, stop);
      if (index < 0) throw valueError('tuple.index(x): x not in tuple');
      return index;
    },
  )
  .method('__getnewargs__()', 'Return the arguments that rebuild this tuple.', ({ items }) =>
    makeTuple([makeTuple(items)]),
  );

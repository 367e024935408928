// deque, as a ring buffer.
import { repeatCount, repeatItems, reprOfItems, searchItems } from '../../builtins/containers/sequence.ts';
import {
  asInt,
  builtinType,
  call,
  compareItems,
  equals,
  forEachItem,
  getIterator,
  indexError,
  instantiate,
  isIndex,
  makeStr,
  makeTuple,
  MAX_ITEMS,
  memoryError,
  None,
  NotImplemented,
  PyIterator,
  PyObject,
  reprOnce,
  runtimeError,
  toItemIndex,
  toSsize,
  typeError,
  typeName,
  valueError,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import { stateOf } from '../../builtins/classes/pickling.ts';

export class PyDeque extends PyObject {
  /** Its length is a power of two. */
  private ring: (PyValue | undefined)[] = [undefined, undefined, undefined, undefined];
  private head = 0;
  size = 0;
  maxLength = Infinity;
  /** Counts the changes that would confuse an iterator. */
  version = 0;

  at(index: number): PyValue {
    return this.ring[(this.head + index) & (this.ring.length - 1)]!;
  }

  put(index: number, item: PyValue | undefined): void {
    this.ring[(this.head + index) & (this.ring.length - 1)] = item;
  }

  push(item: PyValue): PyValue {
    if (this.size === this.ring.length) this.grow();
    this.put(this.size++, item);
    this.version++;
    if (this.size > this.maxLength) this.shift();
    return None;
  }

  unshift(item: PyValue): PyValue {
    if (this.size === this.ring.length) this.grow();
    this.head = (this.head - 1) & (this.ring.length - 1);
    this.put(0, item);
    this.version++;
    if (++this.size > this.maxLength) this.pop();
    return None;
  }

  pop(): PyValue {
    if (this.size === 0) throw indexError('pop from an empty deque');
    const item = this.at(--this.size);
    this.put(this.size, undefined);
    this.version++;
    return item;
  }

  shift(): PyValue {
    if (this.size === 0) throw indexError('pop from an empty deque');
    const item = this.at(0);
    this.put(0, undefined);
    this.head = (this.head + 1) & (this.ring.length - 1);
    this.size--;
    this.version++;
    return item;
  }

  rotate(steps: number): void {
    if (this.size <= 1) return;
    const right = ((steps % this.size) + this.size) % this.size;
    if (right * 2 <= this.size) for (let i = 0; i < right; i++) this.unshift(this.pop());
    else for (let i = this.size - right; i > 0; i--) this.push(this.shift());
  }

  removeAt(index: number): void {
    this.rotate(-index);
    this.shift();
    this.rotate(index);
  }

  toArray(): PyValue[] {
    const items: PyValue[] = [];
    for (let i = 0; i < this.size; i++) items.push(this.at(i));
    return items;
  }

  replace(items: readonly PyValue[]): this {
    this.ring = [undefined, undefined, undefined, undefined];
    this.head = this.size = 0;
    this.version++;
    for (const item of items) this.push(item);
    return this;
  }

  private grow(): void {
    if (this.size * 2 > MAX_ITEMS) throw memoryError();
    const ring: (PyValue | undefined)[] = this.toArray();
    for (let i = 0; i < this.size; i++) ring.push(undefined);
    this.ring = ring;
    this.head = 0;
  }
}

const mutated = (): PyValue => runtimeError('deque mutated during iteration');

class DequeIterator extends PyIterator {
  private readonly version: number;
  remaining: number;

  constructor(
    readonly deque: PyDeque,
    private readonly isReversed: boolean,
    skipped = 0,
  ) {
    super();
    this.version = deque.version;
    this.remaining = Math.max(0, deque.size - Math.max(0, skipped));
  }

  next(): PyValue | undefined {
    const { deque, remaining } = this;
    if (deque.version !== this.version && (remaining > 0 || !this.isReversed)) {
      this.remaining = 0;
      throw mutated();
    }
    if (remaining === 0) return undefined;
    this.remaining--;
    return deque.at(this.isReversed ? remaining - 1 : deque.size - remaining);
  }
}

export const [dequeIteratorType, dequeReverseIteratorType] = ['_deque_iterator', '_deque_reverse_iterator'].map(
  (name, isReversed) =>
    builtinType(`collections.${name}`, DequeIterator)
      .iterator()
      .construct('iterator(deque, index: ssize = 0, /)', (type, deque, skipped) => {
        if (!(deque instanceof PyDeque))
          throw typeError(`argument 1 must be collections.deque, not ${typeName(deque)}`);
        return instantiate(type, DequeIterator, deque, isReversed === 1, skipped);
      })
      .method('__length_hint__()', 'Count the items that are left.', ({ remaining }) => remaining)
      .method('__reduce__()', 'Describe the iterator for pickling.', ({ pyType, deque, remaining }) =>
        makeTuple([pyType, makeTuple([deque, deque.size - remaining])]),
      ).type,
) as [PyType, PyType];

/** The first position whose item equals `wanted`, or -1. */
function find(self: PyDeque, wanted: PyValue, complain = mutated): number {
  const { version } = self;
  for (let i = 0; i < self.size; i++) {
    const isEqual = equals(self.at(i), wanted);
    if (self.version !== version && (!isEqual || complain !== mutated)) throw complain();
    if (isEqual) return i;
  }
  return -1;
}

function extend(self: PyDeque, iterable: PyValue, atLeft = false): PyValue {
  forEachItem(iterable === self ? makeTuple(self.toArray()) : iterable, (item) =>
    atLeft ? self.unshift(item) : self.push(item),
  );
  return None;
}

function copy(self: PyDeque): PyDeque {
  const made = call(self.pyType, self, ...(self.maxLength === Infinity ? [] : [self.maxLength]));
  if (!(made instanceof PyDeque)) throw typeError(`${typeName(self)}() must return a deque, not ${typeName(made)}`);
  return made;
}

function positionOf(self: PyDeque, key: PyValue): number {
  if (typeof key === 'number' && key >>> 0 === key && key < self.size) return key;
  if (!isIndex(key)) throw typeError(`sequence index must be integer, not '${typeName(key)}'`);
  return toItemIndex(key, () => self.size, 'deque index out of range');
}

const repeatInPlace = (self: PyDeque, times: PyValue): PyDeque =>
  self.replace(repeatItems(self.toArray(), Math.min(repeatCount(times), self.maxLength)));
const repeat = (self: PyDeque, times: PyValue): PyDeque => repeatInPlace(copy(self), times);
const limitOf = ({ maxLength }: PyDeque): PyValue => (maxLength === Infinity ? None : maxLength);

export const dequeType = builtinType(
  'collections.deque',
  PyDeque,
  'A sequence that grows and shrinks quickly at both ends.',
)
  .subclassable()
  .weaklyReferenceable()
  .generic()
  .allocate((type) => instantiate(type, PyDeque))
  .init('deque(iterable=(), maxlen=None)', (self, iterable, limit) => {
    if (limit !== None && asInt(limit) === undefined) throw typeError('an integer is required');
    if (limit !== None && toSsize(limit) < 0) throw valueError('maxlen must be non-negative');
    self.maxLength = limit === None ? Infinity : toSsize(limit);
    extend(self.replace([]), iterable);
  })
  .slot('__repr__', (self) =>
    makeStr(
      reprOnce(
        self,
        '[...]',
        () =>
          `${self.pyType.name}([${reprOfItems({ items: self.toArray() })}]${limitOf(self) === None ? '' : `, maxlen=${self.maxLength}`})`,
      ),
    ),
  )
  .compare((self, other, operator) =>
    other instanceof PyDeque
      ? compareItems({ items: self.toArray() }, { items: other.toArray() }, operator)
      : NotImplemented,
  )
  .unhashable()
  .slot('__len__', ({ size }) => size)
  .slot('__iter__', (self) => new DequeIterator(self, false))
  .slot('__getitem__', (self, key) => self.at(positionOf(self, key)))
  .slot('__setitem__', (self, key, item) => self.put(positionOf(self, key), item))
  .slot('__delitem__', (self, key) => self.removeAt(positionOf(self, key)))
  .slot('__contains__', (self, item) => find(self, item) >= 0)
  .sequenceSlot('__add__', (self, other) => {
    if (!(other instanceof PyDeque)) throw typeError(`can only concatenate deque (not "${typeName(other)}") to deque`);
    const joined = copy(self);
    return extend(joined, other) && joined;
  })
  .sequenceSlot('__iadd__', (self, other) => extend(self, other) && self)
  .sequenceSlot('__mul__', repeat)
  .sequenceSlot('__rmul__', repeat)
  .sequenceSlot('__imul__', repeatInPlace)
  .getter('maxlen', limitOf)
  .method('append(item, /)', 'Add an item at the right.', (self, item) => self.push(item))
  .method('appendleft(item, /)', 'Add an item at the left.', (self, item) => self.unshift(item))
  .method('pop()', 'Take out the rightmost item and return it.', (self) => self.pop())
  .method('popleft()', 'Take out the leftmost item and return it.', (self) => self.shift())
  .method('extend(iterable, /)', 'Add items at the right.', (self, iterable) => extend(self, iterable))
  .method('extendleft(iterable, /)', 'Add items at the left, one after another.', (self, iterable) =>
    extend(self, iterable, true),
  )
  .method('clear()', 'Take out every item.', (self) => self.replace([]) && None)
  .method('copy()', 'Return a shallow copy.', copy)
  .method('__copy__()', 'Return a shallow copy.', copy)
  .method('reverse()', 'Reverse the items in place.', (self) => self.replace(self.toArray().toReversed()) && None)
  .method(
    'rotate(n: ssize = 1, /)',
    'Move the items n steps to the right, in a circle.',
    (self, steps) => (self.rotate(steps), None),
  )
  .method('count(value, /)', 'Count the items that equal a value.', (self, value) => {
    const { version } = self;
    const count = self.toArray().filter((item) => equals(item, value)).length;
    if (self.version !== version) throw mutated();
    return count;
  })
  .method(
    'index(value, start=0, stop=sys.maxsize, /)',
    'Return the first position of a value.',
    (self, value, start, stop) => {
      const { version } = self;
      const index = searchItems({ items: self.toArray() }, value, start, stop);
      if (self.version !== version) throw mutated();
      if (index < 0) throw valueError('deque.index(x): x not in deque');
      return index;
    },
  )
  .method('insert(index: ssize, value, /)', 'Put an item before a position.', (self, index, item) => {
    if (self.size === self.maxLength) throw indexError('deque already at its maximum size');
    const position = Math.max(0, Math.min(self.size, index < 0 ? index + self.size : index));
    self.rotate(-position);
    self.unshift(item);
    self.rotate(position);
    return None;
  })
  .method('remove(value, /)', 'Take out the first item that equals a value.', (self, value) => {
    const index = find(self, value, () => indexError('deque mutated during iteration'));
    if (index < 0) throw valueError('deque.remove(x): x not in deque');
    self.removeAt(index);
    return None;
  })
  .method('__reversed__()', 'Return an iterator from right to left.', (self) =>
    instantiate(dequeReverseIteratorType, DequeIterator, self, true),
  )
  .method('__reduce__()', 'Describe the deque for pickling.', (self) =>
    makeTuple([
      self.pyType,
      makeTuple(limitOf(self) === None ? [] : [makeTuple([]), self.maxLength]),
      stateOf(self),
      getIterator(self),
    ]),
  ).type;
dequeType.collectionKind = 'sequence';

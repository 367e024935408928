// set and frozenset.
import {
  attempt,
  builtinType,
  comparePrimitives,
  instantiate,
  iterate,
  keyError,
  makeStr,
  makeTuple,
  None,
  NotImplemented,
  PyIterator,
  PyList,
  reprOnce,
  runtimeError,
  TypeErrorType,
  type Comparison,
  type PyInt,
  type PyType,
  type PyValue,
  type TypeBuilder,
} from '../../objects/index.ts';
import { stateOf } from '../classes/pickling.ts';
import { builtinNamed, reprOfItems } from './sequence.ts';
import { forEachHashed, PySet } from './set-table.ts';

export { PySet };

class SetIterator extends PyIterator {
  index = 0;
  size: number;
  remaining: number;

  constructor(public source: PySet | undefined) {
    super();
    this.size = this.remaining = source!.size;
  }

  next(): PyValue | undefined {
    if (this.source === undefined) return undefined;
    const { places, size } = this.source;
    if (size !== this.size) {
      this.size = -1;
      throw runtimeError('Set changed size during iteration');
    }
    for (let at = this.index; at < places.length; at++) {
      const item = places[at];
      if (item === undefined || item === null) continue;
      this.index = at + 1;
      this.remaining--;
      return item;
    }
    return (this.source = undefined);
  }
}

builtinType('set_iterator', SetIterator)
  .iterator()
  .method('__length_hint__()', 'Count the items that are left.', ({ source, size, remaining }) =>
    source?.size === size ? remaining : 0,
  )
  .method('__reduce__()', 'Describe the iterator for pickling.', ({ source, index }) => {
    const left = source?.places.slice(index).filter((item) => item !== undefined && item !== null) ?? [];
    return makeTuple([builtinNamed('iter'), makeTuple([new PyList(left)])]);
  });

function setOf(type: PyType, source: PyValue | undefined): PySet {
  const made = type === setType ? new PySet() : instantiate(type, PySet);
  if (source !== undefined) made.update(source);
  return made;
}

export function makeFrozenSet(items: readonly PyValue[]): PySet {
  return setOf(frozenSetType, makeTuple(items));
}

/** A new set of the built-in type that `self` is or derives from. */
const sibling = (self: PySet, source?: PyValue): PySet =>
  setOf(self.pyType.isSubtypeOf(setType) ? setType : frozenSetType, source);
const asSet = (value: PyValue): PySet => (value instanceof PySet ? value : setOf(setType, value));
const isSubset = (a: PySet, b: PySet): boolean => a.size <= b.size && a.isAllIn(b, true);

function union(self: PySet, other: PyValue): PySet {
  const result = sibling(self, self);
  if (other !== self) result.update(other);
  return result;
}

function intersection(self: PySet, other: PyValue): PySet {
  const result = sibling(self);
  if (other instanceof PySet)
    return other.size > self.size ? result.addSifted(self, other, true) : result.addSifted(other, self, true);
  forEachHashed(other, (item, itemHash) => self.has(item, itemHash) && result.add(item, itemHash));
  return result;
}

function removeAll(self: PySet, other: PyValue): PySet {
  if (other === self) self.clear();
  else
    forEachHashed(
      other instanceof PySet && other.size >> 3 > self.size ? intersection(self, other) : other,
      (item, itemHash) => self.delete(item, itemHash),
    );
  self.tidy();
  return self;
}

function difference(self: PySet, other: PyValue): PySet {
  if (!(other instanceof PySet) || self.size >> 2 > other.size) return removeAll(sibling(self, self), other);
  return sibling(self).addSifted(self, other, false);
}

function toggleAll(self: PySet, other: PyValue): PySet {
  if (other === self) self.clear();
  else asSet(other).forEach((item, itemHash) => self.delete(item, itemHash) || self.add(item, itemHash));
  return self;
}

const symmetricDifference = (self: PySet, other: PyValue): PySet => toggleAll(sibling(self, other), self);
const keepOnly = (self: PySet, other: PyValue): PySet => (self.adopt(intersection(self, other)), self);
const addAll = (self: PySet, other: PyValue): PySet => (self.update(other), self);

/** A set is unhashable, but may be looked for as the frozenset that it equals. */
function asElement(item: PyValue): PyValue {
  if (!(item instanceof PySet) || !item.pyType.isSubtypeOf(setType)) return item;
  return attempt(() => item.pyType.slots.__hash__!(item), TypeErrorType) === undefined
    ? setOf(frozenSetType, item)
    : item;
}

function compare(self: PySet, other: PyValue, operator: Comparison): PyValue {
  if (!(other instanceof PySet)) return NotImplemented;
  if (operator === 'ne') return self.size !== other.size || !isSubset(self, other);
  return (
    comparePrimitives(self.size, other.size, operator) &&
    (operator === 'gt' || operator === 'ge' ? isSubset(other, self) : isSubset(self, other))
  );
}

function isDisjoint(self: PySet, other: PyValue): boolean {
  if (other instanceof PySet && !other.pyType.isHeap) {
    const [smaller, larger] = other.size > self.size ? [self, other] : [other, self];
    return smaller.isAllIn(larger, false);
  }
  const iterator = iterate(other);
  for (let item = iterator.next(); item !== undefined; item = iterator.next()) if (self.has(item)) return false;
  return true;
}

function describe(self: PySet): PyValue {
  const { name } = self.pyType;
  if (self.size === 0) return makeStr(`${name}()`);
  return makeStr(
    reprOnce(self, `${name}(...)`, () => {
      const items = `{${reprOfItems({ items: self.toArray() })}}`;
      return self.pyType === setType ? items : `${name}(${items})`;
    }),
  );
}

type Operation = (self: PySet, other: PyValue) => PySet;

const overAll =
  (operation: Operation) =>
  (self: PySet, others: readonly PyValue[]): PySet =>
    others.length === 0 ? sibling(self, self) : others.reduce<PySet>((result, other) => operation(result, other), self);
const inPlace =
  (operation: Operation) =>
  (self: PySet, others: readonly PyValue[]): PyValue => (others.forEach((other) => operation(self, other)), None);
const onSets =
  (operation: Operation) =>
  (self: PySet, other: PyValue): PyValue =>
    other instanceof PySet ? operation(self, other) : NotImplemented;

function setLikeType(name: string, doc: string): TypeBuilder<PySet> {
  const builder = builtinType(name, PySet, doc);
  for (const [operator, operation] of [
    ['or', union],
    ['and', intersection],
    ['sub', difference],
    ['xor', symmetricDifference],
  ] as const) {
    builder.slot(`__${operator}__`, onSets(operation)).slot(
      `__r${operator}__`,
      onSets((self, other) => operation(other as PySet, self)),
    );
  }
  builder.type.matchesSelf = true;
  return builder
    .subclassable()
    .weaklyReferenceable()
    .generic()
    .slot('__repr__', describe)
    .compare(compare)
    .slot('__len__', ({ size }) => size)
    .slot('__iter__', (self) => new SetIterator(self))
    .slot('__contains__', (self, item) => self.has(asElement(item)))
    .method('__contains__(object, /)', 'Tell whether an item is in the set.', (self, item) => self.has(asElement(item)))
    .method('copy()', 'Return a shallow copy.', (self) => (self.pyType === frozenSetType ? self : sibling(self, self)))
    .method('union(*others)', 'Return the items that are in any of the sets.', overAll(union))
    .method('intersection(*others)', 'Return the items that are in all of the sets.', overAll(intersection))
    .method('difference(*others)', 'Return the items that are in none of the others.', overAll(difference))
    .method('symmetric_difference(other, /)', 'Return the items that are in just one of the two.', symmetricDifference)
    .method('issubset(other, /)', 'Return whether the other holds every item of this set.', (self, other) =>
      isSubset(self, asSet(other)),
    )
    .method('issuperset(other, /)', 'Return whether this set holds every item of the other.', (self, other) =>
      isSubset(asSet(other), self),
    )
    .method('isdisjoint(other, /)', 'Return whether the two share no item.', isDisjoint)
    .method('__reduce__()', 'Describe the set for pickling.', (self) =>
      makeTuple([self.pyType, makeTuple([new PyList(self.toArray())]), stateOf(self)]),
    )
    .method('__sizeof__()', 'Estimate the size in bytes.', ({ places }) => 72 + 16 * places.length);
}

export const setType: PyType = setLikeType('set', 'An unordered collection of distinct, hashable items.')
  .allocate((type) => instantiate(type, PySet))
  .directCall(0, () => new PySet())
  .directCall(1, (source) => setOf(setType, source))
  .init('set(iterable=(), /)', (self, iterable) => {
    if (self.size > 0) self.clear();
    self.update(iterable);
  })
  .directCall(0, () => new PySet())
  .directCall(1, (iterable) => setOf(setType, iterable))
  .unhashable()
  .slot('__ior__', onSets(addAll))
  .slot('__iand__', onSets(keepOnly))
  .slot('__isub__', onSets(removeAll))
  .slot('__ixor__', onSets(toggleAll))
  .method('add(object, /)', 'Put an item in.', (self, item) => (self.add(item), None))
  .method(
    'discard(object, /)',
    'Take an item out, if it is there.',
    (self, item) => (self.delete(asElement(item)), None),
  )
  .method('remove(object, /)', 'Take an item out.', (self, item) => {
    if (!self.delete(asElement(item))) throw keyError(item);
    return None;
  })
  .method('pop()', 'Take out some item and return it.', (self) => {
    if (self.size === 0) throw keyError('pop from an empty set');
    return self.pop()!;
  })
  .method('clear()', 'Take out every item.', (self) => (self.clear(), None))
  .method('update(*others)', 'Put in the items of the others.', inPlace(addAll))
  .method('intersection_update(*others)', 'Keep only the items that all the others hold.', inPlace(keepOnly))
  .method('difference_update(*others)', 'Take out the items of the others.', inPlace(removeAll))
  .method(
    'symmetric_difference_update(other, /)',
    'Keep the items that are in just one of the two.',
    (self, other) => toggleAll(self, other) && None,
  ).type;

const frozenHashes = new WeakMap<PySet, PyInt>();

/** A mix of the items' hashes that does not depend on their order. */
function hashOfFrozen(self: PySet): PyInt {
  let known = frozenHashes.get(self);
  if (known === undefined) {
    let mixed = Math.imul(self.size + 1, 1927868237);
    self.forEach((_, itemHash) => (mixed ^= Math.imul(itemHash ^ 89869747 ^ (itemHash << 16), 3644798167)));
    mixed ^= (mixed >>> 11) ^ (mixed >>> 25);
    frozenHashes.set(self, (known = (Math.imul(mixed, 69069) + 907133923) >>> 0));
  }
  return known;
}

export const frozenSetType: PyType = setLikeType('frozenset', 'An immutable set.')
  .construct('frozenset(iterable=(), /)', (type, iterable): PyValue =>
    type === frozenSetType && iterable instanceof PySet && iterable.pyType === type ? iterable : setOf(type, iterable),
  )
  .slot('__hash__', hashOfFrozen).type;

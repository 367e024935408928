// The storage of sets: an open-addressed table that probes and grows as CPython's does, because
// programs print sets of small ints and expect that order. Only the low 32 bits of a hash are kept,
// so items that collide many times may be ordered differently.
import {
  arrayOf,
  blankArray,
  dictType,
  equals,
  forEachItem,
  hashOfKey,
  hashOfText,
  hasSameItems,
  PyObject,
  SHORT,
  tupleType,
  zeroedWords,
  type PyDict,
  type PyTuple,
  type PyValue,
  type Words,
} from '../../objects/index.ts';

const LINEAR_PROBES = 9;
const PERTURB_SHIFT = 5;
const MIN_SIZE = 8;

/** Marks where an item was removed, so that searches go on past it. */
const REMOVED = null;
type Place = PyValue | typeof REMOVED | undefined;

function hashOfElement(item: PyValue): number {
  if (typeof item === 'string') return hashOfText(item);
  return typeof item === 'number' && (item | 0) === item && item !== -1 ? item : hashOfKey(item, 'set element');
}

const isExactDict = (value: PyValue): value is PyDict => (value as PyObject).pyType === dictType;

/** Sets and dicts know the hashes of their items, so `__hash__` is not asked again. */
export function forEachHashed(source: PyValue, visit: (item: PyValue, itemHash: number) => unknown): void {
  if (source instanceof PySet) return source.forEach(visit);
  if (!isExactDict(source)) return forEachItem(source, (item) => visit(item, hashOfElement(item)));
  const hashes = source.storedHashes();
  // A copy, because `visit` may run an `__eq__` that changes the dict.
  source.keys.slice().forEach((key, i) => key === undefined || visit(key, hashes[i] ?? hashOfElement(key)));
}

function emptyPlaces(size: number): Place[] {
  if (size === MIN_SIZE)
    return arrayOf<Place>(undefined, undefined, undefined, undefined, undefined, undefined, undefined, undefined);
  return size <= SHORT ? blankArray(size) : new Array<Place>(size).fill(undefined);
}

function emptyHashes(size: number): Words {
  if (size === MIN_SIZE) return [0, 0, 0, 0, 0, 0, 0, 0];
  return zeroedWords(size);
}

export class PySet extends PyObject {
  places: Place[] = emptyPlaces(MIN_SIZE);
  hashes: Words = emptyHashes(MIN_SIZE);
  size = 0;
  /** The places that hold an item or are REMOVED. */
  private filled = 0;
  /** Where `pop` goes on looking. */
  private finger = 0;

  has(item: PyValue, itemHash: number = hashOfElement(item)): boolean {
    return this.locate(item, itemHash) >= 0;
  }

  add(item: PyValue, itemHash: number = hashOfElement(item)): void {
    const found = this.locate(item, itemHash);
    if (found >= 0) return;
    const { places } = this;
    if (places[~found] === undefined) this.filled++;
    places[~found] = item;
    this.hashes[~found] = itemHash;
    this.size++;
    if (this.filled * 5 >= (places.length - 1) * 3) this.resize(this.size * (this.size > 50_000 ? 2 : 4));
  }

  delete(item: PyValue, itemHash: number = hashOfElement(item)): boolean {
    const found = this.locate(item, itemHash);
    if (found < 0) return false;
    this.places[found] = REMOVED;
    this.size--;
    return true;
  }

  pop(): PyValue | undefined {
    if (this.size === 0) return undefined;
    const { places } = this;
    let at = this.finger & (places.length - 1);
    while (places[at] === undefined || places[at] === REMOVED) at = (at + 1) & (places.length - 1);
    const item = places[at]!;
    places[at] = REMOVED;
    this.size--;
    this.finger = at + 1;
    return item;
  }

  clear(): void {
    this.adopt(new PySet());
  }

  /** Takes over the table of a set that is not used again. */
  adopt({ places, hashes, size, filled }: PySet): void {
    this.places = places;
    this.hashes = hashes;
    this.size = size;
    this.filled = filled;
  }

  /** Whether `other` has every item, or with `isWanted` false none of them. */
  isAllIn(other: PySet, isWanted: boolean): boolean {
    for (let at = 0; at < this.places.length; at++) {
      const item = this.places[at];
      if (item !== undefined && item !== REMOVED && other.locate(item, this.hashes[at]!) >= 0 !== isWanted)
        return false;
    }
    return true;
  }

  /** Adds the items of `source` that `other` has, or with `isWanted` false those that it lacks. */
  addSifted(source: PySet, other: PySet, isWanted: boolean): this {
    for (let at = 0; at < source.places.length; at++) {
      const item = source.places[at];
      if (item === undefined || item === REMOVED) continue;
      const itemHash = source.hashes[at]!;
      if (other.locate(item, itemHash) >= 0 === isWanted) this.add(item, itemHash);
    }
    return this;
  }

  /** `visit` may change the set, which then shows some of its items. */
  forEach(visit: (item: PyValue, itemHash: number) => unknown): void {
    for (let at = 0; at < this.places.length; at++) {
      const item = this.places[at];
      if (item !== undefined && item !== REMOVED) visit(item, this.hashes[at]!);
    }
  }

  toArray(): PyValue[] {
    return this.places.filter((item) => item !== undefined && item !== REMOVED);
  }

  update(source: PyValue): void {
    if (!(source instanceof PySet || isExactDict(source))) return forEachItem(source, (item) => this.add(item));
    if (source === this || source.size === 0) return;
    if ((this.filled + source.size) * 5 >= (this.places.length - 1) * 3) this.resize((this.size + source.size) * 2);
    if (this.filled > 0 || !(source instanceof PySet))
      return forEachHashed(source, (item, itemHash) => this.add(item, itemHash));
    if (this.places.length === source.places.length && source.filled === source.size) {
      this.places = source.places.slice();
      this.hashes = source.hashes.slice();
    } else source.forEach((item, itemHash) => this.place(item, itemHash));
    this.size = this.filled = source.size;
  }

  /** Sheds the marks of removed items once they fill a quarter of the table. */
  tidy(): void {
    if (this.filled - this.size > (this.places.length - 1) / 4) this.resize(this.size * (this.size > 50_000 ? 2 : 4));
  }

  /** The place of `item`, or else the complement of the place where it would go. */
  private locate(item: PyValue, itemHash: number): number {
    const { places, hashes } = this;
    const mask = places.length - 1;
    let reusable = -1;
    for (
      let start = itemHash & mask, perturb = itemHash >>> 0;
      ;
      start = (start * 5 + 1 + (perturb >>>= PERTURB_SHIFT)) & mask
    ) {
      const last = start + LINEAR_PROBES <= mask ? start + LINEAR_PROBES : start;
      for (let at = start; at <= last; at++) {
        const stored = places[at];
        if (stored === undefined) return ~(reusable >= 0 ? reusable : at);
        if (stored === REMOVED) reusable = at;
        else if (hashes[at] === itemHash) {
          if (stored === item || ((item as PyObject).pyType === tupleType && hasSameItems(stored, item as PyTuple)))
            return at;
          const isEqual = equals(stored, item);
          // `__eq__` may have changed this set.
          if (this.places !== places || places[at] !== stored || (reusable >= 0 && places[reusable] !== REMOVED))
            return this.locate(item, itemHash);
          if (isEqual) return at;
        }
      }
    }
  }

  /** Puts in an item that is known to be new, in a table with no removed ones. */
  private place(item: PyValue, itemHash: number): void {
    const { places } = this;
    const mask = places.length - 1;
    for (
      let start = itemHash & mask, perturb = itemHash >>> 0;
      ;
      start = (start * 5 + 1 + (perturb >>>= PERTURB_SHIFT)) & mask
    ) {
      const last = start + LINEAR_PROBES <= mask ? start + LINEAR_PROBES : start;
      for (let at = start; at <= last; at++) {
        if (places[at] !== undefined) continue;
        places[at] = item;
        this.hashes[at] = itemHash;
        return;
      }
    }
  }

  private resize(beyond: number): void {
    const { places, hashes } = this;
    const size = Math.max(MIN_SIZE, 1 << (32 - Math.clz32(beyond)));
    this.places = emptyPlaces(size);
    this.hashes = emptyHashes(size);
    this.filled = this.size;
    for (let at = 0; at < places.length; at++) {
      const item = places[at];
      if (item !== undefined && item !== REMOVED) this.place(item, hashes[at]!);
    }
  }
}

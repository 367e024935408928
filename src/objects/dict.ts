// The storage of a dict: entries in insertion order, and two indexes into them.
//
// Strings are indexed by a Map, whose hashes the engine caches; a small dict has no Map and is
// scanned. Other keys go in an open-addressed table by Python hash. A key with an `__eq__` of its
// own could equal a string, so when one meets strings they move into that table too.
import { arrayOf, blankArray, zeroedWords, type Words } from './arrays.ts';
import { equals, hasSameItems } from './compare.ts';
import { tupleType, TypeErrorType, typeOf } from './core-types.ts';
import { typeError } from './errors.ts';
import { hashLow, identityOf } from './hash.ts';
import type { Namespace } from './namespace.ts';
import { PyObject, type PyValue } from './object.ts';
import { str } from './protocols.ts';
import { state } from './state.ts';
import { HASHES_BY_IDENTITY, KEYS_AS_TEXT, MAY_EQUAL_STR, traitsOf } from './traits.ts';
import { caught } from './unwinding.ts';
import { makeStr, PyStrObject, PyWideStr, textOf, type PyTuple } from './values.ts';

const SCAN_LIMIT = 8;
const FREE = 0;
const VACATED = -1;

/** Where the search for a hash starts. Multiplying by the golden ratio spreads runs of integers. */
function firstProbe(keyHash: number, mask: number): number {
  return (Math.imul(keyHash, 0x9e3779b1) >>> Math.clz32(mask)) & ~1;
}

/** `hashLow`, with the error worded for a container: `role` is "dict key" or "set element". */
export function hashOfKey(key: PyValue, role: string): number {
  if ((key as PyObject).pyType === tupleType) return hashOfTupleKey(key as PyTuple, role);
  return hashOrExplain(key, role);
}

function hashOfTupleKey(key: PyTuple, role: string): number {
  return key.lowHash || (key.lowHash = hashOrExplain(key, role));
}

function hashOrExplain(key: PyValue, role: string): number {
  const { depth } = state;
  try {
    return hashLow(key);
  } catch (thrown) {
    const error = caught(thrown, depth);
    if (error.pyType !== TypeErrorType) throw error;
    throw typeError(`cannot use '${typeOf(key).fullName}' as a ${role} (${textOf(str(error))})`);
  }
}

/** The text under which a boxed string is indexed, if it hashes and compares as its text does. */
function indexText(key: PyValue): string | undefined {
  if (typeof key !== 'object') return typeof key === 'string' ? key : undefined;
  return traitsOf(key.pyType) & KEYS_AS_TEXT ? textOfKey(key) : undefined;
}

function textOfKey(key: PyObject): string | undefined {
  const text = key instanceof PyStrObject ? key.value : (key as PyWideStr);
  return typeof text === 'string' ? text : text.isPlain ? text.text : undefined;
}

// The hash found by the last miss in a table, so that an insertion asks `__hash__` only once.
let missedHash = 0;
let vacatedHash = 0;

type Entries = (PyValue | undefined)[];

/** Shared by the empty dicts. It starts with an element so that the engine treats it as it does the others. */
const NO_ENTRIES: Entries = [undefined].slice(1);

/** `push` makes room for 17 at once, which most dicts never need. */
function extended(entries: Entries, entry: PyValue): Entries {
  switch (entries.length) {
    case 0:
      return arrayOf(entry);
    case 1:
      return arrayOf(entries[0], entry);
    case 2:
      return arrayOf(entries[0], entries[1], entry);
    case 3:
      return arrayOf(entries[0], entries[1], entries[2], entry);
    default:
      entries.push(entry);
      return entries;
  }
}

export class PyDict extends PyObject {
  /** Entry keys, with `undefined` where one was deleted.  */
  keys: Entries = NO_ENTRIES;
  values: Entries = NO_ENTRIES;
  size = 0;
  /** No live entry comes before this one, which keeps a dict used as a queue linear. */
  first = 0;
  /** Set when this dict is the namespace of a module, a class or an instance. */
  namespace: Namespace | undefined = undefined;
  override identity = 0;
  private strings: Map<string, number> | undefined = undefined;
  /** Pairs of a hash and either an entry number plus one, FREE or VACATED. */
  private table: Words | undefined = undefined;
  /** For each entry in the table, where its pair is. Made at the first deletion. */
  private pairs: Words | undefined = undefined;
  private tableUsed = 0;
  private hashesStrings = false;

  /** The exact dict that holds the entries. See derived-dict.ts. */
  get exact(): PyDict {
    return this;
  }

  /** The entry number of `key`, or -1. */
  find(key: PyValue): number {
    if (typeof key === 'string' && !this.hashesStrings) return this.findText(key);
    if (typeof key === 'number' && (key | 0) === key) return this.findHashed(key, key === -1 ? -2 : key);
    return this.findObject(key);
  }

  // The next three are `find`, for the sites in generated code that mostly meet one kind of key. They have no subclass's
  // entries to look in. Apart from it, each stays small and keeps its own feedback in the engine.

  findString(key: PyValue): number {
    return typeof key === 'string' && !this.hashesStrings ? this.findText(key) : this.find(key);
  }

  findWord(key: PyValue): number {
    const { table } = this;
    if (typeof key !== 'number' || (key | 0) !== key || key === -1 || table === undefined) return this.find(key);
    const mask = table.length - 1;
    for (let at = firstProbe(key, mask), entry; (entry = table[at + 1]!) !== FREE; at = (at + 2) & mask)
      if (table[at] === key && entry !== VACATED) return this.keys[entry - 1] === key ? entry - 1 : this.find(key);
    missedHash = key;
    return -1;
  }

  findTuple(key: PyValue): number {
    const { table } = this;
    if ((key as PyObject).pyType !== tupleType || table === undefined) return this.find(key);
    const keyHash = hashOfTupleKey(key as PyTuple, 'dict key');
    if (this.table !== table) return this.find(key);
    const mask = table.length - 1;
    for (let at = firstProbe(keyHash, mask), entry; (entry = table[at + 1]!) !== FREE; at = (at + 2) & mask)
      if (table[at] === keyHash && entry !== VACATED)
        return hasSameItems(this.keys[entry - 1]!, key as PyTuple) ? entry - 1 : this.find(key);
    missedHash = keyHash;
    return -1;
  }

  /** The value of the entry that a `find` has just given, if it has given one. */
  valueAt(index: number): PyValue | undefined {
    return index < 0 ? undefined : this.values[index];
  }

  /** `set`, for the key that a `find` has just been asked for. */
  putAt(index: number, key: PyValue, value: PyValue): void {
    if (index < 0) this.append(key, value);
    else this.setAt(index, value);
  }

  get(key: PyValue): PyValue | undefined {
    const index = typeof key === 'string' && !this.hashesStrings ? this.findText(key) : this.find(key);
    return index < 0 ? undefined : this.values[index];
  }

  has(key: PyValue): boolean {
    return this.find(key) >= 0;
  }

  set(key: PyValue, value: PyValue): void {
    this.putAt(this.find(key), key, value);
  }

  /** `find` for an object whose hash is known, so that its `__hash__` is not asked again. */
  findHashedObject(key: PyObject, keyHash: number): number {
    return this.findObject(key, keyHash);
  }

  /** `set` for an object whose hash is known, so that its `__hash__` is not asked again. */
  setHashed(key: PyObject, keyHash: number, value: PyValue): void {
    const index = this.findObject(key, keyHash);
    if (index < 0) this.append(key, value);
    else this.setAt(index, value);
  }

  /** `set` for a name in JavaScript text, which `get`, `has` and `delete` take as it is. */
  setName(name: string, value: PyValue): void {
    const index = this.find(name);
    if (index < 0) this.append(makeStr(name), value);
    else this.setAt(index, value);
  }

  setAt(index: number, value: PyValue): void {
    this.values[index] = value;
    if (this.namespace !== undefined) this.namespace.changed(this.keys[index]!, value);
  }

  /** Adds the key that `find` has just missed. No other lookup may come between. */
  append(key: PyValue, value: PyValue): void {
    const keyHash = missedHash;
    if (this.keys.length > 2 * this.size + SCAN_LIMIT) this.compact(0);
    const isScanned = typeof key === 'string' && this.keys.length < SCAN_LIMIT && this.strings === undefined;
    if (!isScanned || this.hashesStrings) this.indexEntry(key, keyHash, this.keys.length);
    this.keys = extended(this.keys, key);
    this.values = extended(this.values, value);
    this.size++;
    if (this.namespace !== undefined) this.namespace.changed(key, value);
  }

  /** Removes `key`, and returns its value if it was there. */
  delete(key: PyValue): PyValue | undefined {
    const index = this.find(key);
    return index < 0 ? undefined : this.deleteAt(index);
  }

  deleteAt(index: number): PyValue {
    const { keys, values } = this;
    const key = keys[index]!;
    const value = values[index]!;
    keys[index] = values[index] = undefined;
    this.size--;
    const text = this.strings && indexText(key);
    if (text !== undefined) this.strings!.delete(text);
    if (this.table !== undefined) this.vacate(index);
    while (this.first < keys.length && keys[this.first] === undefined) this.first++;
    this.namespace?.changed(key, undefined);
    return value;
  }

  /** The number of the newest entry, or -1. The gaps after it are dropped, which keeps a dict used as a stack linear. */
  last(): number {
    const { keys, values } = this;
    while (keys.length > 0 && keys[keys.length - 1] === undefined) {
      keys.pop();
      values.pop();
    }
    this.first = Math.min(this.first, keys.length);
    return keys.length - 1;
  }

  /** Makes an entry the newest, without asking its key for anything. */
  moveToEnd(index: number): void {
    if (index === this.last()) return;
    const key = this.keys[index]!;
    const value = this.deleteAt(index);
    missedHash = vacatedHash;
    this.append(key, value);
  }

  /** Makes an entry the oldest. Room is made at the front for many such moves at once. */
  moveToStart(index: number): void {
    if (index === this.first) return;
    const key = this.keys[index]!;
    const value = this.deleteAt(index);
    const keyHash = vacatedHash;
    if (this.first === 0) this.compact(Math.ceil(this.size / 2));
    this.indexEntry(key, keyHash, --this.first);
    this.keys[this.first] = key;
    this.values[this.first] = value;
    this.size++;
    this.namespace?.changed(key, value);
  }

  clear(): void {
    const { keys } = this;
    this.keys = this.values = NO_ENTRIES;
    this.size = this.first = this.tableUsed = 0;
    this.strings = this.table = this.pairs = undefined;
    this.hashesStrings = false;
    if (this.namespace === undefined) return;
    for (const key of keys) if (key !== undefined) this.namespace.changed(key, undefined);
  }

  /** Visits each entry. `visit` may change the dict; it then sees some order of what is left. */
  forEach(visit: (key: PyValue, value: PyValue) => void): void {
    for (let i = this.first; i < this.keys.length; i++) {
      const key = this.keys[i];
      if (key !== undefined) visit(key, this.values[i]!);
    }
  }

  /** The hash of each entry's key, by entry number. A key that is indexed by its text has none. */
  storedHashes(): (number | undefined)[] {
    const hashes: (number | undefined)[] = this.keys.map(() => undefined);
    const { table } = this;
    for (let at = 0; table !== undefined && at < table.length; at += 2)
      if (table[at + 1]! > 0) hashes[table[at + 1]! - 1] = table[at];
    return hashes;
  }

  keyArray(): PyValue[] {
    return this.keys.filter((key) => key !== undefined);
  }

  valueArray(): PyValue[] {
    return this.values.filter((value) => value !== undefined);
  }

  /** An exact dict with the same entries. It runs no Python code. */
  copy(): PyDict {
    return new PyDict().copyFrom(this);
  }

  /** Gives an empty dict, which is no namespace, the entries of another. */
  copyFrom({ exact: source }: PyDict): this {
    this.keys = source.keys.slice();
    this.values = source.values.slice();
    this.size = source.size;
    this.first = source.first;
    this.strings = source.strings && new Map(source.strings);
    this.table = source.table?.slice();
    this.pairs = undefined;
    this.tableUsed = source.tableUsed;
    this.hashesStrings = source.hashesStrings;
    return this;
  }

  private indexEntry(key: PyValue, keyHash: number, index: number): void {
    const text = this.hashesStrings ? undefined : typeof key === 'object' ? indexText(key) : key;
    if (typeof text !== 'string') this.addToTable(keyHash, index);
    else if (this.strings !== undefined) this.strings.set(text, index);
    else if (index >= SCAN_LIMIT || text !== key) this.indexStrings().set(text, index);
  }

  private findText(text: string): number {
    if (this.strings !== undefined) return this.strings.get(text) ?? -1;
    const { keys } = this;
    if (keys.length > SCAN_LIMIT) return this.indexStrings().get(text) ?? -1;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      // Knowing both to be strings, the engine compares their lengths in line.
      if (typeof key === 'string' && key === text) return i;
    }
    return -1;
  }

  private findObject(key: PyValue, keyHash?: number): number {
    if (typeof key !== 'object')
      return this.findHashed(key, keyHash ?? hashOfKey(typeof key === 'string' ? makeStr(key) : key, 'dict key'));
    const traits = traitsOf(key.pyType);
    if (traits & HASHES_BY_IDENTITY) return this.findHashed(key, identityOf(key) | 0);
    if (traits & (KEYS_AS_TEXT | MAY_EQUAL_STR) && !this.hashesStrings) {
      const text = traits & KEYS_AS_TEXT ? textOfKey(key) : undefined;
      if (text !== undefined) return this.findText(text);
      if (traits & MAY_EQUAL_STR) this.hashStrings();
    }
    return this.findHashed(key, keyHash ?? hashOfKey(key, 'dict key'));
  }

  private findHashed(key: PyValue, keyHash: number): number {
    const { table } = this;
    if (table !== undefined) {
      const mask = table.length - 1;
      for (let at = firstProbe(keyHash, mask); table[at + 1] !== FREE; at = (at + 2) & mask) {
        if (table[at] !== keyHash || table[at + 1] === VACATED) continue;
        const index = table[at + 1]! - 1;
        const stored = this.keys[index];
        if (stored === key) return index;
        const isEqual = equals(stored!, typeof key === 'string' ? makeStr(key) : key);
        // `__eq__` may have changed this dict.
        if (this.table !== table || this.keys[index] !== stored) return this.findHashed(key, keyHash);
        if (isEqual) return index;
      }
    }
    missedHash = keyHash;
    return -1;
  }

  private indexStrings(): Map<string, number> {
    const strings = (this.strings = new Map());
    for (let i = this.first; i < this.keys.length; i++) {
      const key = this.keys[i];
      const text = key === undefined ? undefined : indexText(key);
      if (text !== undefined) strings.set(text, i);
    }
    return strings;
  }

  private hashStrings(): void {
    this.hashesStrings = true;
    this.strings = undefined;
    this.keys.forEach((key, index) => {
      if (key !== undefined && indexText(key) !== undefined) this.addToTable(hashLow(key), index);
    });
  }

  private addToTable(keyHash: number, index: number): void {
    if (this.table === undefined || this.tableUsed * 3 >= this.table.length) this.rebuildTable(undefined);
    const table = this.table!;
    const mask = table.length - 1;
    let at = firstProbe(keyHash, mask);
    while (table[at + 1] !== FREE) at = (at + 2) & mask;
    table[at] = keyHash;
    table[at + 1] = index + 1;
    this.tableUsed++;
    if (this.pairs === undefined) return;
    if (index < this.pairs.length) this.pairs[index] = at;
    else this.pairs = undefined;
  }

  private vacate(index: number): void {
    const table = this.table!;
    if (this.pairs === undefined) {
      this.pairs = zeroedWords(this.keys.length * 2);
      for (let at = 0; at < table.length; at += 2) if (table[at + 1]! > 0) this.pairs[table[at + 1]! - 1] = at;
    }
    const at = this.pairs[index] ?? 0;
    if (table[at + 1] !== index + 1) return;
    vacatedHash = table[at]!;
    table[at + 1] = VACATED;
  }

  /** Makes room in the table. `moved` gives each old entry's new number plus one, after `compact`. */
  private rebuildTable(moved: Words | undefined): void {
    const old = this.table;
    this.table = zeroedWords(2 << (32 - Math.clz32(Math.max(this.size * 2, 7))));
    this.tableUsed = 0;
    this.pairs = undefined;
    for (let at = 0; old !== undefined && at < old.length; at += 2) {
      const index = old[at + 1]! - 1;
      const kept = index < 0 ? -1 : moved === undefined ? index : moved[index]! - 1;
      if (kept >= 0) this.addToTable(old[at]!, kept);
    }
  }

  /** Closes the gaps between entries, and leaves `room` before the first. */
  private compact(room: number): void {
    const moved = zeroedWords(this.keys.length);
    let count = room;
    for (let i = this.first; i < moved.length; i++) if (this.keys[i] !== undefined) moved[i] = ++count;
    const { keys, values } = this;
    this.keys = blankArray(count);
    this.values = blankArray(count);
    for (let i = this.first; i < moved.length; i++) {
      if (moved[i] === 0) continue;
      this.keys[moved[i]! - 1] = keys[i];
      this.values[moved[i]! - 1] = values[i];
    }
    this.first = room;
    if (this.strings !== undefined) this.indexStrings();
    if (this.table !== undefined) this.rebuildTable(moved);
    this.namespace?.renumbered();
  }
}

/** A dict of distinct strings with no surrogates, and their values. It keeps both arrays. */
export function dictOfStrings(keys: string[], values: PyValue[]): PyDict {
  const dict = new PyDict();
  dict.keys = keys;
  dict.values = values;
  dict.size = keys.length;
  return dict;
}

/** A dict of the given names and values. */
export function dictOf(entries: Record<string, PyValue>): PyDict {
  const dict = new PyDict();
  for (const name of Object.keys(entries)) dict.setName(name, entries[name]!);
  return dict;
}

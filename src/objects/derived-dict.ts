// The layout of instances of dict's subclasses. Each class and each set of attributes gives such an instance
// another shape, and the engine would slow every dict down once PyDict's methods had met a few. So these keep
// their entries in an exact dict, and pass everything on to it.
import { PyDict } from './dict.ts';
import type { PyObject, PyValue } from './object.ts';

/** Stands for PyDict without making its fields. core-types.ts puts PyDict's prototype behind it. */
const Shell = function (): void {} as unknown as typeof PyDict;

export class DerivedDict extends Shell {
  override identity = 0;
  readonly entries = new PyDict();

  override get exact(): PyDict {
    return this.entries;
  }

  override find(key: PyValue): number {
    return this.entries.find(key);
  }
  override get(key: PyValue): PyValue | undefined {
    return this.entries.get(key);
  }
  override has(key: PyValue): boolean {
    return this.entries.has(key);
  }
  override set(key: PyValue, value: PyValue): void {
    this.entries.set(key, value);
  }
  override findHashedObject(key: PyObject, keyHash: number): number {
    return this.entries.findHashedObject(key, keyHash);
  }
  override setHashed(key: PyObject, keyHash: number, value: PyValue): void {
    this.entries.setHashed(key, keyHash, value);
  }
  override setName(name: string, value: PyValue): void {
    this.entries.setName(name, value);
  }
  override setAt(index: number, value: PyValue): void {
    this.entries.setAt(index, value);
  }
  override append(key: PyValue, value: PyValue): void {
    this.entries.append(key, value);
  }
  override delete(key: PyValue): PyValue | undefined {
    return this.entries.delete(key);
  }
  override deleteAt(index: number): PyValue {
    return this.entries.deleteAt(index);
  }
  override last(): number {
    return this.entries.last();
  }
  override moveToEnd(index: number): void {
    this.entries.moveToEnd(index);
  }
  override moveToStart(index: number): void {
    this.entries.moveToStart(index);
  }
  override clear(): void {
    this.entries.clear();
  }
  override forEach(visit: (key: PyValue, value: PyValue) => void): void {
    this.entries.forEach(visit);
  }
  override storedHashes(): (number | undefined)[] {
    return this.entries.storedHashes();
  }
  override copyFrom(source: PyDict): this {
    this.entries.copyFrom(source);
    return this;
  }
}

Object.defineProperties(DerivedDict.prototype, {
  keys: {
    get(this: DerivedDict) {
      return this.entries.keys;
    },
  },
  values: {
    get(this: DerivedDict) {
      return this.entries.values;
    },
  },
  size: {
    get(this: DerivedDict) {
      return this.entries.size;
    },
  },
  first: {
    get(this: DerivedDict) {
      return this.entries.first;
    },
  },
  namespace: {
    get(this: DerivedDict) {
      return this.entries.namespace;
    },
    set(this: DerivedDict, namespace: PyDict['namespace']) {
      this.entries.namespace = namespace;
    },
  },
});

// The root of every value that is not a JavaScript primitive.
//
// An int is a safe-integer `number` (never -0), or a `bigint` beyond that; a float is a finite
// `number` that is not whole, or a PyFloat; a str is a `string` with no surrogates, or a PyWideStr.
// `undefined` is never a Python value: it means "absent". This file imports nothing at run time,
// so every other file can extend PyObject whatever the order of loading.
import type { PyDict } from './dict.ts';
import type { PyType } from './type.ts';

export type PyInt = number | bigint;
export type PyValue = PyObject | number | bigint | string | boolean;

/** The names of the last `keywords.length` arguments of a call. */
export type Keywords = readonly string[] | undefined;

/** The largest argument count that has an entry of its own. */
export const MAX_FIXED_ARITY = 6;

export class PyObject {
  /** Lives on the prototype, one prototype per Python class. */
  declare pyType: PyType;
  /** The instance dict, once something has asked for it. See instance-storage.ts. */
  declare dict: PyDict | undefined;
  /** See `identityOf`. A layout that is often asked for it starts with 0 here. */
  declare identity: number | undefined;

  /** The general entry. A callee may keep `args`, so neither side changes it afterwards. */
  call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    return this.pyType.callInstance(this, args, keywords);
  }
  call0(): PyValue {
    return this.call([]);
  }
  call1(a: PyValue): PyValue {
    return this.call([a]);
  }
  call2(a: PyValue, b: PyValue): PyValue {
    return this.call([a, b]);
  }
  call3(a: PyValue, b: PyValue, c: PyValue): PyValue {
    return this.call([a, b, c]);
  }
  call4(a: PyValue, b: PyValue, c: PyValue, d: PyValue): PyValue {
    return this.call([a, b, c, d]);
  }
  call5(a: PyValue, b: PyValue, c: PyValue, d: PyValue, e: PyValue): PyValue {
    return this.call([a, b, c, d, e]);
  }
  call6(a: PyValue, b: PyValue, c: PyValue, d: PyValue, e: PyValue, f: PyValue): PyValue {
    return this.call([a, b, c, d, e, f]);
  }
}

/** A native iterator. `next` gives `undefined` at the end, and never throws StopIteration. */
export abstract class PyIterator extends PyObject {
  abstract next(): PyValue | undefined;
}

/** An iterator of pairs that can give one without making a tuple. */
export interface PairIterator extends PyIterator {
  /** Gives the first half of the next pair, and leaves the other in `second`. */
  nextFirst(): PyValue | undefined;
  second: PyValue | undefined;
}

export class PyNone extends PyObject {
  declare private readonly isNone: true;
}
export class PyNotImplemented extends PyObject {
  declare private readonly isNotImplemented: true;
}
export class PyEllipsis extends PyObject {
  declare private readonly isEllipsis: true;
}

export const None: PyObject = new PyNone();
export const NotImplemented: PyObject = new PyNotImplemented();
export const Ellipsis: PyObject = new PyEllipsis();

export type Entry = (...args: PyValue[]) => PyValue;
export const ENTRY_NAMES = ['call0', 'call1', 'call2', 'call3', 'call4', 'call5', 'call6'] as const;

const base = PyObject.prototype;

export type Entries = Pick<PyObject, (typeof ENTRY_NAMES)[number]>;

/** The entries that gather their arguments and go to `call`. */
const GENERAL_ENTRIES: Entries = {
  call0: base.call0,
  call1: base.call1,
  call2: base.call2,
  call3: base.call3,
  call4: base.call4,
  call5: base.call5,
  call6: base.call6,
};

/**
 * A callable that holds its fixed-arity entries as fields. All such objects of one class share a
 * shape, while each call site still sees, and can inline, the one function that it reaches.
 */
export class PyCallable extends PyObject {
  constructor(entries: Entries = GENERAL_ENTRIES) {
    super();
    this.call0 = entries.call0;
    this.call1 = entries.call1;
    this.call2 = entries.call2;
    this.call3 = entries.call3;
    this.call4 = entries.call4;
    this.call5 = entries.call5;
    this.call6 = entries.call6;
  }

  /** Sends calls of `arity` arguments to `entry`, or with none to the general entry. */
  setEntry(arity: number, entry: Entry | undefined): void {
    switch (arity) {
      case 0:
        this.call0 = entry ?? base.call0;
        break;
      case 1:
        this.call1 = entry ?? base.call1;
        break;
      case 2:
        this.call2 = entry ?? base.call2;
        break;
      case 3:
        this.call3 = entry ?? base.call3;
        break;
      case 4:
        this.call4 = entry ?? base.call4;
        break;
      case 5:
        this.call5 = entry ?? base.call5;
        break;
      case 6:
        this.call6 = entry ?? base.call6;
        break;
    }
  }

  clearEntries(): void {
    for (let arity = 0; arity <= MAX_FIXED_ARITY; arity++) this.setEntry(arity, undefined);
  }
}

// The module `itertools`, and its iterators that pass items on one by one.
import { Filter } from '../../builtins/containers/adapters.ts';
import {
  attempt,
  binaryOperation,
  call,
  callValue,
  ExceptionType,
  instantiate,
  isTrue,
  iterate,
  makeTuple,
  nativeModule,
  None,
  operators,
  PyIterator,
  tick,
  toArray,
  toSsize,
  valueError,
  type PyValue,
} from '../../objects/index.ts';
import { combinatoricTypes } from './combinatoric.ts';
import { toolType } from './declare.ts';
import { groupingTypes, tee } from './grouping.ts';
import { infiniteTypes } from './infinite.ts';

class Chain extends PyIterator {
  private current: PyIterator | undefined = undefined;

  constructor(private iterables: PyIterator | undefined) {
    super();
  }

  next(): PyValue | undefined {
    for (; ; tick()) {
      const item = this.current?.next();
      if (item !== undefined) return item;
      const { iterables } = this;
      // If the next iterable is faulty, the chain has ended.
      this.current = this.iterables = undefined;
      const iterable = iterables?.next();
      if (iterable === undefined) return undefined;
      this.current = iterate(iterable);
      this.iterables = iterables;
    }
  }
}

class Slice extends PyIterator {
  private taken = 0;

  constructor(
    private source: PyIterator | undefined,
    private wanted: number,
    private readonly stop: number,
    private readonly step: number,
  ) {
    super();
  }

  next(): PyValue | undefined {
    for (; this.taken < this.wanted; this.taken++, tick())
      if (this.source?.next() === undefined) return (this.source = undefined);
    const item = this.taken < this.stop ? this.source?.next() : undefined;
    if (item === undefined) return (this.source = undefined);
    this.taken++;
    this.wanted = Math.min(this.wanted + this.step, this.stop);
    return item;
  }
}

function sliceBound(value: PyValue | undefined, fallback: number, least: number, complaint: string): number {
  const bound = value === undefined || value === None ? fallback : attempt(() => toSsize(value), ExceptionType);
  if (bound === undefined || bound < least) throw valueError(complaint);
  return bound;
}

class Accumulate extends PyIterator {
  private total: PyValue | undefined = undefined;

  constructor(
    private readonly source: PyIterator,
    private readonly combine: PyValue,
    private initial: PyValue | undefined,
  ) {
    super();
  }

  next(): PyValue | undefined {
    const item = this.initial ?? this.source.next();
    const { total, combine } = this;
    this.initial = undefined;
    if (item === undefined) return undefined;
    return (this.total =
      total === undefined
        ? item
        : combine === None
          ? binaryOperation(operators.add, total, item)
          : call(combine, total, item));
  }
}

class Compress extends PyIterator {
  constructor(
    private readonly source: PyIterator,
    private readonly selectors: PyIterator,
  ) {
    super();
  }

  next(): PyValue | undefined {
    for (; ; tick()) {
      const item = this.source.next();
      const selector = item === undefined ? undefined : this.selectors.next();
      if (selector === undefined) return undefined;
      if (isTrue(selector)) return item;
    }
  }
}

abstract class Applying extends PyIterator {
  protected hasTurned = false;

  constructor(
    protected readonly callable: PyValue,
    protected readonly source: PyIterator,
  ) {
    super();
  }
}

class DropWhile extends Applying {
  next(): PyValue | undefined {
    for (; ; tick()) {
      const item = this.source.next();
      if (item === undefined || (this.hasTurned ||= !isTrue(call(this.callable, item)))) return item;
    }
  }
}

class TakeWhile extends Applying {
  next(): PyValue | undefined {
    const item = this.hasTurned ? undefined : this.source.next();
    return item === undefined || (this.hasTurned = !isTrue(call(this.callable, item))) ? undefined : item;
  }
}

class StarMap extends Applying {
  next(): PyValue | undefined {
    const args = this.source.next();
    return args === undefined ? undefined : callValue(this.callable, toArray(args));
  }
}

class FilterFalse extends Filter {}

class ZipLongest extends PyIterator {
  private active: number;

  constructor(
    private readonly sources: (PyIterator | undefined)[],
    private readonly filler: PyValue,
  ) {
    super();
    this.active = sources.length;
  }

  next(): PyValue | undefined {
    const row: PyValue[] = [];
    for (let i = 0; i < this.sources.length && this.active > 0; i++) {
      const item = this.sources[i]?.next();
      if (item === undefined && this.sources[i] !== undefined) {
        this.sources[i] = undefined;
        this.active--;
      }
      row.push(item ?? this.filler);
    }
    return this.active > 0 ? makeTuple(row) : undefined;
  }
}

const RANGE = 'must be None or an integer: 0 <= x <= sys.maxsize.';

const types = [
  toolType('chain', Chain, 'The items of one iterable after another.')
    .generic()
    .construct('chain(*iterables)', (type, iterables) => instantiate(type, Chain, iterate(makeTuple(iterables))))
    .classMethod('from_iterable(iterable, /)', 'Chain the iterables that one iterable gives.', (type, iterables) =>
      instantiate(type, Chain, iterate(iterables)),
    ),
  toolType('islice', Slice, 'The items of an iterable that a slice would select.').construct(
    'islice(iterable, start, stop=<absent>, step=None, /)',
    (type, iterable, first, second, third) => {
      const stop = sliceBound(second ?? first, Infinity, 0, `Stop argument for islice() ${RANGE}`);
      const start = sliceBound(second === undefined ? None : first, 0, 0, `Indices for islice() ${RANGE}`);
      const step = sliceBound(third, 1, 1, 'Step for islice() must be a positive integer or None.');
      return instantiate(type, Slice, iterate(iterable), start, stop, step);
    },
  ),
  toolType('accumulate', Accumulate, 'The running totals of the items.').construct(
    'accumulate(iterable, func=None, *, initial=None)',
    (type, iterable, combine, initial) =>
      instantiate(type, Accumulate, iterate(iterable), combine, initial === None ? undefined : initial),
  ),
  toolType('compress', Compress, 'The items whose selectors are true.').construct(
    'compress(data, selectors)',
    (type, data, selectors) => instantiate(type, Compress, iterate(data), iterate(selectors)),
  ),
  toolType('dropwhile', DropWhile, 'The items from the first that fails a test.').construct(
    'dropwhile(predicate, iterable, /)',
    (type, test, iterable) => instantiate(type, DropWhile, test, iterate(iterable)),
  ),
  toolType('takewhile', TakeWhile, 'The items before the first that fails a test.').construct(
    'takewhile(predicate, iterable, /)',
    (type, test, iterable) => instantiate(type, TakeWhile, test, iterate(iterable)),
  ),
  toolType('starmap', StarMap, 'The results of a function called with each tuple of arguments.').construct(
    'starmap(function, iterable, /)',
    (type, callable, iterable) => instantiate(type, StarMap, callable, iterate(iterable)),
  ),
  toolType('filterfalse', FilterFalse, 'The items that fail a test.').construct(
    'filterfalse(function, iterable, /)',
    (type, test, iterable) => instantiate(type, FilterFalse, test, iterate(iterable), false),
  ),
  toolType('zip_longest', ZipLongest, 'As zip, but filling in until the longest iterable ends.').construct(
    'zip_longest(*iterables, fillvalue=None)',
    (type, iterables, filler) => instantiate(type, ZipLongest, iterables.map(iterate), filler),
  ),
].map(({ type }) => type);

export default nativeModule('itertools', 'Building blocks for iterators.', (module) => {
  module
    .types(...types, ...infiniteTypes, ...groupingTypes, ...combinatoricTypes)
    .function('tee(iterable, n: ssize = 2, /)', 'Return n independent iterators over the same items.', tee);
});

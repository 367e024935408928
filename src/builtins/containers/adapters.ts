// The iterators that wrap others: enumerate, zip, map, filter and reversed.
import {
  arrayOf,
  asCallable,
  attempt,
  builtinType,
  call,
  callValue,
  caught,
  caughtOnly,
  emptyTuple,
  extendType,
  getItem,
  IndexErrorType,
  instantiate,
  isTrue,
  iterate,
  length,
  listType,
  lookupSpecial,
  makeInt,
  makeTuple,
  None,
  NotImplemented,
  PyDict,
  PyIterator,
  PyTuple,
  SequenceIterator,
  sequenceIteratorType,
  state,
  StopIterationType,
  tick,
  typeError,
  typeName,
  typeOf,
  valueError,
  visibleIterator,
  withoutConstructor,
  type PairIterator,
  type PyInt,
  type PyList,
  type PyObject,
  type PyValue,
} from '../../objects/index.ts';
import { advance, reverseList } from './list.ts';
import { builtinNamed } from './sequence.ts';

class Enumerate extends PyIterator implements PairIterator {
  second: PyValue | undefined = undefined;

  constructor(
    readonly source: PyIterator,
    public count: PyInt,
  ) {
    super();
  }

  nextFirst(): PyValue | undefined {
    return (this.second = advance(this.source)) === undefined ? undefined : this.takeCount();
  }

  next(): PyValue | undefined {
    const item = advance(this.source);
    return item === undefined ? undefined : new PyTuple(arrayOf<PyValue>(this.takeCount(), item));
  }

  private takeCount(): PyInt {
    const { count } = this;
    this.count = typeof count === 'number' && count < Number.MAX_SAFE_INTEGER ? count + 1 : makeInt(BigInt(count) + 1n);
    return count;
  }
}

export const enumerateType = builtinType('enumerate', Enumerate, 'Pair each item of an iterable with its number.')
  .subclassable()
  .generic()
  .iterator()
  .construct('enumerate(iterable, start: index = 0)', (type, iterable, start) =>
    instantiate(type, Enumerate, iterate(iterable), start),
  )
  .directCall(1, (iterable) => new Enumerate(iterate(iterable), 0))
  .method('__reduce__()', 'Describe the iterator for pickling.', (self) =>
    makeTuple([self.pyType, makeTuple([visibleIterator(self.source), self.count])]),
  ).type;

/** Steps several iterators together. */
abstract class Lockstep extends PyIterator {
  constructor(
    readonly sources: readonly PyIterator[],
    public isStrict: boolean,
  ) {
    super();
  }

  protected nextRow(name: string): PyValue[] | undefined {
    const { sources } = this;
    const row: PyValue[] = [];
    for (let i = 0; i < sources.length; i++) {
      const item = sources[i]!.next();
      if (item === undefined) return this.isStrict ? this.checkEnded(name, i) : undefined;
      row.push(item);
    }
    return row.length === 0 ? undefined : row;
  }

  protected checkEnded(name: string, ended: number): undefined {
    const odd = ended > 0 ? ended : this.sources.findIndex((source, i) => i > 0 && source.next() !== undefined);
    if (odd < 0) return undefined;
    throw valueError(
      `${name}() argument ${odd + 1} is ${ended > 0 ? 'shorter' : 'longer'} than argument${odd === 1 ? ' 1' : `s 1-${odd}`}`,
    );
  }

  reduced(leading: readonly PyValue[]): PyValue {
    const parts = [this.pyType, makeTuple([...leading, ...this.sources.map(visibleIterator)])];
    return makeTuple(this.isStrict ? [...parts, true] : parts);
  }
}

class Zip extends Lockstep {
  next(): PyValue | undefined {
    const { sources } = this;
    if (sources.length === 2 && !this.isStrict) {
      const first = advance(sources[0]!);
      const second = first === undefined ? undefined : advance(sources[1]!);
      return second === undefined ? undefined : new PyTuple(arrayOf(first!, second));
    }
    const row = this.nextRow('zip');
    return row && new PyTuple(row);
  }
}

const setStrict = (self: Lockstep, isStrict: boolean): PyValue => ((self.isStrict = isStrict), None);

export const zipType = builtinType(
  'zip',
  Zip,
  'Take one item from each iterable in turn, as tuples, until the shortest ends.',
)
  .subclassable()
  .iterator()
  .construct('zip(*iterables, strict: truth = False)', (type, iterables, isStrict) =>
    instantiate(type, Zip, iterables.map(iterate), isStrict),
  )
  .directCall(2, (first, second) => new Zip([iterate(first), iterate(second)], false))
  .method('__reduce__()', 'Describe the iterator for pickling.', (self) => self.reduced([]))
  .method('__setstate__(state: truth, /)', 'Restore whether lengths must agree.', setStrict).type;

/** Calls a function within an iterator, where StopIteration is one more way to end. */
export function callUntilStop(callee: PyObject, item: PyValue): PyValue | undefined {
  const { depth } = state;
  try {
    return callee.call1(item);
  } catch (thrown) {
    caughtOnly(thrown, depth, StopIterationType);
    return undefined;
  }
}

class Mapper extends Lockstep {
  private readonly callee: PyObject;

  constructor(
    readonly callable: PyValue,
    sources: readonly PyIterator[],
    isStrict: boolean,
  ) {
    super(sources, isStrict);
    this.callee = asCallable(callable);
  }

  next(): PyValue | undefined {
    if (this.sources.length === 1) {
      const item = advance(this.sources[0]!);
      return item === undefined ? undefined : callUntilStop(this.callee, item);
    }
    const row = this.nextRow('map');
    return row && attempt(() => callValue(this.callee, row), StopIterationType);
  }
}

export const mapType = builtinType('map', Mapper, 'Apply a function to the items of one or more iterables.')
  .subclassable()
  .iterator()
  .construct('map(*arguments, strict: truth = False)', (type, [callable, ...iterables], isStrict) => {
    if (iterables.length === 0) throw typeError('map() must have at least two arguments.');
    return instantiate(type, Mapper, callable!, iterables.map(iterate), isStrict);
  })
  .directCall(2, (callable, iterable) => new Mapper(callable, [iterate(iterable)], false))
  .method('__reduce__()', 'Describe the iterator for pickling.', (self) => self.reduced([self.callable]))
  .method('__setstate__(state: truth, /)', 'Restore whether lengths must agree.', setStrict).type;
mapType.pendingMembers.push(() => (mapType.textSignature = '(function, iterable, /, *iterables, strict=False)'));

export class Filter extends PyIterator {
  constructor(
    readonly test: PyValue,
    readonly source: PyIterator,
    private readonly wanted: boolean,
  ) {
    super();
  }

  next(): PyValue | undefined {
    for (let item = this.source.next(); item !== undefined; item = this.source.next()) {
      tick();
      const verdict = this.test === None ? item : callUntilStop(asCallable(this.test), item);
      if (verdict === undefined) break;
      if (isTrue(verdict) === this.wanted) return item;
    }
    return undefined;
  }
}

export const filterType = builtinType(
  'filter',
  Filter,
  'The items of an iterable that pass a test, or with None, that are true.',
)
  .subclassable()
  .iterator()
  .construct('filter(function, iterable, /)', (type, test, iterable) =>
    instantiate(type, Filter, test, iterate(iterable), true),
  )
  .method('__reduce__()', 'Describe the iterator for pickling.', (self) =>
    makeTuple([self.pyType, makeTuple([self.test, visibleIterator(self.source)])]),
  ).type;

class Reversed extends PyIterator {
  constructor(
    public sequence: PyValue | undefined,
    public index: number,
  ) {
    super();
  }

  next(): PyValue | undefined {
    const { sequence } = this;
    const { depth } = state;
    this.sequence = undefined;
    if (sequence === undefined || this.index < 0) return undefined;
    try {
      const item = getItem(sequence, this.index--);
      this.sequence = sequence;
      return item;
    } catch (thrown) {
      const error = caught(thrown, depth);
      if (error.pyType.isSubtypeOf(IndexErrorType) || error.pyType.isSubtypeOf(StopIterationType)) return undefined;
      throw error;
    }
  }
}

export const reversedType = builtinType('reversed', Reversed, 'The items of a sequence, from the last to the first.')
  .subclassable()
  .iterator()
  .construct('reversed(sequence, /)', (type, sequence) => {
    if (typeOf(sequence) === listType) return reverseList(sequence as PyList);
    const method = lookupSpecial(sequence, '__reversed__');
    if (method !== undefined && method !== None) return call(method);
    if (method === None || typeOf(sequence).slots.__getitem__ === undefined || sequence instanceof PyDict)
      throw typeError(`'${typeName(sequence)}' object is not reversible`);
    return instantiate(type, Reversed, sequence, length(sequence) - 1);
  })
  .method('__length_hint__()', 'Count the items that are left.', ({ sequence, index }) =>
    sequence === undefined || length(sequence) <= index ? 0 : index + 1,
  )
  .method('__reduce__()', 'Describe the iterator for pickling.', ({ pyType, sequence, index }) =>
    makeTuple(sequence === undefined ? [pyType, makeTuple([emptyTuple])] : [pyType, makeTuple([sequence]), index]),
  )
  .method('__setstate__(state: ssize, /)', 'Move to a position.', (self, index) => {
    if (self.sequence !== undefined) self.index = Math.max(-1, Math.min(index, length(self.sequence) - 1));
    return None;
  }).type;

withoutConstructor(sequenceIteratorType);
extendType<SequenceIterator>(sequenceIteratorType)
  .iterator()
  .method('__length_hint__()', 'Count the items that are left.', ({ sequence, index }) => {
    if (sequence === undefined) return 0;
    return typeOf(sequence).slots.__len__ === undefined ? NotImplemented : Math.max(0, length(sequence) - index);
  })
  .method('__reduce__()', 'Describe the iterator for pickling.', (self) => {
    const iter = builtinNamed('iter');
    return makeTuple(
      self.sequence === undefined ? [iter, makeTuple([emptyTuple])] : [iter, makeTuple([self.sequence]), self.index],
    );
  })
  .method(
    '__setstate__(state: ssize, /)',
    'Move to a position.',
    (self, index) => ((self.index = Math.max(0, index)), None),
  );

// range. Bounds that a double holds take the quick forms, and larger ones go through bigint.
import {
  asInt,
  builtinType,
  equals,
  forEachItem,
  hash,
  indexError,
  intType,
  boolType,
  isIndex,
  iterate,
  makeInt,
  makeTuple,
  None,
  NotImplemented,
  PyIterator,
  PyObject,
  PySlice,
  tick,
  toIndex,
  toSsize,
  typeError,
  typeName,
  typeOf,
  valueError,
  type PyInt,
  type PyValue,
} from '../../objects/index.ts';
import { builtinNamed } from './sequence.ts';
import { exactIndices } from './slice.ts';

const isModest = (value: PyInt): value is number => typeof value === 'number' && Math.abs(value) < 2 ** 50;

function lengthOf(start: PyInt, stop: PyInt, step: PyInt): PyInt {
  if (isModest(start) && isModest(stop) && isModest(step))
    return Math.max(0, step === 1 ? stop - start : Math.ceil((stop - start) / step));
  const [span, stride] =
    step > 0 ? [BigInt(stop) - BigInt(start), BigInt(step)] : [BigInt(start) - BigInt(stop), -BigInt(step)];
  return span > 0n ? makeInt((span - 1n) / stride + 1n) : 0;
}

export class PyRange extends PyObject {
  readonly length: PyInt;

  constructor(
    readonly start: PyInt,
    readonly stop: PyInt,
    readonly step: PyInt,
  ) {
    super();
    this.length = lengthOf(start, stop, step);
  }

  /** The item at any position, even one outside the range. */
  at(index: PyInt): PyInt {
    return makeInt(BigInt(this.start) + BigInt(index) * BigInt(this.step));
  }

  positionOf(value: PyInt): PyInt | undefined {
    const { start, step, length } = this;
    if (step === 1 && isModest(value) && isModest(start))
      return value >= start && value - start < length ? value - start : undefined;
    const offset = BigInt(value) - BigInt(start);
    const position = offset / BigInt(step);
    return offset % BigInt(step) === 0n && position >= 0n && position < length ? makeInt(position) : undefined;
  }
}

export class RangeIterator extends PyIterator {
  constructor(
    public current: number,
    readonly step: number,
    public remaining: number,
  ) {
    super();
  }

  next(): PyValue | undefined {
    if (this.remaining <= 0) return undefined;
    this.remaining--;
    const { current } = this;
    this.current = current + this.step;
    return current;
  }
}

class LongRangeIterator extends PyIterator {
  constructor(
    public current: bigint,
    readonly step: bigint,
    public remaining: bigint,
  ) {
    super();
  }

  next(): PyValue | undefined {
    if (this.remaining <= 0n) return undefined;
    this.remaining--;
    this.current += this.step;
    return makeInt(this.current - this.step);
  }
}

for (const [name, layout] of [
  ['range_iterator', RangeIterator],
  ['longrange_iterator', LongRangeIterator],
] as const) {
  builtinType<RangeIterator | LongRangeIterator>(name, layout)
    .iterator()
    .method('__length_hint__()', 'Count the items that are left.', ({ remaining }) => makeInt(BigInt(remaining)))
    .method('__reduce__()', 'Describe the iterator for pickling.', (self) => {
      const [current, step, remaining] = [self.current, self.step, self.remaining].map(BigInt) as [
        bigint,
        bigint,
        bigint,
      ];
      return makeTuple([
        builtinNamed('iter'),
        makeTuple([new PyRange(makeInt(current), makeInt(current + remaining * step), makeInt(step))]),
        None,
      ]);
    })
    .method('__setstate__(state: index, /)', 'Skip that many items.', (self, given) => {
      const skipped = given < 0 ? 0n : BigInt(given > self.remaining ? self.remaining : given);
      const [current, remaining] = [
        BigInt(self.current) + skipped * BigInt(self.step),
        BigInt(self.remaining) - skipped,
      ];
      Object.assign(
        self,
        self instanceof RangeIterator
          ? { current: Number(current), remaining: Number(remaining) }
          : { current, remaining },
      );
      return None;
    });
}

function iteratorOver({ stop, length }: PyRange, first: PyInt, step: PyInt, start: PyInt): PyIterator {
  if (isModest(start) && isModest(stop) && isModest(step))
    return new RangeIterator(first as number, step, length as number);
  return new LongRangeIterator(BigInt(first), BigInt(step), BigInt(length));
}

export const iterateRange = (range: PyRange): PyIterator => iteratorOver(range, range.start, range.step, range.start);

function make(start: PyInt, stop: PyInt, step: PyInt): PyRange {
  if (step === 0) throw valueError('range() arg 3 must not be zero');
  return new PyRange(start, stop, step);
}

function subscript(self: PyRange, key: PyValue): PyValue {
  if (key instanceof PySlice) {
    const [start, stop, step] = exactIndices(key, BigInt(self.length));
    return new PyRange(self.at(start), self.at(stop), makeInt(step * BigInt(self.step)));
  }
  if (!isIndex(key)) throw typeError(`range indices must be integers or slices, not ${typeName(key)}`);
  const index = BigInt(toIndex(key));
  const position = index < 0n ? index + BigInt(self.length) : index;
  if (position < 0n || position >= self.length) throw indexError('range object index out of range');
  return self.at(position);
}

const isPlainInt = (value: PyValue): boolean => typeOf(value) === intType || typeOf(value) === boolType;

function search(self: PyRange, wanted: PyValue): PyInt | undefined {
  if (isPlainInt(wanted)) return self.positionOf(asInt(wanted)!);
  const iterator = iterate(self);
  for (let index = 0, item = iterator.next(); item !== undefined; index++, item = iterator.next()) {
    tick();
    if (equals(item, wanted)) return index;
  }
  return undefined;
}

/** What decides whether two ranges are equal. */
const essenceOf = ({ length, start, step }: PyRange): PyValue =>
  makeTuple([length, length > 0 ? start : None, length > 1 ? step : None]);

export const rangeType = builtinType(
  'range',
  PyRange,
  'range(stop)\nrange(start, stop[, step])\n\nThe integers from start up to stop, in steps.',
)
  .construct('range(start: index, stop: index = <absent>, step: index = 1, /)', (_, start, stop, step) =>
    stop === undefined ? make(0, start, 1) : make(start, stop, step),
  )
  .slot('__repr__', ({ start, stop, step }) => `range(${start}, ${stop}${step === 1 ? '' : `, ${step}`})`)
  .compare((self, other, operator) => {
    if (!(other instanceof PyRange) || (operator !== 'eq' && operator !== 'ne')) return NotImplemented;
    return equals(essenceOf(self), essenceOf(other)) === (operator === 'eq');
  })
  .slot('__hash__', (self) => hash(essenceOf(self)))
  .slot('__len__', ({ length }) => toSsize(length))
  .slot('__bool__', ({ length }) => length > 0)
  .slot('__iter__', iterateRange)
  .slot('__getitem__', subscript)
  .slot('__contains__', (self, item) => search(self, item) !== undefined)
  .member('start', ({ start }) => start)
  .member('stop', ({ stop }) => stop)
  .member('step', ({ step }) => step)
  .method('count(object, /)', 'Count the items that equal a value.', (self, wanted) => {
    if (isPlainInt(wanted)) return Number(search(self, wanted) !== undefined);
    let count = 0;
    forEachItem(self, (item) => (count += Number(equals(item, wanted))));
    return count;
  })
  .method('index(object, /)', 'Return the position of a value.', (self, wanted) => {
    const index = search(self, wanted);
    if (index === undefined)
      throw valueError(isPlainInt(wanted) ? 'range.index(x): x not in range' : 'sequence.index(x): x not in sequence');
    return index;
  })
  .method('__reversed__()', 'Return an iterator from the last item to the first.', (self) =>
    iteratorOver(self, self.at(BigInt(self.length) - 1n), makeInt(-BigInt(self.step)), self.start),
  )
  .method('__reduce__()', 'Describe the range for pickling.', (self): PyValue =>
    makeTuple([self.pyType, makeTuple([self.start, self.stop, self.step])]),
  ).type;
rangeType.collectionKind = 'sequence';

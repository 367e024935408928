// The built-in functions that consume iterables.
import {
  asBuffer,
  asCallable,
  asStr,
  attempt,
  binaryOperation,
  builtinType,
  call,
  complexType,
  emptyTuple,
  equals,
  floatType,
  getIterator,
  intrinsic,
  isCallable,
  isTrue,
  iterate,
  lookupSpecial,
  makeFloat,
  makeTuple,
  nextOf,
  nextUntaken,
  None,
  operators,
  PyBytes,
  PyComplex,
  PyFloat,
  PyIterator,
  PyList,
  returnedBy,
  richCompare,
  stopIteration,
  StopIterationType,
  tick,
  toArray,
  typeError,
  typeOf,
  valueError,
  type ModuleBuilder,
  type PyBaseException,
  type PyValue,
  type Sink,
} from '../../objects/index.ts';
import { advance, ListIterator } from './list.ts';
import { builtinNamed } from './sequence.ts';
import { sortItems } from './sort.ts';

class CallIterator extends PyIterator {
  constructor(
    public callable: PyValue | undefined,
    readonly sentinel: PyValue,
  ) {
    super();
  }

  next(): PyValue | undefined {
    const { callable } = this;
    const item = callable === undefined ? undefined : attempt(() => call(callable), StopIterationType);
    if (item !== undefined && this.callable !== undefined && !equals(this.sentinel, item)) return item;
    return (this.callable = undefined);
  }
}

builtinType('callable_iterator', CallIterator)
  .iterator()
  .method('__reduce__()', 'Describe the iterator for pickling.', (self) =>
    makeTuple([
      builtinNamed('iter'),
      makeTuple(self.callable === undefined ? [emptyTuple] : [self.callable, self.sentinel]),
    ]),
  );

function iter(object: PyValue, sentinel: PyValue | undefined): PyValue {
  if (sentinel === undefined) return getIterator(object);
  if (!isCallable(object)) throw typeError('iter(v, w): v must be callable');
  return new CallIterator(object, sentinel);
}

function next(iterator: PyValue, fallback: PyValue | undefined): PyValue {
  if (fallback !== undefined) return attempt(() => nextOf(iterator), StopIterationType) ?? fallback;
  // A Python `__next__` is called as it is, so that its own StopIteration comes through.
  const method = typeOf(iterator).isHeap ? lookupSpecial(iterator, '__next__') : undefined;
  const item = method === undefined ? nextOf(iterator) : call(method);
  if (item === undefined) throw exhausted(iterator);
  return item;
}

const nextEntry = (iterator: PyValue): PyValue => next(iterator, undefined);

/** `nextEntry`, giving `undefined` where a native iterator's end would have been raised. */
export function nextOrNothing(iterator: PyValue): PyValue | undefined {
  return typeOf(iterator).isHeap ? nextEntry(iterator) : nextOf(iterator);
}

export const exhausted = (iterator: PyValue): PyBaseException => stopIteration(returnedBy(iterator));

function beats(a: PyValue, b: PyValue, operator: 'lt' | 'gt'): boolean {
  if (typeof a === 'number' && typeof b === 'number') return operator === 'lt' ? a < b : a > b;
  return isTrue(richCompare(a, b, operator));
}

/** The best item so far. It takes those that are numbers and their own ranks. */
class Extreme implements Sink {
  item: PyValue | undefined = undefined;
  rank: PyValue | undefined = undefined;

  constructor(
    private readonly operator: 'lt' | 'gt',
    private readonly ranksItself: boolean,
  ) {}

  take(item: PyValue): boolean {
    const { rank } = this;
    if (typeof item !== 'number' || typeof rank !== 'number' || !this.ranksItself) return false;
    if (this.operator === 'lt' ? item < rank : item > rank) this.item = this.rank = item;
    return true;
  }
}

function extreme(
  name: string,
  operator: 'lt' | 'gt',
  args: readonly PyValue[],
  key: PyValue,
  fallback: PyValue | undefined,
): PyValue {
  if (args.length === 0) throw typeError(`${name} expected at least 1 argument, got 0`);
  if (args.length > 1 && fallback !== undefined)
    throw typeError(`Cannot specify a default for ${name}() with multiple positional arguments`);
  const iterator = iterate(args.length > 1 ? makeTuple(args) : args[0]!);
  const keyOf = key === None ? undefined : asCallable(key);
  const best = new Extreme(operator, keyOf === undefined);
  for (let item; (item = pour(iterator, best)) !== undefined; tick()) {
    const rank = keyOf === undefined ? item : keyOf.call1(item);
    if (best.rank !== undefined && !beats(rank, best.rank, operator)) continue;
    best.item = item;
    best.rank = rank;
  }
  const found = best.item ?? fallback;
  if (found === undefined) throw valueError(`${name}() iterable argument is empty`);
  return found;
}

const doubleOf = (value: PyValue): number | undefined =>
  typeof value === 'number'
    ? value
    : typeof value === 'boolean'
      ? Number(value)
      : value instanceof PyFloat && value.pyType === floatType
        ? value.value
        : undefined;

/** What `a + b` loses. */
const roundingError = (a: number, b: number): number =>
  Math.abs(a) >= Math.abs(b) ? a - (a + b) + b : b - (a + b) + a;
const corrected = (high: number, low: number): number => (low !== 0 && Number.isFinite(low) ? high + low : high);

function checkStart(start: PyValue): void {
  if (asStr(start) !== undefined) throw typeError("sum() can't sum strings [use ''.join(seq) instead]");
  if (asBuffer(start) !== undefined && !typeOf(start).isHeap && typeOf(start).module === 'builtins') {
    throw typeError(`sum() can't sum ${start instanceof PyBytes ? 'bytes' : 'bytearray'} [use b''.join(seq) instead]`);
  }
}

/** Adds ints while their sum is one that a double holds. */
class IntegerSum implements Sink {
  constructor(public total: number) {}

  take(item: PyValue): boolean {
    const added = Number.isInteger(item) || typeof item === 'boolean' ? this.total + Number(item) : NaN;
    if (!Number.isSafeInteger(added)) return false;
    this.total = added;
    return true;
  }
}

/** Adds floats with compensation for rounding, as CPython adds them. */
class FloatSum implements Sink {
  low = 0;

  constructor(public high: number) {}

  take(item: PyValue): boolean {
    const term = doubleOf(item);
    if (term === undefined) return false;
    this.low += roundingError(this.high, term);
    this.high += term;
    return true;
  }
}

/** Gives `sink` items until it leaves one, and gives that. */
function pour(iterator: PyIterator, sink: Sink): PyValue | undefined {
  for (
    let item;
    (item = iterator instanceof ListIterator ? iterator.next() : nextUntaken(iterator, sink)) !== undefined;
    tick()
  )
    if (!sink.take(item)) return item;
  return undefined;
}

function sum(iterable: PyValue, start: PyValue): PyValue {
  const iterator = iterate(iterable);
  if (typeof start !== 'number') checkStart(start);
  let total = start;
  while (Number.isInteger(total)) {
    const integers = new IntegerSum(total as number);
    const other = pour(iterator, integers);
    if (other === undefined) return integers.total;
    total = binaryOperation(operators.add, integers.total, other);
  }
  const floats = typeOf(total) === floatType ? new FloatSum(doubleOf(total)!) : undefined;
  let item = floats === undefined ? advance(iterator) : pour(iterator, floats);
  if (floats !== undefined) total = makeFloat(corrected(floats.high, floats.low));
  if (item !== undefined && typeOf(item) === complexType && doubleOf(total) !== undefined) {
    total = binaryOperation(operators.add, total, item);
    item = advance(iterator);
  }
  if (total instanceof PyComplex && total.pyType === complexType) {
    let { real, imaginary } = total;
    let [realLow, imaginaryLow] = [0, 0];
    for (; item !== undefined; item = advance(iterator)) {
      tick();
      const complex = item instanceof PyComplex && item.pyType === complexType ? item : undefined;
      const term = complex?.real ?? doubleOf(item);
      if (term === undefined) break;
      realLow += roundingError(real, term);
      real += term;
      if (complex === undefined) continue;
      imaginaryLow += roundingError(imaginary, complex.imaginary);
      imaginary += complex.imaginary;
    }
    total = new PyComplex(corrected(real, realLow), corrected(imaginary, imaginaryLow));
  }
  for (; item !== undefined; item = advance(iterator)) {
    tick();
    total = binaryOperation(operators.add, total, item);
  }
  return total;
}

/** Takes the bools that settle nothing. */
class Passing implements Sink {
  constructor(private readonly passed: boolean) {}

  take(item: PyValue): boolean {
    return item === this.passed;
  }
}

const [PASSING_FALSE, PASSING_TRUE] = [new Passing(false), new Passing(true)];

/** Whether some item has the truth `wanted`. */
function finds(iterable: PyValue, wanted: boolean): boolean {
  const iterator = iterate(iterable);
  for (let item; (item = pour(iterator, wanted ? PASSING_FALSE : PASSING_TRUE)) !== undefined; tick())
    if (isTrue(item) === wanted) return true;
  return false;
}

export function addIteration(module: ModuleBuilder): void {
  module
    .function(
      'iter(object, sentinel=<absent>, /)',
      'Return an iterator over an object, or over the results of a function up to a sentinel.',
      iter,
    )
    .function('next(iterator, default=<absent>, /)', 'Return the next item of an iterator.', intrinsic('next', next), {
      1: nextEntry,
    })
    .function('any(iterable, /)', 'Return whether some item is true.', (iterable) => finds(iterable, true))
    .function('all(iterable, /)', 'Return whether every item is true.', (iterable) => !finds(iterable, false))
    .function('sum(iterable, /, start=0)', 'Add the items of an iterable to a start.', sum)
    .function(
      'sorted(iterable, /, *, key=None, reverse: truth = False)',
      'Return a new list of the items in order.',
      (iterable, key, reverse) => {
        const items = toArray(iterable);
        sortItems(items, key, reverse);
        return new PyList(items);
      },
    )
    .function(
      'min(*args, key=None, default=<absent>)',
      'min(iterable, *[, default, key]) or min(a, b, *others, *[, key])\n\nReturn the smallest item or argument.',
      intrinsic('min', (args, key, fallback) => extreme('min', 'lt', args, key, fallback)),
      {
        2: (a, b) => (beats(b, a, 'lt') ? b : a),
        3: (a, b, c) => {
          const least = beats(b, a, 'lt') ? b : a;
          return beats(c, least, 'lt') ? c : least;
        },
      },
    )
    .function(
      'max(*args, key=None, default=<absent>)',
      'max(iterable, *[, default, key]) or max(a, b, *others, *[, key])\n\nReturn the largest item or argument.',
      intrinsic('max', (args, key, fallback) => extreme('max', 'gt', args, key, fallback)),
      {
        2: (a, b) => (beats(b, a, 'gt') ? b : a),
        3: (a, b, c) => {
          const most = beats(b, a, 'gt') ? b : a;
          return beats(c, most, 'gt') ? c : most;
        },
      },
    );
}

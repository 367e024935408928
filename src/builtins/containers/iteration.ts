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
} from '../../objects/index.ts';
import { advance } from './list.ts';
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
  let best = fallback;
  let bestRank: PyValue | undefined;
  for (let item = advance(iterator); item !== undefined; item = advance(iterator)) {
    tick();
    const rank = keyOf === undefined ? item : keyOf.call1(item);
    if (bestRank !== undefined && !beats(rank, bestRank, operator)) continue;
    best = item;
    bestRank = rank;
  }
  if (best === undefined) throw valueError(`${name}() iterable argument is empty`);
  return best;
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

function sum(iterable: PyValue, start: PyValue): PyValue {
  const iterator = iterate(iterable);
  if (typeof start !== 'number') checkStart(start);
  let total = start;
  let item = advance(iterator);
  for (; item !== undefined && Number.isInteger(total); item = advance(iterator)) {
    tick();
    const added = Number.isInteger(item) || typeof item === 'boolean' ? (total as number) + Number(item) : NaN;
    total = Number.isSafeInteger(added) ? added : binaryOperation(operators.add, total, item);
  }
  if (typeOf(total) === floatType) {
    // Floats are added with compensation for rounding, as CPython adds them.
    let high = doubleOf(total)!;
    let low = 0;
    for (let term; item !== undefined && (term = doubleOf(item)) !== undefined; item = advance(iterator)) {
      tick();
      low += roundingError(high, term);
      high += term;
    }
    total = makeFloat(corrected(high, low));
  }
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

/** Whether some item has the truth `wanted`. */
function finds(iterable: PyValue, wanted: boolean): boolean {
  const iterator = iterate(iterable);
  for (let item = advance(iterator); item !== undefined; item = advance(iterator)) {
    tick();
    if (isTrue(item) === wanted) return true;
  }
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

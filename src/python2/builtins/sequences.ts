// The built-in functions that make lists, where Python 3's make iterators.
import { PyRange, rangeType } from '../../builtins/containers/range.ts';
import { sortItems } from '../../builtins/containers/sort.ts';
import {
  asCallable,
  asFloat,
  asInt,
  asStr,
  callMethod,
  callValue,
  callWithDict,
  forEachItem,
  isIterable,
  isTrue,
  iterate,
  makeTuple,
  MAX_ITEMS,
  memoryError,
  None,
  PyDict,
  PyList,
  PyTuple,
  tick,
  toArray,
  typeError,
  typeName,
  typeOf,
  valueError,
  type ModuleBuilder,
  type PyInt,
  type PyIterator,
  type PyValue,
} from '../../objects/index.ts';
import { add } from '../../runtime/arithmetic.ts';
import { keepingLong } from '../runtime/operators.ts';
import { sortKey } from '../types/containers.ts';
import { makeUnicode, PyUnicode } from '../types/layouts.ts';

const addValues = keepingLong(add);

function rangeBound(value: PyValue, role: string): PyInt {
  const bound =
    asInt(value) ?? (asFloat(value) === undefined ? asInt(typeOf(value).slots.__int__?.(value)) : undefined);
  if (bound === undefined) throw typeError(`range() integer ${role} argument expected, got ${typeName(value)}.`);
  return bound;
}

function range(first: PyValue, second: PyValue | undefined, third: PyValue): PyValue {
  const stop = rangeBound(second ?? first, 'end');
  const start = second === undefined ? 0 : rangeBound(first, 'start');
  const step = rangeBound(third, 'step');
  if (step === 0) throw valueError('range() step argument must not be zero');
  const whole = new PyRange(start, stop, step);
  if (whole.length > MAX_ITEMS) throw memoryError();
  if (typeof start !== 'number' || typeof stop !== 'number' || typeof step !== 'number')
    return new PyList(toArray(whole));
  const items: PyValue[] = [];
  for (let i = 0, count = whole.length as number; i < count; i++) items.push(start + i * step);
  tick(items.length);
  return new PyList(items);
}

function iterateEach(iterables: readonly PyValue[], complain: (position: number) => string): PyIterator[] {
  return iterables.map((iterable, i) => {
    if (!isIterable(iterable)) throw typeError(complain(i));
    return iterate(iterable);
  });
}

function map(transform: PyValue, iterables: readonly PyValue[]): PyValue {
  if (iterables.length === 0) throw typeError('map() requires at least two args');
  const live: (PyIterator | undefined)[] = iterateEach(
    iterables,
    (i) => `argument ${i + 2} to map() must support iteration`,
  );
  const results: PyValue[] = [];
  for (;;) {
    tick();
    // The shorter ones are padded with None.
    const row = live.map((iterator, i) => iterator?.next() ?? (live[i] = undefined) ?? None);
    if (live.every((iterator) => iterator === undefined)) return new PyList(results);
    const result = transform !== None ? callValue(transform, row) : row.length === 1 ? row[0]! : makeTuple(row);
    if (results.push(result) > MAX_ITEMS) throw memoryError();
  }
}

function filter(test: PyValue, iterable: PyValue): PyValue {
  const kept: PyValue[] = [];
  forEachItem(iterable, (item) => isTrue(test === None ? item : asCallable(test).call1(item)) && kept.push(item));
  if (asStr(iterable) !== undefined)
    return callMethod(iterable instanceof PyUnicode ? makeUnicode('') : '', 'join', new PyList(kept));
  return iterable instanceof PyTuple ? makeTuple(kept) : new PyList(kept);
}

function zip(iterables: readonly PyValue[]): PyValue {
  const iterators = iterateEach(iterables, (i) => `zip argument #${i + 1} must support iteration`);
  const rows: PyValue[] = [];
  while (iterators.length > 0) {
    tick();
    const row: PyValue[] = [];
    for (const iterator of iterators) {
      const item = iterator.next();
      if (item === undefined) return new PyList(rows);
      row.push(item);
    }
    if (rows.push(new PyTuple(row)) > MAX_ITEMS) throw memoryError();
  }
  return new PyList(rows);
}

function reduce(combine: PyValue, iterable: PyValue, initial: PyValue | undefined): PyValue {
  if (!isIterable(iterable)) throw typeError('reduce() arg 2 must support iteration');
  let total = initial;
  forEachItem(iterable, (item) => (total = total === undefined ? item : asCallable(combine).call2(total, item)));
  if (total === undefined) throw typeError('reduce() of empty sequence with no initial value');
  return total;
}

/** Floats are simply added in turn, without Python 3's compensation for rounding. */
function sum(iterable: PyValue, start: PyValue): PyValue {
  if (asStr(start) !== undefined) throw typeError("sum() can't sum strings [use ''.join(seq) instead]");
  const iterator = iterate(iterable);
  let total = start;
  for (let item; (item = iterator.next()) !== undefined; tick()) total = addValues(total, item);
  return total;
}

function apply(callee: PyValue, args: PyValue, named: PyValue | undefined): PyValue {
  if (!isIterable(args)) throw typeError(`apply() arg 2 expected sequence, found ${typeName(args)}`);
  if (named !== undefined && !(named instanceof PyDict))
    throw typeError(`apply() arg 3 expected dictionary, found ${typeName(named)}`);
  return callWithDict(callee, toArray(args), named);
}

export function addSequenceFunctions(module: ModuleBuilder): void {
  module
    .value('xrange', rangeType)
    .function('range(start, stop=<absent>, step=1, /)', 'List evenly spaced integers.', range)
    .function('map(function, /, *sequences)', 'List the results of a function for each item.', map)
    .function('filter(function, sequence, /)', 'Keep the items that pass a test.', filter)
    .function('zip(*sequences)', 'List tuples of the items at each position.', zip)
    .function('reduce(function, sequence, initial=<absent>, /)', 'Combine the items from left to right.', reduce)
    .function('sum(sequence, start=0, /)', 'Add up the items.', sum)
    .function('apply(object, args=(), kwargs=<absent>, /)', 'Call an object with these arguments.', apply)
    .function(
      'sorted(iterable, cmp=None, key=None, reverse: truth = False)',
      'List the items in order.',
      (iterable, compare, key, reverse) => {
        const items = toArray(iterable);
        sortItems(items, sortKey(compare, key), reverse);
        return new PyList(items);
      },
    );
}

// The iterator protocol. Native loops and compiled code both step a PyIterator, and see the end as `undefined`.
import { arrayOf } from './arrays.ts';
import { call } from './calls.ts';
import { equals } from './compare.ts';
import { toSsize } from './conversions.ts';
import {
  generatorType,
  IndexErrorType,
  listType,
  StopIterationType,
  tupleType,
  TypeErrorType,
  typeName,
  typeOf,
} from './core-types.ts';
import { dialect } from './dialect.ts';
import { ArraySink, nextUntaken } from './draining.ts';
import { memoryError, typeError, valueError } from './errors.ts';
import { Sendable } from './generator.ts';
import { None, NotImplemented, PyIterator, type PyValue } from './object.ts';
import { getItem } from './protocols.ts';
import { lookupSpecial } from './special-methods.ts';
import { reserve, state, tick } from './state.ts';
import { type PyType } from './type.ts';
import { attempt, caught, caughtOnly } from './unwinding.ts';
import { asInt, type PyList, type PyTuple } from './values.ts';

/** The most items that a list or tuple holds. The engine ends the process, rather than throw, not far beyond. */
export const MAX_ITEMS = 100_000_000;

/** Iterates over an object that has only `__getitem__`. */
export class SequenceIterator extends PyIterator {
  index = 0;

  constructor(public sequence: PyValue | undefined) {
    super();
  }

  next(): PyValue | undefined {
    if (this.sequence === undefined) return undefined;
    const { depth } = state;
    try {
      const item = getItem(this.sequence, this.index);
      this.index++;
      return item;
    } catch (thrown) {
      const error = caught(thrown, depth);
      if (!error.pyType.isSubtypeOf(IndexErrorType) && !error.pyType.isSubtypeOf(StopIterationType)) throw error;
      return (this.sequence = undefined);
    }
  }
}

/** Steps an iterator through its `__next__`. Python never sees this object, only `iterator`. */
export class ProtocolIterator extends PyIterator {
  constructor(readonly iterator: PyValue) {
    super();
  }

  next(): PyValue | undefined {
    const { depth } = state;
    try {
      return nextOf(this.iterator);
    } catch (thrown) {
      caughtOnly(thrown, depth, StopIterationType);
      return undefined;
    }
  }
}

/** One step of a Python iterator. */
export function nextOf(iterator: PyValue): PyValue | undefined {
  const { __next__ } = typeOf(iterator).slots;
  if (__next__ === undefined) throw typeError(`'${typeName(iterator)}' object is not an iterator`);
  return __next__(iterator);
}

/** The value for the StopIteration of an iterator that has just ended. */
export function returnedBy(iterator: PyValue): PyValue {
  return iterator instanceof Sendable ? iterator.returned : None;
}

export function isIterable(value: PyValue): boolean {
  const { __iter__, __getitem__ } = typeOf(value).slots;
  return __iter__ !== undefined || __getitem__ !== undefined;
}

function checkIterator(type: PyType): void {
  if (type.slots.__next__ === undefined) throw typeError(`iter() returned non-iterator of type '${type.displayName}'`);
}

/** `iter(value)`. */
export function getIterator(value: PyValue): PyValue {
  const { __iter__, __getitem__ } = typeOf(value).slots;
  if (__iter__ === undefined) {
    if (__getitem__ === undefined) throw typeError(`'${typeName(value)}' object is not iterable`);
    return new SequenceIterator(value);
  }
  const iterator = __iter__(value);
  checkIterator(typeOf(iterator));
  return iterator;
}

/** Something to step with `next()`, for a Python iterator. */
export function stepperOf(iterator: PyValue): PyIterator {
  return iterator instanceof PyIterator && !iterator.pyType.isHeap ? iterator : new ProtocolIterator(iterator);
}

/** The Python iterator behind what `iterate` gave, as `__reduce__` needs it. */
export function visibleIterator(stepper: PyIterator): PyValue {
  return stepper instanceof ProtocolIterator ? stepper.iterator : stepper;
}

/** Something to step with `next()`, for any iterable. */
export function iterate(iterable: PyValue): PyIterator {
  const given = typeOf(iterable);
  if (given === generatorType) return iterable as PyIterator;
  const { __iter__ } = given.slots;
  if (__iter__ === undefined) return stepperOf(getIterator(iterable));
  const iterator = __iter__(iterable);
  const type = typeOf(iterator);
  checkIterator(type);
  return !type.isHeap && iterator instanceof PyIterator ? iterator : new ProtocolIterator(iterator);
}

/** Visits each item, charging for the turns. */
export function forEachItem(iterable: PyValue, visit: (item: PyValue) => void): void {
  const iterator = iterate(iterable);
  for (let item = iterator.next(); item !== undefined; item = iterator.next()) {
    tick();
    visit(item);
  }
}

/** CPython sizes a list by asking first, and a Python class can tell that it was asked. */
export function askLength(iterable: PyValue): void {
  if (typeOf(iterable).isHeap) lengthHint(iterable, 0);
}

/** The items of an iterable, in a new array. */
export function toArray(iterable: PyValue): PyValue[] {
  const type = typeOf(iterable);
  if (type === listType || type === tupleType) return (iterable as PyList | PyTuple).items.slice();
  const items = arrayOf<PyValue>();
  const iterator = iterate(iterable);
  if (type.isHeap) askLength(iterable);
  const sink = new ArraySink(items);
  for (let item; (item = nextUntaken(iterator, sink)) !== undefined;) {
    tick();
    if (items.push(item) < 8192) continue;
    if (items.length > MAX_ITEMS) throw memoryError();
    reserve(items.length * 8);
  }
  return items;
}

/** `operator.length_hint`. */
export function lengthHint(value: PyValue, fallback: number): number {
  const { __len__ } = typeOf(value).slots;
  const isSized = __len__ !== undefined && dialect.hasLength?.(value) !== false;
  const exact = isSized ? attempt(() => __len__(value), TypeErrorType) : undefined;
  if (exact !== undefined) return exact;
  const method = lookupSpecial(value, '__length_hint__');
  const hint = method === undefined ? undefined : attempt(() => call(method), TypeErrorType);
  if (hint === undefined || hint === NotImplemented) return fallback;
  if (asInt(hint) === undefined) throw typeError(`__length_hint__ must be an integer, not ${typeName(hint)}`);
  if (toSsize(hint) < 0) throw valueError('__length_hint__() should return >= 0');
  return toSsize(hint);
}

/** `item in container`. */
export function contains(container: PyValue, item: PyValue): boolean {
  const { __contains__ } = typeOf(container).slots;
  if (__contains__ !== undefined) return __contains__(container, item);
  if (!isIterable(container))
    throw typeError(`argument of type '${typeName(container)}' is not a container or iterable`);
  const iterator = iterate(container);
  for (let next = iterator.next(); next !== undefined; next = iterator.next()) {
    tick();
    if (equals(next, item)) return true;
  }
  return false;
}

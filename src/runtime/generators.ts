// Starting generators and coroutines, and finding what `await`, `yield from` and `async for` delegate to.
import { currentOrigin } from '../builtins/execution/coroutine-settings.ts';
import { noteDropped, trackResumable } from '../builtins/execution/finalizers.ts';
import {
  AsyncYield,
  caught,
  causedBy,
  CodeFlag,
  coroutineType,
  generatorType,
  getAwaitable,
  getIterator,
  isCoroutine,
  PyAsyncGenerator,
  PyCoroutine,
  PyFrame,
  PyGenerator,
  runtimeError,
  state,
  Status,
  StopAsyncIterationType,
  typeError,
  typeName,
  typeOf,
  type PyFunction,
  type PyObject,
  type PyValue,
  type Resumable,
  type Step,
} from '../objects/index.ts';

/** Makes the generator or the coroutine of a call. */
export function startResumable(
  callee: PyFunction,
  registers: (PyValue | undefined)[],
  step: Step,
  catches: boolean,
): Resumable {
  const { flags } = callee.code;
  const frame = new PyFrame(callee, 0);
  frame.registers = registers;
  frame.isCompiled = true;
  if (flags & CodeFlag.coroutine) {
    const coroutine = new PyCoroutine(frame, step);
    coroutine.origin = currentOrigin();
    return trackResumable(coroutine);
  }
  if (flags & CodeFlag.asyncGenerator) return trackResumable(new PyAsyncGenerator(frame, step));
  const generator = new PyGenerator(frame, step);
  // One with no `try` has nothing to unwind when it is dropped.
  return catches ? trackResumable(generator) : generator;
}

export const makeAsyncYield = (value: PyValue): AsyncYield => new AsyncYield(value);

/** A coroutine that a statement has made and left is reported at once. */
export function noteUnawaited(value: PyValue): void {
  if (value instanceof PyCoroutine) noteDropped(value);
}

export function delegateOf(frame: PyFrame, iterable: PyValue): PyValue {
  if ((iterable as PyObject).pyType === generatorType) return iterable;
  if (!(iterable instanceof PyCoroutine)) return getIterator(iterable);
  if (frame.code.description.flags & (CodeFlag.coroutine | CodeFlag.iterableCoroutine)) return iterable;
  throw typeError("cannot 'yield from' a coroutine object in a non-coroutine generator");
}

export function awaitValue(value: PyValue): PyValue {
  if ((value as PyObject).pyType === coroutineType && (value as PyCoroutine).status === Status.created) return value;
  const awaitable = getAwaitable(value);
  if (awaitable instanceof PyCoroutine && awaitable.status === Status.suspended)
    throw runtimeError('coroutine is being awaited already');
  return awaitable;
}

export function awaitContextResult(value: PyValue, method: string): PyValue {
  if (isCoroutine(value) || typeOf(value).slots.__await__ !== undefined) return awaitValue(value);
  throw typeError(
    `'async with' received an object from ${method} that does not implement __await__: ${typeName(value)}`,
  );
}

export function getAsyncIterator(iterable: PyValue): PyValue {
  const { __aiter__ } = typeOf(iterable).slots;
  if (__aiter__ === undefined)
    throw typeError(`'async for' requires an object with __aiter__ method, got ${typeName(iterable)}`);
  const iterator = __aiter__(iterable);
  if (typeOf(iterator).slots.__anext__ !== undefined) return iterator;
  throw typeError(
    `'async for' received an object from __aiter__ that does not implement __anext__: ${typeName(iterator)}`,
  );
}

export function getAsyncNext(iterator: PyValue): PyValue {
  const { __anext__ } = typeOf(iterator).slots;
  if (__anext__ === undefined)
    throw typeError(`'async for' requires an iterator with __anext__ method, got ${typeName(iterator)}`);
  const next = __anext__(iterator);
  const { depth } = state;
  try {
    return getAwaitable(next);
  } catch (thrown) {
    const cause = caught(thrown, depth);
    throw causedBy(typeError(`'async for' received an invalid object from __anext__: ${typeName(next)}`), cause);
  }
}

export const endsAsyncLoop = (error: PyValue): boolean => typeOf(error).isSubtypeOf(StopAsyncIterationType);

// Suspending and resuming frames, for generators, coroutines and asynchronous generators alike.
// The compiled body never delegates by itself: at `yield from` or `await` it sets `delegate` and
// gives up control, and `resume` drives the delegate until that returns.
import { findAttribute } from './attributes.ts';
import { callMethod, callValue } from './calls.ts';
import { CodeFlag } from './code.ts';
import {
  BaseExceptionType,
  coroutineType,
  GeneratorExitType,
  generatorType,
  StopAsyncIterationType,
  StopIterationType,
  typeName,
  typeOf,
} from './core-types.ts';
import { dialect } from './dialect.ts';
import { nextUntaken, type Sink } from './draining.ts';
import { causedBy, raised, runtimeError, typeError, valueError, withContext } from './errors.ts';
import type { PyBaseException } from './exception.ts';
import { framePool, growFramePool, type PyFrame } from './frame.ts';
import { type PyFunction } from './function.ts';
import { None, PyIterator, PyObject, type PyValue } from './object.ts';
import { repr } from './protocols.ts';
import { reportUnraisable, state } from './state.ts';
import { type PyType } from './type.ts';
import { attempt, caught, caughtOnly } from './unwinding.ts';

/** Runs a body to its next suspension. `undefined` says that it has ended, and has set `returned`. */
export type Step = (self: Resumable, sent: PyValue, thrown: PyBaseException | undefined) => PyValue | undefined;

/** What an asynchronous generator's `yield` gives, to tell it from what an `await` passes up. */
export class AsyncYield extends PyObject {
  constructor(readonly value: PyValue) {
    super();
  }
}

/** What a body yields after setting `delegate`. */
export const DELEGATING: PyObject = new PyObject();

export const Status = { created: 0, suspended: 1, running: 2, finished: 3 } as const;

/** The return value of the delegate for which `sendInto` last gave `undefined`. */
export const delegation = { returned: None as PyValue };

/** A native iterator with `send`, `throw` and `close`, which ends without the cost of a StopIteration. */
export abstract class Sendable extends PyIterator {
  returned: PyValue = None;

  /** Sends a value, or throws `thrown`, in. `undefined` says that it has ended with `returned`. */
  abstract resume(sent: PyValue, thrown: PyBaseException | undefined): PyValue | undefined;
  abstract close(): PyValue;

  next(): PyValue | undefined {
    return this.resume(None, undefined);
  }
}

export abstract class Resumable extends Sendable {
  status: number = Status.created;
  /** The place in the code of the suspension that it has reached, or -1. */
  place = -1;
  delegate: PyValue | undefined = undefined;
  /** See draining.ts. */
  sink: Sink | undefined = undefined;
  /** Set when `__name__` or `__qualname__` differs from the code's. */
  name: PyValue | undefined;
  qualifiedName: PyValue | undefined;
  abstract readonly kind: string;

  constructor(
    readonly frame: PyFrame,
    public step: Step,
  ) {
    super();
    frame.generator = this;
    const { details } = frame.owner as PyFunction;
    this.name = details?.name;
    this.qualifiedName = details?.qualifiedName;
  }

  override next(): PyValue | undefined {
    return this.resume(None, undefined);
  }

  resume(sent: PyValue, thrown: PyBaseException | undefined): PyValue | undefined {
    if (this.status !== Status.suspended && !this.canStart(sent, thrown)) return undefined;
    const { frame } = this;
    const depth = ++state.depth;
    (framePool[depth] ?? growFramePool(depth)).owner = frame;
    frame.depth = depth;
    const outerHandled = (frame.outerHandled = state.handled);
    if (frame.handled !== undefined) state.handled = frame.handled;
    this.status = Status.running;
    let result: PyValue | undefined;
    try {
      result = this.run(sent, thrown);
    } catch (error) {
      this.finish();
      state.handled = outerHandled;
      const escaped = caught(error, depth - 1);
      if (dialect.generatorsStopQuietly && escaped.pyType.isSubtypeOf(StopIterationType)) return undefined;
      throw this.escaping(escaped);
    }
    state.handled = outerHandled;
    state.depth = depth - 1;
    if (result === undefined) this.finish();
    else this.status = Status.suspended;
    return result;
  }

  /** The work of `resume`, once the frame is on the stack. */
  run(sent: PyValue, thrown: PyBaseException | undefined): PyValue | undefined {
    let result =
      this.delegate === undefined && thrown === undefined
        ? this.step(this, sent, undefined)
        : this.forward(sent, thrown);
    while (result === DELEGATING) result = this.forward(None, undefined);
    return result;
  }

  /** `close()`. Gives the value that the body returned, if it caught GeneratorExit to do so. */
  close(): PyValue {
    if (this.status === Status.created) {
      this.finish();
      this.frame.clear();
    }
    if (this.status === Status.finished) return None;
    const { depth } = state;
    try {
      if (this.resume(None, raised(GeneratorExitType)) === undefined) return this.returned;
    } catch (thrown) {
      caughtOnly(thrown, depth, GeneratorExitType);
      return None;
    }
    throw runtimeError(`${this.kind} ignored GeneratorExit`);
  }

  finish(): void {
    this.status = Status.finished;
    this.delegate = undefined;
  }

  private canStart(sent: PyValue, thrown: PyBaseException | undefined): boolean {
    if (this.status === Status.running) throw valueError(`${this.kind} already executing`);
    if (this.status === Status.created) {
      if (sent !== None) throw typeError(`can't send non-None value to a just-started ${this.kind}`);
      return true;
    }
    if (this instanceof PyCoroutine) throw runtimeError('cannot reuse already awaited coroutine');
    if (thrown !== undefined) throw thrown;
    this.returned = None;
    return false;
  }

  /** Resumes the delegate if there is one, and the body once it has none. */
  private forward(sent: PyValue, thrown: PyBaseException | undefined): PyValue | undefined {
    const { delegate, frame } = this;
    const isThrownIn = thrown !== undefined;
    if (delegate !== undefined) {
      try {
        const result = thrown === undefined ? sendInto(delegate, sent, this.sink) : throwInto(delegate, thrown);
        if (result !== undefined) return result;
        sent = delegation.returned;
        thrown = undefined;
      } catch (error) {
        thrown = caught(error, frame.depth);
      }
      this.delegate = undefined;
    }
    if (isThrownIn && thrown !== undefined && frame.handled !== undefined) withContext(thrown);
    throwing.passesExit = false;
    return this.step(this, sent, thrown);
  }

  private escaping(error: PyBaseException): PyBaseException {
    const stops = this instanceof PyAsyncGenerator ? [StopIterationType, StopAsyncIterationType] : [StopIterationType];
    const stop = stops.find((type) => error.pyType.isSubtypeOf(type));
    return stop === undefined ? error : causedBy(runtimeError(`${this.kind} raised ${stop.name}`), error);
  }
}

export class PyGenerator extends Resumable {
  get kind(): string {
    return 'generator';
  }
}

export class PyCoroutine extends Resumable {
  /** `cr_origin`. */
  origin: PyValue = None;
  get kind(): string {
    return 'coroutine';
  }
}

export class PyAsyncGenerator extends Resumable {
  hasHooks = false;
  finalizer: PyValue | undefined = undefined;
  isClosed = false;
  /** Whether an `asend`, `athrow` or `aclose` is under way: `ag_running`. */
  isBusy = false;
  get kind(): string {
    return 'async generator';
  }
}

/** Calls something that signals its end by StopIteration, and keeps the value that came with that. */
function untilStop(action: () => PyValue): PyValue | undefined {
  const { depth } = state;
  try {
    return action();
  } catch (thrown) {
    return stopped(thrown, depth);
  }
}

function stopped(thrown: unknown, depth: number): undefined {
  delegation.returned = caughtOnly(thrown, depth, StopIterationType).fields?.value ?? None;
  return undefined;
}

function resumeDelegate(delegate: Sendable, sent: PyValue, thrown: PyBaseException | undefined): PyValue | undefined {
  const result = delegate.resume(sent, thrown);
  if (result === undefined) delegation.returned = delegate.returned;
  return result;
}

/** One step of `yield from`. `undefined` says that the delegate has returned `delegation.returned`. */
export function sendInto(delegate: PyValue, sent: PyValue, sink?: Sink): PyValue | undefined {
  const type = (delegate as PyObject).pyType;
  if (type !== generatorType && type !== coroutineType) return sendIntoOther(delegate, typeOf(delegate), sent);
  const inner = delegate as Resumable;
  const result = sink === undefined || sent !== None ? inner.resume(sent, undefined) : nextUntaken(inner, sink);
  if (result === undefined) delegation.returned = inner.returned;
  return result;
}

function sendIntoOther(delegate: PyValue, type: PyType, sent: PyValue): PyValue | undefined {
  if (delegate instanceof Sendable) return resumeDelegate(delegate, sent, undefined);
  if (sent !== None || type.slots.__next__ === undefined) return untilStop(() => callMethod(delegate, 'send', sent));
  if (type.isHeap) return untilStop(() => callValue(type.lookup('__next__')!, [delegate]));
  // A native iterator that has a return value throws StopIteration with it.
  const { depth } = state;
  try {
    const item = type.slots.__next__(delegate);
    delegation.returned = None;
    return item;
  } catch (thrown) {
    return stopped(thrown, depth);
  }
}

export function throwInto(delegate: PyValue, thrown: PyBaseException): PyValue | undefined {
  if (thrown.pyType.isSubtypeOf(GeneratorExitType) && !throwing.passesExit) {
    const close = attempt(
      () => findAttribute(delegate, 'close'),
      BaseExceptionType,
      (error) => reportUnraisable(error, `Exception ignored while closing generator ${repr(delegate)}`),
    );
    if (close !== undefined) callValue(close, []);
    throw thrown;
  }
  if (delegate instanceof Sendable) return resumeDelegate(delegate, None, thrown);
  const method = findAttribute(delegate, 'throw');
  if (method === undefined) throw thrown;
  return untilStop(() => callValue(method, [thrown]));
}

/** While an asynchronous generator closes, GeneratorExit goes into what it awaits like any other exception. */
export const throwing = { passesExit: false };

export function isCoroutine(value: PyValue): value is Resumable {
  if (value instanceof PyCoroutine) return true;
  return value instanceof PyGenerator && (value.frame.code.description.flags & CodeFlag.iterableCoroutine) !== 0;
}

/** The iterator that `await value` delegates to. */
export function getAwaitable(value: PyValue): PyValue {
  if (isCoroutine(value)) return value;
  const { __await__ } = typeOf(value).slots;
  if (__await__ === undefined) throw typeError(`'${typeName(value)}' object can't be awaited`);
  const iterator = __await__(value);
  if (isCoroutine(iterator)) throw typeError('__await__() returned a coroutine');
  if (typeOf(iterator).slots.__next__ === undefined)
    throw typeError(`__await__() returned non-iterator of type '${typeName(iterator)}'`);
  return iterator;
}

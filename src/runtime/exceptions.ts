// Raising and handling exceptions, and entering context managers.
import { combineRaised, splitForHandler } from '../builtins/execution/exception-groups.ts';
import {
  asCallable,
  AssertionErrorType,
  BaseExceptionType,
  bind,
  call,
  caught,
  exceptionTypes,
  None,
  PyBaseException,
  PyFunction,
  PyTuple,
  PyType,
  raised,
  repr,
  runtimeError,
  state,
  traceThrough,
  typeError,
  typeOf,
  withContext,
  type PyFrame,
  type PyObject,
  type PyValue,
} from '../objects/index.ts';

/** `caught`, for a handler in the Python frame at `depth`. */
export function catchAt(thrown: unknown, depth: number): PyBaseException {
  const error = caught(thrown, depth);
  traceThrough(error, depth);
  return error;
}

export function reraise(error: PyBaseException, frame: PyFrame): PyBaseException {
  error.reraisedBy = frame;
  return error;
}

/** Makes `error`, if there is one, the exception being handled. Gives what `leaveHandler` needs. */
export function enterHandler(frame: PyFrame, error: PyBaseException | undefined): PyValue | undefined {
  if (error === undefined) return undefined;
  // A generator's caller may be handling something else each time, so its own exception is kept apart.
  const before = frame.generator === undefined ? state.handled : frame.handled;
  if (frame.generator !== undefined) frame.handled = error;
  state.handled = error;
  return before ?? None;
}

export function leaveHandler(frame: PyFrame, before: PyValue | undefined): void {
  if (before === undefined) return;
  const error = before === None ? undefined : (before as PyBaseException);
  if (frame.generator !== undefined) frame.handled = error;
  state.handled = frame.generator === undefined ? error : (error ?? frame.outerHandled);
}

export const siteOf = (frame: PyFrame): number => frame.site;
export const returnToSite = (frame: PyFrame, site: number): number => (frame.site = site);
export const tracebackOf = (error: PyBaseException): PyValue => error.traceback ?? None;

export function activeException(): PyBaseException {
  if (state.handled === undefined) throw runtimeError('No active exception to reraise');
  return state.handled;
}

const isExceptionClass = (value: PyValue): value is PyType =>
  value instanceof PyType && value.isSubtypeOf(BaseExceptionType);

function instanceFor(value: PyValue, complaint: string): PyBaseException {
  if (value instanceof PyBaseException) return value;
  if (!isExceptionClass(value)) throw typeError(complaint);
  const made = value.call0();
  if (made instanceof PyBaseException) return made;
  throw typeError(
    `calling ${repr(value)} should have returned an instance of BaseException, not ${repr(typeOf(made))}`,
  );
}

export function prepareRaise(value: PyValue, cause?: PyValue): PyBaseException {
  const error = instanceFor(value, 'exceptions must derive from BaseException');
  if (cause !== undefined) {
    error.cause = cause === None ? undefined : instanceFor(cause, 'exception causes must derive from BaseException');
    error.suppressContext = true;
  }
  error.reraisedBy = undefined;
  return withContext(error);
}

export function assertionError(message?: PyValue): PyBaseException {
  return message === undefined ? raised(AssertionErrorType) : raised(AssertionErrorType, message);
}

function handledClasses(wanted: PyValue): readonly PyType[] {
  const classes = wanted instanceof PyTuple ? wanted.items : [wanted];
  if (!classes.every(isExceptionClass))
    throw typeError('catching classes that do not inherit from BaseException is not allowed');
  return classes;
}

export function matchesHandler(error: PyBaseException, wanted: PyValue): boolean {
  const type = error.pyType;
  if (type === wanted) return true;
  return isExceptionClass(wanted)
    ? type.isSubtypeOf(wanted)
    : handledClasses(wanted).some((each) => type.isSubtypeOf(each));
}

/** Deals one exception out to the clauses of `except*`, and gathers what they leave or raise. */
class GroupDispatch {
  private rest: PyBaseException | undefined;
  private readonly outcomes: PyBaseException[] = [];

  constructor(private readonly original: PyBaseException) {
    this.rest = original;
  }

  take(wanted: PyValue): PyBaseException | undefined {
    if (handledClasses(wanted).some((type) => type.isSubtypeOf(exceptionTypes.get('BaseExceptionGroup')!))) {
      throw typeError('catching ExceptionGroups with except* is not allowed. Use except instead.');
    }
    if (this.rest === undefined) return undefined;
    const [part, rest] = splitForHandler(this.rest, wanted);
    if (part !== undefined) this.rest = rest;
    return part;
  }

  record(error: PyBaseException | undefined): void {
    if (error !== undefined) this.outcomes.push(error);
  }

  finish(): PyBaseException | undefined {
    this.record(this.rest);
    return this.outcomes.length === 0 ? undefined : combineRaised(this.original, this.outcomes);
  }
}

export const dispatchGroup = (original: PyBaseException): object => new GroupDispatch(original);
export const takeFromGroup = (dispatch: object, wanted: PyValue): PyValue | undefined =>
  (dispatch as GroupDispatch).take(wanted);
export const recordInGroup = (dispatch: object, error: PyBaseException): void =>
  (dispatch as GroupDispatch).record(error);
export const finishGroup = (dispatch: object): PyValue | undefined => (dispatch as GroupDispatch).finish();

function contextMethod(type: PyType, name: string, isAsync: boolean): PyValue {
  const method = type.lookup(name);
  if (method !== undefined) return method;
  const [kind, other, advice] = isAsync ? ['asynchronous ', '', 'with'] : ['', 'asynchronous ', 'async with'];
  const supportsOther = (isAsync ? ['__enter__', '__exit__'] : ['__aenter__', '__aexit__']).every(
    (each) => type.lookup(each) !== undefined,
  );
  const hint = supportsOther
    ? ` but it supports the ${other}context manager protocol. Did you mean to use '${advice}'?`
    : '';
  throw typeError(
    `'${type.fullName}' object does not support the ${kind}context manager protocol (missed ${name} method)${hint}`,
  );
}

export function contextExit(manager: PyValue, isAsync: boolean): PyObject {
  const type = typeOf(manager);
  return asCallable(bind(contextMethod(type, isAsync ? '__aexit__' : '__exit__', isAsync), manager, type));
}

export function enterContext(manager: PyValue, isAsync: boolean): PyValue {
  const type = typeOf(manager);
  const method = contextMethod(type, isAsync ? '__aenter__' : '__enter__', isAsync);
  return method instanceof PyFunction ? method.call1(manager) : call(bind(method, manager, type));
}

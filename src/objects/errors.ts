// Making the exceptions that native code throws: `throw typeError('...')`.
import * as types from './core-types.ts';
import { PyBaseException } from './exception.ts';
import { None, type PyValue } from './object.ts';
import { state } from './state.ts';
import { type PyType } from './type.ts';
import { emptyTuple, makeStr, makeTuple, PyTuple, type PyStr } from './values.ts';

/** Makes the exception being handled the context of `error`, without closing a cycle. */
export function withContext(error: PyBaseException): PyBaseException {
  const { handled } = state;
  if (handled === undefined || handled === error) return error;
  if (handled.context === undefined) {
    error.context = handled;
    return error;
  }
  const seen = new Set<PyBaseException>();
  for (let link = handled; link.context !== undefined && !seen.has(link); link = link.context) {
    seen.add(link);
    if (link.context !== error) continue;
    link.context = undefined;
    break;
  }
  error.context = handled;
  return error;
}

/** An exception made by calling its class, for classes that read their arguments or are written in Python. */
export function raised(type: PyValue, ...args: PyValue[]): PyBaseException {
  const error = typeof type === 'object' ? type.call(args) : type;
  if (error instanceof PyBaseException) return withContext(error);
  return typeError('exceptions must derive from BaseException');
}

function plain(type: PyType, args: PyTuple): PyBaseException {
  const error = new (type.Instance as unknown as typeof PyBaseException)(args);
  error.context = state.handled;
  return error;
}

/** An exception of any class, with a message. */
export function errorOf(type: PyType, message: string): PyBaseException {
  const isPlain = !type.isHeap && type.slots.__init__ === types.BaseExceptionType.slots.__init__;
  return isPlain ? plain(type, new PyTuple([makeStr(message)])) : raised(type, makeStr(message));
}

export const typeError = (message: string): PyBaseException => errorOf(types.TypeErrorType, message);
export const valueError = (message: string): PyBaseException => errorOf(types.ValueErrorType, message);
export const indexError = (message: string): PyBaseException => errorOf(types.IndexErrorType, message);
export const lookupError = (message: string): PyBaseException => errorOf(types.LookupErrorType, message);
export const overflowError = (message: string): PyBaseException => errorOf(types.OverflowErrorType, message);
export const zeroDivisionError = (message: string): PyBaseException => errorOf(types.ZeroDivisionErrorType, message);
export const runtimeError = (message: string): PyBaseException => errorOf(types.RuntimeErrorType, message);
export const recursionError = (message: string): PyBaseException => errorOf(types.RecursionErrorType, message);
export const systemError = (message: string): PyBaseException => errorOf(types.SystemErrorType, message);
export const bufferError = (message: string): PyBaseException => errorOf(types.BufferErrorType, message);
export const notImplementedError = (message: string): PyBaseException =>
  errorOf(types.NotImplementedErrorType, message);
export const memoryError = (): PyBaseException => plain(types.MemoryErrorType, emptyTuple);
export const keyError = (key: PyValue): PyBaseException => plain(types.KeyErrorType, new PyTuple([key]));

export function attributeError(message: string, object?: PyValue, name?: string): PyBaseException {
  return attributeErrorOf(makeStr(message), object, name);
}

export function attributeErrorOf(
  message: PyStr,
  object: PyValue | undefined,
  name: string | undefined,
): PyBaseException {
  const error = plain(types.AttributeErrorType, new PyTuple([message]));
  if (name !== undefined) error.fields = { name: makeStr(name), obj: object };
  return error;
}

export function nameError(message: string, name: string, type: PyType = types.NameErrorType): PyBaseException {
  const error = plain(type, new PyTuple([makeStr(message)]));
  // An UnboundLocalError has no name, so that tracebacks suggest no other.
  if (type === types.NameErrorType) error.fields = { name: makeStr(name) };
  return error;
}

export function stopIteration(value: PyValue = None): PyBaseException {
  const error = plain(types.StopIterationType, makeTuple(value === None ? [] : [value]));
  error.fields = { value };
  // CPython gives no context to one that carries a value.
  if (value !== None) error.context = undefined;
  return error;
}

/** `raise error from cause`. */
export function causedBy(error: PyBaseException, cause: PyBaseException): PyBaseException {
  error.cause = error.context = cause;
  error.suppressContext = true;
  return error;
}

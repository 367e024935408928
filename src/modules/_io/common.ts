// What all the layers of _io share: errors, argument conversions, and ways to reach other objects' buffers.
import { memoryViewType } from '../../builtins/text/memoryview.ts';
import { ERROR_CODES } from '../../host/error-codes.ts';
import {
  attempt,
  BaseExceptionType,
  call,
  callMethod,
  exceptionType,
  errorOf,
  extendType,
  typeOf,
  isIndex,
  None,
  OSErrorType,
  PyBytes,
  repr,
  reprOnce,
  runtimeError,
  toSsize,
  typeError,
  typeName,
  valueError,
  ValueErrorType,
  type PyBaseException,
  type PyValue,
} from '../../objects/index.ts';

export const DEFAULT_BUFFER_SIZE = 128 * 1024;
export const NO_BYTES: Uint8Array = new Uint8Array(0);

export const UnsupportedOperationType = exceptionType('io.UnsupportedOperation', OSErrorType);
UnsupportedOperationType.bases = [OSErrorType, ValueErrorType];
UnsupportedOperationType.mro = [UnsupportedOperationType, OSErrorType, ...ValueErrorType.mro];
extendType(UnsupportedOperationType).constant('__doc__', None);

export const unsupported = (message: string): PyBaseException => errorOf(UnsupportedOperationType, message);
export const ioError = (message: string): PyBaseException => errorOf(OSErrorType, message);
export const closedFileError = (): PyBaseException => valueError('I/O operation on closed file.');

export function refusePickling(self: PyValue): never {
  throw typeError(`cannot pickle '${typeOf(self).name}' instances`);
}

/** A size argument, where None stands for -1. */
export function toSize(value: PyValue): number {
  if (typeof value === 'number' && (value | 0) === value) return value;
  if (value === None) return -1;
  if (!isIndex(value)) throw typeError(`argument should be integer or None, not '${typeName(value)}'`);
  return toSsize(value, `cannot fit '${typeName(value)}' into an index-sized integer`);
}

export function memoryViewOf(value: PyValue): PyValue {
  return call(memoryViewType, value);
}

/** Runs `first` and then `last`, whatever happens. If both fail, the first error is the context of the second. */
export function inSequence(first: () => unknown, last: () => unknown): void {
  const earlier = attempt(
    () => void first(),
    BaseExceptionType,
    (error) => error,
  );
  const later = attempt(
    () => void last(),
    BaseExceptionType,
    (error) => error,
  );
  if (later !== undefined && earlier !== undefined && later !== earlier) later.context = earlier;
  if ((later ?? earlier) !== undefined) throw later ?? earlier;
}

/** Calls a method of a stream, again and again while it raises InterruptedError. */
export function callPatiently(stream: PyValue, name: string, ...args: PyValue[]): PyValue {
  for (;;) {
    const result = attempt(
      () => callMethod(stream, name, ...args),
      OSErrorType,
      (error) => {
        if (error.fields?.errno !== ERROR_CODES.EINTR[0]) throw error;
      },
    );
    if (result !== undefined) return result;
  }
}

/** The result of a `read` method, which must be bytes. */
export function expectBytes(result: PyValue, method: string): Uint8Array {
  if (!(result instanceof PyBytes)) throw typeError(`${method}() should return bytes`);
  return result.bytes;
}

/** A copy of `bytes` with room for at least `size`, grown by doubling so that appending stays linear. */
export function withCapacity(bytes: Uint8Array, size: number): Uint8Array {
  if (size <= bytes.length) return bytes;
  const grown = new Uint8Array(Math.max(size, bytes.length * 2));
  grown.set(bytes);
  return grown;
}

/** The repr of a stream's name, which may be the stream itself. */
export function describeOnce(stream: PyValue, name: PyValue): string {
  const text = reprOnce(stream, '\0', () => repr(name));
  if (text === '\0') throw runtimeError(`reentrant call inside ${typeName(stream)}.__repr__`);
  return text;
}

/** The int for a position in memory, which a program may have put as far as `sys.maxsize`. */
export function positionValue(position: number): PyValue {
  return position <= Number.MAX_SAFE_INTEGER ? position : position >= 2 ** 63 ? 2n ** 63n - 1n : BigInt(position);
}

// Turning the failures of a host into OSError.
import { ERROR_CODES, type ErrorCode } from '../../host/error-codes.ts';
import { HostError } from '../../host/host.ts';
import { makeStr, None, OSErrorType, poll, raised, type PyBaseException, type PyValue } from '../../objects/index.ts';

/** The subclass of OSError that fits an error, naming the files concerned. */
export function osError(error: ErrorCode | HostError, filename?: PyValue, filename2?: PyValue): PyBaseException {
  const { code, detail } = typeof error === 'string' ? new HostError(error) : error;
  const [number, text] = ERROR_CODES[code];
  const names = filename === undefined ? [] : filename2 === undefined ? [filename] : [filename, None, filename2];
  return raised(OSErrorType, number, makeStr(detail ?? text), ...names);
}

/** The error for a facility that glasspy lacks, such as "sockets". */
export function lacking(facility: string): PyBaseException {
  return osError(new HostError('ENOTSUP', `glasspy does not support ${facility}`));
}

/** Runs a call to the host. One that a signal cuts short is tried again, unless the signal's handler raises. */
export function systemCall<Result>(action: () => Result, filename?: PyValue, filename2?: PyValue): Result {
  for (;;) {
    try {
      return action();
    } catch (thrown) {
      if (!(thrown instanceof HostError)) throw thrown;
      if (thrown.code !== 'EINTR') throw osError(thrown, filename, filename2);
    }
    poll();
  }
}

/** As `systemCall`, but gives `undefined` in place of the error `code`. */
export function systemCallUnless<Result>(
  code: ErrorCode,
  action: () => Result,
  filename?: PyValue,
): Result | undefined {
  return systemCall(() => {
    try {
      return action();
    } catch (thrown) {
      if (thrown instanceof HostError && thrown.code === code) return undefined;
      throw thrown;
    }
  }, filename);
}

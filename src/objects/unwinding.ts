// Catching exceptions. Python functions have no cleanup of their own, so whoever catches one must
// call `caught`: it builds the traceback from the frames that were left, and resets the depth.
import { memoryError, overflowError, recursionError, systemError } from './errors.ts';
import { Abort, PyBaseException, PyTraceback } from './exception.ts';
import { frameAt } from './frame.ts';
import { state } from './state.ts';
import type { PyType } from './type.ts';

function fromEngine(thrown: unknown): PyBaseException {
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  // With the stack full, compiling a regular expression would end the process.
  if (message.includes('call stack') || message.includes('too much recursion'))
    return recursionError('maximum recursion depth exceeded');
  if (/Maximum BigInt size|BigInt is too large/.test(message)) return overflowError('too many digits in integer');
  if (/Invalid (string|array|typed array) length|too (big|large)|allocation|maximum size/i.test(message))
    return memoryError();
  state.interpreter.host.reportFault?.(thrown);
  return systemError(`internal error in glasspy: ${message}`);
}

/** Adds the frame at `depth` to the traceback of an exception that has reached it. */
export function traceThrough(error: PyBaseException, depth: number): void {
  const frame = frameAt(depth);
  if (frame === undefined) return;
  if (error.reraisedBy !== frame) error.traceback = new PyTraceback(error.traceback, frame, frame.site);
  error.reraisedBy = undefined;
}

/** The Python exception for anything thrown. `depth` is `state.depth` from before the `try`. */
export function caught(thrown: unknown, depth: number): PyBaseException {
  state.expectingDepth = 0;
  if (thrown instanceof Abort) throw thrown;
  const error = thrown instanceof PyBaseException ? thrown : fromEngine(thrown);
  for (let left = state.depth; left > depth; left--) traceThrough(error, left);
  state.depth = depth;
  return error;
}

/** As `caught`, but throws on anything that is not an instance of `type`. */
export function caughtOnly(thrown: unknown, depth: number, type: PyType): PyBaseException {
  if (thrown instanceof PyBaseException && !thrown.pyType.isSubtypeOf(type)) throw thrown;
  const error = caught(thrown, depth);
  if (!error.pyType.isSubtypeOf(type)) throw error;
  return error;
}

/** Runs `action`. If it raises an instance of `type`, gives what `recover` makes of that, or else `undefined`. */
export function attempt<Result, Fallback = undefined>(
  action: () => Result,
  type: PyType,
  recover?: (error: PyBaseException) => Fallback,
): Result | Fallback {
  const { depth } = state;
  try {
    return action();
  } catch (thrown) {
    const error = caughtOnly(thrown, depth, type);
    return recover?.(error) as Fallback;
  }
}

// Exceptions and tracebacks. An exception is thrown as it is: it is no JavaScript Error, because
// capturing a JavaScript stack costs five times the throw.
import type { PyFrame } from './frame.ts';
import { PyObject, type PyValue } from './object.ts';
import type { PyTuple } from './values.ts';

export class PyTraceback extends PyObject {
  /** `site` is where in its code the frame was; `line`, if given, replaces that site's line. */
  constructor(
    public next: PyTraceback | undefined,
    readonly frame: PyFrame,
    readonly site: number,
    readonly line: number | undefined = undefined,
  ) {
    super();
  }
}

export class PyBaseException extends PyObject {
  traceback: PyTraceback | undefined = undefined;
  context: PyBaseException | undefined = undefined;
  cause: PyBaseException | undefined = undefined;
  suppressContext = false;
  /** The frame that is raising this again, and is in its traceback already. */
  reraisedBy: PyFrame | undefined = undefined;
  /** The members that some built-in exceptions add, such as `errno` or `value`, by Python name. */
  fields: Record<string, PyValue | undefined> | undefined = undefined;

  constructor(public args: PyTuple) {
    super();
  }
}

/** Ends a run from outside, as a limit does. No `except` or `finally` sees it. */
export class Abort {
  constructor(readonly reason: unknown) {}
}

// With no reference counts, nothing closes the file in `open(p, "w").write(s)`. So files that hold
// unwritten data are listed here, and flushed before anything looks at the file system, and at exit.
import { attempt, ExceptionType, interpreterLocal, state, Unscanned, type PyObject } from '../../objects/index.ts';
import type { Host } from '../../host/host.ts';

export interface Unflushed extends PyObject {
  /** Whether it writes to a file on disk without running Python code. Pipes and terminals are left alone until exit. */
  readonly writesToDisk: boolean;
  /** Passes what it holds on to the layer below. */
  passOn(): void;
}

/** Hidden from the walk over the heap, so that a listed file can still be finalized. */
class Registry extends Unscanned {
  readonly files = new Set<Unflushed>();
}

const registry = interpreterLocal(() => new Registry());

export const unflushedFiles = (): Set<Unflushed> => registry().files;

/** The host, once it has all that Python has written. A file that fails keeps its data, and reports when it is closed. */
export function settledHost(): Host {
  // A layer that passes its data on adds the one below to the set, where this loop then meets it.
  for (const file of unflushedFiles()) if (file.writesToDisk) attempt(() => file.passOn(), ExceptionType);
  return state.interpreter.host;
}

// The types of `glasspy/worker`. docs/embedding.md is the guide to them.
import type { PythonOptions, RunOptions } from './api.ts';
import type { Diagnosis } from './explanation.ts';

export type InterpreterOptions = Pick<PythonOptions, 'dialect' | 'args' | 'env' | 'files' | 'limits'>;

export interface WorkerOptions extends InterpreterOptions, Pick<PythonOptions, 'stdout' | 'stderr'> {
  /** All of the input, or a function that gives its next line. The signal tells that Python has stopped waiting. */
  stdin?: string | ((signal: AbortSignal) => string | null | Promise<string | null>);
  /** A worker that imports `glasspy/worker/thread`, in place of the one that would be started. */
  worker?: Worker;
  /** Where `glasspy/worker/relay` is served, in the worker's folder or above it, or `false` to register nothing. */
  serviceWorker?: string | URL | false;
}

/** Calls are served one at a time, in order. */
export interface PythonWorker {
  /** How the page reaches running Python. With `'none'`, there is neither waiting for input nor interrupting a loop. */
  readonly channel: 'shared-memory' | 'service-worker' | 'none';
  readonly globals: {
    get(name: string): Promise<unknown>;
    set(name: string, value: unknown): Promise<void>;
  };
  readonly files: {
    read(path: string): Promise<Uint8Array>;
    readText(path: string): Promise<string>;
    write(path: string, contents: string | Uint8Array): Promise<void>;
    list(folder?: string): Promise<string[]>;
  };
  /** Gives a copy of the last expression's value, or `undefined` if that is not plain data. */
  runPythonAsync(source: string, options?: RunOptions): Promise<unknown>;
  /** The likely causes of the exception that ended the last run. */
  diagnose(): Promise<Diagnosis[]>;
  /** Replaces the interpreter with a new one. That is far quicker than starting another worker. */
  restart(options?: InterpreterOptions): Promise<void>;
  /** Raises KeyboardInterrupt in the run that is under way, if there is one. */
  interrupt(): void;
  /** Ends the worker whatever it is doing. Unfinished and later calls reject. */
  terminate(): void;
}

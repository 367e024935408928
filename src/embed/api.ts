// The types of the embedding API. docs/embedding.md is the guide to them.
import type { Explainer } from './explanation.ts';

/** Each applies to one run: one call from JavaScript into Python. */
export interface Limits {
  timeMs?: number;
  /** An estimate of all that the interpreter holds. */
  memoryBytes?: number;
  /** Standard output and standard error together. */
  outputBytes?: number;
}

/** A folder of the host, from `hostFolder` in `glasspy/node`. */
export interface Folder {
  readonly path: string;
  readonly isWritable: boolean;
  readonly source: unknown;
}

export interface PythonOptions {
  dialect?: 'python3' | 'python2';
  /** Receives output as it is written. By default whole lines go to the console. */
  stdout?: (chunk: string) => void;
  stderr?: (chunk: string) => void;
  /** All of the input, or a function that gives its next line, and `null` at its end. */
  stdin?: string | (() => string | null | undefined);
  /** `sys.argv`, without its first item. */
  args?: readonly string[];
  env?: Readonly<Record<string, string>>;
  /** In-memory files by path. Relative ones are in the current folder, which is on `sys.path`. */
  files?: Readonly<Record<string, string | Uint8Array>>;
  /** Folders of the host, by the absolute path at which Python sees each. */
  folders?: Readonly<Record<string, Folder>>;
  limits?: Limits;
  /** Shared memory in which another thread stores 2, and notifies, to raise KeyboardInterrupt. */
  interruptBuffer?: Int32Array;
  /** Blocks for at most that long, in place of `Atomics.wait`. */
  sleep?: (milliseconds: number) => void;
  /** Asked every few milliseconds while Python runs. Answering true raises KeyboardInterrupt. */
  shouldInterrupt?: () => boolean;
}

export interface RunOptions {
  /** The name in tracebacks. If `files` holds it, they show its lines. */
  filename?: string;
  /** `'map'` gives every dict as a Map, not only those with other keys than strings. */
  dicts?: 'object' | 'map';
}

export interface AsyncRunOptions extends RunOptions {
  /** Cancels the run at its next `await`. */
  signal?: AbortSignal;
}

/** A Python object that has no JavaScript counterpart. Reading and assigning properties reaches its attributes. */
export interface PythonObject {
  // oxlint-disable-next-line no-explicit-any -- what Python gives is known only to the caller
  [attribute: string]: any;
  // oxlint-disable-next-line no-explicit-any -- likewise
  (...args: unknown[]): any;
  [Symbol.iterator](): Iterator<unknown>;
}

export interface Globals {
  get(name: string): unknown;
  set(name: string, value: unknown): void;
  has(name: string): boolean;
  delete(name: string): boolean;
}

export interface Files {
  read(path: string): Uint8Array;
  readText(path: string): string;
  /** Makes folders as needed. */
  write(path: string, contents: string | Uint8Array): void;
  list(folder?: string): string[];
}

export interface Python {
  /** The namespace of `__main__`. */
  readonly globals: Globals;
  readonly files: Files;
  /** Performs an operation and tells how it went. */
  readonly explain: Explainer;
  /** Runs statements, and returns the value of the last if that is an expression. */
  runPython(source: string, options?: RunOptions): unknown;
  /** As `runPython`, with `await` allowed at the top level. */
  runPythonAsync(source: string, options?: AsyncRunOptions): Promise<unknown>;
  pyimport(name: string): PythonObject;
  /** Makes a copy of an object's own properties importable. */
  registerJsModule(name: string, members: object): void;
  /** Calls a Python function with keyword arguments. */
  callWithKeywords(callable: unknown, args: readonly unknown[], keywords: Readonly<Record<string, unknown>>): unknown;
  /** Grants live access to an object, and so to all that can be reached from it. Pass the result to Python. */
  live(object: object): PythonObject;
}

// What `glasspy --compile` puts in a module, beside the runtime.
import type { Archive } from '../embed/library.ts';
import type { Factory } from '../runtime/program.ts';

export interface StandaloneProgram {
  /** The library, and the program's own files under `app`. */
  archive: Archive;
  main: string;
  /** The serialized code of some files of the archive, with `#` and a number in place of each function's JavaScript. */
  compiled: Readonly<Record<string, string>>;
  factories: readonly Factory[];
}

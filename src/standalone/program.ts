// What `glasspy --compile` puts in a module, beside the runtime.
import type { Archive } from '../embed/library.ts';
import type { StoredCode } from '../runtime/index.ts';

export interface StandaloneProgram {
  /** The library, and the program's own files under `app`. */
  archive: Archive;
  main: string;
  /** The code of some files of the archive, each made when it is imported. */
  compiled: Readonly<Record<string, () => StoredCode>>;
}

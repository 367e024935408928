// The package's main entry.
import { startInterpreter } from '../interpreter/index.ts';
import { callMethod, importModule, str, textOf } from '../objects/index.ts';
import type { Python, PythonOptions } from './api.ts';
import { LibraryVolume, sharedLibraryCache } from './library.ts';
import { checkOptions, LIMIT_CHECKS, PYTHON_CHECKS } from './options.ts';
import { startPython } from './python.ts';
import type { Dialect } from './session.ts';

export type * from './api.ts';
export { LimitError, PythonError } from './errors.ts';
export type * from './explanation.ts';

declare function require(path: '../modules/index.ts'): typeof import('../modules/index.ts');
/** The bundle's linker provides this. */
declare function addParts(table: object): void;

let python3: Promise<Dialect> | undefined;

async function loadPython3(): Promise<Dialect> {
  const [{ default: archive }, { default: parts }] = await Promise.all([
    import('glasspy:library'),
    import('glasspy:modules'),
  ]);
  addParts(parts);
  require('../modules/index.ts').installStandardModules();
  const library = new LibraryVolume(archive);
  return {
    library,
    cache: sharedLibraryCache(library),
    start: startInterpreter,
    formatException: (error) =>
      textOf(str(callMethod('', 'join', callMethod(importModule('traceback'), 'format_exception', error)))),
  };
}

/** Makes an interpreter. It has no access to the host beyond what `options` grants. */
export async function createPython(options: PythonOptions = {}): Promise<Python> {
  checkOptions(options, PYTHON_CHECKS);
  checkOptions(options.limits ?? {}, LIMIT_CHECKS, 'limits.');
  if (options.dialect === 'python2') {
    const [{ createPython2 }, shared, own] = await Promise.all([
      import('glasspy:python2'),
      import('glasspy:library'),
      import('glasspy:library2'),
    ]);
    return createPython2(options, { ...shared.default, ...own.default });
  }
  return startPython(options, await (python3 ??= loadPython3()));
}

// CPython's importlib, which defines what an import does. It is installed at the first import, so that
// a program with none never pays for it.
import { FILE_KINDS, kindOf } from '../../host/host.ts';
import { findStatus } from '../../host/whole-files.ts';
import { absentModules, moduleNotFound } from '../../modules/absent.ts';
import { libraryPath } from '../../modules/sys/settings.ts';
import {
  asText,
  attempt,
  builtinFunction,
  call,
  callMethod,
  caught,
  errorOf,
  ImportErrorType,
  getAttribute,
  importModule,
  interpreterLocal,
  makeModule,
  makeStr,
  ModuleNotFoundErrorType,
  None,
  PyDict,
  PyList,
  setAttribute,
  state,
  trimFramePool,
  type PyBaseException,
  type PyModule,
  type PyTraceback,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import { runCode } from '../../runtime/index.ts';
import { compileFile } from '../code-cache.ts';

const LOADER_METHODS = ['create_module', 'exec_module', 'get_code', 'get_data', 'source_to_code'];
/** The first import may come from an error handler at the recursion limit. */
const SPARE_FRAMES = 20;

const listInSys = (name: string): readonly PyValue[] => {
  const list = state.interpreter.sys.get(name);
  return list instanceof PyList ? list.items : [];
};

const startsWith = (items: readonly unknown[], start: readonly unknown[]): boolean =>
  start.every((item, i) => items[i] === item);

/** Runs one of importlib's two halves, under the name by which CPython freezes it. */
function loadFrozen(name: string, file: string): PyModule {
  const { modules, builtins } = state.interpreter;
  const path = `${libraryPath()}/importlib/${file}.py`;
  const module = makeModule(name);
  module.dict.set('__builtins__', builtins);
  modules.set(name, module);
  runCode(compileFile(path, `<frozen importlib.${file}>`), module.dict, module.dict);
  return module;
}

/** Whether a path is a regular file, or leads through one as a folder inside an archive does. */
export function leadsIntoFile(path: string): boolean {
  for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1)) {
    const status = findStatus(state.interpreter.host, path.slice(0, end));
    if (status !== undefined) return kindOf(status.mode) === FILE_KINDS.S_IFREG;
  }
  return false;
}

/** Stands where CPython has `zipimport.zipimporter`, so that only a program that needs that module loads it. */
function createZipHook(): PyValue {
  let isLoading = false;
  return builtinFunction('zipimporter(path: text, /)', 'Return a finder for a zip file or a wheel.', (path) => {
    if (isLoading || !leadsIntoFile(path)) throw errorOf(ImportErrorType, 'not a Zip file');
    isLoading = true;
    try {
      return callMethod(importModule('zipimport'), 'zipimporter', makeStr(path));
    } finally {
      isLoading = false;
      // While `zipimport` was being looked for, this hook refused the archives, and that was remembered.
      forgetRefusedArchives();
    }
  });
}

function forgetRefusedArchives(): void {
  const cache = state.interpreter.sys.get('path_importer_cache');
  if (!(cache instanceof PyDict)) return;
  for (const path of cache.keyArray())
    if (cache.get(path) === None && leadsIntoFile(asText(path) ?? '')) cache.delete(path);
}

/** Makes importlib say why a module of CPython's library is not found. */
function explainAbsences({ dict }: PyModule): void {
  const load = dict.get('_find_and_load_unlocked')!;
  const explaining = builtinFunction(
    '_find_and_load_unlocked(name, import_, /)',
    'Find and load a module.',
    (name, importer) => {
      const text = asText(name) ?? '';
      if (!absentModules().has(text)) return call(load, name, importer);
      const module = attempt(
        () => call(load, name, importer),
        ModuleNotFoundErrorType,
        (error) => {
          if (asText(getAttribute(error, 'name')) !== text) throw error;
        },
      );
      if (module === undefined) throw moduleNotFound(text);
      return module;
    },
  );
  dict.set('_find_and_load_unlocked', explaining);
}

export class Machinery {
  /** The half that finds files. It is missing while it is being loaded. */
  external: PyModule | undefined = undefined;
  private stock = { finders: [] as PyValue[], hooks: [] as PyValue[], methods: [] as unknown[] };

  constructor(readonly core: PyModule) {}

  get sourceLoaderType(): PyType {
    return this.external!.dict.get('SourceFileLoader') as PyType;
  }

  /** Whether importlib would start with its own finders, and use them as they came. */
  get isStock(): boolean {
    if (this.external === undefined) return true;
    const { finders, hooks, methods } = this.stock;
    return (
      startsWith(listInSys('meta_path'), finders) &&
      startsWith(listInSys('path_hooks'), hooks) &&
      startsWith(this.loaderMethods(), methods)
    );
  }

  /** Whether the program has added finders or hooks after the stock ones. */
  get isExtended(): boolean {
    const { finders, hooks } = this.stock;
    return listInSys('meta_path').length > finders.length || listInSys('path_hooks').length > hooks.length;
  }

  private loaderMethods(): unknown[] {
    return LOADER_METHODS.map((name) => this.sourceLoaderType.lookup(name));
  }

  /** Gives a module a new `__spec__`, and the attributes that repeat it. */
  describe(module: PyModule, name: string, loader: PyValue, origin: string, folder?: string): PyValue {
    const specification = call(this.core.dict.get('ModuleSpec')!, makeStr(name), loader);
    setAttribute(specification, 'origin', makeStr(origin));
    const { dict } = module;
    dict.set('__package__', makeStr(folder === undefined ? name.slice(0, Math.max(0, name.lastIndexOf('.'))) : name));
    dict.set('__loader__', loader);
    dict.set('__spec__', specification);
    if (folder === undefined) return specification;
    const locations = new PyList([makeStr(folder)]);
    setAttribute(specification, 'submodule_search_locations', locations);
    dict.set('__path__', locations);
    return specification;
  }

  install(): void {
    const { core } = this;
    const { modules, main } = state.interpreter;
    // With these in place, importlib needs none of its own code for finding and loading.
    for (const name of ['_thread', '_warnings', '_weakref']) importModule(name);
    callMethod(core, '_install', modules.get('sys')!, importModule('_imp'));
    const external = loadFrozen('_frozen_importlib_external', '_bootstrap_external');
    core.dict.set('_bootstrap_external', external);
    (state.interpreter.sys.get('path_hooks') as PyList).items.push(createZipHook());
    callMethod(external, '_install', core);
    this.describe(core, '_frozen_importlib', core.dict.get('FrozenImporter')!, 'frozen');
    this.describe(external, '_frozen_importlib_external', core.dict.get('FrozenImporter')!, 'frozen');
    explainAbsences(core);
    this.external = external;
    this.stock = {
      finders: [...listInSys('meta_path')],
      hooks: [...listInSys('path_hooks')],
      methods: this.loaderMethods(),
    };
    if (main?.dict.get('__loader__') !== None) return;
    const script = asText(main.dict.get('__file__')) ?? '<stdin>';
    const isFile = script !== '<stdin>';
    main.dict.set(
      '__loader__',
      isFile ? call(this.sourceLoaderType, '__main__', makeStr(script)) : core.dict.get('BuiltinImporter')!,
    );
  }
}

const installed = interpreterLocal(() => ({ machinery: undefined as Machinery | undefined }));

export function machinery(): Machinery {
  const holder = installed();
  if (holder.machinery !== undefined) return holder.machinery;
  const { interpreter } = state;
  interpreter.recursionLimit += SPARE_FRAMES;
  try {
    holder.machinery = new Machinery(loadFrozen('_frozen_importlib', '_bootstrap'));
    holder.machinery.install();
    return holder.machinery;
  } catch (thrown) {
    // Ctrl-C can end up here. The next import starts afresh.
    holder.machinery = undefined;
    for (const name of ['meta_path', 'path_hooks']) interpreter.sys.set(name, new PyList([]));
    throw thrown;
  } finally {
    interpreter.recursionLimit -= SPARE_FRAMES;
    trimFramePool();
  }
}

/** Hides importlib's own frames from a traceback, as CPython does. */
function withoutImportFrames(error: PyBaseException): PyBaseException {
  const kept: PyTraceback[] = [];
  for (let entry = error.traceback; entry !== undefined; entry = entry.next) {
    if (!entry.frame.code.filename.startsWith('<frozen importlib.')) kept.push(entry);
  }
  kept.forEach((entry, i) => (entry.next = kept[i + 1]));
  error.traceback = kept[0];
  return error;
}

/** The general path of an import. */
export function importThroughImportlib(name: string): PyValue {
  const { depth } = state;
  try {
    return callMethod(machinery().core, '_gcd_import', makeStr(name));
  } catch (thrown) {
    throw withoutImportFrames(caught(thrown, depth));
  }
}

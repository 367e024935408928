// Importing a module by its absolute name. Native modules and plain source files are loaded here, into
// the objects that importlib would make; every other case goes to importlib.
import { HostError } from '../../host/host.ts';
import { moduleNotFound } from '../../modules/absent.ts';
import { accelerators, nativeModules } from '../../modules/registry.ts';
import { libraryPath, settings } from '../../modules/sys/settings.ts';
import {
  asText,
  attempt,
  AttributeErrorType,
  call,
  findAttribute,
  getAttribute,
  ImportWarningType,
  interpreterLocal,
  keyError,
  makeModule,
  makeStr,
  None,
  PyList,
  PyModule,
  setAttribute,
  state,
  warn,
  type PyCode,
  type PyValue,
} from '../../objects/index.ts';
import { runCode } from '../../runtime/index.ts';
import { compileFile, importing } from '../code-cache.ts';
import { findSource, type SourceFile } from './finding.ts';
import { importThroughImportlib, machinery } from './machinery.ts';

const waiting = interpreterLocal(() => new Map<string, (module: PyValue) => void>());

/** Has `prepare` called once the library module `name` is loaded, without loading it. */
export function whenImported(name: string, prepare: (module: PyValue) => void): void {
  waiting().set(name, prepare);
}

function loadNative(name: string): PyValue {
  const module = nativeModules[name]!().default.create();
  machinery().describe(module, name, machinery().core.dict.get('BuiltinImporter')!, 'built-in');
  state.interpreter.modules.set(name, module);
  return module;
}

function makeSourceModule(name: string, { path, folder }: SourceFile): PyModule {
  const module = makeModule(name);
  const loader = call(machinery().sourceLoaderType, makeStr(name), makeStr(path));
  const specification = machinery().describe(module, name, loader, path, folder);
  setAttribute(specification, '_set_fileattr', true);
  if (settings().optimize === 0 && state.interpreter.sys.get('pycache_prefix') === None)
    setAttribute(specification, '_cached', makeStr(path.replace(/([^/]*)\.py$/, '__pycache__/$1.glasspy-314.pyc')));
  module.dict.set('__file__', makeStr(path));
  module.dict.set('__cached__', getAttribute(specification, 'cached'));
  module.dict.set('__builtins__', state.interpreter.builtins);
  return module;
}

function loadSource(name: string, file: SourceFile, code: PyCode): PyValue {
  const { modules } = state.interpreter;
  const key = makeStr(name);
  const made = makeSourceModule(name, file);
  const specification = made.dict.get('__spec__')!;
  setAttribute(specification, '_initializing', true);
  modules.set(key, made);
  importing().count++;
  try {
    runCode(code, made.dict, made.dict);
  } catch (thrown) {
    modules.delete(key);
    throw thrown;
  } finally {
    importing().count--;
    setAttribute(specification, '_initializing', false);
  }
  // The module may have put something else in its place. Either way it moves to the end.
  const module = modules.delete(key);
  if (module === undefined) throw keyError(key);
  modules.set(key, module);
  return module;
}

function readCode({ path }: SourceFile): PyCode | undefined {
  try {
    return compileFile(path);
  } catch (thrown) {
    if (thrown instanceof HostError) return undefined;
    throw thrown;
  }
}

function findAndLoad(name: string, stem: string, path: PyValue | undefined): PyValue | undefined {
  if (!machinery().isStock) return undefined;
  if (Object.hasOwn(nativeModules, name)) return loadNative(name);
  const file = name === 'sys' || name === 'builtins' ? 'unsure' : findSource(stem, path);
  if (file === 'missing') throw moduleNotFound(name);
  if (file === 'unsure') return undefined;
  const code = readCode(file);
  return code && loadSource(name, file, code);
}

function loadSubmodule(name: string, parentName: string, stem: string): PyValue | undefined {
  const { modules } = state.interpreter;
  const parent = modules.get(makeStr(parentName)) ?? importModule(parentName);
  // Importing the package may have imported this module.
  const path = modules.has(makeStr(name)) ? undefined : findAttribute(parent, '__path__');
  if (path === undefined) return undefined;
  const unfinished = findAttribute(findAttribute(parent, '__spec__') ?? None, '_uninitialized_submodules');
  const stems = unfinished instanceof PyList ? unfinished.items : [];
  let module: PyValue | undefined;
  stems.push(makeStr(stem));
  try {
    module = findAndLoad(name, stem, path);
  } finally {
    stems.pop();
  }
  if (module === undefined) return undefined;
  attempt(
    () => setAttribute(modules.get(makeStr(parentName)) ?? parent, stem, module),
    AttributeErrorType,
    () => warn(ImportWarningType, `Cannot set an attribute on '${parentName}' for child module '${stem}'`),
  );
  return module;
}

function load(name: string): PyValue | undefined {
  const dot = name.lastIndexOf('.');
  if (dot === 0 || dot === name.length - 1) return undefined;
  return dot < 0
    ? findAndLoad(name, name, state.interpreter.sys.get('path'))
    : loadSubmodule(name, name.slice(0, dot), name.slice(dot + 1));
}

/** The module itself, rather than its package. */
export function importModule(name: string): PyValue {
  machinery();
  const { modules } = state.interpreter;
  const known = modules.get(makeStr(name));
  if (known !== undefined && known !== None) return known;
  const loaded = known === None ? undefined : load(name);
  const sideEffect = modules.get(makeStr(name)) ?? None;
  const module = loaded ?? (sideEffect === None ? importThroughImportlib(name) : sideEffect);
  // A module of the program's own may have taken a name of the library's.
  const path = module instanceof PyModule ? asText(module.dict.get('__file__')) : undefined;
  if (!path?.startsWith(`${libraryPath()}/`)) return module;
  if (Object.hasOwn(accelerators, name)) accelerators[name]!().default(module as PyModule);
  waiting().get(name)?.(module);
  return module;
}

// Python 2's import: implicit relative imports, packages that need `__init__.py`, and `sys.meta_path`.
import { FILE_KINDS, HostError, kindOf } from '../host/host.ts';
import { findStatus } from '../host/whole-files.ts';
import { settledHost } from '../modules/posix/unflushed.ts';
import { libraryPath } from '../modules/sys/settings.ts';
import {
  asText,
  callMethod,
  errorOf,
  findAttribute,
  forEachItem,
  ImportErrorType,
  interpreterLocal,
  isTrue,
  ModuleBuilder,
  None,
  PyDict,
  PyList,
  PyModule,
  setAttribute,
  state,
  systemError,
  toArray,
  typeError,
  valueError,
  type PyValue,
} from '../objects/index.ts';
import { runCode } from '../runtime/index.ts';
import { compileModuleFile, hasModernSyntax, isKeptIntact } from './compile.ts';
import { createNativeModule } from './modules/index.ts';
import { addSetDefaultEncoding } from './modules/sys.ts';
import { bytesFromHost, textForHost } from './types/codecs.ts';

/** The modules of CPython 3.14 that serve Python 2 as they are. */
const BORROWED = new Set('__future__ codecs genericpath getopt posixpath stat'.split(' '));

/** The names under which shared code asks for modules. */
const RENAMED = new Map([
  ['builtins', '__builtin__'],
  ['_operator', 'operator'],
  ['_collections_abc', '_abcoll'],
  ['copyreg', 'copy_reg'],
  ['glasspy._site', '_sitenames'],
]);

/** The built-in names of modules in Python 3's syntax. They are not the program's to change. */
export const libraryBuiltins = interpreterLocal(() => ({ adapted: new PyDict(), intact: new PyDict() }));

export function newModule(name: string): PyModule {
  const module = new PyModule();
  module.dict.set('__name__', name);
  for (const attribute of ['__doc__', '__package__']) module.dict.set(attribute, None);
  return module;
}

interface Found {
  path: string;
  /** The folder of a package. */
  folder?: string;
}

const isFile = (path: string): boolean => kindOf(findStatus(settledHost(), path)?.mode ?? 0) === FILE_KINDS.S_IFREG;

function findSource(stem: string, entries: PyValue): Found | undefined {
  for (const entry of toArray(entries)) {
    if (asText(entry) === undefined) continue;
    const folder = entry === '' ? stem : `${textForHost(entry).replace(/\/$/, '')}/${stem}`;
    if (isFile(`${folder}/__init__.py`)) return { path: `${folder}/__init__.py`, folder };
    if (isFile(`${folder}.py`)) return { path: `${folder}.py` };
  }
  return undefined;
}

function builtinsFor(path: string): PyDict {
  if (!hasModernSyntax(path)) return state.interpreter.builtins;
  return isKeptIntact(path) ? libraryBuiltins().intact : libraryBuiltins().adapted;
}

function readCode(name: string, path: string): ReturnType<typeof compileModuleFile> {
  try {
    return compileModuleFile(path);
  } catch (thrown) {
    throw thrown instanceof HostError ? errorOf(ImportErrorType, `No module named ${name}`) : thrown;
  }
}

/** Runs a module's file, in the module of that name if there is one already. */
export function loadSource(name: string, { path, folder }: Found): PyValue {
  const { modules } = state.interpreter;
  const code = readCode(name, path);
  const known = modules.get(name);
  const { dict } = known instanceof PyModule ? known : newModule(name);
  if (!(known instanceof PyModule)) modules.set(name, new PyModule(dict));
  dict.set('__builtins__', builtinsFor(path));
  dict.set('__file__', bytesFromHost(path));
  if (folder !== undefined) dict.set('__path__', new PyList([bytesFromHost(folder)]));
  try {
    runCode(code, dict, dict);
  } catch (thrown) {
    if (!(known instanceof PyModule)) modules.delete(name);
    throw thrown;
  }
  const module = modules.get(name);
  if (module === undefined) throw errorOf(ImportErrorType, `Loaded module ${name} not found in sys.modules`);
  return module;
}

function findAndLoad(name: string, stem: string, parentPath: PyValue | undefined): PyValue | undefined {
  const { sys, modules } = state.interpreter;
  for (const finder of toArray(sys.get('meta_path') ?? new PyList([]))) {
    const loader = callMethod(finder, 'find_module', name, parentPath ?? None);
    if (loader !== None) return callMethod(loader, 'load_module', name);
  }
  const native = parentPath === undefined ? createNativeModule(name) : undefined;
  if (native !== undefined) {
    modules.set(name, native);
    return native;
  }
  const found = findSource(stem, parentPath ?? sys.get('path') ?? new PyList([]));
  if (found !== undefined) return loadSource(name, found);
  return BORROWED.has(name) ? loadSource(name, { path: `${libraryPath()}/${name}.py` }) : undefined;
}

interface Named {
  name: string;
  module: PyValue;
}

/** One step down from a package, or from the top. `None` in `sys.modules` records a miss. */
function importChild(parent: Named | undefined, stem: string): Named | undefined {
  const name = parent === undefined ? stem : `${parent.name}.${stem}`;
  const known = state.interpreter.modules.get(name);
  if (known !== undefined) return known === None ? undefined : { name, module: known };
  const path = parent && findAttribute(parent.module, '__path__');
  const module = parent !== undefined && path === undefined ? undefined : findAndLoad(name, stem, path);
  if (module === undefined) return undefined;
  if (parent !== undefined) setAttribute(parent.module, stem, module);
  return { name, module };
}

const parentOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('.')));

/** The package that an import in these globals starts from. A level of -1 tries it before the top. */
function startingPackage(globals: PyValue, level: number): Named | undefined {
  if (level === 0 || !(globals instanceof PyDict)) return undefined;
  const own = asText(globals.get('__name__')) ?? '';
  let name = asText(globals.get('__package__')) ?? (globals.has('__path__') ? own : parentOf(own));
  if (name === '') {
    if (level > 0) throw valueError('Attempted relative import in non-package');
    return undefined;
  }
  globals.set('__package__', name);
  for (let step = 1; step < level; step++) {
    if (!name.includes('.')) throw valueError('Attempted relative import beyond toplevel package');
    name = parentOf(name);
  }
  const module = state.interpreter.modules.get(name);
  if (module !== undefined) return { name, module };
  if (level > 0) throw systemError(`Parent module '${name}' not loaded, cannot perform relative import`);
  return undefined;
}

function importWanted(owner: Named, wanted: PyValue, isFromAll: boolean): void {
  forEachItem(wanted, (name) => {
    if (typeof name !== 'string') throw typeError("Item in ``from list'' must be str, not unicode");
    const found = findAttribute(owner.module, name === '*' ? '__all__' : name);
    if (name !== '*' && found === undefined) importChild(owner, name);
    else if (name === '*' && found !== undefined && !isFromAll) importWanted(owner, found, true);
  });
}

/** `__import__`. */
export function importByName(
  name: string,
  globals: PyValue,
  _locals: PyValue,
  wanted: PyValue,
  level: number,
): PyValue {
  if (name.includes('/')) throw errorOf(ImportErrorType, 'Import by filename is not supported.');
  const start = startingPackage(globals, level);
  const stems = name === '' ? [] : name.split('.');
  if (stems.includes('') || (name === '' && start === undefined)) throw valueError('Empty module name');
  let tail = start;
  let head = start;
  stems.forEach((stem, i) => {
    let child = importChild(tail, stem);
    if (child === undefined && i === 0 && level < 0 && start !== undefined) {
      child = importChild(undefined, stem);
      if (child !== undefined) state.interpreter.modules.set(`${start.name}.${stem}`, None);
    }
    if (child === undefined) throw errorOf(ImportErrorType, `No module named ${stems.slice(i).join('.')}`);
    tail = child;
    if (i === 0) head = child;
  });
  if (!isTrue(wanted)) return head!.module;
  if (findAttribute(tail!.module, '__path__') !== undefined) importWanted(tail!, wanted, false);
  return tail!.module;
}

/** The module itself, rather than its package. */
export function importModule(name: string): PyValue {
  return importByName(RENAMED.get(name) ?? name, None, None, new PyList(['__name__']), 0);
}

export function reload(module: PyValue): PyValue {
  if (!(module instanceof PyModule)) throw typeError('reload() argument must be module');
  const { modules } = state.interpreter;
  const name = asText(module.dict.get('__name__')) ?? '?';
  if (modules.get(name) !== module) throw errorOf(ImportErrorType, `reload(): module ${name} not in sys.modules`);
  if (name === 'sys') addSetDefaultEncoding(new ModuleBuilder(name, module));
  if (!module.dict.has('__file__')) return module;
  const path = findAttribute(modules.get(parentOf(name)) ?? None, '__path__');
  const reloaded = findAndLoad(name, name.slice(name.lastIndexOf('.') + 1), path);
  if (reloaded === undefined) throw errorOf(ImportErrorType, `No module named ${name}`);
  return reloaded;
}

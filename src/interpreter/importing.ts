// `__import__`. Finding and loading modules is CPython's own importlib, which is installed at the first
// import so that a program with none never pays for it. Modules already loaded are found here.
import { readFile } from '../host/whole-files.ts';
import { nativeModules } from '../modules/index.ts';
import { libraryPath } from '../modules/sys/settings.ts';
import {
  asText,
  callMethod,
  caught,
  findAttribute,
  interpreterLocal,
  isTrue,
  makeModule,
  makeStr,
  None,
  PyModule,
  PyTuple,
  state,
  toArray,
  typeError,
  valueError,
  type ModuleBuilder,
  type PyBaseException,
  type PyTraceback,
  type PyValue,
} from '../objects/index.ts';
import { runCode } from '../runtime/index.ts';
import { compileModule } from './compile.ts';

const importer = interpreterLocal(() => ({ bootstrap: undefined as PyModule | undefined }));

/** Runs one of importlib's two halves, under the name by which CPython freezes it. */
function loadFrozen(name: string, file: string): PyModule {
  const { host, modules, builtins } = state.interpreter;
  const path = `${libraryPath()}/importlib/${file}.py`;
  const module = makeModule(name);
  module.dict.set('__builtins__', builtins);
  modules.set(name, module);
  runCode(compileModule(readFile(host, path), path, `<frozen importlib.${file}>`), module.dict, module.dict);
  return module;
}

function bootstrap(): PyModule {
  const machinery = importer();
  if (machinery.bootstrap !== undefined) return machinery.bootstrap;
  const { modules } = state.interpreter;
  const core = (machinery.bootstrap = loadFrozen('_frozen_importlib', '_bootstrap'));
  const imp = nativeModules._imp!().default.create();
  modules.set('_imp', imp);
  callMethod(core, '_install', modules.get('sys')!, imp);
  const external = loadFrozen('_frozen_importlib_external', '_bootstrap_external');
  core.dict.set('_bootstrap_external', external);
  callMethod(external, '_install', core);
  for (const module of [core, external])
    callMethod(
      core,
      '_init_module_attrs',
      callMethod(core, 'ModuleSpec', module.dict.get('__name__')!, core.dict.get('FrozenImporter')!),
      module,
    );
  callMethod(importModule('_glasspy_importers'), 'install');
  return core;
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

function askImportlib(name: string, ...args: PyValue[]): PyValue {
  const { depth } = state;
  try {
    return callMethod(bootstrap(), name, ...args);
  } catch (thrown) {
    throw withoutImportFrames(caught(thrown, depth));
  }
}

function loaded(name: string): PyValue | undefined {
  const module = state.interpreter.modules.get(name);
  return module === None || importer().bootstrap === undefined ? undefined : module;
}

export function importModule(name: string): PyValue {
  return loaded(name) ?? askImportlib('_gcd_import', makeStr(name));
}

function hasAll(module: PyValue, wanted: PyValue): boolean {
  if (!(module instanceof PyModule) || !(wanted instanceof PyTuple)) return false;
  return !module.dict.has('__path__') || toArray(wanted).every((name) => module.dict.has(name));
}

function importByName(name: PyValue, globals: PyValue, locals: PyValue, wanted: PyValue, level: number): PyValue {
  const text = asText(name);
  if (text === undefined) throw typeError('module name must be a string');
  if (level < 0) throw valueError('level must be >= 0');
  if (level > 0) return askImportlib('__import__', name, globals, locals, wanted, level);
  const module = importModule(text);
  if (!isTrue(wanted)) return text.includes('.') ? importModule(text.slice(0, text.indexOf('.'))) : module;
  if (hasAll(module, wanted) || findAttribute(module, '__path__') === undefined) return module;
  return askImportlib('_handle_fromlist', module, wanted, bootstrap().dict.get('_gcd_import')!);
}

export function addImport(module: ModuleBuilder): void {
  module.function(
    '__import__(name, globals=None, locals=None, fromlist=(), level: int = 0)',
    'Import a module, as the import statement does.',
    importByName,
  );
}

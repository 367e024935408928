// `__import__`: relative names, from-lists, and which module an import statement gets.
import {
  asText,
  attempt,
  DeprecationWarningType,
  equals,
  errorOf,
  findAttribute,
  forEachItem,
  getAttribute,
  ImportErrorType,
  ImportWarningType,
  isTrue,
  keyError,
  makeStr,
  ModuleNotFoundErrorType,
  None,
  PyDict,
  state,
  str,
  textOf,
  typeError,
  typeName,
  valueError,
  warn,
  type ModuleBuilder,
  type PyValue,
} from '../../objects/index.ts';
import { importModule } from './loading.ts';

export { importModule, whenImported } from './loading.ts';

function textOrRefuse(value: PyValue, complaint: string): string {
  const text = asText(value);
  if (text === undefined) throw typeError(complaint);
  return text;
}

const parentOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('.')));

/** The package that a relative import in these globals starts from. */
function packageOf(globals: PyValue): string {
  if (!(globals instanceof PyDict)) throw typeError('globals must be a dict');
  const declared = globals.get('__package__') ?? None;
  const specification = globals.get('__spec__') ?? None;
  if (declared !== None) {
    const name = textOrRefuse(declared, 'package must be a string');
    if (specification !== None && !equals(declared, getAttribute(specification, 'parent')))
      warn(DeprecationWarningType, '__package__ != __spec__.parent');
    return name;
  }
  if (specification !== None)
    return textOrRefuse(getAttribute(specification, 'parent'), '__spec__.parent must be a string');
  warn(ImportWarningType, "can't resolve package from __spec__ or __package__, falling back on __name__ and __path__");
  if (!globals.has('__name__')) throw keyError("'__name__' not in globals");
  const name = textOrRefuse(globals.get('__name__')!, '__name__ must be a string');
  return globals.has('__path__') ? name : parentOf(name);
}

function absoluteName(name: string, globals: PyValue, level: number): string {
  let base = packageOf(globals);
  if (base === '') throw errorOf(ImportErrorType, 'attempted relative import with no known parent package');
  for (let step = 1; step < level; step++) {
    if (!base.includes('.')) throw errorOf(ImportErrorType, 'attempted relative import beyond top-level package');
    base = parentOf(base);
  }
  return name === '' ? base : `${base}.${name}`;
}

const nameOf = (module: PyValue): string => textOf(str(getAttribute(module, '__name__')));

function importIfPresent(name: string): void {
  attempt(
    () => importModule(name),
    ModuleNotFoundErrorType,
    (error) => {
      const isAbsent = asText(getAttribute(error, 'name')) === name;
      if (!isAbsent || state.interpreter.modules.get(makeStr(name)) === None) throw error;
    },
  );
}

/** Imports those of the wanted names that are submodules. `from ... import` complains of the missing ones. */
function importSubmodules(owner: PyValue, wanted: PyValue, isFromAll: boolean): void {
  forEachItem(wanted, (item) => {
    const name = asText(item);
    if (name === undefined) {
      const place = isFromAll ? `${nameOf(owner)}.__all__` : "``from list''";
      throw typeError(`Item in ${place} must be str, not ${typeName(item)}`);
    }
    const found = findAttribute(owner, name === '*' ? '__all__' : name);
    if (name !== '*' && found === undefined) importIfPresent(`${nameOf(owner)}.${name}`);
    else if (name === '*' && found !== undefined && !isFromAll) importSubmodules(owner, found, true);
  });
}

function importByName(given: PyValue, globals: PyValue, _locals: PyValue, wanted: PyValue, level: number): PyValue {
  const name = textOrRefuse(given, 'module name must be a string');
  if (level < 0) throw valueError('level must be >= 0');
  const absolute = level === 0 ? name : absoluteName(name, globals, level);
  const module = importModule(absolute);
  if (!isTrue(wanted)) {
    const dot = name.indexOf('.');
    return dot < 0 ? module : importModule(absolute.slice(0, absolute.length - name.length + dot));
  }
  if (findAttribute(module, '__path__') !== undefined) importSubmodules(module, wanted, false);
  return module;
}

export function addImport(module: ModuleBuilder): void {
  module.function(
    '__import__(name, globals=None, locals=None, fromlist=(), level: int = 0)',
    'Import a module, as the import statement does.',
    importByName,
  );
}

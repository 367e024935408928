// The `import` statements. Finding and loading a module is the job of `builtins.__import__`.
import {
  asCallable,
  asText,
  callMethod,
  callValue,
  errorOf,
  findAttribute,
  getAttribute,
  ImportErrorType,
  isTrue,
  makeStr,
  None,
  repr,
  setItem,
  state,
  toArray,
  typeError,
  typeName,
  withContext,
  type PyBaseException,
  type PyFrame,
  type PyValue,
} from '../objects/index.ts';
import { findName } from './names.ts';

export function importName(frame: PyFrame, name: string, wanted: PyValue, level: number): PyValue {
  const { globals, builtins, code } = frame.function;
  const importer = findName(builtins, '__import__');
  if (importer === undefined) throw errorOf(ImportErrorType, '__import__ not found');
  return asCallable(importer).call5(
    makeStr(name),
    globals,
    code.program.isFunction ? None : frame.namespace!,
    wanted,
    level,
  );
}

function cannotImport(module: PyValue, moduleName: string | undefined, name: string): PyBaseException {
  const specification = findAttribute(module, '__spec__');
  const path = asText(findAttribute(module, '__file__'));
  const isPartial = specification !== undefined && isTrue(findAttribute(specification, '_initializing') ?? false);
  const shown = repr(makeStr(moduleName ?? '<unknown module name>'));
  const source = isPartial ? `partially initialized module ${shown} (most likely due to a circular import)` : shown;
  const place = path === undefined && isPartial ? '' : ` (${path ?? 'unknown location'})`;
  const details = [`cannot import name ${repr(makeStr(name))} from ${source}${place}`, moduleName, path, name];
  const args = details.map((text) => (text === undefined ? None : makeStr(text)));
  return withContext(callValue(ImportErrorType, args, ['name', 'path', 'name_from']) as PyBaseException);
}

export function importFrom(module: PyValue, name: string): PyValue {
  const found = findAttribute(module, name);
  if (found !== undefined) return found;
  // In a circular import, a submodule is in sys.modules before it is an attribute of its package.
  const moduleName = asText(findAttribute(module, '__name__'));
  const submodule = moduleName === undefined ? undefined : state.interpreter.modules.get(`${moduleName}.${name}`);
  if (submodule === undefined) throw cannotImport(module, moduleName, name);
  return submodule;
}

export function importAll(frame: PyFrame, module: PyValue): void {
  const listed = findAttribute(module, '__all__');
  const dict = listed ?? findAttribute(module, '__dict__');
  if (dict === undefined) throw errorOf(ImportErrorType, 'from-import-* object has no __dict__ and no __all__');
  for (const key of toArray(listed ?? callMethod(dict, 'keys'))) {
    const name = asText(key);
    if (name === undefined) {
      const place = `${listed === undefined ? 'Key' : 'Item'} in ${asText(getAttribute(module, '__name__'))}.${listed === undefined ? '__dict__' : '__all__'}`;
      throw typeError(`${place} must be str, not ${typeName(key)}`);
    }
    if (listed !== undefined || !name.startsWith('_')) setItem(frame.namespace!, key, getAttribute(module, name));
  }
}

// Why a module lacks an attribute: it may be half imported, or be a script that hides another module.
import {
  asText,
  attributeError,
  callMethod,
  contains,
  findAttribute,
  importModule,
  isTrue,
  makeStr,
  None,
  PyBaseException,
  PyList,
  PyModule,
  state,
  typeName,
  type PyValue,
} from '../../objects/index.ts';

export function isBeingImported(spec: PyValue | undefined): boolean {
  return spec !== undefined && isTrue(findAttribute(spec, '_initializing') ?? false);
}

/** The file that a module was loaded from. */
export function originOf(spec: PyValue): string | undefined {
  return isTrue(findAttribute(spec, 'has_location') ?? false) ? asText(findAttribute(spec, 'origin')) : undefined;
}

/** Whether a file is in the script's directory, which is searched before all others. */
export function isBesideScript(origin: string | undefined): boolean {
  const { sys } = state.interpreter;
  const path = sys.get('path');
  const first = path instanceof PyList ? asText(path.items[0]) : undefined;
  if (origin === undefined || first === undefined) return false;
  if (isTrue(findAttribute(sys.get('flags') ?? None, 'safe_path') ?? false)) return false;
  const directory = origin.replace(/\/__init__\.py$/, '').replace(/\/[^/]*$/, '');
  return directory === (first || asText(callMethod(importModule('posix'), 'getcwd')));
}

export function isStandardModule(name: PyValue): boolean {
  const names = state.interpreter.sys.get('stdlib_module_names');
  return names !== undefined && ['set', 'frozenset'].includes(typeName(names)) && contains(names, name);
}

function explain(moduleName: PyValue, spec: PyValue, name: string): string {
  const module = asText(moduleName)!;
  const plain = `module '${module}' has no attribute '${name}'`;
  const origin = originOf(spec);
  const mayHide = isBesideScript(origin);
  if (mayHide && isStandardModule(moduleName))
    return `${plain} (consider renaming '${origin}' since it has the same name as the standard library module named '${module}' and prevents importing that standard library module)`;
  const circular = '(most likely due to a circular import)';
  if (isBeingImported(spec)) {
    if (mayHide)
      return `${plain} (consider renaming '${origin}' if it has the same name as a library you intended to import)`;
    return `partially initialized module '${module}'${origin === undefined ? '' : ` from '${origin}'`} has no attribute '${name}' ${circular}`;
  }
  const pending = findAttribute(spec, '_uninitialized_submodules');
  const isPending = pending !== undefined && contains(pending, makeStr(name));
  return isPending ? `cannot access submodule '${name}' of module '${module}' ${circular}` : plain;
}

export function missingAttribute(module: PyModule, name: string): PyBaseException {
  const moduleName = module.dict.get('__name__') ?? None;
  const message =
    asText(moduleName) === undefined
      ? `module has no attribute '${name}'`
      : explain(moduleName, module.dict.get('__spec__') ?? None, name);
  return attributeError(message, module, name);
}

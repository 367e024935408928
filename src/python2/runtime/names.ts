// Names and imports, where what compiled code needs differs in Python 2.
import { call, errorOf, ImportErrorType, nameError, None, type PyFrame, type PyValue } from '../../objects/index.ts';
import { findName, seeBuiltin } from '../../runtime/names.ts';
import { PYTHON2_FLAG } from '../../syntax/flags.ts';
import { importByName } from '../importing.ts';
import { Future } from '../syntax/tree.ts';

export function loadGlobal({ function: { globals, builtins } }: PyFrame, name: string): PyValue {
  const value = findName(globals, name) ?? findName(builtins, name);
  if (value === undefined) throw nameError(`global name '${name}' is not defined`, name);
  return value;
}

export function importName(frame: PyFrame, name: string, wanted: PyValue, level: number): PyValue {
  const { globals, builtins, code } = frame.function;
  const { flags } = code.description;
  if (!(flags & PYTHON2_FLAG))
    return importByName(name === 'builtins' ? '__builtin__' : name, globals, None, wanted, level);
  const importer = findName(builtins, '__import__');
  if (importer === undefined) throw errorOf(ImportErrorType, '__import__ not found');
  const locals = frame.code.program.isFunction ? None : frame.namespace!;
  return call(
    importer,
    name,
    globals,
    locals,
    wanted,
    ...(level === 0 && !(flags & Future.absolute_import) ? [] : [level]),
  );
}

export function loadBuiltin(frame: PyFrame, name: string): PyValue {
  return seeBuiltin(frame, name) ?? loadGlobal(frame, name);
}

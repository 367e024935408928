// Names that live in a mapping: globals, built-ins, and the namespace of a module or class body.
import { noteDropped } from '../builtins/execution/finalizers.ts';
import {
  attempt,
  deleteItem,
  dictType,
  getItem,
  KeyErrorType,
  makeStr,
  nameError,
  namespaceOf,
  setItem,
  UnboundLocalErrorType,
  type PyDict,
  type PyFrame,
  type PyObject,
  type PyValue,
} from '../objects/index.ts';

export const isExactDict = (value: PyValue): value is PyDict => (value as PyObject).pyType === dictType;

function undefinedName(name: string): never {
  throw nameError(`name '${name}' is not defined`, name);
}

export function unboundLocal(name: string): never {
  throw nameError(
    `cannot access local variable '${name}' where it is not associated with a value`,
    name,
    UnboundLocalErrorType,
  );
}

export function unboundFree(name: string): never {
  throw nameError(
    `cannot access free variable '${name}' where it is not associated with a value in enclosing scope`,
    name,
  );
}

export function findName(mapping: PyValue, name: string): PyValue | undefined {
  return isExactDict(mapping) ? mapping.get(name) : attempt(() => getItem(mapping, makeStr(name)), KeyErrorType);
}

export function loadGlobal(frame: PyFrame, name: string): PyValue {
  const { globals, builtins } = frame.function;
  return findName(globals, name) ?? findName(builtins, name) ?? undefinedName(name);
}

/** Fills a name's cell from `Linker.builtin`, if it can have one and the name is bound. */
export function seeBuiltin({ function: { globals, builtins } }: PyFrame, name: string): PyValue | undefined {
  return isExactDict(globals) && isExactDict(builtins) ? namespaceOf(globals).cell(name).see(builtins) : undefined;
}

export function loadBuiltin(frame: PyFrame, name: string): PyValue {
  return seeBuiltin(frame, name) ?? loadGlobal(frame, name);
}

export function loadName(frame: PyFrame, name: string): PyValue {
  const { globals, builtins } = frame.function;
  return findName(frame.namespace!, name) ?? globals.get(name) ?? findName(builtins, name) ?? undefinedName(name);
}

export function loadNameOrBuiltin(frame: PyFrame, name: string): PyValue {
  return (frame.namespace === frame.function.globals ? seeBuiltin(frame, name) : undefined) ?? loadName(frame, name);
}

export const namespaceOfFrame = (frame: PyFrame): PyValue => frame.namespace!;

function replace(dict: PyDict, name: string, value: PyValue): void {
  const old = dict.get(name);
  dict.setName(name, value);
  if (typeof old === 'object' && old !== value) noteDropped(old);
}

export function storeGlobal(frame: PyFrame, name: string, value: PyValue): void {
  replace(frame.function.globals, name, value);
}

export function storeName({ namespace }: PyFrame, name: string, value: PyValue): void {
  if (isExactDict(namespace!)) replace(namespace, name, value);
  else setItem(namespace!, makeStr(name), value);
}

function remove(mapping: PyValue, name: string, isQuiet: boolean): void {
  const old = isExactDict(mapping)
    ? mapping.delete(name)
    : attempt(() => deleteItem(mapping, makeStr(name)) ?? true, KeyErrorType);
  if (isQuiet) return;
  if (old === undefined) undefinedName(name);
  noteDropped(old);
}

export const deleteName = (frame: PyFrame, name: string, isQuiet: boolean): void =>
  remove(frame.namespace!, name, isQuiet);
export const deleteGlobal = (frame: PyFrame, name: string, isQuiet: boolean): void =>
  remove(frame.function.globals, name, isQuiet);

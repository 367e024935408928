// What the native typing objects share: calls into `typing`, and how a type is written.
import {
  callValue,
  Ellipsis,
  findAttribute,
  getAttribute,
  getItem,
  importModule,
  None,
  noneType,
  peekFrame,
  PyTuple,
  repr,
  str,
  textOf,
  type PyValue,
} from '../../../objects/index.ts';

export function callTyping(name: string, ...args: PyValue[]): PyValue {
  return callValue(getAttribute(importModule('typing'), name), args);
}

/** `value` as a type, which turns a string into a forward reference. */
export function checkType(value: PyValue, message: string): PyValue {
  return value === None ? noneType : callTyping('_type_check', value, message);
}

/** `*variadic`, for a TypeVarTuple or a type alias. */
export function unpacked(variadic: PyValue): PyValue {
  return getItem(getAttribute(importModule('typing'), 'Unpack'), variadic);
}

export const itemsOf = (key: PyValue): readonly PyValue[] => (key instanceof PyTuple ? key.items : [key]);

/** A type as an annotation would spell it. */
export function spell(type: PyValue): string {
  if (type === Ellipsis) return '...';
  if (type === noneType) return 'None';
  if (findAttribute(type, '__origin__') !== undefined && findAttribute(type, '__args__') !== undefined)
    return repr(type);
  const name = findAttribute(type, '__qualname__');
  const module = name === undefined ? None : (findAttribute(type, '__module__') ?? None);
  if (module === None) return repr(type);
  return `${module === 'builtins' ? '' : `${textOf(str(module))}.`}${textOf(str(name!))}`;
}

/** The module of the function that called a constructor. */
export function callerModule(): PyValue {
  return peekFrame()?.function.module ?? None;
}

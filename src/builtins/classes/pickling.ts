// The default way to pickle and copy an object: `object.__reduce_ex__` and `object.__getstate__`.
import {
  attributeName,
  call,
  callMethod,
  findAttribute,
  getAttribute,
  getIterator,
  hasConstructor,
  importModule,
  lookupSpecial,
  None,
  objectType,
  ownAttributes,
  PyBuiltinFunction,
  PyDict,
  PyList,
  PyMethodDescriptor,
  PyObject,
  PyTuple,
  PyType,
  runtimeError,
  typeError,
  typeName,
  typeOf,
  valueError,
  type PyValue,
} from '../../objects/index.ts';

const copyreg = (name: string): PyValue => getAttribute(importModule('copyreg'), name);

function slotNamesOf(type: PyType): PyList | undefined {
  const cached = type.members.get('__slotnames__');
  const names = cached ?? call(copyreg('_slotnames'), type);
  if (names === None) return undefined;
  if (names instanceof PyList) return names;
  throw typeError(
    cached === undefined
      ? "copyreg._slotnames didn't return a list or None"
      : `${type.displayName}.__slotnames__ should be a list or None, not ${typeName(names)}`,
  );
}

/** With `mustBeComplete`, an object is refused if it holds anything that its attributes do not show. */
export function defaultState(self: PyValue, mustBeComplete: boolean): PyValue {
  const type = typeOf(self);
  const names = slotNamesOf(type);
  const count = names?.items.length ?? 0;
  if (mustBeComplete && (type.layout !== PyObject || type.slotNames.length > count))
    throw typeError(`cannot pickle '${type.displayName}' object`);
  const attributes = type.hasDict ? ownAttributes(self as PyObject) : undefined;
  const dictState = attributes === undefined || attributes.size === 0 ? None : attributes;
  const slots = new PyDict();
  for (let i = 0; i < count; i++) {
    const name = names!.items[i]!;
    const value = findAttribute(self, attributeName(name));
    if (value !== undefined) slots.set(name, value);
    if (names!.items.length !== count) throw runtimeError('__slotnames__ changed size during iteration');
  }
  return slots.size === 0 ? dictState : new PyTuple([dictState, slots]);
}

/** `self.__getstate__()`, for the `__reduce__` of any built-in type. */
export function stateOf(self: PyValue, mustBeComplete = false): PyValue {
  const method = findAttribute(self, '__getstate__');
  if (method === undefined) return defaultState(self, mustBeComplete);
  const standard = objectType.lookup('__getstate__') as PyMethodDescriptor | undefined;
  const isDefault = method instanceof PyBuiltinFunction && method.native === standard?.native && method.self === self;
  return isDefault ? defaultState(self, mustBeComplete) : call(method);
}

function argumentsForNew(self: PyValue): [PyTuple, PyDict | undefined] | undefined {
  const extended = lookupSpecial(self, '__getnewargs_ex__');
  if (extended === undefined) {
    const plain = lookupSpecial(self, '__getnewargs__');
    if (plain === undefined) return undefined;
    const args = call(plain);
    if (!(args instanceof PyTuple)) throw typeError(`__getnewargs__ should return a tuple, not '${typeName(args)}'`);
    return [args, undefined];
  }
  const pair = call(extended);
  if (!(pair instanceof PyTuple)) throw typeError(`__getnewargs_ex__ should return a tuple, not '${typeName(pair)}'`);
  if (pair.items.length !== 2)
    throw valueError(`__getnewargs_ex__ should return a tuple of len 2, not ${pair.items.length}`);
  const [args, named] = pair.items as [PyValue, PyValue];
  if (!(args instanceof PyTuple))
    throw typeError(`first item of the tuple returned by __getnewargs_ex__ must be a tuple, not '${typeName(args)}'`);
  if (!(named instanceof PyDict))
    throw typeError(`second item of the tuple returned by __getnewargs_ex__ must be a dict, not '${typeName(named)}'`);
  return [args, named];
}

function reduceThroughNew(self: PyValue): PyValue {
  const type = typeOf(self);
  if (!hasConstructor(type)) throw typeError(`cannot pickle '${type.displayName}' object`);
  const [args, named] = argumentsForNew(self) ?? [];
  const hasKeywords = named !== undefined && named.size > 0;
  const isList = self instanceof PyList;
  const isDict = self instanceof PyDict;
  return new PyTuple([
    copyreg(hasKeywords ? '__newobj_ex__' : '__newobj__'),
    new PyTuple(hasKeywords ? [type, args!, named] : [type, ...(args?.items ?? [])]),
    stateOf(self, args === undefined && !isList && !isDict),
    isList ? getIterator(self) : None,
    isDict ? getIterator(callMethod(self, 'items')) : None,
  ]);
}

export function reduceByDefault(self: PyValue, protocol: number): PyValue {
  return protocol >= 2 ? reduceThroughNew(self) : call(copyreg('_reduce_ex'), self, protocol);
}

/** `object.__reduce_ex__`, which gives way to any `__reduce__` other than object's. */
export function reduceWithProtocol(self: PyValue, protocol: number): PyValue {
  const reduce = findAttribute(self, '__reduce__');
  const isOverridden =
    reduce !== undefined && getAttribute(typeOf(self), '__reduce__') !== objectType.lookup('__reduce__');
  return isOverridden ? call(reduce) : reduceByDefault(self, protocol);
}

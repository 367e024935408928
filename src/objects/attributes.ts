// The general path of attribute access, as the data model gives it. attribute-cache.ts remembers
// its answers for compiled code, and instance-storage.ts knows where an instance keeps its own.
import { recallAttribute } from './attribute-cache.ts';
import { AttributeErrorType, methodType, moduleType, objectType, typeOf } from './core-types.ts';
import type { PyMethod } from './descriptors.ts';
import { attributeError, attributeErrorOf, typeError } from './errors.ts';
import type { PyBaseException } from './exception.ts';
import { deleteOwnAttribute, getOwnAttribute, setOwnAttribute } from './instance-storage.ts';
import type { PyObject, PyValue } from './object.ts';
import { state } from './state.ts';
import { READS_PLAINLY, traitsOf } from './traits.ts';
import { PyType } from './type.ts';
import { caughtOnly } from './unwinding.ts';
import { makeStr } from './values.ts';

/** What a class attribute gives when read through `instance`, or with none through the class. */
export function bind(attribute: PyValue, instance: PyValue | undefined, owner: PyType): PyValue {
  if (typeof attribute !== 'object') return attribute;
  const { __get__ } = attribute.pyType.slots;
  return __get__ === undefined ? attribute : __get__(attribute, instance, owner);
}

export function isDataDescriptor(attribute: PyValue | undefined): attribute is PyObject {
  if (typeof attribute !== 'object') return false;
  const { slots } = attribute.pyType;
  return slots.__set__ !== undefined || slots.__delete__ !== undefined;
}

/** Whether a class attribute is read in preference to an instance's own. */
export function overridesInstance(attribute: PyValue | undefined): boolean {
  return isDataDescriptor(attribute) && attribute.pyType.slots.__get__ !== undefined;
}

export function lookupFailure(object: PyValue, name: string): PyBaseException {
  const type = typeOf(object);
  const isClass = object instanceof PyType;
  const shown = isClass ? object.displayName : type.displayName;
  const message = `${isClass ? `type object '${shown}'` : `'${shown}' object`} has no attribute '${name}'`;
  // Most such messages are never read, and looking into one would make the engine join its pieces.
  return attributeErrorOf(
    typeof makeStr(shown) === 'string' && typeof makeStr(name) === 'string' ? message : makeStr(message),
    object,
    name,
  );
}

export function failLookup(object: PyValue, name: string): never {
  throw lookupFailure(object, name);
}

/** `object.__getattribute__`. */
export function objectGetAttribute(object: PyValue, name: string): PyValue | undefined {
  const type = typeOf(object);
  const entry = type.entry(name);
  const { found } = entry;
  const own = entry.yieldsToInstance ? getOwnAttribute(object as PyObject, entry) : undefined;
  state.trace?.({
    kind: 'read',
    object,
    name,
    source: own !== undefined ? 'instance' : found !== undefined ? 'class' : 'nowhere',
  });
  return own ?? (found === undefined ? undefined : bind(found, object, type));
}

/** `type.__getattribute__`. */
export function typeGetAttribute(type: PyType, name: string): PyValue | undefined {
  const metatype = type.pyType;
  const onMetatype = metatype.lookup(name);
  const found = overridesInstance(onMetatype) ? undefined : type.lookup(name);
  state.trace?.({
    kind: 'read',
    object: type,
    name,
    source: found !== undefined ? 'class' : onMetatype !== undefined ? 'metaclass' : 'nowhere',
  });
  if (found !== undefined) return bind(found, undefined, type);
  return onMetatype === undefined ? undefined : bind(onMetatype, type, metatype);
}

/** Writes through a data descriptor, or with no value deletes through it. */
function storeThrough(descriptor: PyObject, object: PyValue, value: PyValue | undefined): void {
  const { __set__, __delete__ } = descriptor.pyType.slots;
  if (value !== undefined && __set__ !== undefined) __set__(descriptor, object, value);
  else if (value === undefined && __delete__ !== undefined) __delete__(descriptor, object);
  else throw attributeError(value === undefined ? '__delete__' : '__set__');
}

/** `object.__setattr__`, or with no value `object.__delattr__`. */
export function objectSetAttribute(object: PyValue, name: string, value: PyValue | undefined): void {
  const type = typeOf(object);
  const entry = type.entry(name);
  const target = entry.isData ? 'descriptor' : type.hasDict ? 'namespace' : 'refused';
  state.trace?.({ kind: 'write', object, name, target });
  if (target === 'descriptor') return storeThrough(entry.found as PyObject, object, value);
  if (target === 'refused') {
    if (entry.found !== undefined)
      throw attributeError(`'${type.displayName}' object attribute '${name}' is read-only`);
    const hint =
      type.slots.__setattr__ === objectType.slots.__setattr__ ? ' and no __dict__ for setting new attributes' : '';
    throw attributeError(`'${type.displayName}' object has no attribute '${name}'${hint}`, object, name);
  }
  if (value !== undefined) setOwnAttribute(object as PyObject, entry, value);
  else if (!deleteOwnAttribute(object as PyObject, entry)) failLookup(object, name);
}

/** `type.__setattr__`, or with no value `type.__delattr__`. */
export function typeSetAttribute(type: PyType, name: string, value: PyValue | undefined): void {
  const onMetatype = type.pyType.lookup(name);
  const target = !type.isHeap ? 'refused' : isDataDescriptor(onMetatype) ? 'descriptor' : 'namespace';
  state.trace?.({ kind: 'write', object: type, name, target });
  if (target === 'refused') throw typeError(`cannot set '${name}' attribute of immutable type '${type.displayName}'`);
  if (target === 'descriptor') storeThrough(onMetatype as PyObject, type, value);
  else if (value !== undefined) type.members.setName(name, value);
  else if (type.members.delete(name) === undefined) failLookup(type, name);
}

/** Records which lookup failed, for the suggestion in a traceback. */
function locate(error: PyBaseException, object: PyValue, name: string): PyBaseException {
  if (error.fields?.name === undefined && error.fields?.obj === undefined)
    error.fields = { name: makeStr(name), obj: object };
  return error;
}

/** What `__getattribute__` gives, and then `__getattr__`. `undefined` stands for the usual AttributeError. */
export function askForAttribute(object: PyValue, type: PyType, name: string): PyValue | undefined {
  const { __getattribute__, __getattr__ } = type.slots;
  if (__getattr__ === undefined) return __getattribute__!(object, name);
  const { depth } = state;
  try {
    const value = __getattribute__!(object, name);
    if (value !== undefined) return value;
  } catch (thrown) {
    caughtOnly(thrown, depth, AttributeErrorType);
  }
  state.trace?.({ kind: 'fallback', object, name });
  try {
    return __getattr__(object, name);
  } catch (thrown) {
    throw locate(caughtOnly(thrown, depth, AttributeErrorType), object, name);
  }
}

/** `askForAttribute`, from what the class remembers unless someone is listening. */
export function attributeOrNothing(object: PyValue, name: string): PyValue | undefined {
  const type = typeOf(object);
  return state.trace === undefined ? recallAttribute(object, type, name) : askForAttribute(object, type, name);
}

/** `getattr(object, name)`. */
export function getAttribute(object: PyValue, name: string): PyValue {
  return attributeOrNothing(object, name) ?? failLookup(object, name);
}

/** `getAttribute`, giving `undefined` in place of an AttributeError. */
export function findAttribute(object: PyValue, name: string): PyValue | undefined {
  const type = typeOf(object);
  // A module takes trouble over its error message, which nobody would read.
  if (type === moduleType && type.lookup(name) === undefined) {
    const value = (object as PyObject).dict!.get(name);
    if (value !== undefined || !(object as PyObject).dict!.has('__getattr__')) return value;
  }
  // A method passes the question on to its function, whose answer would be thrown.
  if (type === methodType && type.lookup(name) === undefined) return findAttribute((object as PyMethod).callable, name);
  const { depth } = state;
  try {
    return state.trace === undefined ? recallAttribute(object, type, name) : askForAttribute(object, type, name);
  } catch (thrown) {
    caughtOnly(thrown, depth, AttributeErrorType);
    return undefined;
  }
}

export function setAttribute(object: PyValue, name: string, value: PyValue): void {
  typeOf(object).slots.__setattr__!(object, name, value);
}

export function deleteAttribute(object: PyValue, name: string): void {
  typeOf(object).slots.__delattr__!(object, name);
}

/** Whether instances of `type` are read by `object.__getattribute__`. */
export const readsPlainly = (type: PyType): boolean => (traitsOf(type) & READS_PLAINLY) !== 0;

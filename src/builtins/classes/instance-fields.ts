// What a new class adds to its instances: the names in `__slots__`, a `__dict__` and a `__weakref__`.
import {
  asStr,
  attributeError,
  bind,
  callMethod,
  importModule,
  instanceDict,
  makeStr,
  NativeAttribute,
  None,
  PyDict,
  PyGetSet,
  PyList,
  PyObject,
  PyType,
  repr,
  setDictAttribute,
  slotDescriptor,
  textOf,
  toArray,
  typeError,
  typeName,
  typeOf,
  valueError,
  type PyValue,
} from '../../objects/index.ts';
import { isIdentifier } from '../text/identifiers.ts';
import { itemSizeOf, nativeBaseOf } from './layouts.ts';

export interface InstanceFields {
  slots: readonly string[];
  addsDict: boolean;
  addsWeakReferences: boolean;
}

/** Names that the class body sets for `type.__new__`, which takes them out again. */
const TRANSIENT_NAMES = new Set(['__qualname__', '__classcell__', '__classdictcell__']);

function mangle(className: string, name: string): string {
  const owner = className.replace(/^_+/, '');
  return name.startsWith('__') && !name.endsWith('__') && owner !== '' ? `_${owner}${name}` : name;
}

function slotName(item: PyValue): string {
  const name = asStr(item);
  if (name === undefined) throw typeError(`__slots__ items must be strings, not '${typeName(item)}'`);
  if (!isIdentifier(name)) throw typeError('__slots__ must be identifiers');
  return textOf(name);
}

export function planFields(
  className: string,
  base: PyType,
  bases: readonly PyType[],
  namespace: PyDict,
): InstanceFields {
  const mayAddDict = !base.hasDict;
  const mayAddWeakReferences = !base.isWeaklyReferenceable && itemSizeOf(base) === 0;
  const declared = namespace.get('__slots__');
  if (declared === undefined) return { slots: [], addsDict: mayAddDict, addsWeakReferences: mayAddWeakReferences };

  const items = asStr(declared) === undefined ? toArray(declared) : [declared];
  if (items.length > 0 && itemSizeOf(base) !== 0)
    throw typeError(`nonempty __slots__ not supported for subtype of '${base.displayName}'`);
  const slots: string[] = [];
  let addsDict = false;
  let addsWeakReferences = false;
  for (const item of items) {
    const name = slotName(item);
    if (name === '__dict__') {
      if (!mayAddDict || addsDict) throw typeError('__dict__ slot disallowed: we already got one');
      addsDict = true;
    } else if (name === '__weakref__') {
      if (!mayAddWeakReferences || addsWeakReferences)
        throw typeError('__weakref__ slot disallowed: we already got one');
      addsWeakReferences = true;
    } else slots.push(mangle(className, name));
  }
  const taken = slots.find((name) => namespace.has(name) && !TRANSIENT_NAMES.has(name));
  if (taken !== undefined) throw valueError(`${repr(makeStr(taken))} in __slots__ conflicts with class variable`);
  return {
    slots: slots.toSorted(),
    addsDict: addsDict || (mayAddDict && bases.some((other) => other.hasDict)),
    addsWeakReferences:
      addsWeakReferences || (mayAddWeakReferences && bases.some((other) => other.isWeaklyReferenceable)),
  };
}

/** A built-in base with a dict has the last word on it, even if a mixin comes first in the MRO. */
function nativeDictDescriptor(self: PyValue): PyObject | undefined {
  const native = nativeBaseOf(typeOf(self));
  return native.hasDict ? (native.lookup('__dict__') as PyObject | undefined) : undefined;
}

function getDict(self: PyValue): PyValue {
  const native = nativeDictDescriptor(self);
  if (native !== undefined) return bind(native, self, typeOf(self));
  if (!typeOf(self).hasDict) throw attributeError('This object has no __dict__');
  return instanceDict(self as PyObject);
}

function setDict(self: PyValue, value: PyValue | undefined): void {
  const native = nativeDictDescriptor(self);
  if (native === undefined) setDictAttribute(self, value ?? new PyDict());
  else if (value === undefined) native.pyType.slots.__delete__!(native, self);
  else native.pyType.slots.__set__!(native, self, value);
}

function firstWeakReference(self: PyValue): PyValue {
  return (callMethod(importModule('_weakref'), 'getweakrefs', self) as PyList).items[0] ?? None;
}

/** Gives a new class its fields, and puts their descriptors in `namespace`. */
export function addFields(
  type: PyType,
  { slots, addsDict, addsWeakReferences }: InstanceFields,
  namespace: PyDict,
): void {
  const add = (descriptor: NativeAttribute): void => {
    if (!namespace.has(descriptor.name)) namespace.setName(descriptor.name, descriptor);
  };
  if (slots.length > 0) type.slotNames = [...type.slotNames, ...slots];
  for (const name of slots) add(slotDescriptor(type, name));
  if (addsDict) {
    type.hasDict = true;
    add(new PyGetSet('__dict__', type, 'dictionary for instance variables', getDict, setDict));
  }
  if (addsWeakReferences) {
    type.isWeaklyReferenceable = true;
    add(new PyGetSet('__weakref__', type, 'list of weak references to the object', firstWeakReference, undefined));
  }
}

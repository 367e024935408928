// Where an instance keeps its attributes.
//
// The rule that compiled code relies on: an instance has its own property `$x` only if reading `x`
// gives that value, and it has one whenever its dict holds an `x` that hides a class attribute.
//
// At first the properties are all there is. When `__dict__` is asked for, or a name cannot follow
// the rule, the instance gets a real dict; the properties then mirror it. An instance whose dict is
// mirrored by another moves to a prototype with no caches. A slot is the property `$x` where the
// rule allows, and otherwise a property that compiled code never reads.
import type { AttributeEntry } from './attribute-cache.ts';
import { moduleType } from './core-types.ts';
import { PyMember } from './descriptors.ts';
import { PyDict } from './dict.ts';
import { attributeError } from './errors.ts';
import { namespaceOf } from './namespace.ts';
import type { PyObject, PyValue } from './object.ts';
import { forEachReachable } from './reachability.ts';
import { state } from './state.ts';
import { PyType } from './type.ts';
import { asText } from './values.ts';

type Properties = Record<string, PyValue | undefined>;
const propertiesOf = (object: PyObject): Properties => object as unknown as Properties;

function ownProperty(object: PyObject, key: string): PyValue | undefined {
  const value = propertiesOf(object)[key];
  return value !== undefined && Object.hasOwn(object, key) ? value : undefined;
}

/** How many stores of a name take care over the shape that they lead to. Later ones follow the same steps. */
const CAREFUL_STORES = 8;

function setProperty(object: PyObject, entry: AttributeEntry, value: PyValue | undefined): void {
  if (entry.storeCount < CAREFUL_STORES) {
    entry.storeCount++;
    if (entry.isInline || entry.isInlineSlot) entry.use();
    // A store by a computed key that needs a new shape turns an object of a dozen properties into a hash table.
    if (!Object.hasOwn(object, entry.key))
      Object.defineProperty(object, entry.key, { value, writable: true, enumerable: true, configurable: true });
  }
  propertiesOf(object)[entry.key] = value;
}

/** The properties that stand for one attribute name. See attribute-cache.ts. */
export interface AttributeKeys {
  readonly name: string;
  readonly value: string;
  readonly method: string;
  readonly getter: string;
  readonly store: string;
}

const keysOfNames = new Map<string, AttributeKeys>();

export function keysOf(name: string): AttributeKeys {
  let keys = keysOfNames.get(name);
  if (keys !== undefined) return keys;
  if (keysOfNames.size === MAX_KNOWN_KEYS) keysOfNames.clear();
  keysOfNames.set(
    name,
    (keys = { name, value: `$${name}`, method: `m$${name}`, getter: `g$${name}`, store: `s$${name}` }),
  );
  return keys;
}

/** The store that `storeAttribute` leaves to its caller, for one that cannot name the property in its code. */
export function storeByKey(object: PyObject, keys: AttributeKeys, value: PyValue): void {
  setProperty(object, object.pyType.entry(keys.name), value);
}

const ownKeys = (object: PyObject): string[] => Object.keys(object).filter((key) => key[0] === '$');
const MAX_KNOWN_KEYS = 4096;
const namesOfKeys = new Map<string, string>();

/** A name that is cut from its key each time would be hashed again at each use. */
function nameOfKey(key: string): string {
  let name = namesOfKeys.get(key);
  if (name !== undefined) return name;
  if (namesOfKeys.size === MAX_KNOWN_KEYS) namesOfKeys.clear();
  namesOfKeys.set(key, (name = key.slice(1)));
  return name;
}

const hiddenSlotKey = (index: number): string => `slot${index}`;

export function getOwnAttribute(object: PyObject, entry: AttributeEntry): PyValue | undefined {
  if (object.dict !== undefined) return object.dict.get(entry.name);
  return entry.isUsed && entry.isInline ? ownProperty(object, entry.key) : undefined;
}

export function setOwnAttribute(object: PyObject, entry: AttributeEntry, value: PyValue): void {
  if (object.dict !== undefined || !entry.isInline) return instanceDict(object).setName(entry.name, value);
  setProperty(object, entry, value);
}

export function deleteOwnAttribute(object: PyObject, entry: AttributeEntry): boolean {
  if (object.dict !== undefined) return object.dict.delete(entry.name) !== undefined;
  return getOwnAttribute(object, entry) !== undefined && delete propertiesOf(object)[entry.key];
}

/** Brings one property in line with the object's dict. */
export function mirrorAttribute(object: PyObject, name: string, value: PyValue | undefined): void {
  const entry = object.pyType.entry(name);
  if (!entry.isInline && object.pyType !== moduleType) {
    entry.isUnmirrored = true;
    return;
  }
  if (value === undefined) delete propertiesOf(object)[entry.key];
  else setProperty(object, entry, value);
}

/** The attributes of an instance's dict, read without giving it one. */
export function ownAttributes(object: PyObject): PyDict {
  if (object.dict !== undefined) return object.dict;
  const dict = new PyDict();
  const { slotNames } = object.pyType;
  for (const key of Object.keys(object)) {
    const name = key[0] === '$' ? nameOfKey(key) : undefined;
    if (name !== undefined && !slotNames.includes(name)) dict.setName(name, propertiesOf(object)[key]!);
  }
  return dict;
}

/** `object.__dict__`, for an object whose type has `hasDict`. */
export function instanceDict(object: PyObject): PyDict {
  if (object.dict !== undefined) return object.dict;
  const dict = (object.dict = ownAttributes(object));
  if (object.pyType.inlinesAttributes) namespaceOf(dict).instance = object;
  return dict;
}

function removeMirror(object: PyObject): void {
  const { slotNames } = object.pyType;
  for (const key of ownKeys(object).toReversed())
    if (!slotNames.includes(key.slice(1))) delete propertiesOf(object)[key];
  if (object.dict?.namespace?.instance === object) object.dict.namespace.instance = undefined;
}

const uncachedPrototypes = new WeakMap<PyType, object>();

function uncachedPrototype(type: PyType): object {
  let prototype = uncachedPrototypes.get(type);
  if (prototype === undefined) {
    prototype = Object.create(Object.getPrototypeOf(type.Instance.prototype), { pyType: { value: type } }) as object;
    uncachedPrototypes.set(type, prototype);
  }
  return prototype;
}

function attachDict(object: PyObject, type: PyType, dict: PyDict | undefined): void {
  const namespace = dict !== undefined && type.inlinesAttributes ? namespaceOf(dict) : undefined;
  const isShared = namespace?.instance !== undefined && type.isHeap;
  const prototype = isShared ? uncachedPrototype(type) : type.Instance.prototype;
  if (Object.getPrototypeOf(object) !== prototype) Object.setPrototypeOf(object, prototype);
  if (dict === undefined) return;
  object.dict = dict;
  if (namespace === undefined || namespace.instance !== undefined) return;
  namespace.instance = object;
  namespace.renumbered();
  dict.forEach((key, value) => {
    const name = asText(key);
    if (name !== undefined) mirrorAttribute(object, name, value);
  });
}

/** `object.__dict__ = dict`. */
export function setInstanceDict(object: PyObject, dict: PyDict): void {
  removeMirror(object);
  attachDict(object, object.pyType, dict);
}

/** Moves a slot's value to where compiled code does not look. */
function hideSlot(object: PyObject, name: string): void {
  const value = ownProperty(object, `$${name}`);
  if (value === undefined) return;
  propertiesOf(object)[hiddenSlotKey(object.pyType.slotNames.lastIndexOf(name))] = value;
  delete propertiesOf(object)[`$${name}`];
}

/** `object.__class__ = type`, once the layouts are known to agree. */
export function changeClass(object: PyObject, type: PyType): void {
  const old = object.pyType;
  if (object instanceof PyType) {
    object.pyType = type;
    state.classVersion++;
    return object.clearEntries();
  }
  const fits = (key: string): boolean => {
    const entry = type.entry(key.slice(1));
    if (entry.isInline || entry.isInlineSlot) entry.use();
    return entry.isInline || entry.isInlineSlot;
  };
  if (object.dict === undefined && old.slotNames.join() === type.slotNames.join() && ownKeys(object).every(fits)) {
    return attachDict(object, type, undefined);
  }
  const slots = old.slotNames.map((name, index) => [name, readSlot(object, name, index)] as const);
  slots.forEach(([name], index) => writeSlot(object, name, index, undefined));
  const dict = old.hasDict && old.inlinesAttributes ? instanceDict(object) : object.dict;
  removeMirror(object);
  attachDict(object, type, dict);
  for (const [name, value] of slots) writeSlot(object, name, type.slotNames.lastIndexOf(name), value);
}

/**
 * Restores the rule after a change to `type` has taken precedence over attributes that its instances
 * may hold as properties. No list of instances is kept for so rare an event, so the heap is searched.
 */
export function withdrawProperties(type: PyType, entries: readonly AttributeEntry[]): void {
  forEachReachable((object) => {
    if (object.pyType !== type) return;
    for (const { name, key, isInlineSlot } of entries) {
      if (isInlineSlot) hideSlot(object, name);
      else if (Object.hasOwn(object, key)) {
        instanceDict(object);
        type.entry(name).isUnmirrored = true;
        delete propertiesOf(object)[key];
      }
    }
  });
}

/** Restores the rule after a change to `type` has given precedence back to what its instances' dicts hold. */
export function restoreProperties(type: PyType, names: readonly string[]): void {
  forEachReachable((object) => {
    if (object.pyType !== type || object.dict?.namespace?.instance !== object) return;
    for (const name of names) mirrorAttribute(object, name, object.dict.get(name));
  });
}

/** Whether the slot numbered `index` is the one that the property `$name` may hold. */
const isForemost = (object: PyObject, name: string, index: number): boolean =>
  object.pyType.slotNames.lastIndexOf(name) === index;

function readSlot(object: PyObject, name: string, index: number): PyValue | undefined {
  const visible = isForemost(object, name, index) ? ownProperty(object, object.pyType.entry(name).key) : undefined;
  return visible ?? propertiesOf(object)[hiddenSlotKey(index)];
}

function writeSlot(object: PyObject, name: string, index: number, value: PyValue | undefined): void {
  const entry = object.pyType.entry(name);
  const properties = propertiesOf(object);
  if (entry.isInlineSlot && isForemost(object, name, index)) {
    setProperty(object, entry, value);
    if (value !== undefined) return;
  }
  properties[hiddenSlotKey(index)] = value;
}

/** The descriptor for one name in `__slots__`. `owner.slotNames` must hold the name already. */
export function slotDescriptor(owner: PyType, name: string): PyMember {
  const indexIn = (self: PyValue): number =>
    (self as PyObject).pyType.slotNames.lastIndexOf(name, owner.slotNames.length - 1);
  const get = (self: PyValue): PyValue | undefined => readSlot(self as PyObject, name, indexIn(self));
  const member = new PyMember(name, owner, undefined, get, (self, value) => {
    if (value === undefined && get(self) === undefined) throw attributeError(name);
    writeSlot(self as PyObject, name, indexIn(self), value);
  });
  member.isSlot = true;
  return member;
}

// What a class remembers about one attribute name, and the properties through which compiled code
// uses that. For a name `x`, the prototype of a class's instances may hold:
//
//   $x    a class attribute that needs no binding (an instance's own `$x` hides it)
//   m$x   a function to call with the instance first, in place of a bound method
//   g$x   what to call with the instance to read any other class attribute, such as a property's getter
//   s$x   true, if assigning the instance's own `$x` is all that a store has to do
//
// Each is set when the general path has given that answer, and cleared when the class changes.
import {
  bind,
  failLookup,
  getAttribute,
  isDataDescriptor,
  overridesInstance,
  readsAsClass,
  readsPlainly,
  setAttribute,
  writesPlainly,
} from './attributes.ts';
import { functionType, moduleType, propertyType, strType, typeOf } from './core-types.ts';
import { PyMember, PyMethodDescriptor, type PyProperty } from './descriptors.ts';
import { dialect } from './dialect.ts';
import { PyFunction } from './function.ts';
import { getOwnAttribute, restoreProperties, withdrawProperties } from './instance-storage.ts';
import { namespaceOf } from './namespace.ts';
import { PyObject, type PyValue } from './object.ts';
import type { Slots } from './slots.ts';
import { state } from './state.ts';
import type { PyType } from './type.ts';

/** Whether a value is no descriptor, and cannot become one. */
const isInert = (value: PyValue): boolean =>
  typeof value !== 'object' || (!value.pyType.isHeap && value.pyType.slots.__get__ === undefined);

export class AttributeEntry {
  /** The first value of the name along the MRO. */
  readonly found: PyValue | undefined = undefined;
  readonly key: string;
  /** Whether an instance's dict may show this name as the property `key`. */
  readonly isInline: boolean;
  /** Whether the name is in `__slots__`, and the slot may be kept as the property `key`. */
  readonly isInlineSlot: boolean;
  /** Whether some instance may have the property `key`. */
  isUsed = false;
  /** Whether some instance's dict may hold the name with no property to show it. */
  isUnmirrored = false;
  isReadCached = false;
  isStoreCached = false;
  /** The `classVersion` at which the metaclass was last seen to have no descriptor that comes before `found`. */
  prevailsAt = -1;
  /** The keys set on the prototype. */
  readonly cachedKeys: string[] = [];

  constructor(
    readonly type: PyType,
    readonly name: string,
    readonly isKept: boolean,
  ) {
    for (const owner of type.mro) if ((this.found = owner.members.get(name)) !== undefined) break;
    const { found } = this;
    this.key = `$${name}`;
    const isSlot = type.slotNames.includes(name);
    const isPlain = isKept && readsPlainly(type) && type.inlinesAttributes;
    this.isInline = isPlain && type.hasDict && !isSlot && !overridesInstance(found);
    this.isInlineSlot =
      isPlain &&
      isSlot &&
      found instanceof PyMember &&
      found.isSlot &&
      found.name === name &&
      found.owner.slotNames.lastIndexOf(name) === type.slotNames.lastIndexOf(name) &&
      type.isSubtypeOf(found.owner);
  }

  cache(prefix: string, value: unknown): void {
    const key = prefix + this.key;
    this.cachedKeys.push(key);
    this.type.setCached(key, value);
  }
}

/** Forgets what `type` knows of `name`, or of every name. */
export function dropAttributeEntries(type: PyType, name: string | undefined): void {
  const entries = type.attributeEntries;
  if (entries.size === 0) return;
  const dropped = name === undefined ? [...entries.values()] : [entries.get(name)];
  const withdrawn: AttributeEntry[] = [];
  const restored: string[] = [];
  for (const entry of dropped) {
    if (entry === undefined) continue;
    entries.delete(entry.name);
    for (const key of entry.cachedKeys) type.setCached(key, undefined);
    const successor = type.entry(entry.name);
    // A class attribute that keeps changing, such as a counter, is not worth a place on the prototype.
    successor.isReadCached =
      name !== undefined && entry.isReadCached && successor.found !== undefined && isInert(successor.found);
    if (entry.isUnmirrored && successor.isInline) restored.push(entry.name);
    else successor.isUnmirrored = entry.isUnmirrored;
    if (!entry.isUsed) continue;
    if (successor.isInline === entry.isInline && successor.isInlineSlot === entry.isInlineSlot) successor.isUsed = true;
    else withdrawn.push(entry);
  }
  if (withdrawn.length > 0) withdrawProperties(type, withdrawn);
  if (restored.length > 0) restoreProperties(type, restored);
}

/** Makes every Python class forget the attributes that `isStale` picks. It visits them all, so it is for rare events. */
export function dropEntriesEverywhere(isStale: (found: PyObject) => boolean): void {
  const types = new Set([...state.interpreter.subclasses.values()].flat());
  for (const type of types) {
    for (const subclass of type.subclasses) types.add(subclass);
    const stale = [...type.attributeEntries.values()].filter(
      ({ found }) => typeof found === 'object' && isStale(found),
    );
    for (const { name } of stale) dropAttributeEntries(type, name);
  }
}

/** The slots that make an object a descriptor, and decide what it takes precedence over. */
const DESCRIPTOR_SLOTS = ['__get__', '__set__', '__delete__'] as const;

/** Whether instances of two classes, or of one class at two times, are the same kind of descriptor. */
export function isSameDescriptorKind(a: Slots, b: Slots): boolean {
  return DESCRIPTOR_SLOTS.every((name) => (a[name] === undefined) === (b[name] === undefined));
}

class DescriptorReader extends PyObject {
  constructor(
    private readonly attribute: PyObject,
    private readonly owner: PyType,
  ) {
    super();
  }

  override call1(instance: PyValue): PyValue {
    return bind(this.attribute, instance, this.owner);
  }
}

export function cacheRead(entry: AttributeEntry): void {
  const { type, found } = entry;
  entry.isReadCached = true;
  if (found === undefined || !entry.isKept || !readsPlainly(type)) return;
  const mayCall = type.slots.__getattr__ === undefined;
  if (overridesInstance(found)) {
    const getter = typeOf(found) === propertyType ? (found as PyProperty).getter : undefined;
    if (mayCall)
      entry.cache('g', getter instanceof PyFunction ? getter : new DescriptorReader(found as PyObject, type));
    return;
  }
  // Anything else yields to the instance's own attribute, which compiled code must be able to see.
  if (type.hasDict && !entry.isInline) return;
  if (isInert(found)) return entry.cache('', found);
  if (mayCall) entry.cache('g', new DescriptorReader(found as PyObject, type));
  if (found instanceof PyFunction) entry.cache('m', found);
  else if (found instanceof PyMethodDescriptor && type.isSubtypeOf(found.owner))
    entry.cache('m', found.native.methodFor(type === strType));
}

function loadFromClass(type: PyType, name: string): PyValue {
  const entry = type.entry(name);
  const { found } = entry;
  if (found === undefined) return getAttribute(type, name);
  const metatype = type.pyType;
  if (entry.prevailsAt !== state.classVersion) {
    if (isDataDescriptor(metatype.lookup(name))) return getAttribute(type, name);
    entry.prevailsAt = state.classVersion;
  }
  if (typeof found !== 'object' || (found.pyType === functionType && !dialect.hasUnboundMethods)) return found;
  const { __get__ } = found.pyType.slots;
  if (__get__ === undefined) return found;
  return metatype.slots.__getattr__ === undefined ? __get__(found, undefined, type) : getAttribute(type, name);
}

function loadFromModule(module: PyObject, name: string): PyValue {
  const value = moduleType.lookup(name) === undefined ? module.dict!.get(name) : undefined;
  if (value === undefined) return getAttribute(module, name);
  namespaceOf(module.dict!).mirrorOnModule(module, name, value);
  return value;
}

/** `object.name` for compiled code whose inline test has missed. It fills the caches for the next time. */
export function loadAttribute(object: PyValue, name: string): PyValue {
  const type = typeOf(object);
  if (readsPlainly(type)) {
    const entry = type.entry(name);
    if (!entry.isReadCached) cacheRead(entry);
    if (type.slots.__getattr__ !== undefined) return getAttribute(object, name);
    const { found } = entry;
    const own = type.hasDict && !overridesInstance(found) ? getOwnAttribute(object as PyObject, entry) : undefined;
    return own ?? (found === undefined ? failLookup(object, name) : bind(found, object, type));
  }
  if (readsAsClass(type)) return loadFromClass(object as PyType, name);
  return type === moduleType ? loadFromModule(object as PyObject, name) : getAttribute(object, name);
}

/** `loadAttribute`, for code that has read `object.g$name`. It is small, so that the engine inlines it. */
export function readAttribute(object: PyValue, name: string, reader: PyObject | undefined): PyValue {
  return reader === undefined ? loadAttribute(object, name) : reader.call1(object);
}

/** `object.name = value` for compiled code whose inline test has missed. */
export function storeAttribute(object: PyValue, name: string, value: PyValue): void {
  const type = typeOf(object);
  if (writesPlainly(type)) {
    const entry = type.entry(name);
    const { found } = entry;
    if (!entry.isStoreCached && (entry.isInlineSlot || (entry.isInline && !isDataDescriptor(found)))) {
      entry.isStoreCached = entry.isUsed = true;
      entry.cache('s', true);
    }
  }
  setAttribute(object, name, value);
}

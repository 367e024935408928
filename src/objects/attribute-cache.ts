// What a class remembers about one attribute name, and the properties through which compiled code
// uses that. For a name `x`, the prototype of a class's instances may hold:
//
//   $x    a class attribute that needs no binding (an instance's own `$x` hides it)
//   m$x   a function to call with the instance first, in place of a bound method, while no instance may hide it
//   g$x   what to call with the instance to read any other class attribute, such as a property's getter
//   s$x   true, if assigning the instance's own `$x` is all that a store has to do
//
// For `__call__` it holds the entries `call0` and so on.
//
// Each is set when the general path has given that answer, and cleared when the class changes.
import {
  askForAttribute,
  attributeOrNothing,
  bind,
  failLookup,
  isDataDescriptor,
  readsPlainly,
  typeGetAttribute,
} from './attributes.ts';
import {
  classMethodType,
  functionType,
  methodDescriptorType,
  moduleType,
  objectType,
  slotWrapperType,
  staticMethodType,
  strType,
  typeOf,
} from './core-types.ts';
import { PyMember, PyMethodDescriptor, PySlotWrapper, type PyClassMethod, type PyStaticMethod } from './descriptors.ts';
import { dialect } from './dialect.ts';
import { PyFunction } from './function.ts';
import { restoreProperties, withdrawProperties } from './instance-storage.ts';
import { namespaceOf } from './namespace.ts';
import { ENTRY_NAMES, None, PyObject, type PyValue } from './object.ts';
import { readerOf } from './readers.ts';
import type { Slots } from './slots.ts';
import { state } from './state.ts';
import { HAS_FALLBACK, READS_AS_CLASS, READS_AS_MODULE, READS_PLAINLY, WRITES_PLAINLY, traitsOf } from './traits.ts';
import { heapClasses, type PyType } from './type.ts';

/** Whether a value is no descriptor. If its class makes it one, every entry that holds it is dropped. */
const isInert = (value: PyValue): boolean => typeof value !== 'object' || value.pyType.slots.__get__ === undefined;

export class AttributeEntry {
  /** The first value of the name along the MRO. */
  readonly found: PyValue | undefined = undefined;
  /** Whether `found` takes over stores. */
  readonly isData: boolean;
  /** Whether instances have dicts, and what one holds is read before `found`. */
  readonly yieldsToInstance: boolean;
  /** Whether `found` is a descriptor. */
  readonly needsBinding: boolean;
  readonly key: string;
  /** Whether an instance's dict may show this name as the property `key`. */
  readonly isInline: boolean;
  /** Whether the name is in `__slots__`, and the slot may be kept as the property `key`. */
  readonly isInlineSlot: boolean;
  /** Whether some instance may have the property `key`. Set it with `use`. */
  isUsed = false;
  /** Whether some instance's dict may hold the name with no property to show it. */
  isUnmirrored = false;
  isReadCached = false;
  isStoreCached = false;
  /** See `setProperty` in instance-storage.ts. */
  storeCount = 0;
  /** The `classVersion` at which the next four were worked out. */
  classReadAt = -1;
  /** What reading the name from the class itself gives, if that is always the same object. */
  fromClass: PyValue | undefined = undefined;
  /** The Python function that it binds to the class, if it is a class method. */
  classMethod: PyObject | undefined = undefined;
  /** What reads it from the class itself, if the metaclass has the answer. */
  metaReader: PyObject | undefined = undefined;
  /** Whether reading it from the class itself involves the metaclass. */
  isMetatypes = false;
  private knownReader: PyObject | undefined = undefined;
  /** The keys set on the prototype. */
  private cachedKeys: string[] | undefined = undefined;

  constructor(
    readonly type: PyType,
    readonly name: string,
    readonly isKept: boolean,
  ) {
    const { mro } = type;
    let found: PyValue | undefined;
    for (let i = 0; found === undefined && i < mro.length; i++) found = mro[i]!.members.get(name);
    this.found = found;
    this.isData = isDataDescriptor(found);
    this.needsBinding = found !== undefined && !isInert(found);
    this.yieldsToInstance = type.hasDict && !(this.isData && this.needsBinding);
    this.key = `$${name}`;
    const isSlot = type.slotNames.length > 0 && type.slotNames.includes(name);
    const isPlain = isKept && readsPlainly(type) && type.inlinesAttributes;
    this.isInline = isPlain && this.yieldsToInstance && !isSlot;
    this.isInlineSlot =
      isPlain &&
      isSlot &&
      found instanceof PyMember &&
      found.isSlot &&
      found.name === name &&
      found.owner.slotNames.lastIndexOf(name) === type.slotNames.lastIndexOf(name) &&
      type.isSubtypeOf(found.owner);
  }

  /** For a descriptor. */
  get reader(): PyObject {
    return (this.knownReader ??= readerOf(this.found as PyObject, this.type));
  }

  /** Says that an instance is about to get the property `key`. */
  use(): void {
    if (this.isUsed) return;
    this.isUsed = true;
    if (this.cachedKeys?.includes(`m${this.key}`)) this.type.setCached(`m${this.key}`, undefined);
  }

  cache(key: string, value: unknown): void {
    (this.cachedKeys ??= []).push(key);
    this.type.setCached(key, value);
  }

  uncache(): void {
    this.classReadAt = -1;
    for (const key of this.cachedKeys ?? [])
      this.type.setCached(key, key.includes('$') ? undefined : this.type.layout.prototype[key]);
  }
}

/** Forgets what `type` knows of `name`, or of every name. Gives whether it knew anything. */
export function dropAttributeEntries(type: PyType, name: string | undefined): boolean {
  const entries = type.attributeEntries;
  if (name === undefined ? entries.size === 0 : !entries.has(name)) return false;
  const dropped = name === undefined ? [...entries.values()] : [entries.get(name)!];
  const withdrawn: AttributeEntry[] = [];
  const restored: string[] = [];
  for (const entry of dropped) {
    entries.delete(entry.name);
    type.recentEntry = undefined;
    entry.uncache();
    const successor = type.entry(entry.name);
    // A class attribute that keeps changing, such as a counter, is not worth a place on the prototype.
    successor.isReadCached =
      name !== undefined && entry.isReadCached && successor.found !== undefined && !successor.needsBinding;
    if (entry.isUnmirrored && successor.isInline) restored.push(entry.name);
    else successor.isUnmirrored = entry.isUnmirrored;
    if (!entry.isUsed) continue;
    if (successor.isInline === entry.isInline && successor.isInlineSlot === entry.isInlineSlot) successor.use();
    else withdrawn.push(entry);
  }
  if (withdrawn.length > 0) withdrawProperties(type, withdrawn);
  if (restored.length > 0) restoreProperties(type, restored);
  return true;
}

/** Makes every Python class forget the attributes that `isStale` picks. It visits them all, so it is for rare events. */
export function dropEntriesEverywhere(isStale: (found: PyObject) => boolean): void {
  state.classVersion++;
  for (const type of heapClasses()) {
    const stale = [...type.attributeEntries.values()].filter(
      ({ found }) => typeof found === 'object' && isStale(found),
    );
    for (const { name } of stale) dropAttributeEntries(type, name);
    if (stale.length > 0) type.clearEntries();
  }
}

/** The slots that make an object a descriptor, and decide what it takes precedence over. */
const DESCRIPTOR_SLOTS = ['__get__', '__set__', '__delete__'] as const;

/** Whether instances of two classes, or of one class at two times, are the same kind of descriptor. */
export function isSameDescriptorKind(a: Slots, b: Slots): boolean {
  return DESCRIPTOR_SLOTS.every((name) => (a[name] === undefined) === (b[name] === undefined));
}

/** The function to call with an instance of `type` first, in place of binding `found` and calling that. */
export function methodOf(found: PyValue | undefined, type: PyType): PyObject | undefined {
  if (found instanceof PyFunction) return found;
  if (found instanceof PyMethodDescriptor && type.isSubtypeOf(found.owner)) return found.native.methodFor(false);
  return found instanceof PySlotWrapper && type.isSubtypeOf(found.owner) ? found : undefined;
}

/** What a static method holds, if that may be remembered. None is what it holds before `__init__` has run. */
export function staticCallableOf(found: PyValue | undefined): PyValue | undefined {
  if (typeof found !== 'object' || found.pyType !== staticMethodType) return undefined;
  const { isPrivate, callable } = found as PyStaticMethod;
  return isPrivate && callable !== None ? callable : undefined;
}

function cacheOneRead(entry: AttributeEntry): void {
  const { type, found, key } = entry;
  entry.isReadCached = true;
  if (found === undefined || !entry.isKept || !readsPlainly(type)) return;
  // What yields to an instance's own attribute can be cached only if compiled code would see that attribute.
  if (entry.yieldsToInstance && !entry.isInline) return;
  if (!entry.needsBinding) return entry.cache(key, found);
  if (entry.name === '__class__' && found === objectType.lookup('__class__')) return entry.cache(key, type);
  const unwrapped = staticCallableOf(found);
  if (unwrapped !== undefined) return entry.cache(key, unwrapped);
  const method = methodOf(found, type);
  // Any other descriptor may raise an AttributeError, which `__getattr__` would have to hear of.
  if (method !== undefined || type.slots.__getattr__ === undefined) entry.cache(`g${key}`, entry.reader);
  if (method === undefined || entry.isUsed) return;
  // Only primitive strings come to str's prototype for their methods, so those need no unwrapping.
  entry.cache(
    `m${key}`,
    type === strType && found instanceof PyMethodDescriptor ? found.native.methodFor(true) : method,
  );
}

export function cacheRead(entry: AttributeEntry): void {
  const { type } = entry;
  if (type.isHeap || !(entry.found instanceof PyMethodDescriptor)) return cacheOneRead(entry);
  // The runtime's optimised code is thrown away each time a built-in prototype changes, so one change serves all methods.
  for (const name of type.members.keyArray() as string[]) {
    const other = type.members.get(name) instanceof PyMethodDescriptor ? type.entry(name) : undefined;
    if (other?.isReadCached === false) cacheOneRead(other);
  }
  if (!entry.isReadCached) cacheOneRead(entry);
}

/** Gives the instances of a class whose `__call__` is a Python function a direct entry. */
export function cacheCall(entry: AttributeEntry, arity: number): void {
  const { found: method, type } = entry;
  if (!(method instanceof PyFunction) || !entry.isKept || type.layout !== PyObject || arity > 3) return;
  const name = ENTRY_NAMES[arity]!;
  if (type.Instance.prototype[name] !== PyObject.prototype[name]) return;
  const entries = [
    function (this: PyObject): PyValue {
      return method.call1(this);
    },
    function (this: PyObject, a: PyValue): PyValue {
      return method.call2(this, a);
    },
    function (this: PyObject, a: PyValue, b: PyValue): PyValue {
      return method.call3(this, a, b);
    },
    function (this: PyObject, a: PyValue, b: PyValue, c: PyValue): PyValue {
      return method.call4(this, a, b, c);
    },
  ];
  entry.cache(name, entries[arity]);
}

function workOutClassRead(entry: AttributeEntry): void {
  const { type, found } = entry;
  const onMetatype = type.pyType.entry(entry.name);
  const isMetatypes = onMetatype.found !== undefined && (found === undefined || !onMetatype.yieldsToInstance);
  entry.classReadAt = state.classVersion;
  entry.isMetatypes = isMetatypes;
  entry.metaReader = isMetatypes && onMetatype.needsBinding ? onMetatype.reader : undefined;
  entry.fromClass = entry.classMethod = undefined;
  if (isMetatypes || found === undefined) return;
  const kind = typeOf(found);
  if (!entry.needsBinding || kind === slotWrapperType || kind === methodDescriptorType) entry.fromClass = found;
  else if (kind === functionType && !dialect.hasUnboundMethods) entry.fromClass = found;
  else if (kind !== classMethodType) entry.fromClass = staticCallableOf(found);
  else if ((found as PyClassMethod).callable instanceof PyFunction)
    entry.classMethod = (found as PyClassMethod).callable as PyFunction;
}

/** What `object`, if it is a class that is read as usual, knows of `name`. It holds until `classReadAt` is out of date. */
export function classEntryOf(object: PyValue, name: string): AttributeEntry | undefined {
  if (!(traitsOf(typeOf(object)) & READS_AS_CLASS) || state.trace !== undefined) return undefined;
  const entry = (object as PyType).entry(name);
  if (entry.classReadAt !== state.classVersion) workOutClassRead(entry);
  return entry.isKept ? entry : undefined;
}

function recallFromClass(type: PyType, metatype: PyType, name: string): PyValue | undefined {
  const entry = type.entry(name);
  if (entry.classReadAt !== state.classVersion) workOutClassRead(entry);
  if (entry.fromClass !== undefined) return entry.fromClass;
  if (metatype.traits & HAS_FALLBACK) return askForAttribute(type, metatype, name);
  if (!entry.isMetatypes) return entry.found === undefined ? undefined : bind(entry.found, undefined, type);
  return entry.metaReader === undefined ? typeGetAttribute(type, name) : entry.metaReader.call1(type);
}

function recallFromInstance(object: PyValue, type: PyType, entry: AttributeEntry): PyValue | undefined {
  if (entry.yieldsToInstance) {
    const { dict } = object as PyObject;
    // A class attribute that is cached under the same key is what the rest of this function would give.
    const own =
      dict !== undefined ? dict.get(entry.name) : entry.isUsed ? propertyOf(object as PyObject, entry) : undefined;
    if (own !== undefined) return own;
  } else if (entry.isInlineSlot) {
    const value = propertyOf(object as PyObject, entry);
    if (value !== undefined) return value;
  }
  if (!entry.needsBinding && entry.found !== undefined) return entry.found;
  if (type.traits & HAS_FALLBACK) return askForAttribute(object, type, entry.name);
  return entry.needsBinding ? entry.reader.call1(object) : undefined;
}

const propertyOf = (object: PyObject, { key }: AttributeEntry): PyValue | undefined =>
  (object as unknown as Record<string, PyValue | undefined>)[key];

/** What `askForAttribute` would give. */
export function recallAttribute(object: PyValue, type: PyType, name: string): PyValue | undefined {
  const traits = traitsOf(type);
  if (traits & READS_PLAINLY) return recallFromInstance(object, type, type.entry(name));
  return traits & READS_AS_CLASS ? recallFromClass(object as PyType, type, name) : askForAttribute(object, type, name);
}

function loadFromModule(module: PyObject, name: string): PyValue | undefined {
  const value = moduleType.lookup(name) === undefined ? module.dict!.get(name) : undefined;
  if (value === undefined) return attributeOrNothing(module, name);
  namespaceOf(module.dict!).mirrorOnModule(module, name, value);
  return value;
}

/** `object.name` for compiled code whose inline test has missed, or `undefined`. It fills the caches for the next time. */
export function seekAttribute(object: PyValue, name: string): PyValue | undefined {
  const type = typeOf(object);
  const traits = traitsOf(type);
  if (traits & READS_AS_CLASS && state.trace === undefined) return recallFromClass(object as PyType, type, name);
  if (!(traits & READS_PLAINLY))
    return traits & READS_AS_MODULE ? loadFromModule(object as PyObject, name) : askForAttribute(object, type, name);
  const entry = type.entry(name);
  if (!entry.isReadCached) cacheRead(entry);
  return recallFromInstance(object, type, entry);
}

/** `object.name` for code that runs once, which is not worth a change to a prototype. */
export function loadAttribute(object: PyValue, name: string): PyValue {
  const type = typeOf(object);
  const isQuiet = state.trace === undefined || traitsOf(type) & READS_PLAINLY;
  return (
    (isQuiet ? recallAttribute(object, type, name) : askForAttribute(object, type, name)) ?? failLookup(object, name)
  );
}

/** `object.name` for code that has read `object.g$name`. It is small, so that the engine inlines it. */
export function readAttribute(object: PyValue, name: string, reader: PyObject | undefined): PyValue {
  return reader === undefined ? (seekAttribute(object, name) ?? failLookup(object, name)) : reader.call1(object);
}

/**
 * `object.name = value` for compiled code whose inline test has missed. True leaves the store of the property
 * to that code, since the engine gives an object a better shape for a store by name than for one by key.
 */
export function storeAttribute(object: PyValue, name: string, value: PyValue): boolean {
  const type = typeOf(object);
  if (traitsOf(type) & WRITES_PLAINLY && state.trace === undefined) {
    const entry = type.entry(name);
    if (entry.isInlineSlot || (entry.isInline && !entry.isData)) {
      if (!entry.isStoreCached) {
        entry.isStoreCached = true;
        entry.use();
        entry.cache(`s${entry.key}`, true);
      }
      const { dict } = object as PyObject;
      if (dict === undefined || entry.isInlineSlot) return true;
      dict.setName(name, value);
      return false;
    }
  }
  type.slots.__setattr__!(object, name, value);
  return false;
}

// Classic classes. One is a PyType whose MRO is depth-first, so its instances use the same storage and
// caches as any others; only `type()` calls them `instance`. Their special methods are looked up on the
// instance at each use, by the slots in classic-slots.ts.
import { forEachDescendant } from '../../builtins/classes/hierarchy.ts';
import { addressOf } from '../../builtins/classes/identity.ts';
import {
  asText,
  attempt,
  attributeError,
  AttributeErrorType,
  bind,
  builtinType,
  call,
  changeClass,
  construct,
  dropAttributeEntries,
  emptySlots,
  extendType,
  findAttribute,
  getOwnAttribute,
  instanceDict,
  instantiate,
  isCallable,
  isDataDescriptor,
  lookupSpecial,
  makeTuple,
  None,
  objectSetAttribute,
  objectType,
  peekFrame,
  PyDict,
  PyObject,
  PyTuple,
  PyType,
  setInstanceDict,
  setOwnAttribute,
  deleteOwnAttribute,
  state,
  typeError,
  typeName,
  typeOf,
  type PyValue,
  type Slots,
} from '../../objects/index.ts';
import { worded } from './layouts.ts';

/** Ends every classic MRO, where Python never sees it. It has the few attributes that all instances have. */
export const classicRoot = new PyType('instance', undefined, PyObject);

/** The slots that every classic class has. classic-slots.ts fills this in. */
export const instanceSlots: Slots = {};

/** The hooks that Python 2 takes from the class alone, or whose mere presence changes what an object is. */
const CLASS_SLOTS = ['__init__', '__getattr__', '__setattr__', '__delattr__', '__del__', '__index__'] as const;

export class ClassicClass extends PyType {
  /** Whether an instance may have `__coerce__`, which each operator would have to ask first. */
  mayCoerce = false;

  /** Messages name the type of an instance, not its class. */
  override get displayName(): string {
    return 'instance';
  }

  override relink(): void {
    const slots: Record<string, unknown> = Object.assign(emptySlots(), instanceSlots);
    const owners = this.mro.slice(0, -1);
    // Python 2 lets an instance's attribute hide a property here, which the shared path would not.
    if (owners.some(({ members }) => members.values.some(isDataDescriptor))) Object.assign(slots, DESCRIPTOR_BLIND);
    for (const name of CLASS_SLOTS)
      slots[name] = owners.find(({ ownSlots }) => ownSlots.has(name))?.ownSlots.get(name) ?? slots[name];
    this.slots = slots;
    this.slotsChanged();
    this.mayCoerce = slots.__getattr__ !== undefined || owners.some(({ members }) => members.has('__coerce__'));
    state.classVersion++;
    dropAttributeEntries(this, undefined);
  }

  override attributeChanged(name: string, value: PyValue | undefined): void {
    super.attributeChanged(name, value);
    if (name === '__coerce__' || isDataDescriptor(value)) this.inheritSlot();
  }

  protected override inheritSlot(): void {
    forEachDescendant(this, (type) => type.relink());
  }
}

export const isClassicInstance = (value: PyValue): value is PyObject & { pyType: ClassicClass } =>
  typeof value === 'object' && value.pyType instanceof ClassicClass;

function ownOrInherited(self: PyValue, name: string): PyValue | undefined {
  const type = typeOf(self);
  const entry = type.entry(name);
  const own = name === '__class__' || name === '__dict__' ? undefined : getOwnAttribute(self as PyObject, entry);
  state.trace?.({
    kind: 'read',
    object: self,
    name,
    source: own !== undefined ? 'instance' : entry.found === undefined ? 'nowhere' : 'class',
  });
  return own ?? (entry.found === undefined ? undefined : bind(entry.found, self, type));
}

export function missingAttribute(self: PyValue, name: string): never {
  throw worded(attributeError(`${typeOf(self).name} instance has no attribute '${name}'`));
}

function storeOnInstance(self: PyValue, name: string, value?: PyValue): void {
  const entry = typeOf(self).entry(name);
  if (name === '__class__' || name === '__dict__') objectSetAttribute(self, name, value);
  else if (value !== undefined) setOwnAttribute(self as PyObject, entry, value);
  else if (!deleteOwnAttribute(self as PyObject, entry)) missingAttribute(self, name);
}

const DESCRIPTOR_BLIND: Slots = {
  __getattribute__: ownOrInherited,
  __setattr__: storeOnInstance,
  __delattr__: storeOnInstance,
};

/** A special method, bound: from the instance if it is classic, and otherwise from the type. */
export function findSpecial(value: PyValue, name: string): PyValue | undefined {
  if (!isClassicInstance(value)) return lookupSpecial(value, name);
  const { __getattr__ } = value.pyType.slots;
  return ownOrInherited(value, name) ?? (__getattr__ && attempt(() => __getattr__(value, name), AttributeErrorType));
}

function depthFirst(type: PyType): PyType[] {
  return [...new Set([type, ...type.bases.flatMap((base) => base.mro.slice(0, -1))]), classicRoot];
}

function setBases(type: ClassicClass, bases: readonly PyType[]): void {
  type.unregister();
  type.bases = bases;
  type.register();
  const reorder = (each: PyType): void => {
    if (each instanceof ClassicClass) each.mro = depthFirst(each);
    each.relink();
    each.subclasses.forEach(reorder);
  };
  reorder(type);
}

function makeClassicClass(name: PyValue, bases: PyValue, namespace: PyValue): PyValue {
  if (typeof name !== 'string') throw typeError('PyClass_New: name must be a string');
  if (!(namespace instanceof PyDict)) throw typeError('PyClass_New: dict must be a dictionary');
  if (!(bases instanceof PyTuple)) throw typeError('PyClass_New: bases must be a tuple');
  if (!namespace.has('__doc__')) namespace.set('__doc__', None);
  const module = peekFrame()?.function.globals.get('__name__');
  if (!namespace.has('__module__') && module !== undefined) namespace.set('__module__', module);
  const stranger = bases.items.find((base) => !(base instanceof ClassicClass));
  if (stranger !== undefined) {
    if (!isCallable(typeOf(stranger))) throw typeError('PyClass_New: base must be a class');
    return call(visibleTypeOf(stranger), name, bases, namespace);
  }
  const type = new ClassicClass(name, objectType, PyObject);
  type.bases = [];
  type.hasDict = type.isWeaklyReferenceable = true;
  // A dict can be the namespace of only one thing.
  type.adoptNamespace(
    namespace.namespace?.owner === undefined && namespace.namespace?.instance === undefined
      ? namespace
      : namespace.copy(),
  );
  setBases(type, bases.items as PyType[]);
  state.trace?.({ kind: 'class', type });
  return type;
}

function classAttribute(type: ClassicClass, name: string): PyValue {
  if (name === '__dict__') return type.members;
  if (name === '__bases__') return makeTuple(type.bases);
  if (name === '__name__') return type.name;
  const found = type.lookup(name);
  state.trace?.({ kind: 'read', object: type, name, source: found === undefined ? 'nowhere' : 'class' });
  if (found !== undefined && found !== classicRoot.members.get(name)) return bind(found, undefined, type);
  throw worded(attributeError(`class ${type.name} has no attribute '${name}'`));
}

function setClassAttribute(type: ClassicClass, name: string, value?: PyValue): void {
  if (name === '__name__') {
    if (typeof value !== 'string') throw typeError('__name__ must be a string object');
    type.name = type.qualifiedName = value;
  } else if (name === '__bases__') {
    if (!(value instanceof PyTuple)) throw typeError('__bases__ must be a tuple object');
    if (!value.items.every((base) => base instanceof ClassicClass)) throw typeError('__bases__ items must be classes');
    if (value.items.some((base) => (base as PyType).isSubtypeOf(type)))
      throw typeError('a __bases__ item causes an inheritance cycle');
    setBases(type, value.items);
  } else if (name === '__dict__') {
    if (!(value instanceof PyDict)) throw typeError('__dict__ must be a dictionary object');
    const entries = value.copy();
    type.members.clear();
    entries.forEach((key, member) => type.members.set(key, member));
  } else if (value !== undefined) type.members.setName(name, value);
  else if (type.members.delete(name) === undefined)
    throw worded(attributeError(`class ${type.name} has no attribute '${name}'`));
}

export const dottedName = (type: PyType, unknown = '?.'): string => {
  const module = asText(type.lookup('__module__'));
  return `${module === undefined ? unknown : `${module}.`}${type.name}`;
};

export const classobjType = builtinType('classobj', ClassicClass, 'The type of classic classes.')
  .weaklyReferenceable()
  .construct('classobj(name, bases, dict)', (_, name, bases, namespace) => makeClassicClass(name, bases, namespace))
  .slot('__call__', construct)
  .slot('__getattribute__', classAttribute)
  .slot('__setattr__', setClassAttribute)
  .slot('__delattr__', setClassAttribute)
  .slot('__repr__', (type) => `<class ${dottedName(type)} at ${addressOf(type)}>`)
  .slot('__str__', (type) => dottedName(type, '')).type;

export const instanceType = builtinType(
  'instance',
  PyObject,
  'The type of the instances of classic classes.',
).construct('instance(cls, dict=None, /)', (_, type, dict) => {
  if (!(type instanceof ClassicClass)) throw typeError(`instance() argument 1 must be classobj, not ${typeName(type)}`);
  if (dict !== None && !(dict instanceof PyDict)) throw typeError('instance() second arg must be dictionary or None');
  const instance = instantiate(type, PyObject);
  if (dict instanceof PyDict) setInstanceDict(instance, dict);
  return instance;
}).type;

/** `type(value)`. */
export function visibleTypeOf(value: PyValue): PyType {
  const type = typeOf(value);
  return type instanceof ClassicClass ? instanceType : type;
}

/** `value.__class__`, or failing that its type. */
export const classOf = (value: PyValue): PyValue => findAttribute(value, '__class__') ?? typeOf(value);

extendType<PyObject>(classicRoot)
  .getter('__class__', typeOf, (self, type) => {
    if (!isClassicInstance(self))
      return typeOf(objectType.lookup('__class__')!).slots.__set__!(
        objectType.lookup('__class__')!,
        self,
        type ?? None,
      );
    if (!(type instanceof ClassicClass)) throw typeError('__class__ must be set to a class');
    changeClass(self, type);
  })
  .getter('__dict__', instanceDict, (self, dict) => {
    if (!(dict instanceof PyDict)) throw typeError('__dict__ must be set to a dictionary');
    setInstanceDict(self, dict);
  });

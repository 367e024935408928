// Declaring a built-in type. Each member is stated once, and a body is only its logic:
//
//   extendType<PyList>(listType)
//     .method('pop(index: ssize = -1, /)', 'Take out the item at index.', ({ items }, index) => ...)
//     .slot('__len__', ({ items }) => items.length);
//
// Slots take effect at once. The descriptors that Python sees are made when the type is first looked into.
import { objectType, typeName } from '../core-types.ts';
import {
  PyBuiltinFunction,
  PyClassMethodDescriptor,
  PyGetSet,
  PyMember,
  PyMethodDescriptor,
  PySlotWrapper,
  PyStaticMethod,
} from '../descriptors.ts';
import { PyDict } from '../dict.ts';
import { typeError } from '../errors.ts';
import { instanceDict, setInstanceDict } from '../instance-storage.ts';
import {
  MAX_FIXED_ARITY,
  None,
  type Entry,
  type Keywords,
  type PyIterator,
  type PyObject,
  type PyValue,
} from '../object.ts';
import {
  COMPARISONS,
  sequenceSlots,
  type Comparison,
  type SlotFunction,
  type SlotFunctions,
  type SlotName,
} from '../slots.ts';
import { unhashable } from '../special-methods.ts';
import { genericAliases } from '../protocols.ts';
import { interpreterLocal } from '../state.ts';
import { nativeType, PyType, type Layout } from '../type.ts';
import { NativeFunction } from './native-function.ts';
import type { Arguments } from './signature.ts';

type Getter<Self> = (self: Self) => PyValue | undefined;
/** `value` is `undefined` for `del`. */
type Setter<Self> = (self: Self, value: PyValue | undefined) => void;

const NO_ARGUMENTS: readonly PyValue[] = [];

/** The `__new__` that Python sees, which checks that the class it is given can have this layout. */
function visibleNew(owner: PyType): PyBuiltinFunction {
  const name = owner.displayName;
  const checked = (type: PyValue): PyType => {
    if (!(type instanceof PyType)) throw typeError(`${name}.__new__(X): X is not a type object (${typeName(type)})`);
    let native = type;
    while (native.isHeap) native = native.base!;
    if (native === owner) return type;
    const given = type.displayName;
    if (!type.isSubtypeOf(owner)) throw typeError(`${name}.__new__(${given}): ${given} is not a subtype of ${name}`);
    if (!hasConstructor(type)) refuseConstruction(type);
    if (native.slots.__new__ === owner.slots.__new__) return type;
    throw typeError(`${name}.__new__(${given}) is not safe, use ${native.displayName}.__new__()`);
  };
  class New extends NativeFunction {
    override invoke(_self: PyValue | undefined, args: readonly PyValue[], keywords: Keywords): PyValue {
      if (args.length === (keywords?.length ?? 0)) throw typeError(`${name}.__new__(): not enough arguments`);
      return owner.slots.__new__!(checked(args[0]!), args.slice(1), keywords);
    }

    override entry(count: number): Entry | undefined {
      if (count === 1) return (_, type) => owner.slots.__new__!(checked(type), NO_ARGUMENTS, undefined);
      return count === 2 ? (_, type, value) => owner.slots.__new__!(checked(type), [value], undefined) : undefined;
    }
  }
  return new PyBuiltinFunction(
    new New('__new__(*args, **kwargs)', 'Create and return a new object.', () => None, owner.name, true),
    owner,
  );
}

/** A static method that all interpreters share. Each has its own view of the two fields that Python can change. */
function sharedStaticMethod(callable: PyBuiltinFunction): PyStaticMethod {
  const method = new PyStaticMethod(callable);
  method.isPrivate = false;
  const own = interpreterLocal((): Record<string, unknown> => ({ callable, dict: undefined }));
  for (const field of ['callable', 'dict'])
    Object.defineProperty(method, field, {
      get: () => own()[field],
      set(value) {
        own()[field] = value;
      },
    });
  return method;
}

function refuseConstruction(type: PyType): never {
  throw typeError(`cannot create '${type.displayName}' instances`);
}

export function setDictAttribute(self: PyValue, value: PyValue | undefined): void {
  if (value === undefined) throw typeError('cannot delete __dict__');
  if (!(value instanceof PyDict)) throw typeError(`__dict__ must be set to a dictionary, not a '${typeName(value)}'`);
  setInstanceDict(self as PyObject, value);
}

export class TypeBuilder<Self> {
  constructor(
    readonly type: PyType,
    private readonly unwrap: ((self: PyValue) => Self) | undefined,
  ) {}

  doc(text: string): this {
    this.type.documentation = text;
    return this.lazily('__doc__', () => this.type.members.get('__doc__') ?? text);
  }

  /** Lets Python classes derive from this type. Its constructor must then use `instantiate`. */
  subclassable(): this {
    this.type.isSubclassable = true;
    return this;
  }

  weaklyReferenceable(): this {
    this.type.isWeaklyReferenceable = true;
    return this;
  }

  /** Gives instances a `__dict__`. */
  withDict(): this {
    this.type.hasDict = true;
    return this.lazily(
      '__dict__',
      () => new PyGetSet('__dict__', this.type, undefined, (self) => instanceDict(self as PyObject), setDictAttribute),
    );
  }

  /** `__new__`. The signature is named after the type, and the body receives the class to make. */
  construct<Text extends string>(signature: Text, body: (type: PyType, ...args: Arguments<Text>) => PyValue): this {
    const { type } = this;
    const native = new NativeFunction(signature, '', body, undefined, true);
    this.describeCall(native);
    this.slot('__new__', (wanted, args, keywords) => {
      if (
        wanted === type &&
        keywords === undefined &&
        args.length < MAX_FIXED_ARITY &&
        type.slots.__init__ === objectType.slots.__init__
      ) {
        type.setEntry(args.length, native.entry(args.length)?.bind(undefined, type));
      }
      // Keywords that only a subclass's `__init__` understands are left to it.
      const isForInit =
        keywords !== undefined && wanted.slots.__init__ !== type.slots.__init__ && !native.takesKeywords;
      return isForInit
        ? native.invoke(wanted, args.slice(0, -keywords.length), undefined)
        : native.invoke(wanted, args, keywords);
    });
    return this;
  }

  /** A `__new__` that ignores its arguments, for a type that is filled in by `__init__`. */
  allocate(make: (type: PyType) => PyValue): this {
    return this.slot('__new__', make);
  }

  /** `__init__`. The signature is named after the type. */
  init<Text extends string>(signature: Text, body: (self: Self, ...args: Arguments<Text>) => void): this {
    const native = new NativeFunction(signature, '', body, undefined, true, this.unwrap);
    this.describeCall(native);
    return this.rawSlot(
      '__init__',
      (self: PyValue, args: readonly PyValue[], keywords: Keywords) => void native.invoke(self, args, keywords),
    );
  }

  /** A short cut for calling exactly this type with `arity` arguments. It must agree with `__new__` and `__init__`. */
  directCall(arity: number, entry: Entry): this {
    this.type.setEntry(arity, entry);
    return this;
  }

  method<Text extends string>(
    signature: Text,
    doc: string,
    body: (self: Self, ...args: Arguments<Text>) => PyValue,
  ): this {
    const { type, unwrap } = this;
    return this.callable(
      signature,
      () => new PyMethodDescriptor(new NativeFunction(signature, doc, body, type.name, true, unwrap), type),
    );
  }

  classMethod<Text extends string>(
    signature: Text,
    doc: string,
    body: (type: PyType, ...args: Arguments<Text>) => PyValue,
  ): this {
    const { type } = this;
    return this.callable(
      signature,
      () => new PyClassMethodDescriptor(new NativeFunction(signature, doc, body, type.name, true), type),
    );
  }

  staticMethod<Text extends string>(signature: Text, doc: string, body: (...args: Arguments<Text>) => PyValue): this {
    const { type } = this;
    return this.callable(signature, () =>
      sharedStaticMethod(new PyBuiltinFunction(new NativeFunction(signature, doc, body, type.name, false), undefined)),
    );
  }

  /** A computed attribute: a `getset_descriptor`. */
  getter(name: string, get: Getter<Self>, set?: Setter<Self>, doc?: string): this {
    return this.lazily(
      name,
      () => new PyGetSet(name, this.type, doc, this.unwrapping(get), set && this.unwrapping(set)),
    );
  }

  /** A stored attribute: a `member_descriptor`. */
  member(name: string, get: Getter<Self>, set?: Setter<Self>, doc?: string): this {
    return this.lazily(
      name,
      () => new PyMember(name, this.type, doc, this.unwrapping(get), set && this.unwrapping(set)),
    );
  }

  /** A plain class attribute. It is shared by all interpreters, so it must be immutable. */
  constant(name: string, value: PyValue): this {
    return this.lazily(name, () => value);
  }

  slot<Name extends SlotName>(name: Name, slot: SlotFunctions<Self>[Name]): this {
    return this.rawSlot(name, name === '__new__' ? slot : this.unwrapping(slot as (self: Self) => unknown));
  }

  /** An operator that joins or repeats a sequence. It runs after the other operand has declined, and raises its own errors. */
  sequenceSlot(
    name: '__add__' | '__iadd__' | '__mul__' | '__rmul__' | '__imul__',
    slot: (self: Self, other: PyValue) => PyValue,
  ): this {
    this.slot(name, slot);
    sequenceSlots.add(this.type.slots[name]!);
    return this;
  }

  /** All six comparisons. Follow it with `__hash__` or `unhashable`. */
  compare(compare: (self: Self, other: PyValue, operator: Comparison) => PyValue): this {
    for (const operator of COMPARISONS) this.slot(`__${operator}__`, (self, other) => compare(self, other, operator));
    return this;
  }

  unhashable(): this {
    this.type.defineSlot('__hash__', unhashable);
    return this.constant('__hash__', None);
  }

  /** `__iter__` and `__next__`, for a layout that extends PyIterator. */
  iterator(): this {
    return this.rawSlot('__iter__', (self: PyValue) => self).rawSlot('__next__', (self: PyValue) =>
      (self as PyIterator).next(),
    );
  }

  /** `__class_getitem__`, so that `list[int]` works. */
  generic(): this {
    return this.classMethod('__class_getitem__(item, /)', 'Make a generic alias of this class.', (type, item) =>
      genericAliases.make!(type, item),
    );
  }

  /** A class attribute that is made when the type is first looked into. */
  lazily(name: string, make: () => PyValue): this {
    this.type.pendingMembers.push((dict) => dict.set(name, make()));
    return this;
  }

  private callable(signature: string, make: () => PyValue): this {
    this.type.pendingMembers.push((dict) => dict.set(signature.slice(0, signature.indexOf('(')), make()));
    return this;
  }

  private describeCall(native: NativeFunction): void {
    this.type.pendingMembers.push(() => (this.type.textSignature = native.textSignature(undefined)));
  }

  private rawSlot(name: SlotName, slot: unknown): this {
    const { type } = this;
    type.defineSlot(name, slot as SlotFunction);
    return this.lazily(name, () =>
      name === '__new__' ? visibleNew(type) : new PySlotWrapper(name, type, slot as SlotFunction),
    );
  }

  private unwrapping<Result, A, B>(body: (self: Self, a: A, b: B) => Result): (self: PyValue, a?: A, b?: B) => Result {
    const { unwrap } = this;
    return unwrap === undefined ? (body as (self: PyValue) => Result) : (self, a, b) => body(unwrap(self), a!, b!);
  }
}

/**
 * Declares members of a type that exists already. With `unwrap`, bodies receive what that makes of
 * the object, such as the exact str behind an instance of a subclass.
 */
export function extendType<Self>(type: PyType, unwrap?: (self: PyValue) => Self): TypeBuilder<Self> {
  return new TypeBuilder(type, unwrap);
}

/** Makes Python unable to call a type, until it is given a constructor. */
export function withoutConstructor(type: PyType): void {
  type.defineSlot('__new__', refuseConstruction);
}

export function hasConstructor(type: PyType): boolean {
  return type.slots.__new__ !== refuseConstruction;
}

/** Makes a type, named with its module unless that is `builtins`. Take `.type` at the end of the chain. */
export function builtinType<Self extends PyObject>(
  name: string,
  layout: Layout<Self>,
  doc?: string,
  base: PyType = objectType,
): TypeBuilder<Self> {
  const builder = new TypeBuilder<Self>(nativeType(name, base, layout), undefined);
  if (layout !== base.layout) withoutConstructor(builder.type);
  return doc === undefined ? builder.constant('__doc__', None) : builder.doc(doc);
}

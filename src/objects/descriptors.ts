// The layouts of methods and descriptors, and how each is called. Their `__get__` and all else
// that Python sees of them is declared under builtins/.
import { sliceOf } from './arrays.ts';
import { objectSetAttribute } from './attributes.ts';
import { callValue, callWithFirst } from './calls.ts';
import { hasType, typeName, typeOf } from './core-types.ts';
import type { NativeFunction } from './declare/native-function.ts';
import { typeError } from './errors.ts';
import { MAX_FIXED_ARITY, None, PyCallable, PyObject, type Entries, type Keywords, type PyValue } from './object.ts';
import type { SlotFunction, SlotName, SlotShape } from './slots.ts';
import { callSlot } from './special-methods.ts';
import type { PyType } from './type.ts';

/** A bound method. */
export class PyMethod extends PyObject {
  private readonly target: PyObject;

  constructor(
    readonly callable: PyValue,
    readonly self: PyValue,
  ) {
    super();
    this.target = typeof callable === 'object' ? callable : new Uncallable(callable);
  }

  override call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    return callWithFirst(this.target, this.self, args, keywords);
  }
  override call0(): PyValue {
    return this.target.call1(this.self);
  }
  override call1(a: PyValue): PyValue {
    return this.target.call2(this.self, a);
  }
  override call2(a: PyValue, b: PyValue): PyValue {
    return this.target.call3(this.self, a, b);
  }
  override call3(a: PyValue, b: PyValue, c: PyValue): PyValue {
    return this.target.call4(this.self, a, b, c);
  }
  override call4(a: PyValue, b: PyValue, c: PyValue, d: PyValue): PyValue {
    return this.target.call5(this.self, a, b, c, d);
  }
  override call5(a: PyValue, b: PyValue, c: PyValue, d: PyValue, e: PyValue): PyValue {
    return this.target.call6(this.self, a, b, c, d, e);
  }
}

/** Stands for a primitive at a call site, so that the error comes after the arguments are evaluated. */
export class Uncallable extends PyObject {
  constructor(readonly value: PyValue) {
    super();
  }

  override call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    return callValue(this.value, args, keywords);
  }
}

/** The entries of a bound native method. They pass `self` on to the unbound one. */
const BOUND_ENTRIES: Entries & ThisType<PyBuiltinFunction> = {
  call0() {
    return this.unbound!.call1(this.self!);
  },
  call1(a) {
    return this.unbound!.call2(this.self!, a);
  },
  call2(a, b) {
    return this.unbound!.call3(this.self!, a, b);
  },
  call3(a, b, c) {
    return this.unbound!.call4(this.self!, a, b, c);
  },
  call4(a, b, c, d) {
    return this.unbound!.call5(this.self!, a, b, c, d);
  },
  call5: PyObject.prototype.call5,
  call6: PyObject.prototype.call6,
};

/** A native function, or a native method bound to `self`. */
export class PyBuiltinFunction extends PyCallable {
  /** `__module__`, until Python assigns another. */
  module: PyValue = None;
  readonly unbound: PyObject | undefined;
  readonly intrinsic: number;

  /** `self` is `__self__`. The body receives it only if `native.takesSelf`. */
  constructor(
    readonly native: NativeFunction,
    readonly self: PyValue | undefined,
  ) {
    super(native.takesSelf ? BOUND_ENTRIES : undefined);
    this.unbound = native.takesSelf ? native.methodFor(false) : undefined;
    this.intrinsic = native.takesSelf ? 0 : native.intrinsic;
  }

  override call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    const { native } = this;
    if (keywords === undefined && !native.takesSelf && args.length <= MAX_FIXED_ARITY)
      this.setEntry(args.length, native.entry(args.length));
    return native.invoke(this.self, args, keywords);
  }
}

export function checkReceiver(name: string, owner: PyType, self: PyValue): void {
  if (hasType(self, owner)) return;
  throw typeError(
    `descriptor '${name}' for '${owner.displayName}' objects doesn't apply to a '${typeName(self)}' object`,
  );
}

/** A native method as its class holds it. */
export class PyMethodDescriptor extends PyObject {
  constructor(
    readonly native: NativeFunction,
    readonly owner: PyType,
  ) {
    super();
  }

  override call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    if (args.length === (keywords?.length ?? 0))
      throw typeError(`unbound method ${this.native.qualifiedName}() needs an argument`);
    checkReceiver(this.native.name, this.owner, args[0]!);
    return this.native.invoke(args[0], sliceOf(args, 1, args.length), keywords);
  }
  override call1(self: PyValue): PyValue {
    checkReceiver(this.native.name, this.owner, self);
    return this.native.methodFor(false).call1(self);
  }
  override call2(self: PyValue, a: PyValue): PyValue {
    checkReceiver(this.native.name, this.owner, self);
    return this.native.methodFor(false).call2(self, a);
  }
}

/** A native class method as its class holds it. */
export class PyClassMethodDescriptor extends PyObject {
  constructor(
    readonly native: NativeFunction,
    readonly owner: PyType,
  ) {
    super();
  }
}

type BinarySlot = (self: PyValue, other: PyValue) => PyValue;

/** A built-in type's slot, as Python sees it. */
export class PySlotWrapper extends PyObject {
  shape: SlotShape | undefined = undefined;

  constructor(
    readonly name: SlotName,
    readonly owner: PyType,
    readonly slot: SlotFunction,
  ) {
    super();
  }

  override call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    const { name, owner } = this;
    if (args.length === (keywords?.length ?? 0))
      throw typeError(`descriptor '${name}' of '${owner.displayName}' object needs an argument`);
    const self = args[0]!;
    if (!hasType(self, owner)) {
      throw typeError(
        `descriptor '${name}' requires a '${owner.displayName}' object but received a '${typeName(self)}'`,
      );
    }
    return callSlot(this, self, sliceOf(args, 1, args.length), keywords);
  }
  override call1(self: PyValue): PyValue {
    return hasType(self, this.owner) ? callSlot(this, self, [], undefined) : this.call([self]);
  }
  override call2(self: PyValue, a: PyValue): PyValue {
    if (!hasType(self, this.owner)) return this.call([self, a]);
    return this.shape === 'binary' ? (this.slot as BinarySlot)(self, a) : callSlot(this, self, [a], undefined);
  }
  override call3(self: PyValue, a: PyValue, b: PyValue): PyValue {
    if (!hasType(self, this.owner)) return this.call([self, a, b]);
    // Frozen dataclasses and their like set every attribute this way.
    if (this.slot === objectSetAttribute && typeof a === 'string' && typeOf(self).layout === PyObject) {
      objectSetAttribute(self, a, b);
      return None;
    }
    return callSlot(this, self, [a, b], undefined);
  }
}

export class PyMethodWrapper extends PyObject {
  constructor(
    readonly wrapper: PySlotWrapper,
    readonly self: PyValue,
  ) {
    super();
  }

  override call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    return callSlot(this.wrapper, this.self, args, keywords);
  }
}

/** A native data descriptor. `get` gives `undefined` for a missing attribute, and `set` takes it to delete one. */
export abstract class NativeAttribute extends PyObject {
  constructor(
    readonly name: string,
    readonly owner: PyType,
    readonly doc: string | undefined,
    readonly get: (self: PyValue) => PyValue | undefined,
    readonly set: ((self: PyValue, value: PyValue | undefined) => void) | undefined,
  ) {
    super();
  }
}

export class PyGetSet extends NativeAttribute {
  declare private readonly isGetSet: true;
}

export class PyMember extends NativeAttribute {
  /** Whether this is an entry of `__slots__`. See instance-storage.ts. */
  isSlot = false;
}

export class PyProperty extends PyObject {
  getter: PyValue = None;
  setter: PyValue = None;
  deleter: PyValue = None;
  doc: PyValue = None;
  name: PyValue | undefined = undefined;
  /** Whether `doc` was taken from the getter. */
  hasGetterDoc = false;
}

export class PyStaticMethod extends PyObject {
  /** Whether it belongs to one interpreter, so that a class may remember its `callable`. */
  isPrivate = true;

  constructor(public callable: PyValue) {
    super();
  }
}

export class PyClassMethod extends PyObject {
  declare private readonly isClassMethod: true;
  constructor(public callable: PyValue) {
    super();
  }
}

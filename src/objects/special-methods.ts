// The two bridges between slots and special methods: a slot made from what a Python class defines,
// and a call from Python to a built-in type's slot.
import { bind, failLookup } from './attributes.ts';
import { plural } from './binding.ts';
import { sliceOf } from './arrays.ts';
import { asCallable, callValue, callWithFirst } from './calls.ts';
import { toIndex, toSsize } from './conversions.ts';
import { AttributeErrorType, hasType, StopIterationType, typeName, typeOf } from './core-types.ts';
import { PyBuiltinFunction, PyMethodDescriptor, PySlotWrapper } from './descriptors.ts';
import { stopIteration, typeError, valueError } from './errors.ts';
import { PyFunction } from './function.ts';
import { hashOfInt } from './hash.ts';
import { checkInitResult } from './instantiation.ts';
import { returnedBy } from './iteration.ts';
import { None, NotImplemented, PyObject, type Keywords, type PyInt, type PyValue } from './object.ts';
import { isTrue, lengthToInt } from './protocols.ts';
import { slotShapes, type SlotFunction, type SlotFunctions, type SlotName, type SlotShape } from './slots.ts';
import { enterRecursion, leaveRecursion, state } from './state.ts';
import type { PyType } from './type.ts';
import { attempt, caughtOnly } from './unwinding.ts';
import { asInt, asText, makeStr } from './values.ts';

type Shapes = Omit<SlotFunctions<PyValue>, Exclude<SlotName, SlotShape>> & {
  unary: SlotFunctions<PyValue>['__neg__'];
  binary: SlotFunctions<PyValue>['__add__'];
  power: SlotFunctions<PyValue>['__pow__'];
};

/** Lets any class attribute be called as a function is, with the instance first. */
class BindingCaller extends PyObject {
  /** With `mayDecline`, an attribute that raises AttributeError when it is bound counts as missing. */
  constructor(
    private readonly attribute: PyValue,
    private readonly mayDecline: boolean,
  ) {
    super();
  }

  override call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    enterRecursion(' while calling a Python object');
    try {
      const bound = (): PyValue => bind(this.attribute, args[0], typeOf(args[0]!));
      const method = this.mayDecline ? attempt(bound, AttributeErrorType) : bound();
      return method === undefined ? NotImplemented : callValue(method, sliceOf(args, 1, args.length), keywords);
    } finally {
      leaveRecursion();
    }
  }
}

/** The special method `name` of a value's type, bound to the value. For those that are not slots. */
export function lookupSpecial(value: PyValue, name: string): PyValue | undefined {
  const type = typeOf(value);
  const found = type.lookup(name);
  return found === undefined ? undefined : bind(found, value, type);
}

/** Calls an attribute of the class of `self` as its method, with no bound method where none is needed. */
export function callAsMethod(attribute: PyValue, self: PyValue, argument: PyValue): PyValue {
  if (attribute instanceof PyFunction) return attribute.call2(self, argument);
  if (attribute instanceof PyMethodDescriptor && hasType(self, attribute.owner))
    return attribute.native.methodFor(false).call2(self, argument);
  return callValue(bind(attribute, self, typeOf(self)), [argument]);
}

export function unhashable(self: PyValue): never {
  throw typeError(`unhashable type: '${typeName(self)}'`);
}

function toHash(result: PyValue): PyInt {
  const value = asInt(result);
  if (value === undefined) throw typeError('__hash__ method should return an integer');
  return typeof value === 'bigint' && BigInt.asIntN(64, value) === value ? value : hashOfInt(value);
}

function toLength(result: PyValue): number {
  const length = toIndex(result);
  if (length < 0) throw valueError('__len__() should return >= 0');
  return toSsize(length, "cannot fit 'int' into an index-sized integer");
}

function toBool(result: PyValue): boolean {
  if (typeof result !== 'boolean') throw typeError(`__bool__ should return bool, returned ${typeName(result)}`);
  return result;
}

const adapters: { [Shape in keyof Shapes]: (method: PyObject, attribute: PyValue) => Shapes[Shape] } = {
  unary: (method) => (self) => method.call1(self),
  binary: (method) => (self, other) => method.call2(self, other),
  power: (method) => (self, other, modulus) =>
    modulus === None ? method.call2(self, other) : method.call3(self, other, modulus),
  __hash__: (method) => (self) => toHash(method.call1(self)),
  __bool__: (method) => (self) => toBool(method.call1(self)),
  __len__: (method) => (self) => toLength(method.call1(self)),
  __next__: (method) => (self) => {
    const { depth } = state;
    try {
      return method.call1(self);
    } catch (thrown) {
      caughtOnly(thrown, depth, StopIterationType);
      return undefined;
    }
  },
  __contains__: (method) => (self, item) => isTrue(method.call2(self, item)),
  __setitem__: (method) => (self, key, value) => void method.call3(self, key, value),
  __delitem__: (method) => (self, key) => void method.call2(self, key),
  __getattribute__: (method) => (self, name) => method.call2(self, makeStr(name)),
  __getattr__: (method) => (self, name) => method.call2(self, makeStr(name)),
  __setattr__: (method) => (self, name, value) => void method.call3(self, makeStr(name), value),
  __delattr__: (method) => (self, name) => void method.call2(self, makeStr(name)),
  // CPython calls `__get__` as it finds it, without binding.
  __get__: (_, attribute) => (self, instance, owner) => callValue(attribute, [self, instance ?? None, owner]),
  __set__: (method) => (self, instance, value) => void method.call3(self, instance, value),
  __delete__: (method) => (self, instance) => void method.call2(self, instance),
  __call__: (method) => (self, args, keywords) => callWithFirst(method, self, args, keywords),
  __init__: (method) => (self, args, keywords) => checkInitResult(callWithFirst(method, self, args, keywords)),
  __new__: (_, attribute) => (type, args, keywords) =>
    callWithFirst(asCallable(bind(attribute, undefined, type)), type, args, keywords),
};

/** What the slots say that a class has switched off by setting them to None. */
const refusals: Partial<Record<SlotName, (self: PyValue) => never>> = {
  __hash__: unhashable,
  __iter__: (self) => {
    throw typeError(`'${typeName(self)}' object is not iterable`);
  },
  __contains__: (self) => {
    throw typeError(`'${typeName(self)}' object is not a container`);
  },
  __bool__: (self) => {
    throw typeError(`'${typeName(self)}' cannot be interpreted as a boolean`);
  },
};

export function slotFromAttribute(type: PyType, name: SlotName, attribute: PyValue): SlotFunction {
  if (attribute === None && refusals[name] !== undefined) return refusals[name];
  if (attribute instanceof PySlotWrapper && attribute.name === name && type.base?.isSubtypeOf(attribute.owner))
    return attribute.slot;
  if (name === '__new__' && attribute instanceof PyBuiltinFunction && attribute === type.base?.lookup(name))
    return type.base.slots.__new__!;
  return adapters[slotShapes.get(name)!](
    attribute instanceof PyFunction
      ? attribute
      : new BindingCaller(attribute, slotShapes.get(name) === 'binary' && name !== '__getitem__'),
    attribute,
  );
}

export function attributeName(name: PyValue): string {
  if (typeof name === 'string') return name;
  const text = asText(name);
  if (text === undefined) throw typeError(`attribute name must be string, not '${typeName(name)}'`);
  return text;
}

const ARGUMENT_COUNTS: Partial<Record<SlotShape, number>> = {
  unary: 0,
  __hash__: 0,
  __bool__: 0,
  __len__: 0,
  __next__: 0,
  __setitem__: 2,

  __set__: 2,
};

function checkSlotArguments(name: SlotName, shape: SlotShape, given: number): void {
  if (shape === 'power' || shape === '__get__') {
    if (given < 1)
      throw typeError(
        shape === 'power' ? 'expected 1 or 2 arguments, got 0' : `${name} expected at least 1 argument, got 0`,
      );
    if (given > 2)
      throw typeError(
        shape === 'power'
          ? `expected 1 or 2 arguments, got ${given}`
          : `${name} expected at most 2 arguments, got ${given}`,
      );
    return;
  }
  const expected = shape === '__setattr__' ? 2 : (ARGUMENT_COUNTS[shape] ?? 1);
  if (given !== expected)
    throw typeError(
      `${expected === 2 ? `${name} ` : ''}expected ${expected} argument${plural(expected)}, got ${given}`,
    );
}

/** Refuses `object.__setattr__(C, ...)` and the like, which would get around a built-in type's own rules. */
function checkNotSkipping({ name, owner, slot }: PySlotWrapper, self: PyValue): void {
  let native = typeOf(self);
  while (native.isHeap) native = native.base!;
  if (native !== owner && native.slots[name] !== slot)
    throw typeError(`can't apply this ${name} to ${typeName(self)} object`);
}

/** Calls a built-in type's slot with Python's arguments. */
export function callSlot(wrapper: PySlotWrapper, self: PyValue, args: readonly PyValue[], keywords: Keywords): PyValue {
  const { name } = wrapper;
  const shape = (wrapper.shape ??= slotShapes.get(name)!);
  const as = <Shape extends keyof Shapes>(_shape: Shape): Shapes[Shape] => wrapper.slot as Shapes[Shape];
  if (shape === '__call__') return as(shape)(self, args, keywords);
  if (shape === '__init__') {
    as(shape)(self, args, keywords);
    return None;
  }
  if (keywords !== undefined) throw typeError(`wrapper ${name}() takes no keyword arguments`);
  checkSlotArguments(name, shape, args.length);
  const first = args[0]!;
  const second = args[1] ?? None;
  switch (shape) {
    case 'power':
      return as(shape)(self, first, second);
    case '__len__':
      return lengthToInt(as(shape)(self));
    case '__next__': {
      const item = as(shape)(self);
      if (item === undefined) throw stopIteration(returnedBy(self));
      return item;
    }
    case '__getattribute__':
    case '__getattr__':
      return as('__getattribute__')(self, attributeName(first)) ?? failLookup(self, attributeName(first));
    case '__setattr__':
    case '__delattr__':
      checkNotSkipping(wrapper, self);
      as('__setattr__')(self, attributeName(first), second);
      return None;
    case '__get__':
      if (first === None && second === None) throw typeError('__get__(None, None) is invalid');
      return as(shape)(self, first === None ? undefined : first, second);
    case '__setitem__':
    case '__delitem__':
    case '__set__':
    case '__delete__':
      as('__set__')(self, first, second);
      return None;
    default:
      return as('binary')(self, first);
  }
}

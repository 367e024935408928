// Weak proxies, which pass every operation on to their target.
import { addressOf } from '../../builtins/classes/identity.ts';
import { WeakReference } from '../../builtins/execution/weak-references.ts';
import {
  BINARY_OPERATORS,
  binaryOperation,
  builtinType,
  callMethod,
  callValue,
  contains,
  deleteAttribute,
  deleteItem,
  errorOf,
  floatType,
  getAttribute,
  getItem,
  getIterator,
  inPlaceOperation,
  intType,
  isCallable,
  isTrue,
  length,
  makeStr,
  operators,
  power,
  ReferenceErrorType,
  richCompare,
  setAttribute,
  setItem,
  strObject,
  toIndex,
  typeError,
  typeName,
  typeOf,
  unaryOperation,
  type PyValue,
  type TypeBuilder,
} from '../../objects/index.ts';
import { makeReference } from './reference.ts';

class PyWeakProxy extends WeakReference {}

/** The target of a proxy. Any other value stands for itself. */
function through(value: PyValue): PyValue {
  if (!(value instanceof PyWeakProxy)) return value;
  if (value.referent.target === undefined)
    throw errorOf(ReferenceErrorType, 'weakly-referenced object no longer exists');
  return value.referent.target;
}

function proxyTypeNamed(name: string): TypeBuilder<PyWeakProxy> {
  const builder = builtinType(name, PyWeakProxy)
    .slot('__repr__', (self) => {
      const { target } = self.referent;
      return makeStr(
        `<weakproxy at ${addressOf(self)}; ${target === undefined ? 'dead' : `to '${target.pyType.fullName}' at ${addressOf(target)}`}>`,
      );
    })
    .slot('__str__', (self) => strObject(through(self)))
    .slot('__getattribute__', (self, attribute) => getAttribute(through(self), attribute))
    .slot('__setattr__', (self, attribute, value) => setAttribute(through(self), attribute, value))
    .slot('__delattr__', (self, attribute) => deleteAttribute(through(self), attribute))
    .compare((self, other, operator) => richCompare(through(self), through(other), operator))
    .unhashable()
    .slot('__bool__', (self) => isTrue(through(self)))
    .slot('__int__', (self) => intType.call1(through(self)))
    .slot('__float__', (self) => floatType.call1(through(self)))
    .slot('__index__', (self) => toIndex(through(self)))
    .slot('__len__', (self) => length(through(self)))
    .slot('__contains__', (self, item) => contains(through(self), item))
    .slot('__getitem__', (self, key) => getItem(through(self), through(key)))
    .slot('__setitem__', (self, key, value) => setItem(through(self), key, value))
    .slot('__delitem__', (self, key) => deleteItem(through(self), key))
    .slot('__iter__', (self) => getIterator(through(self)))
    .slot('__next__', (self) => {
      const target = through(self);
      const { __next__ } = typeOf(target).slots;
      if (__next__ === undefined)
        throw typeError(`Weakref proxy referenced a non-iterator '${typeName(target)}' object`);
      return __next__(target);
    })
    .slot('__pow__', (self, other, modulus) => power(through(self), through(other), through(modulus)))
    .slot('__rpow__', (self, other, modulus) => power(through(other), through(self), through(modulus)))
    .slot('__ipow__', (self, other) => inPlaceOperation(operators.pow, through(self), through(other)));
  for (const unary of ['__neg__', '__pos__', '__abs__', '__invert__'] as const)
    builder.slot(unary, (self) => unaryOperation(unary, through(self)));
  for (const binary of BINARY_OPERATORS) {
    const operator = operators[binary];
    builder.slot(`__${binary}__`, (self, other) => binaryOperation(operator, through(self), through(other)));
    builder.slot(`__r${binary}__`, (self, other) => binaryOperation(operator, through(other), through(self)));
    if (binary !== 'divmod')
      builder.slot(`__i${binary}__`, (self, other) => inPlaceOperation(operator, through(self), through(other)));
  }
  return builder;
}

export const proxyType = proxyTypeNamed('weakref.ProxyType')
  .method('__bytes__()', "Give the target's bytes.", (self) => callMethod(through(self), '__bytes__'))
  .method('__reversed__()', 'Iterate over the target backwards.', (self) =>
    callMethod(through(self), '__reversed__'),
  ).type;

export const callableProxyType = proxyTypeNamed('weakref.CallableProxyType').slot('__call__', (self, args, keywords) =>
  callValue(through(self), args, keywords),
).type;

export function makeProxy(target: PyValue, callback: PyValue): PyValue {
  return makeReference(isCallable(target) ? callableProxyType : proxyType, PyWeakProxy, target, callback);
}

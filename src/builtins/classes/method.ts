// Bound methods, of Python functions and of native ones.
import {
  asText,
  bind,
  builtinFunctionType,
  equals,
  extendType,
  findAttribute,
  getAttribute,
  hashLow,
  hashOfText,
  interpreterLocal,
  isCallable,
  makeStr,
  methodType,
  None,
  NotImplemented,
  PyBuiltinFunction,
  PyClassMethodDescriptor,
  PyMethod,
  PyModule,
  PyObject,
  PyTuple,
  PyType,
  repr,
  state,
  typeError,
  typeName,
  typeOf,
  withoutConstructor,
  type Comparison,
  type Keywords,
  type Layout,
  type PyValue,
} from '../../objects/index.ts';
import { addressOf, identityHash } from './identity.ts';

/** What pickle needs to rebuild something that is an attribute of `owner`. */
export function reduceToAttribute(owner: PyValue, name: PyValue): PyValue {
  return new PyTuple([state.interpreter.builtins.get('getattr') ?? None, new PyTuple([owner, name])]);
}

/** `==` and `!=` among objects of one layout. */
export function equalityOf<Self extends PyObject>(
  layout: Layout<Self>,
  areEqual: (a: Self, b: Self) => boolean,
): (self: Self, other: PyValue, operator: Comparison) => PyValue {
  return (self, other, operator) =>
    other instanceof layout && (operator === 'eq' || operator === 'ne')
      ? areEqual(self, other) === (operator === 'eq')
      : NotImplemented;
}

export const callItself = (self: PyObject, args: readonly PyValue[], keywords: Keywords): PyValue =>
  self.call(args, keywords);

extendType<PyMethod>(methodType)
  .weaklyReferenceable()
  .construct('method(function, instance, /)', (_, callable, self) => {
    if (!isCallable(callable)) throw typeError('first argument must be callable');
    if (self === None) throw typeError('instance must not be None');
    return new PyMethod(callable, self);
  })
  .slot('__repr__', ({ callable, self }) => {
    const name = findAttribute(callable, '__qualname__') ?? findAttribute(callable, '__name__');
    return makeStr(`<bound method ${asText(name) ?? '?'} of ${repr(self)}>`);
  })
  .slot('__call__', callItself)
  .slot('__getattribute__', (method, name) => {
    const found = methodType.lookup(name);
    if (found !== undefined) return bind(found, method, methodType);
    return getAttribute(method.callable, name);
  })
  .slot('__get__', (method) => method)
  .compare(equalityOf(PyMethod, (a, b) => equals(a.callable, b.callable) && a.self === b.self))
  .slot('__hash__', ({ callable, self }) => (hashLow(callable) ^ identityHash(self)) >>> 0)
  .method('__reduce__()', 'Give what pickle needs to rebuild this.', ({ callable, self }) =>
    reduceToAttribute(self, getAttribute(callable, '__name__')),
  )
  .member('__func__', (method) => method.callable, undefined, 'The function that the method calls.')
  .member('__self__', (method) => method.self, undefined, 'The object that the method is bound to.')
  .getter('__doc__', (method) => getAttribute(method.callable, '__doc__'))
  .doc('A function bound to its first argument.');

/** The object that a native method is bound to, or `undefined` for a plain function. */
function receiverOf({ self, native }: PyBuiltinFunction): PyValue | undefined {
  return self instanceof PyModule && !native.takesSelf ? undefined : self;
}

function qualifiedNameOf(callable: PyBuiltinFunction): PyValue {
  const self = receiverOf(callable);
  const { name, qualifiedName } = callable.native;
  if (self === undefined) return callable.self === undefined ? qualifiedName : name;
  const owner = asText(getAttribute(self instanceof PyType ? self : typeOf(self), '__qualname__'));
  if (owner === undefined) throw typeError('<method>.__class__.__qualname__ is not a unicode object');
  return makeStr(`${owner}.${name}`);
}

function textSignatureOf({ self, native }: PyBuiltinFunction): string {
  if (self === undefined) return native.textSignature(undefined);
  if (!native.takesSelf) return native.textSignature('$module');
  if (native.name === '__new__') return '($type, *args, **kwargs)';
  const isClassMethod = self instanceof PyType && self.lookup(native.name) instanceof PyClassMethodDescriptor;
  return native.textSignature(isClassMethod ? '$type' : '$self');
}

/** What Python has assigned to `__module__`. It is kept apart, since interpreters share some built-in functions. */
const assignedModules = interpreterLocal(() => new WeakMap<PyBuiltinFunction, PyValue>());

withoutConstructor(builtinFunctionType);
extendType<PyBuiltinFunction>(builtinFunctionType)
  .weaklyReferenceable()
  .slot('__repr__', (callable) => {
    const self = receiverOf(callable);
    const { name } = callable.native;
    const isStatic = callable.self === undefined && callable.native.qualifiedName !== name;
    if (isStatic) return `<built-in method ${name} of type object at ${addressOf(callable)}>`;
    if (self === undefined) return `<built-in function ${name}>`;
    return makeStr(`<built-in method ${name} of ${typeName(self)} object at ${addressOf(self)}>`);
  })
  .slot('__call__', callItself)
  .compare(equalityOf(PyBuiltinFunction, (a, b) => a.native === b.native && a.self === b.self))
  .slot('__hash__', ({ native, self }) => (hashOfText(native.name) ^ identityHash(self ?? None)) >>> 0)
  .method('__reduce__()', 'Give what pickle needs to rebuild this.', (callable) => {
    const self = receiverOf(callable);
    return self === undefined ? qualifiedNameOf(callable) : reduceToAttribute(self, callable.native.name);
  })
  .member(
    '__module__',
    (callable) => assignedModules().get(callable) ?? callable.module,
    (callable, module) => assignedModules().set(callable, module ?? None),
  )
  .getter('__doc__', ({ native }) => native.doc || None)
  .getter('__name__', ({ native }) => native.name)
  .getter('__qualname__', qualifiedNameOf)
  .getter('__self__', ({ self }) => self ?? None)
  .getter('__text_signature__', textSignatureOf);

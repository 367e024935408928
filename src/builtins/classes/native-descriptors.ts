// The descriptors in the namespaces of built-in types, and those that `__slots__` makes.
import {
  attributeError,
  checkReceiver,
  classMethodDescriptorType,
  extendType,
  getSetType,
  makeStr,
  memberType,
  methodDescriptorType,
  methodWrapperType,
  NativeAttribute,
  None,
  PyBuiltinFunction,
  PyClassMethodDescriptor,
  PyMember,
  PyMethodDescriptor,
  PyMethodWrapper,
  PySlotWrapper,
  PyType,
  slotWrapperType,
  TypeBuilder,
  typeError,
  typeName,
  typeOf,
  withoutConstructor,
  type PyValue,
} from '../../objects/index.ts';
import { addressOf, identityHash } from './identity.ts';
import { callItself, equalityOf, reduceToAttribute } from './method.ts';
import { slotDocumentation, slotSignature } from './slot-descriptions.ts';

function declareDescriptor<Self extends { owner: PyType }>(
  type: PyType,
  noun: string,
  nameOf: (self: Self) => string,
): TypeBuilder<Self> {
  withoutConstructor(type);
  const builder = extendType<Self>(type)
    .slot('__repr__', (self) => makeStr(`<${noun} '${nameOf(self)}' of '${self.owner.displayName}' objects>`))
    .member('__objclass__', (self) => self.owner)
    .member('__name__', (self) => makeStr(nameOf(self)))
    .getter('__qualname__', (self) => makeStr(`${self.owner.qualifiedName}.${nameOf(self)}`));
  if (type === getSetType || type === classMethodDescriptorType) return builder;
  return builder.method('__reduce__()', 'Give what pickle needs to rebuild this.', (self) =>
    reduceToAttribute(self.owner, makeStr(nameOf(self))),
  );
}

declareDescriptor<PyMethodDescriptor>(methodDescriptorType, 'method', ({ native }) => native.name)
  .slot('__call__', callItself)
  .slot('__get__', (self, instance) => {
    if (instance === undefined) return self;
    checkReceiver(self.native.name, self.owner, instance);
    return new PyBuiltinFunction(self.native, instance);
  })
  .getter('__doc__', ({ native }) => native.doc || None)
  .getter('__text_signature__', ({ native }) => native.textSignature('$self'));

function bindToClass({ native, owner }: PyClassMethodDescriptor, type: PyValue): PyBuiltinFunction {
  if (type instanceof PyType && type.isSubtypeOf(owner)) return new PyBuiltinFunction(native, type);
  throw typeError(
    type instanceof PyType
      ? `descriptor '${native.name}' requires a subtype of '${owner.displayName}' but received '${type.displayName}'`
      : `descriptor '${native.name}' for type '${owner.displayName}' needs a type, not a '${typeName(type)}' as arg 2`,
  );
}

declareDescriptor<PyClassMethodDescriptor>(classMethodDescriptorType, 'method', ({ native }) => native.name)
  .slot('__call__', (self, args, keywords) => {
    if (args.length === (keywords?.length ?? 0))
      throw typeError(`descriptor '${self.native.name}' of '${self.owner.displayName}' object needs an argument`);
    return bindToClass(self, args[0]!).call(args.slice(1), keywords);
  })
  .slot('__get__', (self, instance, owner) => bindToClass(self, owner === None ? typeOf(instance!) : owner))
  .getter('__doc__', ({ native }) => native.doc || None)
  .getter('__text_signature__', ({ native }) => native.textSignature('$type'));

declareDescriptor<PySlotWrapper>(slotWrapperType, 'slot wrapper', ({ name }) => name)
  .slot('__call__', callItself)
  .slot('__get__', (self, instance) => {
    if (instance === undefined) return self;
    checkReceiver(self.name, self.owner, instance);
    return new PyMethodWrapper(self, instance);
  })
  .getter('__doc__', ({ name }) => slotDocumentation(name))
  .getter('__text_signature__', ({ name }) => slotSignature(name));

withoutConstructor(methodWrapperType);
extendType<PyMethodWrapper>(methodWrapperType)
  .slot('__repr__', ({ wrapper, self }) =>
    makeStr(`<method-wrapper '${wrapper.name}' of ${typeName(self)} object at ${addressOf(self)}>`),
  )
  .slot('__call__', callItself)
  .compare(equalityOf(PyMethodWrapper, (a, b) => a.wrapper === b.wrapper && a.self === b.self))
  .slot('__hash__', ({ wrapper, self }) => (identityHash(wrapper) ^ identityHash(self)) >>> 0)
  .method('__reduce__()', 'Give what pickle needs to rebuild this.', ({ wrapper, self }) =>
    reduceToAttribute(self, wrapper.name),
  )
  .member('__self__', ({ self }) => self)
  .getter('__objclass__', ({ wrapper }) => wrapper.owner)
  .getter('__name__', ({ wrapper }) => wrapper.name)
  .getter('__qualname__', ({ wrapper }) => `${wrapper.owner.qualifiedName}.${wrapper.name}`)
  .getter('__doc__', ({ wrapper }) => slotDocumentation(wrapper.name))
  .getter('__text_signature__', ({ wrapper }) => slotSignature(wrapper.name));

function read(attribute: NativeAttribute, instance: PyValue | undefined): PyValue {
  if (instance === undefined) return attribute;
  const { name, owner } = attribute;
  checkReceiver(name, owner, instance);
  const value = attribute.get(instance);
  if (value !== undefined) return value;
  const subject = attribute instanceof PyMember ? typeOf(instance).fullName : typeName(instance);
  throw attributeError(`'${subject}' object has no attribute '${name}'`, instance, name);
}

function write(attribute: NativeAttribute, instance: PyValue, value: PyValue | undefined): void {
  const { name, owner, set } = attribute;
  checkReceiver(name, owner, instance);
  if (set !== undefined) return set(instance, value);
  throw attributeError(
    attribute instanceof PyMember
      ? 'readonly attribute'
      : `attribute '${name}' of '${owner.displayName}' objects is not writable`,
  );
}

for (const [type, noun] of [
  [getSetType, 'attribute'],
  [memberType, 'member'],
] as const) {
  declareDescriptor<NativeAttribute>(type, noun, ({ name }) => name)
    .slot('__get__', read)
    .slot('__set__', write)
    .slot('__delete__', (self, instance) => write(self, instance, undefined))
    .getter('__doc__', ({ doc }) => doc ?? None);
}

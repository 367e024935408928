// `property`.
import {
  asCallable,
  attempt,
  attributeError,
  AttributeErrorType,
  dropEntriesEverywhere,
  extendType,
  findAttribute,
  instantiate,
  isTrue,
  makeStr,
  None,
  propertyType,
  PyFunction,
  PyProperty,
  repr,
  setAttribute,
  typeError,
  typeOf,
  type PyValue,
} from '../../objects/index.ts';

export function isAbstract(value: PyValue): boolean {
  return isTrue(findAttribute(value, '__isabstractmethod__') ?? false);
}

function nameOf({ name, getter }: PyProperty): PyValue | undefined {
  return name ?? (getter === None ? undefined : findAttribute(getter, '__name__'));
}

function refuse(property: PyProperty, instance: PyValue, role: string): never {
  const name = nameOf(property);
  const owner = repr(makeStr(typeOf(instance).qualifiedName));
  throw attributeError(`property ${name === undefined ? '' : `${repr(name)} `}of ${owner} object has no ${role}`);
}

function initialise(self: PyProperty, getter: PyValue, setter: PyValue, deleter: PyValue, given: PyValue): void {
  // Classes cache the getters of their properties.
  if (self.getter instanceof PyFunction) dropEntriesEverywhere((found) => found === self);
  self.getter = getter;
  self.setter = setter;
  self.deleter = deleter;
  self.name = undefined;
  const doc = given !== None || getter === None ? given : (findAttribute(getter, '__doc__') ?? None);
  self.hasGetterDoc = given === None && doc !== None;
  self.doc = self.pyType === propertyType ? doc : None;
  if (self.pyType === propertyType) return;
  // A subclass's own `__doc__` would hide the member, so the instance keeps it, if it has room.
  if (self.hasGetterDoc) setAttribute(self, '__doc__', doc);
  else attempt(() => setAttribute(self, '__doc__', doc), AttributeErrorType);
}

function copyWith(old: PyProperty, getter: PyValue, setter: PyValue, deleter: PyValue): PyValue {
  if (getter === None) getter = old.getter;
  const doc = old.hasGetterDoc && getter !== None ? None : old.doc;
  const copy = old.pyType.call4(
    getter,
    setter === None ? old.setter : setter,
    deleter === None ? old.deleter : deleter,
    doc,
  );
  if (copy instanceof PyProperty) copy.name = old.name;
  return copy;
}

extendType<PyProperty>(propertyType)
  .subclassable()
  .allocate((type) => instantiate(type, PyProperty))
  .init('property(fget=None, fset=None, fdel=None, doc=None)', initialise)
  .slot('__get__', (self, instance) => {
    if (instance === undefined) return self;
    return self.getter === None ? refuse(self, instance, 'getter') : asCallable(self.getter).call1(instance);
  })
  .slot('__set__', (self, instance, value) => {
    if (self.setter === None) refuse(self, instance, 'setter');
    asCallable(self.setter).call2(instance, value);
  })
  .slot('__delete__', (self, instance) => {
    if (self.deleter === None) refuse(self, instance, 'deleter');
    asCallable(self.deleter).call1(instance);
  })
  .method('getter(object, /)', 'Make a copy with another getter.', (self, getter) => copyWith(self, getter, None, None))
  .method('setter(object, /)', 'Make a copy with another setter.', (self, setter) => copyWith(self, None, setter, None))
  .method('deleter(object, /)', 'Make a copy with another deleter.', (self, deleter) =>
    copyWith(self, None, None, deleter),
  )
  .method('__set_name__(*args)', 'Record the name that the class gives this.', (self, args) => {
    if (args.length !== 2) throw typeError(`__set_name__() takes 2 positional arguments but ${args.length} were given`);
    self.name = args[1];
    return None;
  })
  .member('fget', (self) => self.getter)
  .member('fset', (self) => self.setter)
  .member('fdel', (self) => self.deleter)
  .member(
    '__doc__',
    (self) => self.doc,
    (self, doc) => (self.doc = doc ?? None),
  )
  .getter('__name__', nameOf, (self, name) => (self.name = name))
  .getter('__isabstractmethod__', (self) => [self.getter, self.setter, self.deleter].some(isAbstract))
  .doc('An attribute that is read, written and deleted through functions.');

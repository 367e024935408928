// `classmethod` and `staticmethod`.
import {
  callValue,
  classMethodType,
  dropEntriesEverywhere,
  extendType,
  failLookup,
  findAttribute,
  getAttribute,
  instanceDict,
  instantiate,
  makeStr,
  None,
  PyClassMethod,
  PyMethod,
  PyStaticMethod,
  PyType,
  repr,
  setAttribute,
  staticMethodType,
  TypeBuilder,
  typeOf,
  type PyValue,
} from '../../objects/index.ts';
import { isAbstract } from './property.ts';

type Wrapper = PyClassMethod | PyStaticMethod;

const COPIED_ATTRIBUTES = ['__module__', '__name__', '__qualname__', '__doc__'];

function wrap(self: Wrapper, callable: PyValue): Wrapper {
  const isRewrapped = self.callable !== callable && self.callable !== None;
  self.callable = callable;
  // Classes remember what their static and class methods hold.
  if (isRewrapped) dropEntriesEverywhere((found) => found === self);
  for (const name of COPIED_ATTRIBUTES) {
    const value = findAttribute(callable, name);
    if (value !== undefined) setAttribute(self, name, value);
  }
  return self;
}

/** An attribute that is copied from the callable at the first read, since reading it may evaluate annotations. */
function copyLazily(builder: TypeBuilder<Wrapper>, name: string): void {
  builder.getter(
    name,
    (self) => {
      const dict = instanceDict(self);
      if (!dict.has(name)) dict.set(name, getAttribute(self.callable, name));
      return dict.get(name);
    },
    (self, value) => {
      if (value !== undefined) instanceDict(self).set(name, value);
      else if (instanceDict(self).delete(name) === undefined) failLookup(self, name);
    },
  );
}

function declareWrapper(type: PyType, layout: new (callable: PyValue) => Wrapper, doc: string): TypeBuilder<Wrapper> {
  const builder = extendType<Wrapper>(type)
    .doc(doc)
    .subclassable()
    .withDict()
    .allocate((wanted) => instantiate(wanted, layout, None))
    .init(`${type.name}(function, /)` as 'wrapper(function, /)', wrap)
    .directCall(1, (callable) => wrap(new layout(callable), callable))
    .slot('__repr__', (self) => makeStr(`<${type.name}(${repr(self.callable)})>`))
    .member('__func__', (self) => self.callable)
    .member('__wrapped__', (self) => self.callable)
    .getter('__isabstractmethod__', (self) => isAbstract(self.callable))
    .generic();
  copyLazily(builder, '__annotations__');
  copyLazily(builder, '__annotate__');
  return builder;
}

declareWrapper(classMethodType, PyClassMethod, 'A method that receives the class in place of an instance.').slot(
  '__get__',
  (self, instance, owner) => new PyMethod(self.callable, owner === None ? typeOf(instance!) : owner),
);

declareWrapper(staticMethodType, PyStaticMethod, 'A method that receives neither an instance nor the class.')
  .slot('__get__', (self) => self.callable)
  .slot('__call__', (self, args, keywords) => callValue(self.callable, args, keywords));

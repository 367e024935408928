// `types.SimpleNamespace`: an object that is only its attributes.
import {
  asStr,
  asText,
  builtinType,
  call,
  dictType,
  emptyTuple,
  instanceDict,
  instantiate,
  makeStr,
  NotImplemented,
  ownAttributes,
  PyDict,
  PyObject,
  PyTuple,
  PyType,
  repr,
  reprOnce,
  richCompare,
  setInstanceDict,
  typeError,
  typeName,
  typeOf,
  type PyValue,
} from '../../objects/index.ts';

export class PyNamespace extends PyObject {
  declare private readonly isNamespace: true;
}

function update(self: PyObject, attributes: PyDict | undefined): void {
  if (attributes === undefined) return;
  if (attributes.keyArray().some((key) => asStr(key) === undefined)) throw typeError('keywords must be strings');
  const dict = instanceDict(self);
  attributes.forEach((key, value) => dict.set(key, value));
}

function describe(self: PyNamespace): PyValue {
  const name = self.pyType === namespaceType ? 'namespace' : typeName(self);
  const text = reprOnce(self, `${name}(...)`, () => {
    const pairs: string[] = [];
    ownAttributes(self).forEach((key, value) => {
      const attribute = asText(key);
      if (attribute) pairs.push(`${attribute}=${repr(value)}`);
    });
    return `${name}(${pairs.join(', ')})`;
  });
  return makeStr(text);
}

export const namespaceType: PyType = builtinType(
  'types.SimpleNamespace',
  PyNamespace,
  'An object that is only its attributes.',
)
  .subclassable()
  .withDict()
  .member('__dict__', instanceDict)
  .allocate((type) => instantiate(type, PyNamespace))
  .init('SimpleNamespace(mapping_or_iterable=(), /, **kwargs)', (self, source, named) => {
    if (source !== emptyTuple) update(self, call(dictType, source) as PyDict);
    update(self, named);
  })
  .slot('__repr__', describe)
  .compare((self, other, operator) =>
    other instanceof PyNamespace && (operator === 'eq' || operator === 'ne')
      ? richCompare(ownAttributes(self), ownAttributes(other), operator)
      : NotImplemented,
  )
  .unhashable()
  .method(
    '__reduce__()',
    'Give what pickle needs to rebuild this.',
    (self) => new PyTuple([self.pyType, emptyTuple, instanceDict(self)]),
  )
  .method('__replace__(*args, **changes)', 'Make a copy with some attributes replaced.', (self, args, changes) => {
    if (args.length > 0) throw typeError('__replace__() takes no positional arguments');
    const copy = self.pyType.call0();
    if (!(copy instanceof PyNamespace))
      throw typeError(
        `expect types.SimpleNamespace type, but ${self.pyType.fullName}() returned '${typeOf(copy).fullName}' object`,
      );
    ownAttributes(self).forEach((key, value) => instanceDict(copy).set(key, value));
    update(copy, changes);
    return copy;
  }).type;

/** A SimpleNamespace whose `__dict__` is `dict`. */
export function makeNamespace(dict: PyDict): PyNamespace {
  const namespace = new PyNamespace();
  setInstanceDict(namespace, dict);
  return namespace;
}

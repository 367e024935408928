// The module `_collections`.
import { reprOfDict, updateDict } from '../../builtins/containers/dict.ts';
import {
  attributeError,
  binaryOperation,
  bind,
  builtinType,
  call,
  callMethod,
  DerivedDict,
  dictType,
  forEachItem,
  getAttribute,
  getIterator,
  indexError,
  instantiate,
  isCallable,
  keyError,
  makeStr,
  makeTuple,
  nativeModule,
  None,
  NotImplemented,
  operators,
  PyDict,
  PyObject,
  PyTuple,
  repr,
  reprOnce,
  setItem,
  typeError,
  typeName,
  type PyType,
  type PyValue,
  type QuickDescriptor,
} from '../../objects/index.ts';
import { dequeIteratorType, dequeReverseIteratorType, dequeType } from './deque.ts';
import { orderedDictType } from './ordered-dict.ts';

class DefaultDict extends DerivedDict {
  factory: PyValue = None;
}

const copyWith = (self: DefaultDict, source: PyValue): PyValue => call(self.pyType, self.factory, source);

function union(self: DefaultDict, left: PyValue, right: PyValue): PyValue {
  if (!(left instanceof PyDict && right instanceof PyDict)) return NotImplemented;
  const joined = copyWith(self, left) as PyDict;
  updateDict(joined, right);
  return joined;
}

const defaultDictType = builtinType(
  'collections.defaultdict',
  DefaultDict,
  'A dict that makes a value for a missing key.',
  dictType,
)
  .subclassable()
  .generic()
  .allocate((type) => instantiate(type, DefaultDict))
  .init('defaultdict(default_factory=None, iterable=<absent>, /, **kwargs)', (self, factory, source, named) => {
    if (factory !== None && !isCallable(factory)) throw typeError('first argument must be callable or None');
    self.factory = factory;
    for (const each of [source, named]) if (each !== undefined) updateDict(self, each);
  })
  .slot('__repr__', (self) => {
    const items = reprOfDict(self);
    return makeStr(`${self.pyType.name}(${reprOnce(self.factory, '...', () => repr(self.factory))}, ${items})`);
  })
  .slot('__or__', (self, other) => union(self, self, other))
  .slot('__ror__', (self, other) => union(self, other, self))
  .member(
    'default_factory',
    ({ factory }) => factory,
    (self, factory) => (self.factory = factory ?? None),
  )
  .method('__missing__(key, /)', 'Make, store and return the value for a missing key.', (self, key) => {
    if (self.factory === None) throw keyError(key);
    const value = call(self.factory);
    setItem(self, key, value);
    return value;
  })
  .method('copy()', 'Return a shallow copy.', (self) => copyWith(self, self))
  .method('__copy__()', 'Return a shallow copy.', (self) => copyWith(self, self))
  .method('__reduce__()', 'Describe the dict for pickling.', (self) =>
    makeTuple([
      self.pyType,
      makeTuple(self.factory === None ? [] : [self.factory]),
      None,
      None,
      getIterator(callMethod(self, 'items')),
    ]),
  ).type;

/** A field of a named tuple. */
class TupleGetter extends PyObject implements QuickDescriptor {
  constructor(
    readonly index: number,
    public doc: PyValue,
  ) {
    super();
  }

  quickGetter(owner: PyType): ((instance: PyValue) => PyValue) | undefined {
    const { index } = this;
    return owner.layout === PyTuple
      ? (tuple) => (tuple as PyTuple).items[index] ?? bind(this, tuple, owner)
      : undefined;
  }
}

const tupleGetterType = builtinType('collections._tuplegetter', TupleGetter)
  .construct('_tuplegetter(index: ssize, doc, /)', (_, index, doc) => new TupleGetter(index, doc))
  .slot('__get__', (self, tuple) => {
    if (tuple === undefined) return self;
    if (!(tuple instanceof PyTuple))
      throw typeError(
        `descriptor for index '${self.index}' for tuple subclasses doesn't apply to '${typeName(tuple)}' object`,
      );
    if (self.index >= tuple.items.length) throw indexError('tuple index out of range');
    return tuple.items[self.index]!;
  })
  .slot('__set__', () => {
    throw attributeError("can't set attribute");
  })
  .slot('__delete__', () => {
    throw attributeError("can't delete attribute");
  })
  .slot('__repr__', ({ index, doc }) => makeStr(`_tuplegetter(${index}, ${repr(doc)})`))
  .member(
    '__doc__',
    ({ doc }) => doc,
    (self, doc) => (self.doc = doc ?? None),
  )
  .method('__reduce__()', 'Describe the field for pickling.', ({ pyType, index, doc }) =>
    makeTuple([pyType, makeTuple([index, doc])]),
  ).type;

function countElements(mapping: PyValue, iterable: PyValue): PyValue {
  const increased = (count: PyValue): PyValue =>
    typeof count === 'number' && (count | 0) === count ? count + 1 : binaryOperation(operators.add, count, 1);
  if (
    mapping instanceof PyDict &&
    ['get', '__setitem__'].every((name) => mapping.pyType.lookup(name) === dictType.lookup(name))
  ) {
    forEachItem(iterable, (item) => {
      const index = mapping.find(item);
      if (index < 0) mapping.append(item, 1);
      else if (typeof mapping.values[index] === 'number') mapping.setAt(index, increased(mapping.values[index]));
      else mapping.set(item, increased(mapping.values[index]!));
    });
  } else {
    const get = getAttribute(mapping, 'get');
    forEachItem(iterable, (item) => setItem(mapping, item, increased(call(get, item, 0))));
  }
  return None;
}

export default nativeModule('_collections', 'The native containers of the module collections.', (module) => {
  module
    .types(dequeType, dequeIteratorType, dequeReverseIteratorType, defaultDictType, orderedDictType, tupleGetterType)
    .function('_count_elements(mapping, iterable, /)', 'Add one to the count of each item.', countElements);
});

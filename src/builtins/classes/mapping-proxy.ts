// `mappingproxy`: a read-only view of a mapping.
import {
  binaryOperation,
  callMethod,
  contains,
  dictType,
  extendType,
  getItem,
  getIterator,
  hash,
  length,
  makeStr,
  mappingProxyType,
  operators,
  PyDict,
  PyList,
  PyMappingProxy,
  PyTuple,
  repr,
  richCompare,
  strObject,
  typeError,
  typeName,
  typeOf,
  type PyValue,
} from '../../objects/index.ts';

const unwrapped = (value: PyValue): PyValue => (value instanceof PyMappingProxy ? value.mapping : value);

/** The mapping, for an operation whose other operand may get to see it. A class's namespace must not leak. */
function operand({ mapping }: PyMappingProxy, other: PyValue): PyValue {
  return typeOf(mapping) === dictType && typeOf(unwrapped(other)).isHeap ? (mapping as PyDict).copy() : mapping;
}

extendType<PyMappingProxy>(mappingProxyType)
  .doc('A read-only view of a mapping.')
  .construct('mappingproxy(mapping)', (_, mapping) => {
    if (typeOf(mapping).slots.__getitem__ === undefined || mapping instanceof PyList || mapping instanceof PyTuple)
      throw typeError(`mappingproxy() argument must be a mapping, not ${typeName(mapping)}`);
    return new PyMappingProxy(mapping);
  })
  .slot('__repr__', ({ mapping }) => makeStr(`mappingproxy(${repr(mapping)})`))
  .slot('__str__', ({ mapping }) => strObject(mapping))
  .compare((self, other, operator) => richCompare(operand(self, other), other, operator))
  .slot('__hash__', ({ mapping }) => hash(mapping))
  .slot('__iter__', ({ mapping }) => getIterator(mapping))
  .slot('__or__', (self, other) => binaryOperation(operators.or, operand(self, other), unwrapped(other)))
  .slot('__ror__', (self, other) => binaryOperation(operators.or, unwrapped(other), operand(self, other)))
  .slot('__ior__', (self) => {
    throw typeError(`'|=' is not supported by ${typeName(self)}; use '|' instead`);
  })
  .slot('__len__', ({ mapping }) => length(mapping))
  .slot('__getitem__', ({ mapping }, key) => getItem(mapping, key))
  .slot('__contains__', ({ mapping }, key) => contains(mapping, key))
  .method('get(key, default=None, /)', 'Give the value for key, or else the default.', ({ mapping }, key, fallback) =>
    typeOf(mapping) === dictType
      ? ((mapping as PyDict).get(key) ?? fallback)
      : callMethod(mapping, 'get', key, fallback),
  )
  .method('keys()', 'Give a view of the keys.', ({ mapping }) => callMethod(mapping, 'keys'))
  .method('values()', 'Give a view of the values.', ({ mapping }) => callMethod(mapping, 'values'))
  .method('items()', 'Give a view of the pairs.', ({ mapping }) => callMethod(mapping, 'items'))
  .method('copy()', 'Make a shallow copy of the mapping.', ({ mapping }) => callMethod(mapping, 'copy'))
  .method('__reversed__()', 'Iterate over the keys backwards.', ({ mapping }) => callMethod(mapping, '__reversed__'))
  .generic();

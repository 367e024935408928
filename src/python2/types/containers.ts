// list, tuple, dict, xrange and their iterators, as Python 2 has them.
import {
  dictItemsType,
  dictKeysType,
  DictItems,
  DictKeys,
  DictValues,
  dictValuesType,
} from '../../builtins/containers/dict-views.ts';
import { rangeType, type PyRange } from '../../builtins/containers/range.ts';
import {
  asCallable,
  attempt,
  valueError,
  ValueErrorType,
  builtinType,
  callMethod,
  contains,
  dictType,
  extendType,
  getIterator,
  listType,
  makeInt,
  makeTuple,
  mappingProxyType,
  None,
  objectType,
  PyList,
  PyObject,
  PySlice,
  PyTuple,
  repr,
  reprOnce,
  sliceType,
  strType,
  toArray,
  tupleType,
  typeError,
  typeName,
  typeOf,
  builtinFunction,
  methodType,
  cellType,
  codeType,
  builtinFunctionType,
  type PyDict,
  type PyMappingProxy,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import { dropSlots, forEachNativeType, formerMethod, hide, nameOnlyArgument, rename } from './amend.ts';
import { isCalledFromPython2 } from './classes.ts';
import { cmp, orderFrom } from './comparison.ts';
import { unicodeType } from './layouts.ts';

const NAMES: Record<string, string> = {
  list_iterator: 'listiterator',
  list_reverseiterator: 'listreverseiterator',
  tuple_iterator: 'tupleiterator',
  str_iterator: 'iterator',
  str_ascii_iterator: 'iterator',
  set_iterator: 'setiterator',
  range_iterator: 'rangeiterator',
  callable_iterator: 'callable-iterator',
  dict_keyiterator: 'dictionary-keyiterator',
  dict_valueiterator: 'dictionary-valueiterator',
  dict_itemiterator: 'dictionary-itemiterator',
  mappingproxy: 'dictproxy',
  range: 'xrange',
  map: 'itertools.imap',
  filter: 'itertools.ifilter',
  zip: 'itertools.izip',
};

forEachNativeType(objectType, (type) => {
  if (Object.hasOwn(NAMES, type.name)) rename(type, NAMES[type.name]!);
  if (type.name === 'set' || type.name === 'frozenset')
    extendType<PyValue>(type)
      .slot('__repr__', (self) =>
        reprOnce(self, `${typeOf(self).name}(...)`, () => `${typeOf(self).name}(${repr(new PyList(toArray(self)))})`),
      )
      .method('__cmp__(y, /)', 'Refuse, since sets have no total order.', cmp);
});

/** The slice for the old methods, whose bounds have been counted from the start already. */
const between = (from: number | undefined, to: number | undefined): PySlice =>
  new PySlice(Math.max(from ?? 0, 0), Math.max(to ?? 0, 0));

export function addGetSlice(type: PyType): void {
  extendType<PyValue>(type).method(
    '__getslice__(i: bound, j: bound, /)',
    'Give the items from i up to j.',
    (self, from, to) => type.slots.__getitem__!(self, between(from, to)),
  );
}
for (const type of [listType, tupleType, strType, unicodeType]) addGetSlice(type);

/** Orders values by a comparison function. */
class Compared extends PyObject {
  constructor(
    readonly value: PyValue,
    readonly compare: PyObject,
  ) {
    super();
  }
}
builtinType('cmp_key', Compared).slot(
  '__lt__',
  ({ value, compare }, other) => orderFrom(compare.call2(value, (other as Compared).value)) < 0,
);

/** The one key function that does the work of both `cmp` and `key`. */
export function sortKey(compare: PyValue, key: PyValue): PyValue {
  if (compare === None) return key;
  return builtinFunction(
    'key(item, /)',
    'Wrap an item for comparing.',
    (item) => new Compared(key === None ? item : asCallable(key).call1(item), asCallable(compare)),
  );
}

const indexFormer = formerMethod(listType, 'index');
extendType<PyList>(listType).method('index(*args)', 'Give the first position of a value.', (self, args) =>
  attempt(
    () => indexFormer().invoke(self, args, undefined),
    ValueErrorType,
    (error) => {
      throw error.traceback === undefined ? valueError(`${repr(args[0]!)} is not in list`) : error;
    },
  ),
);

const sortFormer = formerMethod(listType, 'sort');

extendType<PyList>(listType)
  .method('__setslice__(i: bound, j: bound, y, /)', 'Replace the items from i up to j.', (self, from, to, items) => {
    listType.slots.__setitem__!(self, between(from, to), items);
    return None;
  })
  .method('__delslice__(i: bound, j: bound, /)', 'Remove the items from i up to j.', (self, from, to) => {
    listType.slots.__delitem__!(self, between(from, to));
    return None;
  })
  .method(
    'sort(cmp=None, key=None, reverse=False)',
    'Order the items in place, stably.',
    (self, compare, key, reverse) => sortFormer().invoke(self, [sortKey(compare, key), reverse], ['key', 'reverse']),
  );
for (const type of [listType, tupleType]) nameOnlyArgument(type, 'sequence');
hide(listType, 'clear copy');

function pairsOf(dict: PyDict): PyValue[] {
  const pairs: PyValue[] = [];
  dict.forEach((key, value) => pairs.push(new PyTuple([key, value])));
  return pairs;
}

extendType<PyDict>(dictType)
  .method('has_key(k, /)', 'Tell whether the key is there.', (self, key) => self.has(key))
  .method('keys()', 'List the keys.', (self) => new PyList(self.keyArray()))
  .method('values()', 'List the values.', (self) => new PyList(self.valueArray()))
  .method('items()', 'List the pairs of a key and its value.', (self) => new PyList(pairsOf(self)))
  .method('iterkeys()', 'Iterate over the keys.', (self) => getIterator(new DictKeys(self)))
  .method('itervalues()', 'Iterate over the values.', (self) => getIterator(new DictValues(self)))
  .method('iteritems()', 'Iterate over the pairs.', (self) => getIterator(new DictItems(self)))
  .method('viewkeys()', 'Give a live view of the keys.', (self) => new DictKeys(self))
  .method('viewvalues()', 'Give a live view of the values.', (self) => new DictValues(self))
  .method('viewitems()', 'Give a live view of the pairs.', (self) => new DictItems(self));
for (const type of [dictKeysType, dictValuesType, dictItemsType])
  hide(type, '__hash__ __reversed__ isdisjoint mapping');

const proxy = extendType<PyMappingProxy>(mappingProxyType)
  .slot('__repr__', ({ mapping }) => `dict_proxy(${repr(mapping)})`)
  .method('has_key(k, /)', 'Tell whether the key is there.', ({ mapping }, key) => contains(mapping, key));
for (const name of ['iterkeys', 'itervalues', 'iteritems'] as const)
  proxy.method(`${name}()`, `Give the mapping's ${name}().`, ({ mapping }) => callMethod(mapping, name));
hide(mappingProxyType, '__hash__ __new__');

for (const type of [dictType, mappingProxyType]) {
  dropSlots(type, '__or__ __ror__ __ior__');
  hide(type, '__reversed__');
}

for (const type of [dictType, mappingProxyType, sliceType, methodType, cellType, codeType, builtinFunctionType])
  extendType<PyValue>(type).method('__cmp__(y, /)', 'Compare with another object.', cmp);
extendType<PySlice>(sliceType).unhashable();
hide(sliceType, '__lt__ __le__ __eq__ __ne__ __gt__ __ge__');

/** The arguments that make an equal xrange. Its end is the first value past the last item. */
function argumentsOf({ start, step, length }: PyRange): PyValue[] {
  return [start, makeInt(BigInt(start) + BigInt(length) * BigInt(step)), step];
}

const rangeItem = rangeType.slots.__getitem__!;

extendType<PyRange>(rangeType)
  .slot('__repr__', (range) => {
    const [start, stop, step] = argumentsOf(range);
    return `xrange(${(step !== 1 ? [start, stop, step] : start !== 0 ? [start, stop] : [stop]).join(', ')})`;
  })
  .slot('__getitem__', (range, key) => {
    if (typeOf(key).slots.__index__ === undefined && isCalledFromPython2())
      throw typeError(`sequence index must be integer, not '${typeName(key)}'`);
    return rangeItem(range, key);
  })
  .method('__reduce__()', 'Give what pickle needs to rebuild this.', (range) =>
    makeTuple([rangeType, makeTuple(argumentsOf(range))]),
  );
dropSlots(rangeType, '__lt__ __le__ __eq__ __ne__ __gt__ __ge__ __hash__');
hide(rangeType, '__bool__ __contains__ count index start step stop');

// The module `array`.
import { builtinNamed, PositionIterator } from '../../builtins/containers/sequence.ts';
import { PyByteArray } from '../../builtins/text/bytearray.ts';
import { declareBuffer } from '../../builtins/text/memory/protocol.ts';
import { PyMemoryView } from '../../builtins/text/memory/view.ts';
import {
  asStr,
  builtinType,
  callMethod,
  DeprecationWarningType,
  EOFErrorType,
  errorOf,
  extendType,
  forEachItem,
  getAttribute,
  identityOf,
  importModule,
  instantiate,
  makeStr,
  makeTuple,
  memoryError,
  nativeModule,
  None,
  PyBytes,
  PyList,
  repr,
  runtimeError,
  strFromCodePoints,
  toBuffer,
  typeError,
  typeName,
  valueError,
  warn,
  type Keywords,
  type PyStr,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import { reconstruct, reduce } from './pickling.ts';
import * as sequence from './sequence.ts';
import { checkCodePoint, itemTypes, PyArray, toCharacter } from './storage.ts';

const WRITE_BLOCK = 64 * 1024;

function initialise(self: PyArray, source: PyValue): void {
  const isText = source instanceof PyArray ? source.type.kind === 'character' : asStr(source) !== undefined;
  if (isText && self.type.kind !== 'character') {
    const given = source instanceof PyArray ? 'unicode array' : 'str';
    throw typeError(`cannot use a ${given} to initialize an array with typecode '${self.type.code}'`);
  }
  if (
    source instanceof PyBytes ||
    source instanceof PyByteArray ||
    (source instanceof PyArray && source.type === self.type)
  )
    self.appendBytes(source.bytes);
  else forEachItem(asStr(source) ?? source, (item) => self.append(item));
}

function create(type: PyType, args: readonly PyValue[], keywords: Keywords): PyValue {
  if (keywords !== undefined && type.slots.__init__ === arrayType.slots.__init__)
    throw typeError('array.array() takes no keyword arguments');
  const count = args.length - (keywords?.length ?? 0);
  if (count < 1 || count > 2)
    throw typeError(`array() takes ${count < 1 ? 'at least 1 argument' : 'at most 2 arguments'} (${count} given)`);
  const code = String.fromCodePoint(toCharacter(args[0]!, 'array() argument 1'));
  if (code === 'u') warn(DeprecationWarningType, "The 'u' type code is deprecated and will be removed in Python 3.16");
  const itemType = itemTypes.get(code);
  if (itemType === undefined) throw valueError('bad typecode (must be b, B, u, w, h, H, i, I, l, L, q, Q, f or d)');
  const self = instantiate(type, PyArray, itemType);
  if (count === 2) initialise(self, args[1]!);
  return self;
}

function checkText(self: PyArray, method: string): void {
  if (self.type.kind !== 'character')
    throw valueError(`${method}() may only be called on unicode type arrays ('u' or 'w')`);
}

function toText(self: PyArray): PyStr {
  checkText(self, 'tounicode');
  return strFromCodePoints(Uint32Array.from(self.cells.subarray(0, self.length), checkCodePoint));
}

function describe(self: PyArray): PyValue {
  const contents = self.type.kind === 'character' ? toText(self) : new PyList(self.toItems());
  return makeStr(`${self.pyType.name}('${self.type.code}'${self.length === 0 ? '' : `, ${repr(contents)}`})`);
}

function appendList(self: PyArray, list: PyValue): void {
  if (!(list instanceof PyList)) throw typeError('arg must be list');
  const added = new PyArray(self.type);
  for (let i = 0, { length } = list.items; i < length; i++) {
    added.append(list.items[i]!);
    if (list.items.length !== length) throw runtimeError('list changed size during iteration');
  }
  self.appendBytes(added.bytes);
}

function appendBuffer(self: PyArray, source: PyValue): void {
  const bytes = toBuffer(source);
  const described = source instanceof PyMemoryView ? source.geometry : source instanceof PyArray ? source : undefined;
  if (described !== undefined && described.itemSize !== 1) throw typeError('a bytes-like object is required');
  self.appendBytes(bytes);
}

function readFile(self: PyArray, file: PyValue, count: number): void {
  if (count < 0) throw valueError('negative count');
  const wanted = count * self.itemSize;
  if (wanted > Number.MAX_SAFE_INTEGER) throw memoryError();
  const data = callMethod(file, 'read', wanted);
  if (!(data instanceof PyBytes)) throw typeError("read() didn't return bytes");
  self.appendBytes(data.bytes);
  if (data.bytes.length !== wanted) throw errorOf(EOFErrorType, "read() didn't return enough bytes");
}

function writeFile(self: PyArray, file: PyValue): void {
  for (let start = 0, { length } = self.bytes; start < Math.min(length, self.bytes.length); start += WRITE_BLOCK)
    callMethod(file, 'write', new PyBytes(self.bytes.slice(start, start + WRITE_BLOCK)));
}

function indexOf(self: PyArray, wanted: PyValue, method: string, start = 0, stop = Infinity): number {
  const fromEnd = (bound: number): number => (bound < 0 ? Math.max(0, bound + self.length) : bound);
  const position = sequence.find(self, wanted, fromEnd(start), fromEnd(stop));
  if (position < 0) throw valueError(`array.${method}(x): x not in array`);
  return position;
}

function countOf(self: PyArray, wanted: PyValue): number {
  let count = 0;
  for (let at = -1; (at = sequence.find(self, wanted, at + 1)) >= 0;) count++;
  return count;
}

function reverse(self: PyArray): void {
  // oxlint-disable-next-line no-array-reverse -- the items are reversed in place
  self.bytes.reverse();
  sequence.swapBytes(self);
}

/** A method that changes the array and returns None. */
function action<A, B>(change: (self: PyArray, a: A, b: B) => void): (self: PyArray, a?: A, b?: B) => PyValue {
  return (self, a, b) => {
    change(self, a!, b!);
    return None;
  };
}

class ArrayIterator extends PositionIterator<PyArray> {
  next(): PyValue | undefined {
    const { source } = this;
    return source !== undefined && this.index < source.length ? source.get(this.index++) : (this.source = undefined);
  }
}

builtinType('array.arrayiterator', ArrayIterator)
  .iterator()
  .method('__reduce__()', 'Describe the iterator for pickling.', ({ source, index }) =>
    makeTuple([builtinNamed('iter'), makeTuple([source ?? makeTuple([])]), ...(source ? [index] : [])]),
  )
  .method('__setstate__(state: ssize, /)', 'Move to a position.', (self, index) => {
    self.index = Math.max(0, Math.min(index, self.source?.length ?? 0));
    return None;
  });

const arrayType: PyType = builtinType(
  'array.array',
  PyArray,
  'A compact sequence of numbers or characters of one type.',
)
  .subclassable()
  .weaklyReferenceable()
  .generic()
  .slot('__new__', create)
  .slot('__repr__', describe)
  .compare(sequence.compare)
  .unhashable()
  .slot('__len__', ({ length }) => length)
  .slot('__iter__', (self) => new ArrayIterator(self))
  .slot('__contains__', (self, item) => sequence.find(self, item) >= 0)
  .slot('__getitem__', sequence.subscript)
  .slot('__setitem__', sequence.assign)
  .slot('__delitem__', sequence.remove)
  .sequenceSlot('__add__', sequence.concatenate)
  .sequenceSlot('__mul__', (self, times) => sequence.repeat(self, times))
  .sequenceSlot('__rmul__', (self, times) => sequence.repeat(self, times))
  .sequenceSlot('__imul__', (self, times) => sequence.repeat(self, times, self))
  .sequenceSlot('__iadd__', (self, other) => {
    if (!(other instanceof PyArray)) throw typeError(`can only extend array with array (not "${typeName(other)}")`);
    sequence.extend(self, other);
    return self;
  })
  .getter('typecode', ({ type }) => type.code)
  .getter('itemsize', ({ type }) => type.size)
  .method('append(v, /)', 'Add an item at the end.', (self, item) => {
    self.append(item);
    return None;
  })
  .method('extend(bb, /)', 'Add the items of an iterable at the end.', action(sequence.extend))
  .method('insert(i: ssize, v, /)', 'Add an item before a position.', action(sequence.insert))
  .method('pop(i: ssize = -1, /)', 'Take out the item at a position.', sequence.pop)
  .method('remove(v, /)', 'Take out the first item that equals v.', (self, item) => {
    sequence.remove(self, indexOf(self, item, 'remove'));
    return None;
  })
  .method(
    'clear()',
    'Take out every item.',
    action((self) => self.resize(0)),
  )
  .method('reverse()', 'Reverse the items in place.', action(reverse))
  .method('byteswap()', 'Reverse the bytes of each item.', action(sequence.swapBytes))
  .method('count(v, /)', 'Count the items that equal v.', countOf)
  .method(
    'index(v, start: bound = 0, stop: bound = sys.maxsize, /)',
    'Find the first item that equals v.',
    (self, item, start, stop) => indexOf(self, item, 'index', start, stop),
  )
  .method('fromlist(list, /)', 'Add all the items of a list, or none if one does not fit.', action(appendList))
  .method('frombytes(buffer, /)', 'Add the items that some bytes hold.', action(appendBuffer))
  .method('fromfile(f, n: ssize, /)', 'Add n items read from a binary file.', action(readFile))
  .method('fromunicode(ustr: str, /)', 'Add the characters of a string.', (self, text) => {
    checkText(self, 'fromunicode');
    sequence.extend(self, text);
    return None;
  })
  .method('tolist()', 'Return the items in a list.', (self) => new PyList(self.toItems()))
  .method('tobytes()', 'Return the items as bytes.', ({ bytes }) => new PyBytes(bytes.slice()))
  .method('tofile(f, /)', 'Write the items to a binary file.', action(writeFile))
  .method('tounicode()', 'Return the characters as a string.', toText)
  .method('buffer_info()', 'Return an identity in place of an address, and the length.', (self) =>
    makeTuple([self.length === 0 ? 0 : identityOf(self), self.length]),
  )
  .method('__copy__()', 'Return a copy.', (self) => sequence.copyOf(self))
  .method('__deepcopy__(unused, /)', 'Return a copy.', (self) => sequence.copyOf(self))
  .method('__reduce_ex__(value, /)', 'Describe the array for pickling.', reduce)
  .method('__sizeof__()', 'Estimate the size in bytes.', ({ cells }) => 64 + cells.byteLength).type;

declareBuffer(extendType<PyArray>(arrayType));

arrayType.collectionKind = 'sequence';

export default nativeModule('array', 'Compact sequences of numbers or characters.', (module) => {
  module
    .types(arrayType)
    .values({ ArrayType: arrayType, typecodes: [...itemTypes.keys()].join('') })
    .function(
      '_array_reconstructor(arraytype, typecode, mformat_code: int, items, /)',
      'Rebuild a pickled array.',
      (type, code, format, items) => reconstruct(arrayType, type, code, format, items),
    );
  callMethod(getAttribute(importModule('_collections_abc'), 'MutableSequence'), 'register', arrayType);
});

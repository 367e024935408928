// The type memoryview.
import {
  builtinType,
  bytesType,
  emptyTuple,
  equals,
  extendType,
  hash,
  identityOf,
  makeTuple,
  None,
  NotImplemented,
  notImplementedError,
  PyBytes,
  PyIterator,
  typeError,
  typeName,
  valueError,
  type Comparison,
  type PyValue,
} from '../../objects/index.ts';
import type { PyByteArray } from './bytearray.ts';
import { byteArrayType } from './bytes/bytearray-type.ts';
import { compareBytes, hashOfBytes } from './bytes/bytes-type.ts';
import { toHex } from './bytes/hex.ts';
import { itemFormatOf } from './memory/items.ts';
import { declareBuffer, exportPythonBuffers, viewOf } from './memory/protocol.ts';
import { assign, cast, checkWritable, isByteFormat, subscript, toList } from './memory/subscripts.ts';
import { PyMemoryView, type Geometry } from './memory/view.ts';
import { clampEnd, clampStart } from './units.ts';

function requireView(object: PyValue, flags?: number): PyMemoryView {
  const view = viewOf(object, flags);
  if (view === undefined) throw typeError(`memoryview: a bytes-like object is required, not '${typeName(object)}'`);
  return view;
}

function geometryOf(self: PyMemoryView): Geometry {
  self.open();
  return self.geometry;
}

/** The length of a view that is searched or iterated over. */
function flatLength(self: PyMemoryView, action: string, limitation: string): number {
  const { shape } = geometryOf(self);
  if (shape.length === 0) throw typeError(`invalid ${action} 0-dim memory`);
  if (shape.length > 1) throw notImplementedError(`multi-dimensional ${limitation} not implemented`);
  return shape[0]!;
}

class MemoryIterator extends PyIterator {
  private index = 0;
  private readonly length: number;

  constructor(private view: PyMemoryView | undefined) {
    super();
    this.length = flatLength(view!, 'indexing of', 'sub-views are');
  }

  next(): PyValue | undefined {
    return this.index < this.length ? subscript(this.view!, this.index++) : (this.view = undefined);
  }
}
builtinType('memory_iterator', MemoryIterator).iterator();

function itemsIn(view: PyMemoryView): PyValue[] {
  const item = itemFormatOf(view.geometry.format);
  const { data } = view.open();
  const items: PyValue[] = [];
  // The one other format that a native object exports is that of four-byte characters.
  view.forEachOffset((at) => items.push(item?.read(data, at) ?? `${data.getUint32(at, true)}`));
  return items;
}

function haveEqualItems(a: PyMemoryView, b: PyMemoryView): boolean {
  if (`${a.geometry.shape}` !== `${b.geometry.shape}`) return false;
  if (a.geometry.format === 'B' && b.geometry.format === 'B')
    return compareBytes(a.gatherBytes(), b.gatherBytes(), 'eq');
  const others = itemsIn(b);
  return itemsIn(a).every((item, i) => equals(item, others[i]!));
}

function compare(self: PyMemoryView, other: PyValue, operator: Comparison): PyValue {
  if (operator !== 'eq' && operator !== 'ne') return NotImplemented;
  if (self.loan === undefined || (other instanceof PyMemoryView && other.loan === undefined))
    return (self === other) === (operator === 'eq');
  const view = viewOf(other);
  if (view === undefined) return NotImplemented;
  const isEqual = haveEqualItems(self, view);
  view.release();
  return isEqual === (operator === 'eq');
}

/** Runs Python code that must not release the view. */
function whileInUse<Result>(self: PyMemoryView, action: () => Result): Result {
  self.uses++;
  try {
    return action();
  } finally {
    self.uses--;
  }
}

function computeHash(self: PyMemoryView): number {
  const { isReadOnly, format } = geometryOf(self);
  if (!isReadOnly) throw valueError('cannot hash writable memoryview object');
  if (!isByteFormat(format)) throw valueError("memoryview: hashing is restricted to formats 'B', 'b' or 'c'");
  whileInUse(self, () => hash(self.open().owner));
  return hashOfBytes(self.gatherBytes());
}

function toBytes(self: PyMemoryView, order = 'C'): PyBytes {
  self.open();
  if (order !== 'C' && order !== 'F' && order !== 'A') throw valueError("order must be 'C', 'F' or 'A'");
  return new PyBytes(self.gatherBytes(order === 'F' ? 'F' : 'C'));
}

function indexOf(self: PyMemoryView, value: PyValue, start: number | undefined, stop: number | undefined): number {
  const length = flatLength(self, 'lookup on', 'lookup is');
  for (let i = clampStart(start, length); i < clampEnd(stop, length); i++)
    if (equals(subscript(self, i), value)) return i;
  throw valueError('memoryview.index(x): x not found');
}

function countOf(self: PyMemoryView, value: PyValue): number {
  const iterator = new MemoryIterator(self);
  let count = 0;
  for (let item = iterator.next(); item !== undefined; item = iterator.next()) count += +equals(item, value);
  return count;
}

const builder = builtinType('memoryview', PyMemoryView, 'A view of the bytes of another object.')
  .weaklyReferenceable()
  .generic()
  .construct('memoryview(object)', (_, object) => requireView(object))
  .classMethod('_from_flags(object, flags: int)', 'View an object with the given buffer flags.', (_, object, flags) =>
    requireView(object, flags),
  )
  .slot('__repr__', (self) => `<${self.loan ? '' : 'released '}memory at 0x${(identityOf(self) * 16).toString(16)}>`)
  .compare(compare)
  .slot('__hash__', (self) => (self.hash ??= computeHash(self)))
  .slot('__len__', (self) => {
    const { shape } = geometryOf(self);
    if (shape.length === 0) throw typeError('0-dim memory has no length');
    return shape[0]!;
  })
  .slot('__getitem__', subscript)
  .slot('__setitem__', assign)
  .slot('__delitem__', (self) => {
    checkWritable(self);
    throw typeError('cannot delete memory');
  })
  .slot('__iter__', (self) => new MemoryIterator(self))
  .getter('obj', (self) => self.open().owner)
  .getter('nbytes', (self) => (self.open(), self.byteCount))
  .getter('readonly', (self) => geometryOf(self).isReadOnly)
  .getter('itemsize', (self) => geometryOf(self).itemSize)
  .getter('format', (self) => geometryOf(self).format)
  .getter('ndim', (self) => geometryOf(self).shape.length)
  .getter('shape', (self) => makeTuple(geometryOf(self).shape))
  .getter('strides', (self) => makeTuple(geometryOf(self).strides))
  .getter('suboffsets', (self) => (self.open(), emptyTuple))
  .getter('c_contiguous', (self) => (self.open(), self.isContiguous('C')))
  .getter('f_contiguous', (self) => (self.open(), self.isContiguous('F')))
  .getter('contiguous', (self) => (self.open(), self.isContiguous('C') || self.isContiguous('F')))
  .method('__enter__()', 'Return the view.', (self) => (self.open(), self))
  .method('__exit__(*exc_info)', 'Release the view.', (self) => (self.release(), None))
  .method('release()', 'Give the bytes back to their owner.', (self) => (self.release(), None))
  .method("tobytes(order: text? = 'C')", 'Copy the items into bytes.', toBytes)
  .method('tolist()', 'Copy the items into a list.', (self) => toList(self))
  .method('toreadonly()', 'A view of the same items that cannot change them.', (self) =>
    self.derive({ isReadOnly: true }),
  )
  .method(
    'hex(sep=<absent>, bytes_per_sep: int = 1)',
    'Write each byte as two hexadecimal digits.',
    (self, sep, size) => whileInUse(self, () => toHex(self.gatherBytes(), sep, size)),
  )
  .method('cast(format: text, shape=<absent>)', 'View the bytes in another format or shape.', cast)
  .method('count(value, /)', 'Count the items equal to value.', countOf)
  .method('index(value, start: bound = 0, stop: bound = sys.maxsize, /)', 'The first index of value.', indexOf);

declareBuffer(builder);
declareBuffer(extendType<PyBytes>(bytesType), false);
declareBuffer(extendType<PyByteArray>(byteArrayType));
exportPythonBuffers();

export const memoryViewType = builder.type;
memoryViewType.collectionKind = 'sequence';

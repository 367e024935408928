// Indexing, slicing and casting a memoryview.
import {
  asInt,
  isIndex,
  notImplementedError,
  PyList,
  PySlice,
  PyTuple,
  Ellipsis,
  sliceRange,
  toItemIndex,
  toSsize,
  typeError,
  typeName,
  valueError,
  type PyValue,
} from '../../../objects/index.ts';
import { copyUnits } from '../units.ts';
import { convertItem, itemFormatOf, withoutNativeMark, type ItemFormat } from './items.ts';
import { viewOf } from './protocol.ts';
import { countOf, stridesFor, type PyMemoryView } from './view.ts';

export function itemsOf({ geometry: { format } }: PyMemoryView): ItemFormat {
  const item = itemFormatOf(format);
  if (item === undefined) throw notImplementedError(`memoryview: format ${format} not supported`);
  return item;
}

const isSlice = (key: PyValue): boolean => key instanceof PySlice;
const isTupleOf = (key: PyValue, test: (item: PyValue) => boolean): key is PyTuple =>
  key instanceof PyTuple && key.items.every(test);

/** Where the item for an index or a tuple of them lies, or `undefined` for any other key. */
function offsetOf({ geometry: { shape, strides, offset } }: PyMemoryView, key: PyValue): number | undefined {
  const indices = isIndex(key) ? [key] : isTupleOf(key, isIndex) ? key.items : undefined;
  if (indices === undefined) return undefined;
  if (indices.length < shape.length)
    throw notImplementedError(`${isIndex(key) ? 'multi-dimensional ' : ''}sub-views are not implemented`);
  if (indices.length > shape.length)
    throw typeError(`cannot index ${shape.length}-dimension view with ${indices.length}-element tuple`);
  return indices.reduce<number>(
    (sum, index, axis) =>
      sum + strides[axis]! * toItemIndex(index, () => shape[axis]!, `index out of bounds on dimension ${axis + 1}`),
    offset,
  );
}

/** The offset for the commonest key, or -1. */
function plainOffset({ geometry: { shape, strides, offset } }: PyMemoryView, key: PyValue): number {
  const isPlain = typeof key === 'number' && key >>> 0 === key && shape.length === 1 && key < shape[0]!;
  return isPlain ? offset + key * strides[0]! : -1;
}

function normalKey(self: PyMemoryView, key: PyValue): PyValue {
  if (self.geometry.shape.length > 0) return key;
  if (key === Ellipsis || (key instanceof PyTuple && key.items.length === 0)) return new PyTuple([]);
  throw typeError('invalid indexing of 0-dim memory');
}

/** Runs `use` with a view that Python code cannot reach, and then releases it. */
function releasing<Result>(view: PyMemoryView, use: (copy: PyMemoryView) => Result): Result {
  try {
    return use(view);
  } finally {
    view.release();
  }
}

function sliceView(self: PyMemoryView, slice: PySlice): PyMemoryView {
  const { shape, strides, offset } = self.geometry;
  return releasing(self.derive({}), (copy) => {
    const { start, step, count } = sliceRange(slice, shape[0]!);
    return copy.derive({
      offset: count === 0 ? offset : offset + start * strides[0]!,
      shape: shape.with(0, count),
      strides: strides.with(0, strides[0]! * step),
    });
  });
}

export function subscript(self: PyMemoryView, key: PyValue): PyValue {
  const { bytes } = self.open();
  const plain = plainOffset(self, key);
  if (plain >= 0) return self.geometry.format === 'B' ? bytes[plain]! : itemsOf(self).read(self.open().data, plain);
  if (key === Ellipsis && self.geometry.shape.length === 0) return self;
  const offset = offsetOf(self, normalKey(self, key));
  if (offset !== undefined) return itemsOf(self).read(self.open().data, offset);
  if (key instanceof PySlice) return sliceView(self, key);
  if (isTupleOf(key, isSlice)) throw notImplementedError('multi-dimensional slicing is not implemented');
  throw typeError('memoryview: invalid slice key');
}

function copyInto(target: PyMemoryView, source: PyMemoryView): void {
  const [to, from] = [target.geometry, source.geometry];
  if (withoutNativeMark(to.format) !== withoutNativeMark(from.format) || `${to.shape}` !== `${from.shape}`)
    throw valueError('memoryview assignment: lvalue and rvalue have different structures');
  const { bytes } = target.open();
  if (target.isContiguous('C'))
    return bytes.set(source.isContiguous('C') ? source.exportBytes(false)! : source.gatherBytes(), to.offset);
  const packed = source.gatherBytes();
  let read = 0;
  target.forEachOffset((offset) => copyUnits(packed, read, (read += to.itemSize), bytes, offset));
}

function assignSlice(self: PyMemoryView, slice: PySlice, value: PyValue): void {
  const source = viewOf(value);
  if (source === undefined) throw typeError(`a bytes-like object is required, not '${typeName(value)}'`);
  releasing(source, () =>
    releasing(sliceView(self, slice), (target) => {
      self.open();
      copyInto(target, source);
    }),
  );
}

export function checkWritable(self: PyMemoryView): void {
  self.open();
  if (self.geometry.isReadOnly) throw typeError('cannot modify read-only memory');
}

export function assign(self: PyMemoryView, key: PyValue, value: PyValue): void {
  checkWritable(self);
  const { format, shape } = self.geometry;
  const plain = plainOffset(self, key);
  const offset = plain >= 0 ? plain : offsetOf(self, normalKey(self, key));
  if (offset !== undefined) {
    if (format === 'B' && typeof value === 'number' && (value & 255) === value) self.open().bytes[offset] = value;
    else {
      const converted = convertItem(itemsOf(self), format, value);
      itemsOf(self).write(self.open().data, offset, converted);
    }
  } else if (key instanceof PySlice && shape.length === 1) assignSlice(self, key, value);
  else if (key instanceof PySlice || isTupleOf(key, isSlice))
    throw notImplementedError('memoryview slice assignments are currently restricted to ndim = 1');
  else throw typeError('memoryview: invalid slice key');
}

export function toList(self: PyMemoryView, axis = 0, offset = self.geometry.offset): PyValue {
  const { shape, strides } = self.geometry;
  const { data } = self.open();
  if (axis === shape.length) return itemsOf(self).read(data, offset);
  const items: PyValue[] = [];
  for (let i = 0; i < shape[axis]!; i++) items.push(toList(self, axis + 1, offset + i * strides[axis]!));
  return new PyList(items);
}

export const isByteFormat = (format: string): boolean => /^@?[bBc]$/.test(format);

function toShape(given: PyValue, dimensions: number): number[] {
  if (!(given instanceof PyList || given instanceof PyTuple)) throw typeError('shape must be a list or a tuple');
  if (given.items.length > 64) throw valueError('memoryview: number of dimensions must not exceed 64');
  if (dimensions !== 1 && given.items.length !== 1) throw typeError('memoryview: cast must be 1D -> ND or ND -> 1D');
  return given.items.map((size) => {
    if (asInt(size) === undefined) throw typeError('memoryview.cast(): elements of shape must be integers');
    if (toSsize(size) <= 0) throw valueError('memoryview.cast(): elements of shape must be integers > 0');
    return toSsize(size);
  });
}

export function cast(self: PyMemoryView, format: string, givenShape: PyValue | undefined): PyMemoryView {
  self.open();
  const { geometry, byteCount } = self;
  if (!self.isContiguous('C')) throw typeError('memoryview: casts are restricted to C-contiguous views');
  if ((givenShape !== undefined || geometry.shape.length !== 1) && byteCount === 0)
    throw typeError('memoryview: cannot cast view with zeros in shape or strides');
  const wanted = givenShape === undefined ? undefined : toShape(givenShape, geometry.shape.length);
  const itemSize = itemFormatOf(format)?.size;
  if (itemSize === undefined)
    throw valueError(
      "memoryview: destination format must be a native single character format prefixed with an optional '@'",
    );
  if (!isByteFormat(format) && !isByteFormat(geometry.format))
    throw typeError('memoryview: cannot cast between two non-byte formats');
  if (byteCount % itemSize !== 0) throw typeError('memoryview: length is not a multiple of itemsize');
  const shape = wanted ?? [byteCount / itemSize];
  if (countOf(shape) * itemSize >= 2 ** 63) throw valueError('memoryview.cast(): product(shape) > SSIZE_MAX');
  if (countOf(shape) * itemSize !== byteCount) throw typeError('memoryview: product(shape) * itemsize != buffer size');
  return self.derive({ format, itemSize, shape, strides: stridesFor(shape, itemSize) });
}

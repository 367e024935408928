// memoryview, over bytes or 32-bit words.
import {
  builtinType,
  notImplementedError,
  PyBytes,
  PyList,
  PyObject,
  PySlice,
  sliceRange,
  toBuffer,
  toSsize,
  None,
} from '../../objects/index.ts';

class PyMemoryView extends PyObject {
  constructor(readonly items: Uint8Array | Uint32Array) {
    super();
  }

  exportBytes(): Uint8Array {
    return new Uint8Array(this.items.buffer, this.items.byteOffset, this.items.byteLength);
  }
}

export const memoryViewType = builtinType('memoryview', PyMemoryView)
  .construct('memoryview(object)', (_, object) => new PyMemoryView(toBuffer(object)))
  .slot('__len__', ({ items }) => items.length)
  .slot('__getitem__', ({ items }, key) => {
    if (!(key instanceof PySlice)) return items.at(toSsize(key))!;
    const { start, stop } = sliceRange(key, items.length);
    return new PyMemoryView(items.subarray(start, stop));
  })
  .getter('itemsize', ({ items }) => items.BYTES_PER_ELEMENT)
  .getter('nbytes', ({ items }) => items.byteLength)
  .method('__enter__()', 'Return the view.', (self) => self)
  .method('__exit__(*args)', 'Do nothing.', () => None)
  .method('tolist()', 'Return the items.', ({ items }) => new PyList([...items]))
  .method('tobytes()', 'Return the bytes.', (self) => new PyBytes(self.exportBytes().slice()))
  .method('cast(format: text)', 'View the bytes as other items.', (self, format) => {
    if (format !== 'I' && format !== 'B') throw notImplementedError(`memoryview cannot yet cast to ${format}`);
    return new PyMemoryView(format === 'B' ? self.exportBytes() : new Uint32Array(self.exportBytes().slice().buffer));
  }).type;

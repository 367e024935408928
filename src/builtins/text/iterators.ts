// The iterators of str, bytes and bytearray.
import {
  builtinType,
  emptyTuple,
  keyError,
  None,
  PyIterator,
  PyTuple,
  state,
  type Layout,
  type PyBytes,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import type { PyByteArray } from './bytearray.ts';
import { characterOf, lengthOf } from './str/characters.ts';

abstract class IndexIterator<Source extends PyValue> extends PyIterator {
  index = 0;

  /** `source` is dropped at the end. */
  constructor(public source: Source | undefined) {
    super();
  }
}

class StrIterator extends IndexIterator<PyStr> {
  next(): PyValue | undefined {
    const { source } = this;
    if (typeof source === 'string') {
      if (this.index < source.length) return source[this.index++];
    } else if (source !== undefined && this.index < source.points.length) {
      return characterOf(source.points[this.index++]!);
    }
    return (this.source = undefined);
  }
}

class BytesIterator extends IndexIterator<PyBytes> {
  next(): PyValue | undefined {
    const { source } = this;
    if (source !== undefined && this.index < source.bytes.length) return source.bytes[this.index++];
    return (this.source = undefined);
  }
}

class ByteArrayIterator extends IndexIterator<PyByteArray> {
  next(): PyValue | undefined {
    const { source } = this;
    if (source !== undefined && this.index < source.size) return source.storage[source.start + this.index++];
    return (this.source = undefined);
  }
}

function declareIterator<Source extends PyValue>(
  name: string,
  layout: new (source: Source) => IndexIterator<Source>,
  measure: (source: Source) => number,
  empty: PyValue,
): void {
  builtinType(name, layout as Layout<IndexIterator<Source>>)
    .iterator()
    .method('__length_hint__()', 'Estimate how many items are left.', ({ source, index }) =>
      source === undefined ? 0 : Math.max(0, measure(source) - index),
    )
    .method('__reduce__()', 'Describe the iterator for pickling.', (self) => {
      // The lookup can run Python code that exhausts this iterator.
      const iter = state.interpreter.builtins.get('iter');
      if (iter === undefined) throw keyError('iter');
      const { source, index } = self;
      return new PyTuple(source === undefined ? [iter, new PyTuple([empty])] : [iter, new PyTuple([source]), index]);
    })
    .method('__setstate__(index: ssize, /)', 'Restore the position after unpickling.', (self, index) => {
      if (self.source !== undefined) self.index = Math.max(0, Math.min(index, measure(self.source)));
      return None;
    });
}

class AsciiIterator extends StrIterator {}

declareIterator<PyStr>('str_ascii_iterator', AsciiIterator, lengthOf, '');
declareIterator<PyStr>('str_iterator', StrIterator, lengthOf, '');

/** Only the name of the type depends on this, so a long string is judged by how it starts. */
function startsAsAscii(text: string): boolean {
  for (let i = Math.min(text.length, 16) - 1; i >= 0; i--) if (text.charCodeAt(i) > 127) return false;
  return true;
}

export const iterateStr = (self: PyStr): PyIterator =>
  typeof self === 'string' && startsAsAscii(self) ? new AsciiIterator(self) : new StrIterator(self);

declareIterator('bytes_iterator', BytesIterator, ({ bytes }) => bytes.length, emptyTuple);
declareIterator('bytearray_iterator', ByteArrayIterator, ({ size }) => size, emptyTuple);

export const iterateBytes = (self: PyBytes): PyIterator => new BytesIterator(self);
export const iterateByteArray = (self: PyByteArray): PyIterator => new ByteArrayIterator(self);

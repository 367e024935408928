// PickleBuffer: bytes that protocol 5 may pass outside the pickle.
import { viewOf } from '../../builtins/text/memory/protocol.ts';
import type { PyMemoryView } from '../../builtins/text/memory/view.ts';
import { bufferError, builtinType, callMethod, None, PyObject, toBuffer, valueError } from '../../objects/index.ts';

export class PickleBuffer extends PyObject {
  constructor(public held: PyMemoryView | undefined) {
    super();
  }

  get view(): PyMemoryView {
    if (this.held === undefined) throw valueError('operation forbidden on released PickleBuffer object');
    return this.held;
  }

  get isContiguous(): boolean {
    return this.view.isContiguous('C') || this.view.isContiguous('F');
  }

  exportBytes(writable: boolean): Uint8Array | undefined {
    return this.view.exportBytes(writable);
  }
}

export const pickleBufferType = builtinType(
  'pickle.PickleBuffer',
  PickleBuffer,
  'A buffer that may be pickled out of band.',
)
  .weaklyReferenceable()
  .construct('PickleBuffer(buffer, /)', (_, source) => new PickleBuffer(viewOf(source) ?? (toBuffer(source) as never)))
  .method('__buffer__(flags: int, /)', 'Return a view of the buffer.', ({ view }) => view.derive({}))
  .method('raw()', 'Return the buffer as a flat view of bytes.', (self) => {
    if (!self.isContiguous) throw bufferError('cannot extract raw buffer from non-contiguous buffer');
    return callMethod(self.view, 'cast', 'B');
  })
  .method('release()', 'Let go of the buffer.', (self) => {
    self.held?.release();
    self.held = undefined;
    return None;
  }).type;

// The storage of a bytearray: a window on a larger array, so that growing and deleting from the front are cheap.
import { PyObject, type BufferExporter } from '../../objects/index.ts';
import { checkResizable } from './buffer-exports.ts';
import { allocateBytes, copyUnits, MAX_LENGTH } from './units.ts';

export class PyByteArray extends PyObject implements BufferExporter {
  storage: Uint8Array;
  start = 0;
  size: number;
  /** How many views hold the bytes in place. See buffer-exports.ts. */
  exports = 0;
  private window: Uint8Array | undefined;

  /** Takes `bytes` over, without copying. */
  constructor(bytes: Uint8Array = new Uint8Array(0)) {
    super();
    this.storage = this.window = bytes;
    this.size = bytes.length;
  }

  /** The live contents, until the size next changes. */
  get bytes(): Uint8Array {
    return (this.window ??= this.storage.subarray(this.start, this.start + this.size));
  }

  exportBytes(): Uint8Array {
    return this.bytes;
  }

  /** Any new bytes at the end are left for the caller to fill. */
  resize(size: number): void {
    if (size === this.size) return;
    if (this.exports > 0) checkResizable(this);
    const capacity = this.storage.length;
    if (this.start + size > capacity || (capacity > 256 && size < capacity / 4)) {
      const isGradual = size > this.size && size <= this.size * 2 + 16;
      const storage = allocateBytes(isGradual ? Math.max(size, Math.min(MAX_LENGTH, size + (size >> 1) + 16)) : size);
      copyUnits(this.storage, this.start, this.start + Math.min(size, this.size), storage, 0);
      this.storage = storage;
      this.start = 0;
    }
    this.size = size;
    this.window = undefined;
  }

  push(byte: number): void {
    this.resize(this.size + 1);
    this.storage[this.start + this.size - 1] = byte;
  }

  append(bytes: Uint8Array): void {
    const end = this.size;
    this.resize(end + bytes.length);
    copyUnits(bytes, 0, bytes.length, this.storage, this.start + end);
  }

  /** Puts `bytes`, which must not be a view of this array, in place of a range. */
  splice(from: number, to: number, bytes: Uint8Array): void {
    const { size } = this;
    const growth = bytes.length - (to - from);
    if (growth !== 0 && this.exports > 0) checkResizable(this);
    if (growth > 0) this.resize(size + growth);
    if (growth < 0 && from === 0) this.start -= growth;
    else if (growth !== 0) this.storage.copyWithin(this.start + to + growth, this.start + to, this.start + size);
    if (growth < 0) this.resize(size + growth);
    copyUnits(bytes, 0, bytes.length, this.storage, this.start + from);
  }
}

// The buffer behind BufferedReader, BufferedWriter and BufferedRandom. It holds either bytes read ahead or bytes
// not yet written, never both: each direction first settles the other.
import { ERROR_CODES } from '../../host/error-codes.ts';
import { joinBytes } from '../../host/whole-files.ts';
import {
  attempt,
  callMethod,
  ExceptionType,
  None,
  OSErrorType,
  raised,
  repr,
  runtimeError,
  tick,
  valueError,
  type PyBaseException,
  type PyValue,
} from '../../objects/index.ts';
import { unflushedFiles, type Unflushed } from '../posix/unflushed.ts';
import { checkAble, PyIOBase } from './base.ts';
import { inSequence, NO_BYTES, withCapacity } from './common.ts';
import { RawStream } from './raw-stream.ts';

/** Most files are small, so a buffer starts at this size and reaches its full one only when that fills. */
const FIRST_READ_SIZE = 8192;

function blocked(written: number): PyBaseException {
  return raised(OSErrorType, ERROR_CODES.EAGAIN[0], 'write could not complete without blocking', written);
}

export class PyBuffered extends PyIOBase implements Unflushed {
  stream: RawStream | undefined = undefined;
  isDetached = false;
  isFinalizing = false;
  isWritable = false;
  capacity = 0;
  private input = NO_BYTES;
  private inputStart = 0;
  private inputEnd = 0;
  private output = NO_BYTES;
  private outputEnd = 0;
  private isWriting = false;

  initialize(raw: PyValue, capacity: number, isReadable: boolean, isWritable: boolean): void {
    this.stream = undefined;
    this.isDetached = false;
    if (isReadable && isWritable) checkAble(raw, 'seekable');
    if (isReadable) checkAble(raw, 'readable');
    if (isWritable) checkAble(raw, 'writable');
    this.attach(raw, capacity, isWritable);
  }

  /** `initialize`, for a raw stream that is known to be fit. */
  attach(raw: PyValue, capacity: number, isWritable: boolean): this {
    if (capacity <= 0) throw valueError('buffer size must be strictly positive');
    this.stream = new RawStream(raw);
    this.succeed(raw);
    this.capacity = capacity;
    this.isWritable = isWritable;
    this.input = NO_BYTES;
    this.inputStart = this.inputEnd = this.outputEnd = 0;
    return this;
  }

  get raw(): RawStream {
    if (this.stream !== undefined) return this.stream;
    throw valueError(this.isDetached ? 'raw stream has been detached' : 'I/O operation on uninitialized object');
  }

  get writesToDisk(): boolean {
    return this.stream?.file?.isSeekable === true;
  }

  checked(operation: string): this {
    if (this.raw.isClosed && this.unread === 0) throw valueError(`${operation} closed file`);
    return this;
  }

  read(size: number): Uint8Array | undefined {
    if (size < -1) throw valueError('read length must be non-negative or -1');
    this.checked('read of');
    if (size >= 0 && size <= this.unread) return this.take(size);
    const pieces = this.unread > 0 ? [this.take(this.unread)] : [];
    this.passOn();
    if (size < 0) {
      const rest = this.raw.readAll();
      return rest === undefined ? pieces[0] : joinBytes([...pieces, rest]);
    }
    for (let left = size - (pieces[0]?.length ?? 0); left > 0;) {
      const piece = this.readOnce(left);
      if (piece === undefined && pieces.length === 0) return undefined;
      if (piece === undefined || piece.length === 0) break;
      pieces.push(piece);
      left -= piece.length;
    }
    return joinBytes(pieces);
  }

  read1(size: number): Uint8Array {
    this.checked('read of');
    if (size < 0) size = this.capacity;
    if (size === 0 || this.unread > 0) return this.take(Math.min(size, this.unread));
    this.passOn();
    return this.readDirectly(size) ?? NO_BYTES;
  }

  readInto(into: Uint8Array, isOnce: boolean): number | undefined {
    this.checked('readinto of');
    const bytes = isOnce ? this.read1(into.length) : this.read(into.length);
    if (bytes !== undefined) into.set(bytes);
    return bytes?.length;
  }

  peek(): Uint8Array {
    if (this.checked('peek of').unread === 0) this.fill();
    return this.input.slice(this.inputStart, this.inputEnd);
  }

  readLine(limit: number): Uint8Array {
    this.checked('readline of');
    let pieces: Uint8Array[] | undefined;
    for (let left = limit < 0 ? Infinity : limit; left > 0 && (this.unread > 0 || this.fill());) {
      const { input, inputStart } = this;
      const stop = Math.min(this.inputEnd, inputStart + left);
      let end = inputStart;
      while (end < stop && input[end++] !== 10);
      const piece = this.take(end - inputStart);
      const isComplete = input[end - 1] === 10;
      if (isComplete && pieces === undefined) return piece;
      (pieces ??= []).push(piece);
      left = isComplete ? 0 : left - piece.length;
    }
    return joinBytes(pieces ?? []);
  }

  write(bytes: Uint8Array): number {
    if (this.raw.isClosed) throw valueError('write to closed file');
    if (this.unread > 0) this.rewind();
    let done = 0;
    if (this.outputEnd + bytes.length > this.capacity) {
      let isBlocked = !this.drain();
      while (!isBlocked && bytes.length - done > this.capacity) {
        const count = this.writeRaw(bytes.subarray(done));
        isBlocked = count === undefined;
        done += count ?? 0;
      }
    }
    const count = Math.min(bytes.length - done, this.capacity - this.outputEnd);
    if (count > 0) {
      if (this.outputEnd === 0 && this.raw.file !== undefined) unflushedFiles().add(this);
      this.output = withCapacity(this.output, this.outputEnd + count);
      this.output.set(count === bytes.length ? bytes : bytes.subarray(done, done + count), this.outputEnd);
      this.outputEnd += count;
    }
    if (done + count < bytes.length) throw blocked(done + count);
    return bytes.length;
  }

  passOn(): void {
    if (!this.drain()) throw blocked(0);
  }

  flush(): PyValue {
    this.checked('flush of').passOn();
    this.rewind();
    return None;
  }

  tell(): number {
    return Math.max(0, this.raw.tell() - this.unread + this.outputEnd);
  }

  seek(offset: number, whence: number): number {
    this.passOn();
    if (this.unread > 0 && whence < 2) {
      const here = this.tell();
      const start = this.inputStart + (whence === 0 ? offset - here : offset);
      if (start >= 0 && start <= this.inputEnd) {
        const position = here + start - this.inputStart;
        this.inputStart = start;
        return position;
      }
    }
    const position = this.raw.seek(whence === 1 ? offset - this.unread : offset, whence);
    this.inputStart = this.inputEnd = 0;
    return position;
  }

  close(): PyValue {
    const { object, isClosed } = this.raw;
    if (isClosed) return None;
    if (this.isFinalizing) this.warnUnclosed(this);
    try {
      inSequence(
        () => callMethod(this, 'flush'),
        () => callMethod(object, 'close'),
      );
    } finally {
      this.input = this.output = NO_BYTES;
      this.inputStart = this.inputEnd = this.outputEnd = 0;
      unflushedFiles().delete(this.track(false));
    }
    return None;
  }

  warnUnclosed(source: PyValue): PyValue {
    attempt(() => callMethod(this.raw.object, '_dealloc_warn', source), ExceptionType);
    return None;
  }

  private get unread(): number {
    return this.inputEnd - this.inputStart;
  }

  private take(count: number): Uint8Array {
    return this.input.slice(this.inputStart, (this.inputStart += count));
  }

  /** Reads ahead into the empty buffer. */
  private fill(): number | undefined {
    this.passOn();
    tick(100);
    const size =
      this.input === NO_BYTES && this.raw.file !== undefined ? Math.min(FIRST_READ_SIZE, this.capacity) : this.capacity;
    if (this.input.length < size) this.input = new Uint8Array(size);
    this.inputStart = this.inputEnd = 0;
    const count = this.raw.readInto(this.input);
    this.inputEnd = count ?? 0;
    return count;
  }

  private readOnce(most: number): Uint8Array | undefined {
    if (most >= this.capacity) return this.readDirectly(most);
    return this.fill() === undefined ? undefined : this.take(Math.min(most, this.unread));
  }

  private readDirectly(size: number): Uint8Array | undefined {
    this.inputStart = this.inputEnd = 0;
    const bytes = new Uint8Array(size);
    const count = this.raw.readInto(bytes);
    return count === undefined ? undefined : count === size ? bytes : bytes.slice(0, count);
  }

  /** Gives back what was read ahead, so that the raw position is the one that Python sees. */
  private rewind(): void {
    if (this.unread > 0) this.raw.seek(-this.unread, 1);
    this.inputStart = this.inputEnd = 0;
  }

  private writeRaw(bytes: Uint8Array): number | undefined {
    if (this.isWriting) throw runtimeError(`reentrant call inside ${repr(this)}`);
    this.inputStart = this.inputEnd = 0;
    this.isWriting = true;
    try {
      return this.raw.write(bytes);
    } finally {
      this.isWriting = false;
    }
  }

  /** Writes out the buffer, and says whether all of it went. After a failure, the rest is still held. */
  private drain(): boolean {
    if (this.outputEnd === 0) return true;
    let done = 0;
    try {
      while (done < this.outputEnd) {
        const count = this.writeRaw(this.output.subarray(done, this.outputEnd));
        if (count === undefined) return false;
        done += count;
      }
    } finally {
      this.output.copyWithin(0, done, this.outputEnd);
      this.outputEnd -= done;
    }
    unflushedFiles().delete(this);
    return true;
  }
}

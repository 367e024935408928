// The state of a TextIOWrapper, and its writing half. Text bound for UTF-8 that holds no surrogate cannot fail to
// encode, so it waits as a string and is encoded a chunk at a time; that is what makes `print` cheap.
import { joinBytes } from '../../host/whole-files.ts';
import {
  attempt,
  callMethod,
  equals,
  ExceptionType,
  findAttribute,
  getAttribute,
  isTrue,
  lessThan,
  makeInt,
  makeStr,
  None,
  PyBytes,
  repr,
  textOf,
  toIndex,
  toSsize,
  valueError,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import { unflushedFiles, type Unflushed } from '../posix/unflushed.ts';
import { PyIOBase } from './base.ts';
import { PyBuffered } from './buffered.ts';
import type { Codec, Encoder } from './coders.ts';
import { callPatiently, closedFileError, inSequence, ioError, unsupported } from './common.ts';
import type { PyFileIO } from './file-io.ts';
import { NewlineDecoder, type Newline } from './newlines.ts';
import { packPosition, TextReader, unpackPosition } from './text-reader.ts';

const utf8 = new TextEncoder();

export interface Abilities {
  isReadable: boolean;
  isWritable: boolean;
  isSeekable: boolean;
  hasRead1: boolean;
}

export function abilitiesOf(buffer: PyValue): Abilities {
  const [isReadable, isWritable, isSeekable] = ['readable', 'writable', 'seekable'].map((name) =>
    isTrue(callMethod(buffer, name)),
  ) as [boolean, boolean, boolean];
  return { isReadable, isWritable, isSeekable, hasRead1: findAttribute(buffer, 'read1') !== undefined };
}

export class PyTextStream extends PyIOBase implements Unflushed {
  attached: PyValue | undefined = undefined;
  isDetached = false;
  isFinalizing = false;
  codec: Codec | undefined = undefined;
  newline: Newline = undefined;
  isLineBuffered = false;
  writesThrough = false;
  isSeekable = false;
  chunkSize = 8192;
  reader: TextReader | undefined = undefined;
  private encoder: Encoder | undefined = undefined;
  /** The buffer and its file, when both are of the plain built-in types. */
  private buffered: PyBuffered | undefined = undefined;
  private file: PyFileIO | undefined = undefined;
  private defersEncoding = false;
  /** What waits to be written: first the bytes, then the text. */
  private pendingBytes: Uint8Array[] = [];
  private pendingText = '';
  private pendingSize = 0;

  configure(
    buffer: PyValue,
    codec: Codec,
    newline: Newline,
    { isReadable, isWritable, isSeekable, hasRead1 }: Abilities,
  ): this {
    const plain = isReadable ? codec.makeDecoder() : undefined;
    const decoder = plain && !newline ? new NewlineDecoder(plain, newline === undefined) : plain;
    this.encoder = isWritable ? codec.makeEncoder() : undefined;
    this.reader = decoder && new TextReader(decoder, newline, buffer, hasRead1 ? 'read1' : 'read', this.chunkSize);
    if (this.reader !== undefined) this.reader.isTelling = isSeekable;
    this.codec = codec;
    this.newline = newline;
    this.isSeekable = isSeekable;
    this.defersEncoding = isWritable && codec.isUtf8;
    this.buffered = buffer instanceof PyBuffered && !buffer.pyType.isHeap ? buffer : undefined;
    this.file = this.buffered?.stream?.file;
    if (isSeekable && isWritable && !codec.isUtf8 && !equals(callMethod(buffer, 'tell'), 0))
      this.encoder!.restart(false);
    this.attached = buffer;
    this.succeed(buffer);
    this.isDetached = false;
    return this;
  }

  get buffer(): PyValue {
    if (this.attached !== undefined) return this.attached;
    throw valueError(this.isDetached ? 'underlying buffer has been detached' : 'I/O operation on uninitialized object');
  }

  get writesToDisk(): boolean {
    return this.file?.isSeekable === true;
  }

  checked(): this {
    const { buffer, file } = this;
    const isClosed = this.pyType.isHeap
      ? getAttribute(this, 'closed')
      : file === undefined
        ? getAttribute(buffer, 'closed')
        : file.descriptor < 0;
    if (isClosed !== false && isTrue(isClosed)) throw closedFileError();
    return this;
  }

  /** The reader, once all that was written has been passed on. */
  reading(): TextReader {
    if (this.checked().reader === undefined) throw unsupported('not readable');
    if (this.pendingSize > 0) this.passOn();
    return this.reader!;
  }

  write(text: PyStr): void {
    if (this.checked().encoder === undefined) throw unsupported('not writable');
    const flushes = this.isLineBuffered && /[\r\n]/.test(textOf(text));
    if (this.newline === '\r\n' || this.newline === '\r') text = makeStr(textOf(text).replaceAll('\n', this.newline));
    if (this.defersEncoding && typeof text === 'string') {
      this.notePending(text.length);
      this.pendingText += text;
    } else {
      const bytes = this.encoder!.encode(text);
      this.notePending(bytes.length);
      this.encodePending();
      this.pendingBytes.push(bytes);
    }
    if (this.pendingSize >= this.chunkSize || flushes || this.writesThrough) this.passOn();
    if (flushes) this.flushBuffer();
    if (this.reader === undefined) return;
    this.reader.discard();
    this.reader.decoder.reset();
  }

  passOn(): void {
    if (this.pendingSize === 0) return;
    this.encodePending();
    const bytes = joinBytes(this.pendingBytes.splice(0));
    this.pendingSize = 0;
    if (this.file !== undefined) unflushedFiles().delete(this);
    if (this.buffered !== undefined && this.buffered.isWritable) this.buffered.write(bytes);
    else callPatiently(this.buffer, 'write', new PyBytes(bytes));
  }

  flush(): PyValue {
    this.checked();
    if (this.reader !== undefined) this.reader.isTelling = this.isSeekable;
    this.passOn();
    return this.flushBuffer();
  }

  close(): PyValue {
    const { buffer } = this.track(false);
    if (isTrue(getAttribute(buffer, 'closed'))) return None;
    if (this.isFinalizing) attempt(() => callMethod(buffer, '_dealloc_warn', this), ExceptionType);
    inSequence(
      () => callMethod(this, 'flush'),
      () => callMethod(buffer, 'close'),
    );
    return None;
  }

  tell(): PyValue {
    this.checkSeekable();
    if (this.reader?.isTelling === false) throw ioError('telling position disabled by next() call');
    this.passOn();
    callMethod(this, 'flush');
    const position = callMethod(this.buffer, 'tell');
    return this.reader?.snapshot === undefined ? position : packPosition(this.reader.position(toSsize(position)));
  }

  seek(cookie: PyValue, whence: number): PyValue {
    this.checkSeekable();
    if (whence < 0 || whence > 2) throw valueError(`invalid whence (${whence}, should be 0, 1 or 2)`);
    if (whence > 0 && !equals(cookie, 0))
      throw unsupported(`can't do nonzero ${whence === 1 ? 'cur' : 'end'}-relative seeks`);
    if (whence === 2) return this.seekEnd();
    if (whence === 1) cookie = callMethod(this, 'tell');
    if (lessThan(cookie, 0)) throw valueError(`negative seek position ${repr(cookie)}`);
    callMethod(this, 'flush');
    const position = unpackPosition(toIndex(cookie));
    callMethod(this.buffer, 'seek', makeInt(BigInt(position.start)));
    this.reader?.restore(position);
    this.encoder?.restart(position.start === 0 && position.flags === 0);
    return cookie;
  }

  private seekEnd(): PyValue {
    callMethod(this, 'flush');
    this.reader?.discard();
    this.reader?.decoder.reset();
    const end = callMethod(this.buffer, 'seek', 0, 2);
    this.encoder?.restart(equals(end, 0));
    return end;
  }

  private checkSeekable(): void {
    if (!this.checked().isSeekable) throw unsupported('underlying stream is not seekable');
  }

  private flushBuffer(): PyValue {
    return this.buffered?.isWritable ? this.buffered.flush() : callMethod(this.buffer, 'flush');
  }

  private notePending(size: number): void {
    if (this.pendingSize === 0 && size > 0 && this.file !== undefined) unflushedFiles().add(this);
    this.pendingSize += size;
  }

  private encodePending(): void {
    if (this.pendingText !== '') this.pendingBytes.push(utf8.encode(this.pendingText));
    this.pendingText = '';
  }
}

// The reading half of a text stream: decoded text waiting to be read, and the positions that `tell` and `seek` trade in.
import { joinBytes } from '../../host/whole-files.ts';
import {
  asBuffer,
  errorOf,
  exceptionTypes,
  makeInt,
  makeStr,
  None,
  tick,
  typeError,
  typeName,
  type PyInt,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import type { Decoder } from './coders.ts';
import { callPatiently, ioError, NO_BYTES } from './common.ts';
import { findLineEnd, type Newline } from './newlines.ts';

/** A place in the text: start at byte `start` with the decoder in `flags`, decode `feed` bytes, and drop `skip` units. */
export interface Position {
  start: number;
  flags: PyInt;
  feed: number;
  skip: number;
  needsEnd: boolean;
}

/** Packs a position into one int, which is just the byte offset whenever the decoder is at rest. */
export function packPosition({ start, flags, feed, skip, needsEnd }: Position): PyInt {
  return makeInt(
    BigInt(start) |
      (BigInt(feed) << 64n) |
      (BigInt(skip) << 96n) |
      (BigInt(needsEnd) << 128n) |
      (BigInt(flags) << 129n),
  );
}

export function unpackPosition(cookie: PyInt): Position {
  const field = (shift: bigint, bits: number): number => Number(BigInt.asUintN(bits, BigInt(cookie) >> shift));
  return {
    start: field(0n, 64),
    feed: field(64n, 32),
    skip: field(96n, 32),
    needsEnd: field(128n, 1) === 1,
    flags: makeInt(BigInt(cookie) >> 129n),
  };
}

const SURROGATE = /[\ud800-\udfff]/;

export class TextReader {
  /** Whether to keep what `tell` needs. Iteration turns it off. */
  isTelling = false;
  /** The decoder's flags before the last chunk, and all the bytes that it was given since. */
  snapshot: { flags: PyInt; input: Uint8Array } | undefined = undefined;
  /** Whether anything was read since the last seek or write. */
  hasRead = false;
  private text = '';
  private used = 0;
  private isWide = false;

  constructor(
    readonly decoder: Decoder,
    private readonly newline: Newline,
    private readonly buffer: PyValue,
    private readonly method: 'read' | 'read1',
    public chunkSize: number,
  ) {}

  discard(): void {
    this.setText('');
    this.hasRead = false;
    this.snapshot = undefined;
  }

  readAll(): PyStr {
    const rest = this.decoder.decode(this.request('read'), true);
    const text = this.text.slice(this.used) + rest;
    this.discard();
    this.hasRead = true;
    return makeStr(text);
  }

  read(size: number): PyStr {
    let result = '';
    for (let left = size; left > 0;) {
      if (this.used === this.text.length && !this.readChunk(left)) break;
      const start = this.used;
      left -= this.advance(this.text.length, left);
      result += this.text.slice(start, this.used);
    }
    return makeStr(result);
  }

  readLine(limit: number): PyStr {
    if (limit < 0) {
      const end = findLineEnd(this.text, this.used, this.newline);
      if (end >= 0) {
        const line = this.text.slice(this.used, (this.used = end));
        return this.isWide ? makeStr(line) : line;
      }
    }
    return makeStr(this.gatherLine(limit < 0 ? Infinity : limit));
  }

  /** Where reading has got to, given the position of the buffer. */
  position(bufferPosition: number): Position {
    const { decoder, snapshot, used } = this;
    if (snapshot === undefined) return { start: bufferPosition, flags: 0, feed: 0, skip: 0, needsEnd: false };
    const { input, flags } = snapshot;
    const origin = { start: bufferPosition - input.length, flags, feed: 0, skip: used, needsEnd: false };
    if (used === 0) return origin;
    const saved = decoder.getState();
    try {
      return this.replay(this.skipAhead(origin, input), input, origin.start);
    } finally {
      decoder.setState(saved);
    }
  }

  /** Takes up reading at a position, once the buffer is at its `start`. */
  restore({ start, flags, feed, skip, needsEnd }: Position): void {
    this.discard();
    if (start === 0 && flags === 0) this.decoder.reset();
    else this.decoder.setState([NO_BYTES, flags]);
    const input = skip === 0 ? NO_BYTES : this.request('read', feed);
    this.snapshot = { flags, input };
    if (skip === 0) return;
    this.setText(this.decoder.decode(input, needsEnd));
    if (this.text.length < skip) throw ioError("can't restore logical file position");
    this.used = skip;
  }

  private gatherLine(limit: number): string {
    let line = '';
    let endsInReturn = false;
    for (let left = limit; left > 0;) {
      if (this.used === this.text.length && !this.readChunk(0)) {
        this.setText('');
        this.snapshot = undefined;
        break;
      }
      const { text, used } = this;
      // Only an untranslated `\r\n` can be split between two chunks.
      const isSplit = endsInReturn && this.newline === '\r\n' && text[used] === '\n';
      const end = isSplit ? used + 1 : findLineEnd(text, used, this.newline);
      left -= this.advance(end < 0 ? text.length : end, left);
      line += text.slice(used, this.used);
      if (end >= 0) break;
      endsInReturn = text.endsWith('\r');
    }
    return line;
  }

  /** Consumes text up to the index `end`, but at most `most` characters, and gives their count. */
  private advance(end: number, most: number): number {
    let count = 0;
    if (!this.isWide) this.used += count = Math.min(most, end - this.used);
    else
      for (; count < most && this.used < end; count++) this.used += this.text.codePointAt(this.used)! > 0xffff ? 2 : 1;
    return count;
  }

  private setText(text: string): void {
    this.text = text;
    this.used = 0;
    this.isWide = SURROGATE.test(text);
  }

  private request(method: string, ...args: PyValue[]): Uint8Array {
    const result = callPatiently(this.buffer, method, ...args);
    if (result === None) throw errorOf(exceptionTypes.get('BlockingIOError')!, 'Read returned None.');
    const bytes = asBuffer(result);
    if (bytes === undefined)
      throw typeError(`underlying ${method}() should have returned a bytes-like object, not '${typeName(result)}'`);
    return bytes;
  }

  /** Decodes until there is some text, and says whether there is any. */
  private readChunk(hint: number): boolean {
    this.hasRead = true;
    for (;;) {
      tick(100);
      const before = this.isTelling ? this.decoder.getState() : undefined;
      const bytes = this.request(this.method, Math.max(this.chunkSize, Math.min(hint, 1 << 20)));
      this.setText(this.decoder.decode(bytes, bytes.length === 0));
      if (before !== undefined)
        this.snapshot = { flags: before[1], input: before[0].length === 0 ? bytes : joinBytes([before[0], bytes]) };
      if (this.text !== '' || bytes.length === 0) return this.text !== '';
    }
  }

  /** Guesses a point near the position at which the decoder is at rest, and leaves the decoder there. */
  private skipAhead(origin: Position, input: Uint8Array): Position {
    const { decoder } = this;
    let size = Math.floor((origin.skip * input.length) / this.text.length);
    for (let back = 1; size > 0;) {
      decoder.setState([NO_BYTES, origin.flags]);
      const count = decoder.decode(input.subarray(0, size), false).length;
      const [held, flags] = decoder.getState();
      if (count <= origin.skip && held.length === 0)
        return { ...origin, start: origin.start + size, flags, skip: origin.skip - count };
      size -= count <= origin.skip ? held.length : back;
      back = count <= origin.skip ? 1 : back * 2;
    }
    decoder.setState([NO_BYTES, origin.flags]);
    return origin;
  }

  /** Feeds the decoder a byte at a time, moving `place` up to each point of rest, until the position is passed. */
  private replay(place: Position, input: Uint8Array, inputStart: number): Position {
    let decoded = 0;
    for (let i = place.start - inputStart; decoded < place.skip; i++) {
      if (i >= input.length) {
        if (decoded + this.decoder.decode(NO_BYTES, true).length < place.skip)
          throw ioError("can't reconstruct logical file position");
        return { ...place, needsEnd: true };
      }
      decoded += this.decoder.decode(input.subarray(i, i + 1), false).length;
      place.feed++;
      const [held, flags] = this.decoder.getState();
      if (held.length > 0 || decoded > place.skip) continue;
      place = { ...place, start: place.start + place.feed, flags, feed: 0, skip: place.skip - decoded };
      decoded = 0;
    }
    return place;
  }
}

// The state of one conversion: its input, its output, and how it recovers from a fault.
import {
  asStr,
  call,
  indexError,
  isIndex,
  PyBytes,
  PyTuple,
  raised,
  toSsize,
  typeError,
  UnicodeDecodeErrorType,
  UnicodeEncodeErrorType,
  type PyBaseException,
  type PyStr,
  type PyValue,
} from '../../../objects/index.ts';
import { pointsOf } from '../str/characters.ts';
import { copyOfBytes } from '../units.ts';
import { ByteWriter, TextWriter } from '../writers.ts';
import { lookUpErrorHandler, objectOf } from './errors.ts';

/** The text, and how many bytes went into it. */
export type Decoded = [text: PyStr, consumed: number];

function askHandler(errors: string, error: PyBaseException, complaint: string): readonly PyValue[] {
  const answer = call(lookUpErrorHandler(errors), error);
  if (!(answer instanceof PyTuple) || answer.items.length !== 2 || !isIndex(answer.items[1]!))
    throw typeError(complaint);
  return answer.items;
}

function toPosition(given: PyValue, length: number): number {
  const index = toSsize(given);
  const position = index < 0 ? index + length : index;
  if (position < 0 || position > length) throw indexError(`position ${position} from error handler out of bounds`);
  return position;
}

export class Decoder extends TextWriter {
  private error: PyBaseException | undefined = undefined;

  /** A handler may replace `input`. */
  constructor(
    private readonly encoding: string,
    public input: Uint8Array,
    private readonly errors: string,
  ) {
    super();
  }

  /** Writes what the handler puts in place of some bytes, and returns where to go on from. */
  recover(start: number, end: number, reason: string): number {
    if (this.errors === 'ignore' || this.errors === 'replace') {
      if (this.errors === 'replace') this.push(0xfffd);
      return end;
    }
    this.error ??= raised(
      UnicodeDecodeErrorType,
      this.encoding,
      new PyBytes(copyOfBytes(this.input)),
      start,
      end,
      reason,
    );
    Object.assign(this.error.fields!, { start, end, reason });
    const complaint = 'decoding error handler must return (str, int) tuple';
    const [replacement, position] = askHandler(this.errors, this.error, complaint);
    const text = asStr(replacement);
    if (text === undefined) throw typeError(complaint);
    this.input = objectOf(this.error, 'decode') as Uint8Array;
    this.write(text);
    return toPosition(position!, this.input.length);
  }
}

export abstract class Encoder extends ByteWriter {
  protected readonly points: Uint32Array;
  private error: PyBaseException | undefined = undefined;

  constructor(
    private readonly encoding: string,
    private readonly source: PyStr,
    private readonly errors: string,
    private readonly reason: string,
  ) {
    super();
    this.points = pointsOf(source);
  }

  protected abstract canEncode(point: number): boolean;
  protected abstract encodePoint(point: number): void;

  /** Whether a character that a handler supplies can be written. */
  protected canSubstitute(point: number): boolean {
    return this.canEncode(point);
  }

  /** Whether bytes that a handler supplies can be written. */
  protected canInsert(_bytes: Uint8Array): boolean {
    return true;
  }

  /** The end of the fault that begins at `start`. */
  protected endOfFault(start: number): number {
    let end = start + 1;
    while (end < this.points.length && !this.canEncode(this.points[end]!)) end++;
    return end;
  }

  encode(): Uint8Array {
    const { points } = this;
    for (let i = 0; i < points.length;) {
      if (this.canEncode(points[i]!)) this.encodePoint(points[i++]!);
      else i = this.recover(i, this.endOfFault(i));
    }
    return this.finish();
  }

  private errorAt(start: number, end: number): PyBaseException {
    this.error ??= raised(UnicodeEncodeErrorType, this.encoding, this.source, start, end, this.reason);
    Object.assign(this.error.fields!, { start, end, reason: this.reason });
    return this.error;
  }

  private recover(start: number, end: number): number {
    if (this.errors === 'surrogateescape' && this.canInsert(Uint8Array.of(0))) {
      // What can be restored is, so that an error names only the rest.
      while (start < end && this.points[start]! >> 7 === 0xdc80 >> 7) this.push(this.points[start++]!);
      if (start === end) return end;
    }
    const complaint = 'encoding error handler must return (str/bytes, int) tuple';
    const [replacement, given] = askHandler(this.errors, this.errorAt(start, end), complaint);
    const text = asStr(replacement);
    if (text === undefined && !(replacement instanceof PyBytes)) throw typeError(complaint);
    const position = toPosition(given!, this.points.length);
    if (replacement instanceof PyBytes) {
      if (!this.canInsert(replacement.bytes)) throw this.errorAt(start, end);
      this.write(replacement.bytes);
    }
    for (const point of pointsOf(text ?? '')) {
      if (!this.canSubstitute(point)) throw this.errorAt(start, end);
      this.encodePoint(point);
    }
    return position;
  }
}

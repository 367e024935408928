// Incremental encoders and decoders, as text streams use them. UTF-8 is built in, so that printing imports nothing.
import { decodeBytes, encodeText } from '../../builtins/text/codecs.ts';
import { joinBytes } from '../../host/whole-files.ts';
import {
  asText,
  call,
  callMethod,
  findAttribute,
  getAttribute,
  importModule,
  isTrue,
  lookupError,
  makeStr,
  makeTuple,
  PyBytes,
  PyTuple,
  textOf,
  toIndex,
  typeError,
  typeName,
  type PyInt,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import { NO_BYTES } from './common.ts';

/** The bytes that a decoder holds back, and its flags. */
export type DecoderState = [held: Uint8Array, flags: PyInt];

export interface Decoder {
  decode(bytes: Uint8Array, isFinal: boolean): string;
  getState(): DecoderState;
  setState(state: DecoderState): void;
  reset(): void;
}

export interface Encoder {
  encode(text: PyStr): Uint8Array;
  /** Tells it whether it is at the start of the stream, where some encodings put a mark. */
  restart(isAtStart: boolean): void;
}

/** The length of `bytes` without a last character that may yet be completed. */
function completeLength(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back]!;
    if ((byte & 0xc0) === 0x80) continue;
    const size = byte < 0xc2 || byte > 0xf4 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    return size > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

class Utf8Decoder implements Decoder {
  private held = NO_BYTES;

  constructor(private readonly errors: string) {}

  decode(bytes: Uint8Array, isFinal: boolean): string {
    const all = this.held.length === 0 ? bytes : joinBytes([this.held, bytes]);
    const end = isFinal ? all.length : completeLength(all);
    const text = textOf(decodeBytes(all.subarray(0, end), 'utf-8', this.errors));
    this.held = end === all.length ? NO_BYTES : all.slice(end);
    return text;
  }

  getState(): DecoderState {
    return [this.held, 0];
  }

  setState([held]: DecoderState): void {
    this.held = held;
  }

  reset(): void {
    this.held = NO_BYTES;
  }
}

export function decodedText(result: PyValue): string {
  const text = asText(result);
  if (text === undefined) throw typeError(`decoder should return a string result, not '${typeName(result)}'`);
  return text;
}

export function toDecoderState(state: PyValue): DecoderState {
  if (!(state instanceof PyTuple) || state.items.length !== 2) throw typeError('illegal decoder state');
  const [held, flags] = state.items as [PyValue, PyValue];
  if (!(held instanceof PyBytes))
    throw typeError(`illegal decoder state: the first item should be a bytes object, not '${typeName(held)}'`);
  return [held.bytes, toIndex(flags)];
}

export const fromDecoderState = ([held, flags]: DecoderState): PyValue => makeTuple([new PyBytes(held), flags]);

export class PythonDecoder implements Decoder {
  constructor(readonly object: PyValue) {}

  decode(bytes: Uint8Array, isFinal: boolean): string {
    return decodedText(callMethod(this.object, 'decode', new PyBytes(bytes), isFinal));
  }

  getState(): DecoderState {
    return toDecoderState(callMethod(this.object, 'getstate'));
  }

  setState(state: DecoderState): void {
    callMethod(this.object, 'setstate', fromDecoderState(state));
  }

  reset(): void {
    callMethod(this.object, 'reset');
  }
}

class PythonEncoder implements Encoder {
  constructor(private readonly object: PyValue) {}

  encode(text: PyStr): Uint8Array {
    const result = callMethod(this.object, 'encode', text);
    if (!(result instanceof PyBytes))
      throw typeError(`encoder should return a bytes object, not '${typeName(result)}'`);
    return result.bytes;
  }

  restart(isAtStart: boolean): void {
    if (isAtStart) callMethod(this.object, 'reset');
    else callMethod(this.object, 'setstate', 0);
  }
}

/** An encoding, with the way to handle its errors. */
export class Codec {
  /** The registry's entry, for all but UTF-8. */
  private readonly entry: PyValue | undefined = undefined;

  constructor(
    readonly encoding: string,
    readonly errors: string,
  ) {
    if (/^utf[-_]?8$/i.test(encoding)) return;
    this.entry = call(getAttribute(importModule('codecs'), 'lookup'), makeStr(encoding));
    if (!isTrue(findAttribute(this.entry, '_is_text_encoding') ?? true))
      throw lookupError(`'${encoding}' is not a text encoding`);
  }

  get isUtf8(): boolean {
    return this.entry === undefined;
  }

  makeDecoder(): Decoder {
    if (this.entry === undefined) return new Utf8Decoder(this.errors);
    return new PythonDecoder(callMethod(this.entry, 'incrementaldecoder', makeStr(this.errors)));
  }

  makeEncoder(): Encoder {
    if (this.entry === undefined) return { encode: (text) => encodeText(text, 'utf-8', this.errors), restart() {} };
    return new PythonEncoder(callMethod(this.entry, 'incrementalencoder', makeStr(this.errors)));
  }
}

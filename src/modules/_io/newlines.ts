// Line endings: finding them, translating them, and IncrementalNewlineDecoder.
import {
  builtinType,
  callMethod,
  instantiate,
  makeInt,
  makeStr,
  makeTuple,
  None,
  PyObject,
  PyTuple,
  typeError,
  valueError,
  type PyValue,
} from '../../objects/index.ts';
import {
  decodedText,
  fromDecoderState,
  PythonDecoder,
  toDecoderState,
  type Decoder,
  type DecoderState,
} from './coders.ts';
import { NO_BYTES } from './common.ts';

const ENDINGS = ['\r', '\n', '\r\n'];
const ANY_ENDING = /\r\n?|\n/g;

/** The `newline` argument of a text stream. None, which translates every ending, is `undefined`. */
export type Newline = string | undefined;

export const isLegalNewline = (newline: Newline): boolean =>
  newline === undefined || newline === '' || ENDINGS.includes(newline);

/** The index just after the first line ending at or after `start`, or -1. */
export function findLineEnd(text: string, start: number, newline: Newline): number {
  if (newline === '') {
    ANY_ENDING.lastIndex = start;
    return ANY_ENDING.test(text) ? ANY_ENDING.lastIndex : -1;
  }
  const ending = newline ?? '\n';
  const index = text.indexOf(ending, start);
  return index < 0 ? -1 : index + ending.length;
}

/** Notes which endings pass through, and may turn them all into `\n`. It never splits `\r\n` between two results. */
export class NewlineDecoder implements Decoder {
  private holdsReturn = false;
  /** One bit for each of ENDINGS. */
  private seen = 0;

  constructor(
    readonly inner: Decoder | undefined,
    private readonly translates: boolean,
  ) {}

  get newlines(): PyValue {
    const found = ENDINGS.filter((_, i) => this.seen & (1 << i));
    return found.length > 1 ? makeTuple(found) : (found[0] ?? None);
  }

  decode(bytes: Uint8Array, isFinal: boolean): string {
    return this.process(this.inner!.decode(bytes, isFinal), isFinal);
  }

  process(text: string, isFinal: boolean): string {
    if (this.holdsReturn && (isFinal || text !== '')) [text, this.holdsReturn] = [`\r${text}`, false];
    if (!isFinal && text.endsWith('\r')) [text, this.holdsReturn] = [text.slice(0, -1), true];
    if (!text.includes('\r')) {
      if (text.includes('\n')) this.seen |= 2;
      return text;
    }
    this.seen |= (/\r(?!\n)/.test(text) ? 1 : 0) | (/(?<!\r)\n/.test(text) ? 2 : 0) | (text.includes('\r\n') ? 4 : 0);
    return this.translates ? text.replace(/\r\n?/g, '\n') : text;
  }

  getState(): DecoderState {
    const [held, flags] = this.inner?.getState() ?? [NO_BYTES, 0];
    return [held, flags === 0 ? +this.holdsReturn : makeInt(BigInt(flags) * 2n + BigInt(this.holdsReturn))];
  }

  setState([held, flags]: DecoderState): void {
    this.holdsReturn = (BigInt(flags) & 1n) === 1n;
    this.inner?.setState([held, makeInt(BigInt(flags) >> 1n)]);
  }

  reset(): void {
    this.seen = 0;
    this.holdsReturn = false;
    this.inner?.reset();
  }
}

class PyNewlineDecoder extends PyObject {
  given: NewlineDecoder | undefined = undefined;

  get decoder(): NewlineDecoder {
    if (this.given === undefined) throw valueError('IncrementalNewlineDecoder.__init__() not called');
    return this.given;
  }
}

export const newlineDecoderType = builtinType(
  '_io.IncrementalNewlineDecoder',
  PyNewlineDecoder,
  'A decoder that recognises every kind of line ending.',
)
  .subclassable()
  .allocate((type) => instantiate(type, PyNewlineDecoder))
  .init("IncrementalNewlineDecoder(decoder, translate: truth, errors='strict')", (self, inner, translates) => {
    self.given = new NewlineDecoder(inner === None ? undefined : new PythonDecoder(inner), translates);
  })
  .getter('newlines', ({ decoder }) => decoder.newlines)
  .method('decode(input, final: truth = False)', 'Decode the next piece.', ({ decoder }, input, isFinal) => {
    const text =
      decoder.inner instanceof PythonDecoder ? callMethod(decoder.inner.object, 'decode', input, isFinal) : input;
    return makeStr(decoder.process(decodedText(text), isFinal));
  })
  .method('getstate()', 'The bytes held back, and the flags.', ({ decoder }) => fromDecoderState(decoder.getState()))
  .method('setstate(state, /)', 'Restore what getstate gave.', ({ decoder }, state) => {
    if (!(state instanceof PyTuple)) throw typeError('state argument must be a tuple');
    decoder.setState(toDecoderState(state));
    return None;
  })
  .method('reset()', 'Forget all state.', ({ decoder }) => {
    decoder.reset();
    return None;
  }).type;

// UTF-7 (RFC 2152): ASCII, with runs of UTF-16 in base 64 between `+` and `-`.
import { Decoder, type Decoded } from '../../builtins/text/encoding/coders.ts';
import { bytesOfText } from '../../builtins/text/units.ts';
import { textOf, type PyStr } from '../../objects/index.ts';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const [PLUS, MINUS] = [43, 45];
/** A plus sign, or a run that starts with a character that cannot stand for itself. */
const SHIFTED = /\+|[^\t\n\r -[\]-}][^\t\n\r -*,-[\]-}]*/g;

const valueOf = (byte: number | undefined): number =>
  byte === undefined ? -1 : ALPHABET.indexOf(String.fromCharCode(byte));

function shift(run: string, offset: number, text: string): string {
  if (run === '+') return '+-';
  let shifted = '+';
  let bits = 0;
  let count = 0;
  for (let i = 0; i < run.length; i++) {
    bits = (bits << 16) | run.charCodeAt(i);
    for (count += 16; count >= 6; count -= 6) shifted += ALPHABET[(bits >> (count - 6)) & 63];
  }
  if (count > 0) shifted += ALPHABET[(bits << (6 - count)) & 63];
  const next = text[offset + run.length] ?? '-';
  return next === '-' || ALPHABET.includes(next) ? `${shifted}-` : shifted;
}

export const encodeUtf7 = (value: PyStr): Uint8Array => bytesOfText(textOf(value).replace(SHIFTED, shift));

/** Decodes the run of base 64 from `start` to `end`, and returns where to go on from. */
function decodeRun(decoder: Decoder, start: number, end: number): number {
  const { input } = decoder;
  let bits = 0;
  let count = 0;
  let high = 0;
  for (let at = start + 1; at < end; at++) {
    bits = (bits << 6) | valueOf(input[at]);
    if ((count += 6) < 16) continue;
    const unit = bits >> (count -= 16);
    bits &= (1 << count) - 1;
    const isPair = high !== 0 && unit >> 10 === 0x37;
    if (high !== 0) decoder.push(isPair ? ((high - 0xd7c0) << 10) | (unit & 0x3ff) : high);
    high = unit >> 10 === 0x36 ? unit : 0;
    if (!isPair && high === 0) decoder.push(unit);
  }
  if (end === input.length)
    return high !== 0 || count >= 6 || bits !== 0 ? decoder.recover(start, end, 'unterminated shift sequence') : end;
  if (count >= 6) return decoder.recover(start, end + 1, 'partial character in shift sequence');
  if (bits !== 0) return decoder.recover(start, end + 1, 'non-zero padding bits in shift sequence');
  if (high !== 0 && input[end]! < 128) decoder.push(high);
  return input[end] === MINUS ? end + 1 : end;
}

export function decodeUtf7(bytes: Uint8Array, errors: string, isFinal: boolean): Decoded {
  const decoder = new Decoder('utf7', bytes, errors);
  let at = 0;
  while (at < decoder.input.length) {
    const { input } = decoder;
    if (input[at]! > 127) at = decoder.recover(at, at + 1, 'unexpected special character');
    else if (input[at] !== PLUS) decoder.push(input[at++]!);
    else {
      let end = at + 1;
      while (valueOf(input[end]) >= 0) end++;
      if (end === input.length && !isFinal) break;
      if (end > at + 1 || end === input.length) at = decodeRun(decoder, at, end);
      else if (input[end] !== MINUS) at = decoder.recover(at, end + 1, 'ill-formed sequence');
      else {
        decoder.push(PLUS);
        at += 2;
      }
    }
  }
  return [decoder.finish(), isFinal ? bytes.length : at];
}

// UTF-8, ASCII and Latin-1.
import { makeStr, textOf, type PyStr } from '../../../objects/index.ts';
import { isSurrogate, isWellFormed } from '../str/characters.ts';
import { bytesOfText, textOfUnits } from '../units.ts';
import { Decoder, Encoder, type Decoded } from './coders.ts';

/** Below this length a loop beats a call into the engine's codec. */
const SHORT = 48;
const NOT_ASCII = /[^\0-\x7f]/;
const NOT_LATIN_1 = /[^\0-\xff]/;
const engineEncoder = new TextEncoder();
let engineDecoder: TextDecoder | undefined;

function isAscii(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i]! > 127) return false;
  return true;
}

function isAsciiText(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > 127) return false;
  return true;
}

/** The text of valid UTF-8. */
function decodeByEngine(bytes: Uint8Array): string | undefined {
  const text = (engineDecoder ??= new TextDecoder('utf-8', { ignoreBOM: true })).decode(bytes);
  return text.includes('\ufffd') ? undefined : text;
}

class Utf8Encoder extends Encoder {
  protected canEncode(point: number): boolean {
    return !isSurrogate(point);
  }

  protected override canSubstitute(point: number): boolean {
    return point < 128;
  }

  protected encodePoint(point: number): void {
    if (point < 0x80) return this.push(point);
    const trailing = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    this.push((0xff80 >> trailing) | (point >> (6 * trailing)));
    for (let shift = 6 * (trailing - 1); shift >= 0; shift -= 6) this.push(0x80 | ((point >> shift) & 63));
  }
}

export function encodeUtf8(value: PyStr, errors: string): Uint8Array {
  if (typeof value === 'string' && value.length <= SHORT && isAsciiText(value)) return bytesOfText(value);
  if (isWellFormed(value)) return engineEncoder.encode(textOf(value));
  return new Utf8Encoder('utf-8', value, errors, 'surrogates not allowed').encode();
}

/** The second byte is what rules out long forms, surrogates and what lies beyond Unicode. */
function canFollow(lead: number, index: number, byte: number): boolean {
  if (index > 1) return byte >> 6 === 2;
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  return byte >= lowest && byte <= (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf);
}

const sequenceLength = (lead: number): number => (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);

function decodeWithCare(bytes: Uint8Array, errors: string, isFinal: boolean): Decoded {
  const decoder = new Decoder('utf-8', bytes, errors);
  let at = 0;
  while (at < decoder.input.length) {
    const { input } = decoder;
    const lead = input[at]!;
    if (lead < 0x80) {
      decoder.push(input[at++]!);
      continue;
    }
    if (lead < 0xc2 || lead > 0xf4) {
      at = decoder.recover(at, at + 1, 'invalid start byte');
      continue;
    }
    const size = sequenceLength(lead);
    let point = lead & (0x7f >> size);
    let read = 1;
    while (read < size && at + read < input.length && canFollow(lead, read, input[at + read]!))
      point = (point << 6) | (input[at + read++]! & 63);
    if (read === size) {
      decoder.push(point);
      at += size;
      continue;
    }
    const isCutShort = at + read === input.length;
    // Two bytes of a surrogate wait for the third, which `surrogatepass` needs.
    if (!isFinal && (isCutShort || (lead === 0xed && at + 2 === input.length && input[at + 1]! >> 5 === 5))) break;
    at = decoder.recover(at, at + read, isCutShort ? 'unexpected end of data' : 'invalid continuation byte');
  }
  return [decoder.finish(), isFinal ? bytes.length : at];
}

export function decodeUtf8(bytes: Uint8Array, errors: string): PyStr {
  if (bytes.length <= SHORT && isAscii(bytes)) return textOfUnits(bytes);
  const text = decodeByEngine(bytes);
  if (text === undefined) return decodeWithCare(bytes, errors, true)[0];
  return text.length === bytes.length ? text : makeStr(text);
}

/** Decodes a piece of a stream, leaving out a last character that is not all there. */
export function decodeUtf8Piece(bytes: Uint8Array, errors: string): Decoded {
  let last = bytes.length - 1;
  while (last > 0 && bytes.length - last < 4 && bytes[last]! >> 6 === 2) last--;
  const isCutShort = bytes[last]! >= 0xc2 && last + sequenceLength(bytes[last]!) > bytes.length;
  const end = isCutShort ? last : bytes.length;
  const isValidSoFar =
    !isCutShort ||
    (bytes[last]! <= 0xf4 && (last + 1 === bytes.length || canFollow(bytes[last]!, 1, bytes[last + 1]!)));
  const text = isValidSoFar ? decodeByEngine(bytes.subarray(0, end)) : undefined;
  return text === undefined ? decodeWithCare(bytes, errors, false) : [makeStr(text), end];
}

class RangeEncoder extends Encoder {
  constructor(
    encoding: string,
    source: PyStr,
    errors: string,
    private readonly limit: number,
  ) {
    super(encoding, source, errors, `ordinal not in range(${limit})`);
  }

  protected canEncode(point: number): boolean {
    return point < this.limit;
  }

  protected encodePoint(point: number): void {
    this.push(point);
  }
}

export function encodeAscii(value: PyStr, errors: string): Uint8Array {
  const text = textOf(value);
  return NOT_ASCII.test(text) ? new RangeEncoder('ascii', value, errors, 128).encode() : bytesOfText(text);
}

export function encodeLatin1(value: PyStr, errors: string): Uint8Array {
  const text = textOf(value);
  return NOT_LATIN_1.test(text) ? new RangeEncoder('latin-1', value, errors, 256).encode() : bytesOfText(text);
}

export function decodeAscii(bytes: Uint8Array, errors: string): PyStr {
  if (isAscii(bytes)) return bytes.length <= SHORT ? textOfUnits(bytes) : decodeByEngine(bytes)!;
  const decoder = new Decoder('ascii', bytes, errors);
  for (let at = 0; at < decoder.input.length;) {
    if (decoder.input[at]! < 128) decoder.push(decoder.input[at++]!);
    else at = decoder.recover(at, at + 1, 'ordinal not in range(128)');
  }
  return decoder.finish();
}

export const decodeLatin1 = (bytes: Uint8Array): string => textOfUnits(bytes);

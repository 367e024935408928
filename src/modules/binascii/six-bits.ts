// The encodings that write three bytes as four characters: base64 and uuencode.
import { asciiBytes, binasciiError, EQUALS, LINE_FEED, RETURN, SPACE } from './common.ts';

const BASE64 = asciiBytes('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const BASE64_VALUES = Int8Array.from({ length: 256 }, (_, byte) => BASE64.indexOf(byte));
const BACKTICK = 96;
const MAX_UU_LINE = 45;

/** Writes whole groups of four from `start` on, as if `bytes` were padded with zeros, and gives the end. */
function writeGroups(bytes: Uint8Array, alphabet: Uint8Array, output: Uint8Array, start: number): number {
  let end = start;
  for (let i = 0; i < bytes.length; i += 3) {
    const group = (bytes[i]! << 16) | ((bytes[i + 1] ?? 0) << 8) | (bytes[i + 2] ?? 0);
    for (let shift = 18; shift >= 0; shift -= 6) output[end++] = alphabet[(group >> shift) & 63]!;
  }
  return end;
}

export function encodeBase64(bytes: Uint8Array, endsLine: boolean): Uint8Array {
  const output = new Uint8Array(Math.ceil(bytes.length / 3) * 4 + Number(endsLine));
  const end = writeGroups(bytes, BASE64, output, 0);
  return output.fill(EQUALS, Math.ceil((bytes.length * 4) / 3), end).fill(LINE_FEED, end);
}

export function decodeBase64(text: Uint8Array, isStrict: boolean): Uint8Array {
  const output = new Uint8Array(Math.floor((text.length * 3) / 4));
  let [size, digits, bits, pads] = [0, 0, 0, 0];
  if (isStrict && text[0] === EQUALS) throw binasciiError('Leading padding not allowed');
  for (let i = 0; i < text.length; i++) {
    const place = digits & 3;
    if (text[i] === EQUALS) {
      if (isStrict && place === 0) throw binasciiError('Excess padding not allowed');
      if (++pads + place < 4 || place < 2) continue;
      if (isStrict && i + 1 < text.length) throw binasciiError('Excess data after padding');
      return output.slice(0, size);
    }
    const value = BASE64_VALUES[text[i]!]!;
    if (isStrict && value < 0) throw binasciiError('Only base64 data is allowed');
    if (isStrict && pads > 0) throw binasciiError('Discontinuous padding not allowed');
    if (value < 0) continue;
    pads = 0;
    digits++;
    bits = (bits << 6) | value;
    if (place > 0) output[size++] = bits >> (6 - place * 2);
  }
  if (digits % 4 === 1)
    throw binasciiError(
      `Invalid base64-encoded string: number of data characters (${digits}) cannot be 1 more than a multiple of 4`,
    );
  if (digits % 4 !== 0) throw binasciiError('Incorrect padding');
  return output.slice(0, size);
}

export function encodeUuLine(bytes: Uint8Array, usesBacktick: boolean): Uint8Array {
  if (bytes.length > MAX_UU_LINE) throw binasciiError('At most 45 bytes at once');
  const alphabet = Uint8Array.from({ length: 64 }, (_, value) =>
    value === 0 && usesBacktick ? BACKTICK : SPACE + value,
  );
  const output = new Uint8Array(Math.ceil(bytes.length / 3) * 4 + 2);
  output[0] = alphabet[bytes.length]!;
  return output.fill(LINE_FEED, writeGroups(bytes, alphabet, output, 1));
}

export function decodeUuLine(text: Uint8Array): Uint8Array {
  const output = new Uint8Array(((text[0] ?? 0) - SPACE) & 63);
  const digits = Math.ceil((output.length * 4) / 3);
  let [size, bits] = [0, 0];
  for (let i = 0; i < digits; i++) {
    // Mail programs strip the spaces that end a line.
    const byte = text[i + 1] ?? SPACE;
    const isBreak = byte === LINE_FEED || byte === RETURN;
    if (!isBreak && (byte < SPACE || byte > BACKTICK)) throw binasciiError('Illegal char');
    bits = (bits << 6) | (isBreak ? 0 : (byte - SPACE) & 63);
    if (i & 3) output[size++] = bits >> (6 - (i & 3) * 2);
  }
  if (!text.subarray(digits + 1).every((byte) => [SPACE, BACKTICK, LINE_FEED, RETURN].includes(byte)))
    throw binasciiError('Trailing garbage');
  return output;
}

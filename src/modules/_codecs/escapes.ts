// The codecs that read and write backslash escapes.
import { hexValue } from '../../builtins/text/bytes/hex.ts';
import { Decoder, type Decoded } from '../../builtins/text/encoding/coders.ts';
import { escapePoint, plainRuns } from '../../builtins/text/str/characters.ts';
import { bytesOfText, textOfUnits } from '../../builtins/text/units.ts';
import { ByteWriter } from '../../builtins/text/writers.ts';
import { DeprecationWarningType, valueError, warn, type PyStr } from '../../objects/index.ts';
import { characterNamed } from '../character-names.ts';

const BACKSLASH = 92;
const SIMPLE_NAMES = `\\'"abfnrtv`;
const SIMPLE_VALUES = `\\'"\x07\b\f\n\r\t\v`;
const HEX_ESCAPES: Record<string, number | undefined> = { x: 2, u: 4, U: 8 };

export function encodeEscapes(value: PyStr, isRaw: boolean): Uint8Array {
  const escape = (character: string): string =>
    '\\\n\r\t'.includes(character)
      ? `\\${SIMPLE_NAMES[SIMPLE_VALUES.indexOf(character)]}`
      : escapePoint(character.codePointAt(0)!);
  const pattern = isRaw ? /[^\0-\xff]/gu : /[^ -[\]-~]/gu;
  return bytesOfText(
    plainRuns(value)
      .map((run) => run.replace(pattern, escape))
      .join(''),
  );
}

/** The value of up to `most` digits, and where they end. */
function readDigits(bytes: Uint8Array, start: number, most: number, radix: number): [value: number, end: number] {
  let value = 0;
  let end = start;
  for (let digit; end < start + most && (digit = hexValue(bytes[end] ?? 0)) >= 0 && digit < radix; end++)
    value = value * radix + digit;
  return [value, end];
}

/** The escapes that bytes and str share. Only the first doubtful one earns a warning. */
class CommonEscapes {
  private doubt: string | undefined = undefined;

  constructor(private readonly output: { push(unit: number): void }) {}

  /** `at` is just after the backslash. */
  read(bytes: Uint8Array, at: number): number {
    const name = String.fromCharCode(bytes[at]!);
    const [value, end] = readDigits(bytes, at, 3, 8);
    if (end > at) {
      if (value > 255) this.doubt ??= `"\\${value.toString(8)}" is an invalid octal escape sequence`;
      this.output.push(value);
      return end;
    }
    if (SIMPLE_NAMES.includes(name)) this.output.push(SIMPLE_VALUES.charCodeAt(SIMPLE_NAMES.indexOf(name)));
    else if (name !== '\n') {
      this.doubt ??= `"\\${name}" is an invalid escape sequence`;
      this.output.push(BACKSLASH);
      return at;
    }
    return at + 1;
  }

  warn(prefix: string): void {
    if (this.doubt !== undefined)
      warn(DeprecationWarningType, `${prefix}${this.doubt}. Such sequences will not work in the future. `);
  }
}

export function decodeByteEscapes(bytes: Uint8Array, errors: string): Uint8Array {
  const writer = new ByteWriter(bytes.length);
  const common = new CommonEscapes(writer);
  for (let at = 0; at < bytes.length;) {
    if (bytes[at++] !== BACKSLASH) writer.push(bytes[at - 1]!);
    else if (at === bytes.length) throw valueError('Trailing \\ in string');
    else if (bytes[at] !== 120) at = common.read(bytes, at);
    else {
      const [value, end] = readDigits(bytes, at + 1, 2, 16);
      if (end === at + 3) writer.push(value);
      else if (errors === 'strict') throw valueError(`invalid \\x escape at position ${at - 1}`);
      else if (errors === 'replace') writer.push(63);
      else if (errors !== 'ignore') throw valueError(`decoding error; unknown error handling code: ${errors}`);
      at = end;
    }
  }
  common.warn('b');
  return writer.finish();
}

/** An escape's character, or else why it has none. */
type Escape = { end: number } & ({ point: number } | { reason: string; isCutShort: boolean });

function readHexEscape(bytes: Uint8Array, at: number, name: string, isRaw: boolean): Escape {
  const size = HEX_ESCAPES[name]!;
  const [point, end] = readDigits(bytes, at + 1, size, 16);
  if (end <= at + size)
    return { end, reason: `truncated \\${name}${'X'.repeat(size)} escape`, isCutShort: end === bytes.length };
  if (point <= 0x10ffff) return { end, point };
  return { end, reason: isRaw ? '\\Uxxxxxxxx out of range' : 'illegal Unicode character', isCutShort: false };
}

function readNamedEscape(bytes: Uint8Array, at: number): Escape {
  const reason = 'malformed \\N character escape';
  if (bytes[at + 1] !== 123) return { end: at + 1, reason, isCutShort: at + 1 === bytes.length };
  const close = bytes.indexOf(125, at);
  if (close < 0) return { end: bytes.length, reason, isCutShort: true };
  if (close === at + 2) return { end: close, reason, isCutShort: false };
  const point = characterNamed(textOfUnits(bytes, at + 2, close));
  if (point !== undefined) return { end: close + 1, point };
  return { end: close + 1, reason: 'unknown Unicode character name', isCutShort: false };
}

export function decodeEscapes(bytes: Uint8Array, errors: string, isFinal: boolean, isRaw: boolean): Decoded {
  const decoder = new Decoder(isRaw ? 'rawunicodeescape' : 'unicodeescape', bytes, errors);
  const common = new CommonEscapes(decoder);
  let at = 0;
  while (at < decoder.input.length) {
    const { input } = decoder;
    const isLast = at + 1 === input.length;
    if (input[at] !== BACKSLASH || (isRaw && isLast && isFinal)) {
      decoder.push(input[at++]!);
      continue;
    }
    const name = String.fromCharCode(input[at + 1] ?? 0);
    let escape: Escape;
    if (isLast) escape = { end: at + 1, reason: '\\ at end of string', isCutShort: true };
    else if ((isRaw ? 'uU' : 'xuU').includes(name)) escape = readHexEscape(input, at + 1, name, isRaw);
    else if (isRaw) {
      decoder.push(BACKSLASH);
      escape = { end: at + 2, point: input[at + 1]! };
    } else if (name === 'N') escape = readNamedEscape(input, at + 1);
    else {
      at = common.read(input, at + 1);
      continue;
    }
    if ('point' in escape) decoder.push(escape.point);
    else if (escape.isCutShort && !isFinal) break;
    at = 'point' in escape ? escape.end : decoder.recover(at, escape.end, escape.reason);
  }
  common.warn('');
  return [decoder.finish(), isFinal ? bytes.length : at];
}

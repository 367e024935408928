/** Decodes the backslash escapes of string and bytes literals. */

import type { Literal } from './ast.ts';

/** The value of a str literal. */
export type Text = string | Extract<Literal, { type: 'codePoints' }>;

export interface EscapeHandlers {
  /** Called for an escape that is kept although it means nothing. `index` is that of the backslash. */
  invalid(sequence: string, index: number): void;
  malformed(message: string): never;
  lookupCharacterName?: (name: string) => string | number | undefined;
}

const SIMPLE_ESCAPES: Record<string, string> = {
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const HEX_DIGIT_COUNTS: Record<string, number> = { x: 2, u: 4, U: 8 };

/** The words of the warning, and those of the error that a filter can turn it into. */
export function invalidEscapeMessages(sequence: string): [string, string] {
  const fault = `"\\${sequence}" is an invalid ${sequence.length === 3 ? 'octal ' : ''}escape sequence.`;
  const advice = `Did you mean "\\\\${sequence}"? A raw string is also an option.`;
  return [`${fault} Such sequences will not work in the future. ${advice}`, `${fault} ${advice}`];
}

function codePointsOf(text: Text): number[] {
  return typeof text === 'string' ? Array.from(text, (character) => character.codePointAt(0)!) : text.points;
}

/** Concatenates without letting two lone surrogates fuse into one character. */
export function joinText(left: Text, right: Text): Text {
  if (typeof left === 'string' && typeof right === 'string') {
    const fuses = (right.charCodeAt(0) & 0xfc00) === 0xdc00 && (left.charCodeAt(left.length - 1) & 0xfc00) === 0xd800;
    if (!fuses) return left + right;
  }
  return { type: 'codePoints', points: codePointsOf(left).concat(codePointsOf(right)) };
}

/** Bytes come back as Latin-1 text. */
export function decodeEscapes(body: string, isBytes: boolean, handlers: EscapeHandlers): Text {
  let result: Text = '';
  let done = 0;
  for (let index = body.indexOf('\\'); index >= 0; index = body.indexOf('\\', done)) {
    const [value, length] = decodeEscape(body, index, isBytes, handlers);
    result = joinText(joinText(result, body.slice(done, index)), value);
    done = index + length;
  }
  return joinText(result, body.slice(done));
}

/** The value of the escape at `index`, and how much of the body it takes up. */
function decodeEscape(body: string, index: number, isBytes: boolean, handlers: EscapeHandlers): [string, number] {
  const letter = body.charAt(index + 1);
  const simple: string | undefined = SIMPLE_ESCAPES[letter];
  if (simple !== undefined) return [simple, 2];
  if (letter >= '0' && letter <= '7') {
    const digits = /^[0-7]+/.exec(body.slice(index + 1, index + 4))![0];
    const code = parseInt(digits, 8);
    if (code > 0xff) handlers.invalid(digits, index);
    return [String.fromCharCode(isBytes ? code & 0xff : code), 1 + digits.length];
  }
  const count = isBytes && letter !== 'x' ? undefined : HEX_DIGIT_COUNTS[letter];
  if (count !== undefined) {
    const digits = /^[\da-f]*/i.exec(body.slice(index + 2, index + 2 + count))![0];
    const end = index + 2 + digits.length;
    if (digits.length < count) {
      if (isBytes) handlers.malformed(`(value error) invalid \\x escape at position ${index}`);
      handlers.malformed(describeMalformed(body, index, end, `truncated \\${letter}${'X'.repeat(count)} escape`));
    }
    const code = parseInt(digits, 16);
    if (code > 0x10ffff) handlers.malformed(describeMalformed(body, index, end, 'illegal Unicode character'));
    return [String.fromCodePoint(code), 2 + count];
  }
  if (letter === 'N' && !isBytes) return decodeCharacterName(body, index, handlers);
  if (letter !== '' && letter < '\x80') handlers.invalid(letter, index);
  return ['\\', 1];
}

function decodeCharacterName(body: string, index: number, handlers: EscapeHandlers): [string, number] {
  const close = body.indexOf('}', index);
  if (body[index + 2] !== '{' || close < 0 || close === index + 3) {
    const end = body[index + 2] !== '{' ? index + 2 : close < 0 ? body.length : close;
    handlers.malformed(describeMalformed(body, index, end, 'malformed \\N character escape'));
  }
  if (!handlers.lookupCharacterName)
    handlers.malformed("(unicode error) \\N escapes not supported (can't load unicodedata module)");
  const found = handlers.lookupCharacterName(body.slice(index + 3, close));
  const character = typeof found === 'number' ? String.fromCodePoint(found) : found;
  if (character === undefined || Array.from(character).length !== 1) {
    handlers.malformed(describeMalformed(body, index, close + 1, 'unknown Unicode character name'));
  }
  return [character, close + 1 - index];
}

function describeMalformed(body: string, start: number, end: number, reason: string): string {
  // CPython counts in a copy of the literal in which each non-ASCII character is a \U escape.
  const position = (index: number): number => body.slice(0, index).replace(/\P{ASCII}/gu, '\\U00000000').length;
  return `(unicode error) 'unicodeescape' codec can't decode bytes in position ${position(start)}-${position(end) - 1}: ${reason}`;
}

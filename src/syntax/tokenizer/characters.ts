/** Character classes, and conversions between UTF-16 indices, UTF-8 columns and code points. */

export const TAB = 9;
export const LINE_FEED = 10;
export const FORM_FEED = 12;
export const CARRIAGE_RETURN = 13;
export const SPACE = 32;
export const DOUBLE_QUOTE = 34;
export const HASH = 35;
export const SINGLE_QUOTE = 39;
export const DOT = 46;
export const BACKSLASH = 92;
export const UNDERSCORE = 95;
export const LEFT_BRACE = 123;
export const RIGHT_BRACE = 125;

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Anything beyond ASCII counts; `findInvalidIdentifierCharacter` judges it afterwards. */
export function mayBeInIdentifier(code: number): boolean {
  return (
    (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === UNDERSCORE || isDigit(code) || code > 127
  );
}

export function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

export function findInvalidIdentifierCharacter(name: string): { index: number; character: string } | undefined {
  const match = /^[^\p{XID_Start}_]|\P{XID_Continue}/u.exec(name);
  return match ? { index: match.index, character: match[0] } : undefined;
}

export function describeInvalidCharacter(character: string): string {
  const code = `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  return /[\p{C}\p{Z}]/u.test(character)
    ? `invalid non-printable character ${code}`
    : `invalid character '${character}' (${code})`;
}

export function utf8Length(text: string, start = 0, end = text.length): number {
  let length = end - start;
  for (let i = start; i < end; i++) {
    const code = text.charCodeAt(i);
    if (code > 127) length += code < 0x800 || (code >= 0xd800 && code < 0xe000) ? 1 : 2;
  }
  return length;
}

/** Turns a byte offset in a line into a character offset. Both count from 1. */
export function characterOffset(line: string, byteOffset: number): number {
  if (byteOffset <= 0) return byteOffset;
  let bytes = 0;
  let characters = 0;
  for (const character of line) {
    bytes += utf8Length(character);
    characters++;
    if (bytes >= byteOffset) return characters;
  }
  return characters + 1;
}

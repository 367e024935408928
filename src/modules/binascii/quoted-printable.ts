// The quoted-printable encoding of mail.
import { EQUALS, hexValue, LINE_FEED, RETURN, SPACE, TAB } from './common.ts';

const [DOT, UNDERSCORE] = [46, 95];
const MAX_LINE = 76;

const isBlank = (byte: number | undefined): boolean => byte === SPACE || byte === TAB;
const isBreak = (byte: number | undefined): boolean => byte === LINE_FEED || byte === RETURN;

export function decodeQuotedPrintable(text: Uint8Array, isHeader: boolean): Uint8Array {
  const output = new Uint8Array(text.length);
  let size = 0;
  for (let i = 0; i < text.length;) {
    const byte = text[i++]!;
    if (byte !== EQUALS) {
      output[size++] = isHeader && byte === UNDERSCORE ? SPACE : byte;
    } else if (i === text.length || isBreak(text[i])) {
      i = text.indexOf(LINE_FEED, i) + 1 || text.length;
    } else if (hexValue(text[i]) >= 0 && hexValue(text[i + 1]) >= 0) {
      output[size++] = hexValue(text[i++]) * 16 + hexValue(text[i++]);
    } else {
      output[size++] = EQUALS;
      if (text[i] === EQUALS) i++;
    }
  }
  return output.slice(0, size);
}

export function encodeQuotedPrintable(
  bytes: Uint8Array,
  quotesBlanks: boolean,
  isText: boolean,
  isHeader: boolean,
): Uint8Array {
  // The first line's ending is used throughout.
  const ending = bytes[bytes.indexOf(LINE_FEED) - 1] === RETURN ? [RETURN, LINE_FEED] : [LINE_FEED];
  const output: number[] = [];
  let column = 0;
  const quote = (byte: number): void =>
    void output.push(
      EQUALS,
      ...Array.from(byte.toString(16).toUpperCase().padStart(2, '0'), (digit) => digit.charCodeAt(0)),
    );
  const makeRoom = (width: number, mayOverrun: boolean): void => {
    if (!mayOverrun && column + width >= MAX_LINE) {
      output.push(EQUALS, ...ending);
      column = 0;
    }
    column += width;
  };
  const needsQuoting = (byte: number, next: number | undefined): boolean => {
    if (isBreak(byte)) return !isText;
    if (isBlank(byte)) return quotesBlanks || next === undefined;
    if (byte === DOT) return column === 0 && (!next || isBreak(next));
    return byte < SPACE || byte > 126 || byte === EQUALS || (isHeader && byte === UNDERSCORE);
  };
  for (let i = 0; i < bytes.length; i++) {
    const [byte, next] = [bytes[i]!, bytes[i + 1]];
    if (needsQuoting(byte, next)) {
      makeRoom(3, false);
      quote(byte);
    } else if (byte === LINE_FEED || (byte === RETURN && next === LINE_FEED)) {
      if (isBlank(output.at(-1))) quote(output.pop()!);
      output.push(...ending);
      column = 0;
      if (byte === RETURN) i++;
    } else {
      makeRoom(1, next === undefined || next === LINE_FEED);
      output.push(isHeader && byte === SPACE ? UNDERSCORE : byte);
    }
  }
  return Uint8Array.from(output);
}

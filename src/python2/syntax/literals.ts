// The values of Python 2's numbers and strings.
import type { Literal } from '../../syntax/ast.ts';
import { dialectLiteral } from './tree.ts';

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

export function numberLiteral(text: string): Literal {
  if (!/^0[xob]/i.test(text)) {
    if (/j$/i.test(text)) return { type: 'complex', real: '0', imaginary: text.slice(0, -1) };
    if (/[.e]/i.test(text)) return { type: 'float', text };
  }
  const digits = text.replace(/l$/i, '').replace(/^0(?=\d)/, '0o');
  if (/l$/i.test(text)) return dialectLiteral('long', BigInt(digits).toString());
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : { type: 'int', digits };
}

/** The escapes of a byte string, or `undefined` if a `\x` lacks its digits. */
export function unescapeBytes(body: string): string | undefined {
  let isValid = true;
  const text = body.replace(
    /\\(?:([0-7]{1,3})|x([\da-fA-F]{2})?|([^]))/g,
    (whole, octal?: string, hex?: string, other?: string) => {
      if (other !== undefined) return SIMPLE_ESCAPES[other] ?? whole;
      isValid &&= (octal ?? hex) !== undefined;
      return String.fromCharCode((octal === undefined ? parseInt(hex ?? '0', 16) : parseInt(octal, 8)) & 0xff);
    },
  );
  return isValid ? text : undefined;
}

export interface UnicodeEscapes {
  characterNamed?: (name: string) => string | number | undefined;
  fail(message: string): never;
}

const UNICODE_ESCAPE =
  /\\(?:([0-7]{1,3})|(x[\da-fA-F]{0,2}|u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8})|N(?:\{([^}]*)\})?|([^]))/g;
const WIDTHS: Record<string, number> = { x: 2, u: 4, U: 8 };

/** The escapes of a unicode string. A raw one has only `\u` and `\U`. */
export function unescapeUnicode(body: string, isRaw: boolean, { characterNamed, fail }: UnicodeEscapes): string {
  const decode = (whole: string, octal?: string, hex?: string, name?: string, other?: string, at = 0): string => {
    if (isRaw && !/^\\u/i.test(whole)) return whole;
    if (other !== undefined) return SIMPLE_ESCAPES[other] ?? whole;
    if (octal !== undefined) return String.fromCharCode(parseInt(octal, 8));
    const refuse = (reason: string): never =>
      fail(
        `(unicode error) '${isRaw ? 'raw' : ''}unicodeescape' codec can't decode bytes in position ${at}-${at + whole.length - 1}: ${reason}`,
      );
    if (hex === undefined) {
      const found = name === undefined ? refuse('malformed \\N character escape') : characterNamed?.(name);
      return typeof found === 'number'
        ? String.fromCodePoint(found)
        : (found ?? refuse('unknown Unicode character name'));
    }
    const width = WIDTHS[hex[0]!]!;
    if (hex.length <= width) refuse(`truncated \\${hex[0]}${'X'.repeat(width)} escape`);
    const point = parseInt(hex.slice(1), 16);
    return point > 0x10ffff ? refuse('illegal Unicode character') : String.fromCodePoint(point);
  };
  return body.replace(UNICODE_ESCAPE, decode);
}

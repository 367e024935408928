// Writing str and bytes as literals.
import { textOf, type PyStr } from '../../objects/index.ts';
import { escapePoint, plainRuns } from './str/characters.ts';
import { textOfUnits } from './units.ts';

const NEEDS_CARE = /[^ -&(-[\]-~]/;
const NOT_ASCII = /[^\0-\x7f]/;
const ESCAPED_IN_BYTES = /[^ -&(-[\]-~]/g;
const ESCAPED_IN_STR = /['\\]|(?! )[\p{C}\p{Z}]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r', '\\': '\\\\', "'": "\\'" };

const escape = (character: string): string => SHORT_ESCAPES[character] ?? escapePoint(character.codePointAt(0)!);
const escapeAllButQuote = (character: string): string => (character === "'" ? character : escape(character));
const quoteFor = (text: string): string => (text.includes("'") && !text.includes('"') ? '"' : "'");

/** As JavaScript text, which may hold astral characters. */
export function reprOfStr(value: PyStr): string {
  const text = textOf(value);
  if (!NEEDS_CARE.test(text)) return `'${text}'`;
  const quote = quoteFor(text);
  const pattern = NOT_ASCII.test(text) ? ESCAPED_IN_STR : ESCAPED_IN_BYTES;
  const runs = plainRuns(value).map((run) => run.replace(pattern, quote === "'" ? escape : escapeAllButQuote));
  return quote + runs.join('') + quote;
}

/** What goes between single quotes. */
export const escapeBytes = (bytes: Uint8Array): string => textOfUnits(bytes).replace(ESCAPED_IN_BYTES, escape);

/** A bytearray escapes single quotes even between double ones. */
export function reprOfBytes(bytes: Uint8Array, alwaysEscapesQuote = false): string {
  const text = textOfUnits(bytes);
  const quote = quoteFor(text);
  return `b${quote}${text.replace(ESCAPED_IN_BYTES, quote === "'" || alwaysEscapesQuote ? escape : escapeAllButQuote)}${quote}`;
}

// The methods of `str` that know only ASCII, where Python 3's would take a high byte for a letter or a space.
import { textOfUnits } from '../../builtins/text/units.ts';
import { None, PyList, valueError, type PyValue } from '../../objects/index.ts';
import { coerceToBytes } from './codecs.ts';

const SPACES = ' \t\n\r\v\f';
const ESCAPES: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r', '\\': '\\\\' };

/** The literal for bytes or characters, with no prefix. */
export function quoted(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(/[^ -~]|[\\']/gu, (character) => {
    if (character === "'") return quote === "'" ? "\\'" : "'";
    const point = character.codePointAt(0)!;
    const [mark, width] = point < 0x100 ? ['x', 2] : point < 0x10000 ? ['u', 4] : ['U', 8];
    return ESCAPES[character] ?? `\\${mark}${point.toString(16).padStart(width, '0')}`;
  });
  return quote + body + quote;
}

const lower = (text: string): string => text.replace(/[A-Z]+/g, (run) => run.toLowerCase());
const upper = (text: string): string => text.replace(/[a-z]+/g, (run) => run.toUpperCase());
const capitalize = (text: string): string => upper(text.slice(0, 1)) + lower(text.slice(1));
const title = (text: string): string => text.replace(/[A-Za-z]+/g, capitalize);

function strip(text: string, characters: PyValue | undefined, fromStart: boolean, fromEnd: boolean): string {
  const stripped = characters === undefined || characters === None ? SPACES : coerceToBytes(characters);
  let start = 0;
  let end = text.length;
  if (fromStart) while (start < end && stripped.includes(text[start]!)) start++;
  if (fromEnd) while (end > start && stripped.includes(text[end - 1]!)) end--;
  return text.slice(start, end);
}

/** The methods that take no argument, or at most the characters to strip. */
export const byteMethods: Record<string, (text: string, characters?: PyValue) => PyValue> = {
  lower,
  upper,
  capitalize,
  title,
  swapcase: (text) => text.replace(/([a-z]+)|[A-Z]+/g, (run, isLower) => (isLower ? upper(run) : lower(run))),
  isalpha: (text) => /^[A-Za-z]+$/.test(text),
  isalnum: (text) => /^[A-Za-z\d]+$/.test(text),
  isdigit: (text) => /^\d+$/.test(text),
  isspace: (text) => /^[ \t-\r]+$/.test(text),
  islower: (text) => /[a-z]/.test(text) && !/[A-Z]/.test(text),
  isupper: (text) => /[A-Z]/.test(text) && !/[a-z]/.test(text),
  istitle: (text) => /[A-Z]/.test(text) && title(text) === text,
  strip: (text, characters) => strip(text, characters, true, true),
  lstrip: (text, characters) => strip(text, characters, true, false),
  rstrip: (text, characters) => strip(text, characters, false, true),
};

export function splitWords(text: string, limit: number, isFromEnd: boolean): PyList {
  if (limit < 0) return new PyList(text.match(/[^ \t-\r]+/g)?.slice() ?? []);
  const found = [...text.matchAll(/[^ \t-\r]+/g)];
  if (found.length <= limit) return new PyList(found.map(([word]) => word));
  if (!isFromEnd) return new PyList([...found.slice(0, limit).map(([word]) => word), text.slice(found[limit]!.index)]);
  const last = found.at(-limit - 1)!;
  return new PyList([
    text.slice(0, last.index + last[0].length),
    ...found.slice(found.length - limit).map(([word]) => word),
  ]);
}

export function splitLines(text: string, keepsEnds: boolean): PyList {
  const lines = text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)?.slice() ?? [];
  return new PyList(keepsEnds ? lines : lines.map((line) => line.replace(/\r?\n$|\r$/, '')));
}

export function translate(text: string, table: PyValue, deleted: string): string {
  const mapping = table === None ? undefined : coerceToBytes(table);
  if (mapping !== undefined && mapping.length !== 256)
    throw valueError('translation table must be 256 characters long');
  const bytes = new Uint8Array(text.length);
  let count = 0;
  for (let i = 0; i < text.length; i++)
    if (!deleted.includes(text[i]!)) bytes[count++] = mapping?.charCodeAt(text.charCodeAt(i)) ?? text.charCodeAt(i);
  return textOfUnits(bytes, 0, count);
}

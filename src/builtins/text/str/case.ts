// Changing case. The engine knows upper and lower case; title case and folding are derived from them.
import { makeStr, type PyStr } from '../../../objects/index.ts';
import { isLetterByte, lowerByte, upperByte } from '../bytes/ascii.ts';
import { concatenate } from '../concatenate.ts';
import { plainRuns } from './characters.ts';

const NOT_ASCII = /[^\0-\x7f]/;
const FINAL_SIGMA = /(?<=(?!\p{CI})\p{Cased}\p{CI}*)Σ(?!\p{CI}*(?!\p{CI})\p{Cased})/uy;
const CASED_RUN = /\p{Cased}+/gu;
const CASED = /\p{Cased}/gu;
const UPPERCASE = /\p{Uppercase}/u;
const LOWERCASE = /\p{Lowercase}/u;
const CHEROKEE = /[\u13a0-\u13fd\uab70-\uabbf]/;

export function mapCase(self: PyStr, change: (text: string) => string): PyStr {
  return typeof self === 'string' ? change(self) : concatenate(plainRuns(self).map((run) => makeStr(change(run))));
}

export const lower = (text: string): string => text.toLowerCase();
export const upper = (text: string): string => text.toUpperCase();

/** Lowers `part`, found in `text` at `offset`. A sigma's form depends on what surrounds it. */
function lowerWithin(part: string, offset: number, text: string): string {
  if (!part.includes('Σ')) return part.toLowerCase();
  const settled = part.replaceAll('Σ', (_, index: number) => {
    FINAL_SIGMA.lastIndex = offset + index;
    return FINAL_SIGMA.test(text) ? 'ς' : 'σ';
  });
  return settled.toLowerCase();
}

function titleOfCharacter(character: string): string {
  const point = character.codePointAt(0)!;
  const capital = character.toUpperCase();
  if (point < 0xdf || point > 0xffff || point === 0x149) return capital;
  // The Latin digraphs have a title form between their other two, and Georgian has no titles.
  if (point >= 0x1c4 && point <= 0x1cc) return String.fromCharCode(point - ((point - 0x1c4) % 3) + 1);
  if (point >= 0x1f1 && point <= 0x1f3) return '\u01f2';
  if (point >= 0x10d0 && point <= 0x10ff) return character;
  if (capital.length === 1) return capital;
  if (point >= 0x1f80 && point <= 0x1fff && capital.endsWith('\u0399')) {
    // A Greek iota subscript stays below its letter.
    const marked = `${capital.slice(0, -1)}\u0345`;
    const composed = marked.normalize('NFC');
    return composed.length === 1 ? composed : marked;
  }
  return capital[0] + capital.slice(1).toLowerCase();
}

function capitalizeWithin(word: string, offset: number, text: string): string {
  const size = word.codePointAt(0)! > 0xffff ? 2 : 1;
  return titleOfCharacter(word.slice(0, size)) + lowerWithin(word.slice(size), offset + size, text);
}

export const capitalize = (text: string): string => (text === '' ? text : capitalizeWithin(text, 0, text));

export function title(text: string): string {
  if (NOT_ASCII.test(text)) return text.replace(CASED_RUN, capitalizeWithin);
  let result = '';
  for (let i = 0, isInWord = false; i < text.length; i++) {
    const code = text.charCodeAt(i);
    result += String.fromCharCode(isInWord ? lowerByte(code) : upperByte(code));
    isInWord = isLetterByte(code);
  }
  return result;
}

export function swapCase(text: string): string {
  return text.replace(CASED, (character, offset: number) => {
    if (UPPERCASE.test(character)) return lowerWithin(character, offset, text);
    return LOWERCASE.test(character) ? character.toUpperCase() : character;
  });
}

function foldCharacter(character: string): string {
  if (character === 'ı') return character;
  return CHEROKEE.test(character) ? character.toUpperCase() : character.toLowerCase().toUpperCase().toLowerCase();
}

export function caseFold(text: string): string {
  return NOT_ASCII.test(text) ? text.replace(CASED, foldCharacter) : text.toLowerCase();
}

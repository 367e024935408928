// The tests such as `str.isalpha`. ASCII is settled apart, since engines are slow to compile Unicode classes.
import { textOf, type PyStr } from '../../../objects/index.ts';
import { isAlphanumericByte, isDigitByte, isLetterByte, isLowerByte, isUpperByte } from '../bytes/ascii.ts';
import { isSpace, plainRuns } from './characters.ts';

/** Digits that are not decimal, such as superscripts. No property that JavaScript exposes covers them. */
const OTHER_DIGITS =
  '\u00b2\u00b3\u00b9\u1369-\u1371\u19da\u2070\u2074-\u2079\u2080-\u2089\u2460-\u2468\u2474-\u247c' +
  '\u2488-\u2490\u24ea\u24f5-\u24fd\u24ff\u2776-\u277e\u2780-\u2788\u278a-\u2792\u{10a40}-\u{10a43}' +
  '\u{10e60}-\u{10e68}\u{11052}-\u{1105a}\u{1f100}-\u{1f10a}';
/** Ideographs that have a numeric value. */
const NUMERIC_LETTERS =
  '\u3405\u3483\u382a\u3b4d\u4e00\u4e03\u4e07\u4e09\u4e24\u4e5d\u4e8c\u4e94\u4e96\u4eac\u4ebf\u4ec0' +
  '\u4edf\u4ee8\u4f0d\u4f70\u4fe9\u5006\u5104\u5146\u5169\u516b\u516d\u5341\u5343-\u5345\u534c' +
  '\u53c1-\u53c4\u56db\u58f1\u58f9\u5e7a\u5efe\u5eff\u5f0c-\u5f0e\u5f10\u62d0\u62fe\u634c\u67d2\u6d1e' +
  '\u6f06\u7396\u767e\u7695\u79ed\u8086\u842c\u8cae\u8cb3\u8d30\u920e\u94a9\u9621\u9646\u964c\u9678' +
  '\u96f6\uf96b\uf973\uf978\uf9b2\uf9d1\uf9d3\uf9fd\u{20001}\u{20064}\u{200e2}\u{20121}\u{2092a}' +
  '\u{20983}\u{2098c}\u{2099c}\u{20aea}\u{20afd}\u{20b19}\u{22390}\u{22998}\u{23b1b}\u{2626d}\u{2f890}';

const NOT_ASCII = /[^\0-\x7f]/;

type Test = (self: PyStr) => boolean;
type AsciiTest = (code: number) => boolean;

/** A search that is compiled when first used. Lone surrogates are kept from pairing up. */
function contains(source: string): Test {
  let pattern: RegExp | undefined;
  return (self) => (pattern ??= new RegExp(source, 'u')).test(plainRuns(self).join('\ufffe'));
}

const hasNonLetter = contains('\\P{L}');
const hasNonAlphanumeric = contains('[^\\p{L}\\p{N}]');
const hasNonDecimal = contains('\\P{Nd}');
const hasNonDigit = contains(`[^\\p{Nd}${OTHER_DIGITS}]`);
const hasNonNumeral = contains(`[^\\p{N}${NUMERIC_LETTERS}]`);
const hasUnprintable = contains('(?! )[\\p{C}\\p{Z}]');
const hasCase = contains('\\p{Cased}');
const hasNonLower = contains('[\\p{Uppercase}\\p{Lt}]');
const hasNonUpper = contains('[\\p{Lowercase}\\p{Lt}]');
const hasNonTitle = contains('\\p{Cased}[\\p{Uppercase}\\p{Lt}]|(?<!\\p{Cased})\\p{Lowercase}');

function consistsOf(self: PyStr, accepts: AsciiTest, hasOther: Test): boolean {
  const text = textOf(self);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 127) return !hasOther(self);
    if (!accepts(code)) return false;
  }
  return text !== '';
}

function hasOnlyCase(self: PyStr, accepts: AsciiTest, hasOther: Test): boolean {
  const text = textOf(self);
  let isCased = false;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 127) return hasCase(self) && !hasOther(self);
    if (accepts(code)) isCased = true;
    else if (isLetterByte(code)) return false;
  }
  return isCased;
}

const isPrintableByte: AsciiTest = (code) => code >= 32 && code < 127;

export const alphabetic: Test = (self) => consistsOf(self, isLetterByte, hasNonLetter);
export const alphanumeric: Test = (self) => consistsOf(self, isAlphanumericByte, hasNonAlphanumeric);
export const decimal: Test = (self) => consistsOf(self, isDigitByte, hasNonDecimal);
export const digit: Test = (self) => consistsOf(self, isDigitByte, hasNonDigit);
export const numeric: Test = (self) => consistsOf(self, isDigitByte, hasNonNumeral);
export const printable: Test = (self) => self === '' || consistsOf(self, isPrintableByte, hasUnprintable);
export const ascii: Test = (self) => !NOT_ASCII.test(textOf(self));
export const lowercase: Test = (self) => hasOnlyCase(self, isLowerByte, hasNonLower);
export const uppercase: Test = (self) => hasOnlyCase(self, isUpperByte, hasNonUpper);
export const titlecase: Test = (self) => hasCase(self) && !hasNonTitle(self);

export function space(self: PyStr): boolean {
  if (typeof self !== 'string') return false;
  for (let i = 0; i < self.length; i++) if (!isSpace(self.charCodeAt(i))) return false;
  return self !== '';
}

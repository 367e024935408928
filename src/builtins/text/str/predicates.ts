// The `is...` methods of str.
import { textOf, type PyStr } from '../../../objects/index.ts';
import { isSpace, pointsOf } from './characters.ts';

/** A test of a whole string. The engine is slow to compile Unicode classes, so ASCII text has a pattern of its own. */
function matching(plain: RegExp, general: RegExp): (value: PyStr) => boolean {
  return (value) => plain.test(textOf(value)) || (!ascii(value) && general.test(textOf(value)));
}

export const ascii = (value: PyStr): boolean => !/[\x80-\uffff]/.test(textOf(value));
export const alphabetic = matching(/^[A-Za-z]+$/, /^\p{L}+$/u);
export const alphanumeric = matching(/^[A-Za-z\d]+$/, /^[\p{L}\p{N}]+$/u);
export const decimal = matching(/^\d+$/, /^\p{Nd}+$/u);
export const digit = matching(/^\d+$/, /^[\p{Nd}²³¹⁰⁴-⁹₀-₉①-⑨]+$/u);
export const numeric = matching(/^\d+$/, /^\p{N}+$/u);
export const printable = matching(/^[ -~]*$/, /^(?: |[^\p{C}\p{Z}])*$/u);
export const space = (value: PyStr): boolean => value !== '' && pointsOf(value).every(isSpace);
export const lowercase = (value: PyStr): boolean =>
  /\p{Lowercase}/u.test(textOf(value)) && !/[\p{Uppercase}\p{Lt}]/u.test(textOf(value));
export const uppercase = (value: PyStr): boolean =>
  /\p{Uppercase}/u.test(textOf(value)) && !/[\p{Lowercase}\p{Lt}]/u.test(textOf(value));
export const titlecase = (value: PyStr): boolean =>
  /\p{Cased}/u.test(textOf(value)) &&
  !/\p{Cased}[\p{Uppercase}\p{Lt}]|(?<!\p{Cased})\p{Lowercase}/u.test(textOf(value));

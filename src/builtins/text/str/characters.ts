// Addressing a str by code point, whichever way it is held.
import { makeStr, PyWideStr, strFromCodePoints, textOf, type PyStr } from '../../../objects/index.ts';

const LONE_SURROGATE = /\p{Cs}/u;

export const isSurrogate = (point: number): boolean => point >> 11 === 0x1b;

export const lengthOf = (value: PyStr): number => (typeof value === 'string' ? value.length : value.points.length);

export function pointAt(value: PyStr, index: number): number {
  return typeof value === 'string' ? value.charCodeAt(index) : value.points[index]!;
}

export function pointsOf(value: PyStr): Uint32Array {
  if (typeof value !== 'string') return value.points;
  const points = new Uint32Array(value.length);
  for (let i = 0; i < value.length; i++) points[i] = value.charCodeAt(i);
  return points;
}

export function characterOf(point: number): PyStr {
  return point > 0xffff || isSurrogate(point) ? new PyWideStr(String.fromCodePoint(point)) : String.fromCharCode(point);
}

/** The characters from `start` to `end`, where `0 <= start`. */
export function sliceStr(value: PyStr, start: number, end: number): PyStr {
  if (typeof value === 'string') return value.slice(start, end);
  const { points } = value;
  if (start === 0 && end >= points.length) return value;
  if (end - start > 12) return strFromCodePoints(points.subarray(start, end));
  let text = '';
  for (let i = start; i < end && i < points.length; i++) {
    if (points[i]! >= 0xd800) return strFromCodePoints(points.subarray(start, end));
    text += String.fromCharCode(points[i]!);
  }
  return text;
}

/** Whether a str has no lone surrogate, so that searching and cutting its text is as good as using its code points. */
export function isWellFormed(value: PyStr): boolean {
  return typeof value === 'string' || (value.isPlain && !LONE_SURROGATE.test(value.text));
}

/** Cuts a str wherever its text would read two lone surrogates as a pair. */
export function plainRuns(value: PyStr): string[] {
  if (typeof value === 'string' || value.isPlain) return [textOf(value)];
  const runs = [''];
  value.points.forEach((point, i, points) => {
    if (point >> 10 === 0x37 && points[i - 1]! >> 10 === 0x36) runs.push('');
    runs[runs.length - 1] += String.fromCodePoint(point);
  });
  return runs;
}

export const makeStrs = (texts: readonly string[]): PyStr[] => texts.map((text) => makeStr(text));

export function isSpace(point: number): boolean {
  if (point <= 32) return point >= 28 || (point >= 9 && point <= 13);
  if (point < 0x85) return false;
  if (point < 0x2000) return point === 0x85 || point === 0xa0 || point === 0x1680;
  return (
    point <= 0x200a || point === 0x2028 || point === 0x2029 || point === 0x202f || point === 0x205f || point === 0x3000
  );
}

export function isLineBreak(point: number): boolean {
  if (point <= 30) return point >= 28 || (point >= 10 && point <= 13);
  return point === 0x85 || point === 0x2028 || point === 0x2029;
}

/** `\xhh`, `\uhhhh` or `\Uhhhhhhhh`. */
export function escapePoint(point: number): string {
  const digits = point.toString(16);
  if (point < 0x100) return `\\x${digits.padStart(2, '0')}`;
  return point < 0x10000 ? `\\u${digits.padStart(4, '0')}` : `\\U${digits.padStart(8, '0')}`;
}

// Algorithms over runs of units: the bytes of bytes and bytearray, and the code points of a wide str.
import { memoryError, reserve, tick } from '../../objects/index.ts';

export type Units = Uint8Array | Uint32Array;
type Searchable = Units | string;

/** The longest str or bytes. Engines refuse strings not far beyond. */
export const MAX_LENGTH = 2 ** 31 - 1;
/** Up to this size engines keep an array inside its object, and taking a view of it is dear. */
const SMALL = 64;
const LONGEST_NAIVE_NEEDLE = 24;

export const clampStart = (index: number | undefined, length: number): number =>
  index === undefined ? 0 : index < 0 ? Math.max(0, index + length) : index;

export const clampEnd = (index: number | undefined, length: number): number =>
  index === undefined || index > length ? length : index < 0 ? Math.max(0, index + length) : index;

export function allocateBytes(length: number): Uint8Array {
  reserve(length);
  if (length > MAX_LENGTH) throw memoryError();
  return new Uint8Array(length);
}

export function copyUnits(source: Units, start: number, end: number, target: Units, at: number): void {
  if (end - start > SMALL) target.set(end - start === source.length ? source : source.subarray(start, end), at);
  else for (let i = start; i < end; i++) target[at++] = source[i]!;
}

export function copyOfBytes(source: Uint8Array, start = 0, end = source.length): Uint8Array {
  const copy = new Uint8Array(end - start);
  copyUnits(source, start, end, copy, 0);
  return copy;
}

export function matchesAt(units: Units, needle: Units, at: number): boolean {
  for (let i = 0; i < needle.length; i++) if (units[at + i] !== needle[i]) return false;
  return true;
}

export function compareUnits(a: Units, b: Units): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) if (a[i] !== b[i]) return a[i]! - b[i]!;
  return a.length - b.length;
}

const unitAt = (units: Searchable, index: number): number =>
  typeof units === 'string' ? units.charCodeAt(index) : units[index]!;

/** Knuth, Morris and Pratt's search, which stays linear however the needle repeats itself. */
export function findLinearly(units: Searchable, needle: Searchable, start: number, end: number, step: 1 | -1): number {
  const size = needle.length;
  if (end - start < size) return -1;
  const pattern = new Int32Array(size);
  for (let i = 0; i < size; i++) pattern[i] = unitAt(needle, step > 0 ? i : size - 1 - i);
  const borders = new Int32Array(size);
  for (let i = 1, border = 0; i < size; i++) {
    while (border > 0 && pattern[i] !== pattern[border]) border = borders[border - 1]!;
    borders[i] = pattern[i] === pattern[border] ? ++border : 0;
  }
  for (let i = step > 0 ? start : end - 1, matched = 0; i >= start && i < end; i += step) {
    const unit = unitAt(units, i);
    while (matched > 0 && unit !== pattern[matched]) matched = borders[matched - 1]!;
    if (unit === pattern[matched] && ++matched === size) return step > 0 ? i - size + 1 : i;
  }
  return -1;
}

export function findUnits(units: Units, needle: Units, start: number, end: number): number {
  const last = end - needle.length;
  if (needle.length === 0) return start <= last ? start : -1;
  if (needle.length > LONGEST_NAIVE_NEEDLE) return findLinearly(units, needle, start, end, 1);
  const first = needle[0]!;
  for (let i = start; i <= last; i++) if (units[i] === first && matchesAt(units, needle, i)) return i;
  return -1;
}

export function findLastUnits(units: Units, needle: Units, start: number, end: number): number {
  if (needle.length > LONGEST_NAIVE_NEEDLE) return findLinearly(units, needle, start, end, -1);
  for (let i = end - needle.length; i >= start; i--) if (matchesAt(units, needle, i)) return i;
  return -1;
}

export function countUnits(units: Units, needle: Units, start: number, end: number): number {
  if (needle.length === 0) return Math.max(0, end - start + 1);
  let count = 0;
  for (let at = start; (at = findUnits(units, needle, at, end)) >= 0; at += needle.length) count++;
  return count;
}

/** Whether the units from `start` to `end` begin, or else finish, with `affix`. */
export function hasAffix(units: Units, affix: Units, start: number, end: number, isSuffix: boolean): boolean {
  return end - start >= affix.length && matchesAt(units, affix, isSuffix ? end - affix.length : start);
}

/** Makes a piece of a result from a range. */
export type Cut<Piece> = (start: number, end: number) => Piece;

/** A negative `limit` is no limit, here and below. */
export function splitUnits<Piece>(units: Units, separator: Units, limit: number, cut: Cut<Piece>): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  for (let at; limit-- !== 0 && (at = findUnits(units, separator, start, units.length)) >= 0;) {
    pieces.push(cut(start, at));
    start = at + separator.length;
  }
  pieces.push(cut(start, units.length));
  tick(pieces.length);
  return pieces;
}

export function splitUnitsFromEnd<Piece>(units: Units, separator: Units, limit: number, cut: Cut<Piece>): Piece[] {
  const pieces: Piece[] = [];
  let end = units.length;
  for (let at; limit-- !== 0 && (at = findLastUnits(units, separator, 0, end)) >= 0; end = at)
    pieces.push(cut(at + separator.length, end));
  pieces.push(cut(0, end));
  return pieces.toReversed();
}

type Test = (unit: number) => boolean;

export function splitWords<Piece>(units: Units, isSpace: Test, limit: number, cut: Cut<Piece>): Piece[] {
  const pieces: Piece[] = [];
  for (let i = 0; i < units.length; i++) {
    if (isSpace(units[i]!)) continue;
    const start = i;
    if (limit-- === 0) i = units.length;
    while (i < units.length && !isSpace(units[i]!)) i++;
    pieces.push(cut(start, i));
  }
  return pieces;
}

export function splitWordsFromEnd<Piece>(units: Units, isSpace: Test, limit: number, cut: Cut<Piece>): Piece[] {
  const pieces: Piece[] = [];
  for (let i = units.length; i > 0; i--) {
    if (isSpace(units[i - 1]!)) continue;
    const end = i;
    if (limit-- === 0) i = 0;
    while (i > 0 && !isSpace(units[i - 1]!)) i--;
    pieces.push(cut(i, end));
  }
  return pieces.toReversed();
}

export function splitLines<Piece>(units: Searchable, isBreak: Test, keepsEnds: boolean, cut: Cut<Piece>): Piece[] {
  const lines: Piece[] = [];
  let start = 0;
  for (let i = 0; i < units.length; i++) {
    const unit = unitAt(units, i);
    if (!isBreak(unit)) continue;
    const end = i;
    if (unit === 13 && i + 1 < units.length && unitAt(units, i + 1) === 10) i++;
    lines.push(cut(start, keepsEnds ? i + 1 : end));
    start = i + 1;
  }
  if (start < units.length) lines.push(cut(start, units.length));
  return lines;
}

export type Side = 'left' | 'right' | 'both';

export function stripUnits<Piece>(units: Units, isStripped: Test, side: Side, cut: Cut<Piece>): Piece {
  let start = 0;
  let end = units.length;
  if (side !== 'right') while (start < end && isStripped(units[start]!)) start++;
  if (side !== 'left') while (end > start && isStripped(units[end - 1]!)) end--;
  return cut(start, end);
}

export function replaceUnits<Run extends Units>(
  units: Run,
  old: Run,
  replacement: Run,
  limit: number,
  allocate: (length: number) => Run,
): Run {
  const found = countUnits(units, old, 0, units.length);
  const count = limit < 0 ? found : Math.min(limit, found);
  const result = allocate(units.length + count * (replacement.length - old.length));
  let read = 0;
  let written = 0;
  for (let i = 0; i < count; i++) {
    const at = old.length === 0 ? i : findUnits(units, old, read, units.length);
    copyUnits(units, read, at, result, written);
    written += at - read;
    copyUnits(replacement, 0, replacement.length, result, written);
    written += replacement.length;
    read = at + old.length;
  }
  copyUnits(units, read, units.length, result, written);
  return result;
}

/** Fills `result` with copies of `units`. */
export function repeatUnits<Run extends Units>(units: Run, result: Run): Run {
  if (result.length === 0) return result;
  result.set(units);
  for (let filled = units.length; filled < result.length; filled *= 2) result.copyWithin(filled, 0, filled);
  return result;
}

/** Every `step`th unit from `start`, until `result` is full. */
export function gatherUnits<Run extends Units>(units: Run, start: number, step: number, result: Run): Run {
  for (let i = 0; i < result.length; i++) result[i] = units[start + i * step]!;
  return result;
}

/** How much of the padding goes on the left when centring. */
export const leftMargin = (missing: number, width: number): number =>
  Math.floor(missing / 2) + (missing % 2 === 1 && width % 2 === 1 ? 1 : 0);

/** The string whose character codes are these units, none above 0xffff. */
export function textOfUnits(units: Uint8Array | Uint16Array, start = 0, end = units.length): string {
  let text = '';
  if (end - start <= 12) {
    for (let i = start; i < end; i++) text += String.fromCharCode(units[i]!);
    return text;
  }
  if (end - start === units.length && end <= 8192) return String.fromCharCode.apply(null, units as unknown as number[]);
  for (let i = start; i < end; i += 8192)
    text += String.fromCharCode.apply(null, units.subarray(i, Math.min(end, i + 8192)) as unknown as number[]);
  return text;
}

/** The character codes of a string, none above 0xff. */
export function bytesOfText(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

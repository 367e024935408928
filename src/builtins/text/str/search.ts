// Finding, counting and replacing substrings.
import {
  asStr,
  makeStr,
  overflowError,
  PyTuple,
  strFromCodePoints,
  textOf,
  typeError,
  typeName,
  valueError,
  type PyStr,
  type PyValue,
} from '../../../objects/index.ts';
import {
  clampEnd,
  clampStart,
  countUnits,
  findLastUnits,
  findLinearly,
  findUnits,
  hasAffix,
  MAX_LENGTH,
  replaceUnits,
} from '../units.ts';
import { isWellFormed, lengthOf, pointsOf } from './characters.ts';

type Bound = number | undefined;

/** Beyond this the engine's own search can take quadratic time. */
export const LONGEST_NATIVE_NEEDLE = 250;

export function findText(text: string, needle: string, start: number): number {
  return needle.length > LONGEST_NATIVE_NEEDLE
    ? findLinearly(text, needle, start, text.length, 1)
    : text.indexOf(needle, start);
}

export function find(self: PyStr, needle: PyStr, start?: Bound, end?: Bound): number {
  const length = lengthOf(self);
  const from = clampStart(start, length);
  const to = clampEnd(end, length);
  if (typeof self !== 'string') return findUnits(self.points, pointsOf(needle), from, to);
  if (typeof needle !== 'string' || to - from < needle.length) return -1;
  return findText(to === length ? self : self.slice(0, to), needle, from);
}

export function findLast(self: PyStr, needle: PyStr, start?: Bound, end?: Bound): number {
  const length = lengthOf(self);
  const from = clampStart(start, length);
  const to = clampEnd(end, length);
  if (typeof self !== 'string') return findLastUnits(self.points, pointsOf(needle), from, to);
  if (typeof needle !== 'string' || to - from < needle.length) return -1;
  if (needle.length > LONGEST_NATIVE_NEEDLE) return findLinearly(self, needle, from, to, -1);
  const at = (from === 0 ? self : self.slice(from)).lastIndexOf(needle, to - from - needle.length);
  return at < 0 ? at : at + from;
}

export function mustBeFound(index: number): number {
  if (index < 0) throw valueError('substring not found');
  return index;
}

export function count(self: PyStr, needle: PyStr, start: Bound, end: Bound): number {
  const length = lengthOf(self);
  const from = clampStart(start, length);
  const to = clampEnd(end, length);
  if (typeof self !== 'string') return countUnits(self.points, pointsOf(needle), from, to);
  if (typeof needle !== 'string' || to - from < needle.length) return 0;
  if (needle === '') return to - from + 1;
  let total = 0;
  if (needle.length === 1) {
    const unit = needle.charCodeAt(0);
    for (let i = from; i < to; i++) total += +(self.charCodeAt(i) === unit);
    return total;
  }
  const text = self.slice(0, to);
  for (let at = from; (at = findText(text, needle, at)) >= 0; at += needle.length) total++;
  return total;
}

export function containsStr(self: PyStr, item: PyValue): boolean {
  if (typeof item === 'string') return findText(textOf(self), item, 0) >= 0;
  const needle = asStr(item);
  if (needle === undefined) throw typeError(`'in <string>' requires string as left operand, not ${typeName(item)}`);
  return find(self, needle) >= 0;
}

export function hasOneAffix(self: PyStr, affix: PyStr, start: Bound, end: Bound, isSuffix: boolean): boolean {
  const length = lengthOf(self);
  const from = clampStart(start, length);
  const to = clampEnd(end, length);
  if (typeof self !== 'string') return hasAffix(self.points, pointsOf(affix), from, to, isSuffix);
  if (typeof affix !== 'string' || to - from < affix.length) return false;
  const at = isSuffix ? to - affix.length : from;
  for (let i = 0; i < affix.length; i++) if (self.charCodeAt(at + i) !== affix.charCodeAt(i)) return false;
  return true;
}

export function hasAnyAffix(self: PyStr, affixes: PyValue, start: Bound, end: Bound, isSuffix: boolean): boolean {
  const only = asStr(affixes);
  if (only !== undefined) return hasOneAffix(self, only, start, end, isSuffix);
  const name = isSuffix ? 'endswith' : 'startswith';
  if (!(affixes instanceof PyTuple))
    throw typeError(`${name} first arg must be str or a tuple of str, not ${typeName(affixes)}`);
  for (const item of affixes.items) {
    const affix = asStr(item);
    if (affix === undefined) throw typeError(`tuple for ${name} must only contain str, not ${typeName(item)}`);
    if (hasOneAffix(self, affix, start, end, isSuffix)) return true;
  }
  return false;
}

function replaceText(text: string, old: string, replacement: string, limit: number): string {
  let at = findText(text, old, 0);
  if (at < 0) return text;
  // Joining gives a flat string, where adding piece by piece would leave a long rope.
  if (limit < 0 && text.length > 200 && old.length <= LONGEST_NATIVE_NEEDLE) return text.split(old).join(replacement);
  let result = '';
  let read = 0;
  for (; at >= 0 && limit-- !== 0; at = findText(text, old, read)) {
    result += text.slice(read, at) + replacement;
    read = at + old.length;
  }
  return result + text.slice(read);
}

function allocatePoints(length: number): Uint32Array {
  if (length > MAX_LENGTH) throw overflowError('replace string is too long');
  return new Uint32Array(length);
}

export function replace(self: PyStr, old: PyStr, replacement: PyStr, limit: number): PyStr {
  if (old !== '') {
    if (typeof self === 'string' && typeof old === 'string' && typeof replacement === 'string')
      return replaceText(self, old, replacement, limit);
    if (isWellFormed(self) && isWellFormed(old) && isWellFormed(replacement))
      return makeStr(replaceText(textOf(self), textOf(old), textOf(replacement), limit));
  }
  return strFromCodePoints(replaceUnits(pointsOf(self), pointsOf(old), pointsOf(replacement), limit, allocatePoints));
}

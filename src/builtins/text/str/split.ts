// Cutting strings apart and joining them. Primitive strings have loops of their own; the rest use units.ts.
import {
  asStr,
  isIterable,
  listType,
  None,
  PyList,
  PyTuple,
  textOf,
  tick,
  toArray,
  tupleType,
  typeError,
  typeName,
  typeOf,
  valueError,
  type PyStr,
  type PyValue,
} from '../../../objects/index.ts';
import { concatenate } from '../concatenate.ts';
import {
  splitLines,
  splitUnits,
  splitUnitsFromEnd,
  splitWords,
  splitWordsFromEnd,
  stripUnits,
  type Cut,
  type Side,
} from '../units.ts';
import { isLineBreak, isSpace, isWellFormed, lengthOf, makeStrs, pointsOf, sliceStr } from './characters.ts';
import { find, findLast, findText, LONGEST_NATIVE_NEEDLE } from './search.ts';

const cutterOf =
  (self: PyStr): Cut<PyStr> =>
  (start, end) =>
    sliceStr(self, start, end);

function toSeparator(value: PyValue, expected: string): PyStr {
  const separator = asStr(value);
  if (separator === undefined) throw typeError(`must be ${expected}, not ${typeName(value)}`);
  if (separator === '') throw valueError('empty separator');
  return separator;
}

function wordsOfText(text: string, limit: number): string[] {
  const words: string[] = [];
  const { length } = text;
  for (let i = 0; i < length; i++) {
    if (isSpace(text.charCodeAt(i))) continue;
    const start = i;
    if (limit-- === 0) i = length;
    while (i < length && !isSpace(text.charCodeAt(i))) i++;
    words.push(text.slice(start, i));
  }
  return words;
}

function splitText(text: string, separator: string, limit: number): string[] {
  // The engine's split costs more to enter, and less for each piece.
  if (limit < 0 && text.length > 100 && separator.length <= LONGEST_NATIVE_NEEDLE) return text.split(separator);
  const pieces: string[] = [];
  let start = 0;
  for (let at; limit-- !== 0 && (at = findText(text, separator, start)) >= 0; start = at + separator.length)
    pieces.push(text.slice(start, at));
  pieces.push(text.slice(start));
  return pieces;
}

export function split(self: PyStr, given: PyValue, limit: number): PyList {
  if (given === None) {
    if (typeof self === 'string') return new PyList(wordsOfText(self, limit));
    if (self.isPlain) return new PyList(makeStrs(wordsOfText(self.text, limit)));
    return new PyList(splitWords(self.points, isSpace, limit, cutterOf(self)));
  }
  const separator = toSeparator(given, 'str or None');
  if (typeof self === 'string')
    return new PyList(typeof separator === 'string' ? splitText(self, separator, limit) : [self]);
  if (self.isPlain && isWellFormed(separator))
    return new PyList(makeStrs(splitText(self.text, textOf(separator), limit)));
  return new PyList(splitUnits(self.points, pointsOf(separator), limit, cutterOf(self)));
}

export function splitFromEnd(self: PyStr, given: PyValue, limit: number): PyList {
  if (given === None) return new PyList(splitWordsFromEnd(pointsOf(self), isSpace, limit, cutterOf(self)));
  const separator = toSeparator(given, 'str or None');
  if (typeof self !== 'string')
    return new PyList(splitUnitsFromEnd(self.points, pointsOf(separator), limit, cutterOf(self)));
  const pieces: string[] = [];
  let end = self.length;
  for (let at; limit-- !== 0 && (at = findLast(self, separator, 0, end)) >= 0; end = at)
    pieces.push(self.slice(at + lengthOf(separator), end));
  pieces.push(self.slice(0, end));
  return new PyList(pieces.toReversed());
}

export function lines(self: PyStr, keepsEnds: boolean): PyList {
  if (typeof self !== 'string' && self.isPlain)
    return new PyList(makeStrs(lines(self.text, keepsEnds).items as string[]));
  return new PyList(splitLines(typeof self === 'string' ? self : self.points, isLineBreak, keepsEnds, cutterOf(self)));
}

export function partition(self: PyStr, given: PyValue, isFromEnd: boolean): PyTuple {
  const separator = toSeparator(given, 'str');
  const at = isFromEnd ? findLast(self, separator) : find(self, separator);
  if (at < 0) return new PyTuple(isFromEnd ? ['', '', self] : [self, '', '']);
  return new PyTuple([sliceStr(self, 0, at), given, sliceStr(self, at + lengthOf(separator), lengthOf(self))]);
}

function isAmong(unit: number, characters: string | undefined): boolean {
  if (characters === undefined) return isSpace(unit);
  for (let i = 0; i < characters.length; i++) if (characters.charCodeAt(i) === unit) return true;
  return false;
}

function stripWide(self: PyStr, characters: PyStr | undefined, side: Side): PyStr {
  const points = characters === undefined ? undefined : pointsOf(characters);
  return stripUnits(pointsOf(self), points ? (point) => points.includes(point) : isSpace, side, cutterOf(self));
}

export function strip(self: PyStr, given: PyValue, side: Side, name: string): PyStr {
  const characters = given === None ? undefined : asStr(given);
  if (characters === undefined && given !== None) throw typeError(`${name} arg must be None or str`);
  if (typeof self !== 'string' || typeof characters === 'object') return stripWide(self, characters, side);
  let start = 0;
  let end = self.length;
  if (side !== 'right') while (start < end && isAmong(self.charCodeAt(start), characters)) start++;
  if (side !== 'left') while (end > start && isAmong(self.charCodeAt(end - 1), characters)) end--;
  return self.slice(start, end);
}

/** The items to join. Those of a list are not copied. */
export function itemsToJoin(iterable: PyValue): readonly PyValue[] {
  const type = typeOf(iterable);
  if (type === listType || type === tupleType) return (iterable as PyList).items;
  if (!isIterable(iterable)) throw typeError('can only join an iterable');
  return toArray(iterable);
}

function joinAny(separator: PyStr, items: readonly PyValue[]): PyStr {
  const parts: PyStr[] = [];
  for (let i = 0; i < items.length; i++) {
    const part = asStr(items[i]);
    if (part === undefined) throw typeError(`sequence item ${i}: expected str instance, ${typeName(items[i]!)} found`);
    if (i > 0) parts.push(separator);
    parts.push(part);
  }
  return concatenate(parts);
}

/** The engine's own join costs more to enter than adding this many pieces does. */
const FEW_PIECES = 4;

export function join(separator: PyStr, iterable: PyValue): PyStr {
  const items = itemsToJoin(iterable);
  if (typeof separator !== 'string') return joinAny(separator, items);
  for (let i = 0; i < items.length; i++) if (typeof items[i] !== 'string') return joinAny(separator, items);
  if (items.length > 0 && items.length <= FEW_PIECES) {
    let short = items[0] as string;
    for (let i = 1; i < items.length; i++) short += separator + items[i];
    return short;
  }
  const text = items.join(separator);
  tick(items.length);
  return text;
}

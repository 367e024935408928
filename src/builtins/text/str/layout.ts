// Repeating and padding strings.
import {
  asStr,
  memoryError,
  overflowError,
  PyWideStr,
  toSsize,
  typeError,
  typeName,
  type PyStr,
  type PyValue,
} from '../../../objects/index.ts';
import { addStrs, concatenate } from '../concatenate.ts';
import { leftMargin, MAX_LENGTH, repeatUnits, type Side } from '../units.ts';
import { isWellFormed, lengthOf, pointAt, sliceStr } from './characters.ts';

/** The right operand of `*` on a sequence. */
export function toRepeatCount(value: PyValue): number {
  if (typeof value === 'number' && (value | 0) === value) return Math.max(0, value);
  return Math.max(0, toSsize(value, `cannot fit '${typeName(value)}' into an index-sized integer`));
}

export function repeat(self: PyStr, count: number): PyStr {
  if (count <= 0 || self === '') return '';
  const length = lengthOf(self) * count;
  if (length > MAX_LENGTH) throw length > 2 ** 63 ? overflowError('repeated string is too long') : memoryError();
  if (typeof self === 'string') return self.repeat(count);
  const text = self.text.repeat(count);
  return new PyWideStr(text, isWellFormed(self) ? undefined : repeatUnits(self.points, new Uint32Array(length)));
}

/** `side` is where the padding goes. */
export function justify(self: PyStr, width: number, given: PyValue, side: Side): PyStr {
  const fill = asStr(given);
  if (fill === undefined) throw typeError(`The fill character must be a unicode character, not ${typeName(given)}`);
  if (lengthOf(fill) !== 1) throw typeError('The fill character must be exactly one character long');
  const missing = width - lengthOf(self);
  if (missing <= 0) return self;
  const left = side === 'left' ? missing : side === 'right' ? 0 : leftMargin(missing, width);
  return addStrs(addStrs(repeat(fill, left), self), repeat(fill, missing - left));
}

export function fillWithZeros(self: PyStr, width: number): PyStr {
  const length = lengthOf(self);
  if (width <= length) return self;
  const zeros = repeat('0', width - length);
  const first = pointAt(self, 0);
  if (first !== 43 && first !== 45) return addStrs(zeros, self);
  return concatenate([sliceStr(self, 0, 1), zeros, sliceStr(self, 1, length)]);
}

export function expandTabs(self: PyStr, size: number): PyStr {
  const parts: PyStr[] = [];
  const length = lengthOf(self);
  let start = 0;
  for (let i = 0, column = 0; i < length; i++) {
    const point = pointAt(self, i);
    if (point === 9) {
      const spaces = size > 0 ? size - (column % size) : 0;
      parts.push(sliceStr(self, start, i), repeat(' ', spaces));
      column += spaces;
      start = i + 1;
    } else column = point === 10 || point === 13 ? 0 : column + 1;
  }
  parts.push(sliceStr(self, start, length));
  return concatenate(parts);
}

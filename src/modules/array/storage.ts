// The storage of an `array.array`: a typed array with room to grow, and the conversions of each type code.
import { checkResizable } from '../../builtins/text/buffer-exports.ts';
import { MAX_LENGTH } from '../../builtins/text/units.ts';
import {
  asStr,
  makeFloat,
  makeStr,
  memoryError,
  overflowError,
  PyObject,
  toDouble,
  toIndex,
  typeError,
  typeName,
  valueError,
  type BufferExporter,
  type PyBaseException,
  type PyInt,
  type PyValue,
} from '../../objects/index.ts';

type Cells = Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** A `long` item is two 32-bit cells, so that reading one makes no bigint. */
type Kind = 'integer' | 'long' | 'real' | 'character';

export interface ItemType {
  code: string;
  kind: Kind;
  size: number;
  Cells: new (length: number) => Cells;
  least: number;
  /** The first value that is too large. */
  limit: number;
  /** What pickles call this layout, in its little-endian form. */
  machineFormat: number;
  /** What CPython's messages call it. */
  noun: string;
}

function itemType(code: string, kind: Kind, Cells: ItemType['Cells'], machineFormat: number, noun = ''): ItemType {
  const size = kind === 'long' ? 8 : new Cells(0).BYTES_PER_ELEMENT;
  const least = code === code.toLowerCase() ? -(2 ** (8 * size - 1)) : 0;
  return { code, kind, size, Cells, least, limit: least + 2 ** (8 * size), machineFormat, noun };
}

export const itemTypes = new Map(
  [
    itemType('b', 'integer', Int8Array, 1, 'signed char'),
    itemType('B', 'integer', Uint8Array, 0, 'unsigned byte integer'),
    itemType('u', 'character', Uint32Array, 20),
    itemType('w', 'character', Uint32Array, 20),
    itemType('h', 'integer', Int16Array, 4, 'signed short integer'),
    itemType('H', 'integer', Uint16Array, 2, 'unsigned short'),
    itemType('i', 'integer', Int32Array, 8, 'signed integer'),
    itemType('I', 'integer', Uint32Array, 6, 'unsigned int'),
    itemType('l', 'long', Int32Array, 12),
    itemType('L', 'long', Uint32Array, 10),
    itemType('q', 'long', Int32Array, 12),
    itemType('Q', 'long', Uint32Array, 10),
    itemType('f', 'real', Float32Array, 14),
    itemType('d', 'real', Float64Array, 16),
  ].map((type) => [type.code, type]),
);

const WORD = 2 ** 32;

function outOfRange({ code, noun }: ItemType, value: PyInt): PyBaseException {
  if (value < 0 && code === 'Q') return overflowError("can't convert negative int to unsigned");
  if (value < 0 && 'IL'.includes(code)) return overflowError("can't convert negative value to unsigned int");
  if ('qQ'.includes(code)) return overflowError('int too big to convert');
  if (value >= 2 ** 64 && 'IL'.includes(code))
    return overflowError('Python int too large to convert to C unsigned long');
  if (code !== 'I' && (value >= 2 ** 63 || value < -(2 ** 63)))
    return overflowError('Python int too large to convert to C long');
  return overflowError(`${noun} is ${value < 0 ? 'less than minimum' : 'greater than maximum'}`);
}

/** The code point of a one-character str. */
export function toCharacter(value: PyValue, subject: string): number {
  const text = asStr(value);
  const length = typeof text === 'string' ? text.length : text?.points.length;
  if (length === 1) return typeof text === 'string' ? text.charCodeAt(0) : text!.points[0]!;
  const found = length === undefined ? typeName(value) : `a string of length ${length}`;
  throw typeError(`${subject} must be a unicode character, not ${found}`);
}

export function checkCodePoint(point: number): number {
  if (point > 0x10ffff) throw valueError(`character U+${point.toString(16)} is not in range [U+0000; U+10ffff]`);
  return point;
}

export class PyArray extends PyObject implements BufferExporter {
  cells: Cells;
  length = 0;
  /** How many views hold the items in place. */
  exports = 0;

  constructor(readonly type: ItemType) {
    super();
    this.cells = new type.Cells(0);
  }

  /** What a memoryview calls the items. */
  get bufferFormat(): string {
    return this.type.kind === 'character' ? 'w' : this.type.code;
  }

  get itemSize(): number {
    return this.type.size;
  }

  /** The live contents, until the length next changes. */
  get bytes(): Uint8Array {
    return new Uint8Array(this.cells.buffer, 0, this.length * this.type.size);
  }

  exportBytes(): Uint8Array {
    return this.bytes;
  }

  get(index: number): PyValue {
    const { cells } = this;
    switch (this.type.kind) {
      case 'integer':
        return cells[index]!;
      case 'real':
        return makeFloat(cells[index]!);
      case 'character':
        return makeStr(String.fromCodePoint(checkCodePoint(cells[index]!)));
      case 'long': {
        const low = cells[2 * index]! >>> 0;
        const high = cells[2 * index + 1]!;
        const joined = high * WORD + low;
        return Math.abs(joined) <= Number.MAX_SAFE_INTEGER ? joined : (BigInt(high) << 32n) + BigInt(low);
      }
    }
  }

  /** What `put` stores for a value. This can run Python code, so positions are checked after it. */
  convert(value: PyValue): number | bigint {
    const { type } = this;
    if (type.kind === 'real') return toDouble(value);
    if (type.kind === 'character') return toCharacter(value, 'array item');
    const whole = toIndex(value);
    if (whole < type.least || whole >= type.limit) throw outOfRange(type, whole);
    return whole;
  }

  put(index: number, item: number | bigint): void {
    const { cells } = this;
    if (this.type.kind !== 'long') cells[index] = item as number;
    else {
      cells[2 * index] = typeof item === 'number' ? item : Number(BigInt.asUintN(32, item));
      cells[2 * index + 1] = typeof item === 'number' ? Math.floor(item / WORD) : Number(item >> 32n);
    }
  }

  checkResizable(): void {
    checkResizable(this, 'cannot resize an array that is exporting buffers');
  }

  /** Any new items at the end are left for the caller to fill. */
  resize(length: number): void {
    if (length === this.length) return;
    if (this.exports > 0) this.checkResizable();
    const { cells, type } = this;
    const cellsPerItem = type.kind === 'long' ? 2 : 1;
    const needed = length * cellsPerItem;
    if (needed > cells.length || (cells.length > 256 && needed < cells.length / 4)) {
      if (length * type.size > MAX_LENGTH) throw memoryError();
      const isGradual = this.length > 0 && length > this.length && length < 2 * this.length + 8;
      this.cells = new type.Cells(isGradual ? needed + (needed >> 1) + 8 : needed);
      if (this.length > 0) this.cells.set(cells.subarray(0, Math.min(needed, this.length * cellsPerItem)));
    }
    this.length = length;
  }

  append(value: PyValue): void {
    const item = this.convert(value);
    this.resize(this.length + 1);
    this.put(this.length - 1, item);
  }

  /** Makes the items from `start` to `stop` into `count` items, for the caller to fill. */
  reshape(start: number, stop: number, count: number): void {
    const { length, itemSize } = this;
    const growth = count - (stop - start);
    if (growth === 0) return;
    this.checkResizable();
    if (growth > 0) this.resize(length + growth);
    if (stop < length) this.bytes.copyWithin((stop + growth) * itemSize, stop * itemSize, length * itemSize);
    if (growth < 0) this.resize(length + growth);
  }

  /** Appends whole items, which may be this array's own. */
  appendBytes(bytes: Uint8Array): void {
    if (bytes.length % this.itemSize !== 0) throw valueError('bytes length not a multiple of item size');
    const end = this.length * this.itemSize;
    this.resize(this.length + bytes.length / this.itemSize);
    this.bytes.set(bytes, end);
  }

  /** Copies one item bit for bit from an array of the same type. */
  copyItem(to: number, source: PyArray, from: number): void {
    if (this.type.kind !== 'long') this.cells[to] = source.cells[from]!;
    else for (let i = 0; i < 2; i++) this.cells[2 * to + i] = source.cells[2 * from + i]!;
  }

  toItems(): PyValue[] {
    const items: PyValue[] = [];
    for (let i = 0; i < this.length; i++) items.push(this.get(i));
    return items;
  }
}

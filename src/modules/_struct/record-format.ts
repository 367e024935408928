// A format string of `struct`, parsed. Native sizes are those of a 64-bit little-endian machine.
import { encodeText } from '../../builtins/text/codecs.ts';
import { allocateBytes, textOfUnits } from '../../builtins/text/units.ts';
import {
  asStr,
  makeInt,
  makeTuple,
  PyBytes,
  tick,
  typeError,
  typeName,
  type PyInt,
  type PyValue,
} from '../../objects/index.ts';
import { readField, structError, writeField, type Field, type Kind } from './fields.ts';

/** The standard size is 0 for a character that is native only. */
const CODES: Record<string, [kind: Kind | 'padding', nativeSize: number, standardSize: number]> = {
  x: ['padding', 1, 1],
  c: ['character', 1, 1],
  s: ['text', 1, 1],
  p: ['pascal', 1, 1],
  '?': ['truth', 1, 1],
  b: ['signed', 1, 1],
  B: ['unsigned', 1, 1],
  h: ['signed', 2, 2],
  H: ['unsigned', 2, 2],
  i: ['signed', 4, 4],
  I: ['unsigned', 4, 4],
  l: ['signed', 8, 4],
  L: ['unsigned', 8, 4],
  q: ['signed', 8, 8],
  Q: ['unsigned', 8, 8],
  n: ['signed', 8, 0],
  N: ['unsigned', 8, 0],
  P: ['pointer', 8, 0],
  e: ['real', 2, 2],
  f: ['real', 4, 4],
  d: ['real', 8, 8],
  F: ['complex', 8, 8],
  D: ['complex', 16, 16],
};

const MAX_SIZE = 2n ** 63n - 1n;
const MAX_CACHED = 200;

export class RecordFormat {
  /** As Python sees it. `size` is only approximate where no buffer could be that long. */
  readonly exactSize: PyInt;
  readonly size: number;
  private readonly fields: Field[] = [];
  private readonly valueCount: number = 0;

  constructor(readonly text: string) {
    if (text.includes('\0')) throw structError('embedded null character');
    const order = /^[@=<>!]/.test(text) ? text[0]! : '';
    const isNative = order === '' || order === '@';
    const isLittle = order !== '>' && order !== '!';
    let end = 0n;
    for (const [, digits, code] of text.slice(order.length).matchAll(/(?=[^ \t-\r])(\d*)([^]?)/g)) {
      if (digits!.replace(/^0+/, '').length > 19) throw structError('total struct size too long');
      if (code === '') throw structError('repeat count given without format specifier');
      const [kind, nativeSize, standardSize] = CODES[code!] ?? [];
      const size = isNative ? nativeSize : standardSize;
      if (kind === undefined || !size) throw structError('bad char in struct format');
      const alignment = BigInt(!isNative ? 1 : kind === 'complex' ? size / 2 : size);
      const start = (end + alignment - 1n) & -alignment;
      const repeats = BigInt(digits || '1');
      end = start + repeats * BigInt(size);
      if (end > MAX_SIZE) throw structError('total struct size too long');
      if (kind === 'padding') continue;
      const shape =
        kind === 'text' || kind === 'pascal' ? { size: Number(repeats), count: 1 } : { size, count: Number(repeats) };
      this.fields.push({ code: code!, kind, ...shape, offset: Number(start), isLittle, isNative });
      this.valueCount += shape.count;
    }
    this.exactSize = makeInt(end);
    this.size = Number(end);
  }

  checkCount(caller: string, given: number): void {
    if (given !== this.valueCount)
      throw structError(`${caller} expected ${this.valueCount} items for packing (got ${given})`);
  }

  /** The bytes for the values from `first` on. */
  pack(values: readonly PyValue[], first: number): Uint8Array {
    const bytes = allocateBytes(this.size);
    tick(this.valueCount);
    for (const field of this.fields)
      for (let i = 0; i < field.count; i++) writeField(field, bytes, field.offset + i * field.size, values[first++]!);
    return bytes;
  }

  unpack(bytes: Uint8Array, start: number): PyValue {
    const values: PyValue[] = [];
    tick(this.valueCount);
    for (const field of this.fields)
      for (let i = 0; i < field.count; i++) values.push(readField(field, bytes, start + field.offset + i * field.size));
    return makeTuple(values);
  }
}

export const knownFormats = new Map<string, RecordFormat>();

export function formatFor(source: PyValue): RecordFormat {
  const known = typeof source === 'string' ? knownFormats.get(source) : undefined;
  if (known !== undefined) return known;
  const given = asStr(source);
  if (given === undefined && !(source instanceof PyBytes))
    throw typeError(`Struct() argument 1 must be a str or bytes object, not ${typeName(source)}`);
  const text = textOfUnits(given === undefined ? (source as PyBytes).bytes : encodeText(given, 'ascii'));
  const format = knownFormats.get(text) ?? new RecordFormat(text);
  if (knownFormats.size >= MAX_CACHED) knownFormats.clear();
  knownFormats.set(text, format);
  return format;
}

// UTF-16 and UTF-32.
import { Decoder, Encoder } from '../../builtins/text/encoding/coders.ts';
import { isSurrogate } from '../../builtins/text/str/characters.ts';
import type { PyStr } from '../../objects/index.ts';

/** Negative for little-endian, positive for big-endian, and 0 for "as the byte order mark says". */
export type ByteOrder = number;
export type UnitSize = 2 | 4;

const nameOf = (size: UnitSize, order: ByteOrder): string =>
  `utf-${size * 8}${order === 0 ? '' : order < 0 ? '-le' : '-be'}`;

export class WideEncoder extends Encoder {
  constructor(
    source: PyStr,
    errors: string,
    private readonly size: UnitSize,
    private readonly order: ByteOrder,
  ) {
    super(nameOf(size, order), source, errors, 'surrogates not allowed');
    if (order === 0) this.pushUnit(0xfeff);
  }

  protected canEncode(point: number): boolean {
    return !isSurrogate(point);
  }

  protected override canSubstitute(point: number): boolean {
    return point < 128;
  }

  protected override canInsert(bytes: Uint8Array): boolean {
    return bytes.length % this.size === 0;
  }

  protected override endOfFault(start: number): number {
    return start + 1;
  }

  protected encodePoint(point: number): void {
    if (this.size === 4 || point < 0x10000) return this.pushUnit(point);
    this.pushUnit(0xd7c0 + (point >> 10));
    this.pushUnit(0xdc00 + (point & 0x3ff));
  }

  private pushUnit(unit: number): void {
    for (let i = 0; i < this.size; i++) this.push(unit >> (8 * (this.order > 0 ? this.size - 1 - i : i)));
  }
}

function unitAt(bytes: Uint8Array, at: number, size: UnitSize, order: ByteOrder): number {
  let unit = 0;
  for (let i = 0; i < size; i++) unit = unit * 256 + bytes[at + (order > 0 ? i : size - 1 - i)]!;
  return unit;
}

export function decodeWide(
  bytes: Uint8Array,
  errors: string,
  size: UnitSize,
  givenOrder: ByteOrder,
  isFinal: boolean,
): [text: PyStr, consumed: number, order: ByteOrder] {
  const order = givenOrder || ([-1, 1].find((each) => unitAt(bytes, 0, size, each) === 0xfeff) ?? 0);
  const decoder = new Decoder(nameOf(size, order || -1), bytes, errors);
  let at = order === givenOrder ? 0 : size;
  while (at < decoder.input.length) {
    const { input } = decoder;
    const unit = unitAt(input, at, size, order);
    const isPair = size === 2 && unit >> 10 === 0x36;
    if (at + (isPair ? 4 : size) > input.length) {
      if (!isFinal) break;
      at = decoder.recover(at, input.length, isPair ? 'unexpected end of data' : 'truncated data');
    } else if (isPair) {
      const low = unitAt(input, at + 2, size, order);
      if (low >> 10 === 0x37) decoder.push(((unit - 0xd7c0) << 10) | (low & 0x3ff));
      at = low >> 10 === 0x37 ? at + 4 : decoder.recover(at, at + 2, 'illegal UTF-16 surrogate');
    } else if (unit > 0x10ffff) {
      at = decoder.recover(at, at + size, 'code point not in range(0x110000)');
    } else if (isSurrogate(unit)) {
      const reason = size === 2 ? 'illegal encoding' : 'code point in surrogate code point range(0xd800, 0xe000)';
      at = decoder.recover(at, at + size, reason);
    } else {
      decoder.push(unit);
      at += size;
    }
  }
  return [decoder.finish(), isFinal ? bytes.length : at, order];
}

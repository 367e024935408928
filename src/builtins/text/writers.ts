// Building a str or bytes a unit at a time.
import { strFromCodePoints, type PyStr } from '../../objects/index.ts';
import { lengthOf, pointAt } from './str/characters.ts';
import { allocateBytes, copyOfBytes, copyUnits } from './units.ts';

export class TextWriter {
  private readonly points: number[] = [];

  push(point: number): void {
    this.points.push(point);
  }

  write(value: PyStr): void {
    for (let i = 0, length = lengthOf(value); i < length; i++) this.points.push(pointAt(value, i));
  }

  get length(): number {
    return this.points.length;
  }

  truncate(length: number): void {
    this.points.length = length;
  }

  finish(): PyStr {
    return strFromCodePoints(this.points);
  }
}

export class ByteWriter {
  private bytes: Uint8Array;
  private length = 0;

  constructor(expected = 32) {
    this.bytes = allocateBytes(expected);
  }

  push(byte: number): void {
    if (this.length === this.bytes.length) this.grow(1);
    this.bytes[this.length++] = byte;
  }

  write(bytes: Uint8Array): void {
    if (this.length + bytes.length > this.bytes.length) this.grow(bytes.length);
    copyUnits(bytes, 0, bytes.length, this.bytes, this.length);
    this.length += bytes.length;
  }

  writeAscii(text: string): void {
    for (let i = 0; i < text.length; i++) this.push(text.charCodeAt(i));
  }

  finish(): Uint8Array {
    return this.length === this.bytes.length ? this.bytes : copyOfBytes(this.bytes, 0, this.length);
  }

  private grow(extra: number): void {
    const larger = allocateBytes(this.length * 2 + extra);
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

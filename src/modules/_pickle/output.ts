// The bytes of a pickle as they are written, gathered into frames from protocol 4 on.
import { call, PyBytes, type PyValue } from '../../objects/index.ts';
import { Op } from './format.ts';

const FRAME_HEADER = 9;
const SMALLEST_FRAME = 4;
const FRAME_TARGET = 65_536;

export class Output {
  private bytes = new Uint8Array(64);
  private length = 0;
  private frameStart = -1;
  isFraming = false;

  /** Without a file's `write`, everything is kept for `take`. */
  constructor(private readonly write: PyValue | undefined) {}

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.length++] = value;
  }

  /** An opcode and an integer of `size` bytes, least significant first. */
  number(opcode: number, value: number, size: number): void {
    this.reserve(1 + size);
    this.bytes[this.length++] = opcode;
    for (let i = 0; i < size; i++)
      this.bytes[this.length++] = i < 4 ? value >> (8 * i) : Math.floor(value / 2 ** (8 * i));
  }

  latin1(text: string): void {
    this.reserve(text.length);
    for (let i = 0; i < text.length; i++) this.bytes[this.length++] = text.charCodeAt(i);
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Bytes after their length. Large ones stand outside any frame, and go straight to the file. */
  counted(opcode: number, size: number, payload: Uint8Array): void {
    const { isFraming } = this;
    const isLarge = payload.length >= FRAME_TARGET;
    if (isLarge) {
      this.endFrame();
      this.isFraming = false;
    }
    this.number(opcode, payload.length, size);
    if (isLarge && this.write !== undefined) {
      this.flush();
      call(this.write, new PyBytes(payload.slice()));
    } else this.raw(payload);
    this.isFraming = isFraming;
  }

  /** Called between objects, where a frame may end. */
  boundary(): void {
    if (this.frameStart < 0 || this.length - this.frameStart - FRAME_HEADER < FRAME_TARGET) return;
    this.endFrame();
    this.flush();
  }

  flush(): void {
    if (this.write !== undefined) call(this.write, this.take());
  }

  take(): PyBytes {
    this.endFrame();
    const taken = this.bytes.slice(0, this.length);
    this.length = 0;
    return new PyBytes(taken);
  }

  private endFrame(): void {
    const { frameStart, bytes } = this;
    if (frameStart < 0) return;
    this.frameStart = -1;
    const size = this.length - frameStart - FRAME_HEADER;
    if (size < SMALLEST_FRAME) {
      bytes.copyWithin(frameStart, frameStart + FRAME_HEADER, this.length);
      this.length -= FRAME_HEADER;
    } else {
      bytes[frameStart] = Op.frame;
      new DataView(bytes.buffer).setBigUint64(frameStart + 1, BigInt(size), true);
    }
  }

  private reserve(count: number): void {
    const needed = this.length + count + FRAME_HEADER;
    if (needed > this.bytes.length) {
      const larger = new Uint8Array(needed * 2);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    if (!this.isFraming || this.frameStart >= 0) return;
    this.frameStart = this.length;
    this.length += FRAME_HEADER;
  }
}

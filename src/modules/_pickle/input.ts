// The bytes of a pickle as they are read: from memory, or from a file, of which no more is read than the pickle holds.
import { textOfUnits } from '../../builtins/text/units.ts';
import { call, toBuffer, type PyValue } from '../../objects/index.ts';
import { unpicklingError } from './format.ts';

const truncated = (): PyValue => unpicklingError('pickle data was truncated');

export class Input {
  private at = 0;

  constructor(
    private bytes: Uint8Array,
    private readonly read: PyValue | undefined,
    private readonly readLine: PyValue | undefined,
  ) {}

  /** Whether `count` more bytes can be had. */
  has(count: number): boolean {
    const missing = this.at + count - this.bytes.length;
    if (missing <= 0) return true;
    if (this.read !== undefined && count < 2 ** 53) this.append(call(this.read, missing));
    return this.at + count <= this.bytes.length;
  }

  need(count: number): void {
    if (!this.has(count)) throw truncated();
  }

  /** An unsigned integer, least significant byte first. */
  number(size: number): number {
    this.need(size);
    let value = 0;
    for (let i = size - 1; i >= 0; i--) value = value * 256 + this.bytes[this.at + i]!;
    this.at += size;
    return value;
  }

  /** A view, to be used at once. */
  take(count: number): Uint8Array {
    this.need(count);
    return this.bytes.subarray(this.at, (this.at += count));
  }

  /** The text of `count` bytes, if they are ASCII; otherwise they are left unread. */
  ascii(count: number): string | undefined {
    this.need(count);
    for (let i = 0; i < count; i++) if (this.bytes[this.at + i]! > 127) return undefined;
    return textOfUnits(this.bytes, this.at, (this.at += count));
  }

  /** A line, without its end. */
  line(): Uint8Array {
    if (!this.bytes.includes(10, this.at) && this.readLine !== undefined) this.append(call(this.readLine));
    const end = this.bytes.indexOf(10, this.at);
    if (end < 0) throw truncated();
    return this.take(end + 1 - this.at).subarray(0, -1);
  }

  private append(piece: PyValue): void {
    const [kept, added] = [this.bytes.subarray(this.at), toBuffer(piece)];
    this.bytes = new Uint8Array(kept.length + added.length);
    this.bytes.set(kept);
    this.bytes.set(added, kept.length);
    this.at = 0;
  }
}

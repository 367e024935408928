// An excerpt as a file: its text, its script and the engine's code for that, with whatever else a cache keeps.
// The file starts with a checksum and the length of each part.
import { closeSync, openSync, readSync } from 'node:fs';
import { Script } from 'node:vm';
import type { PyCode } from '../objects/index.ts';
import { writeExcerpt, type ScriptValue, type StoredCode } from '../runtime/index.ts';

const PART_COUNT = 5;
const HEADER_BYTES = 4 * (1 + PART_COUNT);

/** It notices any change within one word, and nearly any other. */
export function checksum(given: Uint8Array): number {
  const bytes = given.byteOffset % 4 === 0 ? given : new Uint8Array(given);
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  let sum = sumOfWords(words, bytes.length);
  for (let i = bytes.length & ~3; i < bytes.length; i++) sum = (Math.imul(sum, 0x01000193) + bytes[i]!) | 0;
  return sum;
}

function sumOfWords(words: Int32Array, sum: number): number {
  for (let i = 0; i < words.length; i++) sum = (Math.imul(sum ^ (sum >>> 15), 0x01000193) + words[i]!) | 0;
  return sum;
}

export function packExcerpt(code: PyCode, key: Uint8Array = new Uint8Array(0), notes = ''): Buffer {
  const { text, script } = writeExcerpt(code);
  const parts = [
    key,
    Buffer.from(notes),
    Buffer.from(text, 'latin1'),
    Buffer.from(script, 'latin1'),
    script === '' ? Buffer.alloc(0) : new Script(script).createCachedData(),
  ];
  const file = Buffer.concat([Buffer.alloc(HEADER_BYTES), ...parts]);
  parts.forEach(({ length }, i) => file.writeUInt32LE(length, 4 + 4 * i));
  file.writeInt32LE(checksum(file.subarray(4)), 0);
  return file;
}

let scratch = Buffer.allocUnsafeSlow(1 << 18);

/** The contents of a file, until the next call. Touching fresh memory costs more than reading does, so one buffer serves all. */
export function readBriefly(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    for (let size = 0; ;) {
      size += readSync(descriptor, scratch, size, scratch.length - size, size);
      if (size < scratch.length) return scratch.subarray(0, size);
      const larger = Buffer.allocUnsafeSlow(16 * scratch.length);
      scratch.copy(larger);
      scratch = larger;
    }
  } finally {
    closeSync(descriptor);
  }
}

export class ExcerptFile {
  /** Where each part starts, and where the last one ends. */
  private readonly bounds = [HEADER_BYTES];

  constructor(private readonly file: Buffer) {
    for (let i = 0; i < PART_COUNT; i++) this.bounds.push(this.bounds[i]! + file.readUInt32LE(4 + 4 * i));
  }

  /** The engine does not check its own code, and could crash on a damaged copy. */
  static isWhole(file: Buffer): boolean {
    return file.length > HEADER_BYTES && file.readInt32LE(0) === checksum(file.subarray(4));
  }

  get key(): Buffer {
    return this.file.subarray(this.bounds[0], this.bounds[1]);
  }

  get notes(): string {
    return this.file.toString('utf8', this.bounds[1], this.bounds[2]);
  }

  load(): StoredCode {
    const { file, bounds } = this;
    const text = file.toString('latin1', bounds[2], bounds[3]);
    // The file's buffer will be used again.
    const rest = Buffer.from(file.subarray(bounds[3]));
    const length = bounds[4]! - bounds[3]!;
    // An engine of another version, or with other flags, rejects the cached data and compiles the script instead.
    const forms = (): ScriptValue =>
      new Script(rest.toString('latin1', 0, length), {
        cachedData: rest.subarray(length),
      }).runInThisContext() as ScriptValue;
    return { text, forms };
  }
}

// Open files on Node, which has no `lseek` and no `poll`: positions are passed in, and waiting is done by napping.
import * as fs from 'node:fs';
import { ERROR_CODES, type ErrorCode } from './error-codes.ts';
import { HostError, type FileStatus, type HostFile } from './host.ts';

const MAX_TRANSFER = 1 << 30;
const LONGEST_NAP_MS = 10;

const codeOf = (thrown: unknown): string | undefined => (thrown as { code?: string } | undefined)?.code;

function toHostError(thrown: unknown): unknown {
  const code = codeOf(thrown);
  if (typeof code !== 'string' || thrown instanceof HostError) return thrown;
  if (code === 'ERR_OUT_OF_RANGE') return new HostError('EINVAL');
  return new HostError(code in ERROR_CODES ? (code as ErrorCode) : 'EIO');
}

export function translating<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (thrown) {
    throw toHostError(thrown);
  }
}

export function toFileStatus(status: fs.BigIntStats): FileStatus {
  return {
    mode: Number(status.mode),
    inode: status.ino,
    device: status.dev,
    links: Number(status.nlink),
    user: Number(status.uid),
    group: Number(status.gid),
    size: Number(status.size),
    accessed: status.atimeNs,
    modified: status.mtimeNs,
    changed: status.ctimeNs,
  };
}

// Loaded on demand, because it brings in all of Node's networking.
declare function require(name: 'node:tty'): typeof import('node:tty');

export class NodeFile implements HostFile {
  constructor(
    protected readonly descriptor: number,
    readonly isSeekable: boolean,
    private readonly signals: Int32Array,
    private readonly waits: boolean,
    readonly isDirectory = false,
  ) {}

  read(into: Uint8Array, position: number | undefined): number {
    return this.readFrom(this.descriptor, into, position);
  }

  write(bytes: Uint8Array, position: number | undefined): number {
    const size = Math.min(bytes.length, MAX_TRANSFER);
    return this.patiently(() => fs.writeSync(this.descriptor, bytes, 0, size, position ?? null));
  }

  status(): FileStatus {
    return toFileStatus(translating(() => fs.fstatSync(this.descriptor, { bigint: true })));
  }

  isTerminal(): boolean {
    const isDevice = translating(() => fs.fstatSync(this.descriptor)).isCharacterDevice();
    return isDevice && require('node:tty').isatty(this.descriptor);
  }

  terminalSize(): [number, number] | undefined {
    if (!this.isTerminal()) return undefined;
    const stream = translating(() => new (require('node:tty').WriteStream)(this.descriptor));
    const { columns, rows } = stream;
    stream.destroy();
    return [columns, rows];
  }

  truncate(size: number): void {
    translating(() => fs.ftruncateSync(this.descriptor, size));
  }

  changeMode(mode: number): void {
    translating(() => fs.fchmodSync(this.descriptor, mode));
  }

  synchronize(): void {
    translating(() => fs.fsyncSync(this.descriptor));
  }

  close(): void {
    // Node itself goes on using the standard streams.
    if (this.descriptor > 2) translating(() => fs.closeSync(this.descriptor));
  }

  protected readFrom(descriptor: number, into: Uint8Array, position: number | undefined): number {
    const size = Math.min(into.length, MAX_TRANSFER);
    return this.patiently(() => fs.readSync(descriptor, into, 0, size, position ?? null));
  }

  /** Node, or whoever started it, may have made a stream non-blocking, which Python does not expect. */
  private patiently(transfer: () => number): number {
    for (let nap = 0.05; ; nap = Math.min(nap * 2, LONGEST_NAP_MS)) {
      try {
        return transfer();
      } catch (thrown) {
        if (codeOf(thrown) === 'EOF') return 0;
        if (codeOf(thrown) !== 'EAGAIN' || !this.waits) throw toHostError(thrown);
      }
      if (Atomics.wait(this.signals, 0, 0, nap) !== 'timed-out') throw new HostError('EINTR');
    }
  }
}

/** Nothing can interrupt a blocked read, so a terminal or a pipe is opened again as non-blocking where possible. */
export class NodeInput extends NodeFile {
  private source: number | undefined = undefined;

  override read(into: Uint8Array): number {
    return this.readFrom((this.source ??= this.reopen()), into, undefined);
  }

  private reopen(): number {
    try {
      const isTerminal = this.isTerminal();
      if (!isTerminal && !fs.fstatSync(this.descriptor).isFIFO()) return this.descriptor;
      const path = isTerminal && process.platform !== 'linux' ? '/dev/tty' : `/proc/self/fd/${this.descriptor}`;
      return fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK | fs.constants.O_NOCTTY);
    } catch {
      return this.descriptor;
    }
  }
}

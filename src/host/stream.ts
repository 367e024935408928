// Files that are no more than a pair of functions: an embedder's standard streams, and pipes.
import { FILE_KINDS, HostError, type FileStatus, type HostFile } from './host.ts';
import { joinBytes } from './whole-files.ts';

export interface StreamOptions {
  /** The next piece of input, or `undefined` at its end. */
  read?(): Uint8Array | undefined;
  /** Receives a copy of what is written. */
  write?(bytes: Uint8Array): void;
  close?(): void;
  isTerminal?: boolean;
}

export function emptyStatus(mode: number): FileStatus {
  return { mode, inode: 0n, device: 0n, links: 1, user: 0, group: 0, size: 0, accessed: 0n, modified: 0n, changed: 0n };
}

/** With no `read` the stream is at its end, and with no `write` it discards. */
export function createStream({ read, write, close, isTerminal = false }: StreamOptions = {}): HostFile {
  let unread: Uint8Array = new Uint8Array(0);
  return {
    isSeekable: false,
    read(into) {
      if (unread.length === 0) unread = read?.() ?? unread;
      const piece = unread.subarray(0, into.length);
      into.set(piece);
      unread = unread.subarray(piece.length);
      return piece.length;
    },
    write(bytes) {
      write?.(bytes.slice());
      return bytes.length;
    },
    status: () => emptyStatus((isTerminal ? FILE_KINDS.S_IFCHR : FILE_KINDS.S_IFIFO) | 0o600),
    isTerminal: () => isTerminal,
    close: () => close?.(),
  };
}

/** A pipe of unlimited size. Nothing could end a wait for it, so reading it while empty fails with EAGAIN. */
export function createPipe(): [reader: HostFile, writer: HostFile] {
  const pieces: Uint8Array[] = [];
  let [hasReader, hasWriter] = [true, true];
  const reader = createStream({
    read() {
      if (pieces.length === 0 && hasWriter) throw new HostError('EAGAIN');
      return pieces.length === 0 ? undefined : joinBytes(pieces.splice(0));
    },
    close: () => (hasReader = false),
  });
  const writer = createStream({
    write(bytes) {
      if (!hasReader) throw new HostError('EPIPE');
      pieces.push(bytes);
    },
    close: () => (hasWriter = false),
  });
  return [reader, writer];
}

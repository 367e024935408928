// Everything that an interpreter asks of the world outside it. Every call is synchronous, and fails
// by throwing a HostError.
//
// A path is text, absolute or relative to the host's current directory. A byte that is not UTF-8
// appears in it as a lone surrogate, as with Python's `surrogateescape`. Flags, modes and error
// codes are Linux's on every host. Descriptor numbers belong to the interpreter, not to the host.
import type { ErrorCode } from './error-codes.ts';

export class HostError {
  /** `detail` replaces the usual text for `code`. */
  constructor(
    readonly code: ErrorCode,
    readonly detail: string | undefined = undefined,
  ) {}
}

export const OPEN_FLAGS = {
  O_RDONLY: 0,
  O_WRONLY: 0o1,
  O_RDWR: 0o2,
  O_ACCMODE: 0o3,
  O_CREAT: 0o100,
  O_EXCL: 0o200,
  O_NOCTTY: 0o400,
  O_TRUNC: 0o1000,
  O_APPEND: 0o2000,
  O_NONBLOCK: 0o4000,
  O_DIRECTORY: 0o200000,
  O_NOFOLLOW: 0o400000,
  O_CLOEXEC: 0o2000000,
  O_SYNC: 0o4010000,
} as const;

export const FILE_KINDS = {
  S_IFIFO: 0o010000,
  S_IFCHR: 0o020000,
  S_IFDIR: 0o040000,
  S_IFBLK: 0o060000,
  S_IFREG: 0o100000,
  S_IFLNK: 0o120000,
  S_IFSOCK: 0o140000,
} as const;

export const kindOf = (mode: number): number => mode & 0o170000;

export interface FileStatus {
  mode: number;
  inode: bigint;
  device: bigint;
  links: number;
  user: number;
  group: number;
  size: number;
  /** Nanoseconds since 1970. */
  accessed: bigint;
  modified: bigint;
  changed: bigint;
}

/** An open file. `position` is `undefined` exactly when it is not seekable. */
export interface HostFile {
  readonly isSeekable: boolean;
  readonly isDirectory?: boolean;
  /** Gives the number of bytes read, 0 at the end. A wait that a signal cuts short fails with EINTR. */
  read(into: Uint8Array, position: number | undefined): number;
  /** Gives the number of bytes written, which may be short. It must not keep `bytes`. */
  write(bytes: Uint8Array, position: number | undefined): number;
  status(): FileStatus;
  isTerminal(): boolean;
  terminalSize?(): [columns: number, lines: number] | undefined;
  truncate?(size: number): void;
  changeMode?(mode: number): void;
  synchronize?(): void;
  close(): void;
}

export interface FileSystem {
  open(path: string, flags: number, mode: number): HostFile;
  status(path: string, followLinks: boolean): FileStatus;
  /** Whether the file exists and allows `mode`, a sum of read 4, write 2 and execute 1. */
  allows(path: string, mode: number): boolean;
  listDirectory(path: string): string[];
  makeDirectory(path: string, mode: number): void;
  removeDirectory(path: string): void;
  removeFile(path: string): void;
  rename(from: string, to: string): void;
  makeHardLink(existing: string, path: string): void;
  makeSymbolicLink(target: string, path: string): void;
  readLink(path: string): string;
  changeMode(path: string, mode: number): void;
  /** Times are nanoseconds since 1970. */
  changeTimes(path: string, accessed: bigint, modified: bigint, followLinks: boolean): void;
  currentDirectory(): string;
  changeDirectory(path: string): void;
}

export interface Host extends FileSystem {
  readonly standardStreams: readonly [input: HostFile, output: HostFile, error: HostFile];
  /** Passes on each write to standard output at once, as an embedder's callback wants. */
  readonly isUnbuffered?: boolean;
  readonly environment: Readonly<Record<string, string | undefined>>;
  readonly identity: { process: number; parent: number; user: number; group: number };
  /** The permissions that the host withholds from every new file. */
  creationMask(): number;
  /** The name of the local time zone, such as `Europe/Paris`. */
  timeZone(): string;
  /** Milliseconds since 1970, with a fraction. */
  now(): number;
  /** Milliseconds on a clock that never goes back. */
  monotonic(): number;
  /** Milliseconds of processor time. */
  processorTime(): number;
  /** Waits that long at most: it returns early when a signal is pending. */
  sleep(milliseconds: number): void;
  fillRandom(bytes: Uint8Array): void;
  /** The number of a pending signal, which is then no longer pending, or 0. Ctrl-C is 2. */
  takeSignal(): number;
  /** Hears of a JavaScript error inside glasspy, which Python sees only as a SystemError. */
  reportFault?(fault: unknown): void;
}

// The host for Node. It works inside a worker, where `process.chdir` does not, so it keeps its own current directory.
import * as fs from 'node:fs';
import { HostError, OPEN_FLAGS, type Host } from './host.ts';
import { NodeFile, NodeInput, toFileStatus, translating } from './node-files.ts';
import { hasEscapedBytes, pathFromBytes, pathToBytes } from './path-bytes.ts';
import { createSignalFlag, fillRandom, signalReceiver, wallClock } from './portable.ts';

export interface NodeHostOptions {
  /** Shared memory. Another thread stores a signal's number at index 0, then calls `Atomics.notify`. */
  signals?: Int32Array;
  reportFault?(fault: unknown): void;
}

const FLAG_TRANSLATIONS = Object.entries(OPEN_FLAGS)
  .filter(([, bits]) => bits > OPEN_FLAGS.O_ACCMODE)
  .map(([name, bits]) => ({ bits, native: (fs.constants as Record<string, number>)[name] ?? 0 }));

function nativeFlags(flags: number): number {
  let translated = flags & OPEN_FLAGS.O_ACCMODE;
  for (const { bits, native } of FLAG_TRANSLATIONS) if ((flags & bits) === bits) translated |= native;
  return translated;
}

const encoded = (path: string): string | Buffer => (hasEscapedBytes(path) ? Buffer.from(pathToBytes(path)) : path);

/**
 * Node keeps whole microseconds, so this rounds up: a copy must not look older than its source. It takes a negative
 * number to mean now, but not a string that holds one.
 */
function toSeconds(nanoseconds: bigint): string {
  const microseconds = Number((nanoseconds > 0n ? nanoseconds + 999n : nanoseconds) / 1000n);
  // The extra half survives the division's rounding, and is then cut off.
  return String((microseconds + Math.sign(microseconds) / 2) / 1e6);
}

/** Where the system links to its zone, that saves the tens of milliseconds that `Intl` takes to start. */
function systemTimeZone(): string {
  const linked = fs.lstatSync('/etc/localtime', { throwIfNoEntry: false })?.isSymbolicLink()
    ? fs.readlinkSync('/etc/localtime')
    : '';
  return linked.split('zoneinfo/')[1] ?? new Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC';
}

function startingDirectory(): string {
  try {
    return process.cwd();
  } catch {
    return '.';
  }
}

export function createNodeHost({ signals = createSignalFlag(), reportFault }: NodeHostOptions = {}): Host {
  let directory = startingDirectory();
  const isAbsolute = (path: string): boolean =>
    path[0] === '/' || (process.platform === 'win32' && /^(\w:|\\)/.test(path));
  const at = (path: string): string | Buffer =>
    encoded(path === '' || isAbsolute(path) ? path : `${directory}/${path}`);

  return {
    standardStreams: [
      new NodeInput(0, false, signals, true),
      new NodeFile(1, false, signals, true),
      new NodeFile(2, false, signals, true),
    ],
    environment: process.env,
    identity: {
      process: process.pid,
      parent: process.ppid,
      user: process.getuid?.() ?? 0,
      group: process.getgid?.() ?? 0,
    },
    reportFault,
    creationMask: () => process.umask(),

    open: (path, flags, mode) =>
      translating(() => {
        const descriptor = fs.openSync(at(path), nativeFlags(flags), mode & 0o7777);
        const status = fs.fstatSync(descriptor);
        const isSeekable = status.isFile() || status.isBlockDevice() || status.isDirectory();
        return new NodeFile(
          descriptor,
          isSeekable,
          signals,
          (flags & OPEN_FLAGS.O_NONBLOCK) === 0,
          status.isDirectory(),
        );
      }),
    status(path, followLinks) {
      // Imports miss often, and a Node error is dear to make.
      const read = followLinks ? fs.statSync : fs.lstatSync;
      const options = { bigint: true, throwIfNoEntry: false } as const;
      const status = translating(() => read(at(path), options));
      if (status === undefined) throw new HostError('ENOENT');
      return toFileStatus(status);
    },
    allows(path, mode) {
      try {
        fs.accessSync(at(path), mode);
        return true;
      } catch {
        return false;
      }
    },
    listDirectory: (path) =>
      translating(() => {
        const names = fs.readdirSync(at(path));
        return names.some((name) => name.includes('\ufffd'))
          ? fs.readdirSync(at(path), 'buffer').map(pathFromBytes)
          : names;
      }),
    makeDirectory: (path, mode) => translating(() => fs.mkdirSync(at(path), mode & 0o7777)),
    removeDirectory: (path) => translating(() => fs.rmdirSync(at(path))),
    removeFile: (path) => translating(() => fs.unlinkSync(at(path))),
    rename: (from, to) => translating(() => fs.renameSync(at(from), at(to))),
    makeHardLink: (existing, path) => translating(() => fs.linkSync(at(existing), at(path))),
    makeSymbolicLink: (target, path) => translating(() => fs.symlinkSync(encoded(target), at(path))),
    readLink: (path) => translating(() => pathFromBytes(fs.readlinkSync(at(path), 'buffer'))),
    changeMode: (path, mode) => translating(() => fs.chmodSync(at(path), mode & 0o7777)),
    changeTimes: (path, accessed, modified, followLinks) =>
      translating(() =>
        (followLinks ? fs.utimesSync : fs.lutimesSync)(at(path), toSeconds(accessed), toSeconds(modified)),
      ),
    currentDirectory() {
      if (directory === '.' || !fs.existsSync(encoded(directory))) throw new HostError('ENOENT');
      return directory;
    },
    changeDirectory: (path) =>
      translating(() => {
        if (!fs.statSync(at(path)).isDirectory()) throw new HostError('ENOTDIR');
        fs.accessSync(at(path), fs.constants.X_OK);
        directory = pathFromBytes(fs.realpathSync.native(at(path), 'buffer'));
      }),

    timeZone: systemTimeZone,
    now: wallClock,
    monotonic: () => Number(process.hrtime.bigint()) / 1e6,
    processorTime() {
      const { user, system } = process.cpuUsage();
      return (user + system) / 1000;
    },
    fillRandom,
    ...signalReceiver(signals),
  };
}

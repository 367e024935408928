// The host for embedders and browsers. Beyond clocks and random bytes it grants only what it is given: its files are
// in memory, its environment is empty, its input is at its end and its output is discarded.
import type { Host, HostFile } from './host.ts';
import { MemoryTree } from './memory-tree.ts';
import { mountedFileSystem, MountTable, type Mount } from './mounts.ts';
import { fillRandom, signalReceiver, wallClock } from './portable.ts';
import { createStream } from './stream.ts';
import { findStatus, writeFile } from './whole-files.ts';

export interface MemoryHostOptions {
  /** Contents by path. Folders are made as needed. */
  files?: Record<string, string | Uint8Array>;
  /** Folders of other hosts. */
  mounts?: readonly Mount[];
  /** The most bytes that the files in memory may hold. */
  capacity?: number;
  currentDirectory?: string;
  environment?: Record<string, string>;
  timeZone?: string;
  /** Make these with `createStream`. */
  stdin?: HostFile;
  stdout?: HostFile;
  stderr?: HostFile;
  /** Shared memory. Another thread stores a signal's number at index 0, then calls `Atomics.notify`. */
  signals?: Int32Array;
  reportFault?(fault: unknown): void;
}

const DEFAULT_CAPACITY = 256 * 1024 * 1024;

export function makeDirectories(host: Host, path: string): void {
  const names = path.split('/');
  for (let count = 1; count <= names.length; count++) {
    const folder = names.slice(0, count).join('/');
    if (folder !== '' && findStatus(host, folder) === undefined) host.makeDirectory(folder, 0o755);
  }
}

export function createMemoryHost(options: MemoryHostOptions = {}): Host {
  const {
    files = {},
    mounts = [],
    capacity = DEFAULT_CAPACITY,
    currentDirectory = '/home',
    timeZone = 'UTC',
  } = options;
  const { stdin = createStream(), stdout = createStream(), stderr = createStream() } = options;
  const table = new MountTable();
  table.add({ at: '/', source: new MemoryTree(capacity), folder: '/', isWritable: true });
  const started = performance.now();
  const host: Host = {
    ...mountedFileSystem(table),
    ...signalReceiver(options.signals),
    standardStreams: [stdin, stdout, stderr],
    isUnbuffered: true,
    environment: { ...options.environment },
    identity: { process: 1, parent: 0, user: 0, group: 0 },
    creationMask: () => 0o022,
    timeZone: () => timeZone,
    now: wallClock,
    monotonic: () => performance.now(),
    processorTime: () => performance.now() - started,
    fillRandom,
    reportFault: options.reportFault,
  };
  for (const mount of mounts) {
    makeDirectories(host, mount.at);
    table.add({ ...mount, at: table.resolve(mount.at, true) });
  }
  for (const folder of ['/tmp', currentDirectory]) makeDirectories(host, folder);
  host.changeDirectory(currentDirectory);
  for (const [path, contents] of Object.entries(files)) {
    makeDirectories(host, path.slice(0, path.lastIndexOf('/') + 1));
    writeFile(host, path, typeof contents === 'string' ? new TextEncoder().encode(contents) : contents);
  }
  return host;
}

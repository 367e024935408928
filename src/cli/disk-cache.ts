// Compiled modules on disk: the library's beside it, made by the build, and all others in the user's
// cache folder. An entry holds the source that it was made from and a checksum, so one that is stale,
// damaged or half written is simply a miss.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { CodeCache } from '../interpreter/index.ts';

declare const COMPILER_VERSION: string;

const HEADER_WORDS = 3;

function checksum(bytes: Buffer): number {
  const words = new Int32Array(bytes.buffer.slice(bytes.byteOffset, bytes.byteOffset + (bytes.length & ~3)));
  let sum = bytes.length;
  for (let i = 0; i < words.length; i++) sum = (Math.imul(sum, 31) + words[i]!) | 0;
  for (let i = bytes.length & ~3; i < bytes.length; i++) sum = (Math.imul(sum, 31) + bytes[i]!) | 0;
  return sum;
}

function userFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const base = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
  return base ? join(base, 'glasspy', COMPILER_VERSION) : undefined;
}

export function createDiskCache(distribution: string, mayWrite: boolean): CodeCache {
  const library = join(distribution, 'lib');
  const folder = userFolder();
  const builtPath = (path: string): string | undefined =>
    path.startsWith(library)
      ? join(distribution, 'compiled', COMPILER_VERSION, `${path.slice(library.length)}c`)
      : undefined;
  const userPath = (path: string): string | undefined =>
    folder && join(folder, `${(checksum(Buffer.from(path)) >>> 0).toString(36)}.cache`);

  function read(path: string | undefined, source: Uint8Array, isBuilt: boolean): string | undefined {
    try {
      const entry = readFileSync(path!);
      const body = entry.subarray(HEADER_WORDS * 4);
      if (entry.readInt32LE(0) !== body.length || entry.readInt32LE(4) !== source.length) return undefined;
      // The library is checked by length alone: it is part of the package, and start-up waits for it.
      if (isBuilt) return body.toString('latin1');
      if (entry.readInt32LE(8) !== checksum(body) || !body.subarray(0, source.length).equals(source)) return undefined;
      return body.toString('latin1', source.length);
    } catch {
      return undefined;
    }
  }

  return {
    load: (path, source) =>
      (builtPath(path) && read(builtPath(path), source, true)) ?? read(userPath(path), source, false),
    store(path, source, serialize) {
      const isBuilt = Boolean(process.env.GLASSPY_PRECOMPILE);
      const target = isBuilt ? builtPath(path) : userPath(path);
      if (!mayWrite || target === undefined) return;
      const body = Buffer.concat([isBuilt ? new Uint8Array() : source, Buffer.from(serialize(), 'latin1')]);
      const header = new Uint8Array(Int32Array.of(body.length, source.length, checksum(body)).buffer);
      try {
        mkdirSync(dirname(target), { recursive: true, mode: isBuilt ? 0o777 : 0o700 });
        writeFileSync(`${target}.${process.pid}`, Buffer.concat([header, body]));
        renameSync(`${target}.${process.pid}`, target);
      } catch {
        // A cache that cannot be written costs only time.
      }
    },
  };
}

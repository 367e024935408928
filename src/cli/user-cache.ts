// Compiled modules in the user's cache folder. An entry holds the source that it was made from and a
// checksum, so one that is stale, damaged or half written is simply a miss.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type ModuleSource } from '../interpreter/compile.ts';

declare const COMPILER_VERSION: string;

const HEADER_BYTES = 8;
/** Entries outlive the files and the versions that they were made for, so old ones are swept out. */
const LIFETIME_MILLISECONDS = 30 * 86_400_000;
const SWEEP_CHANCE = 0.005;

function checksum(bytes: Uint8Array): number {
  const words = new Int32Array(new Uint8Array(bytes.subarray(0, bytes.length & ~3)).buffer);
  let sum = bytes.length;
  for (let i = 0; i < words.length; i++) sum = (Math.imul(sum, 31) + words[i]!) | 0;
  for (let i = bytes.length & ~3; i < bytes.length; i++) sum = (Math.imul(sum, 31) + bytes[i]!) | 0;
  return sum;
}

function entryPath(source: Uint8Array): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const base = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
  const key = `${source.length.toString(36)}-${(checksum(source) >>> 0).toString(36)}`;
  return base ? join(base, 'glasspy', `${COMPILER_VERSION}-${key}.cache`) : undefined;
}

function sweep(folder: string): void {
  for (const name of readdirSync(folder).filter((file) => file.includes('.cache')))
    if (Date.now() - statSync(join(folder, name)).mtimeMs > LIFETIME_MILLISECONDS) rmSync(join(folder, name));
}

const keyOf = ({ variant, bytes }: ModuleSource): Buffer => Buffer.concat([Buffer.from(`${variant}\0`), bytes]);

export function loadEntry(module: ModuleSource): string | undefined {
  const source = keyOf(module);
  try {
    const entry = readFileSync(entryPath(source)!);
    const body = entry.subarray(HEADER_BYTES);
    const isCurrent = entry.readInt32LE(0) === source.length && body.subarray(0, source.length).equals(source);
    return isCurrent && entry.readInt32LE(4) === checksum(body) ? body.toString('latin1', source.length) : undefined;
  } catch {
    return undefined;
  }
}

function storeEntry(source: Uint8Array, text: string): void {
  const target = entryPath(source);
  if (target === undefined) return;
  const body = Buffer.concat([source, Buffer.from(text, 'latin1')]);
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeInt32LE(source.length, 0);
  header.writeInt32LE(checksum(body), 4);
  try {
    mkdirSync(dirname(target), { recursive: true, mode: 0o700 });
    writeFileSync(`${target}.${process.pid}`, Buffer.concat([header, body]));
    renameSync(`${target}.${process.pid}`, target);
    if (Math.random() < SWEEP_CHANCE) sweep(dirname(target));
  } catch {
    // A cache that cannot be written costs only time.
  }
}

const pending = new Map<string, () => void>();

/** Entries are written when the program ends, so that they hold the functions that it ran and no others. */
export function storeLater(source: ModuleSource, serialize: (isWhole: boolean) => string): void {
  pending.set(source.path, () => storeEntry(keyOf(source), serialize(false)));
}

export function storePending(): void {
  for (const store of pending.values()) store();
}

// Compiled code in the user's cache folder. An entry holds what it was made from and a checksum, so one that is
// stale, damaged or half written is simply a miss.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CachedCode, CodeCache, ModuleSource, SourceWarning } from '../interpreter/index.ts';
import type { PyCode } from '../objects/index.ts';
import { printedLength } from '../runtime/index.ts';
import { checksum, ExcerptFile, packExcerpt, readBriefly } from './excerpt-files.ts';

/** A digest of the whole bundle and the library, so that code compiled by any other build is never used. */
declare const BUILD_DIGEST: string;

/** Entries outlive the files and the builds that they were made for, so old ones are swept out. */
const LIFETIME_MILLISECONDS = 30 * 86_400_000;
const SWEEP_CHANCE = 0.02;

/** This many characters of JavaScript are printed and compiled in less time than an entry would take to write. */
export const WORTH_KEEPING = 2000;

function cacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const base = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
  return base ? join(base, 'glasspy') : undefined;
}

function sweep(folder: string): void {
  for (const name of readdirSync(folder).filter((file) => file.includes('.cache')))
    if (Date.now() - statSync(join(folder, name)).mtimeMs > LIFETIME_MILLISECONDS) rmSync(join(folder, name));
}

export class UserCache implements CodeCache {
  private readonly folder = cacheFolder();
  /** Each engine has entries of its own, so that two do not keep replacing each other's. */
  private readonly prefix = `${BUILD_DIGEST}-${process.versions.v8}-${process.arch}`;
  private readonly pending = new Map<string, () => Buffer>();
  private readonly followed: Parameters<CodeCache['store']>[] = [];

  constructor(private readonly isWritable: boolean) {}

  load({ bytes, variant }: ModuleSource): CachedCode | undefined {
    const path = this.pathOf(bytes, variant);
    try {
      // A miss is common, and an error is dear to make.
      const content = path !== undefined && existsSync(path) ? readBriefly(path) : undefined;
      if (content === undefined || !ExcerptFile.isWhole(content)) return undefined;
      const file = new ExcerptFile(content);
      const [storedVariant, warnings] = JSON.parse(file.notes) as [string, SourceWarning[]];
      return storedVariant === variant && file.key.equals(bytes) ? { stored: file.load(), warnings } : undefined;
    } catch {
      return undefined;
    }
  }

  /** Entries are written when the program ends, so that they hold the functions that it ran and no others. */
  store({ bytes, variant }: ModuleSource, code: PyCode, warnings: readonly SourceWarning[]): void {
    const path = this.isWritable ? this.pathOf(bytes, variant) : undefined;
    if (path === undefined) return;
    this.pending.set(path, () => packExcerpt(code, bytes, JSON.stringify([variant, warnings])));
  }

  follow(...entry: Parameters<CodeCache['store']>): void {
    this.followed.push(entry);
  }

  storePending(): void {
    for (const entry of this.followed) if (printedLength(entry[1]) > WORTH_KEEPING) this.store(...entry);
    if (this.pending.size === 0) return;
    try {
      mkdirSync(this.folder!, { recursive: true, mode: 0o700 });
      for (const [path, pack] of this.pending) {
        // Another process may be reading this entry, or writing it.
        writeFileSync(`${path}.${process.pid}`, pack());
        renameSync(`${path}.${process.pid}`, path);
      }
      if (Math.random() < SWEEP_CHANCE) sweep(this.folder!);
    } catch {
      // A cache that cannot be written costs only time.
    }
  }

  private pathOf(bytes: Uint8Array, variant: string): string | undefined {
    const sum = checksum(bytes) ^ checksum(Buffer.from(variant, 'latin1'));
    return (
      this.folder && `${this.folder}/${this.prefix}-${bytes.length.toString(36)}-${(sum >>> 0).toString(36)}.cache`
    );
  }
}

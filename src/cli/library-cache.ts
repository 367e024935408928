// The library as the build compiled it, in dist/compiled: the whole text of each module, and for those that
// most programs import, an excerpt with the engine's code. These are part of the package, so they are trusted.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import type { PyCode } from '../objects/index.ts';
import { deserializeCode, writeExcerpt, type Excerpt } from '../runtime/index.ts';

const LENGTH_BYTES = 4;

function readExcerpt(path: string): Excerpt | undefined {
  if (!existsSync(path)) return undefined;
  const content = readFileSync(path);
  const end = LENGTH_BYTES + content.readUInt32LE(0);
  // Another version of the engine rejects the cached data, and compiles the script instead.
  const script = new Script(content.toString('latin1', LENGTH_BYTES, end), { cachedData: content.subarray(end) });
  return script.runInThisContext() as Excerpt;
}

export class LibraryCache {
  private readonly library: string;
  private readonly loaded = new Map<string, PyCode>();

  constructor(private readonly distribution: string) {
    this.library = `${distribution}/lib/`;
  }

  load(path: string, filename: string, reparse: () => PyCode): PyCode | undefined {
    const stem = this.stemOf(path);
    const excerpt = stem === undefined ? undefined : readExcerpt(`${stem}.excerpt`);
    if (stem === undefined || (excerpt === undefined && !existsSync(`${stem}.text`))) return undefined;
    const code = deserializeCode(() => readFileSync(`${stem}.text`, 'latin1'), filename, reparse, excerpt);
    this.loaded.set(stem, code);
    return code;
  }

  /** For the build. */
  storeText(path: string, text: string): void {
    const stem = this.stemOf(path);
    if (stem === undefined) return;
    mkdirSync(dirname(stem), { recursive: true });
    writeFileSync(`${stem}.text`, text, 'latin1');
  }

  /** For the build: keeps the parts of the library that this run has used. */
  storeExcerpts(): void {
    for (const [stem, code] of this.loaded) {
      const script = writeExcerpt(code);
      const header = Buffer.alloc(LENGTH_BYTES);
      header.writeUInt32LE(script.length);
      const parts = [header, Buffer.from(script, 'latin1'), new Script(script).createCachedData()];
      writeFileSync(`${stem}.excerpt`, Buffer.concat(parts));
    }
  }

  private stemOf(path: string): string | undefined {
    if (!path.startsWith(this.library) || path.includes('/../', this.library.length - 1)) return undefined;
    return `${this.distribution}/compiled/${path.slice(this.library.length, -'.py'.length)}`;
  }
}

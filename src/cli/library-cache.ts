// The library as the build compiled it, in dist/compiled: the whole text of each module, and for those that
// most programs import, an excerpt. These are part of the package, so they are trusted. A program that runs
// much else of a module leaves a larger excerpt in the user's cache.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { ModuleSource } from '../interpreter/index.ts';
import type { PyCode } from '../objects/index.ts';
import { deserializeCode, printedLength, serializeCode } from '../runtime/index.ts';
import { ExcerptFile, packExcerpt, readBriefly } from './excerpt-files.ts';
import { WORTH_KEEPING, type UserCache } from './user-cache.ts';

/** Reading a module's whole text costs about as much as printing one character of JavaScript in this many. */
const READ_PER_PRINTED = 40;

export class LibraryCache {
  private readonly library: string;
  private readonly loaded = new Map<string, PyCode>();
  /** The length of each whole text that this run has had to read. */
  private readonly lengthsRead = new Map<string, number>();

  constructor(
    private readonly distribution: string,
    private readonly userCache: UserCache | undefined,
  ) {
    this.library = `${distribution}/lib/`;
  }

  load(path: string, filename: string, reparse: () => PyCode): PyCode | undefined {
    const name = this.nameOf(path);
    if (name === undefined) return undefined;
    const stem = this.stemOf(name);
    const excerpt =
      this.userCache?.load(keyOf(name))?.stored ??
      (existsSync(`${stem}.excerpt`) ? new ExcerptFile(readBriefly(`${stem}.excerpt`)).load() : undefined);
    if (excerpt === undefined && !existsSync(`${stem}.text`)) return undefined;
    const whole = (): PyCode => {
      if (!existsSync(`${stem}.text`)) return reparse();
      const text = readFileSync(`${stem}.text`, 'latin1');
      this.lengthsRead.set(name, text.length);
      return deserializeCode({ text }, filename, reparse);
    };
    const code = excerpt === undefined ? whole() : deserializeCode(excerpt, filename, whole);
    this.loaded.set(name, code);
    return code;
  }

  /** Has the user's cache keep the modules of which this run has read or compiled much. */
  keepUsedParts(): void {
    for (const [name, code] of this.loaded) {
      const cost = printedLength(code) + (this.lengthsRead.get(name) ?? 0) / READ_PER_PRINTED;
      if (cost > WORTH_KEEPING) this.userCache?.store(keyOf(name), code, []);
    }
  }

  /** For the build. */
  storeText(path: string, code: PyCode): void {
    const name = this.nameOf(path);
    if (name === undefined) return;
    mkdirSync(dirname(this.stemOf(name)), { recursive: true });
    writeFileSync(`${this.stemOf(name)}.text`, serializeCode(code), 'latin1');
  }

  /** For the build: keeps the parts of the library that this run has used. */
  storeExcerpts(): void {
    for (const [name, code] of this.loaded) writeFileSync(`${this.stemOf(name)}.excerpt`, packExcerpt(code));
  }

  private nameOf(path: string): string | undefined {
    if (!path.startsWith(this.library) || path.includes('/../', this.library.length - 1)) return undefined;
    return path.slice(this.library.length, -'.py'.length);
  }

  private stemOf(name: string): string {
    return `${this.distribution}/compiled/${name}`;
  }
}

/** The digest of the build covers the library, so a module's name says all about its source. */
const keyOf = (name: string): ModuleSource => ({ path: name, bytes: Buffer.from(name), variant: 'built' });

// The standard library as a read-only folder, from a chunk that holds each file deflated.
import { inflateSync } from 'fflate';
import { OPEN_FLAGS, type FileStatus, type HostFile } from '../host/host.ts';
import { MemoryTree } from '../host/memory-tree.ts';
import { hasSameBytes, readFile, writeFully } from '../host/whole-files.ts';
import { type ModuleSource } from '../interpreter/code-cache.ts';
import type { CodeCache } from '../interpreter/index.ts';
import { serializeCode } from '../runtime/index.ts';

/** Base64 of deflated contents, by path from the top of the distribution. */
export type Archive = Readonly<Record<string, string>>;

export const HOME = '/usr/glasspy';

export class LibraryVolume extends MemoryTree {
  private readonly packed = new Map<string, string>();

  constructor(private readonly archive: Archive) {
    super(Infinity);
    const folders = new Set<string>();
    for (const [name, packed] of Object.entries(archive)) {
      for (let end = name.indexOf('/'); end >= 0; end = name.indexOf('/', end + 1)) {
        if (!folders.has(name.slice(0, end))) this.makeDirectory(`/${name.slice(0, end)}`, 0o755);
        folders.add(name.slice(0, end));
      }
      super.open(`/${name}`, OPEN_FLAGS.O_WRONLY | OPEN_FLAGS.O_CREAT, 0o644).close();
      this.packed.set(`/${name}`, packed);
    }
  }

  /** Whether `path` is exactly the path of one of the files. */
  holds(path: string): boolean {
    return path[0] === '/' && Object.hasOwn(this.archive, path.slice(1));
  }

  override open(path: string, flags: number, mode: number): HostFile {
    this.unpack(path);
    return super.open(path, flags, mode);
  }

  override status(path: string): FileStatus {
    this.unpack(path);
    return super.status(path);
  }

  private unpack(path: string): void {
    const packed = this.packed.get(path);
    if (packed === undefined) return;
    this.packed.delete(path);
    const text = atob(packed);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    const file = super.open(path, OPEN_FLAGS.O_WRONLY, 0);
    writeFully(file, inflateSync(bytes));
    file.close();
  }
}

/**
 * Lets interpreters share the compiling of the library, as text, which none of them can change.
 * The text is made only when a second one asks for it.
 */
export function sharedLibraryCache(library: LibraryVolume): CodeCache {
  const compiled = new Map<string, string | (() => string)>();
  /** Any program can compile what it likes under a library file's name, so only the file's own bytes have a key. */
  const keyOf = ({ path, bytes, variant }: ModuleSource): string | undefined => {
    const inner = path.slice(HOME.length);
    const isGenuine = path.startsWith(HOME) && library.holds(inner) && hasSameBytes(readFile(library, inner), bytes);
    return isGenuine ? `${variant}:${inner}` : undefined;
  };
  return {
    load(source) {
      const key = keyOf(source);
      if (key === undefined) return undefined;
      const known = compiled.get(key);
      if (typeof known === 'function') compiled.set(key, known());
      return known === undefined ? undefined : { stored: { text: compiled.get(key) as string }, warnings: [] };
    },
    store(source, code, warnings) {
      const key = keyOf(source);
      if (key !== undefined && warnings.length === 0) compiled.set(key, () => serializeCode(code));
    },
  };
}

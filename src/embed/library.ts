// The standard library as a read-only folder, from a chunk that holds each file deflated.
import { inflateSync } from 'fflate';
import { OPEN_FLAGS, type FileStatus, type HostFile } from '../host/host.ts';
import { MemoryTree } from '../host/memory-tree.ts';
import { writeFully } from '../host/whole-files.ts';
import type { CodeCache } from '../interpreter/index.ts';

/** Base64 of deflated contents, by path from the top of the distribution. */
export type Archive = Readonly<Record<string, string>>;

export const HOME = '/usr/glasspy';

export class LibraryVolume extends MemoryTree {
  private readonly packed = new Map<string, string>();

  constructor(archive: Archive) {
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
export function sharedLibraryCache(): CodeCache {
  const compiled = new Map<string, string | (() => string)>();
  return {
    load(path) {
      const known = compiled.get(path);
      if (typeof known === 'function') compiled.set(path, known());
      return compiled.get(path) as string | undefined;
    },
    store(path, _source, serialize) {
      if (path.startsWith(`${HOME}/`) && !path.includes('/../')) compiled.set(path, () => serialize(true));
    },
  };
}

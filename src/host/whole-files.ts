// Reading and writing a whole file through a host, for code that needs no Python file object.
import { HostError, OPEN_FLAGS, type FileStatus, type FileSystem, type HostFile } from './host.ts';

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0]!;
  const joined = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

export function readToEnd(file: HostFile): Uint8Array {
  const chunks: Uint8Array[] = [];
  // With room for one byte more than it holds, the same chunk serves to find the end of a plain file.
  let chunk = new Uint8Array(Math.max(file.status().size + 1, 4096));
  for (let position = 0; ;) {
    const count = file.read(chunk, file.isSeekable ? position : undefined);
    if (count === 0) return joinBytes(chunks);
    chunks.push(chunk.subarray(0, count));
    chunk = count < chunk.length ? chunk.subarray(count) : new Uint8Array(65536);
    position += count;
  }
}

export function writeFully(file: HostFile, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += file.write(bytes.subarray(done), file.isSeekable ? done : undefined);
}

export function readFile(files: Pick<FileSystem, 'open'>, path: string): Uint8Array {
  const file = files.open(path, OPEN_FLAGS.O_RDONLY, 0);
  try {
    return readToEnd(file);
  } finally {
    file.close();
  }
}

export function writeFile(files: FileSystem, path: string, bytes: Uint8Array): void {
  const file = files.open(path, OPEN_FLAGS.O_WRONLY | OPEN_FLAGS.O_CREAT | OPEN_FLAGS.O_TRUNC, 0o666);
  try {
    writeFully(file, bytes);
  } finally {
    file.close();
  }
}

/** The status of a file, or `undefined` if it cannot be had. */
export function findStatus(
  files: Pick<FileSystem, 'status'>,
  path: string,
  followLinks = true,
): FileStatus | undefined {
  try {
    return files.status(path, followLinks);
  } catch (thrown) {
    if (thrown instanceof HostError) return undefined;
    throw thrown;
  }
}

export function hasSameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

// A tree of files in memory. It is given only absolute paths with no `.`, `..` or link before their last name;
// mounts.ts sees to that.
import { FILE_KINDS, HostError, kindOf, OPEN_FLAGS, type FileStatus, type HostFile } from './host.ts';
import type { Volume } from './mounts.ts';
import { emptyStatus } from './stream.ts';

const { S_IFDIR, S_IFLNK, S_IFREG } = FILE_KINDS;
const { O_ACCMODE, O_CREAT, O_DIRECTORY, O_EXCL, O_RDONLY, O_TRUNC } = OPEN_FLAGS;

interface Inode extends FileStatus {
  /** Zero from `size` on. */
  bytes: Uint8Array;
  children: Map<string, Inode> | undefined;
  target: string | undefined;
}

const now = (): bigint => BigInt(Date.now()) * 1_000_000n;

function touch(inode: Inode): void {
  // Two changes within a millisecond must still differ, for the sake of caches that go by the time.
  const time = now();
  inode.modified = inode.changed = time > inode.changed ? time : inode.changed + 1000n;
}

function statusOf({ bytes: _bytes, children: _children, target: _target, ...status }: Inode): FileStatus {
  return status;
}

export class MemoryTree implements Volume {
  private inodeCount = 0n;
  private usedBytes = 0;
  private readonly root = this.create(S_IFDIR | 0o755);

  /** Writing fails with ENOSPC once the files hold `capacity` bytes. */
  constructor(private readonly capacity: number) {}

  open(path: string, flags: number, mode: number): HostFile {
    const existing = this.find(path);
    if (existing !== undefined && flags & O_CREAT && flags & O_EXCL) throw new HostError('EEXIST');
    const inode =
      existing ?? (flags & O_CREAT ? this.add(path, this.create(S_IFREG | (mode & 0o7777))) : this.get(path));
    if (inode.target !== undefined) throw new HostError('ELOOP');
    if (inode.children === undefined && flags & O_DIRECTORY) throw new HostError('ENOTDIR');
    if (inode.children !== undefined && ((flags & O_ACCMODE) !== O_RDONLY || flags & (O_CREAT | O_TRUNC)))
      throw new HostError('EISDIR');
    if (existing !== undefined && !this.allows(path, [4, 2, 6, 6][flags & O_ACCMODE]!)) throw new HostError('EACCES');
    if (flags & O_TRUNC) this.resize(inode, 0);
    return this.fileFor(inode);
  }

  status(path: string): FileStatus {
    return statusOf(this.get(path));
  }

  allows(path: string, mode: number): boolean {
    const inode = this.find(path);
    return inode !== undefined && ((inode.mode >> 6) & mode) === mode;
  }

  listDirectory(path: string): string[] {
    return [...this.childrenOf(this.get(path)).keys()];
  }

  makeDirectory(path: string, mode: number): void {
    this.add(path, this.create(S_IFDIR | (mode & 0o7777)));
  }

  removeDirectory(path: string): void {
    if (this.childrenOf(this.get(path)).size > 0) throw new HostError('ENOTEMPTY');
    this.remove(path);
  }

  removeFile(path: string): void {
    if (this.get(path).children !== undefined) throw new HostError('EISDIR');
    this.remove(path);
  }

  rename(from: string, to: string): void {
    const [inode, replaced] = [this.get(from), this.find(to)];
    if (inode === replaced) return;
    if (to.startsWith(`${from}/`)) throw new HostError('EINVAL');
    if (replaced !== undefined && inode.children === undefined) this.removeFile(to);
    else if (replaced !== undefined) this.removeDirectory(to);
    this.add(to, inode);
    this.remove(from);
  }

  makeHardLink(existing: string, path: string): void {
    const inode = this.get(existing);
    if (inode.children !== undefined) throw new HostError('EPERM');
    this.add(path, inode);
  }

  makeSymbolicLink(target: string, path: string): void {
    this.add(path, { ...this.create(S_IFLNK | 0o777), target });
  }

  readLink(path: string): string {
    const { target } = this.get(path);
    if (target === undefined) throw new HostError('EINVAL');
    return target;
  }

  changeMode(path: string, mode: number): void {
    const inode = this.get(path);
    inode.mode = kindOf(inode.mode) | (mode & 0o7777);
  }

  changeTimes(path: string, accessed: bigint, modified: bigint): void {
    Object.assign(this.get(path), { accessed, modified });
  }

  private create(mode: number): Inode {
    const time = now();
    const children = kindOf(mode) === S_IFDIR ? new Map<string, Inode>() : undefined;
    const identity = { inode: ++this.inodeCount, links: 0, accessed: time, modified: time, changed: time };
    return { ...emptyStatus(mode), ...identity, bytes: new Uint8Array(0), children, target: undefined };
  }

  private childrenOf({ children }: Inode): Map<string, Inode> {
    if (children === undefined) throw new HostError('ENOTDIR');
    return children;
  }

  private find(path: string): Inode | undefined {
    let inode: Inode | undefined = this.root;
    for (const name of path.split('/')) if (name !== '') inode = inode?.children?.get(name);
    return inode;
  }

  private get(path: string): Inode {
    const inode = this.find(path);
    if (inode === undefined) throw new HostError('ENOENT');
    return inode;
  }

  private parentOf(path: string): [parent: Inode, name: string] {
    const slash = path.lastIndexOf('/');
    if (path === '/') throw new HostError('EBUSY');
    return [this.get(path.slice(0, slash)), path.slice(slash + 1)];
  }

  private add(path: string, inode: Inode): Inode {
    if (this.find(path) !== undefined) throw new HostError('EEXIST');
    const [parent, name] = this.parentOf(path);
    this.childrenOf(parent).set(name, inode);
    touch(parent);
    inode.links++;
    return inode;
  }

  private remove(path: string): void {
    const [[parent, name], inode] = [this.parentOf(path), this.get(path)];
    this.childrenOf(parent).delete(name);
    touch(parent);
    if (--inode.links === 0) this.usedBytes -= inode.size;
  }

  private resize(inode: Inode, size: number): void {
    if (size > inode.size && this.usedBytes + size - (inode.links > 0 ? inode.size : 0) > this.capacity)
      throw new HostError('ENOSPC');
    if (size > inode.bytes.length) {
      const grown = new Uint8Array(Math.max(size, inode.bytes.length * 2));
      grown.set(inode.bytes);
      inode.bytes = grown;
    }
    inode.bytes.fill(0, size, inode.size);
    if (inode.links > 0) this.usedBytes += size - inode.size;
    inode.size = size;
    touch(inode);
  }

  private fileFor(inode: Inode): HostFile {
    return {
      isSeekable: true,
      isDirectory: inode.children !== undefined,
      read(into, position = 0) {
        if (inode.children !== undefined) throw new HostError('EISDIR');
        const piece = inode.bytes.subarray(position, Math.min(inode.size, position + into.length));
        into.set(piece);
        return piece.length;
      },
      write: (bytes, position = 0) => {
        this.resize(inode, Math.max(inode.size, position + bytes.length));
        inode.bytes.set(bytes, position);
        return bytes.length;
      },
      status: () => statusOf(inode),
      isTerminal: () => false,
      truncate: (size) => this.resize(inode, size),
      changeMode: (mode) => void (inode.mode = kindOf(inode.mode) | (mode & 0o7777)),
      synchronize() {},
      close() {},
    };
  }
}

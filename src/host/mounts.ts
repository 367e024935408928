// One file system made of folders of others. Every `..` and every link is resolved here, a name at a time, so that
// no path can lead out of a mounted folder into the rest of the file system that it came from.
import { FILE_KINDS, HostError, kindOf, OPEN_FLAGS, type FileStatus, type FileSystem, type HostFile } from './host.ts';
import { createStream } from './stream.ts';
import { findStatus } from './whole-files.ts';

export type Volume = Omit<FileSystem, 'currentDirectory' | 'changeDirectory'>;

export interface Mount {
  /** Where the folder appears, as an absolute path. */
  at: string;
  source: Volume;
  /** The folder's absolute path in `source`. */
  folder: string;
  isWritable?: boolean;
}

const { O_ACCMODE, O_CREAT, O_EXCL, O_NOFOLLOW, O_TRUNC } = OPEN_FLAGS;
const MAX_LINKS = 40;
const WRITE_PERMISSION = 2;

interface Place {
  mount: Mount;
  path: string;
}

const withSlash = (path: string): string => (path.endsWith('/') ? path : `${path}/`);

export class MountTable {
  directory = '/';
  /** The deepest first. */
  private readonly mounts: Mount[] = [];

  add(mount: Mount): void {
    this.mounts.unshift(mount);
    this.mounts.sort((a, b) => b.at.length - a.at.length);
  }

  /** The absolute path with no `.`, `..` or link in it, except perhaps as its last name. */
  resolve(path: string, followsLast: boolean): string {
    if (path === '') throw new HostError('ENOENT');
    const resolved: string[] = [];
    // The current folder is followed again too, since a link may have taken its place.
    const pending = (path[0] === '/' ? path : `${this.directory}/${path}`).split('/').toReversed();
    let links = 0;
    for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
      if (name === '..') resolved.pop();
      if (name === '' || name === '.' || name === '..') continue;
      // Windows would take a backslash as a separator.
      if (name.includes('\\')) throw new HostError('EINVAL');
      const isLast = pending.every((rest) => rest === '');
      const { mount, path: inner } = this.placeOf(`/${[...resolved, name].join('/')}`);
      const status = pending.length === 0 && !followsLast ? undefined : findStatus(mount.source, inner, false);
      if (status !== undefined && kindOf(status.mode) === FILE_KINDS.S_IFLNK) {
        if (++links > MAX_LINKS) throw new HostError('ELOOP');
        const target = mount.source.readLink(inner);
        if (target[0] === '/') resolved.length = 0;
        for (const part of target.split('/').toReversed()) pending.push(part);
        continue;
      }
      if (status === undefined && !isLast) throw new HostError('ENOENT');
      if (status !== undefined && pending.length > 0 && kindOf(status.mode) !== FILE_KINDS.S_IFDIR)
        throw new HostError('ENOTDIR');
      resolved.push(name);
    }
    return `/${resolved.join('/')}`;
  }

  find(path: string, followsLast: boolean): Place {
    return this.placeOf(this.resolve(path, followsLast));
  }

  findWritable(path: string, followsLast = false): Place {
    const place = this.find(path, followsLast);
    if (!place.mount.isWritable) throw new HostError('EROFS');
    return place;
  }

  /** The place of something to remove or rename, which a mounted folder itself may not be. */
  findMovable(path: string): Place {
    const resolved = this.resolve(path, false);
    if (this.mounts.some(({ at }) => withSlash(at).startsWith(withSlash(resolved)))) throw new HostError('EBUSY');
    return this.findWritable(resolved);
  }

  private placeOf(path: string): Place {
    const mount = this.mounts.find(({ at }) => withSlash(path).startsWith(withSlash(at)))!;
    return { mount, path: withSlash(mount.folder) + path.slice(withSlash(mount.at).length) };
  }
}

function sharedVolume(first: Place, second: Place): Volume {
  if (first.mount !== second.mount) throw new HostError('EXDEV');
  return first.mount.source;
}

function use<Result>({ mount, path }: Place, action: (volume: Volume, path: string) => Result): Result {
  return action(mount.source, path);
}

function open(table: MountTable, path: string, flags: number, mode: number): HostFile {
  if (path === '/dev/null') return createStream();
  const follows = !(flags & O_NOFOLLOW) && !(flags & O_CREAT && flags & O_EXCL);
  const place = flags & (O_ACCMODE | O_CREAT | O_TRUNC) ? table.findWritable(path, follows) : table.find(path, follows);
  const file = place.mount.source.open(place.path, flags | O_NOFOLLOW, mode);
  // Permissions can be changed even through a file that is open only for reading.
  return place.mount.isWritable ? file : Object.assign(Object.create(file) as HostFile, { changeMode: undefined });
}

export function mountedFileSystem(table: MountTable): FileSystem {
  const status = (path: string, followLinks: boolean): FileStatus =>
    use(table.find(path, followLinks), (volume, inner) => volume.status(inner, false));
  return {
    status,
    open: (path, flags, mode) => open(table, path, flags, mode),
    allows(path, mode) {
      if (findStatus({ status }, path) === undefined) return false;
      const { mount, path: inner } = table.find(path, true);
      return (mount.isWritable || !(mode & WRITE_PERMISSION)) && mount.source.allows(inner, mode);
    },
    listDirectory: (path) => use(table.find(path, true), (volume, inner) => volume.listDirectory(inner)),
    readLink: (path) => use(table.find(path, false), (volume, inner) => volume.readLink(inner)),
    makeDirectory(path, mode) {
      if (findStatus({ status }, path, false) !== undefined) throw new HostError('EEXIST');
      use(table.findWritable(path), (volume, inner) => volume.makeDirectory(inner, mode));
    },
    removeDirectory: (path) => use(table.findMovable(path), (volume, inner) => volume.removeDirectory(inner)),
    removeFile: (path) => use(table.findMovable(path), (volume, inner) => volume.removeFile(inner)),
    makeSymbolicLink: (target, path) =>
      use(table.findWritable(path), (volume, inner) => volume.makeSymbolicLink(target, inner)),
    changeMode: (path, mode) => use(table.findWritable(path, true), (volume, inner) => volume.changeMode(inner, mode)),
    changeTimes: (path, accessed, modified, followLinks) =>
      use(table.findWritable(path, followLinks), (volume, inner) =>
        volume.changeTimes(inner, accessed, modified, false),
      ),
    rename(from, to) {
      const [source, target] = [table.findMovable(from), table.findMovable(to)];
      sharedVolume(source, target).rename(source.path, target.path);
    },
    makeHardLink(existing, path) {
      const [source, target] = [table.findWritable(existing, true), table.findWritable(path)];
      sharedVolume(source, target).makeHardLink(source.path, target.path);
    },
    currentDirectory: () => table.directory,
    changeDirectory(path) {
      if (kindOf(status(path, true).mode) !== FILE_KINDS.S_IFDIR) throw new HostError('ENOTDIR');
      table.directory = table.resolve(path, true);
    },
  };
}

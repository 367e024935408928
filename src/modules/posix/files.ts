// The functions of posix that take paths.
import { FILE_KINDS, HostError, kindOf, OPEN_FLAGS, type Host } from '../../host/host.ts';
import { pathToBytes } from '../../host/path-bytes.ts';
import {
  asFloat,
  asText,
  makeStr,
  makeTuple,
  None,
  notImplementedError,
  overflowError,
  PyBytes,
  PyTuple,
  state,
  toIndex,
  typeError,
  valueError,
  type ModuleBuilder,
  type PyValue,
} from '../../objects/index.ts';
import { descriptors } from './descriptors.ts';
import { pathOfDescriptor } from './directories.ts';
import { systemCall } from './errors.ts';
import {
  fileSystemPath,
  nameLike,
  pathText,
  refuseDirectoryDescriptors,
  toPath,
  toPathOrDescriptor,
  type Path,
} from './paths.ts';
import { makeStatResult, statResultType } from './status.ts';
import { settledHost } from './unflushed.ts';

type Directory = number | undefined;

function atPath(path: Path, directory: Directory, action: (host: Host, path: string) => PyValue | void): PyValue {
  refuseDirectoryDescriptors(directory);
  return systemCall(() => action(settledHost(), path.text), path.object) ?? None;
}

function atPaths(
  caller: string,
  from: PyValue,
  to: PyValue,
  directories: Directory[],
  action: (host: Host, from: string, to: string) => void,
): PyValue {
  const [source, target] = [toPath(from, caller, 'src'), toPath(to, caller, 'dst')];
  refuseDirectoryDescriptors(...directories);
  systemCall(() => action(settledHost(), source.text, target.text), source.object, target.object);
  return None;
}

function resolved(path: Path | number): Path {
  return typeof path === 'number' ? pathOfDescriptor(path) : path;
}

function stat(path: Path | number, directory: Directory, followLinks: boolean): PyValue {
  if (typeof path !== 'number')
    return atPath(path, directory, (host, text) => makeStatResult(host.status(text, followLinks)));
  settledHost();
  return makeStatResult(systemCall(() => descriptors().get(path).file.status(), path));
}

function changeMode(descriptor: number, mode: number): PyValue {
  systemCall(() => {
    const { file } = descriptors().get(descriptor);
    if (file.changeMode === undefined) throw new HostError('EPERM');
    file.changeMode(mode);
  });
  return None;
}

function secondsToNanoseconds(value: PyValue): bigint {
  const seconds = asFloat(value);
  if (seconds === undefined) return BigInt(toIndex(value)) * 1_000_000_000n;
  if (Number.isNaN(seconds)) throw valueError('Invalid value NaN (not a number)');
  if (Math.abs(seconds) >= 2 ** 63) throw overflowError('timestamp out of range for platform time_t');
  return BigInt(Math.floor(seconds)) * 1_000_000_000n + BigInt(Math.floor((seconds - Math.floor(seconds)) * 1e9));
}

function chooseTimes(times: PyValue, nanoseconds: PyValue | undefined): bigint[] {
  const isPair = (value: PyValue): value is PyTuple => value instanceof PyTuple && value.items.length === 2;
  if (times !== None) {
    if (nanoseconds !== undefined) throw valueError("utime: you may specify either 'times' or 'ns' but not both");
    if (!isPair(times)) throw typeError("utime: 'times' must be either a tuple of two ints or None");
    return times.items.map(secondsToNanoseconds);
  }
  if (nanoseconds === undefined) return Array<bigint>(2).fill(BigInt(Math.round(state.interpreter.host.now() * 1e6)));
  if (!isPair(nanoseconds)) throw typeError("utime: 'ns' must be a tuple of two ints");
  return nanoseconds.items.map((time) => BigInt(toIndex(time)));
}

function truncate(host: Host, path: string, size: number): void {
  const file = host.open(path, OPEN_FLAGS.O_WRONLY, 0);
  try {
    if (file.truncate === undefined || size < 0) throw new HostError('EINVAL');
    file.truncate(size);
  } finally {
    file.close();
  }
}

/** The root of a path, and the rest. Exactly two slashes are a root of their own. */
function splitRoot(path: string): [string, string] {
  const size = path[0] !== '/' ? 0 : path[1] === '/' && path[2] !== '/' ? 2 : 1;
  return [path.slice(0, size), path.slice(size)];
}

const currentDirectory = (): string => systemCall(() => state.interpreter.host.currentDirectory());

export function addFiles(module: ModuleBuilder): void {
  module
    .types(statResultType)
    .values({ F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4, ...OPEN_FLAGS })
    .function('fspath(path)', 'The str or bytes that a path-like object stands for.', fileSystemPath)
    .function('_path_splitroot_ex(path)', 'Split a path into drive, root and the rest.', (path) => {
      const object = fileSystemPath(path);
      const text = object instanceof PyBytes ? pathText(object) : asText(object)!;
      return makeTuple(['', ...splitRoot(text)].map((part) => nameLike(object, part)));
    })
    .function('getcwd()', 'The current directory.', () => makeStr(currentDirectory()))
    .function('getcwdb()', 'The current directory, as bytes.', () => new PyBytes(pathToBytes(currentDirectory())))
    .function('chdir(path)', 'Change the current directory.', (path) =>
      atPath(resolved(toPathOrDescriptor(path, 'chdir')), undefined, (host, text) => host.changeDirectory(text)),
    )
    .function(
      'stat(path, *, dir_fd: int? = None, follow_symlinks: truth = True)',
      'The status of a file.',
      (path, directory, follow) => stat(toPathOrDescriptor(path, 'stat'), directory, follow),
    )
    .function(
      'lstat(path, *, dir_fd: int? = None)',
      'The status of a file, without following a link.',
      (path, directory) => stat(toPath(path, 'lstat'), directory, false),
    )
    .function(
      'access(path, mode: int, *, dir_fd: int? = None, effective_ids: truth = False, follow_symlinks: truth = True)',
      'Whether a file may be used in the given way.',
      (path, mode, directory) => atPath(toPath(path, 'access'), directory, (host, text) => host.allows(text, mode)),
    )
    .function(
      'open(path, flags: int, mode: int = 0o777, *, dir_fd: int? = None)',
      'Open a file, and give its descriptor.',
      (path, flags, mode, directory) =>
        atPath(toPath(path, 'open'), directory, (_, text) => descriptors().open(text, flags, mode)),
    )
    .function('mkdir(path, mode: int = 0o777, *, dir_fd: int? = None)', 'Make a directory.', (path, mode, directory) =>
      atPath(toPath(path, 'mkdir'), directory, (host, text) =>
        host.makeDirectory(text, mode & ~descriptors().creationMask),
      ),
    )
    .function('rmdir(path, *, dir_fd: int? = None)', 'Remove an empty directory.', (path, directory) =>
      atPath(toPath(path, 'rmdir'), directory, (host, text) => host.removeDirectory(text)),
    )
    .function(
      'link(src, dst, *, src_dir_fd: int? = None, dst_dir_fd: int? = None, follow_symlinks: truth = True)',
      'Make a hard link.',
      (from, to, first, second) =>
        atPaths('link', from, to, [first, second], (host, source, target) => host.makeHardLink(source, target)),
    )
    .function(
      'symlink(src, dst, target_is_directory: truth = False, *, dir_fd: int? = None)',
      'Make a symbolic link named dst that points to src.',
      (from, to, _, directory) =>
        atPaths('symlink', from, to, [directory], (host, source, target) => host.makeSymbolicLink(source, target)),
    )
    .function(
      'readlink(path, *, dir_fd: int? = None)',
      'The path that a symbolic link points to.',
      (value, directory) => {
        const path = toPath(value, 'readlink');
        return atPath(path, directory, (host, text) => nameLike(path.object, host.readLink(text)));
      },
    )
    .function('fchmod(fd: int, mode: int)', 'Change the permissions of an open file.', changeMode)
    .function(
      'chmod(path, mode: int, *, dir_fd: int? = None, follow_symlinks: truth = True)',
      'Change the permissions of a file.',
      (value, mode, directory, follow) => {
        const path = toPathOrDescriptor(value, 'chmod');
        if (typeof path === 'number') return changeMode(path, mode);
        return atPath(path, directory, (host, text) => {
          if (!follow && kindOf(host.status(text, false).mode) === FILE_KINDS.S_IFLNK)
            throw notImplementedError('chmod: follow_symlinks unavailable on this platform');
          host.changeMode(text, mode);
        });
      },
    )
    .function(
      'utime(path, times=None, *, ns=<absent>, dir_fd: int? = None, follow_symlinks: truth = True)',
      'Set the times of last access and change.',
      (value, times, nanoseconds, directory, follow) => {
        const path = resolved(toPathOrDescriptor(value, 'utime'));
        const [accessed, modified] = chooseTimes(times, nanoseconds);
        return atPath(path, directory, (host, text) => host.changeTimes(text, accessed!, modified!, follow));
      },
    )
    .function('truncate(path, length: ssize)', 'Cut or extend a file to a length.', (value, size) => {
      const path = toPathOrDescriptor(value, 'truncate');
      if (typeof path !== 'number') return atPath(path, undefined, (host, text) => truncate(host, text, size));
      systemCall(() => descriptors().get(path).truncate(size));
      return None;
    })
    .function(
      'umask(mask: int, /)',
      'Set the permissions withheld from new files, and give the previous ones.',
      (mask) => {
        const previous = descriptors().creationMask;
        descriptors().creationMask = mask & 0o777;
        return previous;
      },
    );
  for (const name of ['unlink', 'remove'] as const) {
    module.function(`${name}(path, *, dir_fd: int? = None)`, 'Remove a file.', (path, directory) =>
      atPath(toPath(path, name), directory, (host, text) => host.removeFile(text)),
    );
  }
  for (const name of ['rename', 'replace'] as const) {
    module.function(
      `${name}(src, dst, *, src_dir_fd: int? = None, dst_dir_fd: int? = None)`,
      'Rename a file or a directory.',
      (from, to, first, second) =>
        atPaths(name, from, to, [first, second], (host, source, target) => host.rename(source, target)),
    );
  }
}

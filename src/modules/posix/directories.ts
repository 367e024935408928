// Listing directories: listdir, scandir and DirEntry.
import { FILE_KINDS, kindOf, type FileStatus } from '../../host/host.ts';
import {
  builtinType,
  makeInt,
  makeStr,
  None,
  PyIterator,
  PyList,
  PyObject,
  repr,
  state,
  type ModuleBuilder,
  type PyValue,
} from '../../objects/index.ts';
import { descriptors } from './descriptors.ts';
import { osError, systemCall, systemCallUnless } from './errors.ts';
import { nameLike, toPathOrDescriptor, type Path } from './paths.ts';
import { makeStatResult } from './status.ts';
import { settledHost } from './unflushed.ts';

const joined = (directory: string, name: string): string =>
  directory.endsWith('/') ? directory + name : `${directory}/${name}`;

class PyDirEntry extends PyObject {
  /** What is known so far of the entry itself, and of what it links to. */
  private readonly statuses: (FileStatus | undefined)[] = [];
  private readonly results: (PyValue | undefined)[] = [];

  constructor(
    readonly name: PyValue,
    readonly path: Path,
  ) {
    super();
  }

  status(followLinks: boolean): FileStatus {
    if (followLinks && kindOf(this.status(false).mode) !== FILE_KINDS.S_IFLNK) followLinks = false;
    return (this.statuses[+followLinks] ??= state.interpreter.host.status(this.path.text, followLinks));
  }

  statResult(followLinks: boolean): PyValue {
    return (this.results[+followLinks] ??= makeStatResult(
      systemCall(() => this.status(followLinks), this.path.object),
    ));
  }

  isKind(kind: number, followLinks: boolean): boolean {
    return systemCallUnless('ENOENT', () => kindOf(this.status(followLinks).mode), this.path.object) === kind;
  }
}

const dirEntryType = builtinType('posix.DirEntry', PyDirEntry)
  .slot('__repr__', ({ name }) => makeStr(`<DirEntry ${repr(name)}>`))
  .member('name', ({ name }) => name)
  .member('path', ({ path }) => path.object)
  .method('__fspath__()', 'The path of the entry.', ({ path }) => path.object)
  .method('is_dir(*, follow_symlinks: truth = True)', 'Whether the entry is a directory.', (entry, follow) =>
    entry.isKind(FILE_KINDS.S_IFDIR, follow),
  )
  .method('is_file(*, follow_symlinks: truth = True)', 'Whether the entry is a regular file.', (entry, follow) =>
    entry.isKind(FILE_KINDS.S_IFREG, follow),
  )
  .method('is_symlink()', 'Whether the entry is a symbolic link.', (entry) => entry.isKind(FILE_KINDS.S_IFLNK, false))
  .method('is_junction()', 'Whether the entry is a Windows junction.', () => false)
  .method('stat(*, follow_symlinks: truth = True)', 'The status of the entry, read once.', (entry, follow) =>
    entry.statResult(follow),
  )
  .method('inode()', 'The inode number of the entry.', (entry) =>
    makeInt(systemCall(() => entry.status(false), entry.path.object).inode),
  )
  .generic().type;

/** A directory's names. `object` is a number for one given by descriptor. */
interface Listing extends Path {
  names: string[];
}

class ScandirIterator extends PyIterator {
  private index = 0;

  constructor(private readonly listing: Listing) {
    super();
  }

  next(): PyValue | undefined {
    const { names, text, object } = this.listing;
    const name = names[this.index++];
    if (name === undefined) return undefined;
    const path = joined(text, name);
    return new PyDirEntry(nameLike(object, name), {
      text: path,
      object: nameLike(object, typeof object === 'number' ? name : path),
    });
  }

  close(): PyValue {
    this.listing.names = [];
    return None;
  }
}

builtinType('posix.ScandirIterator', ScandirIterator)
  .iterator()
  .method('close()', 'End the iteration.', (iterator) => iterator.close())
  .method('__enter__()', 'Give the iterator itself.', (iterator) => iterator)
  .method('__exit__(*args)', 'End the iteration.', (iterator) => iterator.close());

/** The path by which a descriptor was opened. */
export function pathOfDescriptor(descriptor: number): Path {
  const { path } = systemCall(() => descriptors().get(descriptor), descriptor);
  if (path === undefined) throw osError('ENOTDIR', descriptor);
  return { text: path, object: descriptor };
}

function list(value: PyValue, caller: string): Listing {
  const given = toPathOrDescriptor(value === None ? '.' : value, caller, 'string, bytes, os.PathLike, integer or None');
  const path = typeof given === 'number' ? pathOfDescriptor(given) : given;
  return { ...path, names: systemCall(() => settledHost().listDirectory(path.text), path.object) };
}

export function addDirectories(module: ModuleBuilder): void {
  module
    .types(dirEntryType)
    .function('listdir(path=None)', 'The names in a directory.', (path) => {
      const { names, object } = list(path, 'listdir');
      return new PyList(names.map((name) => nameLike(object, name)));
    })
    .function(
      'scandir(path=None)',
      'An iterator over the entries of a directory.',
      (path) => new ScandirIterator(list(path, 'scandir')),
    );
}

// FileIO: an unbuffered file on a descriptor.
import { collect } from '../../builtins/execution/finalizers.ts';
import { OPEN_FLAGS } from '../../host/host.ts';
import { joinBytes } from '../../host/whole-files.ts';
import {
  asInt,
  attempt,
  builtinType,
  call,
  ExceptionType,
  findAttribute,
  isIndex,
  isTrue,
  makeStr,
  None,
  repr,
  OverflowErrorType,
  ResourceWarningType,
  type PyBaseException,
  setAttribute,
  tick,
  toCInt,
  toSsize,
  typeError,
  typeName,
  valueError,
  warn,
  WarningType,
  reportUnraisable,
  type PyValue,
} from '../../objects/index.ts';
import { descriptors, type OpenFile } from '../posix/descriptors.ts';
import { osError, systemCall, systemCallUnless } from '../posix/errors.ts';
import { fileSystemPath, pathText, toDescriptor } from '../posix/paths.ts';
import { BLOCK_SIZE } from '../posix/status.ts';
import { settledHost } from '../posix/unflushed.ts';
import { allocateStream, bytesOrNone, closeBase, PyIOBase, rawBaseType } from './base.ts';
import { DEFAULT_BUFFER_SIZE, describeOnce, inSequence, refusePickling, toSize, unsupported } from './common.ts';

const { O_APPEND, O_CREAT, O_EXCL, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY } = OPEN_FLAGS;
const MODE_FLAGS: Record<string, number> = { r: 0, w: O_CREAT | O_TRUNC, x: O_CREAT | O_EXCL, a: O_CREAT | O_APPEND };

/** Gives the one of r, w, x and a in a mode, and whether it has a plus. */
function parseMode(mode: string): [kind: string, updates: boolean] {
  if (mode.includes('\0')) throw valueError('embedded null character');
  if (/[^rwxab+]/.test(mode)) throw valueError(`invalid mode: ${mode}`);
  const kind = mode.replace(/[b+]/g, '');
  if (kind.length !== 1 || /\+.*\+/.test(mode))
    throw valueError('Must have exactly one of create/read/write/append mode and at most one plus');
  return [kind, mode.includes('+')];
}

function openByName(name: PyValue, path: string, flags: number, opener: PyValue): number {
  settledHost();
  if (opener === None) {
    const open = (): number => descriptors().open(path, flags, 0o666);
    const descriptor = systemCallUnless('EMFILE', open, name);
    // CPython would have closed the files that the program has dropped.
    if (descriptor === undefined) collect();
    return descriptor ?? systemCall(open, name);
  }
  const result = call(opener, name, flags | OPEN_FLAGS.O_CLOEXEC);
  if (asInt(result) === undefined) throw typeError('expected integer from opener');
  const descriptor = toCInt(result);
  if (descriptor < 0) throw valueError(`opener returned ${descriptor}`);
  return descriptor;
}

export class PyFileIO extends PyIOBase {
  descriptor = -1;
  kind = 'w';
  isReadable = false;
  isWritable = false;
  closesDescriptor = true;
  isFinalizing = false;

  initialize(file: PyValue, mode: string, closesDescriptor: boolean, opener: PyValue): void {
    this.closeDescriptor();
    const given = isIndex(file) ? attempt(() => toDescriptor(file), OverflowErrorType) : undefined;
    if (given !== undefined && given < 0) throw valueError('negative file descriptor');
    const path = given === undefined ? pathText(fileSystemPath(file)) : '';
    if (path.includes('\0')) throw valueError('embedded null byte');
    const [kind, updates] = parseMode(mode);
    if (given === undefined && !closesDescriptor) throw valueError('Cannot use closefd=False with file name');
    const flags = MODE_FLAGS[kind]! | (updates ? O_RDWR : kind === 'r' ? O_RDONLY : O_WRONLY);
    const descriptor = given ?? openByName(file, path, flags, opener);
    try {
      const open = systemCall(() => descriptors().get(descriptor));
      if (open.file.isDirectory) throw osError('EISDIR', file);
      setAttribute(this, 'name', file);
      if (kind === 'a' && open.file.isSeekable) systemCall(() => open.seek(0, 2));
    } catch (thrown) {
      if (given === undefined && descriptors().find(descriptor) !== undefined) descriptors().close(descriptor);
      throw thrown;
    }
    this.descriptor = descriptor;
    this.kind = kind;
    this.isReadable = updates || kind === 'r';
    this.isWritable = updates || kind !== 'r';
    this.closesDescriptor = closesDescriptor;
    if (closesDescriptor) this.track(true);
  }

  get mode(): string {
    return this.isReadable && this.isWritable ? `${this.kind === 'w' ? 'r' : this.kind}b+` : `${this.kind}b`;
  }

  get isSeekable(): boolean {
    return descriptors().find(this.descriptor)?.file.isSeekable ?? false;
  }

  checked(): this {
    if (this.descriptor < 0) throw valueError('I/O operation on closed file');
    return this;
  }

  isTerminal(): boolean {
    const file = descriptors().find(this.checked().descriptor)?.file;
    return file !== undefined && !file.isSeekable && systemCall(() => file.isTerminal());
  }

  /** The count of bytes read, or `undefined` if reading would block. */
  readInto(into: Uint8Array): number | undefined {
    if (!this.checked().isReadable) throw unsupported('File not open for reading');
    return systemCallUnless('EAGAIN', () => this.open.read(into));
  }

  read(size: number): Uint8Array | undefined {
    if (size < 0) return this.readAll();
    const bytes = new Uint8Array(size);
    const count = this.readInto(bytes);
    return count === undefined ? undefined : count === size ? bytes : bytes.slice(0, count);
  }

  readAll(): Uint8Array | undefined {
    const pieces: Uint8Array[] = [];
    const { file, position } = systemCall(() => this.checked().open);
    let size = position === undefined ? 0 : systemCall(() => file.status().size) - position;
    for (; ; size = 0) {
      const piece = this.read(size > 0 ? size : pieces.length === 1 ? 4096 : DEFAULT_BUFFER_SIZE);
      if (piece === undefined && pieces.length === 0) return undefined;
      if (piece === undefined || piece.length === 0) return joinBytes(pieces);
      tick(piece.length >> 6);
      pieces.push(piece);
    }
  }

  write(bytes: Uint8Array): number | undefined {
    if (!this.checked().isWritable) throw unsupported('File not open for writing');
    return systemCallUnless('EAGAIN', () => this.open.write(bytes));
  }

  seek(offset: number, whence: number): number {
    return systemCall(() => this.checked().open.seek(offset, whence));
  }

  truncate(value: PyValue): PyValue {
    if (!this.checked().isWritable) throw unsupported('File not open for writing');
    const size = value === None ? this.seek(0, 1) : toSsize(value);
    systemCall(() => this.open.truncate(size));
    return size;
  }

  close(): PyValue {
    inSequence(
      () => closeBase(this),
      () => {
        if (this.isFinalizing) this.warnUnclosed(this);
        this.closeDescriptor();
      },
    );
    return None;
  }

  warnUnclosed(source: PyValue): PyValue {
    if (this.descriptor < 0 || !this.closesDescriptor) return None;
    const report = (error: PyBaseException): void => {
      if (error.pyType.isSubtypeOf(WarningType))
        reportUnraisable(error, `Exception ignored while finalizing file ${repr(this)}`);
    };
    attempt(() => warn(ResourceWarningType, `unclosed file ${repr(source)}`), ExceptionType, report);
    return None;
  }

  private get open(): OpenFile {
    return descriptors().get(this.descriptor);
  }

  closeDescriptor(): void {
    const { descriptor } = this;
    this.descriptor = -1;
    this.track(false);
    if (descriptor >= 0 && this.closesDescriptor) systemCall(() => descriptors().close(descriptor));
  }
}

function describe(file: PyFileIO): PyValue {
  if (file.descriptor < 0) return makeStr(`<${typeName(file)} [closed]>`);
  const name = findAttribute(file, 'name');
  const subject = name === undefined ? `fd=${file.descriptor}` : `name=${describeOnce(file, name)}`;
  return makeStr(`<${typeName(file)} ${subject} mode='${file.mode}' closefd=${repr(file.closesDescriptor)}>`);
}

export const fileIOType = builtinType('_io.FileIO', PyFileIO, 'An unbuffered binary file.', rawBaseType)
  .subclassable()
  .allocate((type) => allocateStream(type, PyFileIO))
  .init("FileIO(file, mode: text = 'r', closefd: truth = True, opener=None)", (self, file, mode, closes, opener) =>
    self.initialize(file, mode, closes, opener),
  )
  .slot('__repr__', describe)
  .getter('closed', (file) => file.descriptor < 0)
  .getter('closefd', (file) => file.closesDescriptor)
  .getter('mode', (file) => file.mode)
  .getter('_blksize', () => BLOCK_SIZE)
  .member(
    '_finalizing',
    (file) => file.isFinalizing,
    (file, value) => (file.isFinalizing = isTrue(value ?? false)),
  )
  .method('read(size=-1, /)', 'Read at most size bytes, or with no size to the end.', (file, size) =>
    bytesOrNone(file.read(toSize(size))),
  )
  .method('readall()', 'Read to the end.', (file) => bytesOrNone(file.readAll()))
  .method(
    'readinto(buffer: writable, /)',
    'Read into a buffer, and give the count.',
    (file, into) => file.readInto(into) ?? None,
  )
  .method('write(b: buffer, /)', 'Write bytes, and give the count written.', (file, bytes) => file.write(bytes) ?? None)
  .method('seek(pos, whence: int = 0, /)', 'Move the position, and give the new one.', (file, offset, whence) =>
    file.checked().seek(toSsize(offset), whence),
  )
  .method('tell()', 'The current position.', (file) => file.seek(0, 1))
  .method('truncate(size=None, /)', 'Cut or extend the file to a size.', (file, size) => file.truncate(size))
  .method('close()', 'Close the file.', (file) => file.close())
  .method('seekable()', 'Whether the position can be moved.', (file) => file.checked().isSeekable)
  .method('readable()', 'Whether the file is open for reading.', (file) => file.checked().isReadable)
  .method('writable()', 'Whether the file is open for writing.', (file) => file.checked().isWritable)
  .method('fileno()', 'The descriptor of the file.', (file) => file.checked().descriptor)
  .method('isatty()', 'Whether the file is a terminal.', (file) => file.isTerminal())
  .method('_isatty_open_only()', 'Whether the file is a terminal.', (file) => file.isTerminal())
  .method('_dealloc_warn(source, /)', 'Warn that the file was left open.', (file, source) => file.warnUnclosed(source))
  .method('__getstate__()', 'Refuse to be pickled.', refusePickling).type;

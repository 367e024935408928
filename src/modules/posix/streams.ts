// The functions of posix that take descriptors.
import { makeStructSequence, structSequenceType } from '../../builtins/classes/struct-sequence.ts';
import { HostError, OPEN_FLAGS } from '../../host/host.ts';
import { createPipe } from '../../host/stream.ts';
import {
  callMethod,
  isIndex,
  makeTuple,
  None,
  PyBytes,
  state,
  toCInt,
  type ModuleBuilder,
  type PyValue,
} from '../../objects/index.ts';
import { descriptors, OpenFile } from './descriptors.ts';
import { lacking, osError, systemCall } from './errors.ts';
import { makeStatResult } from './status.ts';
import { settledHost } from './unflushed.ts';

const terminalSizeType = structSequenceType('os.terminal_size', ['columns', 'lines'], 2);

function withFile(descriptor: number, action: (open: OpenFile) => PyValue | void): PyValue {
  return systemCall(() => action(descriptors().get(descriptor))) ?? None;
}

function read(open: OpenFile, size: number): PyBytes {
  if (size < 0) throw new HostError('EINVAL');
  const bytes = new Uint8Array(size);
  return new PyBytes(bytes.slice(0, open.read(bytes)));
}

/** Runs `action` at `offset`, and leaves the position as it was. */
function atOffset(open: OpenFile, offset: number, action: () => PyValue): PyValue {
  const { position } = open;
  open.seek(offset, 0);
  try {
    return action();
  } finally {
    open.position = position;
  }
}

function setInheritable(descriptor: number, isInheritable: boolean): void {
  descriptors().inheritable[isInheritable ? 'add' : 'delete'](descriptor);
}

const isTerminal = (descriptor: number): boolean => descriptors().find(descriptor)?.file.isTerminal() ?? false;

export function addStreams(module: ModuleBuilder): void {
  module
    .types(terminalSizeType)
    .function('close(fd: int)', 'Close a descriptor.', (descriptor) =>
      withFile(descriptor, () => descriptors().close(descriptor)),
    )
    .function('closerange(fd_low: int, fd_high: int, /)', 'Close the open descriptors in a range.', (low, high) => {
      const table = descriptors();
      for (let i = Math.max(0, low); i < Math.min(high, table.limit); i++)
        if (table.find(i)) systemCall(() => table.close(i));
      return None;
    })
    .function('dup(fd: int, /)', 'Another descriptor for the same open file.', (descriptor) =>
      withFile(descriptor, (open) => descriptors().add(open)),
    )
    .function(
      'dup2(fd: int, fd2: int, inheritable: truth = True)',
      'Make fd2 a descriptor for the same open file as fd.',
      (descriptor, other, isInheritable) =>
        withFile(descriptor, (open) => {
          setInheritable(descriptors().place(open, other), isInheritable);
          return other;
        }),
    )
    .function('pipe()', 'The descriptors for reading and writing a new pipe.', () =>
      makeTuple(
        createPipe().map((end, i) =>
          descriptors().add(new OpenFile(end, i === 0 ? OPEN_FLAGS.O_RDONLY : OPEN_FLAGS.O_WRONLY)),
        ),
      ),
    )
    .function('read(fd: int, length: ssize, /)', 'Read at most length bytes.', (descriptor, size) =>
      withFile(descriptor, (open) => read(open, size)),
    )
    .function('readinto(fd: int, buffer: writable, /)', 'Read into a buffer, and give the count.', (descriptor, into) =>
      withFile(descriptor, (open) => open.read(into)),
    )
    .function('write(fd: int, data: buffer, /)', 'Write bytes, and give the count.', (descriptor, bytes) =>
      withFile(descriptor, (open) => open.write(bytes)),
    )
    .function('pread(fd: int, length: ssize, offset: ssize, /)', 'Read at an offset.', (descriptor, size, offset) =>
      withFile(descriptor, (open) => atOffset(open, offset, () => read(open, size))),
    )
    .function('pwrite(fd: int, data: buffer, offset: ssize, /)', 'Write at an offset.', (descriptor, bytes, offset) =>
      withFile(descriptor, (open) => atOffset(open, offset, () => open.write(bytes))),
    )
    .function(
      'lseek(fd: int, position: ssize, whence: int, /)',
      'Move the position, and give the new one.',
      (descriptor, offset, whence) => withFile(descriptor, (open) => open.seek(offset, whence)),
    )
    .function('fstat(fd: int)', 'The status of an open file.', (descriptor) => {
      settledHost();
      return withFile(descriptor, ({ file }) => makeStatResult(file.status()));
    })
    .function('ftruncate(fd: int, length: ssize, /)', 'Cut or extend an open file to a length.', (descriptor, size) =>
      withFile(descriptor, (open) => open.truncate(size)),
    )
    .function('isatty(fd: int, /)', 'Whether a descriptor is a terminal.', isTerminal)
    .function('device_encoding(fd: int)', 'The encoding of a terminal, or None.', (descriptor) =>
      isTerminal(descriptor) ? 'utf-8' : None,
    )
    .function('get_terminal_size(fd: int = 1, /)', 'The columns and lines of a terminal.', (descriptor) =>
      withFile(descriptor, ({ file }) => {
        const size = file.terminalSize?.();
        if (size === undefined) throw osError('ENOTTY');
        return makeStructSequence(terminalSizeType, size);
      }),
    )
    .function('get_inheritable(fd: int, /)', 'Whether a descriptor is marked as inheritable.', (descriptor) =>
      withFile(descriptor, () => descriptors().inheritable.has(descriptor)),
    )
    .function(
      'set_inheritable(fd: int, inheritable: int, /)',
      'Mark a descriptor as inheritable or not.',
      (descriptor, flag) => withFile(descriptor, () => setInheritable(descriptor, flag !== 0)),
    )
    .function('get_blocking(fd: int, /)', 'Whether a descriptor is in blocking mode.', (descriptor) =>
      withFile(descriptor, ({ flags }) => (flags & OPEN_FLAGS.O_NONBLOCK) === 0),
    )
    .function(
      'set_blocking(fd: int, blocking: truth, /)',
      'Set the blocking mode of a pipe or a regular file.',
      (descriptor, blocks) =>
        withFile(descriptor, (open) => {
          if (!blocks && state.interpreter.host.standardStreams.includes(open.file))
            throw lacking('non-blocking standard streams');
          open.flags = blocks ? open.flags & ~OPEN_FLAGS.O_NONBLOCK : open.flags | OPEN_FLAGS.O_NONBLOCK;
        }),
    );
  for (const name of ['fsync', 'fdatasync'] as const) {
    module.function(`${name}(fd)`, 'Force what was written to reach the disk.', (file) =>
      withFile(toCInt(isIndex(file) ? file : callMethod(file, 'fileno')), (open) => {
        if (open.file.synchronize === undefined) throw osError('EINVAL');
        open.file.synchronize();
      }),
    );
  }
}

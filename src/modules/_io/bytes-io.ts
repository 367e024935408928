// BytesIO: a binary stream in memory.
import {
  asInt,
  attempt,
  bufferError,
  builtinType,
  forEachItem,
  forEachReachable,
  length,
  typeError,
  typeName,
  ValueErrorType,
  instantiate,
  makeTuple,
  None,
  overflowError,
  PyBytes,
  PyList,
  PyObject,
  toBuffer,
  toSsize,
  valueError,
  type BufferExporter,
  type PyValue,
} from '../../objects/index.ts';
import { bufferedBaseType, PyIOBase } from './base.ts';
import { closedFileError, memoryViewOf, NO_BYTES, positionValue, toSize, withCapacity } from './common.ts';
import { attributesToSave, restoreAttributes, restoredPosition, stateItems } from './pickling.ts';

class PyBytesIO extends PyIOBase {
  /** Zero from `size` on, so that a write past the end leaves zeros in the gap. */
  bytes = NO_BYTES;
  size = 0;
  position = 0;
  isClosed = false;
  /** The views that `getbuffer` has given, some of which may have been released since. */
  views: PyValue[] = [];

  checked(): this {
    if (this.isClosed) throw closedFileError();
    return this;
  }

  resizable(): this {
    if (this.views.length > 0 && (this.views = liveViews(this)).length > 0)
      throw bufferError('Existing exports of data: object cannot be re-sized');
    return this;
  }

  reset(initial: PyValue): void {
    this.resizable().bytes = NO_BYTES;
    this.size = this.position = 0;
    this.isClosed = false;
    if (initial !== None) this.write(initial);
    this.position = 0;
  }

  read(size: number): Uint8Array {
    const left = Math.max(0, this.checked().size - this.position);
    return this.bytes.slice(this.position, (this.position += size < 0 || size > left ? left : size));
  }

  readLine(limit: number): Uint8Array {
    const { bytes, position, size } = this;
    const stop = limit < 0 ? size : Math.min(size, position + limit);
    let end = position;
    while (end < stop && bytes[end++] !== 10);
    return this.read(end - position);
  }

  write(value: PyValue): number {
    const bytes = toBuffer(value);
    this.checked().resizable();
    if (bytes.length === 0) return 0;
    const end = this.position + bytes.length;
    if (end >= 2 ** 63) throw overflowError('new buffer size too large');
    this.bytes = withCapacity(this.bytes, end);
    this.bytes.set(bytes, this.position);
    this.position = end;
    if (end > this.size) this.size = end;
    return bytes.length;
  }

  seek(offset: number, whence: number): PyValue {
    this.checked();
    if (whence === 0 && offset < 0) throw valueError(`negative seek value ${offset}`);
    if (whence < 0 || whence > 2) throw valueError(`invalid whence (${whence}, should be 0, 1 or 2)`);
    const target = Math.max(0, offset + (whence === 0 ? 0 : whence === 1 ? this.position : this.size));
    if (target > 2 ** 63) throw overflowError('new position too large');
    return positionValue((this.position = target));
  }

  truncate(value: PyValue): PyValue {
    const size = value === None ? this.position : toSize(value);
    this.checked().resizable();
    if (size < 0) throw valueError(`negative size value ${size}`);
    if (size < this.size) {
      this.bytes.fill(0, size, this.size);
      this.size = size;
    }
    return positionValue(size);
  }
}

/** What `getbuffer` makes a view of. */
class PyBytesIOBuffer extends PyObject implements BufferExporter {
  constructor(readonly stream: PyBytesIO) {
    super();
  }

  exportBytes(): Uint8Array {
    return this.stream.bytes.subarray(0, this.stream.size);
  }
}

export const bytesIOBufferType = builtinType('_io._BytesIOBuffer', PyBytesIOBuffer).type;

/** The views that are neither released nor out of the program's reach. */
function liveViews(stream: PyBytesIO): PyValue[] {
  const held = new Set(stream.views.filter((view) => attempt(() => length(view), ValueErrorType) !== undefined));
  const live: PyValue[] = [];
  stream.views = [];
  if (held.size > 0) forEachReachable((object) => held.has(object) && live.push(object));
  return live;
}

function readLines(stream: PyBytesIO, hint: PyValue): PyValue {
  if (hint !== None && asInt(hint) === undefined) throw typeError(`integer argument expected, got '${typeName(hint)}'`);
  const most = hint === None || toSsize(hint) <= 0 ? Infinity : toSsize(hint);
  const lines: PyValue[] = [];
  for (const start = stream.checked().position; stream.position < stream.size && stream.position - start < most;)
    lines.push(new PyBytes(stream.readLine(-1)));
  return new PyList(lines);
}

const contentsOf = (stream: PyBytesIO): PyValue => new PyBytes(stream.checked().bytes.slice(0, stream.size));
const isOpen = (stream: PyBytesIO): boolean => !stream.checked().isClosed;

export const bytesIOType = builtinType('_io.BytesIO', PyBytesIO, 'A binary stream in memory.', bufferedBaseType)
  .subclassable()
  .allocate((type) => instantiate(type, PyBytesIO))
  .init("BytesIO(initial_bytes=b'')", (stream, initial) => stream.reset(initial))
  .slot('__iter__', (stream) => stream)
  .slot('__next__', (stream) =>
    stream.checked().position < stream.size ? new PyBytes(stream.readLine(-1)) : undefined,
  )
  .getter('closed', (stream) => stream.isClosed)
  .method('readable()', 'Whether the stream can be read, as it always can.', isOpen)
  .method('writable()', 'Whether the stream can be written, as it always can.', isOpen)
  .method('seekable()', 'Whether the position can be moved, as it always can.', isOpen)
  .method('isatty()', 'Whether the stream is a terminal, as it never is.', (stream) => !isOpen(stream))
  .method('flush()', 'Do nothing.', (stream) => (stream.checked(), None))
  .method('close()', 'Discard the contents.', (stream) => {
    stream.resizable().bytes = NO_BYTES;
    stream.isClosed = true;
    return None;
  })
  .method('getvalue()', 'All the contents.', contentsOf)
  .method('getbuffer()', 'A writable view of the contents.', (stream) => {
    const view = memoryViewOf(new PyBytesIOBuffer(stream.checked()));
    stream.views.push(view);
    return view;
  })
  .method('tell()', 'The current position.', (stream) => positionValue(stream.checked().position))
  .method(
    'seek(pos: ssize, whence: int = 0, /)',
    'Move the position, and give the new one.',
    (stream, offset, whence) => stream.seek(offset, whence),
  )
  .method('truncate(size=None, /)', 'Cut the contents to a size.', (stream, size) => stream.truncate(size))
  .method('read(size=-1, /)', 'Read at most size bytes.', (stream, size) => new PyBytes(stream.read(toSize(size))))
  .method('read1(size=-1, /)', 'Read at most size bytes.', (stream, size) => new PyBytes(stream.read(toSize(size))))
  .method('readline(size=-1, /)', 'Read one line.', (stream, size) => new PyBytes(stream.readLine(toSize(size))))
  .method('readlines(size=None, /)', 'Read lines, until their total reaches size.', readLines)
  .method('readinto(buffer: writable, /)', 'Read into a buffer, and give the count.', (stream, into) => {
    const bytes = stream.read(into.length);
    into.set(bytes);
    return bytes.length;
  })
  .method('write(b, /)', 'Write bytes, and give their count.', (stream, value) => stream.write(value))
  .method('writelines(lines, /)', 'Write each item, adding no line ends.', (stream, lines) => {
    stream.checked();
    forEachItem(lines, (line) => stream.write(line));
    return None;
  })
  .method('__sizeof__()', 'The bytes set aside for the contents.', (stream) => stream.bytes.length)
  .method('__getstate__()', 'The contents, the position and the attributes.', (stream) =>
    makeTuple([contentsOf(stream), positionValue(stream.position), attributesToSave(stream)]),
  )
  .method('__setstate__(state, /)', 'Restore what __getstate__ gave.', (stream, state) => {
    const [contents, position, attributes] = stateItems(stream, state, 3) as [PyValue, PyValue, PyValue];
    toBuffer(contents);
    stream.checked().reset(contents);
    stream.position = restoredPosition(position, 'second');
    restoreAttributes(stream, attributes, 'third');
    return None;
  }).type;

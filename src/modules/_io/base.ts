// The abstract bases of all streams. They work through Python's methods, so that subclasses can override any.
import { trackFinalizer, untrackFinalizer } from '../../builtins/execution/finalizers.ts';
import { PyByteArray } from '../../builtins/text/bytearray.ts';
import { joinBytes } from '../../host/whole-files.ts';
import {
  attempt,
  BaseExceptionType,
  builtinType,
  call,
  callMethod,
  ExceptionType,
  findAttribute,
  forEachItem,
  getAttribute,
  instantiate,
  isTrue,
  iterate,
  length,
  None,
  NotImplementedErrorType,
  PyBytes,
  PyList,
  PyObject,
  raised,
  repr,
  reportUnraisable,
  setAttribute,
  tick,
  toBuffer,
  toSsize,
  typeName,
  valueError,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import {
  callPatiently,
  closedFileError,
  DEFAULT_BUFFER_SIZE,
  expectBytes,
  ioError,
  toSize,
  unsupported,
} from './common.ts';

export class PyIOBase extends PyObject {
  /** Set by the `close` of the base class, which the concrete classes do not rely on. */
  wasClosed = false;
  /** Whether dropping this stream, or reaching the end of the program, must close it. */
  private isTracked = false;

  /** Only the outermost of a stack of streams is tracked, so that no layer is closed while another still holds data for it. */
  track(isTracked: boolean): this {
    if (isTracked) trackFinalizer(this);
    else if (this.isTracked && this.pyType.slots.__del__ === ioBaseType.slots.__del__) untrackFinalizer(this);
    this.isTracked = isTracked;
    return this;
  }

  /** Takes over from `inner` the duty to be closed. */
  succeed(inner: PyValue): void {
    if (!(inner instanceof PyIOBase) || !inner.isTracked) return;
    inner.track(false);
    this.track(true);
  }
}

/** A new stream. One of a Python class may do anything in `close`, and so is always tracked. */
export function allocateStream(type: PyType, layout: new () => PyIOBase): PyValue {
  return instantiate(type, layout).track(type.isHeap);
}

export function checkOpen(stream: PyValue): PyValue {
  if (isTrue(findAttribute(stream, 'closed') ?? false)) throw closedFileError();
  return None;
}

export function checkAble(stream: PyValue, ability: 'readable' | 'writable' | 'seekable'): true {
  if (callMethod(stream, ability) !== true) throw unsupported(`File or stream is not ${ability}.`);
  return true;
}

export function closeBase(stream: PyIOBase): PyValue {
  if (stream.wasClosed) return None;
  try {
    callMethod(stream, 'flush');
  } finally {
    stream.wasClosed = true;
    stream.track(false);
  }
  return None;
}

function finalize(stream: PyIOBase): PyValue {
  if (attempt(() => isTrue(getAttribute(stream, 'closed')), ExceptionType) ?? true) return None;
  attempt(() => setAttribute(stream, '_finalizing', true), ExceptionType);
  attempt(
    () => callMethod(stream, 'close'),
    BaseExceptionType,
    (error) => reportUnraisable(error, `Exception ignored while finalizing file ${repr(stream)}`),
  );
  return None;
}

function resultBytes(result: PyValue, method: string): Uint8Array {
  if (!(result instanceof PyBytes))
    throw ioError(`${method}() should have returned a bytes object, not '${typeName(result)}'`);
  return result.bytes;
}

function readLine(stream: PyValue, limit: number): PyValue {
  const canPeek = findAttribute(stream, 'peek') !== undefined;
  const pieces: Uint8Array[] = [];
  for (let left = limit < 0 ? Infinity : limit; left > 0;) {
    const ahead = canPeek ? resultBytes(callPatiently(stream, 'peek', 1), 'peek') : undefined;
    const wanted = ahead === undefined ? 1 : ahead.indexOf(10) + 1 || ahead.length || 1;
    const piece = resultBytes(callPatiently(stream, 'read', Math.min(wanted, left)), 'read');
    pieces.push(piece);
    left -= piece.length;
    if (piece.length === 0 || piece.at(-1) === 10) break;
  }
  return new PyBytes(joinBytes(pieces));
}

function readLines(stream: PyValue, hint: number): PyValue {
  const lines: PyValue[] = [];
  const iterator = iterate(stream);
  let total = 0;
  for (let line = iterator.next(); line !== undefined; line = iterator.next()) {
    tick();
    lines.push(line);
    if (hint > 0 && (total += length(line)) > hint) break;
  }
  return new PyList(lines);
}

const refusal = (operation: string) => (): never => {
  throw unsupported(operation);
};

export const ioBaseType: PyType = builtinType('_io._IOBase', PyIOBase, 'The base of all streams.')
  .subclassable()
  .withDict()
  .weaklyReferenceable()
  .allocate((type) => allocateStream(type, PyIOBase))
  .slot('__iter__', (stream) => (checkOpen(stream), stream))
  .slot('__next__', (stream) => {
    const line = callMethod(stream, 'readline');
    return length(line) > 0 ? line : undefined;
  })
  .slot('__del__', finalize)
  .getter('closed', (stream) => stream.wasClosed)
  .method('seek(offset: int, whence: int = 0, /)', 'Move the position, and give the new one.', refusal('seek'))
  .method('tell()', 'The current position.', (stream) => callMethod(stream, 'seek', 0, 1))
  .method('truncate(size=None, /)', 'Cut the stream to a size.', refusal('truncate'))
  .method('flush()', 'Write out what is buffered.', (stream) => {
    if (stream.wasClosed) throw closedFileError();
    return None;
  })
  .method('close()', 'Flush and close the stream.', closeBase)
  .method('seekable()', 'Whether the position can be moved.', () => false)
  .method('readable()', 'Whether the stream can be read.', () => false)
  .method('writable()', 'Whether the stream can be written.', () => false)
  .method('_checkClosed()', 'Raise ValueError if closed.', checkOpen)
  .method('_checkSeekable()', 'Raise unless seekable.', (stream) => checkAble(stream, 'seekable'))
  .method('_checkReadable()', 'Raise unless readable.', (stream) => checkAble(stream, 'readable'))
  .method('_checkWritable()', 'Raise unless writable.', (stream) => checkAble(stream, 'writable'))
  .method('fileno()', 'The descriptor beneath the stream.', refusal('fileno'))
  .method('isatty()', 'Whether the stream is a terminal.', (stream) => (checkOpen(stream), false))
  .method('__enter__()', 'Give the stream itself.', (stream) => (checkOpen(stream), stream))
  .method('__exit__(*args)', 'Close the stream.', (stream) => callMethod(stream, 'close'))
  .method('readline(size=-1, /)', 'Read one line.', (stream, size) => readLine(stream, toSize(size)))
  .method('readlines(hint=-1, /)', 'Read lines, until their total size passes hint.', (stream, hint) =>
    readLines(stream, toSize(hint)),
  )
  .method('writelines(lines, /)', 'Write each item, adding no line ends.', (stream, lines) => {
    checkOpen(stream);
    forEachItem(lines, (line) => callPatiently(stream, 'write', line));
    return None;
  }).type;

function readThroughReadInto(stream: PyValue, size: number): PyValue {
  if (size < 0) return callMethod(stream, 'readall');
  const array = new PyByteArray(new Uint8Array(size));
  const result = callMethod(stream, 'readinto', array);
  if (result === None) return None;
  const [count, bytes] = [toSsize(result), toBuffer(array)];
  if (count < 0 || count > bytes.length) throw valueError(`readinto returned ${count} outside buffer size ${size}`);
  return new PyBytes(bytes.slice(0, count));
}

/** Calls `read` until the end, or until it would block. */
export function readAllPieces(stream: PyValue, ...args: PyValue[]): Uint8Array | undefined {
  const pieces: Uint8Array[] = [];
  for (;;) {
    const result = callPatiently(stream, 'read', ...args);
    if (result === None) return pieces.length === 0 ? undefined : joinBytes(pieces);
    if (expectBytes(result, 'read').length === 0) return joinBytes(pieces);
    pieces.push((result as PyBytes).bytes);
  }
}

export const bytesOrNone = (bytes: Uint8Array | undefined): PyValue =>
  bytes === undefined ? None : new PyBytes(bytes);

function notImplemented(): never {
  throw raised(NotImplementedErrorType);
}

export const rawBaseType = builtinType('_io._RawIOBase', PyIOBase, 'The base of unbuffered binary streams.', ioBaseType)
  .subclassable()
  .method('read(size: ssize = -1, /)', 'Read at most size bytes.', readThroughReadInto)
  .method('readall()', 'Read to the end.', (stream) => bytesOrNone(readAllPieces(stream, DEFAULT_BUFFER_SIZE)))
  .method('readinto(*args)', 'Read into a buffer.', notImplemented)
  .method('write(*args)', 'Write bytes.', notImplemented).type;

function readIntoThrough(stream: PyValue, method: string, into: Uint8Array): PyValue {
  const bytes = expectBytes(call(getAttribute(stream, method), into.length), 'read');
  if (bytes.length > into.length)
    throw valueError(`read() returned too much data: ${into.length} bytes requested, ${bytes.length} returned`);
  into.set(bytes);
  return bytes.length;
}

export const bufferedBaseType = builtinType(
  '_io._BufferedIOBase',
  PyIOBase,
  'The base of buffered binary streams.',
  ioBaseType,
)
  .subclassable()
  .method('detach()', 'Give up the raw stream beneath.', refusal('detach'))
  .method('read(size: int = -1, /)', 'Read at most size bytes.', refusal('read'))
  .method('read1(size: int = -1, /)', 'Read with at most one call to the raw stream.', refusal('read1'))
  .method('readinto(buffer: writable, /)', 'Read into a buffer.', (stream, into) =>
    readIntoThrough(stream, 'read', into),
  )
  .method(
    'readinto1(buffer: writable, /)',
    'Read into a buffer, with at most one call to the raw stream.',
    (stream, into) => readIntoThrough(stream, 'read1', into),
  )
  .method('write(b: buffer, /)', 'Write bytes.', refusal('write')).type;

export const textBaseType = builtinType('_io._TextIOBase', PyIOBase, 'The base of text streams.', ioBaseType)
  .subclassable()
  .method('detach()', 'Give up the binary stream beneath.', refusal('detach'))
  .method('read(size: int = -1, /)', 'Read at most size characters.', refusal('read'))
  .method('readline(size: int = -1, /)', 'Read one line.', refusal('readline'))
  .method('write(s: str, /)', 'Write text.', refusal('write'))
  .getter('encoding', () => None)
  .getter('newlines', () => None)
  .getter('errors', () => None).type;

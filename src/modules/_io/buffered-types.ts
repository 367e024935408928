// What Python sees of BufferedReader, BufferedWriter, BufferedRandom and BufferedRWPair.
import {
  attempt,
  builtinType,
  callMethod,
  callValue,
  findAttribute,
  getAttribute,
  isTrue,
  makeStr,
  None,
  PyBytes,
  toSsize,
  typeName,
  valueError,
  ValueErrorType,
  type PyType,
  type PyValue,
  type TypeBuilder,
} from '../../objects/index.ts';
import { allocateStream, bufferedBaseType, bytesOrNone, checkAble, PyIOBase } from './base.ts';
import { PyBuffered } from './buffered.ts';
import { describeOnce, inSequence, ioError, refusePickling, toSize, unsupported } from './common.ts';

// Each type needs a JavaScript prototype of its own, and none may inherit another's.
export class PyBufferedReader extends PyBuffered {}
export class PyBufferedWriter extends PyBuffered {}
export class PyBufferedRandom extends PyBuffered {}

type Builder = TypeBuilder<PyBuffered>;

function describe(buffered: PyBuffered): PyValue {
  const name = attempt(() => findAttribute(buffered, 'name'), ValueErrorType);
  return makeStr(`<${typeName(buffered)}${name === undefined ? '' : ` name=${describeOnce(buffered, name)}`}>`);
}

function seek(buffered: PyBuffered, target: PyValue, whence: number): number {
  const { object, file } = buffered.raw;
  if (whence < 0 || whence > 2) throw valueError(`whence value ${whence} unsupported`);
  buffered.checked('seek of');
  if (file?.isSeekable !== true) checkAble(object, 'seekable');
  return buffered.seek(toSsize(target), whence);
}

function truncate(buffered: PyBuffered, size: PyValue): PyValue {
  if (!buffered.checked('truncate of').isWritable) throw unsupported('truncate');
  buffered.flush();
  return callMethod(buffered.raw.object, 'truncate', size);
}

function detach(buffered: PyBuffered): PyValue {
  const { object } = buffered.raw;
  callMethod(buffered, 'flush');
  buffered.stream = undefined;
  buffered.isDetached = true;
  if (object instanceof PyIOBase) object.succeed(buffered);
  return object;
}

function nextLine(buffered: PyBuffered): PyValue | undefined {
  const line = buffered.pyType.isHeap ? callMethod(buffered, 'readline') : new PyBytes(buffered.readLine(-1));
  if (!(line instanceof PyBytes))
    throw ioError(`readline() should have returned a bytes object, not '${typeName(line)}'`);
  return line.bytes.length > 0 ? line : undefined;
}

function delegate(builder: Builder, name: string): Builder {
  return builder.method(`${name}()`, `Ask the raw stream's ${name}().`, ({ raw }) => callMethod(raw.object, name));
}

function addReading(builder: Builder): void {
  delegate(builder, 'readable')
    .slot('__next__', nextLine)
    .method('read(size=-1, /)', 'Read size bytes, or fewer at the end.', (self, size) =>
      bytesOrNone(self.read(toSize(size))),
    )
    .method(
      'read1(size: ssize = -1, /)',
      'Read with at most one call to the raw stream.',
      (self, size) => new PyBytes(self.read1(size)),
    )
    .method(
      'peek(size: ssize = 0, /)',
      'Some of the bytes ahead, without consuming them.',
      (self) => new PyBytes(self.peek()),
    )
    .method('readline(size=-1, /)', 'Read one line.', (self, size) => new PyBytes(self.readLine(toSize(size))))
    .method('readinto(buffer: writable, /)', 'Read into a buffer.', (self, into) => self.readInto(into, false) ?? None)
    .method(
      'readinto1(buffer: writable, /)',
      'Read into a buffer, with at most one call to the raw stream.',
      (self, into) => self.readInto(into, true) ?? None,
    );
}

function addWriting(builder: Builder): void {
  delegate(builder, 'writable')
    .method('write(buffer: buffer, /)', 'Write bytes, and give their count.', (self, bytes) => self.write(bytes))
    .method('flush()', 'Write out what is buffered.', (self) => self.flush());
}

function bufferedType(
  name: string,
  layout: new () => PyBuffered,
  doc: string,
  reads: boolean,
  writes: boolean,
): PyType {
  const builder = builtinType(`_io.${name}`, layout, doc, bufferedBaseType)
    .subclassable()
    .allocate((type) => allocateStream(type, layout))
    .init(`${name as 'Buffered'}(raw, buffer_size: ssize = 131072)`, (self, raw, size) =>
      self.initialize(raw, size, reads, writes),
    )
    .slot('__repr__', describe)
    .member('raw', ({ stream }) => stream?.object ?? None)
    .member(
      '_finalizing',
      (self) => self.isFinalizing,
      (self, value) => (self.isFinalizing = isTrue(value ?? false)),
    )
    .method('close()', 'Flush and close the stream.', (self) => self.close())
    .method('detach()', 'Flush, and give up the raw stream.', detach)
    .method('seek(target, whence: int = 0, /)', 'Move the position, and give the new one.', seek)
    .method('tell()', 'The current position.', (self) => self.tell())
    .method('truncate(pos=None, /)', 'Cut or extend the stream to a size.', truncate)
    .method('_dealloc_warn(source, /)', 'Warn that the file was left open.', (self, source) =>
      self.warnUnclosed(source),
    )
    .method('__sizeof__()', 'The most bytes that the buffer holds.', (self) => self.capacity)
    .method('__getstate__()', 'Refuse to be pickled.', refusePickling);
  for (const attribute of ['closed', 'name', 'mode'])
    builder.getter(attribute, ({ raw }) => getAttribute(raw.object, attribute));
  for (const method of ['seekable', 'fileno', 'isatty']) delegate(builder, method);
  if (reads) addReading(builder);
  if (writes) addWriting(builder);
  else delegate(builder, 'flush');
  return builder.type;
}

export const bufferedReaderType = bufferedType(
  'BufferedReader',
  PyBufferedReader,
  'A buffer for reading a raw stream.',
  true,
  false,
);
export const bufferedWriterType = bufferedType(
  'BufferedWriter',
  PyBufferedWriter,
  'A buffer for writing a raw stream.',
  false,
  true,
);
export const bufferedRandomType = bufferedType(
  'BufferedRandom',
  PyBufferedRandom,
  'A buffer for reading and writing a seekable raw stream.',
  true,
  true,
);

class PyBufferedPair extends PyIOBase {
  reader: PyValue | undefined = undefined;
  writer: PyValue | undefined = undefined;

  side(name: 'reader' | 'writer'): PyValue {
    const side = this[name];
    if (side === undefined) throw valueError('I/O operation on uninitialized object');
    return side;
  }
}

const pair = builtinType(
  '_io.BufferedRWPair',
  PyBufferedPair,
  'A buffered reader and a buffered writer, used as one stream.',
  bufferedBaseType,
)
  .subclassable()
  .allocate((type) => allocateStream(type, PyBufferedPair))
  .init('BufferedRWPair(reader, writer, buffer_size: ssize = 131072, /)', (self, reader, writer, size) => {
    checkAble(reader, 'readable');
    checkAble(writer, 'writable');
    self.reader = new PyBufferedReader().attach(reader, size, false);
    self.writer = new PyBufferedWriter().attach(writer, size, true);
  })
  .getter('closed', (self) => getAttribute(self.side('writer'), 'closed'))
  .method(
    'isatty()',
    'Whether either stream is a terminal.',
    (self) => isTrue(callMethod(self.side('writer'), 'isatty')) || callMethod(self.side('reader'), 'isatty'),
  )
  .method('close()', 'Close both streams.', (self) => {
    inSequence(
      () => callMethod(self.side('writer'), 'close'),
      () => callMethod(self.side('reader'), 'close'),
    );
    return None;
  });
for (const name of ['read', 'peek', 'read1', 'readinto', 'readinto1', 'readable', 'write', 'flush', 'writable']) {
  const side = /^(read|peek)/.test(name) ? 'reader' : 'writer';
  pair.method(`${name as 'name'}(*args)`, `Call the ${side}'s ${name}().`, (self, args) =>
    callValue(getAttribute(self.side(side), name), args),
  );
}
export const bufferedPairType = pair.type;

// What Python sees of TextIOWrapper.
import {
  asStr,
  asText,
  attempt,
  builtinType,
  callMethod,
  findAttribute,
  getAttribute,
  isTrue,
  length,
  makeStr,
  None,
  repr,
  toIndex,
  toSsize,
  typeError,
  typeName,
  attributeError,
  valueError,
  ValueErrorType,
  type PyValue,
} from '../../objects/index.ts';
import { allocateStream, PyIOBase, textBaseType } from './base.ts';
import { Codec } from './coders.ts';
import { describeOnce, ioError, refusePickling, toSize, unsupported } from './common.ts';
import { isLegalNewline, NewlineDecoder, type Newline } from './newlines.ts';
import { abilitiesOf, PyTextStream } from './text-stream.ts';

export function checkNewline(newline: Newline): Newline {
  if (!isLegalNewline(newline)) throw valueError(`illegal newline value: ${newline}`);
  return newline;
}

/** The locale's encoding is UTF-8 on every host. */
export function chooseCodec(encoding: string | undefined, errors: string | undefined): Codec {
  if (encoding?.includes('\0') || errors?.includes('\0')) throw valueError('embedded null character');
  return new Codec(encoding === undefined ? 'utf-8' : encoding === 'locale' ? 'UTF-8' : encoding, errors ?? 'strict');
}

function reconfigure(
  stream: PyTextStream,
  encoding: string | undefined,
  errors: string | undefined,
  newline: PyValue | undefined,
  lineBuffering: PyValue,
  writeThrough: PyValue,
): PyValue {
  const { buffer, codec } = stream;
  if (newline !== undefined && newline !== None && asText(newline) === undefined)
    throw typeError(`reconfigure() argument 'newline' must be str or None, not ${typeName(newline)}`);
  const changesCoding = encoding !== undefined || errors !== undefined || newline !== undefined;
  if (changesCoding && stream.reader?.hasRead)
    throw unsupported('It is not possible to set the encoding or newline of stream after the first read');
  const ending = newline === undefined ? stream.newline : checkNewline(asText(newline));
  const isLineBuffered = lineBuffering === None ? stream.isLineBuffered : toIndex(lineBuffering) !== 0;
  const writesThrough = writeThrough === None ? stream.writesThrough : toIndex(writeThrough) !== 0;
  callMethod(stream, 'flush');
  if (changesCoding) {
    const chosen = chooseCodec(
      encoding ?? codec!.encoding,
      errors ?? (encoding === undefined ? codec!.errors : undefined),
    );
    stream.configure(buffer, chosen, ending, abilitiesOf(buffer));
  }
  stream.isLineBuffered = isLineBuffered;
  stream.writesThrough = writesThrough;
  return None;
}

function describe(stream: PyTextStream): PyValue {
  if (stream.codec === undefined) throw valueError('I/O operation on uninitialized object');
  const name = attempt(() => findAttribute(stream, 'name'), ValueErrorType);
  const mode = findAttribute(stream, 'mode');
  const details =
    (name === undefined ? '' : ` name=${describeOnce(stream, name)}`) +
    (mode === undefined ? '' : ` mode=${repr(mode)}`);
  return makeStr(`<${typeName(stream)}${details} encoding=${repr(makeStr(stream.codec.encoding))}>`);
}

function nextLine(stream: PyTextStream): PyValue | undefined {
  const { reader } = stream;
  if (reader !== undefined) reader.isTelling = false;
  const line = stream.pyType.isHeap ? callMethod(stream, 'readline') : stream.reading().readLine(-1);
  if (asStr(line) === undefined) throw ioError(`readline() should have returned a str object, not '${typeName(line)}'`);
  if (asText(line) !== '') return line;
  if (reader !== undefined) [reader.snapshot, reader.isTelling] = [undefined, stream.isSeekable];
  return undefined;
}

function setChunkSize(stream: PyTextStream, value: PyValue | undefined): void {
  if (value === undefined) throw attributeError('cannot delete attribute');
  const size = toSsize(value);
  if (size <= 0) throw valueError('a strictly positive integer is required');
  stream.chunkSize = size;
  if (stream.reader !== undefined) stream.reader.chunkSize = size;
}

const wrapper = builtinType('_io.TextIOWrapper', PyTextStream, 'A text stream over a binary one.', textBaseType)
  .subclassable()
  .allocate((type) => allocateStream(type, PyTextStream))
  .init(
    'TextIOWrapper(buffer, encoding: text? = None, errors: text? = None, newline: text? = None, line_buffering: truth = False, write_through: truth = False)',
    (stream, buffer, encoding, errors, newline, isLineBuffered, writesThrough) => {
      stream.attached = stream.codec = undefined;
      stream.isDetached = false;
      checkNewline(newline);
      stream.configure(buffer, chooseCodec(encoding, errors), newline, abilitiesOf(buffer));
      stream.isLineBuffered = isLineBuffered;
      stream.writesThrough = writesThrough;
    },
  )
  .slot('__repr__', describe)
  .slot('__next__', nextLine)
  .member('buffer', (stream) => stream.attached ?? None)
  .member('encoding', ({ codec }) => (codec === undefined ? None : makeStr(codec.encoding)))
  .member('line_buffering', (stream) => stream.isLineBuffered)
  .member('write_through', (stream) => stream.writesThrough)
  .member(
    '_finalizing',
    (stream) => stream.isFinalizing,
    (stream, value) => (stream.isFinalizing = isTrue(value ?? false)),
  )
  .getter('errors', ({ codec }) => (codec === undefined ? None : makeStr(codec.errors)))
  .getter('name', ({ buffer }) => getAttribute(buffer, 'name'))
  .getter('closed', ({ buffer }) => getAttribute(buffer, 'closed'))
  .getter('newlines', ({ reader }) => (reader?.decoder instanceof NewlineDecoder ? reader.decoder.newlines : None))
  .getter('_CHUNK_SIZE', (stream) => stream.chunkSize, setChunkSize)
  .method('write(text: str, /)', 'Write text, and give its length.', (stream, text) => {
    stream.write(text);
    return length(text);
  })
  .method('read(size=-1, /)', 'Read at most size characters, or with no size to the end.', (stream, size) => {
    const count = toSize(size);
    return count < 0 ? stream.reading().readAll() : stream.reading().read(count);
  })
  .method('readline(size: ssize = -1, /)', 'Read one line.', (stream, size) => stream.reading().readLine(size))
  .method('flush()', 'Write out what is buffered.', (stream) => stream.flush())
  .method('close()', 'Flush and close the stream.', (stream) => stream.close())
  .method('tell()', 'A number that stands for the current position.', (stream) => stream.tell())
  .method(
    'seek(cookie, whence: int = 0, /)',
    'Go to a position that tell gave, or to either end.',
    (stream, cookie, whence) => stream.seek(cookie, whence),
  )
  .method('truncate(pos=None, /)', 'Cut the stream to a size in bytes.', (stream, size) => {
    const { buffer } = stream;
    callMethod(stream, 'flush');
    return callMethod(buffer, 'truncate', size);
  })
  .method('detach()', 'Flush, and give up the binary stream.', (stream) => {
    const { buffer } = stream;
    callMethod(stream, 'flush');
    [stream.attached, stream.isDetached] = [undefined, true];
    if (buffer instanceof PyIOBase) buffer.succeed(stream);
    return buffer;
  })
  .method(
    'reconfigure(*, encoding: text? = None, errors: text? = None, newline=<absent>, line_buffering=None, write_through=None)',
    'Flush, and change the settings given.',
    reconfigure,
  )
  .method('__getstate__()', 'Refuse to be pickled.', refusePickling);
for (const name of ['fileno', 'seekable', 'readable', 'writable', 'isatty']) {
  wrapper.method(`${name}()`, `Ask the buffer's ${name}().`, ({ buffer }) => callMethod(buffer, name));
}
export const textWrapperType = wrapper.type;

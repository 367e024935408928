// The type `file`: Python 2's face on one of the shared buffered binary streams.
import { addressOf } from '../../builtins/classes/identity.ts';
import { bytesOfText, textOfUnits } from '../../builtins/text/units.ts';
import { bytesIOType } from '../../modules/_io/bytes-io.ts';
import { open } from '../../modules/_io/open.ts';
import {
  asBuffer,
  asText,
  builtinType,
  callMethod,
  caughtOnly,
  changeClass,
  errorOf,
  forEachItem,
  instantiate,
  isTrue,
  makeTuple,
  None,
  OSErrorType,
  PyBytes,
  PyIterator,
  PyList,
  repr,
  state,
  toCInt,
  typeError,
  typeName,
  valueError,
  type PyValue,
} from '../../objects/index.ts';
import { bytesFromHost, coerceToBytes, encode, textForHost } from './codecs.ts';
import { IOErrorType } from './exceptions.ts';
import { PyUnicode } from './layouts.ts';

/** Runs shared code, whose failures are OSErrors where a file's are IOErrors. */
export function withIOErrors<Result>(action: () => Result, filename?: PyValue): Result {
  const { depth } = state;
  try {
    return action();
  } catch (thrown) {
    const error = caughtOnly(thrown, depth, OSErrorType);
    changeClass(error, IOErrorType);
    if (error.fields?.filename !== undefined) error.fields.filename = filename;
    throw error;
  }
}

export class PyFile extends PyIterator {
  stream: PyValue | undefined = undefined;
  name: PyValue = '<uninitialized file>';
  mode = '<uninitialized file>';
  softspace = 0;
  encoding: string | undefined = undefined;
  newlines: PyValue = None;
  /** After which writes the stream is flushed. */
  flushes: 'never' | 'lines' | 'always' = 'never';

  attach(stream: PyValue, name: PyValue, mode: string, flushes: PyFile['flushes']): this {
    return Object.assign(this, { stream, name, mode, flushes });
  }

  ask(method: string, ...args: PyValue[]): PyValue {
    const { stream } = this;
    if (stream === undefined) throw valueError('I/O operation on closed file');
    return withIOErrors(() => callMethod(stream, method, ...args));
  }

  private check(isAllowed: boolean, action: string): void {
    if (!isAllowed && this.stream !== undefined) throw errorOf(IOErrorType, `File not open for ${action}`);
  }

  read(method: 'read' | 'readline', size: number): string {
    this.check(/[rU+]/.test(this.mode), 'reading');
    return textOfUnits(asBuffer(this.ask(method, Math.max(size, -1)))!);
  }

  write(value: PyValue): void {
    this.check(/[wa+]/.test(this.mode), 'writing');
    const text = coerceToBytes(
      value instanceof PyUnicode && this.encoding !== undefined ? encode(value, this.encoding) : value,
    );
    this.softspace = 0;
    this.ask('write', new PyBytes(bytesOfText(text)));
    if (this.flushes === 'always' || (this.flushes === 'lines' && text.includes('\n'))) this.ask('flush');
  }

  next(): PyValue | undefined {
    return this.read('readline', -1) || undefined;
  }

  close(): PyValue {
    try {
      if (this.stream !== undefined) this.ask('close');
    } finally {
      this.stream = undefined;
    }
    return None;
  }
}

/** Universal newlines are translated all at once. */
function translateNewlines(file: PyFile): void {
  const text = file.read('read', -1);
  const kinds = ['\r', '\n', '\r\n'].filter((kind) => text.match(/\r\n?|\n/g)?.includes(kind));
  file.close();
  file.newlines = kinds.length > 1 ? makeTuple(kinds) : (kinds[0] ?? None);
  file.stream = bytesIOType.call1(new PyBytes(bytesOfText(text.replace(/\r\n?/g, '\n'))));
}

/** `target` is a name, or a descriptor. */
export function openFile(file: PyFile, target: PyValue, mode: string, buffering: number): PyFile {
  if (mode === '') throw valueError('empty mode string');
  const isUniversal = mode.includes('U');
  if (isUniversal && /^[wa]/.test(mode.replace('U', '')))
    throw valueError("universal newline mode can only be used with modes starting with 'r'");
  if (!isUniversal && !/^[rwa]/.test(mode))
    throw valueError(`mode string must begin with one of 'r', 'w', 'a' or 'U', not '${mode}'`);
  const isDescriptor = typeof target === 'number';
  const path = isDescriptor
    ? target
    : new PyBytes(
        bytesOfText(target instanceof PyUnicode ? bytesFromHost(textForHost(target)) : coerceToBytes(target)),
      );
  const binaryMode = `${isUniversal ? 'r' : mode[0]}b${mode.includes('+') ? '+' : ''}`;
  file.close();
  const stream = withIOErrors(() => open(path, binaryMode, -1, undefined, undefined, undefined, true, None), target);
  file.attach(
    stream,
    isDescriptor ? '<fdopen>' : target,
    mode,
    buffering === 0 ? 'always' : buffering === 1 ? 'lines' : 'never',
  );
  if (isUniversal) translateNewlines(file);
  return file;
}

export function openNamed(file: PyFile, name: PyValue, mode: string, buffering: number): PyFile {
  if (asText(name) === undefined)
    throw typeError(`coercing to Unicode: need string or buffer, ${typeName(name)} found`);
  return openFile(file, name, mode, buffering);
}

function readLines(file: PyFile, hint: number): PyValue {
  const lines: PyValue[] = [];
  for (
    let total = 0, line;
    (hint <= 0 || total < hint) && (line = file.read('readline', -1)) !== '';
    total += line.length
  )
    lines.push(line);
  return new PyList(lines);
}

function checkedOpen(file: PyFile): PyFile {
  if (file.stream === undefined) throw valueError('I/O operation on closed file');
  return file;
}

export const fileType = builtinType('file', PyFile, 'An open file of bytes.')
  .subclassable()
  .weaklyReferenceable()
  .allocate((type) => instantiate(type, PyFile))
  .init("file(name, mode: text = 'r', buffering: int = -1)", openNamed)
  .iterator()
  .slot('__iter__', checkedOpen)
  .slot(
    '__repr__',
    (file) =>
      `<${file.stream === undefined ? 'closed' : 'open'} file ${repr(file.name)}, mode '${file.mode}' at ${addressOf(file)}>`,
  )
  .method('read(size: ssize = -1, /)', 'Read up to size bytes, or all that are left.', (file, size) =>
    file.read('read', size),
  )
  .method('readline(size: ssize = -1, /)', 'Read one line.', (file, size) => file.read('readline', size))
  .method('readlines(sizehint: ssize = 0, /)', 'Read a list of lines.', readLines)
  .method('readinto(buffer, /)', 'Read into a writable buffer.', (file, buffer) => file.ask('readinto', buffer))
  .method('xreadlines()', 'Give the file itself.', checkedOpen)
  .method('write(str, /)', 'Write a string.', (file, text) => (file.write(text), None))
  .method(
    'writelines(sequence, /)',
    'Write each string of a sequence.',
    (file, lines) => (forEachItem(lines, (line) => file.write(line)), None),
  )
  .method('flush()', 'Write out what is buffered.', (file) => file.ask('flush'))
  .method(
    'seek(offset, whence: int = 0, /)',
    'Move to a position.',
    (file, offset, whence) => (file.ask('seek', offset, whence), None),
  )
  .method('tell()', 'Give the position.', (file) => file.ask('tell'))
  .method(
    'truncate(size=None, /)',
    'Cut the file at a size, or at the position.',
    (file, size) => (file.ask('truncate', size), None),
  )
  .method('fileno()', 'Give the descriptor.', (file) => file.ask('fileno'))
  .method('isatty()', 'Tell whether it is a terminal.', (file) => isTrue(file.ask('isatty')))
  .method('close()', 'Close the file.', (file) => file.close())
  .method('__enter__()', 'Give the file itself.', checkedOpen)
  .method('__exit__(*excinfo)', 'Close the file.', (file) => (callMethod(file, 'close'), None))
  .member('name', ({ name }) => name)
  .member('mode', ({ mode }) => mode)
  .member('encoding', ({ encoding }) => encoding ?? None)
  .member('errors', () => None)
  .getter('closed', ({ stream }) => stream === undefined)
  .getter('newlines', ({ newlines }) => newlines)
  .getter(
    'softspace',
    ({ softspace }) => softspace,
    (file, value = 0) => (file.softspace = toCInt(value)),
  ).type;

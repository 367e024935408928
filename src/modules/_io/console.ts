// The standard streams, `print` and `input`.
import { keepingAlive } from '../../builtins/execution/finalizers.ts';
import {
  asStr,
  asText,
  attempt,
  call,
  callMethod,
  EOFErrorType,
  errorOf,
  ExceptionType,
  getAttribute,
  getOwnAttribute,
  makeStr,
  None,
  PyBytes,
  runtimeError,
  setAttribute,
  state,
  strObject,
  typeError,
  typeName,
  type PyValue,
} from '../../objects/index.ts';
import { Codec } from './coders.ts';
import { PyFileIO } from './file-io.ts';
import { bufferFile, wrapAsText } from './open.ts';
import { PyTextStream } from './text-stream.ts';
import { textWrapperType } from './text-wrapper.ts';

/** In the C locale Python lets bytes that are not UTF-8 pass through. */
function usualErrors(): string {
  const { LC_ALL, LC_CTYPE, LANG } = state.interpreter.host.environment;
  return /^(C|POSIX)\b/.test(LC_ALL || LC_CTYPE || LANG || 'C') ? 'surrogateescape' : 'strict';
}

function createStream(descriptor: number, name: string, isUnbuffered: boolean): PyValue {
  const mode = descriptor === 0 ? 'r' : 'w';
  const file = new PyFileIO();
  file.initialize(descriptor, mode, false, None);
  setAttribute(file, 'name', name);
  const codec = new Codec('utf-8', descriptor === 2 ? 'backslashreplace' : usualErrors());
  const stream = wrapAsText(
    file,
    isUnbuffered && mode === 'w' ? file : bufferFile(file),
    mode,
    codec,
    descriptor === 0 ? undefined : '\n',
  );
  stream.writesThrough = isUnbuffered;
  stream.isLineBuffered =
    !isUnbuffered && (descriptor === 2 || attempt(() => file.isTerminal(), ExceptionType) === true);
  return stream;
}

export function createStandardStreams(): [stdin: PyValue, stdout: PyValue, stderr: PyValue] {
  const isUnbuffered = state.interpreter.host.isUnbuffered === true;
  return [
    createStream(0, '<stdin>', isUnbuffered),
    createStream(1, '<stdout>', isUnbuffered),
    createStream(2, '<stderr>', isUnbuffered),
  ];
}

function standardStream(name: string): PyValue {
  const stream = state.interpreter.sys.get(name);
  if (stream === undefined) throw runtimeError(`lost sys.${name}`);
  return stream;
}

/** Whether a method of `file` is certainly the built-in one, so that it need not be looked up. */
function isPlainTextStream(file: PyValue, method: string): file is PyTextStream {
  return (
    file instanceof PyTextStream &&
    file.pyType === textWrapperType &&
    getOwnAttribute(file, textWrapperType.entry(method)) === undefined
  );
}

function writeTo(file: PyValue, value: PyValue): void {
  if (isPlainTextStream(file, 'write')) file.write(typeof value === 'string' ? value : asStr(strObject(value))!);
  else call(getAttribute(file, 'write'), strObject(value));
}

function checkSeparator(value: PyValue, name: string, usual: string): PyValue {
  if (value === None) return usual;
  if (asStr(value) === undefined) throw typeError(`${name} must be None or a string, not ${typeName(value)}`);
  return value;
}

export function print(
  values: readonly PyValue[],
  sep: PyValue,
  end: PyValue,
  file: PyValue,
  flushes: boolean,
): PyValue {
  if (file === None && (file = standardStream('stdout')) === None) return None;
  const separator = checkSeparator(sep, 'sep', ' ');
  const ending = checkSeparator(end, 'end', '\n');
  for (let i = 0; i < values.length; i++) {
    if (i > 0) writeTo(file, separator);
    writeTo(file, values[i]!);
  }
  writeTo(file, ending);
  if (flushes) callMethod(file, 'flush');
  return None;
}

/** `print` with no keywords. */
export const printPlainly = (values: readonly PyValue[]): PyValue => print(values, ' ', '\n', None, false);

function presentStream(name: string): PyValue {
  const stream = standardStream(name);
  if (stream === None) throw runtimeError(`lost sys.${name}`);
  return stream;
}

export function input(prompt: PyValue | undefined): PyValue {
  const stdin = presentStream('stdin');
  const stdout = presentStream('stdout');
  const stderr = presentStream('stderr');
  // These calls may replace the streams in `sys`.
  keepingAlive([stdin, stdout, stderr], () => {
    attempt(() => callMethod(stderr, 'flush'), ExceptionType);
    if (prompt !== undefined) writeTo(stdout, prompt);
    attempt(() => callMethod(stdout, 'flush'), ExceptionType);
  });
  const line = isPlainTextStream(stdin, 'readline') ? stdin.reading().readLine(-1) : callMethod(stdin, 'readline');
  const contents = line instanceof PyBytes ? line.bytes : asText(line);
  if (contents === undefined) throw typeError('object.readline() returned non-string');
  if (contents.length === 0) throw errorOf(EOFErrorType, 'EOF when reading a line');
  if (typeof contents !== 'string') return contents.at(-1) === 10 ? new PyBytes(contents.slice(0, -1)) : line;
  return contents.endsWith('\n') ? makeStr(contents.slice(0, -1)) : line;
}

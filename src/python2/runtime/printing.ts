// The `print` statement, and the flag `softspace` by which a file remembers that a space is due.
import {
  asInt,
  asText,
  attempt,
  call,
  callMethod,
  ExceptionType,
  findAttribute,
  getAttribute,
  None,
  runtimeError,
  setAttribute,
  state,
  type PyValue,
} from '../../objects/index.ts';
import { toStr } from '../types/codecs.ts';
import { fileType, PyFile } from '../types/file.ts';
import { PyUnicode, unicodeType } from '../types/layouts.ts';

export function standardStream(name: string): PyValue {
  const stream = state.interpreter.sys.get(name);
  if (stream === undefined) throw runtimeError(`lost sys.${name}`);
  return stream;
}

/** Sets a file's `softspace`, and gives what it was. An object that has no room for one does without. */
export function swapSoftspace(file: PyValue, flag: number): boolean {
  if (file instanceof PyFile) {
    const old = file.softspace;
    file.softspace = flag;
    return old !== 0;
  }
  const old = attempt(() => findAttribute(file, 'softspace'), ExceptionType);
  attempt(() => setAttribute(file, 'softspace', flag), ExceptionType);
  return Boolean(asInt(old));
}

/** Writes `str(value)`. A `unicode` is left for the file to encode. */
export function writeValue(file: PyValue, value: PyValue): void {
  const text = (): PyValue => (value instanceof PyUnicode && value.pyType === unicodeType ? value : toStr(value));
  if (file instanceof PyFile && file.pyType === fileType) file.write(text());
  else call(getAttribute(file, 'write'), text());
}

export const startPrint = (file: PyValue): PyValue => (file === None ? standardStream('stdout') : file);

export function printItem(file: PyValue, value: PyValue): PyValue {
  if (swapSoftspace(file, 0)) writeValue(file, ' ');
  writeValue(file, value);
  if (!/[\t-\r]/.test(asText(value)?.at(-1) ?? '')) swapSoftspace(file, 1);
  return file;
}

export function endPrint(file: PyValue, endsLine: PyValue): PyValue {
  if (!endsLine) return None;
  writeValue(file, '\n');
  swapSoftspace(file, 0);
  return None;
}

/** Ends the line that a trailing comma has left open on standard output. */
export function finishLine(): void {
  const output = state.interpreter.sys.get('stdout') ?? None;
  if (swapSoftspace(output, 0)) attempt(() => writeValue(output, '\n'), ExceptionType);
}

export function flushQuietly(file: PyValue): void {
  attempt(() => callMethod(file, 'flush'), ExceptionType);
}

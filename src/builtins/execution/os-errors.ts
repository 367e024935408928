// OSError and its subclasses. Calling OSError itself picks the subclass for the error number.
import {
  asInt,
  attributeError,
  emptyTuple,
  exceptionType,
  isIndex,
  makeStr,
  makeTuple,
  None,
  OSErrorType,
  ownAttributes,
  PyTuple,
  repr,
  str,
  textOf,
  toSsize,
  typeError,
  typeOf,
  type Keywords,
  type PyBaseException,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import { newException, reduction, strOfException } from './base-exception.ts';
import { fieldOf, setField, withFields } from './exception-fields.ts';

const typesByNumber = new Map<PyValue | undefined, PyType>();

/** `numbers` are Linux's, as in the module `errno`. */
function subclass(name: string, numbers: readonly number[], base: PyType = OSErrorType): PyType {
  const type = exceptionType(name, base);
  for (const number of numbers) typesByNumber.set(number, type);
  return type;
}

export const BlockingIOErrorType = subclass('BlockingIOError', [11, 114, 115]);
export const ChildProcessErrorType = subclass('ChildProcessError', [10]);
export const ConnectionErrorType = subclass('ConnectionError', []);
export const BrokenPipeErrorType = subclass('BrokenPipeError', [32, 108], ConnectionErrorType);
subclass('ConnectionAbortedError', [103], ConnectionErrorType);
subclass('ConnectionRefusedError', [111], ConnectionErrorType);
subclass('ConnectionResetError', [104], ConnectionErrorType);
export const FileExistsErrorType = subclass('FileExistsError', [17]);
export const FileNotFoundErrorType = subclass('FileNotFoundError', [2]);
export const InterruptedErrorType = subclass('InterruptedError', [4]);
export const IsADirectoryErrorType = subclass('IsADirectoryError', [21]);
export const NotADirectoryErrorType = subclass('NotADirectoryError', [20]);
export const PermissionErrorType = subclass('PermissionError', [1, 13]);
subclass('ProcessLookupError', [3]);
export const TimeoutErrorType = subclass('TimeoutError', [110]);

const hasDetails = (args: readonly PyValue[]): boolean => args.length >= 2 && args.length <= 5;

function isNumber(value: PyValue): boolean {
  const { __int__, __float__ } = typeOf(value).slots;
  return isIndex(value) || __int__ !== undefined || __float__ !== undefined;
}

function fill(error: PyBaseException, args: readonly PyValue[], keywords: Keywords): PyBaseException {
  if (keywords !== undefined) throw typeError(`${error.pyType.displayName}() takes no keyword arguments`);
  error.args = makeTuple(args);
  if (!hasDetails(args)) return error;
  const [errno, message, filename = None, , filename2 = None] = args;
  setField(error, 'errno', errno);
  setField(error, 'strerror', message);
  if (filename === None) return error;
  if (error.pyType === BlockingIOErrorType && isNumber(filename)) {
    setWritten(error, filename);
    return error;
  }
  setField(error, 'filename', filename);
  if (filename2 !== None) setField(error, 'filename2', filename2);
  error.args = new PyTuple(args.slice(0, 2));
  return error;
}

function setWritten(error: PyBaseException, value: PyValue | undefined): void {
  if (value === undefined && error.fields?.characters_written === undefined) throw attributeError('characters_written');
  const count = value === undefined ? -1 : toSsize(value);
  setField(error, 'characters_written', count === -1 ? undefined : count);
}

/** A subclass with only an `__init__` of its own may take other arguments, so `__new__` must not read them. */
function isFilledByInit({ slots }: PyType): boolean {
  return slots.__init__ !== OSErrorType.slots.__init__ && slots.__new__ === OSErrorType.slots.__new__;
}

withFields(OSErrorType, 'errno', 'strerror', 'filename', 'filename2')
  .slot('__new__', (type, args, keywords) => {
    if (isFilledByInit(type)) return newException(type, emptyTuple.items);
    const specific = type === OSErrorType && hasDetails(args) ? typesByNumber.get(asInt(args[0])) : undefined;
    return fill(newException(specific ?? type, args), args, keywords);
  })
  .slot('__init__', (error, args, keywords) => {
    if (isFilledByInit(error.pyType)) fill(error, args, keywords);
  })
  .slot('__str__', (error) => {
    const { errno, strerror, filename, filename2 } = error.fields ?? {};
    if (filename === undefined && (errno === undefined || strerror === undefined)) return strOfException(error);
    const text = `[Errno ${textOf(str(errno ?? None))}] ${textOf(str(strerror ?? None))}`;
    if (filename === undefined) return makeStr(text);
    return makeStr(`${text}: ${repr(filename)}${filename2 === undefined ? '' : ` -> ${repr(filename2)}`}`);
  })
  .method('__reduce__()', 'Say how to pickle the exception.', (error) => {
    const args = error.args.items.slice();
    if (args.length === 2 && error.fields?.filename !== undefined) {
      args.push(fieldOf(error, 'filename'));
      if (error.fields.filename2 !== undefined) args.push(None, error.fields.filename2);
    }
    return reduction(error, makeTuple(args), ownAttributes(error));
  })
  .getter(
    'characters_written',
    (error) => {
      const count = error.fields?.characters_written;
      if (count === undefined) throw attributeError('characters_written');
      return count;
    },
    setWritten,
  );

// The exception classes that add a few members to BaseException, and the description of every class.
import {
  AttributeErrorType,
  asInt,
  asStr,
  asText,
  closestName,
  exceptionType,
  exceptionTypes,
  extendType,
  ImportErrorType,
  KeyErrorType,
  makeStr,
  makeTuple,
  NameErrorType,
  None,
  ownAttributes,
  plural,
  positionalOf,
  type PyTuple,
  reprObject,
  RuntimeErrorType,
  StopIterationType,
  str,
  strObject,
  SyntaxErrorType,
  SystemExitType,
  textOf,
  toArray,
  typeError,
  typeOf,
  intType,
  type Keywords,
  type PyBaseException,
  type PyDict,
  type PyValue,
} from '../../objects/index.ts';
import { initException, reduction, strOfException } from './base-exception.ts';
import { fieldOf, setField, withFields } from './exception-fields.ts';
import './exception-groups.ts';
import './os-errors.ts';
import './unicode-errors.ts';

exceptionType('PythonFinalizationError', RuntimeErrorType);
exceptionType('_IncompleteInputError', SyntaxErrorType);

/** An `__init__` that takes the members in `names` by keyword. */
function initWithKeywords(
  owner: string,
  names: readonly string[],
): (error: PyBaseException, args: readonly PyValue[], keywords: Keywords) => void {
  return (error, args, keywords) => {
    const positional = positionalOf(args, keywords);
    initException(error, positional);
    if (keywords !== undefined && keywords.length > names.length)
      throw typeError(
        `${owner}() takes at most ${names.length} keyword argument${plural(names.length)} (${keywords.length} given)`,
      );
    const unknown = keywords?.find((keyword) => !names.includes(keyword));
    if (unknown !== undefined) {
      const close = closestName(unknown, names);
      throw typeError(
        `${owner}() got an unexpected keyword argument '${unknown}'${close ? `. Did you mean '${close}'?` : ''}`,
      );
    }
    if (error.fields !== undefined) for (const name of names) error.fields[name] = undefined;
    keywords?.forEach((keyword, i) => setField(error, keyword, args[positional.length + i]));
  };
}

/** The instance's attributes, and those of the members in `names` that are set. */
function stateWith(error: PyBaseException, names: readonly string[]): PyDict {
  const state = ownAttributes(error).copy();
  for (const name of names) if (error.fields?.[name] !== undefined) state.set(name, error.fields[name]);
  return state;
}

withFields(StopIterationType, 'value').slot('__init__', (error, args, keywords) => {
  initException(error, args, keywords);
  setField(error, 'value', args[0]);
});

withFields(SystemExitType, 'code').slot('__init__', (error, args, keywords) => {
  initException(error, args, keywords);
  if (args.length > 0) setField(error, 'code', args.length === 1 ? args[0] : error.args);
});

extendType<PyBaseException>(KeyErrorType).slot('__str__', (error) =>
  error.args.items.length === 1 ? reprObject(error.args.items[0]!) : strOfException(error),
);

withFields(NameErrorType, 'name').slot('__init__', initWithKeywords('NameError', ['name']));

/** `obj` is left out, since it often cannot be pickled. */
function attributeErrorState(error: PyBaseException): PyDict {
  const state = stateWith(error, ['name']);
  state.set('args', error.args);
  return state;
}

withFields(AttributeErrorType, 'name', 'obj')
  .slot('__init__', initWithKeywords('AttributeError', ['name', 'obj']))
  .method('__getstate__()', 'Give the state to pickle.', attributeErrorState)
  .method('__reduce__()', 'Say how to pickle the exception.', (error) =>
    reduction(error, error.args, attributeErrorState(error)),
  );

const IMPORT_FIELDS = ['name', 'path', 'name_from'];
const initImportError = initWithKeywords('ImportError', IMPORT_FIELDS);

withFields(ImportErrorType, 'msg', ...IMPORT_FIELDS)
  .slot('__init__', (error, args, keywords) => {
    initImportError(error, args, keywords);
    const { items } = error.args;
    setField(error, 'msg', items.length === 1 ? items[0] : undefined);
  })
  .slot('__str__', (error) => {
    const message = fieldOf(error, 'msg');
    return asStr(message) === message ? message : strOfException(error);
  })
  .method('__reduce__()', 'Say how to pickle the exception.', (error) =>
    reduction(error, error.args, stateWith(error, IMPORT_FIELDS)),
  );

const LOCATION_FIELDS = ['filename', 'lineno', 'offset', 'text', 'end_lineno', 'end_offset', '_metadata'];

function setLocation(error: PyBaseException, { items }: PyTuple): void {
  if (items.length < 4) throw typeError(`function takes at least 4 arguments (${items.length} given)`);
  if (items.length > LOCATION_FIELDS.length)
    throw typeError(`function takes at most 7 arguments (${items.length} given)`);
  LOCATION_FIELDS.forEach((name, i) => setField(error, name, items[i]));
  if (items.length === 5) throw typeError('end_offset must be provided when end_lineno is provided');
}

withFields(SyntaxErrorType, 'msg', 'print_file_and_line', ...LOCATION_FIELDS)
  .slot('__init__', (error, args, keywords) => {
    initException(error, args, keywords);
    if (args.length > 0) setField(error, 'msg', args[0]);
    if (args.length === 2) setLocation(error, makeTuple(toArray(args[1]!)));
  })
  .slot('__str__', (error) => {
    const path = asText(fieldOf(error, 'filename'));
    const line = fieldOf(error, 'lineno');
    const place = path === undefined ? [] : [path.slice(path.lastIndexOf('/') + 1)];
    if (typeOf(line) === intType) place.push(`line ${asInt(line)}`);
    const message = error.fields?.msg ?? None;
    return place.length === 0 ? strObject(message) : makeStr(`${textOf(str(message))} (${place.join(', ')})`);
  });

const DESCRIPTIONS: Record<string, string> = {
  ArithmeticError: 'The base of the errors in arithmetic.',
  AssertionError: 'An assert statement failed.',
  AttributeError: 'An attribute is missing or cannot be set.',
  BaseException: 'The base of every exception.',
  BaseExceptionGroup: 'Several exceptions, raised together.',
  BlockingIOError: 'The operation would have to wait.',
  BrokenPipeError: 'Nothing is reading from the other end.',
  BufferError: 'A buffer cannot be used in that way.',
  BytesWarning: 'The base of warnings about mixing bytes and text.',
  ChildProcessError: 'An operation on a child process failed.',
  ConnectionAbortedError: 'The connection was abandoned.',
  ConnectionError: 'The base of the errors in connections.',
  ConnectionRefusedError: 'The other end refused the connection.',
  ConnectionResetError: 'The other end reset the connection.',
  DeprecationWarning: 'The base of warnings about features due for removal.',
  EOFError: 'The input ended too soon.',
  EncodingWarning: 'The base of warnings about encodings.',
  Exception: 'The base of the exceptions that do not ask to exit.',
  FileExistsError: 'The file exists already.',
  FileNotFoundError: 'There is no such file.',
  FloatingPointError: 'An operation on floats failed.',
  FutureWarning: 'The base of warnings about behaviour that will change.',
  GeneratorExit: 'Asks a generator or coroutine to close.',
  ImportError: 'A module, or a name in one, cannot be imported.',
  ImportWarning: 'The base of warnings about imports.',
  IndentationError: 'The indentation is wrong.',
  IndexError: 'An index is out of range.',
  InterruptedError: 'A signal interrupted the operation.',
  IsADirectoryError: 'The operation does not apply to a directory.',
  KeyError: 'A mapping has no such key.',
  KeyboardInterrupt: 'The user interrupted the program.',
  LookupError: 'The base of the errors about keys and indexes.',
  MemoryError: 'There is not enough memory.',
  ModuleNotFoundError: 'There is no such module.',
  NameError: 'A name is not defined.',
  NotADirectoryError: 'The operation needs a directory.',
  NotImplementedError: 'The operation has no implementation.',
  OSError: 'The base of the errors that the operating system reports.',
  OverflowError: 'A number is too large for its use.',
  PendingDeprecationWarning: 'The base of warnings about features that will be deprecated.',
  PermissionError: 'The operation is not permitted.',
  ProcessLookupError: 'There is no such process.',
  PythonFinalizationError: 'The operation is not possible while Python shuts down.',
  RecursionError: 'Calls are nested too deeply.',
  ReferenceError: 'The object behind a weak proxy is gone.',
  ResourceWarning: 'The base of warnings about resources left open.',
  RuntimeError: 'An error that fits no other class.',
  RuntimeWarning: 'The base of warnings about doubtful behaviour at run time.',
  StopAsyncIteration: 'An asynchronous iterator has no more items.',
  StopIteration: 'An iterator has no more items.',
  SyntaxError: 'The source is not valid Python.',
  SyntaxWarning: 'The base of warnings about doubtful syntax.',
  SystemError: 'The interpreter found a fault in itself.',
  SystemExit: 'Asks the interpreter to exit.',
  TabError: 'Tabs and spaces are mixed ambiguously.',
  TimeoutError: 'The time allowed ran out.',
  TypeError: 'A value has the wrong type.',
  UnboundLocalError: 'A local variable has no value yet.',
  UnicodeDecodeError: 'Bytes cannot be decoded.',
  UnicodeEncodeError: 'Text cannot be encoded.',
  UnicodeError: 'The base of the errors in encoding and decoding.',
  UnicodeTranslateError: 'Text cannot be translated.',
  UnicodeWarning: 'The base of warnings about Unicode.',
  UserWarning: "The base of a program's own warnings.",
  ValueError: 'A value has the right type but does not fit.',
  Warning: 'The base of every warning.',
  ZeroDivisionError: 'A divisor is zero.',
  _IncompleteInputError: 'The source stops before its statement ends.',
};

for (const [name, type] of exceptionTypes) {
  const description = DESCRIPTIONS[name];
  if (description === undefined) extendType(type).constant('__doc__', None);
  else extendType(type).doc(description);
}

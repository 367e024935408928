// Python 2's exception classes: their hierarchy, attributes and reprs.
import { initException, strOfException } from '../../builtins/execution/base-exception.ts';
import { fieldOf, setField, withFields } from '../../builtins/execution/exception-fields.ts';
import {
  AttributeErrorType,
  BaseExceptionType,
  emptyTuple,
  exceptionType,
  ExceptionType,
  exceptionTypes,
  extendType,
  getItem,
  ImportErrorType,
  instanceDict,
  instantiate,
  makeTuple,
  NameErrorType,
  OSErrorType,
  ownAttributes,
  PyBaseException,
  PyBytes,
  repr,
  StopIterationType,
  SyntaxErrorType,
  UnicodeDecodeErrorType,
  UnicodeEncodeErrorType,
  UnicodeTranslateErrorType,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import { dropSlots, hide, rebase, words } from './amend.ts';
import { fromModern, toModernBytes } from './bridge.ts';
import { strOrUnicode, toStr, toText } from './codecs.ts';
import { addGetSlice } from './containers.ts';
import { PyUnicode } from './layouts.ts';
import { asUnicode } from './strings.ts';

export const StandardErrorType = exceptionType('StandardError', ExceptionType);
export const EnvironmentErrorType = exceptionType('EnvironmentError', StandardErrorType);
export const IOErrorType = exceptionType('IOError', EnvironmentErrorType);

const STANDARD =
  'ArithmeticError AssertionError AttributeError BufferError EOFError ImportError LookupError MemoryError NameError ReferenceError RuntimeError SyntaxError SystemError TypeError ValueError';
const OTHERS =
  'BaseException Exception GeneratorExit KeyboardInterrupt SystemExit StopIteration StandardError EnvironmentError IOError OSError ' +
  'FloatingPointError OverflowError ZeroDivisionError IndexError KeyError UnboundLocalError NotImplementedError IndentationError TabError ' +
  'UnicodeError UnicodeDecodeError UnicodeEncodeError UnicodeTranslateError Warning BytesWarning DeprecationWarning FutureWarning ' +
  'ImportWarning PendingDeprecationWarning RuntimeWarning SyntaxWarning UnicodeWarning UserWarning';

/** The contents of the module `exceptions`. */
export const python2Exceptions: readonly PyType[] = words(`${STANDARD} ${OTHERS}`).map((name) =>
  exceptionTypes.get(name)!,
);

for (const name of words(STANDARD)) rebase(exceptionTypes.get(name)!, StandardErrorType);

function messageOf(error: PyBaseException): PyValue {
  const { items } = error.args;
  return ownAttributes(error).get('message') ?? (items.length === 1 ? items[0]! : '');
}

extendType<PyBaseException>(BaseExceptionType)
  .slot('__new__', (type) => instantiate(type, PyBaseException, emptyTuple))
  .slot('__repr__', ({ pyType, args }) => pyType.name + repr(args))
  .slot('__getitem__', ({ args }, key) => getItem(args, key))
  .method('__unicode__()', 'Give the message as unicode.', (error) => {
    const { items } = error.args;
    const isPlain = error.pyType.slots.__str__ === BaseExceptionType.slots.__str__ && items.length === 1;
    return new PyUnicode(toText(isPlain ? items[0]! : strOrUnicode(error)));
  })
  .getter('message', messageOf, (error, value) => {
    if (value === undefined) instanceDict(error).delete('message');
    else instanceDict(error).set('message', value);
  });
addGetSlice(BaseExceptionType);
hide(BaseExceptionType, '__cause__ __context__ __suppress_context__ __traceback__ add_note with_traceback');
hide(StopIterationType, 'value');
hide(SyntaxErrorType, '_metadata end_lineno end_offset');
hide(NameErrorType, 'name');
hide(AttributeErrorType, 'name obj __reduce__ __getstate__');
dropSlots(ImportErrorType, '__str__');
hide(ImportErrorType, '__reduce__ msg name name_from path');

withFields(EnvironmentErrorType, 'errno', 'strerror', 'filename')
  .slot('__init__', (error, args, keywords) => {
    initException(error, args, keywords);
    // Shared code passes up to five, as Python 3 has it.
    if (args.length < 2 || args.length > (error.pyType.isHeap ? 3 : 5)) return;
    ['errno', 'strerror', 'filename'].forEach((name, i) =>
      setField(error, name, args[i] instanceof PyBytes ? fromModern(args[i]) : args[i]),
    );
    error.args = makeTuple(args.slice(0, 2));
  })
  .slot('__str__', (error) => {
    const { errno, strerror, filename } = error.fields ?? {};
    if (filename === undefined && (errno === undefined || strerror === undefined)) return strOfException(error);
    const text = `[Errno ${toStr(fieldOf(error, 'errno'))}] ${toStr(fieldOf(error, 'strerror'))}`;
    return filename === undefined ? text : `${text}: ${repr(filename)}`;
  })
  .method('__reduce__()', 'Say how to pickle the exception.', ({ pyType, args, fields }) =>
    makeTuple([pyType, fields?.filename === undefined ? args : makeTuple([...args.items, fields.filename])]),
  );
dropSlots(OSErrorType, '__new__ __init__ __str__');
hide(OSErrorType, '__reduce__ errno strerror filename filename2 characters_written');
rebase(OSErrorType, EnvironmentErrorType);

// The codecs keep `object` in Python 3's form, so it is converted on the way in and out.
const initDecodeError = UnicodeDecodeErrorType.slots.__init__!;
extendType<PyBaseException>(UnicodeDecodeErrorType).slot('__init__', (error, args, keywords) => {
  initDecodeError(
    error,
    args.map((arg, i) => (i === 1 ? toModernBytes(arg) : arg)),
    keywords,
  );
  error.args = makeTuple(args.map(fromModern));
});
for (const type of [UnicodeDecodeErrorType, UnicodeEncodeErrorType, UnicodeTranslateErrorType]) {
  const isDecoding = type === UnicodeDecodeErrorType;
  const describe = type.slots.__str__!;
  extendType<PyBaseException>(type)
    .slot('__str__', (error) => toStr(describe(error)).replace(" character '", " character u'"))
    .member(
      'object',
      (error) => (isDecoding ? fromModern : asUnicode)(fieldOf(error, 'object')),
      (error, value) => setField(error, 'object', isDecoding && value !== undefined ? toModernBytes(value) : value),
    );
}

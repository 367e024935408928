// The hooks of `sys` that show values and exceptions.
import { makeStructSequence, structSequenceType } from '../../builtins/classes/struct-sequence.ts';
import {
  attempt,
  BaseExceptionType,
  call,
  callMethod,
  callWithDict,
  ExceptionType,
  getAttribute,
  importModule,
  makeStr,
  None,
  PyBaseException,
  PyTraceback,
  repr,
  runtimeError,
  state,
  str,
  textOf,
  typeError,
  typeName,
  typeOf,
  type ModuleBuilder,
  type PyValue,
} from '../../objects/index.ts';
import { writeToStandardError } from './streams.ts';

export function recordLastException(error: PyBaseException): void {
  const last = { exc: error, type: error.pyType, value: error, traceback: error.traceback ?? None };
  for (const [name, value] of Object.entries(last)) state.interpreter.sys.set(`last_${name}`, value);
}

/** A traceback with no source lines, for when the `traceback` module cannot help. */
export function plainTraceback(error: PyBaseException): string {
  let text = error.traceback === undefined ? '' : 'Traceback (most recent call last):\n';
  for (let entry = error.traceback; entry !== undefined; entry = entry.next) {
    const { code } = entry.frame;
    text += `  File "${code.filename}", line ${entry.line ?? code.lineAt(entry.site)}, in ${code.description.name}\n`;
  }
  const message = attempt(() => textOf(str(error)), BaseExceptionType) ?? '<exception str() failed>';
  return `${text}${error.pyType.fullName}${message === '' ? '' : ': '}${message}\n`;
}

function printException(error: PyValue): void {
  if (!(error instanceof PyBaseException))
    return writeToStandardError(
      `TypeError: print_exception(): Exception expected for value, ${typeName(error)} found\n`,
    );
  attempt(() => callMethod(state.interpreter.sys.get('stdout') ?? None, 'flush'), ExceptionType);
  const print = (): PyValue => callMethod(importModule('traceback'), '_print_exception_bltin', error);
  if (attempt(print, ExceptionType) === undefined) writeToStandardError(plainTraceback(error));
}

const unraisableType = structSequenceType(
  'UnraisableHookArgs',
  ['exc_type', 'exc_value', 'exc_traceback', 'err_msg', 'object'],
  5,
);

function printUnraisable(details: PyValue): PyValue {
  if (typeOf(details) !== unraisableType)
    throw typeError('sys.unraisablehook argument type must be UnraisableHookArgs');
  const [error, message, object] = ['exc_value', 'err_msg', 'object'].map((name) => getAttribute(details, name)) as [
    PyValue,
    PyValue,
    PyValue,
  ];
  const subject =
    object === None ? '' : ` ${attempt(() => repr(object), BaseExceptionType) ?? '<object repr() failed>'}`;
  if (message !== None || object !== None)
    writeToStandardError(`${message === None ? 'Exception ignored in' : textOf(str(message))}:${subject}\n`);
  if (!(error instanceof PyBaseException)) return None;
  const print = (): PyValue => callMethod(importModule('glasspy._tracebacks'), 'print_unraisable', error);
  if (attempt(print, ExceptionType) === undefined) writeToStandardError(plainTraceback(error));
  return None;
}

export function reportUnraisable(
  error: PyBaseException,
  message: string | undefined,
  object: PyValue | undefined,
): void {
  const describe = (shown: PyBaseException, text: string | undefined, subject: PyValue | undefined): PyValue =>
    makeStructSequence(unraisableType, [
      shown.pyType,
      shown,
      shown.traceback ?? None,
      text === undefined ? None : makeStr(text),
      subject ?? None,
    ]);
  const hook = state.interpreter.sys.get('unraisablehook') ?? None;
  const details = describe(error, message, object);
  attempt(
    () => (hook === None ? printUnraisable(details) : call(hook, details)),
    BaseExceptionType,
    (second) =>
      attempt(
        () => printUnraisable(describe(second, 'Exception ignored in sys.unraisablehook', hook)),
        BaseExceptionType,
      ),
  );
}

function display(value: PyValue): PyValue {
  if (value === None) return None;
  const { sys, builtins } = state.interpreter;
  const output = sys.get('stdout') ?? None;
  if (output === None) throw runtimeError('lost sys.stdout');
  builtins.set('_', None);
  callMethod(output, 'write', makeStr(`${repr(value)}\n`));
  builtins.set('_', value);
  return None;
}

export function addHooks(module: ModuleBuilder): void {
  module
    .function('displayhook(object, /)', 'Print a value, and keep it in builtins._.', display)
    .function(
      'excepthook(exctype, value, traceback, /)',
      'Print an exception and its traceback to sys.stderr.',
      (_type, error, traceback) => {
        if (error instanceof PyBaseException && traceback instanceof PyTraceback) error.traceback ??= traceback;
        printException(error);
        return None;
      },
    )
    .function('unraisablehook(unraisable, /)', 'Print an exception that could not be raised.', printUnraisable)
    .function('breakpointhook(*args, **kwargs)', 'Enter the debugger that PYTHONBREAKPOINT names.', (args, named) => {
      const hook = callMethod(importModule('glasspy._tracebacks'), 'find_debugger');
      return hook === None ? None : callWithDict(hook, args, named);
    });
  for (const name of ['displayhook', 'excepthook', 'unraisablehook', 'breakpointhook'])
    module.value(`__${name}__`, module.module.dict.get(name)!);
}

// The life of a Python 2 interpreter. Loading this file turns the bundle's copy of the core into the dialect.
import './types/index.ts';
import './runtime/index.ts';
import { finalizeAtExit } from '../builtins/execution/finalizers.ts';
import { addBuiltins as addModernBuiltins } from '../builtins/index.ts';
import { digitLimit } from '../builtins/numbers/int-convert.ts';
import type { Host } from '../host/host.ts';
import type { CodeCache } from '../interpreter/code-cache.ts';
import { createInterpreter, readResource } from '../interpreter/lifecycle.ts';
import { addSiteNames } from '../interpreter/site.ts';
import { flushAllFiles } from '../modules/_io/index.ts';
import modernSys from '../modules/sys/index.ts';
import type { Settings } from '../modules/sys/settings.ts';
import {
  asInt,
  attempt,
  BaseExceptionType,
  call,
  callMethod,
  caught,
  getAttribute,
  ModuleBuilder,
  nativeModule,
  None,
  OSErrorType,
  PyModule,
  state,
  SystemExitType,
  typeOf,
  type Interpreter,
  type PyBaseException,
  type PyValue,
  type Services,
} from '../objects/index.ts';
import { addBuiltins } from './builtins/index.ts';
import { importModule, libraryBuiltins, newModule } from './importing.ts';
import { withoutSpecification } from './modules/index.ts';
import { adaptSys } from './modules/sys.ts';
import { valueOf } from './runtime/handling.ts';
import { finishLine, flushQuietly, writeValue } from './runtime/printing.ts';
import { nameOfClass } from './tracebacks.ts';
import { toRepr, toStr } from './types/codecs.ts';
import { reword } from './types/wording.ts';

function writeToStandardError(text: () => string): void {
  attempt(() => writeValue(state.interpreter.sys.get('stderr') ?? None, text()), BaseExceptionType);
}

const services: Services = {
  importModule,
  readResource,
  warn(category, message, stackLevel) {
    // Shared code takes a `long` or a `unicode` for an instance of a subclass.
    if (!message.includes('strict subclass'))
      callMethod(importModule('warnings'), 'warn', message, category, stackLevel);
  },
  reportUnraisable(error, _message, object) {
    const value = valueOf(reword(error));
    writeToStandardError(
      () => `Exception ${nameOfClass(typeOf(value))}: ${toRepr(value)} in ${toRepr(object ?? None)} ignored\n`,
    );
  },
};

/** Makes an interpreter, and makes it the current one. */
export function startPython2(host: Host, chosen: Settings, cache: CodeCache | undefined): Interpreter {
  const interpreter = createInterpreter(host, services, chosen, cache);
  const { modules } = interpreter;
  const { intact, adapted } = libraryBuiltins();
  digitLimit().digits = 0;
  const modern = new ModuleBuilder('builtins', new PyModule(intact)).value('__debug__', chosen.optimize === 0);
  addModernBuiltins(modern);
  addSiteNames(modern);
  // These types were entered under the names that they have in Python 2.
  for (const name of ['imap', 'ifilter', 'izip', 'xrange']) intact.set(name.slice(1), intact.get(name)!);
  const builtins = nativeModule('builtins', 'The names that every module can use without importing them.', (module) =>
    addBuiltins(module, intact),
  ).create(interpreter.builtins);
  modules.set('__builtin__', withoutSpecification(builtins, '__builtin__'));
  adapted.copyFrom(builtins.dict);
  for (const name of ['FileNotFoundError', 'NotADirectoryError']) adapted.set(name, OSErrorType);
  const sys = modernSys.create(interpreter.sys);
  adaptSys(new ModuleBuilder('sys', sys));
  modules.set('sys', sys);
  interpreter.main = newModule('__main__');
  interpreter.main.dict.set('__builtins__', builtins);
  modules.set('__main__', interpreter.main);
  return interpreter;
}

/** The class, value and traceback of an exception that no Python frame has caught. */
export function detailsOf(error: PyBaseException): [PyValue, PyValue, PyValue] {
  const value = valueOf(reword(error));
  return [typeOf(value), value, error.traceback ?? None];
}

function exitStatus(exit: PyBaseException): number {
  const code = getAttribute(exit, 'code');
  const number = code === None ? 0 : asInt(code);
  if (number !== undefined) return Number(BigInt.asUintN(8, BigInt(number)));
  finishLine();
  writeToStandardError(() => `${toStr(code)}\n`);
  return 1;
}

function report(error: PyBaseException): number {
  const { sys } = state.interpreter;
  const show = (hook: string, shown: PyBaseException): void => void call(sys.get(hook) ?? None, ...detailsOf(shown));
  detailsOf(error).forEach((detail, i) => sys.set(`last_${['type', 'value', 'traceback'][i]}`, detail));
  const failure = attempt(
    () => show('excepthook', error),
    BaseExceptionType,
    (second) => second,
  );
  if (failure === undefined) return 1;
  if (failure.pyType.isSubtypeOf(SystemExitType)) return exitStatus(failure);
  for (const [heading, shown] of [
    ['Error in sys.excepthook', failure],
    ['\nOriginal exception was', error],
  ] as const) {
    writeToStandardError(() => `${heading}:\n`);
    attempt(() => show('__excepthook__', shown), BaseExceptionType);
  }
  return 1;
}

/** Runs a whole program and gives its exit status. With `showsExit`, SystemExit is an error like any other. */
export function runReporting(
  program: () => unknown,
  showsExit: boolean,
  afterReport?: (error: PyBaseException) => void,
): number {
  const { depth } = state;
  try {
    program();
    finishLine();
    return 0;
  } catch (thrown) {
    const error = caught(thrown, depth);
    if (!showsExit && error.pyType.isSubtypeOf(SystemExitType)) return exitStatus(error);
    const status = report(error);
    afterReport?.(error);
    return status;
  }
}

/** Runs what a program left for its end. */
export function finalize(): void {
  const { sys } = state.interpreter;
  const exitFunction = sys.delete('exitfunc');
  if (exitFunction !== undefined) runReporting(() => call(exitFunction), false);
  state.interpreter.isFinalizing = true;
  attempt(finalizeAtExit, BaseExceptionType);
  finishLine();
  for (const name of ['stdout', 'stderr']) flushQuietly(sys.get(name) ?? None);
  attempt(flushAllFiles, BaseExceptionType);
}

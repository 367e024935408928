// Starting and ending an interpreter.
import { finalizeAtExit } from '../builtins/execution/finalizers.ts';
import { addBuiltins } from '../builtins/index.ts';
import type { Host } from '../host/host.ts';
import { findStatus, readFile } from '../host/whole-files.ts';
import { addInputOutput, flushAllFiles } from '../modules/_io/index.ts';
import { callerPlace, warnAt } from '../modules/_warnings/issue.ts';
import { handleSignals, hasSignals } from '../modules/_signal/handlers.ts';
import { runExitFunctions } from '../modules/atexit.ts';
import { reportUnraisable } from '../modules/sys/hooks.ts';
import sysModule from '../modules/sys/index.ts';
import { configure, settings, type Settings } from '../modules/sys/settings.ts';
import {
  attempt,
  BaseExceptionType,
  callMethod,
  findAttribute,
  Interpreter,
  makeModule,
  makeStr,
  nativeModule,
  None,
  state,
  emptyFramePool,
  type PyDict,
  type Services,
} from '../objects/index.ts';
import { compilerState, type CodeCache } from './code-cache.ts';
import { addEvaluation } from './evaluation.ts';
import { addImport, importModule } from './importing/index.ts';
import { addSiteNames } from './site.ts';

/** CPython's exit status when what was printed could not be written. */
const FLUSH_FAILED = 120;

const builtinsModule = nativeModule(
  'builtins',
  'The names that every module can use without importing them.',
  (module) => {
    for (const add of [addBuiltins, addEvaluation, addImport, addInputOutput, addSiteNames]) add(module);
    module.value('__debug__', settings().optimize === 0);
  },
);

export function readResource(name: string): Uint8Array | undefined {
  const { host } = state.interpreter;
  const path = `${settings().home}/resources/${name}`;
  return findStatus(host, path) && readFile(host, path);
}

const services: Services = {
  importModule,
  reportUnraisable,
  warn: (category, message, stackLevel) => warnAt(makeStr(message), category, callerPlace(stackLevel)),
  readResource,
};

/** Makes an interpreter that has no modules yet, and makes it the current one. */
export function createInterpreter(
  host: Host,
  provided: Services,
  chosen: Settings,
  cache: CodeCache | undefined,
): Interpreter {
  const interpreter = (state.interpreter = new Interpreter(host, provided));
  interpreter.baseDepth = state.depth;
  state.depthLimit = 0;
  interpreter.pollers.push({ run: handleSignals, isDue: hasSignals });
  emptyFramePool();
  configure(chosen);
  compilerState().cache = cache;
  return interpreter;
}

/** Makes an interpreter, and makes it the current one. */
export function startInterpreter(host: Host, chosen: Settings, cache: CodeCache | undefined): Interpreter {
  const interpreter = createInterpreter(host, services, chosen, cache);
  const { modules } = interpreter;
  const builtins = builtinsModule.create(interpreter.builtins);
  modules.set('sys', sysModule.create(interpreter.sys));
  modules.set('builtins', builtins);
  const main = makeModule('__main__');
  main.dict.set('__builtins__', builtins);
  modules.set('__main__', main);
  interpreter.main = main;
  return interpreter;
}

export function mainNamespace(): PyDict {
  return state.interpreter.main!.dict;
}

function flushStream(name: string): boolean {
  const stream = state.interpreter.sys.get(name) ?? None;
  const flush = (): boolean =>
    stream === None || findAttribute(stream, 'closed') === true || callMethod(stream, 'flush') !== undefined;
  return attempt(flush, BaseExceptionType, (error) => {
    if (name === 'stdout') reportUnraisable(error, 'Exception ignored while flushing sys.stdout', undefined);
    return false;
  });
}

/** Runs what a program left for its end, and gives the final exit status. */
export function finalize(status: number): number {
  const quietly = (step: () => unknown): unknown =>
    attempt(step, BaseExceptionType, (error) => reportUnraisable(error, undefined, undefined));
  const threading = state.interpreter.modules.get('threading') ?? None;
  if (findAttribute(threading, '_shutdown') !== undefined) quietly(() => callMethod(threading, '_shutdown'));
  quietly(runExitFunctions);
  state.interpreter.isFinalizing = true;
  quietly(finalizeAtExit);
  const isFlushed = [flushStream('stdout'), flushStream('stderr')].every(Boolean);
  attempt(flushAllFiles, BaseExceptionType);
  return isFlushed ? status : FLUSH_FAILED;
}

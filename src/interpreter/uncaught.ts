// What becomes of an exception that nothing catches.
import { recordLastException } from '../modules/sys/hooks.ts';
import { writeToStandardError } from '../modules/sys/streams.ts';
import {
  asInt,
  BaseExceptionType,
  attempt,
  call,
  caught,
  getAttribute,
  KeyboardInterruptType,
  None,
  state,
  str,
  SystemExitType,
  textOf,
  type PyBaseException,
} from '../objects/index.ts';

const DIED_OF_SIGINT = -2;

function exitStatus(exit: PyBaseException): number {
  const code = getAttribute(exit, 'code');
  const number = code === None ? 0 : asInt(code);
  if (number !== undefined) return Number(BigInt.asUintN(8, BigInt(number)));
  attempt(() => writeToStandardError(`${textOf(str(code))}\n`), BaseExceptionType);
  return 1;
}

function report(error: PyBaseException): number {
  const { sys } = state.interpreter;
  const show = (hook: string, shown: PyBaseException): unknown =>
    call(sys.get(hook) ?? None, shown.pyType, shown, shown.traceback ?? None);
  recordLastException(error);
  const failure = attempt(
    () => void show('excepthook', error),
    BaseExceptionType,
    (second) => second,
  );
  if (failure?.pyType.isSubtypeOf(SystemExitType)) return exitStatus(failure);
  if (failure !== undefined) {
    attempt(() => {
      writeToStandardError('Error in sys.excepthook:\n');
      show('__excepthook__', failure);
      writeToStandardError('\nOriginal exception was:\n');
      show('__excepthook__', error);
    }, BaseExceptionType);
  }
  return error.pyType === KeyboardInterruptType ? DIED_OF_SIGINT : 1;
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
    return 0;
  } catch (thrown) {
    const error = caught(thrown, depth);
    if (!showsExit && error.pyType.isSubtypeOf(SystemExitType)) return exitStatus(error);
    const status = report(error);
    afterReport?.(error);
    return status;
  }
}

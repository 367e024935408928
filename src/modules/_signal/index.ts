// The module _signal.
import { PySet } from '../../builtins/containers/set.ts';
import {
  asInt,
  isCallable,
  makeFloat,
  makeTuple,
  nativeModule,
  None,
  state,
  typeError,
  valueError,
  type PyValue,
} from '../../objects/index.ts';
import { lacking, osError } from '../posix/errors.ts';
import { raiseSignal, SIG_DFL, SIG_IGN, SIGNAL_COUNT, signals } from './handlers.ts';

/** Linux's signals, from 1 up. */
const SIGNALS = {
  HUP: 'Hangup',
  INT: 'Interrupt',
  QUIT: 'Quit',
  ILL: 'Illegal instruction',
  TRAP: 'Trace/breakpoint trap',
  ABRT: 'Aborted',
  BUS: 'Bus error',
  FPE: 'Floating point exception',
  KILL: 'Killed',
  USR1: 'User defined signal 1',
  SEGV: 'Segmentation fault',
  USR2: 'User defined signal 2',
  PIPE: 'Broken pipe',
  ALRM: 'Alarm clock',
  TERM: 'Terminated',
  STKFLT: 'Stack fault',
  CHLD: 'Child exited',
  CONT: 'Continued',
  STOP: 'Stopped (signal)',
  TSTP: 'Stopped',
  TTIN: 'Stopped (tty input)',
  TTOU: 'Stopped (tty output)',
  URG: 'Urgent I/O condition',
  XCPU: 'CPU time limit exceeded',
  XFSZ: 'File size limit exceeded',
  VTALRM: 'Virtual timer expired',
  PROF: 'Profiling timer expired',
  WINCH: 'Window changed',
  IO: 'I/O possible',
  PWR: 'Power failure',
  SYS: 'Bad system call',
};
const UNCATCHABLE = [9, 19];

function checked(signal: number): number {
  if (signal < 1 || signal >= SIGNAL_COUNT) throw valueError('signal number out of range');
  return signal;
}

const handlerOf = (signal: number): PyValue => signals().handlers.get(checked(signal)) ?? SIG_DFL;

function setHandler(signal: number, handler: PyValue): PyValue {
  const previous = handlerOf(signal);
  const action = asInt(handler);
  if (action !== SIG_DFL && action !== SIG_IGN && !isCallable(handler))
    throw typeError('signal handler must be signal.SIG_IGN, signal.SIG_DFL, or a callable object');
  if (UNCATCHABLE.includes(signal)) throw osError('EINVAL');
  signals().handlers.set(signal, action ?? handler);
  return previous;
}

/** The seconds until the alarm, and between its repeats. */
function readAlarm(): [number, number] {
  const { due, interval } = signals().alarm;
  return [due === Infinity ? 0 : Math.max(0.001, due - state.interpreter.host.monotonic()) / 1000, interval / 1000];
}

function setAlarm(seconds: number, interval: number): [number, number] {
  if (!(seconds >= 0 && interval >= 0)) throw osError('EINVAL');
  const previous = readAlarm();
  signals().alarm = {
    due: seconds > 0 ? state.interpreter.host.monotonic() + seconds * 1000 : Infinity,
    interval: interval * 1000,
  };
  return previous;
}

function timerResult(which: number, use: () => number[]): PyValue {
  if (which !== 0) throw lacking('timers other than ITIMER_REAL');
  return makeTuple(use().map(makeFloat));
}

export default nativeModule('_signal', 'Handlers for Ctrl-C, alarms and signals that the program raises.', (module) => {
  Object.keys(SIGNALS).forEach((name, i) => module.value(`SIG${name}`, i + 1));
  module
    .values({
      SIG_DFL,
      SIG_IGN,
      NSIG: SIGNAL_COUNT,
      ITIMER_REAL: 0,
      default_int_handler: signals().defaultInterruptHandler,
    })
    .function(
      'signal(signalnum: int, handler, /)',
      'Set the handler of a signal, and give the previous one.',
      setHandler,
    )
    .function('getsignal(signalnum: int, /)', 'The handler of a signal.', handlerOf)
    .function(
      'strsignal(signalnum: int, /)',
      'The description of a signal, or None.',
      (signal) => Object.values(SIGNALS)[checked(signal) - 1] ?? None,
    )
    .function('valid_signals()', 'The set of signal numbers.', () => {
      const numbers = new PySet();
      Object.keys(SIGNALS).forEach((_, i) => numbers.add(i + 1));
      return numbers;
    })
    .function('raise_signal(signalnum: int, /)', 'Send a signal to this program.', (signal) => {
      raiseSignal(signal);
      return None;
    })
    .function('alarm(seconds: int, /)', 'Arrange for SIGALRM after some seconds.', (seconds) =>
      Math.ceil(setAlarm(seconds, 0)[0]),
    )
    .function(
      'setitimer(which: int, seconds: float, interval: float = 0.0, /)',
      'Arrange for SIGALRM after a time, and then at intervals.',
      (which, seconds, interval) => timerResult(which, () => setAlarm(seconds, interval)),
    )
    .function('getitimer(which: int, /)', 'The time left on the timer, and its interval.', (which) =>
      timerResult(which, readAlarm),
    )
    .function(
      'set_wakeup_fd(fd: int, /, *, warn_on_full_buffer: truth = True)',
      'Only -1, for no descriptor, is available.',
      (descriptor) => {
        if (descriptor !== -1) throw lacking('wake-up descriptors');
        return -1;
      },
    );
});

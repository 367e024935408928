// Running the handlers of signals. They come from the host, as Ctrl-C does, from the timer, or from the program itself.
import {
  Abort,
  builtinFunction,
  call,
  frameAt,
  interpreterLocal,
  KeyboardInterruptType,
  None,
  poll,
  raised,
  state,
  type PyValue,
} from '../../objects/index.ts';
import { osError } from '../posix/errors.ts';
import { ImmediateExit } from '../posix/exit.ts';

export const [SIG_DFL, SIG_IGN, SIGINT, SIGPIPE, SIGALRM, SIGNAL_COUNT] = [0, 1, 2, 13, 14, 65];
/** The signals that do not end a process by default. */
const HARMLESS = new Set([17, 18, 19, 20, 21, 22, 23, 28]);
/** Limits are looked at this often during a wait. */
const LONGEST_NAP_MS = 50;

class Signals {
  /** A signal that has come from the host, and has yet to be handled. */
  taken = 0;
  readonly defaultInterruptHandler = builtinFunction(
    'default_int_handler(signalnum: int, frame, /)',
    'Raise KeyboardInterrupt.',
    () => {
      throw raised(KeyboardInterruptType);
    },
  );
  readonly handlers = new Map<number, PyValue>([
    [SIGINT, this.defaultInterruptHandler],
    [SIGPIPE, SIG_IGN],
  ]);
  /** When SIGALRM is due on the monotonic clock, and how often it repeats, in milliseconds. */
  alarm = { due: Infinity, interval: 0 };
}

export const signals = interpreterLocal(() => new Signals());

export function raiseSignal(signal: number): void {
  if (signal < 0 || signal >= SIGNAL_COUNT) throw osError('EINVAL');
  const handler = signals().handlers.get(signal) ?? SIG_DFL;
  if (signal === 0 || handler === SIG_IGN) return;
  if (handler !== SIG_DFL) call(handler, signal, frameAt() ?? None);
  else if (!HARMLESS.has(signal)) throw new Abort(new ImmediateExit(128 + signal));
}

export function hasSignals(): boolean {
  const { host } = state.interpreter;
  const current = signals();
  current.taken ||= host.takeSignal();
  return current.taken !== 0 || (current.alarm.due !== Infinity && host.monotonic() >= current.alarm.due);
}

/** Belongs among the pollers of every interpreter. */
export function handleSignals(): void {
  const { host } = state.interpreter;
  const signal = signals().taken || host.takeSignal();
  signals().taken = 0;
  if (signal !== 0) raiseSignal(signal);
  const { alarm } = signals();
  if (alarm.due === Infinity || host.monotonic() < alarm.due) return;
  alarm.due = alarm.interval > 0 ? host.monotonic() + alarm.interval : Infinity;
  raiseSignal(SIGALRM);
}

/** Sleeps until the time is up or `isOver`, attending to signals and limits meanwhile. */
export function waitFor(milliseconds: number, isOver: () => boolean = () => false): void {
  const { host } = state.interpreter;
  const end = host.monotonic() + milliseconds;
  for (let now = host.monotonic(); now < end && !isOver(); now = host.monotonic()) {
    host.sleep(Math.max(0, Math.min(end - now, signals().alarm.due - now, LONGEST_NAP_MS)));
    poll();
  }
}

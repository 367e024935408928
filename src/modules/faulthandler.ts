// Dumping the Python stack, now or after a while. glasspy has no fatal signals, so `enable` has nothing to watch.
import { encodeText } from '../builtins/text/codecs.ts';
import {
  Abort,
  asInt,
  callMethod,
  importModule,
  interpreterLocal,
  makeStr,
  nativeModule,
  None,
  peekFrame,
  PyBytes,
  runtimeError,
  state,
  valueError,
  type PyValue,
} from '../objects/index.ts';
import { ImmediateExit } from './posix/exit.ts';

const MAX_FRAMES = 100;

interface Watchdog {
  due: number;
  seconds: number;
  repeats: boolean;
  exits: boolean;
  descriptor: PyValue;
}

function descriptorOf(given: PyValue): PyValue {
  const file = given === None ? (state.interpreter.sys.get('stderr') ?? None) : given;
  if (file === None) throw runtimeError('sys.stderr is None');
  if (asInt(file) !== undefined) return file;
  callMethod(file, 'flush');
  return callMethod(file, 'fileno');
}

function dump(descriptor: PyValue, heading: string): PyValue {
  let text = `${heading} (most recent call first):\n`;
  for (let count = 0, frame; (frame = peekFrame(state.depth - count)) !== undefined; count++) {
    text +=
      count < MAX_FRAMES
        ? `  File "${frame.code.filename}", line ${frame.line} in ${frame.code.description.name}\n`
        : '  ...\n';
    if (count === MAX_FRAMES) break;
  }
  callMethod(
    importModule('posix'),
    'write',
    descriptor,
    new PyBytes(encodeText(makeStr(text), 'ascii', 'backslashreplace')),
  );
  return None;
}

const THREAD = 'thread 0x0000000000000001';

function isWatchdogDue(): boolean {
  const { watchdog } = handler();
  return watchdog !== undefined && state.interpreter.host.monotonic() >= watchdog.due;
}

function checkWatchdog(): void {
  if (!isWatchdogDue()) return;
  const watchdog = handler().watchdog!;
  watchdog.due = watchdog.repeats ? state.interpreter.host.monotonic() + watchdog.seconds * 1000 : Infinity;
  dump(watchdog.descriptor, `Timeout (${watchdog.seconds} s)!\nCurrent ${THREAD}`);
  if (watchdog.exits) throw new Abort(new ImmediateExit(1));
}

const handler = interpreterLocal((): { isEnabled: boolean; watchdog?: Watchdog } => {
  state.interpreter.pollers.push({ run: checkWatchdog, isDue: isWatchdogDue });
  return { isEnabled: false };
});

function setEnabled(isEnabled: boolean): boolean {
  const before = handler().isEnabled;
  handler().isEnabled = isEnabled;
  return before;
}

export default nativeModule('faulthandler', 'Dumping the Python stack.', (module) => {
  module
    .function(
      'enable(file=None, all_threads=True, c_stack=True)',
      'Note that dumps are wanted for fatal signals, which cannot occur.',
      () => (setEnabled(true), None),
    )
    .function('disable()', 'Undo enable, and return whether it had been called.', () => setEnabled(false))
    .function('is_enabled()', 'Return whether enable has been called.', () => handler().isEnabled)
    .function('dump_traceback(file=None, all_threads: truth = True)', 'Write the stack to a file.', (file, all) =>
      dump(descriptorOf(file), all ? `Current ${THREAD}` : 'Stack'),
    )
    .function(
      'dump_traceback_later(timeout: float, repeat: truth = False, file=None, exit: truth = False)',
      'Write the stack to a file after some seconds.',
      (seconds, repeats, file, exits) => {
        if (!(seconds > 0)) throw valueError('timeout must be greater than 0');
        const due = state.interpreter.host.monotonic() + seconds * 1000;
        handler().watchdog = { due, seconds, repeats, exits, descriptor: descriptorOf(file) };
        return None;
      },
    )
    .function(
      'cancel_dump_traceback_later()',
      'Undo dump_traceback_later.',
      () => ((handler().watchdog = undefined), None),
    );
});

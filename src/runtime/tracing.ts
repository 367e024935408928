// The events behind `sys.settrace` and `sys.setprofile`.
//
// Only the evaluator reports events. While either hook is set, the countdown and the depth limit stay at
// zero, which sends every call there.
import {
  AsyncYield,
  call,
  caught,
  deepestFrame,
  frameAt,
  getAttribute,
  interpreterLocal,
  isTrue,
  makeTuple,
  None,
  PyBuiltinFunction,
  PyMethodDescriptor,
  PyObject,
  raised,
  state,
  StopIterationType,
  typeOf,
  type Keywords,
  type PyBaseException,
  type PyFrame,
  type PyValue,
  type Resumable,
} from '../objects/index.ts';
import { catchAt } from './exceptions.ts';

type Hook = 'trace' | 'profile';

export type MonitoredEvent =
  'PY_START' | 'PY_RESUME' | 'PY_RETURN' | 'PY_YIELD' | 'PY_UNWIND' | 'LINE' | 'INSTRUCTION' | 'RAISE';

/** What `sys.monitoring` listens with. */
interface Monitor {
  notify(frame: PyFrame, event: MonitoredEvent, detail: PyValue | undefined): void;
}

export const hooks = interpreterLocal(() => ({
  trace: None as PyValue,
  profile: None as PyValue,
  monitor: undefined as Monitor | undefined,
  isInHook: false,
}));

/** Observed code polls at each call and each turn, so a short hook need not. */
const TICKS_IN_HOOK = 1000;

function refresh(): void {
  const { trace, profile, monitor, isInHook } = hooks();
  const isObserved = !isInHook && (trace !== None || profile !== None || monitor !== undefined);
  state.interpreter.isObserved = isObserved;
  state.ticks = isObserved ? 0 : TICKS_IN_HOOK;
  state.depthLimit = isObserved ? 0 : deepestFrame();
}

export function setHook(kind: Hook, hook: PyValue): void {
  hooks()[kind] = hook;
  refresh();
}

export function setMonitor(monitor: Monitor | undefined): void {
  hooks().monitor = monitor;
  refresh();
}

/** Runs `action` as a hook runs, unobserved, or with `isInHook` false as any other code. */
export function withHookState<Result>(isInHook: boolean, action: () => Result): Result {
  const current = hooks();
  const before = current.isInHook;
  current.isInHook = isInHook;
  try {
    refresh();
    return action();
  } finally {
    current.isInHook = before;
    refresh();
  }
}

/** Calls a hook. One that raises is switched off. */
function runHook(kind: Hook, hook: PyValue, frame: PyFrame, event: string, detail: PyValue): PyValue {
  const { depth } = state;
  try {
    frame.extras!.event = event;
    return withHookState(true, () => call(hook, frame, event, detail));
  } catch (thrown) {
    const error = caught(thrown, depth);
    frame.extras!.jump = undefined;
    if (kind === 'trace') frame.extras!.trace = undefined;
    setHook(kind, None);
    throw error;
  } finally {
    frame.extras!.event = undefined;
  }
}

function notify(frame: PyFrame, event: MonitoredEvent, detail?: PyValue): void {
  const { monitor } = hooks();
  if (monitor === undefined || !state.interpreter.isObserved) return;
  try {
    frame.extras!.event = event === 'PY_START' ? 'call' : event.toLowerCase();
    withHookState(true, () => monitor.notify(frame, event, detail));
  } catch (thrown) {
    frame.extras!.jump = undefined;
    throw thrown;
  } finally {
    frame.extras!.event = undefined;
  }
}

function report(frame: PyFrame, event: 'call' | 'line' | 'opcode' | 'return' | 'exception', detail: PyValue): void {
  if (!state.interpreter.isObserved) return;
  const current = hooks();
  const extras = frame.extras!;
  const tracer = event === 'call' || current.trace === None ? current.trace : ((extras.trace ?? None) as PyValue);
  if (tracer !== None && (event !== 'line' || isTrue((extras.traceLines ?? true) as PyValue))) {
    const next = runHook('trace', tracer, frame, event, detail);
    if (next !== None) extras.trace = next;
  }
  if (current.profile !== None && (event === 'call' || event === 'return'))
    runHook('profile', current.profile, frame, event, detail);
}

export function enterObserved(frame: PyFrame): void {
  frameAt();
  frame.extras = {};
  report(frame, 'call', None);
  notify(frame, 'PY_START');
}

/** Moves to a site, which is an event if it is on another line. */
export function reach(frame: PyFrame, site: number, line: number): void {
  frame.site = site;
  if (frame.extras!.line === line) return;
  frame.extras!.line = line;
  report(frame, 'line', None);
  notify(frame, 'LINE');
}

/** The end of an expression statement is the one "instruction". It lets `breakpoint()` stop on its own line. */
export function finishStep(frame: PyFrame): void {
  if (frame.extras!.traceOpcodes === true) report(frame, 'opcode', None);
  notify(frame, 'INSTRUCTION');
}

/** A jump backwards makes its line an event again. */
export function turnBack(frame: PyFrame): void {
  frame.extras!.line = undefined;
}

export function leaveObserved(frame: PyFrame, value: PyValue): void {
  frame.extras!.hasLeft = true;
  report(frame, 'return', value);
  notify(frame, 'PY_RETURN', value);
}

export function catchObserved(thrown: unknown, frame: PyFrame): PyBaseException {
  const { depth } = frame;
  const isNew = (thrown as PyBaseException).reraisedBy !== frame || state.depth > depth;
  const error = catchAt(thrown, depth);
  try {
    if (isNew) report(frame, 'exception', makeTuple([error.pyType, error, error.traceback ?? None]));
    if (isNew) notify(frame, 'RAISE', error);
    return error;
  } catch (replacement) {
    return catchAt(replacement, depth);
  }
}

/** CPython shows a trace function the StopIteration that ends an `await`. */
export function finishObservedAwait(frame: PyFrame, result: PyValue): PyValue {
  if (frame.extras!.trace !== undefined)
    report(frame, 'exception', makeTuple([StopIterationType, raised(StopIterationType, result), None]));
  return result;
}

/** Stands in for a built-in function during one call, and tells the profile function about it. */
class ProfiledCallee extends PyObject {
  constructor(
    private readonly frame: PyFrame,
    private readonly callee: PyObject,
  ) {
    super();
  }

  private report(event: string, shown: PyValue): void {
    if (hooks().profile !== None) runHook('profile', hooks().profile, this.frame, event, shown);
  }

  override call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    const { callee } = this;
    const { depth } = state;
    const isUnbound = callee instanceof PyMethodDescriptor;
    if (isUnbound && args.length === (keywords?.length ?? 0)) return callee.call(args, keywords);
    const shown = isUnbound ? call(getAttribute(callee, '__get__'), args[0]!, typeOf(args[0]!)) : callee;
    this.report('c_call', shown);
    let result: PyValue;
    try {
      result = callee.call(args, keywords);
    } catch (thrown) {
      const error = caught(thrown, depth);
      this.report('c_exception', shown);
      throw error;
    }
    this.report('c_return', shown);
    return result;
  }
}

export function observeCallee(frame: PyFrame, callee: PyValue): PyValue {
  const isNative = callee instanceof PyBuiltinFunction || callee instanceof PyMethodDescriptor;
  return isNative && state.interpreter.isObserved && hooks().profile !== None
    ? new ProfiledCallee(frame, callee)
    : callee;
}

/** Reports an exception that ends a frame, and gives it back to be thrown on. */
export function unwindObserved(thrown: unknown, frame: PyFrame): unknown {
  if (frame.extras!.hasLeft) return thrown;
  const error = catchObserved(thrown, frame);
  report(frame, 'return', None);
  notify(frame, 'PY_UNWIND', error);
  error.reraisedBy = frame;
  return error;
}

/** Makes each resumption of a generator a call, and each suspension a return. False says that it was so already. */
export function observeResumable(resumable: Resumable): boolean {
  const { frame } = resumable;
  if (Object.hasOwn(resumable, 'run')) return false;
  const run = resumable.run.bind(resumable);
  frame.extras ??= {};
  resumable.run = (sent, thrown) => {
    report(frame, 'call', None);
    notify(frame, frame.site === 0 ? 'PY_START' : 'PY_RESUME');
    let result: PyValue | undefined;
    try {
      result = run(sent, thrown);
    } catch (error) {
      throw unwindObserved(error, frame);
    }
    const value = result instanceof AsyncYield ? result.value : (result ?? resumable.returned);
    report(frame, 'return', value);
    notify(frame, result === undefined ? 'PY_RETURN' : 'PY_YIELD', value);
    return result;
  };
  return true;
}

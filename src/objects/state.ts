// What is running now. Interpreters take turns on one thread, so the hot counters are shared, and
// everything that Python can change belongs to an Interpreter.
import type { Host } from '../host/host.ts';
import { PyDict } from './dict.ts';
import { recursionError } from './errors.ts';
import type { PyBaseException } from './exception.ts';
import { renewFramePool } from './frame.ts';
import type { PyModule } from './module.ts';
import type { PyValue } from './object.ts';
import type { TraceListener } from './trace.ts';
import type { PyType } from './type.ts';

/** What the object model needs from the layers above it. */
export interface Services {
  /** Imports a module by its absolute name, and returns that module rather than its package. */
  importModule(name: string): PyValue;
  warn(category: PyType, message: string, stackLevel: number): void;
  /** A data file that ships with the library, such as a table of character names. */
  readResource(name: string): Uint8Array | undefined;
  /** Passes an exception that has nowhere to go to `sys.unraisablehook`. */
  reportUnraisable(error: PyBaseException, message: string | undefined, object: PyValue | undefined): void;
}

export interface Poller {
  run(): void;
  /** For one that may look at frames or raise: whether it has anything to do. Generated code keeps no frame ready for it. */
  isDue?(): boolean;
}

export class Interpreter {
  readonly modules = new PyDict();
  /** The namespaces of the modules `builtins` and `sys`. */
  readonly builtins = new PyDict();
  readonly sys = new PyDict();
  /** The Python classes that derive directly from each built-in type. */
  readonly subclasses = new Map<PyType, PyType[]>();
  /** The values of `interpreterLocal`. */
  readonly locals: unknown[] = [];
  /** Run whenever the countdown ends. Signals and limits throw from here. */
  readonly pollers: Poller[] = [];
  main: PyModule | undefined = undefined;
  /** The text given with `-c`, which tracebacks show although no file holds it. */
  commandSource: string | undefined = undefined;
  /** Whether a run has limits, so that native code must keep to steps that can be interrupted. */
  hasLimits = false;
  /** Hears of a large allocation before it is made, if memory is limited. */
  checkAllocation: ((bytes: number) => void) | undefined = undefined;
  recursionLimit = 1000;
  isFinalizing = false;
  /** Frames at this depth and below belong to whoever called into this interpreter. */
  baseDepth = 0;
  /** Whether functions run in the evaluator, and report events. */
  isObserved = false;

  constructor(
    readonly host: Host,
    readonly services: Services,
  ) {}
}

const TICKS_PER_POLL = 20_000;
const MAX_NATIVE_DEPTH = 20_000;

export const state = {
  /** The number of Python frames on the stack. */
  depth: 0,
  /** Counts down at calls, at loop turns and in long native loops. */
  ticks: TICKS_PER_POLL,
  /** At this depth and beyond, a call must start in the evaluator, which works it out again. 0 is always safe. */
  depthLimit: 0,
  /**
   * A throw costs a microsecond. So generated code that calls a Python function, and expects it to raise, sets this to the
   * depth of that call. The function's form may then leave the exception in `raised`, and return `undefined`.
   */
  expectingDepth: 0,
  raised: undefined as PyBaseException | undefined,
  nativeDepth: 0,
  /** Changes whenever a class gains, loses or replaces a method, or gets another MRO. */
  classVersion: 0,
  /** Hears what the general paths decide, while something is being explained. */
  trace: undefined as TraceListener | undefined,
  /** The exception being handled: `sys.exception()`. */
  handled: undefined as PyBaseException | undefined,
  interpreter: undefined as unknown as Interpreter,
};

function restartCountdown({ isObserved }: Interpreter): void {
  state.ticks = isObserved ? 0 : TICKS_PER_POLL;
  if (isObserved) state.depthLimit = 0;
  else renewFramePool();
}

/** Runs the pollers. Gives whether a function that is being entered must report events. */
export function poll(): boolean {
  const { interpreter } = state;
  restartCountdown(interpreter);
  // A signal's handler could run at the depth of a call that is about to start.
  state.expectingDepth = 0;
  for (const poller of interpreter.pollers) poller.run();
  return interpreter.isObserved;
}

export function countDown(): boolean {
  return --state.ticks < 0 && poll();
}

/** Does what it can of a poll with no frame ready. Gives whether there is more to do. */
export function needsFullPoll(): boolean {
  const { interpreter } = state;
  if (interpreter.isObserved || interpreter.pollers.some((poller) => poller.isDue?.())) return true;
  restartCountdown(interpreter);
  for (const poller of interpreter.pollers) if (poller.isDue === undefined) poller.run();
  return false;
}

/**
 * `countDown` for generated code, which hands over to the evaluator if this is true. It is a call rather than inline,
 * because the engine throws optimised code away at each call that it has not yet seen made, as most sites' polls would be.
 */
export function isInterrupted(): boolean {
  return --state.ticks < 0 && needsFullPoll();
}

/** Charges native work, about one unit per item, so that interrupts and limits reach it. */
export function tick(cost = 1): void {
  if (cost > state.ticks) poll();
  else state.ticks -= cost | 0;
}

/** Announces an allocation whose size a program has chosen. */
export function reserve(bytes: number): void {
  if (bytes > 65_536) state.interpreter.checkAllocation?.(bytes);
}

/** Guards native code that recurses through user data. Pair it with `leaveRecursion` in a `finally`. */
export function enterRecursion(where: string): void {
  if (state.nativeDepth >= MAX_NATIVE_DEPTH) throw recursionError(`maximum recursion depth exceeded${where}`);
  state.nativeDepth++;
}

export function leaveRecursion(): void {
  state.nativeDepth--;
}

let localCount = 0;

/** Declares mutable state of which each interpreter has its own, made when first asked for. */
export function interpreterLocal<State>(create: () => State): () => State {
  const index = localCount++;
  return () => (state.interpreter.locals[index] ??= create()) as State;
}

export function importModule(name: string): PyValue {
  return state.interpreter.services.importModule(name);
}

export function warn(category: PyType, message: string, stackLevel = 1): void {
  state.interpreter.services.warn(category, message, stackLevel);
}

export function reportUnraisable(error: PyBaseException, message?: string, object?: PyValue): void {
  state.interpreter.services.reportUnraisable(error, message, object);
}

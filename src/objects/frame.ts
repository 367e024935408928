// Frame records, which come from a pool indexed by call depth. The evaluator keeps a frame's variables in its
// registers. A generated function keeps them in JavaScript variables, and stores them in the record's fields before
// anything can look. The record is also the Python frame object: once one is handed out it leaves the pool, and a
// stand-in that points to it takes its place.
import { blankArray } from './arrays.ts';
import type { PyCode } from './code.ts';
import { recursionError } from './errors.ts';
import type { PyBaseException } from './exception.ts';
import type { PyFunction } from './function.ts';
import { Status, type Resumable } from './generator.ts';
import { PyObject, type PyValue } from './object.ts';
import { needsFullPoll, state } from './state.ts';

/** Slots below this are fields, `l0` and up; the rest are in `more`. */
export const FIELD_SLOTS = 12;

type Slot = PyValue | undefined;
type SlotField = `l${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11}`;
const SLOT_FIELDS = Array.from({ length: FIELD_SLOTS }, (_, slot) => `l${slot}` as SlotField);

export class PyFrame extends PyObject {
  /** Where the code is: an index into its program's positions. */
  site = 0;
  /** The evaluator's registers, and those of any generator. The variables are the first of them. */
  registers: Slot[] | undefined = undefined;
  /** Whether generated code, when it runs, works on its own copies of `registers`. */
  isCompiled = false;
  /** Whether this record has left the pool. */
  isKept = false;
  /** The mapping that holds the names of module or class code. */
  namespace: PyValue | undefined = undefined;
  generator: Resumable | undefined = undefined;
  /** The caller, once this record has left the pool. */
  caller: PyFrame | undefined = undefined;
  /** What few frames need, such as a trace function. Only a record outside the pool has any. */
  extras: Record<string, unknown> | undefined = undefined;
  /** The exception that a generator's own code is handling, and the one that its caller is. */
  handled: PyBaseException | undefined = undefined;
  outerHandled: PyBaseException | undefined = undefined;

  /** In the pool, `owner` may be the record that this one stands in for. */
  constructor(
    public owner: PyFunction | PyFrame | undefined,
    public depth: number,
  ) {
    super();
  }

  get function(): PyFunction {
    return this.owner as PyFunction;
  }

  get code(): PyCode {
    return this.function.code;
  }

  get line(): number {
    return this.code.lineAt(this.site);
  }

  get isRunning(): boolean {
    return this.depth <= state.depth && framePool[this.depth]?.owner === this;
  }

  /** `f_back`. */
  get back(): PyFrame | undefined {
    if (this.generator === undefined) return this.caller;
    return this.isRunning ? frameAt(this.depth - 1) : undefined;
  }

  /** The content of a slot: a value, a PyCell, or `undefined` when unbound. */
  getSlot(slot: number): Slot {
    return this.registers![slot];
  }

  /** Whether the code would see what `overwrite` does to its variables. */
  get acceptsWrites(): boolean {
    if (this.generator === undefined ? !this.isRunning : this.generator.status !== Status.running) return true;
    return (this.registers !== undefined && !this.isCompiled) || this.code.program.isWatched();
  }

  /** `setSlot`, from outside the frame's own code. Generated code that expects this goes back to the evaluator. */
  overwrite(slot: number, value: Slot): void {
    if (this.isRunning) this.isCompiled = false;
    this.setSlot(slot, value);
  }

  /** Lets go of the variables of a frame that will not run again. */
  clear(): void {
    this.code.program.variables().forEach((_, slot) => this.setSlot(slot, undefined));
    this.extras = { isCleared: true };
  }

  setSlot(slot: number, value: Slot): void {
    this.registers![slot] = value;
  }
}

/** A record of the pool. With no registers, the variables are in its fields. A generator's frame does without those. */
class CallFrame extends PyFrame {
  l0: Slot = undefined;
  l1: Slot = undefined;
  l2: Slot = undefined;
  l3: Slot = undefined;
  l4: Slot = undefined;
  l5: Slot = undefined;
  l6: Slot = undefined;
  l7: Slot = undefined;
  l8: Slot = undefined;
  l9: Slot = undefined;
  l10: Slot = undefined;
  l11: Slot = undefined;
  more: Slot[] | undefined = undefined;

  override getSlot(slot: number): Slot {
    if (this.registers !== undefined) return this.registers[slot];
    return slot < FIELD_SLOTS ? this[SLOT_FIELDS[slot]!] : this.more?.[slot - FIELD_SLOTS];
  }

  override setSlot(slot: number, value: Slot): void {
    if (this.registers !== undefined) this.registers[slot] = value;
    else if (slot < FIELD_SLOTS) this[SLOT_FIELDS[slot]!] = value;
    else (this.more ??= [])[slot - FIELD_SLOTS] = value;
  }
}

// The engine throws code away when a field that has held only objects first gets a number.
SLOT_FIELDS.forEach((field) => (new CallFrame(undefined, 0)[field] = 0));

/** The record for each depth. It is empty past the recursion limit, so a call needs no other check. */
export const framePool: (CallFrame | undefined)[] = Array.from({ length: 1024 });

/** The depth of the deepest frame that the recursion limit allows. */
export function deepestFrame(): number {
  return state.interpreter.baseDepth + state.interpreter.recursionLimit;
}

/** Makes the record for a depth that has none. `state.depth` has been raised to it already. */
export function growFramePool(depth: number): CallFrame {
  if (depth > deepestFrame()) {
    state.depth = depth - 1;
    throw recursionError('maximum recursion depth exceeded');
  }
  return (framePool[depth] = new CallFrame(undefined, depth));
}

/** How many variables `enterFrame` takes the first values of. */
export const ENTERED_SLOTS = 4;

/**
 * Takes the next record, and gives its first `count` slots their contents, since it holds an earlier call's. One call
 * of this costs code that is not optimised yet much less than the stores would, and where the engine inlines it,
 * `count` is a constant.
 */
export function enterFrame(callee: PyFunction, count: number, a: Slot, b: Slot, c: Slot, d: Slot): PyFrame {
  // A poll that needs this frame ready is left to the next call.
  if (--state.ticks < 0 && needsFullPoll()) state.depthLimit = 0;
  const depth = ++state.depth;
  const frame = framePool[depth] ?? growFramePool(depth);
  frame.owner = callee;
  frame.registers = undefined;
  frame.l0 = a;
  if (count > 1) frame.l1 = b;
  if (count > 2) frame.l2 = c;
  if (count > 3) frame.l3 = d;
  if (count > 4) clearLaterSlots(frame, count);
  return frame;
}

function clearLaterSlots(frame: CallFrame, count: number): void {
  if (count > FIELD_SLOTS) frame.more = blankArray(count - FIELD_SLOTS);
  frame.l4 = frame.l5 = frame.l6 = frame.l7 = frame.l8 = frame.l9 = frame.l10 = frame.l11 = undefined;
}

const RENEWED_RECORDS = 48;

/**
 * Replaces the idle records just above the stack with new ones. Storing a young value in an old object
 * costs the engine a slow write barrier, and a call does little else, so busy records must stay young.
 */
export function renewFramePool(): void {
  const end = state.depth + RENEWED_RECORDS;
  for (let depth = state.depth + 1; depth < end && framePool[depth] !== undefined; depth++)
    framePool[depth] = new CallFrame(undefined, depth);
}

/** For a change of interpreter: the idle records still hold the values of the last one's calls. */
export function emptyFramePool(): void {
  state.depthLimit = 0;
  framePool.fill(undefined, state.depth + 1);
}

/** Applies a change of the recursion limit. */
export function trimFramePool(): void {
  state.depthLimit = 0;
  framePool.fill(undefined, Math.max(deepestFrame(), state.depth) + 1);
}

/** The record in use at `depth`, for a look that keeps no reference to it. */
export function peekFrame(depth: number = state.depth): PyFrame | undefined {
  const record = depth > state.interpreter.baseDepth ? framePool[depth] : undefined;
  if (record?.owner === undefined) return undefined;
  return record.owner instanceof PyFrame ? record.owner : record;
}

/** The frame object at `depth`. It leaves the pool, as do its callers, so that it may be kept. */
export function frameAt(depth: number = state.depth): PyFrame | undefined {
  const frame = peekFrame(depth);
  for (let record = frame; record !== undefined && record === framePool[depth]; record = record.caller) {
    framePool[depth] = new CallFrame(record, depth);
    record.isKept = true;
    record.caller = peekFrame(--depth);
  }
  return frame;
}

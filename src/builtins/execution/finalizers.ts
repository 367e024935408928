// Running `__del__` and clearing weak references, with no reference counts to say when.
//
// `collect` walks the whole heap. `noteDropped` does what counting would have done for one value: if a
// short look finds something mortal within it, a walk finds which of its parts are unreachable, and those
// outside cycles die, holders first. `settleGarbage` catches up between the main program's statements.
// Those two are rationed, so that a large program stays linear.
import {
  attempt,
  BaseExceptionType,
  call,
  forEachReferent,
  heapClasses,
  HeapWalk,
  interpreterLocal,
  None,
  peekFrame,
  PyCode,
  PyFrame,
  PyFunction,
  PyGenerator,
  PyModule,
  PyType,
  reportUnraisable,
  repr,
  Resumable,
  state,
  Status,
  Unscanned,
  type PyObject,
  type PyValue,
} from '../../objects/index.ts';
import { clearReferences, referents, type WeakReference } from './weak-references.ts';

/** Budgets, in values visited: what each starts with and never exceeds, and what each poll adds. */
const LOOK_BUDGET = 100_000;
const LOOK_INCOME = 100;
const WALK_BUDGET = 2_000_000;
const WALK_INCOME = 500;
/** What each watched object adds to the budget of `settleGarbage`, so that a crowd of them pays for its own walk. */
const SETTLE_INCOME = 20;
/** A walk that frees nothing is charged this many times over, so that code which drops live objects soon stops paying. */
const FUTILE_WALK_COST = 8;
/** How many objects of a dropped value one look visits. */
const LOOK_LIMIT = 200;
/** Beyond this many unfinished generators the oldest are forgotten, so that abandoned ones cannot fill the memory. */
const MAX_RESUMABLES = 100_000;
/** A finalizer can free more objects, so a collection repeats, though not for ever. */
const MAX_ROUNDS = 4;

/** A generator, a coroutine or a step of an asynchronous generator. */
type Stepped = PyObject & { status: number };

class Mortals extends Unscanned {
  /** The objects whose `__del__` has yet to run, oldest first. */
  readonly finalizable = new Set<PyObject>();
  readonly watched = new Set<PyObject>();
  /** These are too many for a Set, so finished ones are weeded out now and then. */
  resumables: Stepped[] = [];
  weedAt = 256;
  readonly finalized = new WeakSet<PyObject>();
  lookBudget = LOOK_BUDGET;
  walkBudget = WALK_BUDGET;
  settleBudget = WALK_BUDGET;
  /** The objects being finalised, which a finalizer's own drops must take as alive. */
  readonly dying: (readonly PyValue[])[] = [];
  readonly interpreter = state.interpreter;

  constructor() {
    super();
    const earn = (): void => {
      this.lookBudget = Math.min(LOOK_BUDGET, this.lookBudget + LOOK_INCOME);
      this.walkBudget = Math.min(WALK_BUDGET, this.walkBudget + WALK_INCOME);
    };
    this.interpreter.pollers.push({ run: earn });
  }
}

const mortalsOfInterpreter = interpreterLocal(() => new Mortals());
let recent: Mortals | undefined;

function mortals(): Mortals {
  return recent?.interpreter === state.interpreter ? recent : (recent = mortalsOfInterpreter());
}

/** Has the object's `__del__` run once it is unreachable, or else at exit. */
export function trackFinalizer(object: PyObject): void {
  mortals().finalizable.add(object);
  watchClosely(object);
}

/** Has `settleGarbage` look for an object, if it is of one of the main program's own classes. */
export function watchClosely(object: PyObject): void {
  const type = object.pyType;
  if (!type.isHeap || object instanceof PyType || type.members.get('__module__') !== '__main__') return;
  const all = mortals();
  all.watched.add(object);
  all.settleBudget += SETTLE_INCOME;
}

/** For an object whose `__del__` has nothing left to do, such as a closed file. */
export function untrackFinalizer(object: PyObject): void {
  mortals().finalizable.delete(object);
}

/** A cheaper `trackFinalizer`, for what needs no finalising once its status is "finished". */
export function trackResumable<Tracked extends Stepped>(resumable: Tracked): Tracked {
  const all = mortals();
  const { resumables } = all;
  // Most are finished in the reverse order of their making.
  while (resumables.length > 0 && resumables[resumables.length - 1]!.status === Status.finished) resumables.pop();
  if (resumables.push(resumable) > all.weedAt) weedResumables(all);
  return resumable;
}

function weedResumables(all: Mortals): void {
  all.resumables = all.resumables.filter(({ status }) => status !== Status.finished).slice(-MAX_RESUMABLES);
  all.weedAt = all.resumables.length * 2 + 256;
}

export const isFinalized = (object: PyObject): boolean => mortals().finalized.has(object);

function needsClosing(resumable: Resumable): boolean {
  if (resumable.status === Status.created) return resumable.kind === 'coroutine';
  return (
    resumable.status === Status.suspended &&
    (resumable.frame.code.program.catches() || resumable.delegate !== undefined || resumable.kind === 'async generator')
  );
}

function awaitsFinalizer(object: PyObject): boolean {
  return object instanceof Resumable ? needsClosing(object) && !isFinalized(object) : mortals().finalizable.has(object);
}

function finalize(object: PyObject): void {
  const { finalizable, finalized, watched } = mortals();
  watched.delete(object);
  finalizable.delete(object);
  if (finalized.has(object)) return;
  finalized.add(object);
  const type = object.pyType;
  attempt(
    () => type.slots.__del__?.(object),
    BaseExceptionType,
    (error) =>
      reportUnraisable(error, `Exception ignored while calling deallocator ${repr(type.lookup('__del__') ?? object)}`),
  );
}

function runCallback(reference: WeakReference): void {
  const { callback } = reference;
  reference.callback = undefined;
  if (callback === undefined) return;
  attempt(
    () => call(callback, reference),
    BaseExceptionType,
    (error) => reportUnraisable(error, `Exception ignored while calling weakref callback ${repr(callback)}`),
  );
}

function walkFromRoots(): HeapWalk {
  return new HeapWalk([...HeapWalk.roots(), mortals().dying]);
}

/** Runs `action` with `objects` taken as reachable, for native code that may hold their only references. */
export function keepingAlive<Result>(objects: readonly PyValue[], action: () => Result): Result {
  const { dying } = mortals();
  dying.push(objects);
  try {
    return action();
  } finally {
    dying.pop();
  }
}

/** Whether a look should stop here: through these, everything leads to everything. */
const isHub = (object: PyObject): boolean => object instanceof PyType || object instanceof PyModule;

/** The first mortal objects within `value`. */
function mortalsWithin(value: PyObject): Set<PyObject> {
  const weaklyHeld = referents();
  const found = new Set<PyObject>();
  const seen = new Set([value]);
  for (const object of seen) {
    if (isHub(object)) continue;
    if (weaklyHeld.has(object) || awaitsFinalizer(object)) found.add(object);
    const globals = object instanceof PyFunction ? object.globals : undefined;
    const isRunning = object instanceof PyFrame && object.isRunning;
    if (seen.size >= LOOK_LIMIT || isRunning) continue;
    forEachReferent(
      object,
      (part) => {
        if (seen.size < LOOK_LIMIT && part !== globals && part !== state.interpreter.builtins) seen.add(part);
      },
      LOOK_LIMIT,
    );
  }
  mortals().lookBudget -= seen.size;
  return found;
}

/** Of the garbage that `starts` lead to: what reference counts would free, in their order, and what cycles keep. */
function sortGarbage(starts: readonly PyObject[], live: HeapWalk): { freed: PyObject[]; cyclic: PyObject[] } {
  const counts = new Map(starts.map((start) => [start, 0]));
  const parts = new Map<PyObject, PyObject[]>();
  for (const object of counts.keys()) {
    const held: PyObject[] = [];
    parts.set(object, held);
    forEachReferent(object, (part) => {
      if (live.has(part) || (part instanceof PyType && !part.isHeap)) return;
      counts.set(part, (counts.get(part) ?? 0) + 1);
      held.push(part);
    });
  }
  const freed: PyObject[] = [];
  const pending = starts.filter((start) => counts.get(start) === 0).toReversed();
  for (let object = pending.pop(); object !== undefined; object = pending.pop()) {
    freed.push(object);
    counts.delete(object);
    for (const part of parts.get(object)!.toReversed()) {
      counts.set(part, counts.get(part)! - 1);
      if (counts.get(part) === 0) pending.push(part);
    }
  }
  return { freed, cyclic: [...counts.keys()] };
}

function free(objects: PyObject[], live: HeapWalk): void {
  const weaklyHeld = referents();
  const turns = new Map(objects.map((object, turn) => [object, turn]));
  const remaining = objects.filter((object) => weaklyHeld.has(object) || awaitsFinalizer(object));
  let revived: HeapWalk | undefined;
  keepingAlive(remaining, () => {
    for (const [index, object] of remaining.entries()) {
      if (revived?.has(object)) continue;
      if (awaitsFinalizer(object)) {
        finalize(object);
        // The finalizer may have stored the object somewhere. That matters only to what has yet to die.
        if (
          object.pyType.isHeap &&
          (weaklyHeld.has(object) || index + 1 < remaining.length) &&
          mortals().walkBudget > 0
        ) {
          revived = new HeapWalk(HeapWalk.roots()).finish();
          mortals().walkBudget -= revived.size;
          if (revived.has(object)) continue;
        }
      }
      // A reference that has died before its target has no callback to run.
      for (const reference of clearReferences(object))
        if (live.has(reference) || (turns.get(reference) ?? -1) > turns.get(object)!) runCallback(reference);
    }
  });
}

/** Whether the running frame or its caller has `value` in a variable, as after `self = None`. */
function isHeldNearby(value: PyObject): boolean {
  return [peekFrame(), peekFrame(state.depth - 1)].some((frame) =>
    frame?.code.program.variables().some((_, slot) => frame.getSlot(slot) === value),
  );
}

/** What a generator has yielded may be in native code's hands, as in `list(generator)`, where no walk sees it. */
function isInsideGenerator(): boolean {
  for (let depth = state.depth; depth > 0; depth--) if (peekFrame(depth)?.generator instanceof PyGenerator) return true;
  return false;
}

function dropObject(value: PyObject, all: Mortals): void {
  if (value instanceof Resumable && value.status === Status.finished) return;
  all.lookBudget--;
  if (isHeldNearby(value)) return;
  const candidates = mortalsWithin(value);
  if (candidates.size === 0 || isInsideGenerator()) return;
  const live = walkFromRoots();
  for (let object = live.next(); object !== undefined; object = live.next()) {
    candidates.delete(object);
    if (object === value || candidates.size === 0) return void (all.walkBudget -= live.size * FUTILE_WALK_COST);
  }
  all.walkBudget -= live.size;
  free(sortGarbage([value], live).freed, live);
}

/** Says that a variable no longer holds `value`. No value may be in flight elsewhere than in a frame. */
export function noteDropped(value: PyValue | undefined): void {
  if (typeof value !== 'object' || value === None) return;
  const all = mortals();
  if (all.lookBudget > 0 && all.walkBudget > 0) dropObject(value, all);
}

/**
 * Called between the statements of a module. In the outermost one nothing is in flight, so it can
 * free whatever the last statement let go of, as by returning from a function or clearing a list.
 */
export function settleGarbage(): void {
  const all = mortals();
  if (all.watched.size === 0 || all.settleBudget <= 0 || state.depth !== 1) return;
  const missing = new Set(all.watched);
  const live = walkFromRoots();
  for (let object = live.next(); object !== undefined && missing.size > 0; object = live.next()) missing.delete(object);
  all.settleBudget -= live.size + all.watched.size;
  if (missing.size === 0) return;
  for (const object of missing) all.watched.delete(object);
  free(sortGarbage([...missing], live).freed, live);
}

/** One round of a collection. Gives the number of objects found in cycles, and whether any Python code ran. */
function collectOnce(): { count: number; hasRunCode: boolean } {
  const all = mortals();
  const live = walkFromRoots().finish();
  // A program that pays for whole walks cares about lifetimes, so drops get as much again.
  all.walkBudget = Math.min(WALK_BUDGET, Math.max(all.walkBudget, 0) + live.size);
  all.lookBudget = LOOK_BUDGET;
  const isDead = (object: PyObject): boolean => !live.has(object);
  all.resumables = all.resumables.filter((each) => each.status !== Status.finished && !isFinalized(each));
  const finalizable = [...all.finalizable, ...all.resumables].filter(isDead);
  // Built-in types and code objects are also held where no walk sees them.
  const isImmortal = (object: PyObject): boolean =>
    object instanceof PyCode || (object instanceof PyType && !object.isHeap);
  const targets = [...referents().keys()].filter((target) => isDead(target) && !isImmortal(target));
  const classes = [...heapClasses()].filter(isDead);
  const count = sortGarbage([...new Set([...finalizable, ...targets, ...classes])], live).cyclic.length;
  for (const [target, referent] of referents()) {
    if (isDead(target)) continue;
    referent.references = referent.references.filter((reference) => !isDead(reference));
    for (const [type, reference] of referent.shared) if (isDead(reference)) referent.shared.delete(type);
    if (referent.references.length === 0) referents().delete(target);
  }
  const notified = targets
    .flatMap(clearReferences)
    .filter((reference) => reference.callback !== undefined && !isDead(reference));
  keepingAlive(finalizable, () => {
    notified.forEach(runCallback);
    finalizable.forEach(finalize);
  });
  const hasRunCode = notified.length + finalizable.length > 0;
  // A finalizer could have revived a class, so they go in a quiet round.
  if (!hasRunCode) for (const type of classes) type.unregister();
  return { count, hasRunCode };
}

/** `gc.collect()`. The count covers only the cycles that hold a class, a finalizer or the target of a weak reference. */
export function collect(): number {
  let most = 0;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { count, hasRunCode } = collectOnce();
    most = Math.max(most, count);
    if (!hasRunCode) break;
  }
  return most;
}

/** Runs the finalizers that are left: those of Python classes first, since they may still write to files. */
export function finalizeAtExit(): void {
  const all = mortals();
  all.walkBudget = all.settleBudget = -Infinity;
  const suspended = all.resumables.splice(0).filter((each) => each.status !== Status.finished);
  const objects = [...all.finalizable];
  for (const object of [...suspended, ...objects.filter(({ pyType }) => pyType.isHeap)]) finalize(object);
  for (const object of objects.toReversed()) finalize(object);
}

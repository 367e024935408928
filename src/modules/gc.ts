// The module `gc`. The engine frees memory by itself, so a collection only runs finalizers and clears
// weak references, and the settings are kept for programs that save and restore them.
import { collect, isFinalized } from '../builtins/execution/finalizers.ts';
import {
  attempt,
  BaseExceptionType,
  call,
  dictOf,
  forEachReachable,
  forEachReferent,
  nativeModule,
  None,
  PyBytes,
  PyCode,
  PyComplex,
  PyFloat,
  PyList,
  PyTuple,
  PyType,
  PyWideStr,
  repr,
  reportUnraisable,
  valueError,
  objectType,
  NotImplemented,
  Ellipsis,
  type PyObject,
  type PyValue,
} from '../objects/index.ts';

const GENERATIONS = 3;
const ATOMIC_LAYOUTS = [PyFloat, PyComplex, PyBytes, PyWideStr, PyCode];

/** Whether a value can hold others, and so be part of a cycle. */
function isTracked(value: PyValue): boolean {
  if (typeof value !== 'object' || value === None || value === NotImplemented || value === Ellipsis) return false;
  if (value instanceof PyType) return value.isHeap;
  return (
    value.pyType.isHeap || (value.pyType !== objectType && !ATOMIC_LAYOUTS.some((layout) => value instanceof layout))
  );
}

function reachableWhere(test: (object: PyObject) => boolean): PyList {
  const found: PyValue[] = [];
  forEachReachable((object) => {
    if (isTracked(object) && test(object)) found.push(object);
  });
  return new PyList(found);
}

function referentsOf(value: PyValue): readonly PyValue[] {
  if (value instanceof PyList || value instanceof PyTuple) return value.items.toReversed();
  const found: PyValue[] = [];
  if (typeof value === 'object') forEachReferent(value, (referent) => found.push(referent));
  return found;
}

export default nativeModule('gc', 'Finding the objects that are no longer reachable.', (module) => {
  const callbacks = new PyList([]);
  const statistics = Array.from({ length: GENERATIONS }, () => ({ collections: 0, collected: 0, uncollectable: 0 }));
  let thresholds = [2000, 10, 0];
  let debugFlags = 0;
  let frozenCount = 0;
  let isEnabled = true;
  let isCollecting = false;

  function notify(phase: string, generation: number, collected: number): void {
    for (const callback of callbacks.items.slice()) {
      attempt(
        () => call(callback, phase, dictOf({ generation, collected, uncollectable: 0 })),
        BaseExceptionType,
        (error) => reportUnraisable(error, `Exception ignored while calling GC callback ${repr(callback)}`),
      );
    }
  }

  function runCollection(generation: number): number {
    if (generation < 0 || generation >= GENERATIONS) throw valueError('invalid generation');
    if (isCollecting) return 0;
    isCollecting = true;
    try {
      notify('start', generation, 0);
      const count = collect();
      statistics[generation]!.collections++;
      statistics[generation]!.collected += count;
      notify('stop', generation, count);
      return count;
    } finally {
      isCollecting = false;
    }
  }

  module
    .values({
      DEBUG_STATS: 1,
      DEBUG_COLLECTABLE: 2,
      DEBUG_UNCOLLECTABLE: 4,
      DEBUG_SAVEALL: 32,
      DEBUG_LEAK: 38,
      callbacks,
      garbage: new PyList([]),
    })
    .function('collect(generation: int = 2)', 'Finalise the objects that are no longer reachable.', runCollection)
    .function('enable()', 'Set the flag that isenabled reports.', () => {
      isEnabled = true;
      return None;
    })
    .function('disable()', 'Clear the flag that isenabled reports.', () => {
      isEnabled = false;
      return None;
    })
    .function('isenabled()', 'Say whether enable was called last, not disable.', () => isEnabled)
    .function('get_debug()', 'Give the debugging flags.', () => debugFlags)
    .function('set_debug(flags: int, /)', 'Keep debugging flags, which have no effect.', (flags) => {
      debugFlags = flags;
      return None;
    })
    .function('get_threshold()', 'Give the thresholds.', () => new PyTuple(thresholds))
    .function(
      'set_threshold(threshold0: int, threshold1: int = <absent>, threshold2: int = <absent>, /)',
      'Keep thresholds, which have no effect.',
      (first, second, third) => {
        thresholds = [first, second ?? thresholds[1]!, third ?? thresholds[2]!];
        return None;
      },
    )
    .function('get_count()', 'Give zeros, since allocations are not counted.', () => new PyTuple([0, 0, 0]))
    .function(
      'get_stats()',
      'Describe the collections so far.',
      () => new PyList(statistics.map((each) => dictOf(each))),
    )
    .function(
      'get_objects(generation: ssize? = None)',
      'List the reachable objects that can hold others.',
      (generation = -1) => {
        if (generation >= GENERATIONS)
          throw valueError(
            `generation parameter must be less than the number of available generations (${GENERATIONS})`,
          );
        if (generation < -1) throw valueError('generation parameter cannot be negative');
        return reachableWhere(() => true);
      },
    )
    .function(
      'get_referents(*objs)',
      'List the objects that these hold directly.',
      (objects) => new PyList(objects.flatMap(referentsOf)),
    )
    .function('get_referrers(*objs)', 'List the reachable objects that hold any of these directly.', (objects) =>
      reachableWhere((holder) => referentsOf(holder).some((referent) => objects.includes(referent))),
    )
    .function('is_tracked(obj, /)', 'Say whether an object can be part of a cycle.', isTracked)
    .function(
      'is_finalized(obj, /)',
      "Say whether an object's finalizer has run.",
      (value) => typeof value === 'object' && isFinalized(value),
    )
    .function('freeze()', 'Count the present objects as frozen.', () => {
      frozenCount = reachableWhere(() => true).items.length;
      return None;
    })
    .function('unfreeze()', 'Count no objects as frozen.', () => {
      frozenCount = 0;
      return None;
    })
    .function('get_freeze_count()', 'Give the number of frozen objects.', () => frozenCount);
});

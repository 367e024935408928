// Walking everything that the current interpreter can still reach. JavaScript offers no list of
// objects, so the walk follows the fields of PyObjects, arrays, Maps, Sets and plain records.
// What a native object holds only inside a JavaScript closure is invisible to it.
import { CodeFlag, PyCode } from './code.ts';
import { PyDict } from './dict.ts';
import { PyFrame, peekFrame } from './frame.ts';
import { Resumable, Status } from './generator.ts';
import { Namespace } from './namespace.ts';
import { PyObject } from './object.ts';
import { Interpreter, state } from './state.ts';
import { PyType } from './type.ts';

/** A holder that the walk does not enter, and whose references are therefore weak. */
export class Unscanned {
  declare private readonly isUnscanned: true;
}

/** Some PyObjects, such as the steppers of loops, are internal and have no class. */
const isVisible = (holder: unknown): holder is PyObject => holder instanceof PyObject && holder.pyType !== undefined;

function frameParts(frame: PyFrame): unknown[] {
  // A pooled record keeps stale values in the fields that its present function does not use.
  const { program, description } = frame.code;
  const parts: unknown[] = program.variables().map((_, slot) => frame.getSlot(slot));
  parts.push(frame.owner, frame.caller, frame.handled, frame.extras);
  if (!(description.flags & CodeFlag.optimized)) parts.push(frame.namespace);
  if (frame.generator?.status === Status.running) parts.push(frame.generator, frame.outerHandled);
  return parts;
}

/** What `holder` keeps alive. Caches and back references are left out, as they would look like cycles. */
function partsOf(holder: object): Iterable<unknown> {
  if (Array.isArray(holder)) return holder;
  if (isVisible(holder)) {
    if (holder instanceof PyType) return holder.isHeap ? [holder.members, holder.mro, holder.bases, holder.pyType] : [];
    if (holder instanceof PyFrame) return frameParts(holder);
    if (holder instanceof PyCode || (holder instanceof Resumable && holder.status === Status.finished)) return [];
    if (holder instanceof PyDict && !holder.pyType.isHeap && Object.getPrototypeOf(holder) === PyDict.prototype)
      return [holder.keys, holder.values];
    const parts: unknown[] = Object.values(holder);
    if (holder.pyType.isHeap) parts.push(holder.pyType);
    return parts;
  }
  if (holder instanceof Set) return holder;
  if (holder instanceof Map) return [...holder.keys(), ...holder.values()];
  const isOpaque = holder instanceof Unscanned || holder instanceof Namespace || holder instanceof Interpreter;
  return isOpaque || ArrayBuffer.isView(holder) || holder === state.interpreter.host ? [] : Object.values(holder);
}

/** Visits the objects that `object` holds directly, once for each reference. It gives up after `limit` values. */
export function forEachReferent(object: PyObject, visit: (referent: PyObject) => void, limit = Infinity): void {
  const holders = new Set<object>([object]);
  for (const holder of holders) {
    for (const part of partsOf(holder)) {
      if (limit-- <= 0) return;
      if (isVisible(part)) visit(part);
      else if (typeof part === 'object' && part !== null) holders.add(part);
    }
  }
}

const BYTES_PER_OBJECT = 32;
const BYTES_PER_VALUE = 8;

/** A breadth-first walk, which finds what is near the running code soonest. */
export class HeapWalk {
  private readonly seen: Set<unknown>;
  private readonly queue: Iterator<unknown>;
  /** The work done so far, in values looked at. */
  size = 0;
  /** An estimate of the memory that has been passed. */
  bytes = 0;

  constructor(roots: readonly unknown[]) {
    this.seen = new Set([roots]);
    this.queue = this.seen.values();
  }

  static roots(): unknown[] {
    const { modules, builtins, sys, locals } = state.interpreter;
    const roots: unknown[] = [];
    for (let depth = state.depth; depth > 0; depth--) roots.push(peekFrame(depth));
    roots.push(state.handled, modules, builtins, sys, locals);
    return roots;
  }

  /** Whether the walk has come across `object` so far. */
  has(object: PyObject): boolean {
    return this.seen.has(object);
  }

  next(): PyObject | undefined {
    for (let step = this.queue.next(); !step.done; step = this.queue.next()) {
      const holder = step.value as object;
      let previous: unknown;
      this.bytes += ArrayBuffer.isView(holder) ? holder.byteLength : BYTES_PER_OBJECT;
      for (const part of partsOf(holder)) {
        this.size++;
        // Whether two strings share their memory cannot be known, so only a plain repeat is counted once.
        this.bytes +=
          typeof part === 'string' && part !== previous ? 3 * BYTES_PER_VALUE + part.length : BYTES_PER_VALUE;
        previous = part;
        if (typeof part === 'object' && part !== null) this.seen.add(part);
      }
      if (isVisible(holder)) return holder;
    }
    return undefined;
  }

  finish(): this {
    while (this.next() !== undefined);
    return this;
  }
}

export function forEachReachable(visit: (object: PyObject) => void): void {
  const walk = new HeapWalk([...HeapWalk.roots(), state.interpreter.subclasses]);
  for (let object = walk.next(); object !== undefined; object = walk.next()) visit(object);
}

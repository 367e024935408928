// Walking everything that the current interpreter can still reach. JavaScript offers no list of
// objects, so the walk follows the fields of PyObjects, arrays, Maps, Sets and plain records.
// What a native object holds only inside a JavaScript closure is invisible to it.
import { codeType, dictType, functionType, listType, tupleType } from './core-types.ts';
import { NativeFunction } from './declare/native-function.ts';
import { DerivedDict } from './derived-dict.ts';
import type { PyDict } from './dict.ts';
import { PyFrame, peekFrame } from './frame.ts';
import type { PyFunction } from './function.ts';
import { Resumable, Status } from './generator.ts';
import { Namespace } from './namespace.ts';
import { PyObject } from './object.ts';
import { Interpreter, state } from './state.ts';
import { PyType } from './type.ts';
import type { PyTuple } from './values.ts';

/** A holder that the walk does not enter, and whose references are therefore weak. */
export class Unscanned {
  declare private readonly isUnscanned: true;
}

/** Some PyObjects, such as the steppers of loops, are internal and have no class. */
const isVisible = (holder: unknown): holder is PyObject => holder instanceof PyObject && holder.pyType !== undefined;

function frameParts(frame: PyFrame): unknown[] {
  // A pooled record keeps stale values in the fields that its present function does not use.
  const { program } = frame.code;
  const parts: unknown[] = program.variables().map((_, slot) => frame.getSlot(slot));
  parts.push(frame.owner, frame.caller, frame.handled, frame.extras);
  if (!program.isFunction) parts.push(frame.namespace);
  if (frame.generator?.status === Status.running) parts.push(frame.generator, frame.outerHandled);
  return parts;
}

const NOTHING: readonly unknown[] = [];

/** The commonest objects are read directly, which also spares the walk their inner arrays. */
function partsOfPlainObject(holder: PyObject): readonly unknown[] | undefined {
  const type = holder.pyType;
  if (type === tupleType || type === listType) return (holder as PyTuple).items;
  if (type === dictType) return (holder as PyDict).values.concat((holder as PyDict).keys);
  if (type !== functionType) return type === codeType ? NOTHING : undefined;
  const { code, globals, builtins, closure, dict, defaults, keywordDefaults, module, details } = holder as PyFunction;
  return [code, globals, builtins, closure, dict, defaults, keywordDefaults, module, details];
}

/** What `holder` keeps alive. Caches and back references are left out, as they would look like cycles. */
function partsOf(holder: object): readonly unknown[] {
  if (isVisible(holder)) {
    const plain = partsOfPlainObject(holder);
    if (plain !== undefined) return plain;
    if (holder instanceof PyType)
      return holder.isHeap ? [holder.members, holder.mro, holder.bases, holder.pyType] : NOTHING;
    if (holder instanceof PyFrame) return frameParts(holder);
    if (holder instanceof Resumable && holder.status === Status.finished) return NOTHING;
    const parts: unknown[] = Object.values(holder);
    if (holder instanceof DerivedDict) parts.splice(parts.indexOf(holder.entries), 1, holder.keys, holder.values);
    if (holder.pyType.isHeap) parts.push(holder.pyType);
    return parts;
  }
  if (Array.isArray(holder)) return holder;
  if (holder instanceof Set) return [...holder];
  if (holder instanceof Map) return [...holder.keys(), ...holder.values()];
  const isOpaque =
    holder instanceof Unscanned ||
    holder instanceof Namespace ||
    holder instanceof Interpreter ||
    holder instanceof NativeFunction;
  return isOpaque || ArrayBuffer.isView(holder) || holder === state.interpreter.host ? NOTHING : Object.values(holder);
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
  /** The members of `seen`, in order. */
  private readonly queue: object[];
  private position = 0;
  /** The work done so far, in values looked at. */
  size = 0;
  /** An estimate of the memory that has been passed. */
  bytes = 0;

  /** The walk ends early once `bytes` is past `maxBytes`. */
  constructor(
    roots: readonly unknown[],
    private readonly maxBytes = Infinity,
  ) {
    this.seen = new Set([roots]);
    this.queue = [roots];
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
    const { queue, seen } = this;
    while (this.position < queue.length && this.bytes <= this.maxBytes) {
      const holder = queue[this.position++]!;
      const parts = partsOf(holder);
      this.size += parts.length;
      this.bytes += (ArrayBuffer.isView(holder) ? holder.byteLength : 0) + parts.length * BYTES_PER_VALUE;
      for (let i = 0; i < parts.length && this.bytes <= this.maxBytes; i++) {
        const part = parts[i];
        // Whether two strings share their memory cannot be known, so only a plain repeat is counted once.
        if (typeof part === 'string' && (i === 0 || part !== parts[i - 1]))
          this.bytes += 2 * BYTES_PER_VALUE + part.length;
        if (typeof part === 'object' && part !== null && seen.add(part).size > queue.length) {
          queue.push(part);
          this.bytes += BYTES_PER_OBJECT;
        }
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

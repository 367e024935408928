// What only generated code calls. These are small, so that the engine inlines them.
import {
  afterDecline,
  cacheRead,
  callValue,
  floatType,
  keysOf,
  operators,
  PyObject,
  readAttribute,
  sliceOf,
  state,
  type Keywords,
  type PyBaseException,
  type PyFloat,
  type PyFrame,
  type PyValue,
} from '../objects/index.ts';

export const { floor, trunc: truncate, sqrt: squareRoot, abs: magnitude } = Math;
export const { isInteger } = Number;

/** Where the evaluator takes over, and then each temporary that it needs with its value. */
export type Handover = readonly [place: number, ...temporaries: PyValue[]];

export function handover(...parts: Handover): Handover {
  return parts;
}

function unbox(value: PyValue): number {
  return (value as PyObject).pyType === floatType ? (value as PyFloat).value : NaN;
}

/** The double of an exact float or of an int that a double holds exactly, or NaN. */
export function numberOf(value: PyValue): number {
  return typeof value === 'number' ? value : unbox(value);
}

/** Lets a site that always passes its object first call something that does not want it. */
class WithoutFirst extends PyObject {
  constructor(private readonly callee: PyValue) {
    super();
  }

  override call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    return callValue(this.callee, sliceOf(args, 1, args.length), keywords);
  }
}

/** What to call with `object` first, for a site that has missed the cached method. */
export function unboundMethod(object: PyValue, name: string): PyObject {
  return new WithoutFirst(readAttribute(object, name, undefined));
}

/** Caches a special method of a Python class, and gives it if that can be done. */
export function cacheSpecialMethod(object: PyValue, name: string): PyObject | undefined {
  const entry = typeof object === 'object' && object.pyType.isHeap ? object.pyType.entry(name) : undefined;
  if (entry?.isReadCached !== false) return undefined;
  cacheRead(entry);
  return (object as unknown as Record<string, PyObject | undefined>)[keysOf(name).method];
}

/** Whether the special method of `a` is the first to be asked about an operator. A dialect needs to be told its name. */
export function goesFirst(a: PyObject, b: PyValue, _name: string): boolean {
  return typeof b !== 'object' || b.pyType === a.pyType || !b.pyType.isHeap;
}

export function afterMethodDeclines(a: PyValue, b: PyValue, name: keyof typeof operators): PyValue {
  return afterDecline(operators[name], a, b);
}

/** Ends a function's call with an exception. See `state.expectingDepth`. */
export function raiseFrom(frame: PyFrame, error: PyBaseException): undefined {
  if (state.expectingDepth !== frame.depth) throw error;
  state.raised = error;
  return undefined;
}

export function takeRaised(): PyBaseException {
  const error = state.raised!;
  state.raised = undefined;
  return error;
}

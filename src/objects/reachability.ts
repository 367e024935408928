// Walking everything that the current interpreter can still reach. JavaScript offers no list of
// objects, so the walk follows the fields of PyObjects, arrays, Maps, Sets and plain records.
// What a native object holds only inside a JavaScript closure is invisible to it.
import { PyFrame, peekFrame } from './frame.ts';
import { PyObject } from './object.ts';
import { state } from './state.ts';

function pushChildren(holder: object, pending: unknown[]): void {
  if (holder instanceof PyFrame) {
    // A pooled record keeps stale values in the slots that its present function does not use.
    holder.code.program.variables().forEach((_, slot) => pending.push(holder.getSlot(slot)));
    pending.push(holder.owner, holder.namespace, holder.caller, holder.handled, holder.extras);
  } else if (Array.isArray(holder) || holder instanceof Set) {
    for (const item of holder) if (typeof item === 'object') pending.push(item);
  } else if (holder instanceof Map) {
    holder.forEach((value, key) => pending.push(key, value));
  } else if (!ArrayBuffer.isView(holder)) {
    for (const value of Object.values(holder)) if (typeof value === 'object') pending.push(value);
    if (holder instanceof PyObject) pending.push(holder.pyType);
  }
}

export function forEachReachable(visit: (object: PyObject) => void): void {
  const { modules, builtins, sys, subclasses, locals } = state.interpreter;
  const pending: unknown[] = [modules, builtins, sys, subclasses, locals, state.handled];
  for (let depth = state.depth; depth > 0; depth--) pending.push(peekFrame(depth));
  const seen = new Set<object>([state.interpreter, state.interpreter.host]);
  while (pending.length > 0) {
    const holder = pending.pop();
    if (typeof holder !== 'object' || holder === null || seen.has(holder)) continue;
    seen.add(holder);
    pushChildren(holder, pending);
    if (holder instanceof PyObject) visit(holder);
  }
}

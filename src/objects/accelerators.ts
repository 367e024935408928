// Native short cuts for functions of the library. The Python function stays what everyone sees, and the general
// path: its short cut gives `undefined` for all that it is not sure of, before it has changed anything.
import type { CodeEntry } from './code.ts';
import { PyFunction } from './function.ts';
import type { PyValue } from './object.ts';
import { state } from './state.ts';

/** It takes the function's parameters in order, with `undefined` for those left to their defaults. */
export type ShortCut = (...args: never[]) => PyValue | undefined;

/** Giving the function other code or defaults ends the short cut. A debugger or a profiler sees the Python code. */
export function accelerate(callee: PyValue | undefined, shortCut: ShortCut): void {
  if (!(callee instanceof PyFunction)) return;
  const quick = shortCut as (...args: (PyValue | undefined)[]) => PyValue | undefined;
  let general: CodeEntry | undefined;
  callee.useEntry(function (a, b, c, d, e, f, g, h, i, j) {
    const result = state.interpreter.isObserved ? undefined : quick(a, b, c, d, e, f, g, h, i, j);
    return result ?? (general ??= this.code.program.link(this)).call(this, a, b, c, d, e, f, g, h, i, j);
  });
}

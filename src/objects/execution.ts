// Making functions from code, and running code that keeps its names in a mapping.
import type { PyCode } from './code.ts';
import type { PyDict } from './dict.ts';
import { peekFrame } from './frame.ts';
import { PyFunction } from './function.ts';
import { PyModule } from './module.ts';
import { None, type PyValue } from './object.ts';
import { state } from './state.ts';
import type { PyCell } from './values.ts';

/** The built-in names that code with these globals sees. */
export function builtinsOf(globals: PyDict): PyValue {
  const builtins = globals.get('__builtins__') ?? peekFrame()?.function.builtins ?? state.interpreter.builtins;
  return builtins instanceof PyModule ? builtins.dict : builtins;
}

export function makeFunction(code: PyCode, globals: PyDict, closure: readonly PyCell[] = []): PyFunction {
  const made = new PyFunction(code, globals, builtinsOf(globals), closure);
  made.module = globals.get('__name__') ?? None;
  return made;
}

/** Runs the code of a module or a class body. The latter gives its `__class__` cell, or None. */
export function runBody(body: PyFunction, namespace: PyValue): PyValue {
  return body.code.program.link(body, namespace).call(body, namespace);
}

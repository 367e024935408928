// Compiling a tree to a code object, and running one.
import { compileUnit, type CompileOptions } from '../compiler/index.ts';
import { makeFunction, runBody, type PyCell, type PyCode, type PyDict, type PyValue } from '../objects/index.ts';
import type { ScopeTable } from '../scope/scope.ts';
import type { Root } from '../syntax/ast.ts';
import { codeOf } from './program.ts';

export type { ScriptValue, StoredCode } from './storage/format.ts';
export { deserializeCode } from './storage/reading.ts';
export { printedLength, serializeCode, writeExcerpt, writeWithForms } from './storage/writing.ts';

export function compileTree(root: Root, scopes: ScopeTable, options: CompileOptions): PyCode {
  return codeOf(compileUnit(root, scopes, options), options.filename);
}

export function runCode(code: PyCode, globals: PyDict, locals: PyValue, closure: readonly PyCell[] = []): PyValue {
  const made = makeFunction(code, globals, closure);
  return code.program.isFunction ? made.call0() : runBody(made, locals);
}

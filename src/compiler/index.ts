// The compiler: from a tree and its scopes to the unit of the module's code.
import type { ScopeTable } from '../scope/scope.ts';
import type { Root } from '../syntax/ast.ts';
import { startAnnotations } from './annotations.ts';
import { unitOf } from './assemble.ts';
import { constant } from './constants.ts';
import { exit } from './control.ts';
import { describeScope, docstringOf } from './definitions.ts';
import { expression } from './expressions.ts';
import { surveySource } from './facts.ts';
import { restartable } from './jumps.ts';
import { storeName } from './names.ts';
import { statements } from './statements.ts';
import type { CompileOptions, Unit } from './unit.ts';
import type { Writer } from './writer.ts';

export { literalValue } from './constants.ts';
export type { CompileOptions, Generated, Unit } from './unit.ts';

function moduleBody(writer: Writer): void {
  const { root, options } = writer.compilation;
  if (root.tag === 'Expression') return exit(writer, 'return', expression(writer, root.body));
  if (root.tag === 'FunctionType') return;
  const docstring = root.tag === 'Module' ? docstringOf(root.body, options) : null;
  if (docstring !== null) storeName(writer, '__doc__', constant(writer, docstring), root.body[0]!);
  startAnnotations(writer, root);
  restartable(writer, root.body, () => statements(writer, root.body));
  writer.addConstant(null);
}

export function compileUnit(root: Root, scopes: ScopeTable, options: CompileOptions): Unit {
  const span = { lineno: 1, end_lineno: 1, col_offset: 0, end_col_offset: 0 };
  const description = describeScope(scopes.top, 1, scopes.futureFlags);
  return unitOf(
    { root, scopes, options, ...surveySource(root, scopes) },
    { scope: scopes.top, description, span, nodes: [root], write: moduleBody },
  );
}

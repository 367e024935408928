// From a tree and its scopes to the unit of the module's code, and from any definition to its routine.
import { parameterCount, type Landing } from '../../objects/index.ts';
import type { ScopeTable } from '../../scope/scope.ts';
import type { Root } from '../../syntax/ast.ts';
import type { Compilation, CompileOptions, Definition, Unit } from '../unit.ts';
import { startAnnotations } from './annotations.ts';
import { Builder } from './builder.ts';
import { exit } from './control.ts';
import { describeScope, docstringOf } from './definitions.ts';
import { expression } from './expressions.ts';
import { gatherFacts, surveySource } from './facts.ts';
import { storeName } from './names.ts';
import { statements } from './statements.ts';

function build(compilation: Compilation, definition: Definition, landings: Landing[] | undefined): Builder {
  const builder = new Builder(compilation, definition, gatherFacts(definition, compilation), landings);
  for (let slot = 0; slot < parameterCount(definition.description); slot++) builder.variables.markBound(slot);
  definition.lower(builder);
  exit(builder, 'return', builder.none);
  return builder;
}

function unitOf(compilation: Compilation, definition: Definition): Unit {
  return {
    description: definition.description,
    lower() {
      const builder = build(compilation, definition, undefined);
      return { routine: builder.finish(), children: builder.children.map((child) => unitOf(compilation, child)) };
    },
    landings() {
      const landings: Landing[] = [];
      const builder = build(compilation, definition, landings);
      for (const block of new Set(landings.flatMap(({ blocks }) => blocks)))
        block.registers = block.registers.map((register) => builder.numberOf(register));
      return landings.sort((a, b) => a.line - b.line);
    },
  };
}

function moduleBody(builder: Builder): void {
  const { root, options } = builder.compilation;
  if (root.tag === 'Expression') return exit(builder, 'return', expression(builder, root.body));
  if (root.tag === 'FunctionType') return;
  const docstring = root.tag === 'Module' ? docstringOf(root.body, options) : null;
  if (docstring !== null) storeName(builder, '__doc__', builder.constant(docstring), root.body[0]!);
  startAnnotations(builder, root);
  statements(builder, root.body);
  builder.constant(null);
}

export function compileUnit(root: Root, scopes: ScopeTable, options: CompileOptions): Unit {
  const span = { lineno: 1, end_lineno: 1, col_offset: 0, end_col_offset: 0 };
  const description = describeScope(scopes.top, 1, scopes.futureFlags);
  return unitOf(
    { root, scopes, options, watched: surveySource(root, scopes) },
    { scope: scopes.top, description, span, nodes: [root], lower: moduleBody },
  );
}

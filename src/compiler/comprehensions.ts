// Comprehensions, which run in the frame around them, and generator expressions, which have their own.
import type { Scope } from '../scope/scope.ts';
import type { Comprehension, ComprehensionNode, Expression, Span, Statement } from '../syntax/ast.ts';
import { jumpIf } from './conditions.ts';
import { exit } from './control.ts';
import { closureOf, describe } from './definitions.ts';
import { expression } from './expressions.ts';
import { iterationLoop, startIteration } from './loops.ts';
import { statements } from './statements.ts';
import { awaitIterator } from './suspensions.ts';
import type { Definition } from './unit.ts';
import type { Atom, Writer } from './writer.ts';

type Collecting = Exclude<ComprehensionNode, { tag: 'GeneratorExp' }>;

const spanOf = ({ lineno, col_offset, end_lineno, end_col_offset }: Span): Span => ({
  lineno,
  col_offset,
  end_lineno,
  end_col_offset,
});
const givenIterator = (clause: Comprehension): Expression => ({
  ...spanOf(clause.iter),
  tag: 'Name',
  id: '.0',
  ctx: 'Load',
});

function addItem(writer: Writer, node: Collecting, result: Atom): void {
  if (node.tag === 'DictComp') {
    const pair = [expression(writer, node.key), expression(writer, node.value)];
    const span = { ...spanOf(node.value), lineno: node.key.lineno, col_offset: node.key.col_offset };
    return writer.emit(`${writer.at(span)};${result}.set(${pair.join()});`);
  }
  const item = expression(writer, node.elt);
  writer.emit(
    node.tag === 'ListComp' ? `${result}.items.push(${item});` : `${writer.at(node.elt)};${result}.add(${item});`,
  );
}

function collect(writer: Writer, node: Collecting, firstIterator: Atom): Atom {
  const result = writer.save(
    `new ${node.tag === 'ListComp' ? writer.call('PyList', '[]') : writer.call(node.tag === 'SetComp' ? 'PySet' : 'PyDict')}`,
  );
  const writeClause = (index: number): void => {
    const clause = node.generators[index];
    if (clause === undefined) return addItem(writer, node, result);
    const body = (again: string): void => {
      for (const test of clause.ifs) jumpIf(writer, test, false, again);
      writeClause(index + 1);
    };
    const isAsync = clause.is_async !== 0;
    iterationLoop(writer, { span: clause.iter, body }, clause.target, isAsync, () =>
      index === 0 ? firstIterator : startIteration(writer, clause.iter, isAsync),
    );
  };
  writer.variables.holding((slot) => {
    writer.emit(writer.variables.write(slot, result));
    writeClause(0);
  });
  return result;
}

function inline(writer: Writer, node: Collecting, scope: Scope, firstIterator: Atom): Atom {
  const { variables, scope: outer } = writer;
  const frameScope = writer.definition.scope;
  const slots = [...new Set([...frameScope.varnames, ...frameScope.cellvars])]
    .filter((name) => scope.binds(name))
    .map((name) => variables.slotOf(scope, name));
  for (const slot of slots)
    if (variables.all[slot]!.isCell) writer.emit(variables.write(slot, `new ${writer.call('PyCell', 'undefined')}`));
  writer.scope = scope;
  const result = collect(writer, node, firstIterator);
  writer.scope = outer;
  for (const slot of slots) writer.emit(variables.write(slot, 'undefined'));
  return result;
}

/** A generator expression as the loops that it stands for. */
function asStatements(clauses: readonly Comprehension[], element: Expression): Statement[] {
  let body: Statement[] = [
    { ...spanOf(element), tag: 'Expr', value: { ...spanOf(element), tag: 'Yield', value: element } },
  ];
  for (const clause of clauses.toReversed()) {
    for (const test of clause.ifs.toReversed()) body = [{ ...spanOf(test), tag: 'If', test, body, orelse: [] }];
    const iter = clause === clauses[0] ? givenIterator(clause) : clause.iter;
    body = [
      {
        ...spanOf(iter),
        tag: clause.is_async ? 'AsyncFor' : 'For',
        target: clause.target,
        iter,
        body,
        orelse: [],
        type_comment: null,
      },
    ];
  }
  return body;
}

function separate(outer: Writer, node: ComprehensionNode, scope: Scope): Definition {
  const description = { ...describe(outer, scope, node.lineno), argumentCount: 1 };
  if (node.tag === 'GeneratorExp') {
    const nodes = asStatements(node.generators, node.elt);
    return { scope, description, span: node, nodes, write: (writer) => statements(writer, nodes) };
  }
  const first = node.generators[0]!;
  const write = (writer: Writer): void =>
    exit(
      writer,
      'return',
      collect(writer, node, writer.save(startIteration(writer, givenIterator(first), first.is_async !== 0))),
    );
  return { scope, description, span: node, nodes: [node], write };
}

export function comprehension(writer: Writer, node: ComprehensionNode): string {
  const { iter, is_async } = node.generators[0]!;
  if (node.tag === 'ListComp' && writer.isPython2)
    return collect(
      writer,
      node,
      writer.compute(() => startIteration(writer, iter, false)),
    );
  const scope = writer.compilation.scopes.scopeOf(node);
  if (scope.kind === 'inlined')
    return inline(
      writer,
      node as Collecting,
      scope,
      writer.compute(() => startIteration(writer, iter, is_async !== 0)),
    );
  const iterator = writer.compute(() =>
    writer.callAt(iter, is_async ? 'getAsyncIterator' : 'getIterator', expression(writer, iter)),
  );
  const result = `(${writer.at(node)},${closureOf(writer, separate(writer, node, scope))}.call1(${iterator}))`;
  return scope.isCoroutine && node.tag !== 'GeneratorExp' ? awaitIterator(writer, node, result) : result;
}

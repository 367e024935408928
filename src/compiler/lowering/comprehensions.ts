// Comprehensions, which run in the frame around them, and generator expressions, which have their own.
import type { Scope } from '../../scope/scope.ts';
import type { Comprehension, ComprehensionNode, Expression, Span, Statement } from '../../syntax/ast.ts';
import { jumpIf } from './conditions.ts';
import { exit } from './control.ts';
import { closureOf, describe } from './definitions.ts';
import { collect } from './displays.ts';
import { expression } from './expressions.ts';
import { iterating, type Clause, type Loop } from './loops.ts';
import { statements } from './statements.ts';
import { awaitIterator } from './suspensions.ts';
import type { Definition } from '../unit.ts';
import { variableRegister, type Builder, type Register } from './builder.ts';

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

function addItem(builder: Builder, node: Collecting, result: Register): void {
  if (node.tag === 'DictComp') {
    const pair = [expression(builder, node.key), expression(builder, node.value)];
    const span = { ...spanOf(node.value), lineno: node.key.lineno, col_offset: node.key.col_offset };
    return builder.emit('storeItem', span, [], [], [result, ...pair]);
  }
  const item = expression(builder, node.elt);
  if (node.tag === 'ListComp') builder.perform(undefined, 'appendToList', result, item);
  else builder.perform(node.elt, 'addToSet', result, item);
}

const clauseOf = ({ target, iter, is_async }: Comprehension): Clause => ({ target, iter, isAsync: is_async !== 0 });

/** `enter` runs the rest, once the first iterable has been evaluated in the scope around. */
function gather(
  builder: Builder,
  node: Collecting,
  first: Clause,
  enter = (rest: () => void): void => rest(),
): Register {
  const result = builder.temporary();
  const loopOf = (index: number, holder: Register): Loop => ({
    span: node.generators[index]!.iter,
    body(again) {
      for (const test of node.generators[index]!.ifs) jumpIf(builder, test, false, again);
      const next = node.generators[index + 1];
      if (next === undefined) addItem(builder, node, holder);
      else iterating(builder, clauseOf(next), (lowerLoop) => lowerLoop(loopOf(index + 1, holder)));
    },
  });
  iterating(builder, first, (lowerLoop) =>
    enter(() =>
      builder.variables.holding((holder) => {
        builder.hand(
          holder,
          node.tag === 'ListComp'
            ? collect(builder, 'list', [])
            : builder.helper(undefined, node.tag === 'SetComp' ? 'makeSet' : 'makeDict'),
        );
        lowerLoop(loopOf(0, holder));
        builder.move(result, holder);
        builder.move(holder, builder.absent);
      }),
    ),
  );
  return result;
}

function inline(builder: Builder, node: Collecting, scope: Scope): Register {
  const { variables, scope: outer } = builder;
  const frameScope = builder.definition.scope;
  return gather(builder, node, clauseOf(node.generators[0]!), (rest) => {
    const slots = [...new Set([...frameScope.varnames, ...frameScope.cellvars])]
      .filter((name) => scope.binds(name))
      .map((name) => variables.slotOf(scope, name));
    for (const slot of slots)
      if (variables.all[slot]!.isCell) builder.hand(variableRegister(slot), builder.helper(undefined, 'makeCell'));
    builder.scope = scope;
    rest();
    builder.scope = outer;
    for (const slot of slots) builder.move(variableRegister(slot), builder.absent);
  });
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

function separate(outer: Builder, node: ComprehensionNode, scope: Scope): Definition {
  const description = { ...describe(outer, scope, node.lineno), argumentCount: 1 };
  if (node.tag === 'GeneratorExp') {
    const nodes = asStatements(node.generators, node.elt);
    return { scope, description, span: node, nodes, lower: (builder) => statements(builder, nodes) };
  }
  const first = node.generators[0]!;
  const clause = { ...clauseOf(first), iter: givenIterator(first) };
  const lower = (builder: Builder): void => exit(builder, 'return', gather(builder, node, clause));
  return { scope, description, span: node, nodes: [node], lower };
}

export function comprehension(builder: Builder, node: ComprehensionNode): Register {
  const first = clauseOf(node.generators[0]!);
  if (node.tag === 'ListComp' && builder.isPython2) return gather(builder, node, first);
  const scope = builder.compilation.scopes.scopeOf(node);
  if (scope.kind === 'inlined') return inline(builder, node as Collecting, scope);
  const { iter, isAsync } = first;
  const iterator = builder.helper(iter, isAsync ? 'getAsyncIterator' : 'firstIterator', expression(builder, iter));
  const result = builder.value('call', node, [], [closureOf(builder, separate(builder, node, scope)), iterator]);
  return scope.isCoroutine && node.tag !== 'GeneratorExp' ? awaitIterator(builder, node, result) : result;
}

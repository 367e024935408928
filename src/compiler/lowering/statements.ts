// Lowers any statement, by handing it to the file that knows its kind.
import type { Node, Statement } from '../../syntax/ast.ts';
import { remove } from './access.ts';
import { annotatedAssignment } from './annotations.ts';
import { assignment, augmentedAssignment } from './assignments.ts';
import type { Builder } from './builder.ts';
import { classDefinition } from './classes.ts';
import { jumpIf } from './conditions.ts';
import { exit, land, raise } from './control.ts';
import { firstLineOf } from './definitions.ts';
import { expression, optional } from './expressions.ts';
import { functionDefinition } from './functions.ts';
import { typeAlias } from './generics.ts';
import { raiseStatement, tryStatement, withStatement } from './handlers.ts';
import { forLoop, whileLoop } from './loops.ts';
import { storeName } from './names.ts';
import { matchStatement } from './patterns.ts';

/** A chain of `elif` is lowered flat, however long it is. */
function ifStatement(builder: Builder, first: Node<'If'>): void {
  builder.block((finish) => {
    let rest: readonly Statement[] = [first];
    while (rest.length === 1 && rest[0]!.tag === 'If') {
      const node: Node<'If'> = rest[0];
      builder.block((otherwise) => {
        if (node !== first) land(builder, node.lineno);
        jumpIf(builder, node.test, false, otherwise);
        statements(builder, node.body);
        if (node.orelse.length > 0) builder.jump(finish);
      });
      rest = node.orelse;
    }
    statements(builder, rest);
  });
}

function importStatement(builder: Builder, node: Node<'Import'>): void {
  for (const { name, asname } of node.names) {
    const [top, ...below] = name.split('.');
    const whole = builder.nameOperand(builder.scope.mangle(name));
    let module = builder.helper(node, 'importName', whole, builder.none, builder.extra(0));
    if (asname !== null)
      for (const part of below) module = builder.helper(node, 'importFrom', module, builder.nameOperand(part));
    storeName(builder, asname ?? top!, module, node, true);
  }
}

function importFromStatement(builder: Builder, node: Node<'ImportFrom'>): void {
  const wanted = builder.constant({ type: 'tuple', items: node.names.map(({ name }) => name) });
  const source = builder.nameOperand(builder.scope.mangle(node.module ?? ''));
  const module = builder.helper(node, 'importName', source, wanted, builder.extra(node.level ?? 0));
  for (const { name, asname } of node.names) {
    builder.scoped(() => {
      if (name === '*') return builder.perform(node, 'importAll', module);
      const value = builder.helper(node, 'importFrom', module, builder.nameOperand(builder.scope.mangle(name)));
      storeName(builder, asname ?? name, value, node, true);
    });
  }
}

function assertStatement(builder: Builder, node: Node<'Assert'>): void {
  if (builder.compilation.options.optimize > 0) return;
  builder.block((holds) => {
    jumpIf(builder, node.test, true, holds);
    const message = node.msg === null ? [] : [expression(builder, node.msg)];
    raise(builder, builder.helper(node.test, 'assertionError', ...message), false);
  });
}

function expressionStatement(builder: Builder, node: Node<'Expr'>): void {
  const isShown = builder.compilation.root.tag === 'Interactive' && builder.scope.kind === 'module';
  if (node.value.tag === 'Constant' && !isShown) {
    const isDocstring = node === builder.definition.nodes[0] && typeof node.value.value === 'string';
    if (!isDocstring) builder.pass(node);
    return;
  }
  const value = expression(builder, node.value);
  builder.emit('finishStep', undefined, [], [], []);
  if (isShown) builder.perform(node, 'displayValue', value);
  // A forgotten `await` is reported where it happens.
  else if (node.value.tag === 'Call' && (builder.scope.isCoroutine || !builder.mayRepeat) && !builder.hasValuesInFlight)
    builder.perform(undefined, 'noteUnawaited', value);
}

/** The statements that are a step for a debugger before any expression in them is. */
const OWN_STEPS = new Set(['Pass', 'Break', 'Continue', 'Try', 'TryStar', 'Delete', 'TypeAlias']);

function statement(builder: Builder, node: Statement): void {
  land(builder, firstLineOf(node));
  if (OWN_STEPS.has(node.tag)) builder.pass(node);
  switch (node.tag) {
    case 'Expr':
      return expressionStatement(builder, node);
    case 'Assign':
      return assignment(builder, node);
    case 'AugAssign':
      return augmentedAssignment(builder, node);
    case 'AnnAssign':
      return annotatedAssignment(builder, node);
    case 'Delete':
      return node.targets.forEach((target) => remove(builder, target));
    case 'Return':
      return exit(builder, 'return', optional(builder, node.value), node);
    case 'Break':
      return exit(builder, 'break');
    case 'Continue':
      return exit(builder, 'continue');
    case 'If':
      return ifStatement(builder, node);
    case 'While':
      return whileLoop(builder, node);
    case 'For':
    case 'AsyncFor':
      return forLoop(builder, node);
    case 'Try':
    case 'TryStar':
      return tryStatement(builder, node);
    case 'With':
    case 'AsyncWith':
      return withStatement(builder, node);
    case 'Raise':
      return raiseStatement(builder, node);
    case 'Assert':
      return assertStatement(builder, node);
    case 'Match':
      return matchStatement(builder, node);
    case 'Import':
      return importStatement(builder, node);
    case 'ImportFrom':
      return importFromStatement(builder, node);
    case 'FunctionDef':
    case 'AsyncFunctionDef':
      return functionDefinition(builder, node);
    case 'ClassDef':
      return classDefinition(builder, node);
    case 'TypeAlias':
      return typeAlias(builder, node);
    case 'Pass':
    case 'Global':
    case 'Nonlocal':
      return;
  }
}

/** The statements after which an object may have become garbage unnoticed. */
const MAY_DROP = new Set(['Expr', 'Assign', 'Delete', 'For', 'While', 'With', 'Try']);

export function statements(builder: Builder, nodes: readonly Statement[]): void {
  const settles = builder.scope.kind === 'module' && !builder.mayRepeat && !builder.hasValuesInFlight;
  for (const node of nodes) {
    builder.scoped(() => statement(builder, node));
    if (settles && MAY_DROP.has(node.tag)) builder.perform(undefined, 'settleGarbage');
  }
}

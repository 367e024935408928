// Writes any statement, by handing it to the file that knows its kind.
import type { Node, Statement } from '../syntax/ast.ts';
import { remove } from './access.ts';
import { annotatedAssignment } from './annotations.ts';
import { assignment, augmentedAssignment } from './assignments.ts';
import { classDefinition } from './classes.ts';
import { jumpIf } from './conditions.ts';
import { constant } from './constants.ts';
import { exit, raise } from './control.ts';
import { expression, optional } from './expressions.ts';
import { functionDefinition } from './functions.ts';
import { typeAlias } from './generics.ts';
import { raiseStatement, tryStatement, withStatement } from './handlers.ts';
import { land, restartable, unlessJumping, unlessJumpingPast } from './jumps.ts';
import { forLoop, whileLoop } from './loops.ts';
import { storeName } from './names.ts';
import { matchStatement } from './patterns.ts';
import { lastResumePoint, statementValue, unlessResuming } from './suspensions.ts';
import type { Writer } from './writer.ts';

/** A chain of `elif` is written flat, however long it is. */
function ifStatement(writer: Writer, first: Node<'If'>): void {
  writer.block((finish) => {
    let rest: readonly Statement[] = [first];
    while (rest.length === 1 && rest[0]!.tag === 'If') {
      const node: Node<'If'> = rest[0];
      writer.block((otherwise) => {
        if (node !== first) land(writer, node);
        unlessResuming(writer, node, () => jumpIf(writer, node.test, false, otherwise));
        if (writer.facts.isObserved) writer.emit(`if(j>${node.body.at(-1)!.end_lineno})${otherwise}`);
        if (lastResumePoint(writer, node.orelse) > 0)
          writer.emit(`if(r>${lastResumePoint(writer, node.body)})${otherwise}`);
        statements(writer, node.body);
        if (node.orelse.length > 0) writer.emit(finish);
      });
      rest = node.orelse;
    }
    statements(writer, rest);
  });
}

function importStatement(writer: Writer, node: Node<'Import'>): void {
  for (const { name, asname } of node.names) {
    const [top, ...below] = name.split('.');
    const module = writer.save(
      writer.callAt(node, 'importName', 'F', writer.name(writer.scope.mangle(name)), writer.helper('None'), 0),
    );
    if (asname !== null)
      for (const part of below) writer.emit(`${module}=${writer.call('importFrom', module, writer.name(part))};`);
    storeName(writer, asname ?? top!, module, node);
  }
}

function importFromStatement(writer: Writer, node: Node<'ImportFrom'>): void {
  const wanted = constant(writer, { type: 'tuple', items: node.names.map(({ name }) => name) });
  const module = writer.save(
    writer.callAt(
      node,
      'importName',
      'F',
      writer.name(writer.scope.mangle(node.module ?? '')),
      wanted,
      node.level ?? 0,
    ),
  );
  for (const { name, asname } of node.names) {
    if (name === '*') writer.emit(`${writer.call('importAll', 'F', module)};`);
    else
      writer.scoped(() =>
        storeName(
          writer,
          asname ?? name,
          writer.save(writer.call('importFrom', module, writer.name(writer.scope.mangle(name)))),
          node,
        ),
      );
  }
}

function assertStatement(writer: Writer, node: Node<'Assert'>): void {
  if (writer.compilation.options.optimize > 0) return;
  writer.block((holds) => {
    jumpIf(writer, node.test, true, holds);
    raise(
      writer,
      writer.callAt(node.test, 'assertionError', ...(node.msg === null ? [] : [expression(writer, node.msg)])),
      false,
    );
  });
}

function expressionStatement(writer: Writer, node: Node<'Expr'>): void {
  const isShown = writer.compilation.root.tag === 'Interactive' && writer.scope.kind === 'module';
  if (node.value.tag === 'Constant' && !isShown) {
    const isDocstring = node === writer.definition.nodes[0] && typeof node.value.value === 'string';
    if (isDocstring) return;
    writer.site(node);
    return writer.pass(node);
  }
  const value = statementValue(writer, node);
  if (writer.facts.isObserved) writer.emit(`${writer.call('finishStep', 'F')};`);
  if (isShown) writer.emit(`${writer.callAt(node, 'displayValue', value)};`);
  // A forgotten `await` is reported where it happens.
  else if (node.value.tag === 'Call' && (writer.scope.isCoroutine || !writer.isHot) && !writer.hasValuesInFlight)
    writer.emit(`if(${value} instanceof ${writer.helper('PyCoroutine')})${writer.call('noteDropped', value)};`);
}

/** The statements that are a step for a debugger before any expression in them is. */
const OWN_STEPS = new Set(['Pass', 'Break', 'Continue', 'Try', 'TryStar', 'Delete', 'TypeAlias']);

function statement(writer: Writer, node: Statement): void {
  land(writer, node);
  if (OWN_STEPS.has(node.tag)) unlessJumping(writer, () => writer.pass(node));
  switch (node.tag) {
    case 'Expr':
      return expressionStatement(writer, node);
    case 'Assign':
      return assignment(writer, node);
    case 'AugAssign':
      return augmentedAssignment(writer, node);
    case 'AnnAssign':
      return annotatedAssignment(writer, node);
    case 'Delete':
      return node.targets.forEach((target) => remove(writer, target));
    case 'Return': {
      const value = optional(writer, node.value);
      // A frame that outlives its call shows the line where it ended.
      writer.emit(`${writer.at(node)};`);
      return exit(writer, 'return', value);
    }
    case 'Break':
      return exit(writer, 'break');
    case 'Continue':
      return exit(writer, 'continue');
    case 'If':
      return ifStatement(writer, node);
    case 'While':
      return whileLoop(writer, node);
    case 'For':
    case 'AsyncFor':
      return forLoop(writer, node);
    case 'Try':
    case 'TryStar':
      return tryStatement(writer, node);
    case 'With':
    case 'AsyncWith':
      return withStatement(writer, node);
    case 'Raise':
      return raiseStatement(writer, node);
    case 'Assert':
      return assertStatement(writer, node);
    case 'Match':
      return matchStatement(writer, node);
    case 'Import':
      return importStatement(writer, node);
    case 'ImportFrom':
      return importFromStatement(writer, node);
    case 'FunctionDef':
    case 'AsyncFunctionDef':
      return functionDefinition(writer, node);
    case 'ClassDef':
      return classDefinition(writer, node);
    case 'TypeAlias':
      return typeAlias(writer, node);
    case 'Pass':
      return void writer.site(node);
    case 'Global':
    case 'Nonlocal':
      return;
  }
}

/** The statements after which an object may have become garbage unnoticed. */
const MAY_DROP = new Set(['Expr', 'Assign', 'Delete', 'For', 'While', 'With', 'Try']);

export function statements(writer: Writer, nodes: readonly Statement[]): void {
  if (nodes === writer.definition.nodes) restartable(writer, nodes, () => sequence(writer, nodes));
  else sequence(writer, nodes);
}

function sequence(writer: Writer, nodes: readonly Statement[]): void {
  const points = writer.facts.resumePoints;
  const last = points === undefined ? -1 : nodes.findLastIndex((node) => points.has(node));
  nodes.forEach((node, i) => {
    // A state machine passes over the statements that end before the suspension it returns to.
    if (i < last) writer.emit(`if(r<=${points!.get(node) ?? 0}){`);
    unlessJumpingPast(writer, node, () => writer.scoped(() => statement(writer, node)));
    if (i < last) writer.emit('}');
    if (writer.scope.kind === 'module' && !writer.isHot && !writer.hasValuesInFlight && MAY_DROP.has(node.tag))
      writer.emit(`${writer.call('settleGarbage')};`);
  });
}

// What must be known about a unit's code before any of it is written.
import { type Scope, type ScopeTable } from '../scope/scope.ts';
import { forEachChild, type AnyNode, type Expression, type Root, type Statement } from '../syntax/ast.ts';
import { concernsFrames, isAmong, prepareForDebuggers, type Preparations } from './debugging.ts';
import { isFloaty } from './floats.ts';
import type { Compilation, Definition } from './unit.ts';

export interface Facts {
  /** The names that `del` or the end of an `except` clause may unbind. */
  readonly deleted: Set<string>;
  /** Whether `:=` may rebind a variable while an earlier operand still needs its value. */
  rebindsInExpression: boolean;
  /** The variables that probably hold floats. */
  readonly floatNames: Set<string>;
  /**
   * For a generator simple enough to be a state machine: the number of the last suspension within
   * each statement that has one. A step of a state machine costs a quarter of a JavaScript generator's.
   */
  resumePoints: Map<Statement, number> | undefined;
  /** Whether variables live in the frame record alone, where others can write to them. */
  isResident: boolean;
  /** Whether others may indeed write to them, so that nothing can be assumed about their values. */
  isExposed: boolean;
  /** Whether the code reports events to a debugger. */
  isObserved: boolean;
}

/** As many as `makeFloats` has room for. */
const MAX_FLOAT_VARIABLES = 16;

/** Visits a node and all within it, except the bodies of the functions and classes that it defines. */
function walkFrame(node: AnyNode, visit: (node: AnyNode) => void): void {
  visit(node);
  if (node.tag === 'Name' || node.tag === 'Constant') return;
  const hasOwnFrame =
    node.tag === 'FunctionDef' || node.tag === 'AsyncFunctionDef' || node.tag === 'ClassDef' || node.tag === 'Lambda';
  forEachChild(hasOwnFrame ? ({ ...node, body: [] } as AnyNode) : node, (child) => walkFrame(child, visit));
}

export const isSuspension = (node: AnyNode): boolean =>
  node.tag === 'Yield' || node.tag === 'YieldFrom' || node.tag === 'Await';

/** Numbers the suspensions that are whole statements, outside any `try`, `with` or `match`. */
function numberSuspensions(statements: readonly AnyNode[], points: Map<Statement, number>, count: number): number {
  for (const statement of statements) {
    const before = count;
    if (statement.tag === 'If' || statement.tag === 'While' || statement.tag === 'For') {
      count = numberSuspensions(statement.orelse, points, numberSuspensions(statement.body, points, count));
    } else if ((statement.tag === 'Expr' || statement.tag === 'Assign') && isSuspension(statement.value)) count++;
    if (count > before) points.set(statement as Statement, count);
  }
  return count;
}

function inferFloats(scope: Scope, assignments: readonly [string, Expression][], facts: Facts): void {
  const { floatNames } = facts;
  for (let known = -1; known < floatNames.size;) {
    known = floatNames.size;
    for (const [name, value] of assignments) {
      if (floatNames.size >= MAX_FLOAT_VARIABLES || floatNames.has(name) || facts.deleted.has(name)) continue;
      if (scope.mangle(name) === name && scope.resolve(name) === 'local' && isFloaty(value, floatNames))
        floatNames.add(name);
    }
  }
}

export function gatherFacts({ scope, nodes }: Definition, { preparations }: Compilation, mustObserve: boolean): Facts {
  const isObserved = mustObserve || isAmong(scope, preparations.observed);
  const isExposed = isObserved || isAmong(scope, preparations.exposed);
  const facts: Facts = {
    deleted: new Set(),
    rebindsInExpression: false,
    floatNames: new Set(),
    resumePoints: undefined,
    isResident: isExposed,
    isExposed,
    isObserved,
  };
  if (scope.kind === 'module' || scope.kind === 'class') return facts;
  const assignments: [string, Expression][] = [];
  const assign = (target: Expression, value: Expression): void => {
    if (target.tag === 'Name') assignments.push([target.id, value]);
    if (target.tag !== 'Tuple' || value.tag !== 'Tuple' || target.elts.length !== value.elts.length) return;
    target.elts.forEach((element, i) => assign(element, value.elts[i]!));
  };
  let hasLoop = false;
  let suspensions = 0;
  const visit = (node: AnyNode): void => {
    if (node.tag === 'Name') {
      if (node.ctx === 'Del') facts.deleted.add(scope.mangle(node.id));
    } else if (node.tag === 'Assign') for (const target of node.targets) assign(target, node.value);
    else if ((node.tag === 'AugAssign' || node.tag === 'AnnAssign') && node.value !== null)
      assign(node.target, node.value);
    else if (node.tag === 'ExceptHandler' && node.name !== null) facts.deleted.add(scope.mangle(node.name));
    else if (node.tag === 'NamedExpr' || (node.tag === 'ListComp' && node.rebinds)) facts.rebindsInExpression = true;
    else if (node.tag === 'For' || node.tag === 'While') hasLoop = true;
    else if (isSuspension(node) || node.tag === 'AsyncFor' || node.tag === 'AsyncWith') suspensions++;
    else if (node.tag === 'comprehension') suspensions += node.is_async;
  };
  for (const node of nodes) walkFrame(node, visit);
  if ((scope.isGenerator || scope.isCoroutine) && !isObserved) {
    const points = new Map<Statement, number>();
    if (numberSuspensions(nodes, points, 0) === suspensions) {
      facts.resumePoints = points;
      facts.isResident = true;
    }
  }
  if (hasLoop && !facts.isResident && !facts.rebindsInExpression) inferFloats(scope, assignments, facts);
  return facts;
}

const NO_PREPARATIONS: Preparations = { observed: new Set(), exposed: new Set() };

export function surveySource(root: Root, scopes: ScopeTable): Pick<Compilation, 'specialMethods' | 'preparations'> {
  const specialMethods = new Set<string>();
  let needsPreparing = false;
  const pending: AnyNode[] = [root];
  const push = (child: AnyNode): void => {
    if (child.tag !== 'Name' && child.tag !== 'Constant') pending.push(child);
  };
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node.tag === 'FunctionDef' && node.name.startsWith('__')) specialMethods.add(node.name);
    needsPreparing ||= concernsFrames(node);
    forEachChild(node, push);
  }
  return { specialMethods, preparations: needsPreparing ? prepareForDebuggers(root, scopes) : NO_PREPARATIONS };
}

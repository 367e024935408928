// What must be known about a unit's code before any of it is lowered.
import { type Scope, type ScopeTable } from '../../scope/scope.ts';
import { forEachChild, type AnyNode, type Root } from '../../syntax/ast.ts';
import type { Compilation, Definition } from '../unit.ts';
import { concernsFrames, isAmong, prepareForDebuggers } from './debugging.ts';

export interface Facts {
  /** The names that `del` or the end of an `except` clause may unbind. */
  readonly deleted: Set<string>;
  /** Whether `:=` may rebind a variable while an earlier operand still needs its value. */
  rebindsInExpression: boolean;
  /** Whether others may write to the variables, so that nothing can be assumed about their values. */
  readonly isWatched: boolean;
}

/** Visits a node and all within it, except the bodies of the functions and classes that it defines. */
function walkFrame(node: AnyNode, visit: (node: AnyNode) => void): void {
  visit(node);
  if (node.tag === 'Name' || node.tag === 'Constant') return;
  const hasOwnFrame =
    node.tag === 'FunctionDef' || node.tag === 'AsyncFunctionDef' || node.tag === 'ClassDef' || node.tag === 'Lambda';
  forEachChild(hasOwnFrame ? ({ ...node, body: [] } as AnyNode) : node, (child) => walkFrame(child, visit));
}

export function gatherFacts({ scope, nodes }: Definition, { watched }: Compilation): Facts {
  const isWatched = isAmong(scope, watched);
  const facts: Facts = { deleted: new Set(), rebindsInExpression: false, isWatched };
  if (scope.kind === 'module' || scope.kind === 'class') return facts;
  const visit = (node: AnyNode): void => {
    if (node.tag === 'Name') {
      if (node.ctx === 'Del') facts.deleted.add(scope.mangle(node.id));
    } else if (node.tag === 'ExceptHandler' && node.name !== null) facts.deleted.add(scope.mangle(node.name));
    else if (node.tag === 'NamedExpr' || (node.tag === 'ListComp' && node.rebinds)) facts.rebindsInExpression = true;
  };
  for (const node of nodes) walkFrame(node, visit);
  return facts;
}

/** The scopes that must be watched. Most sources have none, which a quick look shows. */
export function surveySource(root: Root, scopes: ScopeTable): Set<Scope> {
  const pending: AnyNode[] = [root];
  const push = (child: AnyNode): void => {
    if (child.tag !== 'Name' && child.tag !== 'Constant') pending.push(child);
  };
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (concernsFrames(node)) return prepareForDebuggers(root, scopes);
    forEachChild(node, push);
  }
  return new Set();
}

/** Parses the targets of assignment, `for`, `with` and `del`. A target is read as an expression and then checked. */

import type { Context, Expression } from '../ast.ts';
import { describeExpression } from '../describe.ts';
import { NO_MATCH } from './cursor.ts';
import { OperatorParser } from './operators.ts';

type TargetUse = 'assign' | 'for' | 'delete';

/** The first part of an expression that cannot be a target. */
export function findInvalidTarget(node: Expression, use: TargetUse): Expression | undefined {
  switch (node.tag) {
    case 'Name':
    case 'Attribute':
    case 'Subscript':
      return undefined;
    case 'Starred':
      return use === 'delete' ? node : findInvalidTarget(node.value, use);
    case 'List':
    case 'Tuple':
      for (const item of node.elts) {
        const invalid = findInvalidTarget(item, use);
        if (invalid) return invalid;
      }
      return undefined;
    case 'Compare':
      // Read as an expression, the head of a loop is the comparison `target in iterable`.
      if (use !== 'for') return node;
      return node.ops[0] === 'In' ? findInvalidTarget(node.left, use) : undefined;
    default:
      return node;
  }
}

function setContext(node: Expression, context: Context): void {
  if ('ctx' in node) node.ctx = context;
  if (node.tag === 'Starred') setContext(node.value, context);
  else if (node.tag === 'List' || node.tag === 'Tuple') for (const item of node.elts) setContext(item, context);
}

export abstract class TargetParser extends OperatorParser {
  toTarget(node: Expression, context: 'Store' | 'Del' = 'Store'): Expression {
    if (findInvalidTarget(node, context === 'Del' ? 'delete' : 'assign')) throw NO_MATCH;
    setContext(node, context);
    return node;
  }

  starTargets(): Expression {
    const start = this.peek();
    const first = this.starTarget();
    return this.at(',') ? this.toTarget(this.restOfTuple(start, first, () => this.starTarget())) : first;
  }

  starTarget(): Expression {
    if (!this.at('*')) return this.toTarget(this.primary());
    return this.finish(this.advance(), { tag: 'Starred', value: this.toTarget(this.primary()), ctx: 'Store' });
  }

  /** The targets of a loop, and the `in` after them. */
  loopTargets(): Expression {
    const target = this.starTargets();
    this.expect('in');
    return target;
  }

  /** Reports the part of an expression that cannot be a target, if there is one. */
  hintInvalidTarget(node: Expression | undefined, use: TargetUse): void {
    const invalid = node && findInvalidTarget(node, use);
    if (invalid)
      throw this.error(`cannot ${use === 'delete' ? 'delete' : 'assign to'} ${describeExpression(invalid)}`, invalid);
  }
}

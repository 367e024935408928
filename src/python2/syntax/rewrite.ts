// Making and replacing nodes, for the passes that change a tree before it is compiled.
import type { AnyNode, Expression, Literal, Span, Statement } from '../../syntax/ast.ts';
import { dialectLiteral, spanOf } from './tree.ts';

/** The functions that rewritten code calls. runtime/intrinsics.ts has them. */
export type Intrinsic =
  | 'startPrint'
  | 'printItem'
  | 'endPrint'
  | 'repr'
  | 'execute'
  | 'currentFrame'
  | 'importAll'
  | 'hasDynamicLocal'
  | 'dynamicLocal'
  | 'caughtValue'
  | 'anyException'
  | 'modernAttribute';

export const constantAt = (at: Span, value: Literal): Expression => ({
  ...spanOf(at),
  tag: 'Constant',
  value,
  kind: null,
});
export const intrinsicAt = (at: Span, name: Intrinsic): Expression => constantAt(at, dialectLiteral('intrinsic', name));
export const nameAt = (at: Span, id: string): Expression => ({ ...spanOf(at), tag: 'Name', id, ctx: 'Load' });
export const statementOf = (value: Expression): Statement => ({ ...spanOf(value), tag: 'Expr', value });

export function callAt(at: Span, callee: Intrinsic | Expression, ...args: Expression[]): Expression {
  const func = typeof callee === 'string' ? intrinsicAt(at, callee) : callee;
  return { ...spanOf(at), tag: 'Call', func, args, keywords: [] };
}

export function assignmentOf(target: Expression, value: Expression): Statement {
  return { ...spanOf(target), tag: 'Assign', targets: [target], value, type_comment: null };
}

const isNode = (value: unknown): value is AnyNode => typeof value === 'object' && value !== null && 'tag' in value;

/** Replaces each direct child of a node, in place and in field order. */
export function replaceChildren<Parent extends object>(node: Parent, replace: (child: AnyNode) => AnyNode): Parent {
  const fields = node as Record<string, unknown>;
  for (const key in fields) {
    const value = fields[key];
    if (Array.isArray(value)) value.forEach((item, i) => isNode(item) && (value[i] = replace(item)));
    else if (isNode(value)) fields[key] = replace(value);
  }
  return node;
}

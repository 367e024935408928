// Folding expressions that are made only of constants.
import type { BinaryOperator, Expression, Literal } from '../../syntax/ast.ts';
import { floatOfLiteral } from '../ir/literals.ts';

function foldIntegers(operator: BinaryOperator, a: number, b: number): number | undefined {
  if (operator === 'Add') return a + b;
  if (operator === 'Sub') return a - b;
  if (operator === 'Mult') return a * b + 0;
  if (b < 0 || b > 53) return undefined;
  if (operator === 'LShift') return a * 2 ** b;
  return operator === 'Pow' ? Number(BigInt(a) ** BigInt(b)) : undefined;
}

function negate(literal: Literal | undefined): Literal | undefined {
  if (typeof literal === 'number') return 0 - literal;
  const float = floatOfLiteral(literal);
  return float === undefined ? undefined : { type: 'float', text: Object.is(float, 0) ? '-0' : `${-float}` };
}

export function foldAll(nodes: readonly Expression[]): Literal[] | undefined {
  const items: Literal[] = [];
  for (const node of nodes) {
    const item = fold(node);
    if (item === undefined) return undefined;
    items.push(item);
  }
  return items;
}

const MAX_FOLD_DEPTH = 12;

/** The value of an expression made only of constants. The depth is bounded so that long sums stay linear. */
export function fold(node: Expression, depth = 0): Literal | undefined {
  if (node.tag === 'Constant') return node.value;
  if (depth > MAX_FOLD_DEPTH) return undefined;
  if (node.tag === 'UnaryOp' && node.op === 'USub') return negate(fold(node.operand, depth + 1));
  if (node.tag === 'Tuple') {
    const items = foldAll(node.elts);
    return items && { type: 'tuple', items };
  }
  if (node.tag !== 'BinOp') return undefined;
  const right = fold(node.right, depth + 1);
  const left = typeof right === 'number' ? fold(node.left, depth + 1) : undefined;
  const result = typeof left === 'number' ? foldIntegers(node.op, left, right as number) : undefined;
  return Number.isSafeInteger(result) ? result : undefined;
}

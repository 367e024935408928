// Constants: folding them, writing them, and turning them into values.
import { makeFrozenSet } from '../builtins/containers/set.ts';
import {
  dialect,
  Ellipsis,
  makeFloat,
  makeInt,
  makeStr,
  makeTuple,
  None,
  PyBytes,
  PyComplex,
  strFromCodePoints,
  type PyValue,
} from '../objects/index.ts';
import type { BinaryOperator, Expression, Literal } from '../syntax/ast.ts';
import { quote, type Atom, type Writer } from './writer.ts';

export function literalValue(literal: Literal): PyValue {
  if (literal === null) return None;
  if (typeof literal !== 'object') return typeof literal === 'string' ? makeStr(literal) : literal;
  switch (literal.type) {
    case 'int':
      return makeInt(BigInt(literal.digits));
    case 'float':
      return makeFloat(Number(literal.text));
    case 'complex':
      return new PyComplex(Number(literal.real), Number(literal.imaginary));
    case 'bytes':
      return new PyBytes(Uint8Array.from(literal.latin1, (byte) => byte.charCodeAt(0)));
    case 'codePoints':
      return strFromCodePoints(literal.points);
    case 'dialect':
      return dialect.literalValue!(literal.kind, literal.text);
    case 'ellipsis':
      return Ellipsis;
    case 'tuple':
      return makeTuple(literal.items.map(literalValue));
    case 'frozenset':
      return makeFrozenSet(literal.items.map(literalValue));
  }
}

export function floatOfLiteral(literal: Literal | undefined): number | undefined {
  return typeof literal === 'object' && literal?.type === 'float' ? Number(literal.text) : undefined;
}

/** A JavaScript numeral that is safe beside any operator. */
/** The engine folds this, whereas the global `NaN` on a path not yet taken would make it box doubles. */
export const NOT_A_FLOAT = '(0/0)';

export function numeral(value: number): Atom {
  return Object.is(value, -0) ? '(-0)' : value < 0 ? `(${value})` : `${value}`;
}

export function constant(writer: Writer, literal: Literal): Atom {
  const number = writer.addConstant(literal);
  if (literal === null) return writer.helper('None');
  if (typeof literal === 'boolean') return `${literal}`;
  if (typeof literal === 'number') return numeral(literal);
  if (typeof literal === 'string' && literal.length < 40 && typeof makeStr(literal) === 'string') return quote(literal);
  const float = floatOfLiteral(literal);
  if (float !== undefined && typeof makeFloat(float) === 'number') return numeral(float);
  return writer.bind(`L.constant(${number})`);
}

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

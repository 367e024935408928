// Arithmetic that probably works on floats, done in raw doubles.
//
// A whole tree of operators is computed at once, with NaN standing for any operand that is no plain
// number and for any step that Python would do differently. NaN reaches the root by itself, so one
// test there decides whether to take the result or to do the tree again by the general path.
import type { BinaryOperator, Expression, Node, Span } from '../syntax/ast.ts';
import { ARITHMETIC_HELPERS } from './arithmetic.ts';
import { constant, floatOfLiteral, fold, numeral } from './constants.ts';
import { expression } from './expressions.ts';
import { boxedFloat, checkBound, floatSlotOf } from './names.ts';
import type { Atom, Writer } from './writer.ts';

export interface Fused {
  /** The value as a double, or NaN. */
  double: string;
  /** The value by the general path. It may be evaluated only when `double` is NaN. */
  general: string;
  /** Whether the value is a float whenever `double` is not NaN. */
  isFloat: boolean;
  /** Whether `general` may run Python code. */
  isOperation: boolean;
}

const SYMBOLS: Partial<Record<BinaryOperator, string>> = { Add: '+', Sub: '-', Mult: '*', Div: '/', ClassicDiv: '/' };
const FLOAT_FUNCTIONS = new Set([
  'float',
  'sqrt',
  'sin',
  'cos',
  'tan',
  'atan2',
  'exp',
  'log',
  'hypot',
  'fabs',
  'random',
  'uniform',
]);
const MAX_DEPTH = 16;

export const isFusable = (operator: BinaryOperator): boolean => SYMBOLS[operator] !== undefined;
const isSquare = (node: Node<'BinOp'>): boolean => node.op === 'Pow' && fold(node.right) === 2;

function callsFloatFunction(node: Expression): boolean {
  if (node.tag !== 'Call') return false;
  return FLOAT_FUNCTIONS.has(
    node.func.tag === 'Name' ? node.func.id : node.func.tag === 'Attribute' ? node.func.attr : '',
  );
}

/** A guess, which costs only time when it is wrong. */
export function isFloaty(node: Expression, floatNames: ReadonlySet<string>, depth = 0): boolean {
  if (depth > MAX_DEPTH) return false;
  if (node.tag === 'Constant') return floatOfLiteral(node.value) !== undefined;
  if (node.tag === 'Name') return floatNames.has(node.id);
  if (node.tag === 'UnaryOp') return node.op === 'USub' && isFloaty(node.operand, floatNames, depth + 1);
  if (node.tag !== 'BinOp') return callsFloatFunction(node);
  if (isSquare(node)) return isFloaty(node.left, floatNames, depth + 1);
  if (node.op === 'Div') return node.right.tag !== 'Constant' || typeof node.right.value !== 'string';
  return (
    isFusable(node.op) && (isFloaty(node.left, floatNames, depth + 1) || isFloaty(node.right, floatNames, depth + 1))
  );
}

const isProductOfAttributes = (node: Expression): boolean =>
  node.tag === 'BinOp' && node.op === 'Mult' && node.left.tag === 'Attribute' && node.right.tag === 'Attribute';

/** Whether a tree is like `a.x * b.x + a.y * b.y`, which is seldom written for ints. */
export function isSumOfProducts(node: Expression, depth = 0): boolean {
  const isTerm = (term: Expression): boolean => isProductOfAttributes(term) || isSumOfProducts(term, depth + 1);
  return (
    depth < MAX_DEPTH &&
    node.tag === 'BinOp' &&
    (node.op === 'Add' || node.op === 'Sub') &&
    isTerm(node.right) &&
    isTerm(node.left)
  );
}

export function fusedAtom(writer: Writer, atom: Atom, isFloat = false): Fused {
  return { double: writer.call(isFloat ? 'floatOf' : 'numberOf', atom), general: atom, isFloat, isOperation: false };
}

/** Whether evaluating the leaves of a tree runs no code and cannot fail. */
function hasQuietLeaves(writer: Writer, node: Expression, depth: number): boolean {
  if (node.tag === 'Constant') return true;
  if (node.tag === 'Name') {
    const slot = writer.variables.find(writer.scope.mangle(node.id));
    return slot !== undefined && writer.variables.isBound(slot);
  }
  if (depth > MAX_DEPTH) return false;
  if (node.tag === 'UnaryOp') return node.op === 'USub' && hasQuietLeaves(writer, node.operand, depth + 1);
  if (node.tag !== 'BinOp' || !(isFusable(node.op) || isSquare(node))) return false;
  return hasQuietLeaves(writer, node.left, depth + 1) && hasQuietLeaves(writer, node.right, depth + 1);
}

/** Finishes the operations of a tree now, keeping a float result unboxed. */
export function settle(writer: Writer, fused: Fused): Fused {
  const double = writer.save(fused.double);
  const object = writer.temporary();
  if (!fused.isFloat) {
    // A whole result may be an int or a float, which only the general path knows.
    writer.emit(
      `if(${writer.helper('floor')}(${double})<${double})${object}=undefined;else ${double}=${writer.call('numberOf', `${object}=${fused.general}`)};`,
    );
    return { double, general: `(${object}??${double})`, isFloat: false, isOperation: false };
  }
  writer.emit(`if(${double}!==${double})${double}=${writer.call('floatOf', `${object}=${fused.general}`)};`);
  const general = `(${double}===${double}?${writer.call('makeFloat', double)}:${object})`;
  return { double, general, isFloat: true, isOperation: false };
}

/** Both operands of an operator, in such a way that the left is done before the right can have effects. */
export function fuseOperands(writer: Writer, left: Fused, right: Expression, depth: number): [Fused, Fused] {
  const first = left.isOperation && !hasQuietLeaves(writer, right, depth) ? settle(writer, left) : left;
  return [first, fuse(writer, right, depth)];
}

export function fuseBinary(
  writer: Writer,
  span: Span,
  operator: BinaryOperator,
  inPlace: boolean,
  [left, right]: [Fused, Fused],
): Fused {
  const isFloat = left.isFloat || right.isFloat || operator === 'Div' || operator === 'ClassicDiv';
  let double = `(${left.double}${SYMBOLS[operator]}${right.double})`;
  if (operator === 'Div') double = writer.call('quotient', left.double, right.double);
  else if (operator === 'ClassicDiv')
    double = writer.call(left.isFloat || right.isFloat ? 'quotient' : 'classicQuotient', left.double, right.double);
  else if (operator === 'Pow') double = writer.call('square', left.double);
  if (!isFloat) double = writer.call(operator === 'Mult' ? 'exactProduct' : 'exactSum', double);
  const helper = writer.helper(ARITHMETIC_HELPERS[operator][inPlace ? 1 : 0]);
  return {
    double,
    general: writer.call('operateAt', 'F', writer.site(span), helper, left.general, right.general),
    isFloat,
    isOperation: true,
  };
}

export function fuse(writer: Writer, node: Expression, depth = 0): Fused {
  const literal = fold(node);
  const number = typeof literal === 'number' ? literal : floatOfLiteral(literal);
  if (number !== undefined) {
    return {
      double: numeral(number),
      general: constant(writer, literal!),
      isFloat: typeof literal !== 'number',
      isOperation: false,
    };
  }
  const slot = node.tag === 'Name' ? floatSlotOf(writer, node.id) : undefined;
  if (slot !== undefined) {
    checkBound(writer, slot, node);
    return { double: `f${slot}`, general: boxedFloat(writer, slot), isFloat: true, isOperation: false };
  }
  if (depth <= MAX_DEPTH && node.tag === 'BinOp' && (isFusable(node.op) || isSquare(node))) {
    return fuseBinary(
      writer,
      node,
      node.op,
      false,
      fuseOperands(writer, fuse(writer, node.left, depth + 1), node.right, depth + 1),
    );
  }
  if (depth <= MAX_DEPTH && node.tag === 'UnaryOp' && node.op === 'USub') {
    const { double, general, isFloat } = fuse(writer, node.operand, depth + 1);
    const negated = writer.call('operateAt', 'F', writer.site(node), writer.helper('negate'), general);
    return {
      double: isFloat ? `(-${double})` : writer.call('exactProduct', `-${double}`),
      general: negated,
      isFloat,
      isOperation: true,
    };
  }
  return fusedAtom(writer, expression(writer, node), callsFloatFunction(node));
}

/** The Python value of a tree. */
export function boxed(writer: Writer, { double, general, isFloat }: Fused): string {
  return isFloat
    ? `(n=${double})===n?${writer.call('makeFloat', 'n')}:${general}`
    : `(n=${double},${writer.helper('floor')}(n)<n)?n:${general}`;
}

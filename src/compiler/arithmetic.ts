// Binary and unary operators. The engine keeps type feedback per site, so the common cases (32-bit
// ints, and floats with a fraction) are tested inline, and a shared helper takes the rest.
import type { HelperName } from '../runtime/helpers.ts';
import type { BinaryOperator, Expression, Node, Span } from '../syntax/ast.ts';
import { condition } from './conditions.ts';
import { expression } from './expressions.ts';
import { boxed, fuse, fuseBinary, fusedAtom, fuseOperands, isFloaty, isFusable, isSumOfProducts } from './floats.ts';
import { reducedProduct } from './reduction.ts';
import { property, quote, type Atom, type Writer } from './writer.ts';

/** The helpers for `a op b` and for `a op= b`. */
export const ARITHMETIC_HELPERS: Record<BinaryOperator, readonly [HelperName, HelperName]> = {
  Add: ['add', 'addInPlace'],
  Sub: ['subtract', 'subtractInPlace'],
  Mult: ['multiply', 'multiplyInPlace'],
  MatMult: ['matrixMultiply', 'matrixMultiplyInPlace'],
  Div: ['divide', 'divideInPlace'],
  ClassicDiv: ['divideClassically', 'divideClassicallyInPlace'],
  FloorDiv: ['floorDivide', 'floorDivideInPlace'],
  Mod: ['modulo', 'moduloInPlace'],
  Pow: ['raiseToPower', 'raiseToPowerInPlace'],
  LShift: ['shiftLeft', 'shiftLeftInPlace'],
  RShift: ['shiftRight', 'shiftRightInPlace'],
  BitAnd: ['bitAnd', 'bitAndInPlace'],
  BitOr: ['bitOr', 'bitOrInPlace'],
  BitXor: ['bitXor', 'bitXorInPlace'],
};

const NEVER = 'false';

/** The value of an atom that is a numeral. */
export function numeralValue(atom: Atom): number | undefined {
  return /^[\d(]/.test(atom) ? Number(atom[0] === '(' ? atom.slice(1, -1) : atom) : undefined;
}

/** Whether an atom is a constant that is no JavaScript number. */
const isOtherConstant = (atom: Atom): boolean => /^("|k\d|None$|true$|false$)/.test(atom);

export function all(...tests: string[]): string {
  return tests.includes(NEVER) ? NEVER : tests.filter((test) => test !== 'true').join('&&') || 'true';
}

/** A test on an atom, decided now if the atom is a constant. */
function test(atom: Atom, holds: (value: number) => boolean, text: string): string {
  const value = numeralValue(atom);
  return value !== undefined ? `${holds(value)}` : isOtherConstant(atom) ? NEVER : text;
}

export const isNumber = (atom: Atom): string => test(atom, () => true, `typeof ${atom}==="number"`);
const fitsWord = (atom: Atom): string => test(atom, (value) => (value | 0) === value, `(${atom}|0)===${atom}`);
const isSmallInt = (atom: Atom): string => all(isNumber(atom), fitsWord(atom));
export const isArrayIndex = (atom: Atom): string => all(isSmallInt(atom), atLeast(atom, 0));
const atLeast = (atom: Atom, least: number): string => test(atom, (value) => value >= least, `${atom}>=${least}`);
const below = (atom: Atom, limit: number): string => test(atom, (value) => value < limit, `${atom}<${limit}`);

/** Chooses between a fast form and the general one. */
export function guarded(guard: string, fast: string, general: string): string {
  return guard === NEVER ? general : `${guard}?${fast}:${general}`;
}

/** The guard and the result of an operator's inline form. */
function inlineForm(writer: Writer, operator: BinaryOperator, a: Atom, b: Atom): [string, string] {
  const numbers = all(isNumber(a), isNumber(b));
  const words = all(fitsWord(a), fitsWord(b));
  const ints = all(isSmallInt(a), isSmallInt(b));
  const hasFraction = (): string => `${writer.helper('floor')}(n)<n`;
  switch (operator) {
    case 'Add':
    case 'Sub':
      return [all(numbers, `(n=${a}${operator === 'Add' ? '+' : '-'}${b},${words}||${hasFraction()})`), 'n'];
    case 'Mult':
      // Adding zero turns -0, which is no int, into 0.
      return [all(numbers, `(n=${a}*${b}+0,${words}?n<${2 ** 53}&&n>-${2 ** 53}:${hasFraction()})`), 'n'];
    case 'ClassicDiv':
    case 'FloorDiv':
      return [all(ints, atLeast(a, 0), atLeast(b, 1)), `${a}/${b}|0`];
    case 'Mod':
      return [all(ints, atLeast(a, 0), atLeast(b, 1)), `${a}%${b}`];
    case 'LShift':
      return [all(ints, atLeast(b, 0), below(b, 22)), `${a}*(1<<${b})`];
    case 'RShift':
      return [all(ints, atLeast(b, 0), below(b, 32)), `${a}>>${b}`];
    case 'BitAnd': {
      const mask = numeralValue(b);
      if (mask === undefined || mask >>> 0 !== mask) return [ints, `${a}&${b}`];
      // JavaScript keeps the low 32 bits of any safe integer, which is all that such a mask needs.
      return [all(isNumber(a), `${writer.helper('floor')}(${a})===${a}`), `(${a}&${b})>>>0`];
    }
    case 'BitOr':
      return [ints, `${a}|${b}`];
    case 'BitXor':
      return [ints, `${a}^${b}`];
    default:
      return [NEVER, ''];
  }
}

const NEVER_NUMBERS = new Set(['List', 'Tuple', 'Set', 'Dict', 'JoinedStr', 'ListComp']);

/** `left op right`, where the left operand has been evaluated. */
export function operate(
  writer: Writer,
  span: Span,
  operator: BinaryOperator,
  inPlace: boolean,
  left: Atom,
  right: Expression,
): string {
  if (writer.isHot && isFusable(operator) && (operator === 'Div' || isFloaty(right, writer.facts.floatNames))) {
    return boxed(
      writer,
      fuseBinary(writer, span, operator, inPlace, fuseOperands(writer, fusedAtom(writer, left), right, 0)),
    );
  }
  const operand = expression(writer, right);
  return writer.isHot && !NEVER_NUMBERS.has(right.tag)
    ? operateOn(writer, span, operator, inPlace, left, operand)
    : writer.callAt(span, ARITHMETIC_HELPERS[operator][inPlace ? 1 : 0], left, operand);
}

const OVERLOADS: Partial<Record<BinaryOperator, string>> = { Add: 'add', Sub: 'sub', Mult: 'mul', MatMult: 'matmul' };

/** An operator on two atoms in hot code. `wrap` may add to what is done when the inline form does not apply. */
export function operateOn(
  writer: Writer,
  span: Span,
  operator: BinaryOperator,
  inPlace: boolean,
  a: Atom,
  b: Atom,
  wrap = (general: string): string => general,
): string {
  const name = OVERLOADS[operator];
  let general = writer.call(ARITHMETIC_HELPERS[operator][inPlace ? 1 : 0], a, b);
  // Only a module that overloads an operator pays for the longer code.
  if (name !== undefined && !inPlace && writer.compilation.specialMethods.has(`__${name}__`))
    general = `${writer.call('operateByMethod', quote(name), a, b, property(a, `m$__${name}__`))}??${general}`;
  return guarded(...inlineForm(writer, operator, a, b), wrap(`(${writer.at(span)},${general})`));
}

export function binary(writer: Writer, node: Node<'BinOp'>): string {
  if (writer.isHot && (isFloaty(node, writer.facts.floatNames) || isSumOfProducts(node)))
    return boxed(writer, fuse(writer, node));
  const reduced =
    writer.isHot && !isFloaty(node.left, writer.facts.floatNames) ? reducedProduct(writer, node) : undefined;
  return reduced ?? operate(writer, node, node.op, false, expression(writer, node.left), node.right);
}

export function unary(writer: Writer, node: Node<'UnaryOp'>): string {
  if (node.op === 'Not') return `!(${condition(writer, node.operand)})`;
  if (writer.isHot && isFloaty(node, writer.facts.floatNames)) return boxed(writer, fuse(writer, node));
  const operand = expression(writer, node.operand);
  if (node.op === 'UAdd') return writer.callAt(node, 'unaryOperation', '"__pos__"', operand);
  if (node.op === 'USub') return guarded(isNumber(operand), `0-${operand}`, writer.callAt(node, 'negate', operand));
  return guarded(isSmallInt(operand), `~${operand}`, writer.callAt(node, 'unaryOperation', '"__invert__"', operand));
}

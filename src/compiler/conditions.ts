// Comparisons, truth and the operators that short-circuit. In a test, none of them makes a Python value.
import type { ComparisonOperator, Expression, Node, Span } from '../syntax/ast.ts';
import { all, guarded, isNumber } from './arithmetic.ts';
import { constant, foldAll } from './constants.ts';
import { expression } from './expressions.ts';
import { fuse, fuseOperands, isFloaty } from './floats.ts';
import { property, quote, type Atom, type Writer } from './writer.ts';

const ORDERINGS = {
  Lt: ['<', 'lt', 'isLess'],
  LtE: ['<=', 'le', 'isLessOrEqual'],
  Gt: ['>', 'gt', 'isGreater'],
  GtE: ['>=', 'ge', 'isGreaterOrEqual'],
  Eq: ['===', 'eq', 'isEqual'],
  NotEq: ['!==', 'ne', 'isUnequal'],
} as const;
type Ordering = keyof typeof ORDERINGS;

const isOrdering = (operator: ComparisonOperator): operator is Ordering => operator in ORDERINGS;

export function truthOf(writer: Writer, value: Atom, span: Span): string {
  if (value === 'true' || value === 'false') return value;
  if (!writer.isHot) return writer.callAt(span, 'isTrue', value);
  return `(${value}===true||${value}!==false&&${writer.callAt(span, 'isTrueAs', value, property(value, 'pyType'))})`;
}

/** One comparison. With `isTest` it gives a JavaScript boolean, and otherwise whatever the operands' methods return. */
export function compare(
  writer: Writer,
  span: Span,
  operator: ComparisonOperator,
  a: Atom,
  b: Atom,
  isTest: boolean,
): string {
  if (operator === 'Is' || operator === 'IsNot') return `${a}${operator === 'Is' ? '===' : '!=='}${b}`;
  if (!isOrdering(operator))
    return `${operator === 'NotIn' ? '!' : ''}${writer.callAt(span, 'isIn', a, b, property(b, 'pyType'))}`;
  const [symbol, name, helper] = ORDERINGS[operator];
  const general =
    isTest || operator === 'Eq'
      ? writer.callAt(span, isTest ? helper : 'equality', a, b)
      : writer.callAt(span, 'richCompare', a, b, quote(name));
  if (!writer.isHot) return general;
  const guard = b[0] === '"' ? `typeof ${a}==="string"` : all(isNumber(a), isNumber(b));
  return `(${guarded(guard, `${a}${symbol}${b}`, general)})`;
}

function compareFloats(writer: Writer, node: Node<'Compare'>, operator: Ordering, isTest: boolean): string {
  const [symbol, name, helper] = ORDERINGS[operator];
  const [left, right] = fuseOperands(writer, fuse(writer, node.left), node.comparators[0]!, 0);
  const method = isTest ? writer.helper(helper) : writer.bind(`${writer.helper('comparing')}(${quote(name)})`);
  const general = writer.call('operateAt', 'F', writer.site(node), method, left.general, right.general);
  return `(n=${left.double},m=${right.double},n===n&&m===m?n${symbol}m:${general})`;
}

/** The right operand of a comparison. A display of constants that is only searched need not be built each time. */
function rightOperand(writer: Writer, operator: ComparisonOperator, node: Expression): Atom {
  const isSearch = operator === 'In' || operator === 'NotIn';
  const items = isSearch && (node.tag === 'List' || node.tag === 'Set') ? foldAll(node.elts) : undefined;
  return items === undefined
    ? expression(writer, node)
    : constant(writer, { type: node.tag === 'Set' ? 'frozenset' : 'tuple', items });
}

export function comparison(writer: Writer, node: Node<'Compare'>, isTest: boolean): string {
  const { ops, comparators } = node;
  const operator = ops[0]!;
  if (ops.length === 1) {
    const { floatNames } = writer.facts;
    const hasFloat = writer.isHot && (isFloaty(node.left, floatNames) || isFloaty(comparators[0]!, floatNames));
    if (hasFloat && isOrdering(operator)) return compareFloats(writer, node, operator, isTest);
    const left = expression(writer, node.left);
    const right = rightOperand(writer, operator, comparators[0]!);
    // An unboxed float gets a new box each time it is read.
    if (hasFloat && (operator === 'Is' || operator === 'IsNot'))
      return `${operator === 'Is' ? '' : '!'}${writer.call('isSameFloat', left, right)}`;
    return compare(writer, node, operator, left, right, isTest);
  }
  const result = writer.temporary();
  let left = expression(writer, node.left);
  writer.block((leave) =>
    ops.forEach((each, i) => {
      const right = rightOperand(writer, each, comparators[i]!);
      writer.emit(`${result}=${compare(writer, node, each, left, right, isTest)};`);
      if (i < ops.length - 1) writer.emit(`if(!${isTest ? result : truthOf(writer, result, node)})${leave}`);
      left = right;
    }),
  );
  return result;
}

/** A JavaScript boolean expression, to be used before anything else is emitted. */
export function condition(writer: Writer, node: Expression): string {
  if (node.tag === 'Compare') return comparison(writer, node, true);
  if (node.tag === 'UnaryOp' && node.op === 'Not') return `!(${condition(writer, node.operand)})`;
  if (node.tag === 'Constant' && typeof node.value !== 'object' && !writer.facts.isObserved) return `${!!node.value}`;
  if (node.tag !== 'BoolOp') return truthOf(writer, expression(writer, node), node);
  const result = writer.save('false');
  writer.block((leave) => {
    jumpIf(writer, node, false, leave);
    writer.emit(`${result}=true;`);
  });
  return result;
}

/** Runs the statement `jump` if the truth of `node` is `wanted`. */
export function jumpIf(writer: Writer, node: Expression, wanted: boolean, jump: string): void {
  if (node.tag === 'UnaryOp' && node.op === 'Not') return jumpIf(writer, node.operand, !wanted, jump);
  if (node.tag !== 'BoolOp') {
    const test = writer.scoped(() => condition(writer, node));
    return writer.emit(`if(${wanted ? test : `!(${test})`})${jump}`);
  }
  // The truth that ends the evaluation early.
  const decisive = node.op === 'Or';
  writer.block((leave) =>
    node.values.forEach((value, i) => {
      if (decisive === wanted || i === node.values.length - 1) jumpIf(writer, value, wanted, jump);
      else jumpIf(writer, value, decisive, leave);
    }),
  );
}

function assignTo(writer: Writer, result: Atom, node: Expression): void {
  writer.emit(`${result}=${writer.scoped(() => expression(writer, node))};`);
}

/** `and` or `or` for its value. `leave` is where a decisive operand goes. */
function shortCircuit(writer: Writer, node: Node<'BoolOp'>, result: Atom, leave: string): void {
  node.values.forEach((value, i) => {
    const isLast = i === node.values.length - 1;
    if (value.tag !== 'BoolOp' || isLast) assignTo(writer, result, value);
    else if (value.op === node.op) shortCircuit(writer, value, result, leave);
    else {
      // An operand that the inner operator has tested is not tested again.
      return writer.block((next) => {
        shortCircuit(writer, value, result, next);
        writer.emit(`if(${node.op === 'And' ? '!' : ''}${truthOf(writer, result, value)})${leave}`);
      });
    }
    if (!isLast) writer.emit(`if(${node.op === 'And' ? '!' : ''}${truthOf(writer, result, value)})${leave}`);
  });
}

export function booleanOperation(writer: Writer, node: Node<'BoolOp'>): Atom {
  const result = writer.temporary();
  writer.block((leave) => shortCircuit(writer, node, result, leave));
  return result;
}

export function conditional(writer: Writer, node: Node<'IfExp'>): Atom {
  const result = writer.temporary();
  writer.block((finish) => {
    writer.block((otherwise) => {
      jumpIf(writer, node.test, false, otherwise);
      assignTo(writer, result, node.body);
      writer.emit(finish);
    });
    assignTo(writer, result, node.orelse);
  });
  return result;
}

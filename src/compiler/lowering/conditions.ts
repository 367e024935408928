// Comparisons, truth and the operators that short-circuit.
import type { ComparisonOperator, Expression, Node, Span } from '../../syntax/ast.ts';
import { COMPARISONS, UNARY_OPERATORS } from '../ir/operations.ts';
import type { Builder, Label, Register } from './builder.ts';
import { foldAll } from './constants.ts';
import { expression } from './expressions.ts';

/** One comparison. With `isTest` it gives a bool, and otherwise whatever the operands' methods return. */
export function compare(
  builder: Builder,
  span: Span | undefined,
  operator: ComparisonOperator,
  a: Register,
  b: Register,
  isTest: boolean,
): Register {
  const cannotFail = operator === 'Is' || operator === 'IsNot';
  return builder.value('compare', cannotFail ? undefined : span, [COMPARISONS.indexOf(operator), +isTest], [a, b]);
}

/** The right operand of a comparison. A display of constants that is only searched need not be built each time. */
function rightOperand(builder: Builder, operator: ComparisonOperator, node: Expression): Register {
  const isSearch = operator === 'In' || operator === 'NotIn';
  const items = isSearch && (node.tag === 'List' || node.tag === 'Set') ? foldAll(node.elts) : undefined;
  return items === undefined
    ? expression(builder, node)
    : builder.constant({ type: node.tag === 'Set' ? 'frozenset' : 'tuple', items });
}

/** Lowers the links of a chain of comparisons, and gives each one's result to `use`. */
function chain(
  builder: Builder,
  node: Node<'Compare'>,
  isTest: boolean,
  use: (result: Register, isLast: boolean) => void,
): void {
  let left = expression(builder, node.left);
  node.ops.forEach((operator, i) => {
    const link = (): void => {
      const right = rightOperand(builder, operator, node.comparators[i]!);
      use(compare(builder, node, operator, left, right, isTest), i === node.ops.length - 1);
      left = right;
    };
    if (i === 0) link();
    else builder.variables.conditionally(link);
  });
}

export function comparison(builder: Builder, node: Node<'Compare'>, isTest: boolean): Register {
  const operator = node.ops[0]!;
  if (node.ops.length === 1) {
    const left = expression(builder, node.left);
    return compare(builder, node, operator, left, rightOperand(builder, operator, node.comparators[0]!), isTest);
  }
  const result = builder.temporary();
  builder.block((leave) =>
    chain(builder, node, isTest, (link, isLast) => {
      builder.hand(result, link);
      if (!isLast) builder.branch(node, result, false, leave);
    }),
  );
  return result;
}

/** `not node`. */
export function negation(builder: Builder, node: Expression): Register {
  const not = [UNARY_OPERATORS.indexOf('Not')];
  if (node.tag === 'Compare') return builder.value('unary', undefined, not, [comparison(builder, node, true)]);
  if (node.tag !== 'BoolOp') return builder.value('unary', node, not, [expression(builder, node)]);
  const result = builder.copy(builder.extra(true));
  builder.block((leave) => {
    jumpIf(builder, node, false, leave);
    builder.move(result, builder.extra(false));
  });
  return result;
}

/** Jumps to `target` if the truth of `node` is `wanted`. */
export function jumpIf(builder: Builder, node: Expression, wanted: boolean, target: Label): void {
  if (node.tag === 'UnaryOp' && node.op === 'Not') return jumpIf(builder, node.operand, !wanted, target);
  if (node.tag === 'Constant' && typeof node.value !== 'object') {
    builder.pass(node);
    if (!!node.value === wanted) builder.jump(target);
  } else if (node.tag === 'BoolOp') {
    // The truth that ends the evaluation early.
    const decisive = node.op === 'Or';
    builder.block((leave) =>
      node.values.forEach((value, i) => {
        if (decisive === wanted || i === node.values.length - 1) jumpIf(builder, value, wanted, target);
        else jumpIf(builder, value, decisive, leave);
      }),
    );
  } else if (node.tag !== 'Compare')
    builder.scoped(() => builder.branch(node, expression(builder, node), wanted, target));
  else if (node.ops.length === 1)
    builder.scoped(() => builder.branch(undefined, comparison(builder, node, true), wanted, target));
  else {
    builder.block((fails) =>
      builder.scoped(() =>
        chain(builder, node, true, (link, isLast) =>
          builder.branch(undefined, link, isLast && wanted, isLast || !wanted ? target : fails),
        ),
      ),
    );
  }
}

function assignTo(builder: Builder, result: Register, node: Expression): void {
  builder.scoped(() => builder.hand(result, expression(builder, node)));
}

/** `and` or `or` for its value. `leave` is where a decisive operand goes. */
function shortCircuit(builder: Builder, node: Node<'BoolOp'>, result: Register, leave: Label): void {
  node.values.forEach((value, i) => {
    const isLast = i === node.values.length - 1;
    const test = (): void => builder.branch(value, result, node.op === 'Or', leave);
    if (value.tag !== 'BoolOp' || isLast) assignTo(builder, result, value);
    else if (value.op === node.op) shortCircuit(builder, value, result, leave);
    else {
      // An operand that the inner operator has tested is not tested again.
      return builder.block((next) => {
        shortCircuit(builder, value, result, next);
        test();
      });
    }
    if (!isLast) test();
  });
}

export function booleanOperation(builder: Builder, node: Node<'BoolOp'>): Register {
  const result = builder.temporary();
  builder.block((leave) => shortCircuit(builder, node, result, leave));
  return result;
}

export function conditional(builder: Builder, node: Node<'IfExp'>): Register {
  const result = builder.temporary();
  builder.block((finish) => {
    builder.block((otherwise) => {
      jumpIf(builder, node.test, false, otherwise);
      assignTo(builder, result, node.body);
      builder.jump(finish);
    });
    assignTo(builder, result, node.orelse);
  });
  return result;
}

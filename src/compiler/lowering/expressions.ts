// Lowers any expression, by handing it to the file that knows its kind.
import type { BinaryOperator, Expression, Node, Span } from '../../syntax/ast.ts';
import { BINARY_OPERATORS, UNARY_OPERATORS } from '../ir/operations.ts';
import { loadAttribute } from './access.ts';
import type { Builder, Register } from './builder.ts';
import { call, loadSuperAttribute } from './calls.ts';
import { comprehension } from './comprehensions.ts';
import { booleanOperation, comparison, conditional, negation } from './conditions.ts';
import { fold } from './constants.ts';
import {
  dictDisplay,
  formattedString,
  formattedValue,
  interpolation,
  sequenceDisplay,
  setDisplay,
  templateString,
} from './displays.ts';
import { lambda } from './functions.ts';
import { loadName, storeName } from './names.ts';
import { suspension } from './suspensions.ts';

export function optional(builder: Builder, node: Expression | null): Register {
  return node === null ? builder.none : expression(builder, node);
}

function sliceBounds(builder: Builder, { lower, upper, step }: Node<'Slice'>): Register[] {
  return [lower, upper, step].map((bound) => optional(builder, bound));
}

export function operate(
  builder: Builder,
  span: Span,
  operator: BinaryOperator,
  inPlace: boolean,
  operands: [Register, Register],
): Register {
  return builder.value('binary', span, [BINARY_OPERATORS.indexOf(operator), +inPlace], operands);
}

function compound(builder: Builder, node: Exclude<Expression, Node<'Name' | 'Constant'>>): Register {
  switch (node.tag) {
    case 'BinOp':
      return operate(builder, node, node.op, false, [expression(builder, node.left), expression(builder, node.right)]);
    case 'UnaryOp':
      if (node.op === 'Not') return negation(builder, node.operand);
      return builder.value('unary', node, [UNARY_OPERATORS.indexOf(node.op)], [expression(builder, node.operand)]);
    case 'BoolOp':
      return booleanOperation(builder, node);
    case 'Compare':
      return comparison(builder, node, false);
    case 'IfExp':
      return conditional(builder, node);
    case 'Call':
      return call(builder, node);
    case 'Attribute':
      return loadSuperAttribute(builder, node) ?? loadAttribute(builder, node, expression(builder, node.value));
    case 'Subscript': {
      const container = expression(builder, node.value);
      if (node.slice.tag === 'Slice')
        return builder.helper(node, 'getSlice', container, ...sliceBounds(builder, node.slice));
      return builder.value('loadItem', node, [], [container, expression(builder, node.slice)]);
    }
    case 'Slice':
      return builder.helper(undefined, 'makeSlice', ...sliceBounds(builder, node));
    case 'Tuple':
      return sequenceDisplay(builder, 'tuple', node.elts, node);
    case 'List':
      return sequenceDisplay(builder, 'list', node.elts, node);
    case 'Set':
      return setDisplay(builder, node);
    case 'Dict':
      return dictDisplay(builder, node);
    case 'ListComp':
    case 'SetComp':
    case 'DictComp':
    case 'GeneratorExp':
      return comprehension(builder, node);
    case 'JoinedStr':
      return formattedString(builder, node);
    case 'FormattedValue':
      return formattedValue(builder, node);
    case 'TemplateStr':
      return templateString(builder, node);
    case 'Interpolation':
      return interpolation(builder, node);
    case 'Lambda':
      return lambda(builder, node);
    case 'Await':
    case 'Yield':
    case 'YieldFrom':
      return suspension(builder, node);
    case 'NamedExpr': {
      const value = builder.copy(expression(builder, node.value));
      storeName(builder, (node.target as Node<'Name'>).id, value, node.target);
      return value;
    }
    // Only an annotation, as in `*args: *Ts`, stars a value outside a display or a call.
    case 'Starred': {
      const [operand, item] = [expression(builder, node.value), builder.temporary()];
      builder.emit('unpack', node, [], [item], [operand]);
      return item;
    }
  }
}

export function expression(builder: Builder, node: Expression): Register {
  if (node.tag === 'Name' || node.tag === 'Constant') builder.pass(node);
  if (node.tag === 'Name') return loadName(builder, node.id, node);
  if (node.tag === 'Constant') return builder.constant(node.value);
  const literal = fold(node);
  if (literal !== undefined || ('elts' in node && node.elts.length === 0)) builder.pass(node);
  return literal === undefined ? builder.compute(() => compound(builder, node)) : builder.constant(literal);
}

// Writes any expression, by handing it to the file that knows its kind.
import type { Expression, Node } from '../syntax/ast.ts';
import { loadAttribute, loadItem } from './access.ts';
import { binary, unary } from './arithmetic.ts';
import { call, loadSuperAttribute } from './calls.ts';
import { comprehension } from './comprehensions.ts';
import { booleanOperation, comparison, conditional } from './conditions.ts';
import { constant, fold } from './constants.ts';
import {
  dictDisplay,
  formattedString,
  formattedValue,
  interpolation,
  itemArray,
  setDisplay,
  templateString,
} from './displays.ts';
import { lambda } from './functions.ts';
import { loadName, storeName } from './names.ts';
import { suspension } from './suspensions.ts';
import type { Atom, Writer } from './writer.ts';

export function optional(writer: Writer, node: Expression | null): Atom {
  return node === null ? writer.helper('None') : expression(writer, node);
}

export function sliceBounds(writer: Writer, { lower, upper, step }: Node<'Slice'>): Atom[] {
  return [lower, upper, step].map((bound) => optional(writer, bound));
}

/** The JavaScript expression that finishes the work, once the operands have been emitted. */
function lastStep(writer: Writer, node: Exclude<Expression, Node<'Name' | 'Constant'>>): string {
  switch (node.tag) {
    case 'BinOp':
      return binary(writer, node);
    case 'UnaryOp':
      return unary(writer, node);
    case 'BoolOp':
      return booleanOperation(writer, node);
    case 'Compare':
      return comparison(writer, node, false);
    case 'IfExp':
      return conditional(writer, node);
    case 'Call':
      return call(writer, node);
    case 'Attribute':
      return loadSuperAttribute(writer, node) ?? loadAttribute(writer, node, expression(writer, node.value));
    case 'Subscript': {
      const container = expression(writer, node.value);
      if (node.slice.tag === 'Slice')
        return writer.callAt(node, 'getSlice', container, ...sliceBounds(writer, node.slice));
      return loadItem(writer, node, container, expression(writer, node.slice));
    }
    case 'Slice':
      return `new ${writer.call('PySlice', ...sliceBounds(writer, node))}`;
    case 'Tuple':
      return node.elts.some((item) => item.tag === 'Starred')
        ? writer.call('makeTuple', itemArray(writer, node.elts, node))
        : `new ${writer.call('PyTuple', itemArray(writer, node.elts, node))}`;
    case 'List':
      return `new ${writer.call('PyList', itemArray(writer, node.elts, node))}`;
    case 'Set':
      return setDisplay(writer, node);
    case 'Dict':
      return dictDisplay(writer, node);
    case 'ListComp':
    case 'SetComp':
    case 'DictComp':
    case 'GeneratorExp':
      return comprehension(writer, node);
    case 'JoinedStr':
      return formattedString(writer, node);
    case 'FormattedValue':
      return formattedValue(writer, node);
    case 'TemplateStr':
      return templateString(writer, node);
    case 'Interpolation':
      return interpolation(writer, node);
    case 'Lambda':
      return lambda(writer, node);
    case 'Await':
    case 'Yield':
    case 'YieldFrom':
      return suspension(writer, node);
    case 'NamedExpr': {
      const value = writer.save(expression(writer, node.value));
      storeName(writer, (node.target as Node<'Name'>).id, value, node.target);
      return value;
    }
    // Only an annotation, as in `*args: *Ts`, stars a value outside a display or a call.
    case 'Starred':
      return `${writer.callAt(node, 'unpack', expression(writer, node.value), 1)}[0]`;
  }
}

export function expression(writer: Writer, node: Expression): Atom {
  if (node.tag === 'Name' || node.tag === 'Constant') writer.pass(node);
  if (node.tag === 'Name') return loadName(writer, node.id, node);
  if (node.tag === 'Constant') return constant(writer, node.value);
  const literal = fold(node);
  if (literal !== undefined || ('elts' in node && node.elts.length === 0)) writer.pass(node);
  return literal === undefined ? writer.compute(() => lastStep(writer, node)) : constant(writer, literal);
}

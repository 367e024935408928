/** The rewrites that `compile()` shows in a tree when given `PyCF_OPTIMIZED_AST`. */

import { binaryOperation, operators, unaryOperation } from '../../objects/index.ts';
import { type AnyNode, type Expression, forEachChild, type Literal, type Node, type Span } from '../../syntax/ast.ts';
import { literalToObject, objectToLiteral } from './constants.ts';

const NOWHERE: Span = { lineno: -1, col_offset: -1, end_lineno: -1, end_col_offset: -1 };
const TEXT_OR_DIRECTIVE = /((?:[^%]|%%)+)|%([-+ #0]*)(\d{0,2})(?:\.(\d{0,2}))?([sra])/gy;

function spanOf({ lineno, col_offset, end_lineno, end_col_offset }: Span): Span {
  return { lineno, col_offset, end_lineno, end_col_offset };
}

function constant(value: Literal, at = NOWHERE): Expression {
  return { tag: 'Constant', value, kind: null, ...spanOf(at) };
}

/** Changes a node in place, so that its parent need not be known. */
function become(node: Expression, replacement: Expression | undefined): void {
  if (replacement) Object.assign(node, replacement);
}

/** Folds the signed and complex numbers of a pattern. */
function foldNumber(node: Expression): void {
  if (node.tag === 'UnaryOp' && node.operand.tag === 'Constant') {
    become(node, constant(objectToLiteral(unaryOperation('__neg__', literalToObject(node.operand.value))), node));
  } else if (node.tag === 'BinOp') {
    foldNumber(node.left);
    if (node.left.tag !== 'Constant' || node.right.tag !== 'Constant') return;
    const sum = binaryOperation(
      node.op === 'Add' ? operators.add : operators.sub,
      literalToObject(node.left.value),
      literalToObject(node.right.value),
    );
    become(node, constant(objectToLiteral(sum), node));
  }
}

/** The f-string that equals `'...' % (a, b)`, if it has only `%s`, `%r` and `%a`. */
function formattingAsString(node: Node<'BinOp'>): Expression | undefined {
  const { left, right } = node;
  if (left.tag !== 'Constant' || typeof left.value !== 'string' || right.tag !== 'Tuple') return undefined;
  const operands = [...right.elts];
  const values: Expression[] = [];
  let length = 0;
  for (const [whole, text, flags, width, precision, letter] of left.value.matchAll(TEXT_OR_DIRECTIVE)) {
    length += whole.length;
    if (text !== undefined) {
      values.push(constant(text.replaceAll('%%', '%')));
      continue;
    }
    const value = operands.shift();
    if (!value || value.tag === 'Starred') return undefined;
    const specifier = `${width && !flags.includes('-') ? '>' : ''}${width}${precision === undefined ? '' : `.${Number(precision)}`}`;
    values.push({
      tag: 'FormattedValue',
      value,
      conversion: letter.charCodeAt(0),
      format_spec: specifier ? constant(specifier) : null,
      ...spanOf(value),
    });
  }
  return length === left.value.length && operands.length === 0
    ? { tag: 'JoinedStr', values, ...spanOf(node) }
    : undefined;
}

function removeDocstring({ body }: Node<'Module' | 'ClassDef' | 'FunctionDef' | 'AsyncFunctionDef'>): void {
  const [first] = body;
  if (first?.tag !== 'Expr' || first.value.tag !== 'Constant' || typeof first.value.value !== 'string') return;
  body.shift();
  if (body.length === 0)
    body.push({
      tag: 'Pass',
      ...spanOf(first),
      end_lineno: first.lineno,
      end_col_offset: first.col_offset + 'pass'.length,
    });
}

/** `level` is the number of `-O` options. */
export function optimizeTree(node: AnyNode, level: number): void {
  forEachChild(node, (child) => optimizeTree(child, level));
  switch (node.tag) {
    case 'Name':
      return become(node, node.id === '__debug__' && node.ctx === 'Load' ? constant(level === 0, node) : undefined);
    case 'BinOp':
      return become(node, node.op === 'Mod' ? formattingAsString(node) : undefined);
    case 'MatchValue':
      return foldNumber(node.value);
    case 'MatchMapping':
      return node.keys.forEach(foldNumber);
    case 'Module':
    case 'ClassDef':
    case 'FunctionDef':
    case 'AsyncFunctionDef':
      if (level >= 2) removeDocstring(node);
  }
}

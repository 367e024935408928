/** Checks on single expressions that need no knowledge of scopes. */

import type { Expression, Keyword, Literal, Node } from '../syntax/ast.ts';
import type { Diagnostics } from './diagnostics.ts';

const MAX_TARGETS_BEFORE_STAR = 255;

const DISPLAY_TYPES: Partial<Record<Expression['tag'], string>> = {
  Tuple: 'tuple',
  List: 'list',
  ListComp: 'list',
  Dict: 'dict',
  DictComp: 'dict',
  Set: 'set',
  SetComp: 'set',
  GeneratorExp: 'generator',
  Lambda: 'function',
  JoinedStr: 'str',
  FormattedValue: 'str',
  TemplateStr: 'string.templatelib.Template',
  Interpolation: 'string.templatelib.Template',
};

const SEQUENCE_TYPES = new Set(['str', 'bytes', 'tuple', 'list']);
const SINGLETON_TYPES = new Set(['NoneType', 'bool', 'ellipsis']);

function typeOfLiteral(value: Literal): string {
  if (value === null) return 'NoneType';
  if (typeof value === 'object') return value.type === 'codePoints' ? 'str' : value.type;
  return typeof value === 'string' ? 'str' : typeof value === 'number' ? 'int' : 'bool';
}

/** The name of an expression's type, where its form alone decides it. */
function evidentType(node: Expression): string | undefined {
  return node.tag === 'Constant' ? typeOfLiteral(node.value) : DISPLAY_TYPES[node.tag];
}

export function checkCall({ func }: Node<'Call'>, diagnostics: Diagnostics): void {
  const type = evidentType(func);
  if (type && type !== 'function')
    diagnostics.warning(`'${type}' object is not callable; perhaps you missed a comma?`, func);
}

export function checkSubscript({ value, slice }: Node<'Subscript'>, diagnostics: Diagnostics): void {
  const type = evidentType(value);
  if (!type || type === 'dict') return;
  if (!SEQUENCE_TYPES.has(type))
    return diagnostics.warning(`'${type}' object is not subscriptable; perhaps you missed a comma?`, value);
  const indexType = evidentType(slice);
  if (indexType && indexType !== 'int' && indexType !== 'bool') {
    diagnostics.warning(
      `${type} indices must be integers or slices, not ${indexType}; perhaps you missed a comma?`,
      value,
    );
  }
}

function isConstant(node: Expression): boolean {
  return node.tag === 'Constant' || (node.tag === 'Tuple' && node.elts.every((item) => item.tag === 'Constant'));
}

export function checkComparison(node: Node<'Compare'>, diagnostics: Diagnostics): void {
  for (const [index, op] of node.ops.entries()) {
    if (op !== 'Is' && op !== 'IsNot') continue;
    const operands = [node.comparators[index - 1] ?? node.left, node.comparators[index]];
    const type = operands
      .filter(isConstant)
      .map(evidentType)
      .find((name) => !SINGLETON_TYPES.has(name!));
    if (!type) continue;
    const [written, meant] = op === 'Is' ? ['is', '=='] : ['is not', '!='];
    return diagnostics.warning(`"${written}" with '${type}' literal. Did you mean "${meant}"?`, node);
  }
}

export function checkKeywords(keywords: Keyword[], diagnostics: Diagnostics): void {
  if (keywords.length < 2) return;
  const seen = new Set<string | null>();
  for (const keyword of keywords) {
    if (keyword.arg !== null && seen.has(keyword.arg))
      diagnostics.error(`keyword argument repeated: ${keyword.arg}`, keyword);
    seen.add(keyword.arg);
  }
}

export function checkUnpacking(node: Node<'List' | 'Tuple'>, diagnostics: Diagnostics): void {
  const isStarred = (item: Expression): boolean => item.tag === 'Starred';
  const star = node.elts.findIndex(isStarred);
  if (star > MAX_TARGETS_BEFORE_STAR) diagnostics.error('too many expressions in star-unpacking assignment', node);
  else if (star !== node.elts.findLastIndex(isStarred))
    diagnostics.error('multiple starred expressions in assignment', node);
}

export function checkAssertion(node: Node<'Assert'>, diagnostics: Diagnostics): void {
  if (node.test.tag === 'Tuple' && node.test.elts.length > 0)
    diagnostics.warning('assertion is always true, perhaps remove parentheses?', node);
}

/** Checks the rules that the parser guarantees but that a tree built by a program may break. */

import { typeError, valueError } from '../../objects/index.ts';
import {
  type AnyNode,
  type Context,
  type Expression,
  forEachChild,
  type Node,
  type Pattern,
  type Span,
  type Tag,
} from '../../syntax/ast.ts';

const CONSTANT_NAMES = new Set(['None', 'True', 'False']);

/** The lists that must have an item. */
const NONEMPTY_FIELDS: Partial<Record<Tag, string[]>> = {
  FunctionDef: ['body'],
  AsyncFunctionDef: ['body'],
  ClassDef: ['body'],
  Delete: ['targets'],
  Assign: ['targets'],
  For: ['body'],
  AsyncFor: ['body'],
  While: ['body'],
  If: ['body'],
  With: ['items', 'body'],
  AsyncWith: ['items', 'body'],
  Match: ['cases'],
  match_case: ['body'],
  Try: ['body'],
  TryStar: ['body'],
  ExceptHandler: ['body'],
  Import: ['names'],
  ImportFrom: ['names'],
  Global: ['names'],
  Nonlocal: ['names'],
};

function check(condition: boolean, message: string): void {
  if (!condition) throw valueError(message);
}

function checkSpan({ lineno, end_lineno, col_offset, end_col_offset }: Span): void {
  if (lineno > end_lineno) throw valueError(`AST node line range (${lineno}, ${end_lineno}) is not valid`);
  if ((lineno < 0 && end_lineno !== lineno) || (col_offset < 0 && col_offset !== end_col_offset)) {
    throw valueError(
      `AST node column range (${col_offset}, ${end_col_offset}) for line range (${lineno}, ${end_lineno}) is not valid`,
    );
  }
  if (lineno === end_lineno && col_offset > end_col_offset)
    throw valueError(`line ${lineno}, column ${col_offset}-${end_col_offset} is not a valid range`);
}

function checkName(name: string | null): void {
  if (name !== null && CONSTANT_NAMES.has(name))
    throw valueError(`identifier field can't represent '${name}' constant`);
}

function checkCapture(name: string | null): void {
  check(name !== '_', "can't capture name '_' in patterns");
  checkName(name);
}

/** The children that are assigned or deleted. All other expressions are loaded. */
function targetsOf(node: AnyNode): readonly (Expression | null)[] {
  if ('targets' in node) return node.targets;
  if ('target' in node) return [node.target];
  if (node.tag === 'withitem') return [node.optional_vars];
  if (node.tag === 'TypeAlias') return [node.name];
  if (node.tag === 'Starred' && node.ctx !== 'Load') return [node.value];
  return (node.tag === 'List' || node.tag === 'Tuple') && node.ctx !== 'Load' ? node.elts : [];
}

function checkContext(node: AnyNode, context: Context): void {
  if (!('ctx' in node)) check(context === 'Load', `expression which can't be assigned to in ${context} context`);
  else if (node.ctx !== context)
    throw valueError(`expression must have ${context} context but has ${node.ctx} instead`);
}

function checkShape(node: AnyNode): void {
  switch (node.tag) {
    case 'Name':
      return checkName(node.id);
    case 'TypeVar':
    case 'ParamSpec':
    case 'TypeVarTuple':
      return checkName(node.name);
    case 'BoolOp':
      return check(node.values.length >= 2, 'BoolOp with less than 2 values');
    case 'Dict':
      return check(node.keys.length === node.values.length, "Dict doesn't have the same number of keys as values");
    case 'Compare':
      check(node.comparators.length > 0, 'Compare with no comparators');
      return check(
        node.comparators.length === node.ops.length,
        'Compare has a different number of comparators and operands',
      );
    case 'ListComp':
    case 'SetComp':
    case 'DictComp':
    case 'GeneratorExp':
      return check(node.generators.length > 0, 'comprehension with no generators');
    case 'NamedExpr':
      if (node.target.tag !== 'Name') throw typeError("NamedExpr target isn't a Name");
      return;
    case 'TypeAlias':
      if (node.name.tag !== 'Name') throw typeError('TypeAlias with non-Name name');
      return;
    case 'AnnAssign':
      if (node.simple && node.target.tag !== 'Name') throw typeError('AnnAssign with simple non-Name target');
      return;
    case 'arguments':
      check(
        node.defaults.length <= node.posonlyargs.length + node.args.length,
        'more positional defaults than args on arguments',
      );
      return check(
        node.kw_defaults.length === node.kwonlyargs.length,
        'length of kwonlyargs is not the same as kw_defaults on arguments',
      );
    case 'Raise':
      return check(node.exc !== null || node.cause === null, 'Raise with cause but no exception');
    case 'Try':
    case 'TryStar':
      check(node.handlers.length + node.finalbody.length > 0, `${node.tag} has neither except handlers nor finalbody`);
      return check(
        node.handlers.length > 0 || node.orelse.length === 0,
        `${node.tag} has orelse but no except handlers`,
      );
    case 'ImportFrom':
      return check((node.level ?? 0) >= 0, 'Negative ImportFrom level');
    case 'match_case':
      return checkPattern(node.pattern, false);
  }
}

function literalType(node: Expression): string | undefined {
  if (node.tag !== 'Constant' || node.value === null) return undefined;
  return typeof node.value === 'object' ? node.value.type : typeof node.value;
}

function isReal(node: Expression): boolean {
  return ['number', 'int', 'float'].includes(literalType(node) ?? '');
}

function isNumberLiteral(node: Expression): boolean {
  if (node.tag === 'UnaryOp')
    return node.op === 'USub' && (isReal(node.operand) || literalType(node.operand) === 'complex');
  if (node.tag !== 'BinOp' || (node.op !== 'Add' && node.op !== 'Sub')) return false;
  const { left, right } = node;
  return isReal(left.tag === 'UnaryOp' && left.op === 'USub' ? left.operand : left) && literalType(right) === 'complex';
}

function checkPatternValue(node: Expression): void {
  if (node.tag === 'Constant') {
    check(
      isReal(node) || ['complex', 'string', 'codePoints', 'bytes'].includes(literalType(node) ?? ''),
      'unexpected constant inside of a literal pattern',
    );
  } else {
    check(
      ['Attribute', 'JoinedStr', 'TemplateStr'].includes(node.tag) || isNumberLiteral(node),
      'patterns may only match literals and attribute lookups',
    );
  }
}

function isSingleton({ value }: Node<'Constant' | 'MatchSingleton'>): boolean {
  return value === null || typeof value === 'boolean';
}

function checkPattern(node: Pattern, mayBeStar: boolean): void {
  switch (node.tag) {
    case 'MatchValue':
      return checkPatternValue(node.value);
    case 'MatchSingleton':
      return check(isSingleton(node), 'MatchSingleton can only contain None, True and False');
    case 'MatchStar':
      check(mayBeStar, "can't use MatchStar here");
      return checkCapture(node.name);
    case 'MatchAs':
      checkCapture(node.name);
      if (!node.pattern) return;
      check(node.name !== null, 'MatchAs must specify a target name if a pattern is given');
      return checkPattern(node.pattern, false);
    case 'MatchOr':
      check(node.patterns.length >= 2, 'MatchOr requires at least 2 patterns');
      break;
    case 'MatchMapping':
      check(node.keys.length === node.patterns.length, "MatchMapping doesn't have the same number of keys as patterns");
      checkCapture(node.rest);
      for (const key of node.keys) if (key.tag !== 'Constant' || !isSingleton(key)) checkPatternValue(key);
      break;
    case 'MatchClass': {
      check(
        node.kwd_attrs.length === node.kwd_patterns.length,
        "MatchClass doesn't have the same number of keyword attributes as patterns",
      );
      let owner = node.cls;
      while (owner.tag === 'Attribute') owner = owner.value;
      check(owner.tag === 'Name', 'MatchClass cls field can only contain Name or Attribute nodes.');
      node.kwd_attrs.forEach(checkName);
      for (const part of node.kwd_patterns) checkPattern(part, false);
    }
  }
  for (const part of node.patterns) checkPattern(part, node.tag === 'MatchSequence');
}

export function validateTree(node: AnyNode, context: Context = 'Load'): void {
  if ('col_offset' in node) checkSpan(node);
  checkContext(node, context);
  for (const field of NONEMPTY_FIELDS[node.tag] ?? []) {
    check((Reflect.get(node, field) as unknown[]).length > 0, `empty ${field} on ${node.tag}`);
  }
  checkShape(node);
  const targets = new Set<AnyNode | null>(targetsOf(node));
  const targetContext = node.tag === 'Delete' ? 'Del' : 'ctx' in node ? node.ctx : 'Store';
  forEachChild(node, (child) => validateTree(child, targets.has(child) ? targetContext : 'Load'));
}

// An expression as source text, for annotations under `from __future__ import annotations`.
import { repr, makeStr } from '../../objects/index.ts';
import type {
  Argument,
  Arguments,
  BinaryOperator,
  ComparisonOperator,
  Comprehension,
  Expression,
  Literal,
  Node,
} from '../../syntax/ast.ts';
import { literalValue } from '../ir/literals.ts';

const Level = {
  tuple: 0,
  test: 1,
  or: 2,
  and: 3,
  not: 4,
  comparison: 5,
  bitOr: 6,
  factor: 12,
  power: 13,
  await: 14,
  atom: 15,
} as const;

const BINARY: Record<BinaryOperator, [string, number]> = {
  BitOr: ['|', 6],
  BitXor: ['^', 7],
  BitAnd: ['&', 8],
  LShift: ['<<', 9],
  RShift: ['>>', 9],
  Add: ['+', 10],
  Sub: ['-', 10],
  Mult: ['*', 11],
  MatMult: ['@', 11],
  Div: ['/', 11],
  ClassicDiv: ['/', 11],
  FloorDiv: ['//', 11],
  Mod: ['%', 11],
  Pow: ['**', Level.power],
};
const COMPARISONS: Record<ComparisonOperator, string> = {
  Eq: '==',
  NotEq: '!=',
  Lt: '<',
  LtE: '<=',
  Gt: '>',
  GtE: '>=',
  Is: 'is',
  IsNot: 'is not',
  In: 'in',
  NotIn: 'not in',
};
const UNARY = { Invert: '~', Not: 'not ', UAdd: '+', USub: '-' };

const list = (nodes: readonly Expression[]): string => nodes.map((node) => unparse(node)).join(', ');

function literalText(literal: Literal): string {
  const kind = typeof literal === 'object' ? literal?.type : undefined;
  const text = kind === 'ellipsis' ? '...' : repr(literalValue(literal));
  return kind === 'float' || kind === 'complex' ? text.replaceAll('inf', '1e309') : text;
}

function parameters({ posonlyargs, args, vararg, kwonlyargs, kw_defaults, kwarg, defaults }: Arguments): string {
  const show = ({ arg }: Argument, value: Expression | null | undefined): string =>
    value ? `${arg}=${unparse(value)}` : arg;
  const positional = [...posonlyargs, ...args];
  const parts = positional.map((each, i) => show(each, defaults[i - positional.length + defaults.length]));
  if (posonlyargs.length > 0) parts.splice(posonlyargs.length, 0, '/');
  if (vararg !== null || kwonlyargs.length > 0) parts.push(`*${vararg?.arg ?? ''}`);
  parts.push(...kwonlyargs.map((each, i) => show(each, kw_defaults[i])));
  if (kwarg !== null) parts.push(`**${kwarg.arg}`);
  return `${positional.length > 0 ? ' ' : ''}${parts.join(', ')}`;
}

function clauses(generators: readonly Comprehension[]): string {
  const show = ({ is_async, target, iter, ifs }: Comprehension): string =>
    ` ${is_async ? 'async ' : ''}for ${unparse(target, Level.tuple)} in ${[iter, ...ifs].map((each) => unparse(each, Level.or)).join(' if ')}`;
  return generators.map(show).join('');
}

/** The inside of a formatted or template string. */
function interpolated(node: Expression): string {
  if (node.tag === 'Constant') return `${node.value}`.replace(/[{}]/g, '$&$&');
  if (node.tag === 'JoinedStr' || node.tag === 'TemplateStr') return node.values.map(interpolated).join('');
  const field = node as Node<'FormattedValue' | 'Interpolation'>;
  const value = field.tag === 'Interpolation' ? `${field.str}` : unparse(field.value, Level.or);
  const conversion = field.conversion < 0 ? '' : `!${String.fromCharCode(field.conversion)}`;
  return `{${value.startsWith('{') ? ' ' : ''}${value}${conversion}${field.format_spec ? `:${interpolated(field.format_spec)}` : ''}}`;
}

function callArguments({ args, keywords }: Node<'Call'>): string {
  if (args.length === 1 && keywords.length === 0 && args[0]!.tag === 'GeneratorExp') return unparse(args[0]!);
  const named = keywords.map(({ arg, value }) => `${arg === null ? '**' : `${arg}=`}${unparse(value)}`);
  return `(${[...args.map((arg) => unparse(arg)), ...named].join(', ')})`;
}

/** The text of an expression that binds as loosely as its level, or of an atom. */
function render(node: Expression): [string, number] | string {
  switch (node.tag) {
    case 'BoolOp': {
      const level = node.op === 'And' ? Level.and : Level.or;
      return [node.values.map((value) => unparse(value, level + 1)).join(` ${node.op.toLowerCase()} `), level];
    }
    case 'BinOp': {
      const [symbol, level] = BINARY[node.op];
      const isPower = node.op === 'Pow';
      return [
        `${unparse(node.left, level + Number(isPower))} ${symbol} ${unparse(node.right, level + Number(!isPower))}`,
        level,
      ];
    }
    case 'UnaryOp': {
      const level = node.op === 'Not' ? Level.not : Level.factor;
      return [UNARY[node.op] + unparse(node.operand, level), level];
    }
    case 'Compare': {
      const rest = node.ops.map(
        (operator, i) => ` ${COMPARISONS[operator]} ${unparse(node.comparators[i]!, Level.bitOr)}`,
      );
      return [unparse(node.left, Level.bitOr) + rest.join(''), Level.comparison];
    }
    case 'NamedExpr':
      return [`${unparse(node.target)} := ${unparse(node.value, Level.atom)}`, Level.tuple];
    case 'Lambda':
      return [`lambda${parameters(node.args)}: ${unparse(node.body)}`, Level.test];
    case 'IfExp':
      return [
        `${unparse(node.body, Level.or)} if ${unparse(node.test, Level.or)} else ${unparse(node.orelse)}`,
        Level.test,
      ];
    case 'Await':
      return [`await ${unparse(node.value, Level.atom)}`, Level.await];
    case 'Tuple':
      return node.elts.length === 0 ? '()' : [list(node.elts) + (node.elts.length === 1 ? ',' : ''), Level.tuple];
    case 'Yield':
      return node.value === null ? '(yield)' : `(yield ${unparse(node.value)})`;
    case 'YieldFrom':
      return `(yield from ${unparse(node.value)})`;
    case 'Dict': {
      const pairs = node.keys.map((key, i) =>
        key === null ? `**${unparse(node.values[i]!, Level.bitOr)}` : `${unparse(key)}: ${unparse(node.values[i]!)}`,
      );
      return `{${pairs.join(', ')}}`;
    }
    case 'Set':
      return `{${node.elts.length === 0 ? '*()' : list(node.elts)}}`;
    case 'List':
      return `[${list(node.elts)}]`;
    case 'ListComp':
      return `[${unparse(node.elt)}${clauses(node.generators)}]`;
    case 'SetComp':
      return `{${unparse(node.elt)}${clauses(node.generators)}}`;
    case 'GeneratorExp':
      return `(${unparse(node.elt)}${clauses(node.generators)})`;
    case 'DictComp':
      return `{${unparse(node.key)}: ${unparse(node.value)}${clauses(node.generators)}}`;
    case 'Call':
      return unparse(node.func, Level.atom) + callArguments(node);
    case 'JoinedStr':
    case 'TemplateStr':
      return (node.tag === 'JoinedStr' ? 'f' : 't') + repr(makeStr(interpolated(node)));
    case 'FormattedValue':
    case 'Interpolation':
      return interpolated(node);
    case 'Constant':
      return (node.kind ?? '') + literalText(node.value);
    case 'Attribute':
      return `${unparse(node.value, Level.atom).replace(/^\d+$/, '$& ')}.${node.attr}`;
    case 'Subscript':
      return `${unparse(node.value, Level.atom)}[${unparse(node.slice, Level.tuple)}]`;
    case 'Starred':
      return `*${unparse(node.value, Level.bitOr)}`;
    case 'Name':
      return node.id;
    case 'Slice':
      return [node.lower, node.upper, ...(node.step ? [node.step] : [])]
        .map((bound) => (bound ? unparse(bound) : ''))
        .join(':');
  }
}

export function unparse(node: Expression, level: number = Level.test): string {
  const rendered = render(node);
  if (typeof rendered === 'string') return rendered;
  return rendered[1] < level ? `(${rendered[0]})` : rendered[0];
}

// Displays of lists, tuples, sets and dicts, and formatted and template strings.
import { makeStr } from '../../objects/index.ts';
import type { Expression, Literal, Node, Span } from '../../syntax/ast.ts';
import { Collection } from '../ir/operations.ts';
import type { Builder, Register } from './builder.ts';
import { foldAll } from './constants.ts';
import { expression } from './expressions.ts';

/** A longer display is built item by item, so that it needs few temporaries. */
const MAX_LISTED_ITEMS = 16;

const isListed = (items: readonly Expression[]): boolean =>
  items.length <= MAX_LISTED_ITEMS && items.every((item) => item.tag !== 'Starred');

const evaluate = (builder: Builder, items: readonly Expression[]): Register[] =>
  items.map((item) => expression(builder, item));

export function collect(builder: Builder, kind: keyof typeof Collection, items: Register[]): Register {
  return builder.value('build', undefined, [Collection[kind]], items);
}

/** A new JavaScript array of `leading` and the items, with starred ones spread. */
export function itemArray(
  builder: Builder,
  items: readonly Expression[],
  span: Span,
  spread: 'spreadInto' | 'appendAll' = 'spreadInto',
  leading: readonly Register[] = [],
): Register {
  if (isListed(items))
    return builder.compute(() => collect(builder, 'array', [...leading, ...evaluate(builder, items)]));
  const literals = leading.length === 0 ? foldAll(items) : undefined;
  if (literals !== undefined)
    return builder.helper(undefined, 'copyOfItems', builder.constant({ type: 'tuple', items: literals }));
  const array = collect(builder, 'array', [...leading]);
  for (const item of items) {
    builder.scoped(() => {
      if (item.tag === 'Starred') builder.perform(span, spread, array, expression(builder, item.value));
      else builder.perform(undefined, 'pushToArray', array, expression(builder, item));
    });
  }
  return array;
}

export function sequenceDisplay(
  builder: Builder,
  kind: 'tuple' | 'list',
  items: readonly Expression[],
  span: Span,
): Register {
  if (isListed(items)) return collect(builder, kind, evaluate(builder, items));
  return builder.helper(undefined, kind === 'tuple' ? 'makeTuple' : 'makeList', itemArray(builder, items, span));
}

export function setDisplay(builder: Builder, node: Node<'Set'>): Register {
  // CPython fills a set of constants from a frozenset, which can change the order of iteration.
  const items = node.elts.length > 2 ? foldAll(node.elts) : undefined;
  if (items !== undefined) return builder.helper(node, 'copySet', builder.constant({ type: 'frozenset', items }));
  return builder.helper(node, 'buildSet', itemArray(builder, node.elts, node, 'appendAll'));
}

export function dictDisplay(builder: Builder, node: Node<'Dict'>): Register {
  const names = node.keys.map((key) =>
    key?.tag === 'Constant' && typeof key.value === 'string' && typeof makeStr(key.value) === 'string'
      ? key.value
      : undefined,
  );
  if (
    names.length > 0 &&
    !names.includes(undefined) &&
    new Set(names).size === names.length &&
    names.length <= MAX_LISTED_ITEMS
  ) {
    const keys = names.map((name) => builder.constant(name!));
    const values = itemArray(builder, node.values, node);
    return builder.helper(undefined, 'dictOfStrings', collect(builder, 'array', keys), values);
  }
  if (names.length === 0) builder.pass(node);
  const dict = builder.helper(undefined, 'makeDict');
  for (let i = 0; i < node.keys.length;) {
    builder.scoped(() => {
      if (node.keys[i] === null)
        return builder.perform(node, 'spreadMapping', dict, expression(builder, node.values[i++]!));
      // A run of pairs is evaluated before any of its keys is hashed.
      const pairs: Register[][] = [];
      for (; pairs.length < MAX_LISTED_ITEMS && node.keys[i]; i++)
        pairs.push(evaluate(builder, [node.keys[i]!, node.values[i]!]));
      if (!builder.mayRepeat) return builder.perform(node, 'addPairs', dict, collect(builder, 'array', pairs.flat()));
      for (const pair of pairs) builder.emit('storeItem', node, [], [], [dict, ...pair]);
    });
  }
  return dict;
}

const conversionOf = (code: number): string => String.fromCharCode(code);

const specificationOf = (builder: Builder, node: Expression | null): Register =>
  node === null ? builder.extra('') : expression(builder, node);

export function formattedValue(builder: Builder, node: Node<'FormattedValue'>): Register {
  let value = expression(builder, node.value);
  if (node.conversion >= 0)
    value = builder.helper(node, 'convertValue', value, builder.extra(conversionOf(node.conversion)));
  return builder.value('format', node, [], [value, specificationOf(builder, node.format_spec)]);
}

export function formattedString(builder: Builder, node: Node<'JoinedStr'>): Register {
  const { values } = node;
  if (values.length <= 1) return specificationOf(builder, values[0] ?? null);
  let parts: Register[] = [];
  for (const part of values) {
    if (parts.length === MAX_LISTED_ITEMS) parts = [builder.value('concatenate', node, [], parts)];
    parts.push(expression(builder, part));
  }
  return builder.value('concatenate', node, [], parts);
}

export function interpolation(builder: Builder, node: Node<'Interpolation'>): Register {
  const value = expression(builder, node.value);
  const specification = specificationOf(builder, node.format_spec);
  const conversion = builder.constant(node.conversion < 0 ? null : conversionOf(node.conversion));
  return builder.helper(undefined, 'makeInterpolation', value, builder.constant(node.str), conversion, specification);
}

export function templateString(builder: Builder, node: Node<'TemplateStr'>): Register {
  const strings: Literal[] = [''];
  for (const part of node.values) {
    if (part.tag === 'Constant') strings[strings.length - 1] = part.value;
    else strings.push('');
  }
  const parts = node.values.filter((part) => part.tag !== 'Constant');
  const interpolations = builder.helper(undefined, 'makeTuple', itemArray(builder, parts, node));
  return builder.helper(undefined, 'makeTemplate', builder.constant({ type: 'tuple', items: strings }), interpolations);
}

// Displays of lists, sets and dicts, and formatted and template strings.
import { makeStr } from '../objects/index.ts';
import type { Expression, Literal, Node, Span } from '../syntax/ast.ts';
import { constant, foldAll } from './constants.ts';
import { expression } from './expressions.ts';
import { quote, type Writer } from './writer.ts';

/** A longer display is built item by item, so that it needs few temporaries. */
const MAX_LISTED_ITEMS = 16;

/** A new JavaScript array of the items, with starred ones spread. */
export function itemArray(
  writer: Writer,
  items: readonly Expression[],
  span: Span,
  spread: 'spreadInto' | 'appendAll' = 'spreadInto',
): string {
  if (items.length <= MAX_LISTED_ITEMS && items.every((item) => item.tag !== 'Starred'))
    return `[${items.map((item) => expression(writer, item)).join()}]`;
  const literals = foldAll(items);
  if (literals !== undefined) return `${constant(writer, { type: 'tuple', items: literals })}.items.slice()`;
  const array = writer.save('[]');
  for (const item of items) {
    writer.scoped(() => {
      if (item.tag === 'Starred') writer.emit(`${writer.callAt(span, spread, array, expression(writer, item.value))};`);
      else writer.emit(`${array}.push(${expression(writer, item)});`);
    });
  }
  return array;
}

export function setDisplay(writer: Writer, node: Node<'Set'>): string {
  // CPython fills a set of constants from a frozenset, which can change the order of iteration.
  const items = node.elts.length > 2 ? foldAll(node.elts) : undefined;
  if (items !== undefined) return writer.callAt(node, 'copySet', constant(writer, { type: 'frozenset', items }));
  return writer.callAt(node, 'buildSet', itemArray(writer, node.elts, node, 'appendAll'));
}

export function dictDisplay(writer: Writer, node: Node<'Dict'>): string {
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
    return writer.call(
      'dictOfStrings',
      `[${names.map((name) => constant(writer, name!)).join()}]`,
      itemArray(writer, node.values, node),
    );
  }
  const dict = writer.save(`new ${writer.call('PyDict')}`);
  for (let i = 0; i < node.keys.length;) {
    writer.scoped(() => {
      if (node.keys[i] === null)
        return writer.emit(`${writer.callAt(node, 'spreadMapping', dict, expression(writer, node.values[i++]!))};`);
      // A run of pairs is evaluated before any of its keys is hashed.
      const pairs: string[] = [];
      for (; pairs.length < MAX_LISTED_ITEMS && node.keys[i]; i++)
        pairs.push(`${expression(writer, node.keys[i]!)},${expression(writer, node.values[i]!)}`);
      writer.emit(
        `${writer.at(node)};${writer.isHot ? pairs.map((pair) => `${dict}.set(${pair});`).join('') : `${writer.call('addPairs', dict, `[${pairs.join()}]`)};`}`,
      );
    });
  }
  return dict;
}

const conversionOf = (code: number): string => String.fromCharCode(code);

export function formattedValue(writer: Writer, node: Node<'FormattedValue'>): string {
  let value = expression(writer, node.value);
  if (node.conversion >= 0)
    value = writer.save(writer.callAt(node, 'convertValue', value, quote(conversionOf(node.conversion))));
  return writer.callAt(node, 'format', value, node.format_spec === null ? '""' : expression(writer, node.format_spec));
}

export function formattedString(writer: Writer, node: Node<'JoinedStr'>): string {
  if (node.values.length <= 1) return node.values.length === 0 ? '""' : expression(writer, node.values[0]!);
  return writer.callAt(node, 'joinParts', itemArray(writer, node.values, node));
}

export function interpolation(writer: Writer, node: Node<'Interpolation'>): string {
  const value = expression(writer, node.value);
  const specification = node.format_spec === null ? '""' : expression(writer, node.format_spec);
  const conversion = constant(writer, node.conversion < 0 ? null : conversionOf(node.conversion));
  return writer.call('makeInterpolation', value, constant(writer, node.str), conversion, specification);
}

export function templateString(writer: Writer, node: Node<'TemplateStr'>): string {
  const strings: Literal[] = [''];
  for (const part of node.values) {
    if (part.tag === 'Constant') strings[strings.length - 1] = part.value;
    else strings.push('');
  }
  const interpolations = itemArray(
    writer,
    node.values.filter((part) => part.tag !== 'Constant'),
    node,
  );
  return writer.call(
    'makeTemplate',
    constant(writer, { type: 'tuple', items: strings }),
    writer.call('makeTuple', interpolations),
  );
}

// Attributes and subscripts, and assignment to any target.
import type { Expression, Node, Span } from '../../syntax/ast.ts';
import { variableRegister, type Builder, type Register } from './builder.ts';
import { expression } from './expressions.ts';
import { deleteName, directSlot, storeName } from './names.ts';

/** Where an attribute's failure is reported. In a chain over several lines, that is the line of its name. */
export function attributeSpan(node: Node<'Attribute'>, whole: Span = node): Span {
  if (whole.lineno === node.end_lineno) return whole;
  const { end_lineno, end_col_offset } = whole;
  return {
    lineno: node.end_lineno,
    col_offset: Math.max(0, node.end_col_offset - node.attr.length),
    end_lineno,
    end_col_offset,
  };
}

export const attributeName = (builder: Builder, node: Node<'Attribute'>): number =>
  builder.name(builder.scope.mangle(node.attr));

export function loadAttribute(builder: Builder, node: Node<'Attribute'>, object: Register): Register {
  return builder.value('loadAttribute', attributeSpan(node), [attributeName(builder, node)], [object]);
}

export function storeAttribute(builder: Builder, node: Node<'Attribute'>, object: Register, value: Register): void {
  builder.emit('storeAttribute', attributeSpan(node), [attributeName(builder, node)], [], [object, value]);
}

/** Has `produce` make a value for each target, in an instruction on `line`, and then assigns them in order. */
export function assignEach(
  builder: Builder,
  targets: readonly Expression[],
  line: number,
  produce: (results: Register[]) => void,
): void {
  const slots = targets.map((target) => directSlot(builder, target, line));
  if (!slots.includes(undefined) && new Set(slots).size === slots.length) {
    produce(slots.map((slot) => variableRegister(slot!)));
    return slots.forEach((slot) => builder.variables.markBound(slot!));
  }
  const items = targets.map(() => builder.temporary());
  produce(items);
  const assignAll = (): void => targets.forEach((target, i) => assign(builder, target, items[i]!));
  if (targets.length > 1) builder.withValuesInFlight(assignAll);
  else assignAll();
}

function unpackInto(builder: Builder, node: Node<'Tuple' | 'List'>, value: Register): void {
  const { elts } = node;
  const star = elts.findIndex((element) => element.tag === 'Starred');
  if (star < 0)
    return assignEach(builder, elts, node.lineno, (items) => builder.emit('unpack', node, [], items, [value]));
  const items = builder.helper(
    node,
    'unpackStarred',
    value,
    builder.extra(star),
    builder.extra(elts.length - star - 1),
  );
  elts.forEach((element, i) =>
    builder.scoped(() => {
      const item = builder.helper(undefined, 'itemOfArray', items, builder.extra(i));
      assign(builder, element.tag === 'Starred' ? element.value : element, item, true);
    }),
  );
}

/** `isLastUse` says that nothing reads `value` afterwards. */
export function assign(builder: Builder, target: Expression, value: Register, isLastUse = false): void {
  if (target.tag === 'Name') return storeName(builder, target.id, value, target, isLastUse);
  builder.scoped(() => {
    if (target.tag === 'Attribute') storeAttribute(builder, target, expression(builder, target.value), value);
    else if (target.tag === 'Subscript') {
      const operands = [expression(builder, target.value), expression(builder, target.slice), value];
      builder.emit('storeItem', target, [], [], operands);
    } else if (target.tag === 'Tuple' || target.tag === 'List')
      builder.withValuesInFlight(() => unpackInto(builder, target, value));
  });
}

export function remove(builder: Builder, target: Expression): void {
  if (target.tag === 'Name') deleteName(builder, target.id, target);
  else if (target.tag === 'Tuple' || target.tag === 'List') for (const element of target.elts) remove(builder, element);
  else if (target.tag === 'Attribute') {
    const object = expression(builder, target.value);
    const name = builder.nameOperand(builder.scope.mangle(target.attr));
    builder.perform(attributeSpan(target), 'deleteAttribute', object, name);
  } else if (target.tag === 'Subscript')
    builder.perform(target, 'deleteItem', expression(builder, target.value), expression(builder, target.slice));
}

// Plain and augmented assignment.
import type { Expression, Node } from '../../syntax/ast.ts';
import { assign, loadAttribute, storeAttribute } from './access.ts';
import { isVariable, type Builder, type Register } from './builder.ts';
import { expression, operate } from './expressions.ts';
import { storeName, storeNone } from './names.ts';

/** A value that stays as it is while variables are assigned. */
const pinned = (builder: Builder, value: Register): Register => (isVariable(value) ? builder.copy(value) : value);

const isNone = (node: Expression): boolean => node.tag === 'Constant' && node.value === null;

const isPlainTuple = (node: Expression): node is Node<'Tuple'> =>
  node.tag === 'Tuple' && node.elts.length <= 16 && node.elts.every((item) => item.tag !== 'Starred');

function assignFrom(builder: Builder, target: Expression, node: Expression, value: Register, isLastUse: boolean): void {
  if (target.tag === 'Name' && isNone(node)) storeNone(builder, target.id, target);
  else assign(builder, target, value, isLastUse);
}

export function assignValue(builder: Builder, target: Expression, value: Expression): void {
  if (!isPlainTuple(target) || !isPlainTuple(value) || target.elts.length !== value.elts.length)
    return assignFrom(builder, target, value, expression(builder, value), true);
  const values = value.elts.map((element) => pinned(builder, expression(builder, element)));
  builder.withValuesInFlight(() => target.elts.forEach((element, i) => assign(builder, element, values[i]!)));
}

export function assignment(builder: Builder, node: Node<'Assign'>): void {
  if (node.targets.length === 1) return assignValue(builder, node.targets[0]!, node.value);
  const value = pinned(builder, expression(builder, node.value));
  for (const target of node.targets) assignFrom(builder, target, node.value, value, false);
}

export function augmentedAssignment(builder: Builder, node: Node<'AugAssign'>): void {
  const { target, op, value } = node;
  const update = (old: Register): Register => operate(builder, node, op, true, [old, expression(builder, value)]);
  if (target.tag === 'Name') storeName(builder, target.id, update(expression(builder, target)), target, true);
  else if (target.tag === 'Attribute') {
    const object = expression(builder, target.value);
    storeAttribute(builder, target, object, update(loadAttribute(builder, target, object)));
  } else if (target.tag === 'Subscript') {
    const place = [expression(builder, target.value), expression(builder, target.slice)];
    builder.emit('storeItem', target, [], [], [...place, update(builder.value('loadItem', target, [], place))]);
  }
}

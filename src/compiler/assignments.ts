// Plain and augmented assignment.
import type { Expression, Node } from '../syntax/ast.ts';
import { NOT_A_FLOAT } from './constants.ts';
import { assign, loadAttribute, loadItem, storeAttribute, storeItem } from './access.ts';
import { operate } from './arithmetic.ts';
import { expression } from './expressions.ts';
import { fuse, fuseBinary, fuseOperands, isFloaty, isFusable, settle } from './floats.ts';
import { floatSlotOf, loadName, storeFloat, storeName } from './names.ts';
import { statementValue } from './suspensions.ts';
import type { Atom, Writer } from './writer.ts';

/** A value that stays as it is while variables are assigned. */
const pinned = (writer: Writer, atom: Atom): Atom => (/^(v\d|F\.|M\[)/.test(atom) ? writer.save(atom) : atom);

/** Evaluates `value`, and gives the means to assign it to `target` later. */
function prepare(writer: Writer, target: Expression, value: Expression, isLast: boolean): () => void {
  const slot = target.tag === 'Name' ? floatSlotOf(writer, target.id) : undefined;
  if (slot === undefined || !isFloaty(value, writer.facts.floatNames)) {
    const atom = isLast ? expression(writer, value) : pinned(writer, expression(writer, value));
    return () => assign(writer, target, atom);
  }
  const fused = isLast ? fuse(writer, value) : settle(writer, fuse(writer, value));
  return () => storeFloat(writer, slot, fused.isFloat ? fused.double : NOT_A_FLOAT, fused.general);
}

export function assignValue(writer: Writer, target: Expression, value: Expression): void {
  const isPlainTuple = (node: Expression): node is Node<'Tuple'> =>
    node.tag === 'Tuple' && node.elts.length <= 16 && node.elts.every((item) => item.tag !== 'Starred');
  if (!isPlainTuple(target) || !isPlainTuple(value) || target.elts.length !== value.elts.length)
    return prepare(writer, target, value, true)();
  const stores = target.elts.map((element, i) => prepare(writer, element, value.elts[i]!, false));
  writer.withValuesInFlight(() => stores.forEach((store) => store()));
}

export function assignment(writer: Writer, node: Node<'Assign'>): void {
  if (node.targets.length === 1 && !writer.facts.resumePoints?.has(node))
    return assignValue(writer, node.targets[0]!, node.value);
  const value = pinned(writer, statementValue(writer, node));
  for (const target of node.targets) assign(writer, target, value);
}

export function augmentedAssignment(writer: Writer, node: Node<'AugAssign'>): void {
  const { target, op, value } = node;
  const update = (old: Atom): Atom => writer.save(operate(writer, node, op, true, old, value));
  if (target.tag === 'Name') {
    const slot = isFusable(op) ? floatSlotOf(writer, target.id) : undefined;
    if (slot === undefined) return storeName(writer, target.id, update(loadName(writer, target.id, target)), target);
    const fused = fuseBinary(writer, node, op, true, fuseOperands(writer, fuse(writer, target), value, 0));
    storeFloat(writer, slot, fused.double, fused.general);
  } else if (target.tag === 'Attribute') {
    const object = expression(writer, target.value);
    storeAttribute(writer, target, object, update(writer.save(loadAttribute(writer, target, object))));
  } else if (target.tag === 'Subscript') {
    const container = expression(writer, target.value);
    const key = expression(writer, target.slice);
    storeItem(writer, target, container, key, update(writer.save(loadItem(writer, target, container, key))));
  }
}

// The default method resolution order: the C3 linearization of a class's bases.
import { asText, findAttribute, makeTuple, PyType, repr, state, typeError } from '../../objects/index.ts';

function nameOf(type: PyType): string {
  return asText(findAttribute(type, '__name__')) ?? repr(type);
}

/** Merges the orders of the bases, and their own order, into one that keeps them all: each turn takes the first head that is in no tail. */
export function mergeBases(bases: readonly PyType[]): PyType[] {
  const repeated = bases.find((base, i) => bases.includes(base, i + 1));
  if (repeated !== undefined) throw typeError(`duplicate base class ${nameOf(repeated)}`);
  let orders = [...bases.map((base) => base.mro), bases];
  const merged: PyType[] = [];
  while (orders.length > 0) {
    const heads = orders.map((order) => order[0]!);
    const next = heads.find((head) => orders.every((order) => !order.includes(head, 1)));
    state.trace?.({ kind: 'merge', orders, next });
    if (next === undefined) {
      const names = [...new Set(heads)].map(nameOf).join(', ');
      const error = typeError(`Cannot create a consistent method resolution order (MRO) for bases ${names}`);
      // Python does not see this; a diagnosis does.
      error.fields = { bases: makeTuple(bases) };
      throw error;
    }
    merged.push(next);
    orders = orders.map((order) => (order[0] === next ? order.slice(1) : order)).filter((order) => order.length > 0);
  }
  return merged;
}

/** `type.mro`. */
export function linearize(type: PyType): PyType[] {
  const { bases } = type;
  const incomplete = bases.find((base) => base.mro.length === 0);
  if (incomplete !== undefined) throw typeError(`Cannot extend an incomplete type '${incomplete.displayName}'`);
  if (bases.length <= 1) return [type, ...(bases[0]?.mro ?? [])];
  return [type, ...mergeBases(bases)];
}

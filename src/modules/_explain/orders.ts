// Explaining a method resolution order.
import { mergeBases } from '../../builtins/classes/linearization.ts';
import { makeTuple, objectType, typeType, type PyType } from '../../objects/index.ts';
import { Explanation } from './explanation.ts';
import { classList } from './words.ts';

type Orders = readonly (readonly PyType[])[];

/** Why each head of `orders` must wait, and whose order says so. */
export function clashes(orders: Orders, bases: readonly PyType[]): [waiting: PyType, first: PyType, reason: string][] {
  return [...new Set(orders.map((order) => order[0]!))].flatMap((head) => {
    const first = orders.find((order) => order.includes(head, 1))?.[0];
    if (first === undefined) return [];
    const demands = (order: readonly PyType[]): boolean =>
      order.includes(first) && order.indexOf(first) < order.indexOf(head);
    const maker = first.isSubtypeOf(head) ? first : bases.find((base) => demands(base.mro));
    const reason =
      maker === undefined
        ? 'the bases are listed in that order'
        : maker === first
          ? `${first.name} derives from ${head.name}`
          : `the MRO of ${maker.name} has them in that order`;
    return [[head, first, `${first.name} must come before ${head.name}, because ${reason}`]];
  });
}

/** A classic class of Python 2 is searched depth first. */
function explainClassicOrder(type: PyType): Explanation {
  const explanation = new Explanation(`the lookup order of the classic class ${type.name}`);
  const taken: PyType[] = [];
  const visit = (each: PyType, heir?: PyType): void => {
    if (taken.includes(each)) return explanation.add('skip', `skip ${each.name}`, 'it has been searched already', each);
    taken.push(each);
    explanation.add(
      'merge',
      `take ${each.name}`,
      heir === undefined ? 'a class comes before its bases' : `the next base of ${heir.name}, depth first`,
      each,
    );
    for (const base of each.bases) visit(base, each);
  };
  return explanation.perform(
    () => (visit(type), makeTuple(taken)),
    () => {},
  );
}

/** The order of an existing class, or with no `type` that of a class that would have `bases`. */
export function explainOrder(type: PyType | undefined, bases: readonly PyType[]): Explanation {
  if (type !== undefined && !type.pyType.isSubtypeOf(typeType)) return explainClassicOrder(type);
  const explanation = new Explanation(
    type === undefined ? `the MRO of a class with the bases ${classList(bases)}` : `the MRO of ${type.name}`,
  );
  for (const base of bases) explanation.add('order', `MRO of ${base.name}`, classList(base.mro, ' > '), ...base.mro);
  if (bases.length > 1) explanation.add('order', 'the bases', classList(bases, ' > '), ...bases);
  if (type !== undefined) explanation.add('merge', `take ${type.name}`, 'a class comes before its bases', type);
  explanation.perform(
    () => makeTuple([...(type === undefined ? [] : [type]), ...(type === objectType ? [] : mergeBases(bases))]),
    (event) => {
      if (event.kind !== 'merge') return;
      const { orders, next } = event;
      const heads = orders.map((order) => order[0]!);
      for (const [waiting, first, reason] of clashes(orders, bases)) {
        if (next === undefined) explanation.add('clash', 'clash', reason, waiting, first);
        else if (heads.indexOf(waiting) < heads.indexOf(next))
          explanation.add('skip', `skip ${waiting.name}`, reason, waiting, first);
      }
      if (next !== undefined)
        explanation.add(
          'merge',
          `take ${next.name}`,
          `the first head that is in no tail of ${orders.map((order) => `[${classList(order)}]`).join(' ')}`,
          next,
        );
    },
  );
  const merged = (explanation.result as { items?: readonly unknown[] }).items;
  if (type !== undefined && (merged?.length !== type.mro.length || type.mro.some((each, i) => each !== merged[i]))) {
    explanation.add(
      'hook',
      `${type.pyType.name}.mro`,
      `replaced that order with ${classList(type.mro, ' > ')}`,
      ...type.mro,
    );
    explanation.result = makeTuple(type.mro);
    explanation.error = undefined;
  }
  return explanation;
}

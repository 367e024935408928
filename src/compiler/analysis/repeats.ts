// Finds the loads of a global or an attribute that must give what an earlier one gave, because nothing between the two
// can have changed it.
import type { Instruction } from '../ir/instructions.ts';
import type { Effect, Step } from './selection.ts';

const STORES = new Set(['storeAttribute', 'storeGlobal', 'storeName']);

/** What a load reads, as its object's register and its name. */
function keyOf({ operation, details, operands }: Instruction): [object: number, name: number] | undefined {
  if (operation === 'loadAttribute') return [operands[0]!, details[0]!];
  return operation === 'loadGlobal' ? [-1, details[0]!] : undefined;
}

/** For the place of each such load, that of the first. */
export function findRepeats(steps: readonly Step<Effect>[]): Map<number, number> {
  const repeats = new Map<number, number>();
  const joins = new Set(steps.flatMap(({ instruction, guard }) => [instruction.target, guard?.[2]]));
  let known: { object: number; name: number; place: number }[] = [];
  for (const { instruction, plan } of steps) {
    const { operation, place, results, details } = instruction;
    if (joins.has(place) || plan === undefined || plan.observes || operation === 'suspend') known = [];
    const key = plan === undefined || plan.observes ? undefined : keyOf(instruction);
    const first = key && known.find(({ object, name }) => object === key[0] && name === key[1]);
    if (first !== undefined) repeats.set(place, first.place);
    else if (key !== undefined) known.push({ object: key[0], name: key[1], place });
    // A module's attribute is one of its globals, so a store spoils every load of that name.
    const stored = STORES.has(operation) ? details[0] : undefined;
    if (known.length > 0) known = known.filter(({ object, name }) => name !== stored && !results.includes(object));
  }
  return repeats;
}

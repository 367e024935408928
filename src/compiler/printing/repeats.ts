// Plans for the loads that analysis/repeats.ts finds: the first keeps its value, and the later ones take that.
import { findRepeats } from '../analysis/repeats.ts';
import type { Step } from '../analysis/selection.ts';
import { Kind } from '../ir/kinds.ts';
import { pure, type Plan } from './plan.ts';

function keeping(plan: Plan, place: number): Plan {
  return {
    ...plan,
    print(out, ...operands) {
      plan.print(out, ...operands);
      out.scratch.add(`c${place}`);
      out.emit(`c${place}=${out.result()};`);
    },
  };
}

export function withoutRepeats(steps: readonly Step<Plan>[]): readonly Step<Plan>[] {
  const repeats = findRepeats(steps);
  const firsts = new Set(repeats.values());
  return steps.map((step) => {
    const { place } = step.instruction;
    if (repeats.has(place)) return { ...step, plan: pure([], Kind.value, () => `c${repeats.get(place)}`) };
    return firsts.has(place) ? { ...step, plan: keeping(step.plan!, place) } : step;
  });
}

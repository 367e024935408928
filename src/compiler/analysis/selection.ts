// Choosing what a form holds: the instructions that have been reached, each with a plan, and a way back to the
// evaluator in place of the rest.
import { fallsThrough, loopEnd, type Instruction } from '../ir/instructions.ts';
import type { Observations } from '../ir/profile.ts';
import { guardAround, type Guard } from '../ir/routine.ts';
import type { Liveness } from './liveness.ts';

/** What the analyses need to know of the way in which an instruction is to be done. */
export interface Effect {
  /** For each operand, the kinds that it must be tested for, or 0. */
  readonly needs?: readonly number[];
  /** How the operands are read. `raw` ones may be floats with no box. */
  readonly reads?: 'doubles' | 'raw';
  /** The kinds of each result. */
  readonly gives?: readonly number[];
  /** Whether the result is a float with no box. */
  readonly givesDouble?: boolean;
  /** Whether it can raise, run Python code or look at a frame, so that the frame must be up to date. */
  readonly observes?: boolean;
  /** For a suspension: whether it may give its result and go on at once. */
  readonly maySkip?: boolean;
}

/** A function, the steps of a generator, or one loop of either. */
export type FormKind = 'function' | 'generator' | 'loop';

export interface Step<Plan extends Effect> {
  readonly instruction: Instruction;
  /** `undefined` hands over to the evaluator. */
  readonly plan: Plan | undefined;
  /** Where an exception goes, if that is in this form. */
  readonly guard: Guard | undefined;
}

export interface Selection<Plan extends Effect> {
  readonly kind: FormKind;
  readonly liveness: Liveness;
  readonly steps: readonly Step<Plan>[];
  /** The guards within which something can raise. */
  readonly guards: readonly Guard[];
}

/** These need no profile, so a short run of them costs less than a way out. */
const TRIVIAL = new Set(['move', 'jump', 'return', 'reach', 'finishStep']);

/** `start` is 0, or the top of a loop. */
export function select<Plan extends Effect>(
  kind: FormKind,
  start: number,
  liveness: Liveness,
  observations: Observations,
  planOf: (instruction: Instruction) => Plan,
): Selection<Plan> {
  const { routine, instructions } = liveness;
  const end = kind === 'loop' ? loopEnd(routine.code, start) : Infinity;
  const inner = routine.guards.filter(([from, to]) => from >= start && to <= end);
  const guards = new Set<Guard>();
  const steps: Step<Plan>[] = [];
  // Only the top of a loop is jumped back to, so one pass finds all that can be reached.
  const reached = new Set([start]);
  for (const instruction of instructions) {
    const { place, operation } = instruction;
    if (!reached.has(place)) continue;
    const isOutside = place >= end || (kind === 'loop' && operation === 'return');
    const isKept = !isOutside && (observations.isReached(instruction) || TRIVIAL.has(operation));
    const plan = isKept ? planOf(instruction) : undefined;
    const guard = guardAround(inner, place);
    steps.push({ instruction, plan, guard });
    if (plan === undefined) continue;
    if (fallsThrough(instruction)) reached.add(instruction.next);
    if (instruction.target >= 0) reached.add(instruction.target);
    if (guard === undefined || !plan.observes) continue;
    guards.add(guard);
    reached.add(guard[2]);
  }
  return { kind, liveness, steps, guards: inner.filter((guard) => guards.has(guard)) };
}

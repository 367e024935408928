// What is known at each step of a form: the kinds of each register, whether a float has a box, and how far the frame
// lags behind. From that follow the tests, boxes and stores that a step needs first, and no others.
//
// Each fact is a set of possibilities, so paths are joined by `|`.
import { ENTERED_SLOTS } from '../../objects/index.ts';
import { fallsThrough, loopEnd, type Instruction } from '../ir/instructions.ts';
import { isOnly, Kind } from '../ir/kinds.ts';
import type { Register } from '../ir/routine.ts';
import type { Effect, Selection, Step } from './selection.ts';

export const ALL_KINDS = Kind.value | Kind.absent;
/** The register may hold `null`, with its value in its double. */
export const UNBOXED = 0x4000;
/** Its double may be out of date. */
export const NO_DOUBLE = 0x8000;
/** The frame may not have its value. */
export const UNSTORED = 0x10000;
/** The frame may have something other than `undefined`. */
const OCCUPIED = 0x20000;

/** The facts about the frame itself. */
export const Frame = { entered: 1, unentered: 2, disturbed: 4 } as const;

/** Hears what must be done, in order. It is told before the facts change. */
export interface Listener<Plan extends Effect> {
  /** Comes to a step, and then into the loops and guards that start there. */
  arrive(step: Step<Plan>): void;
  begin(): void;
  test(operands: readonly Register[], needs: readonly number[], asDoubles: boolean): void;
  box(register: Register): void;
  enterFrame(): void;
  store(register: Register): void;
  checkDisturbance(): void;
  storeSite(): void;
  skip(): void;
  perform(step: Step<Plan>): void;
}

/**
 * Only a step that can raise or call needs to store its position. But a frame that has ended shows its last line, so the
 * steps from which the end can be reached with no other position must store theirs too.
 */
function findLastSites(steps: readonly Step<Effect>[]): Set<number> {
  const [quiet, last] = [new Set<number>(), new Set<number>()];
  for (let i = steps.length - 1; i >= 0; i--) {
    const { instruction, plan } = steps[i]!;
    const isEnd = plan === undefined || instruction.operation === 'return';
    const leadsToEnd =
      !isEnd && (quiet.has(instruction.target) || (fallsThrough(instruction) && quiet.has(instruction.next)));
    if (instruction.site === 0 && (isEnd || leadsToEnd)) quiet.add(instruction.place);
    else if (leadsToEnd) last.add(instruction.place);
  }
  return last;
}

export class Flow<Plan extends Effect> {
  /** One fact for each register, and then one for the frame. */
  private facts: number[] = [];
  private readonly arrivals = new Map<number, number[]>();
  private listener: Listener<Plan> | undefined = undefined;
  private hasLearnt = false;
  private readonly count: number;
  private readonly lastSites: Set<number>;

  /** `fixedKinds` are those of the registers that hold constants. */
  constructor(
    private readonly selection: Selection<Plan>,
    private readonly parameterCount: number,
    private readonly fixedKinds: (register: Register) => number,
  ) {
    this.count = selection.liveness.routine.registerCount;
    this.lastSites = findLastSites(selection.steps);
    do this.walk();
    while (this.hasLearnt);
  }

  get frame(): number {
    return this.facts[this.count]!;
  }

  of(register: Register): number {
    if (register < this.count) return this.facts[register]!;
    const kinds = this.fixedKinds(register);
    return isOnly(kinds, Kind.number) ? kinds : kinds | NO_DOUBLE;
  }

  /** Goes through the steps once more, for printing. */
  replay(listener: Listener<Plan>): void {
    this.listener = listener;
    this.walk();
  }

  /** The variables that the frame must be given before anything can look at it. */
  unstoredVariables(): Register[] {
    const { variables, variableCount } = this.selection.liveness.routine;
    const unstored: Register[] = [];
    for (let slot = 0; slot < variableCount; slot++) {
      const fact = this.facts[slot]!;
      if (!(fact & UNSTORED)) continue;
      // The state of a loop is there only for the search for garbage.
      const unseen =
        variables[slot]!.name === '<held>' ? Kind.int | Kind.string | Kind.bool | Kind.absent : Kind.absent;
      if (fact & OCCUPIED || !isOnly(fact & ALL_KINDS, unseen)) unstored.push(slot);
    }
    return unstored;
  }

  private firstFacts(): number[] {
    const { kind, liveness } = this.selection;
    const facts = new Array<number>(this.count + 1).fill(ALL_KINDS | NO_DOUBLE | OCCUPIED);
    facts[this.count] = kind === 'function' ? Frame.unentered : Frame.entered;
    if (kind !== 'function') return facts;
    facts.fill(Kind.value | NO_DOUBLE | UNSTORED, 0, this.parameterCount);
    facts.fill(Kind.absent | NO_DOUBLE, this.parameterCount, this.count);
    for (const cell of liveness.routine.cells) facts[cell] = Kind.object | NO_DOUBLE | UNSTORED;
    return facts;
  }

  private walk(): void {
    const { steps } = this.selection;
    let isFlowing = true;
    this.hasLearnt = false;
    this.facts = this.firstFacts();
    for (const step of steps) {
      const { instruction, plan } = step;
      const { place } = instruction;
      if (isFlowing && (instruction.operation === 'turn' || this.arrivals.has(place))) this.flowTo(place);
      const arriving = this.arrivals.get(place);
      if (arriving !== undefined) this.facts = arriving.slice();
      this.listener?.arrive(step);
      // A handler needs the frame.
      if (this.selection.guards.some(([start]) => start === place)) this.enterFrame();
      this.listener?.begin();
      if (plan === undefined) this.listener?.perform(step);
      else this.apply(step, plan);
      isFlowing = plan !== undefined && fallsThrough(instruction);
    }
  }

  /** Adds the present facts to those at `place`. Gives whether that changed them. */
  private flowTo(place: number): boolean {
    const { facts } = this;
    const known = this.arrivals.get(place);
    if (known === undefined) return this.arrivals.set(place, facts.slice()) !== undefined;
    let added = 0;
    for (let i = 0; i < facts.length; i++) {
      added |= facts[i]! & ~known[i]!;
      known[i]! |= facts[i]!;
    }
    return added !== 0;
  }

  private flowToHandler({ guard }: Step<Plan>): void {
    if (guard === undefined || !this.selection.guards.includes(guard)) return;
    const [, , handler, error] = guard;
    const before = this.facts[error]!;
    this.facts[error] = Kind.object | NO_DOUBLE | UNSTORED;
    this.flowTo(handler);
    this.facts[error] = before;
  }

  private apply(step: Step<Plan>, plan: Plan): void {
    const { instruction } = step;
    const { operation, operands, target } = instruction;
    if (this.frame & Frame.disturbed) {
      this.listener?.checkDisturbance();
      this.facts[this.count]! &= ~Frame.disturbed;
    }
    // The engine's own errors, such as a full stack, can come from anywhere.
    this.flowToHandler(step);
    if (this.frame & Frame.entered && this.lastSites.has(instruction.place)) this.listener?.storeSite();
    if (operation === 'move') return this.move(step);
    if (plan.reads === undefined) for (const operand of operands) this.box(operand);
    this.test(operands, plan.needs ?? [], plan.reads === 'doubles');
    if (plan.observes || (operation === 'enterLoop' && this.observesWithin(instruction))) this.bringFrameUpToDate();
    if (plan.observes && this.selection.liveness.routine.isWatched) this.facts[this.count]! |= Frame.disturbed;
    if (plan.observes) this.flowToHandler(step);
    if (plan.maySkip) this.skip(instruction);
    if (operation === 'suspend') this.storeAll(instruction);
    if (operation === 'return' && this.selection.kind === 'generator') this.bringFrameUpToDate();
    this.listener?.perform(step);
    if (operation === 'suspend') this.facts = this.firstFacts();
    if (target >= 0 && this.flowTo(target) && target <= instruction.place) this.hasLearnt = true;
    const unboxed = plan.givesDouble ? UNBOXED : NO_DOUBLE;
    instruction.results.forEach((result, i) => this.define(result, (plan.gives?.[i] ?? Kind.value) | unboxed));
  }

  private skip({ results, next }: Instruction): void {
    this.listener?.skip();
    const before = this.facts[results[0]!]!;
    this.define(results[0]!, Kind.value | NO_DOUBLE);
    this.flowTo(next);
    this.facts[results[0]!] = before;
  }

  private define(register: Register, fact: number): void {
    this.facts[register] = fact | UNSTORED | (this.facts[register]! & OCCUPIED);
  }

  private move(step: Step<Plan>): void {
    const { results, operands, next } = step.instruction;
    const from = operands[0]!;
    // Two copies of a float with no box would later get a box each, and not be the same object.
    if (from < this.count && this.selection.liveness.isLive(from, next)) this.box(from);
    this.listener?.perform(step);
    const fact = this.of(from) & (ALL_KINDS | UNBOXED | NO_DOUBLE);
    this.define(results[0]!, fact & Kind.float ? fact : fact | NO_DOUBLE);
  }

  private test(operands: readonly Register[], needs: readonly number[], asDoubles: boolean): void {
    const isDouble = (wanted: number): boolean => asDoubles && (wanted & Kind.float) !== 0;
    needs.forEach((wanted, i) => isDouble(wanted) || this.box(operands[i]!));
    this.listener?.test(operands, needs, asDoubles);
    needs.forEach((wanted, i) => {
      const register = operands[i]!;
      if (wanted === 0 || register >= this.count) return;
      this.facts[register]! &= ~(ALL_KINDS & ~wanted) & ~(isDouble(wanted) ? NO_DOUBLE : 0);
    });
  }

  private box(register: Register): void {
    if (register >= this.count || !(this.facts[register]! & UNBOXED)) return;
    this.listener?.box(register);
    this.facts[register]! &= ~UNBOXED;
  }

  private observesWithin({ next }: Instruction): boolean {
    const end = loopEnd(this.selection.liveness.routine.code, next);
    return this.selection.steps.some(
      ({ instruction: { place }, plan }) => place > next && place < end && plan?.observes,
    );
  }

  private enterFrame(): void {
    const { frame, facts } = this;
    if (!(frame & Frame.unentered)) return;
    const given = frame & Frame.entered ? 0 : Math.min(ENTERED_SLOTS, this.selection.liveness.routine.variableCount);
    for (let slot = 0; slot < given; slot++) this.box(slot);
    this.listener?.enterFrame();
    for (let slot = 0; slot < given; slot++) this.markStored(slot);
    facts[this.count] = Frame.entered;
  }

  private bringFrameUpToDate(): void {
    this.enterFrame();
    for (const slot of this.unstoredVariables()) this.store(slot);
  }

  private storeAll({ next, results }: Instruction): void {
    const { liveness } = this.selection;
    for (let register = 0; register < this.count; register++) {
      const isNeeded =
        register < liveness.routine.variableCount || (liveness.isLive(register, next) && register !== results[0]);
      if (isNeeded && this.facts[register]! & UNSTORED) this.store(register);
    }
  }

  private store(register: Register): void {
    this.box(register);
    this.listener?.store(register);
    this.markStored(register);
  }

  private markStored(register: Register): void {
    const fact = this.facts[register]! & ~(UNSTORED | OCCUPIED);
    this.facts[register] = fact & Kind.value ? fact | OCCUPIED : fact;
  }
}

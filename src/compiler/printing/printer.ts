// Prints the body of a form, as the flow analysis goes through it. Generated code uses these names:
//
//   F        the frame, once it has been entered     v0, f0   a register, and its double
//   G        the frame's registers, in a generator    k0       something bound when the form was linked
//            or a loop                                n, m     scratch, dead after each instruction
//   S        the interpreter's state                  r        the suspension that a generator returns to
//   p        where the evaluator takes over, with the temporaries that it needs. `break B` goes there
//   q        the same for a function with no loop, as a place alone
//   d        what `S.expectingDepth` was before a call
import { ENTERED_SLOTS, FIELD_SLOTS } from '../../objects/index.ts';
import type { HelperName } from '../../runtime/helpers.ts';
import { ALL_KINDS, Flow, Frame, NO_DOUBLE, UNBOXED, UNSTORED, type Listener } from '../analysis/flow.ts';
import { nest, resumptionOf } from '../analysis/nesting.ts';
import type { FormKind, Selection, Step } from '../analysis/selection.ts';
import type { Instruction } from '../ir/instructions.ts';
import { isOnly, Kind } from '../ir/kinds.ts';
import type { Register, Routine } from '../ir/routine.ts';
import type { Plan } from './plan.ts';
import { fixedKinds, fixedNumber, fixedText, kindTest } from './registers.ts';
import { Structure } from './structure.ts';
import { numeral, Text } from './text.ts';

export class Printer extends Text implements Listener<Plan> {
  readonly routine: Routine;
  readonly kind: FormKind;
  /** The registers that have a double, and the other variables that plans have asked for. */
  readonly doubles = new Set<Register>();
  readonly scratch = new Set(['n', 'm', 'p']);
  /**
   * Whether all the registers are handed over, in one place. That is shorter, so that the engine inlines more. But in a
   * loop it would keep each turn's temporaries alive for the next.
   */
  readonly passesAll: boolean;
  /** The temporaries whose arithmetic has been put off, with the means to do it after all. */
  readonly unevaluated = new Map<Register, () => string>();
  private readonly flow: Flow<Plan>;
  private readonly structure: Structure;
  private step: Step<Plan>;

  constructor(
    private readonly selection: Selection<Plan>,
    parameterCount: number,
  ) {
    super();
    this.routine = selection.liveness.routine;
    this.kind = selection.kind;
    this.passesAll =
      this.kind === 'function' && selection.steps.every(({ instruction }) => instruction.operation !== 'turn');
    this.step = selection.steps[0]!;
    this.flow = new Flow(selection, parameterCount, (register) => fixedKinds(this.routine, register));
    this.structure = new Structure(this, nest(selection));
    this.flow.replay(this);
    this.structure.leave(Infinity);
  }

  get instruction(): Instruction {
    return this.step.instruction;
  }

  /** Whether an exception here has a handler in this form. */
  get isGuarded(): boolean {
    return this.step.guard !== undefined;
  }

  /** The kinds that an operand is known to have, once it has been tested. */
  kinds(index: number): number {
    return this.flow.of(this.instruction.operands[index]!) & ALL_KINDS;
  }

  /** The test that an operand is of some kinds. */
  is(index: number, wanted: number): string {
    const known = this.kinds(index);
    return isOnly(known, wanted) ? 'true' : kindTest(this, this.read(this.instruction.operands[index]!), known, wanted);
  }

  read(register: Register): string {
    return register < this.routine.registerCount ? `v${register}` : fixedText(this, this.routine, register);
  }

  result(index = 0): string {
    return `v${this.instruction.results[index]}`;
  }

  give(value: string, index = 0): void {
    if (value !== this.result(index)) this.emit(`${this.result(index)}=${value};`);
  }

  giveDouble(value: string): void {
    this.emit(`${this.doubleOf(this.instruction.results[0]!)}=${value};${this.result()}=null;`);
  }

  /** An expression that may raise or run Python code, so that the frame must first know where it is. */
  at(expression: string, site = this.instruction.site): string {
    return site === 0 ? expression : `(F.site=${site},${expression})`;
  }

  callAt(name: HelperName, ...args: (string | number)[]): string {
    return this.at(this.call(name, ...args));
  }

  /** Has the evaluator do this instruction, and all after it. */
  leaveIf(condition: string): void {
    this.emit(`if(${condition}){${this.leave()}}`);
  }

  /** A value, or the evaluator's business if it is `undefined`. It may be in the first result already. */
  orLeave(value: string): string {
    const { results, operands } = this.instruction;
    const isFree = results[0]! >= this.routine.variableCount && !operands.includes(results[0]!) && !this.isGuarded;
    const holder = isFree ? this.result() : 'n';
    this.leaveIf(`(${holder}=${value})===undefined`);
    return holder;
  }

  /** The statement that goes to the instruction's target. */
  get jump(): string {
    const { target, place } = this.instruction;
    return target > place ? `break L${target};` : `continue T${target};`;
  }

  /** The statement that raises. A throw costs a microsecond, so a handler in the same form is reached by a jump. */
  raising(error: string, isTraced = false): string {
    const { guard } = this.step;
    const leaving = isTraced ? this.call('reraise', error, 'F') : error;
    if (guard === undefined)
      return this.kind === 'function' ? `return ${this.call('raiseFrom', 'F', leaving)};` : `throw ${leaving};`;
    return `{v${guard[3]}=${isTraced ? error : this.call('catchAt', error, 'F.depth')};break L${guard[2]}}`;
  }

  /** A value, or `error` if it is `undefined`. */
  orRaise(value: string, error: string): string {
    this.emit(`if((n=${value})===undefined)${this.raising(error)}`);
    return 'n';
  }

  /** Copies a register, and its double if it has one. */
  move(to: Register, from: Register): void {
    const fact = this.flow.of(from);
    this.emit(`v${to}=${this.read(from)};`);
    if (fact & Kind.float && (fact & UNBOXED || !(fact & NO_DOUBLE)))
      this.emit(`${this.doubleOf(to)}=${this.readDouble(from)};`);
  }

  /** Leaves a function's frame, if it has one. One that something has kept shows how the call ended. */
  leaveFrame(): void {
    const { frame } = this.flow;
    if (!(frame & Frame.entered)) return;
    const { site } = this.instruction;
    const stores = this.flow.unstoredVariables().map((slot) => `${this.slot(slot)}=${this.boxed(slot)};`);
    const kept = stores.length === 0 ? '' : `if(F.isKept){${stores.join('')}}`;
    const leave = `${kept}${site === 0 ? '' : `F.site=${site};`}S.depth=F.depth-1;`;
    this.emit(frame & Frame.unentered ? `if(F!==undefined){${leave}}` : leave);
  }

  /** Prints where a generator goes on after the present suspension. */
  resume(): void {
    const { place, next, results } = this.instruction;
    this.structure.leave(resumptionOf(place));
    this.emit('r=-1;');
    for (const register of this.liveTemporaries(next))
      if (register !== results[0]) this.emit(`v${register}=G[${register}];`);
  }

  arrive(step: Step<Plan>): void {
    this.step = step;
    this.structure.leave(step.instruction.place);
  }

  begin(): void {
    this.structure.enter(this.instruction.place);
  }

  test(operands: readonly Register[], needs: readonly number[], asDoubles: boolean): void {
    const tests = new Set<string>();
    const failure = this.step.plan!.precondition?.(this, ...operands.map((register) => this.read(register)));
    if (failure !== undefined) tests.add(`!(${failure})`);
    needs.forEach((wanted, i) => {
      const register = operands[i]!;
      const fact = this.flow.of(register);
      // The lowering has seen to it that an operand is there, unless its plan allows for that.
      const known = fact & (wanted & Kind.absent ? ALL_KINDS : Kind.value);
      const isKnown = wanted === 0 || (known & ~wanted) === 0;
      if (!asDoubles || isOnly(wanted, Kind.int) || register >= this.routine.registerCount) {
        if (!isKnown) tests.add(`(${kindTest(this, this.read(register), known, wanted)})`);
      } else if (wanted !== 0 && (!isKnown || fact & NO_DOUBLE)) {
        const [value, double] = [`v${register}`, this.doubleOf(register)];
        const number =
          wanted === Kind.float ? `${this.call('floor', `${double}=${value}`)}<${double}` : `(${double}=${value},true)`;
        const box = `${value}.pyType===${this.helper('floatType')}&&(${double}=${value}.value,true)`;
        tests.add(`(${fact & UNBOXED ? `${value}===null||` : ''}(typeof ${value}==="number"?${number}:${box}))`);
      }
    });
    if (tests.size > 0) this.leaveIf(`!(${[...tests].join('&&')})`);
  }

  box(register: Register): void {
    this.emit(`if(v${register}===null)v${register}=${this.call('makeFloat', this.doubleOf(register))};`);
  }

  enterFrame(): void {
    const { variableCount } = this.routine;
    const isCertain = !(this.flow.frame & Frame.entered);
    const given = Array.from(
      { length: isCertain ? Math.min(ENTERED_SLOTS, variableCount) : 0 },
      (_, slot) => `v${slot}`,
    );
    this.emit(`F${isCertain ? '' : '??'}=${this.call('enterFrame', 'this', variableCount, ...given)};`);
    if (this.routine.isWatched) this.emit('F.isCompiled=true;');
  }

  store(register: Register): void {
    this.emit(`${this.slot(register)}=v${register};`);
  }

  storeSite(): void {
    this.emit(`${this.flow.frame & Frame.unentered ? 'if(F!==undefined)' : ''}F.site=${this.instruction.site};`);
  }

  /** The frame may have been written to, or be traced now. It has the newest of all but what the last step gave. */
  checkDisturbance(): void {
    const unstored = this.routine.variables.flatMap((_, slot) => (this.flow.of(slot) & UNSTORED ? [slot] : []));
    const stores = unstored.map((slot) => `${this.slot(slot)}=${this.boxed(slot)};`).join('');
    const exit = this.kind === 'function' ? 'finishDisturbed(this,F' : 'leaveDisturbed(G';
    this.emit(
      `if(${this.flow.frame & Frame.unentered ? 'F!==undefined&&' : ''}(!F.isCompiled||S.ticks<=0)){${stores}return E.${exit},${this.handover()})}`,
    );
  }

  skip(): void {
    const { operands, next } = this.instruction;
    const [condition, result] = this.step.plan!.skipping!(this, this.read(operands[0]!));
    this.emit(`if(${condition}){${this.result()}=${result};break L${next}}`);
  }

  perform({ plan, instruction }: Step<Plan>): void {
    if (plan === undefined) {
      this.emit(this.leave());
      return this.unevaluated.clear();
    }
    const { needs, reads } = plan;
    const operands = instruction.operands.map((register, i) =>
      reads === 'doubles' && needs![i] !== 0 && !isOnly(needs![i]!, Kind.int)
        ? this.readDouble(register)
        : this.read(register),
    );
    plan.print(this, ...operands);
  }

  private doubleOf(register: Register): string {
    this.doubles.add(register);
    return `f${register}`;
  }

  private readDouble(register: Register): string {
    return register < this.routine.registerCount
      ? this.doubleOf(register)
      : numeral(fixedNumber(this.routine, register)!);
  }

  private boxed(register: Register): string {
    if (!(this.flow.of(register) & UNBOXED)) return `v${register}`;
    return `v${register}===null?${this.call('makeFloat', this.doubleOf(register))}:v${register}`;
  }

  private slot(slot: number): string {
    if (this.kind !== 'function') return `G[${slot}]`;
    return slot < FIELD_SLOTS ? `F.l${slot}` : `F.more[${slot - FIELD_SLOTS}]`;
  }

  private liveTemporaries(place: number): Register[] {
    const live: Register[] = [];
    for (let register = this.routine.variableCount; register < this.routine.registerCount; register++)
      if (this.selection.liveness.isLive(register, place)) live.push(register);
    return live;
  }

  /** The engine leaves out of optimised code whatever follows a call, or a sum, that has never been made. */
  private leave(): string {
    return `${this.passesAll && this.unevaluated.size === 0 ? `q+=${this.instruction.place + 1}` : `p=${this.handover()}`};break B;`;
  }

  private handover(): string {
    const { place } = this.instruction;
    const changed = this.liveTemporaries(place).filter((register) => this.flow.of(register) & UNSTORED);
    return this.call(
      'handover',
      place,
      ...changed.map((register) => `${register},${this.unevaluated.get(register)?.() ?? this.boxed(register)}`),
    );
  }
}

// A backtracking matcher with Python's semantics. Its stack is an array, so long subjects cannot
// overflow the engine's, and it charges for each retreat, so an interrupt or a limit can stop it.
import { tick } from '../../objects/index.ts';
import { fold, type CharacterSet } from './characters.ts';
import { generateRun, type Run } from './generate.ts';
import { Op, Program, type Instruction } from './instructions.ts';
import { Anchor, type Term } from './tree.ts';

export type Units = string | Uint8Array | Uint32Array;

const unitAt = (units: Units, index: number): number =>
  typeof units === 'string' ? units.charCodeAt(index) : units[index]!;

/** How many starts and retreats a pattern is interpreted for. Generating its code costs about as much as these. */
const STEPS_BEFORE_GENERATING = 20_000;

/** Generated code reads and calls its public members. */
export class Matcher {
  private readonly program: Program;
  readonly registers: number[];
  /** Triples: a place to retry with its position and a bound, or a complemented register with its old value. */
  stack: number[] = [];
  top = 0;
  units: Units = '';
  end = 0;
  /** A match may not end here, and must end at `requiredEnd` unless that is -1. */
  forbiddenEnd = -1;
  requiredEnd = -1;
  private isRunning = false;
  private patience = STEPS_BEFORE_GENERATING;
  /** The generated code for strings and for arrays, or null if there is to be none. */
  private readonly generated: (Run | null | undefined)[] = [undefined, undefined];
  private current: Run | null | undefined = undefined;
  private readonly opening: CharacterSet | undefined;

  constructor(
    private readonly terms: readonly Term[],
    private readonly groupCount: number,
  ) {
    this.program = new Program(terms, groupCount);
    this.registers = Array.from({ length: this.program.registerCount }, () => -1);
    this.opening = this.program.openingAt(0);
  }

  /** The start and end of the match and of each group, then the number of the last group closed. */
  find(
    units: Units,
    from: number,
    end: number,
    isAnchored: boolean,
    requiredEnd: number,
    mustAdvance: boolean,
  ): number[] | undefined {
    const { opening, registers } = this;
    // A signal handler may run a pattern while it is matching.
    if (this.isRunning)
      return new Matcher(this.terms, this.groupCount).find(units, from, end, isAnchored, requiredEnd, mustAdvance);
    this.units = units;
    this.end = end;
    this.requiredEnd = requiredEnd;
    this.forbiddenEnd = mustAdvance ? from : -1;
    for (let i = 0; i < registers.length; i++) registers[i] = -1;
    const kind = typeof units === 'string' ? 0 : 1;
    this.current = this.generated[kind];
    this.isRunning = true;
    try {
      for (let start = from; start <= (isAnchored ? Math.min(from, end) : end); start++) {
        if (opening !== undefined && (start === end || !opening.has(unitAt(units, start)))) continue;
        if (this.current === undefined && --this.patience < 0)
          this.current = this.generated[kind] = generateRun(this.program, kind === 0);
        const stop = this.run(0, start);
        if (stop >= 0) return this.spansOf(start, stop);
      }
      return undefined;
    } finally {
      this.top = 0;
      this.isRunning = false;
      this.units = '';
      if (this.stack.length > 3000) this.stack = [];
    }
  }

  private spansOf(start: number, stop: number): number[] {
    const spans = [start, stop];
    for (let i = 0; i <= this.program.lastGroup; i++) spans.push(this.registers[i]!);
    return spans;
  }

  /** The unit that an exact reference starts with, or -1 for any other instruction. */
  firstUnitOf({ op, operand, folding }: Instruction): number {
    if (op !== Op.reference || folding !== 'none') return -1;
    const start = this.registers[operand]!;
    return start >= 0 && start < this.registers[operand + 1]! ? unitAt(this.units, start) : -1;
  }

  private push(a: number, b: number, c: number): void {
    const { stack } = this;
    stack[this.top++] = a;
    stack[this.top++] = b;
    stack[this.top++] = c;
  }

  private assign(register: number, value: number): void {
    this.push(~register, this.registers[register]!, 0);
    this.registers[register] = value;
  }

  isAt(code: number, at: number): boolean {
    const { units, end } = this;
    if (code === Anchor.lineBeginning) return at === 0 || unitAt(units, at - 1) === 10;
    if (code === Anchor.beginning || code === Anchor.stringBeginning) return at === 0;
    if (at === end || code === Anchor.stringEnd) return at === end;
    return unitAt(units, at) === 10 && (code === Anchor.lineEnd || at === end - 1);
  }

  /** Where a repeat of what a group matched would end, or -1. */
  afterReference({ operand, folding }: Instruction, at: number): number {
    const { units, registers } = this;
    const from = registers[operand]!;
    const length = registers[operand + 1]! - from;
    if (from < 0 || length < 0 || at + length > this.end) return -1;
    for (let i = 0; i < length; i++)
      if (fold(folding, unitAt(units, from + i)) !== fold(folding, unitAt(units, at + i))) return -1;
    return at + length;
  }

  /** Runs a part that is never retreated into. Its choices go; its records of registers stay, to be undone later. */
  runPart(counter: number, at: number): number {
    const base = this.top;
    const stop = at < 0 ? -1 : this.run(counter, at);
    const { stack, top } = this;
    this.top = base;
    for (let i = base; i < top; i += 3) if (stack[i]! < 0) this.push(stack[i]!, stack[i + 1]!, 0);
    return stop;
  }

  /** Where a match from `at` ends, or -1. */
  private run(place: number, at: number): number {
    return this.current ? this.current(this, place, at) : this.interpret(place, at);
  }

  private interpret(counter: number, at: number): number {
    const { registers, units, end, stack } = this;
    const { instructions: program, lastGroup } = this.program;
    const base = this.top;
    // Set when a run of one character is come back to: the least, or for a lazy one the most, that it may reach.
    for (let bound = -1; ;) {
      const instruction = program[counter++]!;
      const { operand, set } = instruction;
      switch (instruction.op) {
        case Op.character:
          if (at < end && set!.has(unitAt(units, at++))) continue;
          break;
        case Op.greedyRun: {
          let least = bound;
          bound = -1;
          if (least < 0) {
            least = at + instruction.min;
            const from = at;
            for (const most = Math.min(end, at + instruction.max); at < most && set!.has(unitAt(units, at));) at++;
            tick((at - from) >> 4);
          }
          const following = program[counter]!;
          if (following.op === Op.character)
            while (at >= least && (at === end || !following.set!.has(unitAt(units, at)))) at--;
          if (at < least) break;
          if (at > least) this.push(counter - 1, at - 1, least);
          continue;
        }
        case Op.lazyRun: {
          const most = bound < 0 ? Math.min(end, at + instruction.max) : bound;
          const wanted = at + (bound < 0 ? instruction.min : 1);
          bound = -1;
          while (at < wanted && at < most && set!.has(unitAt(units, at))) at++;
          if (at < wanted) break;
          // The places where a reference that follows cannot start are passed over without backtracking.
          const first = this.firstUnitOf(program[counter]!);
          if (first >= 0) {
            const from = at;
            for (let unit; at < most && (unit = unitAt(units, at)) !== first && set!.has(unit);) at++;
            tick((at - from) >> 4);
          }
          this.push(counter - 1, at, most);
          continue;
        }
        case Op.fork:
          this.push(instruction.target, at, -1);
          continue;
        case Op.jump:
          counter = instruction.target;
          continue;
        case Op.mark:
          this.assign(operand, at);
          if (operand & 1) this.assign(lastGroup, (operand + 1) >> 1);
          continue;
        case Op.anchor:
          if (this.isAt(operand, at)) continue;
          break;
        case Op.boundary:
          if (
            ((at > 0 && set!.has(unitAt(units, at - 1))) !== (at < end && set!.has(unitAt(units, at)))) !==
            (operand === 1)
          )
            continue;
          break;
        case Op.startLoop:
          this.assign(operand, 0);
          this.assign(operand + 1, -1);
          continue;
        case Op.greedyLoop:
        case Op.lazyLoop:
          if (registers[operand]! < instruction.min) continue;
          // A turn that matched nothing is the last.
          if (registers[operand]! >= instruction.max || registers[operand + 1] === at) counter = instruction.target;
          else if (instruction.op === Op.greedyLoop) this.push(instruction.target, at, -1);
          else {
            this.push(counter, at, -1);
            counter = instruction.target;
          }
          continue;
        case Op.enterBody:
          tick();
          if (registers[operand]! >= instruction.min) this.assign(operand + 1, at);
          this.assign(operand, registers[operand]! + 1);
          continue;
        case Op.look:
        case Op.lookNot:
        case Op.atomic: {
          const stop = this.runPart(counter, at - operand);
          if (stop < 0 !== (instruction.op === Op.lookNot)) break;
          if (instruction.op === Op.atomic) at = stop;
          counter = instruction.target;
          continue;
        }
        case Op.reference:
          if ((at = this.afterReference(instruction, at)) >= 0) continue;
          break;
        case Op.ifGroup:
          if (registers[operand]! < 0 || registers[operand + 1]! < registers[operand]!) counter = instruction.target;
          continue;
        case Op.endPart:
          return at;
        default:
          if (at !== this.forbiddenEnd && (this.requiredEnd < 0 || at === this.requiredEnd)) return at;
      }
      tick();
      if (this.patience > 0) this.patience--;
      do {
        if (this.top === base) return -1;
        this.top -= 3;
        counter = stack[this.top]!;
        at = stack[this.top + 1]!;
        if (counter < 0) registers[~counter] = at;
      } while (counter < 0);
      bound = stack[this.top + 2]!;
    }
  }
}

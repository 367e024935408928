// A backtracking matcher with Python's semantics. Its stack is an array, so long subjects cannot
// overflow the engine's, and it charges for each retreat, so an interrupt or a limit can stop it.
import { tick } from '../../objects/index.ts';
import { ASCII_WORD, CharacterSet, fold, UNICODE_WORD, type Folding } from './characters.ts';
import { Anchor, BOUNDARIES, type Term } from './tree.ts';

export type Units = string | Uint8Array | Uint32Array;

const Op = {
  character: 0,
  greedyRun: 1,
  lazyRun: 2,
  fork: 3,
  jump: 4,
  mark: 5,
  anchor: 6,
  boundary: 7,
  startLoop: 8,
  greedyLoop: 9,
  lazyLoop: 10,
  enterBody: 11,
  look: 12,
  lookNot: 13,
  atomic: 14,
  reference: 15,
  ifGroup: 16,
  endPart: 17,
  accept: 18,
} as const;

class Instruction {
  /** Where to go other than to the next instruction. */
  target = 0;
  min = 0;
  max = 0;
  folding: Folding = 'none';

  constructor(
    readonly op: number,
    readonly operand: number,
    readonly set: CharacterSet | undefined,
  ) {}
}

const wordSets = [ASCII_WORD, UNICODE_WORD].map((category) => {
  const set = new CharacterSet('none', false);
  set.categories.push(category);
  return set;
});

const unitAt = (units: Units, index: number): number =>
  typeof units === 'string' ? units.charCodeAt(index) : units[index]!;

export class Matcher {
  private readonly program: Instruction[] = [];
  /** The start and end of each group, the last group closed, and a count and a position for each loop. */
  private readonly registers: number[];
  /** Triples: a place to retry with its position and a bound, or a complemented register with its old value. */
  private stack: number[] = [];
  private top = 0;
  private units: Units = '';
  private end = 0;
  /** A match may not end here, and must end at `requiredEnd` unless that is -1. */
  private forbiddenEnd = -1;
  private requiredEnd = -1;
  private readonly lastGroup: number;
  /** What the first character of any match is, if that is plain to see. */
  private readonly opening: CharacterSet | undefined;

  constructor(terms: readonly Term[], groupCount: number) {
    this.lastGroup = groupCount * 2;
    this.registers = Array.from({ length: this.lastGroup + 1 }, () => -1);
    this.compile(terms);
    this.emit(Op.accept);
    const first = this.program.find(({ op }) => op !== Op.mark)!;
    this.opening = first.op === Op.character || (first.op <= Op.lazyRun && first.min > 0) ? first.set : undefined;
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
    if (this.top > 0) return this.twin().find(units, from, end, isAnchored, requiredEnd, mustAdvance);
    this.units = units;
    this.end = end;
    this.requiredEnd = requiredEnd;
    this.forbiddenEnd = mustAdvance ? from : -1;
    registers.fill(-1);
    try {
      for (let start = from; start <= (isAnchored ? Math.min(from, end) : end); start++) {
        if (opening !== undefined && (start === end || !opening.has(unitAt(units, start)))) continue;
        const stop = this.run(0, start);
        if (stop >= 0) return [start, stop].concat(registers.slice(0, this.lastGroup + 1));
      }
      return undefined;
    } finally {
      this.top = 0;
      this.units = '';
      if (this.stack.length > 3000) this.stack = [];
    }
  }

  private twin(): Matcher {
    return Object.assign(Object.create(Matcher.prototype) as Matcher, this, {
      registers: this.registers.slice(),
      stack: [],
      top: 0,
    });
  }

  private emit(op: number, operand = 0, set?: CharacterSet): Instruction {
    const instruction = new Instruction(op, operand, set);
    this.program.push(instruction);
    return instruction;
  }

  /** Emits an instruction whose target is just past what `body` emits. */
  private over(op: number, operand: number, body: () => void): Instruction {
    const instruction = this.emit(op, operand);
    body();
    instruction.target = this.program.length;
    return instruction;
  }

  private part(op: number, operand: number, body: readonly Term[]): void {
    this.over(op, operand, () => {
      this.compile(body);
      this.emit(Op.endPart);
    });
  }

  private choose(alternatives: readonly (readonly Term[])[], op: number, operand: number): void {
    const exits: Instruction[] = [];
    for (const alternative of alternatives.slice(0, -1)) {
      this.over(op, operand, () => {
        this.compile(alternative);
        exits.push(this.emit(Op.jump));
      });
    }
    this.compile(alternatives.at(-1)!);
    for (const exit of exits) exit.target = this.program.length;
  }

  private repeat(term: Term & { kind: 'repeat' }): void {
    const { min, max, greed, body } = term;
    const [only] = body;
    const isSingle = body.length === 1 && only!.kind === 'character';
    if (greed === 'possessive')
      return this.part(Op.atomic, 0, [
        { ...term, greed: 'greedy', body: isSingle ? body : [{ kind: 'atomic', body }] },
      ]);
    if (isSingle)
      return void Object.assign(
        this.emit(greed === 'lazy' ? Op.lazyRun : Op.greedyRun, 0, (only as { set: CharacterSet }).set),
        { min, max },
      );
    const counter = this.registers.push(-1, -1) - 2;
    this.emit(Op.startLoop, counter);
    const head = this.program.length;
    const loop = this.over(greed === 'lazy' ? Op.lazyLoop : Op.greedyLoop, counter, () => {
      this.emit(Op.enterBody, counter).min = min;
      this.compile(body);
      this.emit(Op.jump).target = head;
    });
    Object.assign(loop, { min, max });
  }

  private compile(terms: readonly Term[]): void {
    for (const term of terms) {
      if (term.kind === 'character') this.emit(Op.character, 0, term.set);
      else if (term.kind === 'mark') this.emit(Op.mark, term.index);
      else if (term.kind === 'branch') this.choose(term.alternatives, Op.fork, 0);
      else if (term.kind === 'condition') this.choose([term.yes, term.no], Op.ifGroup, term.group * 2);
      else if (term.kind === 'repeat') this.repeat(term);
      else if (term.kind === 'look') this.part(term.isNegated ? Op.lookNot : Op.look, term.behind, term.body);
      else if (term.kind === 'atomic') this.part(Op.atomic, 0, term.body);
      else if (term.kind === 'reference') this.emit(Op.reference, term.group * 2).folding = term.folding;
      else {
        const boundary = BOUNDARIES[term.code];
        if (boundary === undefined) this.emit(Op.anchor, term.code);
        else this.emit(Op.boundary, Number(boundary[0]), wordSets[Number(boundary[1])]);
      }
    }
  }

  /** The unit that an exact reference starts with, or -1 for any other instruction. */
  private firstUnitOf({ op, operand, folding }: Instruction): number {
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

  private isAt(code: number, at: number): boolean {
    const { units, end } = this;
    if (code === Anchor.lineBeginning) return at === 0 || unitAt(units, at - 1) === 10;
    if (code === Anchor.beginning || code === Anchor.stringBeginning) return at === 0;
    if (at === end || code === Anchor.stringEnd) return at === end;
    return unitAt(units, at) === 10 && (code === Anchor.lineEnd || at === end - 1);
  }

  /** Where a repeat of what a group matched would end, or -1. */
  private afterReference({ operand, folding }: Instruction, at: number): number {
    const { units, registers } = this;
    const from = registers[operand]!;
    const length = registers[operand + 1]! - from;
    if (from < 0 || length < 0 || at + length > this.end) return -1;
    for (let i = 0; i < length; i++)
      if (fold(folding, unitAt(units, from + i)) !== fold(folding, unitAt(units, at + i))) return -1;
    return at + length;
  }

  /** Runs a part that is never retreated into. Its choices go; its records of registers stay, to be undone later. */
  private runPart(counter: number, at: number): number {
    const base = this.top;
    const stop = at < 0 ? -1 : this.run(counter, at);
    const { stack, top } = this;
    this.top = base;
    for (let i = base; i < top; i += 3) if (stack[i]! < 0) this.push(stack[i]!, stack[i + 1]!, 0);
    return stop;
  }

  /** Where a match from `at` ends, or -1. */
  private run(counter: number, at: number): number {
    const { program, registers, units, end, stack } = this;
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
          if (operand & 1) this.assign(this.lastGroup, (operand + 1) >> 1);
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

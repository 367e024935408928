// A pattern as instructions for a backtracking matcher.
import { ASCII_WORD, CharacterSet, UNICODE_WORD, type Folding } from './characters.ts';
import { BOUNDARIES, type Term } from './tree.ts';

export const Op = {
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

export class Instruction {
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

export class Program {
  readonly instructions: Instruction[] = [];
  /** The registers are the start and end of each group, this one, and a count and a position for each loop. */
  readonly lastGroup: number;
  registerCount: number;

  constructor(terms: readonly Term[], groupCount: number) {
    this.lastGroup = groupCount * 2;
    this.registerCount = this.lastGroup + 1;
    this.compile(terms);
    this.emit(Op.accept);
  }

  /** What the first character matched from `counter` on must be, if that is plain to see. */
  openingAt(counter: number): CharacterSet | undefined {
    while (this.instructions[counter]!.op === Op.mark) counter++;
    const { op, min, set } = this.instructions[counter]!;
    return op === Op.character || (op <= Op.lazyRun && min > 0) ? set : undefined;
  }

  private emit(op: number, operand = 0, set?: CharacterSet): Instruction {
    const instruction = new Instruction(op, operand, set);
    this.instructions.push(instruction);
    return instruction;
  }

  /** Emits an instruction whose target is just past what `body` emits. */
  private over(op: number, operand: number, body: () => void): Instruction {
    const instruction = this.emit(op, operand);
    body();
    instruction.target = this.instructions.length;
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
    for (const exit of exits) exit.target = this.instructions.length;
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
    const counter = (this.registerCount += 2) - 2;
    this.emit(Op.startLoop, counter);
    const head = this.instructions.length;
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
}

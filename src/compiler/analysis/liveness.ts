// Which registers may still be read, before each instruction.
import { fallsThrough, instructionsOf, type Instruction } from '../ir/instructions.ts';
import { guardAround, type Register, type Routine } from '../ir/routine.ts';

const BITS = 30;

export class Liveness {
  readonly instructions: readonly Instruction[];
  /** The number of the instruction at each place. */
  private readonly numbers: number[];
  private readonly wordCount: number;
  /** For each instruction, a bit for each register. */
  private readonly words: number[];

  constructor(readonly routine: Routine) {
    this.instructions = instructionsOf(routine.code);
    this.numbers = new Array<number>(routine.code.length).fill(0);
    this.instructions.forEach(({ place }, i) => (this.numbers[place] = i));
    this.wordCount = Math.ceil(routine.registerCount / BITS);
    this.words = new Array<number>(this.instructions.length * this.wordCount).fill(0);
    for (let word = 0; word < this.wordCount; word++) while (this.sweep(word) && routine.hasLoop);
  }

  at(place: number): Instruction {
    return this.instructions[this.numbers[place]!]!;
  }

  isLive(register: Register, place: number): boolean {
    return (this.wordAt(place, Math.floor(register / BITS)) & (1 << (register % BITS))) !== 0;
  }

  private wordAt(place: number, word: number): number {
    return this.words[this.numbers[place]! * this.wordCount + word]!;
  }

  /** One pass from the end, for the registers of one word. Gives whether it learnt anything. */
  private sweep(word: number): boolean {
    const { instructions, words, wordCount, routine } = this;
    const first = word * BITS;
    const end = Math.min(first + BITS, routine.registerCount);
    const bit = (register: Register): number => (register >= first && register < end ? 1 << (register - first) : 0);
    let hasChanged = false;
    for (let i = instructions.length - 1; i >= 0; i--) {
      const instruction = instructions[i]!;
      const { results, operands, target } = instruction;
      let live = fallsThrough(instruction) ? words[(i + 1) * wordCount + word]! : 0;
      for (let j = 0; j < results.length; j++) live &= ~bit(results[j]!);
      if (target >= 0) live |= this.wordAt(target, word);
      for (let j = 0; j < operands.length; j++) live |= bit(operands[j]!);
      const guard = guardAround(routine.guards, instruction.place);
      if (guard !== undefined) live |= this.wordAt(guard[2], word) & ~bit(guard[3]);
      hasChanged ||= words[i * wordCount + word] !== live;
      words[i * wordCount + word] = live;
    }
    return hasChanged;
  }
}

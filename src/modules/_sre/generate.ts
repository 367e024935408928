// Writes a much-used pattern's instructions out as one JavaScript function, which does what the matcher's
// interpreter does, on the same stack. Only numbers go into its text.
import { tick } from '../../objects/index.ts';
import { evaluation } from '../../runtime/tiers.ts';
import type { CharacterSet } from './characters.ts';
import { Op, type Instruction, type Program } from './instructions.ts';

/** Where a match from `at` ends, or -1. `place` is 0, or one that this function gave to the matcher. */
export type Run = (matcher: object, place: number, at: number) => number;

/** The engine does not optimise a function much longer than this makes. */
const MAX_INSTRUCTIONS = 400;
/** No subject is longer, and a larger bound would make positions doubles. */
const MAX_REPEATS = 2 ** 30;

class Writer {
  /** What the code refers to, as `k0` and so on. */
  readonly constants: unknown[] = [];
  /** The number of each instruction that is jumped or retreated to. They are dense, for the sake of the `switch`. */
  private readonly places = new Map([[0, 0]]);
  private readonly tables = new Map<CharacterSet, string>();

  constructor(
    private readonly program: Program,
    private readonly isText: boolean,
  ) {}

  write(): string {
    const steps = this.program.instructions.map((instruction, counter) => this.step(instruction, counter));
    const body = steps.map((step, counter) =>
      this.places.has(counter) ? `case ${this.place(counter)}:${step}` : step,
    );
    return `${this.constants.map((_, index) => `var k${index}=constants[${index}];`).join('')}
      return function(matcher,place,at){
        var units=matcher.units,end=matcher.end,registers=matcher.registers,stack=matcher.stack;
        var base=matcher.top,top=base,bound=-1,unit=0,from=0,least=0,most=0;
        for(;;){
          switch(place){${body.join('\n')}}
          tick();
          do{
            if(top===base){matcher.top=top;return -1}
            top-=3;place=stack[top];at=stack[top+1];
            if(place<0)registers[~place]=at;
          }while(place<0);
          bound=stack[top+2];
        }
      }`;
  }

  private place(counter: number): number {
    if (!this.places.has(counter)) this.places.set(counter, this.places.size);
    return this.places.get(counter)!;
  }

  private constant(value: unknown): string {
    return `k${this.constants.push(value) - 1}`;
  }

  private unitAt(index: string): string {
    return this.isText ? `units.charCodeAt(${index})` : `units[${index}]`;
  }

  /** Whether `set` holds the unit at `index`. */
  private holds(set: CharacterSet, index = 'at'): string {
    const unit = this.unitAt(index);
    const { ranges, categories, upperRanges, folding, isNegated } = set;
    if (ranges.length === 2 && categories.length + upperRanges.length === 0 && folding === 'none') {
      const [first, last] = ranges;
      const test = first === last ? `${unit}===${first}` : `(unit=${unit})>=${first}&&unit<=${last}`;
      return `${isNegated ? '!' : ''}(${test})`;
    }
    if (!this.tables.has(set)) {
      const table = Uint8Array.from({ length: 256 }, (_, point) => Number(set.has(point)));
      this.tables.set(set, `<256?${this.constant(table)}[unit]===1:${this.constant(set)}.has(unit)`);
    }
    return `((unit=${unit})${this.tables.get(set)})`;
  }

  private jump(counter: number): string {
    return `{place=${this.place(counter)};continue}`;
  }

  private choice(counter: number, at = 'at', bound = '-1'): string {
    return `stack[top]=${this.place(counter)};stack[top+1]=${at};stack[top+2]=${bound};top+=3;`;
  }

  private assign(register: number, value: string | number): string {
    return `stack[top]=${~register};stack[top+1]=registers[${register}];stack[top+2]=0;top+=3;registers[${register}]=${value};`;
  }

  /** Goes to `otherwise` at once if what is at `counter` cannot start here. */
  private unlessOpens(counter: number, otherwise: number): string {
    const opening = this.program.openingAt(counter);
    return opening === undefined ? '' : `if(at>=end||!${this.holds(opening)})${this.jump(otherwise)}`;
  }

  private reach(max: number): string {
    return max >= MAX_REPEATS ? 'end' : `Math.min(end,at+${max})`;
  }

  private greedyRun({ min, max, set }: Instruction, counter: number): string {
    const following = this.program.openingAt(counter + 1);
    return `if(bound<0){
        least=at+${min};from=at;most=${this.reach(max)};
        while(at<most&&${this.holds(set!)})at++;
        tick((at-from)>>4);
      }else{least=bound;bound=-1}
      ${following === undefined ? '' : `while(at>=least&&(at===end||!${this.holds(following)}))at--;`}
      if(at<least)break;
      if(at>least){${this.choice(counter, 'at-1', 'least')}}`;
  }

  private lazyRun({ min, max, set }: Instruction, counter: number): string {
    const next = this.program.instructions[counter + 1]!;
    const following = this.program.openingAt(counter + 1);
    // The places where what follows cannot start are passed over without backtracking.
    const passOver = (isUseless: string): string =>
      `from=at;while(at<most&&${isUseless}&&${this.holds(set!)})at++;tick((at-from)>>4);`;
    const firstUnit = `least=matcher.firstUnitOf(${this.constant(next)});`;
    return `if(bound<0){most=${this.reach(max)};least=at+${min}}else{most=bound;least=at+1;bound=-1}
      while(at<least&&at<most&&${this.holds(set!)})at++;
      if(at<least)break;
      ${following === undefined ? '' : passOver(`!${this.holds(following)}`)}
      ${next.op === Op.reference ? `${firstUnit}if(least>=0){${passOver(`${this.unitAt('at')}!==least`)}}` : ''}
      ${this.choice(counter, 'at', 'most')}`;
  }

  private loop({ op, operand, min, max, target }: Instruction, counter: number): string {
    const turn =
      op === Op.greedyLoop
        ? `${this.unlessOpens(counter + 2, target)}${this.choice(target)}`
        : `${this.choice(counter + 1)}${this.jump(target)}`;
    return `if(registers[${operand}]>=${min}){
      if(registers[${operand}]>=${max}||registers[${operand + 1}]===at)${this.jump(target)}
      ${turn}}`;
  }

  /** Its code falls through to go on, and breaks out of the `switch` to retreat. */
  private step(instruction: Instruction, counter: number): string {
    const { op, operand, set, target, min } = instruction;
    switch (op) {
      case Op.character:
        return `if(at>=end||!${this.holds(set!)})break;at++;`;
      case Op.greedyRun:
        return this.greedyRun(instruction, counter);
      case Op.lazyRun:
        return this.lazyRun(instruction, counter);
      case Op.fork:
        return `${this.unlessOpens(counter + 1, target)}${this.choice(target)}`;
      case Op.jump:
        return this.jump(target);
      case Op.mark:
        return (
          this.assign(operand, 'at') + (operand & 1 ? this.assign(this.program.lastGroup, (operand + 1) >> 1) : '')
        );
      case Op.anchor:
        return `if(!matcher.isAt(${operand},at))break;`;
      case Op.boundary:
        return `if((at>0&&${this.holds(set!, 'at-1')})${operand === 1 ? '!==' : '==='}(at<end&&${this.holds(set!)}))break;`;
      case Op.startLoop:
        return this.assign(operand, 0) + this.assign(operand + 1, -1);
      case Op.greedyLoop:
      case Op.lazyLoop:
        return this.loop(instruction, counter);
      case Op.enterBody:
        return `tick();if(registers[${operand}]>=${min}){${this.assign(operand + 1, 'at')}}
          ${this.assign(operand, `registers[${operand}]+1`)}`;
      case Op.look:
      case Op.lookNot:
      case Op.atomic:
        return `matcher.top=top;from=matcher.runPart(${this.place(counter + 1)},at-${operand});top=matcher.top;
          if(from${op === Op.lookNot ? '>=' : '<'}0)break;${op === Op.atomic ? 'at=from;' : ''}${this.jump(target)}`;
      case Op.reference:
        return `if((at=matcher.afterReference(${this.constant(instruction)},at))<0)break;`;
      case Op.ifGroup:
        return `if(registers[${operand}]<0||registers[${operand + 1}]<registers[${operand}])${this.jump(target)}`;
      case Op.endPart:
        return 'matcher.top=top;return at;';
      default:
        return 'if(at!==matcher.forbiddenEnd&&(matcher.requiredEnd<0||at===matcher.requiredEnd))return at;break;';
    }
  }
}

/** The code for subjects that are strings, or else arrays. It is null where interpreting would be quicker. */
export function generateRun(program: Program, isText: boolean): Run | null {
  if (!evaluation.isAllowed || program.instructions.length > MAX_INSTRUCTIONS) return null;
  const writer = new Writer(program, isText);
  const source = `var tick=R,constants=L;${writer.write()}`;
  const factory = evaluation.factoryFrom(source) as unknown as (charge: typeof tick, constants: unknown[]) => Run;
  return factory(tick, writer.constants);
}

// A plan is one way to do an instruction, chosen from what it has met: its effect, and how to print it.
import type { Literal } from '../../syntax/ast.ts';
import type { Liveness } from '../analysis/liveness.ts';
import type { Effect } from '../analysis/selection.ts';
import type { Instruction } from '../ir/instructions.ts';
import { Kind } from '../ir/kinds.ts';
import { Note, type Observations } from '../ir/profile.ts';
import { fixedValue, type Extra, type Routine } from '../ir/routine.ts';
import type { Printer } from './printer.ts';

export interface Plan extends Effect {
  /** A condition on which to leave for the evaluator, before the operands' kinds are tested. */
  precondition?: ((out: Printer, ...operands: string[]) => string | undefined) | undefined;
  /** For one that `maySkip`: the condition on which it does, and its result then. */
  skipping?(out: Printer, operand: string): [condition: string, result: string];
  /** Is given the text of each operand. It must leave for the evaluator, if at all, before it changes anything. */
  print(out: Printer, ...operands: string[]): void;
}

/** An instruction, with what is known of it before any analysis. */
export class Site {
  readonly notes: number;
  /** Whether a failed test may leave for the evaluator. */
  readonly maySpeculate: boolean;

  constructor(
    readonly instruction: Instruction,
    readonly liveness: Liveness,
    readonly observations: Observations,
  ) {
    this.notes = observations.notes(instruction);
    this.maySpeculate = !(this.notes & Note.general);
  }

  get routine(): Routine {
    return this.liveness.routine;
  }

  get name(): string {
    return this.routine.names[this.detail(0)]!;
  }

  /** What the profile has beside the result. */
  get result(): number {
    return this.observations.result(this.instruction);
  }

  detail(index: number): number {
    return this.instruction.details[index]!;
  }

  /** The kinds that an operand has held, or 0 if that is not known. */
  met(index: number): number {
    return this.observations.operand(this.instruction, index);
  }

  /** The same, or 0 if it may not be relied on. */
  kinds(index: number): number {
    return this.maySpeculate ? this.met(index) : 0;
  }

  /** The constant that an operand is, if it is one. */
  fixed(index: number): Literal | Extra | undefined {
    return fixedValue(this.routine, this.instruction.operands[index]!);
  }
}

/** The least set that holds `kinds` and has a cheap test. */
export function testable(kinds: number): number {
  if (kinds & Kind.wide) kinds |= Kind.int;
  if (kinds & Kind.float && kinds & Kind.int) kinds |= Kind.number;
  return kinds & Kind.object ? kinds | Kind.boxed : kinds;
}

/** A plan that gives one value of some `kinds`, and needs no frame. */
export function pure(
  needs: readonly number[],
  kinds: number,
  value: (out: Printer, ...operands: string[]) => string,
): Plan {
  return { needs, gives: [kinds], print: (out, ...operands) => out.give(value(out, ...operands)) };
}

/** A plan that gives one value, and may raise or run Python code. `value` must set the position first. */
export function observing(
  needs: readonly number[],
  kinds: number,
  value: (out: Printer, ...operands: string[]) => string,
): Plan {
  return { needs, gives: [kinds], observes: true, print: (out, ...operands) => out.give(value(out, ...operands)) };
}

/** A plan from doubles to a float. */
export function onDoubles(needs: readonly number[], value: (out: Printer, ...operands: string[]) => string): Plan {
  return {
    needs,
    reads: 'doubles',
    gives: [Kind.float],
    givesDouble: true,
    print: (out, ...operands) => out.giveDouble(value(out, ...operands)),
  };
}

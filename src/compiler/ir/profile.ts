// A profile says what a routine's instructions have met. It is an array of numbers beside the code:
//
//   beside the operation   1 once it has been reached
//   beside the site        its notes
//   beside an operand      the kinds that it has held, or for an argument of `callNamed` where it went
//   beside a result        the kinds that it was given, or for a call the `Callee`
//
// Generated code tests all that it takes from a profile, so a wrong one costs only time.
import type { Instruction } from './instructions.ts';

export type Profile = Int32Array;

export const Note = {
  /** A test has kept failing for some reason that the profile does not show, so none is to be relied on. */
  general: 1,
  /** Where a name or an attribute was found. */
  direct: 2,
  builtin: 4,
  getter: 8,
  method: 0x10,
  otherwise: 0x20,
  /** The inline test for an attribute has missed once, and then again. */
  missed: 0x40,
  missedAgain: 0x80,
  /** An index or an operand was below zero. */
  negative: 0x100,
  /** What a loop stepped, besides a plain source. */
  range: 0x200,
  counted: 0x400,
  zipped: 0x800,
  pairs: 0x1000,
  /** An attribute was that of a class, and took no code to read or was a class method. */
  ofClass: 0x2000,
  classMethod: 0x4000,
  /** A generator had a sink to give its item to. */
  drained: 0x8000,
  /** A call raised, and a handler in this routine took that. */
  raised: 0x10000,
} as const;

/** What a call reached. Any higher number is `intrinsic` plus that of a built-in. */
export const Callee = { unknown: 0, any: 1, function: 2, plainClass: 3, intrinsic: 3 } as const;

/** An argument of `callNamed` went to the parameter with some number, or with one of these added into its `*` or `**`. */
export const Gathered = { positional: 0x100, named: 0x200 } as const;

/** Reads a profile. With none, everything is taken to have been met. */
export class Observations {
  constructor(private readonly profile: Profile | undefined) {}

  isReached({ place }: Instruction): boolean {
    return this.profile?.[place] !== 0;
  }

  notes({ place }: Instruction): number {
    return this.profile?.[place + 1] ?? Note.general;
  }

  /** What is beside an operand. */
  operand({ next, operands }: Instruction, index: number): number {
    return this.profile?.[next - operands.length + index] ?? 0;
  }

  /** What is beside the result of an instruction that has no target. */
  result({ place, details }: Instruction): number {
    return this.profile?.[place + 2 + details.length] ?? 0;
  }
}

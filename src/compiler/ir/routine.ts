// The intermediate form of one code object. It is plain data: what caches store, the evaluator runs and printing starts from.
import type { Variable } from '../../objects/index.ts';
import type { Literal } from '../../syntax/ast.ts';

/** Registers are numbered through the variables, the temporaries, one that holds None, the constants and the extras. */
export type Register = number;

/** An operand that is no Python constant, such as a name or the names of keywords. `null` stands for `undefined`. */
export type Extra = string | number | boolean | null | readonly string[];

/** The instructions from `start` up to `end`, where an exception goes to `handler` in the register `error`. */
export type Guard = readonly [start: number, end: number, handler: number, error: Register];

export interface Routine {
  readonly code: Int32Array;
  readonly variableCount: number;
  /** How many registers can be written to. */
  readonly registerCount: number;
  readonly constants: readonly Literal[];
  readonly extras: readonly Extra[];
  readonly names: readonly string[];
  /** Innermost first. */
  readonly guards: readonly Guard[];
  /** The variables that start as cells. */
  readonly cells: readonly Register[];
  readonly hasLoop: boolean;
  /** Whether a debugger, or a write through `f_locals`, is expected while it runs. */
  readonly isWatched: boolean;
  readonly variables: readonly Variable[];
  /** Four numbers for each site. */
  readonly positions: readonly number[];
}

export function guardAround(guards: readonly Guard[], place: number): Guard | undefined {
  for (let i = 0; i < guards.length; i++) if (guards[i]![0] <= place && place < guards[i]![1]) return guards[i];
  return undefined;
}

/** The literal or the extra that a register always holds. It is `undefined` for any other, and for an absent extra. */
export function fixedValue(routine: Routine, register: Register): Literal | Extra | undefined {
  const { constants, extras } = routine;
  const index = register - routine.registerCount - 1;
  if (index < 0) return index === -1 ? null : undefined;
  return index < constants.length ? constants[index] : (extras[index - constants.length] ?? undefined);
}

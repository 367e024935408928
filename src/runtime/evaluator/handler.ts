// What the handlers of the evaluator share. There is one for each operation, so that the engine optimises only those
// that a program keeps busy. Each does its instruction by the general path, and notes in the profile what it has met.
import type { Profile } from '../../compiler/ir/profile.ts';
import { arrayOf, type PyBaseException, type PyFrame, type PyValue } from '../../objects/index.ts';
import type { Link } from '../link.ts';

/** The lowering never reads a register that is empty unless it means to, so they are typed as full. */
export type Registers = PyValue[];
export const ABSENT = undefined as unknown as PyValue;

/** Gives the place of the next instruction, or one of the three ends. `at` is the place of this one. */
export type Handler = (
  registers: Registers,
  code: Int32Array,
  at: number,
  profile: Profile,
  frame: PyFrame,
  link: Link,
) => number;

export const RETURNED = -1;
export const SUSPENDED = -2;
export const RAISED = -3;

/** What goes with an end. It is taken at once. */
export const outcome = { value: ABSENT, isTraced: false };

export function takeOutcome(): PyValue {
  const { value } = outcome;
  outcome.value = ABSENT;
  return value;
}

/** Raises without the cost of a throw. */
export function raising(error: PyBaseException, isTraced = false): number {
  outcome.value = error;
  outcome.isTraced = isTraced;
  return RAISED;
}

/** The values of `count` registers, which the code lists from `from` on. */
export function gather(registers: Registers, code: Int32Array, from: number, count: number): PyValue[] {
  if (count === 0) return [];
  const a = registers[code[from]!]!;
  if (count === 1) return arrayOf(a);
  const b = registers[code[from + 1]!]!;
  if (count === 2) return arrayOf(a, b);
  const values = arrayOf(a, b, registers[code[from + 2]!]!);
  for (let i = 3; i < count; i++) values.push(registers[code[from + i]!]!);
  return values;
}

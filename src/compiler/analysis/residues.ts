// Finds integer arithmetic of which only a residue is kept: the low bits, or the remainder by some modulus. Hashes,
// checksums and random generators are made of it. Its long intermediate results then need never be made.
import type { BinaryOperator } from '../../syntax/ast.ts';
import type { Instruction } from '../ir/instructions.ts';
import { isOnly, Kind } from '../ir/kinds.ts';
import { BINARY_OPERATORS } from '../ir/operations.ts';
import { Note, type Observations } from '../ir/profile.ts';
import type { Register } from '../ir/routine.ts';
import type { Liveness } from './liveness.ts';

/** An operator on ints, with those of its operands that are results which nothing else reads. */
export interface Term {
  readonly instruction: Instruction;
  readonly operator: BinaryOperator;
  readonly parts: readonly (Term | undefined)[];
}

/** The operators that respect any modulus, and those that respect a power of two. */
const RING: readonly BinaryOperator[] = ['Add', 'Sub', 'Mult'];
const BITWISE: readonly BinaryOperator[] = [...RING, 'BitAnd', 'BitOr', 'BitXor', 'LShift'];

export const termsOf = (term: Term | undefined): Term[] =>
  term === undefined ? [] : [term, ...term.parts.flatMap(termsOf)];

/** The part of a term whose operators are among those `allowed`. The count of a shift is needed whole. */
function restrict(term: Term | undefined, allowed: readonly BinaryOperator[]): Term | undefined {
  if (term === undefined || !allowed.includes(term.operator)) return undefined;
  const parts = term.parts.map((part, i) =>
    i === 1 && term.operator === 'LShift' ? undefined : restrict(part, allowed),
  );
  return { ...term, parts };
}

/** By its place, each term that is to be left unevaluated, and each `&` or `%` that then takes its residue. */
export function findResidues(
  liveness: Liveness,
  observations: Observations,
): Map<number, { term: Term; isRoot: boolean }> {
  const found = new Map<number, { term: Term; isRoot: boolean }>();
  const { instructions, routine } = liveness;
  if (!instructions.some((each) => each.operation === 'binary' && observations.result(each) & (Kind.wide | Kind.big)))
    return found;
  const joins = new Set(instructions.map(({ target }) => target));
  const pending = new Map<Register, Term>();
  for (const instruction of instructions) {
    const { operation, operands, results, place, next } = instruction;
    if (joins.has(place) || instruction.target >= 0 || operation === 'suspend') pending.clear();
    const isLastUse = (register: Register): boolean => register === results[0] || !liveness.isLive(register, next);
    const parts = operands.map((register) =>
      pending.has(register) && isLastUse(register) ? pending.get(register) : undefined,
    );
    for (const register of [...operands, ...results]) pending.delete(register);
    const isOnInts =
      operation === 'binary' && [0, 1].every((i) => isOnly(observations.operand(instruction, i), Kind.int | Kind.big));
    if (!isOnInts || observations.notes(instruction) & Note.general) continue;
    const operator = BINARY_OPERATORS[instruction.details[0]!]!;
    const dividend =
      operator === 'Mod' || operator === 'BitAnd' ? restrict(parts[0], operator === 'Mod' ? RING : BITWISE) : undefined;
    const terms = termsOf(dividend);
    if (
      terms.some(
        (term) => observations.result(term.instruction) & (operator === 'Mod' ? Kind.big : Kind.big | Kind.wide),
      )
    ) {
      for (const term of terms) found.set(term.instruction.place, { term, isRoot: false });
      found.set(place, { term: { instruction, operator, parts: [dividend, undefined] }, isRoot: true });
    } else if (results[0]! >= routine.variableCount) pending.set(results[0]!, { instruction, operator, parts });
  }
  return found;
}

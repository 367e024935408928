// Flat code as records, for the passes that read it.
import { ANY_NUMBER, OPERATIONS, shapes, type Operation } from './operations.ts';
import type { Register } from './routine.ts';

export interface Instruction {
  readonly operation: Operation;
  /** Its place in the code, and that of the one after it. */
  readonly place: number;
  readonly next: number;
  readonly site: number;
  readonly details: readonly number[];
  /** Where it may jump to, or -1. */
  readonly target: number;
  readonly results: readonly Register[];
  readonly operands: readonly Register[];
}

function listAt(code: Int32Array, start: number, end: number): number[] {
  const list: number[] = [];
  for (let at = start; at < end; at++) list.push(code[at]!);
  return list;
}

export function instructionAt(code: Int32Array, place: number): Instruction {
  const shape = shapes[code[place]!]!;
  let at = place + 2;
  const details = listAt(code, at, (at += shape.details));
  const target = shape.hasTarget ? code[at++]! : -1;
  const resultCount = shape.results === ANY_NUMBER ? code[at++]! : shape.results;
  const results = listAt(code, at, (at += resultCount));
  const operandCount = shape.operands === ANY_NUMBER ? code[at++]! : shape.operands;
  const operands = listAt(code, at, (at += operandCount));
  const operation = OPERATIONS[code[place]!]!;
  return { operation, place, next: at, site: code[place + 1]!, details, target, results, operands };
}

export function instructionsOf(code: Int32Array): Instruction[] {
  const instructions: Instruction[] = [];
  for (let place = 0; place < code.length; place = instructions.at(-1)!.next)
    instructions.push(instructionAt(code, place));
  return instructions;
}

export const fallsThrough = ({ operation }: Instruction): boolean =>
  operation !== 'jump' && operation !== 'return' && operation !== 'raise';

/** Where the loop whose `turn` is at that place ends. The `enterLoop` before it says. */
export const loopEnd = (code: Int32Array, turn: number): number => code[turn - 1]!;

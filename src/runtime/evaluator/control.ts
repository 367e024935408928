// The handlers for jumps, returns, raising and suspending.
import { Kind, kindOf } from '../../compiler/ir/kinds.ts';
import { Suspension } from '../../compiler/ir/operations.ts';
import { Note, type Profile } from '../../compiler/ir/profile.ts';
import {
  ALWAYS_TRUE,
  countDown,
  DELEGATING,
  isTrue,
  traitsOf,
  type PyBaseException,
  type PyObject,
  type PyValue,
} from '../../objects/index.ts';
import { NO_PROFILE, thresholds } from '../tiers.ts';
import { outcome, raising, RETURNED, SUSPENDED, type Handler } from './handler.ts';

export const skip: Handler = (_, __, at) => at + 2;

export const enterLoop: Handler = (_, __, at) => at + 3;

export const move: Handler = (registers, code, at) => {
  registers[code[at + 2]!] = registers[code[at + 3]!]!;
  return at + 4;
};

export const jump: Handler = (_, code, at) => code[at + 2]!;

/** For `branch` and `unary`, which have their operand in the same place. */
export function noteTruth(value: PyValue, profile: Profile, at: number): void {
  const kind = kindOf(value);
  profile[at + 4]! |= kind;
  if (kind === Kind.object && !(traitsOf((value as PyObject).pyType) & ALWAYS_TRUE)) profile[at + 1]! |= Note.otherwise;
}

export const branch: Handler = (registers, code, at, profile) => {
  const value = registers[code[at + 4]!]!;
  noteTruth(value, profile, at);
  return (value === true || (value !== false && isTrue(value))) === (code[at + 2] === 1) ? code[at + 3]! : at + 5;
};

export const branchAbsent: Handler = (registers, code, at) =>
  (registers[code[at + 4]!] === undefined) === (code[at + 2] === 1) ? code[at + 3]! : at + 5;

/** Beside its site, the profile counts the turns of a loop. */
export const turn: Handler = (registers, _, at, profile, frame, link) => {
  if (countDown()) return at + 2;
  if (profile === NO_PROFILE) link.tiers.warmUp();
  else if (profile[at + 1]! >= thresholds.turns) return link.runLoop(frame, registers, at);
  else profile[at + 1]!++;
  return at + 2;
};

export const returning: Handler = (registers, code, at) => {
  outcome.value = registers[code[at + 2]!]!;
  return RETURNED;
};

export const raise: Handler = (registers, code, at) =>
  raising(registers[code[at + 3]!] as PyBaseException, code[at + 2] === 1);

export const suspend: Handler = (registers, code, at, profile, { generator }) => {
  if (generator!.sink !== undefined) profile[at + 1]! |= Note.drained;
  const value = registers[code[at + 4]!]!;
  generator!.place = at;
  if (code[at + 2] !== Suspension.yield) generator!.delegate = value;
  outcome.value = code[at + 2] === Suspension.yield ? value : DELEGATING;
  return SUSPENDED;
};

// The handlers for jumps, returns, raising and suspending.
import { kindOf } from '../../compiler/ir/kinds.ts';
import { Suspension } from '../../compiler/ir/operations.ts';
import { countDown, DELEGATING, isTrue, type PyBaseException } from '../../objects/index.ts';
import { thresholds } from '../tiers.ts';
import { outcome, raising, RETURNED, SUSPENDED, type Handler } from './handler.ts';

export const skip: Handler = (_, __, at) => at + 2;

export const enterLoop: Handler = (_, __, at) => at + 3;

export const move: Handler = (registers, code, at) => {
  registers[code[at + 2]!] = registers[code[at + 3]!]!;
  return at + 4;
};

export const jump: Handler = (_, code, at) => code[at + 2]!;

export const branch: Handler = (registers, code, at, profile) => {
  const value = registers[code[at + 4]!]!;
  profile[at + 4]! |= kindOf(value);
  return (value === true || (value !== false && isTrue(value))) === (code[at + 2] === 1) ? code[at + 3]! : at + 5;
};

export const branchAbsent: Handler = (registers, code, at) =>
  (registers[code[at + 4]!] === undefined) === (code[at + 2] === 1) ? code[at + 3]! : at + 5;

/** Beside its site, the profile counts the turns of a loop. */
export const turn: Handler = (registers, _, at, profile, frame, link) => {
  if (countDown()) return at + 2;
  if (profile[at + 1]! >= thresholds.turns) return link.runLoop(frame, registers, at);
  profile[at + 1]!++;
  return at + 2;
};

export const returning: Handler = (registers, code, at) => {
  outcome.value = registers[code[at + 2]!]!;
  return RETURNED;
};

export const raise: Handler = (registers, code, at) =>
  raising(registers[code[at + 3]!] as PyBaseException, code[at + 2] === 1);

export const suspend: Handler = (registers, code, at, _, { generator }) => {
  const value = registers[code[at + 4]!]!;
  generator!.place = at;
  if (code[at + 2] !== Suspension.yield) generator!.delegate = value;
  outcome.value = code[at + 2] === Suspension.yield ? value : DELEGATING;
  return SUSPENDED;
};

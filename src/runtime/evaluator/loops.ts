// The handlers for `for` loops. Their three registers are described in runtime/loops.ts.
import { Kind, kindOf } from '../../compiler/ir/kinds.ts';
import { Note } from '../../compiler/ir/profile.ts';
import { stepperOf, type PairIterator, type PyIterator, type PyValue } from '../../objects/index.ts';
import { dropSource, itemAt, pairAt, startCallLoop as startCalled, stateOf } from '../loops.ts';
import { runtime } from '../runtime.ts';
import { ABSENT, gather, type Handler, type Registers } from './handler.ts';

function begin(registers: Registers, code: Int32Array, at: number, state: readonly (PyValue | undefined)[]): void {
  for (let i = 0; i < 3; i++) registers[code[at + 3 + i]!] = state[i]!;
}

export const startLoop: Handler = (registers, code, at, profile) => {
  const iterable = registers[code[at + 6]!]!;
  profile[at + 6]! |= kindOf(iterable);
  begin(registers, code, at, code[at + 2] ? [stepperOf(iterable), 0, undefined] : stateOf(iterable));
  return at + 7;
};

function modeOf(source: PyValue, other: PyValue | undefined): number {
  if (other === undefined) return Note.otherwise;
  return typeof source === 'number' ? Note.range : other === true ? Note.counted : Note.zipped;
}

export const startCallLoop: Handler = (registers, code, at, profile) => {
  const callee = registers[code[at + 7]!]!;
  const args = gather(registers, code, at + 8, code[at + 6]! - 1);
  for (let i = 0; i < args.length; i++) profile[at + 8 + i]! |= kindOf(args[i]);
  const state = startCalled(callee, args, code[at + 2]!);
  const mode = modeOf(state[0], state[2]);
  const isDirect =
    mode !== Note.range || (callee === runtime.rangeType && args.every((arg) => kindOf(arg) === Kind.small));
  profile[at + 1]! |= isDirect ? mode : Note.otherwise;
  begin(registers, code, at, state);
  return at + 8 + args.length;
};

/** Takes the next item of a plain source, whose registers the code lists from `first` on. */
function step(registers: Registers, code: Int32Array, first: number, kind: number): PyValue | undefined {
  const source = registers[code[first]!]!;
  const position = registers[code[first + 1]!] as number;
  if (typeof source === 'number') {
    const stop = registers[code[first + 2]!] as number;
    registers[code[first + 1]!] = position + source;
    return (source > 0 ? position < stop : position > stop) ? position : undefined;
  }
  if (!(kind & (Kind.sequence | Kind.string))) return (source as PyIterator).next();
  registers[code[first + 1]!] = position + 1;
  return itemAt(source, position);
}

export const next: Handler = (registers, code, at, profile) => {
  const kind = kindOf(registers[code[at + 5]!]);
  profile[at + 5]! |= kind;
  const item = step(registers, code, at + 5, kind);
  if (item === undefined) return code[at + 2]!;
  registers[code[at + 3]!] = item;
  return at + 8;
};

export const nextPair: Handler = (registers, code, at, profile, frame) => {
  const source = registers[code[at + 6]!]!;
  const other = registers[code[at + 8]!];
  const mode = modeOf(source, other);
  profile[at + 1]! |= (source as PairIterator).nextFirst === undefined ? mode : Note.pairs;
  profile[at + 6]! |= kindOf(source);
  profile[at + 8]! |= kindOf(other);
  const isPlain = mode === Note.otherwise || mode === Note.range;
  const item = isPlain
    ? step(registers, code, at + 6, kindOf(source))
    : pairAt(source, (registers[code[at + 7]!] as number)++, other!);
  if (item === undefined) return code[at + 2]!;
  if (!(kindOf(item) & Kind.sequence)) profile[at + 1]! |= Note.missed;
  frame.site = code[at + 1]! + 1;
  const items = runtime.unpack(item, 2);
  registers[code[at + 3]!] = items[0]!;
  registers[code[at + 4]!] = items[1]!;
  return at + 9;
};

export const endLoop: Handler = (registers, code, at, profile, frame) => {
  const slot = code[at + 3]!;
  profile[at + 4]! |= kindOf(registers[slot]);
  if (code[at + 2]) dropSource(frame, slot, registers[slot]!);
  registers[slot] = ABSENT;
  return at + 5;
};

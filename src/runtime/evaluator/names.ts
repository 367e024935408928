// The handlers for variables, cells, globals and the names of a module or class.
import { Note, type Profile } from '../../compiler/ir/profile.ts';
import type { NameCell, PyCell, PyFrame, PyValue } from '../../objects/index.ts';
import type { Link } from '../link.ts';
import { runtime } from '../runtime.ts';
import { NO_PROFILE } from '../tiers.ts';
import { gather, type Handler } from './handler.ts';

export const checkBound: Handler = (registers, code, at, _, __, link) => {
  if (registers[code[at + 2]!] === undefined) runtime.unboundLocal(link.routine.variables[code[at + 2]!]!.name);
  return at + 3;
};

export const closureCell: Handler = (registers, code, at, _, frame) => {
  registers[code[at + 3]!] = frame.function.closure[code[at + 2]!]!;
  return at + 4;
};

export const loadCell: Handler = (registers, code, at) => {
  registers[code[at + 3]!] =
    (registers[code[at + 4]!] as PyCell).contents ??
    (code[at + 2] ? runtime.unboundFree : runtime.unboundLocal)(registers[code[at + 5]!] as string);
  return at + 6;
};

export const storeCell: Handler = (registers, code, at) => {
  (registers[code[at + 2]!] as PyCell).contents = registers[code[at + 3]!];
  return at + 4;
};

/** The first miss fills a cache, so only another says something about the site. */
export function noteMiss(profile: Profile, at: number): void {
  profile[at + 1]! |= profile[at + 1]! & Note.missed ? Note.missedAgain : Note.missed;
}

function loadSeen(
  frame: PyFrame,
  link: Link,
  number: number,
  isGlobal: boolean,
  profile: Profile,
  at: number,
): PyValue {
  const name = link.names[number]!;
  const seen = isGlobal || link.isAtTopLevel ? link.seenAt(number) : undefined;
  const value = seen?.value ?? (isGlobal ? runtime.loadBuiltin(frame, name) : runtime.loadNameOrBuiltin(frame, name));
  profile[at + 1]! |= seen?.value === undefined ? Note.otherwise : Note.builtin;
  return value;
}

export const loadGlobal: Handler = (registers, code, at, profile, frame, link) => {
  const number = code[at + 2]!;
  let value = profile === NO_PROFILE ? runtime.loadGlobal(frame, link.names[number]!) : link.globalAt(number).value;
  if (value === undefined) value = loadSeen(frame, link, number, true, profile, at);
  else profile[at + 1]! |= Note.direct;
  registers[code[at + 3]!] = value;
  return at + 4;
};

export const loadName: Handler = (registers, code, at, profile, frame, link) => {
  const number = code[at + 2]!;
  const isOnce = profile === NO_PROFILE || profile[at + 1] === 0;
  let value = isOnce ? runtime.loadName(frame, link.names[number]!) : link.namespaceAt(number).value;
  if (value === undefined) value = loadSeen(frame, link, number, false, profile, at);
  else profile[at + 1]! |= isOnce ? Note.missed : Note.direct;
  registers[code[at + 3]!] = value;
  return at + 4;
};

function store(cell: NameCell, value: PyValue, profile: Profile, at: number): void {
  if (cell.storeQuietly(value)) return;
  noteMiss(profile, at);
  cell.store(value);
}

export const storeGlobal: Handler = (registers, code, at, profile, frame, link) => {
  const value = registers[code[at + 4]!]!;
  if (code[at + 3]) runtime.storeGlobal(frame, link.names[code[at + 2]!]!, value);
  else store(link.globalAt(code[at + 2]!), value, profile, at);
  return at + 5;
};

export const storeName: Handler = (registers, code, at, profile, frame, link) => {
  const value = registers[code[at + 4]!]!;
  if (code[at + 3]) runtime.storeName(frame, link.names[code[at + 2]!]!, value);
  else store(link.namespaceAt(code[at + 2]!), value, profile, at);
  return at + 5;
};

export const makeFunction: Handler = (registers, code, at, _, __, link) => {
  const cellCount = code[at + 4]! - 3;
  registers[code[at + 3]!] = link
    .maker(code[at + 2]!)
    .make(
      cellCount === 0 ? runtime.noCells : (gather(registers, code, at + 8, cellCount) as PyCell[]),
      registers[code[at + 5]!] as never,
      registers[code[at + 6]!] as never,
      registers[code[at + 7]!],
    );
  return at + 8 + cellCount;
};

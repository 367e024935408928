// The handlers for subscripts, displays, unpacking and formatted strings.
import { kindOf } from '../../compiler/ir/kinds.ts';
import { Collection } from '../../compiler/ir/operations.ts';
import { Note, type Profile } from '../../compiler/ir/profile.ts';
import { makeTuple, PyList, type PyValue } from '../../objects/index.ts';
import { runtime } from '../runtime.ts';
import { noteSpecialMethod } from './attributes.ts';
import { gather, raising, type Handler } from './handler.ts';

function noteSubscript(
  container: PyValue,
  key: PyValue,
  method: string,
  profile: Profile,
  at: number,
  first: number,
): void {
  profile[first]! |= kindOf(container);
  profile[first + 1]! |= kindOf(key);
  if (typeof key === 'number' && key < 0) profile[at + 1]! |= Note.negative;
  noteSpecialMethod(container, method, profile, at);
}

export const loadItem: Handler = (registers, code, at, profile) => {
  const container = registers[code[at + 3]!]!;
  const key = registers[code[at + 4]!]!;
  noteSubscript(container, key, '__getitem__', profile, at, at + 3);
  const item = runtime.findItem(container, key);
  if (item === undefined) {
    profile[at + 1]! |= Note.general;
    return raising(runtime.missingItem(container, key));
  }
  registers[code[at + 2]!] = item;
  return at + 5;
};

export const storeItem: Handler = (registers, code, at, profile) => {
  const container = registers[code[at + 2]!]!;
  const key = registers[code[at + 3]!]!;
  noteSubscript(container, key, '__setitem__', profile, at, at + 2);
  runtime.storeItem(container, key, registers[code[at + 4]!]!);
  return at + 5;
};

export const build: Handler = (registers, code, at) => {
  const collection = code[at + 2];
  const items = gather(registers, code, at + 5, code[at + 4]!);
  registers[code[at + 3]!] =
    collection === Collection.tuple
      ? makeTuple(items)
      : collection === Collection.list
        ? new PyList(items)
        : (items as never);
  return at + 5 + items.length;
};

export const unpack: Handler = (registers, code, at, profile) => {
  const count = code[at + 2]!;
  const value = registers[code[at + 3 + count]!]!;
  profile[at + 3 + count]! |= kindOf(value);
  const items = runtime.unpack(value, count);
  for (let i = 0; i < count; i++) registers[code[at + 3 + i]!] = items[i]!;
  return at + 4 + count;
};

export const format: Handler = (registers, code, at, profile) => {
  const value = registers[code[at + 3]!]!;
  profile[at + 3]! |= kindOf(value);
  registers[code[at + 2]!] = runtime.format(value, registers[code[at + 4]!]!);
  return at + 5;
};

export const concatenate: Handler = (registers, code, at, profile) => {
  const parts = gather(registers, code, at + 4, code[at + 3]!);
  for (let i = 0; i < parts.length; i++) profile[at + 4 + i]! |= kindOf(parts[i]);
  registers[code[at + 2]!] = runtime.joinParts(parts);
  return at + 4 + parts.length;
};

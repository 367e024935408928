// The handlers for attributes and methods. They try the properties that generated code would, to learn which serve.
import { kindOf } from '../../compiler/ir/kinds.ts';
import { Note, type Profile } from '../../compiler/ir/profile.ts';
import {
  classEntryOf,
  keysOf,
  storeByKey,
  type AttributeKeys,
  type PyObject,
  type PyValue,
} from '../../objects/index.ts';
import { runtime } from '../runtime.ts';
import { NO_PROFILE } from '../tiers.ts';
import { ABSENT, raising, type Handler } from './handler.ts';
import { noteMiss } from './names.ts';

const propertyOf = <Value = PyValue>(holder: unknown, key: string): Value | undefined =>
  (holder as Record<string, Value | undefined>)[key];

const methodOf = (object: PyValue, keys: AttributeKeys): PyValue | undefined =>
  propertyOf(typeof object === 'string' ? runtime.strPrototype : object, keys.method);

/** Reads an attribute whose property is missing, or gives `undefined`. */
function seek(
  object: PyValue,
  keys: AttributeKeys,
  profile: Profile,
  at: number,
  isCalled: boolean,
): PyValue | undefined {
  const getter = propertyOf<PyObject>(object, keys.getter);
  if (getter !== undefined) {
    profile[at + 1]! |= Note.getter;
    return getter.call1(object);
  }
  const entry = classEntryOf(object, keys.name);
  if (entry?.fromClass !== undefined) {
    profile[at + 1]! |= Note.ofClass;
    return entry.fromClass;
  }
  const value = runtime.seekAttribute(object, keys.name);
  if (isCalled && entry?.classMethod !== undefined) {
    profile[at + 1]! |= Note.classMethod;
    return value;
  }
  noteMiss(profile, at);
  if (value === undefined) profile[at + 1]! |= Note.general;
  else if (isCalled && methodOf(object, keys) !== undefined) profile[at + 1]! |= Note.method;
  else if (propertyOf(object, keys.value) !== undefined) profile[at + 1]! |= Note.direct;
  else profile[at + 1]! |= propertyOf(object, keys.getter) === undefined ? Note.otherwise : Note.getter;
  return value;
}

export const loadAttribute: Handler = (registers, code, at, profile, _, link) => {
  const object = registers[code[at + 4]!]!;
  let value: PyValue | undefined;
  if (profile === NO_PROFILE) value = runtime.loadAttribute(object, link.names[code[at + 2]!]!);
  else {
    const keys = link.keysAt(code[at + 2]!);
    if ((value = propertyOf(object, keys.value)) !== undefined) profile[at + 1]! |= Note.direct;
    else if ((value = seek(object, keys, profile, at, false)) === undefined)
      return raising(runtime.lookupFailure(object, keys.name));
  }
  registers[code[at + 3]!] = value;
  return at + 5;
};

export const loadMethod: Handler = (registers, code, at, profile, _, link) => {
  const object = registers[code[at + 5]!]!;
  let callee: PyValue | undefined;
  let self = ABSENT;
  if (profile === NO_PROFILE) callee = runtime.loadAttribute(object, link.names[code[at + 2]!]!);
  else {
    const keys = link.keysAt(code[at + 2]!);
    profile[at + 5]! |= kindOf(object);
    if ((callee = methodOf(object, keys)) !== undefined) {
      profile[at + 1]! |= Note.method;
      self = object;
    } else if ((callee = propertyOf(object, keys.value)) !== undefined) profile[at + 1]! |= Note.direct;
    else if ((callee = seek(object, keys, profile, at, true)) === undefined)
      return raising(runtime.lookupFailure(object, keys.name));
    else if (profile[at + 1]! & (Note.method | Note.classMethod)) {
      // The call is to meet now what it will meet in generated code.
      const unbound = methodOf(object, keys) ?? classEntryOf(object, keys.name)?.classMethod;
      if (unbound !== undefined) [callee, self] = [unbound, object];
    }
  }
  registers[code[at + 3]!] = callee;
  registers[code[at + 4]!] = self;
  return at + 6;
};

export const storeAttribute: Handler = (registers, code, at, profile, _, link) => {
  const object = registers[code[at + 3]!]!;
  const value = registers[code[at + 4]!]!;
  if (profile === NO_PROFILE) {
    runtime.setAttribute(object, link.names[code[at + 2]!]!, value);
    return at + 5;
  }
  const keys = link.keysAt(code[at + 2]!);
  const wasCached = propertyOf(object, keys.store) === true;
  if (!wasCached) noteMiss(profile, at);
  const isPlain =
    (wasCached && (object as PyObject).dict === undefined) || runtime.storeAttribute(object, keys.name, value);
  if (isPlain) storeByKey(object as PyObject, keys, value);
  profile[at + 1]! |= isPlain && (object as PyObject).dict === undefined ? Note.direct : Note.otherwise;
  return at + 5;
};

export const superAttribute: Handler = (registers, code, at, _, frame, link) => {
  registers[code[at + 4]!] = link
    .superSite(at)
    .read(frame, registers[code[at + 5]!]!, registers[code[at + 6]!], registers[code[at + 7]!]!);
  return at + 8;
};

export const superMethod: Handler = (registers, code, at, _, frame, link) => {
  const site = link.superSite(at);
  const callee = registers[code[at + 6]!]!;
  const type = registers[code[at + 7]!];
  const object = registers[code[at + 8]!]!;
  const method = callee === runtime.superType ? site.find(type, (object as PyObject).pyType) : undefined;
  registers[code[at + 4]!] = method ?? site.read(frame, callee, type, object);
  registers[code[at + 5]!] = method === undefined ? ABSENT : object;
  return at + 9;
};

/** Notes whether an operand's class has a special method that generated code could call by itself. */
export function noteSpecialMethod(object: PyValue, name: string, profile: Profile, at: number): void {
  if (typeof object !== 'object' || !object.pyType.isHeap || profile[at + 1]! & Note.method || profile === NO_PROFILE)
    return;
  if ((methodOf(object, keysOf(name)) ?? runtime.cacheSpecialMethod(object, name)) !== undefined)
    profile[at + 1]! |= Note.method;
}

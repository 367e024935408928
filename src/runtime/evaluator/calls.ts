// The handlers for calls, of Python's callables and of the runtime's helpers.
import { HELPERS } from '../../compiler/ir/helpers.ts';
import { kindOf } from '../../compiler/ir/kinds.ts';
import { opcodes } from '../../compiler/ir/operations.ts';
import { Callee, Note, type Profile } from '../../compiler/ir/profile.ts';
import {
  asCallable,
  callValue,
  evidentInstance,
  INTRINSICS,
  PyFunction,
  type PyDict,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import { placesOfArguments } from '../keywords.ts';
import { runtime } from '../runtime.ts';
import { NO_PROFILE } from '../tiers.ts';
import { gather, type Handler, type Registers } from './handler.ts';

function noteOperands(registers: Registers, code: Int32Array, from: number, end: number, profile: Profile): void {
  for (let i = from; i < end; i++) profile[i]! |= kindOf(registers[code[i]!]);
}

function noteCallee(profile: Profile, at: number, met: number): void {
  profile[at + 2] = profile[at + 2] === Callee.unknown || profile[at + 2] === met ? met : Callee.any;
}

/** This comes after the call, since a class is known to be plain only then. */
function noteCall(registers: Registers, code: Int32Array, at: number, profile: Profile): void {
  const callee = registers[code[at + 4]!] as PyType;
  if (!callee.intrinsic)
    return noteCallee(profile, at, callee.plainInit === undefined ? Callee.any : Callee.plainClass);
  noteCallee(profile, at, Callee.intrinsic + callee.intrinsic);
  const end = at + 4 + code[at + 3]!;
  noteOperands(registers, code, at + 5, end, profile);
  if (
    INTRINSICS[callee.intrinsic - 1] === 'isinstance' &&
    evidentInstance(registers[code[end - 2]!]!, registers[code[end - 1]!]!) === undefined
  )
    profile[at + 1]! |= Note.otherwise;
}

/** For `call` and `callMethod`. It makes the call itself, since each function between two Python frames takes stack. */
export const call: Handler = (registers, code, at, profile) => {
  const end = at + 4 + code[at + 3]!;
  const from = code[at] === opcodes.callMethod && registers[code[at + 5]!] === undefined ? at + 6 : at + 5;
  const callee = asCallable(registers[code[at + 4]!]!);
  let result: PyValue;
  if (end === from) result = callee.call0();
  else if (end === from + 1) result = callee.call1(registers[code[from]!]!);
  else if (end === from + 2) result = callee.call2(registers[code[from]!]!, registers[code[from + 1]!]!);
  else result = callValue(callee, gather(registers, code, from, end - from));
  if (profile !== NO_PROFILE && profile[at + 2] !== Callee.any) noteCall(registers, code, at, profile);
  registers[code[at + 2]!] = result;
  return end;
};

/** Notes where each argument went. That of `self`, or of a new instance, is kept beside the callee. */
function notePlaces(
  callee: PyValue,
  hasSelf: boolean,
  keywords: readonly string[],
  end: number,
  profile: Profile,
  at: number,
): void {
  const init = hasSelf ? undefined : (callee as PyType).plainInit;
  const target = init ?? callee;
  const leading = hasSelf || init !== undefined ? 1 : 0;
  const places =
    target instanceof PyFunction ? placesOfArguments(target.code, leading + end - at - 7, keywords) : undefined;
  const isNew = profile[at + 2] === Callee.unknown;
  noteCallee(profile, at, places === undefined ? Callee.any : init === undefined ? Callee.function : Callee.plainClass);
  places?.forEach((place, i) => {
    const beside = i < leading ? at + 5 : at + 7 + i - leading;
    if (!isNew && profile[beside] !== place) profile[at + 2] = Callee.any;
    profile[beside] = place;
  });
}

export const callNamed: Handler = (registers, code, at, profile) => {
  const end = at + 4 + code[at + 3]!;
  const keywords = registers[code[at + 4]!] as unknown as readonly string[];
  const callee = registers[code[at + 5]!]!;
  const self = registers[code[at + 6]!];
  const from = self === undefined ? at + 7 : at + 6;
  profile[at + 6]! |= kindOf(self);
  registers[code[at + 2]!] = callValue(callee, gather(registers, code, from, end - from), keywords);
  if (profile !== NO_PROFILE && profile[at + 2] !== Callee.any)
    notePlaces(callee, self !== undefined, keywords, end, profile, at);
  return end;
};

export const callSpreading: Handler = (registers, code, at) => {
  const callee = registers[code[at + 4]!]!;
  const given = registers[code[at + 5]!]!;
  const named = registers[code[at + 6]!] as PyDict | undefined;
  registers[code[at + 3]!] = code[at + 2]
    ? runtime.callWithDict(callee, given as unknown as PyValue[], named)
    : runtime.callSpreading(callee, given, named);
  return at + 7;
};

type Loose = (...args: unknown[]) => PyValue;

/** A dialect may replace helpers, so each is looked up when first used. */
const helpers: (Loose | undefined)[] = HELPERS.map(() => undefined);

export const helper: Handler = (registers, code, at, _, frame) => {
  const number = code[at + 2]!;
  const { name, takesFrame } = HELPERS[number]!;
  const run = (helpers[number] ??= runtime[name] as Loose);
  const count = code[at + 4]!;
  const a = count > 0 ? registers[code[at + 5]!] : undefined;
  const b = count > 1 ? registers[code[at + 6]!] : undefined;
  const c = count > 2 ? registers[code[at + 7]!] : undefined;
  const d = count > 3 ? registers[code[at + 8]!] : undefined;
  registers[code[at + 3]!] = takesFrame ? run(frame, a, b, c) : run(a, b, c, d);
  return at + 5 + count;
};

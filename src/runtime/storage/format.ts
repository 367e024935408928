// Compiled code as text, for caches. Each unit is four lines, each read only when it is needed: its constants and
// children, with where the children's lines start; its instructions; its variables; its positions. Docstrings have
// lines of their own, since most are never read. Imports are bound by memory, so all is kept short.
//
// An excerpt holds just the units that have run. The forms of those that were hot are in a script beside it, for which
// the engine can keep its own code.
import type { Routine } from '../../compiler/ir/routine.ts';
import type { Factory } from '../tiers.ts';

/** The fields of a description in order, with the offset of the docstring's line, and then the offset of the unit. */
export type Reference = [
  name: string,
  qualifiedName: string,
  firstLine: number,
  flags: number,
  argumentCount: number,
  positionalOnlyCount: number,
  keywordOnlyCount: number,
  defaultCount: number,
  varnames: string,
  cellvars: string,
  freevars: string,
  docstringOffset: number,
  offset: number,
];
export type Header = [
  constants: Routine['constants'],
  extras: Routine['extras'],
  names: Routine['names'],
  guards: Routine['guards'],
  cells: Routine['cells'],
  variableCount: number,
  registerCount: number,
  hasLoop: number,
  isWatched: number,
  children: Reference[],
  codeLength: number,
  positionCount: number,
  hasForms: number,
];

export const Line = { header: 0, code: 1, variables: 2, positions: 3 } as const;

/** A variable is stored as its name after one digit, the sum of these. */
export const IS_CELL = 1;
export const IS_HIDDEN = 2;

/** By the offset of a unit: its packed profile, if it had one, and its forms. */
export type ScriptValue = Record<number, [profile: string, factories: Record<number, Factory>] | undefined>;

export interface StoredCode {
  text: string;
  /** Evaluates the script of an excerpt. Most runs need few modules' forms, so it is put off. */
  forms?: () => ScriptValue;
}

/** The text is all ASCII, which reads back quickest. Other characters occur only inside strings, so they can be escaped. */
export const toAscii = (text: string): string =>
  text.replace(/[^ -~\n]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** The offset of a unit that the text does not hold. Running it means going back to the original. */
export const ABSENT = -1;

/** Only code compiled from a tree that a program has built could have this in a name, and that is never stored. */
export const SEPARATOR = ' ';
const NO_NAMES: readonly string[] = [];
export const namesIn = (joined: string): readonly string[] => (joined === '' ? NO_NAMES : joined.split(SEPARATOR));

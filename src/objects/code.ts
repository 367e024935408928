// Code objects. The compiler supplies a Program; the rest is what Python may read or replace.
import type { PyFunction } from './function.ts';
import { PyObject, type PyValue } from './object.ts';
import { interned } from './values.ts';

export const CodeFlag = {
  optimized: 0x1,
  newLocals: 0x2,
  varargs: 0x4,
  varKeywords: 0x8,
  nested: 0x10,
  generator: 0x20,
  coroutine: 0x80,
  iterableCoroutine: 0x100,
  asyncGenerator: 0x200,
  hasDocstring: 0x4000000,
  method: 0x8000000,
} as const;

export interface CodeDescription {
  name: string;
  qualifiedName: string;
  firstLine: number;
  flags: number;
  argumentCount: number;
  positionalOnlyCount: number;
  keywordOnlyCount: number;
  /** How many positional parameters were written with a default. */
  defaultCount: number;
  /** Parameters first: positional, keyword-only, `*args`, `**kwargs`. */
  varnames: readonly string[];
  cellvars: readonly string[];
  freevars: readonly string[];
  docstring: string | null;
}

/**
 * What runs a function's code. It takes the parameters in the order of `varnames`, and fills in those
 * left `undefined` that were written with a default. Module and class code takes its namespace.
 */
export type CodeEntry = (this: PyFunction, ...args: (PyValue | undefined)[]) => PyValue;

/** Line, end line, column and end column, the columns in UTF-8 bytes. */
export type Position = readonly [number, number, number, number];

/** One variable in a frame record. */
export interface Variable {
  name: string;
  /** The slot holds a PyCell. */
  isCell: boolean;
  /** It belongs to an inlined comprehension, and hides any other of its name while it is bound. */
  isHidden: boolean;
}

/** A block that holds something in the frame, so that a debugger's jump cannot freely enter it. */
export interface JumpBlock {
  readonly kind: 'for' | 'with' | 'match' | 'except' | 'handling';
  /** Where it keeps that. For `handling`, the first is what `leaveHandler` takes. */
  registers: readonly number[];
}

/** Where a statement starts, and the blocks around it, outermost first. */
export interface Landing {
  readonly line: number;
  readonly place: number;
  readonly blocks: readonly JumpBlock[];
}

export function parameterCount({ argumentCount, keywordOnlyCount, flags }: CodeDescription): number {
  return argumentCount + keywordOnlyCount + (flags & CodeFlag.varargs ? 1 : 0) + (flags & CodeFlag.varKeywords ? 1 : 0);
}

export function isResumable({ flags }: { flags: number }): boolean {
  return (flags & (CodeFlag.generator | CodeFlag.coroutine | CodeFlag.asyncGenerator)) !== 0;
}

export interface Program {
  /** The first line as compiled. A code object with another is shifted by the difference. */
  readonly firstLine: number;
  /** Whether names live in frame slots rather than in a mapping. Python can change `CO_OPTIMIZED`, but not this. */
  readonly isFunction: boolean;
  /** The entry for `owner`'s globals. `namespace` is given for module code. */
  link(owner: PyFunction, namespace?: PyValue): CodeEntry;
  /** The variables, by frame slot. Free variables are in the function's closure instead. */
  variables(): readonly Variable[];
  /** Whether the code expects others to write to its frame's variables while it runs. */
  isWatched(): boolean;
  /** Whether it has any handler for exceptions. */
  catches(): boolean;
  /** The position of each site, a place where the code can raise or call. Site 0 is its start. */
  positions(): readonly Position[];
  /** `co_consts`, with nested code objects. */
  constants(code: PyCode): readonly PyValue[];
  names(): readonly string[];
  /** Where a debugger may jump to, by line. */
  landings(): readonly Landing[];
  /** The instructions, which stand in for bytecode when code objects are compared. */
  fingerprint(): string;
}

export class PyCode extends PyObject {
  // Descriptions come in several shapes, so what every call needs is kept here too.
  readonly argumentCount: number;
  /** How many parameters have names that a keyword could match, or could but for `/`. */
  readonly namedCount: number;
  readonly positionalOnlyCount: number;
  readonly flags: number;
  private knownNames: readonly string[] | undefined = undefined;

  constructor(
    readonly description: CodeDescription,
    readonly filename: string,
    readonly program: Program,
  ) {
    super();
    this.argumentCount = description.argumentCount;
    this.namedCount = description.argumentCount + description.keywordOnlyCount;
    this.positionalOnlyCount = description.positionalOnlyCount;
    this.flags = description.flags;
  }

  /** The names of the first `namedCount` variables, as keywords are matched against them. */
  get parameterNames(): readonly string[] {
    return (this.knownNames ??= this.description.varnames.slice(0, this.namedCount).map(interned));
  }

  positionAt(site: number): Position | undefined {
    const position = this.program.positions()[site];
    const shift = this.description.firstLine - this.program.firstLine;
    return position && [position[0] + shift, position[1] + shift, position[2], position[3]];
  }

  lineAt(site: number): number {
    return this.positionAt(site)?.[0] ?? this.description.firstLine;
  }
}

// Reading compiled code from a cache, each part when it is first needed. See format.ts.
import type { Lowered } from '../../compiler/index.ts';
import type { Routine } from '../../compiler/ir/routine.ts';
import { newWords } from '../../compiler/ir/words.ts';
import { type CodeDescription, type Landing, type PyCode, type Variable } from '../../objects/index.ts';
import { codeOf, type CompiledProgram, type RunnableUnit } from '../program.ts';
import type { StoredForms } from '../tiers.ts';
import {
  ABSENT,
  IS_CELL,
  IS_HIDDEN,
  Line,
  namesIn,
  type Header,
  type Reference,
  type ScriptValue,
  type StoredCode,
} from './format.ts';
import { unfold, unpack } from './packing.ts';

class StoredModule {
  private knownOriginal: PyCode | undefined = undefined;
  private knownForms: ScriptValue | undefined = undefined;

  constructor(
    readonly stored: StoredCode,
    private readonly findOriginal: () => PyCode,
  ) {}

  get original(): CompiledProgram {
    return (this.knownOriginal ??= this.findOriginal()).program as CompiledProgram;
  }

  line(offset: number, index: number): string {
    const start = this.startOf(offset, index);
    return this.stored.text.slice(start, this.stored.text.indexOf('\n', start));
  }

  get forms(): ScriptValue {
    return (this.knownForms ??= this.stored.forms!());
  }

  numbers(offset: number, index: number, count: number): Int32Array {
    return unpack(this.stored.text, this.startOf(offset, index), newWords(count));
  }

  private startOf(offset: number, index: number): number {
    for (; index > 0; index--) offset = this.stored.text.indexOf('\n', offset) + 1;
    return offset;
  }
}

class StoredDescription implements CodeDescription {
  readonly name: string;
  readonly qualifiedName: string;
  readonly firstLine: number;
  readonly flags: number;
  readonly argumentCount: number;
  readonly positionalOnlyCount: number;
  readonly keywordOnlyCount: number;
  readonly defaultCount: number;
  private knownVarnames: string | readonly string[];
  readonly cellvars: readonly string[];
  readonly freevars: readonly string[];
  private knownDocstring: number | string;

  constructor(
    reference: Reference,
    private readonly module: StoredModule,
  ) {
    this.name = reference[0];
    this.qualifiedName = reference[1];
    this.firstLine = reference[2];
    this.flags = reference[3];
    this.argumentCount = reference[4];
    this.positionalOnlyCount = reference[5];
    this.keywordOnlyCount = reference[6];
    this.defaultCount = reference[7];
    this.knownVarnames = reference[8];
    this.cellvars = namesIn(reference[9]);
    this.freevars = namesIn(reference[10]);
    this.knownDocstring = reference[11];
  }

  get varnames(): readonly string[] {
    const known = this.knownVarnames;
    return typeof known === 'string' ? (this.knownVarnames = namesIn(known)) : known;
  }

  get docstring(): string | null {
    const known = this.knownDocstring;
    if (typeof known === 'string') return known;
    return known === ABSENT ? null : (this.knownDocstring = JSON.parse(this.module.line(known, 0)) as string);
  }
}

class StoredRoutine implements Routine {
  readonly code: Routine['code'];
  readonly constants: Routine['constants'];
  readonly extras: Routine['extras'];
  readonly names: Routine['names'];
  readonly guards: Routine['guards'];
  readonly cells: Routine['cells'];
  readonly variableCount: number;
  readonly registerCount: number;
  readonly hasLoop: boolean;
  readonly isWatched: boolean;
  private readonly positionCount: number;
  private knownVariables: Variable[] | undefined = undefined;
  private knownPositions: number[] | undefined = undefined;

  constructor(
    header: Header,
    private readonly module: StoredModule,
    private readonly offset: number,
  ) {
    this.code = module.numbers(offset, Line.code, header[10]);
    this.positionCount = header[11];
    this.constants = header[0];
    this.extras = header[1];
    this.names = header[2];
    this.guards = header[3];
    this.cells = header[4];
    this.variableCount = header[5];
    this.registerCount = header[6];
    this.hasLoop = header[7] === 1;
    this.isWatched = header[8] === 1;
  }

  get variables(): Variable[] {
    return (this.knownVariables ??= namesIn(JSON.parse(this.module.line(this.offset, Line.variables)) as string).map(
      (text) => ({
        name: text.slice(1),
        isCell: (Number(text[0]) & IS_CELL) !== 0,
        isHidden: (Number(text[0]) & IS_HIDDEN) !== 0,
      }),
    ));
  }

  get positions(): number[] {
    if (this.knownPositions !== undefined) return this.knownPositions;
    const positions = Array.from(this.module.numbers(this.offset, Line.positions, this.positionCount), unfold);
    for (let i = 0; i < positions.length; i += 4) {
      positions[i + 1]! += positions[i]! += positions[i - 4] ?? 0;
      positions[i + 3]! += positions[i + 2]!;
    }
    return (this.knownPositions = positions);
  }
}

class StoredUnit implements RunnableUnit {
  readonly description: StoredDescription;
  readonly offset: number;
  /** Known once it has been lowered. */
  forms: (() => StoredForms) | undefined = undefined;

  constructor(
    reference: Reference,
    readonly module: StoredModule,
    private readonly parent: StoredUnit | undefined,
    private readonly index: number,
  ) {
    this.description = new StoredDescription(reference, module);
    this.offset = reference[12];
  }

  get isExcerpted(): boolean {
    return this.offset !== ABSENT && this.module.stored.forms !== undefined;
  }

  private get original(): CompiledProgram {
    return (this.parent?.original.children[this.index]!.program as CompiledProgram | undefined) ?? this.module.original;
  }

  lower(): Lowered {
    const { module, offset } = this;
    if (offset === ABSENT) {
      const { routine, children } = this.original;
      return { routine, children: children.map(({ program }) => (program as CompiledProgram).unit) };
    }
    const header = JSON.parse(module.line(offset, Line.header)) as Header;
    if (header[12] === 1) this.forms = () => this.readForms(header[10]);
    return {
      routine: new StoredRoutine(header, module, offset),
      children: header[9].map((child, i) => new StoredUnit(child, module, this, i)),
    };
  }

  landings(): Landing[] {
    return this.original.unit.landings();
  }

  private readForms(length: number): StoredForms {
    const [profile, factories] = this.module.forms[this.offset]!;
    return { profile: profile === '' ? undefined : unpack(profile, 0, newWords(length)), factories };
  }
}

/** `findOriginal` gives the same code from a fuller store or from its source, for what this one does not hold. */
export function deserializeCode(stored: StoredCode, filename: string, findOriginal: () => PyCode): PyCode {
  const module = new StoredModule(stored, findOriginal);
  const root = stored.text.slice(stored.text.lastIndexOf('\n') + 1);
  return codeOf(new StoredUnit(JSON.parse(root) as Reference, module, undefined, 0), filename);
}

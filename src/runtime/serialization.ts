// Compiled code as text, for caches. Each unit is three lines, each parsed only when it is needed: its constants
// and children, with where the children's lines start; what only frames and tracebacks ask for; its JavaScript.
// Docstrings have lines of their own, since most are never read. Imports are bound by memory, so all is kept short.
//
// An excerpt holds just the units that have run, with their JavaScript in a script of its own. The engine can keep
// its code for that script, so a program that stays within the excerpt compiles nothing.
import type { Generated, Unit } from '../compiler/index.ts';
import { type CodeDescription, type PyCode } from '../objects/index.ts';
import { codeOf, type CompiledProgram, type Factory } from './program.ts';

/** The fields of a description in order, with the offset of the docstring's line, and then the offset of the unit. */
type Reference = [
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
type Header = [constants: Generated['constants'], children: Reference[]];
type StoredVariable = [name: string, isCell: number, isHidden: number, floatIndex: number];
type Details = [names: string[], variables: StoredVariable[], readsFrame: boolean, positions: number[]];

export interface StoredCode {
  text: string;
  /** What the script of an excerpt evaluates to: the factory of each unit, by its offset in the text. */
  factories?: Record<number, Factory | undefined>;
}

const FACTORY_START = 'function(R,L){';

const [HEADER_LINE, DETAILS_LINE, SOURCE_LINE] = [0, 1, 2];

/** The text is all ASCII, which reads back quickest. Other characters occur only inside strings, so they can be escaped. */
const toAscii = (text: string): string =>
  text.replace(/[^ -~\n]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** The offset of a unit that the text does not hold. Running it means going back to the original. */
const ABSENT = -1;

/** Only code compiled from a tree that a program has built could have this in a name, and that is never stored. */
const SEPARATOR = ' ';
const NO_NAMES: readonly string[] = [];
const namesIn = (joined: string): readonly string[] => (joined === '' ? NO_NAMES : joined.split(SEPARATOR));

function serialize(
  code: PyCode,
  includes: (program: CompiledProgram) => boolean,
  standIn: (source: string, offset: number) => string,
): string {
  let text = '';
  const append = (lines: string): number => {
    const offset = text.length;
    text += toAscii(`${lines}\n`);
    return offset;
  };
  const writeUnit = ({ generated, children }: CompiledProgram): number => {
    const { source, positions, constants, names, variables, readsFrame } = generated;
    const header: Header = [constants, children.map(write)];
    const details: Details = [
      names,
      variables.map(({ name, isCell, isHidden, floatIndex }) => [name, +isCell, +isHidden, floatIndex]),
      readsFrame,
      // A site's lines are close to the last one's.
      positions.map((number, i) => (i % 4 < 2 && i > 0 ? number - positions[i % 4 === 0 ? i - 4 : i - 1]! : number)),
    ];
    return append(`${JSON.stringify(header)}\n${JSON.stringify(details)}\n${standIn(source, text.length)}`);
  };
  const write = ({ description, program }: PyCode): Reference => [
    description.name,
    description.qualifiedName,
    description.firstLine,
    description.flags,
    description.argumentCount,
    description.positionalOnlyCount,
    description.keywordOnlyCount,
    description.defaultCount,
    description.varnames.join(SEPARATOR),
    description.cellvars.join(SEPARATOR),
    description.freevars.join(SEPARATOR),
    description.docstring === null ? ABSENT : append(JSON.stringify(description.docstring)),
    includes(program as CompiledProgram) ? writeUnit(program as CompiledProgram) : ABSENT,
  ];
  const root = JSON.stringify(write(code));
  return text + toAscii(root);
}

export function serializeCode(code: PyCode, standIn = (source: string): string => source): string {
  return serialize(code, () => true, standIn);
}

/** Leaves out the units that neither this run nor an earlier excerpt has needed, which are most of them. */
export function writeExcerpt(code: PyCode): { text: string; script: string } {
  let factories = '';
  const text = serialize(
    code,
    (program) => program.isGenerated || program.unit.factory !== undefined,
    (source, offset) => {
      // The parentheses make the engine compile the function at once.
      factories += `${offset}:(${FACTORY_START}${source}}),\n`;
      return '';
    },
  );
  return { text, script: toAscii(`({${factories}})`) };
}

/** How many characters of JavaScript the engine has had to compile for this code, that no excerpt held. */
export function evaluatedLength(code: PyCode): number {
  const program = code.program as CompiledProgram;
  if (!program.hasRun) return 0;
  const own = program.unit.factory === undefined ? program.source().length : 0;
  return program.children.reduce((total, child) => total + evaluatedLength(child), own);
}

class StoredModule {
  private knownOriginal: PyCode | undefined = undefined;

  constructor(
    private readonly stored: StoredCode,
    private readonly findOriginal: () => PyCode,
  ) {}

  get original(): CompiledProgram {
    return (this.knownOriginal ??= this.findOriginal()).program as CompiledProgram;
  }

  factoryAt(offset: number): Factory | undefined {
    return this.stored.factories?.[offset];
  }

  line(offset: number, index: number): string {
    const { text } = this.stored;
    for (; index > 0; index--) offset = text.indexOf('\n', offset) + 1;
    return text.slice(offset, text.indexOf('\n', offset));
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

class StoredDetails implements Generated {
  private knownDetails: Pick<Generated, 'names' | 'variables' | 'readsFrame' | 'positions'> | undefined = undefined;

  constructor(
    readonly constants: Generated['constants'],
    private readonly module: StoredModule,
    private readonly offset: number,
  ) {}

  get source(): string {
    const { module, offset } = this;
    return module.factoryAt(offset)?.toString().slice(FACTORY_START.length, -1) ?? module.line(offset, SOURCE_LINE);
  }

  get names(): string[] {
    return this.details.names;
  }

  get variables(): Generated['variables'] {
    return this.details.variables;
  }

  get readsFrame(): boolean {
    return this.details.readsFrame;
  }

  get positions(): number[] {
    return this.details.positions;
  }

  private get details(): NonNullable<StoredDetails['knownDetails']> {
    if (this.knownDetails !== undefined) return this.knownDetails;
    const [names, stored, readsFrame, positions] = JSON.parse(this.module.line(this.offset, DETAILS_LINE)) as Details;
    for (let i = 0; i < positions.length; i += 4) positions[i + 1]! += positions[i]! += positions[i - 4] ?? 0;
    const variables = stored.map(([name, isCell, isHidden, floatIndex]) => ({
      name,
      isCell: isCell === 1,
      isHidden: isHidden === 1,
      floatIndex,
    }));
    return (this.knownDetails = { names, variables, readsFrame, positions });
  }
}

class StoredUnit implements Unit {
  readonly description: StoredDescription;
  readonly offset: number;

  constructor(
    reference: Reference,
    readonly module: StoredModule,
    private readonly parent: StoredUnit | undefined,
    private readonly index: number,
  ) {
    this.description = new StoredDescription(reference, module);
    this.offset = reference[12];
  }

  get factory(): Factory | undefined {
    return this.offset === ABSENT ? undefined : this.module.factoryAt(this.offset);
  }

  private get original(): CompiledProgram {
    return (this.parent?.original.childAt(this.index).program as CompiledProgram | undefined) ?? this.module.original;
  }

  generate(firstSite?: number): ReturnType<Unit['generate']> {
    if (firstSite !== undefined) return this.original.unit.generate(firstSite);
    const { module, offset } = this;
    if (offset === ABSENT)
      return {
        generated: this.original.generated,
        children: this.original.children.map(({ program }) => (program as CompiledProgram).unit),
      };
    const header = JSON.parse(module.line(offset, HEADER_LINE)) as Header;
    return {
      generated: new StoredDetails(header[0], module, offset),
      children: header[1].map((child, i) => new StoredUnit(child, module, this, i)),
    };
  }
}

/** `findOriginal` gives the same code from a fuller store or from its source, for what this one does not hold. */
export function deserializeCode(stored: StoredCode, filename: string, findOriginal: () => PyCode): PyCode {
  const module = new StoredModule(stored, findOriginal);
  const root = stored.text.slice(stored.text.lastIndexOf('\n') + 1);
  return codeOf(new StoredUnit(JSON.parse(root) as Reference, module, undefined, 0), filename);
}

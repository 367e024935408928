// Compiled code as text, for caches. Each unit is three lines, each parsed only when it is needed: a
// header in JSON, which also says where the lines of the unit's children start; its positions; its JavaScript.
//
// An excerpt is a script that holds just the units that have run. The engine can keep its own code for
// that, so a program that stays within the excerpt neither reads the text nor compiles anything.
import type { Generated, Unit } from '../compiler/index.ts';
import type { CodeDescription, PyCode } from '../objects/index.ts';
import { codeOf, type CompiledProgram, type Factory } from './program.ts';

type Reference = [description: CodeDescription, offset: number];
type Header = [generated: Omit<Generated, 'source' | 'positions'>, children: Reference[]];

/** What the script of an excerpt evaluates to. */
export interface Excerpt {
  root: string;
  units: Record<number, [header: string, factory: Factory] | undefined>;
}

const [HEADER_LINE, POSITIONS_LINE, SOURCE_LINE] = [0, 1, 2];

/** The text is all ASCII, which reads back quickest. Other characters occur only inside strings, so they can be escaped. */
const toAscii = (text: string): string =>
  text.replace(/[^ -~\n]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** The offset of a unit that the text does not hold. Running it means parsing the source again. */
const ABSENT = -1;

/** Unless `isWhole`, leaves out the units that no run has needed yet, which are most of them. */
export function serializeCode(code: PyCode, isWhole: boolean, standIn = (source: string): string => source): string {
  let text = '';
  const write = ({ description, program }: PyCode): Reference => {
    const { unit, isGenerated } = program as CompiledProgram;
    if (!isWhole && !isGenerated && !(unit instanceof StoredUnit && unit.offset !== ABSENT))
      return [description, ABSENT];
    const { generated, children } = program as CompiledProgram;
    const { source, positions, constants, names, variables, readsFrame } = generated;
    const header: Header = [{ constants, names, variables, readsFrame }, children.map(write)];
    const offset = text.length;
    text += toAscii(`${JSON.stringify(header)}\n${JSON.stringify(positions)}\n${standIn(source)}\n`);
    return [description, offset];
  };
  const root = JSON.stringify(write(code));
  return text + toAscii(root);
}

class StoredModule {
  private knownText: string | undefined = undefined;
  private reparsed: PyCode | undefined = undefined;

  constructor(
    private readonly readText: () => string,
    private readonly reparse: () => PyCode,
    readonly excerpt: Excerpt | undefined,
  ) {}

  get text(): string {
    return (this.knownText ??= this.readText());
  }

  get root(): string {
    return this.excerpt?.root ?? this.text.slice(this.text.lastIndexOf('\n') + 1);
  }

  get original(): CompiledProgram {
    return (this.reparsed ??= this.reparse()).program as CompiledProgram;
  }

  line(offset: number, index: number): string {
    const { text } = this;
    for (; index > 0; index--) offset = text.indexOf('\n', offset) + 1;
    return text.slice(offset, text.indexOf('\n', offset));
  }
}

class StoredDetails {
  // Truly private, so that serialising this again does not copy them into the header.
  readonly #module: StoredModule;
  readonly #offset: number;

  constructor(module: StoredModule, offset: number) {
    this.#module = module;
    this.#offset = offset;
  }

  get source(): string {
    return this.#module.line(this.#offset, SOURCE_LINE);
  }

  get positions(): number[] {
    return JSON.parse(this.#module.line(this.#offset, POSITIONS_LINE)) as number[];
  }
}

class StoredUnit implements Unit {
  readonly description: CodeDescription;
  readonly offset: number;

  constructor(
    reference: Reference,
    readonly module: StoredModule,
    private readonly parent: StoredUnit | undefined,
    private readonly index: number,
  ) {
    this.description = reference[0];
    this.offset = reference[1];
  }

  get factory(): Factory | undefined {
    return this.module.excerpt?.units[this.offset]?.[1];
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
    const header = JSON.parse(module.excerpt?.units[offset]?.[0] ?? module.line(offset, HEADER_LINE)) as Header;
    return {
      generated: Object.assign(new StoredDetails(module, offset), header[0]),
      children: header[1].map((child, i) => new StoredUnit(child, module, this, i)),
    };
  }
}

/** `reparse` compiles the source again, for what the text does not hold. */
export function deserializeCode(
  text: string | (() => string),
  filename: string,
  reparse: () => PyCode,
  excerpt?: Excerpt,
): PyCode {
  const module = new StoredModule(typeof text === 'string' ? () => text : text, reparse, excerpt);
  return codeOf(new StoredUnit(JSON.parse(module.root) as Reference, module, undefined, 0), filename);
}

/** The script of the excerpt for code that came from `deserializeCode`. */
export function writeExcerpt(code: PyCode): string {
  const programs = [code.program as CompiledProgram];
  const { module } = programs[0]!.unit as StoredUnit;
  let units = '';
  for (const program of programs) {
    if (!program.hasRun) continue;
    const { offset } = program.unit as StoredUnit;
    // The parentheses make the engine compile the function at once.
    units += `${offset}:[${JSON.stringify(module.line(offset, HEADER_LINE))},(function(R,L){${program.source()}})],\n`;
    for (const child of program.children) programs.push(child.program as CompiledProgram);
  }
  return `({root:${JSON.stringify(module.root)},units:{\n${units}}})`;
}

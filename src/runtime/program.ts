// A compiled unit at run time. Each stage happens when first needed: generating its JavaScript,
// having the engine compile that, and linking it to a set of globals.
import { literalValue, type Generated, type Unit } from '../compiler/index.ts';
import {
  CodeFlag,
  listType,
  makeStr,
  PyCode,
  tupleType,
  type CodeEntry,
  type Position,
  type Program,
  type PyDict,
  type PyFunction,
  type PyValue,
  type Variable,
} from '../objects/index.ts';
import * as helpers from './helpers.ts';
import { Linker, type Linkable } from './linker.ts';

export type Factory = (runtime: object, linker: Linker) => CodeEntry;

/** The `R` of generated code. A dialect may replace its helpers before any code is linked. */
export const runtime = { ...helpers };

// Generated code indexes the `items` of whatever has this mark. A subclass does not inherit it.
for (const type of [listType, tupleType]) type.setCached('indexed$', true);

/** The one place where text becomes code. A program compiled ahead of time replaces it. */
export const evaluation = {
  factoryFrom: (source: string): Factory => new Function('R', 'L', source) as Factory,
  /** Whether such code is run by an interpreter written in JavaScript, and so gains nothing by being generated. */
  isInterpreted: false,
};

function positionsFrom(flat: readonly number[]): Position[] {
  return Array.from({ length: flat.length / 4 }, (_, i) => [
    flat[i * 4]!,
    flat[i * 4 + 1]!,
    flat[i * 4 + 2]!,
    flat[i * 4 + 3]!,
  ]);
}

interface Link {
  globals: PyDict;
  builtins: PyValue;
  entry: CodeEntry;
}

export class CompiledProgram implements Program, Linkable {
  readonly firstLine: number;
  readonly isFunction: boolean;
  private parts: { generated: Generated; children: PyCode[] } | undefined = undefined;
  private factory: Factory | undefined = undefined;
  /** Nearly all code has one set of globals, so the latest link is kept apart from any others. */
  private lastLink: Link | undefined = undefined;
  private links: WeakMap<PyDict, Link> | undefined = undefined;
  private readonly values: PyValue[] = [];
  private observed: { program: Linkable; factory: Factory } | undefined = undefined;
  private sites: Position[] | undefined = undefined;

  constructor(
    /** A unit from a cache may bring its factory with it. */
    readonly unit: Unit & { factory?: Factory },
    private readonly filename: string,
  ) {
    this.firstLine = unit.description.firstLine;
    this.isFunction = (unit.description.flags & CodeFlag.optimized) !== 0;
  }

  get generated(): Generated {
    return this.generate().generated;
  }

  get isGenerated(): boolean {
    return this.parts !== undefined;
  }

  get hasRun(): boolean {
    return this.factory !== undefined;
  }

  get children(): readonly PyCode[] {
    return this.generate().children;
  }

  linkedEntry({ globals, builtins }: PyFunction): CodeEntry | undefined {
    const link = this.lastLink?.globals === globals ? this.lastLink : this.links?.get(globals);
    return link?.builtins === builtins ? link.entry : undefined;
  }

  link(owner: PyFunction, namespace?: PyValue): CodeEntry {
    const known = this.linkedEntry(owner);
    if (known !== undefined) return known;
    const factory = (this.factory ??= this.unit.factory ?? evaluation.factoryFrom(this.generated.source));
    if (this.isFunction) {
      const entry = factory(runtime, new Linker(this, owner, undefined));
      if (this.lastLink !== undefined) (this.links ??= new WeakMap()).set(this.lastLink.globals, this.lastLink);
      this.lastLink = { globals: owner.globals, builtins: owner.builtins, entry };
      return entry;
    }
    // A function made from a module's code runs it with its globals as the namespace.
    const names = namespace ?? owner.globals;
    const entry = factory(runtime, new Linker(this, owner, names));
    return namespace !== undefined ? entry : () => entry.call(owner, names);
  }

  /** The entry of the flavour that reports events. `first` is the first argument, which for module code is its namespace. */
  linkObserved(owner: PyFunction, first: PyValue | undefined): CodeEntry {
    if (this.observed === undefined) {
      const { source, constants, positions } = this.unit.generate(this.positions().length).generated;
      const values = constants.map(literalValue);
      this.sites = this.positions().concat(positionsFrom(positions));
      this.observed = {
        program: { constantAt: (index) => values[index]!, childAt: (index) => this.childAt(index) },
        factory: evaluation.factoryFrom(source),
      };
    }
    return this.observed.factory(runtime, new Linker(this.observed.program, owner, first));
  }

  variables(): readonly Variable[] {
    return this.generated.variables;
  }

  readsFrame(): boolean {
    return this.generated.readsFrame;
  }

  positions(): readonly Position[] {
    return (this.sites ??= positionsFrom(this.generated.positions));
  }

  constants(): readonly PyValue[] {
    const literals = this.generated.constants.map((_, index) => this.constantAt(index));
    const { docstring } = this.unit.description;
    if (docstring === null) return [...this.children, ...literals];
    return [
      makeStr(docstring),
      ...this.children,
      ...literals.filter((_, i) => this.generated.constants[i] !== docstring),
    ];
  }

  names(): readonly string[] {
    return this.generated.names;
  }

  source(): string {
    return this.generated.source;
  }

  constantAt(index: number): PyValue {
    return (this.values[index] ??= literalValue(this.generated.constants[index]!));
  }

  childAt(index: number): PyCode {
    return this.children[index]!;
  }

  private generate(): { generated: Generated; children: PyCode[] } {
    if (this.parts === undefined) {
      const { generated, children } = this.unit.generate();
      this.parts = { generated, children: children.map((child) => codeOf(child, this.filename)) };
    }
    return this.parts;
  }
}

export function codeOf(unit: Unit, filename: string): PyCode {
  return new PyCode(unit.description, filename, new CompiledProgram(unit, filename));
}

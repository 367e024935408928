// A compiled unit at run time. Each stage happens when first needed: lowering it, linking it to a set of globals,
// and, if it turns out hot, printing its JavaScript.
import { literalValue, type Unit } from '../compiler/index.ts';
import type { Routine } from '../compiler/ir/routine.ts';
import {
  blankArray,
  CodeFlag,
  makeStr,
  None,
  PyCode,
  type CodeEntry,
  type Landing,
  type Position,
  type Program,
  type PyDict,
  type PyFunction,
  type PyValue,
  type Variable,
} from '../objects/index.ts';
import type { Registers } from './evaluator/handler.ts';
import { Link } from './link.ts';
import { evaluation, Tiers, type StoredForms } from './tiers.ts';

function positionsFrom(flat: readonly number[]): Position[] {
  return Array.from({ length: flat.length / 4 }, (_, i) => [
    flat[i * 4]!,
    flat[i * 4 + 1]!,
    flat[i * 4 + 2]!,
    flat[i * 4 + 3]!,
  ]);
}

export interface RunnableUnit extends Unit {
  /** A unit from a cache may have been needed by an earlier run, and may bring forms with it. */
  readonly isExcerpted?: boolean;
  readonly forms?: (() => StoredForms) | undefined;
}

export class CompiledProgram implements Program {
  readonly firstLine: number;
  readonly isFunction: boolean;
  private parts: { routine: Routine; children: PyCode[] } | undefined = undefined;
  private knownTemplate: Registers | undefined = undefined;
  private knownTiers: Tiers | undefined = undefined;
  /** Nearly all code has one set of globals, so the latest link is kept apart from any others. */
  private lastLink: Link | undefined = undefined;
  private links: WeakMap<PyDict, Link> | undefined = undefined;
  private sites: Position[] | undefined = undefined;
  private knownLandings: Landing[] | undefined = undefined;

  constructor(
    readonly unit: RunnableUnit,
    private readonly filename: string,
  ) {
    this.firstLine = unit.description.firstLine;
    this.isFunction = (unit.description.flags & CodeFlag.optimized) !== 0;
  }

  get routine(): Routine {
    return this.lower().routine;
  }

  get children(): readonly PyCode[] {
    return this.lower().children;
  }

  get isLowered(): boolean {
    return this.parts !== undefined;
  }

  get hasRun(): boolean {
    return this.knownTiers !== undefined;
  }

  get tiers(): Tiers {
    return (this.knownTiers ??= new Tiers(
      this.unit.description,
      this.routine,
      evaluation.usesStoredForms ? this.unit.forms : undefined,
    ));
  }

  /** The registers as a call starts with them. */
  get template(): Registers {
    if (this.knownTemplate !== undefined) return this.knownTemplate;
    const { registerCount, constants, extras } = this.routine;
    const template = blankArray<unknown>(registerCount);
    template.push(None);
    for (let i = 0; i < constants.length; i++) template.push(literalValue(constants[i]!));
    for (let i = 0; i < extras.length; i++) template.push(extras[i] ?? undefined);
    return (this.knownTemplate = template as Registers);
  }

  /** The link for `owner`'s globals, if it has been made already. */
  knownLink({ globals, builtins }: PyFunction): Link | undefined {
    const link = this.lastLink?.globals === globals ? this.lastLink : this.links?.get(globals);
    return link?.builtins === builtins ? link : undefined;
  }

  link(owner: PyFunction, namespace?: PyValue): CodeEntry {
    const { globals, builtins } = owner;
    if (!this.isFunction) {
      // A function made from a module's code runs it with its globals as the namespace.
      const { entry } = new Link(this, globals, builtins, namespace ?? globals);
      return namespace !== undefined ? entry : () => entry.call(owner, globals);
    }
    const known = this.knownLink(owner);
    if (known !== undefined) return known.entry;
    if (this.lastLink !== undefined) (this.links ??= new WeakMap()).set(this.lastLink.globals, this.lastLink);
    return (this.lastLink = new Link(this, globals, builtins, undefined)).entry;
  }

  variables(): readonly Variable[] {
    return this.routine.variables;
  }

  isWatched(): boolean {
    return this.routine.isWatched;
  }

  catches(): boolean {
    return this.routine.guards.length > 0;
  }

  positions(): readonly Position[] {
    return (this.sites ??= positionsFrom(this.routine.positions));
  }

  landings(): readonly Landing[] {
    return (this.knownLandings ??= this.unit.landings());
  }

  constants(): readonly PyValue[] {
    const { constants, registerCount } = this.routine;
    const literals = this.template.slice(registerCount + 1, registerCount + 1 + constants.length);
    const { docstring } = this.unit.description;
    if (docstring === null) return [...this.children, ...literals];
    return [makeStr(docstring), ...this.children, ...literals.filter((_, i) => constants[i] !== docstring)];
  }

  names(): readonly string[] {
    return this.routine.names;
  }

  fingerprint(): string {
    const { code, extras, guards } = this.routine;
    return code.join() + JSON.stringify([extras, guards]);
  }

  private lower(): { routine: Routine; children: PyCode[] } {
    if (this.parts === undefined) {
      const { routine, children } = this.unit.lower();
      this.parts = { routine, children: children.map((child) => codeOf(child, this.filename)) };
    }
    return this.parts;
  }
}

export function codeOf(unit: RunnableUnit, filename: string): PyCode {
  return new PyCode(unit.description, filename, new CompiledProgram(unit, filename));
}

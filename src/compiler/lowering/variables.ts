// The slots of a frame: which variable has which, and which are certainly bound.
import type { Variable } from '../../objects/index.ts';
import type { Scope } from '../../scope/scope.ts';
import { variableRegister, type Builder, type Register } from './builder.ts';

/** The cells that a class body makes for the functions within it. */
const CLASS_CELLS = ['__class__', '__classdict__', '__conditional_annotations__'];

export class Variables {
  readonly all: Variable[] = [];
  private readonly byScope = new Map<Scope, Map<string, number>>();
  private readonly freeHolders: number[] = [];
  /** The slots that are certainly bound at this point, in the order that became so. */
  private readonly boundOrder: number[] = [];
  private readonly bound = new Set<number>();

  constructor(private readonly builder: Builder) {
    const { scope } = builder.definition;
    if (scope.kind === 'module') return;
    for (const name of [...scope.varnames, ...scope.cellvars]) {
      if (scope.kind === 'class' ? CLASS_CELLS.includes(name) : ['local', 'cell'].includes(scope.resolve(name)))
        this.slotOf(scope, name);
    }
  }

  /** The slot of a variable that `scope` itself binds. */
  slotOf(scope: Scope, name: string): number {
    let slots = this.byScope.get(scope);
    if (slots === undefined) this.byScope.set(scope, (slots = new Map()));
    let slot = slots.get(name);
    if (slot === undefined) {
      const isHidden = scope.kind === 'inlined';
      const isCell = scope.kind === 'class' || scope.resolve(name) === 'cell';
      slot = this.all.push({ name: name === '.format' ? 'format' : name, isCell, isHidden }) - 1;
      slots.set(name, slot);
    }
    return slot;
  }

  /** The slot that `name` means here, if this frame holds it. A class's cells are for its closures only. */
  find(name: string, forClosure = false): number | undefined {
    let { scope } = this.builder;
    for (; scope.kind === 'inlined'; scope = scope.parent!) if (scope.binds(name)) return this.slotOf(scope, name);
    if (!this.builder.isFunction) return forClosure ? this.byScope.get(scope)?.get(name) : undefined;
    const resolution = scope.resolve(name);
    return resolution === 'local' || resolution === 'cell' ? this.slotOf(scope, name) : undefined;
  }

  /** The cell through which `name` is shared with inner functions. */
  cell(name: string): Register {
    const slot = this.find(name, true);
    return slot === undefined ? this.freeCell(name) : variableRegister(slot);
  }

  freeCell(name: string): Register {
    const { builder } = this;
    return builder.value('closureCell', undefined, [builder.definition.scope.freevars.indexOf(name)], []);
  }

  /** Gives `body` a slot for an iterator or a context manager, where a search for garbage sees it. `body` empties it. */
  holding(body: (holder: Register) => void): void {
    const slot = this.freeHolders.pop() ?? this.all.push({ name: '<held>', isCell: false, isHidden: true }) - 1;
    body(variableRegister(slot));
    this.freeHolders.push(slot);
  }

  /** Unbinds the variables of comprehensions from slot `first` on, which an exception has cut short. */
  unbindHidden(first: number, end: number): void {
    for (let slot = first; slot < end; slot++) {
      const { name, isHidden } = this.all[slot]!;
      if (isHidden && !name.startsWith('<')) this.builder.move(variableRegister(slot), this.builder.absent);
    }
  }

  isBound(slot: number): boolean {
    return this.bound.has(slot);
  }

  markBound(slot: number): void {
    const { facts } = this.builder;
    if (this.bound.has(slot) || facts.deleted.has(this.all[slot]!.name) || facts.isWatched) return;
    this.bound.add(slot);
    this.boundOrder.push(slot);
  }

  /** Lowers code that may be skipped, so that what it binds is not certainly bound afterwards. */
  conditionally(body: () => void): void {
    const known = this.boundOrder.length;
    body();
    while (this.boundOrder.length > known) this.bound.delete(this.boundOrder.pop()!);
  }
}

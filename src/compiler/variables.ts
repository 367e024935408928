// The slots of a frame record: which variable has which, and how generated code reads and writes it.
import { FIELD_SLOTS, type Variable } from '../objects/index.ts';
import type { Scope } from '../scope/scope.ts';
import type { Atom, Writer } from './writer.ts';

/** The cells that a class body makes for the functions within it. */
const CLASS_CELLS = ['__class__', '__classdict__', '__conditional_annotations__'];

export function slotField(slot: number): string {
  return slot < FIELD_SLOTS ? `F.l${slot}` : `M[${slot - FIELD_SLOTS}]`;
}

export class Variables {
  readonly all: Variable[] = [];
  floatCount = 0;
  private readonly byScope = new Map<Scope, Map<string, number>>();
  private readonly freeHolders: number[] = [];
  /** The slots that are certainly bound at this point, in the order that became so. */
  private readonly boundOrder: number[] = [];
  private readonly bound = new Set<number>();

  constructor(private readonly writer: Writer) {
    const { scope } = writer.definition;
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
      const floatIndex = !isHidden && this.writer.facts.floatNames.has(name) ? this.floatCount++ : -1;
      slot = this.all.push({ name: name === '.format' ? 'format' : name, isCell, isHidden, floatIndex }) - 1;
      slots.set(name, slot);
    }
    return slot;
  }

  /** The slot that `name` means here, if this frame holds it. A class's cells are for its closures only. */
  find(name: string, forClosure = false): number | undefined {
    let { scope } = this.writer;
    for (; scope.kind === 'inlined'; scope = scope.parent!) if (scope.binds(name)) return this.slotOf(scope, name);
    if (!this.writer.isFunction) return forClosure ? this.byScope.get(scope)?.get(name) : undefined;
    const resolution = scope.resolve(name);
    return resolution === 'local' || resolution === 'cell' ? this.slotOf(scope, name) : undefined;
  }

  /** The cell through which `name` is shared with inner functions. */
  cell(name: string): Atom {
    const slot = this.find(name, true);
    return slot === undefined ? this.freeCell(name) : this.read(slot);
  }

  freeCell(name: string): Atom {
    return `C[${this.writer.definition.scope.freevars.indexOf(name)}]`;
  }

  read(slot: number): Atom {
    return this.writer.facts.isResident ? slotField(slot) : `v${slot}`;
  }

  /** The statement that stores in a slot, and writes that through to the frame. */
  write(slot: number, value: string): string {
    return this.writer.facts.isResident ? `${slotField(slot)}=${value};` : `${slotField(slot)}=v${slot}=${value};`;
  }

  /** Keeps an iterator or a context manager in the frame while `body` runs, where a search for garbage sees it. */
  holding(body: (slot: number) => void): void {
    const slot =
      this.freeHolders.pop() ?? this.all.push({ name: '<held>', isCell: false, isHidden: true, floatIndex: -1 }) - 1;
    body(slot);
    this.writer.emit(`${slotField(slot)}=undefined;`);
    this.freeHolders.push(slot);
  }

  /** The statements that unbind the variables of comprehensions from slot `first` on, which an exception cut short. */
  unbindHidden(first: number): string {
    return this.all
      .slice(first)
      .map(({ name, isHidden }, i) => (isHidden && !name.startsWith('<') ? `${slotField(first + i)}=undefined;` : ''))
      .join('');
  }

  isBound(slot: number): boolean {
    return this.bound.has(slot);
  }

  markBound(slot: number): void {
    const { facts } = this.writer;
    if (this.bound.has(slot) || facts.deleted.has(this.all[slot]!.name) || facts.isExposed) return;
    this.bound.add(slot);
    this.boundOrder.push(slot);
  }

  /** Writes code that may be skipped, so that what it binds is not certainly bound afterwards. */
  conditionally(body: () => void): void {
    const known = this.boundOrder.length;
    body();
    while (this.boundOrder.length > known) this.bound.delete(this.boundOrder.pop()!);
  }
}

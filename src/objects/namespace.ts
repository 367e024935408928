// What must hear of changes to a dict that serves as a namespace: the cells through which compiled
// code reads globals, the object that mirrors the dict in its properties, and the class that owns it.
// The dict stays the truth; all of these are caches of it.
import type { PyDict } from './dict.ts';
import { mirrorAttribute } from './instance-storage.ts';
import type { PyObject, PyValue } from './object.ts';
import type { PyType } from './type.ts';
import { asText } from './values.ts';

const MAX_FOLLOWERS = 4096;

/** What a name was last seen to be, as a global or else as a built-in, or `undefined` if it must be looked up. */
export class SeenCell {
  value: PyValue | undefined = undefined;
}

/** The current value of one name in a dict. */
export class NameCell {
  value: PyValue | undefined;
  /** The name's entry number while a store has nobody else to tell, otherwise -1. */
  index = -1;
  /** The cells that have copied `value`, and must hear when it changes. */
  followers: SeenCell[] | undefined = undefined;
  private seen: SeenCell | undefined = undefined;
  private seenBuiltins: PyDict | undefined = undefined;

  constructor(
    readonly dict: PyDict,
    readonly name: string,
  ) {
    this.value = dict.get(name);
  }

  store(value: PyValue): void {
    if (!this.storeQuietly(value)) this.storeSlowly(value);
  }

  /** Stores only if nobody else has to be told. */
  storeQuietly(value: PyValue): boolean {
    if (this.index < 0) return false;
    this.dict.values[this.index] = this.value = value;
    return true;
  }

  private storeSlowly(value: PyValue): void {
    const { dict, name } = this;
    dict.setName(name, value);
    if (this.followers === undefined && !dict.namespace!.isWatched(name)) this.index = dict.find(name);
  }

  /** The cell that shows this global's value or else the built-in's, for code whose built-ins are `builtins`. */
  seenWith(builtins: PyDict): SeenCell {
    if (this.seenBuiltins !== undefined && this.seenBuiltins !== builtins) return new SeenCell();
    this.seenBuiltins = builtins;
    return (this.seen ??= new SeenCell());
  }

  /** Fills the cell from `seenWith`, until this global or the built-in changes. */
  see(builtins: PyDict): PyValue | undefined {
    const builtin = this.value === undefined ? namespaceOf(builtins).cell(this.name) : undefined;
    const value = this.value ?? builtin!.value;
    const { seen } = this;
    if (seen === undefined || this.seenBuiltins !== builtins || value === undefined) return value;
    this.lead(seen);
    builtin?.lead(seen);
    return (seen.value = value);
  }

  private lead(follower: SeenCell): void {
    // Followers outlive their code, so the list is started afresh now and then.
    if (this.followers?.length === MAX_FOLLOWERS) this.dismissFollowers();
    (this.followers ??= []).push(follower);
    this.index = -1;
  }

  dismissFollowers(): void {
    for (const follower of this.followers ?? []) follower.value = undefined;
    this.followers = undefined;
  }
}

export class Namespace {
  private cells: Map<string, NameCell> | undefined = undefined;
  /** The instance that mirrors every name. */
  instance: PyObject | undefined = undefined;
  /** The module that mirrors the names in `mirrored`. */
  private module: PyObject | undefined = undefined;
  private mirrored: Set<string> | undefined = undefined;
  owner: PyType | undefined = undefined;

  constructor(private readonly dict: PyDict) {}

  cell(name: string): NameCell {
    let cell = (this.cells ??= new Map()).get(name);
    if (cell === undefined) this.cells.set(name, (cell = new NameCell(this.dict, name)));
    return cell;
  }

  isWatched(name: string): boolean {
    return this.instance !== undefined || this.owner !== undefined || this.mirrored?.has(name) === true;
  }

  mirrorOnModule(module: PyObject, name: string, value: PyValue): void {
    if ((this.module ??= module) !== module) return;
    (this.mirrored ??= new Set()).add(name);
    const cell = this.cells?.get(name);
    if (cell !== undefined) cell.index = -1;
    mirrorAttribute(module, name, value);
  }

  changed(key: PyValue, value: PyValue | undefined): void {
    const name = typeof key === 'string' ? key : asText(key);
    if (name === undefined) return;
    const cell = this.cells?.get(name);
    if (cell !== undefined) {
      cell.value = value;
      if (value === undefined) cell.index = -1;
      if (cell.followers !== undefined) cell.dismissFollowers();
    }
    if (this.instance !== undefined) mirrorAttribute(this.instance, name, value);
    if (this.mirrored?.has(name)) mirrorAttribute(this.module!, name, value);
    this.owner?.attributeChanged(name, value);
  }

  /** Makes every cell look for its entry, and for other listeners, again. */
  renumbered(): void {
    this.cells?.forEach((cell) => (cell.index = -1));
  }
}

export function namespaceOf(dict: PyDict): Namespace {
  return (dict.namespace ??= new Namespace(dict));
}

// What must hear of changes to a dict that serves as a namespace: the cells through which compiled
// code reads globals, the object that mirrors the dict in its properties, and the class that owns it.
// The dict stays the truth; all of these are caches of it.
import type { PyDict } from './dict.ts';
import { mirrorAttribute } from './instance-storage.ts';
import type { PyObject, PyValue } from './object.ts';
import type { PyType } from './type.ts';
import { asText } from './values.ts';

/** The current value of one name in a dict. */
export class NameCell {
  value: PyValue | undefined;
  /** The name's entry number while a store has nobody else to tell, otherwise -1. */
  index = -1;

  constructor(
    readonly dict: PyDict,
    readonly name: string,
  ) {
    this.value = dict.get(name);
  }

  store(value: PyValue): void {
    if (this.index < 0) return this.storeSlowly(value);
    this.dict.values[this.index] = this.value = value;
  }

  private storeSlowly(value: PyValue): void {
    const { dict, name } = this;
    dict.setName(name, value);
    if (!dict.namespace!.isWatched(name)) this.index = dict.find(name);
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

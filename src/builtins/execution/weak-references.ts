// The link from a weak reference or proxy to its target. The module `_weakref` declares what Python sees of it.
import { interpreterLocal, PyObject, Unscanned, type PyValue } from '../../objects/index.ts';

/** The target of some weak references, until it dies. */
export class Referent extends Unscanned {
  /** Oldest first. */
  references: WeakReference[] = [];
  /** The reference and the proxy with no callback, which are shared, by their types. */
  readonly shared = new Map<PyValue, WeakReference>();

  constructor(public target: PyObject | undefined) {
    super();
  }
}

export abstract class WeakReference extends PyObject {
  constructor(
    readonly referent: Referent,
    public callback: PyValue | undefined,
  ) {
    super();
    referent.references.push(this);
  }
}

class Referents extends Unscanned {
  readonly byTarget = new Map<PyObject, Referent>();
}

const registry = interpreterLocal(() => new Referents());

export const referents = (): Map<PyObject, Referent> => registry().byTarget;

export function referentOf(target: PyObject): Referent {
  let referent = referents().get(target);
  if (referent === undefined) referents().set(target, (referent = new Referent(target)));
  return referent;
}

/** Kills the weak references to `target`, and gives them newest first, which is the order of their callbacks. */
export function clearReferences(target: PyObject): WeakReference[] {
  const referent = referents().get(target);
  if (referent === undefined) return [];
  referents().delete(target);
  referent.target = undefined;
  referent.shared.clear();
  return referent.references.splice(0).toReversed();
}

// A class's place among the others: its metaclass, its MRO, and assignment to `__bases__`.
// A metaclass's `mro()` is Python code, and may change the very classes that are being ordered.
import {
  call,
  caught,
  dropEntriesEverywhere,
  failLookup,
  isSameDescriptorKind,
  lookupSpecial,
  makeTuple,
  PyTuple,
  PyType,
  state,
  toArray,
  typeError,
  typeName,
  typeOf,
  typeType,
  type PyValue,
} from '../../objects/index.ts';
import { bestBase, buildsOn, checkSameLayout, solidBaseOf } from './layouts.ts';
import { linearize } from './linearization.ts';

/** The most derived of `metatype` and the bases' metaclasses. */
export function calculateMetaclass(metatype: PyType, bases: readonly PyValue[]): PyType {
  for (const base of bases) {
    const candidate = typeOf(base);
    // Python 2's classic classes have no say.
    if (metatype.isSubtypeOf(candidate) || (base instanceof PyType && !candidate.isSubtypeOf(typeType))) continue;
    if (!candidate.isSubtypeOf(metatype)) {
      throw typeError(
        'metaclass conflict: the metaclass of a derived class must be a (non-strict) subclass of the metaclasses of all its bases',
      );
    }
    metatype = candidate;
  }
  return metatype;
}

function askForOrder(type: PyType): PyType[] {
  if (type.pyType === typeType || type.pyType.lookup('mro') === typeType.lookup('mro')) return linearize(type);
  const method = lookupSpecial(type, 'mro') ?? failLookup(type, 'mro');
  const order = toArray(call(method));
  if (order.length === 0) throw typeError('type MRO must not be empty');
  const solid = solidBaseOf(type);
  return order.map((entry) => {
    if (!(entry instanceof PyType)) throw typeError(`mro() returned a non-class ('${typeName(entry)}')`);
    if (!buildsOn(solid, solidBaseOf(entry)))
      throw typeError(`mro() returned base with unsuitable layout ('${entry.displayName}')`);
    const isBorrowed = entry.isHeap && entry !== type && !type.bases.some((each) => each.isSubtypeOf(entry));
    if (isBorrowed && !inheritsFrom(entry, type)) (entry.borrowers ??= new Set()).add(type);
    return entry;
  });
}

/** Gives a class the MRO that its bases call for, unless `mro()` has caused it to get another meanwhile. */
export function updateOrder(type: PyType): boolean {
  const before = type.mro;
  const order = askForOrder(type);
  if (type.mro !== before) return false;
  type.mro = order;
  type.relink();
  return true;
}

interface Reordering {
  type: PyType;
  before: readonly PyType[];
  after: readonly PyType[];
}

function reorderHierarchy(type: PyType, done: Reordering[]): void {
  const { mro: before, slots } = type;
  if (!updateOrder(type)) return;
  if (!isSameDescriptorKind(slots, type.slots)) dropEntriesEverywhere((found) => found.pyType === type);
  done.push({ type, before, after: type.mro });
  for (const subclass of type.subclasses.slice()) reorderHierarchy(subclass, done);
}

function inheritsFrom(type: PyType, ancestor: PyType): boolean {
  return type.isSubtypeOf(ancestor) || (type.base !== undefined && inheritsFrom(type.base, ancestor));
}

function checkBases(type: PyType, value: PyValue): PyType[] {
  const name = type.displayName;
  if (!(value instanceof PyTuple))
    throw typeError(`can only assign tuple to ${name}.__bases__, not ${typeName(value)}`);
  if (value.items.length === 0) throw typeError(`can only assign non-empty tuple to ${name}.__bases__, not ()`);
  return value.items.map((base) => {
    if (!(base instanceof PyType))
      throw typeError(`${name}.__bases__ must be tuple of classes, not '${typeName(base)}'`);
    if (inheritsFrom(base, type)) throw typeError('a __bases__ item causes an inheritance cycle');
    return base;
  });
}

function moveTo(type: PyType, bases: readonly PyType[], base: PyType): void {
  type.unregister();
  type.bases = bases;
  type.base = base;
  type.register();
}

/** `type.__bases__ = value`. If any subclass is left with no order, nothing changes. */
export function assignBases(type: PyType, value: PyValue): void {
  const bases = checkBases(type, value);
  const base = bestBase(bases);
  const { bases: oldBases, base: oldBase } = type;
  checkSameLayout(oldBase!, base, '__bases__');
  moveTo(type, bases, base);
  rememberTuple(bases, value as PyTuple);
  const done: Reordering[] = [];
  const { depth } = state;
  try {
    reorderHierarchy(type, done);
  } catch (thrown) {
    const error = caught(thrown, depth);
    for (const { type: changed, before, after } of done.toReversed()) if (changed.mro === after) changed.mro = before;
    for (const { type: changed } of done) changed.relink();
    if (type.bases === bases) moveTo(type, oldBases, oldBase!);
    throw error;
  }
}

const tuples = new WeakMap<readonly PyType[], PyTuple>();

export function rememberTuple(types: readonly PyType[], tuple: PyTuple): void {
  tuples.set(types, tuple);
}

/** The one tuple that stands for a class's bases or MRO, so that `C.__mro__ is C.__mro__`. */
export function tupleOfTypes(types: readonly PyType[]): PyTuple {
  let tuple = tuples.get(types);
  if (tuple === undefined) tuples.set(types, (tuple = makeTuple(types)));
  return tuple;
}

/** Visits a class and all that derive from it, once each. */
export function forEachDescendant(root: PyType, visit: (type: PyType) => void): void {
  const found = new Set([root]);
  for (const type of found) {
    visit(type);
    for (const subclass of type.subclasses) found.add(subclass);
  }
}

// Which classes can share instances. The rules are CPython's, which follow from how it lays out memory.
import {
  objectType,
  PyBaseException,
  PyBytes,
  PyComplex,
  PyDict,
  PyFloat,
  PyIntObject,
  PyList,
  PyModule,
  PyNone,
  PyObject,
  PyStrObject,
  PyTuple,
  PyType,
  typeError,
  type Layout,
  type PyValue,
} from '../../objects/index.ts';

/** The nearest built-in type along the chain of `__base__`. */
export function nativeBaseOf(type: PyType): PyType {
  while (type.isHeap) type = type.base!;
  return type;
}

function extendsLayout(type: PyType, base: PyType): boolean {
  if (type.isHeap) return type.slotNames.length > base.slotNames.length;
  // Exceptions share one layout here. Those that CPython gives more members have their own `__init__`.
  return type.layout !== base.layout || (type.layout === PyBaseException && type.ownSlots.has('__init__'));
}

/** The nearest class along the chain of `__base__` that adds storage, other than a dict. */
export function solidBaseOf(type: PyType): PyType {
  while (type.base !== undefined && !extendsLayout(type, type.base)) type = type.base;
  return type;
}

/** Like `isSubtypeOf`, but deaf to a custom MRO. */
export function buildsOn(type: PyType | undefined, base: PyType): boolean {
  while (type !== undefined && type !== base) type = type.base;
  return type === base;
}

/** The base whose instances can serve as instances of all the others. */
export function bestBase(bases: readonly PyValue[]): PyType {
  let best = objectType;
  let winner: PyType | undefined;
  for (const base of bases) {
    if (!(base instanceof PyType)) throw typeError('bases must be types');
    if (!base.isSubclassable) throw typeError(`type '${base.displayName}' is not an acceptable base type`);
    const solid = solidBaseOf(base);
    if (winner !== undefined && buildsOn(winner, solid)) continue;
    if (winner !== undefined && !buildsOn(solid, winner))
      throw typeError('multiple bases have instance lay-out conflict');
    winner = solid;
    best = base;
  }
  return best;
}

/** `__itemsize__`: the size of each item, for the types whose instances vary in size. */
export function itemSizeOf({ layout }: PyType): number {
  if (layout === PyTuple || layout.prototype instanceof PyTuple) return 8;
  return layout === PyIntObject ? 4 : layout === PyBytes ? 1 : layout === PyType ? 40 : 0;
}

const BASIC_SIZES = new Map<Layout, number>([
  [PyObject, 16],
  [PyIntObject, 24],
  [PyFloat, 24],
  [PyTuple, 32],
  [PyComplex, 32],
  [PyBytes, 33],
  [PyList, 40],
  [PyDict, 48],
  [PyModule, 56],
  [PyStrObject, 64],
  [PyBaseException, 72],
  [PyType, 936],
]);

/** `__basicsize__`. It is nominal, since the JavaScript engine decides the real size. */
export function basicSizeOf(type: PyType): number {
  return (BASIC_SIZES.get(type.layout) ?? 48) + 8 * type.slotNames.length;
}

const ATOMIC_LAYOUTS = new Set<Layout>([PyObject, PyIntObject, PyFloat, PyComplex, PyBytes, PyStrObject, PyNone]);

/** Whether instances can refer to other objects. */
export function isContainerType(type: PyType): boolean {
  return type.isHeap || !ATOMIC_LAYOUTS.has(type.layout);
}

function addSameSlots(a: PyType, b: PyType): boolean {
  return (
    a.isHeap && b.isHeap && solidBaseOf(a.base!) === solidBaseOf(b.base!) && a.slotNames.join() === b.slotNames.join()
  );
}

/** Refuses to let instances of `from` become instances of `to`, unless they store the same things. */
export function checkSameLayout(from: PyType, to: PyType, attribute: string): void {
  const refuse = (part: string): never => {
    throw typeError(`${attribute} assignment: '${to.displayName}' ${part} differs from '${from.displayName}'`);
  };
  if (isContainerType(from) !== isContainerType(to)) refuse('deallocator');
  const a = solidBaseOf(from);
  const b = solidBaseOf(to);
  const hasSameExtras = from.hasDict === to.hasDict && from.isWeaklyReferenceable === to.isWeaklyReferenceable;
  if (!hasSameExtras || (a !== b && !addSameSlots(a, b))) refuse('object layout');
}

// The means to turn a built-in type of Python 3 into its Python 2 form. The dialect has its own copy of
// every type, so it edits them in place, once, before any code runs.
import {
  dialect,
  extendType,
  objectType,
  type PyMethodDescriptor,
  type Keywords,
  type NativeFunction,
  type PyDict,
  type PyType,
  type PyValue,
  type SlotName,
} from '../../objects/index.ts';

/** The special methods that Python 2 spells differently. It has no `@`, so classic division takes those slots. */
export const SLOT_SPELLINGS: ReadonlyMap<SlotName, string> = new Map([
  ['__next__', 'next'],
  ['__bool__', '__nonzero__'],
  ['__matmul__', '__div__'],
  ['__rmatmul__', '__rdiv__'],
  ['__imatmul__', '__idiv__'],
]);

const DROPPED_EVERYWHERE = [
  '__class_getitem__',
  '__qualname__',
  '__text_signature__',
  '__annotations__',
  '__annotate__',
];

const dropped = new Map<PyType, string[]>();
const retired = new Map<PyType, Map<string, PyValue>>();

export const words = (text: string): string[] => text.split(' ');

/** Takes names out of a type's namespace. Any slots behind them go on working. */
export function hide(type: PyType, names: string): void {
  dropped.set(type, [...(dropped.get(type) ?? []), ...words(names)]);
  type.pendingMembers.push(() => {});
}

export function forEachNativeType(root: PyType, visit: (type: PyType) => void): void {
  visit(root);
  for (const subclass of root.ownSubclasses) if (!subclass.isHeap) forEachNativeType(subclass, visit);
}

/** Takes special methods away, along with what they do. */
export function dropSlots(type: PyType, names: string): void {
  for (const name of words(names)) type.ownSlots.delete(name as SlotName);
  hide(type, names);
  forEachNativeType(type, (each) => each.relink());
}

/** A member that `hide` has taken from a type or one of its bases. */
export function retiredMember(type: PyType, name: string): PyValue | undefined {
  return type.mro.map((owner) => owner.members && retired.get(owner)?.get(name)).find((member) => member !== undefined);
}

/** Gives members a second name, from a record of new names and old ones. */
export function alias(type: PyType, names: Record<string, string>): void {
  type.pendingMembers.push((members) => {
    for (const [name, existing] of Object.entries(names)) members.set(name, members.get(existing)!);
  });
}

/** Python 3's method, as it is before the declarations that follow this call replace it. */
export function formerMethod(type: PyType, name: string): () => NativeFunction {
  let native: NativeFunction | undefined;
  type.pendingMembers.push((members) => (native = (members.get(name) as PyMethodDescriptor).native));
  return () => native ?? (type.members && native!);
}

/** Passes a constructor's arguments through `convert` first. */
export function convertArguments(type: PyType, convert: (value: PyValue, index: number) => PyValue): void {
  const make = type.slots.__new__!;
  type.clearEntries();
  extendType(type).slot('__new__', (wanted, args, keywords) => {
    try {
      return make(wanted, args.map(convert), keywords);
    } finally {
      // The constructor has left a short cut that would skip the conversion.
      type.clearEntries();
    }
  });
}

/** Lets the one argument of a constructor be given by name, as Python 2 does. */
export function nameOnlyArgument(type: PyType, name: string): void {
  for (const slot of ['__new__', '__init__'] as const) {
    const make = type.ownSlots.get(slot) as
      ((self: PyValue, args: readonly PyValue[], keywords: Keywords) => never) | undefined;
    if (make !== undefined)
      extendType<PyValue>(type).slot(slot, (self: PyValue, args: readonly PyValue[], keywords: Keywords) =>
        make(self, args, args.length === 1 && keywords?.[0] === name ? undefined : keywords),
      );
  }
}

export function rebase(type: PyType, base: PyType): void {
  type.unregister();
  type.base = base;
  type.bases = [base];
  type.register();
  forEachNativeType(type, (each) => {
    each.mro = [each, ...each.base!.mro];
    each.relink();
  });
}

export function rename(type: PyType, name: string): void {
  const dot = name.lastIndexOf('.');
  type.name = type.qualifiedName = name.slice(dot + 1);
  if (dot >= 0) type.module = name.slice(0, dot);
}

function reviseMembers(type: PyType, members: PyDict): void {
  if (!retired.has(type)) retired.set(type, new Map());
  for (const name of [...DROPPED_EVERYWHERE, ...(dropped.get(type) ?? [])]) {
    const member = members.delete(name);
    if (member !== undefined) retired.get(type)!.set(name, member);
  }
  for (const [slot, spelling] of SLOT_SPELLINGS) {
    const member = members.delete(slot);
    if (member !== undefined) members.set(spelling, member);
  }
  if (members.has('next')) for (const name of ['__reduce__', '__setstate__']) members.delete(name);
}

dialect.reviseMembers = reviseMembers;

/** Applies the revisions to the types that were looked into before the dialect was loaded. */
export function reviseFilledTypes(): void {
  forEachNativeType(objectType, (type) => {
    if (type.dict === undefined) return;
    type.pendingMembers.push(() => {});
    type.relink();
  });
}

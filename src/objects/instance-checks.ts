// `isinstance` and `issubclass`, with their hooks and their tolerance of objects that pose as classes.
import { findAttribute, readsPlainly } from './attributes.ts';

import { objectType, tupleType, typeOf, typeType } from './core-types.ts';
import { typeError } from './errors.ts';
import { PyFunction } from './function.ts';
import type { PyValue } from './object.ts';
import { isTrue } from './protocols.ts';
import { callAsMethod } from './special-methods.ts';
import { enterRecursion, leaveRecursion, state } from './state.ts';
import { PyType } from './type.ts';
import { PyTuple } from './values.ts';

function guarded(where: string, check: () => boolean): boolean {
  enterRecursion(where);
  try {
    return check();
  } finally {
    leaveRecursion();
  }
}

function basesOf(candidate: PyValue): readonly PyValue[] | undefined {
  const bases = findAttribute(candidate, '__bases__');
  return bases instanceof PyTuple ? bases.items : undefined;
}

function derivesFrom(derived: PyValue, wanted: PyValue): boolean {
  return (
    derived === wanted ||
    guarded(' in __issubclass__', () => basesOf(derived)?.some((base) => derivesFrom(base, wanted)) ?? false)
  );
}

/** The members of a tuple of classes or of a union. */
function alternativesOf(classes: PyValue): readonly PyValue[] | undefined {
  if (classes instanceof PyTuple) return classes.items;
  const type = typeOf(classes);
  const isUnion = !type.isHeap && type.name === 'Union';
  return isUnion ? (findAttribute(classes, '__args__') as PyTuple).items : undefined;
}

/** Whether `__class__` gives the real class on each instance of `type`. */
export function isHonest(type: PyType): boolean {
  if (type.honestAt === state.classVersion) return true;
  if (!readsPlainly(type) || type.lookup('__class__') !== objectType.lookup('__class__')) return false;
  type.honestAt = state.classVersion;
  return true;
}

/** `type.__instancecheck__`. */
export function isInstanceByDefault(value: PyValue, wanted: PyValue): boolean {
  const actual = typeOf(value);
  if (wanted instanceof PyType) {
    if (actual.isSubtypeOf(wanted)) return true;
    if (isHonest(actual)) return false;
    const claimed = findAttribute(value, '__class__');
    return claimed !== actual && claimed instanceof PyType && claimed.isSubtypeOf(wanted);
  }
  if (basesOf(wanted) === undefined) throw typeError('isinstance() arg 2 must be a type, a tuple of types, or a union');
  const claimed = findAttribute(value, '__class__');
  return claimed !== undefined && derivesFrom(claimed, wanted);
}

/** `type.__subclasscheck__`. */
export function isSubclassByDefault(derived: PyValue, wanted: PyValue): boolean {
  if (derived instanceof PyType && wanted instanceof PyType) return derived.isSubtypeOf(wanted);
  if (basesOf(derived) === undefined) throw typeError('issubclass() arg 1 must be a class');
  if (basesOf(wanted) === undefined)
    throw typeError('issubclass() arg 2 must be a class, a tuple of classes, or a union');
  return derivesFrom(derived, wanted);
}

type Check = (subject: PyValue, wanted: PyValue) => boolean;

function checkWithHook(subject: PyValue, wanted: PyValue, hookName: string, check: Check, byDefault: Check): boolean {
  enterRecursion(hookName === '__instancecheck__' ? ' in __instancecheck__' : ' in __subclasscheck__');
  try {
    const alternatives = alternativesOf(wanted);
    if (alternatives !== undefined) {
      for (const alternative of alternatives) if (check(subject, alternative)) return true;
      return false;
    }
    const hook = typeOf(wanted).lookup(hookName);
    return hook === undefined ? byDefault(subject, wanted) : isTrue(callAsMethod(hook, wanted, subject));
  } finally {
    leaveRecursion();
  }
}

/** Whether a metaclass leaves `isinstance` to `type.__instancecheck__`. */
function checksPlainly(metatype: PyType): boolean {
  if (metatype.layout !== PyType || metatype.lookup('__instancecheck__') !== typeType.lookup('__instancecheck__'))
    return false;
  metatype.checksPlainlyAt = state.classVersion;
  return true;
}

function isInstanceOfAny(value: PyValue, actual: PyType, { items }: PyTuple): boolean {
  for (let i = 0; i < items.length; i++) {
    const wanted = items[i]!;
    if (wanted === actual) return true;
    if (typeof wanted === 'object' && wanted.pyType === typeType && actual.honestAt === state.classVersion) {
      if (actual.isSubtypeOf(wanted as PyType)) return true;
    } else return isInstanceOfRest(value, items, i);
  }
  return false;
}

function isInstanceOfRest(value: PyValue, classes: readonly PyValue[], start: number): boolean {
  enterRecursion(' in __instancecheck__');
  try {
    for (let i = start; i < classes.length; i++) if (isInstance(value, classes[i]!)) return true;
    return false;
  } finally {
    leaveRecursion();
  }
}

function isInstanceByHook(value: PyValue, actual: PyType, wanted: PyValue): boolean {
  const metatype = typeOf(wanted);
  if (metatype === tupleType) return isInstanceOfAny(value, actual, wanted as PyTuple);
  const hook = metatype.layout === PyType ? metatype.lookup('__instancecheck__') : undefined;
  if (hook instanceof PyFunction) return isTrue(hook.call2(wanted, value));
  if (checksPlainly(metatype)) return isInstanceByDefault(value, wanted);
  return checkWithHook(value, wanted, '__instancecheck__', isInstance, isInstanceByDefault);
}

/** `isinstance`, where that is known to run no Python code, and otherwise `undefined`. */
export function evidentInstance(value: PyValue, wanted: PyValue): boolean | undefined {
  const actual = typeOf(value);
  if (actual === wanted) return true;
  if ((wanted as PyType).pyType !== typeType) return undefined;
  return (
    actual.isSubtypeOf(wanted as PyType) ||
    (actual.honestAt === state.classVersion || isHonest(actual) ? false : undefined)
  );
}

export function isInstance(value: PyValue, wanted: PyValue): boolean {
  const actual = typeOf(value);
  if (actual === wanted) return true;
  if (
    typeof wanted !== 'object' ||
    (wanted.pyType !== typeType && wanted.pyType.checksPlainlyAt !== state.classVersion)
  )
    return isInstanceByHook(value, actual, wanted);
  return (
    actual.isSubtypeOf(wanted as PyType) ||
    (actual.honestAt !== state.classVersion && isInstanceByDefault(value, wanted))
  );
}

export function isSubclass(derived: PyValue, wanted: PyValue): boolean {
  if (typeOf(wanted) === typeType) return derived === wanted || isSubclassByDefault(derived, wanted);
  return checkWithHook(derived, wanted, '__subclasscheck__', isSubclass, isSubclassByDefault);
}

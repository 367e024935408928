// What the hot paths need to know about a class's slots, as bits. They are worked out when first asked for,
// and forgotten whenever a slot changes.
import { moduleType, objectType, strType, typeType } from './core-types.ts';
import { dialect } from './dialect.ts';
import { PyObject } from './object.ts';
import { PyType } from './type.ts';
import { PyStrObject } from './values.ts';

/** Set in every class's traits, so that 0 can mean "not worked out". */
const KNOWN = 1;
/** Instances are read by `object.__getattribute__`, `type.__getattribute__` or that of modules. */
export const READS_PLAINLY = 2;
export const READS_AS_CLASS = 4;
export const READS_AS_MODULE = 8;
export const WRITES_PLAINLY = 16;
export const HAS_FALLBACK = 32;
/** `__eq__` is `object`'s. */
export const EQUALS_ITSELF_ONLY = 64;
/** So is `__hash__`. */
export const HASHES_BY_IDENTITY = 128;
/** No number or string claims to equal an instance. */
export const EQUALS_NO_PRIMITIVE = 256;
/** Instances are strings that hash and compare as their text does. */
export const KEYS_AS_TEXT = 512;
/** Instances have an `__eq__` written in Python, which could make one equal to a string. */
export const MAY_EQUAL_STR = 1024;

/** Instances have neither `__bool__` nor `__len__`. */
export const ALWAYS_TRUE = 2048;

function workOut(type: PyType): number {
  const { slots, layout } = type;
  const usual = objectType.slots;
  const isText = layout === PyStrObject || layout === dialect.textLayout;
  const hasOwnEquality = slots.__eq__ !== usual.__eq__;
  let traits = KNOWN;
  if (slots.__getattribute__ === usual.__getattribute__) traits |= READS_PLAINLY;
  else if (slots.__getattribute__ === typeType.slots.__getattribute__ && layout === PyType) traits |= READS_AS_CLASS;
  else if (type === moduleType) traits |= READS_AS_MODULE;
  if (slots.__setattr__ === usual.__setattr__) traits |= WRITES_PLAINLY;
  if (slots.__getattr__ !== undefined) traits |= HAS_FALLBACK;
  if (!hasOwnEquality) traits |= EQUALS_ITSELF_ONLY;
  if (!hasOwnEquality && slots.__hash__ === usual.__hash__) traits |= HASHES_BY_IDENTITY;
  if (!hasOwnEquality && (layout === PyObject || layout === PyType || !type.isHeap)) traits |= EQUALS_NO_PRIMITIVE;
  if (isText && slots.__eq__ === strType.slots.__eq__ && slots.__hash__ === strType.slots.__hash__)
    traits |= KEYS_AS_TEXT;
  if (type.isHeap && hasOwnEquality) traits |= MAY_EQUAL_STR;
  if (slots.__bool__ === undefined && slots.__len__ === undefined) traits |= ALWAYS_TRUE;
  return (type.traits = traits);
}

export function traitsOf(type: PyType): number {
  return type.traits || workOut(type);
}

// `type.__flags__`, with CPython's bits. copyreg, inspect and abc read them.
import {
  BaseExceptionType,
  bytesType,
  dictType,
  hasConstructor,
  intType,
  listType,
  objectType,
  PyType,
  strType,
  tupleType,
  typeType,
} from '../../objects/index.ts';
import { isContainerType, itemSizeOf, nativeBaseOf } from './layouts.ts';

export const SEQUENCE_BIT = 5;
export const MAPPING_BIT = 6;

/** The types whose subclasses are marked, from bit 24 up. */
const MARKED_TYPES = [intType, listType, tupleType, bytesType, strType, dictType, BaseExceptionType, typeType];

export function flagsOf(type: PyType): number {
  const native = nativeBaseOf(type);
  const addsDict = type.hasDict && !native.hasDict;
  // The native types that CPython makes at run time are those with `__module__` in their namespace.
  const isDynamic = type.isHeap || typeof type.members.get('__module__') === 'string';
  const bits: Record<number, boolean> = {
    1: !isDynamic,
    2: addsDict && native === objectType && itemSizeOf(type) === 0,
    3: type.isWeaklyReferenceable && !native.isWeaklyReferenceable,
    4: addsDict,
    [SEQUENCE_BIT]: type.collectionKind === 'sequence',
    [MAPPING_BIT]: type.collectionKind === 'mapping',
    7: !hasConstructor(type),
    8: !type.isHeap,
    9: isDynamic,
    10: type.isSubclassable,
    12: true,
    14: isContainerType(type),
    20: type.isAbstract,
    22: type.matchesSelf,
  };
  MARKED_TYPES.forEach((marked, i) => (bits[24 + i] = type.isSubtypeOf(marked)));
  return Object.entries(bits).reduce((flags, [bit, isSet]) => (isSet ? flags + 2 ** Number(bit) : flags), 0);
}

// Kinds: the classes of value that generated code tells apart, as bits. A profile records them, and analysis infers them.
import { floatType, noneType, type PyValue } from '../../objects/index.ts';

const BITS = {
  /** An int that fits in 32 bits with its sign, another that a double holds, and a bigint. */
  small: 1,
  wide: 2,
  big: 4,
  /** An exact float, boxed or not. */
  float: 8,
  bool: 0x10,
  /** A str that is a JavaScript string. */
  string: 0x20,
  none: 0x40,
  /** These are exact. */
  list: 0x80,
  tuple: 0x100,
  dict: 0x200,
  set: 0x400,
  generator: 0x800,
  /** Any other object, or what only the runtime sees, such as an array. */
  object: 0x1000,
  /** `undefined`. */
  absent: 0x2000,
} as const;

export const Kind = {
  ...BITS,
  int: BITS.small | BITS.wide,
  number: BITS.small | BITS.wide | BITS.float,
  sequence: BITS.list | BITS.tuple,
  /** Those of which every value is a JavaScript object. */
  boxed: 0x1fc0,
  value: 0x1fff,
} as const;

export const KIND_NAMES = Object.keys(BITS);

/** Whether there are some `kinds`, and all of them are among `allowed`. */
export const isOnly = (kinds: number, allowed: number): boolean => kinds !== 0 && (kinds & ~allowed) === 0;

// The runtime marks the types that this layer cannot name.
floatType.kind = Kind.float;
noneType.kind = Kind.none;

export function kindOf(value: PyValue | undefined): number {
  if (typeof value === 'object') return value.pyType?.kind || 0x1000;
  if (typeof value === 'string') return 0x20;
  if (typeof value === 'number') return (value | 0) === value ? 1 : Math.floor(value) < value ? 8 : 2;
  return typeof value === 'boolean' ? 0x10 : value === undefined ? 0x2000 : 4;
}

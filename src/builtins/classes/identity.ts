// `id`. A primitive is identical to any equal one, so its identity comes from its value.
import { identityOf, interpreterLocal, type PyValue } from '../../objects/index.ts';

const SMALL_LIMIT = 2 ** 40;

const primitiveIdentities = interpreterLocal(() => new Map<PyValue, number>());

/** The remainder modulo 16 keeps objects, small ints and other primitives apart. */
export function idOf(value: PyValue): number {
  if (typeof value === 'object') return identityOf(value) * 16;
  if (typeof value === 'number' && Number.isInteger(value) && Math.abs(value) < SMALL_LIMIT)
    return (value + SMALL_LIMIT) * 16 + 8;
  const known = primitiveIdentities();
  let id = known.get(value);
  if (id === undefined) known.set(value, (id = (0x1000000 + known.size) * 16 + 4));
  return id;
}

/** `id(value)` as a repr shows it. */
export function addressOf(value: PyValue): string {
  return `0x${idOf(value).toString(16)}`;
}

/** A hash that depends on identity alone. */
export function identityHash(value: PyValue): number {
  return typeof value === 'object' ? identityOf(value) : Math.floor(idOf(value) / 16);
}

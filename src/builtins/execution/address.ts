import { hashLow, identityOf, type PyValue } from '../../objects/index.ts';

/** A value's `id`, as reprs show it. */
export const addressOf = (value: PyValue): string =>
  `0x${((typeof value === 'object' ? identityOf(value) : hashLow(value) >>> 0) * 16).toString(16)}`;

// slice.
import {
  compareItems,
  extendType,
  hash,
  isIndex,
  makeInt,
  makeStr,
  makeTuple,
  None,
  NotImplemented,
  PySlice,
  repr,
  sliceType,
  toIndex,
  typeError,
  valueError,
  type PyValue,
} from '../../objects/index.ts';

const partsOf = ({ start, stop, step }: PySlice): PyValue[] => [start, stop, step];

function exactBound(bound: PyValue): bigint | undefined {
  if (bound === None) return undefined;
  if (!isIndex(bound)) throw typeError('slice indices must be integers or None or have an __index__ method');
  return BigInt(toIndex(bound));
}

/** The start, stop and step that a slice has in a sequence of any length. */
export function exactIndices(slice: PySlice, length: bigint): [bigint, bigint, bigint] {
  const step = exactBound(slice.step) ?? 1n;
  if (step === 0n) throw valueError('slice step cannot be zero');
  const [lowest, highest] = step < 0n ? [-1n, length - 1n] : [0n, length];
  const clamp = (bound: PyValue, fallback: bigint): bigint => {
    const index = exactBound(bound);
    if (index === undefined) return fallback;
    return index < 0n ? (index + length < lowest ? lowest : index + length) : index > highest ? highest : index;
  };
  return [clamp(slice.start, step < 0n ? highest : lowest), clamp(slice.stop, step < 0n ? lowest : highest), step];
}

extendType<PySlice>(sliceType)
  .doc('slice(stop)\nslice(start, stop[, step])\n\nThe bounds of a part of a sequence.')
  .construct('slice(start, stop=<absent>, step=None, /)', (_, start, stop, step) =>
    stop === undefined ? new PySlice(None, start) : new PySlice(start, stop, step),
  )
  .slot('__repr__', (self) => makeStr(`slice(${partsOf(self).map(repr).join(', ')})`))
  .compare((self, other, operator) =>
    other instanceof PySlice
      ? compareItems({ items: partsOf(self) }, { items: partsOf(other) }, operator)
      : NotImplemented,
  )
  .slot('__hash__', (self) => hash(makeTuple(partsOf(self))))
  .member('start', ({ start }) => start)
  .member('stop', ({ stop }) => stop)
  .member('step', ({ step }) => step)
  .method(
    'indices(length: index, /)',
    'Return the start, stop and step for a sequence of that length.',
    (self, length) => {
      if (length < 0) throw valueError('length should not be negative');
      return makeTuple(exactIndices(self, BigInt(length)).map(makeInt));
    },
  )
  .method('__reduce__()', 'Describe the slice for pickling.', (self) =>
    makeTuple([sliceType, makeTuple(partsOf(self))]),
  );

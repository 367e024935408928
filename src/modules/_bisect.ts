// Binary search in sorted sequences.
import {
  call,
  callMethod,
  getItem,
  length,
  lessThan,
  listType,
  makeInt,
  nativeModule,
  None,
  toIndex,
  typeOf,
  valueError,
  type PyInt,
  type PyList,
  type PyValue,
} from '../objects/index.ts';

/** `length` rounds what a double cannot hold, as the length of a vast range. */
function exactLength(sequence: PyValue): PyInt {
  const size = length(sequence);
  return Number.isSafeInteger(size) ? size : toIndex(callMethod(sequence, '__len__'));
}

function locate(sequence: PyValue, item: PyValue, start: PyInt, stop: PyValue, key: PyValue, isRight: boolean): PyInt {
  if (start < 0) throw valueError('lo must be non-negative');
  const end = stop === None || toIndex(stop) === -1 ? exactLength(sequence) : toIndex(stop);
  const isList = typeOf(sequence) === listType;
  const goesBefore = (at: PyInt): boolean => {
    const found =
      (isList && typeof at === 'number' ? (sequence as PyList).items[at] : undefined) ?? getItem(sequence, at);
    const rank = key === None ? found : call(key, found);
    return isRight ? lessThan(item, rank) : !lessThan(rank, item);
  };
  let [low, high] = [start, end];
  while (low < high) {
    const middle =
      typeof high === 'number' && high < 2 ** 30
        ? (Number(low) + high) >> 1
        : makeInt((BigInt(low) + BigInt(high)) >> 1n);
    if (goesBefore(middle)) high = middle;
    else low = typeof middle === 'number' && middle < 2 ** 30 ? middle + 1 : makeInt(BigInt(middle) + 1n);
  }
  return low;
}

export default nativeModule('_bisect', 'Binary search in sorted sequences.', (module) => {
  for (const side of ['left', 'right'] as const) {
    const isRight = side === 'right';
    module
      .function(
        `bisect_${side}(a, x, lo: index = 0, hi=None, *, key=None)`,
        `Return where x would go, to the ${side} of its equals.`,
        (sequence, item, low, high, key) => locate(sequence, item, low, high, key, isRight),
      )
      .function(
        `insort_${side}(a, x, lo: index = 0, hi=None, *, key=None)`,
        `Insert x in order, to the ${side} of its equals.`,
        (sequence, item, low, high, key) => {
          callMethod(
            sequence,
            'insert',
            locate(sequence, key === None ? item : call(key, item), low, high, key, isRight),
            item,
          );
          return None;
        },
      );
  }
});

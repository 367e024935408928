// The iterators over arrangements of items.
import {
  asInt,
  instantiate,
  makeTuple,
  MAX_ITEMS,
  memoryError,
  None,
  overflowError,
  PyIterator,
  toArray,
  toSsize,
  typeError,
  valueError,
  type PyValue,
} from '../../objects/index.ts';
import { toolType } from './declare.ts';

/** Gives a tuple for each state of an array of positions. */
abstract class Arrangements extends PyIterator {
  private isStarted = false;

  /** `positions` is `undefined` when there is nothing left. */
  constructor(
    protected readonly pools: readonly (readonly PyValue[])[],
    protected positions: number[] | undefined,
    protected readonly width: number,
  ) {
    super();
  }

  /** Moves to the next state, if there is one. */
  protected abstract advance(positions: number[]): boolean;

  next(): PyValue | undefined {
    const { positions, pools } = this;
    if (positions === undefined || (this.isStarted && !this.advance(positions))) return (this.positions = undefined);
    this.isStarted = true;
    const items: PyValue[] = [];
    for (let i = 0; i < this.width; i++) items.push(pools[pools.length === 1 ? 0 : i]![positions[i]!]!);
    return makeTuple(items);
  }
}

class Product extends Arrangements {
  protected advance(positions: number[]): boolean {
    for (let i = positions.length - 1; i >= 0; i--) {
      if (++positions[i]! < this.pools[i]!.length) return true;
      positions[i] = 0;
    }
    return false;
  }
}

class Combinations extends Arrangements {
  /** The least difference between neighbouring positions. */
  protected get gap(): number {
    return 1;
  }

  protected advance(positions: number[]): boolean {
    const { width, gap } = this;
    let i = width - 1;
    while (i >= 0 && positions[i] === this.pools[0]!.length - 1 - gap * (width - 1 - i)) i--;
    if (i < 0) return false;
    for (positions[i]!++, i++; i < width; i++) positions[i] = positions[i - 1]! + gap;
    return true;
  }
}

class Multisets extends Combinations {
  protected override get gap(): number {
    return 0;
  }
}

class Permutations extends Arrangements {
  /** The unused positions follow the used ones, in rising order. */
  protected advance(positions: number[]): boolean {
    const reverseFrom = (start: number): void => {
      for (let i = start, j = positions.length - 1; i < j; i++, j--)
        [positions[i], positions[j]] = [positions[j]!, positions[i]!];
    };
    reverseFrom(this.width);
    let pivot = positions.length - 2;
    while (pivot >= 0 && positions[pivot]! > positions[pivot + 1]!) pivot--;
    if (pivot < 0) return false;
    let larger = positions.length - 1;
    while (positions[larger]! < positions[pivot]!) larger--;
    [positions[pivot], positions[larger]] = [positions[larger]!, positions[pivot]!];
    reverseFrom(pivot + 1);
    return true;
  }
}

function positionsOf(count: number, step: number): number[] {
  if (count > MAX_ITEMS) throw memoryError();
  return Array.from({ length: count }, (_, i) => i * step);
}

function checkWidth(width: number): number {
  if (width < 0) throw valueError('r must be non-negative');
  return width;
}

export const combinatoricTypes = [
  toolType('product', Product, 'Every way to take one item from each iterable.').construct(
    'product(*iterables, repeat: ssize = 1)',
    (type, iterables, repeat) => {
      if (repeat < 0) throw valueError('repeat argument cannot be negative');
      if (repeat * iterables.length > 2 ** 60) throw overflowError('repeat argument too large');
      const given = repeat === 0 ? [] : iterables.map(toArray);
      const positions = positionsOf(given.length * repeat, 0);
      const pools = positions.map((_, i) => given[i % given.length]!);
      return instantiate(
        type,
        Product,
        pools,
        given.some((pool) => pool.length === 0) ? undefined : positions,
        pools.length,
      );
    },
  ),
  toolType('combinations', Combinations, 'Every choice of r items, in their order.').construct(
    'combinations(iterable, r: ssize)',
    (type, iterable, width) => {
      const pool = toArray(iterable);
      return instantiate(
        type,
        Combinations,
        [pool],
        checkWidth(width) > pool.length ? undefined : positionsOf(width, 1),
        width,
      );
    },
  ),
  toolType('combinations_with_replacement', Multisets, 'Every choice of r items, with repeats.').construct(
    'combinations_with_replacement(iterable, r: ssize)',
    (type, iterable, width) => {
      const pool = toArray(iterable);
      return instantiate(
        type,
        Multisets,
        [pool],
        checkWidth(width) > 0 && pool.length === 0 ? undefined : positionsOf(width, 0),
        width,
      );
    },
  ),
  toolType('permutations', Permutations, 'Every ordering of r items.').construct(
    'permutations(iterable, r=None)',
    (type, iterable, r) => {
      const pool = toArray(iterable);
      if (r !== None && asInt(r) === undefined) throw typeError('Expected int as r');
      const width = checkWidth(r === None ? pool.length : toSsize(r));
      return instantiate(
        type,
        Permutations,
        [pool],
        width > pool.length ? undefined : positionsOf(pool.length, 1),
        width,
      );
    },
  ),
].map(({ type }) => type);

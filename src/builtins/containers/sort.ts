// Sorting: a stable merge sort that uses the runs already in the data, and asks only `<`.
import {
  asCallable,
  lessThan,
  None,
  tick,
  tupleType,
  zeroedWords,
  type PyObject,
  type PyTuple,
  type PyValue,
  type Words,
} from '../../objects/index.ts';

const MIN_RUN = 32;

/** What all the keys are. One known kind needs no dispatch for each comparison. */
type Kind = 'number' | 'string' | 'tuple' | 'mixed';

function kindOf(keys: readonly PyValue[]): Kind {
  if (keys.every((key) => typeof key === 'number')) return 'number';
  if (keys.every((key) => typeof key === 'string')) return 'string';
  return keys.every((key) => (key as PyObject).pyType === tupleType) ? 'tuple' : 'mixed';
}

export function isTupleLess(a: PyTuple, b: PyTuple): boolean {
  const left = a.items;
  const right = b.items;
  for (let i = 0; i < left.length && i < right.length; i++) {
    const x = left[i];
    const y = right[i];
    if (x === y) continue;
    if (typeof x === 'number' && typeof y === 'number') return x < y;
    return typeof x === 'string' && typeof y === 'string' ? x < y : lessThan(a, b);
  }
  return left.length < right.length;
}

/** Sorts positions rather than items, so a failing comparison loses nothing. */
class Sorter {
  constructor(
    private readonly keys: readonly PyValue[],
    private readonly kind: Kind,
    /** The numbers that decide most comparisons: the keys, or the first item of each. */
    private readonly leads: readonly number[] | undefined,
  ) {}

  sort(): Words {
    const { length } = this.keys;
    let order = zeroedWords(length);
    for (let i = 0; i < length; i++) order[i] = i;
    let bounds = [0];
    for (let start = 0; start < length; bounds.push(start)) start = this.makeRun(order, start);
    for (
      let spare = bounds.length > 2 ? zeroedWords(length) : order;
      bounds.length > 2;
      [order, spare] = [spare, order]
    ) {
      for (let i = 0; i + 1 < bounds.length; i += 2)
        this.merge(order, spare, bounds[i]!, bounds[i + 1]!, bounds[i + 2] ?? length);
      bounds = bounds.filter((bound, i) => i % 2 === 0 || bound === length);
    }
    return order;
  }

  private isLess(i: number, j: number): boolean {
    const { leads } = this;
    if (leads !== undefined && (leads[i] !== leads[j] || this.kind === 'number')) return leads[i]! < leads[j]!;
    const a = this.keys[i]!;
    const b = this.keys[j]!;
    if (this.kind === 'string') return (a as string) < (b as string);
    return this.kind === 'tuple' ? isTupleLess(a as PyTuple, b as PyTuple) : lessThan(a, b);
  }

  /** Finds the run at `start`, lengthens a short one by insertion, and gives its end. */
  private makeRun(order: Words, start: number): number {
    const { length } = order;
    let end = start + 1;
    if (end === length) return end;
    const isFalling = this.isLess(end, start);
    for (end++; end < length && this.isLess(end, end - 1) === isFalling;) end++;
    if (isFalling) for (let i = start; i < end; i++) order[i] = start + end - 1 - i;
    tick(MIN_RUN);
    for (const limit = Math.min(length, start + MIN_RUN); end < limit; end++) {
      let low = start;
      for (let high = end; low < high;) {
        const middle = (low + high) >> 1;
        if (this.isLess(end, order[middle]!)) high = middle;
        else low = middle + 1;
      }
      for (let i = end; i > low; i--) order[i] = order[i - 1]!;
      order[low] = end;
    }
    return end;
  }

  private merge(from: Words, to: Words, start: number, middle: number, end: number): void {
    let left = start;
    let right = middle;
    let next = start;
    tick(end - start);
    if (right < end && this.isLess(from[right]!, from[right - 1]!)) {
      while (left < middle && right < end)
        to[next++] = this.isLess(from[right]!, from[left]!) ? from[right++]! : from[left++]!;
    }
    while (left < middle) to[next++] = from[left++]!;
    while (right < end) to[next++] = from[right++]!;
  }
}

function leadsOf(keys: readonly PyValue[], kind: Kind): readonly number[] | undefined {
  if (kind !== 'number' && kind !== 'tuple') return undefined;
  const leads: number[] = [];
  for (const key of keys) {
    const lead = kind === 'number' ? key : (key as PyTuple).items[0];
    if (typeof lead !== 'number') return undefined;
    leads.push(lead);
  }
  return leads;
}

const DIGIT_BITS = 11;
const MANY = 400;

/** The positions of 32-bit ints in stable order, found a digit at a time. */
function radixOrder(keys: readonly number[]): Words {
  const { length } = keys;
  let [order, spare] = [new Int32Array(length), new Int32Array(length)];
  let [least, most] = [keys[0]!, keys[0]!];
  for (let i = 0; i < length; i++) {
    order[i] = i;
    least = Math.min(least, keys[i]!);
    most = Math.max(most, keys[i]!);
  }
  const mask = (1 << DIGIT_BITS) - 1;
  for (let shift = 0; shift < 32 && (most - least) >>> shift > 0; shift += DIGIT_BITS) {
    tick(length);
    const starts = new Int32Array(mask + 2);
    for (let i = 0; i < length; i++) starts[(((keys[i]! - least) >>> shift) & mask) + 1]!++;
    for (let digit = 0; digit < mask; digit++) starts[digit + 1]! += starts[digit]!;
    for (let i = 0; i < length; i++) spare[starts[((keys[order[i]!]! - least) >>> shift) & mask]!++] = order[i]!;
    [order, spare] = [spare, order];
  }
  return order;
}

/** A typed array costs more to make than a few items do to sort. */
const FEW = 8;

function sortFew(items: PyValue[], keys: PyValue[]): void {
  for (let end = 1; end < keys.length; end++) {
    for (let i = end; i > 0 && lessThan(keys[i]!, keys[i - 1]!); i--) {
      [keys[i], keys[i - 1]] = [keys[i - 1]!, keys[i]!];
      if (keys !== items) [items[i], items[i - 1]] = [items[i - 1]!, items[i]!];
    }
  }
}

/** Sorts in place. `key` is a callable or None. */
export function sortItems(items: PyValue[], key: PyValue, reverse: boolean): void {
  const keyOf = key === None ? undefined : asCallable(key);
  const keys = keyOf === undefined ? items : items.map((item) => keyOf.call1(item));
  // Reversing before and after keeps equal items in their order.
  if (reverse) items.reverse();
  if (reverse && keys !== items) keys.reverse();
  const kind = kindOf(keys);
  const hasManyInts = kind === 'number' && keys.length > MANY && keys.every((each) => ((each as number) | 0) === each);
  if (items.length <= FEW && (kind !== 'mixed' || items.length < 3)) sortFew(items, keys);
  else if (kind === 'number' && keys === items && !hasManyInts && items.length > 4 * FEW)
    Float64Array.from(items as number[])
      .sort()
      .forEach((value, i) => (items[i] = (value | 0) === value ? value | 0 : value));
  else {
    const order = hasManyInts ? radixOrder(keys as number[]) : new Sorter(keys, kind, leadsOf(keys, kind)).sort();
    const before = items.slice();
    for (let i = 0; i < order.length; i++) items[i] = before[order[i]!]!;
  }
  if (reverse) items.reverse();
}

// The iterators that gather items together, or share them out.
import {
  builtinType,
  call,
  equals,
  instantiate,
  iterate,
  makeTuple,
  MAX_ITEMS,
  memoryError,
  None,
  PyIterator,
  PyObject,
  runtimeError,
  tick,
  valueError,
  type PyValue,
} from '../../objects/index.ts';
import { toolType } from './declare.ts';

class GroupBy extends PyIterator {
  /** The item that has been read but not handed out, and the key of the last one read. */
  item: PyValue | undefined = undefined;
  key: PyValue | undefined = undefined;
  group: Group | undefined = undefined;
  private groupKey: PyValue | undefined = undefined;

  constructor(
    private readonly source: PyIterator,
    private readonly keyOf: PyValue,
  ) {
    super();
  }

  read(): boolean {
    const item = this.source.next();
    if (item === undefined) return false;
    this.key = this.keyOf === None ? item : call(this.keyOf, item);
    this.item = item;
    return true;
  }

  next(): PyValue | undefined {
    this.group = undefined;
    for (; this.key === undefined || (this.groupKey !== undefined && equals(this.groupKey, this.key)); tick())
      if (!this.read()) return undefined;
    const key = (this.groupKey = this.key ?? None);
    return makeTuple([key, (this.group = new Group(this, key))]);
  }
}

class Group extends PyIterator {
  constructor(
    private readonly parent: GroupBy,
    private readonly key: PyValue,
  ) {
    super();
  }

  next(): PyValue | undefined {
    const { parent } = this;
    if (parent.group !== this || (parent.item === undefined && !parent.read()) || !equals(this.key, parent.key!))
      return undefined;
    const { item } = parent;
    parent.item = parent.key = undefined;
    return item;
  }
}
builtinType('itertools._grouper', Group).iterator();

class Batched extends PyIterator {
  constructor(
    private source: PyIterator | undefined,
    private readonly size: number,
    private readonly isStrict: boolean,
  ) {
    super();
  }

  next(): PyValue | undefined {
    const batch: PyValue[] = [];
    for (let item; batch.length < this.size && (item = this.source?.next()) !== undefined; tick()) batch.push(item);
    if (batch.length === 0) return (this.source = undefined);
    if (batch.length < this.size && this.isStrict) throw valueError('batched(): incomplete batch');
    return makeTuple(batch);
  }
}

class Pairwise extends PyIterator {
  private previous: PyValue | undefined = undefined;

  constructor(private source: PyIterator | undefined) {
    super();
  }

  next(): PyValue | undefined {
    const first = (this.previous ??= this.source?.next());
    const second = first === undefined ? undefined : this.source?.next();
    this.previous = second;
    return second === undefined ? (this.source = undefined) : makeTuple([first!, second]);
  }
}

/** One item that the copies of a `tee` share. Those behind the slowest copy are garbage. */
class Link extends PyObject {
  item: PyValue | undefined = undefined;
  following: Link | undefined = undefined;
  isReading = false;
}
builtinType('itertools._tee_dataobject', Link);

class Tee extends PyIterator {
  constructor(
    readonly source: PyIterator,
    public link: Link,
  ) {
    super();
  }

  next(): PyValue | undefined {
    const { link } = this;
    if (link.item === undefined) {
      if (link.isReading) throw runtimeError('cannot re-enter the tee iterator');
      link.isReading = true;
      try {
        link.item = this.source.next();
      } finally {
        link.isReading = false;
      }
      if (link.item === undefined) return undefined;
    }
    this.link = link.following ??= new Link();
    return link.item;
  }
}

function teeOf(iterable: PyValue): Tee {
  const source = iterate(iterable);
  return source instanceof Tee ? new Tee(source.source, source.link) : new Tee(source, new Link());
}

export function tee(iterable: PyValue, count: number): PyValue {
  if (count < 0) throw valueError('n must be >= 0');
  if (count > MAX_ITEMS) throw memoryError();
  const first = count === 0 ? undefined : teeOf(iterable);
  return makeTuple(Array.from({ length: count }, () => teeOf(first!)));
}

export const groupingTypes = [
  toolType('groupby', GroupBy, 'The runs of items that share a key, each with its key.').construct(
    'groupby(iterable, key=None)',
    (type, iterable, key) => instantiate(type, GroupBy, iterate(iterable), key),
  ),
  toolType('batched', Batched, 'The items in tuples of n; the last may be shorter.').construct(
    'batched(iterable, n: ssize, *, strict: truth = False)',
    (type, iterable, size, isStrict) => {
      if (size < 1) throw valueError('n must be at least one');
      return instantiate(type, Batched, iterate(iterable), size, isStrict);
    },
  ),
  toolType('pairwise', Pairwise, 'Each item with the one after it.').construct(
    'pairwise(iterable, /)',
    (type, iterable) => instantiate(type, Pairwise, iterate(iterable)),
  ),
  builtinType('itertools._tee', Tee, 'One of several iterators over the same items.')
    .iterator()
    .weaklyReferenceable()
    .construct('_tee(iterable, /)', (_, iterable) => teeOf(iterable))
    .method('__copy__()', 'Return an independent iterator at the same place.', teeOf),
].map(({ type }) => type);

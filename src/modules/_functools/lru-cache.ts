// What `lru_cache` wraps a function in.
import {
  builtinType,
  call,
  callValue,
  getAttribute,
  hashOfKey,
  instantiate,
  isCallable,
  isIndex,
  makeStr,
  None,
  objectType,
  PyDict,
  PyMethod,
  PyObject,
  PyTuple,
  toSsize,
  typeError,
  typeOf,
  type Keywords,
  type PyValue,
} from '../../objects/index.ts';

/** Parts the positional arguments from the named ones in a key. */
const NAMED: PyValue = instantiate(objectType, PyObject);

/** One result, in a ring that is in the order of use. Python never sees it. */
class Link extends PyObject {
  older: Link = this;
  newer: Link = this;

  constructor(
    readonly key: PyValue,
    readonly keyHash: number,
    readonly result: PyValue,
  ) {
    super();
  }

  unlink(): void {
    this.older.newer = this.newer;
    this.newer.older = this.older;
  }

  insertBefore(next: Link): void {
    this.older = next.older;
    this.newer = next;
    next.older = this.older.newer = this;
  }
}

class CachedFunction extends PyObject {
  readonly cache = new PyDict();
  /** Lies between the newest link and the oldest. */
  private root = new Link(None, 0, None);
  hits = 0;
  misses = 0;

  constructor(
    private readonly callable: PyValue,
    readonly limit: number,
    private readonly isTyped: boolean,
    readonly describe: PyValue,
  ) {
    super();
  }

  override call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    const key = this.limit === 0 ? undefined : this.keyOf(args, keywords);
    const keyHash = typeof key === 'object' ? hashOfKey(key, 'dict key') : 0;
    const index = key === undefined ? -1 : this.find(key, keyHash);
    if (index >= 0) return this.use(this.cache.values[index]!);
    this.misses++;
    const result = callValue(this.callable, args, keywords);
    // The function may have been called with the same arguments meanwhile.
    if (key !== undefined && this.find(key, keyHash) < 0) this.add(key, keyHash, result);
    return result;
  }

  override call1(a: PyValue): PyValue {
    const index = !this.isTyped && isOwnKey(a) ? this.cache.find(a) : -1;
    return index < 0 ? this.call([a]) : this.use(this.cache.values[index]!);
  }

  clear(): void {
    this.cache.clear();
    this.root = new Link(None, 0, None);
    this.hits = this.misses = 0;
  }

  private find(key: PyValue, keyHash: number): number {
    return typeof key === 'object' ? this.cache.findHashedObject(key, keyHash) : this.cache.find(key);
  }

  /** A cache with no limit holds bare results. */
  private use(held: PyValue): PyValue {
    this.hits++;
    if (this.limit === Infinity) return held;
    const link = held as Link;
    link.unlink();
    link.insertBefore(this.root);
    return link.result;
  }

  private add(key: PyValue, keyHash: number, result: PyValue): void {
    const { cache, root } = this;
    if (this.limit === Infinity) return cache.append(key, result);
    const link = new Link(key, keyHash, result);
    cache.append(key, link);
    link.insertBefore(root);
    if (cache.size <= this.limit) return;
    const oldest = root.newer;
    const index = this.find(oldest.key, oldest.keyHash);
    // An `__eq__` may have used this cache, or emptied it.
    if (index >= 0) (cache.deleteAt(index) as Link).unlink();
  }

  private keyOf(args: readonly PyValue[], keywords: Keywords): PyValue {
    if (keywords === undefined && !this.isTyped)
      return args.length === 1 && isOwnKey(args[0]!) ? args[0]! : new PyTuple(args);
    const parts = args.slice();
    parts.push(NAMED);
    if (keywords !== undefined) for (let i = 0; i < keywords.length; i++) parts.push(makeStr(keywords[i]!));
    if (this.isTyped) for (let i = 0; i < args.length; i++) parts.push(typeOf(args[i]!));
    return new PyTuple(parts);
  }
}

const isOwnKey = (value: PyValue): boolean => typeof value === 'string' || Number.isInteger(value);

export const cachedFunctionType = builtinType(
  'functools._lru_cache_wrapper',
  CachedFunction,
  'A function that remembers its recent results.',
)
  .weaklyReferenceable()
  .withDict()
  .construct(
    'lru_cache(user_function, maxsize, typed: truth, cache_info_type)',
    (_, callable, limit, isTyped, describe) => {
      if (!isCallable(callable)) throw typeError('the first argument must be callable');
      if (limit !== None && !isIndex(limit)) throw typeError('maxsize should be integer or None');
      return new CachedFunction(callable, limit === None ? Infinity : Math.max(0, toSsize(limit)), isTyped, describe);
    },
  )
  .slot('__call__', (self, args, keywords) => self.call(args, keywords))
  .slot('__get__', (self, instance) =>
    instance === undefined || instance === None ? self : new PyMethod(self, instance),
  )
  .method('cache_info()', 'Report how the cache has done.', ({ describe, hits, misses, limit, cache }) =>
    call(describe, hits, misses, limit === Infinity ? None : limit, cache.size),
  )
  .method('cache_clear()', 'Empty the cache.', (self) => {
    self.clear();
    return None;
  })
  .method('__reduce__()', 'Name the function, for pickling.', (self) => getAttribute(self, '__qualname__'))
  .method('__copy__()', 'Return the function itself.', (self) => self)
  .method('__deepcopy__(memo, /)', 'Return the function itself.', (self) => self).type;
cachedFunctionType.inlinesAttributes = false;

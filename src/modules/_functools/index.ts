// The module `_functools`.
import {
  asCallable,
  attributeError,
  NativeFunction,
  makeStr,
  builtinType,
  call,
  callValue,
  getAttribute,
  instantiate,
  isCallable,
  isIndex,
  isIterable,
  iterate,
  nativeModule,
  None,
  PyDict,
  PyMethod,
  PyObject,
  PyTuple,
  richCompare,
  tick,
  toSsize,
  typeError,
  typeOf,
  objectType,
  type Keywords,
  type PyValue,
} from '../../objects/index.ts';
import { partialType, placeholder, placeholderType } from './partial.ts';

class ComparisonKey extends PyObject {
  constructor(
    readonly comparison: PyValue,
    readonly object: PyValue | undefined,
  ) {
    super();
  }
}

const wrapInKey = new NativeFunction(
  'K(obj)',
  '',
  (self: ComparisonKey, object: PyValue) => new ComparisonKey(self.comparison, object),
  undefined,
  true,
);

builtinType('functools.KeyWrapper', ComparisonKey)
  .slot('__call__', (self, args, keywords) => wrapInKey.invoke(self, args, keywords))
  .compare((self, other, operator) => {
    if (!(other instanceof ComparisonKey)) throw typeError('other argument must be K instance');
    if (self.object === undefined || other.object === undefined) throw attributeError('object');
    return richCompare(call(self.comparison, self.object, other.object), 0, operator);
  })
  .unhashable()
  .member('obj', ({ object }) => object ?? None)
  .getter('__text_signature__', () => '(obj)');

/** Parts the positional arguments from the named ones in a key. */
const NAMED: PyValue = instantiate(objectType, PyObject);

/** A function with a cache. The dict's order is that of use, so its first entry is the one to drop. */
class CachedFunction extends PyObject {
  readonly cache = new PyDict();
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
    const { cache, limit } = this;
    const key = limit === 0 ? undefined : this.keyOf(args, keywords);
    const index = key === undefined ? -1 : cache.find(key);
    if (index >= 0) {
      this.hits++;
      const result = cache.values[index]!;
      if (limit !== Infinity) cache.moveToEnd(index);
      return result;
    }
    this.misses++;
    const result = callValue(this.callable, args, keywords);
    if (key === undefined || cache.find(key) >= 0) return result;
    cache.append(key, result);
    if (cache.size > limit) cache.deleteAt(cache.first);
    return result;
  }

  private keyOf(args: readonly PyValue[], keywords: Keywords): PyValue {
    const [first] = args;
    if (keywords === undefined && !this.isTyped)
      return args.length === 1 && (typeof first === 'string' || Number.isInteger(first)) ? first! : new PyTuple(args);
    return new PyTuple([...args, NAMED, ...(keywords ?? []).map(makeStr), ...(this.isTyped ? args.map(typeOf) : [])]);
  }
}

const cachedFunctionType = builtinType(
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
    self.cache.clear();
    self.hits = self.misses = 0;
    return None;
  })
  .method('__reduce__()', 'Name the function, for pickling.', (self) => getAttribute(self, '__qualname__'))
  .method('__copy__()', 'Return the function itself.', (self) => self)
  .method('__deepcopy__(memo, /)', 'Return the function itself.', (self) => self).type;
cachedFunctionType.inlinesAttributes = false;

function reduce(callable: PyValue, iterable: PyValue, initial: PyValue | undefined): PyValue {
  if (!isIterable(iterable)) throw typeError('reduce() arg 2 must support iteration');
  const combine = asCallable(callable);
  const iterator = iterate(iterable);
  let total = initial ?? iterator.next();
  if (total === undefined) throw typeError('reduce() of empty iterable with no initial value');
  for (let item; (item = iterator.next()) !== undefined; tick()) total = combine.call2(total, item);
  return total;
}

export default nativeModule('_functools', 'Functions that work on functions.', (module) => {
  module
    .types(partialType, placeholderType, cachedFunctionType)
    .value('Placeholder', placeholder)
    .function(
      'reduce(function, iterable, /, initial=<absent>)',
      'Combine the items from left to right into one value.',
      reduce,
    )
    .function(
      'cmp_to_key(mycmp)',
      'Make a key function from a comparison function.',
      (comparison) => new ComparisonKey(comparison, undefined),
    );
});

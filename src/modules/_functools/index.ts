// The module `_functools`.
import {
  asCallable,
  attributeError,
  NativeFunction,
  builtinType,
  call,
  isIterable,
  iterate,
  nativeModule,
  None,
  PyObject,
  richCompare,
  tick,
  typeError,
  type PyValue,
} from '../../objects/index.ts';
import { cachedFunctionType } from './lru-cache.ts';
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

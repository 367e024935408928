// The operators as functions.
import {
  asBuffer,
  asText,
  binaryOperation,
  builtinType,
  callMethod,
  callWithDict,
  COMPARISONS,
  contains,
  deleteItem,
  equals,
  forEachItem,
  getAttribute,
  getItem,
  importModule,
  inPlaceOperation,
  isTrue,
  iterate,
  lengthHint,
  makeStr,
  makeTuple,
  nativeModule,
  None,
  operators,
  PyDict,
  PyObject,
  repr,
  reprOnce,
  richCompare,
  setItem,
  tick,
  toIndex,
  typeError,
  typeName,
  typeOf,
  unaryOperation,
  valueError,
  type Keywords,
  type Layout,
  type PyValue,
  type TypeBuilder,
} from '../objects/index.ts';

/** Fetches something from its one argument. */
abstract class Fetcher extends PyObject {
  constructor(
    readonly args: readonly PyValue[],
    readonly named: PyDict | undefined = undefined,
  ) {
    super();
  }

  abstract override call1(subject: PyValue): PyValue;
}

class ItemGetter extends Fetcher {
  call1(subject: PyValue): PyValue {
    const { args } = this;
    return args.length === 1 ? getItem(subject, args[0]!) : makeTuple(args.map((key) => getItem(subject, key)));
  }
}

class AttributeGetter extends Fetcher {
  private readonly paths = this.args.map((name) => asText(name)!.split('.'));

  call1(subject: PyValue): PyValue {
    const values = this.paths.map((path) =>
      path.reduce<PyValue>((object, name) => getAttribute(object, name), subject),
    );
    return values.length === 1 ? values[0]! : makeTuple(values);
  }
}

class MethodCaller extends Fetcher {
  call1(subject: PyValue): PyValue {
    return callWithDict(getAttribute(subject, asText(this.args[0])!), this.args.slice(1), this.named);
  }
}

function fetcherType(name: string, layout: Layout<Fetcher>, doc: string): TypeBuilder<Fetcher> {
  return builtinType(`operator.${name}`, layout, doc)
    .slot('__call__', (self, args, keywords: Keywords) => {
      if (keywords !== undefined) throw typeError(`${name}() takes no keyword arguments`);
      if (args.length !== 1) throw typeError(`${name} expected 1 argument, got ${args.length}`);
      return self.call1(args[0]!);
    })
    .slot('__repr__', (self) =>
      makeStr(
        reprOnce(self, `operator.${name}(...)`, () => {
          const parts = self.args.map(repr);
          self.named?.forEach((key, value) => parts.push(`${asText(key)}=${repr(value)}`));
          return `operator.${name}(${parts.join(', ')})`;
        }),
      ),
    )
    .getter('__text_signature__', () => '(obj, /)')
    .method('__reduce__()', 'Describe the object for pickling.', ({ pyType, args, named }) => {
      if (named === undefined) return makeTuple([pyType, makeTuple(args)]);
      return makeTuple([
        callWithDict(getAttribute(importModule('functools'), 'partial'), [pyType, args[0]!], named),
        makeTuple(args.slice(1)),
      ]);
    });
}

const types = [
  fetcherType('itemgetter', ItemGetter, 'A function that fetches items from its argument.').construct(
    'itemgetter(item, /, *items)',
    (_, first, rest) => new ItemGetter([first, ...rest]),
  ),
  fetcherType('attrgetter', AttributeGetter, 'A function that fetches attributes from its argument.').construct(
    'attrgetter(attr, /, *attrs)',
    (_, first, rest) => {
      if ([first, ...rest].some((name) => asText(name) === undefined))
        throw typeError('attribute name must be a string');
      return new AttributeGetter([first, ...rest]);
    },
  ),
  fetcherType('methodcaller', MethodCaller, 'A function that calls a method of its argument.').construct(
    'methodcaller(name, /, *args, **kwargs)',
    (_, name, args, named) => {
      if (asText(name) === undefined) throw typeError('method name must be a string');
      return new MethodCaller([name, ...args], named);
    },
  ),
].map(({ type }) => type);

function checkSequence(value: PyValue): PyValue {
  if (typeOf(value).slots.__getitem__ === undefined || value instanceof PyDict)
    throw typeError(`'${typeName(value)}' object can't be concatenated`);
  return value;
}

function indexOf(iterable: PyValue, wanted: PyValue): PyValue {
  const iterator = iterate(iterable);
  for (let index = 0, item; (item = iterator.next()) !== undefined; index++, tick())
    if (equals(item, wanted)) return index;
  throw valueError('sequence.index(x): x not in sequence');
}

/** Compares in a time that does not depend on where the two differ. */
function compareDigests(a: PyValue, b: PyValue): boolean {
  const areTexts = asText(a) !== undefined && asText(b) !== undefined;
  if (areTexts && !isTrue(callMethod(makeStr(asText(a)! + asText(b)!), 'isascii')))
    throw typeError('comparing strings with non-ASCII characters is not supported');
  const [left, right] = [a, b].map((each) => (areTexts ? new TextEncoder().encode(asText(each)) : asBuffer(each)));
  if (left === undefined || right === undefined)
    throw typeError(`unsupported operand types(s) or combination of types: '${typeName(a)}' and '${typeName(b)}'`);
  return right.reduce((difference, byte, i) => difference | (byte ^ (left[i] ?? 0)), left.length ^ right.length) === 0;
}

export default nativeModule('_operator', 'The operators as functions.', (module) => {
  const binary = (name: string, written: string, body: (a: PyValue, b: PyValue) => PyValue): unknown =>
    module.function(`${name}(a, b, /)` as 'f(a, b, /)', `Same as ${written}.`, body);
  const unary = (name: string, written: string, body: (a: PyValue) => PyValue): unknown =>
    module.function(`${name}(a, /)` as 'f(a, /)', `Same as ${written}.`, body);
  for (const [name, operator] of Object.entries(operators)) {
    if (name === 'divmod') continue;
    binary(name === 'and' || name === 'or' ? `${name}_` : name, `a ${operator.symbol} b`, (a, b) =>
      binaryOperation(operator, a, b),
    );
    binary(`i${name}`, `a ${operator.symbol}= b`, (a, b) => inPlaceOperation(operator, a, b));
  }
  for (const name of COMPARISONS) binary(name, `the comparison ${name}`, (a, b) => richCompare(a, b, name));
  for (const name of ['neg', 'pos', 'abs', 'invert', 'inv'] as const)
    unary(name, `the operator ${name}`, (a) => unaryOperation(name === 'inv' ? '__invert__' : `__${name}__`, a));
  unary('truth', 'bool(a)', isTrue);
  unary('not_', 'not a', (a) => !isTrue(a));
  unary('index', 'a.__index__()', toIndex);
  unary('is_none', 'a is None', (a) => a === None);
  unary('is_not_none', 'a is not None', (a) => a !== None);
  binary('is_', 'a is b', (a, b) => a === b);
  binary('is_not', 'a is not b', (a, b) => a !== b);
  binary('contains', 'b in a', contains);
  binary('getitem', 'a[b]', getItem);
  binary('delitem', 'del a[b]', (a, b) => (deleteItem(a, b), None));
  binary('concat', 'a + b, for sequences', (a, b) => binaryOperation(operators.add, checkSequence(a), b));
  binary('iconcat', 'a += b, for sequences', (a, b) => inPlaceOperation(operators.add, checkSequence(a), b));
  binary('indexOf', 'a.index(b), for any iterable', indexOf);
  binary('_compare_digest', 'a == b, in constant time', compareDigests);
  binary('countOf', 'a.count(b), for any iterable', (a, b) => {
    let count = 0;
    forEachItem(a, (item) => (count += Number(equals(item, b))));
    return count;
  });
  module
    .types(...types)
    .function('setitem(a, b, c, /)', 'Same as a[b] = c.', (a, b, c) => (setItem(a, b, c), None))
    .function('call(obj, /, *args, **kwargs)', 'Same as obj(*args, **kwargs).', callWithDict)
    .function('length_hint(obj, default: ssize = 0, /)', 'Estimate how many items an object has.', lengthHint);
});

// partial, and the Placeholder that keeps a position open.
import { updateDict } from '../../builtins/containers/dict.ts';
import {
  builtinType,
  callValue,
  callWithDict,
  callWithFirst,
  concatenated,
  dictType,
  enterRecursion,
  getAttribute,
  instanceDict,
  instantiate,
  isCallable,
  keywordsOf,
  leaveRecursion,
  makeStr,
  makeTuple,
  None,
  ownAttributes,
  positionalOf,
  PyDict,
  PyFunction,
  PyMethod,
  PyObject,
  PyTuple,
  repr,
  reprOnce,
  setInstanceDict,
  str,
  textOf,
  tupleType,
  typeError,
  type Keywords,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';

class Placeholder extends PyObject {}

export const placeholderType = builtinType('functools._PlaceholderType', Placeholder, 'The type of Placeholder.')
  .construct('PlaceholderType()', (): PyValue => placeholder)
  .slot('__repr__', () => 'Placeholder')
  .method('__reduce__()', 'Name the one instance, for pickling.', () => 'Placeholder').type;
export const placeholder: PyValue = new Placeholder();

class Partial extends PyObject {
  constructor(
    public callable: PyValue,
    public args: PyTuple,
    public named: PyDict,
  ) {
    super();
  }
}

/** `given` fills the placeholders of `kept` in order, and the rest of it follows. */
function merged(kept: readonly PyValue[], given: readonly PyValue[]): PyValue[] {
  let used = 0;
  const filled = kept.map((each) => (each === placeholder && used < given.length ? given[used++]! : each));
  return filled.concat(used === 0 ? given : given.slice(used));
}

function make(type: PyType, callable: PyValue, args: readonly PyValue[], given: PyDict | undefined): PyValue {
  if (!isCallable(callable)) throw typeError('the first argument must be callable');
  if (args.at(-1) === placeholder) throw typeError('trailing Placeholders are not allowed');
  if (given?.values.includes(placeholder)) throw typeError('Placeholder cannot be passed as a keyword argument');
  const inner =
    callable instanceof Partial &&
    callable.pyType.slots.__call__ === partialType.slots.__call__ &&
    ownAttributes(callable).size === 0
      ? callable
      : undefined;
  const named = inner?.named.copy() ?? new PyDict();
  if (given !== undefined) updateDict(named, given);
  return instantiate(
    type,
    Partial,
    inner?.callable ?? callable,
    makeTuple(merged(inner?.args.items ?? [], args)),
    named,
  );
}

function hasPlaceholder(kept: readonly PyValue[]): boolean {
  for (let i = 0; i < kept.length; i++) if (kept[i] === placeholder) return true;
  return false;
}

function invoke(self: Partial, all: readonly PyValue[], keywords: Keywords): PyValue {
  const kept = self.args.items;
  const isPlain = self.named.size === 0 && !hasPlaceholder(kept);
  // Only a chain of native callables could recurse with no Python frame to count it.
  if (
    isPlain &&
    (self.callable instanceof PyFunction ||
      (self.callable instanceof PyMethod && self.callable.callable instanceof PyFunction))
  )
    return kept.length === 1
      ? callWithFirst(self.callable, kept[0]!, all, keywords)
      : callValue(self.callable, concatenated(kept, all), keywords);
  const args = positionalOf(all, keywords);
  const open = kept.includes(placeholder) ? kept.filter((each) => each === placeholder).length : 0;
  if (args.length < open)
    throw typeError(`missing positional arguments in 'partial' call; expected at least ${open}, got ${args.length}`);
  enterRecursion(' while calling a Python object');
  try {
    if (self.named.size === 0) return callValue(self.callable, merged(kept, all), keywords);
    const named = keywords === undefined ? self.named : self.named.copy();
    if (keywords !== undefined) updateDict(named, keywordsOf(all, keywords)!);
    return callWithDict(self.callable, merged(kept, args), named);
  } finally {
    leaveRecursion();
  }
}

function restore(self: Partial, state: PyValue): PyValue {
  const [callable, args, named, dict] = state instanceof PyTuple && state.items.length === 4 ? state.items : [];
  const isDictOrNone = (value: PyValue | undefined): boolean => value === None || value instanceof PyDict;
  if (
    callable === undefined ||
    !isCallable(callable) ||
    !(args instanceof PyTuple) ||
    !isDictOrNone(named) ||
    !isDictOrNone(dict)
  )
    throw typeError('invalid partial state');
  if (args.items.at(-1) === placeholder) throw typeError('trailing Placeholders are not allowed');
  self.callable = callable;
  self.args = args.pyType === tupleType ? args : makeTuple(args.items);
  self.named = named instanceof PyDict ? (named.pyType === dictType ? named : named.copy()) : new PyDict();
  setInstanceDict(self, dict instanceof PyDict ? dict : new PyDict());
  return None;
}

export const partialType: PyType = builtinType(
  'functools.partial',
  Partial,
  'A function with some of its arguments given already.',
)
  .subclassable()
  .weaklyReferenceable()
  .withDict()
  .generic()
  .construct('partial(func, /, *args, **keywords)', make)
  .slot('__call__', invoke)
  .slot('__get__', (self, instance) =>
    instance === undefined || instance === None ? self : new PyMethod(self, instance),
  )
  .slot('__repr__', (self) =>
    makeStr(
      reprOnce(self, '...', () => {
        const { callable, args, named, pyType } = self;
        const parts = args.items.map(repr);
        named.forEach((key, value) => parts.push(`${textOf(str(key))}=${repr(value)}`));
        return `${textOf(str(getAttribute(pyType, '__module__')))}.${pyType.qualifiedName}(${[repr(callable), ...parts].join(', ')})`;
      }),
    ),
  )
  .member('func', ({ callable }) => callable)
  .member('args', ({ args }) => args)
  .member('keywords', ({ named }) => named)
  .method('__reduce__()', 'Describe the object for pickling.', (self) =>
    makeTuple([
      self.pyType,
      makeTuple([self.callable]),
      makeTuple([self.callable, self.args, self.named, ownAttributes(self).size === 0 ? None : instanceDict(self)]),
    ]),
  )
  .method('__setstate__(state, /)', 'Restore a pickled state.', restore).type;

// Context variables (PEP 567). Copies of a context share one Map until either is changed, so that
// copying, which asyncio does for every callback, takes constant time.
import { addressOf } from '../builtins/classes/identity.ts';
import {
  asStr,
  builtinType,
  callWithDict,
  equals,
  hash,
  identityOf,
  instantiate,
  interpreterLocal,
  keyError,
  LookupErrorType,
  makeStr,
  nativeModule,
  None,
  NotImplemented,
  PyIterator,
  PyObject,
  PyTuple,
  raised,
  repr,
  runtimeError,
  typeError,
  valueError,
  type PyType,
  type PyValue,
} from '../objects/index.ts';

class ContextVar extends PyObject {
  constructor(
    readonly name: PyValue,
    readonly fallback: PyValue | undefined,
  ) {
    super();
  }
}

class Context extends PyObject {
  isEntered = false;

  constructor(
    public values = new Map<ContextVar, PyValue>(),
    private isShared = false,
  ) {
    super();
  }

  copy(): Context {
    this.isShared = true;
    return new Context(this.values, true);
  }

  assign(variable: ContextVar, value: PyValue | undefined): void {
    if (this.isShared) this.values = new Map(this.values);
    this.isShared = false;
    if (value === undefined) this.values.delete(variable);
    else this.values.set(variable, value);
  }
}

class Token extends PyObject {
  isUsed = false;

  constructor(
    readonly context: Context,
    readonly variable: ContextVar,
    readonly oldValue: PyValue | undefined,
  ) {
    super();
  }
}

class Missing extends PyObject {}

/** An iterator over a snapshot, which also knows its length. */
class ContextView extends PyIterator {
  private index = 0;

  constructor(readonly items: readonly PyValue[]) {
    super();
  }

  next(): PyValue | undefined {
    return this.items[this.index++];
  }
}

/** The contexts that are entered, innermost last. */
const entered = interpreterLocal(() => [new Context()]);
const currentContext = (): Context => entered().at(-1)!;

function viewType(name: string): PyType {
  return builtinType(name, ContextView)
    .iterator()
    .slot('__len__', ({ items }) => items.length).type;
}

const [keysType, valuesType, itemsType] = ['keys', 'values', 'items'].map(viewType) as [PyType, PyType, PyType];
const keysOf = ({ values }: Context): PyValue => instantiate(keysType, ContextView, [...values.keys()]);

function asVariable(key: PyValue): ContextVar {
  if (!(key instanceof ContextVar)) throw typeError(`a ContextVar key was expected, got ${repr(key)}`);
  return key;
}

function haveSameValues({ values }: Context, other: Context): boolean {
  return (
    values.size === other.values.size &&
    [...values].every(([variable, value]) => other.values.has(variable) && equals(value, other.values.get(variable)!))
  );
}

const contextType = builtinType('_contextvars.Context', Context, 'A mapping from context variables to their values.')
  .weaklyReferenceable()
  .slot('__new__', (_, args) => {
    if (args.length > 0) throw typeError('Context() does not accept any arguments');
    return new Context();
  })
  .compare((self, other, operator) =>
    other instanceof Context && (operator === 'eq' || operator === 'ne')
      ? haveSameValues(self, other) === (operator === 'eq')
      : NotImplemented,
  )
  .unhashable()
  .slot('__len__', ({ values }) => values.size)
  .slot('__iter__', keysOf)
  .slot('__contains__', ({ values }, key) => values.has(asVariable(key)))
  .slot('__getitem__', ({ values }, key) => {
    const value = values.get(asVariable(key));
    if (value === undefined) throw keyError(key);
    return value;
  })
  .method(
    'get(key, default=None, /)',
    "Give a variable's value, or the default.",
    ({ values }, key, fallback) => values.get(asVariable(key)) ?? fallback,
  )
  .method('keys()', 'Iterate over the variables.', keysOf)
  .method('values()', 'Iterate over the values.', ({ values }) =>
    instantiate(valuesType, ContextView, [...values.values()]),
  )
  .method('items()', 'Iterate over each variable with its value.', ({ values }) =>
    instantiate(
      itemsType,
      ContextView,
      [...values].map((pair) => new PyTuple(pair)),
    ),
  )
  .method('copy()', 'Make a shallow copy.', (self) => self.copy())
  .method('run(*args, **kwargs)', 'Call a function with this as the current context.', (self, args, keywords) => {
    if (args.length === 0) throw typeError('run() missing 1 required positional argument');
    if (self.isEntered) throw runtimeError(`cannot enter context: ${repr(self)} is already entered`);
    const stack = entered();
    stack.push(self);
    self.isEntered = true;
    try {
      return callWithDict(args[0]!, args.slice(1), keywords);
    } finally {
      self.isEntered = false;
      stack.pop();
    }
  }).type;

function reset(variable: ContextVar, token: PyValue): PyValue {
  if (!(token instanceof Token)) throw typeError(`expected an instance of Token, got ${repr(token)}`);
  if (token.isUsed) throw runtimeError(`${repr(token)} has already been used once`);
  if (token.variable !== variable) throw valueError(`${repr(token)} was created by a different ContextVar`);
  if (token.context !== currentContext()) throw valueError(`${repr(token)} was created in a different Context`);
  token.isUsed = true;
  token.context.assign(variable, token.oldValue);
  return None;
}

const variableType = builtinType('_contextvars.ContextVar', ContextVar, 'A variable that has a value in each context.')
  .generic()
  .construct('ContextVar(name, /, *, default=<absent>)', (_, name, fallback) => {
    if (asStr(name) === undefined) throw typeError('context variable name must be a str');
    // As in CPython, a name that cannot be hashed is refused.
    hash(name);
    return new ContextVar(name, fallback);
  })
  .slot('__hash__', identityOf)
  .slot('__repr__', (self) =>
    makeStr(
      `<ContextVar name=${repr(self.name)}${self.fallback === undefined ? '' : ` default=${repr(self.fallback)}`} at ${addressOf(self)}>`,
    ),
  )
  .member('name', (self) => self.name)
  .method('get(default=<absent>, /)', 'Give the value in the current context, or a default.', (self, fallback) => {
    const value = currentContext().values.get(self) ?? fallback ?? self.fallback;
    if (value === undefined) throw raised(LookupErrorType, self);
    return value;
  })
  .method('set(value, /)', 'Set the value in the current context, and give a token to undo that.', (self, value) => {
    const context = currentContext();
    const token = new Token(context, self, context.values.get(self));
    context.assign(self, value);
    return token;
  })
  .method('reset(token, /)', 'Undo the set that gave this token.', reset).type;

builtinType('Token.MISSING', Missing).slot('__repr__', () => '<Token.MISSING>');
const missing = new Missing();

const tokenType = builtinType('_contextvars.Token', Token, 'Undoes one change to a context variable.')
  .generic()
  .allocate(() => {
    throw runtimeError('Tokens can only be created by ContextVars');
  })
  .unhashable()
  .slot('__repr__', (self) =>
    makeStr(`<Token${self.isUsed ? ' used' : ''} var=${repr(self.variable)} at ${addressOf(self)}>`),
  )
  .constant('MISSING', missing)
  .getter('var', (self) => self.variable)
  .getter('old_value', (self) => self.oldValue ?? missing)
  .method('__enter__()', 'Give the token itself.', (self) => self)
  .method('__exit__(type, val, tb, /)', 'Undo the change.', (self) => reset(self.variable, self)).type;

export default nativeModule('_contextvars', 'Context variables.', (module) => {
  module
    .types(contextType, variableType, tokenType)
    .function('copy_context()', 'Make a copy of the current context.', () => currentContext().copy());
});

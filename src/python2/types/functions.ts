// Functions, methods, code objects, frames and modules, as Python 2 has them.
import { addressOf } from '../../builtins/classes/identity.ts';
import { frameLocals } from '../../builtins/execution/frame-locals.ts';
import {
  asText,
  attributeError,
  bindArguments,
  builtinFunctionType,
  callValue,
  caughtOnly,
  cellType,
  CodeFlag,
  codeType,
  dialect,
  equals,
  extendType,
  findAttribute,
  frameType,
  functionType,
  generatorType,
  hashLow,
  isCallable,
  isInstance,
  isSubclass,
  methodDescriptorType,
  methodType,
  moduleType,
  makeTuple,
  None,
  NotImplemented,
  plural,
  PyBuiltinFunction,
  PyDict,
  PyFunction,
  PyMethod,
  PyObject,
  repr,
  slotWrapperType,
  state,
  tracebackType,
  typeError,
  TypeErrorType,
  typeOf,
  type Keywords,
  type PyCode,
  type PyFrame,
  type PyGenerator,
  type PyModule,
  type PyValue,
} from '../../objects/index.ts';
import { PYTHON2_FLAG } from '../../syntax/flags.ts';
import { alias, hide } from './amend.ts';
import { classOf } from './classic.ts';
import { worded } from './layouts.ts';

dialect.generatorsStopQuietly = dialect.hasUnboundMethods = true;

const nameOf = (value: PyValue): string => asText(findAttribute(value, '__name__')) ?? '?';

/** A method that was bound through some class other than its object's own. */
class MethodOfClass extends PyMethod {
  constructor(
    callable: PyValue,
    self: PyValue,
    readonly owner: PyValue,
  ) {
    super(callable, self);
  }
}

class UnboundMethod extends MethodOfClass {
  override call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    const self = args.length > (keywords?.length ?? 0) ? args[0] : undefined;
    if (self !== undefined && isInstance(self, this.owner)) return callValue(this.callable, args, keywords);
    const got = self === undefined ? 'nothing' : `${nameOf(classOf(self))} instance`;
    const called =
      this.callable instanceof PyFunction || this.callable instanceof PyBuiltinFunction
        ? `${nameOf(this.callable)}()`
        : `${nameOf(classOf(this.callable))} object`;
    throw typeError(
      `unbound method ${called} must be called with ${nameOf(this.owner)} instance as first argument (got ${got} instead)`,
    );
  }
}
for (const name of ['call0', 'call1', 'call2', 'call3', 'call4', 'call5'] as const)
  Object.defineProperty(UnboundMethod.prototype, name, { value: PyObject.prototype[name] });

function makeMethod(callable: PyValue, self: PyValue | undefined, owner: PyValue): PyMethod {
  if (self === undefined || self === None) return new UnboundMethod(callable, None, owner);
  return (self as PyObject).pyType === owner ? new PyMethod(callable, self) : new MethodOfClass(callable, self, owner);
}

function ownerOf(method: PyMethod): PyValue {
  return method instanceof MethodOfClass ? method.owner : typeOf(method.self);
}

const areSelvesEqual = (a: PyValue, b: PyValue): boolean => (a === None || b === None ? a === b : equals(a, b));

extendType<PyMethod>(methodType)
  .construct('instancemethod(function, instance, cls=None, /)', (_, callable, self, owner) => {
    if (!isCallable(callable)) throw typeError('first argument must be callable');
    if (self === None && owner === None) throw typeError('unbound methods must have non-NULL im_class');
    return makeMethod(callable, self, owner);
  })
  .slot('__repr__', (method) => {
    const name = `${nameOf(ownerOf(method))}.${nameOf(method.callable)}`;
    return method.self === None ? `<unbound method ${name}>` : `<bound method ${name} of ${repr(method.self)}>`;
  })
  .slot('__get__', (method, instance, owner) => {
    if (method.self !== None || (owner !== None && !isSubclass(owner, ownerOf(method)))) return method;
    return makeMethod(method.callable, instance, owner);
  })
  .compare((self, other, operator) =>
    other instanceof PyMethod && (operator === 'eq' || operator === 'ne')
      ? (equals(self.callable, other.callable) && areSelvesEqual(self.self, other.self)) === (operator === 'eq')
      : NotImplemented,
  )
  .slot('__hash__', ({ callable, self }) => (hashLow(callable) ^ hashLow(self)) >>> 0)
  .member('im_class', ownerOf);
methodType.name = methodType.qualifiedName = 'instancemethod';
alias(methodType, { im_func: '__func__', im_self: '__self__' });
hide(methodType, '__lt__ __le__ __eq__ __ne__ __gt__ __ge__ __reduce__');

extendType<PyFunction>(functionType)
  .slot('__repr__', (self) => `<function ${nameOf(self)} at ${addressOf(self)}>`)
  .slot('__get__', makeMethod);
alias(functionType, {
  func_closure: '__closure__',
  func_code: '__code__',
  func_defaults: '__defaults__',
  func_dict: '__dict__',
  func_doc: '__doc__',
  func_globals: '__globals__',
  func_name: '__name__',
});
hide(functionType, '__builtins__ __kwdefaults__ __type_params__');
for (const type of [builtinFunctionType, methodDescriptorType, slotWrapperType]) hide(type, '__reduce__');

/** Python 2's words for arguments that do not fit. */
function describeMisfit(callee: PyFunction, args: readonly PyValue[], keywords: readonly string[]): string {
  const { argumentCount: most, varnames, flags } = callee.code.description;
  const optional = callee.defaults?.items.length ?? 0;
  const takes = (bound: string, count: number, given: number): string =>
    `takes ${bound} ${count} argument${plural(count)} (${given} given)`;
  const positional = args.length - keywords.length;
  const hasVarargs = (flags & CodeFlag.varargs) !== 0;
  if (most === 0 && !(flags & (CodeFlag.varargs | CodeFlag.varKeywords)))
    return `takes no arguments (${args.length} given)`;
  if (positional > most && !hasVarargs) return takes(optional > 0 ? 'at most' : 'exactly', most, args.length);
  const parameters = varnames.slice(0, most);
  for (const keyword of keywords) {
    const index = parameters.indexOf(keyword);
    if (index < 0 && !(flags & CodeFlag.varKeywords)) return `got an unexpected keyword argument '${keyword}'`;
    if (index >= 0 && index < positional) return `got multiple values for keyword argument '${keyword}'`;
  }
  const given = positional + keywords.filter((keyword) => parameters.includes(keyword)).length;
  return takes(hasVarargs || optional > 0 ? 'at least' : 'exactly', most - optional, given);
}

PyFunction.prototype.call = function (this: PyFunction, args, keywords): PyValue {
  let bound: ReturnType<typeof bindArguments>;
  try {
    bound = bindArguments(this, args, keywords);
  } catch (thrown) {
    const error = caughtOnly(thrown, state.depth, TypeErrorType);
    error.fields = { firstWording: error.args.items[0] };
    error.args = makeTuple([`${this.code.description.name}() ${describeMisfit(this, args, keywords ?? [])}`]);
    throw worded(error);
  }
  return (this.entry ?? this.useEntry(this.code.program.link(this))).apply(this, bound);
};

const NO_FREE_VARIABLES = 0x40;

extendType<PyCode>(codeType).member(
  'co_flags',
  ({ description: { flags, cellvars, freevars } }) =>
    (flags & ~(PYTHON2_FLAG | CodeFlag.hasDocstring | CodeFlag.method)) |
    (cellvars.length + freevars.length === 0 ? NO_FREE_VARIABLES : 0),
);
// The library asks for these with a default, which only an AttributeError lets it use.
for (const name of ['co_code', 'co_lnotab', 'co_stacksize'])
  extendType(codeType).member(name, () => {
    throw attributeError(`${name} is not available: glasspy compiles to JavaScript and has no CPython bytecode`);
  });
hide(codeType, '__replace__ _co_code_adaptive _varname_from_oparg co_branches co_exceptiontable co_kwonlyargcount');
hide(codeType, 'co_lines co_linetable co_positions co_posonlyargcount co_qualname replace');
hide(cellType, '__lt__ __le__ __eq__ __ne__ __gt__ __ge__ __hash__ __new__');

/** `locals()`: in a function, one dict that is brought up to date each time, and that the variables never read. */
export function localsOf(frame: PyFrame): PyValue {
  if (!frame.code.program.isFunction) return frame.namespace!;
  const dict = ((frame.extras ??= {}).snapshot ??= new PyDict()) as PyDict;
  const current = frameLocals(frame) as PyDict;
  for (const { name } of frame.code.program.variables()) if (!current.has(name)) dict.delete(name);
  current.forEach((name, value) => dict.set(name, value));
  return dict;
}

extendType<PyFrame>(frameType)
  .slot('__repr__', (frame) => `<frame object at ${addressOf(frame)}>`)
  .getter('f_locals', localsOf)
  .getter('f_restricted', () => false)
  .getter('f_exc_type', () => None)
  .getter('f_exc_value', () => None)
  .getter('f_exc_traceback', () => None);
hide(frameType, '__repr__ clear f_generator f_trace_lines f_trace_opcodes');
hide(tracebackType, '__dir__ __new__');

extendType<PyGenerator>(generatorType).slot(
  '__repr__',
  (self) => `<generator object ${nameOf(self)} at ${addressOf(self)}>`,
);
hide(generatorType, '__del__ gi_suspended gi_yieldfrom');

extendType<PyModule>(moduleType)
  .init('module(name: str, doc=None)', ({ dict }, name, doc) => {
    dict.set('__name__', name);
    dict.set('__doc__', doc);
  })
  .slot('__repr__', ({ dict }) => {
    const file = asText(dict.get('__file__'));
    return `<module '${asText(dict.get('__name__')) ?? '?'}' ${file === undefined ? '(built-in)' : `from '${file}'`}>`;
  });
hide(moduleType, '__dir__');

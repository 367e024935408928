// `types.GenericAlias`: a subscripted class such as `list[int]`. It passes most attributes on to the class.
import {
  attempt,
  AttributeErrorType,
  builtinType,
  call,
  callValue,
  emptyTuple,
  equals,
  genericAliases,
  getAttribute,
  getItem,
  hash,
  instantiate,
  length,
  listType,
  lookupSpecial,
  makeInt,
  makeStr,
  None,
  NotImplemented,
  objectGetAttribute,
  PyIterator,
  PyList,
  PyTuple,
  PyType,
  setAttribute,
  state,
  toArray,
  tupleType,
  typeError,
  TypeErrorType,
  typeOf,
  type Keywords,
  type PyValue,
} from '../../../objects/index.ts';
import { parametersIn, substitute } from './substitution.ts';
import { spell } from './support.ts';
import { joinTypes, TypeExpression } from './union.ts';

export class PyGenericAlias extends TypeExpression {
  readonly args: PyTuple;
  private knownParameters: PyTuple | undefined = undefined;

  constructor(
    readonly origin: PyValue,
    key: PyValue,
    readonly isStarred = false,
  ) {
    super();
    this.args = key instanceof PyTuple ? key : new PyTuple([key]);
  }

  get parameters(): PyTuple {
    return (this.knownParameters ??= parametersIn(this.args));
  }
}

/** Gives `*alias`, once. */
class AliasIterator extends PyIterator {
  constructor(public alias: PyGenericAlias | undefined) {
    super();
  }

  next(): PyValue | undefined {
    const { alias } = this;
    this.alias = undefined;
    return alias && new PyGenericAlias(alias.origin, alias.args, true);
  }
}

const callOfBuiltin = (name: string, argument: PyValue): PyValue =>
  new PyTuple([state.interpreter.builtins.get(name) ?? None, new PyTuple([argument])]);

builtinType('generic_alias_iterator', AliasIterator)
  .iterator()
  .method('__reduce__()', 'Give what pickle needs to rebuild this.', ({ alias }) =>
    callOfBuiltin('iter', alias ?? emptyTuple),
  );

const OWN_ATTRIBUTES = [
  '__class__',
  '__origin__',
  '__args__',
  '__unpacked__',
  '__parameters__',
  '__typing_unpacked_tuple_args__',
  '__mro_entries__',
  '__reduce_ex__',
  '__reduce__',
];

/** The class's answers for these would make the alias pass for the class, or be copied as it. */
const WITHHELD_ATTRIBUTES = ['__bases__', '__copy__', '__deepcopy__'];

function spellArgument(arg: PyValue): string {
  if (typeOf(arg) !== listType) return spell(arg);
  return `[${Array.from({ length: length(arg) }, (_, i) => spell(getItem(arg, i))).join(', ')}]`;
}

function describe({ origin, args: { items }, isStarred }: PyGenericAlias): PyValue {
  return makeStr(
    `${isStarred ? '*' : ''}${spell(origin)}[${items.length === 0 ? '()' : items.map(spellArgument).join(', ')}]`,
  );
}

function callOrigin(alias: PyGenericAlias, args: readonly PyValue[], keywords: Keywords): PyValue {
  const instance = callValue(alias.origin, args, keywords);
  attempt(() => attempt(() => setAttribute(instance, '__orig_class__', alias), AttributeErrorType), TypeErrorType);
  return instance;
}

function refuseCheck(name: string): never {
  throw typeError(`${name}() argument 2 cannot be a parameterized generic`);
}

export const genericAliasType: PyType = builtinType(
  'types.GenericAlias',
  PyGenericAlias,
  'A class with type arguments, such as list[int].',
)
  .subclassable()
  .weaklyReferenceable()
  .construct('GenericAlias(origin, args, /)', (type, origin, key) => instantiate(type, PyGenericAlias, origin, key))
  .slot('__repr__', describe)
  .slot('__call__', callOrigin)
  .slot('__getattribute__', (alias, name) =>
    OWN_ATTRIBUTES.includes(name) || WITHHELD_ATTRIBUTES.includes(name)
      ? objectGetAttribute(alias, name)
      : getAttribute(alias.origin, name),
  )
  .compare((alias, other, operator) => {
    if (!(other instanceof PyGenericAlias) || (operator !== 'eq' && operator !== 'ne')) return NotImplemented;
    const isEqual =
      alias.isStarred === other.isStarred && equals(alias.origin, other.origin) && equals(alias.args, other.args);
    return isEqual === (operator === 'eq');
  })
  .slot('__hash__', ({ origin, args }) => makeInt(BigInt(hash(origin)) ^ BigInt(hash(args))))
  .slot('__iter__', (alias) => new AliasIterator(alias))
  .slot('__or__', joinTypes)
  .slot('__ror__', (alias, other) => joinTypes(other, alias))
  .slot(
    '__getitem__',
    (alias, key) =>
      new PyGenericAlias(alias.origin, substitute(alias, alias.args, alias.parameters, key), alias.isStarred),
  )
  .method(
    '__mro_entries__(object, /)',
    'Stand for the class when used as a base.',
    ({ origin }) => new PyTuple([origin]),
  )
  .method('__instancecheck__(object, /)', 'Refuse to be used by isinstance().', () => refuseCheck('isinstance'))
  .method('__subclasscheck__(object, /)', 'Refuse to be used by issubclass().', () => refuseCheck('issubclass'))
  .method('__reduce__()', 'Give what pickle needs to rebuild this.', ({ pyType, origin, args, isStarred }) =>
    isStarred
      ? callOfBuiltin('next', new AliasIterator(new PyGenericAlias(origin, args)))
      : new PyTuple([pyType, new PyTuple([origin, args])]),
  )
  .method('__dir__()', 'List the names of the attributes.', ({ origin }) => {
    const names = new Set([...toArray(call(lookupSpecial(origin, '__dir__')!)), ...OWN_ATTRIBUTES]);
    for (const name of WITHHELD_ATTRIBUTES) names.delete(name);
    return new PyList([...names]);
  })
  .member('__origin__', (alias) => alias.origin)
  .member('__args__', (alias) => alias.args)
  .member('__unpacked__', (alias) => alias.isStarred)
  .getter('__parameters__', (alias) => alias.parameters, undefined, 'The type variables among the arguments.')
  .getter('__typing_unpacked_tuple_args__', ({ origin, args, isStarred }) =>
    isStarred && origin === tupleType ? args : None,
  ).type;

genericAliases.make = (origin, key) => new PyGenericAlias(origin, key);

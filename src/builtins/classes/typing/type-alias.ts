// `typing.TypeAliasType`: what a `type` statement makes.
import {
  builtinType,
  converters,
  getIterator,
  PyTuple,
  repr,
  typeError,
  type PyValue,
} from '../../../objects/index.ts';
import { Deferred } from './deferred.ts';
import { PyGenericAlias } from './generic-alias.ts';
import { asSubscript, TypeParameter } from './parameters.ts';
import { callerModule, unpacked } from './support.ts';
import { joinTypes, TypeExpression } from './union.ts';

export class PyTypeAlias extends TypeExpression {
  constructor(
    readonly name: PyValue,
    readonly parameters: PyTuple,
    readonly target: Deferred,
    readonly module: PyValue,
  ) {
    super();
  }
}

function checkParameters(parameters: PyValue): PyTuple {
  if (!(parameters instanceof PyTuple)) throw typeError('type_params must be a tuple');
  let hasSeenDefault = false;
  for (const parameter of parameters.items) {
    if (!(parameter instanceof TypeParameter)) throw typeError(`Expected a type param, got ${repr(parameter)}`);
    if (hasSeenDefault && !parameter.hasDefault)
      throw typeError(`non-default type parameter '${repr(parameter)}' follows default type parameter`);
    hasSeenDefault = parameter.hasDefault;
  }
  return parameters;
}

export const typeAliasType = builtinType(
  'typing.TypeAliasType',
  PyTypeAlias,
  'A name for a type, which is evaluated when first needed.',
)
  .construct('typealias(name, value, *, type_params=())', (_, name, value, parameters) => {
    converters.str(name, { label: "typealias() argument 'name'", allowsNone: false });
    return new PyTypeAlias(name, checkParameters(parameters), Deferred.of(value), callerModule());
  })
  .slot('__repr__', (alias) => alias.name)
  .slot('__iter__', (alias) => getIterator(new PyTuple([unpacked(alias)])))
  .slot('__or__', joinTypes)
  .slot('__ror__', (alias, other) => joinTypes(other, alias))
  .slot('__getitem__', (alias, key) => {
    if (alias.parameters.items.length === 0) throw typeError('Only generic type aliases are subscriptable');
    return new PyGenericAlias(alias, key);
  })
  .method('__reduce__()', 'Give the name that pickle saves.', (alias) => alias.name)
  .member('__name__', (alias) => alias.name)
  .getter('__parameters__', (alias) => asSubscript(alias.parameters))
  .getter('__type_params__', (alias) => alias.parameters)
  .getter('__value__', (alias) => alias.target.value)
  .getter('evaluate_value', (alias) => alias.target.evaluator)
  .getter('__module__', (alias) => alias.module).type;

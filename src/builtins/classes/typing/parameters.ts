// Type parameters: TypeVar, ParamSpec and TypeVarTuple. The rules of substitution are in `typing`.
import {
  asText,
  binaryOperation,
  builtinType,
  callMethod,
  converters,
  emptyTuple,
  getAttribute,
  getIterator,
  instantiate,
  length,
  makeStr,
  makeTuple,
  None,
  NotImplemented,
  operators,
  PyObject,
  PyTuple,
  PyType,
  repr,
  richCompare,
  setAttribute,
  str,
  textOf,
  toSsize,
  TypeBuilder,
  typeError,
  typeOf,
  valueError,
  type Layout,
  type PyValue,
} from '../../../objects/index.ts';
import { declareSingleton } from '../singletons.ts';
import { Deferred } from './deferred.ts';
import { callerModule, callTyping, checkType, unpacked } from './support.ts';
import { unionOf } from './union.ts';

class PyNoDefault extends PyObject {}
export const NoDefault: PyObject = new PyNoDefault();
declareSingleton(
  builtinType('NoDefaultType', PyNoDefault, 'The type of NoDefault.').type,
  () => NoDefault,
  'NoDefault',
).slot('__repr__', () => 'typing.NoDefault');

export abstract class TypeParameter extends PyObject {
  fallback: Deferred | undefined = undefined;
  bound: Deferred | undefined = undefined;
  constraints: Deferred | undefined = undefined;
  isCovariant = false;
  isContravariant = false;
  /** As for those that the syntax declares. */
  infersVariance = true;

  constructor(readonly name: PyValue) {
    super();
  }

  get hasDefault(): boolean {
    return this.fallback !== undefined && (this.fallback.evaluate !== undefined || this.fallback.value !== NoDefault);
  }
}

export class PyTypeVar extends TypeParameter {}
export class PyParamSpec extends TypeParameter {}
export class PyTypeVarTuple extends TypeParameter {
  declare private readonly isVariadic: true;
}

/** Finishes a parameter that Python made by calling its class. */
function declared(parameter: TypeParameter, label: string, fallback: PyValue | undefined): TypeParameter {
  converters.str(parameter.name, { label: `${label}() argument 'name'`, allowsNone: false });
  parameter.fallback = Deferred.of(fallback ?? NoDefault);
  setAttribute(parameter, '__module__', callerModule());
  return parameter;
}

function setVariance(
  parameter: TypeParameter,
  isCovariant: boolean,
  isContravariant: boolean,
  infersVariance: boolean,
): void {
  if (isCovariant && isContravariant) throw valueError('Bivariant types are not supported.');
  if (infersVariance && (isCovariant || isContravariant))
    throw valueError('Variance cannot be specified with infer_variance.');
  Object.assign(parameter, { isCovariant, isContravariant, infersVariance });
}

function declareParameter(name: string, layout: Layout<TypeParameter>, doc: string): TypeBuilder<TypeParameter> {
  const builder = builtinType(`typing.${name}`, layout, doc)
    .weaklyReferenceable()
    .constant('__module__', 'typing')
    .method('__reduce__()', 'Give the name that pickle saves.', (self) => self.name)
    .method('has_default()', 'Tell whether the parameter has a default.', (self) => self.hasDefault)
    .method('__mro_entries__(object, /)', 'Refuse to be used as a base.', () => {
      throw typeError(`Cannot subclass an instance of ${name}`);
    })
    .member('__name__', (self) => self.name)
    .getter('__default__', (self) => self.fallback?.value ?? NoDefault)
    .getter('evaluate_default', (self) => self.fallback?.evaluator ?? None);
  builder.type.hasDict = true;
  return builder;
}

function withVariance(builder: TypeBuilder<TypeParameter>): TypeBuilder<TypeParameter> {
  return builder
    .slot('__repr__', ({ name, isCovariant, isContravariant, infersVariance }) =>
      infersVariance ? name : makeStr(`${isCovariant ? '+' : isContravariant ? '-' : '~'}${asText(name)}`),
    )
    .slot('__or__', (self, other) => unionOf([self, other]))
    .slot('__ror__', (self, other) => unionOf([other, self]))
    .member('__covariant__', (self) => self.isCovariant)
    .member('__contravariant__', (self) => self.isContravariant)
    .member('__infer_variance__', (self) => self.infersVariance);
}

/** Adds a type variable's default to `args`, if they stop just short of it. */
function supplyDefault(self: TypeParameter, alias: PyValue, args: PyValue): PyValue {
  const index = toSsize(callMethod(getAttribute(alias, '__parameters__'), 'index', self));
  const count = length(args);
  if (index < count) return args;
  if (index === count && self.hasDefault)
    return binaryOperation(operators.add, args, new PyTuple([self.fallback!.value]));
  throw typeError(`Too few arguments for ${textOf(str(alias))}; actual ${count}, expected at least ${index + 1}`);
}

export const typeVarType = withVariance(declareParameter('TypeVar', PyTypeVar, 'A variable that stands for one type.'))
  .construct(
    'typevar(name, *constraints, bound=None, default=<absent>, covariant: truth = False, contravariant: truth = False, infer_variance: truth = False)',
    (_, name, constraints, bound, fallback, ...variance) => {
      const self = declared(new PyTypeVar(name), 'typevar', fallback);
      setVariance(self, ...variance);
      if (bound !== None) self.bound = Deferred.of(checkType(bound, 'Bound must be a type.'));
      if (constraints.length === 1) throw typeError('A single constraint is not allowed');
      if (constraints.length > 0 && bound !== None) throw typeError('Constraints cannot be combined with bound=...');
      if (constraints.length > 0) self.constraints = Deferred.of(makeTuple(constraints));
      return self;
    },
  )
  .method('__typing_subst__(arg, /)', 'Check a type that is to replace this.', (self, arg) =>
    callTyping('_typevar_subst', self, arg),
  )
  .method('__typing_prepare_subst__(alias, args, /)', 'Adjust the arguments of a subscript.', supplyDefault)
  .getter('__bound__', (self) => self.bound?.value ?? None)
  .getter('__constraints__', (self) => self.constraints?.value ?? emptyTuple)
  .getter('evaluate_bound', (self) => self.bound?.evaluator ?? None)
  .getter('evaluate_constraints', (self) => self.constraints?.evaluator ?? None).type;

/** `P.args` or `P.kwargs`. */
class ParamSpecPart extends PyObject {
  constructor(readonly origin: PyValue) {
    super();
  }
}

function declarePart(name: string, part: string): PyType {
  return builtinType(`typing.${name}`, ParamSpecPart, `The ${part} of a ParamSpec.`)
    .weaklyReferenceable()
    .constant('__module__', 'typing')
    .construct(`${name.toLowerCase()}(origin)` as 'part(origin)', (type, origin) =>
      instantiate(type, ParamSpecPart, origin),
    )
    .slot('__repr__', ({ origin }) =>
      makeStr(`${origin instanceof PyParamSpec ? asText(origin.name) : repr(origin)}.${part}`),
    )
    .compare((self, other, operator) =>
      typeOf(other) === self.pyType && (operator === 'eq' || operator === 'ne')
        ? richCompare(self.origin, (other as ParamSpecPart).origin, operator)
        : NotImplemented,
    )
    .unhashable()
    .method('__mro_entries__(object, /)', 'Refuse to be used as a base.', () => {
      throw typeError(`Cannot subclass an instance of ${name}`);
    })
    .member('__origin__', (self) => self.origin).type;
}

export const paramSpecArgsType = declarePart('ParamSpecArgs', 'args');
export const paramSpecKwargsType = declarePart('ParamSpecKwargs', 'kwargs');

export const paramSpecType = withVariance(
  declareParameter('ParamSpec', PyParamSpec, 'A variable that stands for the parameters of a callable.'),
)
  .construct(
    'paramspec(name, *, bound=<absent>, default=<absent>, covariant: truth = False, contravariant: truth = False, infer_variance: truth = False)',
    (_, name, bound, fallback, ...variance) => {
      const self = declared(new PyParamSpec(name), 'paramspec', fallback);
      setVariance(self, ...variance);
      if (bound !== undefined) self.bound = Deferred.of(checkType(bound, 'Bound must be a type.'));
      return self;
    },
  )
  .method('__typing_subst__(arg, /)', 'Check what is to replace this.', (self, arg) =>
    callTyping('_paramspec_subst', self, arg),
  )
  .method('__typing_prepare_subst__(alias, args, /)', 'Adjust the arguments of a subscript.', (self, alias, args) =>
    callTyping('_paramspec_prepare_subst', self, alias, args),
  )
  .member('__bound__', (self) => self.bound?.value ?? None)
  .getter('args', (self) => instantiate(paramSpecArgsType, ParamSpecPart, self))
  .getter('kwargs', (self) => instantiate(paramSpecKwargsType, ParamSpecPart, self)).type;

export const typeVarTupleType = declareParameter(
  'TypeVarTuple',
  PyTypeVarTuple,
  'A variable that stands for any number of types.',
)
  .construct('typevartuple(name, *, default=<absent>)', (_, name, fallback) =>
    declared(new PyTypeVarTuple(name), 'typevartuple', fallback),
  )
  .slot('__repr__', (self) => self.name)
  .slot('__iter__', (self) => getIterator(new PyTuple([unpacked(self)])))
  .method('__typing_subst__(arg, /)', 'Refuse to be replaced without being unpacked.', () => {
    throw typeError('Substitution of bare TypeVarTuple is not supported');
  })
  .method('__typing_prepare_subst__(alias, args, /)', 'Adjust the arguments of a subscript.', (self, alias, args) =>
    callTyping('_typevartuple_prepare_subst', self, alias, args),
  ).type;

/** Parameters as they are written in a subscript, where a TypeVarTuple has a star. */
export function asSubscript(parameters: PyTuple): PyTuple {
  return makeTuple(parameters.items.map((each) => (each instanceof PyTypeVarTuple ? unpacked(each) : each)));
}

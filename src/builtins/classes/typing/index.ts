// What compiled code calls for type parameters and `type` statements.
import { emptyTuple, PyFunction, PyTuple, type PyValue } from '../../../objects/index.ts';
import { Deferred } from './deferred.ts';
import { PyParamSpec, PyTypeVar, PyTypeVarTuple, type TypeParameter } from './parameters.ts';
import { PyTypeAlias } from './type-alias.ts';

export { subscriptGeneric } from './generic.ts';

export function makeTypeVar(
  name: PyValue,
  evaluateBound?: PyFunction,
  evaluateConstraints?: PyFunction,
): TypeParameter {
  const variable = new PyTypeVar(name);
  variable.bound = evaluateBound && Deferred.from(evaluateBound);
  variable.constraints = evaluateConstraints && Deferred.from(evaluateConstraints);
  return variable;
}

export function makeParamSpec(name: PyValue): TypeParameter {
  return new PyParamSpec(name);
}

export function makeTypeVarTuple(name: PyValue): TypeParameter {
  return new PyTypeVarTuple(name);
}

export function setTypeParameterDefault(parameter: TypeParameter, evaluate: PyFunction): void {
  parameter.fallback = Deferred.from(evaluate);
}

export function makeTypeAlias(name: PyValue, parameters: PyTuple | undefined, evaluate: PyFunction): PyValue {
  return new PyTypeAlias(name, parameters ?? emptyTuple, Deferred.from(evaluate), evaluate.module);
}

// Finding the type variables among an alias's arguments, and putting types in their place.
import {
  call,
  Ellipsis,
  findAttribute,
  getItem,
  isTrue,
  makeTuple,
  None,
  PyList,
  PyTuple,
  PyType,
  repr,
  typeError,
  typeOf,
  type PyValue,
} from '../../../objects/index.ts';
import { itemsOf } from './support.ts';

const isNested = (value: PyValue): value is PyTuple | PyList => value instanceof PyTuple || value instanceof PyList;

function collect(args: readonly PyValue[], found: Set<PyValue>): Set<PyValue> {
  for (const arg of args) {
    // A bare class may have `__parameters__`, but they are not the alias's.
    if (arg instanceof PyType) continue;
    if (findAttribute(arg, '__typing_subst__') !== undefined) {
      found.add(arg);
      continue;
    }
    const inner = findAttribute(arg, '__parameters__');
    if (inner instanceof PyTuple) for (const parameter of inner.items) found.add(parameter);
    else if (inner === undefined && isNested(arg)) collect(arg.items.slice(), found);
  }
  return found;
}

export function parametersIn(args: PyTuple): PyTuple {
  return makeTuple([...collect(args.items, new Set())]);
}

/** Splices in the members of each `*tuple[...]` of fixed length. */
function spreadTuples(items: readonly PyValue[]): PyValue[] {
  return items.flatMap((item) => {
    const members = item instanceof PyType ? undefined : findAttribute(item, '__typing_unpacked_tuple_args__');
    return members instanceof PyTuple && members.items.at(-1) !== Ellipsis ? members.items : [item];
  });
}

/** The value of each parameter, after each has had its say on defaults and on how many values it takes. */
function matchParameters(alias: PyValue, parameters: readonly PyValue[], key: PyValue): Map<PyValue, PyValue> {
  if (parameters.length === 0) throw typeError(`${repr(alias)} is not a generic class`);
  let values: readonly PyValue[] = spreadTuples(itemsOf(key));
  for (const parameter of parameters) {
    const prepare = findAttribute(parameter, '__typing_prepare_subst__') ?? None;
    if (prepare !== None) values = itemsOf(call(prepare, alias, makeTuple(values)));
  }
  if (values.length !== parameters.length) {
    const amount = values.length > parameters.length ? 'many' : 'few';
    throw typeError(
      `Too ${amount} arguments for ${repr(alias)}; actual ${values.length}, expected ${parameters.length}`,
    );
  }
  return new Map(parameters.map((parameter, i) => [parameter, values[i]!]));
}

function substituteInAlias(alias: PyValue, values: Map<PyValue, PyValue>): PyValue {
  const parameters = findAttribute(alias, '__parameters__');
  if (!(parameters instanceof PyTuple) || parameters.items.length === 0) return alias;
  const args = parameters.items.flatMap((parameter) => {
    const value = values.get(parameter);
    const isVariadic = typeOf(parameter).slots.__iter__ !== undefined;
    return isVariadic && value instanceof PyTuple ? value.items : [value ?? parameter];
  });
  return getItem(alias, makeTuple(args));
}

function substituteAll(args: readonly PyValue[], values: Map<PyValue, PyValue>): PyValue[] {
  return args.flatMap((arg): readonly PyValue[] => {
    if (arg instanceof PyType) return [arg];
    if (isNested(arg)) {
      const items = substituteAll(arg.items.slice(), values);
      return [arg instanceof PyList ? new PyList(items) : makeTuple(items)];
    }
    const isSpread = isTrue(findAttribute(arg, '__typing_is_unpacked_typevartuple__') ?? false);
    const hook = findAttribute(arg, '__typing_subst__');
    const result = hook === undefined ? substituteInAlias(arg, values) : call(hook, values.get(arg) ?? arg);
    if (!isSpread) return [result];
    if (result instanceof PyTuple) return result.items;
    throw typeError(
      `expected __typing_subst__ of ${typeOf(arg).fullName} objects to return a tuple, not ${typeOf(result).fullName}`,
    );
  });
}

/** The arguments of `alias[key]`. */
export function substitute(alias: PyValue, args: PyTuple, parameters: PyTuple, key: PyValue): PyTuple {
  return makeTuple(substituteAll(args.items, matchParameters(alias, parameters.items, key)));
}

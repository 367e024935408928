// `typing.Union`, which is also what `int | str` makes.
import {
  attempt,
  BaseExceptionType,
  builtinType,
  equals,
  hash,
  hashLow,
  makeStr,
  None,
  NotImplemented,
  objectGetAttribute,
  PyDict,
  PyObject,
  PyTuple,
  PyType,
  repr,
  typeError,
  typeName,
  type PyInt,
  type PyValue,
} from '../../../objects/index.ts';
import { makeFrozenSet } from '../../containers/set.ts';
import { parametersIn, substitute } from './substitution.ts';
import { checkType, itemsOf, spell } from './support.ts';

/** A native object, other than a class, that `|` can join into a union. */
export abstract class TypeExpression extends PyObject {
  declare private readonly isTypeExpression: true;
}

const isJoinable = (value: PyValue): boolean =>
  value === None || value instanceof PyType || value instanceof TypeExpression;

class PyUnion extends TypeExpression {
  private knownParameters: PyTuple | undefined = undefined;

  /** The members are in `args` in order, and again in the keys of `hashed` or in `unhashed`. */
  constructor(
    readonly args: PyTuple,
    readonly hashed: PyDict,
    readonly unhashed: readonly PyValue[],
  ) {
    super();
  }

  get parameters(): PyTuple {
    return (this.knownParameters ??= parametersIn(this.args));
  }
}

function membersOf(candidate: PyValue): readonly PyValue[] {
  if (candidate instanceof PyUnion) return candidate.args.items;
  const isReady = candidate !== None && isJoinable(candidate);
  return [isReady ? candidate : checkType(candidate, 'Union[arg, ...]: each arg must be a type.')];
}

const isAmong = (members: readonly PyValue[], wanted: PyValue): boolean =>
  members.some((member) => equals(member, wanted));

/** `Union[*candidates]`: flattened, with no repeats, and no union at all if one member is left. */
export function unionOf(candidates: readonly PyValue[]): PyValue {
  const hashed = new PyDict();
  const unhashed: PyValue[] = [];
  const members = candidates.flatMap(membersOf).filter((member) => {
    if (attempt(() => hashLow(member), BaseExceptionType) === undefined)
      return !isAmong(unhashed, member) && unhashed.push(member) > 0;
    if (hashed.has(member)) return false;
    hashed.set(member, None);
    return true;
  });
  if (members.length === 0) throw typeError('Cannot take a Union of no types.');
  return members.length === 1 ? members[0]! : new PyUnion(new PyTuple(members), hashed, unhashed);
}

/** `a | b`, for classes and aliases. */
export function joinTypes(a: PyValue, b: PyValue): PyValue {
  return isJoinable(a) && isJoinable(b) ? unionOf([a, b]) : NotImplemented;
}

function haveSameMembers(a: PyUnion, b: PyUnion): boolean {
  return (
    equals(a.hashed, b.hashed) &&
    a.unhashed.length === b.unhashed.length &&
    a.unhashed.every((member) => isAmong(b.unhashed, member)) &&
    b.unhashed.every((member) => isAmong(a.unhashed, member))
  );
}

function hashOfUnion({ hashed, unhashed }: PyUnion): PyInt {
  for (const member of unhashed) hash(member);
  if (unhashed.length > 0) throw typeError(`union contains ${unhashed.length} unhashable elements`);
  return hash(makeFrozenSet(hashed.keyArray()));
}

export const unionType: PyType = builtinType(
  'typing.Union',
  PyUnion,
  'A type that stands for any one of several, such as int | str.',
)
  .weaklyReferenceable()
  .slot('__repr__', ({ args }) => makeStr(args.items.map(spell).join(' | ')))
  .slot('__getattribute__', (union, name) => (name === '__module__' ? 'typing' : objectGetAttribute(union, name)))
  .compare((union, other, operator) =>
    other instanceof PyUnion && (operator === 'eq' || operator === 'ne')
      ? haveSameMembers(union, other) === (operator === 'eq')
      : NotImplemented,
  )
  .slot('__hash__', hashOfUnion)
  .slot('__or__', (union, other) => unionOf([union, other]))
  .slot('__ror__', (union, other) => unionOf([other, union]))
  .slot('__getitem__', (union, key) => unionOf(substitute(union, union.args, union.parameters, key).items))
  .method('__mro_entries__(object, /)', 'Refuse to be used as a base.', (union) => {
    throw typeError(`Cannot subclass ${repr(union)}`);
  })
  .classMethod('__class_getitem__(object, /)', 'Make a union of the given types.', (_, key) => unionOf(itemsOf(key)))
  .member('__args__', (union) => union.args)
  .getter('__name__', () => 'Union')
  .getter('__qualname__', () => 'Union')
  .getter('__origin__', (union) => union.pyType)
  .getter('__parameters__', (union) => union.parameters, undefined, 'The type variables among the members.').type;

// Subscripting a union fills in type variables, so it must not serve for iteration. Python sees no `__iter__`.
unionType.defineSlot('__iter__', (union: PyValue) => {
  throw typeError(`'${typeName(union)}' object is not iterable`);
});

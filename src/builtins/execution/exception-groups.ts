// Exception groups, and how `except*` takes them apart and puts what is left together again.
import {
  asStr,
  BaseExceptionType,
  call,
  callMethod,
  enterRecursion,
  ExceptionType,
  exceptionType,
  extendType,
  findAttribute,
  hasType,
  isCallable,
  isTrue,
  leaveRecursion,
  makeStr,
  None,
  frameAt,
  PyBaseException,
  PyDict,
  PyList,
  PyTraceback,
  PyTuple,
  PyType,
  setAttribute,
  str,
  textOf,
  toArray,
  tupleType,
  typeError,
  typeName,
  typeOf,
  valueError,
  type Keywords,
  type PyValue,
  positionalOf,
  plural,
} from '../../objects/index.ts';
import { initException, newException } from './base-exception.ts';
import { fieldOf } from './exception-fields.ts';

type Predicate = (error: PyBaseException) => boolean;
type Halves = [match: PyBaseException | undefined, rest: PyBaseException | undefined];

export const BaseExceptionGroupType = exceptionType('BaseExceptionGroup', BaseExceptionType);
export const ExceptionGroupType = exceptionType('ExceptionGroup', BaseExceptionGroupType);

ExceptionGroupType.unregister();
ExceptionGroupType.bases = [BaseExceptionGroupType, ExceptionType];
ExceptionGroupType.mro = [ExceptionGroupType, BaseExceptionGroupType, ...ExceptionType.mro];
ExceptionGroupType.isWeaklyReferenceable = true;
ExceptionGroupType.register();

const isGroup = (value: PyValue): value is PyBaseException => hasType(value, BaseExceptionGroupType);
const isSequence = (value: PyValue): boolean =>
  typeOf(value).slots.__getitem__ !== undefined && !(value instanceof PyDict);
const isExceptionClass = (value: PyValue): value is PyType =>
  value instanceof PyType && value.isSubtypeOf(BaseExceptionType);

function membersOf(group: PyBaseException): readonly PyBaseException[] {
  const members = fieldOf(group, 'exceptions');
  return members instanceof PyTuple ? (members.items as PyBaseException[]) : [];
}

function newGroup(type: PyType, all: readonly PyValue[], keywords: Keywords): PyBaseException {
  const args = positionalOf(all, keywords);
  if (args.length !== 2)
    throw typeError(`BaseExceptionGroup.__new__() takes exactly 2 arguments (${args.length} given)`);
  const [message, sequence] = args as [PyValue, PyValue];
  if (asStr(message) === undefined)
    throw typeError(
      `BaseExceptionGroup.__new__() argument 1 must be str, not ${message === None ? 'None' : typeName(message)}`,
    );
  if (!isSequence(sequence)) throw typeError('second argument (exceptions) must be a sequence');
  const members = toArray(sequence);
  if (members.length === 0) throw valueError('second argument (exceptions) must be a non-empty sequence');
  const stray = members.findIndex((member) => !(member instanceof PyBaseException));
  if (stray >= 0) throw valueError(`Item ${stray} of second argument (exceptions) is not an exception`);
  if (members.every((member) => hasType(member, ExceptionType))) {
    if (type === BaseExceptionGroupType) type = ExceptionGroupType;
  } else if (type.isSubtypeOf(ExceptionType)) {
    throw typeError(
      `Cannot nest BaseExceptions in ${type === ExceptionGroupType ? 'an ExceptionGroup' : `'${type.displayName}'`}`,
    );
  }
  const group = newException(type, args);
  group.fields = { message, exceptions: typeOf(sequence) === tupleType ? sequence : new PyTuple(members) };
  return group;
}

function makeGroup(message: PyValue, members: PyValue): PyBaseException {
  return BaseExceptionGroupType.call2(message, members) as PyBaseException;
}

function predicateFor(condition: PyValue): Predicate {
  if (isCallable(condition) && !(condition instanceof PyType)) return (error) => isTrue(call(condition, error));
  const classes = typeOf(condition) === tupleType ? (condition as PyTuple).items : [condition];
  if (!classes.every(isExceptionClass))
    throw typeError('expected an exception type, a tuple of exception types, or a callable (other than a class)');
  return (error) => classes.some((type) => hasType(error, type));
}

/** A group like `original`, with its traceback, links and notes, but only these members. */
function subset(original: PyBaseException, members: PyBaseException[]): PyBaseException | undefined {
  if (members.length === 0) return undefined;
  const group = callMethod(original, 'derive', new PyList(members));
  if (!isGroup(group)) throw typeError('derive must return an instance of BaseExceptionGroup');
  group.traceback = original.traceback ?? group.traceback;
  group.context = original.context;
  group.cause = original.cause;
  group.suppressContext = true;
  const notes = findAttribute(original, '__notes__');
  if (notes !== undefined && isSequence(notes)) setAttribute(group, '__notes__', new PyList(toArray(notes)));
  return group;
}

function split(error: PyBaseException, matches: Predicate, keepsRest: boolean): Halves {
  if (matches(error)) return [error, undefined];
  if (!hasType(error, BaseExceptionGroupType)) return [undefined, keepsRest ? error : undefined];
  const matching: PyBaseException[] = [];
  const others: PyBaseException[] = [];
  enterRecursion(' in exceptiongroup_split_recursive');
  try {
    for (const member of membersOf(error)) {
      const [match, rest] = split(member, matches, keepsRest);
      if (match !== undefined) matching.push(match);
      if (rest !== undefined) others.push(rest);
    }
  } finally {
    leaveRecursion();
  }
  return [subset(error, matching), subset(error, others)];
}

/** The part of `error` that an `except*` clause for `types` takes, and the part that it leaves. */
export function splitForHandler(error: PyBaseException, types: PyValue): Halves {
  const isAlreadyGroup = hasType(error, BaseExceptionGroupType);
  const classes = (types instanceof PyTuple ? types.items : [types]) as readonly PyType[];
  if (classes.some((type) => hasType(error, type))) {
    if (isAlreadyGroup) return [error, undefined];
    const wrapper = makeGroup('', new PyTuple([error]));
    const frame = frameAt();
    if (frame !== undefined) wrapper.traceback = new PyTraceback(undefined, frame, frame.site);
    return [wrapper, undefined];
  }
  if (!isAlreadyGroup) return [undefined, error];
  const pair = callMethod(error, 'split', types);
  if (!(pair instanceof PyTuple) || pair.pyType !== tupleType)
    throw typeError(`${typeName(error)}.split must return a tuple, not ${typeName(pair)}`);
  if (pair.items.length < 2)
    throw typeError(`${typeName(error)}.split must return a 2-tuple, got tuple of size ${pair.items.length}`);
  const [match, rest] = pair.items.map((half) => (half instanceof PyBaseException ? half : undefined));
  return [match, rest];
}

function leavesOf(errors: readonly PyBaseException[]): Set<PyBaseException> {
  const leaves = new Set<PyBaseException>();
  const pending = errors.slice();
  for (let error = pending.pop(); error !== undefined; error = pending.pop()) {
    if (!hasType(error, BaseExceptionGroupType)) leaves.add(error);
    else for (const member of membersOf(error)) pending.push(member);
  }
  return leaves;
}

/** What leaves a `try` with `except*` clauses, given what those raised or left unhandled. */
export function combineRaised(
  original: PyBaseException,
  raised: readonly PyBaseException[],
): PyBaseException | undefined {
  // A lone exception reaches one clause at most.
  if (!hasType(original, BaseExceptionGroupType)) return raised[0];
  const isReraised = ({ traceback, cause, context }: PyBaseException): boolean =>
    traceback === original.traceback && cause === original.cause && context === original.context;
  const kept = leavesOf(raised.filter(isReraised));
  const [remainder] = split(original, (error) => kept.has(error), false);
  const all = raised.filter((error) => !isReraised(error));
  if (remainder !== undefined) all.push(remainder);
  return all.length > 1 ? makeGroup('', new PyList(all)) : all[0];
}

extendType<PyBaseException>(BaseExceptionGroupType)
  .generic()
  .slot('__new__', newGroup)
  .slot('__init__', (group, args, keywords) => initException(group, args, keywords))
  .slot('__str__', (group) => {
    const count = membersOf(group).length;
    return makeStr(`${textOf(str(fieldOf(group, 'message')))} (${count} sub-exception${plural(count)})`);
  })
  .member('message', (group) => fieldOf(group, 'message'))
  .member('exceptions', (group) => fieldOf(group, 'exceptions'))
  .method('derive(excs, /)', 'Make a group with this message and other members.', (group, members) =>
    makeGroup(fieldOf(group, 'message'), members),
  )
  .method(
    'split(matcher_value, /)',
    'Divide the group into what matches and the rest.',
    (group, condition) => new PyTuple(split(group, predicateFor(condition), true).map((half) => half ?? None)),
  )
  .method(
    'subgroup(matcher_value, /)',
    'Give the part of the group that matches, or None.',
    (group, condition) => split(group, predicateFor(condition), false)[0] ?? None,
  );

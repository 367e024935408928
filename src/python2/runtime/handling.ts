// Raising and catching. Python 2 remembers an exception until the function that caught it returns, so the
// frame keeps it. An instance of a classic class is raised inside a carrier, which programs never see.
import {
  asCallable,
  attributeError,
  BaseExceptionType,
  call,
  callValue,
  emptyTuple,
  exceptionType,
  frameAt,
  instantiate,
  isSubclass,
  makeTuple,
  None,
  peekFrame,
  PyBaseException,
  PyObject,
  PyTraceback,
  PyTuple,
  PyType,
  state,
  typeError,
  typeOf,
  type PyValue,
} from '../../objects/index.ts';
import { ClassicClass, findSpecial, isClassicInstance, visibleTypeOf } from '../types/classic.ts';
import { isCalledFromPython2 } from '../types/classes.ts';
import { worded } from '../types/layouts.ts';

const carrierType = exceptionType('python2.ClassicException', BaseExceptionType);
carrierType.unregister();

/** What was raised. */
export const valueOf = (error: PyBaseException): PyValue =>
  error.pyType === carrierType ? error.fields!.instance! : error;

interface Caught {
  error: PyBaseException;
  /** As it was when caught. Raising the exception again changes its own. */
  traceback: PyTraceback | undefined;
}

function remember(error: PyBaseException): void {
  const extras = (frameAt()!.extras ??= {});
  extras.caught = error;
  extras.caughtAt = error.traceback;
}

function lastCaught(): Caught | undefined {
  for (let { depth } = state, frame; (frame = peekFrame(depth)) !== undefined; depth--) {
    const { caught, caughtAt } = frame.extras ?? {};
    if (caught === None) return undefined;
    if (caught !== undefined)
      return { error: caught as PyBaseException, traceback: caughtAt as PyTraceback | undefined };
  }
  return undefined;
}

export function excInfo(): PyTuple {
  const caught = lastCaught();
  if (caught === undefined) return makeTuple([None, None, None]);
  const value = valueOf(caught.error);
  return makeTuple([typeOf(value), value, caught.traceback ?? None]);
}

export function excClear(): PyValue {
  (frameAt()!.extras ??= {}).caught = None;
  return None;
}

export const caughtValue = (): PyValue => valueOf(lastCaught()!.error);

/** Stands for the missing class of a bare `except`. */
export const anyException = new PyObject();
anyException.pyType = BaseExceptionType.base!;

const isExceptionClass = (value: PyValue): value is PyType =>
  value instanceof ClassicClass || (value instanceof PyType && value.isSubtypeOf(BaseExceptionType));

function matches(type: PyType, wanted: PyValue): boolean {
  if (wanted instanceof PyTuple) return wanted.items.some((each) => matches(type, each));
  return wanted === anyException || (isExceptionClass(wanted) && isSubclass(type, wanted));
}

export function matchesHandler(error: PyBaseException, wanted: PyValue): boolean {
  const isMatch = error.pyType === wanted || matches(typeOf(valueOf(error)), wanted);
  if (isMatch) remember(error);
  return isMatch;
}

function refuse(value: PyValue): never {
  throw typeError(
    `exceptions must be old-style classes or derived from BaseException, not ${visibleTypeOf(value).name}`,
  );
}

function instanceFor(given: PyValue, argument: PyValue): PyValue {
  while (given instanceof PyTuple && given.items.length > 0) given = given.items[0]!;
  if (isExceptionClass(given)) {
    if (typeOf(argument).isSubtypeOf(given)) return argument;
    return callValue(given, argument === None ? [] : argument instanceof PyTuple ? argument.items : [argument]);
  }
  if (!(given instanceof PyBaseException) && !isClassicInstance(given)) refuse(given);
  if (argument !== None) throw typeError('instance exception may not have a separate value');
  return given;
}

/** The exception for `raise type, value, traceback`. */
export function exceptionFrom(type: PyValue, argument: PyValue, traceback: PyValue): PyBaseException {
  if (traceback !== None && !(traceback instanceof PyTraceback))
    throw typeError('raise: arg 3 must be a traceback or None');
  const value = instanceFor(type, argument);
  const error = isClassicInstance(value) ? instantiate(carrierType, PyBaseException, emptyTuple) : value;
  if (!(error instanceof PyBaseException)) refuse(error);
  if (error !== value) error.fields = { instance: value };
  error.traceback = traceback instanceof PyTraceback ? traceback : undefined;
  // A traceback that is given goes on from where it is, without the `raise` itself.
  error.reraisedBy = error.traceback && frameAt();
  return worded(error);
}

/** Lowered code passes the second and third operands of `raise` as a tuple, in the place of a cause. */
export function prepareRaise(type: PyValue, rest?: PyValue): PyBaseException {
  const [argument = None, traceback = None] =
    rest !== undefined && isCalledFromPython2() ? (rest as PyTuple).items : [];
  return exceptionFrom(type, argument, traceback);
}

export function activeException(): PyBaseException {
  const caught = lastCaught() ?? (state.handled && { error: state.handled, traceback: state.handled.traceback });
  if (caught === undefined) refuse(None);
  caught.error.traceback = caught.traceback;
  return caught.error;
}

function contextMethod(manager: PyValue, name: string): PyValue {
  const method = findSpecial(manager, name);
  if (method !== undefined) return method;
  throw worded(
    attributeError(isClassicInstance(manager) ? `${manager.pyType.name} instance has no attribute '${name}'` : name),
  );
}

class ContextExit extends PyObject {
  constructor(readonly method: PyObject) {
    super();
  }

  override call3(type: PyValue, error: PyValue, traceback: PyValue): PyValue {
    if (!(error instanceof PyBaseException)) return this.method.call3(type, error, traceback);
    remember(error);
    return this.method.call3(typeOf(valueOf(error)), valueOf(error), traceback);
  }
}

export const contextExit = (manager: PyValue): PyObject =>
  new ContextExit(asCallable(contextMethod(manager, '__exit__')));
export const enterContext = (manager: PyValue): PyValue => call(contextMethod(manager, '__enter__'));

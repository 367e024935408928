// BaseException: what every exception has.
import {
  attributeName,
  BaseExceptionType,
  extendType,
  findAttribute,
  instantiate,
  makeStr,
  makeTuple,
  None,
  ownAttributes,
  positionalOf,
  PyBaseException,
  PyDict,
  PyList,
  PyTraceback,
  PyTuple,
  repr,
  setAttribute,
  strObject,
  toArray,
  typeError,
  asStr,
  typeName,
  type Keywords,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';

export function newException(type: PyType, args: readonly PyValue[], keywords?: Keywords): PyBaseException {
  return instantiate(type, PyBaseException, makeTuple(positionalOf(args, keywords)));
}

export function initException(error: PyBaseException, args: readonly PyValue[], keywords?: Keywords): void {
  if (keywords !== undefined) throw typeError(`${typeName(error)}() takes no keyword arguments`);
  if (error.args.items !== args) error.args = makeTuple(args);
}

export function strOfException({ args }: PyBaseException): PyValue {
  return args.items.length === 0 ? '' : strObject(args.items.length === 1 ? args.items[0]! : args);
}

/** What `__reduce__` gives: the state is left out when it is empty. */
export function reduction(error: PyBaseException, args: PyTuple, state: PyDict): PyTuple {
  return new PyTuple(state.size === 0 ? [error.pyType, args] : [error.pyType, args, state]);
}

function setTraceback(error: PyBaseException, value: PyValue | undefined): void {
  if (value === undefined) throw typeError('__traceback__ may not be deleted');
  if (value !== None && !(value instanceof PyTraceback)) throw typeError('__traceback__ must be a traceback or None');
  error.traceback = value instanceof PyTraceback ? value : undefined;
}

function linkedException(role: 'context' | 'cause', value: PyValue | undefined): PyBaseException | undefined {
  if (value === undefined) throw typeError(`__${role}__ may not be deleted`);
  if (value instanceof PyBaseException) return value;
  if (value !== None) throw typeError(`exception ${role} must be None or derive from BaseException`);
  return undefined;
}

export function addNote(error: PyBaseException, note: PyValue): void {
  let notes = findAttribute(error, '__notes__');
  if (notes === undefined) setAttribute(error, '__notes__', (notes = new PyList([])));
  if (!(notes instanceof PyList)) throw typeError('Cannot add note: __notes__ is not a list');
  notes.items.push(note);
}

extendType<PyBaseException>(BaseExceptionType)
  .withDict()
  .slot('__new__', newException)
  .slot('__init__', initException)
  .slot('__str__', strOfException)
  .slot('__repr__', ({ pyType, args }) =>
    makeStr(
      pyType.name.slice(pyType.name.lastIndexOf('.') + 1) +
        (args.items.length === 1 ? `(${repr(args.items[0]!)})` : repr(args)),
    ),
  )
  .method('__reduce__()', 'Say how to pickle the exception.', (error) =>
    reduction(error, error.args, ownAttributes(error)),
  )
  .method('__setstate__(state, /)', 'Set attributes from a dict.', (error, state) => {
    if (state === None) return None;
    if (!(state instanceof PyDict)) throw typeError('state is not a dictionary');
    state.forEach((name, value) => setAttribute(error, attributeName(name), value));
    return None;
  })
  .method('with_traceback(tb, /)', 'Set __traceback__ and return the exception.', (error, traceback) => {
    setTraceback(error, traceback);
    return error;
  })
  .method('add_note(note, /)', 'Add a line to show after the message.', (error, note) => {
    if (asStr(note) === undefined)
      throw typeError(`add_note() argument must be str, not ${note === None ? 'None' : typeName(note)}`);
    addNote(error, note);
    return None;
  })
  .getter(
    'args',
    (error) => error.args,
    (error, value) => {
      if (value === undefined) throw typeError('args may not be deleted');
      error.args = makeTuple(toArray(value));
    },
  )
  .getter('__traceback__', (error) => error.traceback ?? None, setTraceback)
  .getter(
    '__context__',
    (error) => error.context ?? None,
    (error, value) => {
      error.context = linkedException('context', value);
    },
  )
  .getter(
    '__cause__',
    (error) => error.cause ?? None,
    (error, value) => {
      error.cause = linkedException('cause', value);
      error.suppressContext = true;
    },
  )
  .member(
    '__suppress_context__',
    (error) => error.suppressContext,
    (error, value) => {
      error.suppressContext = boolMember(value);
    },
  );

/** The new value of a member that CPython keeps as a C flag. */
export function boolMember(value: PyValue | undefined): boolean {
  if (value === undefined) throw typeError("can't delete numeric/char attribute");
  if (typeof value !== 'boolean') throw typeError('attribute value type must be bool');
  return value;
}

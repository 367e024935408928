// What Python sees of generators and coroutines, and all that the three kinds of Resumable share.
import {
  asText,
  attempt,
  BaseExceptionType,
  builtinType,
  call,
  callValue,
  coroutineType,
  DeprecationWarningType,
  extendType,
  findAttribute,
  generatorType,
  hasType,
  importModule,
  makeStr,
  None,
  PyAsyncGenerator,
  PyBaseException,
  PyCoroutine,
  PyTraceback,
  PyTuple,
  PyType,
  repr,
  reportUnraisable,
  RuntimeWarningType,
  Sendable,
  state,
  Status,
  traceThrough,
  stopIteration,
  typeError,
  typeName,
  warn,
  type PyValue,
  type Resumable,
  type TypeBuilder,
} from '../../objects/index.ts';
import { addressOf } from '../classes/identity.ts';
import { checkName } from './functions.ts';

export const qualifiedNameOf = (self: Resumable): PyValue =>
  self.qualifiedName ?? makeStr(self.frame.code.description.qualifiedName);

function instantiateThrown(type: PyType, value: PyValue): PyBaseException {
  if (value instanceof PyBaseException && hasType(value, type)) return value;
  const made = callValue(type, value instanceof PyTuple ? value.items : value === None ? [] : [value]);
  if (made instanceof PyBaseException) return made;
  return typeError(`calling ${repr(type)} should have returned an instance of BaseException, not ${typeName(made)}`);
}

/** The exception that the arguments of `throw` stand for. */
export function exceptionToThrow(thrown: PyValue, value: PyValue = None, traceback: PyValue = None): PyBaseException {
  if (traceback !== None && !(traceback instanceof PyTraceback))
    throw typeError('throw() third argument must be a traceback object');
  let error: PyBaseException;
  if (thrown instanceof PyType && thrown.isSubtypeOf(BaseExceptionType)) {
    // If the class cannot be called, that failure is what gets thrown in.
    error = attempt(
      () => instantiateThrown(thrown, value),
      BaseExceptionType,
      (failure) => failure,
    );
  } else if (thrown instanceof PyBaseException) {
    if (value !== None) throw typeError('instance exception may not have a separate value');
    error = thrown;
  } else
    throw typeError(`exceptions must be classes or instances deriving from BaseException, not ${typeName(thrown)}`);
  if (traceback instanceof PyTraceback) error.traceback = traceback;
  error.reraisedBy = undefined;
  return error;
}

export function warnOfOldSignature(method: string): void {
  warn(
    DeprecationWarningType,
    `the (type, exc, tb) signature of ${method}() is deprecated, use the single-arg signature instead.`,
  );
}

function advance(self: Sendable, sent: PyValue, thrown: PyBaseException | undefined): PyValue {
  const result = self.resume(sent, thrown);
  if (result === undefined) throw stopIteration(self.returned);
  return result;
}

/** Declares `send`, `throw` and `close`. */
export function withSendMethods<Self extends Sendable>(builder: TypeBuilder<Self>): TypeBuilder<Self> {
  return builder
    .method('send(value, /)', 'Resume with a value, and return the next one yielded.', (self, value) =>
      advance(self, value, undefined),
    )
    .method(
      'throw(type, value=<absent>, traceback=<absent>, /)',
      'Resume by raising an exception, and return the next value yielded.',
      (self, type, value, traceback) => {
        if (value !== undefined) warnOfOldSignature('throw');
        return advance(self, None, exceptionToThrow(type, value, traceback));
      },
    )
    .method('close()', 'Raise GeneratorExit where it is suspended.', (self) => self.close());
}

/** `__del__`: closes what is suspended, and warns of a coroutine that never ran. */
export function finalizeResumable(self: Resumable): PyValue {
  if (self.status === Status.finished) return None;
  const report = (action: () => unknown, message: string): void =>
    void attempt(action, BaseExceptionType, (error) => {
      if (error.traceback === undefined) traceThrough(error, state.depth);
      reportUnraisable(error, `Exception ignored while ${message} ${repr(self)}`);
    });
  if (self instanceof PyAsyncGenerator && self.finalizer !== undefined && !self.isClosed) {
    report(() => call(self.finalizer!, self), 'finalizing generator');
  } else if (self instanceof PyCoroutine && self.status === Status.created) {
    let hasWarned = false;
    report(() => {
      const warner = findAttribute(importModule('warnings'), '_warn_unawaited_coroutine');
      if (warner === undefined) return;
      // A filter that turns the warning into an error has seen it too.
      const error = attempt(
        () => void call(warner, self),
        RuntimeWarningType,
        (warning) => warning,
      );
      hasWarned = true;
      if (error !== undefined) throw error;
    }, 'finalizing coroutine');
    if (!hasWarned)
      report(
        () => warn(RuntimeWarningType, `coroutine '${asText(qualifiedNameOf(self))}' was never awaited`),
        'finalizing coroutine',
      );
    self.close();
  } else report(() => self.close(), 'closing generator');
  return None;
}

/** Declares what all three kinds have. `prefix` starts the names of the attributes, as in `gi_frame`. */
export function resumableType<Self extends Resumable>(
  type: PyType,
  prefix: string,
  delegateName: string,
): TypeBuilder<Self> {
  return extendType<Self>(type)
    .weaklyReferenceable()
    .generic()
    .slot('__repr__', (self) => makeStr(`<${type.name} object ${asText(qualifiedNameOf(self))} at ${addressOf(self)}>`))
    .slot('__del__', finalizeResumable)
    .getter(
      '__name__',
      (self) => self.name ?? makeStr(self.frame.code.description.name),
      (self, value) => {
        self.name = checkName('__name__', value);
      },
    )
    .getter('__qualname__', qualifiedNameOf, (self, value) => {
      self.qualifiedName = checkName('__qualname__', value);
    })
    .getter(`${prefix}_code`, (self) => self.frame.code)
    .getter(`${prefix}_frame`, (self) => (self.status === Status.finished ? None : self.frame))
    .getter(`${prefix}_suspended`, (self) => self.status === Status.suspended)
    .getter(`${prefix}_${delegateName}`, (self) => (self.status === Status.suspended ? (self.delegate ?? None) : None));
}

const isRunning = (self: Resumable): boolean => self.status === Status.running;

withSendMethods(resumableType(generatorType, 'gi', 'yieldfrom'))
  .constant('__doc__', None)
  .iterator()
  .getter('gi_running', isRunning);

/** What `coroutine.__await__()` gives. */
class CoroutineWrapper extends Sendable {
  constructor(private readonly coroutine: PyCoroutine) {
    super();
  }

  resume(sent: PyValue, thrown: PyBaseException | undefined): PyValue | undefined {
    const result = this.coroutine.resume(sent, thrown);
    if (result === undefined) this.returned = this.coroutine.returned;
    return result;
  }

  close(): PyValue {
    return this.coroutine.close();
  }
}

withSendMethods(builtinType('coroutine_wrapper', CoroutineWrapper, 'The iterator behind a coroutine.')).iterator();

withSendMethods(resumableType<PyCoroutine>(coroutineType, 'cr', 'await'))
  .constant('__doc__', None)
  .slot('__await__', (self) => new CoroutineWrapper(self))
  .getter('cr_running', isRunning)
  .member('cr_origin', (self) => self.origin);

// Asynchronous generators, the awaitables that step them, and `aiter` and `anext`.
import {
  asyncGeneratorType,
  AsyncYield,
  builtinType,
  call,
  callMethod,
  caught,
  caughtOnly,
  delegation,
  GeneratorExitType,
  getAwaitable,
  hasType,
  None,
  raised,
  repr,
  runtimeError,
  RuntimeWarningType,
  Sendable,
  sendInto,
  state,
  Status,
  StopAsyncIterationType,
  StopIterationType,
  throwing,
  typeError,
  typeName,
  typeOf,
  warn,
  type PyAsyncGenerator,
  type PyBaseException,
  type PyValue,
  type TypeBuilder,
} from '../../objects/index.ts';
import { coroutineSettings } from './coroutine-settings.ts';
import { trackResumable } from './finalizers.ts';
import { exceptionToThrow, qualifiedNameOf, resumableType, warnOfOldSignature, withSendMethods } from './generators.ts';

function applyHooks(generator: PyAsyncGenerator): PyAsyncGenerator {
  if (generator.hasHooks) return generator;
  generator.hasHooks = true;
  const { firstiter, finalizer } = coroutineSettings();
  if (finalizer !== None) generator.finalizer = finalizer;
  if (firstiter !== None) call(firstiter, generator);
  return generator;
}

const endsGenerator = (error: PyBaseException): boolean =>
  hasType(error, StopAsyncIterationType) || hasType(error, GeneratorExitType);

/** One `asend`, `athrow` or `aclose`: it runs the generator until that yields a value of its own. */
abstract class AsyncStep extends Sendable {
  status: number = Status.created;
  abstract readonly method: string;

  constructor(readonly generator: PyAsyncGenerator) {
    super();
  }

  close(): PyValue {
    if (this.status === Status.finished) return None;
    const { depth } = state;
    try {
      if (this.resume(None, raised(GeneratorExitType)) === undefined) return None;
    } catch (thrown) {
      const error = caught(thrown, depth);
      if (endsGenerator(error) || hasType(error, StopIterationType)) return None;
      throw error;
    }
    throw runtimeError('coroutine ignored GeneratorExit');
  }

  protected claim(caller: string): void {
    if (!this.generator.isBusy) return;
    this.status = Status.finished;
    throw runtimeError(`${caller}(): asynchronous generator is already running`);
  }

  /** Passes on what an `await` yields. `undefined` says that the generator itself has yielded `returned`. */
  protected step(sent: PyValue, thrown: PyBaseException | undefined): PyValue | undefined {
    const { generator } = this;
    const { depth } = state;
    this.status = Status.suspended;
    generator.isBusy = true;
    let result: PyValue | undefined;
    try {
      result = generator.resume(sent, thrown);
    } catch (error) {
      throw this.fail(caught(error, depth));
    }
    if (result === undefined) throw this.fail(raised(StopAsyncIterationType));
    if (!(result instanceof AsyncYield)) return result;
    this.returned = result.value;
    this.status = Status.finished;
    generator.isBusy = false;
    return undefined;
  }

  private fail(error: PyBaseException): PyBaseException {
    this.status = Status.finished;
    this.generator.isBusy = false;
    if (endsGenerator(error)) this.generator.isClosed = true;
    return error;
  }
}

class AsyncSend extends AsyncStep {
  constructor(
    generator: PyAsyncGenerator,
    private readonly value: PyValue,
  ) {
    super(generator);
  }

  get method(): string {
    return 'asend';
  }

  resume(sent: PyValue, thrown: PyBaseException | undefined): PyValue | undefined {
    if (this.status === Status.finished) throw runtimeError('cannot reuse already awaited __anext__()/asend()');
    if (this.status !== Status.created) return this.step(sent, thrown);
    this.claim('anext');
    return this.step(sent === None && thrown === undefined ? this.value : sent, thrown);
  }
}

type ThrowArguments = readonly [type: PyValue, value: PyValue | undefined, traceback: PyValue | undefined];

class AsyncThrow extends AsyncStep {
  /** With no `args`, this is an `aclose`. */
  constructor(
    generator: PyAsyncGenerator,
    private readonly args: ThrowArguments | undefined,
  ) {
    super(generator);
  }

  get method(): string {
    return this.args === undefined ? 'aclose' : 'athrow';
  }

  resume(sent: PyValue, thrown: PyBaseException | undefined): PyValue | undefined {
    const { generator, args } = this;
    if (this.status === Status.finished) throw runtimeError('cannot reuse already awaited aclose()/athrow()');
    if (thrown === undefined && generator.status === Status.finished) {
      this.status = Status.finished;
      return undefined;
    }
    if (this.status === Status.created) this.claim(this.method);
    if (this.status !== Status.created || thrown !== undefined) return this.proceed(sent, thrown);
    if (generator.isClosed) {
      this.status = Status.finished;
      throw raised(StopAsyncIterationType);
    }
    if (sent !== None) throw runtimeError("can't send non-None value to a just-started coroutine");
    const error = args === undefined ? raised(GeneratorExitType) : exceptionToThrow(...args);
    if (args === undefined) generator.isClosed = true;
    throwing.passesExit = true;
    try {
      return this.proceed(None, error);
    } finally {
      throwing.passesExit = false;
    }
  }

  private proceed(sent: PyValue, thrown: PyBaseException | undefined): PyValue | undefined {
    if (this.args !== undefined) return this.step(sent, thrown);
    const { depth } = state;
    let result: PyValue | undefined;
    try {
      result = this.step(sent, thrown);
    } catch (failure) {
      const error = caught(failure, depth);
      if (!endsGenerator(error)) throw error;
      return undefined;
    }
    if (result === undefined) throw runtimeError('async generator ignored GeneratorExit');
    return result;
  }
}

/** What `anext(iterator, default)` gives. */
class NextOrDefault extends Sendable {
  constructor(
    private readonly awaitable: PyValue,
    private readonly fallback: PyValue,
  ) {
    super();
  }

  resume(sent: PyValue, thrown: PyBaseException | undefined): PyValue | undefined {
    const iterator = getAwaitable(this.awaitable);
    const { depth } = state;
    try {
      if (thrown !== undefined) return callMethod(iterator, 'throw', thrown);
      const result = sendInto(iterator, sent);
      if (result === undefined) this.returned = delegation.returned;
      return result;
    } catch (error) {
      caughtOnly(error, depth, StopAsyncIterationType);
      this.returned = this.fallback;
      return undefined;
    }
  }

  close(): PyValue {
    return callMethod(getAwaitable(this.awaitable), 'close');
  }
}

function awaitableType<Self extends Sendable>(builder: TypeBuilder<Self>): TypeBuilder<Self> {
  return withSendMethods(builder)
    .iterator()
    .slot('__await__', (self) => self);
}

function warnIfUnawaited({ status, method, generator }: AsyncStep): PyValue {
  if (status === Status.created)
    warn(RuntimeWarningType, `coroutine method '${method}' of ${repr(qualifiedNameOf(generator))} was never awaited`);
  return None;
}

awaitableType(builtinType('async_generator_asend', AsyncSend)).slot('__del__', warnIfUnawaited);
awaitableType(builtinType('async_generator_athrow', AsyncThrow)).slot('__del__', warnIfUnawaited);
awaitableType(builtinType('anext_awaitable', NextOrDefault));

resumableType<PyAsyncGenerator>(asyncGeneratorType, 'ag', 'await')
  .constant('__doc__', None)
  .member('ag_running', (self) => self.isBusy)
  .slot('__aiter__', (self) => self)
  .slot('__anext__', (self) => trackResumable(new AsyncSend(applyHooks(self), None)))
  .method('asend(value, /)', 'Give an awaitable that resumes with a value.', (self, value) =>
    trackResumable(new AsyncSend(applyHooks(self), value)),
  )
  .method(
    'athrow(type, value=<absent>, traceback=<absent>, /)',
    'Give an awaitable that resumes by raising an exception.',
    (self, type, value, traceback) => {
      if (value !== undefined) warnOfOldSignature('athrow');
      return trackResumable(new AsyncThrow(applyHooks(self), [type, value, traceback]));
    },
  )
  .method('aclose()', 'Give an awaitable that raises GeneratorExit where it is suspended.', (self) =>
    trackResumable(new AsyncThrow(applyHooks(self), undefined)),
  );

export function asyncIteratorOf(iterable: PyValue): PyValue {
  const { __aiter__ } = typeOf(iterable).slots;
  if (__aiter__ === undefined) throw typeError(`'${typeName(iterable)}' object is not an async iterable`);
  const iterator = __aiter__(iterable);
  if (typeOf(iterator).slots.__anext__ === undefined)
    throw typeError(`aiter() returned not an async iterator of type '${typeName(iterator)}'`);
  return iterator;
}

export function asyncNextOf(iterator: PyValue, fallback: PyValue | undefined): PyValue {
  const { __anext__ } = typeOf(iterator).slots;
  if (__anext__ === undefined) throw typeError(`'${typeName(iterator)}' object is not an async iterator`);
  const awaitable = __anext__(iterator);
  return fallback === undefined ? awaitable : new NextOrDefault(awaitable, fallback);
}

// One embedded interpreter, and the crossing from JavaScript into it.
import type { Host } from '../host/host.ts';
import type { Volume } from '../host/mounts.ts';
import type { CodeCache } from '../interpreter/index.ts';
import { plainTraceback } from '../modules/sys/hooks.ts';
import { plainSettings, type Settings } from '../modules/sys/settings.ts';
import {
  Abort,
  attempt,
  BaseExceptionType,
  callMethod,
  caught,
  dialect as dialectRules,
  emptyFramePool,
  importModule,
  state,
  str,
  textOf,
  type Interpreter,
  type PyBaseException,
  type PyCode,
  type PyValue,
} from '../objects/index.ts';
import type { PythonOptions } from './api.ts';
import { Bridge } from './bridge.ts';
import { PythonError } from './errors.ts';
import { createEmbeddedHost } from './host.ts';
import { fromHostError, hostModule, originalExceptions } from './host-values.ts';
import { HOME } from './library.ts';
import { Allowance, Guard } from './limits.ts';

/** What differs between the dialects of Python. */
export interface Dialect {
  readonly library: Volume;
  readonly cache: CodeCache;
  start(host: Host, settings: Settings, cache: CodeCache): Interpreter;
  formatException(error: PyBaseException): string;
  /** The code of some statements, and then that of the last if it is an expression. */
  compileParts?(source: string, filename: string): PyCode[];
  /** Conversions that come before the usual ones. */
  toJavaScript?(value: PyValue): unknown;
  toPython?(value: string | Uint8Array): PyValue;
}

export class Session {
  readonly bridge = new Bridge(this);
  readonly guard: Guard;
  readonly interpreter: Interpreter;
  /** Tells each asynchronous run that is waiting to look for work again. */
  readonly sleepers = new Set<() => void>();
  private isRunning = false;

  constructor(
    options: PythonOptions,
    readonly dialect: Dialect,
  ) {
    this.guard = new Guard({ ...options.limits });
    const host = createEmbeddedHost(options, this.guard, dialect.library);
    const argv = ['', ...(options.args ?? [])];
    const path = ['', ...(options.env?.PYTHONPATH?.split(':') ?? [])];
    const { interpreter: outer, handled, trace } = state;
    state.handled = state.trace = undefined;
    this.interpreter = dialect.start(host, plainSettings(argv, HOME, path), dialect.cache);
    this.interpreter.modules.set(hostModule.name, hostModule.create());
    this.guard.watch(this.interpreter);
    Object.assign(state, { handled, trace });
    this.switchTo(outer);
  }

  /** Runs `action` in this interpreter, within the limits. A call from a host function shares those of the run around it. */
  run<Result>(
    action: () => Result,
    allowance: Allowance = this.guard.allowance ?? new Allowance(this.guard.limits),
  ): Result {
    const { interpreter: outer, depth, handled, trace } = state;
    const { interpreter, guard, isRunning } = this;
    const [outerAllowance, outerBase] = [guard.allowance, interpreter.baseDepth];
    if (outer !== interpreter) {
      interpreter.baseDepth = depth;
      state.handled = state.trace = undefined;
      this.switchTo(interpreter);
    }
    guard.allowance = allowance;
    this.isRunning = true;
    try {
      try {
        const result = action();
        if (!isRunning && allowance.failure !== undefined) throw new Abort(allowance.failure);
        return result;
      } catch (thrown) {
        throw this.toPythonError(caught(thrown, depth));
      }
    } catch (thrown) {
      throw thrown instanceof Abort ? this.aborted(thrown) : thrown;
    } finally {
      Object.assign(state, { depth, handled, trace });
      guard.allowance = outerAllowance;
      interpreter.baseDepth = outerBase;
      this.isRunning = isRunning;
      this.switchTo(outer);
    }
  }

  /** Completes an asyncio future when a promise settles. */
  settleLater(future: PyValue, promise: Promise<unknown>): void {
    const settle = (outcome: () => PyValue, isError: boolean): void => {
      try {
        this.run(() => callMethod(importModule('glasspy._event_loop'), 'settle', future, outcome(), isError));
      } catch (thrown) {
        if (!isError) return settle(() => fromHostError(thrown), true);
      }
      for (const wake of this.sleepers) wake();
    };
    promise.then(
      (value) => settle(() => this.bridge.toPython(value), false),
      (reason) => settle(() => fromHostError(reason), true),
    );
  }

  private switchTo(interpreter: Interpreter | undefined): void {
    if (state.interpreter === interpreter) return;
    state.interpreter = interpreter!;
    emptyFramePool();
    if (interpreter?.isObserved) state.ticks = 0;
  }

  /** The only reason to abort that is no Error is `os._exit`. */
  private aborted({ reason }: Abort): Error {
    return reason instanceof Error
      ? reason
      : new PythonError('SystemExit', 'os._exit was called', () => 'SystemExit\n');
  }

  private toPythonError(error: PyBaseException): PythonError {
    dialectRules.adoptException?.(error);
    const message = attempt(() => textOf(str(error)), BaseExceptionType) ?? '<exception str() failed>';
    const describe = (): string =>
      this.run(
        () => attempt(() => this.dialect.formatException(error), BaseExceptionType) ?? plainTraceback(error),
        this.forFormatting(),
      );
    const converted = new PythonError(error.pyType.name, message, describe);
    originalExceptions.set(converted, { error, isCurrent: () => state.interpreter === this.interpreter });
    return converted;
  }

  /** Formatting may run the program's own `__str__`, so it is limited too, with time to load the library. */
  private forFormatting(): Allowance {
    return new Allowance({ timeMs: (this.guard.limits.timeMs ?? Infinity) + FORMATTING_MS });
  }
}

const FORMATTING_MS = 5000;

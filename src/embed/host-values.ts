// JavaScript values that Python holds without a copy: functions, promises, and other objects.
// Only a live object shows its properties, and none of them leads to a prototype or a constructor.
import {
  attributeError,
  builtinType,
  callMethod,
  errorOf,
  exceptionType,
  ExceptionType,
  importModule,
  makeStr,
  nativeModule,
  objectGetAttribute,
  poll,
  PyIterator,
  PyList,
  PyObject,
  typeError,
  type Keywords,
  type PyBaseException,
  type PyValue,
} from '../objects/index.ts';
import type { Bridge } from './bridge.ts';
import { PythonError } from './errors.ts';

export const JsException = exceptionType('glasspy.JsException', ExceptionType);

/** The exception behind each PythonError, so that one can pass through a host function unchanged. */
export const originalExceptions = new WeakMap<object, { error: PyBaseException; isCurrent: () => boolean }>();

/** A Python exception for what the host threw. It carries text alone. */
export function fromHostError(thrown: unknown): PyBaseException {
  const original = thrown instanceof PythonError ? originalExceptions.get(thrown) : undefined;
  if (original?.isCurrent()) return original.error;
  return errorOf(
    JsException,
    thrown instanceof Error
      ? `${thrown.name}: ${thrown.message}`
      : typeof thrown === 'string'
        ? thrown
        : 'the host threw a value',
  );
}

export function callingHost<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (thrown) {
    // If a limit is what the host passed on, this ends the run.
    poll();
    throw fromHostError(thrown);
  }
}

export class JsValue extends PyObject {
  // Private, so that a walk over Python's heap does not wander into the host's.
  readonly #target: object;
  readonly #bridge: Bridge;
  readonly #receiver: unknown;

  constructor(bridge: Bridge, target: object, receiver?: unknown) {
    super();
    this.#bridge = bridge;
    this.#target = target;
    this.#receiver = receiver;
  }

  get target(): object {
    return this.#target;
  }

  /** What JavaScript receives when Python hands this back. */
  get outward(): object {
    return this.#target;
  }

  protected get receiver(): unknown {
    return this.#receiver;
  }

  get bridge(): Bridge {
    return this.#bridge;
  }

  invoke(args: readonly PyValue[], keywords: Keywords): unknown {
    if (keywords !== undefined) throw typeError('a JavaScript function takes no keyword arguments');
    if (typeof this.#target !== 'function') throw typeError('this JavaScript object is not callable');
    const given = args.map((arg) => this.#bridge.toJavaScript(arg));
    return callingHost(() => Reflect.apply(this.#target as () => unknown, this.#receiver, given));
  }
}

export class JsFunction extends JsValue {}
export class JsPromise extends JsValue {}
export class JsOpaque extends JsValue {}

/** Whether a value is one of the engine's own functions. A bound function looks like one, but belongs to whoever bound it. */
function isBuiltIn(value: unknown): value is () => unknown {
  if (typeof value !== 'function') return false;
  const name = Object.getOwnPropertyDescriptor(value, 'name')?.value as unknown;
  const isBound = typeof name === 'string' && name.startsWith('bound ');
  return !isBound && /\{\s*\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(value));
}

export class JsLive extends JsValue {
  /** An engine's function leaves as a bound copy, which `items.forEach(items.push, items.push)` may change as it likes. */
  override get outward(): object {
    return isBuiltIn(this.target) ? Function.prototype.bind.call(this.target, this.receiver) : this.target;
  }
}

/** A method that a live object inherits. Objects that were not granted share it, so Python cannot change it. */
class JsMethod extends JsLive {}

builtinType('glasspy.JsObject', JsOpaque, 'A JavaScript object that Python can hold and give back.').slot(
  '__repr__',
  () => '<JavaScript object>',
);

builtinType('glasspy.JsFunction', JsFunction, 'A JavaScript function.')
  .slot('__repr__', () => '<JavaScript function>')
  .slot('__call__', (self, args, keywords) => self.bridge.toPython(self.invoke(args, keywords)));

builtinType('glasspy.JsPromise', JsPromise, 'A JavaScript promise, which can be awaited.')
  .slot('__repr__', () => '<JavaScript promise>')
  .slot('__await__', ({ bridge, target }) => {
    const future = callMethod(importModule('glasspy._event_loop'), 'make_future');
    bridge.session.settleLater(future, target as Promise<unknown>);
    return callMethod(future, '__await__');
  });

const isHidden = (target: object, name: string): boolean =>
  name === 'constructor' ||
  name === 'prototype' ||
  name.startsWith('__') ||
  (typeof target === 'function' && (name === 'caller' || name === 'arguments'));

function readLive({ bridge, target }: JsLive, name: string): PyValue | undefined {
  const isOwn = Object.hasOwn(target, name);
  if (isHidden(target, name) || !(isOwn || (typeof target !== 'function' && name in target))) return undefined;
  const value = callingHost(() => Reflect.get(target, name));
  const isShared = typeof value === 'function' && !isOwn && !bridge.isWrapper(value);
  return isShared ? new JsMethod(bridge, value, target) : bridge.live(value, target);
}

function writeLive(self: JsLive, name: string, value: PyValue): void {
  const { bridge, target } = self;
  const given = bridge.toJavaScript(value);
  const isRefused = isHidden(target, name) || self instanceof JsMethod || isBuiltIn(target);
  if (isRefused || !callingHost(() => Reflect.set(target, name, given)))
    throw attributeError(`cannot set '${name}' on this JavaScript object`);
}

class LiveIterator extends PyIterator {
  constructor(private readonly steps: JsValue) {
    super();
  }

  next(): PyValue | undefined {
    const { done, value } = callingHost(() => (this.steps.target as Iterator<unknown>).next());
    return done ? undefined : this.steps.bridge.live(value);
  }
}
builtinType('glasspy.JsIterator', LiveIterator).iterator();

function keyOf(self: JsLive, key: PyValue): string {
  const name = self.bridge.toJavaScript(key);
  if (typeof name !== 'string' && typeof name !== 'number')
    throw typeError('the key of a JavaScript object must be a str or a number');
  return `${name}`;
}

builtinType('glasspy.JsProxy', JsLive, 'A JavaScript object to which the embedder has granted access.')
  .slot('__repr__', ({ target }) =>
    makeStr(`<JavaScript ${callingHost(() => Object.prototype.toString.call(target)).slice(8, -1)}>`),
  )
  .slot('__getattribute__', (self, name) => readLive(self, name) ?? objectGetAttribute(self, name))
  .slot('__setattr__', writeLive)
  .slot('__getitem__', (self, key) => readLive(self, keyOf(self, key)) ?? self.bridge.live(undefined))
  .slot('__setitem__', (self, key, value) => writeLive(self, keyOf(self, key), value))
  .slot('__call__', (self, args, keywords) => self.bridge.live(self.invoke(args, keywords)))
  .slot(
    '__iter__',
    ({ bridge, target }) =>
      new LiveIterator(
        new JsOpaque(
          bridge,
          callingHost(() => (target as Iterable<unknown>)[Symbol.iterator]()),
        ),
      ),
  )
  .method('__dir__()', 'List the properties.', ({ target }) => new PyList(Object.keys(target).map(makeStr)));

export const hostModule = nativeModule(
  '_glasspy_host',
  'What the embedding API gives to Python.',
  (module) => void module.types(JsException),
);

// Converting values between one interpreter and JavaScript. Data is copied, cycles and all; anything
// else gets one wrapper for as long as it lives.
import { PySet, setType, frozenSetType } from '../builtins/containers/set.ts';
import { byteArrayType } from '../builtins/text/bytes/bytearray-type.ts';
import {
  asFloat,
  asInt,
  asText,
  bytesType,
  callValue,
  deleteAttribute,
  dictType,
  findAttribute,
  interpreterLocal,
  isCallable,
  iterate,
  listType,
  makeFloat,
  makeInt,
  makeStr,
  None,
  PyBytes,
  PyDict,
  PyList,
  setAttribute,
  str,
  textOf,
  tick,
  toBuffer,
  tupleType,
  typeError,
  type PyObject,
  type PyValue,
} from '../objects/index.ts';
import type { PythonObject, RunOptions } from './api.ts';
import { callingHost, JsFunction, JsLive, JsOpaque, JsPromise, JsValue } from './host-values.ts';
import type { Session } from './session.ts';

/** The objects that the host has wrappers for. A search for garbage iterates this, and so takes them to be in use. */
class WrappedObjects extends Set<unknown> {
  private readonly references = new Set<WeakRef<PyObject>>();
  private readonly registry = new FinalizationRegistry<WeakRef<PyObject>>((reference) =>
    this.references.delete(reference),
  );

  keep(object: PyObject): void {
    const reference = new WeakRef(object);
    this.references.add(reference);
    this.registry.register(object, reference);
  }

  override *[Symbol.iterator](): SetIterator<unknown> {
    for (const reference of this.references) yield reference.deref();
  }
}

const wrapped = interpreterLocal(() => new WrappedObjects());

const isPlainObject = (value: object): boolean => [Object.prototype, null].includes(Object.getPrototypeOf(value));

export class Bridge {
  private readonly wrappers = new WeakMap<PyObject, object>();
  /** What stands for each JavaScript object in Python, and what each wrapper stands for. */
  private readonly counterparts = new WeakMap<object, PyObject>();
  private readonly liveObjects = new WeakMap<object, JsLive>();

  constructor(readonly session: Session) {}

  toJavaScript(value: PyValue, dicts: RunOptions['dicts'] = 'object', seen = new Map<PyObject, unknown>()): unknown {
    if (typeof value !== 'object') return this.session.dialect.toJavaScript?.(value) ?? value;
    const simple =
      value === None
        ? null
        : (seen.get(value) ??
          this.session.dialect.toJavaScript?.(value) ??
          (value.pyType.isHeap ? undefined : (asText(value) ?? asFloat(value) ?? asInt(value))));
    if (simple !== undefined) return simple;
    if (value instanceof JsValue) return value.outward;
    tick();
    const convert = (item: PyValue): unknown => this.toJavaScript(item, dicts, seen);
    const remember = <Copy>(copy: Copy): Copy => (seen.set(value, copy), copy);
    const type = value.pyType;
    if (type === bytesType || type === byteArrayType) return toBuffer(value).slice();
    if (type === listType || type === tupleType) {
      const array = remember<unknown[]>([]);
      for (const item of (value as PyList).items) array.push(convert(item));
      return array;
    }
    if (type === setType || type === frozenSetType) return remember(new Set((value as PySet).toArray().map(convert)));
    if (type !== dictType) return this.wrap(value);
    const dict = value as PyDict;
    if (dicts === 'map' || dict.keyArray().some((key) => asText(key) === undefined)) {
      const map = remember(new Map<unknown, unknown>());
      dict.forEach((key, item) => map.set(convert(key), convert(item)));
      return map;
    }
    const object = remember({});
    // Defined rather than assigned, so that `__proto__` is a key like any other.
    dict.forEach((key, item) =>
      Object.defineProperty(object, asText(key)!, {
        value: convert(item),
        enumerable: true,
        writable: true,
        configurable: true,
      }),
    );
    return object;
  }

  toPython(value: unknown, seen = new Map<object, PyValue>()): PyValue {
    if (value === null || value === undefined) return None;
    if (typeof value === 'boolean') return value;
    if (typeof value === 'string') return this.session.dialect.toPython?.(value) ?? makeStr(value);
    if (typeof value === 'number')
      return Number.isSafeInteger(value) && !Object.is(value, -0) ? value : makeFloat(value);
    if (typeof value === 'bigint') return makeInt(value);
    if (typeof value === 'symbol') throw typeError('a JavaScript symbol has no Python counterpart');
    const known = seen.get(value) ?? this.counterparts.get(value);
    if (known !== undefined) return known;
    tick();
    const convert = (item: unknown): PyValue => this.toPython(item, seen);
    const remember = <Copy extends PyValue>(copy: Copy): Copy => (seen.set(value, copy), copy);
    if (value instanceof Uint8Array)
      return this.session.dialect.toPython?.(value) ?? new PyBytes(new Uint8Array(value));
    if (Array.isArray(value)) {
      const list = remember(new PyList([]));
      for (const item of value) list.items.push(convert(item));
      return list;
    }
    if (value instanceof Set) {
      const set = remember(new PySet());
      for (const item of value) set.add(convert(item));
      return set;
    }
    if (value instanceof Map || isPlainObject(value)) {
      const dict = remember(new PyDict());
      for (const [key, item] of value instanceof Map ? value : callingHost(() => Object.entries(value)))
        dict.set(convert(key), convert(item));
      return dict;
    }
    const holder = new (typeof value === 'function' ? JsFunction : value instanceof Promise ? JsPromise : JsOpaque)(
      this,
      value,
    );
    this.counterparts.set(value, holder);
    return holder;
  }

  /** A value read from a live object. `receiver` is that object, which is `this` to a function. */
  live(value: unknown, receiver?: object): PyValue {
    const isObject = (typeof value === 'object' && value !== null) || typeof value === 'function';
    if (!isObject || value instanceof Promise || this.isWrapper(value)) return this.toPython(value);
    if (typeof value === 'function') return new JsLive(this, value, receiver);
    if (!this.liveObjects.has(value)) this.liveObjects.set(value, new JsLive(this, value));
    return this.liveObjects.get(value)!;
  }

  /** Whether a JavaScript object stands for one of this interpreter's. */
  isWrapper(value: object): boolean {
    return this.wrappers.get(this.counterparts.get(value)!) === value;
  }

  wrap(object: PyObject): PythonObject {
    let wrapper = this.wrappers.get(object);
    if (wrapper === undefined) {
      wrapper = this.proxyFor(object);
      this.wrappers.set(object, wrapper);
      this.counterparts.set(wrapper, object);
      wrapped().keep(object);
    }
    return wrapper as PythonObject;
  }

  private proxyFor(object: PyObject): object {
    const { session } = this;
    const outward = (action: () => PyValue | undefined): unknown =>
      session.run(() => {
        const value = action();
        return value === undefined ? undefined : this.toJavaScript(value);
      });
    const describe = (): string => session.run(() => textOf(str(object)));
    function* items(): Generator<unknown> {
      const iterator = session.run(() => iterate(object));
      for (let item; (item = outward(() => iterator.next())) !== undefined;) yield item;
    }
    const own: Record<string | symbol, unknown> = { [Symbol.iterator]: items, [Symbol.toPrimitive]: describe };
    const fallbacks = isCallable(object) ? () => {} : {};
    return new Proxy(fallbacks, {
      get: (_, name) => {
        if (typeof name === 'symbol') return own[name];
        // `await` asks every object for `then`, which a `__getattr__` must not be allowed to answer.
        const value = name === 'then' ? undefined : outward(() => findAttribute(object, name));
        return value !== undefined ? value : name === 'toString' ? describe : Reflect.get(fallbacks, name);
      },
      set: (_, name, value) =>
        typeof name === 'string' && session.run(() => (setAttribute(object, name, this.toPython(value)), true)),
      deleteProperty: (_, name) => typeof name === 'string' && session.run(() => (deleteAttribute(object, name), true)),
      has: (_, name) => typeof name === 'string' && session.run(() => findAttribute(object, name) !== undefined),
      apply: (_, __, args: unknown[]) =>
        outward(() =>
          callValue(
            object,
            args.map((arg) => this.toPython(arg)),
          ),
        ),
    });
  }
}

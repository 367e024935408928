// A frame's variables by name: `locals()`, and the write-through proxy that `f_locals` gives (PEP 667).
import {
  builtinType,
  dictType,
  equals,
  getIterator,
  hash,
  keyError,
  makeStr,
  None,
  NotImplemented,
  notImplementedError,
  positionalOf,
  PyCell,
  PyDict,
  PyFrame,
  PyList,
  PyObject,
  PyTuple,
  repr,
  reprOnce,
  richCompare,
  typeError,
  typeName,
  valueError,
  type PyValue,
} from '../../objects/index.ts';

/** One visible variable: a frame slot, or a cell of the closure. */
interface Binding {
  name: PyValue;
  slot: number;
  cell: PyCell | undefined;
  isHidden: boolean;
  value: PyValue | undefined;
}

const isOptimized = (frame: PyFrame): boolean => frame.code.program.isFunction;
const extraLocals = (frame: PyFrame): PyDict | undefined => frame.extras?.locals as PyDict | undefined;

/** Whether the frame has let go of its variables, which is so after `clear()` or `close()`. */
export const isCleared = (frame: PyFrame): boolean => frame.extras?.isCleared === true;

function bindingsOf(frame: PyFrame): Binding[] {
  const bindings = new Map<string, Binding>();
  const optimized = isOptimized(frame);
  frame.code.program.variables().forEach(({ name, isCell, isHidden }, slot) => {
    if (name.startsWith('<') || !(optimized || isHidden)) return;
    const content = frame.getSlot(slot);
    const cell = isCell && content instanceof PyCell ? content : undefined;
    const value = cell === undefined ? content : cell.contents;
    if (!isHidden || value !== undefined) bindings.set(name, { name: makeStr(name), slot, cell, isHidden, value });
  });
  if (optimized && !isCleared(frame)) {
    frame.code.description.freevars.forEach((name, i) => {
      const cell = frame.function.closure[i]!;
      if (!bindings.has(name))
        bindings.set(name, { name: makeStr(name), slot: -1, cell, isHidden: false, value: cell.contents });
    });
  }
  return [...bindings.values()];
}

function snapshot(frame: PyFrame, into = new PyDict()): PyDict {
  for (const { name, value } of bindingsOf(frame)) if (value !== undefined) into.set(name, value);
  extraLocals(frame)?.forEach((name, value) => into.set(name, value));
  return into;
}

/** What `locals()` gives in `frame`. */
export function frameLocals(frame: PyFrame): PyValue {
  if (isOptimized(frame)) return snapshot(frame);
  const namespace = frame.namespace!;
  if (bindingsOf(frame).length === 0) return namespace;
  // An inlined comprehension is running, and its variables lie over the namespace.
  return snapshot(frame, dictType.call1(namespace) as PyDict);
}

/** `frame.f_locals`. */
export function liveLocals(frame: PyFrame): PyValue {
  return isOptimized(frame) || bindingsOf(frame).length > 0 ? new FrameLocalsProxy(frame) : frame.namespace!;
}

class FrameLocalsProxy extends PyObject {
  constructor(readonly frame: PyFrame) {
    super();
  }

  find(key: PyValue): Binding | undefined {
    const bindings = bindingsOf(this.frame);
    if (typeof key === 'string') return bindings.find(({ name }) => name === key);
    const keyHash = hash(key);
    return bindings.find(({ name }) => hash(name) === keyHash && equals(name, key));
  }

  get(key: PyValue): PyValue | undefined {
    return this.find(key)?.value ?? extraLocals(this.frame)?.get(key);
  }

  set(key: PyValue, value: PyValue): void {
    const { frame } = this;
    const binding = this.find(key);
    if (binding === undefined || binding.isHidden)
      (((frame.extras ??= {}).locals ??= new PyDict()) as PyDict).set(key, value);
    else if (binding.cell !== undefined) binding.cell.contents = value;
    else if (binding.value !== value) {
      if (!frame.acceptsWrites) {
        throw notImplementedError(
          `cannot change ${repr(key)} through f_locals: glasspy allows that only in a running function that uses f_locals, or calls one of its module that does`,
        );
      }
      frame.overwrite(binding.slot, value);
    }
  }

  remove(key: PyValue): PyValue | undefined {
    if (this.find(key) !== undefined) throw valueError('cannot remove local variables from FrameLocalsProxy');
    return extraLocals(this.frame)?.delete(key);
  }

  update(other: PyDict): void {
    other.copy().forEach((key, value) => this.set(key, value));
  }

  copy(): PyDict {
    return snapshot(this.frame);
  }
}

function asDict(value: PyValue): PyDict | undefined {
  if (value instanceof FrameLocalsProxy) return value.copy();
  return value instanceof PyDict ? value : undefined;
}

function merged(left: PyValue, right: PyValue): PyValue {
  const result = asDict(left)?.copy();
  const added = asDict(right);
  if (result === undefined || added === undefined) return NotImplemented;
  added.forEach((key, value) => result.set(key, value));
  return result;
}

function missing(key: PyValue): never {
  throw keyError(key);
}

const proxyType = builtinType('FrameLocalsProxy', FrameLocalsProxy, "A live view of a frame's variables.")
  .slot('__new__', (_, args, keywords) => {
    const given = positionalOf(args, keywords);
    if (given.length !== 1) throw typeError(`FrameLocalsProxy expected 1 argument, got ${given.length}`);
    if (!(given[0] instanceof PyFrame)) throw typeError(`expect frame, not ${typeName(given[0]!)}`);
    if (keywords !== undefined) throw typeError('FrameLocalsProxy takes no keyword arguments');
    return new FrameLocalsProxy(given[0]);
  })
  .slot('__repr__', (proxy) => makeStr(reprOnce(proxy.frame, '{...}', () => repr(proxy.copy()))))
  .slot('__len__', (proxy) => proxy.copy().size)
  .slot('__iter__', (proxy) => getIterator(new PyList(proxy.copy().keyArray())))
  .slot('__contains__', (proxy, key) => proxy.get(key) !== undefined)
  .slot('__getitem__', (proxy, key) => proxy.get(key) ?? missing(key))
  .slot('__setitem__', (proxy, key, value) => proxy.set(key, value))
  .slot('__delitem__', (proxy, key) => void (proxy.remove(key) ?? missing(key)))
  .slot('__or__', merged)
  .slot('__ror__', (proxy, other) => merged(other, proxy))
  .slot('__ior__', (proxy, other) => {
    const added = asDict(other);
    if (added === undefined) return NotImplemented;
    proxy.update(added);
    return proxy;
  })
  .compare((proxy, other, operator) => {
    if (other instanceof PyDict) return richCompare(proxy.copy(), other, operator);
    if (!(other instanceof FrameLocalsProxy) || (operator !== 'eq' && operator !== 'ne')) return NotImplemented;
    return (proxy.frame === other.frame) === (operator === 'eq');
  })
  .unhashable()
  .method('__reversed__()', 'List the names, last first.', (proxy) => new PyList(proxy.copy().keyArray().toReversed()))
  .method('copy()', 'Make a dict of the variables.', (proxy) => proxy.copy())
  .method('keys()', 'List the names.', (proxy) => new PyList(proxy.copy().keyArray()))
  .method('values()', 'List the values.', (proxy) => new PyList(proxy.copy().valueArray()))
  .method('items()', 'List each name with its value.', (proxy) => {
    const items: PyValue[] = [];
    proxy.copy().forEach((key, value) => items.push(new PyTuple([key, value])));
    return new PyList(items);
  })
  .method(
    'get(key, default=None, /)',
    'Give the value of a name, or the default.',
    (proxy, key, fallback) => proxy.get(key) ?? fallback,
  )
  .method(
    'pop(key, default=<absent>, /)',
    'Take out a name that is not a variable.',
    (proxy, key, fallback) => proxy.remove(key) ?? fallback ?? missing(key),
  )
  .method(
    'setdefault(key, default=None, /)',
    'Give the value of a name, setting it first if need be.',
    (proxy, key, fallback) => {
      const value = proxy.get(key);
      if (value === undefined) proxy.set(key, fallback);
      return value ?? fallback;
    },
  )
  .method('update(other, /)', 'Set names from a dict or another proxy.', (proxy, other) => {
    const added = asDict(other);
    if (added === undefined) throw typeError('update() argument must be dict or another FrameLocalsProxy');
    proxy.update(added);
    return None;
  }).type;

proxyType.collectionKind = 'mapping';

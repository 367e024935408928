// Calling a class: the general path, and the fixed-arity entries that cache it for plain classes.
import { objectType, typeName, typeOf, typeType } from './core-types.ts';
import { typeError } from './errors.ts';
import { PyFunction } from './function.ts';
import { None, type Entry, type Keywords, type PyObject, type PyValue } from './object.ts';
import type { PyType } from './type.ts';

/** `type.__call__`. */
export function construct(type: PyType, args: readonly PyValue[], keywords: Keywords): PyValue {
  if (type === typeType && args.length === 1 && keywords === undefined) return typeOf(args[0]!);
  const instance = type.slots.__new__!(type, args, keywords);
  const made = typeOf(instance);
  if (made.isSubtypeOf(type)) made.slots.__init__!(instance, args, keywords);
  return instance;
}

export function checkInitResult(result: PyValue): void {
  if (result !== None) throw typeError(`__init__() should return None, not '${typeName(result)}'`);
}

function initialised(instance: PyObject, result: PyValue): PyObject {
  if (result !== None) checkInitResult(result);
  return instance;
}

function plainEntry(Instance: new () => PyObject, init: PyFunction, arity: number): Entry | undefined {
  switch (arity) {
    case 0:
      return () => {
        const self = new Instance();
        return initialised(self, init.call1(self));
      };
    case 1:
      return (a) => {
        const self = new Instance();
        return initialised(self, init.call2(self, a));
      };
    case 2:
      return (a, b) => {
        const self = new Instance();
        return initialised(self, init.call3(self, a, b));
      };
    case 3:
      return (a, b, c) => {
        const self = new Instance();
        return initialised(self, init.call4(self, a, b, c));
      };
    case 4:
      return (a, b, c, d) => {
        const self = new Instance();
        return initialised(self, init.call5(self, a, b, c, d));
      };
    case 5:
      return (a, b, c, d, e) => {
        const self = new Instance();
        return initialised(self, init.call6(self, a, b, c, d, e));
      };
    default:
      return undefined;
  }
}

/** Gives a class that only has an `__init__` a direct entry. Any change to its slots clears it. */
export function linkConstructor(type: PyType, arity: number): void {
  if (arity > 5 || type.slots.__new__ !== objectType.slots.__new__ || type.isAbstract) return;
  if (type.slots.__del__ !== undefined || type.layout !== objectType.layout) return;
  const init = type.lookup('__init__');
  const isBare = arity === 0 && type.slots.__init__ === objectType.slots.__init__;
  if (!(init instanceof PyFunction || isBare)) return;
  const Instance = type.Instance as new () => PyObject;
  const metatype = type.pyType;
  const entry = isBare ? (): PyValue => new Instance() : plainEntry(Instance, init as PyFunction, arity)!;
  if (!metatype.isHeap) return type.setEntry(arity, entry);
  // A Python metaclass can gain a `__call__`, or be replaced, without this class hearing of it.
  type.setEntry(arity, (...args) =>
    type.pyType.slots.__call__ === typeType.slots.__call__ ? entry(...args) : type.call(args),
  );
}

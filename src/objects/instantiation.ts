// Calling a class: the general path, and the fixed-arity entries that cache it for Python classes.
import { staticCallableOf } from './attribute-cache.ts';
import { objectType, typeName, typeOf, typeType } from './core-types.ts';
import { typeError } from './errors.ts';
import { PyFunction } from './function.ts';
import { MAX_FIXED_ARITY, None, type Entry, type Keywords, type PyObject, type PyValue } from './object.ts';
import { heapClasses, type PyType } from './type.ts';

/** `type.__call__`. */
export function construct(type: PyType, args: readonly PyValue[], keywords: Keywords): PyValue {
  if (type === typeType && args.length === 1 && keywords === undefined) return typeOf(args[0]!);
  const instance = type.slots.__new__!(type, args, keywords);
  const made = typeOf(instance);
  if (made === type || made.isSubtypeOf(type)) made.slots.__init__!(instance, args, keywords);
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

/** An entry that calls `method` with the class first. */
function classFirstEntry(type: PyType, method: PyFunction, arity: number): Entry {
  switch (arity) {
    case 0:
      return () => method.call1(type);
    case 1:
      return (a) => method.call2(type, a);
    case 2:
      return (a, b) => method.call3(type, a, b);
    case 3:
      return (a, b, c) => method.call4(type, a, b, c);
    case 4:
      return (a, b, c, d) => method.call5(type, a, b, c, d);
    default:
      return (a, b, c, d, e) => method.call6(type, a, b, c, d, e);
  }
}

/** Whether `__init__` may have work to do on what a Python `__new__` has returned. */
function needsInit(type: PyType, instance: PyValue): boolean {
  const made = typeOf(instance);
  const { __init__, __new__ } = made.slots;
  return (__init__ !== objectType.slots.__init__ || __new__ === objectType.slots.__new__) && made.isSubtypeOf(type);
}

function initialise(instance: PyValue, args: readonly PyValue[]): PyValue {
  typeOf(instance).slots.__init__!(instance, args, undefined);
  return instance;
}

function newEntry(type: PyType, create: PyFunction, arity: number): Entry | undefined {
  switch (arity) {
    case 0:
      return () => {
        const self = create.call1(type);
        return needsInit(type, self) ? initialise(self, []) : self;
      };
    case 1:
      return (a) => {
        const self = create.call2(type, a);
        return needsInit(type, self) ? initialise(self, [a]) : self;
      };
    case 2:
      return (a, b) => {
        const self = create.call3(type, a, b);
        return needsInit(type, self) ? initialise(self, [a, b]) : self;
      };
    case 3:
      return (a, b, c) => {
        const self = create.call4(type, a, b, c);
        return needsInit(type, self) ? initialise(self, [a, b, c]) : self;
      };
    default:
      return undefined;
  }
}

function constructorEntry(type: PyType, arity: number): Entry | undefined {
  const metatype = type.pyType;
  if (metatype.slots.__call__ !== construct) {
    const method = metatype.lookup('__call__');
    return method instanceof PyFunction && arity < MAX_FIXED_ARITY ? classFirstEntry(type, method, arity) : undefined;
  }
  if (type.slots.__new__ !== objectType.slots.__new__) {
    const create = staticCallableOf(type.lookup('__new__'));
    return create instanceof PyFunction ? newEntry(type, create, arity) : undefined;
  }
  if (type.isAbstract || type.slots.__del__ !== undefined || type.layout !== objectType.layout) return undefined;
  const Instance = type.Instance as new () => PyObject;
  if (arity === 0 && type.slots.__init__ === objectType.slots.__init__) return () => new Instance();
  const init = type.lookup('__init__');
  if (!(init instanceof PyFunction)) return undefined;
  type.plainInit = init;
  type.plainLayout = Instance;
  return plainEntry(Instance, init, arity);
}

/** Gives a Python class a direct entry for fewer than six arguments, if it can have one. Any change to its slots clears it. */
export function linkConstructor(type: PyType, arity: number): void {
  type.linkedArities |= 1 << arity;
  type.setEntry(arity, constructorEntry(type, arity));
}

/** For a change to how a metaclass calls its classes, of which it keeps no list. */
export function forgetConstructors(): void {
  for (const type of heapClasses()) if (type.linkedArities !== 0) type.clearEntries();
}

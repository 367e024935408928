// `object`: what every value can do unless its class says otherwise.
import {
  asText,
  changeClass,
  dropEntriesEverywhere,
  extendType,
  finalization,
  getAttribute,
  instantiate,
  isSameDescriptorKind,
  isTrue,
  makeStr,
  NativeFunction,
  None,
  NotImplemented,
  objectGetAttribute,
  objectSetAttribute,
  objectType,
  PyClassMethodDescriptor,
  PyModule,
  PyObject,
  PyType,
  state,
  str,
  strObject,
  textOf,
  toArray,
  typeError,
  typeName,
  typeOf,
  type Keywords,
  type PyValue,
} from '../../objects/index.ts';
import { trackFinalizer } from '../execution/finalizers.ts';
import { namesInObject } from './directory.ts';
import { addressOf, identityHash } from './identity.ts';
import { basicSizeOf, checkSameLayout } from './layouts.ts';
import { defaultState, reduceByDefault, reduceWithProtocol } from './pickling.ts';

function refuseAbstract(type: PyType): never {
  const names = toArray(getAttribute(type, '__abstractmethods__'))
    .map((name) => textOf(str(name)))
    .toSorted();
  throw typeError(
    `Can't instantiate abstract class ${type.displayName} without an implementation for abstract method${names.length > 1 ? 's' : ''} '${names.join("', '")}'`,
  );
}

// Extra arguments are allowed only when the other of `__new__` and `__init__` is there to use them.
function newObject(type: PyType, args: readonly PyValue[]): PyValue {
  const { slots } = type;
  if (args.length > 0) {
    if (slots.__new__ !== newObject)
      throw typeError('object.__new__() takes exactly one argument (the type to instantiate)');
    if (slots.__init__ === initObject) throw typeError(`${type.displayName}() takes no arguments`);
  }
  if (type.isAbstract) refuseAbstract(type);
  return slots.__del__ === undefined ? new (type.Instance as new () => PyObject)() : instantiate(type, PyObject);
}

function initObject(self: PyValue, args: readonly PyValue[]): void {
  if (args.length === 0) return;
  const type = typeOf(self);
  const owner = type.slots.__init__ !== initObject ? objectType : type.slots.__new__ === newObject ? type : undefined;
  if (owner !== undefined)
    throw typeError(`${owner.displayName}.__init__() takes exactly one argument (the instance to initialize)`);
}

function assignClass(self: PyValue, value: PyValue | undefined): void {
  if (value === undefined) throw typeError("can't delete __class__ attribute");
  if (!(value instanceof PyType)) throw typeError(`__class__ must be set to a class, not '${typeName(value)}' object`);
  const old = typeOf(self);
  if (!(old.isHeap && value.isHeap) && !(old.layout === PyModule && value.layout === PyModule))
    throw typeError('__class__ assignment only supported for mutable types or ModuleType subclasses');
  checkSameLayout(old, value, '__class__');
  changeClass(self as PyObject, value);
  if (
    self instanceof PyType ||
    typeOf(self).slots.__set__ !== old.slots.__set__ ||
    typeOf(self).slots.__delete__ !== old.slots.__delete__
  )
    state.classVersion++;
  if (!isSameDescriptorKind(old.slots, value.slots)) dropEntriesEverywhere((found) => found === self);
  if (value.slots.__del__ !== undefined && old.slots.__del__ === undefined) trackFinalizer(self as PyObject);
}

/** A class's name as a repr gives it: qualified, with its module unless that is `builtins`. */
export function nameForRepr(type: PyType): string {
  const module = type.isHeap ? asText(type.members.get('__module__')) : type.module;
  return module === undefined || module === 'builtins' ? type.displayName : `${module}.${type.qualifiedName}`;
}

finalization.track = trackFinalizer;

const decline = (): PyValue => NotImplemented;

extendType<PyValue>(objectType)
  .doc('The base class of all classes.')
  .subclassable()
  .slot('__new__', newObject)
  .slot('__repr__', (self) => makeStr(`<${nameForRepr(typeOf(self))} object at ${addressOf(self)}>`))
  .slot('__hash__', identityHash)
  .slot('__str__', (self) => typeOf(self).slots.__repr__!(self))
  .slot('__getattribute__', objectGetAttribute)
  .slot('__setattr__', objectSetAttribute)
  .slot('__delattr__', (self, name) => objectSetAttribute(self, name, undefined))
  .slot('__lt__', decline)
  .slot('__le__', decline)
  .slot('__eq__', (self, other) => self === other || NotImplemented)
  .slot('__ne__', (self, other) => {
    const isEqual = typeOf(self).slots.__eq__!(self, other);
    return isEqual === NotImplemented ? isEqual : !isTrue(isEqual);
  })
  .slot('__gt__', decline)
  .slot('__ge__', decline)
  .slot('__init__', initObject)
  .directCall(0, () => instantiate(objectType, PyObject))
  .method('__reduce_ex__(protocol: int, /)', 'Give what pickle needs to rebuild this.', reduceWithProtocol)
  .method('__reduce__()', 'Give what pickle needs to rebuild this.', (self) => reduceByDefault(self, 0))
  .method('__getstate__()', 'Give the attributes that pickle should keep.', (self) => defaultState(self, false))
  .classMethod('__subclasshook__(object, /)', 'Leave issubclass() to its usual rules.', decline)
  .lazily('__init_subclass__', () => {
    // CPython's errors name the class that is being made.
    class InitSubclass extends NativeFunction {
      override invoke(type: PyValue | undefined, args: readonly PyValue[], keywords: Keywords): PyValue {
        if (args.length === 0) return None;
        const what = keywords === undefined ? `arguments (${args.length} given)` : 'keyword arguments';
        throw typeError(`${(type as PyType).qualifiedName}.__init_subclass__() takes no ${what}`);
      }
    }
    const native = new InitSubclass(
      '__init_subclass__()',
      'Called for each new subclass; does nothing.',
      () => None,
      'object',
      true,
    );
    return new PyClassMethodDescriptor(native, objectType);
  })
  .method(
    '__format__(format_spec: str, /)',
    'Give str(self), for an empty specification only.',
    (self, specification) => {
      if (specification !== '') throw typeError(`unsupported format string passed to ${typeName(self)}.__format__`);
      return strObject(self);
    },
  )
  .method('__sizeof__()', 'Give the nominal size of the object in bytes.', (self) => basicSizeOf(typeOf(self)))
  .method('__dir__()', 'List the names of the attributes.', namesInObject)
  .getter('__class__', typeOf, assignClass, 'The class of the object.');
objectType.textSignature = '()';

// `type`: what Python sees of a class. Making one is in class-creation.ts.
import {
  asStr,
  attributeError,
  bind,
  construct,
  emptyTuple,
  extendType,
  interpreterLocal,
  isInstanceByDefault,
  isSubclassByDefault,
  isTrue,
  makeStr,
  NativeFunction,
  None,
  PyClassMethodDescriptor,
  PyDict,
  PyList,
  PyMappingProxy,
  PyType,
  textOf,
  typeError,
  typeGetAttribute,
  typeName,
  typeOf,
  typeSetAttribute,
  typeType,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import { getClassAnnotate, getClassAnnotations, setClassAnnotate, setClassAnnotations } from './annotations.ts';
import { checkClassName, newClass } from './class-creation.ts';
import { namesInClass } from './directory.ts';
import { flagsOf } from './flags.ts';
import { assignBases, tupleOfTypes } from './hierarchy.ts';
import { basicSizeOf, itemSizeOf, nativeBaseOf } from './layouts.ts';
import { linearize } from './linearization.ts';
import { nameForRepr } from './object.ts';
import { joinTypes } from './typing/union.ts';

type Setter = (type: PyType, value: PyValue | undefined) => void;

/** A setter for an attribute that only Python classes may change, and none may lose. */
function assigning(name: string, assign: (type: PyType, value: PyValue) => void): Setter {
  return (type, value) => {
    if (type.isHeap && value !== undefined) return assign(type, value);
    throw typeError(
      `cannot ${type.isHeap ? 'delete' : 'set'} '${name}' attribute of immutable type '${type.displayName}'`,
    );
  };
}

function naming(name: string, assign: (type: PyType, text: PyStr) => void): Setter {
  return assigning(name, (type, value) => {
    const text = asStr(value);
    if (text === undefined)
      throw typeError(`can only assign string to ${type.displayName}.${name}, not '${typeName(value)}'`);
    assign(type, text);
  });
}

const copiedMembers = interpreterLocal(() => new Map<PyType, PyDict>());

/** All interpreters share a built-in type's namespace, and a proxy can be made to give up its mapping, so each sees a copy. */
function visibleMembers(type: PyType): PyDict {
  const { members } = type;
  if (type.isHeap) return members;
  let copy = copiedMembers().get(type);
  if (copy?.size !== members.size) copiedMembers().set(type, (copy = members.copy()));
  return copy;
}

function ownAttribute(type: PyType, name: string): PyValue {
  const value = type === typeType ? undefined : type.members.get(name);
  if (value === undefined) throw attributeError(name);
  return value;
}

function setAbstractMethods(type: PyType, value: PyValue | undefined): void {
  if (!type.isHeap)
    throw typeError(`cannot set '__abstractmethods__' attribute of immutable type '${type.displayName}'`);
  const isAbstract = value !== undefined && isTrue(value);
  if (value !== undefined) type.members.set('__abstractmethods__', value);
  else if (type.members.delete('__abstractmethods__') === undefined) throw attributeError('__abstractmethods__');
  type.isAbstract = isAbstract;
  type.clearEntries();
}

function docOf(type: PyType): PyValue {
  if (!type.isHeap && type.documentation !== undefined) return type.documentation;
  return bind(type.members.get('__doc__') ?? None, undefined, type);
}

function textSignatureOf(type: PyType): PyValue {
  if (type.isHeap) {
    const doc = type.documentation ?? '';
    const end = doc.indexOf(')\n--\n\n');
    return doc.startsWith(`${type.name}(`) && end >= 0 ? makeStr(doc.slice(type.name.length, end + 1)) : None;
  }
  // The signature is worked out with the members.
  void type.members;
  return type.textSignature ?? None;
}

/** Where CPython would keep a field: in front of a Python class's instance, or within a built-in one. */
function offsetOf(type: PyType, field: 'hasDict' | 'isWeaklyReferenceable', inFront: number): number {
  return !type[field] ? 0 : nativeBaseOf(type)[field] ? basicSizeOf(nativeBaseOf(type)) - 8 : inFront;
}

extendType<PyType>(typeType)
  .doc('type(object) gives the class of an object; type(name, bases, dict, **kwds) makes a class.')
  .subclassable()
  .slot('__new__', newClass)
  .slot('__repr__', (type) => makeStr(`<class '${nameForRepr(type)}'>`))
  .slot('__call__', construct)
  .slot('__getattribute__', typeGetAttribute)
  .slot('__setattr__', typeSetAttribute)
  .slot('__delattr__', (type, name) => typeSetAttribute(type, name, undefined))
  .slot('__init__', (_, args, keywords) => {
    const count = args.length - (keywords?.length ?? 0);
    if (count === 1 && keywords !== undefined) throw typeError('type.__init__() takes no keyword arguments');
    if (count !== 1 && count !== 3) throw typeError('type.__init__() takes 1 or 3 arguments');
  })
  .slot('__or__', joinTypes)
  .slot('__ror__', (type, other) => joinTypes(other, type))
  .directCall(1, typeOf)
  .method('mro()', 'Work out the method resolution order.', (type) => new PyList(linearize(type)))
  .method('__subclasses__()', 'List the direct subclasses.', (type) => new PyList(type.subclasses.slice()))
  .lazily('__prepare__', () => {
    // It has a signature to show, but takes any arguments.
    class Prepare extends NativeFunction {
      override invoke = (): PyValue => new PyDict();
    }
    const doc = 'Make the namespace for a class statement.';
    return new PyClassMethodDescriptor(
      new Prepare('__prepare__(name, bases, /, **kwds)', doc, () => new PyDict(), 'type', true),
      typeType,
    );
  })
  .method('__instancecheck__(instance, /)', 'Tell whether an object is an instance.', (type, value) =>
    isInstanceByDefault(value, type),
  )
  .method('__subclasscheck__(subclass, /)', 'Tell whether a class is a subclass.', (type, derived) =>
    isSubclassByDefault(derived, type),
  )
  .method('__dir__()', 'List the names of the attributes.', namesInClass)
  .method('__sizeof__()', 'Give the nominal size of the class in bytes.', (type) => basicSizeOf(type.pyType))
  .member('__basicsize__', basicSizeOf)
  .member('__itemsize__', itemSizeOf)
  .member('__flags__', flagsOf)
  .member('__weakrefoffset__', (type) => offsetOf(type, 'isWeaklyReferenceable', -32))
  .member('__base__', (type) => type.base ?? None)
  .member('__dictoffset__', (type) => offsetOf(type, 'hasDict', -1))
  .getter(
    '__name__',
    (type) => makeStr(type.name),
    naming('__name__', (type, name) => (type.name = checkClassName(name))),
  )
  .getter(
    '__qualname__',
    (type) => makeStr(type.qualifiedName),
    naming('__qualname__', (type, name) => (type.qualifiedName = textOf(name))),
  )
  .getter('__bases__', (type) => tupleOfTypes(type.bases), assigning('__bases__', assignBases))
  .getter('__mro__', (type) => {
    if (type.mroTuple?.items !== type.mro) type.mroTuple = tupleOfTypes(type.mro);
    return type.mro.length === 0 ? None : type.mroTuple;
  })
  .getter(
    '__module__',
    (type) => (type.isHeap ? ownAttribute(type, '__module__') : type.module),
    assigning('__module__', ({ members }, value) => {
      members.delete('__firstlineno__');
      members.set('__module__', value);
    }),
  )
  .getter('__abstractmethods__', (type) => ownAttribute(type, '__abstractmethods__'), setAbstractMethods)
  .getter('__dict__', (type) => new PyMappingProxy(visibleMembers(type)))
  .getter(
    '__doc__',
    docOf,
    assigning('__doc__', (type, value) => type.members.set('__doc__', value)),
  )
  .getter('__text_signature__', textSignatureOf)
  .getter('__annotations__', getClassAnnotations, setClassAnnotations)
  .getter('__annotate__', getClassAnnotate, setClassAnnotate)
  .getter(
    '__type_params__',
    (type) => (type.isHeap ? type.members.get('__type_params__') : undefined) ?? emptyTuple,
    assigning('__type_params__', (type, value) => type.members.set('__type_params__', value)),
  );

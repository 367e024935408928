// Readers: what to call with an instance to read one class attribute through it. Each does what `bind` would,
// with the checks that hold for every instance of the class made once.
import { bind } from './attributes.ts';
import { functionType, propertyType } from './core-types.ts';
import { NativeAttribute, PyBuiltinFunction, PyMethod, PyMethodDescriptor, type PyProperty } from './descriptors.ts';
import { PyFunction } from './function.ts';
import { PyObject, type PyValue } from './object.ts';
import type { PyType } from './type.ts';

/** All readers but a property's getter are of this class, and hold their entry as a field, as functions do. */
class Reader extends PyObject {
  constructor(read: (instance: PyValue) => PyValue) {
    super();
    this.call1 = read;
  }
}

/** A native descriptor that can be read more quickly than through its `__get__`. */
export interface QuickDescriptor extends PyObject {
  quickGetter(owner: PyType): ((instance: PyValue) => PyValue) | undefined;
}

function getterOf(attribute: PyObject, owner: PyType): (instance: PyValue) => PyValue {
  if (attribute.pyType === functionType) return (instance) => new PyMethod(attribute, instance);
  if (attribute instanceof PyMethodDescriptor && owner.isSubtypeOf(attribute.owner))
    return (instance) => new PyBuiltinFunction(attribute.native, instance);
  if (attribute instanceof NativeAttribute && owner.isSubtypeOf(attribute.owner)) {
    const { get } = attribute;
    // A getter that finds nothing is asked again, for the error.
    return (instance) => get(instance) ?? bind(attribute, instance, owner);
  }
  return (
    (attribute as Partial<QuickDescriptor>).quickGetter?.(owner) ?? ((instance) => bind(attribute, instance, owner))
  );
}

export function readerOf(attribute: PyObject, owner: PyType): PyObject {
  const getter = attribute.pyType === propertyType ? (attribute as PyProperty).getter : undefined;
  return getter instanceof PyFunction ? getter : new Reader(getterOf(attribute, owner));
}

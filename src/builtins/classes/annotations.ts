// `__annotations__` and `__annotate__` on classes and modules. Annotations are evaluated at the first read.
import {
  attributeError,
  bind,
  call,
  failLookup,
  getAttribute,
  isCallable,
  None,
  PyDict,
  PyType,
  typeError,
  typeName,
  type PyValue,
} from '../../objects/index.ts';

/** `annotationlib.Format.VALUE`. */
const VALUE_FORMAT = 1;

export function evaluateAnnotations(annotate: PyValue | undefined): PyValue {
  if (annotate === undefined || !isCallable(annotate)) return new PyDict();
  const annotations = call(annotate, VALUE_FORMAT);
  if (annotations instanceof PyDict) return annotations;
  throw typeError(`__annotate__ returned non-dict of type '${typeName(annotations)}'`);
}

export function checkAnnotate(value: PyValue | undefined): PyValue {
  if (value === undefined) throw typeError('cannot delete __annotate__ attribute');
  if (value !== None && !isCallable(value)) throw typeError('__annotate__ must be callable or None');
  return value;
}

function readable(type: PyType, name: string): PyDict {
  return type.isHeap ? type.members : failLookup(type, name);
}

function writable(type: PyType, name: string): PyDict {
  if (!type.isHeap) throw typeError(`cannot set '${name}' attribute of immutable type '${type.displayName}'`);
  return type.members;
}

// A class keeps both under other names, so that its instances and subclasses do not see them.

export function getClassAnnotate(type: PyType): PyValue {
  const members = readable(type, '__annotate__');
  const annotate = members.get('__annotate__') ?? members.get('__annotate_func__');
  if (annotate !== undefined) return bind(annotate, undefined, type);
  members.set('__annotate_func__', None);
  return None;
}

export function setClassAnnotate(type: PyType, value: PyValue | undefined): void {
  const members = writable(type, '__annotate__');
  members.set('__annotate_func__', checkAnnotate(value));
  if (value !== None) members.delete('__annotations_cache__');
}

export function getClassAnnotations(type: PyType): PyValue {
  const members = readable(type, '__annotations__');
  const known = members.get('__annotations__') ?? members.get('__annotations_cache__');
  if (known !== undefined) return bind(known, undefined, type);
  const annotations = evaluateAnnotations(getAttribute(type, '__annotate__'));
  members.set('__annotations_cache__', annotations);
  return annotations;
}

export function setClassAnnotations(type: PyType, value: PyValue | undefined): void {
  const members = writable(type, '__annotations__');
  const key = members.has('__annotations__') ? '__annotations__' : '__annotations_cache__';
  if (value !== undefined) members.set(key, value);
  else if (members.delete(key) === undefined) throw attributeError('__annotations__');
  for (const stale of ['__annotations_cache__', '__annotate_func__', '__annotate__'])
    if (stale !== key) members.delete(stale);
}

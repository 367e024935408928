// The default answers to `dir`, which trust `__dict__`, `__class__` and `__bases__` so that proxies work.
import {
  callMethod,
  findAttribute,
  forEachItem,
  getItem,
  length,
  None,
  PyDict,
  PyList,
  PyType,
  type PyValue,
} from '../../objects/index.ts';

function addClassNames(names: PyDict, type: PyValue): void {
  const namespace = findAttribute(type, '__dict__');
  if (namespace !== undefined) forEachItem(callMethod(namespace, 'keys'), (name) => names.set(name, None));
  const bases = findAttribute(type, '__bases__');
  if (bases === undefined) return;
  for (let i = 0, count = length(bases); i < count; i++) addClassNames(names, getItem(bases, i));
}

/** `type.__dir__`. */
export function namesInClass(type: PyType): PyList {
  const names = new PyDict();
  addClassNames(names, type);
  return new PyList(names.keyArray());
}

/** `object.__dir__`. */
export function namesInObject(self: PyValue): PyList {
  const own = findAttribute(self, '__dict__');
  const names = own instanceof PyDict ? own.copy() : new PyDict();
  const type = findAttribute(self, '__class__');
  if (type !== undefined) addClassNames(names, type);
  return new PyList(names.keyArray());
}

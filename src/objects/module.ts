// Module objects.
import { PyDict } from './dict.ts';
import { None, PyObject } from './object.ts';
import { makeStr } from './values.ts';

export class PyModule extends PyObject {
  constructor(override dict: PyDict = new PyDict()) {
    super();
  }
}

/** A module with the attributes that `ModuleType(name)` gives it. */
export function makeModule(name: string, dict: PyDict = new PyDict()): PyModule {
  dict.set('__name__', makeStr(name));
  for (const attribute of ['__doc__', '__package__', '__loader__', '__spec__']) dict.set(attribute, None);
  return new PyModule(dict);
}

// The type of modules.
import {
  attempt,
  attributeError,
  AttributeErrorType,
  call,
  callMethod,
  converters,
  extendType,
  getAttribute,
  importModule,
  instantiate,
  makeStr,
  moduleType,
  None,
  objectGetAttribute,
  PyDict,
  PyList,
  PyModule,
  typeError,
  type PyValue,
} from '../../objects/index.ts';
import { checkAnnotate, evaluateAnnotations } from './annotations.ts';
import { isBeingImported, missingAttribute } from './module-errors.ts';

function getFromModule(module: PyModule, name: string): PyValue {
  const type = module.pyType;
  const value =
    type.lookup(name) === undefined
      ? module.dict.get(name)
      : attempt(() => objectGetAttribute(module, name), AttributeErrorType);
  if (value !== undefined) return value;
  const fallback = module.dict.get('__getattr__');
  if (fallback !== undefined) return call(fallback, makeStr(name));
  throw missingAttribute(module, name);
}

/** The namespace as `__dict__` gives it, which a subclass may have overridden. */
function visibleDict(module: PyModule): PyDict {
  const dict = getAttribute(module, '__dict__');
  if (!(dict instanceof PyDict)) throw typeError('<module>.__dict__ is not a dictionary');
  return dict;
}

function getAnnotations(module: PyModule): PyValue {
  const dict = visibleDict(module);
  const known = dict.get('__annotations__');
  if (known !== undefined) return known;
  const isComplete = !isBeingImported(dict.get('__spec__'));
  const annotations = evaluateAnnotations(dict.get('__annotate__'));
  if (isComplete) dict.set('__annotations__', annotations);
  return annotations;
}

function setAnnotations(module: PyModule, value: PyValue | undefined): void {
  const dict = visibleDict(module);
  if (value !== undefined) dict.set('__annotations__', value);
  else if (dict.delete('__annotations__') === undefined) throw attributeError('__annotations__');
  dict.delete('__annotate__');
}

function getAnnotate(module: PyModule): PyValue {
  const dict = visibleDict(module);
  if (!dict.has('__annotate__')) dict.set('__annotate__', None);
  return dict.get('__annotate__')!;
}

function setAnnotate(module: PyModule, value: PyValue | undefined): void {
  const dict = visibleDict(module);
  dict.set('__annotate__', checkAnnotate(value));
  if (value !== None) dict.delete('__annotations__');
}

extendType<PyModule>(moduleType)
  .doc('A namespace that can be imported.')
  .subclassable()
  .allocate((type) => instantiate(type, PyModule))
  .init('module(name, doc=None)', ({ dict }, name, doc) => {
    converters.str(name, { label: "module() argument 'name'", allowsNone: false });
    dict.set('__name__', name);
    dict.set('__doc__', doc);
    for (const attribute of ['__package__', '__loader__', '__spec__']) dict.set(attribute, None);
  })
  .slot('__repr__', (module) => callMethod(importModule('_frozen_importlib'), '_module_repr', module))
  .slot('__getattribute__', getFromModule)
  .method('__dir__()', 'List the names in the module.', (module) => {
    const dict = visibleDict(module);
    const custom = dict.get('__dir__');
    return custom === undefined ? new PyList(dict.keyArray()) : call(custom);
  })
  .member('__dict__', (module) => module.dict)
  .getter('__annotations__', getAnnotations, setAnnotations)
  .getter('__annotate__', getAnnotate, setAnnotate);

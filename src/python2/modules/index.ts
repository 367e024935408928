// The native modules of Python 2. Most are Python 3's under their old names, changed as they are made.
import { nativeModules } from '../../modules/registry.ts';
import { ModuleBuilder, nativeModule, None, PyBuiltinFunction, type PyModule } from '../../objects/index.ts';
import { words } from '../types/amend.ts';
import { python2Exceptions } from '../types/exceptions.ts';
import { astModule } from './_ast.ts';
import { ADAPTATIONS } from './adaptations.ts';
import { dialectModule } from './_dialect.ts';

const SAME_NAME = words(
  '_bisect _codecs _collections _csv _explain _functools _hashlib _heapq _locale _random _sre _string _struct _weakref array binascii cmath ' +
    'errno gc itertools math posix time unicodedata zlib',
);
const SHARED_NAMES = new Map([
  ...SAME_NAME.map((name) => [name, name] as const),
  ['operator', '_operator'],
  ['signal', '_signal'],
  ['thread', '_thread'],
]);

const exceptionsModule = nativeModule('exceptions', 'The built-in exception classes.', (module) =>
  module.types(...python2Exceptions),
);
const OWN = new Map([astModule, exceptionsModule, dialectModule].map((module) => [module.name, module]));

export const NATIVE_NAMES = [...SHARED_NAMES.keys(), ...OWN.keys()];

/** Gives a new module its Python 2 name, and takes away the attributes that are for importlib. */
export function withoutSpecification(module: PyModule, name: string): PyModule {
  for (const attribute of ['__loader__', '__spec__']) module.dict.delete(attribute);
  for (const value of module.dict.values) if (value instanceof PyBuiltinFunction) value.module = name;
  module.dict.set('__name__', name);
  module.dict.set('__package__', None);
  return module;
}

export function createNativeModule(name: string): PyModule | undefined {
  const module = (OWN.get(name) ?? nativeModules[SHARED_NAMES.get(name) ?? '']?.().default)?.create();
  if (module === undefined) return undefined;
  ADAPTATIONS[name]?.(new ModuleBuilder(name, module));
  return withoutSpecification(module, name);
}

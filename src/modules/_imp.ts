// What importlib needs of the interpreter. There are no frozen modules and no C extensions.
import {
  errorOf,
  getAttribute,
  ImportErrorType,
  nativeModule,
  None,
  PyList,
  PyModule,
  repr,
  state,
  str,
  textOf,
  type PyValue,
} from '../objects/index.ts';
import { nativeModules } from './registry.ts';

const nameOf = (specification: PyValue): string => textOf(str(getAttribute(specification, 'name')));
const isNative = (name: string): boolean => Object.hasOwn(nativeModules, name);
const isPermanent = (name: string): boolean => name === 'sys' || name === 'builtins';

function createBuiltin(specification: PyValue): PyValue {
  const name = nameOf(specification);
  if (isNative(name)) return nativeModules[name]!().default.create();
  return isPermanent(name) ? new PyModule(state.interpreter[name as 'sys' | 'builtins']) : None;
}

function refuseExtension(specification: PyValue): never {
  throw errorOf(
    ImportErrorType,
    `cannot import ${repr(getAttribute(specification, 'name'))}: glasspy cannot load C extensions`,
  );
}

export default nativeModule('_imp', 'The primitives under importlib.', (module) => {
  let lockDepth = 0;
  module
    .values({ check_hash_based_pycs: 'default', pyc_magic_number_token: 0x0a0d0e2b })
    .function('acquire_lock()', 'Take the import lock.', () => (lockDepth++, None))
    .function('release_lock()', 'Give the import lock back.', () => (lockDepth--, None))
    .function('lock_held()', 'Return whether the import lock is held.', () => lockDepth > 0)
    .function('is_builtin(name: text, /)', 'Return whether a module is native.', (name) =>
      isPermanent(name) ? -1 : Number(isNative(name)),
    )
    .function('create_builtin(spec, /)', 'Make a native module.', createBuiltin)
    .function('exec_builtin(mod, /)', 'Do nothing: a native module is whole once it is made.', () => 0)
    .function('is_frozen(name: text, /)', 'Return False: no module is frozen.', () => false)
    .function('_override_frozen_modules_for_tests(override: int, /)', 'Do nothing: no module is frozen.', () => None)
    .function('find_frozen(name: text, /, *, withdata=False)', 'Return None: no module is frozen.', () => None)
    .function(
      'extension_suffixes()',
      'Return the endings of C extensions, which are found only to be refused.',
      () => new PyList(['.so']),
    )
    .function('create_dynamic(spec, file=None, /)', 'Refuse a C extension.', refuseExtension)
    .function('exec_dynamic(mod, /)', 'Refuse a C extension.', (made) =>
      refuseExtension(getAttribute(made, '__spec__')),
    );
});

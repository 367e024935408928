// The module `_weakref`. builtins/execution/finalizers.ts decides when a target has died.
import { referents, WeakReference } from '../../builtins/execution/weak-references.ts';
import { nativeModule, None, PyList, typeError, type PyValue } from '../../objects/index.ts';
import { callableProxyType, makeProxy, proxyType } from './proxy.ts';
import { referenceType } from './reference.ts';

/** The shared references come first, then the others from the newest. */
function referencesTo(target: PyValue): PyValue[] {
  const referent = typeof target === 'object' ? referents().get(target) : undefined;
  if (referent === undefined) return [];
  const shared = [referenceType, proxyType, callableProxyType].flatMap((type) => referent.shared.get(type) ?? []);
  return [...new Set([...shared, ...referent.references.toReversed()])];
}

export default nativeModule('_weakref', 'Weak references and proxies.', (module) => {
  module
    .types(referenceType, proxyType, callableProxyType)
    .value('ref', referenceType)
    .function('proxy(object, callback=None, /)', 'Make a proxy that does not keep the object alive.', makeProxy)
    .function(
      'getweakrefs(object, /)',
      'List the weak references to an object.',
      (target) => new PyList(referencesTo(target)),
    )
    .function(
      'getweakrefcount(object, /)',
      'Count the weak references to an object.',
      (target) => referencesTo(target).length,
    )
    .function(
      '_remove_dead_weakref(dct: dict, key, /)',
      'Delete a key if its value is a dead reference.',
      (dict, key) => {
        const index = dict.find(key);
        if (index < 0) return None;
        const reference = dict.values[index];
        if (!(reference instanceof WeakReference)) throw typeError('not a weakref');
        if (reference.referent.target === undefined) dict.deleteAt(index);
        return None;
      },
    );
});

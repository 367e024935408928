// The parts of `sys` that speak of CPython's own workings, answered truly for glasspy.
import { makeNamespace } from '../../builtins/classes/namespace.ts';
import {
  builtinFunction,
  dictOf,
  frameAt,
  None,
  PyDict,
  state,
  typeError,
  typeOf,
  strType,
  type ModuleBuilder,
  type PyValue,
} from '../../objects/index.ts';

const MAIN_THREAD = 1;

function byThread(value: PyValue): PyDict {
  const threads = new PyDict();
  threads.set(MAIN_THREAD, value);
  return threads;
}

function absentJit(): PyValue {
  const doc = "Return False: CPython's experimental JIT is not part of glasspy.";
  const names = ['is_available', 'is_enabled', 'is_active'] as const;
  return makeNamespace(
    dictOf(Object.fromEntries(names.map((name) => [name, builtinFunction(`${name}()`, doc, () => false)]))),
  );
}

export function addRuntime(module: ModuleBuilder): void {
  module
    .value('_jit', absentJit())
    .function('_current_frames()', 'Return the running frame of each thread.', () => byThread(frameAt() ?? None))
    .function('_current_exceptions()', 'Return the exception that each thread is handling.', () =>
      byThread(state.handled ?? None),
    )
    .function('_get_cpu_count_config()', 'Return -1: the count of processors is not overridden.', () => -1)
    .function('_is_gil_enabled()', 'Return True: only one thread runs Python.', () => true)
    .function(
      '_is_interned(string, /)',
      'Return whether this is an exact str, which is always shared.',
      (string) => typeOf(string) === strType,
    )
    .function('is_remote_debug_enabled()', 'Return False: no other process can attach.', () => false)
    .function('_clear_internal_caches()', 'Do nothing: no cache can be seen from Python.', () => None)
    .function('_clear_type_cache()', 'Do nothing: no cache can be seen from Python.', () => None)
    .function(
      '_clear_type_descriptors(type: type, /)',
      "Remove a class's __dict__ and __weakref__ descriptors.",
      (type) => {
        if (!type.isHeap) throw typeError('argument is immutable');
        for (const name of ['__dict__', '__weakref__']) type.members.delete(name);
        return None;
      },
    );
}

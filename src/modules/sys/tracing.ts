// The functions of `sys` for debuggers and profilers.
import { callValue, None, type ModuleBuilder } from '../../objects/index.ts';
import { hooks, setHook, withHookState } from '../../runtime/tracing.ts';

export function addTracing(module: ModuleBuilder): void {
  for (const kind of ['trace', 'profile'] as const) {
    module
      .function(`get${kind}()`, `Return the ${kind} function.`, () => hooks()[kind])
      .function(`set${kind}(function, /)`, `Set the ${kind} function.`, (hook) => (setHook(kind, hook), None))
      .function(
        `_set${kind}allthreads(function, /)`,
        `Set the ${kind} function of the one thread.`,
        (hook) => (setHook(kind, hook), None),
      );
  }
  module.function(
    'call_tracing(func, args: tuple, /)',
    'Call a function from a hook, with tracing on.',
    (callee, args) => withHookState(false, () => callValue(callee, args.items)),
  );
}

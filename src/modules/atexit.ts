// Functions to run when the program ends.
import {
  attempt,
  BaseExceptionType,
  callWithDict,
  equals,
  interpreterLocal,
  isCallable,
  nativeModule,
  None,
  reportUnraisable,
  repr,
  typeError,
  type PyDict,
  type PyValue,
} from '../objects/index.ts';

const registry = interpreterLocal(() => ({
  calls: [] as { callee: PyValue; args: readonly PyValue[]; named: PyDict | undefined }[],
}));

export function runExitFunctions(): PyValue {
  for (const { callee, args, named } of registry().calls.splice(0).toReversed()) {
    attempt(
      () => callWithDict(callee, args, named),
      BaseExceptionType,
      (error) => reportUnraisable(error, `Exception ignored in atexit callback ${repr(callee)}`),
    );
  }
  return None;
}

export default nativeModule('atexit', 'Functions to run when the program ends.', (module) => {
  module
    .function(
      'register(func, /, *args, **kwargs)',
      'Call a function at exit, and return it.',
      (callee, args, named) => {
        if (!isCallable(callee)) throw typeError('the first argument must be callable');
        registry().calls.push({ callee, args, named });
        return callee;
      },
    )
    .function('unregister(func, /)', 'Forget every registration of a function.', (unwanted) => {
      registry().calls = registry().calls.filter(({ callee }) => !equals(callee, unwanted));
      return None;
    })
    .function('_run_exitfuncs()', 'Call the registered functions, last first.', runExitFunctions)
    .function('_clear()', 'Forget all registered functions.', () => ((registry().calls = []), None))
    .function('_ncallbacks()', 'Count the registered functions.', () => registry().calls.length);
});

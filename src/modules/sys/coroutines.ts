// The settings of `sys` that an event loop uses.
import { makeStructSequence, structSequenceType } from '../../builtins/classes/struct-sequence.ts';
import { coroutineSettings } from '../../builtins/execution/coroutine-settings.ts';
import {
  isCallable,
  None,
  typeError,
  typeName,
  valueError,
  type ModuleBuilder,
  type PyValue,
} from '../../objects/index.ts';

const hooksType = structSequenceType('asyncgen_hooks', ['firstiter', 'finalizer'], 2);

function checkHook(name: string, hook: PyValue | undefined): void {
  if (hook !== undefined && hook !== None && !isCallable(hook))
    throw typeError(`callable ${name} expected, got ${typeName(hook)}`);
}

export function addCoroutineSettings(module: ModuleBuilder): void {
  const settings = coroutineSettings();
  module
    .function('get_asyncgen_hooks()', 'Give the hooks for asynchronous generators.', () =>
      makeStructSequence(hooksType, [settings.firstiter, settings.finalizer]),
    )
    .function(
      'set_asyncgen_hooks(firstiter=<absent>, finalizer=<absent>)',
      'Set what hears of the start and the end of asynchronous generators.',
      (firstiter, finalizer) => {
        checkHook('finalizer', finalizer);
        checkHook('firstiter', firstiter);
        settings.firstiter = firstiter ?? settings.firstiter;
        settings.finalizer = finalizer ?? settings.finalizer;
        return None;
      },
    )
    .function(
      'get_coroutine_origin_tracking_depth()',
      'Give the number of frames that cr_origin records.',
      () => settings.originDepth,
    )
    .function(
      'set_coroutine_origin_tracking_depth(depth: int)',
      'Set the number of frames that cr_origin records.',
      (depth) => {
        if (depth < 0) throw valueError('depth must be >= 0');
        settings.originDepth = depth;
        return None;
      },
    );
}

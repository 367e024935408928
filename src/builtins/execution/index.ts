// Exceptions, functions, code, frames and generators, and the built-in functions that go with them.
import {
  callWithDict,
  exceptionTypes,
  OSErrorType,
  peekFrame,
  runtimeError,
  state,
  systemError,
  type ModuleBuilder,
  type PyFrame,
} from '../../objects/index.ts';
import { asyncIteratorOf, asyncNextOf } from './async-generators.ts';
import './exceptions.ts';
import { frameLocals } from './frame-locals.ts';
import './frames.ts';

export { frameLocals };

function currentFrame(): PyFrame {
  const frame = peekFrame();
  if (frame === undefined) throw systemError('no Python frame is running');
  return frame;
}

export function addExecution(module: ModuleBuilder): void {
  for (const [name, type] of exceptionTypes) module.value(name, type);
  module
    .values({ EnvironmentError: OSErrorType, IOError: OSErrorType })
    .function('globals()', 'Return the dict of the global variables.', () => currentFrame().function.globals)
    .function('locals()', 'Return a mapping of the local variables.', () => frameLocals(currentFrame()))
    .function('aiter(async_iterable, /)', 'Return the asynchronous iterator of an object.', asyncIteratorOf)
    .function(
      'anext(aiterator, default=<absent>, /)',
      'Return an awaitable for the next item, or for the default at the end.',
      asyncNextOf,
    )
    .function('breakpoint(*args, **kws)', 'Call sys.breakpointhook, which starts the debugger.', (args, keywords) => {
      const hook = state.interpreter.sys.get('breakpointhook');
      if (hook === undefined) throw runtimeError('lost sys.breakpointhook');
      return callWithDict(hook, args, keywords);
    });
}

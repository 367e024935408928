// The module `sys`.
import { makeFrozenSet } from '../../builtins/containers/set.ts';
import { digitLimit } from '../../builtins/numbers/int-convert.ts';
import {
  asText,
  call,
  callMethod,
  forEachReachable,
  forEachReferent,
  frameAt,
  interpreterLocal,
  lookupSpecial,
  makeTuple,
  nativeModule,
  None,
  peekFrame,
  PyBytes,
  PyDict,
  PyList,
  PyTuple,
  raised,
  recursionError,
  state,
  strType,
  SystemExitType,
  trimFramePool,
  typeError,
  typeName,
  typeOf,
  valueError,
  attributeError,
  type ModuleBuilder,
  type PyValue,
} from '../../objects/index.ts';
import { createStandardStreams } from '../_io/index.ts';
import { absentModules } from '../absent.ts';
import { nativeModules } from '../registry.ts';
import { addCoroutineSettings } from './coroutines.ts';
import { addHooks } from './hooks.ts';
import { addInformation } from './information.ts';
import { addRuntime } from './runtime.ts';
import { libraryPath } from './settings.ts';
import { addTracing } from './tracing.ts';

const tuning = interpreterLocal(() => ({ switchInterval: 0.005 as PyValue, auditHooks: [] as PyValue[] }));

function setRecursionLimit(limit: number): PyValue {
  const { interpreter } = state;
  const depth = state.depth - interpreter.baseDepth;
  if (limit < 1) throw valueError('recursion limit must be greater or equal than 1');
  if (limit <= depth)
    throw recursionError(
      `cannot set the recursion limit to ${limit} at the recursion depth ${depth}: the limit is too low`,
    );
  interpreter.recursionLimit = limit;
  trimFramePool();
  return None;
}

function addFrames(module: ModuleBuilder): void {
  module
    .function('_getframe(depth: int = 0, /)', 'Return the frame that many calls below this one.', (depth) => {
      const frame = frameAt(state.depth - Math.max(depth, 0));
      if (frame === undefined) throw valueError('call stack is not deep enough');
      return frame;
    })
    .function(
      '_getframemodulename(depth: int = 0)',
      'Return the name of the module of a calling frame.',
      (depth) => peekFrame(state.depth - Math.max(depth, 0))?.function.module ?? None,
    )
    .function('exception()', 'Return the exception being handled, or None.', () => state.handled ?? None)
    .function('exc_info()', 'Return the type, value and traceback of the exception being handled.', () => {
      const error = state.handled;
      return makeTuple([error?.pyType ?? None, error ?? None, error?.traceback ?? None]);
    })
    .function(
      'getrecursionlimit()',
      'Return the most frames that the stack may hold.',
      () => state.interpreter.recursionLimit,
    )
    .function('setrecursionlimit(limit: int, /)', 'Set the most frames that the stack may hold.', setRecursionLimit);
}

/** What CPython would use for an object. The JavaScript engine does not tell what glasspy uses. */
/** What CPython reports for an object that is never freed. */
const IMMORTAL_COUNT = 3 * 2 ** 30;

function sizeOf(object: PyValue): PyValue {
  const method = typeOf(object).isHeap ? lookupSpecial(object, '__sizeof__') : undefined;
  if (method !== undefined) return call(method);
  if (object instanceof PyList || object instanceof PyTuple)
    return (object instanceof PyList ? 56 : 48) + 8 * object.items.length;
  if (object instanceof PyDict) return object.size === 0 ? 64 : 184 + 36 * Math.max(0, object.size - 5);
  return object instanceof PyBytes ? 33 + object.bytes.length : callMethod(object, '__sizeof__');
}

/** Nothing keeps a count, so the references are found by a walk. Like CPython's, the count includes the argument. */
function referenceCount(object: PyValue): number {
  if (typeof object !== 'object') return IMMORTAL_COUNT;
  let count = 1;
  forEachReachable((holder) => forEachReferent(holder, (referent) => (count += +(referent === object))));
  return count;
}

function libraryModuleNames(): PyValue {
  const files = state.interpreter.host.listDirectory(libraryPath()).map((name) => name.replace(/\.py$/, ''));
  return makeFrozenSet(
    [...files, ...Object.keys(nativeModules), ...absentModules().keys(), 'builtins', 'sys'].filter((name) =>
      /^\w+$/.test(name),
    ),
  );
}

declare function require(path: './monitoring.ts'): typeof import('./monitoring.ts');

const MADE_ON_DEMAND: Record<string, () => PyValue> = {
  stdlib_module_names: libraryModuleNames,
  monitoring: () => require('./monitoring.ts').default.create(),
};

export default nativeModule('sys', 'The interpreter and its settings.', (module) => {
  addInformation(module);
  addHooks(module);
  addCoroutineSettings(module);
  addFrames(module);
  addTracing(module);
  addRuntime(module);
  const [stdin, stdout, stderr] = createStandardStreams();
  module
    .values({ stdin, stdout, stderr, __stdin__: stdin, __stdout__: stdout, __stderr__: stderr })
    .function('exit(status=None, /)', 'Raise SystemExit.', (status) => {
      throw raised(SystemExitType, ...(status === None ? [] : status instanceof PyTuple ? status.items : [status]));
    })
    .function(
      'intern(string, /)',
      'Return the one copy of a string. Equal strings are already identical here.',
      (string) => {
        if (typeOf(string) === strType) return string;
        throw typeError(
          asText(string) === undefined
            ? `intern() argument must be str, not ${typeName(string)}`
            : `can't intern subclass of string`,
        );
      },
    )
    .function('getrefcount(object, /)', 'Count the references to an object.', referenceCount)
    .function('getsizeof(object, default=<absent>)', 'Estimate the size of an object in bytes.', sizeOf)
    .function('get_int_max_str_digits()', 'Return the most digits that int and str convert.', () => digitLimit().digits)
    .function('set_int_max_str_digits(maxdigits: int)', 'Set the most digits that int and str convert.', (digits) => {
      if (digits !== 0 && digits < 640) throw valueError('maxdigits must be >= 640 or 0');
      digitLimit().digits = digits;
      return None;
    })
    .function('getdefaultencoding()', 'Return the encoding that str.encode uses by default.', () => 'utf-8')
    .function('getfilesystemencoding()', 'Return the encoding of file names.', () => 'utf-8')
    .function('getfilesystemencodeerrors()', 'Return the error handler for file names.', () => 'surrogateescape')
    .function(
      'is_finalizing()',
      'Return whether the interpreter is shutting down.',
      () => state.interpreter.isFinalizing,
    )
    .function(
      'getswitchinterval()',
      'Return the interval between threads, of which there is one.',
      () => tuning().switchInterval,
    )
    .function(
      'setswitchinterval(interval, /)',
      'Set the interval between threads, of which there is one.',
      (interval) => ((tuning().switchInterval = interval), None),
    )
    .function(
      'addaudithook(hook)',
      'Add a function that hears of each call of sys.audit.',
      (hook) => (tuning().auditHooks.push(hook), None),
    )
    .function('audit(event: str, /, *args)', 'Pass an event to the audit hooks.', (event, args) => {
      for (const hook of tuning().auditHooks) call(hook, event, makeTuple(args));
      return None;
    })
    .function('__getattr__(name: text, /)', 'Make the attributes that cost too much for every start.', (name) => {
      if (!Object.hasOwn(MADE_ON_DEMAND, name))
        throw attributeError(`module 'sys' has no attribute '${name}'`, module.module, name);
      return module.value(name, MADE_ON_DEMAND[name]!()).module.dict.get(name)!;
    });
});

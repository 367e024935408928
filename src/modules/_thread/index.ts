// The module _thread, for a program that has one thread and can start no other.
import {
  builtinType,
  instantiate,
  makeFloat,
  nativeModule,
  None,
  objectType,
  PyObject,
  raised,
  runtimeError,
  RuntimeErrorType,
  SystemExitType,
  typeError,
  valueError,
  interpreterLocal,
  type PyValue,
} from '../../objects/index.ts';
import { raiseSignal } from '../_signal/handlers.ts';
import { lockType, MAIN_THREAD, PyLock, reentrantLockType, TIMEOUT_MAX } from './locks.ts';

class PyLocal extends PyObject {}

const localType = builtinType('_thread._local', PyLocal, 'Attributes that belong to one thread.')
  .subclassable()
  .withDict()
  .weaklyReferenceable()
  .slot('__new__', (type, args) => {
    if (args.length > 0 && type.slots.__init__ === objectType.slots.__init__)
      throw typeError('Initialization arguments are not supported');
    return instantiate(type, PyLocal);
  }).type;

class PyThreadHandle extends PyObject {
  isDone = false;

  /** A thread that never started has 0. */
  constructor(readonly ident: number) {
    super();
  }

  started(): this {
    if (this.ident === 0) throw runtimeError('thread not started');
    return this;
  }
}

const threadHandleType = builtinType('_thread._ThreadHandle', PyThreadHandle)
  .construct('_ThreadHandle()', () => new PyThreadHandle(0))
  .slot('__repr__', ({ ident }) => `<_thread._ThreadHandle object: ident=${ident}>`)
  .getter('ident', ({ ident }) => ident)
  .method('is_done()', 'Whether the thread has ended.', ({ isDone }) => isDone)
  .method('_set_done()', 'Mark the thread as ended.', (handle) => ((handle.started().isDone = true), None))
  .method('join(timeout=None, /)', 'Wait for the thread to end.', (handle) => {
    if (!handle.started().isDone) throw runtimeError('Cannot join current thread');
    return None;
  }).type;

const settings = interpreterLocal(() => ({ stackSize: 0 }));

function swapStackSize(size: number): PyValue {
  if (size < 0) throw valueError('size must be 0 or a positive value');
  if (size > 0 && size < 32768) throw valueError(`size not valid: ${size} bytes`);
  const previous = settings().stackSize;
  settings().stackSize = size;
  return previous;
}

export default nativeModule('_thread', 'Locks and thread-local data. There is only ever the main thread.', (module) => {
  for (const name of ['start_new_thread', 'start_new', 'start_joinable_thread']) {
    module.function(`${name}(*args, **kwargs)`, 'Not available: glasspy has no threads.', () => {
      throw runtimeError("can't start new thread: glasspy does not support threads");
    });
  }
  for (const name of ['allocate_lock', 'allocate']) module.function(`${name}()`, 'A new lock.', () => new PyLock());
  for (const name of ['get_ident', '_get_main_thread_ident'])
    module.function(`${name}()`, 'The number of the main thread.', () => MAIN_THREAD);
  for (const name of ['exit', 'exit_thread']) {
    module.function(`${name}()`, 'Raise SystemExit.', () => {
      throw raised(SystemExitType);
    });
  }
  module
    .types(lockType, reentrantLockType, localType, threadHandleType)
    .values({ LockType: lockType, error: RuntimeErrorType, TIMEOUT_MAX: makeFloat(TIMEOUT_MAX) })
    .function(
      '_make_thread_handle(ident: ssize, /)',
      'A handle for a running thread.',
      (ident) => new PyThreadHandle(ident),
    )
    .function('_count()', 'The number of threads beside the main one.', () => 0)
    .function('_is_main_interpreter()', 'Whether this is the main interpreter.', () => true)
    .function('_shutdown()', 'Wait for the other threads, of which there are none.', () => None)
    .function('daemon_threads_allowed()', 'Whether a thread may be marked as a daemon.', () => true)
    .function(
      'stack_size(size: ssize = 0, /)',
      'Set the stack size for new threads, and give the previous one.',
      swapStackSize,
    )
    .function(
      'interrupt_main(signum: int = 2, /)',
      'Act as if a signal had arrived.',
      (signal) => (raiseSignal(signal), None),
    );
});

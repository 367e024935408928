// Locks for a program with one thread. Only a signal handler can release a lock while it is waited for.
import { addressOf } from '../../builtins/classes/identity.ts';
import {
  builtinType,
  instantiate,
  makeStr,
  makeTuple,
  None,
  overflowError,
  PyObject,
  runtimeError,
  toSsize,
  typeName,
  valueError,
  type PyValue,
} from '../../objects/index.ts';
import { waitFor } from '../_signal/handlers.ts';

export const MAIN_THREAD = 1;
export const TIMEOUT_MAX = 9223372036;

/** How many seconds to wait. */
function patience(blocks: boolean, timeout: number): number {
  if (Number.isNaN(timeout)) throw valueError('Invalid value NaN (not a number)');
  if (!blocks && timeout !== -1) throw valueError("can't specify a timeout for a non-blocking call");
  if (timeout < 0 && timeout !== -1) throw valueError('timeout value must be a non-negative number');
  if (timeout > TIMEOUT_MAX) throw overflowError('timeout value is too large');
  return !blocks ? 0 : timeout < 0 ? Infinity : timeout;
}

export class PyLock extends PyObject {
  isLocked = false;

  acquire(seconds: number): boolean {
    if (this.isLocked && seconds === Infinity)
      throw runtimeError('deadlock: glasspy does not support threads, so nothing can release this lock');
    if (this.isLocked) waitFor(seconds * 1000, () => !this.isLocked);
    return !this.isLocked && (this.isLocked = true);
  }

  release(): PyValue {
    if (!this.isLocked) throw runtimeError('release unlocked lock');
    this.isLocked = false;
    return None;
  }
}

const lock = builtinType('_thread.lock', PyLock, 'A lock that is either held or free.')
  .weaklyReferenceable()
  .construct('lock()', () => new PyLock())
  .slot('__repr__', (self) => `<${self.isLocked ? 'locked' : 'unlocked'} _thread.lock object at ${addressOf(self)}>`)
  .method('__enter__()', 'Take the lock.', (self) => self.acquire(Infinity))
  .method('__exit__(exc_type, exc_value, exc_tb, /)', 'Release the lock.', (self) => self.release())
  .method('_at_fork_reinit()', 'Make the lock free.', (self) => ((self.isLocked = false), None));
for (const suffix of ['', '_lock'] as const) {
  lock
    .method(
      `acquire${suffix}(blocking: truth = True, timeout: float = -1)`,
      'Take the lock, and say whether that worked.',
      (self, blocks, timeout) => self.acquire(patience(blocks, timeout)),
    )
    .method(`release${suffix}()`, 'Release the lock.', (self) => self.release())
    .method(`locked${suffix}()`, 'Whether the lock is held.', (self) => self.isLocked);
}
export const lockType = lock.type;

class PyReentrantLock extends PyObject {
  count = 0;

  /** Releases the lock `times` over. */
  release(times: number): PyValue {
    if (this.count === 0) throw runtimeError('cannot release un-acquired lock');
    this.count -= times;
    return None;
  }
}

export const reentrantLockType = builtinType('_thread.RLock', PyReentrantLock, 'A lock that its holder may take again.')
  .subclassable()
  .weaklyReferenceable()
  .allocate((type) => instantiate(type, PyReentrantLock))
  .slot('__repr__', (self) =>
    makeStr(
      `<${self.count > 0 ? 'locked' : 'unlocked'} ${typeName(self)} object owner=${self.count > 0 ? MAIN_THREAD : 0} count=${self.count} at ${addressOf(self)}>`,
    ),
  )
  .method(
    'acquire(blocking: truth = True, timeout: float = -1)',
    'Take the lock once more.',
    (self, blocks, timeout) => {
      patience(blocks, timeout);
      return ++self.count > 0;
    },
  )
  .method('release()', 'Release the lock once.', (self) => self.release(1))
  .method('locked()', 'Whether the lock is held.', (self) => self.count > 0)
  .method('__enter__()', 'Take the lock once more.', (self) => ++self.count > 0)
  .method('__exit__(exc_type, exc_value, exc_tb, /)', 'Release the lock once.', (self) => self.release(1))
  .method('_is_owned()', 'Whether this thread holds the lock.', (self) => self.count > 0)
  .method('_recursion_count()', 'How many times the lock is held.', (self) => self.count)
  .method('_release_save()', 'Release the lock fully, and give its state.', (self) => {
    const { count } = self;
    self.release(count);
    return makeTuple([count, MAIN_THREAD]);
  })
  .method(
    '_acquire_restore(state: tuple, /)',
    'Take the lock as it was held before.',
    (self, { items }) => ((self.count = toSsize(items[0] ?? None)), None),
  )
  .method('_at_fork_reinit()', 'Make the lock free.', (self) => ((self.count = 0), None)).type;

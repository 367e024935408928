"""Locks and thread-local data. There is only ever the main thread, and starting another is an error."""

import thread
from thread import RLock
from thread import _local as local
from thread import allocate_lock as Lock
from thread import error as ThreadError

__all__ = ["Condition", "Event", "Lock", "RLock", "Thread", "ThreadError", "local", "current_thread", "currentThread"]
__all__ += ["active_count", "activeCount", "enumerate"]


def _wait_alone(timeout: float | None) -> None:
    if timeout is None:
        raise ThreadError("waiting would never end, since glasspy has no other threads")
    import time

    time.sleep(max(timeout, 0))


class Condition:
    """A lock, with the means to wait for news that no other thread can bring."""

    def __init__(self, lock: object = None) -> None:
        lock = RLock() if lock is None else lock
        self.acquire, self.release = lock.acquire, lock.release

    def __enter__(self) -> bool:
        return self.acquire()

    def __exit__(self, *exc_info: object) -> None:
        self.release()

    def wait(self, timeout: float | None = None) -> None:
        _wait_alone(timeout)

    def notify(self, n: int = 1) -> None:
        """Wake the waiting threads, of which there can be none."""

    notifyAll = notify_all = notify


class Event:
    """A flag."""

    _flag = False

    def is_set(self) -> bool:
        return self._flag

    isSet = is_set

    def set(self) -> None:
        self._flag = True

    def clear(self) -> None:
        self._flag = False

    def wait(self, timeout: float | None = None) -> bool:
        if not self._flag:
            _wait_alone(timeout)
        return self._flag


class Thread:
    """A thread, which cannot be started."""

    daemon = False
    ident = None

    def __init__(
        self, group: None = None, target: object = None, name: str = "Thread", args: tuple = (), kwargs: dict | None = None
    ) -> None:
        self.name, self._call = name, (target, args, kwargs or {})

    def run(self) -> None:
        target, args, kwargs = self._call
        if target is not None:
            target(*args, **kwargs)

    def start(self) -> None:
        thread.start_new_thread(self.run, ())

    def getName(self) -> str:
        return self.name

    def setDaemon(self, daemonic: bool) -> None:
        self.daemon = daemonic

    def is_alive(self) -> bool:
        return self is _main

    isAlive = is_alive


_main = Thread(name="MainThread")
_main.ident = thread.get_ident()


def current_thread() -> Thread:
    """The main thread."""
    return _main


def enumerate() -> list:
    """The threads that are alive."""
    return [_main]


def active_count() -> int:
    """The number of threads that are alive."""
    return len(enumerate())


currentThread, activeCount = current_thread, active_count

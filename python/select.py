"""Waiting until descriptors are ready. Only files on disk and the ends of a socketpair() can be watched."""

import _socket
import errno as _errno
import posix as _posix
import stat as _stat
import time as _time

error: type[OSError] = OSError
PIPE_BUF: int = 4096

# A signal handler can write to a socket, but does not cut a sleep short, so long waits are taken in steps.
_LONGEST_SLEEP: float = 0.05


def _is_ready(source: object, for_reading: bool) -> bool:
    if not isinstance(source, int) and not hasattr(source, "fileno"):
        raise TypeError("argument must be an int, or have a fileno() method.")
    descriptor = source if isinstance(source, int) else source.fileno()
    if descriptor < 0:
        raise ValueError(f"file descriptor cannot be a negative integer ({descriptor})")
    end = _socket._ends.get(descriptor)
    if end is not None:
        return not for_reading or end.is_readable()
    if not _stat.S_ISREG(_posix.fstat(descriptor).st_mode) and for_reading:
        raise OSError(_errno.ENOSYS, "glasspy cannot wait for input from a pipe or a terminal")
    return True


# `selectors` keeps this as a class attribute, where it must not bind.
@staticmethod
def select(rlist: list, wlist: list, xlist: list, timeout: float | None = None, /) -> tuple[list, list, list]:
    """Wait until one of rlist can be read or one of wlist written, and list those that can."""
    if timeout is not None and timeout < 0:
        raise ValueError("timeout must be non-negative")
    readers, writers = list(rlist), list(wlist)
    deadline = _time.monotonic() + (float("inf") if timeout is None else timeout)
    while True:
        readable = [source for source in readers if _is_ready(source, True)]
        writable = [source for source in writers if _is_ready(source, False)]
        remaining = deadline - _time.monotonic()
        if readable or writable or remaining <= 0:
            return readable, writable, []
        _time.sleep(min(remaining, _LONGEST_SLEEP))

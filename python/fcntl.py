"""Lets programs that mention fcntl be imported. None of its calls is available."""

import errno as _errno

F_DUPFD, F_GETFD, F_SETFD, F_GETFL, F_SETFL = range(5)
FD_CLOEXEC: int = 1
LOCK_SH, LOCK_EX, LOCK_NB, LOCK_UN = 1, 2, 4, 8


def fcntl(*args: object) -> int:
    """Not available."""
    raise OSError(_errno.ENOTSUP, "glasspy does not support fcntl() and ioctl()")


def flock(*args: object) -> None:
    """Not available."""
    raise OSError(_errno.ENOTSUP, "glasspy does not support file locks")


ioctl, lockf = fcntl, flock

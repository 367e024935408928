"""The limits of this process, where the host lists them in /proc. They can be read but not changed."""

import errno as _errno
from operator import index as _index

error: type[OSError] = OSError
RLIM_INFINITY: int = -1
RLIMIT_CPU, RLIMIT_FSIZE, RLIMIT_DATA, RLIMIT_STACK, RLIMIT_CORE = range(5)
RLIMIT_RSS, RLIMIT_NPROC, RLIMIT_NOFILE, RLIMIT_MEMLOCK, RLIMIT_AS = range(5, 10)
RUSAGE_SELF, RUSAGE_CHILDREN = 0, -1


def getrlimit(resource: int, /) -> tuple[int, int]:
    """Give the soft and the hard limit on a resource."""
    try:
        with open("/proc/self/limits", encoding="ascii") as file:
            heading, *rows = file
    except OSError:
        raise OSError(_errno.ENOTSUP, "this host does not report resource limits") from None
    if not 0 <= _index(resource) < len(rows):
        raise ValueError("invalid resource specified")
    words = rows[resource][heading.index("Soft") :].split()
    soft, hard = (RLIM_INFINITY if word == "unlimited" else int(word) for word in words[:2])
    return soft, hard


def setrlimit(resource: int, limits: tuple[int, int], /) -> None:
    """Not available."""
    raise OSError(_errno.ENOTSUP, "glasspy does not support setrlimit()")


def getrusage(who: int, /) -> None:
    """Not available."""
    raise OSError(_errno.ENOTSUP, "glasspy does not support getrusage()")

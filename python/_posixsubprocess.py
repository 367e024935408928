"""Lets subprocess be imported, although glasspy starts no processes."""

import errno as _errno


def fork_exec(*args: object) -> int:
    """Not available."""
    raise OSError(_errno.ENOTSUP, "glasspy does not support subprocesses")

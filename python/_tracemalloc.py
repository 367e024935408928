"""Lets `tracemalloc` be imported and read snapshots. JavaScript shows no allocations, so tracing never starts."""

from typing import NoReturn as _NoReturn


def start(nframe: int = 1, /) -> _NoReturn:
    """Not available."""
    raise NotImplementedError("glasspy does not support tracing memory allocations")


def is_tracing() -> bool:
    """Return False: tracing cannot be started."""
    return False


def stop() -> None:
    """Do nothing, as when tracing is off."""


def clear_traces() -> None:
    """Do nothing, as when tracing is off."""


def reset_peak() -> None:
    """Do nothing, as when tracing is off."""


def get_traceback_limit() -> int:
    """Return the default number of frames in a trace."""
    return 1


def get_traced_memory() -> tuple[int, int]:
    """Return zeros, as when tracing is off."""
    return 0, 0


def get_tracemalloc_memory() -> int:
    """Return zero: no traces are kept."""
    return 0


def _get_object_traceback(obj: object, /) -> None:
    return None


def _get_traces() -> list[tuple]:
    return []

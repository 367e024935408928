"""The parts of `sys`'s hooks that need the library."""

import sys


def print_unraisable(error: BaseException) -> None:
    import traceback

    if error.__traceback__ is not None:
        print("Traceback (most recent call last):", file=sys.stderr)
        traceback.print_tb(error.__traceback__, file=sys.stderr)
    print(traceback.format_exception_only(error)[0], end="", file=sys.stderr, flush=True)


def find_debugger() -> object:
    """The function that `breakpoint()` calls, or None."""
    import importlib
    import os

    name = (not sys.flags.ignore_environment and os.environ.get("PYTHONBREAKPOINT")) or "pdb.set_trace"
    if name == "0":
        return None
    module, dot, function = name.rpartition(".")
    try:
        return getattr(importlib.import_module(module if dot else "builtins"), function)
    except (ImportError, AttributeError, TypeError, ValueError):
        import warnings

        warnings.warn(f'Ignoring unimportable $PYTHONBREAKPOINT: "{name}"', RuntimeWarning, stacklevel=2)
        return None

"""The steps of an import. There are no compiled or frozen modules."""

import _dialect
import os
import sys
import thread

SEARCH_ERROR, PY_SOURCE, PY_COMPILED, C_EXTENSION, PY_RESOURCE = range(5)
PKG_DIRECTORY, C_BUILTIN, PY_FROZEN, PY_CODERESOURCE, IMP_HOOK = range(5, 10)

_SOURCE = ".py", "U", PY_SOURCE
_lock = thread.RLock()
acquire_lock, release_lock, lock_held = _lock.acquire, _lock.release, _lock.locked
reload = reload  # noqa: F821


class NullImporter:
    """A finder that finds nothing, for an entry of the path that is no folder."""

    def __init__(self, path: str) -> None:
        if not path or os.path.isdir(path):
            raise ImportError("existing directory" if path else "empty pathname")

    def find_module(self, fullname: str, path: list | None = None) -> None:
        return None


def get_suffixes() -> list:
    """The suffix, mode and kind of each sort of module file."""
    return [_SOURCE]


def get_magic() -> str:
    """The mark of Python 2.7's compiled files."""
    return "\x03\xf3\r\n"


def new_module(name: str) -> object:
    """An empty module."""
    return type(sys)(name)


def is_builtin(name: str) -> int:
    """Whether a module is native."""
    return int(name in sys.builtin_module_names)


def is_frozen(name: str) -> bool:
    """Whether a module is frozen, which none is."""
    return False


def find_module(name: str, path: list | None = None) -> tuple:
    """The open file, the path and the description of a module."""
    if path is None and is_builtin(name):
        return None, name, ("", "", C_BUILTIN)
    for folder in sys.path if path is None else path:
        stem = os.path.join(folder, name)
        if os.path.isfile(stem + "/__init__.py"):
            return None, stem, ("", "", PKG_DIRECTORY)
        if os.path.isfile(stem + ".py"):
            return open(stem + ".py", "U"), stem + ".py", _SOURCE
    raise ImportError("No module named " + name)


def load_source(name: str, pathname: str, file: object = None) -> object:
    """Run a file as a module."""
    open(pathname).close()
    return _dialect.load_source(name, pathname)


def load_package(name: str, pathname: str) -> object:
    """Run a folder's __init__.py as a package."""
    return _dialect.load_source(name, pathname + "/__init__.py", pathname)


def load_module(name: str, file: object, pathname: str, description: tuple) -> object:
    """Load what find_module has found."""
    if description[2] == C_BUILTIN:
        return __import__(name, {}, {}, [], 0)
    if description[2] not in (PY_SOURCE, PKG_DIRECTORY):
        raise ImportError("glasspy loads only source files, which %s is not" % name)
    return (load_source if description[2] == PY_SOURCE else load_package)(name, pathname)

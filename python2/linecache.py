"""Lines of source files, remembered."""

import sys

__all__ = ["getline", "clearcache", "checkcache"]

# By file name: the size, the time of the last change, the lines and the path.
cache = {}


def _status(path: str) -> tuple | None:
    import posix

    try:
        status = posix.stat(path)
    except (OSError, TypeError, ValueError):
        return None
    return status.st_size, status.st_mtime


def updatecache(filename: str, module_globals: dict | None = None) -> list:
    """Read a file again."""
    cache.pop(filename, None)
    if not filename or (filename.startswith("<") and filename.endswith(">")):
        return []
    for path in [filename] + ["%s/%s" % (folder, filename) for folder in sys.path if not filename.startswith("/")]:
        try:
            with open(path, "rU") as source:
                lines = source.readlines()
        except IOError:
            continue
        if lines and not lines[-1].endswith("\n"):
            lines[-1] += "\n"
        cache[filename] = (_status(path) or (0, None)) + (lines, path)
        return lines
    return []


def getlines(filename: str, module_globals: dict | None = None) -> list:
    """All the lines of a file."""
    return cache[filename][2] if filename in cache else updatecache(filename, module_globals)


def getline(filename: str, lineno: int, module_globals: dict | None = None) -> str:
    """One line of a file, or an empty string."""
    lines = getlines(filename, module_globals)
    return lines[lineno - 1] if 1 <= lineno <= len(lines) else ""


def clearcache() -> None:
    """Forget every file."""
    cache.clear()


def checkcache(filename: str | None = None) -> None:
    """Forget the files that have changed."""
    for name in cache.keys() if filename is None else [filename]:
        if name in cache and cache[name][1] is not None and cache[name][:2] != _status(cache[name][3]):
            del cache[name]

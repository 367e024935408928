"""Files, folders and the environment."""

import errno
import posix
import sys
from posix import *  # noqa: F403
from posix import _exit  # noqa: F401

import UserDict

name = "posix"
linesep = "\n"
SEEK_SET, SEEK_CUR, SEEK_END = 0, 1, 2


# The borrowed `posixpath` asks for these, which have nothing to do where paths are bytes.
def fspath(path: basestring) -> basestring:
    if not isinstance(path, basestring):
        raise TypeError("coercing to Unicode: need string or buffer, %s found" % type(path).__name__)
    return path


fsencode = fsdecode = fspath
getcwdb = posix.getcwd


class _Environ(UserDict.IterableUserDict):
    def __setitem__(self, key: str, value: str) -> None:
        posix.putenv(key, value)
        self.data[key] = value

    def __delitem__(self, key: str) -> None:
        posix.unsetenv(key)
        del self.data[key]

    def update(self, other: object = (), **more: str) -> None:
        for key, value in dict(other, **more).items():
            self[key] = value

    def pop(self, key: str, *default: object) -> object:
        posix.unsetenv(key)
        return self.data.pop(key, *default)

    def clear(self) -> None:
        for key in self.keys():
            del self[key]

    def copy(self) -> dict:
        return dict(self.data)


environ = environb = _Environ()
environ.data = posix.environ

import posixpath as path  # noqa: E402
from posixpath import altsep, curdir, defpath, devnull, extsep, pardir, pathsep, sep  # noqa: E402, F401

sys.modules["os.path"] = path


def _visit(top: str, visitor: object, argument: object) -> None:
    """Call visitor(argument, folder, names) for each folder of a tree."""
    try:
        names = posix.listdir(top)
    except OSError:
        return
    visitor(argument, top, names)
    for child in [path.join(top, each) for each in names]:
        if path.isdir(child) and not path.islink(child):
            _visit(child, visitor, argument)


path.walk = _visit


def getenv(key: str, default: object = None) -> object:
    """The value of an environment variable, or the default."""
    return environ.get(key, default)


def makedirs(name: str, mode: int = 0o777) -> None:
    """Make a folder, and any that lead to it."""
    parent, last = path.split(name.rstrip("/") or name)
    if parent and last and not path.exists(parent):
        try:
            makedirs(parent, mode)
        except OSError as error:
            if error.errno != errno.EEXIST:
                raise
        if last == curdir:
            return
    posix.mkdir(name, mode)


def removedirs(name: str) -> None:
    """Remove a folder, and then each parent that this leaves empty."""
    posix.rmdir(name)
    parent = path.dirname(name.rstrip("/"))
    while parent.strip("/"):
        try:
            posix.rmdir(parent)
        except OSError:
            break
        parent = path.dirname(parent)


def renames(old: str, new: str) -> None:
    """Rename, making the folders that are needed and removing those left empty."""
    if path.dirname(new) and not path.exists(path.dirname(new)):
        makedirs(path.dirname(new))
    posix.rename(old, new)
    try:
        removedirs(path.dirname(old))
    except OSError:
        pass


def walk(top: str, topdown: bool = True, onerror: object = None, followlinks: bool = False) -> object:
    """Yield (folder, subfolders, files) for each folder of a tree."""
    try:
        names = posix.listdir(top)
    except OSError as error:
        if onerror is not None:
            onerror(error)
        return
    folders, files = [], []
    for each in names:
        (folders if path.isdir(path.join(top, each)) else files).append(each)
    if topdown:
        yield top, folders, files
    for each in folders:
        if followlinks or not path.islink(path.join(top, each)):
            yield from walk(path.join(top, each), topdown, onerror, followlinks)
    if not topdown:
        yield top, folders, files

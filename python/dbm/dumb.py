"""A database in the two files of CPython's `dbm.dumb`.

NAME.dat holds the values, each starting on a block. NAME.dir has a line for each key, with its value's place and size.
"""

import ast
import builtins
import os
from collections.abc import Iterator, MutableMapping
from typing import IO, Self

__all__ = ["error", "open"]

error: type[OSError] = OSError

_BLOCK: int = 512


def _encoded(item: str | bytes) -> bytes:
    return item.encode() if isinstance(item, str) else item


def _line(key: bytes, extent: tuple[int, int]) -> str:
    return f"{key.decode('latin-1')!r}, {extent!r}\n"


class _Database(MutableMapping):
    _extents: dict[bytes, tuple[int, int]] | None = None
    _is_changed: bool = False

    def __init__(self, path: str, flag: str, mode: int) -> None:
        self._path, self._mode, self._is_writable = path, mode, flag != "r"
        for ending in ".dat", ".dir":
            self._open(ending, {"n": "w", "c": "a"}.get(flag, "r")).close()
        with self._open(".dir", "r") as lines:
            self._extents = {key.encode("latin-1"): extent for key, extent in map(ast.literal_eval, lines)}

    def _open(self, ending: str, how: str) -> IO:
        encoding = None if "b" in how else "latin-1"
        return builtins.open(self._path + ending, how, encoding=encoding, opener=lambda *args: os.open(*args, self._mode))

    def _index(self, will_change: bool = False) -> dict[bytes, tuple[int, int]]:
        if will_change and not self._is_writable:
            raise error("The database is opened for reading only")
        if self._extents is None:
            raise error("DBM object has already been closed")
        self._is_changed |= will_change
        return self._extents

    def __getitem__(self, key: str | bytes) -> bytes:
        start, size = self._index()[_encoded(key)]
        with self._open(".dat", "rb") as file:
            file.seek(start)
            return file.read(size)

    def __setitem__(self, key: str | bytes, value: str | bytes) -> None:
        extents = self._index(will_change=True)
        for role, item in ("keys", key), ("values", value):
            if not isinstance(item, str | bytes | bytearray):
                raise TypeError(f"{role} must be bytes or strings")
        key, value = bytes(_encoded(key)), _encoded(value)
        start, size = extents.get(key, (0, -_BLOCK))
        with self._open(".dat", "rb+") as file:
            if len(value) > size + -size % _BLOCK:
                end = file.seek(0, os.SEEK_END)
                start = end + file.write(bytes(-end % _BLOCK))
            file.seek(start)
            file.write(value)
        extents[key] = start, len(value)
        # A later line overrides an earlier one, so the index is right even if it is never rewritten.
        with self._open(".dir", "a") as file:
            file.write(_line(key, extents[key]))

    def __delitem__(self, key: str | bytes) -> None:
        del self._index(will_change=True)[_encoded(key)]
        self.sync()

    def __contains__(self, key: object) -> bool:
        return _encoded(key) in self._index()

    def __iter__(self) -> Iterator[bytes]:
        return iter(self._index())

    def __len__(self) -> int:
        return len(self._index())

    iterkeys = __iter__

    def keys(self) -> list[bytes]:
        return list(self)

    def items(self) -> list[tuple[bytes, bytes]]:
        return [(key, self[key]) for key in self]

    def sync(self) -> None:
        if self._is_changed and self._extents is not None:
            with self._open(".new", "w") as file:
                file.writelines(_line(*entry) for entry in self._extents.items())
            os.replace(self._path + ".new", self._path + ".dir")
            self._is_changed = False

    def close(self) -> None:
        try:
            self.sync()
        finally:
            self._extents = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
        self.close()


def open(file: str | bytes | os.PathLike, flag: str = "c", mode: int = 0o666) -> _Database:
    """Open a database, with the flags of `dbm.open`."""
    if flag not in ("r", "w", "c", "n"):
        raise ValueError("Flag must be one of 'r', 'w', 'c', or 'n'")
    return _Database(os.fsdecode(file), flag, mode)

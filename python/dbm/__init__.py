"""Persistent mappings from bytes to bytes. The only kind in glasspy is `dbm.dumb`."""

import builtins
import os
from collections.abc import MutableMapping

__all__ = ["open", "whichdb", "error"]


class error(Exception):
    """A database cannot be opened."""


error: tuple[type[Exception], ...] = (error, OSError)

_SIGNATURES: dict[bytes, str] = {b"SQLite format 3\0": "dbm.sqlite3", b"\xcf\x9a\x57\x13": "dbm.gnu"}


def whichdb(filename: str | bytes | os.PathLike) -> str | None:
    """Name the module that reads a database. Give None if it is missing, and "" if it is of no known kind."""
    path = os.fsdecode(filename)
    if os.path.isfile(path + ".dir") and os.path.isfile(path + ".dat"):
        return "dbm.dumb"
    try:
        with builtins.open(path, "rb") as file:
            head = file.read(16)
    except OSError:
        return None
    return next((name for signature, name in _SIGNATURES.items() if head.startswith(signature)), "")


def open(file: str | bytes | os.PathLike, flag: str = "r", mode: int = 0o666) -> MutableMapping[bytes, bytes]:
    """Open a database to read ("r"), to write ("w"), creating it if need be ("c"), or anew ("n")."""
    from . import dumb

    kind = None if "n" in flag else whichdb(file)
    if kind is None and "c" not in flag and "n" not in flag:
        raise error[0]("db file doesn't exist; use 'c' or 'n' flag to create a new db")
    if kind == "":
        raise error[0]("db type could not be determined")
    if kind not in (None, "dbm.dumb"):
        raise error[0](f"db type is {kind}, but glasspy lacks that module")
    return dumb.open(file, flag, mode)

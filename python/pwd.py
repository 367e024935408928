"""The users listed in /etc/passwd. There are none where the host has no such file."""

from collections import namedtuple as _namedtuple
from operator import index as _index

struct_passwd: type = _namedtuple("struct_passwd", "pw_name pw_passwd pw_uid pw_gid pw_gecos pw_dir pw_shell")


def getpwall() -> list[struct_passwd]:
    """List all users."""
    try:
        with open("/etc/passwd", encoding="utf-8", errors="surrogateescape") as file:
            rows = [line.rstrip("\n").split(":") for line in file]
    except OSError:
        return []
    valid = (row for row in rows if len(row) == 7 and row[2].isdecimal() and row[3].isdecimal())
    return [struct_passwd(*row[:2], int(row[2]), int(row[3]), *row[4:]) for row in valid]


def getpwuid(uid: int, /) -> struct_passwd:
    """Find a user by number."""
    uid = _index(uid)
    for user in getpwall():
        if user.pw_uid == uid:
            return user
    raise KeyError(f"getpwuid(): uid not found: {uid}")


def getpwnam(name: str, /) -> struct_passwd:
    """Find a user by name."""
    if not isinstance(name, str):
        raise TypeError(f"getpwnam() argument must be str, not {type(name).__name__}")
    for user in getpwall():
        if user.pw_name == name:
            return user
    raise KeyError(f"getpwnam(): name not found: {name!r}")

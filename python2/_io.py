"""The raw file under the module io."""

import os

from _pyio import RawIOBase


def _checked(function: object, *args: object) -> object:
    try:
        return function(*args)
    except OSError as error:
        raise IOError(*error.args, *filter(None, [error.filename]))


class FileIO(RawIOBase):
    """An unbuffered file of bytes."""

    _descriptor = -1

    def __init__(self, file: object, mode: str = "r", closefd: bool = True) -> None:
        kinds = [each for each in mode if each in "rwa"]
        if len(kinds) != 1 or mode.strip("rwab+"):
            raise ValueError("invalid mode: " + mode)
        self._reads, self._writes = "r" in mode or "+" in mode, "r" not in mode or "+" in mode
        self.name, self.closefd = file, closefd
        self.mode = ("rb+" if kinds != ["a"] else "ab+") if "+" in mode else kinds[0] + "b"
        access = os.O_RDWR if "+" in mode else os.O_RDONLY if self._reads else os.O_WRONLY
        creation = {"r": 0, "w": os.O_CREAT | os.O_TRUNC, "a": os.O_CREAT | os.O_APPEND}[kinds[0]]
        self._descriptor = file if isinstance(file, (int, long)) else _checked(os.open, file, access | creation, 0o666)
        if "a" in mode:
            self.seek(0, os.SEEK_END)

    def __repr__(self) -> str:
        return "<_io.FileIO [closed]>" if self.closed else "<_io.FileIO name=%r mode=%r>" % (self.name, self.mode)

    def fileno(self) -> int:
        self._checkClosed()
        return self._descriptor

    def readable(self) -> bool:
        return self._reads

    def writable(self) -> bool:
        return self._writes

    def seekable(self) -> bool:
        try:
            return self.tell() >= 0
        except IOError:
            return False

    def isatty(self) -> bool:
        return os.isatty(self.fileno())

    def read(self, n: int | None = -1) -> str:
        self._checkReadable()
        return self.readall() if n is None or n < 0 else _checked(os.read, self.fileno(), n)

    def readinto(self, b: bytearray) -> int:
        data = self.read(len(b))
        b[: len(data)] = data
        return len(data)

    def write(self, b: str) -> int:
        self._checkWritable()
        return _checked(os.write, self.fileno(), b)

    def seek(self, pos: int, whence: int = 0) -> int:
        return _checked(os.lseek, self.fileno(), pos, whence)

    def truncate(self, pos: int | None = None) -> int:
        size = self.tell() if pos is None else pos
        _checked(os.ftruncate, self.fileno(), size)
        return size

    def close(self) -> None:
        was_open = not self.closed and self._descriptor >= 0
        RawIOBase.close(self)
        if was_open and self.closefd:
            _checked(os.close, self._descriptor)

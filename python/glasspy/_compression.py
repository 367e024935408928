"""What the compressors and decompressors of `_bz2` and `_lzma` share."""

from collections.abc import Generator
from operator import index
from typing import NoReturn

# A decoder is a generator. It yields True after adding to the output, and False when it needs input.
type Steps[Result] = Generator[bool, None, Result]


def as_bytes(data: bytes) -> bytes:
    try:
        return bytes(memoryview(data))
    except TypeError:
        raise TypeError(f"a bytes-like object is required, not {type(data).__name__!r}") from None


class Unpicklable:
    def __reduce__(self) -> NoReturn:
        raise TypeError(f"cannot pickle '{type(self).__module__}.{type(self).__name__}' object")


class Compressor(Unpicklable):
    """A subclass takes what it can from `_input` in `_encode`, and everything if that is the last call."""

    def __init__(self) -> None:
        self._input = bytearray()
        self._is_flushed = False

    def compress(self, data: bytes, /) -> bytes:
        """Take more data, and return whatever output is ready."""
        if self._is_flushed:
            raise ValueError("Compressor has been flushed")
        self._input += as_bytes(data)
        return self._encode(False)

    def flush(self) -> bytes:
        """End the stream, and return the rest of the output."""
        if self._is_flushed:
            raise ValueError("Repeated call to flush()")
        self._is_flushed = True
        return self._encode(True)


class Decompressor(Unpicklable):
    """A subclass reads `_input` from `_position` and adds to `_output`, in the generator `_decode`."""

    _ENDED: str

    def __init__(self) -> None:
        self.eof = False
        self.needs_input = True
        self.unused_data = b""
        self._input = bytearray()
        self._position = 0
        self._output = bytearray()
        self._steps: Steps[None] | None = self._decode()
        self._failure: Exception | None = None

    def decompress(self, data: bytes, max_length: int = -1) -> bytes:
        """Take more data, and return up to max_length bytes of output."""
        if self.eof:
            raise EOFError(self._ENDED)
        if self._failure is not None:
            raise self._failure
        limit = index(max_length)
        del self._input[: self._position]
        self._position = 0
        self._input += as_bytes(data)
        is_hungry = False
        while self._steps is not None and not is_hungry and not 0 <= limit < len(self._output):
            try:
                is_hungry = not next(self._steps)
            except StopIteration:
                self._steps = None
            except Exception as failure:
                self._failure = failure
                raise
        result = bytes(self._output if limit < 0 else self._output[:limit])
        del self._output[: len(result)]
        self.needs_input = is_hungry and not self._output
        if self._steps is None and not self._output:
            self.eof, self.unused_data = True, bytes(self._input[self._position :])
        return result

    def _take(self, count: int) -> Steps[bytes]:
        while len(self._input) - self._position < count:
            yield False
        self._position += count
        return bytes(self._input[self._position - count : self._position])

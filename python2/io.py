"""Streams of bytes and of text. The classes are those of the library's `_pyio`."""

import abc

__all__ = "BlockingIOError open IOBase RawIOBase FileIO BytesIO StringIO BufferedIOBase BufferedReader".split()
__all__ += "BufferedWriter BufferedRWPair BufferedRandom TextIOBase TextIOWrapper UnsupportedOperation".split()
__all__ += "SEEK_SET SEEK_CUR SEEK_END".split()

SEEK_SET, SEEK_CUR, SEEK_END = 0, 1, 2

# `_pyio` registers its classes with these while it loads, and then they take these names.
IOBase = RawIOBase = BufferedIOBase = TextIOBase = abc.ABCMeta("IOBase", (), {})

from _pyio import *  # noqa: E402, F403
from _pyio import DEFAULT_BUFFER_SIZE, IncrementalNewlineDecoder  # noqa: E402, F401

"""Decoding a document that arrives in pieces, and knowing lines and columns within it."""

import codecs
import re

from ._syntax import ILLEGAL, Fault, unify_newlines

_DECLARED: re.Pattern[bytes] = re.compile(rb"""<\?xml\s[^>]*?encoding\s*=\s*["']([A-Za-z][-\w.]*)["']""")


def _detect(head: bytes, given: str | None) -> str:
    if head[:2] == b"\xff\xfe" or head[1:2] == b"\0":
        return "utf-16-le"
    if head[:2] == b"\xfe\xff" or head[:1] == b"\0":
        return "utf-16-be"
    declared = _DECLARED.match(head)
    name = codecs.lookup(given or (declared[1].decode() if declared else "utf-8")).name
    if name.startswith("utf-16"):
        raise Fault("INCORRECT_ENCODING")
    if name != "utf-8":
        table = bytes(range(256)).decode(name, "replace")
        if len(table) != 256:
            raise ValueError("multi-byte encodings are not supported")
        if table[32:127] != bytes(range(32, 127)).decode():
            raise Fault("UNKNOWN_ENCODING")
    return name


class Input:
    """`text` is what has not been parsed yet. It stops before the first character that XML forbids."""

    def __init__(self, encoding: str | None) -> None:
        self.text = ""
        self.is_blocked = False
        self.size = 0
        self.encoding = encoding
        self._head = b""
        self._decoder: codecs.IncrementalDecoder | None = None
        self._mark, self._line, self._column, self._byte = 0, 1, 0, 0

    def feed(self, data: str | bytes, is_final: bool) -> None:
        if isinstance(data, str):
            self.encoding = "utf-8"
            added = data
        else:
            added = self._decode(bytes(memoryview(data)), is_final)
        if self.size == 0 and added.startswith("\ufeff"):
            added, self.size, self._byte = added[1:], 1, len("\ufeff".encode(self.encoding))
        self.size += len(added)
        if illegal := ILLEGAL.search(added):
            added, self.is_blocked = added[: illegal.start()], True
        self.text += added

    def _decode(self, data: bytes, is_final: bool) -> str:
        if self._decoder is None:
            data = self._head = self._head + data
            if not is_final and (len(data) < 2 or b"<?xml".startswith(data[:5]) and b">" not in data):
                return ""
            self.encoding = _detect(data, self.encoding)
            self._decoder = codecs.getincrementaldecoder(self.encoding)()
        try:
            return self._decoder.decode(data, is_final)
        except UnicodeDecodeError as error:
            return error.object[: error.start].decode(self.encoding) + "\0"

    def locate(self, position: int) -> tuple[int, int, int]:
        """The line, column and byte of a position. Positions only advance, so no text is counted twice."""
        if position > self._mark:
            passed = self.text[self._mark : position]
            self._mark = position
            self._byte += len(passed.encode(self.encoding))
            passed = unify_newlines(passed)
            self._line += passed.count("\n")
            self._column = len(passed) - passed.rindex("\n") - 1 if "\n" in passed else self._column + len(passed)
        return self._line, self._column, self._byte

    def consume(self, count: int) -> None:
        self.locate(count)
        self.text, self._mark = self.text[count:], 0

"""The classes that the multibyte encodings derive from. None of these codecs has shift states."""

import _cjk


class MultibyteCodec:
    def __init__(self, name: str) -> None:
        self.name = name

    def encode(self, input: object, errors: str | None = None) -> tuple[bytes, int]:
        text = input if isinstance(input, str) else str(input)
        return _cjk.encode(self.name, text, errors or "strict"), len(text)

    def decode(self, input: bytes, errors: str | None = None) -> tuple[str, int]:
        return _cjk.decode(self.name, input, errors or "strict", True)


def _codec_among(names: tuple[str, ...], name: str) -> MultibyteCodec:
    if name not in names:
        raise LookupError(f"glasspy does not support the encoding {name}")
    return MultibyteCodec(name)


class _Coder:
    codec: MultibyteCodec
    _pending = b""

    def __init__(self, errors: str | None = None) -> None:
        self.errors = errors or "strict"

    def reset(self) -> None:
        self._pending = b""

    def _decode(self, chunk: bytes, final: bool) -> str:
        data = self._pending + chunk
        text, consumed = _cjk.decode(self.codec.name, data, self.errors, final)
        self._pending = data[consumed:]
        return text


class MultibyteIncrementalEncoder(_Coder):
    def encode(self, input: str, final: bool = False) -> bytes:
        return self.codec.encode(input, self.errors)[0]

    def getstate(self) -> int:
        return 0

    def setstate(self, state: int, /) -> None:
        self.reset()


class MultibyteIncrementalDecoder(_Coder):
    def decode(self, input: bytes, final: bool = False) -> str:
        return self._decode(input, final)

    def getstate(self) -> tuple[bytes, int]:
        return self._pending, 0

    def setstate(self, state: tuple[bytes, int], /) -> None:
        self._pending, _ = state


class _Stream(_Coder):
    def __init__(self, stream: object, errors: str | None = None) -> None:
        _Coder.__init__(self, errors)
        self.stream = stream


class MultibyteStreamReader(_Stream):
    def _read_with(self, method: str, size: int | None) -> str:
        read = getattr(self.stream, method)
        if size is None or size < 0:
            return self._decode(read(), True)
        while size:
            chunk = read(size)
            text = self._decode(chunk, not chunk)
            if text or not chunk:
                return text
            size = 1
        return ""

    def read(self, sizeobj: int | None = None, /) -> str:
        return self._read_with("read", sizeobj)

    def readline(self, sizeobj: int | None = None, /) -> str:
        return self._read_with("readline", sizeobj)

    def readlines(self, sizehintobj: int | None = None, /) -> list[str]:
        return self.read(sizehintobj).splitlines(True)


class MultibyteStreamWriter(_Stream):
    def write(self, strobj: str, /) -> None:
        self.stream.write(self.codec.encode(strobj, self.errors)[0])

    def writelines(self, lines: list[str], /) -> None:
        for line in lines:
            self.write(line)

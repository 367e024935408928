"""The formats around LZMA: a bare LZMA1 stream, the chunks of LZMA2, and the .xz container."""

from binascii import crc32
from collections.abc import Iterator
from functools import cache

from glasspy._compression import Decompressor, Steps

from ._coding import END_DISTANCE, Model, RangeDecoder, RangeEncoder, require

CHECK_NONE, CHECK_CRC32, CHECK_CRC64, CHECK_SHA256 = 0, 1, 4, 10
FILTER_LZMA2: int = 0x21
XZ_MAGIC: bytes = b"\xfd7zXZ\0"
# Small enough that even random data fits the 64 KiB of a packed chunk.
_CHUNK_SIZE: int = 48 << 10
# No literal or match takes more input than this.
_LONGEST_STEP: int = 20


@cache
def _crc64_table() -> list[tuple[int, int]]:
    rows = []
    for value in range(256):
        for _ in range(8):
            value = value >> 1 ^ (0xC96C5795D7870F42 if value & 1 else 0)
        rows.append(divmod(value, 2**32))
    return rows


class Check:
    """The running checksum of a block."""

    def __init__(self, kind: int) -> None:
        require(kind in (CHECK_NONE, CHECK_CRC32, CHECK_CRC64, CHECK_SHA256), "Unsupported integrity check")
        self._kind, self._crc = kind, 0
        if kind == CHECK_SHA256:
            from hashlib import sha256

            self._hash = sha256()

    def update(self, data: bytes) -> None:
        if self._kind == CHECK_SHA256:
            self._hash.update(data)
        elif self._kind == CHECK_CRC32:
            self._crc = crc32(data, self._crc)
        elif self._kind == CHECK_CRC64:
            # In halves, which stay small integers.
            table, (high, low) = _crc64_table(), divmod(self._crc ^ 2**64 - 1, 2**32)
            for byte in data:
                row_high, row_low = table[low % 256 ^ byte]
                high, low = high // 256 ^ row_high, (low // 256 + high % 256 * 0x1000000) ^ row_low
            self._crc = (high << 32 | low) ^ 2**64 - 1

    def digest(self) -> bytes:
        if self._kind == CHECK_SHA256:
            return self._hash.digest()
        return self._crc.to_bytes({CHECK_NONE: 0, CHECK_CRC32: 4, CHECK_CRC64: 8}[self._kind], "little")


def dictionary_size(code: int) -> int:
    return min((2 + code % 2) << (code // 2 + 11), 2**32 - 1)


def dictionary_code(size: int) -> int:
    return next(code for code in range(41) if dictionary_size(code) >= size)


def _sealed(data: bytes) -> bytes:
    data += bytes(-len(data) % 4)
    return data + crc32(data).to_bytes(4, "little")


def _number(value: int) -> bytes:
    return bytes([value]) if value < 128 else bytes([value % 128 + 128]) + _number(value >> 7)


def _read_number(data: Iterator[int]) -> int:
    byte = next(data, None)
    require(byte is not None)
    return byte if byte < 128 else byte - 128 + (_read_number(data) << 7)


def _stream_header(flags: bytes) -> bytes:
    return XZ_MAGIC + flags + crc32(flags).to_bytes(4, "little")


def _stream_ending(blocks: list[tuple[int, int]], flags: bytes) -> bytes:
    """The index and the footer, which follow from the blocks' sizes."""
    index = _sealed(b"\0" + _number(len(blocks)) + b"".join(_number(size) for block in blocks for size in block))
    footer = (len(index) // 4 - 1).to_bytes(4, "little") + flags
    return index + crc32(footer).to_bytes(4, "little") + footer + b"YZ"


def encode_lzma1(data: bytearray, properties: int, reach: int) -> bytes:
    model = Model(properties, data)
    model.coder = RangeEncoder()
    model.encode(0, len(data), reach, {})
    model.step(len(data), 2, END_DISTANCE)
    return model.coder.finish()


def encode_lzma2(data: bytearray, properties: int, reach: int) -> bytes:
    model, seen, output = Model(properties, data), {}, bytearray()
    for start in range(0, len(data), _CHUNK_SIZE):
        size, model.coder = min(_CHUNK_SIZE, len(data) - start), RangeEncoder()
        model.encode(start, start + size, reach, seen)
        packed = model.coder.finish()
        sizes = (size - 1).to_bytes(2) + (len(packed) - 1).to_bytes(2)
        output += (b"\x80" + sizes if start else b"\xe0" + sizes + bytes([properties])) + packed
    return bytes(output) + b"\0"


def encode_xz(data: bytearray, properties: int, reach: int, kind: int) -> bytes:
    flags, check = bytes([0, kind]), Check(kind)
    if not data:
        return _stream_header(flags) + _stream_ending([], flags)
    check.update(data)
    block = _sealed(bytes([2, 0, FILTER_LZMA2, 1, dictionary_code(reach)])) + encode_lzma2(data, properties, reach)
    ending = _stream_ending([(len(block) + len(check.digest()), len(data))], flags)
    return _stream_header(flags) + block + bytes(-len(block) % 4) + check.digest() + ending


class StreamReader(Decompressor):
    _memory_limit: int | None = None

    def _check_memory(self, reach: int) -> None:
        require(self._memory_limit is None or reach <= self._memory_limit, "Memory usage limit exceeded")

    def _deliver(self, window: bytearray, start: int, reach: int) -> None:
        self._output += window[start:]
        if len(window) > 2 * reach + 4096:
            del window[: (len(window) - reach - 16) // 16 * 16]

    def _read_lzma1(self, properties: int, reach: int, left: int | None) -> Steps[None]:
        self._check_memory(reach)
        window, data = bytearray(), self._input
        model = Model(properties, window)
        model.coder = RangeDecoder((yield from self._take(5)), data)
        is_open = True
        while is_open:
            start, saved, is_hungry = len(window), None, False
            model.coder.position = self._position
            try:
                while is_open and len(window) - start < _CHUNK_SIZE:
                    # Near the end of the input a step may be cut short, and must then be undone.
                    saved = model.snapshot() if len(data) - model.coder.position < _LONGEST_STEP else None
                    is_done = len(window) - start == left and model.coder.code == 0
                    is_open = not is_done and model.decode_one()
            except IndexError:
                require(saved is not None)
                model, is_hungry = saved, True
            self._position = model.coder.position
            if left is not None:
                left -= len(window) - start
                require(left == 0 or left > 0 and is_open)
            self._deliver(window, start, reach)
            if is_open:
                yield not is_hungry

    def _read_lzma2(self, reach: int, check: Check) -> Steps[tuple[int, int]]:
        """Gives the packed and the unpacked size."""
        self._check_memory(reach)
        window, model, packed_total, total = bytearray(), None, 1, 0
        while control := (yield from self._take(1))[0]:
            is_reset = control == 1 or control >= 0xE0
            require((control <= 2 or control >= 0x80) and (is_reset or total > 0))
            if is_reset:
                window, model = bytearray(), None
            head = yield from self._take(2 if control <= 2 else 4 if control < 0xC0 else 5)
            start, size = len(window), int.from_bytes(head[:2]) + 1
            packed = yield from self._take(size if control <= 2 else int.from_bytes(head[2:4]) + 1)
            if control <= 2:
                window += packed
            else:
                require(model is not None or control >= 0xC0)
                if control >= 0xA0:
                    model = Model(head[4] if control >= 0xC0 else model.properties, window)
                size += control % 32 << 16
                _unpack_chunk(model, packed, start + size)
            packed_total, total = packed_total + 1 + len(head) + len(packed), total + size
            check.update(window[start:])
            self._deliver(window, start, reach)
            yield True
        return packed_total, total

    def _read_xz(self) -> Steps[None]:
        header = yield from self._take(12)
        require(header.startswith(XZ_MAGIC), "Input format not supported by decoder")
        flags, blocks = header[6:8], []
        require(header == _stream_header(flags))
        self.check = flags[1]
        while (first := (yield from self._take(1))) != b"\0":
            header = first + (yield from self._take(first[0] * 4 + 3))
            require(header == _sealed(header[:-4]))
            fields = iter(header[2:-4])
            for _ in range((header[1] >> 6).bit_count()):
                _read_number(fields)
            kind, _, code = _read_number(fields), _read_number(fields), _read_number(fields)
            require(kind == FILTER_LZMA2, f"glasspy does not support the xz filter {kind:#x}")
            check = Check(flags[1])
            packed, size = yield from self._read_lzma2(dictionary_size(code), check)
            trailer = bytes(-packed % 4) + check.digest()
            require((yield from self._take(len(trailer))) == trailer)
            blocks.append((len(header) + packed + len(check.digest()), size))
        ending = _stream_ending(blocks, flags)[1:]
        require((yield from self._take(len(ending))) == ending)


def _unpack_chunk(model: Model, packed: bytes, end: int) -> None:
    model.coder = RangeDecoder(packed[:5], packed[5:])
    try:
        while len(model.window) < end:
            require(model.decode_one())
    except IndexError:
        pass
    require(len(model.window) == end)

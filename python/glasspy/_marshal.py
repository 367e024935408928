"""The marshal format, for everything but code objects."""

import io
import struct

SINGLETONS: dict[bytes, object] = {b"N": None, b"F": False, b"T": True, b".": ..., b"S": StopIteration}
SEQUENCES: dict[bytes, type] = {b"(": tuple, b")": tuple, b"[": list, b"<": set, b">": frozenset}
IS_REFERENCED: int = 0x80
END_OF_DICT: object = object()


def counted(mark: bytes, count: int, body: bytes) -> bytes:
    return mark + struct.pack("<i", count) + body


def dumps(value: object) -> bytes:
    for mark, singleton in SINGLETONS.items():
        if value is singleton:
            return mark
    kind = type(value)
    if kind is int and -(2**31) <= value < 2**31:
        return counted(b"i", value, b"")
    if kind is int:
        digits = [abs(value) >> shift & 0x7FFF for shift in range(0, value.bit_length(), 15)]
        return counted(b"l", len(digits) if value > 0 else -len(digits), struct.pack(f"<{len(digits)}H", *digits))
    if kind is float:
        return b"g" + struct.pack("<d", value)
    if kind is complex:
        return b"y" + struct.pack("<dd", value.real, value.imag)
    if kind in (str, bytes, bytearray, memoryview):
        data = value.encode("utf-8", "surrogatepass") if kind is str else bytes(value)
        return counted(b"u" if kind is str else b"s", len(data), data)
    if kind is dict:
        return b"{" + b"".join(dumps(key) + dumps(item) for key, item in value.items()) + b"0"
    if kind is slice:
        return b":" + dumps(value.start) + dumps(value.stop) + dumps(value.step)
    for mark, sequence in SEQUENCES.items():
        if kind is sequence:
            return counted(mark, len(value), b"".join(map(dumps, value)))
    raise ValueError("glasspy has no bytecode to marshal" if kind.__name__ == "code" else "unmarshallable object")


class Reader:
    def __init__(self, file: io.BufferedIOBase) -> None:
        self.file = file
        self.referenced: list[object] = []

    def take(self, count: int) -> bytes:
        data = self.file.read(count)
        if len(data) < count:
            raise EOFError("marshal data too short")
        return data

    def unpack(self, layout: str) -> tuple:
        return struct.unpack(layout, self.take(struct.calcsize(layout)))

    def value(self) -> object:
        code = self.take(1)[0]
        place = len(self.referenced)
        if code & IS_REFERENCED:
            self.referenced.append(None)
        value = self.body(bytes([code & ~IS_REFERENCED]))
        if code & IS_REFERENCED:
            self.referenced[place] = value
        return value

    def body(self, mark: bytes) -> object:
        if mark in SINGLETONS:
            return SINGLETONS[mark]
        match mark:
            case b"0":
                return END_OF_DICT
            case b"g":
                return self.unpack("<d")[0]
            case b"y":
                return complex(*self.unpack("<dd"))
            case b":":
                return slice(self.value(), self.value(), self.value())
            case b"{":
                return {key: self.value() for key in iter(self.value, END_OF_DICT)}
            case b"c":
                raise ValueError("glasspy cannot run CPython's bytecode")
        if mark not in b"ilrsutaAzZ([<>)":
            raise ValueError("bad marshal data (unknown type code)")
        (count,) = self.unpack("B" if mark in b"zZ)" else "<i")
        if mark == b"i":
            return count
        if mark == b"l":
            magnitude = sum(digit << 15 * i for i, digit in enumerate(self.unpack(f"<{abs(count)}H")))
            return magnitude if count > 0 else -magnitude
        if count < 0 or mark == b"r" and count >= len(self.referenced):
            raise ValueError("bad marshal data (size out of range)")
        if mark == b"r":
            return self.referenced[count]
        if mark in SEQUENCES:
            return SEQUENCES[mark](self.value() for _ in range(count))
        return self.take(count) if mark == b"s" else self.take(count).decode("utf-8", "surrogatepass")


def load(file: io.BufferedIOBase) -> object:
    return Reader(file).value()


def loads(data: bytes) -> object:
    return load(io.BytesIO(data))

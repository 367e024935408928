"""The bzip2 format: run lengths, the Burrows-Wheeler transform, move-to-front and Huffman codes."""

import heapq
import re
from binascii import crc32
from collections import Counter
from operator import index

from glasspy._compression import Compressor, Decompressor, Steps

_BLOCK_MARK: int = 0x314159265359
_END_MARK: int = 0x177245385090
_GROUP_SIZE: int = 50
_MAX_CODE_LENGTH: int = 20
_MIRRORED: bytes = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))
_LONG_RUN: re.Pattern[bytes] = re.compile(rb"(.)\1{3,254}", re.DOTALL)
_COUNTED_RUN: re.Pattern[bytes] = re.compile(rb"(.)\1\1\1(.)", re.DOTALL)


def _checksum(data: bytes) -> int:
    """bzip2's CRC is zlib's with every bit order reversed."""
    return int(f"{crc32(data.translate(_MIRRORED)):032b}"[::-1], 2)


def _combine(total: int, block: int) -> int:
    return ((total << 1 | total >> 31) & 0xFFFFFFFF) ^ block


def _require(condition: object) -> None:
    if not condition:
        raise OSError("Invalid data stream")


def _canonical_codes(lengths: list[int]) -> list[int]:
    """Each symbol's code, under a leading 1 that marks its length."""
    codes, code, previous = [0] * len(lengths), 1, 0
    for length, symbol in sorted((length, symbol) for symbol, length in enumerate(lengths)):
        codes[symbol] = code = code << (length - previous)
        code, previous = code + 1, length
    return codes


def _code_lengths(weights: list[int]) -> list[int]:
    lengths = [0] * len(weights)
    heap = sorted((weight, [symbol]) for symbol, weight in enumerate(weights))
    while len(heap) > 1:
        (weight, symbols), (other_weight, others) = heapq.heappop(heap), heapq.heappop(heap)
        for symbol in symbols + others:
            lengths[symbol] += 1
        heapq.heappush(heap, (weight + other_weight, symbols + others))
    return lengths if max(lengths) <= _MAX_CODE_LENGTH else _code_lengths([weight // 2 + 1 for weight in weights])


def _sort_rotations(block: bytes) -> list[int]:
    """Sorts by a prefix, then doubles the sorted length within each group that still ties."""
    size, width = len(block), 16
    wrapped = block + (block[:width] * width)[:width]
    order, ranks = list(range(size)), [0] * size
    groups, keys = [(0, size)], [wrapped[start : start + width] for start in order]
    while groups:
        tied = []
        for low, high in groups:
            order[low:high] = sorted(order[low:high], key=keys.__getitem__)
            first = low
            for place in range(low, high):
                ranks[order[place]] = first
                if place + 1 == high or keys[order[place + 1]] != keys[order[place]]:
                    if place > first:
                        tied.append((first, place + 1))
                    first = place + 1
        groups, keys, width = tied if width < size else [], ranks[width:] + ranks[:width], width * 2
    return order


def _move_to_front(column: bytes, alphabet: list[int]) -> list[int]:
    symbols, run, recent = [], 0, bytearray(alphabet)
    for byte in *column, None:
        if byte == recent[0]:
            run += 1
            continue
        while run:
            symbols.append((run - 1) & 1)
            run = (run - 1) >> 1
        if byte is not None:
            place = recent.index(byte)
            recent.insert(0, recent.pop(place))
            symbols.append(place + 1)
    return [*symbols, len(alphabet) + 1]


def _encode_block(data: bytes, checksum: int) -> str:
    """The block as a string of bits. One code serves all of it, written twice because two is the fewest allowed."""
    block = _LONG_RUN.sub(lambda run: run[1] * 4 + bytes([len(run[0]) - 4]), data)
    order, alphabet = _sort_rotations(block), sorted(set(block))
    symbols = _move_to_front(bytes(block[start - 1] for start in order), alphabet)
    counts = Counter(symbols)
    lengths = _code_lengths([counts[symbol] or 1 for symbol in range(len(alphabet) + 2)])
    codes = [bin(code)[3:] for code in _canonical_codes(lengths)]
    rows = ["".join("01"[16 * row + column in alphabet] for column in range(16)) for row in range(16)]
    usage = "".join("01"["1" in row] for row in rows) + "".join(row for row in rows if "1" in row)
    changes = ("10" * (new - old) + "11" * (old - new) + "0" for old, new in zip([lengths[0], *lengths], lengths))
    table = f"{lengths[0]:05b}" + "".join(changes)
    groups = -(-len(symbols) // _GROUP_SIZE)
    head = f"{_BLOCK_MARK:048b}{checksum:032b}0{order.index(0):024b}{usage}010{groups:015b}"
    return head + "0" * groups + table * 2 + "".join([codes[symbol] for symbol in symbols])


class BZ2Compressor(Compressor):
    """Compresses one stream, piece by piece."""

    def __init__(self, compresslevel: int = 9, /) -> None:
        if not 1 <= index(compresslevel) <= 9:
            raise ValueError("compresslevel must be between 1 and 9")
        super().__init__()
        # Counting runs can add a quarter to a block.
        self._block_size = index(compresslevel) * 79_000
        self._bits = f"{int.from_bytes(b'BZh%d' % compresslevel):032b}"
        self._total = 0

    def _encode(self, is_last: bool) -> bytes:
        while len(self._input) >= (1 if is_last else self._block_size):
            data = bytes(self._input[: self._block_size])
            del self._input[: self._block_size]
            checksum = _checksum(data)
            self._total = _combine(self._total, checksum)
            self._bits += _encode_block(data, checksum)
        if is_last:
            self._bits += f"{_END_MARK:048b}{self._total:032b}0000000"
        elif len(self._bits) <= 32:
            return b""
        size = len(self._bits) // 8
        whole, self._bits = self._bits[: size * 8], self._bits[size * 8 :]
        return int(whole, 2).to_bytes(size)


class BZ2Decompressor(Decompressor):
    """Decompresses one stream, piece by piece."""

    _ENDED: str = "End of stream already reached"
    _held: int = 0
    _held_count: int = 0

    def _read(self, count: int) -> Steps[int]:
        while self._held_count < count:
            self._held = self._held << 8 | (yield from self._take(1))[0]
            self._held_count += 8
        self._held_count -= count
        value, self._held = divmod(self._held, 1 << self._held_count)
        return value

    def _decode(self) -> Steps[None]:
        for letter in b"BZh":
            _require((yield from self._read(8)) == letter)
        level = (yield from self._read(8)) - ord("0")
        _require(1 <= level <= 9)
        total = 0
        while (mark := (yield from self._read(48))) == _BLOCK_MARK:
            checksum = yield from self._read(32)
            data = yield from self._read_block(level * 100_000)
            _require(_checksum(data) == checksum)
            total = _combine(total, checksum)
            self._output += data
            yield True
        _require(mark == _END_MARK and (yield from self._read(32)) == total)

    def _read_block(self, limit: int) -> Steps[bytes]:
        if (yield from self._read(1)):
            raise OSError("glasspy does not support the randomised blocks of bzip2 0.9.0")
        place, rows, alphabet = (yield from self._read(24)), (yield from self._read(16)), []
        for row in range(16):
            columns = (yield from self._read(16)) if rows & 0x8000 >> row else 0
            alphabet += [16 * row + column for column in range(16) if columns & 0x8000 >> column]
        column = yield from self._read_column((yield from self._read_codes(len(alphabet) + 2)), alphabet, limit)
        _require(place < len(column))
        following = sorted(range(len(column)), key=column.__getitem__)
        block = bytearray(len(column))
        for i in range(len(column)):
            place = following[place]
            block[i] = column[place]
        return _COUNTED_RUN.sub(lambda run: run[1] * (4 + run[2][0]), bytes(block))

    def _read_codes(self, symbol_count: int) -> Steps[list[dict[int, int]]]:
        """The code of each group of symbols."""
        table_count, group_count = (yield from self._read(3)), (yield from self._read(15))
        _require(2 <= table_count <= 6 and symbol_count > 2)
        recent, choices, tables = list(range(table_count)), [], []
        for _ in range(group_count):
            place = 0
            while (yield from self._read(1)):
                place += 1
                _require(place < table_count)
            recent.insert(0, recent.pop(place))
            choices.append(recent[0])
        for _ in range(table_count):
            length, lengths = (yield from self._read(5)), []
            while len(lengths) < symbol_count:
                _require(1 <= length <= _MAX_CODE_LENGTH)
                if (yield from self._read(1)):
                    length += 1 - 2 * (yield from self._read(1))
                else:
                    lengths.append(length)
            tables.append({code: symbol for symbol, code in enumerate(_canonical_codes(lengths))})
        return [tables[choice] for choice in choices]

    def _read_column(self, tables: list[dict[int, int]], recent: list[int], limit: int) -> Steps[bytearray]:
        column, run, weight = bytearray(), 0, 1
        data, position, held, count = self._input, self._position, self._held, self._held_count
        for table in tables:
            for _ in range(_GROUP_SIZE):
                code = 1
                while code not in table:
                    if count == 0:
                        while position == len(data):
                            self._position = position
                            yield False
                            position = self._position
                        held, count, position = data[position], 8, position + 1
                    count -= 1
                    code = code << 1 | held >> count & 1
                    _require(code < 2 << _MAX_CODE_LENGTH)
                symbol = table[code]
                if symbol < 2:
                    run, weight = run + (weight << symbol), weight * 2
                    _require(len(column) + run <= limit)
                    continue
                if run:
                    column += bytes(recent[:1]) * run
                    run, weight = 0, 1
                if symbol > len(recent):
                    self._position, self._held, self._held_count = position, held & (1 << count) - 1, count
                    return column
                recent.insert(0, recent.pop(symbol - 1))
                column.append(recent[0])
        _require(False)

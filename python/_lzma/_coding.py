"""LZMA itself: a range coder, and the model of literals and matches that drives it.

The model is written once for both directions. It offers each bit to a coder, which either
writes that bit or ignores it and reads one, and it goes on with the bit that comes back.
"""

import copy

END_DISTANCE: int = 2**32
_MAX_MATCH: int = 273
_TOP: int = 1 << 24
_HALF: int = 1024


class LZMAError(Exception):
    """Data cannot be compressed or decompressed."""

    __module__ = "_lzma"


def require(condition: object, complaint: str = "Corrupt input data") -> None:
    if not condition:
        raise LZMAError(complaint)


class RangeDecoder:
    """Raises IndexError when `data` runs out."""

    def __init__(self, head: bytes, data: bytes) -> None:
        require(len(head) == 5 and head[0] == 0)
        self.data, self.position = data, 0
        self.range, self.code = 0xFFFFFFFF, int.from_bytes(head)

    def split(self, bound: int, rest: int, bit: int) -> int:
        if self.code < bound:
            self.range, bit = bound, 0
        else:
            self.range, self.code, bit = rest, self.code - bound, 1
        if self.range < _TOP:
            self.range, self.code = self.range * 256, self.code * 256 + self.data[self.position]
            self.position += 1
        return bit


class RangeEncoder:
    def __init__(self) -> None:
        self.range, self.low, self.output = 0xFFFFFFFF, 0, bytearray(1)

    def split(self, bound: int, rest: int, bit: int) -> int:
        self.range = rest if bit else bound
        self.low += bound * bit
        if self.low > 0xFFFFFFFF:
            self.low -= 0x100000000
            place = -1
            while self.output[place] == 255:
                self.output[place], place = 0, place - 1
            self.output[place] += 1
        if self.range < _TOP:
            self.output.append(self.low // _TOP)
            self.range, self.low = self.range * 256, self.low % _TOP * 256
        return bit

    def finish(self) -> bytes:
        return bytes(self.output) + self.low.to_bytes(4)


# Where each table of probabilities starts.
_IS_MATCH, _IS_SHORT, _IS_REPEAT, _SLOTS, _LOW_BITS, _ALIGNMENT = 0, 192, 384, 432, 688, 816
_LENGTHS, _REPEAT_LENGTHS, _LITERALS = 832, 1346, 1860


class Model:
    """`window` is the data so far, or when encoding all of it. Its start is dropped only in multiples of 16."""

    def __init__(self, properties: int, window: bytearray) -> None:
        self.properties, self.window = properties, window
        self.context_bits, literal_bits, position_bits = properties % 9, properties // 9 % 5, properties // 45
        require(position_bits <= 4 and self.context_bits + literal_bits <= 4, "Invalid or unsupported options")
        self.literal_mask, self.position_mask = (1 << literal_bits) - 1, (1 << position_bits) - 1
        self.odds = [_HALF] * (_LITERALS + (0x300 << self.context_bits + literal_bits))
        self.state, self.distances = 0, [1, 1, 1, 1]
        self.coder: RangeDecoder | RangeEncoder | None = None

    def snapshot(self) -> Model:
        twin = copy.copy(self)
        twin.odds, twin.distances, twin.coder = self.odds[:], self.distances[:], copy.copy(self.coder)
        return twin

    def _bit(self, place: int, bit: int) -> int:
        coder, odds = self.coder, self.odds[place]
        bound = coder.range // 2048 * odds
        bit = coder.split(bound, coder.range - bound, bit)
        self.odds[place] = odds - (odds >> 5) if bit else odds + (2048 - odds >> 5)
        return bit

    def _tree(self, start: int, count: int, value: int) -> int:
        node = 1
        for shift in range(count - 1, -1, -1):
            node = node * 2 + self._bit(start + node, value >> shift & 1)
        return node - (1 << count)

    def _reversed_tree(self, start: int, count: int, value: int) -> int:
        node, result = 1, 0
        for shift in range(count):
            bit = self._bit(start + node, value >> shift & 1)
            node, result = node * 2 + bit, result | bit << shift
        return result

    def _literal(self, position: int, byte: int) -> int:
        previous = self.window[position - 1] if position else 0
        context = ((position & self.literal_mask) << self.context_bits) + (previous >> 8 - self.context_bits)
        start, node = _LITERALS + 0x300 * context, 1
        # After a match, the byte that would have continued it is a guide until they differ.
        is_guided = self.state >= 7
        guide = self.window[position - self.distances[0]] if is_guided else 0
        for shift in range(7, -1, -1):
            expected = guide >> shift & 1
            bit = self._bit(start + node + (1 + expected << 8 if is_guided else 0), byte >> shift & 1)
            node, is_guided = node * 2 + bit, is_guided and bit == expected
        self.state = 0 if self.state < 4 else self.state - (3 if self.state < 10 else 6)
        return node - 256

    def _length(self, start: int, phase: int, length: int) -> int:
        if not self._bit(start, int(length >= 10)):
            return 2 + self._tree(start + 2 + phase * 8, 3, length - 2)
        if not self._bit(start + 1, int(length >= 18)):
            return 10 + self._tree(start + 130 + phase * 8, 3, length - 10)
        return 18 + self._tree(start + 258, 8, length - 18)

    def _offset(self, length: int, offset: int) -> int:
        size = offset.bit_length()
        slot = offset if offset < 4 else 2 * size - 2 + (offset >> size - 2 & 1)
        slot = self._tree(_SLOTS + 64 * min(length - 2, 3), 6, slot)
        if slot < 4:
            return slot
        count = slot // 2 - 1
        base = (2 + slot % 2) << count
        if slot < 14:
            return base + self._reversed_tree(_LOW_BITS + base - slot, count, offset)
        for shift in range(count - 1, 3, -1):
            half = self.coder.range // 2
            base += self.coder.split(half, half, offset >> shift & 1) << shift
        return base + self._reversed_tree(_ALIGNMENT, 4, offset)

    def step(self, position: int, length: int = 0, distance: int = 1, byte: int = 0) -> int:
        """Codes a match at `distances[0]` and gives its length, or codes a literal and gives its complement."""
        state, phase, distances = self.state, position & self.position_mask, self.distances
        if not self._bit(_IS_MATCH + state * 16 + phase, int(length > 0)):
            return ~self._literal(position, byte)
        wanted = distances.index(distance) if distance in distances else -1
        if not self._bit(_IS_REPEAT + state, int(wanted >= 0)):
            length = self._length(_LENGTHS, phase, length)
            self.distances = [self._offset(length, distance - 1) + 1, *distances[:3]]
            self.state = 7 if state < 7 else 10
            return length
        choice = 0
        while choice < 3 and self._bit(_IS_REPEAT + 12 * (choice + 1) + state, int(wanted > choice)):
            choice += 1
        if choice == 0 and not self._bit(_IS_SHORT + state * 16 + phase, 1):
            self.state = 9 if state < 7 else 11
            return 1
        distances.insert(0, distances.pop(choice))
        self.state = 8 if state < 7 else 11
        return self._length(_REPEAT_LENGTHS, phase, length)

    def decode_one(self) -> bool:
        """Adds a literal or a match to the window. Gives False at the mark that ends a stream."""
        window = self.window
        length = self.step(len(window))
        if length < 0:
            window.append(~length)
            return True
        distance = self.distances[0]
        if distance == END_DISTANCE:
            return False
        require(distance <= len(window))
        start = len(window) - distance
        window += window[start : start + length] if length <= distance else (window[start:] * length)[:length]
        return True

    def encode(self, position: int, end: int, reach: int, seen: dict[int, int]) -> None:
        """Codes part of the window, taking greedily the last place where the next four bytes were seen."""
        window = self.window
        while position < end:
            key = int.from_bytes(window[position : position + 4]) % 1_000_003
            earlier, seen[key] = seen.get(key, -reach - 1), position
            length, longest = 0, min(_MAX_MATCH, end - position) if position - earlier <= reach else 0
            while length < longest and window[earlier + length] == window[position + length]:
                length += 1
            length = length if length >= 4 else 0
            self.step(position, length, position - earlier, window[position])
            position += length or 1

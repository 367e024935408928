"""The .xz and .lzma formats, with the filters LZMA1 and LZMA2."""

from collections.abc import Mapping as _Mapping, Sequence as _Sequence
from operator import index as _index

from glasspy._compression import Compressor as _Compressor, Steps as _Steps, as_bytes as _as_bytes

from . import _streams
from ._coding import LZMAError as LZMAError, require as _require
from ._streams import CHECK_CRC32, CHECK_CRC64, CHECK_NONE, CHECK_SHA256, FILTER_LZMA2

CHECK_ID_MAX, CHECK_UNKNOWN = 15, 16
FORMAT_AUTO, FORMAT_XZ, FORMAT_ALONE, FORMAT_RAW = range(4)
FILTER_LZMA1: int = 0x4000000000000001
FILTER_DELTA, FILTER_X86, FILTER_POWERPC, FILTER_IA64, FILTER_ARM, FILTER_ARMTHUMB, FILTER_SPARC = range(3, 10)
MF_HC3, MF_HC4, MF_BT2, MF_BT3, MF_BT4 = 3, 4, 18, 19, 20
MODE_FAST, MODE_NORMAL = 1, 2
PRESET_DEFAULT, PRESET_EXTREME = 6, 1 << 31

_PRESET_DICTIONARY_BITS: tuple[int, ...] = (18, 20, 21, 22, 22, 23, 23, 24, 25, 26)
_OPTIONS: set[str] = {"id", "preset", "dict_size", "lc", "lp", "pb", "mode", "nice_len", "mf", "depth"}
_UNSUPPORTED: str = "Invalid or unsupported options"

type _Filter = _Mapping[str, int]


def is_check_supported(check_id: int, /) -> bool:
    """Return whether a kind of integrity check is available."""
    return _index(check_id) in (CHECK_NONE, CHECK_CRC32, CHECK_CRC64, CHECK_SHA256)


def _read_filter(options: _Filter) -> tuple[int, int, int]:
    """The filter's number, its byte of properties and its dictionary size."""
    if not isinstance(options, _Mapping):
        raise TypeError("Filter specifier must be a dict or dict-like object")
    if "id" not in options:
        raise ValueError('Filter specifier must have an "id" entry')
    kind = options["id"]
    _require(not FILTER_DELTA <= kind <= FILTER_SPARC, f"glasspy does not support the xz filter {kind:#x}")
    if kind not in (FILTER_LZMA1, FILTER_LZMA2):
        raise ValueError(f"Invalid filter ID: {kind}")
    if not _OPTIONS.issuperset(options):
        raise ValueError("Invalid filter specifier for LZMA filter")
    preset = _index(options.get("preset", PRESET_DEFAULT))
    if not 0 <= preset < 2**32:
        raise OverflowError("Value too large for uint32_t type")
    _require(preset & ~PRESET_EXTREME <= 9, f"Invalid compression preset: {preset}")
    context, literal, position = options.get("lc", 3), options.get("lp", 0), options.get("pb", 2)
    size = options.get("dict_size", 1 << _PRESET_DICTIONARY_BITS[preset & ~PRESET_EXTREME])
    _require(min(context, literal, position, size) >= 0 and max(context + literal, position) <= 4, _UNSUPPORTED)
    return kind, (position * 5 + literal) * 9 + context, size


def _read_chain(filters: _Sequence[_Filter]) -> tuple[int, int, int]:
    if isinstance(filters, _Mapping):
        raise TypeError("dict is not a sequence")
    chain = [_read_filter(filters[i]) for i in range(len(filters))]
    _require(len(chain) == 1, _UNSUPPORTED)
    return chain[0]


def _encode_filter_properties(filter: _Filter, /) -> bytes:
    kind, properties, size = _read_filter(filter)
    if kind == FILTER_LZMA2:
        return bytes([_streams.dictionary_code(size)])
    return bytes([properties]) + size.to_bytes(4, "little")


def _decode_filter_properties(filter_id: int, encoded_props: bytes, /) -> _Filter:
    data = _as_bytes(encoded_props)
    if filter_id == FILTER_LZMA2 and len(data) == 1:
        return {"id": filter_id, "dict_size": _streams.dictionary_size(data[0])}
    _require(filter_id == FILTER_LZMA1 and len(data) == 5, _UNSUPPORTED)
    size = int.from_bytes(data[1:], "little")
    return {"id": filter_id, "lc": data[0] % 9, "lp": data[0] // 9 % 5, "pb": data[0] // 45, "dict_size": size}


class LZMACompressor(_Compressor):
    """Compresses one stream. All the output comes from flush()."""

    def __init__(
        self, format: int = FORMAT_XZ, check: int = -1, preset: int | None = None, filters: _Sequence[_Filter] | None = None
    ) -> None:
        super().__init__()
        self._format, self._check = _index(format), CHECK_CRC64 if _index(check) == -1 else check
        is_checkable = format == FORMAT_XZ or check in (-1, CHECK_NONE)
        _require(is_checkable, "Integrity checks are only supported by FORMAT_XZ")
        _require(is_check_supported(self._check), "Unsupported integrity check")
        if preset is not None and filters is not None:
            raise ValueError("Cannot specify both preset and filter chain")
        if format not in (FORMAT_XZ, FORMAT_ALONE, FORMAT_RAW):
            raise ValueError(f"Invalid container format: {format}")
        if format == FORMAT_RAW and filters is None:
            raise ValueError("Must specify filters for FORMAT_RAW")
        usual = FILTER_LZMA1 if format == FORMAT_ALONE else FILTER_LZMA2
        if filters is None:
            filters = [{"id": usual, "preset": PRESET_DEFAULT if preset is None else preset}]
        self._kind, self._properties, self._reach = _read_chain(filters)
        if format == FORMAT_ALONE and self._kind != usual:
            raise ValueError("Invalid filter chain for FORMAT_ALONE - must be a single LZMA1 filter")
        _require(format == FORMAT_RAW or self._kind == usual, _UNSUPPORTED)

    def _encode(self, is_last: bool) -> bytes:
        if not is_last:
            return b""
        job = self._input, self._properties, self._reach
        if self._format == FORMAT_XZ:
            return _streams.encode_xz(*job, self._check)
        header = bytes([self._properties]) + self._reach.to_bytes(4, "little") + b"\xff" * 8
        packed = _streams.encode_lzma1(*job) if self._kind == FILTER_LZMA1 else _streams.encode_lzma2(*job)
        return header + packed if self._format == FORMAT_ALONE else packed


class LZMADecompressor(_streams.StreamReader):
    """Decompresses one stream, piece by piece."""

    _ENDED: str = "Already at end of stream"

    def __init__(
        self, format: int = FORMAT_AUTO, memlimit: int | None = None, filters: _Sequence[_Filter] | None = None
    ) -> None:
        super().__init__()
        self._format, self._memory_limit = _index(format), None if memlimit is None else _index(memlimit)
        if format == FORMAT_RAW and memlimit is not None:
            raise ValueError("Cannot specify memory limit with FORMAT_RAW")
        if format == FORMAT_RAW and filters is None:
            raise ValueError("Must specify filters for FORMAT_RAW")
        if format != FORMAT_RAW and filters is not None:
            raise ValueError("Cannot specify filters except with FORMAT_RAW")
        if not FORMAT_AUTO <= format <= FORMAT_RAW:
            raise ValueError(f"Invalid container format: {format}")
        self._filter = None if filters is None else _read_chain(filters)
        self.check = CHECK_UNKNOWN if format in (FORMAT_AUTO, FORMAT_XZ) else CHECK_NONE

    def _decode(self) -> _Steps[None]:
        if self._filter is not None:
            kind, properties, reach = self._filter
            if kind == FILTER_LZMA1:
                return (yield from self._read_lzma1(properties, reach, None))
            return (yield from self._read_lzma2(reach, _streams.Check(CHECK_NONE)))
        while not self._input:
            yield False
        if self._format == FORMAT_XZ or self._format == FORMAT_AUTO and self._input[0] == _streams.XZ_MAGIC[0]:
            return (yield from self._read_xz())
        header = yield from self._take(13)
        reach, size = int.from_bytes(header[1:5], "little"), int.from_bytes(header[5:], "little", signed=True)
        # The format has no signature, so only a plausible header tells it from other data.
        is_plausible = header[0] < 225 and -1 <= size < 2**38 and (reach.bit_count() <= 2 or reach == 2**32 - 1)
        _require(is_plausible or self._format == FORMAT_ALONE and header[0] < 225, "Input format not supported by decoder")
        self.check = CHECK_NONE
        yield from self._read_lzma1(header[0], reach, None if size == -1 else size)

"""The Japanese codecs."""

from _multibytecodec import MultibyteCodec, _codec_among


def getcodec(name: str, /) -> MultibyteCodec:
    return _codec_among(("shift_jis", "cp932", "euc_jp"), name)

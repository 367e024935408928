"""The traditional Chinese codecs."""

from _multibytecodec import MultibyteCodec, _codec_among


def getcodec(name: str, /) -> MultibyteCodec:
    return _codec_among(("big5", "cp950"), name)

"""The Korean codecs."""

from _multibytecodec import MultibyteCodec, _codec_among


def getcodec(name: str, /) -> MultibyteCodec:
    return _codec_among(("euc_kr", "cp949"), name)

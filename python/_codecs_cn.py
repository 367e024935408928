"""The simplified Chinese codecs."""

from _multibytecodec import MultibyteCodec, _codec_among


def getcodec(name: str, /) -> MultibyteCodec:
    return _codec_among(("gb2312", "gbk", "gb18030"), name)

"""The standard codecs. Those for text are CPython 3.14's; those from bytes to bytes are here."""

import _dialect
import codecs

__path__.append(_dialect.modern_library + "/encodings")  # noqa: F821

from encodings import aliases  # noqa: E402


def normalize_encoding(encoding: str) -> str:
    return "_".join("".join(each if each.isalnum() or each == "." else " " for each in encoding).split())


def _rotate(text: basestring) -> basestring:
    def rotated(character: basestring) -> basestring:
        for start in (65, 97):
            if start <= ord(character) < start + 26:
                return chr(start + (ord(character) - start + 13) % 26)
        return character

    return "".join(map(rotated, text))


def _transforms(name: str) -> tuple | None:
    """The functions that encode and decode, for a codec that is no character set."""
    if name == "hex_codec":
        import binascii

        def from_hex(data: str) -> str:
            try:
                return binascii.a2b_hex(data)
            except binascii.Error as error:
                raise TypeError(str(error))

        return binascii.b2a_hex, from_hex
    if name == "base64_codec":
        import base64

        return base64.encodestring, base64.decodestring
    if name == "zlib_codec":
        import zlib

        return zlib.compress, zlib.decompress
    if name == "rot_13":
        return (lambda text: _rotate(unicode(text)).encode("latin-1")), lambda data: _rotate(str(data).decode("latin-1"))
    if name == "string_escape":
        return (lambda data: codecs.escape_encode(data)[0]), lambda data: codecs.escape_decode(data)[0]
    return None


def _as_coder(transform: object) -> object:
    return lambda data, errors="strict": (transform(data), len(data))


def search_function(encoding: str) -> tuple | None:
    name = normalize_encoding(encoding)
    name = aliases.aliases.get(name) or aliases.aliases.get(name.replace(".", "_")) or name
    transforms = _transforms(name)
    if transforms is not None:
        return codecs.CodecInfo(*map(_as_coder, transforms), name=name.removesuffix("_codec").replace("_", "-"))
    if not name or "." in name:
        return None
    try:
        return __import__("encodings." + name, {}, {}, ["getregentry"], 0).getregentry()
    except (ImportError, AttributeError):
        return None


codecs.register(search_function)

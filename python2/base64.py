"""Base 64, base 32 and base 16."""

import binascii

__all__ = "encode decode encodestring decodestring b64encode b64decode b32encode b32decode b16encode b16decode".split()
__all__ += "standard_b64encode standard_b64decode urlsafe_b64encode urlsafe_b64decode".split()

MAXLINESIZE = 76
MAXBINSIZE = 57
_BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567"


def _swap(text: str, old: str, new: str) -> str:
    return "".join(new[old.index(each)] if each in old else each for each in str(text))


def _decoding(convert: object, text: str) -> str:
    try:
        return convert(text)
    except binascii.Error as error:
        raise TypeError(str(error))


def b64encode(s: str, altchars: str | None = None) -> str:
    """Encode in base 64, with `altchars` in place of + and /."""
    encoded = binascii.b2a_base64(s)[:-1]
    return encoded if altchars is None else _swap(encoded, "+/", altchars)


def b64decode(s: str, altchars: str | None = None) -> str:
    """Undo b64encode."""
    return _decoding(binascii.a2b_base64, s if altchars is None else _swap(s, altchars[:2], "+/"))


standard_b64encode, standard_b64decode = b64encode, b64decode


def urlsafe_b64encode(s: str) -> str:
    """Encode in base 64, with - and _ in place of + and /."""
    return b64encode(s, "-_")


def urlsafe_b64decode(s: str) -> str:
    """Undo urlsafe_b64encode."""
    return b64decode(s, "-_")


def b32encode(s: str) -> str:
    """Encode in base 32."""
    bits = "".join(format(ord(byte), "08b") for byte in s)
    digits = "".join(_BASE32[int(bits[at : at + 5].ljust(5, "0"), 2)] for at in xrange(0, len(bits), 5))
    return digits + "=" * (-len(digits) % 8)


def b32decode(s: str, casefold: bool = False, map01: str | None = None) -> str:
    """Undo b32encode."""
    digits = _swap(s, "01", "O" + map01) if map01 else s
    digits = (digits.upper() if casefold else digits).rstrip("=")
    if len(s) % 8 or len(digits) % 8 in (1, 3, 6):
        raise TypeError("Incorrect padding")
    if digits.strip(_BASE32):
        raise TypeError("Non-base32 digit found")
    bits = "".join(format(_BASE32.index(digit), "05b") for digit in digits)
    return "".join(chr(int(bits[at : at + 8], 2)) for at in xrange(0, len(bits) - 7, 8))


def b16encode(s: str) -> str:
    """Encode in base 16."""
    return binascii.hexlify(s).upper()


def b16decode(s: str, casefold: bool = False) -> str:
    """Undo b16encode."""
    if (s.upper() if casefold else s).strip("0123456789ABCDEF"):
        raise TypeError("Non-base16 digit found")
    return _decoding(binascii.unhexlify, s)


def encodestring(s: str) -> str:
    """Encode in lines of base 64."""
    return "".join(binascii.b2a_base64(s[at : at + MAXBINSIZE]) for at in xrange(0, len(s), MAXBINSIZE))


def decodestring(s: str) -> str:
    """Undo encodestring."""
    return binascii.a2b_base64(s)


def encode(input: object, output: object) -> None:
    """Encode one file into another."""
    output.write(encodestring(input.read()))


def decode(input: object, output: object) -> None:
    """Decode one file into another."""
    output.write(decodestring(input.read()))

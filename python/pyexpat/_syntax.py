"""The tokens of XML 1.0, and the fault that a parser raises internally."""

import re

_START: str = (
    ":A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd"
)
_ILLEGAL: str = "\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff"

# Spelt in ASCII and checked afterwards, because a pattern with the full ranges is slow to compile.
NAME: str = r"[^\x00-9;-@\[-^`{-\x7f][^\x00-,/;-@\[-^`{-\x7f]*"
SPACE: str = "[ \t\r\n]"
LITERAL: str = "\"[^\"]*\"|'[^']*'"

ILLEGAL: re.Pattern[str] = re.compile(f"[{_ILLEGAL}]")
BLANKS: re.Pattern[str] = re.compile(f"{SPACE}*")
TEXT: re.Pattern[str] = re.compile("[^<&]+")
LINES: re.Pattern[str] = re.compile("[^\n]+|\n")
TAG_NAME: re.Pattern[str] = re.compile(NAME)
ATTRIBUTE: re.Pattern[str] = re.compile(f"{SPACE}+({NAME}){SPACE}*={SPACE}*(\"[^\"<]*\"|'[^'<]*')")
TAG_END: re.Pattern[str] = re.compile(f"{SPACE}*(/?)>")
REFERENCE: re.Pattern[str] = re.compile(f"&(#[0-9]+|#x[0-9a-fA-F]+|{NAME});")

# The longest text that could still become the token. What follows it is the character at fault.
ATTRIBUTE_PREFIX: re.Pattern[str] = re.compile(
    f"{SPACE}*/|{SPACE}+(?:{NAME}{SPACE}*(?:={SPACE}*(?:\"[^\"<]*|'[^'<]*)?)?)?|"
)
REFERENCE_PREFIX: re.Pattern[str] = re.compile(f"&(?:#x[0-9a-fA-F]*|#[0-9]*|{NAME})?")

PREDEFINED: dict[str, str] = {"lt": "<", "gt": ">", "amp": "&", "quot": '"', "apos": "'"}


class Fault(Exception):
    """Ill-formed input: the error's name, and where in the text it is if not at the token's start."""

    def __init__(self, name: str, position: int | None = None) -> None:
        self.name = name
        self.position = position


class Incomplete(Fault):
    """A token that more input may complete."""

    def __init__(self, name: str = "UNCLOSED_TOKEN", position: int | None = None) -> None:
        super().__init__(name, position)


def stuck(text: str, position: int) -> Fault:
    """The fault for a token that cannot go on at `position`."""
    return Incomplete() if position >= len(text) else Fault("INVALID_TOKEN", position)


def check_name(name: str, position: int) -> None:
    if not name.isascii():
        valid = re.match(f"(?:[{_START}][-.0-9\xb7\u0300-\u036f\u203f\u2040{_START}]*)?", name).end()
        if valid < len(name):
            raise Fault("INVALID_TOKEN", position + valid)


def unify_newlines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def character(reference: str) -> str:
    """The character that `#65` or `#x41` stands for."""
    digits = reference.lstrip("#x0")[:9] or "0"
    code = int(digits, 16 if reference[1] == "x" else 10)
    if code > 0x10FFFF or ILLEGAL.match(chr(code)):
        raise Fault("BAD_CHAR_REF")
    return chr(code)

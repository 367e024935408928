"""Regular expressions. Patterns are brought into Python 3's syntax, and compiled by its compiler."""

import _dialect
import _sre
import copy_reg
from _re import _compiler, _constants, _parser
from sre_constants import error

__all__ = "match search sub subn split findall compile purge template escape finditer error".split()
__all__ += "I L M S X U IGNORECASE LOCALE MULTILINE DOTALL VERBOSE UNICODE".split()

T = TEMPLATE = 1
I = IGNORECASE = 2  # noqa: E741
L = LOCALE = 4
M = MULTILINE = 8
S = DOTALL = 16
U = UNICODE = 32
X = VERBOSE = 64
DEBUG = 128
_ASCII = 256
_FLAG_LETTERS = {"i": I, "L": L, "m": M, "s": S, "u": U, "x": X}
_MAXCACHE = 512

_MESSAGES = {
    "missing ), unterminated subpattern": "unbalanced parenthesis",
    "unterminated character set": "unexpected end of regular expression",
    "bad escape (end of pattern)": "bogus escape (end of line)",
}
_cache = {}
_templates = {}


def _modernize(pattern: str) -> tuple:
    """The pattern for Python 3, and the flags that were written in it, which 2.7 allows anywhere."""
    pieces, flags = [], 0
    position, class_start = 0, None
    while position < len(pattern):
        piece = pattern[position]
        if piece == "\\":
            piece = pattern[position : position + 2]
        position += len(piece)
        letter = piece[1:]
        if letter.isalpha() and letter not in ("abfnrtvxdDsSwW" if class_start else "abfnrtvxdDsSwWABZ"):
            piece = letter
        elif class_start is None:
            end = pattern.find(")", position)
            letters = pattern[position + 1 : end] if piece == "(" and pattern[position : position + 1] == "?" else ""
            if letters and end > 0 and all(each in _FLAG_LETTERS for each in letters):
                flags |= sum({_FLAG_LETTERS[each] for each in letters})
                piece, position = "", end + 1
            elif piece == "[":
                class_start = position + 1 + pattern.startswith("^", position)
        elif piece == "]" and position > class_start:
            class_start = None
        elif piece in "[&|~" or (piece == "-" and pieces[-1] == "-"):
            piece = "\\" + piece
        pieces.append(piece)
    return "".join(pieces), flags


def _checked(parse: object, *args: object) -> object:
    try:
        return parse(*args)
    except _constants.error as fault:
        raise error(_MESSAGES.get(fault.msg, fault.msg))


def _build(pattern: basestring, flags: int) -> object:
    text, inline_flags = _modernize(_dialect.text_of(pattern))
    flags = (flags | inline_flags) & ~(L | T)
    tree = _checked(_parser.parse, text, flags if flags & U else flags | _ASCII)
    names = [None] * tree.state.groups
    for name, number in tree.state.groupdict.items():
        names[number] = name
    code = _checked(_compiler._code, tree, 0)
    return _sre.compile(pattern, tree.state.flags, code, len(names) - 1, tree.state.groupdict, tuple(names))


def compile(pattern: object, flags: int = 0) -> object:
    """Compile a pattern."""
    key = type(pattern), pattern, flags
    compiled = _cache.get(key)
    if compiled is not None:
        return compiled
    if not isinstance(pattern, basestring):
        if not isinstance(pattern, _pattern_type):
            raise TypeError("first argument must be string or compiled pattern")
        if flags:
            raise ValueError("Cannot process flags argument with a compiled pattern")
        return pattern
    if len(_cache) >= _MAXCACHE:
        _cache.clear()
    compiled = _cache[key] = _build(pattern, flags)
    return compiled


_compile = template = compile
_pattern_type = type(compile(""))
copy_reg.pickle(_pattern_type, lambda pattern: (compile, (pattern.pattern, pattern.flags)), compile)


def _compile_template(pattern: object, replacement: basestring) -> object:
    """Called by `_sre` for a replacement that has a backslash."""
    key = pattern, type(replacement), replacement
    if key not in _templates:
        if len(_templates) >= _MAXCACHE:
            _templates.clear()
        # An escape that means nothing stands for itself.
        text = sub(r"(?s)\\(.)", lambda found: "\\" * (found.group(1) in _UNKNOWN_ESCAPES) + found.group(), replacement)
        parts = _checked(_parser.parse_template, _dialect.text_of(text), pattern)
        if isinstance(replacement, unicode):
            parts[::2] = map(_dialect.unicode_of, parts[::2])
        _templates[key] = _sre.template(pattern, parts)
    return _templates[key]


_UNKNOWN_ESCAPES = frozenset("cdehijklmopqsuwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")


def purge() -> None:
    """Forget the compiled patterns."""
    _cache.clear()
    _templates.clear()


def match(pattern: object, string: basestring, flags: int = 0) -> object:
    """Match at the start of a string."""
    return compile(pattern, flags).match(string)


def search(pattern: object, string: basestring, flags: int = 0) -> object:
    """Find the first match in a string."""
    return compile(pattern, flags).search(string)


def sub(pattern: object, repl: object, string: basestring, count: int = 0, flags: int = 0) -> basestring:
    """Replace the matches in a string."""
    return compile(pattern, flags).sub(repl, string, count)


def subn(pattern: object, repl: object, string: basestring, count: int = 0, flags: int = 0) -> tuple:
    """Replace the matches, and count them."""
    return compile(pattern, flags).subn(repl, string, count)


def split(pattern: object, string: basestring, maxsplit: int = 0, flags: int = 0) -> list:
    """Split a string at the matches."""
    return compile(pattern, flags).split(string, maxsplit)


def findall(pattern: object, string: basestring, flags: int = 0) -> list:
    """List the text or the groups of every match."""
    return compile(pattern, flags).findall(string)


def finditer(pattern: object, string: basestring, flags: int = 0) -> object:
    """Iterate over the matches."""
    return compile(pattern, flags).finditer(string)


def escape(pattern: basestring) -> basestring:
    """Put a backslash before all but ASCII letters and digits."""
    return pattern[:0].join(
        each if ord(each) < 128 and each.isalnum() else "\\000" if each == "\0" else "\\" + each for each in pattern
    )


class Scanner:
    """Cuts a string into tokens, by a list of pairs of a pattern and an action."""

    def __init__(self, lexicon: list, flags: int = 0) -> None:
        self.lexicon = lexicon
        self._rules = [(compile(pattern, flags), action) for pattern, action in lexicon]

    def scan(self, string: basestring) -> tuple:
        tokens, position = [], 0
        while True:
            tries = ((pattern.match(string, position), action) for pattern, action in self._rules)
            self.match, action = next(((found, action) for found, action in tries if found), (None, None))
            if self.match is None or self.match.end() == position:
                return tokens, string[position:]
            token = action(self, self.match.group()) if callable(action) else action
            if token is not None:
                tokens.append(token)
            position = self.match.end()

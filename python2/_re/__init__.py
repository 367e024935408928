"""The parser and compiler of regular expressions, which are CPython 3.14's."""

import _dialect

__path__ = [_dialect.modern_library + "/re"]

"""Compiling input that may be unfinished."""

import _dialect

__all__ = ["compile_command", "CommandCompiler"]

PyCF_DONT_IMPLY_DEDENT = 0x200
_FUTURE_FLAGS = 0x3E000


def _compile(source: str, filename: str, symbol: str, flags: int) -> object:
    if symbol != "eval" and all(line.strip()[:1] in ("", "#") for line in source.split("\n")):
        source = "pass"
    return _dialect.compile_command(source, filename, symbol, flags)


def compile_command(source: str, filename: str = "<input>", symbol: str = "single") -> object:
    """The code of a command, or None if more of it is due."""
    return _compile(source, filename, symbol, 0)


class CommandCompiler:
    """As compile_command, remembering the `__future__` imports that it has seen."""

    flags = 0

    def __call__(self, source: str, filename: str = "<input>", symbol: str = "single") -> object:
        code = _compile(source, filename, symbol, self.flags)
        if code is not None:
            self.flags |= code.co_flags & _FUTURE_FLAGS
        return code

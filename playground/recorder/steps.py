"""A snapshot at every line, call, return and exception of the program's own files."""

import sys
from collections.abc import Iterator
from types import FrameType

from .classes import name_of
from .snapshots import snapshot, text_of

MAX_STEPS = 1000
MAX_FRAMES = 8
IS_FUNCTION, IS_RESUMABLE = 0x1, 0x2A0

steps: list[dict[str, object]] = []
printed: list[str] = []
files: dict[str, str] = {}
modules = {"__main__"}
# The frames in which an exception has been raised and not yet handled.
unwinding: set[int] = set()


class Copier:
    """Stands in for a standard stream, so that each step knows what had been printed and typed."""

    def __init__(self, stream: object) -> None:
        self._stream = stream

    def write(self, text: str) -> int:
        written = self._stream.write(text)
        if not is_full():
            printed.append(str.__str__(text))
        return written

    def readline(self, size: int = -1) -> str:
        line = self._stream.readline(size)
        if not is_full():
            printed.append(line)
        return line

    def __iter__(self) -> Iterator[str]:
        return iter(self.readline, "")

    def __getattr__(self, name: str) -> object:
        return getattr(self._stream, name)


def is_full() -> bool:
    return len(steps) >= MAX_STEPS


def title_of(frame: FrameType) -> str:
    code = frame.f_code
    if code.co_name == "<module>":
        return files[code.co_filename]
    return f"{code.co_qualname.rpartition('<locals>.')[2]}()" if code.co_flags & IS_FUNCTION else f"class {code.co_name}"


def stack_of(frame: FrameType | None) -> list[tuple[str, object]]:
    stack = []
    while frame is not None:
        if frame.f_code.co_filename in files:
            stack.append(frame)
        frame = frame.f_back
    stack.reverse()
    if len(stack) <= MAX_FRAMES:
        return [(title_of(each), each.f_locals) for each in stack]
    first, *last = [(title_of(each), each.f_locals) for each in (stack[0], *stack[2 - MAX_FRAMES :])]
    return [first, (f"{len(stack) - MAX_FRAMES + 1} more frames", {}), *last]


def describe(frame: FrameType, event: str, argument: object) -> str:
    title = title_of(frame)
    if event == "line":
        return f"About to run line {frame.f_lineno} of {files[frame.f_code.co_filename]}"
    if event == "call":
        return f"Entering {title}"
    if event == "exception":
        return f"{name_of(argument[0])} is raised in {title}"
    if id(frame) in unwinding or not frame.f_code.co_flags & IS_FUNCTION:
        return f"Leaving {title}"
    verb = "gives" if frame.f_code.co_flags & IS_RESUMABLE else "returns"
    return f"{title} {verb} {text_of(argument) or f'a {name_of(type(argument))}'}"


def trace(frame: FrameType, event: str, argument: object) -> object:
    code = frame.f_code
    if code.co_filename not in files or code.co_name == "__annotate__":
        return None
    if is_full():
        sys.settrace(None)
        return None
    if event in ("call", "return") and code.co_name == "<module>" and files[code.co_filename] == "main.py":
        return trace
    place = {"file": files[code.co_filename], "line": frame.f_lineno or 1}
    add(describe(frame, event, argument), stack_of(frame), place)
    (unwinding.add if event == "exception" else unwinding.discard)(id(frame))
    return trace


def add(text: str, frames: list[tuple[str, object]], place: dict[str, object]) -> None:
    steps.append({"text": text, "printed": len(printed), **place, **snapshot(frames, modules)})


def start(paths: dict[str, str]) -> None:
    files.update(paths)
    modules.update(name.removesuffix(".py") for name in paths.values())
    sys.stdin, sys.stdout, sys.stderr = map(Copier, (sys.stdin, sys.stdout, sys.stderr))
    sys.settrace(trace)


def finish(namespace: dict[str, object], error: BaseException | None) -> None:
    if files and not is_full():
        ending = "has finished" if error is None else f"has ended with {name_of(type(error))}"
        add(f"The program {ending}", [("main.py", namespace)], {})

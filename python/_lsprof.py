"""The profiler under `cProfile`, on the events of `sys.setprofile`."""

import sys
import time
from collections import namedtuple
from collections.abc import Callable
from types import CodeType, FrameType, ModuleType

_FIELDS: str = "code callcount reccallcount totaltime inlinetime"
profiler_subentry: type = namedtuple("profiler_subentry", _FIELDS)
profiler_entry: type = namedtuple("profiler_entry", _FIELDS + " calls")


class _Tally:
    """The calls of one function, or those of them that one caller made."""

    def __init__(self, code: CodeType | str) -> None:
        self.code = code
        self.count = self.recursive_count = self.total = self.inline = self.depth = 0
        self.callees: dict[_Tally, _Tally] = {}

    def finish(self, total: float, inline: float) -> None:
        self.depth -= 1
        self.count += 1
        self.inline += inline
        if self.depth == 0:
            self.total += total
        else:
            self.recursive_count += 1

    def figures(self, unit: float) -> tuple[CodeType | str, int, int, float, float]:
        return self.code, self.count, self.recursive_count, self.total * unit, self.inline * unit


def _describe(function: Callable[..., object]) -> str:
    owner = function.__self__
    method = None if isinstance(owner, ModuleType) else getattr(type(owner), function.__name__, None)
    if method is not None:
        return repr(method)
    return f"<built-in method {function.__module__ + '.' if function.__module__ else ''}{function.__name__}>"


class Profiler:
    """Counts and times the calls of each function."""

    def __init__(
        self, timer: Callable[[], float] | None = None, timeunit: float = 0.0, subcalls: bool = True, builtins: bool = True
    ) -> None:
        self._timer = timer or time.perf_counter
        self._unit = timeunit if timer and timeunit else 1.0
        self._wants_subcalls, self._wants_builtins = subcalls, builtins
        self.clear()

    def clear(self) -> None:
        """Forget what has been measured."""
        self._tallies: dict[int | str, _Tally] = {}
        # For each call under way: its tallies, when it started, and the time spent in its callees.
        self._stack: list[list] = []

    def enable(self, subcalls: bool | None = None, builtins: bool | None = None) -> None:
        """Start measuring."""
        if sys.getprofile() is not None:
            raise ValueError("Another profiling tool is already active")
        self._wants_subcalls = self._wants_subcalls if subcalls is None else subcalls
        self._wants_builtins = self._wants_builtins if builtins is None else builtins
        sys.setprofile(self._notice)

    def disable(self) -> None:
        """Stop measuring."""
        if sys.getprofile() == self._notice:
            sys.setprofile(None)
        while self._stack:
            self._leave()

    def getstats(self) -> list[tuple]:
        """Return an entry for each function that was called."""
        unit = self._unit
        return [
            profiler_entry(*tally.figures(unit), [profiler_subentry(*each.figures(unit)) for each in tally.callees.values()] or None)
            for tally in self._tallies.values()
            if tally.count
        ]

    def _notice(self, frame: FrameType, event: str, detail: object) -> None:
        if frame.f_globals is globals():
            if event == "call" and frame.f_code is Profiler.disable.__code__ and self._wants_builtins:
                self._enter("<method 'disable' of '_lsprof.Profiler' objects>")
        elif event == "call":
            self._enter(frame.f_code)
        elif event == "c_call" and self._wants_builtins:
            self._enter(_describe(detail))
        elif self._stack and (event == "return" or self._wants_builtins):
            self._leave()

    def _enter(self, code: CodeType | str) -> None:
        key = code if isinstance(code, str) else id(code)
        tallies = [self._tallies.get(key) or self._tallies.setdefault(key, _Tally(code))]
        if self._wants_subcalls and self._stack:
            callees = self._stack[-1][0][0].callees
            tallies.append(callees.get(tallies[0]) or callees.setdefault(tallies[0], _Tally(code)))
        for tally in tallies:
            tally.depth += 1
        self._stack.append([tallies, self._timer(), 0])

    def _leave(self) -> None:
        tallies, start, inner = self._stack.pop()
        total = self._timer() - start
        for tally in tallies:
            tally.finish(total, total - inner)
        if self._stack:
            self._stack[-1][2] += total

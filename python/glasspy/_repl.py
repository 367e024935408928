"""The loop of the interactive prompt."""

import codeop
import linecache
import sys
from collections.abc import Callable
from types import CodeType

type Completer = Callable[[str], list[str]]
type LineReader = Callable[[str, Completer], str]


def completions(word: str) -> list[str]:
    import itertools
    import rlcompleter

    if not word:
        return []
    completer = rlcompleter.Completer()
    try:
        return list(itertools.takewhile(bool, (completer.complete(word, i) for i in itertools.count())))
    except Exception:
        # Completing an attribute runs the program's own code, which must not end the line being typed.
        return []


def read_plainly(prompt: str, complete: Completer) -> str:
    print(prompt, end="", file=sys.stderr, flush=True)
    line = sys.stdin.readline()
    if not line:
        raise EOFError
    return line.removesuffix("\n")


def report(error: BaseException) -> None:
    sys.last_exc = sys.last_value = error
    sys.last_type, sys.last_traceback = type(error), error.__traceback__
    try:
        sys.excepthook(type(error), error, error.__traceback__)
    except Exception:
        sys.__excepthook__(type(error), error, error.__traceback__)


class Prompt:
    def __init__(self, read_line: LineReader) -> None:
        self.read_line = read_line
        self.compile = codeop.CommandCompiler()
        self.count = 0
        self.is_over = False

    def next_line(self, prompt_name: str) -> str:
        for stream in (sys.stdout, sys.stderr):
            try:
                stream.flush()
            except (AttributeError, OSError, ValueError):
                pass
        return self.read_line(str(getattr(sys, prompt_name, "")), completions)

    def compile_statement(self, source: str, filename: str, is_last: bool) -> CodeType | None:
        """The code of a statement, or None if more lines are needed."""
        try:
            code = self.compile(source, filename)
            if code is not None or not is_last:
                return code
        except SyntaxError:
            # A fault at the end of a line gets its caret only when the line break is there.
            pass
        return compile(source + "\n", filename, "single", dont_inherit=True)

    def read_statement(self) -> CodeType | None:
        """The next statement, or None if it was faulty or the input has ended."""
        filename = f"<stdin-{self.count}>"
        self.count += 1
        lines: list[str] = []
        while not self.is_over:
            try:
                lines.append(self.next_line("ps2" if lines else "ps1"))
            except (EOFError, OSError, ValueError):
                # The end of the input also ends a block that is open.
                print(file=sys.stderr)
                self.is_over = not lines
                lines.append("")
                is_last = True
            else:
                is_last = False
            source = "\n".join(lines)
            try:
                code = self.compile_statement(source, filename, is_last)
            except (SyntaxError, ValueError, OverflowError, RecursionError, MemoryError) as error:
                error.__suppress_context__ = True
                if isinstance(error, SyntaxError):
                    error.filename = "<stdin>"
                fault = error.with_traceback(None)
            else:
                if code is None:
                    continue
                linecache._register_code(code, source, filename)
                return code
            report(fault)
            break
        return None

    def step(self) -> None:
        code = self.read_statement()
        if code is None:
            return
        try:
            return exec(code, vars(sys.modules["__main__"]))
        except SystemExit:
            raise
        except BaseException as error:
            # Reported outside this handler, so that the hook sees no exception in flight.
            failure = error.with_traceback(error.__traceback__.tb_next)
        report(failure)


def interact(edit_line: LineReader | None) -> None:
    vars(sys).setdefault("ps1", ">>> ")
    vars(sys).setdefault("ps2", "... ")
    prompt = Prompt(edit_line or read_plainly)
    while not prompt.is_over:
        try:
            prompt.step()
        except KeyboardInterrupt:
            print("\nKeyboardInterrupt", file=sys.stderr)

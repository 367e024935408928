"""The loop of the interactive prompt."""

import code
import sys


def completions(word: str) -> list:
    import itertools
    import rlcompleter

    completer = rlcompleter.Completer()
    try:
        return list(itertools.takewhile(bool, (completer.complete(word, i) for i in itertools.count()))) if word else []
    except Exception:
        # Completing an attribute runs the program's own code, which must not end the line being typed.
        return []


class Prompt(code.InteractiveConsole):
    def __init__(self, edit_line: object) -> None:
        super().__init__(vars(sys.modules["__main__"]), "<stdin>")
        self.edit_line = edit_line

    def raw_input(self, prompt: str = "") -> str:
        sys.stdout.flush()
        if self.edit_line is not None:
            return self.edit_line(prompt, completions)
        self.write(prompt)
        line = sys.stdin.readline()
        if line:
            return line.removesuffix("\n")
        if not self.buffer or not self.buffer[-1]:
            raise EOFError
        # The end of the input also ends a block that is open.
        self.write("\n")
        return ""

    def _show(self, *details: object) -> None:
        sys.last_type, sys.last_value, sys.last_traceback = details
        sys.excepthook(*details)


def interact(edit_line: object) -> None:
    Prompt(edit_line)._converse()

"""Interactive prompts for a program to offer."""

import sys
from codeop import CommandCompiler, compile_command

__all__ = ["InteractiveInterpreter", "InteractiveConsole", "interact", "compile_command"]


def softspace(file: object, newvalue: int) -> int:
    """Set a file's softspace, and give what it was."""
    old = getattr(file, "softspace", 0)
    try:
        file.softspace = newvalue
    except (AttributeError, TypeError):
        pass
    return old


class InteractiveInterpreter:
    """Runs commands in a namespace, and reports their errors."""

    def __init__(self, locals: dict | None = None) -> None:
        self.locals = {"__name__": "__console__", "__doc__": None} if locals is None else locals
        self.compile = CommandCompiler()

    def runsource(self, source: str, filename: str = "<input>", symbol: str = "single") -> bool:
        """Run a command if it is whole, and tell whether more of it is due."""
        try:
            code = self.compile(source, filename, symbol)
        except (OverflowError, SyntaxError, ValueError, TypeError, MemoryError):
            self.showsyntaxerror(filename)
            return False
        if code is not None:
            self.runcode(code)
        return code is None

    def runcode(self, code: object) -> None:
        try:
            eval(code, self.locals)
        except SystemExit:
            raise
        except:  # noqa: E722 -- an instance of a classic class is no BaseException
            self.showtraceback()
        else:
            if softspace(sys.stdout, 0):
                sys.stdout.write("\n")

    def showsyntaxerror(self, filename: str | None = None) -> None:
        self._show(*sys.exc_info()[:2], None)

    def showtraceback(self) -> None:
        kind, error, traceback = sys.exc_info()
        self._show(kind, error, traceback.tb_next)

    def _show(self, *details: object) -> None:
        import traceback

        sys.last_type, sys.last_value, sys.last_traceback = details
        self.write("".join(traceback.format_exception(*details)))

    def write(self, data: str) -> None:
        sys.stderr.write(data)


class InteractiveConsole(InteractiveInterpreter):
    """An interpreter that gathers lines into commands."""

    def __init__(self, locals: dict | None = None, filename: str = "<console>") -> None:
        super().__init__(locals)
        self.filename = filename
        self.resetbuffer()

    def resetbuffer(self) -> None:
        self.buffer = []

    def push(self, line: str) -> bool:
        """Take one more line, and tell whether more are due."""
        self.buffer.append(line)
        is_unfinished = self.runsource("\n".join(self.buffer), self.filename)
        if not is_unfinished:
            self.resetbuffer()
        return is_unfinished

    def raw_input(self, prompt: str = "") -> str:
        return raw_input(prompt)

    def interact(self, banner: str | None = None) -> None:
        self.write("%s\n" % ("Python %s on %s" % (sys.version, sys.platform) if banner is None else banner))
        self._converse()

    def _converse(self) -> None:
        vars(sys).setdefault("ps1", ">>> ")
        vars(sys).setdefault("ps2", "... ")
        while True:
            try:
                self.push(self.raw_input(str(sys.ps2 if self.buffer else sys.ps1)))
            except EOFError:
                self.write("\n")
                return
            except KeyboardInterrupt:
                self.write("\nKeyboardInterrupt\n")
                self.resetbuffer()


def interact(banner: str | None = None, readfunc: object = None, local: dict | None = None) -> None:
    """Offer a prompt until the input ends."""
    console = InteractiveConsole(local)
    if readfunc is not None:
        console.raw_input = readfunc
    console.interact(banner)

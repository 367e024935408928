"""The built-in names that are for the interactive prompt."""

import sys


class Quitter:
    def __init__(self, name: str) -> None:
        self.name = name

    def __repr__(self) -> str:
        return "Use %s() or Ctrl-D (i.e. EOF) to exit" % self.name

    def __call__(self, code: object = None) -> None:
        raise SystemExit(code)


class Notice:
    def __init__(self, text: str) -> None:
        self.text = text

    def __repr__(self) -> str:
        return self.text

    def __call__(self) -> None:
        print(self.text)


class Helper:
    def __repr__(self) -> str:
        return "Type help() for interactive help, or help(object) for help about object."

    def __call__(self, *args: object, **kwargs: object) -> object:
        import pydoc

        return pydoc.help(*args, **kwargs)


quit, exit, help = Quitter("quit"), Quitter("exit"), Helper()
copyright = Notice(sys.copyright)
credits = Notice("The library is the work of Python's and PyPy's contributors.")
license = Notice("glasspy is under the MIT licence, and its library under that of the Python Software Foundation.")

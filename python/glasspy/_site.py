"""The objects behind the built-in names `quit`, `exit`, `copyright`, `credits`, `license` and `help`."""

import sys
from _sitebuiltins import Quitter, _Helper, _Printer

quit: Quitter = Quitter("quit", "Ctrl-D (i.e. EOF)")
exit: Quitter = Quitter("exit", "Ctrl-D (i.e. EOF)")
copyright: _Printer = _Printer("copyright", sys.copyright)
credits: _Printer = _Printer("credits", "Thanks to everyone who has made Python and its library.")
license: _Printer = _Printer("license", "glasspy is under the MIT licence, and Python's library under the PSF licence.")
help: _Helper = _Helper()

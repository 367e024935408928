"""Lets programs that mention termios be imported. None of its calls is available."""

import errno as _errno

TCSANOW, TCSADRAIN, TCSAFLUSH = range(3)
TCIFLUSH, TCOFLUSH, TCIOFLUSH = range(3)
ISIG, ICANON, ECHO = 1, 2, 8
VERASE, VTIME, VMIN = 2, 5, 6
TIOCGWINSZ: int = 0x5413


class error(Exception):
    """A terminal could not be controlled."""


def tcgetattr(*args: object) -> list:
    """Not available."""
    raise error(_errno.ENOTSUP, "glasspy does not support changing the modes of a terminal")


tcsetattr = tcdrain = tcflush = tcflow = tcsendbreak = tcgetwinsize = tcsetwinsize = tcgetattr

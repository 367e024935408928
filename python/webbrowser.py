"""Opens pages through the controllers that a program registers. glasspy cannot start a browser itself."""

from collections.abc import Callable

__all__ = ["Error", "open", "open_new", "open_new_tab", "get", "register"]


class Error(Exception):
    """No browser can be found."""


class BaseBrowser:
    """The base of controllers, which define `open`."""

    def __init__(self, name: str = "") -> None:
        self.name = self.basename = name

    def open(self, url: str, new: int = 0, autoraise: bool = True) -> bool:
        raise NotImplementedError

    def open_new(self, url: str) -> bool:
        return self.open(url, 1)

    def open_new_tab(self, url: str) -> bool:
        return self.open(url, 2)


_makers: dict[str, Callable[[], BaseBrowser]] = {}
_order: list[str] = []


def register(
    name: str, klass: Callable[[], BaseBrowser] | None, instance: BaseBrowser | None = None, *, preferred: bool = False
) -> None:
    """Add a controller, or a class that makes one."""
    _makers[name.lower()] = klass if instance is None else lambda: instance
    _order.insert(0 if preferred else len(_order), name.lower())


def get(using: str | None = None) -> BaseBrowser:
    """Return a registered controller."""
    for name in _order if using is None else [using.lower()]:
        if name in _makers:
            return _makers[name]()
    raise Error("could not locate runnable browser: glasspy does not support subprocesses")


def open(url: str, new: int = 0, autoraise: bool = True) -> bool:
    """Show a page, and return whether any controller did."""
    return any(get(name).open(url, new, autoraise) for name in _order)


def open_new(url: str) -> bool:
    """Show a page in a new window."""
    return open(url, 1)


def open_new_tab(url: str) -> bool:
    """Show a page in a new tab."""
    return open(url, 2)

"""A repr that keeps its result short."""

import __builtin__
from itertools import islice

__all__ = ["Repr", "repr"]


def _shortened(text: str, limit: int) -> str:
    if len(text) <= limit:
        return text
    head = max(0, (limit - 3) // 2)
    return text[:head] + "..." + text[len(text) - max(0, limit - 3 - head) :]


def _in_order(items: object) -> list:
    try:
        return sorted(items)
    except Exception:
        return list(items)


class Repr:
    """Its attributes are the limits, and a method `repr_T` handles the type called T."""

    def __init__(self) -> None:
        self.maxlevel = self.maxtuple = self.maxlist = self.maxset = self.maxfrozenset = self.maxdeque = 6
        self.maxarray, self.maxdict, self.maxstring, self.maxlong, self.maxother = 5, 4, 30, 40, 20

    def repr(self, x: object) -> str:
        return self.repr1(x, self.maxlevel)

    def repr1(self, x: object, level: int) -> str:
        method = getattr(self, "repr_" + "_".join(type(x).__name__.split()), None)
        return method(x, level) if method else _shortened(__builtin__.repr(x), self.maxother)

    def _items(self, items: object, level: int, limit: int, show: object = None) -> str:
        if level <= 0 and len(items):
            return "..."
        pieces = [(show or self.repr1)(item, level - 1) for item in islice(items, limit)]
        return ", ".join(pieces + ["..."] * (len(items) > limit))

    def repr_tuple(self, x: tuple, level: int) -> str:
        return "(%s%s)" % (self._items(x, level, self.maxtuple), "," * (len(x) == 1 and level > 0))

    def repr_list(self, x: list, level: int) -> str:
        return "[%s]" % self._items(x, level, self.maxlist)

    def repr_array(self, x: object, level: int) -> str:
        return "array('%s', [%s])" % (x.typecode, self._items(x, level, self.maxarray))

    def repr_set(self, x: set, level: int) -> str:
        return "set([%s])" % self._items(_in_order(x), level, self.maxset)

    def repr_frozenset(self, x: frozenset, level: int) -> str:
        return "frozenset([%s])" % self._items(_in_order(x), level, self.maxfrozenset)

    def repr_deque(self, x: object, level: int) -> str:
        return "deque([%s])" % self._items(x, level, self.maxdeque)

    def repr_dict(self, x: dict, level: int) -> str:
        def show(key: object, level: int) -> str:
            return "%s: %s" % (self.repr1(key, level), self.repr1(x[key], level))

        return "{%s}" % self._items(_in_order(x), level, self.maxdict, show)

    def repr_str(self, x: str, level: int) -> str:
        return _shortened(__builtin__.repr(x), self.maxstring)

    def repr_long(self, x: long, level: int) -> str:
        return _shortened(__builtin__.repr(x), self.maxlong)

    def repr_instance(self, x: object, level: int) -> str:
        try:
            return _shortened(__builtin__.repr(x), self.maxstring)
        except Exception:
            return "<%s instance at %x>" % (x.__class__.__name__, id(x))


aRepr = Repr()
repr = aRepr.repr

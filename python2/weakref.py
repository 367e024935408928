"""Weak references, and containers that do not keep their contents alive."""

from _abcoll import MutableMapping, MutableSet
from _weakref import CallableProxyType, ProxyType, ReferenceType, getweakrefcount, getweakrefs, proxy, ref
from exceptions import ReferenceError

__all__ = ["ref", "proxy", "getweakrefcount", "getweakrefs", "WeakKeyDictionary", "WeakValueDictionary", "WeakSet"]
__all__ += ["ReferenceError", "ReferenceType", "ProxyType", "CallableProxyType", "ProxyTypes"]

ProxyTypes = ProxyType, CallableProxyType


def _alive(references: list) -> list:
    return [target for target in (reference() for reference in references) if target is not None]


class _WeakMapping(MutableMapping):
    def __init__(self, other: object = (), /, **kwargs: object) -> None:
        self.data = {}
        self.update(other or (), **kwargs)

    def __len__(self) -> int:
        return len(self.data)

    def __repr__(self) -> str:
        return "<%s at %d>" % (type(self).__name__, id(self))

    def has_key(self, key: object) -> bool:
        return key in self

    def copy(self) -> object:
        return type(self)(self)

    __copy__ = copy


class WeakValueDictionary(_WeakMapping):
    """A mapping that drops an entry when nothing else holds its value."""

    def __getitem__(self, key: object) -> object:
        value = self.data[key]()
        if value is None:
            raise KeyError(key)
        return value

    def __setitem__(self, key: object, value: object) -> None:
        data = self.data
        data[key] = ref(value, lambda dead: data.get(key) is dead and data.pop(key))

    def __delitem__(self, key: object) -> None:
        del self.data[key]

    def __iter__(self) -> object:
        return (key for key, reference in self.data.items() if reference() is not None)

    def valuerefs(self) -> list:
        return self.data.values()

    def itervaluerefs(self) -> object:
        return iter(self.valuerefs())


class WeakKeyDictionary(_WeakMapping):
    """A mapping that drops an entry when nothing else holds its key."""

    def __getitem__(self, key: object) -> object:
        return self.data[ref(key)]

    def __setitem__(self, key: object, value: object) -> None:
        data = self.data
        data[ref(key, lambda dead: data.pop(dead, None))] = value

    def __delitem__(self, key: object) -> None:
        del self.data[ref(key)]

    def __contains__(self, key: object) -> bool:
        try:
            return ref(key) in self.data
        except TypeError:
            return False

    def __iter__(self) -> object:
        return iter(_alive(self.data.keys()))

    def keyrefs(self) -> list:
        return self.data.keys()

    def iterkeyrefs(self) -> object:
        return iter(self.keyrefs())


class WeakSet(MutableSet):
    """A set that drops an item when nothing else holds it."""

    def __init__(self, data: object = None) -> None:
        self._items = WeakKeyDictionary()
        self.update(data or ())

    def __contains__(self, item: object) -> bool:
        return item in self._items

    def __iter__(self) -> object:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def add(self, item: object) -> None:
        self._items[item] = None

    def discard(self, item: object) -> None:
        self._items.pop(item, None)

    def update(self, other: object) -> None:
        self.__ior__(other)

    def copy(self) -> object:
        return type(self)(self)

    union, intersection = MutableSet.__or__, MutableSet.__and__
    difference, symmetric_difference = MutableSet.__sub__, MutableSet.__xor__

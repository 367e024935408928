"""Classic classes that behave as dicts, for deriving from."""

import _abcoll
from types import ClassType


class UserDict(metaclass=ClassType):
    """A wrapper around the dict in its attribute `data`."""

    __hash__ = None

    def __init__(self, dict: object = None, /, **kwargs: object) -> None:
        self.data = {}
        if dict is not None or kwargs:
            self.update(() if dict is None else dict, **kwargs)

    def __cmp__(self, other: object) -> int:
        return cmp(self.data, other.data if isinstance(other, UserDict) else other)

    def __getitem__(self, key: object) -> object:
        if key not in self.data and hasattr(self.__class__, "__missing__"):
            return self.__class__.__missing__(self, key)
        return self.data[key]

    def copy(self) -> object:
        import copy

        duplicate = copy.copy(self)
        duplicate.data = self.data.copy()
        return duplicate

    def update(self, dict: object = (), /, **kwargs: object) -> None:
        self.data.update(dict.data if isinstance(dict, UserDict) else dict, **kwargs)

    def get(self, key: object, failobj: object = None) -> object:
        return self[key] if key in self else failobj

    def setdefault(self, key: object, failobj: object = None) -> object:
        if key not in self:
            self[key] = failobj
        return self[key]

    @classmethod
    def fromkeys(cls, iterable: object, value: object = None) -> object:
        made = cls()
        for key in iterable:
            made[key] = value
        return made


def _forwarding(name: str) -> object:
    def method(self: UserDict, *args: object) -> object:
        return getattr(self.data, name)(*args)

    method.__name__ = name
    return method


for _name in "__repr__ __len__ __setitem__ __delitem__ __contains__ clear has_key pop popitem".split():
    setattr(UserDict, _name, _forwarding(_name))
for _name in "keys values items iterkeys itervalues iteritems".split():
    setattr(UserDict, _name, _forwarding(_name))


class IterableUserDict(UserDict):
    """A UserDict that iterates over its keys."""

    __iter__ = _forwarding("__iter__")


_abcoll.MutableMapping.register(IterableUserDict)


class DictMixin(metaclass=ClassType):
    """All of a dict's methods, for a class that has `keys` and the three for items."""

    def __iter__(self) -> object:
        return iter(self.keys())

    def has_key(self, key: object) -> bool:
        try:
            self[key]
        except KeyError:
            return False
        return True

    def __contains__(self, key: object) -> bool:
        return self.has_key(key)

    def __len__(self) -> int:
        return len(self.keys())

    def __repr__(self) -> str:
        return repr(dict(self.iteritems()))

    def __cmp__(self, other: object) -> int:
        return cmp(dict(self.iteritems()), dict(other.iteritems()) if isinstance(other, DictMixin) else other)


for _name in "get iterkeys itervalues iteritems values items pop popitem clear update setdefault".split():
    setattr(DictMixin, _name, getattr(_abcoll.MutableMapping, _name).im_func)

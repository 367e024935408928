"""The abstract base classes of containers. Use them through the module collections."""

from abc import ABCMeta, abstractmethod

__all__ = "Hashable Iterable Iterator Sized Container Callable Set MutableSet Mapping MutableMapping".split()
__all__ += "MappingView KeysView ItemsView ValuesView Sequence MutableSequence".split()

_MISSING = object()


def _requiring(name: str, *methods: str) -> classmethod:
    """A hook by which any class that has these methods counts as a subclass of the class called `name`."""

    def has(candidate: type, method: str) -> bool:
        if not hasattr(candidate, "__mro__"):
            return bool(getattr(candidate, method, None))
        return bool(next((vars(owner)[method] for owner in candidate.__mro__ if method in vars(owner)), None))

    def hook(cls: type, candidate: type) -> object:
        return True if cls is globals()[name] and all(has(candidate, each) for each in methods) else NotImplemented

    return classmethod(hook)


class Hashable(metaclass=ABCMeta):
    __subclasshook__ = _requiring("Hashable", "__hash__")

    @abstractmethod
    def __hash__(self) -> int:
        return 0


class Iterable(metaclass=ABCMeta):
    __subclasshook__ = _requiring("Iterable", "__iter__")

    @abstractmethod
    def __iter__(self) -> object:
        return iter(())


class Iterator(Iterable):
    __subclasshook__ = _requiring("Iterator", "next", "__iter__")

    @abstractmethod
    def next(self) -> object:
        raise StopIteration

    def __iter__(self) -> object:
        return self


class Sized(metaclass=ABCMeta):
    __subclasshook__ = _requiring("Sized", "__len__")

    @abstractmethod
    def __len__(self) -> int:
        return 0


class Container(metaclass=ABCMeta):
    __subclasshook__ = _requiring("Container", "__contains__")

    @abstractmethod
    def __contains__(self, x: object) -> bool:
        return False


class Callable(metaclass=ABCMeta):
    __subclasshook__ = _requiring("Callable", "__call__")

    @abstractmethod
    def __call__(self, *args: object, **kwds: object) -> object:
        return False


def _between_sets(test: object) -> object:
    return lambda self, other: test(self, other) if isinstance(other, Set) else NotImplemented


def _combining(choose: object) -> object:
    def operate(self: Set, other: object) -> object:
        if not isinstance(other, Iterable):
            return NotImplemented
        return self._from_iterable(choose(self, other if isinstance(other, Set) else self._from_iterable(other)))

    return operate


def _outside(items: object, excluded: object) -> list:
    return [item for item in items if item not in excluded]


class Set(Sized, Iterable, Container):
    """A finite collection with no repeats."""

    __hash__ = None
    __le__ = _between_sets(lambda a, b: len(a) <= len(b) and all(item in b for item in a))
    __ge__ = _between_sets(lambda a, b: len(a) >= len(b) and all(item in a for item in b))
    __lt__ = _between_sets(lambda a, b: len(a) < len(b) and a.__le__(b))
    __gt__ = _between_sets(lambda a, b: len(a) > len(b) and a.__ge__(b))
    __eq__ = _between_sets(lambda a, b: len(a) == len(b) and a.__le__(b))
    __and__ = __rand__ = _combining(lambda a, b: [item for item in b if item in a])
    __or__ = __ror__ = _combining(lambda a, b: list(a) + list(b))
    __sub__ = _combining(_outside)
    __rsub__ = _combining(lambda a, b: _outside(b, a))
    __xor__ = __rxor__ = _combining(lambda a, b: _outside(a, b) + _outside(b, a))

    def __ne__(self, other: object) -> bool:
        return not self == other

    @classmethod
    def _from_iterable(cls, it: object) -> object:
        return cls(it)

    def isdisjoint(self, other: object) -> bool:
        return not any(item in self for item in other)

    def _hash(self) -> int:
        return hash(frozenset(self))


class MutableSet(Set):
    """A set that can change."""

    @abstractmethod
    def add(self, value: object) -> None:
        raise NotImplementedError

    @abstractmethod
    def discard(self, value: object) -> None:
        raise NotImplementedError

    def remove(self, value: object) -> None:
        if value not in self:
            raise KeyError(value)
        self.discard(value)

    def pop(self) -> object:
        for value in self:
            self.discard(value)
            return value
        raise KeyError

    def clear(self) -> None:
        while len(self):
            self.pop()

    def __ior__(self, it: object) -> object:
        for value in it:
            self.add(value)
        return self

    def __iand__(self, it: object) -> object:
        return self.__isub__(self - it)

    def __ixor__(self, it: object) -> object:
        for value in list(it if isinstance(it, Set) else self._from_iterable(it)):
            (self.discard if value in self else self.add)(value)
        return self

    def __isub__(self, it: object) -> object:
        for value in list(it):
            self.discard(value)
        return self


class Mapping(Sized, Iterable, Container):
    """A collection of values by key."""

    __hash__ = None

    @abstractmethod
    def __getitem__(self, key: object) -> object:
        raise KeyError

    def get(self, key: object, default: object = None) -> object:
        try:
            return self[key]
        except KeyError:
            return default

    def __contains__(self, key: object) -> bool:
        return Mapping.get.im_func(self, key, _MISSING) is not _MISSING

    def iterkeys(self) -> object:
        return iter(self)

    def itervalues(self) -> object:
        return (self[key] for key in self)

    def iteritems(self) -> object:
        return ((key, self[key]) for key in self)

    def keys(self) -> list:
        return list(self)

    def values(self) -> list:
        return [self[key] for key in self]

    def items(self) -> list:
        return [(key, self[key]) for key in self]

    def __eq__(self, other: object) -> object:
        return dict(self.items()) == dict(other.items()) if isinstance(other, Mapping) else NotImplemented

    def __ne__(self, other: object) -> bool:
        return not self == other


class MappingView(Sized):
    def __init__(self, mapping: object) -> None:
        self._mapping = mapping

    def __len__(self) -> int:
        return len(self._mapping)

    def __repr__(self) -> str:
        return "%s(%r)" % (type(self).__name__, self._mapping)


class KeysView(MappingView, Set):
    _from_iterable = staticmethod(set)

    def __contains__(self, key: object) -> bool:
        return key in self._mapping

    def __iter__(self) -> object:
        return iter(self._mapping)


class ItemsView(MappingView, Set):
    _from_iterable = staticmethod(set)

    def __contains__(self, item: tuple) -> bool:
        key, value = item
        return key in self._mapping and self._mapping[key] == value

    def __iter__(self) -> object:
        return ((key, self._mapping[key]) for key in self._mapping)


class ValuesView(MappingView):
    def __contains__(self, value: object) -> bool:
        return any(value == each for each in self)

    def __iter__(self) -> object:
        return (self._mapping[key] for key in self._mapping)


class MutableMapping(Mapping):
    """A mapping that can change."""

    @abstractmethod
    def __setitem__(self, key: object, value: object) -> None:
        raise KeyError

    @abstractmethod
    def __delitem__(self, key: object) -> None:
        raise KeyError

    def pop(self, key: object, default: object = _MISSING) -> object:
        try:
            value = self[key]
        except KeyError:
            if default is _MISSING:
                raise
            return default
        del self[key]
        return value

    def popitem(self) -> tuple:
        for key in self:
            value = self[key]
            del self[key]
            return key, value
        raise KeyError

    def clear(self) -> None:
        for key in list(self):
            del self[key]

    def update(self, other: object = (), /, **kwds: object) -> None:
        pairs = ((key, other[key]) for key in other.keys()) if hasattr(other, "keys") else other
        for source in pairs, kwds.items():
            for key, value in source:
                self[key] = value

    def setdefault(self, key: object, default: object = None) -> object:
        try:
            return self[key]
        except KeyError:
            self[key] = default
            return default


class Sequence(Sized, Iterable, Container):
    """A collection of items by position."""

    @abstractmethod
    def __getitem__(self, index: int) -> object:
        raise IndexError

    def __iter__(self) -> object:
        index = 0
        while True:
            try:
                item = self[index]
            except IndexError:
                return
            yield item
            index += 1

    def __contains__(self, value: object) -> bool:
        return any(item == value for item in self)

    def __reversed__(self) -> object:
        return (self[index] for index in xrange(len(self) - 1, -1, -1))

    def index(self, value: object) -> int:
        for index, item in enumerate(self):
            if item == value:
                return index
        raise ValueError

    def count(self, value: object) -> int:
        return len([item for item in self if item == value])


class MutableSequence(Sequence):
    """A sequence that can change."""

    @abstractmethod
    def __setitem__(self, index: int, value: object) -> None:
        raise IndexError

    @abstractmethod
    def __delitem__(self, index: int) -> None:
        raise IndexError

    @abstractmethod
    def insert(self, index: int, value: object) -> None:
        raise IndexError

    def append(self, value: object) -> None:
        self.insert(len(self), value)

    def reverse(self) -> None:
        for index, item in enumerate(list(reversed(self))):
            self[index] = item

    def extend(self, values: object) -> None:
        for value in list(values):
            self.append(value)

    def pop(self, index: int = -1) -> object:
        item = self[index]
        del self[index]
        return item

    def remove(self, value: object) -> None:
        del self[self.index(value)]

    def __iadd__(self, values: object) -> object:
        self.extend(values)
        return self


for _base, _types in [
    (Iterable, [str]),
    (Set, [frozenset]),
    (MutableSet, [set]),
    (MutableMapping, [dict]),
    (KeysView, [type({}.viewkeys())]),
    (ItemsView, [type({}.viewitems())]),
    (ValuesView, [type({}.viewvalues())]),
    (Sequence, [tuple, basestring, buffer, xrange]),
    (MutableSequence, [list]),
]:
    for _type in _types:
        _base.register(_type)

"""The tables and helpers through which pickle and copy rebuild objects."""

__all__ = ["pickle", "constructor", "add_extension", "remove_extension", "clear_extension_cache"]

_HEAP_TYPE = 1 << 9

dispatch_table = {complex: lambda number: (complex, (number.real, number.imag))}
_extension_registry = {}
_inverted_registry = {}
_extension_cache = {}


def constructor(object: object) -> None:
    """Check that an object can serve to rebuild others."""
    if not callable(object):
        raise TypeError("constructors must be callable")


def pickle(ob_type: type, pickle_function: object, constructor_ob: object = None) -> None:
    """Say how the instances of a type are reduced."""
    if not isinstance(ob_type, type):
        raise TypeError("copy_reg is not intended for use with classes")
    if not callable(pickle_function):
        raise TypeError("reduction functions must be callable")
    dispatch_table[ob_type] = pickle_function
    if constructor_ob is not None:
        constructor(constructor_ob)


def _reconstructor(cls: type, base: type, state: object) -> object:
    if base is object:
        return object.__new__(cls)
    made = base.__new__(cls, state)
    base.__init__(made, *([] if base.__init__ == object.__init__ else [state]))
    return made


def _reduce_ex(self: object, protocol: int) -> tuple:
    """`object.__reduce_ex__` for the protocols before 2."""
    cls = self.__class__
    base = next(each for each in cls.__mro__ if isinstance(each, type) and not each.__flags__ & _HEAP_TYPE)
    if base is cls and base is not object:
        raise TypeError("can't pickle %s objects" % base.__name__)
    args = cls, base, None if base is object else base(self)
    if hasattr(self, "__getstate__"):
        state = self.__getstate__()
    elif getattr(self, "__slots__", None):
        raise TypeError("a class that defines __slots__ without defining __getstate__ cannot be pickled")
    else:
        state = getattr(self, "__dict__", None)
    return (_reconstructor, args, state) if state else (_reconstructor, args)


def __newobj__(cls: type, *args: object) -> object:
    return cls.__new__(cls, *args)


def _slotnames(cls: type) -> list:
    names = []
    for owner in cls.__mro__ if hasattr(cls, "__slots__") else ():
        slots = vars(owner).get("__slots__", ())
        for name in [slots] if isinstance(slots, basestring) else slots:
            is_private = name.startswith("__") and not name.endswith("__") and owner.__name__.strip("_")
            if name not in ("__dict__", "__weakref__"):
                names.append("_" + owner.__name__.lstrip("_") + name if is_private else name)
    return names


def add_extension(module: str, name: str, code: int) -> None:
    """Give a global a number that pickles may use in its place."""
    code, key = int(code), (module, name)
    if not 1 <= code <= 0x7FFFFFFF:
        raise ValueError("code out of range")
    if _extension_registry.get(key, code) != code:
        raise ValueError("key %s is already registered with code %s" % (key, _extension_registry[key]))
    if _inverted_registry.get(code, key) != key:
        raise ValueError("code %s is already in use for key %s" % (code, _inverted_registry[code]))
    _extension_registry[key], _inverted_registry[code] = code, key


def remove_extension(module: str, name: str, code: int) -> None:
    """Undo add_extension."""
    if _extension_registry.get((module, name)) != code:
        raise ValueError("key %s is not registered with code %s" % ((module, name), code))
    del _extension_registry[module, name], _inverted_registry[code]
    _extension_cache.pop(code, None)


def clear_extension_cache() -> None:
    """Forget the globals that were looked up by number."""
    _extension_cache.clear()

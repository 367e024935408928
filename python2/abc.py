"""Abstract base classes."""

import types


def abstractmethod(funcobj: object) -> object:
    """Mark a method that a class must override before it can have instances."""
    funcobj.__isabstractmethod__ = True
    return funcobj


class abstractproperty(property):
    """A property that a class must override before it can have instances."""

    __isabstractmethod__ = True


def _is_abstract(value: object) -> bool:
    return getattr(value, "__isabstractmethod__", False)


class ABCMeta(type):
    """The metaclass of abstract base classes."""

    _abc_invalidation_counter = 0

    def __new__(mcls, name: str, bases: tuple, namespace: dict) -> type:
        cls = super().__new__(mcls, name, bases, namespace)
        inherited = [name for base in bases for name in getattr(base, "__abstractmethods__", ())]
        cls.__abstractmethods__ = frozenset(
            [name for name, value in namespace.items() if _is_abstract(value)]
            + [name for name in inherited if _is_abstract(getattr(cls, name, None))]
        )
        cls._abc_registry = []
        # By class, the answer and the value of the counter at that time.
        cls._abc_cache = {}
        return cls

    def register(cls, subclass: type) -> None:
        """Make a class count as a subclass."""
        if not isinstance(subclass, (type, types.ClassType)):
            raise TypeError("Can only register classes")
        if issubclass(subclass, cls):
            return
        if issubclass(cls, subclass):
            raise RuntimeError("Refusing to create an inheritance cycle")
        cls._abc_registry.append(subclass)
        ABCMeta._abc_invalidation_counter += 1

    def __instancecheck__(cls, instance: object) -> bool:
        claimed, actual = getattr(instance, "__class__", None), type(instance)
        if claimed is not None and cls.__subclasscheck__(claimed):
            return True
        return actual is not claimed and actual is not types.InstanceType and cls.__subclasscheck__(actual)

    def __subclasscheck__(cls, subclass: type) -> bool:
        answer, version = cls._abc_cache.get(subclass, (False, None))
        if answer or version == ABCMeta._abc_invalidation_counter:
            return answer
        answer = cls.__subclasshook__(subclass)
        if answer is NotImplemented:
            stand_ins = cls._abc_registry + cls.__subclasses__()
            answer = cls in getattr(subclass, "__mro__", ()) or any(issubclass(subclass, each) for each in stand_ins)
        cls._abc_cache[subclass] = answer, ABCMeta._abc_invalidation_counter
        return answer

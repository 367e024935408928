# Each probe is made hot, and must then notice every change to what it had cached.
import builtins
import functools
from collections import OrderedDict, defaultdict, deque


def show(label, probe):
    results = set()
    for _ in range(3000):
        try:
            results.add(repr(probe()))
        except Exception as error:
            results.add(f"{type(error).__name__}: {error}")
    print(label, *sorted(results))


class Base:
    colour = "red"

    def speak(self):
        return "base"

    @staticmethod
    def helper():
        return "static"

    @classmethod
    def make(cls):
        return cls.__name__


class Child(Base):
    def through_super(self):
        return super().speak(), super().colour, super().make()


child, other = Child(), Child()
speak = lambda: (child.speak(), other.speak(), getattr(child, "speak")())
show("method", speak)
child.speak = lambda: "own"
show("shadowed", speak)
del child.speak
Child.speak = lambda self: "child"
show("overridden", speak)
show("super", child.through_super)
Base.speak = property(lambda self: lambda: "property")
Base.colour = "blue"
show("super, changed", child.through_super)
del Base.speak, Child.speak
show("deleted", speak)
Base.__getattr__ = lambda self, name: lambda: name
show("__getattr__", speak)
show("hasattr", lambda: (hasattr(child, "absent"), getattr(Child, "absent", "default")))
del Base.__getattr__
show("hasattr, changed", lambda: (hasattr(child, "absent"), getattr(child, "absent", "default")))

wrapped = lambda: (child.helper(), Child.helper(), child.make(), Child.make())
show("wrappers", wrapped)
vars(Base)["helper"].__init__(lambda: "replaced")
vars(Base)["make"].__init__(lambda cls: cls.__name__.upper())
show("wrappers, initialised again", wrapped)


class Meta(type):
    pass


class Point(metaclass=Meta):
    def __init__(self, x, y=2):
        self.x, self.y = x, y


construct = lambda: (vars(Point(1)), vars(Point(1, y=3)), vars(Point(*(4, 5))))
show("constructor", construct)
Point.__init__.__defaults__ = (9,)
show("defaults", construct)
Point.__new__ = lambda cls, *args, **keywords: super(Point, cls).__new__(cls)
show("__new__", construct)
Point.__init__ = lambda self, x, y=0: x
show("__init__ returns", construct)
Meta.__call__ = lambda cls, *args, **keywords: Base
show("metaclass", lambda: Point(1))

kinds = lambda: (isinstance(child, Point), isinstance(child, (int, Base)), child.__class__.__name__)
show("isinstance", kinds)
Meta.__instancecheck__ = lambda cls, value: True
child.__class__ = Base
show("isinstance, changed", kinds)


class Disguised:
    __class__ = property(lambda self: int)


show("__class__", lambda: (isinstance(Disguised(), int), Disguised().__class__))

measure = lambda: (len("abc"), next(iter(()), "empty"))
show("built-in", measure)
original, builtins.len = len, lambda value: "patched"
patched = measure()
builtins.len = original
print(patched)
globals()["next"] = lambda *args: "global"
show("global over built-in", measure)
del next
show("built-in again", measure)


class Table(dict):
    pass


table = Table(a=1)
table.note = "kept"
look = lambda: (table["a"], "b" in table, table.get("b"), {**table}, table["b"])
show("dict subclass", look)
Table.__missing__ = lambda self, key: key * 2
show("__missing__", look)
Table.__getitem__ = lambda self, key: "item"
Table.__contains__ = lambda self, key: True
show("overridden items", look)
for mapping in (table, OrderedDict(a=1), defaultdict(list, a=1)):
    holder = Base()
    holder.__dict__ = mapping
    holder.b = 2
    show("as __dict__", lambda: (holder.a, dict.items(mapping), eval("b", {}, dict(dict.items(mapping)))))


def guarded(items, mapping, value, iterator):
    seen = []
    try:
        seen.append(items[2])
    except IndexError as error:
        seen.append(str(error))
    try:
        seen.append(mapping["k"])
    except KeyError as error:
        seen.append(error.args)
    try:
        seen.append(value.missing)
    except AttributeError as error:
        seen.append((str(error), error.name, error.obj is value, error.__traceback__.tb_lineno))
    try:
        seen.append(next(iterator))
    except StopIteration as error:
        seen.append(error.value)
    return seen


def finished():
    return "result"
    yield


class Faulty:
    missing = property(lambda self: self.inner)


show("handlers", lambda: guarded([], {}, child, finished()))
show("handlers, hit", lambda: guarded("abc", defaultdict(int), Faulty(), iter([1])))


@functools.lru_cache(maxsize=2)
def square(number):
    return number * number


print([square(number) for number in (1, 2, 1, 3, 2, 1.0, True)], square.cache_info())
part = functools.partial(lambda *args, **keywords: (args, keywords), 1)
show("partial", lambda: part(2))
part.keywords["added"] = 3
show("partial, changed", lambda: part(2))

# A native initialiser runs once, however its arguments are passed.
print(deque(iter([1, 2, 3]), maxlen=2), deque(maxlen=2, iterable=iter("abc")), bytearray(source=iter([1, 2])))

# Each loop runs long enough to be optimised, and then the ground moves under it.
import builtins
import math

TURNS = 60_000


def runs(values):
    found = []
    for value in values:
        if found and found[-1][0] == value:
            found[-1][1] += 1
        else:
            found.append([value, 1])
    return found


def watch(read, *changes):
    def values():
        for change in (lambda: None, *changes):
            change()
            for _ in range(TURNS):
                try:
                    yield read()
                except (AttributeError, NameError, TypeError) as error:
                    yield type(error).__name__
    print([value for value, count in runs(values()) if count % TURNS == 0])


class Base:
    def name(self): return "base"
    def __add__(self, other): return "added"
class Other:
    def name(self): return "other"
class Child(Base):
    def __init__(self): self.x = "own"
    def name(self): return "child of " + super().name()


child = Child()
watch(lambda: child.name(),
      lambda: setattr(Base, "name", lambda self: "replaced"),
      lambda: setattr(Child, "__bases__", (Other,)),
      lambda: setattr(child, "name", lambda: "instance"),
      lambda: vars(child).pop("name"),
      lambda: setattr(child, "__class__", Other),
      lambda: delattr(Other, "name"))

first = Child()
watch(lambda: first.x,
      lambda: setattr(Child, "x", property(lambda self: "property")),
      lambda: delattr(Child, "x"),
      lambda: setattr(Child, "__getattribute__", lambda self, name: "hooked"))

watch(lambda: Base() + 1,
      lambda: setattr(Base, "__add__", lambda self, other: "again"),
      lambda: setattr(Base, "__new__", lambda cls: 41),
      lambda: setattr(Base, "__new__", lambda cls: None))

real = len
watch(lambda: len("abc"),
      lambda: globals().update(len=lambda text: "global"),
      lambda: globals().pop("len"),
      lambda: setattr(builtins, "len", lambda text: "built-in"),
      lambda: setattr(builtins, "len", real))

watch(lambda: math.floor(2.5), lambda: setattr(math, "floor", math.ceil), lambda: delattr(math, "floor"))


def greet(word="hello", *, mark="!"): return word + mark
watch(lambda: greet(),
      lambda: setattr(greet, "__defaults__", ("bye",)),
      lambda: greet.__kwdefaults__.update(mark="?"),
      lambda: setattr(greet, "__code__", (lambda word="", *, mark="": mark + word).__code__),
      lambda: setattr(greet, "__defaults__", None))


def grow(total, step):
    for _ in range(TURNS):
        total += step
    return total, total * 3 - 1, total // 7, total % 1000, total & 0xFFFF, total >> 3, -total


for start, step in ((0, 1), (2**31 - TURNS // 2, 1), (2**53 - TURNS // 2, 1), (TURNS // 2 - 2**53, -1), (2**53 + TURNS // 2, -1)):
    print(grow(start, step))


def settle(x, by):
    for _ in range(TURNS):
        x = x * 1.0 + by / 2
    return x


print(settle(0, 1), settle(0.25, 0), settle(-0.0, -0.0), settle(1e308, 1e308), settle(1j, 2), settle(True, 2**60))

import copy
import types


def show(*sources):
    for source in sources:
        try:
            print(source, "->", eval(source))
        except Exception as error:
            print(source, "!!", type(error).__name__, error)


class A:
    def who(self): return "A"
    @classmethod
    def make(cls): return cls.__name__
    @property
    def size(self):
        "How big."
        return 1


class B(A):
    def who(self): return "B" + super().who()
    def captured(self): return (lambda: self)() and super().size
    def deleted(self):
        del self
        super()
    @classmethod
    def make(cls): return super().make() + "!"
    @staticmethod
    def static(): super()
    def __repr__(self): return "b"


B.parent = super(B)
b = B()
show("b.who()", "b.captured()", "b.deleted()", "B.make()", "B.static()", "b.parent.who()", "super(B, b)", "super(B)")
show("super(B, B).who is A.who", "super(B, b).__self_class__", "super(B, 1)", "super(1, b)", "super(B, b).missing")
show("setattr(b, 'size', 2)", "A.size.__doc__", "A.size.__name__", "b.who", "b.who == b.who", "b.who.__func__ is B.who")
show("types.MethodType(len, 'abc')()", "str.upper", "str.upper(1)", "int.__add__", "(1).__add__(2)", "len", "len.__self__")
show("vars(dict)['fromkeys']", "[].append.__qualname__", "vars(type)['__name__']", "staticmethod(len)", "vars(A).get('x')")
show("A.__dict__.__setitem__", "types.SimpleNamespace({'a': 1}, b=2)", "types.ModuleType('m').x", "type(None)(1)")


class Mixed:
    __slots__ = ("x", "__dict__")


mixed = Mixed()
mixed.x, mixed.y = 1, [2]
show("mixed.__getstate__()", "copy.deepcopy(mixed).y", "mixed.__reduce_ex__(2)[1:]", "copy.copy(property().fget)")

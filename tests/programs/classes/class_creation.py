def attempt(source):
    try:
        exec(source, globals())
    except Exception as error:
        print(type(error).__name__, error, *getattr(error, "__notes__", ()))


class Meta(type):
    @classmethod
    def __prepare__(mcs, name, bases, **named):
        print("prepare", name, named)
        return {"prepared": True}

    def mro(cls):
        print("mro", cls.__mro__)
        return super().mro()


class Field:
    def __set_name__(self, owner, name): print("set_name", owner.__name__, name)


class Base(metaclass=Meta):
    def __init_subclass__(cls, colour=None): print("init_subclass", cls.__name__, colour)


class Alias:
    def __mro_entries__(self, bases): return (Base,)


class Child(Alias(), colour="red"):
    x: int = Field()


print(Child.__mro__, type(Child.__orig_bases__[0]), Child.prepared, Child.__annotations__, Child.__mro__ is Child.__mro__)


class A: pass
class B(A): pass
class C(A): pass
class D(B, C): pass
class Slotted: __slots__ = ("x", "__y")


print(D.__mro__, A.__subclasses__(), sorted(vars(Slotted)))
B.__bases__ = (C,)
print(D.__mro__, A.__subclasses__())
for source in """
class X(A, B): pass
class X(A, A): pass
class X(int, str): pass
class X(bool): pass
class X(OSError, SyntaxError): pass
class X(Base, metaclass=type('Other', (type,), {})): pass
class X(flag=1): pass
class X(tuple): __slots__ = 'a'
class X: __slots__ = ['a b']
class X: __slots__ = ['a']; a = 1
class X(A): __slots__ = ['__dict__']
class X: x = type('Bad', (), {'__set_name__': lambda *args: 1 / 0})()
type('X', (), {}, 1)
type('X', [], {})
type('X\\0', (), {})
A.__bases__ = (D,)
C.__bases__ = ()
D.__bases__ = (A, B)
A().__class__ = Slotted
A().__class__ = int
A.__name__ = 1
del A.__name__
int.x = 1
Slotted().x
Slotted().z = 1
A(1)
object.__new__(int)
object.__setattr__(A, 'x', 1)
""".strip().splitlines():
    attempt(source)
print(D.__bases__)

import sys


class Root:
    @property
    def super(self) -> object:
        caller = sys._getframe(1).f_code
        for cls in type(self).__mro__:
            method = vars(cls).get(caller.co_name)
            if getattr(method, "__code__", None) is caller:
                return super(cls, self)
        raise RuntimeError("self.super is for methods")

    def path(self) -> str:
        return "Root"


class Middle(Root):
    def path(self) -> str:
        return "Middle > " + self.super.path()


class Leaf(Middle):
    def path(self) -> str:
        return "Leaf > " + self.super.path()


print(Leaf().path())

import abc
import typing


def show(*sources):
    for source in sources:
        try:
            print(source, "->", eval(source))
        except Exception as error:
            print(source, "!!", type(error).__name__, error)


class Box[T: int, **P = [str]]: pass


type Tree[V] = list[Tree[V]] | V
T, P, Ts = *Box.__type_params__, typing.TypeVarTuple("Ts")
show("Box.__orig_bases__", "T.__bound__", "P.__default__", "T.has_default()", "P.args", "Tree.__value__", "Tree[int]")
show("dict[str, list[T]][int]", "tuple[T, *Ts][int, str, bytes]", "list[int][str]", "[*tuple[int]]", "list[int]('ab')")
show("int | None | int", "int | str == str | int", "isinstance(1, str | int)", "(list[T] | None)[str]", "int | 1")
show("isinstance([], list[int])", "typing.TypeVar('X', int)", "typing.TypeVar('X', covariant=True)", "typing.Union[()]")
show("t'a{1!r:>3}' + t'b'", "list(t'{1}{2}')", "t'{1 + 1}'.values", "t'' + ''")


class Shape(abc.ABC):
    @abc.abstractmethod
    def area(self): ...
    @property
    @abc.abstractmethod
    def sides(self): ...


show("Shape()", "isinstance(1, Shape)", "Shape.register(int)", "isinstance(True, Shape)", "Shape.register(1)")

"""Frames, and the objects that they reach, at one moment. None of the program's code runs, not even a `__repr__`."""

from itertools import islice
from types import BuiltinFunctionType, FunctionType, GetSetDescriptorType, MemberDescriptorType, MethodType, ModuleType

from .classes import BOOKKEEPING, is_class, members_of, mro_of, name_of

MAX_OBJECTS = 40
MAX_ENTRIES = 16
MAX_NAMES = 40
MAX_TEXT = 32
HIDDEN = BOOKKEEPING | {
    "__name__", "__package__", "__loader__", "__spec__", "__builtins__", "__file__", "__cached__", "__annotate__",
    "__conditional_annotations__",
}  # fmt: skip
SIMPLE = {id(kind) for kind in (type(None), bool, int, float, complex, range)}

type Entries = list[tuple[str, object]]


def text_of(value: object) -> str | None:
    """How a value is written, if it is too simple to get a box."""
    kind = type(value)
    if kind is str or kind is bytes:
        return repr(value[:MAX_TEXT]) + ("…" if len(value) > MAX_TEXT else "")
    if kind is int and value.bit_length() > 100:
        return f"an int of {value.bit_length()} bits"
    if kind is BuiltinFunctionType:
        return f"built-in {value.__name__}"
    return repr(value) if id(kind) in SIMPLE else None


def names_in(namespace: object) -> Entries:
    return [(name, value) for name, value in namespace.items() if type(name) is str and name not in HIDDEN]


def attributes_of(value: object) -> Entries:
    entries = []
    for cls in mro_of(type(value))[:-1]:
        members = members_of(cls)
        for name, member in members.items() if "__slots__" in members else ():
            if type(member) is MemberDescriptorType:
                try:
                    entries.append((name, member.__get__(value)))
                except (AttributeError, TypeError):
                    pass
        if type(member := members.get("__dict__")) is GetSetDescriptorType and member.__objclass__ is cls:
            entries += names_in(member.__get__(value))
    return entries


def captured_by(function: FunctionType) -> Entries:
    code = function.__code__
    defaults = zip(reversed(code.co_varnames[: code.co_argcount]), reversed(function.__defaults__ or ()))
    entries = [(f"default {name}", value) for name, value in [*defaults, *(function.__kwdefaults__ or {}).items()]]
    for name, cell in zip(code.co_freevars, function.__closure__ or ()):
        try:
            entries += [] if name in ("__class__", "__classdict__") else [(name, cell.cell_contents)]
        except ValueError:
            pass
    return entries


def contents_of(value: object, modules: set[str]) -> tuple[str, Entries, int]:
    """A title, some entries, and how many more there are."""
    kind = type(value)
    if is_class(value):
        is_own = type(module := members_of(value).get("__module__")) is str and module in modules
        return f"class {name_of(value)}", names_in(members_of(value)) if is_own else [], 0
    if kind is ModuleType:
        name = vars(value).get("__name__")
        return f"module {name}", names_in(vars(value)) if name in modules else [], 0
    if kind is FunctionType:
        return f"function {value.__name__}", captured_by(value), 0
    if kind is MethodType:
        return "bound method", [("__self__", value.__self__), ("__func__", value.__func__)], 0
    for base in (list, tuple, set, frozenset, dict):
        if not issubclass(kind, base):
            continue
        if base is dict:
            items = islice(dict.items(value), MAX_ENTRIES)
            entries = [(text_of(key) or f"a {name_of(type(key))}", item) for key, item in items]
        else:
            items = enumerate(islice(base.__iter__(value), MAX_ENTRIES))
            entries = [(str(index) if base in (list, tuple) else "", item) for index, item in items]
        size = base.__len__(value)
        return name_of(kind) if size else f"empty {name_of(kind)}", entries, size - len(entries)
    return f"{name_of(kind)} object", attributes_of(value), 0


def snapshot(frames: list[tuple[str, object]], modules: set[str]) -> dict[str, object]:
    numbers: dict[int, int] = {}
    reached: list[object] = []

    def refer(value: object) -> str | int:
        if (text := text_of(value)) is not None:
            return text
        if id(value) not in numbers:
            if len(reached) == MAX_OBJECTS:
                return f"a {name_of(type(value))}"
            numbers[id(value)] = len(reached)
            reached.append(value)
        return numbers[id(value)]

    def box(title: str, entries: Entries, omitted: int, most: int) -> dict[str, object]:
        shown = [(label, refer(value)) for label, value in entries[:most]]
        return {"title": title, "entries": shown, "omitted": omitted + len(entries) - len(shown)}

    boxes = [box(title, names_in(namespace), 0, MAX_NAMES) for title, namespace in frames]
    # `reached` grows as this goes.
    objects = [box(*contents_of(value, modules), MAX_ENTRIES) for value in reached]
    return {"frames": boxes, "objects": objects}

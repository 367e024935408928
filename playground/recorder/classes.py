"""Classes and explanations as data. Classes are read through `type`, so that no metaclass's code runs."""

from glasspy import explain

MAX_CLASSES = 40
BOOKKEEPING = {
    "__module__", "__qualname__", "__doc__", "__dict__", "__weakref__", "__firstlineno__", "__static_attributes__",
    "__annotate_func__", "__annotations_cache__", "__classcell__", "__classdictcell__", "__classdict__",
}  # fmt: skip

name_of, bases_of, mro_of, members_of = (
    vars(type)[name].__get__ for name in ("__name__", "__bases__", "__mro__", "__dict__")
)

records: dict[str, dict[str, object]] = {}
# Holding each class keeps its id from being used again.
numbers: dict[int, tuple[int, type]] = {}


def is_class(value: object) -> bool:
    return issubclass(type(value), type)


def number_of(cls: type) -> int:
    if id(cls) not in numbers:
        number = len(numbers)
        numbers[id(cls)] = number, cls
        records[str(number)] = {
            "name": name_of(cls),
            "bases": [number_of(base) for base in bases_of(cls)],
            "mro": [number_of(each) for each in mro_of(cls)],
            "metaclass": name_of(type(cls)),
        }
    return numbers[id(cls)][0]


def numbered(explanation: explain.Explanation) -> dict[str, object]:
    data = explanation.to_dict()
    for entry, step in zip(data["steps"], explanation.steps):
        entry["classes"] = [number_of(cls) for cls in step.classes]
    data["owner"] = number_of(explanation.owner) if is_class(explanation.owner) else None
    return data


def defined_in(modules: set[str]) -> list[type]:
    found = {}
    waiting = [object]
    while waiting:
        for cls in type.__subclasses__(waiting.pop()):
            if id(cls) not in found:
                found[id(cls)] = cls
                waiting.append(cls)
    own = [cls for cls in found.values() if type(name := members_of(cls).get("__module__")) is str and name in modules]
    return sorted(own, key=lambda cls: line if type(line := members_of(cls).get("__firstlineno__")) is int else 1e9)


def add_own(cls: type) -> int:
    number = number_of(cls)
    records[str(number)] |= {
        "members": [name for name in members_of(cls) if type(name) is str and name not in BOOKKEEPING],
        "merge": numbered(explain.mro(cls)),
    }
    return number

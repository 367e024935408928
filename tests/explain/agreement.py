"""On random hierarchies, an explained operation must end as the plain one does, with the same effects in the same order."""
import operator
import random
import sys

from glasspy import explain

NAMES = ["a", "b", "c"]


def build(seed):
    generator, log = random.Random(seed), []

    def noting(label, action):
        return lambda *args: (log.append(label), action(*args))[1]

    def refuse(*_):
        raise AttributeError("refused")

    def attribute(label):
        hooks = {"__get__": noting(f"get {label}", generator.choice([lambda *_: label, refuse]))}
        match generator.randrange(7):
            case 0: return label
            case 1: return lambda *_: label
            case 2: return property(hooks["__get__"], noting(f"set {label}", lambda *_: None))
            case 3: return generator.choice([classmethod, staticmethod])(lambda *_: label)
            case 4: hooks["__set__"] = noting(f"set {label}", lambda *_: None)
            case 5: hooks = {"__delete__": noting(f"delete {label}", lambda *_: None)}
        return type("Descriptor", (), hooks)()

    def namespace(label, root):
        names = {name: attribute(f"{label}.{name}") for name in NAMES if generator.random() < 0.35}
        optional = {
            "__getattr__": lambda _, name: f"{label} made {name}" if name == "c" else refuse(),
            "__getattribute__": root.__getattribute__,
            "__setattr__": root.__setattr__,
            "__mul__": lambda *_: NotImplemented,
            "__rmul__": lambda *_: label,
            "__lt__": lambda *_: NotImplemented,
            "__gt__": lambda *_: label,
        }
        return names | {name: noting(f"{label}.{name}", body) for name, body in optional.items() if generator.random() < 0.2}

    meta, classes = type("Meta", (type,), namespace("Meta", type)), []
    for number in range(5):
        body = namespace(f"C{number}", object)
        if generator.random() < 0.3:
            body["__slots__"] = [name for name in NAMES[:1] if name not in body]
        try:
            classes.append(generator.choice([type, meta])(f"C{number}", tuple(generator.sample(classes, min(len(classes), generator.randrange(3)))), body))
        except TypeError:
            pass
    instances = [cls() for cls in classes]
    proxies = [super(generator.choice(type(each).__mro__[:-1]), *generator.choice([[each], [type(each)], []])) for each in instances]
    return classes + instances + proxies, log


PLAIN = {"getattr": getattr, "setattr": setattr, "delattr": delattr, "call": operator.call, "operator": lambda symbol, a, b: a * b if symbol == "*" else a < b}


def outcome(result, error):
    return (type(error), str(error)) if error else (type(result).__name__, result if isinstance(result, str) else None)


checked = 0
for seed in range(int(sys.argv[1])):
    (plain, plain_log), (explained, explained_log), generator = build(seed), build(seed), random.Random(seed)
    for _ in range(40):
        kind, name, symbol = generator.choice(list(PLAIN)), generator.choice(NAMES), generator.choice("*<")
        first, second = generator.randrange(len(plain)), generator.randrange(len(plain))
        arguments = lambda objects: {"setattr": (objects[first], name, "own"), "call": (objects[first],), "operator": (symbol, objects[first], objects[second])}.get(kind, (objects[first], name))
        try:
            expected = outcome(PLAIN[kind](*arguments(plain)), None)
        except Exception as error:
            expected = outcome(None, error)
        explanation = getattr(explain, kind)(*arguments(explained))
        str(explanation), explanation.to_dict()
        assert outcome(explanation.result, explanation.error) == expected, (seed, str(explanation), expected)
        assert plain_log == explained_log, (seed, str(explanation))
        checked += 1
print(checked)

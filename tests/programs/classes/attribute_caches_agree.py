# Compiled attribute access is a cache of getattr. Hierarchies are built and changed at random, and the two must
# agree at every step. The digests record what CPython answers, so the general path is checked too.
NAMES = "abc"
state = 0


def pick(options):
    global state
    state = (state * 1103515245 + 12345) % 2**31
    return options[(state >> 12) % len(options)]


class NonData:
    def __get__(self, instance, owner): return lambda: ("non-data", instance is None)


class Data(NonData):
    def __set__(self, instance, value): log.append(value)
    def __delete__(self, instance): log.append("deleted")


class SetOnly:
    def __set__(self, instance, value): log.append(value)


def class_value(n):
    return pick([
        n, f"s{n}", None, lambda *args: ("function", n, len(args)), NonData(), Data(), SetOnly(), Shifting(),
        property(lambda self: ("property", n)), property(lambda self: n, lambda self, value: log.append(value)),
        classmethod(lambda cls: (cls.__name__, n)), staticmethod(lambda: n),
    ])


def compiled(template):
    return {name: eval(template.replace("NAME", name)) for name in NAMES}


def statement(template):
    spaces = {name: {} for name in NAMES}
    for name, space in spaces.items():
        exec(template.replace("NAME", name), space)
    return {name: space["run"] for name, space in spaces.items()}


READ = compiled("lambda o: o.NAME")
CALL = compiled("lambda o: o.NAME()")
STORE = statement("def run(o, value): o.NAME = value")
DELETE = statement("def run(o): del o.NAME")
HOOKS = {
    "__getattr__": lambda self, name: f"missing {name}",
    "__getattribute__": lambda self, name: "hooked" if name == "a" else object.__getattribute__(self, name),
    "__setattr__": lambda self, name, value: object.__setattr__(self, name, value if name[0] == "_" else [value]),
}


def outcome(action, *args):
    try:
        value = action(*args)
    except (AttributeError, TypeError) as error:
        return type(error).__name__
    return value if isinstance(value, (int, str, tuple, list)) else type(value).__name__


def toggle(cls, name, value):
    delattr(cls, name) if name in vars(cls) else setattr(cls, name, value)


def change(n, classes, objects):
    cls, instance, name = pick(classes), pick(objects), pick(NAMES)
    return outcome(pick([
        lambda: setattr(cls, name, class_value(n)),
        lambda: toggle(cls, name, class_value(n)),
        lambda: delattr(cls, name),
        lambda: STORE[name](instance, n),
        lambda: STORE[name](instance, n),
        lambda: STORE[name](instance, lambda: n),
        lambda: DELETE[name](instance),
        lambda: vars(instance).update({name: n}),
        lambda: vars(instance).pop(name, None),
        lambda: setattr(instance, "__dict__", pick([{name: n}, vars(pick(objects))])),
        lambda: setattr(instance, "__class__", cls),
        lambda: setattr(cls, "__bases__", (pick(classes),)),
        lambda: toggle(cls, *pick(list(HOOKS.items()))),
        lambda: toggle(Shifting, *pick([("__get__", NonData.__get__), ("__set__", Data.__set__)])),
        lambda: toggle(Meta, name, class_value(n)),
        lambda: objects.__setitem__(pick(range(len(objects))), cls()),
        lambda: property.__init__(vars(cls).get(name), lambda self: ("again", n)),
    ]))


for seed in range(30):
    state, log = seed, []
    Shifting, Meta = type("Shifting", (), {}), type("Meta", (type,), {})
    classes = [type("Root", pick([(), (), (), (list,), (Exception,)]), pick([{}, {}, {"__slots__": ("a", "b")}]))]
    while len(classes) < 5:
        bases = tuple({pick(classes): 0 for _ in range(2)})
        members = pick([{}, {"c": class_value(0)}, {"__slots__": ()}, {"__slots__": ("b",)}])
        outcome(lambda: classes.append(pick([type, type, Meta])(f"C{len(classes)}", bases, members)))
    objects = [cls() for cls in classes * 2]
    digest = 0
    for step in range(60):
        log.append(change(step, classes, objects))
        for subject in objects + classes:
            for name in NAMES:
                expected = outcome(getattr, subject, name), outcome(lambda: getattr(subject, name)())
                for _ in range(2):
                    assert (outcome(READ[name], subject), outcome(CALL[name], subject)) == expected, (seed, step, name)
                log.append(expected)
        text = repr([entry for entry in log if "<" not in repr(entry)])
        digest = (digest * 31 + int.from_bytes(text.encode())) % 1000000007
        log.clear()
    print(seed, digest)

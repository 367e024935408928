# Finds all that an interpreter can reach, and changes what it is told to. It runs in both dialects.
import gc
import sys

PLAIN = (int, float, str, bool, type(2**99))
STORED = ("getset_descriptor", "member_descriptor")
MUTATORS = "append add clear pop popitem update extend insert reverse send close release __setstate__ __init__".split()


class Mark(object):
    """Keeps whatever it is shown."""

    def __init__(self):
        self.shown = []

    def __eq__(self, other):
        self.shown.append(other)
        return False

    __ror__ = __eq__
    __hash__ = object.__hash__

    def __call__(self, *args):
        return "marked"

    def __repr__(self):
        return "<marked>"


def tried(action, *args):
    try:
        return action(*args)
    except BaseException:
        return None


def stored_names(value):
    owners = getattr(type(value), "__mro__", ())
    return [name for owner in owners for name, kind in vars(owner).items() if type(kind).__name__ in STORED]


def parts_of(value):
    parts = list(gc.get_referents(value))
    parts.append(type(value))
    parts.extend(tried(getattr, value, name) for name in stored_names(value))
    if isinstance(value, type):
        parts.extend(tried(type.__subclasses__, value) or ())
        parts.extend(tried(getattr, value, name) for name in list(vars(value)))
    if type(value) is type(vars(object)):
        # A proxy can be made to hand its mapping to the other operand.
        mark = Mark()
        tried(lambda: value == type(value)(type(value)(mark)))
        tried(lambda: value == mark)
        parts.extend(mark.shown + gc.get_referents(iter(value), value.keys()))
    return parts


def crawl(modules):
    for name in modules:
        tried(__import__, name)
    found = {}
    pending = [object, sys.modules]
    # What getters make afresh leads on for ever, so only so many steps are taken.
    for _ in range(12):
        fresh = dict((id(value), value) for value in pending if type(value) not in PLAIN and id(value) not in found)
        fresh.pop(id(globals()), None)
        found.update(fresh)
        pending = [part for value in fresh.values() for part in parts_of(value)]
    return found


def vandalise(value):
    mark = Mark()
    for name in stored_names(value) + list(tried(vars, value) or ()) + ["marked"]:
        for given in (mark, "marked", {"marked": mark}, (Mark,), Mark):
            tried(setattr, value, name, given)
            tried(object.__setattr__, value, name, given)
        tried(delattr, value, name)
    tried(setattr, value, "marked", mark)
    for holder in (value, tried(vars, value)):
        tried(lambda: holder.__setitem__("marked", mark))
        for name in MUTATORS:
            for args in ((), (mark,), ({"marked": mark},), (0, mark)):
                tried(lambda: getattr(type(holder), name)(holder, *args))


def describe(value):
    names = sorted(set(stored_names(value) + list(tried(vars, value) or ()) + ["marked"]))
    return [repr(value)] + ["%s=%r" % (name, tried(getattr, value, name)) for name in names]

"""Shallow and deep copies of objects."""

import _weakref
import types
from copy_reg import dispatch_table

__all__ = ["Error", "copy", "deepcopy"]


class Error(Exception):
    """An object cannot be copied."""


error = Error

_ATOMIC = {types.NoneType, types.EllipsisType, int, long, float, bool, complex, str, unicode, xrange, _weakref.ref}
_ATOMIC |= {types.ClassType, types.CodeType, types.FunctionType, types.BuiltinFunctionType}


def _unchanged(value: object) -> object:
    return value


def _reduce(value: object, kind: str) -> object:
    if type(value) in dispatch_table:
        return dispatch_table[type(value)](value)
    if type(value) is not types.InstanceType:
        if not hasattr(value, "__reduce_ex__"):
            raise Error("un(%s)copyable object of type %s" % (kind, type(value)))
        return value.__reduce_ex__(2)
    state = value.__getstate__() if hasattr(value, "__getstate__") else value.__dict__
    if hasattr(value, "__getinitargs__"):
        return value.__class__, value.__getinitargs__(), state
    return types.InstanceType, (value.__class__,), state


def _rebuild(original: object, recipe: object, part: object, memo: dict) -> object:
    """Follows the result of `__reduce__`, passing each of its parts through `part`."""
    if isinstance(recipe, str):
        return original
    make, args, state, items, pairs = recipe + (None,) * (5 - len(recipe))
    made = memo[id(original)] = make(*part(args))
    if state is not None:
        state = part(state)
        if hasattr(made, "__setstate__"):
            made.__setstate__(state)
        else:
            attributes, slots = state if isinstance(state, tuple) and len(state) == 2 else (state, None)
            if attributes:
                made.__dict__.update(attributes)
            for name, value in (slots or {}).items():
                setattr(made, name, value)
    for item in items or ():
        made.append(part(item))
    for key, value in pairs or ():
        made[part(key)] = part(value)
    return made


def copy(x: object) -> object:
    """A new object that holds the same parts."""
    kind = type(x)
    if kind in _ATOMIC or kind in (tuple, frozenset) or isinstance(x, type):
        return x
    if kind in (list, dict):
        return kind(x)
    if hasattr(x if kind is types.InstanceType else kind, "__copy__"):
        return x.__copy__()
    return _rebuild(x, _reduce(x, "shallow"), _unchanged, {})


def _copy_deeply(x: object, memo: dict) -> object:
    kind = type(x)
    if kind is list:
        made = memo[id(x)] = []
        for item in x:
            made.append(deepcopy(item, memo))
    elif kind is dict:
        made = memo[id(x)] = {}
        for key, value in x.iteritems():
            made[deepcopy(key, memo)] = deepcopy(value, memo)
    elif kind is tuple:
        items = [deepcopy(item, memo) for item in x]
        made = memo.get(id(x), x if all(new is old for new, old in zip(items, x)) else tuple(items))
    elif kind is types.MethodType:
        made = kind(x.im_func, deepcopy(x.im_self, memo), x.im_class)
    elif hasattr(x, "__deepcopy__"):
        made = x.__deepcopy__(memo)
    else:
        made = _rebuild(x, _reduce(x, "deep"), lambda part: deepcopy(part, memo), memo)
    return made


def deepcopy(x: object, memo: dict | None = None) -> object:
    """A new object that holds copies of the parts."""
    if memo is None:
        memo = {}
    if type(x) in _ATOMIC or isinstance(x, type):
        return x
    if id(x) not in memo:
        memo[id(x)] = _copy_deeply(x, memo)
        memo.setdefault(id(memo), []).append(x)
    return memo[id(x)]

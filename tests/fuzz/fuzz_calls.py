"""Built-in functions and methods, called with arguments that are mostly wrong."""
import importlib
import sys


class Index:
    def __index__(self):
        return 2

    def __repr__(self):
        return 'Index()'


class Broken:
    def fail(self, *arguments):
        raise ArithmeticError('broken')

    __index__ = __iter__ = __len__ = __eq__ = __lt__ = __hash__ = __float__ = __bool__ = __call__ = fail

    def __repr__(self):
        return 'Broken()'


class Liar:
    def lie(self, *arguments):
        return ...

    __index__ = __iter__ = __len__ = __hash__ = __float__ = __str__ = __bytes__ = __format__ = __buffer__ = lie

    def __repr__(self):
        return 'Liar()'


SCOPE = {kind.__name__: kind for kind in (Index, Broken, Liar)} | {'sys': sys, '__name__': 'calls'}
SCOPE |= {base.__name__.title(): type(base.__name__.title(), (base,), {}) for base in (int, float, str, bytes, list, tuple, dict)}
SCOPE |= {name: importlib.import_module(name) for name in 'array collections functools io itertools re struct'.split()}

ARGUMENTS = [
    'None', 'True', '0', '1', '-1', '3', '300', '-2**70', '1.5', '2.0', 'float("nan")', 'float("inf")', '1j', '""', '"a"',
    '"a😀b"', r'"\ud800"', '"utf-8"', 'b""', 'b"ab"', 'bytearray(b"a")', 'memoryview(b"abcd")', '()', '(1, 2)', '[]',
    '[3, "a"]', '[(1, 2)]', '{}', '{"a": 1}', '{1}', 'range(3)', 'slice(1, None)', 'iter([1, 2])', 'int', 'object', 'len',
    '(lambda *a: 1)', '...', 'Index()', 'Broken()', 'Liar()', '[Broken()]', 'Int(1)', 'Float(2)', 'Str("a")', 'Bytes(b"a")',
    'List([1])', 'Tuple([1])', 'Dict(a=1)', 'KeyError', 'KeyError(1)',
]
EXTREMES = ['2**40', '-2**40', '2**53', '2**63 - 1', '-2**63', '2**70', '1e308', '0', '1', '2', '"a"', 'b"a"', '[1]', 'None']
RECEIVERS = [
    'True', '(7)', '(2**70)', '(1.5)', '(2.0)', '(1+2j)', '"a b"', '"a😀b"', 'b"a b"', 'bytearray(b"a b")', '(1, 2)', '[2, 1]',
    'memoryview(bytearray(4))', '{1: 2}', '{1: 2}.keys()', '{1: 2}.items()', '{1, 2}', 'frozenset([1])', 'range(5)',
    'slice(1, 4)', 'iter([1])', 'iter("ab")', 'iter(range(3))', 'reversed([1])', 'zip([1])', 'map(abs, [1])', 'enumerate("a")',
    'property(len)', 'classmethod(len)', 'staticmethod(len)', '(lambda a=1: a)', '(a for a in [1])', 'KeyError(1)',
    'OSError(2, "a")', 'ExceptionGroup("a", [KeyError()])', 'UnicodeDecodeError("a", b"b", 0, 1, "c")', 'SyntaxError("a")',
    'type("A", (), {})', 'type("A", (), {})()', 'type(sys)("a")', 'list[int]', '(int | str)', 'super(Int, Int(1))', 'len',
    'Index().__index__', 'str.join', 'int.__add__', 'type(vars(int))({1: 2})', 'Str("a")', 'Int(3)', 't"a{1}"',
]
LIBRARY_RECEIVERS = [
    'collections.deque([1, 2], 3)', 'collections.OrderedDict(a=1)', 'collections.defaultdict(int)', 'array.array("h", [1, 2])',
    'io.BytesIO(b"ab")', 'io.StringIO("ab")', 'io.TextIOWrapper(io.BytesIO(b"ab"))', 'io.BufferedRandom(io.BytesIO(b"ab"))',
    're.compile("(a)")', 're.match("(a)", "a")', 'struct.Struct("<h")', 'functools.partial(max, 1)', 'itertools.count()',
]
MODULES = 'math cmath _operator itertools _functools _heapq _bisect binascii _codecs _struct unicodedata _json _csv zlib _weakref'
# These wait for input, reach outside the process, or answer with an address or a size.
AVOIDED = set(
    'input breakpoint help exit quit open print copyright credits license id hash globals locals vars dir __import__ '
    '__hash__ __sizeof__ __dir__ __subclasses__ __del__ __class__ buffer_info register unregister register_error '
    '_unregister_error field_size_limit __loader__ __build_class__'.split()
)
KEYWORDS = 'key default start reverse sep maxsplit base encoding errors strict signed name'.split()


def call(rng, owner, value, pool):
    # Picking by rank keeps a difference in one `dir` from changing every input.
    names = [name for name in dir(value) if name not in AVOIDED and callable(getattr(value, name, None))]
    names = [name for name in names if not name.endswith(('Error', 'Warning'))]
    special = rng.random() < 0.4
    names = [name for name in names if name.startswith('__') == special] or names or ['__init__']
    salt = rng.randrange(1, 1 << 30)
    name = max(names, key=lambda name: int.from_bytes(name.encode()) * salt % 1000003)
    arguments = rng.choices(pool, k=rng.choice([0, 1, 1, 1, 1, 2, 2, 2, 3, 4]))
    if rng.random() < 0.1:
        arguments.append(f'{rng.choice(KEYWORDS)}={rng.choice(ARGUMENTS)}')
    source = f'{owner}.{name}({", ".join(arguments)})'
    # One call site runs several times, because it takes a quicker path once it has cached its target.
    return source, lambda: eval(f'[{source} for _ in range(4)]', SCOPE)


def methods(rng, pool=ARGUMENTS):
    receiver = rng.choice(RECEIVERS + LIBRARY_RECEIVERS)
    if rng.random() < 0.1 and not receiver.startswith('type('):
        receiver = f'type({receiver})'
    return call(rng, receiver, eval(receiver, SCOPE), pool)


def functions(rng, pool=ARGUMENTS):
    name = rng.choice(['builtins', rng.choice(MODULES.split())])
    value = importlib.import_module(name)
    return call(rng, f'sys.modules["{name}"]', value, pool)


def extremes(rng):
    """Sizes, counts and positions that no memory could hold."""
    return rng.choice([methods, methods, functions])(rng, EXTREMES)

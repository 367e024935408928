# Each short cut of compiled code or of a built-in, beside the same work done through `operator`.
import operator as op
import random

random.seed(5)
EDGES = [0, 1, -1, 3, 2**31, 2**32 - 1, 2**32, 10**9 + 7, 2**50 - 1, 2**53 - 1, 2**53, 2**64 - 1, 2**64, 2**70, -(2**63)]


def number():
    kind = random.randrange(8)
    if kind < 3:
        return random.choice(EDGES)
    if kind == 3:
        return random.choice([True, 2.0, 0.5])
    return random.getrandbits(random.randrange(1, 70)) * random.choice([1, 1, 1, -1])


def outcome(function, *args):
    try:
        return repr(function(*args))
    except (TypeError, ZeroDivisionError) as error:
        return str(error)


FORMS = [
    (lambda a, b, c, m: (a * b + c) & m, lambda a, b, c, m: op.and_(op.add(op.mul(a, b), c), m)),
    (lambda a, b, c, m: (c + a * b) % m, lambda a, b, c, m: op.mod(op.add(c, op.mul(a, b)), m)),
    (lambda a, b, c, m: a * b % m, lambda a, b, c, m: op.mod(op.mul(a, b), m)),
    (lambda a, b, c, m: a * b & m, lambda a, b, c, m: op.and_(op.mul(a, b), m)),
]
for _ in range(6000):
    args = [number() for _ in range(4)]
    for quick, plain in FORMS:
        assert outcome(quick, *args) == outcome(plain, *args), args
print("reductions agree")


class Left:
    def __add__(self, other):
        return "left" if other != 2 else NotImplemented


class Right(Left):
    def __radd__(self, other):
        return "right"


def add(a, b):
    return a + b


for _ in range(3):
    print(add(Left(), 1), add(Left(), Left()), add(Left(), Right()), outcome(add, Left(), 2))
Left.__add__ = lambda self, other: "replaced"
print(add(Left(), 1))

for size in (5, 30, 500, 3000):
    for spread in (7, 2**20, 2**32):
        rows = [(random.randrange(spread) - spread // 2, i) for i in range(size)]
        by_key = sorted(rows, key=lambda row: row[0])
        assert by_key == sorted(rows) and all(a < b for a, b in zip(by_key, by_key[1:]))
        assert sorted(row[0] for row in rows) == [row[0] for row in by_key]
print("sorts agree")

for items in ([], [0], [None], [1, "a", 2.5], list(range(200))):
    for count in (-1, 0, 1, 85, 86, 256, 257, 1000):
        assert items * count == [item for _ in range(count) for item in items]


def measure(items):
    return len(items)


print(measure([1, 2]))
len = lambda items: "shadowed"
print(measure([1, 2]))


class Meta(type):
    pass


class Holder(metaclass=Meta):
    value = "class"


def read():
    return Holder.value, isinstance(Holder(), int)


print(read(), read())
Meta.value = property(lambda cls: "metaclass")
print(read())


class Posing:
    pass


print(isinstance(Posing(), int))
Posing.__getattribute__ = lambda self, name: int
print(isinstance(Posing(), int))


def grow():
    text, copy = "x" * 300, ["x"] * 300
    for piece in ["ab", "", "c", "def"] * 3:
        other = text + "?"
        text += piece
        copy += piece
        assert [text[-1], text[-2], text[-3:], other[-1]] == [copy[-1], copy[-2], "".join(copy[-3:]), "?"]
    return text[-7:]


print(grow())


def miss(table):
    try:
        try:
            raise ValueError
        except ValueError:
            table[1, 2] += 1
    except KeyError as error:
        return error.args, type(error.__context__), error.__traceback__.tb_lineno, error.__traceback__.tb_next


print(miss({}), miss({(1, 2): 0}))


class Pair:
    def __init__(self, x, y):
        self.x, self.y = x, y

    def dot(self, other):
        return self.x * other.x + self.y * other.y


VALUES = [0, -1, 3, 2**53, 0.5, 2.0, -0.0, 1e308, True, "a"]
for _ in range(3000):
    a, b, c, d = random.choices(VALUES, k=4)
    if "a" not in (a, b, c, d) or 2**53 not in (a, b, c, d):
        assert outcome(Pair(a, b).dot, Pair(c, d)) == outcome(lambda: op.add(op.mul(a, c), op.mul(b, d)))
print([f"{value:.2f}" for value in (0.125, 0.375, 2.675, 1e-9, 99.999, -0.001, 1e15)])

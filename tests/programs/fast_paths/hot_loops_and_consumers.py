# Loops with no iterator, generators consumed on the spot, and arithmetic of which only a residue is kept.
HOT = 600


def walk(items):
    return [item for item in items], [pair for pair in enumerate(items)], [(i, item) for i, item in enumerate(items)]


def pairs(first, second):
    return [(a, b) for a, b in zip(first, second)]


for _ in range(HOT):
    walk([1, 2])
    pairs([1], (2, 3))
for items in "ab", "a\U0001f600", (0.5,), range(2**31 - 2, 2**31 + 1), range(3, 0, -2), {"k": 1}, b"a":
    print(walk(items), pairs(items, "xy"))


def grow(limit):
    items = [0]
    for i, item in enumerate(items):
        if len(items) < limit:
            items.append(item + i)
    return len(items), items[-1]


print(grow(HOT))


def mixed(n):
    for i in range(n):
        yield i
    yield 2**53
    yield from (0.1 for _ in range(n))
    yield True


def nested(depth):
    if depth:
        yield from nested(depth - 1)
        yield depth
        yield from nested(depth - 1)


print(sum(mixed(HOT)), min(mixed(HOT)), max(mixed(HOT)), len(list(mixed(20_000))), sum(nested(11)))
print(any(i == HOT for i in mixed(2 * HOT)), all(i != 0.1 for i in mixed(HOT)))

rest = (i == HOT for i in range(HOT + 3))
print(any(rest), list(rest))


def eats_itself():
    yield from range(HOT)
    try:
        yield sum(me)
    except ValueError as error:
        yield len(str(error))
    yield from range(HOT)


me = eats_itself()
print(sum(me))

try:
    sum(i if i < HOT else "x" for i in range(HOT + 5))
except TypeError as error:
    print(error, error.__traceback__.tb_next)


def stir(state, factor, mask, modulus):
    return (
        (state * factor + 12345) & mask,
        ((state ^ 255) * factor - (state << 40)) & 0xFFFFFFFFFFFFFFFF,
        (state * factor * factor - 7) % modulus,
        (state * 1664525 * factor + 1013904223) % 2**32,
    )


for state in range(2**40, 2**40 + HOT):
    stir(state, 1103515245, 0xFFFFFFFF, 1000000007)
for arguments in (
    (-(2**52), 2**31, 0x7FFFFFFF, 2**32),
    (2**53 - 1, -(2**53) + 1, 2**48 - 1, 2**50 + 3),
    (2**70, 3, -2, -5),
    (5, 2**64 + 1, 2**64 - 1, 2**64),
    (True, 7, 2**80, 1),
):
    print(stir(*arguments))
try:
    stir(1, 2**40, 1, 0)
except ZeroDivisionError as error:
    print(error)

for power in 5000, 9000:
    divisor = 7**power
    print([(divisor * q + r) // divisor == q for q in (0, 1, 9, 3**600, 3**700) for r in (0, 1, divisor - 1)])
    print([((1 << power) + offset).bit_length() - power for offset in (-1, 0, 1)])

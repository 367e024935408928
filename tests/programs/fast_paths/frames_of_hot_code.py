# Frames, identities and debuggers are the same after code has run long enough to get JavaScript of its own.
import math
import sys
import traceback

HOT = 600


def look():
    frame = sys._getframe(1)
    return frame.f_lineno - frame.f_code.co_firstlineno, dict(frame.f_locals)


def floats(n, peeks):
    total = 0.0
    for i in range(n):
        half = i * 0.5
        total += half
        if i == peeks:
            seen = look()
    return seen


print(floats(HOT, HOT - 2))


def leaf(a, b):
    quotient = a / b
    return quotient + a


def fail_late():
    for i in range(HOT, -1, -1):
        leaf(1.5, i)


try:
    fail_late()
except ZeroDivisionError as error:
    print([(entry.name, entry.line, entry.colno) for entry in traceback.extract_tb(error.__traceback__)][1:])
    print([dict(frame.f_locals) for frame, _ in traceback.walk_tb(error.__traceback__)][1:])


def ends_quietly(frames, flag):
    frames.append(sys._getframe())
    if flag:
        later = flag * 2.0


frames = []
for i in range(HOT):
    ends_quietly(frames, i % 2)
print([(frame.f_lineno - frame.f_code.co_firstlineno, frame.f_locals.get("later")) for frame in frames[-2:]])


def cheapest(prices, best=math.inf):
    for price in prices:
        if price * 1.2 < best:
            best = price * 1.2
    return best


def copies(x):
    whole = x * 1.0
    twin = whole
    return twin is whole, [whole][0] is twin


print({cheapest([math.inf] * (i % 3)) is math.inf for i in range(HOT)}, {copies(i) for i in range(HOT)})


def poke(value):
    sys._getframe(1).f_locals["step"] = value


def poked(n, when):
    total, step = 0, 1
    for i in range(n):
        if i == when:
            poke(0.5)
        total += step
    return total


print(poked(HOT, HOT - 10), [poked(4, i % 5) for i in range(HOT)][-5:])


def paused():
    step = total = 1
    while True:
        total += step
        yield total


generator = paused()
for _ in range(HOT):
    next(generator)
generator.gi_frame.f_locals["step"] = 0.25
print(next(generator), dict(generator.gi_frame.f_locals))

events = []


def tracer(frame, event, detail):
    events.append((frame.f_code.co_name, event, frame.f_lineno - frame.f_code.co_firstlineno))
    return tracer


def set_trace(wanted):
    if wanted:
        sys._getframe(1).f_trace = tracer
        sys.settrace(tracer)


def debugged(wanted):
    set_trace(wanted)
    value = leaf(1.5, 2)
    return value + next(generator)


for i in range(HOT + 1):
    debugged(i == HOT)
sys.settrace(None)
print(events)


def descend(n):
    return descend(n - 1) + 1 if n else 0


for limit in 300, 60:
    sys.setrecursionlimit(limit)
    reached = []
    for n in [10] * HOT + list(range(limit)):
        try:
            reached.append(descend(n))
        except RecursionError:
            break
    print(limit - max(reached) < 20)
sys.setrecursionlimit(1000)


def refuses(n):
    if n % 2:
        raise KeyError(n)
    return n


def through_native(n):
    return list(map(refuses, [n]))


def passes_on(n):
    try:
        return refuses(n)
    finally:
        n = None


def catches(call, n):
    try:
        return call(n)
    except KeyError as error:
        return [entry.name for entry in traceback.extract_tb(error.__traceback__)] if n > HOT else None


for call in refuses, passes_on, through_native, lambda n: sorted([n], key=refuses):
    print([catches(call, n) for n in range(HOT + 3)][-2:])

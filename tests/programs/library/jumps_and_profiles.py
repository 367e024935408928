import cProfile
import pstats
import sys
import warnings


def steps(seen):
    seen.append(1)
    for i in "ab":
        seen.append(3)
        seen.append(i)
    try:
        seen.append(1 / 0)
    except ZeroDivisionError:
        seen.append(8)
        seen.append(repr(sys.exception()))
    finally:
        seen.append(11)
    seen.append(12)


def jump(source, target):
    first, seen, pending = steps.__code__.co_firstlineno, [], [target]

    def trace(frame, event, _):
        if event == "line" and frame.f_code is steps.__code__ and frame.f_lineno == first + source and pending:
            try:
                frame.f_lineno = first + pending.pop()
            except ValueError as error:
                seen.append(str(error).replace(str(first + target), "N"))
        return trace

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        sys.settrace(trace)
        steps(seen)
        sys.settrace(None)
    print(source, target, seen, [str(each.message) for each in caught])


for pair in (1, 5), (3, 4), (4, 12), (12, 1), (8, 9), (8, 12), (6, 11), (1, 3), (6, 8), (1, 40):
    jump(*pair)


def fibonacci(n):
    return abs(n) if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


profile = cProfile.Profile()
profile.runcall(lambda: [].append(fibonacci(6)))
for (_, _, name), (outermost, calls, _, _, callers) in sorted(pstats.Stats(profile).stats.items(), key=lambda row: row[0][2]):
    print(name, outermost, calls, sorted(caller[2] for caller in callers))

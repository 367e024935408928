# Functions that start a debugger, or write to frames, share a file with others that do neither.
import io
import pdb
import sys


def plain(count):
    return sum(number for number in range(count))


def debugger(*commands):
    return pdb.Pdb(stdin=io.StringIO("\n".join(commands) + "\n"), stdout=report, nosigint=True, readrc=False)


def paused(total):
    debugger("total = 100", "next", "p total", "step", "return", "next", "next", "up", "outer = 7", "continue").set_trace()
    total += 1
    total += plain(4)
    return total


def calls_paused():
    outer = 1
    result = paused(0)
    return outer, result


def set_in_caller(name, value):
    sys._getframe(1).f_locals[name] = value


def changed():
    value = 1
    for _ in range(3):
        set_in_caller("value", value * 3)
    return value


class Setter:
    def __enter__(self):
        sys._getframe(1).f_locals.update({"state": "entered"})

    def __exit__(self, *details):
        pass


def changed_by_special_method():
    state = "before"
    with Setter():
        return state


def read_from_caller():
    return dict(sys._getframe(1).f_locals)


def only_read(first):
    second = first + 1
    return read_from_caller()


report = io.StringIO()
for _ in range(2000):
    plain(3)
print(calls_paused())
print([line for line in report.getvalue().splitlines() if line.startswith(("->", "(Pdb) 1"))])
print(changed(), changed_by_special_method(), only_read(1))

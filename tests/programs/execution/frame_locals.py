import sys


def edit():
    plain, shared = 1, 2
    view = sys._getframe().f_locals
    view["plain"] = 10
    view["shared"] = 20
    view["extra"] = 30
    for _ in [0]:
        print(plain, (lambda: shared)(), sorted(locals()))
    try:
        del view["plain"]
    except ValueError as error:
        print(error)
    print(view.pop("extra"), "extra" in view, type(view).__name__)


edit()


def paused(start):
    while True:
        yield start


generator = paused(1)
next(generator)
generator.gi_frame.f_locals["start"] = 5
print(next(generator), generator.gi_frame.f_lineno, generator.gi_frame.f_back)
generator.close()
print(generator.gi_frame)


def fail(reason):
    raise ValueError(reason)


try:
    fail("why")
except ValueError as error:
    step = error.__traceback__.tb_next
    print(dict(step.tb_frame.f_locals), list(step.tb_frame.f_code.co_positions())[step.tb_lasti // 2])
    step.tb_frame.clear()
    print(dict(step.tb_frame.f_locals))

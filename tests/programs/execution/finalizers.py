import gc
import weakref


class Noisy:
    def __init__(self, name, part=None):
        self.name = name
        self.part = part

    def __del__(self):
        print("gone:", self.name)


whole = Noisy("whole", Noisy("part"))
del whole
print("holders die before what they hold")

left, right = Noisy("left"), Noisy("right")
left, right = right, left
print("a swap drops nothing")
left = None
right = None


def scratch():
    local = Noisy("local")


scratch()
shelf = [Noisy("shelved")]
shelf.clear()
print("returning and clearing let go")


def survives_cleanup():
    result = Noisy("returned")
    try:
        return result
    finally:
        del result


kept = survives_cleanup()
print("still here:", kept.name)
del kept

ring = Noisy("ring")
ring.part = ring
del ring
print("a cycle waits for a collection")
gc.collect()


class Phoenix:
    def __del__(self):
        global saved
        saved = self


bird = Phoenix()
watcher = weakref.ref(bird, lambda _: print("callback"))
del bird
print("revived:", watcher() is saved, gc.is_finalized(saved))
del saved
print("dead:", watcher())


def counter():
    try:
        yield 1
        yield 2
    finally:
        print("closed")


for number in counter():
    break
print("after the loop")
held = counter()
for number in held:
    break
print("a named generator stays open")
del held


def produce():
    for name in "ab":
        item = Noisy(name)
        yield item
        del item


produced = list(produce())
print("yielded items outlive their variable")
produced.pop()
produced.pop()


class Base:
    pass


class Derived(Base):
    pass


del Derived
gc.collect()
print(Base.__subclasses__())
last = Noisy("at exit")

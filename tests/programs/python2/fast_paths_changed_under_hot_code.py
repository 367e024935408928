# Checks that hot code stays right when classic classes, operands and integers change under it.
import sys

class Meter:
    def __init__(self, length):
        self.length = length
    def __add__(self, other):
        return self.length + other
    def describe(self):
        return "plain"

def sums(meter):
    return set(meter + 1 for _ in xrange(5000)), set(meter.describe() for _ in xrange(5000))

meter = Meter(2)
print sums(meter)
meter.__add__ = lambda other: "own"
meter.describe = lambda: "own"
print sums(meter), sums(Meter(3))
Meter.__coerce__ = lambda self, other: (self.length * 10, other)
print sums(Meter(4))

def lengths(meters):
    return set([each.length for each in meters * 2000])

old = Meter(5)
print lengths([old])
Meter.length = property(lambda self: -1)
print lengths([old]), lengths([Meter(6)])
del old.length
print lengths([old])

def halve(values):
    total = 0.0
    for value in values * 1000:
        half = value / 2
        total += half / 1
    return total, half

print [halve([value]) for value in 7, -7, 7.0, 7.5, 8.0, 7L, True, 2 ** 60 + 1]

def climb(value, step):
    for _ in xrange(3000):
        value = value + step
    for _ in xrange(3000):
        value -= step
    return value

print [climb(start, 1) for start in 5, 5L, 2 ** 53 - 9, sys.maxint - 9, sys.maxint - 3000]

def leaks(x):
    for _ in xrange(3000):
        x = 1
        seen = x, [x for x in 7, 8], x
    return seen

print leaks(0)

class Modern(object):
    def act(self): pass

def reads():
    table = {"k": 1, 2: 2}
    return set((type(Modern.act), type(getattr(Modern, "act")), table[u"k"], table[2L], complex(1j), bytearray("ab").find("b"))
               for _ in xrange(3000))

print reads()

"""As main.py, for the Python 2 dialect: damaged programs are compiled and run. None has a loop that could be endless."""
import random
import sys

from mutation import mutate

FRAGMENTS = [' ', '\t', '\n', '\n ', '\xe9'] + r'''( ) [ ] { } , : = * . - ` <> >> # \ ' " u" ur' b' """ 1 07 0x L _ a ;'''.split()
FRAGMENTS += [' %s ' % word for word in 'if else for in not lambda def class print exec as except yield del global raise'.split()]
SAMPLES = [
    'def f(a, (b, (c, d))=(1, (2, 3)), *e, **g):\n\tprint >>out, a, `b`, c <> d,\n\treturn lambda (x, y): x / y\nr = f(1)((7, 2))\n',
    'try:\n    raise KeyError, "a", None\nexcept (KeyError, IOError), e:\n    r = e\nfinally:\n    exec "q = 017L" in {}\n',
    'class A:\n    __x = [i for i in 1, 2 if i]\n    def __getslice__(self, i, j): return i\nr = A()[1:], A._A__x\n',
    'from __future__ import division, unicode_literals\nr = ur"\\u00e9\\n" "\\N{EM DASH}%s" % (1 / 2), b"\\xff", 0XFFl\n',
    'def g():\n    exec "z = 1"\n    for i in xrange(3):\n        if i: yield [{k: z} for k in (i,)]\nr = list(g())\n',
]


class Output(list):
    write = list.append


def outcome(source):
    names = {'out': Output()}
    sys.stdout = names['out']
    try:
        exec(compile(source, 'source', 'exec'), names)
        return repr((names.get('r'), ''.join(names['out'])))
    except Exception as error:
        return '%s: %r' % (type(error).__name__, error.args[:1])
    finally:
        sys.stdout = sys.__stdout__


for batch in sys.argv[1:]:
    if batch != '--show':
        first, count = map(int, batch.split(':')[1:])
        for number in range(first, first + count):
            rng = random.Random(number)
            source = mutate(rng, rng.choice(SAMPLES), FRAGMENTS)
            if '--show' in sys.argv:
                print([source])
            print(repr(outcome(source)))
            sys.stdout.flush()

"""Functions that run hot on one kind of value, and then meet others, rebound names and changed classes."""
import math
import zlib

PRELUDE = compile('''
import math, sys
class Point:
    scale = 2
    def __init__(self, x, y=1): self.x, self.y = x, y
    def __repr__(self): return f'Point({self.x!r}, {self.y!r})'
    def __add__(self, other): return NotImplemented if other == 3 else self.x
    def __getitem__(self, key): return self.y
    def __setitem__(self, key, value): self.y = value
    def __lt__(self, other): return self.x
    def shifted(self, by, /, *rest, times=1, **others): return by if rest or others else times
    @property
    def size(self): return self.x
class Child(Point):
    def shifted(self, by, **others): return super().shifted(by, **others)
def same(value, other=0): return value
def picky(value):
    if value == 1: raise KeyError(value)
    return value
def peek():
    frame = sys._getframe(1)
    log.append((frame.f_lineno, [(name, frame.f_locals.get(name)) for name in 'abxyi']))
    return 1
def trail(error):
    step = error.__traceback__
    while step.tb_frame.f_code.co_filename != 'program': step = step.tb_next
    # The C library words a result out of range.
    return type(error) is OverflowError or repr(error), step.tb_lineno, [step.tb_frame.f_locals.get(name) for name in 'abxyi']
class Guard:
    def __enter__(self): return 2
    def __exit__(self, kind, error, traceback): return kind is ZeroDivisionError
g = 3
''', 'prelude', 'exec')

VALUES = {
    'small': [0, 1, 2, 3, 7, 100],
    'signed': [-1, -8, 5, 0, 2147483647, -2147483648],
    'wide': [2**31, 2**32 - 1, 3037000499, 2**53 - 1, -(2**40), 6],
    'big': [2**53, 2**64 - 1, -(2**70), 2**64, 9],
    'float': [0.5, 2.25, -1.5, 1e-3],
    'whole': [0.0, -0.0, 1.0, 4.0, 1e308, 0.5, float('inf'), float('nan')],
    'mixed': [1, 2.0, 0.5, True, False, 3],
    'odd': [None, frozenset(), 2, 0.5],
}
# No strings: multiplying one by a large number would only measure memory.
SEQUENCES = [[1, 2, 3], (4, 5.5), [], [0.5, 1.0, 2, 7], range(3), {0: 1, 1: 2.5}, {1}, b'ab', None]
CHANGES = [
    'g = 0.5', 'del g', 'abs = same', 'len = lambda items: 2', 'min = max', 'range = lambda *bounds: bounds',
    'enumerate = lambda items: [(7, 8)]', 'zip = lambda *both: [both[0][:2]]', 'int = float', 'math.sqrt = same',
    'Point.scale = 1.5', 'Point.x = property(lambda self: 4, lambda self, value: None)', 'del Point.size',
    'Point.shifted = lambda self, *rest, **others: 9', 'Point.__init__.__defaults__ = (8,)', 'Point = Child',
    'same.__defaults__ = None', 'Point.__add__ = same', 'del Point.__getitem__', 'point.__class__ = Child',
    'point.shifted = same', 'vars(point)', 'del point.x', 'isinstance = lambda *both: 0', 'pass', 'pass', 'pass',
]
TEMPLATES = [
    *['($ + $)', '($ - $)', '($ * $)', '@', '@', '@'] * 4,
    '($ / $)', '($ // $)', '($ % $)', '($ % 7)', '($ // 3)', '($ / 4)', '($ * 0.5)', '($ + 1.0)', '(-$)', '(@ ** 2)',
    'abs($)', 'min($, $)', 'max($, $)', 'int($)', 'float($)', 'math.sqrt(abs($))', 'math.floor($)', 'g',
    '($ < $)', '($ == $)', '($ <= $ < $)', '(not $)', '($ and $)', '($ or $)', '($ if $ > $ else $)', '(@ is None)',
    '($ in (0, 2, None))', '($ in items)', 'len(items)', 'items[0]', 'items[-1]', 'items[i]', 'table.get(i, $)',
    'point.x', 'point.size', 'point.scale', 'Point.scale', 'Point($).x', 'Point($, y=$).y', '(point + $)', 'point[$]',
    'point.shifted($)', 'point.shifted($, times=$)', 'point.shifted($, 1, other=$)', 'same($)', 'same(value=$)',
    'isinstance($, int)', 'sum($ for k in items)', '[$ for k in range(2)][1]', '($, $)[1]', 'len(f"{$}|{i}")',
    'picky($)', 'picky($)', 'max([$], key=picky)', '((a, $) < (b, $))', '(point < point)', 'max($, $, $)', '(x := $)', 'peek()', '[@][0]',
]
INTEGER_TEMPLATES = [
    '($ & $)', '($ | $)', '($ ^ $)', '(~$)', '($ << 3)', '($ << 31)', '($ >> 2)', '($ >> i)', '($ & 255)',
    '(($ * $ + $) & 0xFFFFFFFF)', '(($ * 1103515245 + $) % 2147483648)', '(($ * 6364136223846793005 ^ $) & (2**64 - 1))',
    '((($ << 40) - $ * $) % 1000000007)', '(($ * 94906267 * 94906267) % $)', '(($ * 94906267 * 94906267 | $) & $)',
    '(($ * 2**52 + peek()) % 2**64)',
]
STATEMENTS = [
    *['@ = $', '@ += $', '@ *= 0.5', '@ = $'] * 2, '@, @ = $, $', '@ = @', 'point.x = $ % 1000', 'point.y += 1', 'point[0] = $ % 1000',
    'table[i] = $', 'stack.append($)', '@ = stack.pop()', 'stack[-1] = $', '@, @ = items', 'peek()', 'log.append(@)',
    '@ = x * 1.0; y = x; log.append([y][0] is x)', 'if $ > $: return $', 'if $ == 7: raise KeyError($)', 'if i == 9: del y',
]
HEADERS = [
    'if $ < $:', 'if $:', 'for i in range(3):', 'for i in range(4, 0, -2):', 'for x in items:', 'for i, y in enumerate(items):',
    'for x, y in zip(items, stack[:3]):', 'for i, y in list(table.items()):', 'for i, x in {0: a, 1: b}.items():',
    'for x, y in ((a, b), [b, a]):', 'try:', 'try:', 'with Guard() as i:',
]


class Writer:
    def __init__(self, rng):
        self.rng = rng
        self.kind = rng.choice(['plain', 'plain', 'generator', 'loop'])
        self.has_bits = rng.random() < 0.3

    def fill(self, template, depth):
        return ''.join(
            self.expression(depth) if letter == '$' else self.rng.choice('abxy') if letter == '@' else letter
            for letter in template
        )

    def expression(self, depth):
        rng = self.rng
        if depth == 0:
            return rng.choice('aabbxyi123')
        template = rng.choice(INTEGER_TEMPLATES if self.has_bits and rng.random() < 0.4 else TEMPLATES)
        # An assignment or a look at the frame means something else within a comprehension.
        return self.fill(template, 0 if ' for ' in template else depth - 1)

    def block(self, depth, in_loop):
        count = self.rng.choice([1, 2, 3, 4])
        return ['    ' + line for _ in range(count) for line in self.statement(depth, in_loop)]

    def statement(self, depth, in_loop):
        rng = self.rng
        roll = rng.random()
        if self.kind == 'generator' and roll < 0.2:
            return [self.fill(rng.choice(['yield $', '@ = a + ((yield $) or 1)', 'yield from (a, $)']), 1)]
        if in_loop and roll > 0.92:
            return [self.fill(rng.choice(['if $ > $: break', 'if $: continue']), 1)]
        if depth == 0 or roll < 0.65:
            return [self.fill(rng.choice(STATEMENTS), rng.choice([1, 2]))]
        header = rng.choice(HEADERS)
        lines = [self.fill(header, 1), *self.block(depth - 1, in_loop or header.startswith('for'))]
        if header == 'try:':
            ending = rng.choice(['finally:', 'except Exception:', 'except (TypeError, LookupError) as error:'])
            return [*lines, ending, *self.block(depth - 1, in_loop)]
        return [*lines, 'else:', *self.block(0, in_loop)] if header[0] != 'w' and roll > 0.85 else lines

    def program(self):
        body = ['    x, y, i, stack, table = a, b, 0, [1, 2], {0: 1}', *self.block(2, False), *self.block(2, False)]
        if self.kind == 'loop':
            inner = [line.replace('return', 'log += 0,') for line in body]
            body = ['    global log', '    for a, b, items in rounds:', '      try:', *('    ' + line for line in inner)]
            body += ['      except Exception as error: log.append(trail(error))', '      log.append((a, b))']
            return '\n'.join(['def run(rounds):', *body, ''])
        ending = '    yield a, b, x, y' if self.kind == 'generator' else '    return a, b, x, y'
        return '\n'.join(['def run(a, b, items):', *body, ending, ''])


def play(names, kind, rounds):
    log = names['log'] = []
    for arguments in [(rounds,)] if kind == 'loop' else rounds:
        try:
            result = names['run'](*arguments)
            log.append(list(result) if kind == 'generator' else result)
        except Exception as error:
            log.append(names['trail'](error))
    return log


def hot(rng):
    writer = Writer(rng)
    source = writer.program()
    phases = []
    for count in 230, 40, 40, 40:
        usual = ['small', 'signed', 'wide', 'big'] if writer.has_bits else ['small', 'small', 'float', 'whole', 'signed']
        first, second = (VALUES[rng.choice(list(VALUES) if phases or rng.random() < 0.1 else usual)] for _ in 'ab')
        sequences = rng.sample(SEQUENCES, 2) if phases or rng.random() < 0.3 else [rng.choice(SEQUENCES[:2])]
        rounds = [(rng.choice(first), rng.choice(second), rng.choice(sequences)) for _ in range(count)]
        phases.append((rng.choice(CHANGES) if phases else 'pass', rounds))

    def action():
        names, logs, root = {'__name__': 'program'}, [], math.sqrt
        exec(PRELUDE, names)
        names['point'] = names['Point'](2, 3)
        exec(compile(source, 'program', 'exec'), names)
        try:
            for change, rounds in phases:
                try:
                    exec(change, names)
                except (AttributeError, NameError):
                    pass
                log = [repr(entry) for entry in play(names, writer.kind, rounds)]
                logs.append((zlib.crc32(' '.join(log).encode()), log[-1][:200]))
        finally:
            math.sqrt = root
        return logs

    return source + ' '.join(change for change, _ in phases), action

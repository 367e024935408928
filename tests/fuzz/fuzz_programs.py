"""Small programs that always end, and that log what they do and in which order."""

PRELUDE = compile('''
def note(value):
    log.append(repr(value))
    return value
def fail(kind): raise kind('planned')
def handling(): return repr(sys.exception())
def trail(error):
    lines, step = [], error.__traceback__
    while step:
        if step.tb_frame.f_code.co_filename == 'program': lines.append(step.tb_lineno)
        step = step.tb_next
    return repr(error), lines, repr(error.__context__), repr(error.__cause__)
def peek():
    names = sys._getframe(1).f_locals
    return [(name, names[name]) for name in 'abixy' if name in names]
class Guard:
    def __init__(self, value, swallows): self.value, self.swallows = value, swallows
    def __enter__(self): return note(self.value)
    def __exit__(self, kind, error, traceback):
        note((error, handling()))
        return 1 / 0 if self.swallows is None else self.swallows
    async def __aenter__(self): return await Pause(self.__enter__())
    async def __aexit__(self, *error): return await Pause(self.__exit__(*error))
class Pause:
    def __init__(self, value): self.value = value
    def __await__(self):
        yield 'paused'
        return self.value
class Ticks:
    def __init__(self, count): self.count = count
    def __aiter__(self): return self
    async def __anext__(self):
        self.count -= 1
        if self.count < 0: raise StopAsyncIteration
        return await Pause(self.count)
class Box:
    __match_args__ = ('p', 'q')
    def __init__(self, p=1, q=2.5): self.p, self.q = p, q
    def __repr__(self): return 'Box'
    def __bool__(self): return bool(note(self.p))
    def __add__(self, other): return note(other)
    def __rmul__(self, other): return note(self.q)
    def __lt__(self, other): return note(other)
    def __getitem__(self, key): return note(self.p) if key != 2 else fail(IndexError)
    def __setitem__(self, key, value): note((key, value))
    def pick(self, first=0, *rest, key=1): return note((first, rest, key))[0]
def drive(generator, plan):
    kept.append(generator)
    for step in plan + 'nnnnc':
        try:
            if step == 'n': note(generator.send(None))
            elif step == 's': note(generator.send(7))
            elif step == 't': note(generator.throw(KeyError('thrown')))
            else: note(generator.close())
        except Exception as error: note(trail(error))
        note(handling())
    return 1
def keep(generator):
    kept.append(generator)
    return generator
box, items, table, g = Box(), [1, 2.0, 3, -4], {0: 1, 1: 2.5}, 5
''', 'prelude', 'exec')

NUMBERS = '0 1 2 3 -1 -7 10 255 2147483647 -2147483648 4294967296 94906267 9007199254740991 -9007199254740992'.split()
NUMBERS += '0.0 -0.0 0.5 1.0 -2.0 0.1 1e16 1e308 2.5 True False 1 2 3 2 1.5'.split()
# No sequences: multiplying one by a large number would only measure memory.
OTHERS = ['None', '{}', '1j', 'box']
OPERATORS = '+ + + - - * * * / // % & | ^'.split()
COMPARISONS = '< <= == != > >='.split()
ERRORS = 'ValueError KeyError ZeroDivisionError TypeError NameError Exception Exception'.split()
VARIABLES = 'abxy'


class Writer:
    """Writes one function's body. Its kind is 'plain', 'generator', 'coroutine' or 'class'."""

    def __init__(self, rng, kind, is_numeric):
        self.rng, self.kind, self.is_numeric = rng, kind, is_numeric

    def pick(self, *choices):
        return self.rng.choice(choices)

    def fill(self, template, depth, is_inner=False):
        """Replaces each $ with an expression, @ with a variable, ~ with an operator and ? with a comparison."""
        parts = []
        for letter in template:
            if letter == '$':
                letter = self.expression(depth, is_inner)
            elif letter in '@~?':
                letter = self.rng.choice({'@': VARIABLES, '~': OPERATORS, '?': COMPARISONS}[letter])
            parts.append(letter)
        return ''.join(parts)

    def expression(self, depth, is_inner=False):
        """`is_inner` holds in comprehensions and lambdas, where yields and assignments are restricted."""
        roll = self.rng.random()
        if depth <= 0 or roll < 0.2:
            pool = self.pick(NUMBERS, NUMBERS, VARIABLES, VARIABLES, 'aig', ['box.p', 'box.q', 'items[1]'])
            return f'({self.rng.choice(OTHERS if roll > 0.97 and not self.is_numeric else pool)})'
        if self.is_numeric or roll < 0.45:
            template = self.pick(
                '($ ~ $)', '($ ~ $)', '($ + $)', '($ * $)', '($ - $)', '(-$)', '($ ? $)', 'abs($)', '($ ** 2)',
                'float($)', 'int($)', '(int($) >> 3)', '(int($) << 31)', 'min($, $)', 'max($, $)', '($ * 0.5)',
                '($ if $ ? $ else $)', '($ / 4)', '($ % 7)', 'round($)', '(@ := $)' if not is_inner else '(+$)',
            )
        elif roll < 0.58:
            return self.fill(self.pick(
                'sum([$ for k in range(3) if $])', 'len({k: $ for k in (1, 2)})', 'sum(keep($ for k in items))',
                '[$ for @ in (1, 2.5) for k in (a, $)][-1]', '[f() for f in [lambda: k ~ $ for k in range(2)]][0]',
                '(lambda @=$: $)()', '[[$ for x in (k, 2)] for k in (0, 1.5)][1][0]', 'any($ for k in items)',
                'len({$ for k in range(2)})',
            ), depth - 1, True)
        elif roll < 0.7 and not is_inner and self.kind == 'generator':
            template = self.pick('((yield $) or 2)', '((yield from [$, $]) or 3)')
        elif roll < 0.7 and not is_inner and self.kind == 'coroutine':
            template = self.pick('(await Pause($))', '[await Pause(k) async for k in Ticks(2)][0]')
        elif roll < 0.75 and not is_inner:
            template = self.pick('(@ := $)', '[(y := k ~ a) for k in (1, 2)][0]' if self.kind != 'class' else '$')
        else:
            template = self.pick(
                'note($)', 'note($)', '($ and $)', '($ or $)', '(not $)', '($ ? $ ? $)', '($ if $ else $)',
                '($ in ($, $))', '($, $)[1]', '[*($, $), $][1]', '{1: $, **table, 2: $}[2]', 'box.pick($, key=$)',
                'box.pick(*[$], $, **{"key": $})', 'len(note(f"{$} {$!r:>4}"))', 'table.get($, $)', 'box[$]',
                '($ is None)', 'isinstance($, float)', 'divmod($, $)[1]',
            )
        return self.fill(template, depth - 1, is_inner)

    def block(self, depth, in_loop):
        return ['    ' + line for _ in range(self.pick(1, 1, 2, 3)) for line in self.statement(depth - 1, in_loop)]

    def suite(self, header, depth, in_loop, chance=1):
        return [self.fill(header, 1), *self.block(depth, in_loop)] if self.rng.random() < chance else []

    def simple(self, in_loop):
        roll = self.rng.random()
        if roll < 0.18:
            jumps = ['break', 'continue'] * 2 * in_loop + ['return $'] * 2 * (self.kind != 'class')
            error = self.rng.choice(ERRORS)
            jump = self.pick(*jumps, f'raise {error}($)', f'fail({error})', 'raise', f'raise {error} from None')
            return self.fill(self.pick('', 'if $: ', 'if $ ? $: ') + jump, 1)
        if roll < 0.35 and self.kind == 'generator':
            return self.fill('yield $', 1)
        if self.is_numeric or roll < 0.55:
            return self.fill(self.pick('@ = $', '@ ~= $', '@ += $', '@ = @ = $', '@, @ = $, $', 'note((a, b, x, y))'), 2)
        return self.fill(self.pick(
            'note($)', 'note($)', 'note(handling())', 'note(peek())', 'note(locals().get("@"))', 'box.p ~= $', 'box.q = $', 'items[1] ~= $',
            'box[$] ~= $', 'table[0] ~= $', '@, *_, @ = $, $, $', '(@, box.p), items[0] = ($, $), $', 'assert $, $',
            'del @', 'i = $', 'note(items[:2])',
        ), 2)

    def statement(self, depth, in_loop):
        if depth <= 0 or self.rng.random() < 0.6 - depth * 0.2:
            return [self.simple(in_loop)]
        form = self.pick(*[self.loop, self.attempt] * 3, self.branch, self.guard, self.match, self.definition)
        return form(depth, in_loop)

    def branch(self, depth, in_loop):
        chances = {'if $ ? $:': 1, 'elif $:': 0.3, 'else:': 0.5}
        return [line for header, chance in chances.items() for line in self.suite(header, depth, in_loop, chance)]

    def loop(self, depth, in_loop):
        headers = ['for i in range(3):', 'for i in range(4, 0, -2):', 'for @ in ($, $):', 'for i, @ in enumerate(items):']
        headers += ['for i in range(0):', 'for @, @ in zip(items, (1, 0.5)):', 'for i, @ in table.items():']
        headers += ['async for i in Ticks(2):'] * 3 * (self.kind == 'coroutine')
        turns = f'turns{depth}'
        if self.rng.random() < 0.25:
            lines = [f'{turns} = 0', self.fill(f'while ({turns} := {turns} + 1) < 4 and $:', 1)]
        else:
            lines = [self.fill(self.rng.choice(headers), 1)]
        return lines + self.block(depth, True) + self.suite('else:', depth, in_loop, 0.25)

    def attempt(self, depth, in_loop):
        lines = self.suite('try:', depth, in_loop)
        count = self.pick(0, 1, 1, 2)
        for _ in range(count):
            name = self.pick('', ' as error')
            lines += [f'except {self.rng.choice(ERRORS)}{name}:', f'    note({"trail(error)" if name else 0})']
            lines += self.block(depth, in_loop)
        lines += self.suite('else:', depth, in_loop, 0.3 if count else 0)
        return lines + self.suite('finally:', depth, in_loop, 0.4 if count else 1)

    def guard(self, depth, in_loop):
        managers = [
            f'Guard($, {self.pick(True, True, False, None)}){self.pick("", " as @", " as box.p")}'
            for _ in range(self.pick(1, 1, 2))
        ]
        keyword = self.pick('with', 'async with') if self.kind == 'coroutine' else 'with'
        return self.suite(f'{keyword} {", ".join(managers)}:', depth, in_loop)

    def match(self, depth, in_loop):
        patterns = ['0 | 1 | None', 'int(a) if $', 'float() as y', '(x, 1 | 2)', '[a, *_] if $', '{0: b}', 'Box(x, q=y)']
        lines = [self.fill(self.pick('match $:', 'match $, $:', 'match box:', 'match table:'), 1)]
        for pattern in [*self.rng.sample(patterns, 2), self.pick('_', 'b', 'str()')]:
            lines += ['    ' + line for line in self.suite(f'case {pattern}:', depth, in_loop)]
        return lines

    def definition(self, depth, in_loop):
        kind = self.pick('plain', 'plain', 'generator', 'coroutine', 'class')
        body = Writer(self.rng, kind, self.is_numeric).block(depth, False)
        if kind == 'class':
            return ['class Inner(Box):', *body, '    def pick(self): return super().pick(a), __class__.__name__',
                    'note(Inner().pick())']
        return self.function(kind, 'inner', self.fill('b=$', 1), ['    nonlocal a, x, y', *body], '')

    def function(self, kind, name, parameters, body, arguments):
        header = f'{"async " * (kind == "coroutine")}def {name}({parameters}):'
        call = f'{name}({arguments})'
        if kind != 'plain':
            call = f'drive({call}, {"".join(self.rng.choices("nnnnstc", k=self.rng.randint(0, 6)))!r})'
        return [header, *body, *['    yield a'] * (kind == 'generator'), f'note({call})']


def run(source):
    import sys
    names = {'log': [], 'kept': [], 'sys': sys, '__name__': 'program'}
    exec(PRELUDE, names)
    try:
        exec(compile(source, 'program', 'exec'), names)
    except Exception as error:
        names['log'].append(names['trail'](error))
    return names['log'][:]


def programs(rng):
    kind = rng.choice(['plain', 'plain', 'generator', 'generator', 'coroutine'])
    writer = Writer(rng, kind, rng.random() < 0.3)
    body = [f'    x, i = {rng.choice(NUMBERS)}, 1', f'    y = {rng.choice(NUMBERS)}']
    for _ in range(2):
        body += ['    try:', *['        ' + line for line in writer.statement(rng.randint(1, 3), False)]]
        body += ['    except Exception as error: note(trail(error))']
    body.append('    note((a, b, x, y, i))')
    *lines, call = writer.function(kind, 'main', 'a, b', body, '*pair')
    # Later calls meet the caches that the first has filled.
    pairs = ', '.join(f'({rng.choice(NUMBERS)}, {rng.choice(NUMBERS)})' for _ in range(3))
    source = '\n'.join([*lines, f'for pair in {pairs}: {call}'])
    return source, lambda: run(source)

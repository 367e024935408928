"""Damaged source: its tree with positions, or its error with the range."""
import ast
import io
import tokenize

from mutation import mutate, soup

FRAGMENTS = [
    *'( ) [ ] { } , : = := * ** . - ! # \\ \' " f" t\' b\' """ 1 0x 1e _ a é 😀 @ -> ; / == += `'.split(),
    *(f' {word} ' for word in 'if else for in not lambda def class match case with as try except async await'.split()),
    *(f' {word} ' for word in 'yield del type global return import from None print is and'.split()),
    ' ', '\t', '\n', '\n ',
]
SAMPLES = [
    '@d\nasync def f[T: int, *U](a, /, b: T = 1, *c, d, **e) -> T:\n    return [x async for x in await a if (y := x)]\n',
    'with (a as g, b): del c[1:, ::2], d.e\n',
    'try: x = f"{a!r:>{b}} {c=}" \'z\'\nexcept* (A, B) as h: raise h from None\nfinally: pass\n',
    'class C(B, k=lambda *a: {**a, 1: 2}):\n    x: int = 1\n',
    "match x, *y:\n    case [1 | -2j, *r] | {'k': C(r, z=_)} if r: from . import (a as b)\n",
    'for a, *b in c:\n    if a < b <= 0o7: continue\n    elif not a: break\nelse:\n    import d.e as f\n',
    'def f():\n    global a\n    while a: a += yield b"\\x00", 1_0.5e-3\n    assert a, {b for b in c}\n',
    'type A[**P] = f(a, *b, c=1, **d)[e] if g else t"{h:{i}}\\N{EM DASH}"\n',
]


def damaged(rng):
    return mutate(rng, rng.choice(SAMPLES), FRAGMENTS) if rng.random() < 0.85 else soup(rng, FRAGMENTS, 8)


def parse(source):
    try:
        compile(source, 'source', 'exec')
        return ast.dump(ast.parse(source), include_attributes=True)
    except SyntaxError as error:
        return type(error).__name__, error.msg, error.lineno, error.offset, error.end_lineno, error.end_offset


def syntax(rng):
    source = damaged(rng)
    return [source], lambda: parse(source)


def tokens(rng):
    source = damaged(rng)
    return [source], lambda: [token[:4] for token in tokenize.generate_tokens(io.StringIO(source).readline)]

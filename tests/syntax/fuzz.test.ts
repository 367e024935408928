import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyseScopes } from '../../src/scope/analyse.ts';
import { parse } from '../../src/syntax/parse.ts';
import { SourceError } from '../../src/syntax/source-error.ts';

const FRAGMENTS = [
  ...`( ) [ ] { } , : = := * ** . - ! # \\ ' " f" t' b' """ 1 0x 1e _ a é 😀 \ud800 @ -> ; /`.split(' '),
  ...'if else for in not lambda def class match case with as try except async await yield del type global'
    .split(' ')
    .map((word) => `${word} `),
  ' ',
  '\t',
  '\r',
  '\n',
  '\n ',
];

const PROGRAM = `@d
async def f[T: int, *U](a, /, b: T = 1, *c, d, **e) -> T:
    nonlocal_ = [x async for x in await a if (y := x)]
    with (a as g, b): del c[1:, ::2], d.e
    try: yield f"{a!r:>{b}} {c=}" 'z'
    except* (A, B) as h: raise h from None
class C(B, k=lambda *a: {**a, 1: 2}):
    x: int = 1
    match x, *y:
        case [1 | -2j, *r] | {'k': C(r, z=_)} if r: from . import (a as b)
`.split(/\b/);

const fragment = fc.constantFrom(...FRAGMENTS);
const soup = fc.array(fragment, { maxLength: 14 });
const mutant = fc
  .tuple(fc.nat(PROGRAM.length), fc.nat(2), fragment)
  .map(([at, count, text]) => PROGRAM.toSpliced(at, count, text));

test.each([
  ['random fragments', soup, fc.constantFrom('exec', 'eval', 'single', 'func_type')],
  ['a damaged program', mutant, fc.constant('exec')],
])(
  '%s: a tree or a SourceError, never a crash',
  (_, pieces, modes) => {
    let accepted = 0;
    const property = fc.property(pieces, modes, fc.constantFrom(0, 0x1000, 0x4200), (parts, mode, flags) => {
      try {
        analyseScopes(parse(parts.join(''), { mode, flags }));
        accepted++;
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
      }
    });
    fc.assert(property, { seed: 314, numRuns: 4000 });
    expect(accepted).toBeGreaterThan(0);
  },
  60_000,
);

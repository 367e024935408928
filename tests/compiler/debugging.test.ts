import { expect, test } from 'vitest';
import { prepareForDebuggers } from '../../src/compiler/lowering/debugging.ts';
import { analyseScopes } from '../../src/scope/analyse.ts';
import { parse } from '../../src/syntax/parse.ts';

const namesOf = (scopes) => [...scopes].map(({ name }) => name).toSorted();

test.each([
  ['def f(): breakpoint()', ['f']],
  ['def f(): pdb.set_trace()\ndef g(): f()\ndef h(): g()', ['f', 'g', 'h']],
  ['def f(): sys._getframe().f_trace = f', ['f']],
  ['def f(): return "set_trace", breakpoint', []],
  ['def f(frame): return frame.f_locals["a"], frame.f_locals.get("b"), dict(frame.f_locals)', []],
  ['def f(frame): frame.f_locals["a"] = 1\ndef g(): f(0)', ['f', 'g']],
  ['def f(frame): keep(frame.f_locals)', ['f']],
])('only the functions concerned are watched in %j', (source, watched) => {
  const root = parse(`${source}\ndef unrelated(): work()`, { mode: 'exec' });
  expect(namesOf(prepareForDebuggers(root, analyseScopes(root, {})))).toEqual(watched);
});

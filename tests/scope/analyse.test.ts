import { expect, test } from 'vitest';
import { analyseScopes } from '../../src/scope/analyse.ts';
import { parse } from '../../src/syntax/parse.ts';

const analyse = (source, warn?) => analyseScopes(parse(source, { mode: 'exec' }), { warn });

function find(scope, name) {
  return scope.name === name ? scope : scope.children.map((child) => find(child, name)).find(Boolean);
}

test.each([
  ['def f(a, *b, c): d = e', 'f', 'a,c,b,d | | '],
  ['def f(a):\n b = 1\n lambda: a + b', 'f', 'a | a,b | '],
  ['def f(a): [a + x for x in a]', 'f', 'a,x | | '],
  ['def f(a): (a + x for x in a)', '<genexpr>', '.0,x | | a'],
  ['def f(): [lambda: x for x in y]', 'f', 'x | x | '],
  ['def f(): (y := x for x in z)', 'f', ' | y | '],
  ['class C:\n def f(self): super()', 'f', 'self | | __class__'],
  ['def f(a):\n class C:\n  a = 1\n  b = lambda: a', 'C', ' | | a'],
  ['class C:\n def f(self): __a = 1', 'f', 'self,_C__a | | '],
  ['def f[T](): T', 'f', ' | | T'],
  ['def f(a):\n b: a', 'f', 'a | | '],
])('%j gives %s its variables, cells and free variables', (source, name, expected) => {
  const { varnames, cellvars, freevars } = find(analyse(source).top, name);
  expect(`${varnames}|${cellvars}|${freevars}`).toBe(expected.replaceAll(' ', ''));
});

test.each([
  ['return', "'return' outside function"],
  ['while a:\n def f(): break', "'break' outside loop"],
  ['def f():\n nonlocal a', "no binding for nonlocal 'a' found"],
  ['def f():\n a = 1\n global a', "name 'a' is assigned to before global declaration"],
  ['async def f():\n return 1\n yield', "'return' with value in async generator"],
  ['[a := 1 for a in b]', "assignment expression cannot rebind comprehension iteration variable 'a'"],
  ['*a, *b = c', 'multiple starred expressions in assignment'],
  ['f(a=1, a=2)', 'keyword argument repeated: a'],
  ['match a:\n case {1: _, 1.0: _}: pass', 'mapping pattern checks duplicate key (1.0)'],
  ['a\nfrom __future__ import annotations', 'from __future__ imports must occur at the beginning of the file'],
])('%j is refused', (source, message) => {
  expect(() => analyse(source)).toThrow(expect.objectContaining({ message }));
});

test.each([
  ['a is 1', `"is" with 'int' literal. Did you mean "=="?`],
  ['[(1, 2) (3, 4)]', "'tuple' object is not callable; perhaps you missed a comma?"],
  ['def f():\n try: pass\n finally: return', "'return' in a 'finally' block"],
])('%j draws a warning', (source, message) => {
  const warnings = [];
  analyse(source, (text) => warnings.push(text));
  expect(warnings).toEqual([message]);
});

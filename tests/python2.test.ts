// The command line and the embedding API under Python 2. Its programs are in programs/python2.
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createPython } from '../dist/embed/index.js';
import { glasspy } from './run.ts';

const HINT = 'This looks like Python 2. To run it as Python 2.7, use glasspy --python2.\n';
const python2 = (args: string[], files = {}, input = '') => glasspy(['--python2', ...args], files, { input });

describe.concurrent('the command line', () => {
  test('runs a command, with its arguments as bytes', async () => {
    const { stdout } = await python2(['-c', 'import sys; print 7 / 2, sys.argv', 'é']);
    expect(stdout).toBe("3 ['-c', '\\xc3\\xa9']\n");
  });

  test('leaves --python2 to a script that it follows', async () => {
    const { stdout } = await glasspy(['a.py', '--python2'], { 'a.py': 'print(7 / 2)' });
    expect(stdout).toBe('3.5\n');
  });

  test("prints a traceback in 2.7's layout", async () => {
    expect(await python2(['a.py'], { 'a.py': 'def f():\n    print "partial",\n    open("absent")\nf()\n' })).toEqual({
      stdout: 'partial\n',
      stderr:
        'Traceback (most recent call last):\n  File "a.py", line 4, in <module>\n    f()\n' +
        '  File "a.py", line 3, in f\n    open("absent")\nIOError: [Errno 2] No such file or directory: \'absent\'\n',
      status: 1,
    });
  });

  test.for([
    ['x = 1\nif x print x\n', '  File "a.py", line 2\n    if x print x\n             ^\nSyntaxError: invalid syntax\n'],
    ['if 1:\npass\n', '  File "a.py", line 2\n    pass\n       ^\nIndentationError: expected an indented block\n'],
    ['f() = 1\n', '  File "a.py", line 1\n    f() = 1\nSyntaxError: can\'t assign to function call\n'],
    ['x = "ab\n', '  File "a.py", line 1\n    x = "ab\n          ^\nSyntaxError: EOL while scanning string literal\n'],
  ])('words the syntax error in %j as 2.7 does', async ([source, stderr]) => {
    expect(await python2(['a.py'], { 'a.py': source })).toEqual({ stdout: '', stderr, status: 1 });
  });

  test('runs unittest as a module', async () => {
    const source =
      'import unittest\nclass T(unittest.TestCase):\n  def test_a(self): self.assertEqual(7 / 2, 3)\n  def test_b(self): self.fail("no")\n';
    const { stderr, status } = await python2(['-m', 'unittest', 'discover'], { 'test_it.py': source });
    expect(stderr).toMatch(/^\.F\n[^]*AssertionError: no\n[^]*Ran 2 tests[^]*FAILED \(failures=1\)\n$/);
    expect(status).toBe(1);
  });

  test('has a prompt that takes blocks, future imports and errors', async () => {
    const input = 'def f():\n  print 1,\n\nf()\n7 / 2\nfrom __future__ import division\n_ / 2\nnope\n2L\n';
    const { stdout, stderr, status } = await python2(['-i', '-q'], {}, input);
    expect(stdout).toBe('1\n3\n1.5\n2L\n');
    expect(stderr).toContain('  File "<stdin>", line 1, in <module>\nNameError: name \'nope\' is not defined\n');
    expect(status).toBe(0);
  });

  test('explains and diagnoses classic classes', async () => {
    const source =
      'from glasspy import explain\nclass A: pass\nclass B(A): pass\nclass C(A): pass\nclass D(B, C):\n  def f(self): super(D, self)\n' +
      'print [c.__name__ for c in explain.mro(D).result]\nD().f()\n';
    const { stdout, stderr } = await python2(['--explain', 'a.py'], { 'a.py': source });
    expect(stdout).toBe("['D', 'B', 'A', 'C']\n");
    expect(stderr).toContain('explain: the MRO of D is D > B > A > C\n');
    expect(stderr).toContain('Diagnosis (a.py, line 6): This is a classic class');
  });

  test.for([
    ['print "a"\n', true],
    ['print "a" +\n', false],
    ['return\n', false],
  ] as const)('under Python 3, %j earns the hint: %s', async ([source, isHinted]) => {
    const { stderr } = await glasspy(['a.py'], { 'a.py': source });
    expect(stderr).toContain('SyntaxError');
    expect(stderr.endsWith(HINT)).toBe(isHinted);
  });

  test('imports every module of its library, and refuses one that is absent', async () => {
    const names = ['python2', 'lib2']
      .flatMap((folder) => readdirSync(new URL(`../dist/${folder}`, import.meta.url)))
      .map((name) => name.replace(/\.py$/, ''))
      .filter((name) => /^[a-z]\w+$/i.test(name) && name !== 'this');
    const { stdout, stderr } = await python2(['-c', `import ${names.join(', ')}\nprint 'all'\nimport socket`]);
    expect(names.length).toBeGreaterThan(80);
    expect(stdout).toBe('all\n');
    expect(stderr).toMatch(/ImportError: No module named socket\n$/);
  });
});

test('the embedding API runs both dialects side by side', async () => {
  const [old, modern] = await Promise.all([createPython({ dialect: 'python2' }), createPython()]);
  old.globals.set('word', 'é');
  expect(old.runPython('[7 / 2, 5L, type(word).__name__, word.encode("utf-8"), "\\xff"]')).toEqual([
    3,
    5,
    'unicode',
    'é',
    Uint8Array.of(255),
  ]);
  expect(modern.runPython('[7 / 2, type({}.keys()).__name__]')).toEqual([3.5, 'dict_keys']);
  expect(() => old.runPython('open("absent")')).toThrow(expect.objectContaining({ type: 'IOError' }));
});

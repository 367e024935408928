import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { glasspy } from '../run.ts';

const SHOW = 'import sys\nprint(__name__, sys.argv, repr(sys.path[0]))\n';
const printed = (stdout: string) => ({ stdout, stderr: '', status: 0 });

describe.concurrent('naming the program', () => {
  const files = {
    'tool.py': SHOW,
    'app/__main__.py': SHOW,
    'app.pyz': zipSync({ '__main__.py': strToU8(SHOW) }),
  };
  test.each([
    [['tool.py', '-c', 'a'], "['tool.py', '-c', 'a'] '.'"],
    [['-c', SHOW, 'a'], "['-c', 'a'] ''"],
    [['-m', 'tool', 'a'], "['./tool.py', 'a'] '.'"],
    [['-Bmapp'], "['./app/__main__.py'] '.'"],
    [['app'], "['app'] './app'"],
    [['-I', 'app.pyz'], "['app.pyz'] './app.pyz'"],
    [['-', 'a'], "['-', 'a'] ''"],
    [[], "[''] ''"],
  ])('%j', async (args, expected) => {
    expect(await glasspy(args, files, { input: SHOW })).toEqual(printed(`__main__ ${expected}\n`));
  });
});

describe.concurrent('flags', () => {
  test.each([
    [['-V'], 'Python 3.14.2'],
    [['-c', '  if 1:\n    print(1)'], '1'],
    [['-O', '-c', '"doc"; assert 0; print(__debug__, __doc__)'], 'False doc'],
    [['-OO', '-c', '"doc"; print(__doc__)'], 'None'],
    [['-X', 'a=b', '-Xc', '-c', 'import sys; print(sys._xoptions)'], "{'a': 'b', 'c': True}"],
    [['-Wignore', '-c', 'import warnings; print(warnings.warn("x"))'], 'None'],
    [['-u', '-c', 'import os; print(1); os._exit(0)'], '1'],
  ])('%j', async (args, expected) => {
    expect(await glasspy(args)).toEqual(printed(`${expected}\n`));
  });

  test('PYTHONPATH is searched unless -E is given', async () => {
    const run = (...flags: string[]) =>
      glasspy([...flags, '-c', 'import far'], { 'away/far.py': 'print(1)' }, { env: { PYTHONPATH: 'away' } });
    expect(await run()).toEqual(printed('1\n'));
    expect((await run('-E')).stderr).toContain("No module named 'far'");
  });
});

describe.concurrent('failures', () => {
  test.each([
    [['nothing.py'], 2, "can't open file './nothing.py': [Errno 2] No such file or directory\n"],
    [['-Z'], 2, 'Unknown option: -Z\nusage:'],
    [['-c'], 2, 'Argument expected for the -c option\n'],
    [['-m', 'nothing'], 1, 'No module named nothing\n'],
    [['-c', 'raise SystemExit(259)'], 3, ''],
    [['-c', 'exit("why")'], 1, 'why\n'],
    [['-c', 'x = (1,\n2 3)'], 1, '  File "<string>", line 2\n    2 3)\n    ^^^\nSyntaxError: invalid syntax.'],
    [['-c', 'lenn([])'], 1, "    lenn([])\n    ^^^^\nNameError: name 'lenn' is not defined. Did you mean: 'len'?\n"],
    [['-c', 'def f(): f()\nf()'], 1, 'more times]\nRecursionError: maximum recursion depth exceeded\n'],
    [['-Werror', '-c', 'import warnings; warnings.warn("x")'], 1, 'UserWarning: x\n'],
    [['-c', 'import sys; sys.excepthook = None; 1 / 0'], 1, '\nOriginal exception was:\nTraceback'],
  ])('%j', async (args, status, complaint) => {
    expect(await glasspy(args)).toEqual({ stdout: '', stderr: expect.stringContaining(complaint), status });
  });

  test('a traceback passes through an import, and earlier output survives', async () => {
    const files = { 'main.py': 'print("before", end="")\nimport part\n', 'part.py': 'x = 0\ny = 1 / x\n' };
    expect(await glasspy(['main.py'], files)).toEqual({
      stdout: 'before',
      stderr: [
        'Traceback (most recent call last):',
        '  File "./main.py", line 2, in <module>',
        '    import part',
        '  File "./part.py", line 2, in <module>',
        '    y = 1 / x',
        '        ~~^~~',
        'ZeroDivisionError: division by zero\n',
      ].join('\n'),
      status: 1,
    });
  });

  test('Ctrl-C stops a busy loop, runs the exit functions and ends with the signal', async () => {
    const source = 'import atexit\natexit.register(print, "bye")\nprint("ready", flush=True)\nwhile True: pass';
    expect(await glasspy(['-c', source], {}, { onOutput: (child) => child.kill('SIGINT') })).toEqual({
      stdout: 'ready\nbye\n',
      stderr: expect.stringMatching(/\nKeyboardInterrupt\n$/),
      status: 'SIGINT',
    });
  });
});

describe.concurrent('the prompt', () => {
  test('takes blocks, keeps _, and outlives errors', async () => {
    const input = 'def f(n):\n  return n * base\n\nf(2)\n_ + 1\n1 / 0\n1 +\nfor i in "a":\n  i\n';
    const { stdout, stderr, status } = await glasspy(['-i', '-c', 'base = 20'], {}, { input });
    expect([stdout, status]).toEqual(["40\n41\n'a'\n", 0]);
    expect(stderr).toContain('>>> ... ... >>> >>> >>> Traceback (most recent call last):\n  File "<stdin>", line 1');
    expect(stderr).toContain('>>>   File "<stdin>", line 1\n    1 +\n       ^\nSyntaxError: invalid syntax\n');
    expect(stderr).not.toContain('_repl');
  });

  test('ends with the status given to exit', async () => {
    expect(await glasspy(['-iq'], {}, { input: 'exit(4)\nprint(1)\n' })).toEqual({
      stdout: '',
      stderr: '>>> ',
      status: 4,
    });
  });
});

describe.concurrent('library modules as commands', () => {
  test('json.tool', async () => {
    expect(await glasspy(['-m', 'json.tool'], {}, { input: '{"a":[1]}' })).toEqual(
      printed('{\n    "a": [\n        1\n    ]\n}\n'),
    );
  });

  test('calendar', async () => {
    expect((await glasspy(['-m', 'calendar', '2026', '2'])).stdout).toContain(
      'Mo Tu We Th Fr Sa Su\n                   1\n',
    );
  });

  test.each([
    ['2', 0, '\nOK\n'],
    ['3', 1, '\nFAILED (failures=1)\n'],
  ])('unittest finds a test that expects %s', async (sum, status, verdict) => {
    const source = `import unittest\nclass T(unittest.TestCase):\n  def test(self): self.assertEqual(1 + 1, ${sum})\n`;
    expect(await glasspy(['-m', 'unittest'], { 'test_sum.py': source })).toEqual({
      stdout: '',
      stderr: expect.stringContaining(verdict),
      status,
    });
  });
});

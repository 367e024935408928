import { mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createPython, LimitError, PythonError } from '../../dist/embed/index.js';
import { hostFolder } from '../../dist/embed/node.js';

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

describe('running', () => {
  test('gives the last expression, and keeps globals between runs', async () => {
    const python = await createPython({ files: { 'helper.py': 'value = 3' }, args: ['a'], env: { NAME: 'b' } });
    expect(python.runPython('import helper\nx = 4')).toBe(null);
    expect(python.runPython('import os, sys\n[x * helper.value, sys.argv[1:], dict(os.environ)]')).toEqual([
      12,
      ['a'],
      { NAME: 'b' },
    ]);
  });

  test('passes output on in exact chunks, and reads input', async () => {
    const chunks = [];
    const python = await createPython({ stdout: (chunk) => chunks.push(chunk), stdin: 'Zoë\n' });
    python.runPython('print("hi", input("? "), end="")');
    expect(chunks[0]).toBe('? ');
    expect(chunks.join('')).toBe('? hi Zoë');
  });

  test('shares files with the host', async () => {
    const python = await createPython();
    python.files.write('data/in.txt', 'abc');
    python.runPython('open("out.txt", "w").write(open("data/in.txt").read().upper())');
    expect(python.files.readText('out.txt')).toBe('ABC');
    expect(thrownBy(() => python.files.read('absent')).code).toBe('ENOENT');
  });

  test('turns an exception into a PythonError', async () => {
    const python = await createPython();
    const error = thrownBy(() => python.runPython('def f():\n    1 / 0\nf()'));
    expect(error).toBeInstanceOf(PythonError);
    expect([error.type, error.message]).toEqual(['ZeroDivisionError', 'division by zero']);
    expect(error.traceback).toContain('line 2, in f');
    expect(thrownBy(() => python.runPython('def f(): f()\nf()')).type).toBe('RecursionError');
    expect(thrownBy(() => python.runPython('1 +')).type).toBe('SyntaxError');
  });

  test.each([
    [{ stdot: 1 }, 'stdot'],
    [{ limits: { timeMs: -1 } }, 'limits.timeMs'],
    [{ files: { a: 1 } }, 'files'],
  ])('refuses the options %j by name', async (options, name) => {
    await expect(createPython(options)).rejects.toThrow(name);
  });
});

describe('values', () => {
  test('convert in both directions', async () => {
    const python = await createPython();
    expect(python.runPython('[None, 2**64, 2.0, "😀", b"a", (1,), {1}, {1: 2}]')).toEqual([
      null,
      2n ** 64n,
      2,
      '😀',
      Uint8Array.of(97),
      [1],
      new Set([1]),
      new Map([[1, 2]]),
    ]);
    python.globals.set('given', [
      undefined,
      1.5,
      2n ** 64n,
      '😀',
      { a: new Map([[1, new Set([2])]]) },
      Uint8Array.of(0),
    ]);
    expect(python.runPython('repr(given)')).toBe("[None, 1.5, 18446744073709551616, '😀', {'a': {1: {2}}}, b'\\x00']");
    expect(python.runPython('{"a": 1}', { dicts: 'map' })).toEqual(new Map([['a', 1]]));
    expect(Object.keys(python.runPython('{"__proto__": 1}'))).toEqual(['__proto__']);
  });

  test('keep cycles and identity', async () => {
    const python = await createPython();
    const cycle = python.runPython('a = []\na.append(a)\na');
    expect(cycle[0]).toBe(cycle);
    const point = python.runPython(
      'class Point:\n    x = 1\n    def moved(self, by): return self.x + by\np = Point()\np',
    );
    expect(python.globals.get('p')).toBe(point);
    point.x = 5;
    expect(point.moved(2)).toBe(7);
    expect(python.runPython('lambda other: other is p')(point)).toBe(true);
    expect([...python.runPython('(n * n for n in range(3))')]).toEqual([0, 1, 4]);
    expect(python.callWithKeywords(python.runPython('sorted'), [[1, 2]], { reverse: true })).toEqual([2, 1]);
    expect(python.pyimport('math').gcd(4, 6)).toBe(2);
  });

  test('an error of the host can be caught, and shows only text', async () => {
    const python = await createPython();
    python.registerJsModule('host', { fail: () => JSON.parse('{'), apply: (callback) => callback() });
    expect(
      python.runPython(
        'import host\ntry: host.fail()\nexcept Exception as error: kept = error\n[type(a).__name__ for a in kept.args]',
      ),
    ).toEqual(['str']);
    expect(python.runPython('try: host.apply(lambda: [][0])\nexcept IndexError: kept = "same"\nkept')).toBe('same');
  });
});

describe('what is granted', () => {
  test('nothing by default', async () => {
    const python = await createPython();
    python.globals.set('f', () => 1);
    python.globals.set('date', new Date());
    expect(
      python.runPython(
        'import os\n[os.path.exists(p) for p in ("/etc", "/usr/glasspy/../../etc")] + [len(os.environ)]',
      ),
    ).toEqual([false, false, 0]);
    expect(
      python.runPython('[hasattr(x, name) for x in (f, date) for name in ("constructor", "call", "getTime")]'),
    ).not.toContain(true);
    expect(thrownBy(() => python.runPython('import js')).type).toBe('ModuleNotFoundError');
    expect(thrownBy(() => python.runPython('open(os.__file__, "w")')).type).toMatch(/OSError|PermissionError/);
  });

  test('a folder, and no more', async () => {
    const [folder, other] = [1, 2].map(() => mkdtempSync(join(tmpdir(), 'glasspy-')));
    writeFileSync(join(other, 'secret'), 'x');
    symlinkSync(join(other, 'secret'), join(folder, 'link'));
    const python = await createPython({ folders: { '/data': hostFolder(folder, { writable: true }) } });
    python.runPython('with open("/data/note", "w") as file: file.write("kept")');
    expect(readFileSync(join(folder, 'note'), 'utf8')).toBe('kept');
    expect(thrownBy(() => python.runPython('open("/data/link")')).type).toBe('FileNotFoundError');
  });

  test('a live object', async () => {
    const python = await createPython();
    const page = {
      title: 'a',
      lines: [],
      add(line) {
        return this.lines.push(line);
      },
    };
    python.globals.set('page', python.live(page));
    expect(
      python.runPython('page.title += "b"\npage.add("x")\n[list(page.lines), hasattr(page, "constructor")]'),
    ).toEqual([['x'], false]);
    expect(page.title).toBe('ab');
  });

  test('two interpreters share nothing', async () => {
    const [first, second] = await Promise.all([createPython(), createPython()]);
    first.runPython('import builtins, json, math\nbuiltins.len = math.pi = json.dumps = None\nclass Mine(int): pass');
    expect(
      second.runPython('import json, math\n[len(json.dumps(math.pi)), "Mine" in repr(int.__subclasses__())]'),
    ).toEqual([17, false]);
  });
});

describe('limits', () => {
  test.each([
    ['timeMs', 'while True:\n    try:\n        while True: pass\n    except BaseException: pass'],
    ['timeMs', 'import itertools\nmax(itertools.count())'],
    ['timeMs', 'import re\nre.match(r"(a+)+$", "a" * 50 + "b")'],
    ['timeMs', 'import time\ntime.sleep(1000)'],
    ['timeMs', 'while True:\n    try: apply(spin)\n    except BaseException: pass'],
    ['memoryBytes', 'def grow():\n    items = []\n    while True: items.append([1])\ngrow()'],
    ['memoryBytes', '[0] * 10**7'],
    ['outputBytes', 'while True: print("row")'],
  ])('%s stops %j', async (limit, source) => {
    let written = 0;
    const limits = { [limit]: { timeMs: 1500, memoryBytes: 2e7, outputBytes: 1000 }[limit] };
    const python = await createPython({ limits, stdout: (chunk) => (written += chunk.length) });
    python.globals.set('apply', (callback) => callback());
    python.runPython('def spin():\n    while True: pass');
    const error = thrownBy(() => python.runPython(source));
    expect(error).toBeInstanceOf(LimitError);
    expect(error.limit).toBe(limit);
    expect(written).toBeLessThanOrEqual(1000);
    expect(python.runPython('1 + 1')).toBe(2);
  });
});

describe('await', () => {
  test('waits for promises and timers together', async () => {
    const python = await createPython();
    python.registerJsModule('host', { later: async (value) => value, refuse: () => Promise.reject(new Error('no')) });
    expect(
      await python.runPythonAsync('import asyncio, host\nawait asyncio.gather(asyncio.sleep(0.01, 1), host.later(2))'),
    ).toEqual([1, 2]);
    await expect(python.runPythonAsync('await host.refuse()')).rejects.toThrow('Error: no');
  });

  test('stops at a signal or a limit, and works afterwards', async () => {
    const python = await createPython({ limits: { timeMs: 3000 } });
    const controller = new AbortController();
    python.globals.set('abort', () => controller.abort());
    const source = 'import asyncio\ntry:\n    abort()\n    await asyncio.sleep(100)\nfinally:\n    cleaned = True';
    await expect(python.runPythonAsync(source, { signal: controller.signal })).rejects.toThrow('aborted');
    expect(python.globals.get('cleaned')).toBe(true);
    await expect(python.runPythonAsync('await asyncio.sleep(0)\nwhile True: pass')).rejects.toBeInstanceOf(LimitError);
    expect(await python.runPythonAsync('await asyncio.sleep(0, 5)')).toBe(5);
  });
});

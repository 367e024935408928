// What the analyses leave out of generated code, as `-X show` prints it. That the code is right is for tests/programs
// and the fuzzer to show.
import { describe, expect, test } from 'vitest';
import { glasspy, inScratch } from '../run.ts';

/** The JavaScript of each form that `f` gets, once `call` has been run often. */
async function formsOf(definition: string, call: string): Promise<string[]> {
  const source = `${definition}\nfor turn in range(500): ${call}\n`;
  const { stderr, status } = await glasspy(['-X', 'show=f', 'main.py'], { 'main.py': source });
  expect(status, stderr).toBe(0);
  return stderr.split('\n').filter((line) => line.startsWith('"use strict"'));
}

const count = (text: string, part: string): number => text.split(part).length - 1;
const POINT = 'class Point:\n  def __init__(self, x=1): self.x = x\n';

describe.concurrent('a form', () => {
  test('has no frame if it can neither raise nor call', async () => {
    const [form] = await formsOf(`${POINT}def f(p, q): return p.x * q + abs(q)`, 'f(Point(), turn)');
    expect(form).toContain('return ');
    expect(form).not.toMatch(/enterFrame|F\.site/);
  });

  test('tests a value once, and loads an attribute once', async () => {
    const [form] = await formsOf(`${POINT}def f(p, n): return n * n + n - p.x * p.x`, 'f(Point(), 3)');
    expect([count(form, 'typeof v1'), count(form, '.$x')]).toEqual([1, 1]);
  });

  test('loads again after a call or a store', async () => {
    const definition = `${POINT}def f(p, q):\n  a = p.x; q.x = 2; b = p.x; repr(p); return a, b, p.x`;
    expect(count((await formsOf(definition, 'f(Point(), Point())'))[0], 'v0.$x')).toBe(3);
  });

  test('steps ranges, enumerate and zip with no iterator, and boxes no float on the way', async () => {
    const loops = ['i in range(3)', 'i, j in enumerate(items)', 'i, j in zip(items, items)'];
    const body = loops.map((loop) => `  for ${loop}: total += i * 0.5\n`).join('');
    const [form] = await formsOf(`def f(items):\n  total = 0.0\n${body}  return total`, 'f([1, 2])');
    const kept = form.replaceAll(/\{p=handover\(.*?\);break B\}/g, '').split('return E.')[0];
    expect(count(kept, 'for(;;)')).toBe(3);
    expect(kept).not.toMatch(/\.next\(|PyTuple|enterFrame/);
    expect(count(kept, 'makeFloat(')).toBe(1);
  });

  test('binds keywords once, and leaves out what has not run', async () => {
    const [form] = await formsOf(`${POINT}def f(n):\n  if n < 0: never()\n  return Point(x=n)`, 'f(turn)');
    expect(form).toContain('.entry(n,v0)');
    expect(form).not.toContain('never');
  });

  test('is made again when the types change, and then stays', async () => {
    const forms = await formsOf('def f(a): return a + a', 'f(1 if turn < 200 else "s" if turn % 2 else 0.5)');
    expect(forms).toHaveLength(2);
  });

  test('keeps the text of names and strings as text', async () => {
    const source =
      'def f(o): return o.é, "\\"});throw 1;//\\u2028"\nclass C: é = 1\nprint(ascii([f(C()) for _ in range(500)][-1]))';
    expect((await glasspy(['main.py'], { 'main.py': source })).stdout).toBe(`(1, '"});throw 1;//\\u2028')\n`);
  });

  test('that was cached for one kind of value serves a run with another', () =>
    inScratch(async (scratch) => {
      const sums = Array.from({ length: 40 }, () => 'a * n').join(' + ');
      const program = `import sys\ndef f(a, n): return ${sums}\na = eval(sys.argv[1])\nprint({f(a, 1) for _ in range(500)})`;
      scratch.write({ 'main.py': program });
      const outputs = [];
      for (const value of ['1', '1', '0.5', '2**52', '()'])
        outputs.push((await scratch.run(['main.py', value])).stdout);
      expect(outputs).toEqual(['{40}\n', '{40}\n', '{20.0}\n', `{${40n * 2n ** 52n}}\n`, '{()}\n']);
    }));
});

test('-X forms refuses what it does not know', async () => {
  const { stderr, status } = await glasspy(['-X', 'forms=soon', '-c', 'pass']);
  expect([status, stderr.split('\n')[0]]).toEqual([2, "-X forms must be 'early' or 'never', not 'soon'"]);
});

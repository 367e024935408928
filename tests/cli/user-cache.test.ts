import { mkdirSync, readdirSync, rmSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inScratch, type Scratch } from '../run.ts';

const entriesOf = ({ cachePath }: Scratch, text = 'marker'): string[] =>
  readdirSync(cachePath, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\w\.cache$/.test(name))
    .map((name) => join(cachePath, name))
    .filter((path) => readFileSync(path).includes(text));

async function importPart(scratch: Scratch, flags: string[] = [], env = {}): Promise<string> {
  const { stdout, stderr } = await scratch.run([...flags, '-c', 'import part; part.show()'], { env });
  return stdout + stderr;
}

const part = (word: string) => ({ 'part.py': `def show(marker=0): print("${word}", __debug__)\n` });

describe.concurrent('the cache of compiled modules', () => {
  test('follows a change that keeps the length, and a change of flags', () =>
    inScratch(async (scratch) => {
      scratch.write(part('öld'));
      expect(await importPart(scratch)).toBe('öld True\n');
      expect(entriesOf(scratch)).toHaveLength(1);
      expect(await importPart(scratch)).toBe('öld True\n');
      expect(await importPart(scratch, ['-O'])).toBe('öld False\n');
      scratch.write(part('nëw'));
      expect(await importPart(scratch)).toBe('nëw True\n');
    }));

  test.each<[string, (entry: Buffer) => Buffer]>([
    ['emptied', () => Buffer.alloc(0)],
    ['cut short', (entry) => entry.subarray(0, -9)],
    ['altered', (entry) => entry.fill('x', entry.lastIndexOf('word'), entry.lastIndexOf('word') + 1)],
    ["damaged in the engine's code", (entry) => entry.fill(7, entry.length - 200, entry.length - 100)],
  ])('ignores an entry that was %s', (_, damage) =>
    inScratch(async (scratch) => {
      scratch.write(part('word'));
      await importPart(scratch);
      const [entry] = entriesOf(scratch);
      writeFileSync(entry, damage(readFileSync(entry)));
      expect(await importPart(scratch)).toBe('word True\n');
    }),
  );

  test('ignores the entry of another source, and one that cannot be read or replaced', () =>
    inScratch(async (scratch) => {
      for (const word of ['first', 'other']) {
        scratch.write(part(word));
        await importPart(scratch);
      }
      const [[first], [other]] = ['"first"', '"other"'].map((word) => entriesOf(scratch, word));
      writeFileSync(other, readFileSync(first));
      expect(await importPart(scratch)).toBe('other True\n');
      rmSync(other);
      mkdirSync(other);
      expect(await importPart(scratch)).toBe('other True\n');
    }));

  test('runs an entry whose code the engine rejects, as it does under other flags', () =>
    inScratch(async (scratch) => {
      scratch.write(part('word'));
      await importPart(scratch);
      const env = { NODE_OPTIONS: '--jitless' };
      const { stdout } = await scratch.run(['-c', 'import part; part.show()'], { env });
      expect(stdout).toBe('word True\n');
    }));

  test('is filled by several processes at once, each of which runs other functions', () =>
    inScratch(async (scratch) => {
      const numbers = [0, 1, 2, 3];
      scratch.write({ 'many.py': numbers.map((n) => `def f${n}(marker=0): return ${n}\n`).join('') });
      const call = async (n: number) => (await scratch.run(['-c', `import many; print(many.f${n}())`])).stdout;
      const expected = numbers.map((n) => `${n}\n`);
      expect(await Promise.all(numbers.map(call))).toEqual(expected);
      expect(await Promise.all(numbers.map(call))).toEqual(expected);
      expect(entriesOf(scratch)).toHaveLength(1);
    }));

  test("repeats the compiler's warnings, and lets a filter make them errors", () =>
    inScratch(async (scratch) => {
      scratch.write({ 'part.py': 'def show(marker=0): print(marker is 1)\n' });
      const first = await importPart(scratch);
      expect(first).toContain('SyntaxWarning');
      expect(await importPart(scratch)).toBe(first);
      expect(await importPart(scratch, ['-Werror'])).toContain('SyntaxError');
    }));

  test('keeps the text that dataclasses write, and not what a running program evaluates', () =>
    inScratch(async (scratch) => {
      scratch.write({
        'main.py': [
          'import dataclasses',
          'Pair = dataclasses.make_dataclass("Pair", ["le" + "ftmost"])',
          'print(Pair(eval("len(\'pass" + "word\')")))',
        ].join('\n'),
      });
      for (let run = 0; run < 2; run++) expect((await scratch.run(['main.py'])).stdout).toBe('Pair(leftmost=8)\n');
      expect(entriesOf(scratch, 'leftmost')).not.toEqual([]);
      expect(entriesOf(scratch, 'password')).toEqual([]);
    }));

  test('is not needed, and -B writes none', () =>
    inScratch(async (scratch) => {
      scratch.write(part('word'));
      expect(await importPart(scratch, [], { XDG_CACHE_HOME: join(scratch.path, 'part.py') })).toBe('word True\n');
      expect(await importPart(scratch, ['-B'])).toBe('word True\n');
      expect(entriesOf(scratch)).toEqual([]);
    }));
});

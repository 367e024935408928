import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inScratch, type Scratch } from '../run.ts';

const entriesOf = ({ cachePath }: Scratch): string[] =>
  readdirSync(cachePath, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\w\.cache$/.test(name))
    .map((name) => join(cachePath, name))
    .filter((path) => readFileSync(path).includes('marker'));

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
  ])('ignores an entry that was %s', (_, damage) =>
    inScratch(async (scratch) => {
      scratch.write(part('word'));
      await importPart(scratch);
      const [entry] = entriesOf(scratch);
      writeFileSync(entry, damage(readFileSync(entry)));
      expect(await importPart(scratch)).toBe('word True\n');
    }),
  );

  test('is not needed, and -B writes none', () =>
    inScratch(async (scratch) => {
      scratch.write(part('word'));
      expect(await importPart(scratch, [], { XDG_CACHE_HOME: join(scratch.path, 'part.py') })).toBe('word True\n');
      expect(await importPart(scratch, ['-B'])).toBe('word True\n');
      expect(entriesOf(scratch)).toEqual([]);
    }));
});

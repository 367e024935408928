// Pipes that are slow, closed or empty, a full disk, and files that a program never closes.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'vitest';
import { glasspy, inScratch } from '../run.ts';

describe.concurrent('streams', () => {
  test('every byte passes through, and then input ends', async ({ expect }) => {
    const input = Uint8Array.from({ length: 1 << 20 }, (_, i) => i);
    const main = 'import sys\nsys.stdout.buffer.write(sys.stdin.buffer.read().hex().encode())\ninput()';
    const { stdout, stderr } = await glasspy(['-c', main], {}, { input });
    expect(Buffer.from(stdout, 'hex').equals(input)).toBe(true);
    expect(stderr).toMatch(/EOFError: EOF when reading a line\n$/);
  });

  test('a slow reader loses nothing', async ({ expect }) => {
    const onOutput = ({ stdout }) => {
      stdout.pause();
      setTimeout(() => stdout.resume(), 300);
    };
    const { stdout, status } = await glasspy(['-c', 'for i in range(200_000): print(i)'], {}, { onOutput });
    expect(stdout === Array.from({ length: 200_000 }, (_, i) => `${i}\n`).join('')).toBe(true);
    expect(status).toBe(0);
  });

  test('a closed pipe is an error of Python', async ({ expect }) => {
    const { stderr } = await glasspy(['-c', 'while 1: print(1)'], {}, { onOutput: ({ stdout }) => stdout.destroy() });
    // Node gives a child a socket for a pipe, and a socket closed with unread data is reset.
    expect(stderr).toMatch(/^(BrokenPipe|ConnectionReset)Error/m);
  });

  test.skipIf(!existsSync('/dev/full'))('a full disk is an error of Python', async ({ expect }) => {
    const { stderr } = await glasspy(['-c', "print(1, file=open('/dev/full', 'w'), flush=True)"]);
    expect(stderr).toContain('OSError: [Errno 28] No space left on device');
  });

  test.for([
    ['raise SystemExit(4)', 4],
    ['{}[1]', 1],
    ['while 1: pass', 'SIGINT'],
    ['time.sleep(500)', 'SIGINT'],
  ])('an unclosed file is kept after %s', ([ending, expected], { expect }) =>
    inScratch(async (scratch) => {
      const main = `import time\nnotes = open('notes', 'w')\nnotes.write('saved')\nprint(flush=True)\n${ending}`;
      const { status } = await scratch.run(['-c', main], {
        onOutput: (child) => expected === 'SIGINT' && child.kill('SIGINT'),
      });
      expect([status, readFileSync(join(scratch.path, 'notes'), 'utf8')]).toEqual([expected, 'saved']);
    }),
  );
});

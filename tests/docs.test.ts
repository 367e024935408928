// Runs the examples in the docs: each block of Python or JavaScript that is followed by a block of its output.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { glasspy } from './run.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const EXAMPLE = /```(python|js)\n((?:(?!```).*\n)*)```\n\n```text\n((?:(?!```).*\n)*)```/g;

for (const page of [
  'README.md',
  ...readdirSync(`${root}docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]) {
  [...readFileSync(root + page, 'utf8').matchAll(EXAMPLE)].forEach(([, language, source, output], number) => {
    test.concurrent(`${page}, example ${number + 1}`, async () => {
      const flags = page.includes('python2') ? ['--python2'] : [];
      const { stdout } = await (language === 'python'
        ? glasspy([...flags, 'example.py'], { 'example.py': source })
        : promisify(execFile)(process.execPath, ['--input-type=module', '-e', source], { cwd: root }));
      expect(stdout).toBe(output);
    });
  });
}

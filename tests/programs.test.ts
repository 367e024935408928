// Every Python program under programs/<area>/ must print its .out file, which is what CPython 3.14 prints,
// or in the area python2 CPython 2.7.18.
// It must do so as usual, and with JavaScript made for nearly all its code.
// A program is NAME.py, or a folder with main.py. A .in file beside it is its standard input.
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, test } from 'vitest';
import { inScratch } from './run.ts';

const root = fileURLToPath(new URL('programs', import.meta.url));
/** These try native code, which is the same either way. */
const NATIVE_AREAS = ['files', 'imports', 'library', 'modules', 'system', 'text'];

describe.concurrent.for(readdirSync(root))('%s', (area) => {
  const names = readdirSync(join(root, area)).filter(
    (name) => name.endsWith('.py') || existsSync(join(root, area, name, 'main.py')),
  );
  const runs = (NATIVE_AREAS.includes(area) ? [''] : ['', 'early']).flatMap((forms) =>
    names.map((name) => [name, forms]),
  );
  test.for(runs)('%s %s', async ([name, forms], { expect }) => {
    const path = join(root, area, name);
    const isFolder = !name.endsWith('.py');
    const script = isFolder ? join(path, 'main.py') : path;
    const [inputPath, outputPath] = ['.in', '.out'].map((ending) => script.replace(/\.py$/, ending));
    const { stdout, stderr, status } = await inScratch((scratch) => {
      cpSync(path, isFolder ? scratch.path : join(scratch.path, name), { recursive: true });
      return scratch.run([...(area === 'python2' ? ['--python2'] : []), basename(script)], {
        input: existsSync(inputPath) ? readFileSync(inputPath) : '',
        env: { GLASSPY_FORMS: forms },
      });
    });
    expect(status, stderr).toBe(0);
    expect(stdout).toBe(readFileSync(outputPath, 'utf8'));
  });
});

// The package as a user gets it: packed, installed in an empty folder, and compiled ahead of time.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { inScratch } from '../run.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));

const SCRIPT = `
import dataclasses, json, sys, helper
@dataclasses.dataclass
class Point:
    x: int = helper.START
print(json.dumps(dataclasses.asdict(Point())), eval("[n * n for n in range(3)]"), sys.argv[1:])
`;

const EXAMPLE = `
import { createPython, LimitError, PythonError } from 'glasspy';
const python = await createPython({ stdout: (chunk) => console.log(chunk), limits: { timeMs: 60_000 } });
python.registerJsModule('shop', { price: () => 4.5 });
python.globals.set('cart', ['tea', 'jam']);
try {
  console.log(python.runPython('import shop\\nsum(map(shop.price, cart))'), python.explain.operator('+', 1, 2).result);
} catch (error) {
  console.log(error instanceof PythonError ? error.type : error instanceof LimitError && error.limit);
}
`;

test(
  'installs from its tarball, and runs as a command, as a library and ahead of time',
  () =>
    inScratch(async (scratch) => {
      const run = async (command: string, ...args: string[]) =>
        (await promisify(execFile)(command, args, { cwd: scratch.path })).stdout;
      scratch.write({
        'package.json': '{"type": "module"}',
        'script.py': SCRIPT,
        'helper.py': 'START = 3',
        'example.ts': EXAMPLE,
      });
      const tarball = (await run('npm', 'pack', '--ignore-scripts', '--silent', root)).trim();
      await run('npm', 'install', '--offline', '--ignore-scripts', `./${tarball}`);
      const expected = '{"x": 3} [0, 1, 4] [\'a\']\n';
      expect(await run('npx', 'glasspy', 'script.py', 'a')).toBe(expected);

      await run('npx', 'glasspy', '--compile', 'script.py', '-o', 'app.mjs');
      expect(await run(process.execPath, '--disallow-code-generation-from-strings', 'app.mjs', 'a')).toBe(expected);

      await run(
        join(root, 'node_modules/.bin/tsc'),
        '--strict',
        '--module',
        'nodenext',
        '--target',
        'es2022',
        'example.ts',
      );
      expect(await run(process.execPath, 'example.js')).toBe('9 3\n');
    }),
  300_000,
);

// The tables in docs/library.md are true, and packages load from archives.
import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { glasspy } from './run.ts';

const SLOW = 100_000;
const page = readFileSync(new URL('../docs/library.md', import.meta.url), 'utf8');

/** The names in one column of the table under a heading. */
function modulesUnder(heading: string, column: number): string[] {
  const section = page.split(`### ${heading}\n`)[1]!.split('\n#')[0]!;
  const cells = section.split('\n').map((row) => (row.startsWith('|') ? row.split('|')[column]! : ''));
  return [...cells.join().matchAll(/`([\w.]+)`/g)].map(([, name]) => name!);
}

const IMPORT_EACH = `
import importlib, sys
for name in sys.argv[1:]:
    try:
        print(importlib.import_module(name) and name)
    except ImportError as error:
        print(name, "is lacking" if "glasspy lacks it because" in str(error) else error)
`;

test.concurrent.each([
  ['Works', 2, ''],
  ['Partly', 1, ''],
  ['Absent', 1, ' is lacking'],
])('the modules under "%s" import as the docs say', { timeout: SLOW }, async (heading, column, verdict) => {
  const names = modulesUnder(heading, column);
  expect(names.length).toBeGreaterThan(10);
  const stdout = names.map((name) => `${name}${verdict}\n`).join('');
  expect(await glasspy(['-c', IMPORT_EACH, ...names])).toEqual({ stdout, stderr: '', status: 0 });
});

test.concurrent('a wheel gives its code, data and metadata, and no C extension', { timeout: SLOW }, async () => {
  const files = {
    'shop/__init__.py':
      'try:\n  from _fast import total\nexcept ImportError as error:\n  print(error)\n  total = sum\n',
    'shop/prices.txt': '2 3',
    'shop-1.5.dist-info/METADATA': 'Metadata-Version: 2.1\nName: shop\nVersion: 1.5\n',
    'shop-1.5.dist-info/entry_points.txt': '[tills]\nadd = shop:total\n',
  };
  const wheel = zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
  const source = `
from importlib import metadata, resources
(till,) = metadata.entry_points(group="tills")
prices = resources.files("shop").joinpath("prices.txt").read_text().split()
print(metadata.version("shop"), till.load()(map(int, prices)))
`;
  const env = { PYTHONPATH: 'shop.whl' };
  expect(await glasspy(['main.py'], { 'main.py': source, 'shop.whl': wheel, '_fast.so': '' }, { env })).toEqual({
    stdout: "cannot import '_fast': glasspy cannot load C extensions\n1.5 5\n",
    stderr: '',
    status: 0,
  });
});

test.concurrent('pdb stops at breakpoint(), steps, and jumps', { timeout: SLOW }, async () => {
  const source = 'total = 1\nbreakpoint()\ntotal += 10\ntotal += 100\nprint(total)\n';
  const { stdout } = await glasspy(['main.py'], { 'main.py': source }, { input: 'n\njump 4\nc\n' });
  expect(stdout.match(/-> .*/g)).toEqual(['-> breakpoint()', '-> total += 10', '-> total += 100']);
  expect(stdout).toMatch(/ 101\n$/);
});

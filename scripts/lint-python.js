// Lints the project's Python with Ruff, which comes from npm so that no Python need be installed.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Workspace } from '@astral-sh/ruff-wasm-nodejs';

const root = fileURLToPath(new URL('..', import.meta.url));

const RULES = {
  python: ['E9', 'F', 'ANN0', 'ANN2'],
  python2: ['E9', 'F', 'ANN0', 'ANN2'],
  scripts: ['E9', 'F', 'ANN0', 'ANN2'],
  examples: ['E9', 'F', 'ANN0', 'ANN2'],
  playground: ['E9', 'F', 'ANN0', 'ANN2'],
  bench: ['E9', 'F'],
  // Test programs use undefined names, unused imports and so on deliberately.
  tests: ['E9', 'W191', 'W291'],
};

/** The dialect's library is in Python 3's syntax, but sees Python 2's built-in names. */
const BUILTINS = { python2: 'basestring buffer cmp file long raw_input unicode xrange'.split(' ') };
/** Ruff cannot parse Python 2, so only the rules about lines apply to it. */
const isPython2 = (name, code) => name.startsWith('programs/python2/') && !code?.startsWith('W');
/** These benchmarks time imports, and use nothing of what they import. */
const isTimedImport = (name, code) => name.startsWith('imports/') && code === 'F401';

for (const [folder, select] of Object.entries(RULES)) {
  const workspace = new Workspace({ 'target-version': 'py314', builtins: BUILTINS[folder] ?? [], lint: { select } }, 0);
  for (const name of readdirSync(join(root, folder), { recursive: true }).filter((file) => file.endsWith('.py'))) {
    for (const { start_location: start, code, message } of workspace.check(
      readFileSync(join(root, folder, name), 'utf8'),
    )) {
      if (isPython2(name, code) || isTimedImport(name, code)) continue;
      console.error(`${folder}/${name}:${start.row}: ${code} ${message}`);
      process.exitCode = 1;
    }
  }
}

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

for (const [folder, select] of Object.entries(RULES)) {
  const workspace = new Workspace({ 'target-version': 'py314', lint: { select } }, 0);
  for (const name of readdirSync(join(root, folder), { recursive: true }).filter((file) => file.endsWith('.py'))) {
    for (const { start_location: start, code, message } of workspace.check(
      readFileSync(join(root, folder, name), 'utf8'),
    )) {
      console.error(`${folder}/${name}:${start.row}: ${code} ${message}`);
      process.exitCode = 1;
    }
  }
}

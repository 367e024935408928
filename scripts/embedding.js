// Builds dist/embed: the ES modules of the embedding API, which need no Node and no side files.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { build, transform } from 'esbuild';
import { bundleParts, linked, linker, NUMBER_CONSTANTS } from './parts.js';

/** Modules whose classes must be the same in every bundle, for `instanceof` to hold across them. */
const SHARED = { 'src/embed/errors.ts': 'errors.js', 'src/host/host.ts': 'host.js' };
const PUBLIC_TYPES = ['index', 'api', 'errors', 'explanation', 'node', 'worker', 'worker-api'];

/** Writes a module whose default export holds some folders of `home`, each file deflated. */
export function writeArchive(home, folders, path) {
  const archive = {};
  for (const folder of folders) {
    for (const entry of readdirSync(join(home, folder), { recursive: true, withFileTypes: true })) {
      const file = join(entry.parentPath ?? entry.path, entry.name);
      if (entry.isFile())
        archive[relative(home, file).replaceAll('\\', '/')] = deflateRawSync(readFileSync(file), { level: 9 }).toString(
          'base64',
        );
    }
  }
  // The engine reads JSON far faster than an object literal.
  writeFileSync(path, `export default JSON.parse('${JSON.stringify(archive)}');\n`);
}

function separateChunks(root) {
  return {
    name: 'separate chunks',
    setup({ onResolve }) {
      onResolve({ filter: /^glasspy:/ }, ({ path }) => ({
        path: `./${path.slice('glasspy:'.length)}.js`,
        external: true,
      }));
      onResolve({ filter: /\/(errors|host)\.ts$/ }, ({ path, resolveDir, kind }) => {
        const shared = SHARED[relative(root, join(resolveDir, path)).replaceAll('\\', '/')];
        return shared === undefined || kind === 'entry-point' ? undefined : { path: `./${shared}`, external: true };
      });
    },
  };
}

function writeTypes(root, outdir) {
  const all = join(outdir, 'all-types');
  const compiler = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
  const flags = [
    '--noEmit',
    'false',
    '--declaration',
    '--emitDeclarationOnly',
    '--noCheck',
    '--rootDir',
    'src',
    '--outDir',
    all,
  ];
  execFileSync(process.execPath, [compiler, ...flags], { cwd: root, stdio: 'inherit' });
  for (const name of PUBLIC_TYPES) {
    const text = readFileSync(join(all, 'embed', `${name}.d.ts`), 'utf8');
    writeFileSync(join(outdir, `${name}.d.ts`), text.replaceAll(".ts';", ".js';"));
  }
  rmSync(all, { recursive: true });
}

const TARGET = { target: 'es2022', external: ['node:*'] };

async function writeMinified(path, text, banner = NUMBER_CONSTANTS) {
  const { code } = await transform(text, { target: TARGET.target, minify: true, banner });
  writeFileSync(path, code);
}

/** The runtime that `--compile` copies into each program. It loads Node's own modules only under Node. */
async function buildStandalone(root, dist) {
  const entry = 'src/standalone/index.ts';
  const parts = await bundleParts(root, entry, TARGET);
  await writeMinified(
    join(dist, 'standalone.js'),
    `var glasspy = (() => {${linked(parts, entry, '(name) => nodeModules[name]')}return entry;})();`,
    `${NUMBER_CONSTANTS}const nodeModules = {};\nif (globalThis.process?.versions?.node) for (const name of ['node:fs', 'node:tty']) nodeModules[name] = await import(name);`,
  );
}

/** An ES module that exports `names` from `entry`. The parts that run later go in the module `laterFile`, if given. */
async function buildInterpreter(root, outdir, entry, names, laterFile) {
  const { eager, later, outside } = await bundleParts(root, entry, { ...TARGET, plugins: [separateChunks(root)] });
  const imports = [...outside].map((path, index) => `import * as outside${index} from '${path}';`).join('');
  const modules = [...outside].map((path, index) => `'${path}': outside${index}`).join(',');
  const tables = laterFile === undefined ? [eager, later] : [eager];
  await writeMinified(
    join(outdir, basename(entry).replace('.ts', '.js')),
    `${imports}${linker(`(name) => ({${modules}})[name]`)}${tables.map((table) => `addParts(${table});`).join('')}
     export const { ${names.join(', ')} } = loadPart('${entry}');`,
  );
  if (laterFile !== undefined) await writeMinified(join(outdir, laterFile), `export default ${later};`);
}

/** The page's side, the worker's side, which loads the main entry, and the service worker, which is no module. */
async function buildWorker(root, outdir) {
  const mainEntry = {
    name: 'main entry',
    setup: ({ onResolve }) =>
      onResolve({ filter: /^\.\.\/index\.ts$/ }, () => ({ path: './index.js', external: true })),
  };
  const common = { absWorkingDir: root, outdir, bundle: true, target: 'es2022', logLevel: 'error' };
  await build({
    ...common,
    entryPoints: { worker: 'src/embed/worker.ts', 'worker-thread': 'src/embed/worker/thread.ts' },
    format: 'esm',
    plugins: [separateChunks(root), mainEntry],
  });
  await build({ ...common, entryPoints: { 'worker-relay': 'src/embed/worker/relay.ts' }, format: 'iife' });
}

export async function buildEmbedding(root, dist) {
  const outdir = join(dist, 'embed');
  rmSync(outdir, { recursive: true, force: true });
  await build({
    ...TARGET,
    absWorkingDir: root,
    entryPoints: { node: 'src/embed/node.ts', errors: 'src/embed/errors.ts', host: 'src/host/host.ts' },
    outdir,
    bundle: true,
    format: 'esm',
    minify: true,
    plugins: [separateChunks(root)],
    logLevel: 'error',
  });
  await buildInterpreter(
    root,
    outdir,
    'src/embed/index.ts',
    ['createPython', 'LimitError', 'PythonError'],
    'modules.js',
  );
  // Python 2 changes the built-in types, so it shares no part with Python 3.
  await buildInterpreter(root, outdir, 'src/embed/python2.ts', ['createPython2']);
  writeArchive(dist, ['lib2', 'python2'], join(outdir, 'library2.js'));
  writeArchive(
    dist,
    ['lib', 'resources'].filter((name) => readdirSync(dist).includes(name)),
    join(outdir, 'library.js'),
  );
  await buildWorker(root, outdir);
  writeTypes(root, outdir);
  await buildStandalone(root, dist);
}

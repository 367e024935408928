// Builds dist/embed: the ES modules of the embedding API, which need no Node and no side files.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { build } from 'esbuild';
import { NUMBER_CONSTANTS } from './constants.js';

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

/** The runtime that `--compile` copies into each program. It loads Node's own modules only under Node. */
async function buildStandalone(root, dist) {
  const nodeFiles = {
    name: 'files on Node',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'loaded' }));
      onLoad({ filter: /./, namespace: 'loaded' }, ({ path }) => ({
        contents: `module.exports = nodeModules['${path}'];`,
      }));
    },
  };
  await build({
    absWorkingDir: root,
    entryPoints: ['src/standalone/index.ts'],
    outfile: join(dist, 'standalone.js'),
    bundle: true,
    format: 'iife',
    globalName: 'glasspy',
    banner: {
      js: `const nodeModules = {};\nif (globalThis.process?.versions?.node) for (const name of ['node:fs', 'node:tty']) nodeModules[name] = await import(name);`,
    },
    target: 'es2022',
    minify: true,
    plugins: [nodeFiles],
    logLevel: 'error',
  });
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

export async function buildEmbedding(root, dist, define) {
  const outdir = join(dist, 'embed');
  rmSync(outdir, { recursive: true, force: true });
  const common = {
    absWorkingDir: root,
    outdir,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    minify: true,
    external: ['node:*'],
    banner: { js: NUMBER_CONSTANTS },
    plugins: [separateChunks(root)],
    logLevel: 'error',
    define,
  };
  await build({
    ...common,
    entryPoints: {
      index: 'src/embed/index.ts',
      node: 'src/embed/node.ts',
      errors: 'src/embed/errors.ts',
      host: 'src/host/host.ts',
    },
    splitting: true,
  });
  // Python 2 changes the built-in types, so it shares no chunk with Python 3.
  await build({ ...common, entryPoints: { python2: 'src/embed/python2.ts' } });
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

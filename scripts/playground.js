// Builds dist/playground from playground/ and the built package. With --serve it then serves that folder.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { bundledPackages, licencesOf } from './licences.js';
import { serve } from './serve.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const outdir = join(root, 'dist/playground');
const { values } = parseArgs({ options: { serve: { type: 'boolean' }, port: { type: 'string', default: '8314' } } });

const common = {
  absWorkingDir: root,
  outdir,
  bundle: true,
  minify: true,
  target: 'es2022',
  logLevel: 'error',
  // Without the type checker's paths, `glasspy` resolves through the package's exports, as it does for any user.
  tsconfigRaw: {},
};
const modules = { ...common, format: 'esm', splitting: true };

rmSync(outdir, { recursive: true, force: true });
const [page] = await Promise.all([
  build({
    ...modules,
    entryPoints: { main: 'playground/main.ts', page: 'playground/page.ts', style: 'playground/styles/index.css' },
    metafile: true,
    loader: { '.py': 'text' },
  }),
  build({ ...modules, entryPoints: { 'worker-thread': 'glasspy/worker/thread' } }),
  build({ ...common, entryPoints: { 'worker-relay': 'glasspy/worker/relay' } }),
]);
for (const name of ['index.html', 'icon.svg']) cpSync(join(root, 'playground', name), join(outdir, name));
cpSync(join(root, 'LICENSE'), join(outdir, 'LICENSE.txt'));
cpSync(join(root, 'dist/lib/LICENSE.txt'), join(outdir, 'LICENSE-python.txt'));
cpSync(join(root, 'dist/LICENSE-packages.txt'), join(outdir, 'LICENSE-runtime.txt'));
writeFileSync(join(outdir, 'LICENSE-packages.txt'), licencesOf(root, bundledPackages(page)));

if (values.serve) {
  const { url } = await serve(outdir, { port: Number(values.port) }).catch((error) => {
    if (error.code !== 'EADDRINUSE') throw error;
    return serve(outdir);
  });
  console.log(`The playground is at ${url}\nTo host it, copy dist/playground to any static server.`);
}

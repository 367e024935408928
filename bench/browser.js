// A first visit in Chromium: the bytes fetched and the time until a `print` shows, beside Pyodide.
// It needs `npm run build && node scripts/playground.js`. The server is local, so the times leave out the network.
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { launchChromium } from '../scripts/chromium.js';
import { serve } from '../scripts/serve.js';
import { fromRoot, row, RUNS } from './measure.js';

const barePage = (name, path) =>
  `<!doctype html><pre id="output"></pre><script type="module">
     import { ${name} } from '${path}';
     const python = await ${name}({ stdout: (text) => output.append(text) });
     python.runPythonAsync('print("Hello")');
   </script>`;

const site = mkdtempSync(join(tmpdir(), 'glasspy-bench-'));
symlinkSync(fromRoot('dist'), join(site, 'dist'));
symlinkSync(fromRoot('node_modules/pyodide'), join(site, 'pyodide'));
writeFileSync(join(site, 'pyodide.html'), barePage('loadPyodide', './pyodide/pyodide.mjs'));
writeFileSync(join(site, 'page.html'), barePage('createPython', './dist/embed/index.js'));
writeFileSync(join(site, 'worker.html'), barePage('createPythonWorker', './dist/embed/worker.js'));

const PAGES = {
  'Pyodide in a bare page': 'pyodide.html',
  'glasspy in a bare page': 'page.html',
  'glasspy in a worker': 'worker.html',
  'the playground': 'dist/playground/',
};

/** Runs in the page. It presses Run, if there is one, as soon as the editor is there. */
function watch() {
  globalThis.firstPrint = new Promise((resolve) => {
    let hasPressed = false;
    new MutationObserver(() => {
      if (document.getElementById('output')?.textContent.includes('Hello')) resolve(performance.now());
      if (hasPressed || document.querySelector('[aria-selected]') === null) return;
      hasPressed = true;
      document.getElementById('run').click();
    }).observe(document, { childList: true, subtree: true, characterData: true });
  });
}

let fetched = [];
const server = await serve(site, { onServed: (_, body) => fetched.push(body) });
const browser = await launchChromium();

async function firstVisit(path) {
  const context = await browser.newContext();
  await context.addInitScript(watch);
  const page = await context.newPage();
  fetched = [];
  const response = await page.goto(server.url + path, { waitUntil: 'commit' });
  if (!response.ok()) throw new Error(`${path} has not been built`);
  const milliseconds = await page.evaluate(() => globalThis.firstPrint);
  const bodies = [...fetched];
  await context.close();
  return { milliseconds, bodies };
}

try {
  const best = {};
  for (let run = 0; run < RUNS; run++) {
    for (const [name, path] of Object.entries(PAGES)) {
      const visit = await firstVisit(path);
      if (visit.milliseconds < (best[name]?.milliseconds ?? Infinity)) best[name] = visit;
    }
  }
  const kilobytes = (bodies) => `${Math.round(bodies.reduce((sum, { length }) => sum + length, 0) / 1000)} kB`;
  const [pyodide] = Object.values(best);
  row(`Chromium ${browser.version()}`, 'fetched', 'if gzipped', 'first print', 'of Pyodide');
  for (const [name, { milliseconds, bodies }] of Object.entries(best)) {
    const sizes = [kilobytes(bodies), kilobytes(bodies.map((body) => gzipSync(body)))];
    row(name, ...sizes, `${Math.round(milliseconds)} ms`, milliseconds / pyodide.milliseconds);
  }
} finally {
  await browser.close();
  server.close();
  rmSync(site, { recursive: true });
}

// The package in real Chromium: in a page and in a worker, from a script tag and through bundlers.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium } from '../../scripts/chromium.js';
import { serve } from '../../scripts/serve.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const ISOLATION = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
const site = mkdtempSync(join(tmpdir(), 'glasspy-site-'));
const app = (main, worker) =>
  `import { createPython } from '${main}'; import * as worker from '${worker}';
   globalThis.glasspy = { createPython, ...worker };`;
const html = '<!doctype html><script type="module" src="./app.js"></script>';
let browser, plain, isolated;

function write(folder, files) {
  mkdirSync(join(site, folder), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(site, folder, name), text);
}

async function open(server, folder, options = {}) {
  const page = await (await browser.newContext(options)).newPage();
  await page.goto(`${server.url}${folder}/`, { timeout: 0 });
  return page;
}

beforeAll(async () => {
  write('node_modules', {});
  symlinkSync(root, join(site, 'node_modules/glasspy'));
  write('tag', { 'index.html': html, 'app.js': app('./glasspy/index.js', './glasspy/worker.js') });
  symlinkSync(join(root, 'dist/embed'), join(site, 'tag/glasspy'));
  write('source', { 'index.html': html, 'app.js': app('glasspy', 'glasspy/worker') });
  [browser, plain, isolated] = await Promise.all([launchChromium(), serve(site), serve(site, { headers: ISOLATION })]);
}, 300_000);

afterAll(async () => {
  await browser?.close();
  for (const server of [plain, isolated]) server?.close();
  rmSync(site, { recursive: true });
}, 60_000);

const BUILDS = {
  tag() {},
  async esbuild() {
    const common = { absWorkingDir: site, bundle: true, outdir: 'esbuild' };
    const entryPoints = { app: 'source/app.js', 'worker-thread': 'glasspy/worker/thread' };
    await esbuild({ ...common, entryPoints, splitting: true, format: 'esm' });
    await esbuild({ ...common, entryPoints: { 'worker-relay': 'glasspy/worker/relay' } });
    write('esbuild', { 'index.html': html });
  },
  vite: () =>
    vite({
      root: join(site, 'source'),
      base: './',
      configFile: false,
      logLevel: 'error',
      build: { outDir: '../vite', reportCompressedSize: false },
    }),
};

test.for(Object.keys(BUILDS))('runs in a page and in a worker: %s', async (name) => {
  await BUILDS[name]();
  const page = await open(plain, name);
  const seen = await page.evaluate(async () => {
    const python = await glasspy.createPython({ files: { 'helper.py': 'value = 3' } });
    python.globals.set('document', python.live(document));
    const inPage = python.runPython('import helper, bisect\ndocument.title = "set"\n[helper.value, str(2 ** 70)]');
    const worker = await glasspy.createPythonWorker({ stdin: async () => 'ada' });
    return [inPage, document.title, worker.channel, await worker.runPythonAsync('input().title()')];
  });
  expect(seen).toEqual([[3, '1180591620717411303424'], 'set', 'service-worker', 'Ada']);
  await page.context().close();
});

describe.for(['shared-memory', 'service-worker'])('a worker reached by %s', (channel) => {
  let page;

  beforeAll(async () => {
    page = await open(channel === 'shared-memory' ? isolated : plain, 'tag');
    await page.evaluate(async () => {
      globalThis.hooks = {};
      globalThis.python = await glasspy.createPythonWorker({
        stdout: (chunk) => hooks.stdout?.(chunk),
        stdin: (signal) => hooks.stdin(signal),
      });
    });
  }, 120_000);

  afterAll(() => page.context().close(), 60_000);

  test('blocks for input of any length, after showing the prompt', async () => {
    const seen = await page.evaluate(async () => {
      const events = [];
      const lines = ['', 'é😀'.repeat(20_000), null];
      hooks.stdout = (chunk) => events.push(chunk);
      hooks.stdin = () => (events.push('asked'), new Promise((resolve) => setTimeout(resolve, 30, lines.shift())));
      const result = await python.runPythonAsync(
        'import sys\ninput("? "), input() == "é😀" * 20_000, sys.stdin.read()',
      );
      return [python.channel, result, events];
    });
    expect(seen).toEqual([channel, ['', true, ''], ['? ', 'asked', 'asked', 'asked']]);
  });

  test('sleeps, and delivers a flood of output whole', async () => {
    const [hasSlept, output] = await page.evaluate(async () => {
      let output = '';
      hooks.stdout = (chunk) => (output += chunk);
      const source =
        'import time\nfor i in range(5000): print(i)\nt = time.monotonic()\ntime.sleep(0.2)\ntime.monotonic() - t >= 0.199';
      return [await python.runPythonAsync(source), output];
    });
    expect(hasSlept).toBe(true);
    expect(output).toBe(Array.from({ length: 5000 }, (_, i) => `${i}\n`).join(''));
  });

  test('interrupts a loop, a sleep and a wait for input, and nothing after them', async () => {
    const seen = await page.evaluate(async () => {
      const results = [];
      let inputSignal;
      hooks.stdout = () => python.interrupt();
      hooks.stdin = (signal) => ((inputSignal = signal), python.interrupt(), new Promise(() => {}));
      for (const body of ['print(end="."); \n while True: pass', 'print(end="."); time.sleep(1000)', 'input()']) {
        const source = `import time\ntry:\n ${body}\nexcept KeyboardInterrupt: result = "stopped"\nresult`;
        results.push(await python.runPythonAsync(source));
      }
      python.interrupt();
      return [results, inputSignal.aborted, await python.runPythonAsync('time.sleep(0.3)\n1 + 1')];
    });
    expect(seen).toEqual([['stopped', 'stopped', 'stopped'], true, 2]);
  });
});

test('interrupting a worker cancels a run that is at an await', async () => {
  const page = await open(plain, 'tag');
  const seen = await page.evaluate(async () => {
    const python = await glasspy.createPythonWorker({ serviceWorker: false, stdout: () => python.interrupt() });
    const error = await python
      .runPythonAsync('import asyncio\nprint()\nawait asyncio.sleep(1000)')
      .catch((error) => error);
    return [error.type, await python.runPythonAsync('await asyncio.sleep(0, 2)')];
  });
  expect(seen).toEqual(['KeyboardInterrupt', 2]);
  await page.context().close();
});

test('a worker passes data, errors and diagnoses, and can be restarted and ended', async () => {
  const page = await open(plain, 'tag');
  const seen = await page.evaluate(async () => {
    const failure = (promise) => promise.catch((error) => error);
    const python = await glasspy.createPythonWorker({ serviceWorker: false, stdout() {}, stdin: () => 'unreachable' });
    await python.globals.set('cart', ['tea']);
    await python.runPythonAsync('with open("out.txt", "w") as f: f.write(cart[0])\nthing = object()');
    const error = await failure(python.runPythonAsync('class A:\n  def f(): pass\nA().f()', { filename: 'a.py' }));
    const seen = {
      error: [error instanceof glasspy.PythonError, error.type, error.traceback.includes('File "a.py", line 3')],
      diagnoses: (await python.diagnose()).map(({ code }) => code),
      file: await python.files.readText('out.txt'),
      object: [await python.runPythonAsync('thing'), (await failure(python.globals.get('thing'))).message],
      input: [python.channel, (await failure(python.runPythonAsync('input()'))).message],
      option: (await failure(glasspy.createPythonWorker({ stdot() {} }))).message,
    };
    await python.restart({ limits: { outputBytes: 100 } });
    seen.restarted = [
      await python.globals.get('cart'),
      (await failure(python.runPythonAsync('while 1: print()'))).limit,
    ];
    const endless = failure(python.runPythonAsync('while 1: pass'));
    python.terminate();
    return { ...seen, ended: (await endless).message };
  });
  expect(seen).toEqual({
    error: [true, 'TypeError', true],
    diagnoses: ['missing-self'],
    file: 'tea',
    object: [undefined, 'thing is not plain data, so it cannot leave the worker'],
    input: ['none', expect.stringContaining('service worker')],
    option: expect.stringContaining('unknown option stdot'),
    restarted: [undefined, 'outputBytes'],
    ended: 'the worker was terminated',
  });
  await page.context().close();
});

// Runs one program that needs packages somewhere other than the command line, and prints what it prints:
// `node bench/hosted.js api|limits|chromium program.py [argument ...]`.
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fromRoot } from './measure.js';
import { packageFiles } from './packages.js';

/** It runs in Node or in a page, so it uses nothing from around it. */
async function runEmbedded({ api, source, options }) {
  const { createPython } = await import(api);
  let output = '';
  const files = options.files ?? (await (await fetch('files.json')).json());
  (await createPython({ ...options, files, stdout: (text) => (output += text) })).runPython(source);
  return output;
}

async function runInChromium(source, args) {
  const { launchChromium } = await import('../scripts/chromium.js');
  const { serve } = await import('../scripts/serve.js');
  const site = mkdtempSync(join(tmpdir(), 'glasspy-bench-'));
  symlinkSync(fromRoot('dist/embed'), join(site, 'glasspy'));
  writeFileSync(join(site, 'index.html'), '<!doctype html>');
  writeFileSync(join(site, 'files.json'), JSON.stringify(packageFiles()));
  const server = await serve(site);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    return await page.evaluate(runEmbedded, { api: `${server.url}glasspy/index.js`, source, options: { args } });
  } finally {
    await browser.close();
    server.close();
    rmSync(site, { recursive: true });
  }
}

const inNode = (options) => (source, args) =>
  runEmbedded({ api: 'glasspy', source, options: { ...options, args, files: packageFiles() } });

const PLACES = {
  api: inNode({}),
  limits: inNode({ limits: { timeMs: 600_000 } }),
  chromium: runInChromium,
};
const [place, program, ...args] = process.argv.slice(2);
process.stdout.write(await PLACES[place](readFileSync(program, 'utf8'), args));

// The benchmarks: `npm run bench -- [section ...]`, after a build. docs/performance.md describes each section.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { bestTimes, CPYTHON, fromRoot, geometricMean, GLASSPY, output, row } from './measure.js';
import { realPrograms } from './real.js';

const PYPY = ['/usr/bin/pypy3'];
const PYODIDE = [process.execPath, fromRoot('bench/pyodide.js')];

function speed(folder) {
  const rivals = process.env.BENCH_RIVALS ? [PYPY, PYODIDE].filter(([command]) => existsSync(command)) : [];
  row(`${folder}: times CPython's speed`, 'glasspy', ...rivals.map((rival) => (rival === PYPY ? 'PyPy' : 'Pyodide')));
  const rows = readdirSync(fromRoot(`bench/${folder}`)).map((file) => {
    const [baseline, ...times] = bestTimes([CPYTHON, GLASSPY, ...rivals], fromRoot(`bench/${folder}/${file}`));
    const ratios = times.map((time) => baseline / time);
    row(file.replace('.py', ''), ...ratios);
    return ratios;
  });
  row('geometric mean', ...rows[0].map((_, column) => geometricMean(rows.map((ratios) => ratios[column]))));
}

function cliffs() {
  const script = fromRoot('bench/cliffs.py');
  row("cliffs: times CPython's time", 'size 1', 'size 10');
  for (const name of output(CPYTHON, script).split(' ')) {
    row(
      name,
      ...['1', '10']
        .map((scale) => bestTimes([GLASSPY, CPYTHON], script, name, scale))
        .map(([ours, theirs]) => ours / theirs),
    );
  }
}

/** The median time of each command, over runs taken in turn. */
function wallTimes(commands, runs) {
  const times = commands.map(() => []);
  for (let run = 0; run < runs; run++) {
    commands.forEach((command, i) => {
      const start = performance.now();
      output(command);
      times[i].push(performance.now() - start);
    });
  }
  return times.map((each) => each.toSorted((a, b) => a - b)[runs >> 1]);
}

function startup() {
  const sources = ['pass', 'import json, re, dataclasses, typing, argparse'];
  const [node, ...times] = wallTimes(
    [[process.execPath, '-e', '0'], ...sources.map((source) => [...GLASSPY, '-c', source])],
    15,
  );
  row('start-up: times `node -e 0`');
  times.forEach((time, i) => row(sources[i].slice(0, 28), time / node));
}

const HEAPS = {
  'a million instances': 'class P:\n  def __init__(s, x, y): s.x, s.y = x, y\nkept = [P(i, i) for i in range(10**6)]',
  'a dict of a million strings': 'kept = {f"key{i}": i for i in range(10**6)}',
  'five million floats': 'kept = [i + 0.5 for i in range(5 * 10**6)]',
};

function memory() {
  const peak = (command, source) =>
    Number(/VmHWM:\s*(\d+)/.exec(output(command, '-c', `${source}\nprint(open("/proc/self/status").read())`))[1]);
  row("memory: times CPython's peak");
  for (const [name, source] of Object.entries(HEAPS)) {
    const [ours, theirs] = [GLASSPY, CPYTHON].map((command) => peak(command, source) - peak(command, ''));
    row(name, ours / theirs);
  }
}

/** A chunk and all that it imports at once. */
function eagerChunks(name, found = new Set()) {
  if (found.has(name)) return found;
  found.add(name);
  for (const [, next] of readFileSync(fromRoot(`dist/embed/${name}`), 'utf8').matchAll(
    /(?:from|import)"\.\/([\w-]+\.js)"/g,
  ))
    eagerChunks(next, found);
  return found;
}

function embedding() {
  const kilobytes = (names) =>
    `${Math.round([...names].reduce((sum, name) => sum + gzipSync(readFileSync(fromRoot(`dist/embed/${name}`))).length, 0) / 1000)} kB`;
  const core = eagerChunks('index.js');
  row('core, gzipped', kilobytes(core));
  for (const name of readdirSync(fromRoot('dist/embed')))
    if (name.endsWith('.js') && !core.has(name)) row(name, kilobytes([name]));
  const script = (text) => [process.execPath, '--expose-gc', '--input-type=module', '-e', text];
  const first = (module, create) =>
    script(
      `const start = performance.now(); const api = await import('${module}'); console.log((await api.${create}()).runPython('1 + 1')); console.log(performance.now() - start)`,
    );
  const [ours, theirs] = bestTimes([first('glasspy', 'createPython'), first('pyodide', 'loadPyodide')]);
  row("first result: Pyodide's time", ours / theirs);
  const heaps = output(
    script(`import { createPython } from 'glasspy';
    for (let i = 1; i <= 1000; i++) {
      (await createPython()).runPython('import os\\nclass A(int): pass\\nkept = [A(n) for n in range(1000)]');
      if (i % 100 === 0) await new Promise((resolve) => setTimeout(resolve)).then(() => (gc(), gc(), console.log(process.memoryUsage().heapUsed)));
    }`),
  ).split('\n');
  row('heap after 1,000 : after 100', heaps.at(-1) / heaps[0]);
}

const SECTIONS = {
  real: () => realPrograms('real', 'real'),
  warm: () => realPrograms('warm', 'real', '4'),
  imports: () => realPrograms('imports', 'imports'),
  small: () => speed('small'),
  programs: () => speed('programs'),
  cliffs,
  startup,
  memory,
  embedding,
};
const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(SECTIONS)) {
  if (!Object.hasOwn(SECTIONS, name))
    throw new Error(`no section ${name}; there are ${Object.keys(SECTIONS).join(', ')}`);
  SECTIONS[name]();
  console.log();
}

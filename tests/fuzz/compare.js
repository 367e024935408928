// Puts numbered inputs to glasspy and to real CPython, and compares what comes of them.
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const pathTo = (name) => fileURLToPath(new URL(name, import.meta.url));
const GLASSPY = [pathTo('../../bin/glasspy.js'), '-B', pathTo('main.py')];
const GLASSPY_2 = [pathTo('../../bin/glasspy.js'), '-B', '--python2', pathTo('python2.py')];
const CPYTHON = [pathTo('cpython.js')];
const SILENCE_LIMIT_MS = 60_000;

/**
 * Each kind of input, with its share of a run and what is asked of it. An `exact` outcome equals CPython's.
 * A `close` one may differ in wording, and differences are only counted. A `safe` one is not compared.
 * No outcome may be an internal error, a hang or a crash.
 */
export const KINDS = {
  programs: { share: 0.05, demand: 'exact' },
  hot: { share: 0.03, demand: 'exact' },
  'formats.specifications': { share: 0.07, demand: 'exact' },
  'formats.templates': { share: 0.04, demand: 'exact' },
  'formats.percents': { share: 0.05, demand: 'exact' },
  'formats.structs': { share: 0.05, demand: 'exact' },
  'formats.documents': { share: 0.05, demand: 'exact' },
  'formats.encodings': { share: 0.08, demand: 'exact' },
  'formats.patterns': { share: 0.05, demand: 'exact' },
  'formats.pickles': { share: 0.05, demand: 'close' },
  syntax: { share: 0.08, demand: 'close' },
  'syntax.tokens': { share: 0.03, demand: 'close' },
  'calls.methods': { share: 0.17, demand: 'close' },
  'calls.functions': { share: 0.1, demand: 'close' },
  'calls.extremes': { share: 0.05, demand: 'safe' },
  python2: { share: 0.05, demand: 'safe' },
};

/** One line for each input, or fewer lines if the process dies or falls silent. */
function outcomes(command, batches) {
  if (batches.length === 0) return [];
  const specifications = batches.map(({ kind, first, count }) => `${kind}:${first}:${count}`);
  const child = spawn(process.execPath, [...command, ...specifications], { stdio: ['ignore', 'pipe', 'inherit'] });
  const watchdog = setTimeout(() => child.kill('SIGKILL'), SILENCE_LIMIT_MS);
  let text = '';
  child.stdout.setEncoding('utf8').on('data', (piece) => {
    text += piece;
    watchdog.refresh();
  });
  return new Promise((resolve) =>
    child.on('close', () => {
      clearTimeout(watchdog);
      resolve(text.split('\n').slice(0, -1));
    }),
  );
}

const inputsOf = (batches) =>
  batches.flatMap(({ kind, first, count }) => Array.from({ length: count }, (_, i) => ({ kind, number: first + i })));

function verdictOn(demand, actual, expected) {
  if (actual === undefined) return 'stopped';
  if (actual.includes('internal error in glasspy')) return 'internal error';
  if (demand === 'safe' || actual === expected) return 'passed';
  if (expected === undefined) return 'no reference';
  return demand === 'exact' ? 'wrong' : 'differs';
}

const judge = (batches, actual, expected) =>
  inputsOf(batches).map((input, i) => ({
    ...input,
    verdict: verdictOn(KINDS[input.kind].demand, actual[i], expected[i]),
    actual: actual[i],
    expected: expected[i],
  }));

/** Gives `{ kind, number, verdict, actual, expected }` for each input of the batches `{ kind, first, count }`. */
export async function compare(batches, options = []) {
  const modern = batches.filter(({ kind }) => kind !== 'python2');
  const old = batches.filter(({ kind }) => kind === 'python2');
  // The compared kinds come first, so that the two lists of outcomes line up.
  const compared = modern.filter(({ kind }) => KINDS[kind].demand !== 'safe');
  const ordered = [...new Set([...compared, ...modern])];
  const [actual, expected] = await Promise.all([
    outcomes(GLASSPY.toSpliced(1, 0, ...options), ordered),
    outcomes(CPYTHON, compared),
  ]);
  return [...judge(ordered, actual, expected), ...judge(old, await outcomes(GLASSPY_2, old), [])];
}

export const isFinding = ({ verdict }) => verdict !== 'passed' && verdict !== 'differs';

/** Splits `total` inputs among the kinds, each numbered from `first`. */
export const batchesOf = (total, first) =>
  Object.entries(KINDS).map(([kind, { share }]) => ({ kind, first, count: Math.round(total * share) }));

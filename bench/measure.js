// Running programs and comparing their times. Every figure is a ratio of two runs taken side by side.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { PACKAGES_FOLDER } from './packages.js';

export const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const GLASSPY = [process.execPath, fromRoot('bin/glasspy.js')];
export const CPYTHON = [process.env.BENCH_PYTHON ?? '/usr/bin/python3'];
export const RUNS = Number(process.env.BENCH_RUNS ?? 3);

// Loading extra certificates can double Node's own start-up.
const { NODE_EXTRA_CA_CERTS: _, ...env } = { ...process.env, PYTHONPATH: PACKAGES_FOLDER };

export function output([command, ...args], ...more) {
  const { stdout, stderr, status, error } = spawnSync(command, [...args, ...more], { encoding: 'utf8', env });
  if (status !== 0) throw new Error(`${[command, ...args, ...more].join(' ')} failed: ${error?.message ?? stderr}`);
  return stdout.trim();
}

/** The best time of each command, in turn, on a program that prints its result and then its own time. */
export function bestTimes(commands, ...args) {
  const best = commands.map(() => Infinity);
  for (let run = 0; run < RUNS; run++) {
    const lines = commands.map((command) =>
      output(command, ...args)
        .split('\n')
        .slice(-2),
    );
    if (lines.some(([result]) => result !== lines[0][0])) throw new Error(`the results of ${args.join(' ')} differ`);
    lines.forEach(([, seconds], i) => (best[i] = Math.min(best[i], Number(seconds))));
  }
  return best;
}

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export function row(name, ...cells) {
  console.log(
    [
      name.padEnd(30),
      ...cells.map((cell) => (typeof cell === 'number' ? `${cell.toFixed(2)}x` : cell).padStart(14)),
    ].join(''),
  );
}

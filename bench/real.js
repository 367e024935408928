// The sections that run real packages: on the command line, and with BENCH_PLACES in other places too.
import { readdirSync } from 'node:fs';
import { bestTimes, CPYTHON, fromRoot, geometricMean, GLASSPY, output, row } from './measure.js';
import { missingPackages, PACKAGES_FOLDER } from './packages.js';

const hosted = (place) => [process.execPath, fromRoot('bench/hosted.js'), place];

function places() {
  const found = { [`Node ${process.versions.node}`]: GLASSPY };
  const { BENCH_NODE: otherNode, BENCH_PLACES: others } = process.env;
  if (otherNode) found[`Node ${output([otherNode], '-p', 'process.versions.node')}`] = [otherNode, GLASSPY[1]];
  for (const place of others?.split(',') ?? []) found[place] = hosted(place);
  return found;
}

/** Prints each program of `folder` as a multiple of CPython's speed. The programs get `args`. */
export function realPrograms(title, folder, ...args) {
  const missing = missingPackages();
  if (missing.length > 0)
    return console.log(`${title}: skipped, as ${PACKAGES_FOLDER} lacks ${missing.join(', ')}. See BENCH_PACKAGES.`);
  const columns = places();
  const commands = Object.values(columns);
  row(`${title}: times CPython's speed`, ...Object.keys(columns));
  const programs = readdirSync(fromRoot(`bench/${folder}`)).filter((file) => file.endsWith('.py'));
  const rows = programs.map((file) => {
    const path = fromRoot(`bench/${folder}/${file}`);
    // Both keep compiled packages on disk, so neither is timed on the run that fills its cache.
    for (const command of [CPYTHON, ...commands.filter((each) => each[1] === GLASSPY[1])]) output(command, path);
    const [baseline, ...times] = bestTimes([CPYTHON, ...commands], path, ...args);
    const ratios = times.map((time) => baseline / time);
    row(file.replace('.py', ''), ...ratios);
    return ratios;
  });
  row('geometric mean', ...commands.map((_, column) => geometricMean(rows.map((ratios) => ratios[column]))));
}

// The long run of the fuzzers in tests/fuzz. Usage: node scripts/fuzz.js [INPUTS [FIRST_NUMBER]]
// To see one input: node bin/glasspy.js tests/fuzz/main.py --show KIND:NUMBER:1
import { batchesOf, compare, isFinding } from '../tests/fuzz/compare.js';

const INPUTS_PER_PROCESS = 25_000;
const FINDINGS_SHOWN = 20;

/** The stretch of `text` around its first difference from `other`. */
function excerpt(text = '', other = '') {
  let at = 0;
  while (at < text.length && text[at] === other[at]) at++;
  return text.slice(Math.max(0, at - 80), at + 120);
}

const [total = 100_000, first = 0] = process.argv.slice(2).map(Number);
if (![total, first].every((number) => Number.isSafeInteger(number) && number >= 0)) {
  console.error('usage: node scripts/fuzz.js [INPUTS [FIRST_NUMBER]]');
  process.exit(2);
}

const tally = {};
for (let done = 0; done < total; done += INPUTS_PER_PROCESS) {
  const results = await compare(batchesOf(Math.min(INPUTS_PER_PROCESS, total - done), first + done));
  for (const { kind, verdict } of results) (tally[kind] ??= {})[verdict] = (tally[kind][verdict] ?? 0) + 1;
  for (const { kind, number, verdict, actual, expected } of results.filter(isFinding).slice(0, FINDINGS_SHOWN)) {
    console.log(`${kind}:${number}: ${verdict}`);
    console.log(`  glasspy  ${excerpt(actual, expected)}\n  CPython  ${excerpt(expected, actual)}`);
    process.exitCode = 1;
  }
}
console.table(tally);

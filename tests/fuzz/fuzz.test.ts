// The short run of the fuzzers. scripts/fuzz.js is the long one.
import { expect, test } from 'vitest';
import { batchesOf, compare, isFinding, KINDS } from './compare.js';

test('generated inputs give what CPython gives, and never an internal error', async () => {
  const results = await compare(batchesOf(4000, 0));
  expect(results.filter(isFinding).slice(0, 5)).toEqual([]);
  for (const kind of Object.keys(KINDS)) {
    const ofKind = results.filter((result) => result.kind === kind);
    const share = (wanted) => ofKind.filter(wanted).length / ofKind.length;
    expect(
      share(({ verdict }) => verdict === 'passed'),
      kind,
    ).toBeGreaterThan(0.85);
    // A generator whose inputs are all refused would test little.
    expect(
      share(({ actual }) => !/^\W+\w*(Error|error)\b/.test(actual)),
      kind,
    ).toBeGreaterThan(0.03);
  }
});

test('generated programs give the same when their JavaScript is made at once', async () => {
  const batches = ['programs', 'hot'].map((kind) => ({ kind, first: 1000, count: 120 }));
  expect((await compare(batches, ['-X', 'forms=early'])).filter(isFinding).slice(0, 5)).toEqual([]);
});

// Putting many generated cases to one run of the interpreter.
import fc from 'fast-check';
import { expect } from 'vitest';
import { glasspy } from '../run.ts';

export const sample = <Case>(cases: fc.Arbitrary<Case>, numRuns: number): Case[] =>
  fc.sample(cases, { seed: 314, numRuns });

/** What `answer(*case)`, which `program` defines, returns for each case. Both ways go through JSON. */
export async function answers<Answer>(program: string, cases: unknown[][]): Promise<Answer[]> {
  const driver = 'import json, sys\nprint(json.dumps([answer(*case) for case in json.load(sys.stdin)]))';
  const { stdout, stderr } = await glasspy(
    ['main.py'],
    { 'main.py': `${program}\n${driver}` },
    { input: JSON.stringify(cases) },
  );
  expect(stderr).toBe('');
  const results = JSON.parse(stdout) as Answer[];
  expect(results).toHaveLength(cases.length);
  return results;
}

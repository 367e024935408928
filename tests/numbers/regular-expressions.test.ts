// A pattern that has become a RegExp must find what the backtracking matcher finds.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answers, sample } from './evaluate.ts';

const ATOMS = String.raw`a b A k ß İ . \d \w \W \s \n [ab] [^a] [A-b] [^\W\d] [\Sk] [^\sK] [à-ÿ] [ſ-ɐ]`.split(' ');
const ANCHORS = String.raw`^ $ \b \B \A \Z (?<=a) (?<!\w)`.split(' ');

const { pattern } = fc.letrec<{ pattern: string; term: string; group: string }>((tie) => ({
  pattern: fc
    .array(
      fc.array(tie('term'), { minLength: 1, maxLength: 3 }).map((terms) => terms.join('')),
      { minLength: 1, maxLength: 2 },
    )
    .map((alternatives) => alternatives.join('|')),
  group: fc
    .tuple(fc.constantFrom('(', '(', '(', '(?:', '(?=', '(?!'), tie('pattern'))
    .map(([opening, body]) => `${opening}${body})`),
  term: fc.oneof(
    { maxDepth: 2 },
    {
      weight: 4,
      arbitrary: fc
        .tuple(fc.constantFrom(...ATOMS), fc.constantFrom('', '', '*', '+', '?', '*?', '{1,2}'))
        .map((parts) => parts.join('')),
    },
    { weight: 1, arbitrary: fc.constantFrom(...ANCHORS) },
    {
      weight: 3,
      arbitrary: fc.tuple(tie('group'), fc.constantFrom('', '', '?', '+', '*?', '{2}')).map((parts) => parts.join('')),
    },
  ),
}));
const subject = fc.string({ unit: fc.constantFrom(...'aabbAB1 \n_kK\u212aßẞİıiÉéſs٣'), maxLength: 8, size: 'max' });

// A pattern is translated once it has been used often, and a subject with an astral character never meets the RegExp.
const PROGRAM = `
import re
def show(match):
    return match and [match.regs, match.groups(), match.lastindex]
def run(pattern, text, start, end):
    once = [show(find(text, start, end)) for find in (pattern.search, pattern.match, pattern.fullmatch)]
    return once + [show(match) for match in pattern.finditer(text, start, end)]
def answer(flags, source, subjects, start):
    pattern = re.compile(flags + source)
    for _ in range(120):
        pattern.match('')
    return [[run(pattern, text + tail, min(start, len(text)), len(text)) for text in subjects] for tail in ('', chr(0x1f600))]`;

test('translated patterns agree with the matcher', async () => {
  const flags = fc.constantFrom('', '(?i)', '(?ai)', '(?m)', '(?s)', '(?a)');
  const cases = sample(fc.tuple(flags, pattern, fc.array(subject, { minLength: 6, maxLength: 6 }), fc.nat(1)), 500);
  const results = await answers<unknown[]>(PROGRAM, cases);
  results.forEach(([translated, matched], i) => expect(translated, JSON.stringify(cases[i])).toEqual(matched));
}, 100_000);

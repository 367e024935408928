// A pattern that has become a RegExp must find what the backtracking matcher finds, and one that glasspy
// has parsed must mean what it does to `re`'s own parser.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answers, sample } from './evaluate.ts';

const ATOMS =
  String.raw`a b A k ß İ . \d \w \W \s \n [ab] [^a] [A-b] [^\W\d] [\Sk] [^\sK] [à-ÿ] [ſ-ɐ] \s? (a|b)\1 (\w)b*\1`.split(
    ' ',
  );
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
        .tuple(fc.constantFrom(...ATOMS), fc.constantFrom('', '', '*', '+', '?', '*?', '{1,2}', '*+'))
        .map((parts) => parts.join('')),
    },
    { weight: 1, arbitrary: fc.constantFrom(...ANCHORS) },
    {
      weight: 3,
      arbitrary: fc
        .tuple(tie('group'), fc.constantFrom('', '', '?', '??', '+', '*', '*?', '{2}'))
        .map((parts) => parts.join('')),
    },
  ),
}));
const textOf = (characters: string) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 8, size: 'max' });
const subject = fc.oneof(textOf('aabbAB1 \n_kK\u212aßẞİıiÉéſs٣'), textOf('aaabbAB1 \n_kKis'));

// A pattern is translated once it has been used often, and a subject with an astral character never meets the RegExp.
const PROGRAM = `
import re
def show(match):
    return match and [[match.span(n) for n in range(match.re.groups + 1)], match.regs, match.groups(), match.lastindex]
def run(pattern, text, start, end):
    once = [show(find(text, start, end)) for find in (pattern.search, pattern.match, pattern.fullmatch)]
    return once + [show(match) for match in pattern.finditer(text, start, end)]
def answer(flags, source, subjects, start):
    try:
        pattern = re.compile(flags + source)
    except re.error:
        return [[], []]
    for _ in range(120):
        pattern.match('')
    return [[run(pattern, text + tail, min(start, len(text)), len(text)) for text in subjects] for tail in ('', chr(0x1f600))]`;

test('translated patterns agree with the matcher', async () => {
  const flags = fc.constantFrom('', '(?i)', '(?ai)', '(?m)', '(?s)', '(?a)');
  const cases = sample(fc.tuple(flags, pattern, fc.array(subject, { minLength: 6, maxLength: 6 }), fc.nat(1)), 1000);
  const results = await answers<unknown[]>(PROGRAM, cases);
  results.forEach(([translated, matched], i) => expect(translated, JSON.stringify(cases[i])).toEqual(matched));
}, 100_000);

const PIECES =
  String.raw`a b s I k 1 é - ] [ [^ ( ( ) ) (?: (?P<n> (?P=n) (?#c) (?i: (?-i: (?x: (?<= (?<! (?= (?! (?> | * + ? { } {2} {,2}
  {1,} {2,1} , . ^ $ # && \ \1 \2 \0 \101 \x41 \u017f \n \b \B \d \W \s \Z \z \q \- \] a-k Z-b`.split(/\s+/);

const PARSING_PROGRAM = `
import re, warnings
def outcome(compile, source, subjects):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter('always')
        try:
            pattern = compile(source)
        except (re.error, ValueError) as error:
            return str(error)
    found = [[[match.regs, match.lastgroup] for match in pattern.finditer(text)] for text in subjects]
    return [found, pattern.flags, pattern.groups, dict(pattern.groupindex), len(caught)]
def answer(flags, source, subjects, is_bytes):
    if is_bytes:
        source, subjects = source.encode(), [text.encode() for text in subjects]
    quick = lambda source: re._compiler.compile(source, flags)
    general = lambda source: re._compiler.compile(re._parser.parse(source, flags), flags)
    return [outcome(compile, source, subjects) for compile in (quick, general)]`;

test("parsed patterns agree with re's parser", async () => {
  const soup = fc.array(fc.constantFrom(...PIECES, ' ', '\n'), { maxLength: 7 }).map((pieces) => pieces.join(''));
  const source = fc.tuple(
    fc.constantFrom('', '', '(?i)', '(?x)', '(?ai)', '(?ms)'),
    fc.oneof(
      pattern,
      soup,
      soup,
      soup.map((inside) => `[${inside}]+`),
      soup.map((inside) => `(a)(${inside})`),
    ),
  );
  const subjects = fc.array(fc.oneof(subject, textOf('abAsSſıiIk1-]{},#&2\n\0\b ')), { minLength: 8, maxLength: 8 });
  const isBytes = fc.constantFrom(false, false, false, true);
  const cases = sample(
    fc.tuple(
      fc.constantFrom(0, 0, 2, 64, 256),
      source.map((parts) => parts.join('')),
      subjects,
      isBytes,
    ),
    4000,
  );
  const results = await answers<unknown[]>(PARSING_PROGRAM, cases);
  results.forEach(([quick, general], i) => expect(quick, JSON.stringify(cases[i])).toEqual(general));
  expect(results.filter(([quick]) => Array.isArray(quick)).length).toBeGreaterThan(1500);
}, 100_000);

// Bytes and astral text never meet a RegExp. The pattern that is used often gets generated code, and its twin does not.
const GENERATING_PROGRAM = `
import re
def run(pattern, text):
    found = [pattern.match(text, 1), pattern.fullmatch(text, 0, len(text) - 1), *pattern.finditer(text)]
    return [match and [match.regs, match.lastindex] for match in found]
def answer(flags, source, subjects, is_bytes):
    convert = str.encode if is_bytes else lambda text: text + chr(0x1f600)
    source = f'{flags}(?!!)(?:{source})'
    source = source.encode() if is_bytes else source
    try:
        used, fresh = (re._compiler.compile(source, 0) for _ in range(2))
    except re.error:
        return [[], []]
    used.search(convert('!' * 12000))
    return [[run(pattern, convert(text[:5])) for text in subjects] for pattern in (used, fresh)]`;

test('generated code agrees with the interpreted matcher', async () => {
  const rarer = fc.constantFrom(
    ...String.raw`(a)?(?(1)b|A) (?>a|ab)+b (a|b).*?\1 (a*)*b (?:ab|a){2,3}? (?<=(a))b (\w+?)\b (?:(a)|b)++`.split(' '),
  );
  const source = fc.oneof(
    pattern,
    fc.tuple(rarer, pattern).map((parts) => parts.join('')),
    rarer,
  );
  const subjects = fc.array(subject, { minLength: 8, maxLength: 8 });
  const cases = sample(fc.tuple(fc.constantFrom('', '(?i)', '(?ms)'), source, subjects, fc.boolean()), 400);
  const results = await answers<unknown[][]>(GENERATING_PROGRAM, cases);
  results.forEach(([generated, interpreted], i) => expect(generated, JSON.stringify(cases[i])).toEqual(interpreted));
  expect(results.filter(([generated]) => generated!.length > 0).length).toBeGreaterThan(250);
}, 100_000);

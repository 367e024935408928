// A pattern as the source of a JavaScript RegExp, where the two must agree on any subject with no surrogates.
//
// They differ over references to groups that did not match, turns of a loop that match nothing, and
// groups that a later turn skips. Those are left to the matcher, as are loops within loops, which can
// take for ever while a RegExp cannot be interrupted. Their rules for ignoring case differ too, so each
// set lists its other cases instead.
import { ASCII_WORD, CATEGORY_CLASSES, UNICODE_WORD, type CharacterSet } from './characters.ts';
import { Anchor, BOUNDARIES, MAX_REPEAT, type Term } from './tree.ts';

const ANCHORS: Record<number, string> = {
  [Anchor.beginning]: '^',
  [Anchor.stringBeginning]: '^',
  [Anchor.lineBeginning]: '(?<![^\\n])',
  [Anchor.end]: '(?=\\n?$)',
  [Anchor.lineEnd]: '(?![^\\n])',
  [Anchor.stringEnd]: '$',
};
const MAX_COUNT = 10_000;

const childrenOf = (term: Term): readonly Term[] =>
  term.kind === 'branch' ? term.alternatives.flat() : 'body' in term ? term.body : [];
const contains = (terms: readonly Term[], test: (term: Term) => boolean): boolean =>
  terms.some((term) => test(term) || contains(childrenOf(term), test));
const isMark = (term: Term): boolean => term.kind === 'mark';

function mayBeEmpty(terms: readonly Term[]): boolean {
  return terms.every((term) => {
    if (term.kind === 'branch') return term.alternatives.some(mayBeEmpty);
    return term.kind === 'repeat' ? term.min === 0 || mayBeEmpty(term.body) : term.kind !== 'character';
  });
}

function agrees(term: Term): boolean {
  if (term.kind === 'character') return true;
  if (term.kind === 'look') return !contains(term.body, isMark);
  if (term.kind !== 'repeat') return term.kind === 'mark' || term.kind === 'anchor' || term.kind === 'branch';
  if (
    term.greed === 'possessive' ||
    mayBeEmpty(term.body) ||
    term.min > MAX_COUNT ||
    (term.max > MAX_COUNT && term.max < MAX_REPEAT)
  )
    return false;
  return (
    term.max <= 1 ||
    !term.body.some(
      (inner) =>
        contains(childrenOf(inner), isMark) || contains([inner], (each) => each.kind === 'repeat' && each.max > 1),
    )
  );
}

const escaped = (point: number): string => `\\u{${point.toString(16)}}`;

function plainClass({ ranges, categories, isNegated }: CharacterSet, alsoListed: readonly number[]): string {
  const listed =
    ranges.map((point, i) => (i % 2 ? '-' : '') + escaped(point)).join('') + alsoListed.map(escaped).join('');
  const inside = listed + categories.map((category) => (category & 1 ? '' : CATEGORY_CLASSES[category >> 1])).join('');
  const outsides = categories
    .filter((category) => category & 1)
    .map((category) => `[^${CATEGORY_CLASSES[category >> 1]}]`);
  if (outsides.length === 0) return `[${isNegated ? '^' : ''}${inside}]`;
  if (outsides.length === 1 && inside === '' && !isNegated) return outsides[0]!;
  return `(?:(?${isNegated ? '!' : '='}[${inside}]|${outsides.join('|')})[^])`;
}

function classOf(set: CharacterSet): string {
  const exceptions = set.foldingExceptions();
  const plain = plainClass(
    set,
    exceptions.filter((point) => set.has(point) !== set.isNegated),
  );
  const unlisted = exceptions
    .filter((point) => set.has(point) === set.isNegated)
    .map(escaped)
    .join('');
  if (unlisted === '') return plain;
  return set.isNegated ? `(?:(?=[${unlisted}]|${plain})[^])` : `(?:(?![${unlisted}])${plain})`;
}

function anchorOf(code: number): string {
  const boundary = BOUNDARIES[code];
  if (boundary === undefined) return ANCHORS[code]!;
  const word = `[${CATEGORY_CLASSES[(boundary[1] ? UNICODE_WORD : ASCII_WORD) >> 1]}]`;
  const [afterWord, afterOther] = boundary[0] ? '=!' : '!=';
  return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
}

function sourceOf(term: Term): string {
  const all = (terms: readonly Term[]): string => terms.map(sourceOf).join('');
  if (term.kind === 'character') return classOf(term.set);
  if (term.kind === 'mark') return term.index & 1 ? ')' : '(';
  if (term.kind === 'anchor') return anchorOf(term.code);
  if (term.kind === 'branch') return `(?:${term.alternatives.map(all).join('|')})`;
  if (term.kind === 'look') return `(?${term.behind > 0 ? '<' : ''}${term.isNegated ? '!' : '='}${all(term.body)})`;
  const { body, min, max, greed } = term as Term & { kind: 'repeat' };
  return `(?:${all(body)}){${min},${max === MAX_REPEAT ? '' : max}}${greed === 'lazy' ? '?' : ''}`;
}

/** The numbers of the groups, in the order in which they close. */
export function closingOrder(terms: readonly Term[]): number[] {
  return terms.flatMap((term) =>
    term.kind === 'mark' && term.index & 1 ? [(term.index + 1) >> 1] : closingOrder(childrenOf(term)),
  );
}

export function translate(terms: readonly Term[]): string | undefined {
  return contains(terms, (term) => !agrees(term)) ? undefined : terms.map(sourceOf).join('');
}

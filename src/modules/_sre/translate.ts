// A pattern as the source of a JavaScript RegExp, where the two must agree on any subject with no surrogates.
//
// They differ over references to groups that did not match, turns of a loop that match nothing, and
// groups that a later turn skips. Those are left to the matcher, as are tangled loops, which can
// take for ever while a RegExp cannot be interrupted. Their rules for ignoring case differ too, so each
// set lists its other cases instead.
//
// The engine takes forty times as long to compile Unicode's classes as ASCII's, so a pattern that has any gets
// a second, narrow translation, for subjects that are all ASCII.
import { childrenOf, contains, hasTangledLoops, mayBeEmpty } from './analysis.ts';
import { ALL_ASCII, BEYOND_ASCII, CATEGORY_CLASSES, UNICODE_WORD, type Bits, type CharacterSet } from './characters.ts';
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

const isMark = (term: Term): boolean => term.kind === 'mark';

function agreesAsRepeat({ min, max, greed, body }: Term & { kind: 'repeat' }): boolean {
  if (min > MAX_COUNT || (max > MAX_COUNT && max < MAX_REPEAT)) return false;
  if (greed === 'possessive') return max === MAX_REPEAT && body.length === 1 && body[0]!.kind === 'character';
  return max <= 1 || !(mayBeEmpty(body) || body.some((inner) => contains(childrenOf(inner), isMark)));
}

/** `matched` has the groups that have certainly matched by the time that `terms` are reached. */
function agree(terms: readonly Term[], matched: readonly number[]): boolean {
  return terms.every((term) => {
    switch (term.kind) {
      case 'character':
      case 'anchor':
        return true;
      case 'mark':
        if (term.index & 1) matched = [...matched, term.index >> 1];
        return true;
      case 'reference':
        return term.folding === 'none' && matched.includes(term.group);
      case 'branch':
        return term.alternatives.every((alternative) => agree(alternative, matched));
      case 'look':
        return (!(term.isNegated || term.behind > 0) || !contains(term.body, isMark)) && agree(term.body, matched);
      case 'repeat':
        return agreesAsRepeat(term) && agree(term.body, matched);
      default:
        return false;
    }
  });
}

const escaped = (point: number): string => `\\u${point.toString(16).padStart(4, '0')}`;

/** No subject holds a surrogate, or anything beyond the basic plane, so those are left out. */
function rangesOf(ranges: readonly number[]): string {
  let listed = '';
  for (let i = 0; i < ranges.length; i += 2) {
    const [first, last] = [ranges[i]!, Math.min(ranges[i + 1]!, 0xffff)];
    if (first > 0xffff || (first >= 0xd800 && last <= 0xdfff)) continue;
    const from = first >> 11 === 0x1b ? 0xe000 : first;
    const to = last >> 11 === 0x1b ? 0xd7ff : last;
    listed += from === to ? escaped(from) : `${escaped(from)}-${escaped(to)}`;
  }
  return listed;
}

const narrowClasses = new Map<Bits, string>();
const MAX_NARROW_CLASSES = 1000;

function narrowClassOf({ bits }: CharacterSet): string {
  let source = narrowClasses.get(bits);
  if (source !== undefined) return source;
  const digits = (bits & ALL_ASCII).toString(2).padStart(128, '0');
  const ranges = [...digits.matchAll(/1+/g)].flatMap(({ index, 0: run }) => [128 - index - run.length, 127 - index]);
  source = ranges.length === 2 && ranges[0] === ranges[1] ? escaped(ranges[0]!) : `[${rangesOf(ranges)}]`;
  if (narrowClasses.size < MAX_NARROW_CLASSES) narrowClasses.set(bits, source);
  return source;
}

function plainClass({ ranges, categories, isNegated }: CharacterSet, alsoListed: readonly number[]): string {
  const listed = rangesOf(ranges) + alsoListed.map(escaped).join('');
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

function anchorOf(code: number, isNarrow: boolean): string {
  const boundary = BOUNDARIES[code];
  if (boundary === undefined) return ANCHORS[code]!;
  const [isNegated, isUnicode] = boundary;
  if (isNarrow || !isUnicode) return isNegated ? '\\B' : '\\b';
  const word = `[${CATEGORY_CLASSES[UNICODE_WORD >> 1]}]`;
  const [afterWord, afterOther] = isNegated ? '=!' : '!=';
  return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
}

function repeatOf({ body, min, max, greed }: Term & { kind: 'repeat' }, inner: string): string {
  // JavaScript would refuse a turn that matches nothing, even the only one.
  if (min === 0 && max === 1 && mayBeEmpty(body)) return greed === 'lazy' ? `(?:|${inner})` : `(?:${inner}|)`;
  const repeated = `(?:${inner}){${min},${max === MAX_REPEAT ? '' : max}}`;
  return greed === 'lazy' ? `${repeated}?` : greed === 'possessive' ? `${repeated}(?!${inner})` : repeated;
}

function sourceOf(terms: readonly Term[], isNarrow: boolean): string {
  let source = '';
  for (const term of terms) {
    if (term.kind === 'character')
      source += isNarrow || !(term.set.bits & BEYOND_ASCII) ? narrowClassOf(term.set) : classOf(term.set);
    else if (term.kind === 'mark') source += term.index & 1 ? ')' : '(';
    else if (term.kind === 'anchor') source += anchorOf(term.code, isNarrow);
    else if (term.kind === 'reference') source += `(?:\\${term.group + 1})`;
    else if (term.kind === 'branch')
      source += `(?:${term.alternatives.map((each) => sourceOf(each, isNarrow)).join('|')})`;
    else if (term.kind === 'repeat') source += repeatOf(term, sourceOf(term.body, isNarrow));
    else if (term.kind === 'look')
      source += `(?${term.behind > 0 ? '<' : ''}${term.isNegated ? '!' : '='}${sourceOf(term.body, isNarrow)})`;
  }
  return source;
}

/** Whether a translation for any subject would have to name Unicode's classes or cases. */
export function needsUnicode(terms: readonly Term[]): boolean {
  return contains(terms, (term) =>
    term.kind === 'character' ? !term.set.isSimple : term.kind === 'anchor' && BOUNDARIES[term.code]?.[1] === true,
  );
}

export const alphabetOf = (isNarrow: boolean): Bits => (isNarrow ? ALL_ASCII : ALL_ASCII | BEYOND_ASCII);

/** With `isNarrow`, the result is only for subjects that are all ASCII. */
export function translate(terms: readonly Term[], isNarrow: boolean): string | undefined {
  return agree(terms, []) && !hasTangledLoops(terms, alphabetOf(isNarrow)) ? sourceOf(terms, isNarrow) : undefined;
}

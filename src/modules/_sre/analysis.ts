// What can be told about a pattern from its tree: how its matches start, and how long a search can take.
import { ALL_ASCII, BEYOND_ASCII, type Bits } from './characters.ts';
import type { Term } from './tree.ts';

const ANYTHING = ALL_ASCII | BEYOND_ASCII;

export const childrenOf = (term: Term): readonly Term[] =>
  term.kind === 'branch'
    ? term.alternatives.flat()
    : term.kind === 'condition'
      ? [...term.yes, ...term.no]
      : 'body' in term
        ? term.body
        : [];

export function contains(terms: readonly Term[], test: (term: Term) => boolean): boolean {
  return terms.some((term) => test(term) || (term.kind !== 'character' && contains(childrenOf(term), test)));
}

export function mayBeEmpty(terms: readonly Term[]): boolean {
  return terms.every((term) => {
    if (term.kind === 'branch') return term.alternatives.some(mayBeEmpty);
    if (term.kind === 'atomic') return mayBeEmpty(term.body);
    return term.kind === 'repeat' ? term.min === 0 || mayBeEmpty(term.body) : term.kind !== 'character';
  });
}

/** The characters that the terms from `start` on may begin with, when one of `following` comes after them. */
export function openingOf(terms: readonly Term[], following: Bits, start = 0): Bits {
  let bits = 0n;
  for (let i = start; i < terms.length; i++) {
    const term = terms[i]!;
    if (term.kind === 'character') return bits | term.set.bits;
    if (term.kind === 'reference' || term.kind === 'condition') return ANYTHING;
    if (term.kind === 'branch') for (const alternative of term.alternatives) bits |= openingOf(alternative, 0n);
    else if (term.kind === 'repeat' || term.kind === 'atomic') bits |= openingOf(term.body, 0n);
    if (!mayBeEmpty([term])) return bits;
  }
  return bits | following;
}

/** A choice between ways of matching, which the next character does not settle. */
type Visit = (choice: Term, loopDepth: number) => void;

/** `alphabet` has the characters that the subject can hold. */
function forEachOpenChoice(terms: readonly Term[], following: Bits, alphabet: Bits, depth: number, visit: Visit): void {
  terms.forEach((term, i) => {
    if (term.kind === 'look') return forEachOpenChoice(term.body, 0n, alphabet, depth, visit);
    if (term.kind !== 'branch' && term.kind !== 'repeat') return;
    const next = openingOf(terms, following, i + 1);
    if (term.kind === 'repeat') {
      const own = openingOf(term.body, next);
      const isLoop = term.max > 1;
      if (term.min < term.max && own & next & alphabet) visit(term, depth);
      return forEachOpenChoice(term.body, isLoop ? own | next : next, alphabet, depth + Number(isLoop), visit);
    }
    let seen = 0n;
    let isOpen = false;
    for (const alternative of term.alternatives) {
      const own = openingOf(alternative, next);
      isOpen ||= (own & seen & alphabet) !== 0n;
      seen |= own;
      forEachOpenChoice(alternative, next, alphabet, depth, visit);
    }
    if (isOpen) visit(term, depth);
  });
}

const isLoop = (term: Term): boolean => term.kind === 'repeat' && term.max > 1;

/** Whether a loop holds another, and can divide one text among its turns in many ways, as `(a+)+` can. */
export function hasTangledLoops(terms: readonly Term[], alphabet: Bits): boolean {
  return contains(terms, (term) => {
    if (term.kind !== 'repeat' || !isLoop(term) || !contains(term.body, isLoop)) return false;
    let isTangled = false;
    forEachOpenChoice(term.body, openingOf(term.body, 0n), alphabet, 0, () => (isTangled = true));
    return isTangled;
  });
}

/** A match at one place in a text of `n` characters takes at most about `factor * n ** degree` steps. */
export interface Cost {
  factor: number;
  degree: number;
}

export function costOf(terms: readonly Term[], alphabet: Bits): Cost {
  const cost = { factor: 0, degree: 0 };
  contains(terms, (term) => {
    cost.factor++;
    if (isLoop(term)) cost.degree ||= 1;
    // These do work of their own at each place that a loop backs up to.
    if (term.kind === 'reference' || (term.kind === 'look' && contains(term.body, isLoop))) cost.degree++;
    return false;
  });
  forEachOpenChoice(terms, 0n, alphabet, 0, (choice, loopDepth) => {
    if (loopDepth > 0) cost.degree = Infinity;
    else if (isLoop(choice)) cost.degree++;
    else cost.factor *= choice.kind === 'branch' ? choice.alternatives.length : 2;
  });
  return cost;
}

/** The numbers of the groups, in the order in which they close. */
export function closingOrder(terms: readonly Term[]): number[] {
  return terms.flatMap((term) =>
    term.kind === 'mark' && term.index & 1 ? [(term.index + 1) >> 1] : closingOrder(childrenOf(term)),
  );
}

// Reads the code that `re`'s compiler emits back into a tree, from which both matchers are made.
import { runtimeError } from '../../objects/index.ts';
import { CharacterSet, type Folding } from './characters.ts';

export type Greed = 'greedy' | 'lazy' | 'possessive';

export type Term =
  | { kind: 'character'; set: CharacterSet }
  | { kind: 'mark'; index: number }
  | { kind: 'anchor'; code: number }
  | { kind: 'branch'; alternatives: Term[][] }
  | { kind: 'repeat'; min: number; max: number; greed: Greed; body: Term[] }
  | { kind: 'look'; behind: number; isNegated: boolean; body: Term[] }
  | { kind: 'atomic'; body: Term[] }
  | { kind: 'reference'; group: number; folding: Folding }
  | { kind: 'condition'; group: number; yes: Term[]; no: Term[] };

export const MAX_REPEAT = 2 ** 32 - 1;

export const Anchor = { beginning: 0, lineBeginning: 1, stringBeginning: 2, end: 5, lineEnd: 6, stringEnd: 7 } as const;
/** The anchors at word boundaries: whether each is negated, and whether its words are Unicode's. */
export const BOUNDARIES: Record<number, [boolean, boolean]> = {
  3: [false, false],
  4: [true, false],
  8: [false, false],
  9: [true, false],
  10: [false, true],
  11: [true, true],
};

const OPCODES = (
  'FAILURE SUCCESS ANY ANY_ALL ASSERT ASSERT_NOT AT BRANCH CATEGORY CHARSET BIGCHARSET GROUPREF GROUPREF_EXISTS IN INFO JUMP LITERAL MARK ' +
  'MAX_UNTIL MIN_UNTIL NOT_LITERAL NEGATE RANGE REPEAT REPEAT_ONE SUBPATTERN MIN_REPEAT_ONE ATOMIC_GROUP POSSESSIVE_REPEAT POSSESSIVE_REPEAT_ONE'
).split(' ');
/** After those come these four for each way of ignoring case, and then a range that ignores it. */
const FOLDED = ['GROUPREF', 'IN', 'LITERAL', 'NOT_LITERAL'];
const FOLDINGS: Folding[] = ['ascii', 'locale', 'unicode'];

class Reader {
  at = 0;

  constructor(private readonly code: readonly number[]) {}

  next(): number {
    if (this.at >= this.code.length) throw runtimeError('invalid SRE code');
    return this.code[this.at++]!;
  }

  /** Reads a skip, and gives the place that it points to. */
  private target(): number {
    return this.at + this.next();
  }

  private opcode(): [string, Folding] {
    const number = this.next();
    const folded = number - OPCODES.length;
    if (folded < 0) return [OPCODES[number]!, 'none'];
    return folded < 12 ? [FOLDED[folded % 4]!, FOLDINGS[folded >> 2]!] : ['UPPER_RANGE', 'none'];
  }

  /** The terms up to `end`, where reading then goes on after `skipped` more words. */
  sequence(end: number, skipped = 0): Term[] {
    const terms: Term[] = [];
    while (this.at < end) terms.push(this.term());
    this.at = end + skipped;
    return terms;
  }

  private bitmap(set: CharacterSet, start: number, first: number): void {
    for (let bit = 0; bit < 256; bit++) if ((this.code[start + (bit >> 5)]! >>> (bit & 31)) & 1) set.add(first + bit);
  }

  private set(folding: Folding): CharacterSet {
    const set = new CharacterSet(folding, false);
    this.next();
    for (let [name] = this.opcode(); name !== 'FAILURE'; [name] = this.opcode()) {
      if (name === 'NEGATE') set.isNegated = true;
      else if (name === 'LITERAL') set.add(this.next());
      else if (name === 'CATEGORY') set.categories.push(this.next());
      else if (name === 'CHARSET') this.bitmap(set, (this.at += 8) - 8, 0);
      else if (name === 'BIGCHARSET') {
        // A byte for each 256 characters names one of the bitmaps that follow.
        const count = this.next();
        for (let block = 0; block < 256; block++)
          this.bitmap(
            set,
            this.at + 64 + 8 * ((this.code[this.at + (block >> 2)]! >>> (8 * (block & 3))) & 255),
            block * 256,
          );
        this.at += 64 + 8 * count;
      } else {
        const bounds = [this.next(), this.next()] as const;
        set.add(...bounds);
        if (name === 'UPPER_RANGE') set.upperRanges.push(...bounds);
      }
    }
    return set;
  }

  private repeat(name: string): Term {
    const end = this.target();
    const [min, max] = [this.next(), this.next()];
    const body = name.endsWith('_ONE') ? this.sequence(end - 1, 1) : this.sequence(end, 1);
    const isLazy = name === 'MIN_REPEAT_ONE' || (name === 'REPEAT' && OPCODES[this.code[end]!] === 'MIN_UNTIL');
    return {
      kind: 'repeat',
      min,
      max,
      greed: isLazy ? 'lazy' : name.startsWith('POSSESSIVE') ? 'possessive' : 'greedy',
      body,
    };
  }

  private condition(): Term {
    const group = this.next();
    const end = this.target() - 1;
    const yes: Term[] = [];
    while (this.at < end && OPCODES[this.code[this.at]!] !== 'JUMP') yes.push(this.term());
    if (this.at >= end) return { kind: 'condition', group, yes, no: [] };
    this.next();
    return { kind: 'condition', group, yes, no: this.sequence(this.target()) };
  }

  private term(): Term {
    const [name, folding] = this.opcode();
    const character = (set: CharacterSet): Term => ({ kind: 'character', set });
    switch (name) {
      case 'FAILURE':
        return character(new CharacterSet('none', false));
      case 'ANY':
        return character(new CharacterSet('none', true).add(10));
      case 'ANY_ALL':
        return character(new CharacterSet('none', true));
      case 'LITERAL':
      case 'NOT_LITERAL':
        return character(new CharacterSet(folding, name !== 'LITERAL').add(this.next()));
      case 'IN':
        return character(this.set(folding));
      case 'CATEGORY': {
        const set = new CharacterSet('none', false);
        set.categories.push(this.next());
        return character(set);
      }
      case 'MARK':
        return { kind: 'mark', index: this.next() };
      case 'AT':
        return { kind: 'anchor', code: this.next() };
      case 'GROUPREF':
        return { kind: 'reference', group: this.next(), folding };
      case 'GROUPREF_EXISTS':
        return this.condition();
      case 'ATOMIC_GROUP':
        return { kind: 'atomic', body: this.sequence(this.target() - 1, 1) };
      case 'ASSERT':
      case 'ASSERT_NOT': {
        const end = this.target();
        return { kind: 'look', behind: this.next(), isNegated: name !== 'ASSERT', body: this.sequence(end - 1, 1) };
      }
      case 'BRANCH': {
        const alternatives: Term[][] = [];
        while (this.code[this.at] !== 0) alternatives.push(this.sequence(this.target() - 2, 2));
        this.next();
        return { kind: 'branch', alternatives };
      }
      default:
        if (!name.includes('REPEAT')) throw runtimeError('invalid SRE code');
        return this.repeat(name);
    }
  }

  whole(): Term[] {
    if (OPCODES[this.code[0]!] === 'INFO') this.at = 1 + this.code[1]!;
    return this.sequence(this.code.length - 1);
  }
}

export function readPattern(code: readonly number[]): Term[] {
  return new Reader(code).whole();
}

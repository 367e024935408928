// Reads a pattern's text straight into a tree. `re` does the same in Python, which is slow until the engine has
// warmed to it. This knows only well-formed, everyday patterns: it leaves errors, warnings and rarities to `re`.
import { asciiLower, CharacterSet, type Folding } from './characters.ts';
import { Anchor, MAX_REPEAT, type Term } from './tree.ts';

export interface Parsed {
  terms: Term[];
  flags: number;
  /** The name of each group, from number 1 on. */
  names: (string | undefined)[];
}

const [IGNORE_CASE, MULTILINE, DOT_ALL, UNICODE, VERBOSE, ASCII] = [2, 8, 16, 32, 64, 256];
const KNOWN_FLAGS = IGNORE_CASE | MULTILINE | DOT_ALL | UNICODE | VERBOSE | ASCII;
const FLAG_LETTERS: Record<string, number> = {
  i: IGNORE_CASE,
  m: MULTILINE,
  s: DOT_ALL,
  x: VERBOSE,
  u: UNICODE,
  a: ASCII,
};
const CONTROL_ESCAPES: Record<string, number> = { a: 7, f: 12, n: 10, r: 13, t: 9, v: 11 };
/** In the order of CPython's codes. Unicode's follow at a distance. */
const CATEGORY_LETTERS = 'dDsSwW';
const UNICODE_CATEGORIES = 10;
/** The letters that also match a character whose lower case is not theirs: the dotless i and the long s. */
const FURTHER_CASES: Record<number, number> = { 0x69: 0x131, 0x73: 0x17f };
const MAX_DEPTH = 40;

/** Thrown where `re` must decide. */
const UNSURE = Symbol('unsure');

const BOUNDS = /\{(\d*)(?:(,)(\d*))?\}/y;
const NUMERIC_ESCAPE = /x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(00[\da-fA-F]{6})|(0[0-7]{0,2}|[1-3][0-7]{2})/y;
const GROUP_OPENING = /\?(?:[:=!>]|<[=!]|P<([A-Za-z_]\w*)>|P=([A-Za-z_]\w*)\)|#[^)\\]*\)|([imsx]*)(?:-([imsx]+))?:)/y;

const isLetter = (point: number): boolean => asciiLower(point) >= 97 && asciiLower(point) <= 122;

/** The terms for single characters, by code and way of ignoring case. Nothing changes a finished set. */
const literals: Term[] = [];
const ANY: Term = { kind: 'character', set: new CharacterSet('none', true) };
const ANY_BUT_NEWLINE: Term = { kind: 'character', set: new CharacterSet('none', true).add(10) };

function widthOf(terms: readonly Term[]): number {
  let total = 0;
  for (const term of terms) {
    if (term.kind === 'character') total++;
    else if (term.kind === 'repeat' && term.min === term.max && term.max < 1000) total += term.min * widthOf(term.body);
    else if (term.kind === 'branch' && new Set(term.alternatives.map(widthOf)).size === 1)
      total += widthOf(term.alternatives[0]!);
    else if (term.kind !== 'mark' && term.kind !== 'anchor' && term.kind !== 'look') throw UNSURE;
  }
  return total;
}

class Parser {
  readonly names: (string | undefined)[] = [];
  private readonly openGroups: number[] = [];
  private depth = 0;
  private lookbehinds = 0;

  constructor(
    private readonly text: string,
    public at: number,
    private flags: number,
    private readonly isBytes: boolean,
  ) {}

  alternatives(): Term[] {
    if (++this.depth > MAX_DEPTH) throw UNSURE;
    const alternatives = [this.sequence()];
    while (this.skip('|')) alternatives.push(this.sequence());
    this.depth--;
    return alternatives.length === 1 ? alternatives[0]! : [{ kind: 'branch', alternatives }];
  }

  private get folding(): Folding {
    return !(this.flags & IGNORE_CASE) ? 'none' : this.flags & UNICODE ? 'unicode' : 'ascii';
  }

  private skip(character: string): boolean {
    return this.text[this.at] === character && ++this.at > 0;
  }

  private read(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at;
    const found = expression.exec(this.text);
    if (found !== null) this.at = expression.lastIndex;
    return found;
  }

  private sequence(): Term[] {
    const { text } = this;
    const terms: Term[] = [];
    /** Where the item that a quantifier would repeat starts, or -1 if none may follow. */
    let last = -1;
    for (let character; (character = text[this.at]) !== undefined && character !== '|' && character !== ')';) {
      if (this.flags & VERBOSE && this.skipBlank(character)) continue;
      const bounds = this.quantifier(character);
      if (bounds !== undefined) {
        if (last < 0) throw UNSURE;
        const greed = this.skip('?') ? 'lazy' : this.skip('+') ? 'possessive' : 'greedy';
        terms.push({ kind: 'repeat', min: bounds[0], max: bounds[1], greed, body: terms.splice(last) });
        last = -1;
        continue;
      }
      this.at++;
      const start = terms.length;
      if (character === '(') {
        if (this.group(terms)) last = start;
      } else {
        terms.push(this.atom(character));
        last = terms[start]!.kind === 'anchor' ? -1 : start;
      }
    }
    return terms;
  }

  private skipBlank(character: string): boolean {
    if (character !== '#') return ' \t\n\r\v\f'.includes(character) && ++this.at > 0;
    const end = this.text.indexOf('\n', this.at);
    // A backslash would join the next line to the comment.
    if (this.text[end < 0 ? this.text.length - 1 : end - 1] === '\\') throw UNSURE;
    this.at = end < 0 ? this.text.length : end;
    return true;
  }

  private quantifier(character: string): [min: number, max: number] | undefined {
    if (character === '*' || character === '+' || character === '?') {
      this.at++;
      return [character === '+' ? 1 : 0, character === '?' ? 1 : MAX_REPEAT];
    }
    const found = character === '{' && this.text[this.at + 1] !== '}' ? this.read(BOUNDS) : null;
    if (found === null) return undefined;
    const [, least, comma, most] = found;
    const min = Number(least);
    const max = comma === undefined ? min : most === '' ? MAX_REPEAT : Number(most);
    if (min > max || min >= MAX_REPEAT || Number(most) >= MAX_REPEAT) throw UNSURE;
    return [min, max];
  }

  private atom(character: string): Term {
    const isMultiline = this.flags & MULTILINE;
    switch (character) {
      case '.':
        return this.flags & DOT_ALL ? ANY : ANY_BUT_NEWLINE;
      case '^':
        return { kind: 'anchor', code: isMultiline ? Anchor.lineBeginning : Anchor.beginning };
      case '$':
        return { kind: 'anchor', code: isMultiline ? Anchor.lineEnd : Anchor.end };
      case '[':
        return this.set();
      case '\\':
        return this.escape();
      default:
        return this.literal(character.charCodeAt(0));
    }
  }

  private literal(point: number): Term {
    if (point >= 128) return this.setOf([point, point], [], false);
    const index = point * 3 + ['none', 'ascii', 'unicode'].indexOf(this.folding);
    return (literals[index] ??= this.setOf([point, point], [], false));
  }

  /** `ranges` has pairs of first and last. To ignore case, a set holds the lower case of what it lists. */
  private setOf(ranges: readonly number[], categories: readonly number[], isNegated: boolean): Term {
    const { folding } = this;
    const lowered: number[] = [];
    for (let i = 0; folding !== 'none' && i < ranges.length; i += 2) {
      if (ranges[i + 1]! >= (folding === 'ascii' ? 0x10000 : 128)) throw UNSURE;
      for (let point = Math.max(65, ranges[i]!); point <= Math.min(122, ranges[i + 1]!); point++)
        if (isLetter(point)) lowered.push(asciiLower(point));
    }
    const set = new CharacterSet(lowered.length > 0 ? folding : 'none', isNegated);
    for (let i = 0; i < ranges.length; i += 2) set.add(ranges[i]!, ranges[i + 1]);
    for (const point of lowered) set.add(point);
    if (folding === 'unicode') for (const point of lowered) if (point in FURTHER_CASES) set.add(FURTHER_CASES[point]!);
    set.categories.push(...categories);
    return { kind: 'character', set };
  }

  /** The category that the letter after a backslash names, or -1. */
  private category(): number {
    const index = CATEGORY_LETTERS.indexOf(this.text[this.at] ?? '-');
    if (index < 0) return -1;
    this.at++;
    return this.flags & UNICODE ? index + UNICODE_CATEGORIES : index;
  }

  /** The character that what follows a backslash stands for. */
  private escapedPoint(): number {
    const character = this.text[this.at];
    if (character === undefined) throw UNSURE;
    if (!/[A-Za-z0-9]/.test(character) || character in CONTROL_ESCAPES) {
      this.at++;
      return CONTROL_ESCAPES[character] ?? character.charCodeAt(0);
    }
    const [, byte, short, long, octal] = this.read(NUMERIC_ESCAPE) ?? [];
    const point = octal === undefined ? parseInt(byte ?? short ?? long ?? '', 16) : parseInt(octal, 8);
    if (!(point <= 0x10ffff) || (this.isBytes && (short ?? long) !== undefined)) throw UNSURE;
    return point;
  }

  private escape(): Term {
    const category = this.category();
    if (category >= 0) return this.setOf([], [category], false);
    const [inside, outside] = this.flags & UNICODE ? [10, 11] : [3, 4];
    if (this.skip('b')) return { kind: 'anchor', code: inside };
    if (this.skip('B')) return { kind: 'anchor', code: outside };
    if (this.skip('A')) return { kind: 'anchor', code: Anchor.stringBeginning };
    if (this.skip('Z') || this.skip('z')) return { kind: 'anchor', code: Anchor.stringEnd };
    const digits = this.read(/[1-9](?!\d)/y);
    return digits === null ? this.literal(this.escapedPoint()) : this.reference(Number(digits[0]) - 1);
  }

  private reference(group: number): Term {
    const isClosed = group >= 0 && group < this.names.length && !this.openGroups.includes(group);
    if (!isClosed || this.lookbehinds > 0) throw UNSURE;
    return { kind: 'reference', group, folding: this.folding };
  }

  /** A character within a set, or the complement of a category. */
  private member(): number {
    const character = this.text[this.at++];
    if (character === undefined) throw UNSURE;
    if (character !== '\\') return character.charCodeAt(0);
    const category = this.category();
    return category >= 0 ? ~category : this.skip('b') ? 8 : this.escapedPoint();
  }

  private set(): Term {
    const { text } = this;
    // `re` warns of what may one day be nested sets and operations on them.
    if (text[this.at] === '[') throw UNSURE;
    const isNegated = this.skip('^');
    const ranges: number[] = [];
    const categories: number[] = [];
    do {
      if ('-&~|'.includes(text[this.at]!) && text[this.at] === text[this.at + 1]) throw UNSURE;
      const first = this.member();
      let last = first;
      if (text[this.at] === '-' && text[this.at + 1] !== ']') {
        if (text[++this.at] === '-') throw UNSURE;
        last = this.member();
        if (first < 0 || last < first) throw UNSURE;
      }
      if (first < 0) categories.push(~first);
      else ranges.push(first, last);
    } while (!this.skip(']'));
    return this.setOf(ranges, categories, isNegated);
  }

  /** Adds what stands in parentheses to `terms`. False says that it was a comment. */
  private group(terms: Term[]): boolean {
    const found = this.text[this.at] === '?' ? this.read(GROUP_OPENING) : [''];
    if (found === null) throw UNSURE;
    const [opening, name, referred, added, removed] = found as (string | undefined)[];
    if (opening![1] === '#') return false;
    if (referred !== undefined) terms.push(this.reference(this.names.indexOf(referred)));
    else if (opening === '' || name !== undefined) this.capture(terms, name);
    else if (opening === '?:' || added !== undefined)
      for (const term of this.withFlags(added ?? '', removed ?? '')) terms.push(term);
    else if (opening === '?>') terms.push({ kind: 'atomic', body: this.body() });
    else terms.push(this.look(opening![1] === '<', opening!.endsWith('!')));
    return true;
  }

  private body(): Term[] {
    const terms = this.alternatives();
    if (!this.skip(')')) throw UNSURE;
    return terms;
  }

  private capture(terms: Term[], name: string | undefined): void {
    if (name !== undefined && this.names.includes(name)) throw UNSURE;
    const group = this.names.push(name) - 1;
    this.openGroups.push(group);
    terms.push({ kind: 'mark', index: 2 * group });
    for (const term of this.body()) terms.push(term);
    terms.push({ kind: 'mark', index: 2 * group + 1 });
    this.openGroups.pop();
  }

  private withFlags(added: string, removed: string): Term[] {
    const outer = this.flags;
    if (flagsOf(added) & flagsOf(removed)) throw UNSURE;
    this.flags = (outer | flagsOf(added)) & ~flagsOf(removed);
    const terms = this.body();
    this.flags = outer;
    return terms;
  }

  private look(isBehind: boolean, isNegated: boolean): Term {
    this.lookbehinds += Number(isBehind);
    const body = this.body();
    this.lookbehinds -= Number(isBehind);
    return { kind: 'look', behind: isBehind ? widthOf(body) : 0, isNegated, body };
  }
}

const flagsOf = (letters: string): number => [...letters].reduce((flags, letter) => flags | FLAG_LETTERS[letter]!, 0);

/** `text` has no surrogates. For bytes it has one character for each. `undefined` leaves the pattern to `re`. */
export function parsePattern(text: string, given: number, isBytes: boolean): Parsed | undefined {
  const [prefix = '', letters = ''] = /^\(\?([aimsux]+)\)/.exec(text) ?? [];
  let flags = given | flagsOf(letters);
  if (flags & ~KNOWN_FLAGS || (flags & UNICODE && (isBytes || flags & ASCII))) return undefined;
  if (!isBytes && !(flags & ASCII)) flags |= UNICODE;
  const parser = new Parser(text, prefix.length, flags, isBytes);
  try {
    const terms = parser.alternatives();
    return parser.at === text.length ? { terms, flags, names: parser.names } : undefined;
  } catch (thrown) {
    if (thrown === UNSURE) return undefined;
    throw thrown;
  }
}

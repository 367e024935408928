// A compiled pattern, and running it over a subject with whichever matcher suits.
import {
  asBuffer,
  asStr,
  None,
  PyBytes,
  PyObject,
  strFromCodePoints,
  tick,
  typeError,
  typeName,
  type PyDict,
  type PyTuple,
  type PyValue,
} from '../../objects/index.ts';
import { closingOrder, contains, mayBeEmpty, openingOf } from './analysis.ts';
import { isKnownAscii, Translation, type Mode } from './expressions.ts';
import { Matcher, type Units } from './matcher.ts';
import { needsUnicode } from './translate.ts';
import type { Term } from './tree.ts';

/** The engine takes about a millisecond to compile Unicode's classes, so a pattern must first do this much work. */
const WORK_BEFORE_TRANSLATING = 4000;
const WORK_PER_CALL = 40;
/** The engine gives up on patterns not far beyond this size. */
const LARGEST_TRANSLATED = 20_000;
const SHORT_MATCH = 250;

export class PyPattern extends PyObject {
  /** Whether its subjects are str rather than bytes, unless it has no source to tell by. */
  readonly isText: boolean | undefined;
  private ownMatcher: Matcher | undefined = undefined;
  private work = 0;
  private knownOrder: number[] | undefined = undefined;
  private knownLooks: boolean | undefined = undefined;
  /** A bit for each ASCII character that a match can start with, in four words. They are fields for the sake of the cache. */
  private opening0 = -1;
  private opening1 = -1;
  private opening2 = -1;
  private opening3 = -1;
  private hasOpening = false;
  private isUnicode: boolean | undefined = undefined;
  private narrow: Translation | null | undefined = undefined;
  private general: Translation | null | undefined = undefined;

  /** `size` is the length of its source, or of its code. */
  constructor(
    readonly source: PyValue,
    readonly flags: number,
    readonly terms: readonly Term[],
    size: number,
    readonly groupCount: number,
    readonly groupNumbers: PyDict,
    readonly groupNames: PyTuple,
  ) {
    super();
    this.isText = source === None ? undefined : asStr(source) !== undefined;
    if (size > LARGEST_TRANSLATED) this.abandonExpressions();
  }

  get matcher(): Matcher {
    return (this.ownMatcher ??= new Matcher(this.terms, this.groupCount));
  }

  get closingOrder(): readonly number[] {
    return (this.knownOrder ??= closingOrder(this.terms));
  }

  /** Whether a group can lie outside the match. */
  get hasGroupsInLooks(): boolean {
    const hasGroup = (term: Term): boolean =>
      term.kind === 'look' && contains(term.body, ({ kind }) => kind === 'mark');
    return (this.knownLooks ??= contains(this.terms, hasGroup));
  }

  /** False is certain. A tokenizer tries most of its patterns on a character that they cannot start with. */
  mayStartWith(code: number): boolean {
    if (!this.hasOpening) this.findOpening();
    const word = code < 64 ? (code < 32 ? this.opening0 : this.opening1) : code < 96 ? this.opening2 : this.opening3;
    return code > 127 || ((word >> code) & 1) === 1;
  }

  /** Leaves all later work to the matcher. */
  abandonExpressions(): void {
    this.narrow = this.general = null;
  }

  /** The translation for a search over `length` characters of `text`, if there is one and it is worth having. */
  translationFor(text: string, mode: Mode, length: number): Translation | undefined {
    const isUnicode = (this.isUnicode ??= needsUnicode(this.terms));
    let translation: Translation | null | undefined;
    // The narrow translation may also exist where there is no general one.
    if ((isUnicode || this.general === null) && this.narrow !== null && isKnownAscii(text))
      translation = this.narrow ??= Translation.of(this.terms, true);
    else if ((translation = this.general) === undefined) {
      this.work += WORK_PER_CALL + (mode === 'search' ? length : 0);
      if (!isUnicode || this.work > WORK_BEFORE_TRANSLATING)
        translation = this.general = Translation.of(this.terms, false);
    }
    return translation?.admits(mode, length) ? translation : undefined;
  }

  private findOpening(): void {
    const bits = mayBeEmpty(this.terms) ? -1n : openingOf(this.terms, 0n);
    const word = (index: bigint): number => Number(BigInt.asIntN(32, bits >> (32n * index))) | 0;
    [this.opening0, this.opening1, this.opening2, this.opening3] = [word(0n), word(1n), word(2n), word(3n)];
    this.hasOpening = true;
  }
}

function unitsOf(pattern: PyPattern, subject: PyValue): Units {
  const text = asStr(subject);
  const units = text === undefined ? asBuffer(subject) : typeof text === 'string' ? text : text.points;
  if (units === undefined) throw typeError(`expected string or bytes-like object, got '${typeName(subject)}'`);
  if (pattern.isText !== (text === undefined)) return units;
  throw typeError(
    text === undefined
      ? 'cannot use a string pattern on a bytes-like object'
      : 'cannot use a bytes pattern on a string-like object',
  );
}

/** One subject under one pattern, between two positions. */
export class Search {
  readonly units: Units;
  readonly start: number;
  readonly end: number;
  private position: number;
  private mustAdvance = false;

  constructor(
    readonly pattern: PyPattern,
    readonly subject: PyValue,
    start: number,
    end: number,
  ) {
    const units = typeof subject === 'string' && pattern.isText ? subject : unitsOf(pattern, subject);
    this.units = units;
    this.position = this.start = Math.max(0, Math.min(start, units.length));
    this.end = Math.max(0, Math.min(end, units.length));
  }

  slice(from: number, to: number): PyValue {
    const { units } = this;
    if (typeof units === 'string') return units.slice(from, to);
    return units instanceof Uint8Array
      ? new PyBytes((asBuffer(this.subject) ?? units).slice(from, to))
      : strFromCodePoints(units.subarray(from, to));
  }

  private findByMatcher(mode: Mode): PyMatch | undefined {
    const { units, position, end, mustAdvance } = this;
    const requiredEnd = mode === 'fullmatch' ? end : -1;
    const spans = this.pattern.matcher.find(units, position, end, mode !== 'search', requiredEnd, mustAdvance);
    return spans && new PyMatch(this, spans[0]!, spans[1]!, undefined, spans);
  }

  /** The subject up to `end`, for a RegExp. */
  get text(): string {
    const text = this.units as string;
    return this.end === text.length ? text : text.slice(0, this.end);
  }

  private findByExpression(translation: Translation, mode: Mode): PyMatch | undefined {
    let expression: RegExp;
    let texts: RegExpExecArray | null;
    tick();
    try {
      expression = translation.expression(mode);
      expression.lastIndex = this.position;
      texts = expression.exec(this.text);
    } catch {
      // The engine gives up on a pattern that is too large, or that backtracks too deeply.
      this.pattern.abandonExpressions();
      return this.findByMatcher(mode);
    }
    if (texts === null) return undefined;
    const match = new PyMatch(this, texts.index, expression.lastIndex, texts, undefined);
    match.translation = translation;
    match.isWhole = mode === 'fullmatch';
    return match;
  }

  /** The next match, which does not overlap the last. */
  next(mode: Mode): PyMatch | undefined {
    const { units, position, end, pattern } = this;
    if (position > end) return undefined;
    const translation =
      typeof units === 'string' && !this.mustAdvance ? pattern.translationFor(units, mode, end - position) : undefined;
    const match = translation === undefined ? this.findByMatcher(mode) : this.findByExpression(translation, mode);
    this.position = match === undefined ? end + 1 : match.end;
    this.mustAdvance = match !== undefined && match.start === match.end;
    return match;
  }
}

export class PyMatch extends PyObject {
  /** What found it, unless the matcher did, and whether it had to reach the end. */
  translation: Translation | undefined = undefined;
  isWhole = false;

  /** A RegExp gives only the groups' texts. Their places are found if they are asked for. */
  constructor(
    readonly search: Search,
    readonly start: number,
    readonly end: number,
    private readonly texts: readonly (string | undefined)[] | undefined,
    private knownSpans: number[] | undefined,
  ) {
    super();
  }

  get spans(): readonly number[] {
    return (this.knownSpans ??= this.locateGroups());
  }

  private locateGroups(): number[] {
    const expression = this.translation!.locating(this.isWhole ? 'fullmatch' : 'match');
    expression.lastIndex = this.start;
    const spans: number[] = [];
    for (const span of expression.exec(this.search.text)!.indices!) spans.push(span?.[0] ?? -1, span?.[1] ?? -1);
    return spans;
  }

  /** The number of the group that closed last. In a translated pattern, groups close in the order they are written. */
  get lastGroup(): number | undefined {
    const { texts } = this;
    if (texts === undefined) return this.spans.at(-1)! > 0 ? this.spans.at(-1) : undefined;
    const order = this.search.pattern.closingOrder;
    for (let i = order.length - 1; i >= 0; i--) if (texts[order[i]!] !== undefined) return order[i];
    return undefined;
  }

  span(group: number): [number, number] {
    if (group === 0) return [this.start, this.end];
    if (this.texts !== undefined) {
      const text = this.texts[group];
      if (text === undefined) return [-1, -1];
      // A text that the match holds only once can be nowhere else.
      const whole = this.texts[0]!;
      const at = this.search.pattern.hasGroupsInLooks || whole.length > SHORT_MATCH ? -1 : whole.indexOf(text);
      if (at >= 0 && (text.length === whole.length || (text !== '' && !whole.includes(text, at + 1))))
        return [this.start + at, this.start + at + text.length];
    }
    const { spans } = this;
    return spans[group * 2]! < 0 || spans[group * 2 + 1]! < 0 ? [-1, -1] : [spans[group * 2]!, spans[group * 2 + 1]!];
  }

  group(group: number): PyValue | undefined {
    if (this.texts !== undefined) return this.texts[group];
    const [from, to] = this.span(group);
    return from < 0 ? undefined : this.search.slice(from, to);
  }

  groups<Fallback>(fallback: Fallback): (PyValue | Fallback)[] {
    const groups: (PyValue | Fallback)[] = [];
    for (let group = 1; group <= this.search.pattern.groupCount; group++) groups.push(this.group(group) ?? fallback);
    return groups;
  }
}

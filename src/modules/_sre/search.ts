// A compiled pattern, and running it over a subject with whichever matcher suits.
import {
  asBuffer,
  asStr,
  None,
  PyBytes,
  PyObject,
  state,
  strFromCodePoints,
  tick,
  typeError,
  typeName,
  type PyDict,
  type PyTuple,
  type PyValue,
} from '../../objects/index.ts';
import { Matcher, type Units } from './matcher.ts';
import { closingOrder, translate } from './translate.ts';
import { readPattern, type Term } from './tree.ts';

export type Mode = 'search' | 'match' | 'fullmatch';

/** The engine takes about a millisecond to compile a RegExp, so a pattern must first do this much work. */
const WORK_BEFORE_TRANSLATING = 4000;
const WORK_PER_CALL = 40;

export class PyPattern extends PyObject {
  private readonly terms: Term[];
  private ownMatcher: Matcher | undefined = undefined;
  private work = 0;
  private knownOrder: number[] | undefined = undefined;
  private expressions: Record<Mode, RegExp> | null | undefined = undefined;

  constructor(
    readonly source: PyValue,
    readonly flags: number,
    readonly code: readonly number[],
    readonly groupCount: number,
    readonly groupNumbers: PyDict,
    readonly groupNames: PyTuple,
  ) {
    super();
    this.terms = readPattern(code);
  }

  get matcher(): Matcher {
    return (this.ownMatcher ??= new Matcher(this.terms, this.groupCount));
  }

  get closingOrder(): readonly number[] {
    return (this.knownOrder ??= closingOrder(this.terms));
  }

  /** Leaves all later work to the matcher. */
  abandonExpressions(): void {
    this.expressions = null;
  }

  /** The RegExp for a search over `length` characters, if there is one and it is worth having. */
  expression(mode: Mode, length: number): RegExp | undefined {
    if (
      this.expressions === undefined &&
      (this.work += WORK_PER_CALL + (mode === 'search' ? length : 0)) > WORK_BEFORE_TRANSLATING
    ) {
      const source = this.code.length < 20_000 ? translate(this.terms) : undefined;
      this.expressions =
        source === undefined
          ? null
          : {
              search: new RegExp(source, 'gu'),
              match: new RegExp(source, 'yu'),
              fullmatch: new RegExp(`${source}$`, 'yu'),
            };
    }
    return state.interpreter.hasLimits ? undefined : this.expressions?.[mode];
  }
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
    const text = asStr(subject);
    const units = text === undefined ? asBuffer(subject) : typeof text === 'string' ? text : text.points;
    if (units === undefined) throw typeError(`expected string or bytes-like object, got '${typeName(subject)}'`);
    if (pattern.source !== None && (text === undefined) !== (asStr(pattern.source) === undefined)) {
      throw typeError(
        text === undefined
          ? 'cannot use a string pattern on a bytes-like object'
          : 'cannot use a bytes pattern on a string-like object',
      );
    }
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

  private findByExpression(expression: RegExp, mode: Mode): PyMatch | undefined {
    const text = this.units as string;
    let texts: RegExpExecArray | null;
    tick();
    expression.lastIndex = this.position;
    try {
      texts = expression.exec(this.end === text.length ? text : text.slice(0, this.end));
    } catch {
      // The engine gives up on a pattern that is too large, or that backtracks too deeply.
      this.pattern.abandonExpressions();
      return this.findByMatcher(mode);
    }
    return texts === null ? undefined : new PyMatch(this, texts.index, expression.lastIndex, texts, undefined);
  }

  /** The next match, which does not overlap the last. */
  next(mode: Mode): PyMatch | undefined {
    const { units, position, end, pattern } = this;
    if (position > end) return undefined;
    const expression =
      typeof units === 'string' && !this.mustAdvance ? pattern.expression(mode, end - position) : undefined;
    const match = expression === undefined ? this.findByMatcher(mode) : this.findByExpression(expression, mode);
    this.position = match === undefined ? end + 1 : match.end;
    this.mustAdvance = match !== undefined && match.start === match.end;
    return match;
  }
}

export class PyMatch extends PyObject {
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
    const { pattern, units, end } = this.search;
    return (this.knownSpans ??= pattern.matcher.find(units, this.start, end, true, this.end, false)!);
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
      if (text.length === this.end - this.start) return [this.start, this.end];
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

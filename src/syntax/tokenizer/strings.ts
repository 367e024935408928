/** Scans string literals, and the literal parts of f-strings and t-strings. */

import { invalidEscapeMessages } from '../escapes.ts';
import type { SourceError } from '../source-error.ts';
import { BACKSLASH, CARRIAGE_RETURN, LINE_FEED } from './characters.ts';
import { NumberScanner } from './numbers.ts';
import type { Token } from './token.ts';

const MAX_NESTED_STRINGS = 149;
const MAX_NESTED_FIELDS = 3;
const INCOMPATIBLE_PREFIXES = ['ub', 'ur', 'uf', 'ut', 'bf', 'bt', 'ft'];

/** An f-string or t-string that has been opened and not yet closed. */
export interface OpenString {
  letter: 'f' | 't';
  quotes: string;
  raw: boolean;
  start: number;
  lineno: number;
  lineStart: number;
  /** Whether text comes next, rather than the tokens of an expression. */
  inText: boolean;
  inFormatSpecifier: boolean;
  /** The brackets open within the string, the braces of replacement fields included. */
  depth: number;
  /** How many of those are replacement fields. */
  fields: number;
}

export class StringScanner extends NumberScanner {
  /** The innermost last. */
  readonly openStrings: OpenString[] = [];
  protected openString: OpenString | undefined;

  protected isStringPrefix(word: string): boolean {
    return /^[bfrtu]+$/i.test(word) && new Set(word.toLowerCase()).size === word.length;
  }

  protected checkStringPrefix(prefix: string, start: number): void {
    for (const [first, second] of INCOMPATIBLE_PREFIXES) {
      if (prefix.includes(first) && prefix.includes(second)) {
        throw this.rangeError(`'${first}' and '${second}' prefixes are incompatible`, start, this.position);
      }
    }
  }

  /** The position is at the opening quote, and any prefix begins at `start`. */
  protected scanString(start: number): Token {
    const { lineno, lineStart } = this;
    const prefix = this.source.slice(start, this.position).toLowerCase();
    if (prefix.length > 1) this.checkStringPrefix(prefix, start);
    const quote = this.source[this.position];
    const triple = this.source[this.position + 1] === quote && this.source[this.position + 2] === quote;
    const quotes = triple ? quote.repeat(3) : quote;
    this.position += quotes.length;
    if (prefix.includes('f') || prefix.includes('t')) return this.openInterpolatedString(prefix, quotes, start);

    const column = this.column(start);
    const quoteCode = quote.charCodeAt(0);
    let escapedQuote = false;
    for (;;) {
      const code = this.source.charCodeAt(this.position++);
      if (code === quoteCode) {
        if (triple && !this.source.startsWith(quotes, this.position - 1)) continue;
        this.position += quotes.length - 1;
        return this.token('STRING', this.source.slice(start, this.position), start, lineno, column);
      } else if (code === BACKSLASH) {
        escapedQuote ||= this.source.charCodeAt(this.position) === quoteCode;
        this.skipEscapedCharacter();
      } else if (code === LINE_FEED && triple) {
        this.beginLine(false);
      } else if (code === LINE_FEED || Number.isNaN(code)) {
        const open = this.openString;
        if (open?.quotes === quotes)
          throw this.error(`${open.letter}-string: expecting '}'`, start + 1, lineno, lineStart);
        this.reachedEnd = code !== LINE_FEED;
        const hint = escapedQuote && !triple ? '; perhaps you escaped the end quote?' : '';
        throw this.error(this.describeUnterminated('string', quotes) + hint, start + 1, lineno, lineStart);
      }
    }
  }

  private skipEscapedCharacter(): void {
    if (this.source.charCodeAt(this.position) === CARRIAGE_RETURN) this.position++;
    if (this.source.charCodeAt(this.position++) === LINE_FEED) this.beginLine(false);
  }

  private describeUnterminated(what: string, quotes: string): string {
    return `unterminated ${quotes.length > 1 ? 'triple-quoted ' : ''}${what} literal (detected at line ${this.lineno})`;
  }

  private openInterpolatedString(prefix: string, quotes: string, start: number): Token {
    if (this.openStrings.length >= MAX_NESTED_STRINGS) throw this.error('too many nested f-strings or t-strings');
    const letter = prefix.includes('f') ? 'f' : 't';
    const { lineno, lineStart } = this;
    const raw = prefix.includes('r');
    this.openString = {
      letter,
      quotes,
      raw,
      start,
      lineno,
      lineStart,
      inText: true,
      inFormatSpecifier: false,
      depth: 0,
      fields: 0,
    };
    this.openStrings.push(this.openString);
    return this.token(
      letter === 'f' ? 'FSTRING_START' : 'TSTRING_START',
      this.source.slice(start, this.position),
      start,
    );
  }

  /** The next piece of text or the closing quotes; `undefined` if a replacement field comes first. */
  protected scanText(open: OpenString): Token | undefined {
    const { position: start, lineno } = this;
    const column = this.column(start);
    this.tokenLineStart = this.lineStart;
    if (this.opensField(open)) return this.openField(open);
    if (this.source.startsWith(open.quotes, start)) {
      this.position += open.quotes.length;
      this.openStrings.pop();
      this.openString = this.openStrings.at(-1);
      return this.token(open.letter === 'f' ? 'FSTRING_END' : 'TSTRING_END', open.quotes, start);
    }
    const text = this.skipText(open);
    return this.token(
      open.letter === 'f' ? 'FSTRING_MIDDLE' : 'TSTRING_MIDDLE',
      this.source.slice(start, text),
      start,
      lineno,
      column,
    );
  }

  private opensField(open: OpenString): boolean {
    return this.source[this.position] === '{' && (open.inFormatSpecifier || this.source[this.position + 1] !== '{');
  }

  private openField(open: OpenString): undefined {
    if (++open.fields > MAX_NESTED_FIELDS) throw this.error(`${open.letter}-string: expressions nested too deeply`);
    open.inText = open.inFormatSpecifier = false;
  }

  /** Returns the end of the text, which leaves out the second of two braces. */
  private skipText(open: OpenString): number {
    let inCharacterName = false;
    for (;;) {
      const character: string | undefined = this.source[this.position];
      if (character === undefined || (character === '\n' && open.quotes.length === 1)) {
        this.reachedEnd = character === undefined;
        throw this.unterminatedText(open);
      } else if (character === '{') {
        if (!this.opensField(open)) return (this.position += 2) - 1;
        this.openField(open);
        return this.position;
      } else if (character === '}') {
        if (inCharacterName) return ++this.position;
        if (open.fields === 0 && this.source[this.position + 1] === '}') return (this.position += 2) - 1;
        open.inText = open.inFormatSpecifier = false;
        return this.position;
      } else if (character === open.quotes[0] && this.source.startsWith(open.quotes, this.position)) {
        return this.position;
      }
      this.position++;
      if (character === '\n') this.beginLine(false);
      else if (character === '\\') inCharacterName = this.skipEscapeInText(open) || inCharacterName;
    }
  }

  /** Returns whether the escape is `\N{`. */
  private skipEscapeInText(open: OpenString): boolean {
    const next = this.source[this.position];
    if (next === '{' || next === '}') {
      if (!open.raw) this.warn(...invalidEscapeMessages(next));
    } else if (!open.raw && this.source.startsWith('N{', this.position)) {
      this.position += 2;
      return true;
    } else {
      this.skipEscapedCharacter();
    }
    return false;
  }

  private unterminatedText(open: OpenString): SourceError {
    const what = `${open.letter}-string`;
    if (open.inFormatSpecifier && !this.reachedEnd) {
      return this.error(
        `${what}: newlines are not allowed in format specifiers for single quoted ${what}s`,
        this.position + 1,
      );
    }
    return this.error(this.describeUnterminated(what, open.quotes), open.start + 1, open.lineno, open.lineStart);
  }
}

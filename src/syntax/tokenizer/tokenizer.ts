/**
 * Turns source text into tokens on demand. This file handles layout, names and operators, and
 * inherits the scanning of literals. Unless `readLine` is given, lines must end in a bare line feed.
 */

import { SourceError } from '../source-error.ts';
import {
  BACKSLASH,
  CARRIAGE_RETURN,
  characterOffset,
  describeInvalidCharacter,
  DOT,
  DOUBLE_QUOTE,
  findInvalidIdentifierCharacter,
  FORM_FEED,
  HASH,
  isDigit,
  LINE_FEED,
  mayBeInIdentifier,
  SINGLE_QUOTE,
  SPACE,
  TAB,
} from './characters.ts';
import { StringScanner } from './strings.ts';
import { KEYWORDS, OPERATORS, type Token } from './token.ts';

const MAX_INDENTATION_LEVELS = 100;
const MAX_BRACKETS = 200;
const TAB_SIZE = 8;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

export class Tokenizer extends StringScanner {
  protected keywords = KEYWORDS;
  protected operators = OPERATORS;
  /** Each open block's indentation, measured with wide tabs and with tabs of one column. */
  private readonly indents = [{ wide: 0, narrow: 0 }];
  /** Positive for an INDENT that is due, negative for DEDENTs. */
  private pendingIndents = 0;
  private atLineStart = true;
  private lineIsBlank = false;

  next(): Token {
    if (this.openString?.inText) {
      const text = this.scanText(this.openString);
      if (text) return text;
    }
    for (;;) {
      if (this.atLineStart) this.measureIndentation();
      if (this.pendingIndents !== 0) return this.takePendingIndent();
      const { source } = this;
      let start = this.position;
      let code = source.charCodeAt(start);
      while (code === SPACE || code === TAB || code === FORM_FEED) code = source.charCodeAt(++start);
      this.position = start;
      this.tokenLineStart = this.lineStart;

      if (isDigit(code) || (code === DOT && isDigit(source.charCodeAt(start + 1)))) return this.scanNumber();
      if (mayBeInIdentifier(code)) return this.scanName();
      if (code === SINGLE_QUOTE || code === DOUBLE_QUOTE) return this.scanString(start);
      if (code === HASH || code === LINE_FEED || (code === CARRIAGE_RETURN && source[start + 1] === '\n')) {
        const token = code === HASH ? this.scanComment() : this.scanLineEnd(start);
        if (token) return token;
      } else if (code === BACKSLASH) {
        this.continueLine();
      } else if (start >= source.length) {
        this.reachedEnd = true;
        if (this.brackets.length > 0) throw this.unexpectedEnd();
        return this.marker('ENDMARKER');
      } else {
        if (code === CARRIAGE_RETURN) this.position++;
        return this.scanOperator(start);
      }
    }
  }

  /** Closes every open block, as the end of interactive input does. */
  dedentFully(): void {
    this.pendingIndents -= this.indents.splice(1).length;
  }

  private takePendingIndent(): Token {
    this.tokenLineStart = this.lineStart;
    const step = Math.sign(this.pendingIndents);
    this.pendingIndents -= step;
    return this.marker(step > 0 ? 'INDENT' : 'DEDENT');
  }

  private measureIndentation(): void {
    this.atLineStart = false;
    this.beginLine(this.openString === undefined);
    let wide = 0;
    let narrow = 0;
    let beforeBackslash = 0;
    let code: number;
    for (;;) {
      code = this.source.charCodeAt(this.position);
      if (code === BACKSLASH) {
        // Indentation cannot be spread over several lines: the first that has any decides.
        beforeBackslash ||= wide;
        this.continueLine();
        continue;
      }
      if (code === FORM_FEED) {
        wide = narrow = 0;
      } else if (code === SPACE || code === TAB) {
        wide += code === TAB ? TAB_SIZE - (wide % TAB_SIZE) : 1;
        narrow++;
      } else {
        break;
      }
      this.position++;
    }
    this.lineIsBlank = code === HASH || code === LINE_FEED || code === CARRIAGE_RETURN;
    if (!this.lineIsBlank && this.brackets.length === 0)
      this.indentTo(beforeBackslash || wide, beforeBackslash || narrow);
  }

  private indentTo(wide: number, narrow: number): void {
    const { indents } = this;
    let block = indents[indents.length - 1];
    if (wide > block.wide) {
      if (indents.length >= MAX_INDENTATION_LEVELS)
        throw this.layoutError('IndentationError', 'too many levels of indentation', 1, 0);
      if (narrow <= block.narrow) this.inconsistentTabs();
      indents.push({ wide, narrow });
      this.pendingIndents++;
      return;
    }
    while (wide < block.wide) {
      indents.pop();
      this.pendingIndents--;
      block = indents[indents.length - 1];
    }
    if (wide !== block.wide) {
      const message = 'unindent does not match any outer indentation level';
      throw this.layoutError('IndentationError', message, Array.from(this.lineAt()).length, -1);
    }
    if (narrow !== block.narrow) this.inconsistentTabs();
  }

  protected inconsistentTabs(): void {
    throw this.layoutError('TabError', 'inconsistent use of tabs and spaces in indentation', 1, 0);
  }

  private continueLine(): void {
    if (this.source.charCodeAt(++this.position) === CARRIAGE_RETURN) this.position++;
    if (this.source.charCodeAt(this.position) !== LINE_FEED) {
      const offset = characterOffset(this.lineAt(), this.column(Math.min(this.position + 1, this.source.length)));
      throw this.layoutError('SyntaxError', 'unexpected character after line continuation character', offset, 0);
    }
    this.position++;
    if (!this.beginLine(this.openString === undefined)) throw this.unexpectedEnd();
  }

  private unexpectedEnd(): SourceError {
    const bracket = this.brackets.at(-1);
    const error = this.layoutError('SyntaxError', 'unexpected EOF while parsing', Array.from(this.lineAt()).length, -1);
    this.layoutFault = 'end';
    return bracket && !this.options.readLine ? this.unclosedBracketError() : error;
  }

  unclosedBracketError(): SourceError {
    const { character, lineno, column } = this.brackets.at(-1)!;
    const line = this.lineText(lineno);
    return new SourceError(
      'SyntaxError',
      `'${character}' was never closed`,
      lineno,
      characterOffset(line, column + 1),
      lineno,
      0,
      line,
    );
  }

  /** The text that CPython shows for a line. Only the line being read keeps its line feed. */
  lineText(lineno: number): string {
    return lineno >= this.lineno ? this.lineAt() : (this.source.split('\n', lineno).at(-1) ?? '');
  }

  private scanComment(): Token | undefined {
    const { source, position: start } = this;
    let end = source.indexOf('\n', start);
    if (end < 0) end = source.length;
    if (source.charCodeAt(end - 1) === CARRIAGE_RETURN) end--;
    this.position = end;
    const typeComment = this.options.typeComments ? this.scanTypeComment(start) : undefined;
    if (typeComment) return typeComment;
    if (this.options.extraTokens) return this.token('COMMENT', source.slice(start, end), start);
    return end < source.length ? this.scanLineEnd(start) : undefined;
  }

  private scanTypeComment(start: number): Token | undefined {
    const comment = this.source.slice(start, this.position);
    const match = /^#[ \t]*type:[ \t]*(ignore(?![a-zA-Z\d\u0080-\uffff]))?/.exec(comment);
    if (!match) return undefined;
    // A type comment on a line of its own is followed by a NEWLINE.
    if (!match[1]) this.lineIsBlank = false;
    return this.token(
      match[1] ? 'TYPE_IGNORE' : 'TYPE_COMMENT',
      comment.slice(match[0].length),
      start + match[0].length,
    );
  }

  private scanLineEnd(start: number): Token | undefined {
    this.position = this.source.indexOf('\n', this.position) + 1;
    this.atLineStart = true;
    if (!this.lineIsBlank && this.brackets.length === 0)
      return this.token('NEWLINE', this.source.slice(start, this.position), start);
    return this.options.extraTokens ? this.token('NL', this.source.slice(start, this.position), start) : undefined;
  }

  private scanName(): Token {
    const { source, position: start } = this;
    let end = start;
    let seenBits = 0;
    let code = source.charCodeAt(end);
    for (; mayBeInIdentifier(code); code = source.charCodeAt(++end)) seenBits |= code;
    this.position = end;
    const word = source.slice(start, end);
    if ((code === SINGLE_QUOTE || code === DOUBLE_QUOTE) && this.isStringPrefix(word)) return this.scanString(start);
    if (seenBits < 128) return this.token(this.keywords.get(word) ?? 'NAME', word, start);
    if (this.options.extraTokens) return this.token('NAME', word, start);
    const invalid = findInvalidIdentifierCharacter(word);
    if (invalid)
      throw this.error(describeInvalidCharacter(invalid.character), start + invalid.index + invalid.character.length);
    return this.token('NAME', this.options.readLine ? word : word.normalize('NFKC'), start);
  }

  private scanOperator(start: number): Token {
    const { source, openString: open } = this;
    const character = source[this.position++];
    switch (character) {
      case '(':
      case '[':
      case '{':
        this.openBracket(character, start);
        return this.token(character, character, start);
      case ')':
      case ']':
      case '}':
        this.closeBracket(character);
        return this.token(character, character, start);
      case ',':
        return this.token(character, character, start);
      case ':':
        if (!open || open.depth !== open.fields) break;
        open.inText = open.inFormatSpecifier = true;
        return this.token(character, character, start);
    }
    let type = this.operators.get(character);
    const second = source.charCodeAt(this.position);
    if (second !== SPACE && !mayBeInIdentifier(second)) {
      const from = this.position - 1;
      type =
        this.operators.get(source.slice(from, from + 3)) ?? this.operators.get(source.slice(from, from + 2)) ?? type;
      if (type) this.position = from + type.length;
    }
    if (!type && (character < ' ' || character === '\x7f')) throw this.error(describeInvalidCharacter(character));
    return this.token(type ?? 'OP', source.slice(start, this.position), start);
  }

  private openBracket(character: string, start: number): void {
    if (this.brackets.length >= MAX_BRACKETS) throw this.error('too many nested parentheses');
    this.brackets.push({ character, lineno: this.lineno, column: this.column(start) });
    if (this.openString) this.openString.depth++;
  }

  private closeBracket(character: string): void {
    const open = this.openString;
    if (open?.depth === 0) {
      throw this.error(
        `${open.letter}-string: ${character === '}' ? "single '}' is not allowed" : `unmatched '${character}'`}`,
      );
    }
    const bracket = this.brackets.pop();
    if (!this.options.extraTokens) {
      if (!bracket) throw this.error(`unmatched '${character}'`);
      if (CLOSERS[bracket.character] !== character) {
        if (open && open.depth === open.fields) throw this.error(`${open.letter}-string: unmatched '${character}'`);
        const where = bracket.lineno === this.lineno ? '' : ` on line ${bracket.lineno}`;
        throw this.error(
          `closing parenthesis '${character}' does not match opening parenthesis '${bracket.character}'${where}`,
        );
      }
    }
    if (open && open.depth-- === open.fields && character === '}') {
      open.fields--;
      open.inText = true;
      open.inFormatSpecifier = false;
    }
  }
}

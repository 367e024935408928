/** The tokenizer's position in the text: lines, columns, and the making of tokens and errors there. */

import { SourceError, type SourceErrorKind, type WarningHandler } from '../source-error.ts';
import { isAscii, utf8Length } from './characters.ts';
import type { Token } from './token.ts';

export interface TokenizerOptions {
  warn?: WarningHandler;
  typeComments?: boolean;
  /** Yield COMMENT and NL tokens too and overlook some faults, as the `tokenize` module wants. */
  extraTokens?: boolean;
  /** Supplies more source a line at a time, and `''` at the end. */
  readLine?: () => string;
}

export interface OpenBracket {
  character: string;
  lineno: number;
  column: number;
}

export class Scanner {
  /** With `readLine`, only the lines of the current token. */
  source: string;
  position = 0;
  lineno = 0;
  lineStart = 0;
  /** Where the first line of the latest token begins. */
  tokenLineStart = 0;
  readonly brackets: OpenBracket[] = [];
  /** Whether more input could have changed what was read. */
  reachedEnd = false;
  /** Set by a fault of layout. Unlike a malformed token, it never displaces an earlier error of the parser. */
  layoutFault: 'end' | 'other' | undefined;
  protected readonly options: TokenizerOptions;
  private ascii: boolean;
  /** The latest column worked out, which keeps long non-ASCII lines linear. */
  private knownIndex = 0;
  private knownColumn = 0;

  constructor(source: string, options: TokenizerOptions) {
    this.source = source;
    this.options = options;
    this.ascii = isAscii(source);
  }

  /** Steps onto the line that begins at the current position, if there is one. */
  protected beginLine(mayDiscard: boolean): boolean {
    if (this.position >= this.source.length) {
      const line = this.reachedEnd ? '' : this.options.readLine?.();
      if (!line) {
        this.reachedEnd = true;
        return false;
      }
      this.ascii &&= isAscii(line);
      if (mayDiscard) this.position = 0;
      this.source = mayDiscard ? line : this.source + line;
    }
    this.lineno++;
    this.lineStart = this.knownIndex = this.position;
    this.knownColumn = 0;
    return true;
  }

  /** The UTF-8 column of an index on the current line. */
  column(index: number): number {
    if (this.ascii) return index - this.lineStart;
    if (index < this.knownIndex) this.knownColumn -= utf8Length(this.source, index, this.knownIndex);
    else this.knownColumn += utf8Length(this.source, this.knownIndex, index);
    this.knownIndex = index;
    return this.knownColumn;
  }

  /** The token from `start` to the current position. */
  protected token(type: string, text: string, start: number, lineno = this.lineno, column = this.column(start)): Token {
    const { position, source } = this;
    // A line feed or a closing quote ends its token whatever follows.
    if (position >= source.length && !/[\n'"]$/.test(source.slice(-1))) this.reachedEnd = true;
    return {
      type,
      text,
      start,
      level: this.brackets.length,
      lineno,
      col_offset: column,
      end_lineno: this.lineno,
      end_col_offset: this.column(position),
    };
  }

  marker(type: string): Token {
    const { lineno } = this;
    return {
      type,
      text: '',
      start: this.position,
      level: this.brackets.length,
      lineno,
      col_offset: -1,
      end_lineno: lineno,
      end_col_offset: -1,
    };
  }

  /** The line that begins at `start`, with its line feed. */
  lineAt(start = this.lineStart): string {
    const end = this.source.indexOf('\n', start);
    return this.source.slice(start, end < 0 ? undefined : end + 1);
  }

  /** An error that points at the character before `end`. */
  protected error(message: string, end = this.position, lineno = this.lineno, lineStart = this.lineStart): SourceError {
    const offset = Array.from(this.source.slice(lineStart, end)).length;
    return new SourceError(
      'SyntaxError',
      message,
      lineno,
      offset,
      lineno,
      offset,
      this.lineAt(lineStart).replace(/\n$/, ''),
    );
  }

  protected rangeError(message: string, start: number, end: number): SourceError {
    const error = this.error(message);
    error.offset = this.column(start) + 1;
    error.endOffset = this.column(end) + 1;
    return error;
  }

  protected layoutError(kind: SourceErrorKind, message: string, offset: number, endOffset: number): SourceError {
    this.layoutFault = 'other';
    return new SourceError(kind, message, this.lineno, offset, this.lineno, endOffset, this.lineAt());
  }

  protected warn(message: string, errorMessage = message): void {
    this.options.warn?.(message, this.lineno, this.error(errorMessage));
  }
}

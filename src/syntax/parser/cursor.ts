/**
 * The base of the parser: its place among the tokens, backtracking, and the placing of errors.
 *
 * A rule that does not match throws NO_MATCH. As in CPython, source that fails is parsed a second
 * time with `hinting` on, and only then do rules look for the common mistakes that have their own message.
 */

import type { Span, TypeIgnore } from '../ast.ts';
import { CompileFlag } from '../flags.ts';
import { SourceError, type SourceErrorKind, type WarningHandler } from '../source-error.ts';
import { characterOffset } from '../tokenizer/characters.ts';
import type { Token } from '../tokenizer/token.ts';
import type { Tokenizer } from '../tokenizer/tokenizer.ts';

export interface ParseOptions {
  mode: 'exec' | 'eval' | 'single' | 'func_type';
  filename?: string;
  /** The `flags` of `compile()`. */
  flags?: number;
  /** The minor version of Python 3 whose grammar to accept. */
  featureVersion?: number;
  /** `sys.get_int_max_str_digits()`. */
  maxIntegerDigits?: number;
  warn?: WarningHandler;
  /** Finds the character, or its code point, for `\N{name}`. */
  lookupCharacterName?: (name: string) => string | number | undefined;
}

export const NO_MATCH = Symbol('no match');

const MAX_NESTING = 2000;
const LAYOUT_TOKENS = new Set(['NEWLINE', 'INDENT', 'DEDENT', 'ENDMARKER']);

export function tooComplexError(): SourceError {
  return new SourceError('MemoryError', 'Parser stack overflowed - Python source too complex to parse');
}

export class Cursor {
  readonly tokenizer: Tokenizer;
  readonly options: ParseOptions;
  /** The tokens read so far. They are read only when looked at, because errors point at the last one. */
  readonly tokens: Token[] = [];
  position = 0;
  hinting = false;
  protected flags: number;
  protected readonly typeIgnores: TypeIgnore[] = [];
  /** Whether an error came from the tokenizer, which can then go no further. */
  protected tokenizerFailed = false;
  protected nesting = 0;
  private owesNewline = false;

  constructor(tokenizer: Tokenizer, options: ParseOptions) {
    this.tokenizer = tokenizer;
    this.options = options;
    this.flags = options.flags ?? 0;
  }

  peek(): Token {
    return this.position < this.tokens.length ? this.tokens[this.position] : this.readToken();
  }

  lookAhead(distance: number): Token {
    while (this.position + distance >= this.tokens.length) this.readToken();
    return this.tokens[this.position + distance];
  }

  private readToken(): Token {
    this.tokenizerFailed = true;
    let token = this.tokenizer.next();
    for (; token.type === 'TYPE_IGNORE'; token = this.tokenizer.next()) {
      this.typeIgnores.push({ tag: 'TypeIgnore', lineno: token.lineno, comment: token.text });
    }
    this.tokenizerFailed = false;
    if (token.type === 'ENDMARKER' && this.owesNewline && this.options.mode === 'single') {
      // The end of interactive input stands for the blank line that ends a statement.
      token.type = 'NEWLINE';
      this.owesNewline = false;
      if (!(this.flags & CompileFlag.dontImplyDedent)) this.tokenizer.dedentFully();
    } else {
      this.owesNewline = true;
    }
    this.tokens.push(token);
    return token;
  }

  previous(): Token {
    return this.tokens[this.position - 1];
  }

  furthest(): Token {
    return this.tokens.at(-1) ?? this.peek();
  }

  advance(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  at(type: string): boolean {
    return this.peek().type === type;
  }

  atSoftKeyword(word: string): boolean {
    const token = this.peek();
    // The width rules out a name that only normalises to the keyword.
    return token.text === word && token.type === 'NAME' && token.end_col_offset - token.col_offset === word.length;
  }

  accept(type: string): boolean {
    if (this.peek().type !== type) return false;
    this.position++;
    return true;
  }

  expect(type: string): Token {
    const token = this.peek();
    if (token.type !== type) throw NO_MATCH;
    this.position++;
    return token;
  }

  /** Like `expect`, for a token whose absence is reported by name. */
  demand(type: string): void {
    if (!this.accept(type)) throw this.error(`expected '${type}'`, this.peek());
  }

  /** Runs a rule, and steps back if it does not match. */
  attempt<Result>(rule: () => Result): Result | undefined {
    const { position, nesting } = this;
    try {
      return rule();
    } catch (thrown) {
      if (thrown !== NO_MATCH) throw thrown;
      this.position = position;
      this.nesting = nesting;
      return undefined;
    }
  }

  /** Runs a rule from `position` to see what it finds, and then returns to where the parser was. */
  probe<Result>(rule: () => Result, position = this.position): Result | undefined {
    const resume = this.position;
    this.position = position;
    const result = this.attempt(rule);
    this.position = resume;
    return result;
  }

  /**
   * Parses something that lengthens an already complete expression. When it does not match, hints need
   * the shorter expression, whereas the first pass can give up at once.
   */
  extension<Result>(rule: () => Result): Result | undefined {
    return this.hinting ? this.attempt(rule) : rule();
  }

  withoutHints<Result>(rule: () => Result): Result {
    const { hinting } = this;
    this.hinting = false;
    try {
      return rule();
    } finally {
      this.hinting = hinting;
    }
  }

  /** Runs a rule through which the grammar recurses without a bracket. */
  nested<Result>(rule: () => Result): Result {
    if (++this.nesting > MAX_NESTING) throw tooComplexError();
    const result = rule();
    this.nesting--;
    return result;
  }

  /** Gives a node the span from `start` to the last token taken. */
  finish<const Fields extends { tag: string }>(start: Span, fields: Fields): Mutable<Fields> & Span {
    return withSpan(fields, start, this.tokens[this.position - 1]);
  }

  /** Like `finish`, for a statement that ends in a block. */
  finishBlock<const Fields extends { tag: string }>(start: Span, fields: Fields): Mutable<Fields> & Span {
    let last = this.position - 1;
    while (LAYOUT_TOKENS.has(this.tokens[last].type)) last--;
    return withSpan(fields, start, this.tokens[last]);
  }

  error(message: string, start: Span, end = start, kind: SourceErrorKind = 'SyntaxError'): SourceError {
    const line = this.tokenizer.lineText(start.lineno);
    const offset = characterOffset(line, start.col_offset + 1);
    return new SourceError(
      kind,
      message,
      start.lineno,
      offset,
      end.end_lineno,
      characterOffset(line, end.end_col_offset + 1),
      line,
    );
  }

  /** An error at one token, by default the furthest that was read. */
  errorAtToken(message: string, token = this.furthest(), kind: SourceErrorKind = 'SyntaxError'): SourceError {
    if (token.col_offset >= 0) return this.error(message, token, token, kind);
    const column = this.tokenizer.column(this.tokenizer.position);
    const span = { ...token, col_offset: column - 1, end_col_offset: -2 };
    return this.error(message, span, span, kind);
  }

  /** An error that reaches from `start` as far as the tokenizer has read. */
  errorFrom(message: string, start: Span): SourceError {
    const { tokenizer } = this;
    return this.error(message, start, {
      ...start,
      end_lineno: tokenizer.lineno,
      end_col_offset: tokenizer.column(tokenizer.position) - 1,
    });
  }

  requireVersion(minor: number, feature: string): void {
    if ((this.options.featureVersion ?? minor) < minor)
      throw this.errorAtToken(`${feature} only supported in Python 3.${minor} and greater`);
  }

  protected typeComment(): string | null {
    return this.at('TYPE_COMMENT') ? this.advance().text : null;
  }
}

type Mutable<Fields> = {
  -readonly [Key in keyof Fields]: Fields[Key] extends readonly (infer Item)[] ? Item[] : Fields[Key];
};

export function withSpan<const Fields extends { tag: string }>(
  fields: Fields,
  start: Span,
  end: Span,
): Mutable<Fields> & Span {
  const node = fields as Mutable<Fields> & Span;
  node.lineno = start.lineno;
  node.col_offset = start.col_offset;
  node.end_lineno = end.end_lineno;
  node.end_col_offset = end.end_col_offset;
  return node;
}

/** Parses numbers and strings, f-strings and t-strings included. */

import type { Expression, Literal, Node, Span } from '../ast.ts';
import { decodeEscapes, invalidEscapeMessages, joinText, type Text } from '../escapes.ts';
import { isAscii, utf8Length } from '../tokenizer/characters.ts';
import type { Token } from '../tokenizer/token.ts';
import { NO_MATCH, withSpan } from './cursor.ts';
import { DisplayParser } from './displays.ts';

const DEFAULT_MAX_INTEGER_DIGITS = 4300;

type Constant = Node<'Constant'>;

/** What the parts of one f-string or t-string have in common. */
interface Interpolated {
  name: 'f-string' | 't-string';
  middle: 'FSTRING_MIDDLE' | 'TSTRING_MIDDLE';
  raw: boolean;
}

export function constant(value: Literal, start: Span, end = start, kind: string | null = null): Constant {
  return {
    tag: 'Constant',
    value,
    kind,
    lineno: start.lineno,
    col_offset: start.col_offset,
    end_lineno: end.end_lineno,
    end_col_offset: end.end_col_offset,
  };
}

function latin1Of(node: Expression): string | undefined {
  const value = node.tag === 'Constant' ? node.value : null;
  return typeof value === 'object' && value?.type === 'bytes' ? value.latin1 : undefined;
}

/** Joins neighbouring pieces of text, and drops those that come out empty. */
function mergeText(parts: Expression[]): Expression[] {
  const merged: Expression[] = [];
  for (const part of parts) {
    const last = merged.at(-1);
    if (part.tag !== 'Constant' || last?.tag !== 'Constant') merged.push(part);
    else merged[merged.length - 1] = constant(joinText(last.value as Text, part.value as Text), last, part, last.kind);
  }
  return merged.filter((part) => part.tag !== 'Constant' || part.value !== '');
}

export abstract class LiteralParser extends DisplayParser {
  /** Backtracking can parse a string twice, and it must warn only once. */
  private readonly warnedTokens = new Set<Token>();

  protected numberValue(token: Token): Literal {
    let { text } = token;
    if (text.includes('_')) {
      this.requireVersion(6, 'Underscores in numeric literals are');
      text = text.replaceAll('_', '');
    }
    if (!/^0[xob]/i.test(text)) {
      if (/j$/i.test(text)) return { type: 'complex', real: '0', imaginary: text.slice(0, -1) };
      if (/[.e]/i.test(text)) return { type: 'float', text };
      this.checkDigitCount(token, text);
    }
    const value = Number(text);
    return Number.isSafeInteger(value) ? value : { type: 'int', digits: text };
  }

  private checkDigitCount(token: Token, digits: string): void {
    const limit = this.options.maxIntegerDigits ?? DEFAULT_MAX_INTEGER_DIGITS;
    if (limit === 0 || digits.length <= limit || digits[0] === '0') return;
    throw this.error(
      `Exceeds the limit (${limit} digits) for integer string conversion: value has ${digits.length} digits; ` +
        'use sys.set_int_max_str_digits() to increase the limit - ' +
        'Consider hexadecimal for huge integer literals to avoid decimal conversion limits.',
      { ...token, col_offset: -1, end_col_offset: -1 },
    );
  }

  /** Parses adjacent string literals into one node. */
  protected strings(): Expression {
    const start = this.peek();
    const isTemplate = start.type === 'TSTRING_START';
    const pieces: Expression[] = [];
    while (this.atString(isTemplate)) pieces.push(this.stringPiece());
    if (this.hinting && this.atString(!isTemplate)) {
      throw this.error(
        'cannot mix t-string literals with string or bytes literals',
        pieces.at(-1)!,
        this.stringPiece(),
      );
    }
    return pieces.length === 1 && pieces[0].tag === 'Constant' ? pieces[0] : this.concatenate(start, pieces);
  }

  private atString(isTemplate: boolean): boolean {
    const { type } = this.peek();
    return isTemplate ? type === 'TSTRING_START' : type === 'STRING' || type === 'FSTRING_START';
  }

  private stringPiece(): Expression {
    return this.at('STRING') ? this.plainString(this.advance()) : this.interpolatedString();
  }

  protected concatenate(start: Token, pieces: Expression[]): Expression {
    const bytes = pieces.map(latin1Of);
    if (bytes.some((piece) => piece !== undefined)) {
      if (bytes.includes(undefined)) throw this.errorAtToken('cannot mix bytes and nonbytes literals');
      return constant({ type: 'bytes', latin1: bytes.join('') }, start, this.previous());
    }
    const values = mergeText(
      pieces.flatMap((piece) => (piece.tag === 'JoinedStr' || piece.tag === 'TemplateStr' ? piece.values : piece)),
    );
    if (!pieces.every((piece) => piece.tag === 'Constant'))
      return this.finish(start, { tag: start.type === 'TSTRING_START' ? 'TemplateStr' : 'JoinedStr', values });
    return values[0] ?? constant('', start, this.previous(), pieces[0].kind);
  }

  protected plainString(token: Token): Constant {
    const { text } = token;
    const quote = text[text.length - 1];
    const prefixLength = text.indexOf(quote);
    const prefix = text.slice(0, prefixLength).toLowerCase();
    const quotes = text.length - prefixLength >= 6 && text[prefixLength + 1] === quote ? 3 : 1;
    const body = text.slice(prefixLength + quotes, -quotes);
    const isBytes = prefix.includes('b');
    if (isBytes && !isAscii(body)) throw this.error('bytes can only contain ASCII literal characters', token);
    const value = prefix.includes('r') ? body : this.unescape(token, body, prefixLength + quotes, isBytes);
    return constant(
      isBytes ? { type: 'bytes', latin1: value as string } : value,
      token,
      token,
      text[0] === 'u' ? 'u' : null,
    );
  }

  /** `body` begins `offset` characters into the token. */
  protected unescape(token: Token, body: string, offset: number, isBytes: boolean): Text {
    if (!body.includes('\\')) return body;
    return decodeEscapes(body, isBytes, {
      lookupCharacterName: this.options.lookupCharacterName,
      invalid: (sequence, index) => this.warnOfEscape(token, sequence, offset + index),
      malformed: (message) => {
        throw this.errorAtToken(message);
      },
    });
  }

  private warnOfEscape(token: Token, sequence: string, index: number): void {
    // The tokenizer has already warned of a backslash before a brace in an f-string.
    if (this.warnedTokens.has(token) || (token.type !== 'STRING' && '{}'.includes(sequence))) return;
    this.warnedTokens.add(token);
    const lines = token.text.slice(0, index).split('\n');
    const lineno = token.lineno + lines.length - 1;
    const column = utf8Length(lines.at(-1)!) + (lines.length === 1 ? token.col_offset : 0);
    const [warning, error] = invalidEscapeMessages(sequence);
    this.options.warn?.(
      warning,
      lineno,
      this.error(error, { lineno, col_offset: column, end_lineno: lineno, end_col_offset: column + 1 }),
    );
  }

  private interpolatedString(): Expression {
    const start = this.advance();
    const raw = /r/i.test(start.text);
    const isTemplate = start.type === 'TSTRING_START';
    const string: Interpolated = isTemplate
      ? { name: 't-string', middle: 'TSTRING_MIDDLE', raw }
      : { name: 'f-string', middle: 'FSTRING_MIDDLE', raw };
    const values = this.interpolatedParts(string, isTemplate);
    this.expect(isTemplate ? 'TSTRING_END' : 'FSTRING_END');
    if (isTemplate) this.requireVersion(14, 't-strings are');
    return this.finish(start, { tag: isTemplate ? 'TemplateStr' : 'JoinedStr', values });
  }

  private interpolatedParts(string: Interpolated, isTemplate: boolean): Expression[] {
    const parts: Expression[] = [];
    for (;;) {
      if (this.at('{')) {
        parts.push(...this.replacementField(string, isTemplate));
      } else if (this.at(string.middle)) {
        const token = this.advance();
        const value = string.raw ? token.text : this.unescape(token, token.text, 0, false);
        if (value !== '') parts.push(constant(value, token));
      } else {
        return parts;
      }
    }
  }

  /** A field with `=` yields its own text as well. */
  private replacementField(string: Interpolated, isTemplate: boolean): Expression[] {
    const { position } = this;
    const brace = this.advance();
    const value = this.fieldExpression(string);
    const isDebug = this.accept('=');
    this.expectInField(string, isDebug ? "'!', or ':', or '}'" : "'=', or '!', or ':', or '}'", '!', ':', '}');
    const afterExpression = this.peek();
    const text = isDebug || isTemplate ? this.sourceBetween(position, this.position) : '';
    let conversion = this.at('!') ? this.conversion(string) : -1;
    this.expectInField(string, "':' or '}'", ':', '}');
    let format_spec: Expression | null = null;
    if (this.at(':')) {
      format_spec = this.finish(this.advance(), {
        tag: 'JoinedStr',
        values: mergeText(this.interpolatedParts(string, false)),
      });
      this.expectInField(string, "'}', or format specs", '}');
    }
    this.position++;
    if (isDebug && conversion < 0 && !format_spec) conversion = 'r'.charCodeAt(0);
    const field = isTemplate
      ? this.finish(brace, {
          tag: 'Interpolation',
          value,
          str: text.trimEnd().replace(/=$/, '').trimEnd(),
          conversion,
          format_spec,
        })
      : this.finish(brace, { tag: 'FormattedValue', value, conversion, format_spec });
    if (!isDebug) return [field];
    const span = {
      lineno: brace.lineno,
      col_offset: brace.end_col_offset,
      end_lineno: afterExpression.lineno,
      end_col_offset: afterExpression.col_offset,
    };
    return [withSpan({ tag: 'Constant', value: text, kind: null }, span, span), field];
  }

  private fieldExpression({ name }: Interpolated): Expression {
    const next = this.peek();
    if (this.hinting && ['=', '!', ':', '}'].includes(next.type))
      throw this.error(`${name}: valid expression required before '${next.type}'`, next);
    const value = this.extension(() => this.yieldOrStarExpressions());
    if (!value) throw this.errorAtToken(`${name}: expecting a valid expression after '{'`, next);
    return value;
  }

  private expectInField({ name }: Interpolated, description: string, ...types: string[]): void {
    if (types.includes(this.peek().type)) return;
    throw this.hinting ? this.errorAtToken(`${name}: expecting ${description}`, this.peek()) : NO_MATCH;
  }

  private conversion({ name }: Interpolated): number {
    const mark = this.advance();
    const letter = this.advance();
    if (letter.type !== 'NAME') {
      if (!this.hinting) throw NO_MATCH;
      const isMissing = letter.type === ':' || letter.type === '}';
      throw this.errorAtToken(
        `${name}: ${isMissing ? 'missing conversion character' : 'invalid conversion character'}`,
        letter,
      );
    }
    if (letter.start !== mark.start + 1)
      throw this.error(`${name}: conversion type must come right after the exclamation mark`, mark, letter);
    if (!/^[sra]$/.test(letter.text))
      throw this.error(`${name}: invalid conversion character '${letter.text}': expected 's', 'r', or 'a'`, letter);
    return letter.text.charCodeAt(0);
  }

  /** The source between two tokens, without its comments. */
  private sourceBetween(first: number, last: number): string {
    const { source } = this.tokenizer;
    let text = '';
    for (let index = first; index < last; index++) {
      const token = this.tokens[index];
      const chunk = source.slice(token.start, this.tokens[index + 1].start);
      const literal = token.type === 'STRING' || token.type.endsWith('_MIDDLE') ? token.text.length : 0;
      text += chunk.slice(0, literal) + chunk.slice(literal).replace(/#[^\n]*/g, '');
    }
    return text.slice(1);
  }
}

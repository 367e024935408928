/** Parses atoms and what trails them: attributes, calls and subscripts. */

import type { Comprehension, Expression, Keyword, Span } from '../ast.ts';
import type { Token } from '../tokenizer/token.ts';
import { NO_MATCH } from './cursor.ts';
import { MEANT_COMPARISON } from './expression-hints.ts';
import { constant, LiteralParser } from './literals.ts';

export interface CallArguments {
  args: Expression[];
  keywords: Keyword[];
}

function endOfClauses(clauses: Comprehension[]): Span {
  const { ifs, iter } = clauses.at(-1)!;
  return ifs.at(-1) ?? iter;
}

export abstract class PrimaryParser extends LiteralParser {
  protected atom(): Expression {
    const token = this.peek();
    switch (token.type) {
      case 'NAME': {
        this.position++;
        const { text: id, lineno, col_offset, end_lineno, end_col_offset } = token;
        return { tag: 'Name', id, ctx: 'Load', lineno, col_offset, end_lineno, end_col_offset };
      }
      case 'NUMBER':
        return constant(this.numberValue(token), this.advance());
      case 'STRING':
      case 'FSTRING_START':
      case 'TSTRING_START':
        return this.strings();
      case '(':
        return this.parenthesized();
      case '[':
        return this.listDisplay();
      case '{':
        return this.setOrDict();
      case 'None':
        return constant(null, this.advance());
      case 'True':
      case 'False':
        return constant(token.type === 'True', this.advance());
      case '...':
        return constant({ type: 'ellipsis' }, this.advance());
      default:
        throw NO_MATCH;
    }
  }

  primary(): Expression {
    const start = this.peek();
    let node = this.atom();
    for (;;) {
      const { type } = this.peek();
      if (type !== '.' && type !== '(' && type !== '[') return node;
      const longer = this.hinting ? this.attemptTrailer(start, node) : this.trailer(start, node);
      if (!longer) return node;
      node = longer;
    }
  }

  private attemptTrailer(start: Token, value: Expression): Expression | undefined {
    return this.attempt(() => this.trailer(start, value));
  }

  private trailer(start: Token, value: Expression): Expression {
    const { lineno, col_offset } = start;
    if (this.accept('.')) {
      const { text: attr, end_lineno, end_col_offset } = this.expect('NAME');
      return { tag: 'Attribute', value, attr, ctx: 'Load', lineno, col_offset, end_lineno, end_col_offset };
    }
    if (this.at('(')) {
      const { args, keywords } = this.callArguments(true);
      const { end_lineno, end_col_offset } = this.previous();
      return { tag: 'Call', func: value, args, keywords, lineno, col_offset, end_lineno, end_col_offset };
    }
    this.position++;
    const slice = this.slices();
    this.expect(']');
    return this.finish(start, { tag: 'Subscript', value, slice, ctx: 'Load' });
  }

  protected slices(): Expression {
    const start = this.peek();
    const first = this.slice();
    if (!this.at(',') && first.tag !== 'Starred') return first;
    const elts = [first];
    while (this.accept(',') && !this.at(']')) elts.push(this.slice());
    return this.finish(start, { tag: 'Tuple', elts, ctx: 'Load' });
  }

  protected slice(): Expression {
    const start = this.peek();
    if (start.type === '*') return this.starredExpression();
    if (this.atAssignmentExpression()) return this.assignmentExpression();
    const lower = start.type === ':' ? null : this.namedExpression();
    if (!this.accept(':')) return lower!;
    const upper = this.atExpression() ? this.expression() : null;
    const step = this.accept(':') && this.atExpression() ? this.expression() : null;
    return this.finish(start, { tag: 'Slice', lower, upper, step });
  }

  /** Parses a parenthesized argument list. */
  protected callArguments(allowsBareGenerator: boolean): CallArguments {
    const opening = this.advance();
    const args: Expression[] = [];
    const keywords: Keyword[] = [];
    while (!this.at(')')) {
      const start = this.peek();
      if (start.type === '**') {
        keywords.push(this.unpackedKeywords());
      } else if (start.type === 'NAME' && this.lookAhead(1).type === '=') {
        keywords.push(this.keywordArgument());
      } else {
        const argument = this.positionalArgument(keywords);
        if (this.atComprehension()) {
          const isAlone = args.length === 0 && keywords.length === 0;
          return { args: [this.bareGenerator(opening, argument, isAlone, allowsBareGenerator)], keywords };
        }
        args.push(argument);
      }
      if (!this.accept(',')) break;
    }
    this.expect(')');
    return { args, keywords };
  }

  private unpackedKeywords(): Keyword {
    const start = this.advance();
    const value = this.expression();
    const assigned = this.hinting && this.at('=') && this.probe(() => this.expression(), this.position + 1);
    if (assigned) throw this.error('cannot assign to keyword argument unpacking', start, assigned);
    return this.finish(start, { tag: 'keyword', arg: null, value });
  }

  private keywordArgument(): Keyword {
    const name = this.advance();
    const equals = this.advance();
    if (this.hinting && (this.at(',') || this.at(')')))
      throw this.error('expected argument value expression', name, equals);
    const value = this.expression();
    if (this.hinting && this.atComprehension() && this.probe(() => this.comprehensionClauses()))
      throw this.error(MEANT_COMPARISON, name, equals);
    return this.finish(name, { tag: 'keyword', arg: name.text, value });
  }

  private positionalArgument(keywords: Keyword[]): Expression {
    const start = this.peek();
    const followsUnpacking = keywords.some(({ arg }) => arg === null);
    const isMisplaced = start.type === '*' ? followsUnpacking : keywords.length > 0;
    if (isMisplaced && !this.hinting) throw NO_MATCH;
    if (start.type === '*') {
      const comma = this.previous();
      const starred = this.starredExpression();
      if (isMisplaced) throw this.errorFrom('iterable argument unpacking follows keyword argument unpacking', comma);
      return starred;
    }
    const { position } = this;
    const argument = this.atAssignmentExpression() ? this.assignmentExpression() : this.expression();
    if (this.hinting && this.at('=')) {
      const isConstant = this.position === position + 1 && ['True', 'False', 'None'].includes(start.type);
      const message = isConstant
        ? `cannot assign to ${start.text}`
        : 'expression cannot contain assignment, perhaps you meant "=="?';
      throw this.error(message, argument, this.peek());
    }
    if (isMisplaced && !this.atComprehension()) {
      this.skipRemainingArguments();
      throw this.errorAtToken(`positional argument follows keyword argument${followsUnpacking ? ' unpacking' : ''}`);
    }
    return argument;
  }

  /** CPython reports a misplaced argument at the end of the list. */
  private skipRemainingArguments(): void {
    let seenKeyword = false;
    this.attempt(() => {
      while (this.accept(',')) {
        if (this.at('**')) this.unpackedKeywords();
        else if (this.at('NAME') && this.lookAhead(1).type === '=') seenKeyword = Boolean(this.keywordArgument());
        else if (!seenKeyword || this.at('*')) this.positionalArgument([]);
        else this.expression();
      }
    });
  }

  private bareGenerator(opening: Token, elt: Expression, isAlone: boolean, isAllowed: boolean): Expression {
    const isValid = isAlone && isAllowed && elt.tag !== 'Starred';
    if (!isValid && !this.hinting) throw NO_MATCH;
    const generators = this.comprehensionClauses();
    if (isValid && this.accept(')')) return this.finish(opening, { tag: 'GeneratorExp', elt, generators });
    if (!this.hinting) throw NO_MATCH;
    if (isAlone && elt.tag === 'Starred') throw this.error('iterable unpacking cannot be used in comprehension', elt);
    if (isAlone && !this.at(',')) throw NO_MATCH;
    throw this.error('Generator expression must be parenthesized', elt, endOfClauses(generators));
  }
}

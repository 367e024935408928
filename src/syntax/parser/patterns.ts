/** Parses the patterns of `case` clauses. */

import type { Expression, Node, Pattern } from '../ast.ts';
import { describeExpression } from '../describe.ts';
import type { Token } from '../tokenizer/token.ts';
import { NO_MATCH } from './cursor.ts';
import { constant } from './literals.ts';
import { ParameterParser } from './parameters.ts';

function isImaginary({ value }: Node<'Constant'>): boolean {
  return typeof value === 'object' && value?.type === 'complex';
}

export abstract class PatternParser extends ParameterParser {
  /** A pattern, or a sequence of them without brackets. */
  protected patterns(): Pattern {
    const start = this.peek();
    const first = this.starPattern();
    if (!this.at(',')) return this.withoutStar(first);
    const patterns = [first];
    while (this.accept(',') && this.atStarExpression()) patterns.push(this.starPattern());
    return this.finish(start, { tag: 'MatchSequence', patterns });
  }

  private withoutStar(pattern: Pattern): Pattern {
    if (pattern.tag === 'MatchStar') throw NO_MATCH;
    return pattern;
  }

  private starPattern(): Pattern {
    if (!this.at('*')) return this.pattern();
    const start = this.advance();
    const name = this.expect('NAME').text;
    return this.finish(start, { tag: 'MatchStar', name: name === '_' ? null : name });
  }

  private pattern(): Pattern {
    const start = this.peek();
    const patterns = [this.closedPattern()];
    while (this.accept('|')) patterns.push(this.closedPattern());
    const pattern = patterns.length > 1 ? this.finish(start, { tag: 'MatchOr', patterns }) : patterns[0];
    if (!this.accept('as')) return pattern;
    return this.finish(start, {
      tag: 'MatchAs',
      pattern,
      name: this.extension(() => this.captureTarget()) ?? this.hintPatternTarget(),
    });
  }

  private captureTarget(): string {
    if (this.atSoftKeyword('_')) throw NO_MATCH;
    const name = this.expect('NAME').text;
    if (this.at('.') || this.at('(') || this.at('=')) throw NO_MATCH;
    return name;
  }

  private hintPatternTarget(): never {
    if (this.atSoftKeyword('_')) throw this.error("cannot use '_' as a target", this.peek());
    const target = this.expression();
    throw this.error(`cannot use ${describeExpression(target)} as pattern target`, target);
  }

  private closedPattern(): Pattern {
    const start = this.peek();
    switch (start.type) {
      case 'NAME':
        return this.namePattern(start);
      case '(':
      case '[':
        return this.sequencePattern();
      case '{':
        return this.mappingPattern();
      case 'None':
      case 'True':
      case 'False':
        return this.finish(this.advance(), {
          tag: 'MatchSingleton',
          value: start.type === 'None' ? null : start.type === 'True',
        });
      default:
        return this.finish(start, { tag: 'MatchValue', value: this.literalExpression() });
    }
  }

  private literalExpression(): Expression {
    const start = this.peek();
    if (['STRING', 'FSTRING_START', 'TSTRING_START', 'None', 'True', 'False'].includes(start.type)) return this.atom();
    const isNegative = this.accept('-');
    const real = this.number();
    const left = isNegative ? this.finish(start, { tag: 'UnaryOp', op: 'USub', operand: real }) : real;
    if (!this.at('+') && !this.at('-')) return left;
    if (isImaginary(real)) throw this.error('real number required in complex literal', real);
    const op = this.advance().type === '+' ? 'Add' : 'Sub';
    const right = this.number();
    if (!isImaginary(right)) throw this.error('imaginary number required in complex literal', right);
    return this.finish(start, { tag: 'BinOp', left, op, right });
  }

  private number(): Node<'Constant'> {
    const token = this.expect('NUMBER');
    return constant(this.numberValue(token), token);
  }

  private dottedExpression(): Expression {
    const start = this.peek();
    let value = this.atom();
    while (this.accept('.'))
      value = this.finish(start, { tag: 'Attribute', value, attr: this.expect('NAME').text, ctx: 'Load' });
    return value;
  }

  private namePattern(start: Token): Pattern {
    if (this.atSoftKeyword('_')) return this.finish(this.advance(), { tag: 'MatchAs', pattern: null, name: null });
    const value = this.dottedExpression();
    if (this.at('(')) return this.classPattern(value);
    return value.tag === 'Name'
      ? this.finish(start, { tag: 'MatchAs', pattern: null, name: value.id })
      : this.finish(start, { tag: 'MatchValue', value });
  }

  private sequencePattern(): Pattern {
    const start = this.advance();
    const closer = start.type === '(' ? ')' : ']';
    const patterns: Pattern[] = [];
    while (!this.at(closer)) {
      patterns.push(this.starPattern());
      if (!this.accept(',')) break;
    }
    const isGroup = closer === ')' && patterns.length === 1 && this.previous().type !== ',';
    this.expect(closer);
    return isGroup ? this.withoutStar(patterns[0]) : this.finish(start, { tag: 'MatchSequence', patterns });
  }

  private mappingPattern(): Pattern {
    const start = this.advance();
    const keys: Expression[] = [];
    const patterns: Pattern[] = [];
    let rest: string | null = null;
    while (rest === null && !this.at('}')) {
      if (this.accept('**')) {
        rest = this.captureTarget();
      } else {
        const key = this.at('NAME') ? this.dottedExpression() : this.literalExpression();
        if (key.tag === 'Name') throw NO_MATCH;
        this.expect(':');
        keys.push(key);
        patterns.push(this.pattern());
      }
      if (!this.accept(',')) break;
    }
    this.expect('}');
    return this.finish(start, { tag: 'MatchMapping', keys, patterns, rest });
  }

  private atKeywordPattern(): boolean {
    return this.at('NAME') && this.lookAhead(1).type === '=';
  }

  private classPattern(cls: Expression): Pattern {
    this.position++;
    const patterns: Pattern[] = [];
    const kwd_attrs: string[] = [];
    const kwd_patterns: Pattern[] = [];
    while (!this.at(')')) {
      if (this.atKeywordPattern()) {
        kwd_attrs.push(this.advance().text);
        this.position++;
        kwd_patterns.push(this.pattern());
      } else if (kwd_attrs.length === 0) {
        patterns.push(this.pattern());
      } else {
        throw this.hinting ? this.misplacedPatterns() : NO_MATCH;
      }
      if (!this.accept(',')) break;
    }
    this.expect(')');
    return this.finish(cls, { tag: 'MatchClass', cls, patterns, kwd_attrs, kwd_patterns });
  }

  private misplacedPatterns(): unknown {
    const first = this.pattern();
    let last = first;
    while (this.accept(',') && !this.atKeywordPattern()) last = this.attempt(() => this.pattern()) ?? last;
    return this.error('positional patterns follow keyword patterns', first, last);
  }
}

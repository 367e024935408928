/** Parses what stands in brackets: groups, tuples, lists, sets, dicts and comprehensions. */

import type { Comprehension, Expression } from '../ast.ts';
import type { Token } from '../tokenizer/token.ts';
import { NO_MATCH } from './cursor.ts';
import { TargetParser } from './targets.ts';

export abstract class DisplayParser extends TargetParser {
  protected parenthesized(): Expression {
    const start = this.advance();
    if (this.accept(')')) return this.finish(start, { tag: 'Tuple', elts: [], ctx: 'Load' });
    if (this.hinting && this.at('**')) this.probe(() => this.hintDoubleStarInGroup());
    const isYield = this.at('yield');
    const first = isYield ? this.yieldExpression() : this.firstItem();
    if (this.at(',') && !isYield) {
      const elts = this.restOfItems(first, () => this.starNamedExpression());
      this.expect(')');
      return this.finish(start, { tag: 'Tuple', elts, ctx: 'Load' });
    }
    if (this.atComprehension() && !isYield) {
      return this.finish(start, { tag: 'GeneratorExp', elt: first, generators: this.comprehensionOf(first, ')') });
    }
    if (first.tag === 'Starred')
      throw this.hinting && this.at(')') ? this.error('cannot use starred expression here', first) : NO_MATCH;
    this.expect(')');
    return first;
  }

  private hintDoubleStarInGroup(): void {
    const stars = this.advance();
    this.expression();
    if (this.at(')')) throw this.error('cannot use double starred expression here', stars);
  }

  private firstItem(): Expression {
    return this.hinting && this.at('*') ? this.starredExpression() : this.starNamedExpression();
  }

  /** `*` and a whole expression, as in calls and subscripts. */
  protected starredExpression(): Expression {
    const start = this.advance();
    const value = this.extension(() => this.expression());
    if (!value) throw this.errorAtToken('Invalid star expression');
    const assigned = this.hinting && this.at('=') && this.probe(() => this.expression(), this.position + 1);
    if (assigned) throw this.error('cannot assign to iterable argument unpacking', start, assigned);
    return this.finish(start, { tag: 'Starred', value, ctx: 'Load' });
  }

  protected listDisplay(): Expression {
    const start = this.advance();
    if (this.accept(']')) return this.finish(start, { tag: 'List', elts: [], ctx: 'Load' });
    const first = this.firstItem();
    if (this.atComprehension())
      return this.finish(start, { tag: 'ListComp', elt: first, generators: this.comprehensionOf(first, ']') });
    return this.finish(start, { tag: 'List', elts: this.restOfDisplay(first, ']'), ctx: 'Load' });
  }

  private restOfDisplay(first: Expression, closer: string): Expression[] {
    const items = this.restOfItems(first, () => this.starNamedExpression());
    if (this.hinting && this.atComprehension()) {
      const end = items.length > 1 ? items.at(-1) : this.previous();
      if (this.probe(() => this.comprehensionClauses()))
        throw this.error('did you forget parentheses around the comprehension target?', first, end);
    }
    this.expect(closer);
    return items;
  }

  protected setOrDict(): Expression {
    const start = this.advance();
    if (this.accept('}')) return this.finish(start, { tag: 'Dict', keys: [], values: [] });
    if (this.at('**')) return this.restOfDict(start, null, this.firstUnpackedMapping());
    const mayBeKey = !this.at('*') && !this.atAssignmentExpression();
    const first = this.firstItem();
    if (mayBeKey && this.at(':')) {
      const value = this.dictValue();
      if (!this.atComprehension()) return this.restOfDict(start, first, value);
      return this.finish(start, { tag: 'DictComp', key: first, value, generators: this.comprehensionOf(first, '}') });
    }
    if (this.atComprehension())
      return this.finish(start, { tag: 'SetComp', elt: first, generators: this.comprehensionOf(first, '}') });
    return this.finish(start, { tag: 'Set', elts: this.restOfDisplay(first, '}') });
  }

  private firstUnpackedMapping(): Expression {
    const stars = this.advance();
    const mapping = this.bitwiseOr();
    if (this.hinting && this.atComprehension() && this.probe(() => this.comprehensionOf(mapping, '}'))) {
      throw this.error('dict unpacking cannot be used in dict comprehension', stars);
    }
    return mapping;
  }

  private restOfDict(start: Token, firstKey: Expression | null, firstValue: Expression): Expression {
    const keys = [firstKey];
    const values = [firstValue];
    while (this.accept(',') && !this.at('}')) {
      const key = this.accept('**') ? null : this.expression();
      if (key && !this.at(':')) {
        const lastCharacter = { ...key, col_offset: key.end_col_offset - 1, end_col_offset: -1 };
        throw this.hinting ? this.error("':' expected after dictionary key", lastCharacter) : NO_MATCH;
      }
      keys.push(key);
      values.push(key ? this.dictValue() : this.bitwiseOr());
    }
    this.expect('}');
    return this.finish(start, { tag: 'Dict', keys, values });
  }

  private dictValue(): Expression {
    const colon = this.advance();
    if (this.hinting) {
      const next = this.peek();
      if (next.type === '}' || next.type === ',')
        throw this.error("expression expected after dictionary key and ':'", colon);
      if (next.type === '*' && this.probe(() => this.starExpression()))
        throw this.errorFrom('cannot use a starred expression in a dictionary value', next);
    }
    return this.expression();
  }

  protected atComprehension(): boolean {
    const { type } = this.peek();
    return type === 'for' || (type === 'async' && this.lookAhead(1).type === 'for');
  }

  private comprehensionOf(element: Expression, closer: string): Comprehension[] {
    if (element.tag === 'Starred' && !this.hinting) throw NO_MATCH;
    const clauses = this.comprehensionClauses();
    if (element.tag === 'Starred') throw this.error('iterable unpacking cannot be used in comprehension', element);
    this.expect(closer);
    return clauses;
  }

  protected comprehensionClauses(): Comprehension[] {
    const clauses: Comprehension[] = [];
    do {
      const is_async = Number(this.accept('async'));
      this.expect('for');
      const target = this.extension(() => this.loopTargets()) ?? this.hintComprehensionTarget();
      const iter = this.comprehensionIterable();
      const ifs: Expression[] = [];
      while (this.accept('if')) ifs.push(this.disjunction());
      if (is_async) this.requireVersion(6, 'Async comprehensions are');
      clauses.push({ tag: 'comprehension', target, iter, ifs, is_async });
    } while (this.atComprehension());
    return clauses;
  }

  protected comprehensionIterable(): Expression {
    return this.disjunction();
  }

  private hintComprehensionTarget(): never {
    this.probe(() => {
      this.restOfItems(this.bitwiseOr(), () => this.bitwiseOr());
      if (!this.at('in')) throw this.errorAtToken("'in' expected after for-loop variables");
    });
    this.hintInvalidTarget(
      this.probe(() => this.starExpressions()),
      'for',
    );
    throw NO_MATCH;
  }
}

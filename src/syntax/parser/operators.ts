/** Parses expressions from the comma down to the primary, by precedence. */

import type { BinaryOperator, ComparisonOperator, Expression, UnaryOperator } from '../ast.ts';
import { CompileFlag } from '../flags.ts';
import type { Token } from '../tokenizer/token.ts';
import { Cursor, NO_MATCH, withSpan } from './cursor.ts';
import {
  hintAfterDisjunction,
  hintAfterNamedExpression,
  hintBeforeExpression,
  hintMisplacedNot,
} from './expression-hints.ts';

const SUM_PRECEDENCE = 5;

export const BINARY_OPERATORS = new Map<string, { op: BinaryOperator; precedence: number }>([
  ['|', { op: 'BitOr', precedence: 1 }],
  ['^', { op: 'BitXor', precedence: 2 }],
  ['&', { op: 'BitAnd', precedence: 3 }],
  ['<<', { op: 'LShift', precedence: 4 }],
  ['>>', { op: 'RShift', precedence: 4 }],
  ['+', { op: 'Add', precedence: SUM_PRECEDENCE }],
  ['-', { op: 'Sub', precedence: SUM_PRECEDENCE }],
  ['*', { op: 'Mult', precedence: 6 }],
  ['/', { op: 'Div', precedence: 6 }],
  ['//', { op: 'FloorDiv', precedence: 6 }],
  ['%', { op: 'Mod', precedence: 6 }],
  ['@', { op: 'MatMult', precedence: 6 }],
]);

const UNARY_OPERATORS = new Map<string, UnaryOperator>([
  ['+', 'UAdd'],
  ['-', 'USub'],
  ['~', 'Invert'],
]);

const COMPARISONS = new Map<string, ComparisonOperator>([
  ['==', 'Eq'],
  ['!=', 'NotEq'],
  ['<>', 'NotEq'],
  ['<', 'Lt'],
  ['<=', 'LtE'],
  ['>', 'Gt'],
  ['>=', 'GtE'],
  ['is', 'Is'],
  ['in', 'In'],
  ['not', 'NotIn'],
]);

const EXPRESSION_STARTS = new Set(
  'NAME NUMBER STRING FSTRING_START TSTRING_START True False None ... ( [ { + - ~ not await lambda'.split(' '),
);

export abstract class OperatorParser extends Cursor {
  abstract primary(): Expression;
  abstract lambda(): Expression;

  atExpression(): boolean {
    return EXPRESSION_STARTS.has(this.peek().type);
  }

  atStarExpression(): boolean {
    return this.atExpression() || this.at('*');
  }

  /** What may stand on the right of an assignment. */
  yieldOrStarExpressions(): Expression {
    return this.at('yield') ? this.yieldExpression() : this.starExpressions();
  }

  yieldExpression(): Expression {
    const start = this.expect('yield');
    if (this.accept('from')) return this.finish(start, { tag: 'YieldFrom', value: this.expression() });
    return this.finish(start, { tag: 'Yield', value: this.atStarExpression() ? this.starExpressions() : null });
  }

  starExpressions(): Expression {
    const start = this.peek();
    const first = this.starExpression();
    return this.at(',') ? this.restOfTuple(start, first, () => this.starExpression()) : first;
  }

  /** Parses the items that follow the first of a tuple without parentheses. */
  restOfTuple(start: Token, first: Expression, item: () => Expression): Expression {
    return this.finish(start, { tag: 'Tuple', elts: this.restOfItems(first, item), ctx: 'Load' });
  }

  restOfItems(first: Expression, item: () => Expression): Expression[] {
    const items = [first];
    while (this.accept(',')) {
      const next = this.hinting ? this.attempt(item) : this.atStarExpression() && item();
      if (!next) break;
      items.push(next);
    }
    return items;
  }

  starExpression(): Expression {
    return this.at('*') ? this.starred() : this.expression();
  }

  starNamedExpression(): Expression {
    return this.at('*') ? this.starred() : this.namedExpression();
  }

  private starred(): Expression {
    return this.finish(this.advance(), { tag: 'Starred', value: this.bitwiseOr(), ctx: 'Load' });
  }

  atAssignmentExpression(): boolean {
    return this.at('NAME') && this.lookAhead(1).type === ':=';
  }

  assignmentExpression(): Expression {
    const name = this.advance();
    this.position++;
    const target = withSpan({ tag: 'Name', id: name.text, ctx: 'Store' }, name, name);
    const value = this.expression();
    this.requireVersion(8, 'Assignment expressions are');
    return this.finish(name, { tag: 'NamedExpr', target, value });
  }

  namedExpression(): Expression {
    if (this.atAssignmentExpression()) return this.assignmentExpression();
    const start = this.position;
    const expression = this.expression();
    if (this.hinting) hintAfterNamedExpression(this, expression, start);
    return expression;
  }

  expression(): Expression {
    const start = this.peek();
    const { position, hinting } = this;
    if (start.type === 'lambda') return this.nested(() => this.lambda());
    if (hinting) hintBeforeExpression(this);
    const body = this.disjunction();
    if (this.at('if')) return this.extension(() => this.conditional(start, body)) ?? body;
    if (hinting) hintAfterDisjunction(this, body, position);
    return body;
  }

  private conditional(start: Token, body: Expression): Expression {
    this.position++;
    const test = this.disjunction();
    if (!this.accept('else')) {
      throw this.hinting && !this.at(':') ? this.error("expected 'else' after 'if' expression", body, test) : NO_MATCH;
    }
    const orelse = this.extension(() => this.nested(() => this.expression()));
    if (!orelse) throw this.errorAtToken("expected expression after 'else', but statement is given", this.peek());
    return this.finish(start, { tag: 'IfExp', test, body, orelse });
  }

  disjunction(): Expression {
    const start = this.peek();
    const first = this.conjunction();
    return this.at('or') ? this.booleanOperation(start, first, 'or', () => this.conjunction()) : first;
  }

  private conjunction(): Expression {
    const start = this.peek();
    const first = this.inversion();
    return this.at('and') ? this.booleanOperation(start, first, 'and', () => this.inversion()) : first;
  }

  private booleanOperation(start: Token, first: Expression, keyword: string, operand: () => Expression): Expression {
    const values = [first];
    while (this.at(keyword)) {
      const value = this.extension(() => (this.position++, operand()));
      if (!value) break;
      values.push(value);
    }
    return values.length > 1
      ? this.finish(start, { tag: 'BoolOp', op: keyword === 'or' ? 'Or' : 'And', values })
      : first;
  }

  inversion(): Expression {
    if (!this.at('not')) return this.comparison();
    return this.finish(this.advance(), { tag: 'UnaryOp', op: 'Not', operand: this.nested(() => this.inversion()) });
  }

  private comparison(): Expression {
    const start = this.peek();
    const left = this.bitwiseOr();
    if (!COMPARISONS.has(this.peek().type)) return left;
    const ops: ComparisonOperator[] = [];
    const comparators: Expression[] = [];
    while (COMPARISONS.has(this.peek().type)) {
      const pair = this.extension(() => [this.comparisonOperator(), this.bitwiseOr()] as const);
      if (!pair) break;
      ops.push(pair[0]);
      comparators.push(pair[1]);
    }
    return ops.length > 0 ? this.finish(start, { tag: 'Compare', left, ops, comparators }) : left;
  }

  protected comparisonOperator(): ComparisonOperator {
    const { type } = this.advance();
    if (type === 'is' && this.accept('not')) return 'IsNot';
    if (type === 'not') this.expect('in');
    else if (type === '!=' || type === '<>') this.checkInequality(type);
    return COMPARISONS.get(type)!;
  }

  protected checkInequality(spelling: string): void {
    if (!(this.flags & CompileFlag.futureBarryAsBdfl)) {
      if (spelling === '<>') throw NO_MATCH;
    } else if (spelling === '!=') {
      throw this.errorAtToken("with Barry as BDFL, use '<>' instead of '!='");
    }
  }

  /** Parses the binary operators that bind at least as tightly as `minimum`. */
  bitwiseOr(minimum = 1): Expression {
    const start = this.peek();
    let left = this.factor();
    for (;;) {
      const operator = BINARY_OPERATORS.get(this.peek().type);
      if (!operator || operator.precedence < minimum) return left;
      if (this.hinting && operator.precedence >= SUM_PRECEDENCE) hintMisplacedNot(this);
      const right = this.rightOperand(operator.precedence + 1);
      if (!right) return left;
      left = this.finish(start, { tag: 'BinOp', left, op: operator.op, right });
    }
  }

  private rightOperand(minimum: number): Expression | undefined {
    return this.extension(() => (this.position++, this.bitwiseOr(minimum)));
  }

  protected factor(): Expression {
    const start = this.peek();
    const op = start.type === 'NAME' ? undefined : UNARY_OPERATORS.get(start.type);
    if (op) {
      if (this.hinting) hintMisplacedNot(this);
      this.position++;
      return this.finish(start, { tag: 'UnaryOp', op, operand: this.nested(() => this.factor()) });
    }
    const left: Expression = start.type === 'await' ? this.awaitExpression() : this.primary();
    if (!this.at('**')) return left;
    const right = this.extension(() => (this.position++, this.nested(() => this.factor())));
    return right ? this.finish(start, { tag: 'BinOp', left, op: 'Pow', right }) : left;
  }

  private awaitExpression(): Expression {
    const node = this.finish(this.advance(), { tag: 'Await', value: this.primary() });
    this.requireVersion(5, 'Await expressions are');
    return node;
  }
}

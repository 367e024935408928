/** Parses the statements that fit on one line. */

import type { BinaryOperator, Expression, Statement } from '../ast.ts';
import { describeExpression } from '../describe.ts';
import type { Token } from '../tokenizer/token.ts';
import { NO_MATCH } from './cursor.ts';
import { ImportParser } from './imports.ts';
import { BINARY_OPERATORS } from './operators.ts';

const AUGMENTED_OPERATORS = new Map<string, BinaryOperator>([['**=', 'Pow']]);
for (const [symbol, { op }] of BINARY_OPERATORS) AUGMENTED_OPERATORS.set(`${symbol}=`, op);

export abstract class SimpleStatementParser extends ImportParser {
  /** Parses a line of statements onto the end of `body`. */
  protected simpleStatements(body: Statement[]): void {
    do body.push(this.simpleStatement());
    while (this.accept(';') && !this.at('NEWLINE'));
    this.expect('NEWLINE');
  }

  protected simpleStatement(): Statement {
    const start = this.peek();
    switch (start.type) {
      case 'return':
        this.position++;
        return this.finish(start, { tag: 'Return', value: this.atStarExpression() ? this.starExpressions() : null });
      case 'pass':
      case 'break':
      case 'continue':
        if (this.hinting) this.probe(() => this.expression());
        return this.finish(this.advance(), {
          tag: start.type === 'pass' ? 'Pass' : start.type === 'break' ? 'Break' : 'Continue',
        });
      case 'raise':
        return this.raiseStatement();
      case 'import':
        return this.importStatement();
      case 'from':
        return this.fromStatement();
      case 'del':
        return this.deleteStatement();
      case 'assert':
        this.position++;
        return this.finish(start, {
          tag: 'Assert',
          test: this.expression(),
          msg: this.accept(',') ? this.expression() : null,
        });
      case 'global':
      case 'nonlocal':
        return this.declaration();
      default:
        if (this.atSoftKeyword('type') && this.lookAhead(1).type === 'NAME') return this.typeAlias();
        return this.hinting ? this.assignmentWithHints() : this.assignmentOrExpression();
    }
  }

  protected raiseStatement(): Statement {
    const start = this.advance();
    const exc = this.atExpression() ? this.expression() : null;
    return this.finish(start, { tag: 'Raise', exc, cause: exc && this.accept('from') ? this.expression() : null });
  }

  private declaration(): Statement {
    const start = this.advance();
    const names: string[] = [];
    do names.push(this.expect('NAME').text);
    while (this.accept(','));
    return this.finish(start, { tag: start.type === 'global' ? 'Global' : 'Nonlocal', names });
  }

  private deleteStatement(): Statement {
    const start = this.advance();
    const target = (): Expression => this.toTarget(this.primary(), 'Del');
    if (this.hinting)
      this.hintInvalidTarget(
        this.probe(() => this.starExpressions()),
        'delete',
      );
    return this.finish(start, { tag: 'Delete', targets: this.restOfItems(target(), target) });
  }

  private typeAlias(): Statement {
    const start = this.advance();
    const name = this.toTarget(this.atom());
    const type_params = this.typeParameters();
    this.expect('=');
    const value = this.expression();
    this.requireVersion(12, 'Type statement is');
    return this.finish(start, { tag: 'TypeAlias', name, type_params, value });
  }

  private assignmentOrExpression(): Statement {
    const start = this.peek();
    const first = this.yieldOrStarExpressions();
    const { type } = this.peek();
    if (type === '=') return this.assignment(start, first);
    if (type === ':') return this.annotatedAssignment(start, first);
    const op = AUGMENTED_OPERATORS.get(type);
    if (!op) return this.finish(start, { tag: 'Expr', value: first });
    const target = this.toSingleTarget(first);
    this.position++;
    return this.finish(start, { tag: 'AugAssign', target, op, value: this.yieldOrStarExpressions() });
  }

  private assignment(start: Token, first: Expression): Statement {
    const targets: Expression[] = [];
    let value = first;
    while (this.accept('=')) {
      targets.push(this.toTarget(value));
      value = this.yieldOrStarExpressions();
    }
    return this.finish(start, { tag: 'Assign', targets, value, type_comment: this.typeComment() });
  }

  private toSingleTarget(node: Expression): Expression {
    if (node.tag !== 'Name' && node.tag !== 'Attribute' && node.tag !== 'Subscript') throw NO_MATCH;
    return this.toTarget(node);
  }

  private annotatedAssignment(start: Token, first: Expression): Statement {
    const target = this.toSingleTarget(first);
    this.position++;
    const annotation = this.expression();
    const value = this.at('=')
      ? (this.extension(() => (this.position++, this.yieldOrStarExpressions())) ?? null)
      : null;
    this.requireVersion(6, 'Variable annotation syntax is');
    return this.finish(start, {
      tag: 'AnnAssign',
      target,
      annotation,
      value,
      simple: Number(start.type === 'NAME' && target.tag === 'Name'),
    });
  }

  private assignmentWithHints(): Statement {
    const { position } = this;
    const statement = this.attempt(() => this.assignmentOrExpression());
    if (!statement || statement.tag === 'Expr') {
      this.probe(() => this.hintAnnotationTarget(), position);
      this.probe(() => this.hintAssignmentTarget(), position);
    }
    if (!statement) throw NO_MATCH;
    return statement;
  }

  private hintAnnotationTarget(): void {
    const first = this.starNamedExpression();
    const isBareTuple = this.at(',');
    this.restOfItems(first, () => this.starNamedExpression());
    this.expect(':');
    this.expression();
    if (isBareTuple || first.tag === 'Tuple' || first.tag === 'List') {
      throw this.error(
        `only single target (not ${isBareTuple ? 'tuple' : describeExpression(first)}) can be annotated`,
        first,
      );
    }
    if (first.tag !== 'Starred') throw this.error('illegal target for annotation', first);
  }

  private hintAssignmentTarget(): void {
    for (let isFirst = true; ; isFirst = false) {
      const isYield = this.at('yield');
      const target = this.yieldOrStarExpressions();
      if (isFirst && !isYield && AUGMENTED_OPERATORS.has(this.peek().type)) {
        this.position++;
        this.yieldOrStarExpressions();
        throw this.error(`'${describeExpression(target)}' is an illegal expression for augmented assignment`, target);
      }
      this.expect('=');
      if (isYield) throw this.error('assignment to yield expression not possible', target);
      this.hintInvalidTarget(target, 'assign');
    }
  }
}

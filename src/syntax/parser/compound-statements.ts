/** Parses blocks, and the statements that contain them. */

import type { ExceptHandler, Expression, MatchCase, Span, Statement, WithItem } from '../ast.ts';
import { describeExpression } from '../describe.ts';
import type { Token } from '../tokenizer/token.ts';
import { NO_MATCH } from './cursor.ts';
import { SimpleStatementParser } from './simple-statements.ts';

export abstract class CompoundStatementParser extends SimpleStatementParser {
  /** The latest compound statement that parsed, from which `traceback` starts looking for a misspelt keyword. */
  protected lastCompound: Span | undefined;

  /** Parses a compound statement or a line of simple ones onto the end of `body`. */
  protected statement(body: Statement[]): void {
    const compound = this.compoundStatement();
    if (!compound) return this.simpleStatements(body);
    this.noteCompound(compound);
    body.push(compound);
  }

  protected noteCompound(node: Statement): void {
    const isCounted = this.hinting && node.tag !== 'FunctionDef' && node.tag !== 'AsyncFunctionDef';
    if (isCounted && node.lineno >= (this.lastCompound?.lineno ?? 0)) this.lastCompound = node;
  }

  protected compoundStatement(): Statement | undefined {
    switch (this.peek().type) {
      case 'NAME':
        return this.atSoftKeyword('match') ? this.matchStatement() : undefined;
      case 'if':
        return this.ifStatement();
      case 'def':
        return this.functionDefinition([]);
      case 'class':
        return this.classDefinition([]);
      case '@':
        return this.decorated();
      case 'for':
        return this.forStatement();
      case 'while':
        return this.whileStatement();
      case 'try':
        return this.tryStatement();
      case 'with':
        return this.withStatement();
      case 'async': {
        const { type } = this.lookAhead(1);
        return type === 'for'
          ? this.forStatement()
          : type === 'with'
            ? this.withStatement()
            : this.functionDefinition([]);
      }
      default:
        return undefined;
    }
  }

  protected colon(): void {
    if (this.hinting && this.at('NEWLINE')) throw this.errorAtToken("expected ':'");
    this.expect(':');
  }

  /** Parses the statements after the colon of the clause that `keyword` opens. */
  protected block(keyword: Token, clause?: string): Statement[] {
    const body: Statement[] = [];
    if (!this.accept('NEWLINE')) {
      this.simpleStatements(body);
      return body;
    }
    this.indent(keyword, clause);
    do this.statement(body);
    while (!this.accept('DEDENT'));
    return body;
  }

  private indent(keyword: Token, clause = `'${keyword.text}' statement`): void {
    if (this.accept('INDENT')) return;
    if (!this.hinting) throw NO_MATCH;
    throw this.errorAtToken(
      `expected an indented block after ${clause} on line ${keyword.lineno}`,
      this.furthest(),
      'IndentationError',
    );
  }

  /** Parses an `else` or `finally` clause, if it is there. */
  private optionalClause(type: string): Statement[] {
    if (!this.at(type)) return [];
    const keyword = this.advance();
    this.demand(':');
    return this.block(keyword);
  }

  /** A chain of `elif`s nests in the tree, but is read in a loop because it can be very long. */
  private ifStatement(): Statement {
    const branches: { keyword: Token; test: Expression; body: Statement[] }[] = [];
    do {
      const keyword = this.advance();
      const test = this.namedExpression();
      this.colon();
      branches.push({ keyword, test, body: this.block(keyword) });
    } while (this.at('elif'));
    let orelse = this.elseClause();
    for (const { keyword, test, body } of branches.reverse())
      orelse = [this.finishBlock(keyword, { tag: 'If', test, body, orelse })];
    return orelse[0];
  }

  private elseClause(): Statement[] {
    const body = this.optionalClause('else');
    if (this.hinting && body.length > 0 && this.at('elif'))
      throw this.errorAtToken("'elif' block follows an 'else' block");
    return body;
  }

  private whileStatement(): Statement {
    const keyword = this.advance();
    const test = this.namedExpression();
    this.colon();
    return this.finishBlock(keyword, { tag: 'While', test, body: this.block(keyword), orelse: this.elseClause() });
  }

  private forStatement(): Statement {
    const start = this.peek();
    const isAsync = this.accept('async');
    const keyword = this.advance();
    const target = this.extension(() => this.loopTargets());
    if (!target) {
      this.hintInvalidTarget(this.starExpressions(), 'for');
      throw NO_MATCH;
    }
    const iter = this.starExpressions();
    this.colon();
    const type_comment = this.typeComment();
    const body = this.block(keyword);
    const orelse = this.elseClause();
    if (isAsync) this.requireVersion(5, 'Async for loops are');
    return this.finishBlock(start, { tag: isAsync ? 'AsyncFor' : 'For', target, iter, body, orelse, type_comment });
  }

  private withStatement(): Statement {
    const start = this.peek();
    const isAsync = this.accept('async');
    const keyword = this.advance();
    const items = (this.at('(') && this.attempt(() => this.parenthesizedWithItems())) || this.withItems();
    this.colon();
    const type_comment = this.typeComment();
    const body = this.block(keyword);
    if (isAsync) this.requireVersion(5, 'Async with statements are');
    return this.finishBlock(start, { tag: isAsync ? 'AsyncWith' : 'With', items, body, type_comment });
  }

  private parenthesizedWithItems(): WithItem[] {
    this.position++;
    const items: WithItem[] = [];
    do items.push(this.withItem());
    while (this.accept(',') && !this.at(')'));
    this.expect(')');
    if (!this.at(':') && !this.at('NEWLINE')) throw NO_MATCH;
    return items;
  }

  private withItems(): WithItem[] {
    const items: WithItem[] = [];
    do items.push(this.withItem());
    while (this.accept(','));
    return items;
  }

  private withItem(): WithItem {
    const context_expr = this.expression();
    if (!this.accept('as')) return { tag: 'withitem', context_expr, optional_vars: null };
    if (this.hinting) {
      this.probe(() => {
        const target = this.expression();
        if (this.at(',') || this.at(')') || this.at(':')) this.hintInvalidTarget(target, 'assign');
      });
    }
    return { tag: 'withitem', context_expr, optional_vars: this.starTarget() };
  }

  private tryStatement(): Statement {
    const keyword = this.advance();
    this.demand(':');
    const body = this.block(keyword);
    if (!this.at('except') && !this.at('finally'))
      throw this.hinting ? this.errorAtToken("expected 'except' or 'finally' block") : NO_MATCH;
    const isStar = this.at('except') && this.lookAhead(1).type === '*';
    const handlers: ExceptHandler[] = [];
    while (this.at('except')) handlers.push(this.exceptHandler(isStar));
    const orelse = handlers.length > 0 ? this.elseClause() : [];
    const finalbody = this.optionalClause('finally');
    if (isStar) this.requireVersion(11, 'Except* expressions are');
    return this.finishBlock(keyword, { tag: isStar ? 'TryStar' : 'Try', body, handlers, orelse, finalbody });
  }

  protected exceptHandler(isStar: boolean): ExceptHandler {
    const keyword = this.advance();
    const hasStar = this.accept('*');
    const clause = hasStar ? 'except*' : 'except';
    if (this.hinting && hasStar && (this.at(':') || this.at('NEWLINE')))
      throw this.errorAtToken('expected one or more exception types');
    if (hasStar !== isStar)
      throw this.mistake("cannot have both 'except' and 'except*' on the same 'try'", keyword, this.previous());
    const type = hasStar || this.atExpression() ? this.exceptionTypes() : null;
    const name = type && this.accept('as') ? this.exceptionName(keyword, clause) : null;
    this.colon();
    return this.finishBlock(keyword, {
      tag: 'ExceptHandler',
      type,
      name,
      body: this.block(keyword, `'${clause}' statement`),
    });
  }

  private exceptionTypes(): Expression {
    const start = this.peek();
    const first = this.expression();
    if (!this.at(',')) return first;
    const types = this.restOfTuple(start, first, () => this.expression());
    if (this.at('as')) {
      const isComplete = this.hinting && this.lookAhead(1).type === 'NAME' && this.lookAhead(2).type === ':';
      throw isComplete
        ? this.errorFrom("multiple exception types must be parenthesized when using 'as'", first)
        : NO_MATCH;
    }
    this.requireVersion(14, 'except expressions without parentheses are');
    return types;
  }

  private exceptionName(keyword: Token, clause: string): string {
    if (this.hinting && !(this.at('NAME') && [':', 'NEWLINE'].includes(this.lookAhead(1).type))) {
      const target = this.expression();
      this.expect(':');
      this.block(keyword);
      throw this.error(`cannot use ${clause} statement with ${describeExpression(target)}`, target);
    }
    return this.expect('NAME').text;
  }

  /** Returns `undefined` when `match` turns out to be an ordinary name. */
  private matchStatement(): Statement | undefined {
    const keyword = this.advance();
    const subject = this.atStarExpression() ? this.attempt(() => this.matchHeader()) : undefined;
    if (!subject) {
      this.position--;
      return undefined;
    }
    this.indent(keyword);
    const cases: MatchCase[] = [];
    do cases.push(this.matchCase());
    while (!this.accept('DEDENT'));
    this.requireVersion(10, 'Pattern matching is');
    return this.finishBlock(keyword, { tag: 'Match', subject, cases });
  }

  private matchHeader(): Expression {
    const start = this.peek();
    const first = this.starNamedExpression();
    const subject = this.at(',') ? this.restOfTuple(start, first, () => this.starNamedExpression()) : first;
    if (subject.tag === 'Starred') throw NO_MATCH;
    // `match (x)` alone is a valid call, so the missing colon is a mistake only if parsing failed right here.
    if (this.at('NEWLINE') && this.hinting && this.tokens.length > this.position + 2) throw NO_MATCH;
    this.colon();
    this.expect('NEWLINE');
    return subject;
  }

  private matchCase(): MatchCase {
    if (!this.atSoftKeyword('case')) throw NO_MATCH;
    const keyword = this.advance();
    const pattern = this.patterns();
    const guard = this.accept('if') ? this.namedExpression() : null;
    this.colon();
    return { tag: 'match_case', pattern, guard, body: this.block(keyword) };
  }

  private decorated(): Statement {
    const decorators: Expression[] = [];
    while (this.accept('@')) {
      decorators.push(this.namedExpression());
      this.expect('NEWLINE');
    }
    return this.at('class') ? this.classDefinition(decorators) : this.functionDefinition(decorators);
  }

  protected functionDefinition(decorator_list: Expression[]): Statement {
    const start = this.peek();
    const isAsync = this.accept('async');
    const keyword = this.expect('def');
    const name = this.expect('NAME').text;
    const type_params = (this.hinting ? this.attempt(() => this.typeParameters()) : this.typeParameters()) ?? [];
    if (this.hinting) this.demand('(');
    else this.expect('(');
    const args = this.parameters(')');
    this.position++;
    const returns = this.at('->') ? (this.extension(() => (this.position++, this.expression())) ?? null) : null;
    if (this.hinting) this.demand(':');
    else this.expect(':');
    const type_comment = this.functionTypeComment();
    const body = this.block(keyword, 'function definition');
    if (isAsync) this.requireVersion(5, 'Async functions are');
    return this.finishBlock(start, {
      tag: isAsync ? 'AsyncFunctionDef' : 'FunctionDef',
      name,
      args,
      body,
      decorator_list,
      returns,
      type_comment,
      type_params,
    });
  }

  private functionTypeComment(): string | null {
    const sameLine = this.typeComment();
    if (!this.at('NEWLINE') || this.lookAhead(1).type !== 'TYPE_COMMENT') return sameLine;
    if (sameLine !== null) throw this.mistake('Cannot have two type comments on def', this.lookAhead(3));
    this.position++;
    return this.typeComment();
  }

  protected classDefinition(decorator_list: Expression[]): Statement {
    const keyword = this.advance();
    const name = this.expect('NAME').text;
    const type_params = this.typeParameters();
    const { args: bases, keywords } = this.at('(') ? this.callArguments(false) : { args: [], keywords: [] };
    this.colon();
    const body = this.block(keyword, 'class definition');
    return this.finishBlock(keyword, { tag: 'ClassDef', name, bases, keywords, body, decorator_list, type_params });
  }
}

// Where Python 2's statements differ from Python 3's, and how its parser words a failure.
import type { Expression, Root, Statement } from '../../syntax/ast.ts';
import { CompileFlag } from '../../syntax/flags.ts';
import { NO_MATCH, tooComplexError } from '../../syntax/parser/cursor.ts';
import { BINARY_OPERATORS } from '../../syntax/parser/operators.ts';
import { SourceError } from '../../syntax/source-error.ts';
import type { Token } from '../../syntax/tokenizer/token.ts';
import { ExpressionParser } from './expressions.ts';
import { embed, Future, FUTURE_FLAGS, type Handler } from './tree.ts';

const UNEXPECTED_END = 'unexpected EOF while parsing';

const TOKEN_MESSAGES: [RegExp, string][] = [
  [/^unterminated triple/, 'EOF while scanning triple-quoted string literal'],
  [/^unterminated/, 'EOL while scanning string literal'],
  [/^(unmatched|closing parenthesis|invalid (non-printable )?character)|was never closed$/, 'invalid syntax'],
];

export class Python2Parser extends ExpressionParser {
  get futureFlags(): number {
    return this.flags & FUTURE_FLAGS;
  }

  override parse(): Root {
    if (this.flags & Future.print_function) this.tokenizer.makePrintAName();
    try {
      return this.root();
    } catch (thrown) {
      if (thrown instanceof RangeError) throw tooComplexError();
      if (thrown !== NO_MATCH && !(thrown instanceof SourceError)) throw thrown;
      const isUnfinished = this.tokenizer.reachedEnd && (thrown === NO_MATCH || thrown.offset !== null);
      if (isUnfinished && this.flags & CompileFlag.allowIncompleteInput)
        throw new SourceError('_IncompleteInputError', 'incomplete input', 1, 1);
      throw thrown === NO_MATCH ? this.failure() : this.reworded(thrown);
    }
  }

  private get isAtEndOfText(): boolean {
    return this.tokenizer.reachedEnd && (this.options.filename ?? '<')[0] === '<';
  }

  private reworded(error: SourceError): SourceError {
    if (!this.tokenizerFailed) return error;
    const isUnclosed = error.message.endsWith('was never closed');
    error.message = TOKEN_MESSAGES.find(([pattern]) => pattern.test(error.message))?.[1] ?? error.message;
    if (isUnclosed && this.isAtEndOfText) error.message = UNEXPECTED_END;
    if (isUnclosed || error.message.startsWith('EO')) {
      error.lineno = this.tokenizer.lineno;
      error.text = this.tokenizer.lineAt();
      error.offset = error.text.trimEnd().length;
    }
    return error;
  }

  /** Python 2 points at the end of the token that it cannot use. */
  private failureAt(message: string, token: Token, isIndentation: boolean): SourceError {
    const text = this.tokenizer.lineText(token.end_lineno);
    const offset = token.col_offset < 0 ? text.search(/\S|$/) : token.end_col_offset;
    return new SourceError(
      isIndentation ? 'IndentationError' : 'SyntaxError',
      message,
      token.end_lineno,
      offset,
      null,
      null,
      text,
    );
  }

  private failure(): SourceError {
    const token = this.peek();
    if (token.type === 'INDENT' || token.type === 'DEDENT')
      return this.failureAt(`unexpected ${token.type === 'INDENT' ? 'indent' : 'unindent'}`, token, true);
    return this.failureAt(this.isAtEndOfText ? UNEXPECTED_END : 'invalid syntax', token, false);
  }

  protected override enableFutureFeature(name: string): void {
    if (name !== 'braces' && !Object.hasOwn(Future, name))
      throw this.fault(`future feature ${name} is not defined`, this.previous());
    this.flags |= Future[name as keyof typeof Future] ?? 0;
    if (name === 'print_function') this.tokenizer.makePrintAName();
  }

  protected override block(keyword: Token): Statement[] {
    if (this.at('NEWLINE') && this.lookAhead(1).type !== 'INDENT')
      throw this.failureAt('expected an indented block', this.lookAhead(1), true);
    return super.block(keyword);
  }

  protected override typeParameters(): [] {
    return [];
  }

  protected override simpleStatement(): Statement {
    const start = this.peek();
    switch (start.type) {
      case 'print':
        return this.printStatement();
      case 'exec':
        return this.execStatement();
      case 'del': {
        this.position++;
        const target = (): Expression => this.toTarget(this.bitwiseOr(), 'Del');
        return this.finish(start, { tag: 'Delete', targets: this.restOfItems(target(), target) });
      }
      default:
        return this.atExpression() || this.at('yield') ? this.expressionStatement() : super.simpleStatement();
    }
  }

  private expressionStatement(): Statement {
    const start = this.peek();
    let value = this.yieldOrStarExpressions();
    const { type } = this.peek();
    const op = type === '**=' ? 'Pow' : type.endsWith('=') ? BINARY_OPERATORS.get(type.slice(0, -1))?.op : undefined;
    if (op !== undefined) {
      const target = this.toTarget(value);
      if ('elts' in target) throw this.fault('illegal expression for augmented assignment', target);
      this.position++;
      return this.finish(start, { tag: 'AugAssign', target, op, value: this.yieldOrStarExpressions() });
    }
    const targets: Expression[] = [];
    for (; this.accept('='); value = this.yieldOrStarExpressions()) targets.push(value);
    if (targets.length === 0) return this.finish(start, { tag: 'Expr', value });
    for (const target of targets) this.toTarget(target);
    return this.finish(start, { tag: 'Assign', targets, value, type_comment: null });
  }

  private printStatement(): Statement {
    const start = this.advance();
    const dest = this.accept('>>') ? this.expression() : null;
    const hasValues = dest === null ? this.atExpression() : this.accept(',');
    const values = hasValues ? this.restOfItems(this.expression(), () => this.expression()) : [];
    return embed(this.finish(start, { tag: 'Print', dest, values, nl: this.previous().type !== ',' }));
  }

  private execStatement(): Statement {
    const start = this.advance();
    const first = this.bitwiseOr();
    let parts = [first];
    if (this.accept('in')) parts = [first, this.expression(), ...(this.accept(',') ? [this.expression()] : [])];
    else if (first.tag === 'Tuple' && (first.elts.length === 2 || first.elts.length === 3)) parts = first.elts;
    return embed(
      this.finish(start, { tag: 'Exec', code: parts[0]!, globals: parts[1] ?? null, locals: parts[2] ?? null }),
    );
  }

  protected override raiseStatement(): Statement {
    const start = this.advance();
    const type = this.atExpression() ? this.expression() : null;
    if (type === null || !this.accept(',')) return this.finish(start, { tag: 'Raise', exc: type, cause: null });
    const inst = this.expression();
    return embed(
      this.finish(start, { tag: 'RaiseWith', type, inst, tback: this.accept(',') ? this.expression() : null }),
    );
  }

  protected override exceptHandler(): Handler {
    const keyword = this.advance();
    const type = this.atExpression() ? this.expression() : null;
    const target = type && (this.accept('as') || this.accept(',')) ? this.toTarget(this.expression()) : undefined;
    this.expect(':');
    return this.finishBlock(keyword, { tag: 'ExceptHandler', type, name: null, target, body: this.block(keyword) });
  }

  protected override functionDefinition(decorators: Expression[]): Statement {
    this.checkName(this.lookAhead(1).text, this.peek());
    return super.functionDefinition(decorators);
  }

  protected override classDefinition(decorator_list: Expression[]): Statement {
    const keyword = this.advance();
    const name = this.expect('NAME').text;
    this.checkName(name, keyword);
    let bases: Expression[] = [];
    if (this.accept('(')) {
      if (!this.at(')')) bases = this.restOfItems(this.expression(), () => this.expression());
      this.expect(')');
    }
    this.expect(':');
    const body = this.block(keyword);
    return this.finishBlock(keyword, {
      tag: 'ClassDef',
      name,
      bases,
      keywords: [],
      body,
      decorator_list,
      type_params: [],
    });
  }
}

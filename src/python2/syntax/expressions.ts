// Where Python 2's expressions differ from Python 3's. Much of the newer grammar is out of reach
// already, because the tokenizer never makes its tokens.
import type { Arguments, Expression, Keyword, Literal, Span } from '../../syntax/ast.ts';
import { describeExpression } from '../../syntax/describe.ts';
import { NO_MATCH, type ParseOptions } from '../../syntax/parser/cursor.ts';
import { constant } from '../../syntax/parser/literals.ts';
import { Parser } from '../../syntax/parser/parser.ts';
import type { CallArguments } from '../../syntax/parser/primaries.ts';
import { findInvalidTarget } from '../../syntax/parser/targets.ts';
import type { SourceError } from '../../syntax/source-error.ts';
import type { Token } from '../../syntax/tokenizer/token.ts';
import { numberLiteral, unescapeBytes, unescapeUnicode } from './literals.ts';
import type { Python2Tokenizer } from './tokenizer.ts';
import { dialectLiteral, embed, Future, type Parameter } from './tree.ts';

export interface Python2Options extends ParseOptions {
  /** The text that the bytes of a unicode literal stand for. */
  decode(bytes: string): string;
}

const DESCRIPTIONS: Record<string, string> = {
  BoolOp: 'operator',
  BinOp: 'operator',
  UnaryOp: 'operator',
  Dict: 'literal',
  Set: 'literal',
  Repr: 'repr',
};

export class ExpressionParser extends Parser {
  declare readonly tokenizer: Python2Tokenizer;
  declare readonly options: Python2Options;
  /** Whether the nearest brackets are a list's, whose comprehension may loop over a bare tuple. */
  private isInList = false;

  /** A fault that Python 2 finds after parsing, and so reports with no column. */
  protected fault(message: string, at: Span): SourceError {
    const error = this.error(message, at);
    error.offset = error.text = null;
    return error;
  }

  protected checkName(name: string, at: Span): void {
    if (name === 'None' || name === '__debug__') throw this.fault(`cannot assign to ${name}`, at);
  }

  override atSoftKeyword(): boolean {
    return false;
  }

  override demand(type: string): void {
    this.expect(type);
  }

  override atExpression(): boolean {
    return super.atExpression() || this.at('`');
  }

  override atStarExpression(): boolean {
    return this.atExpression();
  }

  override starExpression(): Expression {
    return this.expression();
  }

  override starNamedExpression(): Expression {
    return this.expression();
  }

  override starTarget(): Expression {
    return this.toTarget(this.bitwiseOr());
  }

  override yieldExpression(): Expression {
    return this.finish(this.advance(), { tag: 'Yield', value: this.atExpression() ? this.starExpressions() : null });
  }

  override bitwiseOr(minimum?: number): Expression {
    const node = super.bitwiseOr(minimum);
    if (node.tag === 'BinOp' && node.op === 'MatMult') throw NO_MATCH;
    return node;
  }

  protected override checkInequality(): void {}

  override toTarget(node: Expression, context: 'Store' | 'Del' = 'Store'): Expression {
    const verb = context === 'Del' ? 'delete' : 'assign to';
    const invalid = findInvalidTarget(node, 'assign');
    if (invalid) throw this.fault(`can't ${verb} ${DESCRIPTIONS[invalid.tag] ?? describeExpression(invalid)}`, invalid);
    if (node.tag === 'Tuple' && node.elts.length === 0) throw this.fault(`can't ${verb} ()`, node);
    if (node.tag === 'Tuple' || node.tag === 'List') for (const item of node.elts) this.toTarget(item, context);
    else if (context === 'Store')
      this.checkName(node.tag === 'Name' ? node.id : node.tag === 'Attribute' ? node.attr : '', node);
    return super.toTarget(node, context);
  }

  protected override atom(): Expression {
    const start = this.peek();
    if (start.type === 'NAME' && /[^\w]/.test(start.text)) throw NO_MATCH;
    if (start.type === '{' && this.lookAhead(1).type === '**') throw NO_MATCH;
    if (this.accept('`')) {
      const elts = [this.expression()];
      while (this.accept(',')) elts.push(this.expression());
      const value: Expression =
        elts.length === 1 ? elts[0]! : this.finish(elts[0]!, { tag: 'Tuple', elts, ctx: 'Load' });
      this.expect('`');
      return embed(this.finish(start, { tag: 'Repr', value }));
    }
    const node = this.within(start.type === '[', () => super.atom());
    if (node.tag === 'Dict' && node.keys.includes(null)) throw NO_MATCH;
    return node;
  }

  private within<Result>(isList: boolean, rule: () => Result): Result {
    const { isInList } = this;
    this.isInList = isList;
    const result = rule();
    this.isInList = isInList;
    return result;
  }

  protected override comprehensionIterable(): Expression {
    const start = this.peek();
    const item = (): Expression => (this.at('lambda') ? this.lambda() : this.disjunction());
    const first = item();
    return this.isInList && this.at(',') ? this.restOfTuple(start, first, item) : first;
  }

  protected override numberValue({ text }: Token): Literal {
    return numberLiteral(text);
  }

  protected override strings(): Expression {
    const start = this.peek();
    let text = '';
    let isUnicode = false;
    let isAscii = true;
    while (this.at('STRING')) {
      const token = this.advance();
      const [opening, prefix, quotes] = /^(\w*)('''(?=[^]{3})|"""(?=[^]{3})|.)/.exec(token.text)!;
      const body = token.text.slice(opening.length, -quotes!.length);
      const isRaw = /r/i.test(prefix!);
      const fail = (message: string): never => {
        throw this.fault(message, token);
      };
      if (/u/i.test(prefix!) || (this.flags & Future.unicode_literals && !/b/i.test(prefix!))) {
        isUnicode = true;
        text += unescapeUnicode(this.options.decode(body), isRaw, {
          fail,
          characterNamed: this.options.lookupCharacterName,
        });
        continue;
      }
      const bytes = isRaw ? body : (unescapeBytes(body) ?? fail('(value error) invalid \\x escape'));
      isAscii &&= !/[\x80-\xff]/.test(bytes);
      text += bytes;
    }
    if (isUnicode && !isAscii) throw this.fault("(unicode error) 'ascii' codec can't decode a byte string", start);
    return constant(isUnicode ? dialectLiteral('unicode', text) : text, start, this.previous());
  }

  protected override slice(): Expression {
    const start = this.peek();
    if (this.accept('.')) {
      this.expect('.');
      return constant({ type: 'ellipsis' }, start, this.expect('.'));
    }
    const lower = start.type === ':' ? null : this.expression();
    if (!this.accept(':')) return lower!;
    const upper = this.atExpression() ? this.expression() : null;
    const step = !this.accept(':')
      ? null
      : this.atExpression()
        ? this.expression()
        : this.finish(this.previous(), { tag: 'Name', id: 'None', ctx: 'Load' });
    return this.finish(start, { tag: 'Slice', lower, upper, step });
  }

  protected override callArguments(): CallArguments {
    return this.within(false, () => {
      const call: CallArguments = { args: [], keywords: [] };
      this.position++;
      let isLast = this.at(')');
      while (!isLast) {
        const isUnpacking = this.at('*') || this.at('**');
        const isKeywords = this.at('**');
        this.callArgument(call);
        isLast = isKeywords || !this.accept(',') || (this.at(')') && !isUnpacking);
      }
      const opening = this.expect(')');
      const { args, keywords } = call;
      if (args.length + keywords.length > 1 && args.some((arg) => this.bareGenerators.has(arg)))
        throw this.fault('Generator expression must be parenthesized if not sole argument', opening);
      return call;
    });
  }

  private readonly bareGenerators = new Set<Expression>();

  private callArgument({ args, keywords }: CallArguments): void {
    const start = this.peek();
    const followsStar = args.at(-1)?.tag === 'Starred';
    const addKeyword = (arg: string | null): void =>
      void keywords.push(this.finish(start, { tag: 'keyword', arg, value: this.expression() }) as Keyword);
    if (this.accept('**')) return addKeyword(null);
    if (!followsStar && this.accept('*'))
      return void args.push(this.finish(start, { tag: 'Starred', value: this.expression(), ctx: 'Load' }));
    let value = this.expression();
    if (this.accept('=')) {
      if (value.tag !== 'Name')
        throw this.fault(
          value.tag === 'Lambda' ? 'lambda cannot contain assignment' : "keyword can't be an expression",
          value,
        );
      const { id } = value;
      this.checkName(id, value);
      if (keywords.some(({ arg }) => arg === id)) throw this.fault('keyword argument repeated', value);
      return addKeyword(id);
    }
    if (this.at('for')) {
      value = this.finish(start, { tag: 'GeneratorExp', elt: value, generators: this.comprehensionClauses() });
      this.bareGenerators.add(value);
    } else if (keywords.length > 0) throw this.fault('non-keyword arg after keyword arg', value);
    if (followsStar) throw this.fault('only named arguments may follow *expression', value);
    args.push(value);
  }

  protected override parameters(closer: ':' | ')'): Arguments {
    const result: Arguments = {
      tag: 'arguments',
      posonlyargs: [],
      args: [],
      vararg: null,
      kwonlyargs: [],
      kw_defaults: [],
      kwarg: null,
      defaults: [],
    };
    while (!this.at(closer) && !this.at('*') && !this.at('**')) {
      const parameter = this.namedOrUnpacked(result.args.length);
      result.args.push(parameter);
      if (this.accept('=')) result.defaults.push(this.expression());
      else if (result.defaults.length > 0) throw this.fault('non-default argument follows default argument', parameter);
      if (!this.at(closer)) this.expect(',');
    }
    if (this.accept('*')) result.vararg = this.plainParameter();
    if (result.vararg === null ? this.accept('**') : this.accept(',') && this.expect('**'))
      result.kwarg = this.plainParameter();
    if (!this.at(closer)) throw NO_MATCH;
    return result;
  }

  private plainParameter(): Parameter {
    const name = this.expect('NAME');
    this.checkName(name.text, name);
    return this.finish(name, { tag: 'arg', arg: name.text, annotation: null, type_comment: null });
  }

  private namedOrUnpacked(index: number): Parameter {
    const start = this.peek();
    const pattern = this.parameterPattern();
    const arg = pattern.tag === 'Name' ? pattern.id : `.${index}`;
    const parameter: Parameter = this.finish(start, { tag: 'arg', arg, annotation: null, type_comment: null });
    if (pattern.tag !== 'Name') parameter.pattern = pattern;
    return parameter;
  }

  private parameterPattern(): Expression {
    const start = this.peek();
    if (!this.accept('(')) return this.finish(start, { tag: 'Name', id: this.plainParameter().arg, ctx: 'Store' });
    const elts = [this.parameterPattern()];
    const isTuple = this.at(',');
    while (this.accept(',') && !this.at(')')) elts.push(this.parameterPattern());
    this.expect(')');
    return isTuple ? this.finish(start, { tag: 'Tuple', elts, ctx: 'Store' }) : elts[0]!;
  }
}

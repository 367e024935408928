/** Parses the parameters of functions and lambdas, and type parameters. */

import type { Argument, Arguments, Expression, Span, TypeParameter } from '../ast.ts';
import { NO_MATCH } from './cursor.ts';
import { PrimaryParser } from './primaries.ts';

/** The token that ends a parameter list: a lambda's colon or a function's parenthesis. */
type Closer = ':' | ')';

export abstract class ParameterParser extends PrimaryParser {
  lambda(): Expression {
    const start = this.advance();
    const args = this.parameters(':');
    const colon = this.expect(':');
    if (this.hinting && this.peek().type.endsWith('STRING_MIDDLE')) {
      const letter = this.peek().type[0].toLowerCase();
      throw this.error(`${letter}-string: lambda expressions are not allowed without parentheses`, start, colon);
    }
    return this.finish(start, { tag: 'Lambda', args, body: this.expression() });
  }

  /** What to throw for a mistake that only the second pass puts into words. */
  protected mistake(message: string, start: Span, end = start): unknown {
    return this.hinting ? this.error(message, start, end) : NO_MATCH;
  }

  protected parameters(closer: Closer): Arguments {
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
    let seenStar = false;
    while (!this.at(closer)) {
      const token = this.peek();
      if (result.kwarg) {
        if (!['NAME', '*', '**', '/'].includes(token.type)) throw NO_MATCH;
        throw this.mistake(
          'arguments cannot follow var-keyword argument',
          this.hinting && token.type === 'NAME' ? this.parameter(closer) : token,
        );
      }
      if (token.type === '/') {
        this.slash(result, seenStar, closer);
      } else if (token.type === '*') {
        if (seenStar) throw this.mistake('* argument may appear only once', token);
        seenStar = true;
        result.vararg = this.starParameter(closer);
      } else if (this.accept('**')) {
        result.kwarg = this.variadicParameter('var-keyword', closer);
      } else {
        this.namedParameter(result, seenStar, closer);
      }
    }
    return result;
  }

  private slash(result: Arguments, seenStar: boolean, closer: Closer): void {
    const slash = this.advance();
    if (seenStar) throw this.mistake('/ must be ahead of *', slash);
    if (result.posonlyargs.length > 0) throw this.mistake('/ may appear only once', slash);
    if (result.args.length === 0)
      throw this.hinting && this.at(',') ? this.error('at least one argument must precede /', slash) : NO_MATCH;
    if (this.at('*')) throw this.mistake('expected comma between / and *', this.peek());
    result.posonlyargs = result.args.splice(0);
    if (!this.at(closer)) this.expect(',');
    this.requireVersion(8, 'Positional-only parameters are');
  }

  private starParameter(closer: Closer): Argument | null {
    const star = this.advance();
    if (this.at('NAME')) return this.variadicParameter('var-positional', closer);
    if (!this.at(closer)) this.expect(',');
    if (this.at(closer) || this.at('**'))
      throw this.mistake('named arguments must follow bare *', closer === ')' ? star : this.furthest());
    if (this.at('TYPE_COMMENT')) throw this.mistake('bare * has associated type comment', this.peek());
    return null;
  }

  private variadicParameter(kind: 'var-positional' | 'var-keyword', closer: Closer): Argument {
    const parameter = this.parameter(closer, kind === 'var-positional');
    if (this.at('=') && parameter.annotation?.tag !== 'Starred')
      throw this.mistake(`${kind} argument cannot have default value`, this.peek());
    this.endParameter(parameter, closer);
    return parameter;
  }

  private namedParameter(result: Arguments, isKeywordOnly: boolean, closer: Closer): void {
    const isPlainSoFar = !isKeywordOnly && result.defaults.length + result.posonlyargs.length === 0;
    if (this.hinting && isPlainSoFar && this.at('(')) this.hintParenthesizedParameters(closer);
    const parameter = this.parameter(closer);
    const value = this.at('=') ? this.parameterDefault() : null;
    this.endParameter(parameter, closer);
    if (isKeywordOnly) {
      result.kwonlyargs.push(parameter);
      result.kw_defaults.push(value);
      return;
    }
    if (value) result.defaults.push(value);
    else if (result.defaults.length > 0)
      throw this.mistake('parameter without a default follows parameter with a default', parameter);
    result.args.push(parameter);
  }

  private hintParenthesizedParameters(closer: Closer): never {
    const opening = this.advance();
    do this.parameter(closer);
    while (this.accept(',') && !this.at(')'));
    throw this.error(
      `${closer === ')' ? 'Function' : 'Lambda expression'} parameters cannot be parenthesized`,
      opening,
      this.expect(')'),
    );
  }

  protected parameter(closer: Closer, allowsStarredAnnotation = false): Argument {
    const name = this.expect('NAME');
    let annotation: Expression | null = null;
    if (closer === ')' && this.accept(':'))
      annotation = allowsStarredAnnotation ? this.starExpression() : this.expression();
    return this.finish(name, { tag: 'arg', arg: name.text, annotation, type_comment: null });
  }

  private parameterDefault(): Expression {
    const equals = this.advance();
    if (this.at(')') || this.at(',')) throw this.mistake('expected default value expression', equals);
    return this.expression();
  }

  private endParameter(parameter: Argument, closer: Closer): void {
    const hasComma = this.accept(',');
    if (closer === ')') parameter.type_comment = this.typeComment();
    if (!hasComma && !this.at(closer)) throw NO_MATCH;
  }

  /** Parses `[T, *Ts, **P]`, if it is there. */
  protected typeParameters(): TypeParameter[] {
    const parameters: TypeParameter[] = [];
    if (!this.accept('[')) return parameters;
    if (this.at(']'))
      throw this.hinting ? this.errorFrom('Type parameter list cannot be empty', this.peek()) : NO_MATCH;
    do parameters.push(this.typeParameter());
    while (this.accept(',') && !this.at(']'));
    this.expect(']');
    this.requireVersion(12, 'Type parameter lists are');
    return parameters;
  }

  private typeParameter(): TypeParameter {
    const start = this.peek();
    const tag = this.accept('*') ? 'TypeVarTuple' : this.accept('**') ? 'ParamSpec' : 'TypeVar';
    const name = this.expect('NAME').text;
    const colon = this.peek();
    const bound = this.accept(':') ? this.expression() : null;
    if (bound && tag !== 'TypeVar')
      throw this.errorFrom(`cannot use ${bound.tag === 'Tuple' ? 'constraints' : 'bound'} with ${tag}`, colon);
    let default_value: Expression | null = null;
    if (this.accept('=')) {
      default_value = tag === 'TypeVarTuple' ? this.starExpression() : this.expression();
      this.requireVersion(13, 'Type parameter defaults are');
    }
    return tag === 'TypeVar'
      ? this.finish(start, { tag, name, bound, default_value })
      : this.finish(start, { tag, name, default_value });
  }
}

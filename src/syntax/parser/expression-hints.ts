/** Recognises common mistakes in expressions. Each function throws if it finds one, and otherwise changes nothing. */

import type { Expression } from '../ast.ts';
import { describeExpression } from '../describe.ts';
import type { OperatorParser } from './operators.ts';

export const MEANT_COMPARISON = "invalid syntax. Maybe you meant '==' or ':=' instead of '='?";

const SOFT_KEYWORDS = new Set(['_', 'case', 'match', 'type']);
const BARE_STATEMENTS = new Set(['pass', 'break', 'continue']);

export function hintBeforeExpression(parser: OperatorParser): void {
  const start = parser.peek();
  if (start.type === 'STRING') {
    parser.probe(() => hintStrayQuotes(parser));
  } else if (BARE_STATEMENTS.has(start.type)) {
    parser.probe(() => {
      parser.advance();
      parser.expect('if');
      parser.disjunction();
      parser.expect('else');
      throw parser.error("expected expression before 'if', but statement is given", start);
    });
  }
}

function hintStrayQuotes(parser: OperatorParser): void {
  parser.advance();
  const words: Expression[] = [];
  while (!parser.at('STRING')) words.push(parser.withoutHints(() => parser.expression()));
  if (words.length > 0)
    throw parser.error('invalid syntax. Is this intended to be part of the string?', words[0], words.at(-1));
}

/** `start` is the position of the first token of `first`. */
export function hintAfterDisjunction(parser: OperatorParser, first: Expression, start: number): void {
  const token = parser.tokens[start];
  const following = parser.tokens[start + 1];
  const isOldStatement = token.type === 'NAME' && (token.text === 'print' || token.text === 'exec');
  const isExempt = token.type === 'NAME' && (following.type === 'STRING' || SOFT_KEYWORDS.has(token.text));
  if (!isExempt && !(isOldStatement && first.tag === 'Name') && parser.atExpression()) {
    parser.probe(() => {
      const second = parser.withoutHints(() => parser.expression());
      if (parser.previous().level > 0) throw parser.error('invalid syntax. Perhaps you forgot a comma?', first, second);
    });
  }
  if (isOldStatement && following.type !== '(') {
    const operands = parser.probe(() => parser.withoutHints(() => parser.starExpressions()), start + 1);
    if (operands)
      throw parser.error(
        `Missing parentheses in call to '${token.text}'. Did you mean ${token.text}(...)?`,
        token,
        operands,
      );
  }
}

export function hintAfterNamedExpression(parser: OperatorParser, left: Expression, start: number): void {
  if (parser.at(':=')) {
    if (parser.probe(() => parser.expression(), parser.position + 1)) {
      throw parser.error(`cannot use assignment expressions with ${describeExpression(left)}`, left);
    }
  } else if (parser.at('=')) {
    parser.probe(() => hintAssignmentInExpression(parser), start);
  }
}

function hintAssignmentInExpression(parser: OperatorParser): void {
  const { type } = parser.peek();
  if (type === 'True' || type === 'False' || type === 'None') return;
  if (type === '(' || type === '[') {
    const { lineno, col_offset } = parser.peek();
    const display = leftmostOperand(parser.probe(() => parser.primary()));
    const isWhole = display?.lineno === lineno && display.col_offset === col_offset;
    if (isWhole && (display.tag === 'List' || display.tag === 'Tuple' || display.tag === 'GeneratorExp')) return;
  }
  const left = parser.bitwiseOr();
  parser.expect('=');
  const right = parser.bitwiseOr();
  if (parser.at('=') || parser.at(':=')) return;
  if (type === 'NAME' && left.tag === 'Name') throw parser.error(MEANT_COMPARISON, left, right);
  throw parser.error(`cannot assign to ${describeExpression(left)} here. Maybe you meant '==' instead of '='?`, left);
}

function leftmostOperand(primary: Expression | undefined): Expression | undefined {
  if (primary?.tag === 'Attribute' || primary?.tag === 'Subscript') return leftmostOperand(primary.value);
  return primary?.tag === 'Call' ? leftmostOperand(primary.func) : primary;
}

/** The parser is at an arithmetic operator. */
export function hintMisplacedNot(parser: OperatorParser): void {
  const keyword = parser.lookAhead(1);
  const operand = keyword.type === 'not' && parser.probe(() => parser.inversion(), parser.position + 2);
  if (operand) throw parser.error("'not' after an operator must be parenthesized", keyword, operand);
}

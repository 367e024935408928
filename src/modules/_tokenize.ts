/** The module `_tokenize`: our tokenizer, reading from a `readline` callable, behind Python's `tokenize`. */

import {
  asText,
  builtinType,
  call,
  callMethod,
  caughtOnly,
  state,
  IndentationErrorType,
  instantiate,
  makeStr,
  makeTuple,
  nativeModule,
  None,
  type PyBaseException,
  PyBytes,
  PyIterator,
  type PyValue,
  raised,
  StopIterationType,
  SyntaxErrorType,
  TabErrorType,
  typeError,
} from '../objects/index.ts';
import { SourceError } from '../syntax/source-error.ts';
import { KEYWORDS, type Token } from '../syntax/tokenizer/token.ts';
import { Tokenizer } from '../syntax/tokenizer/tokenizer.ts';

/** In the order of their numbers in the `token` module. */
const TOKEN_TYPES = (
  'ENDMARKER NAME NUMBER STRING NEWLINE INDENT DEDENT ( ) [ ] : , ; + - * / | & < > = . % { } == != <= >= ~ ^ << >> ** ' +
  '+= -= *= /= %= &= |= ^= <<= >>= **= // //= @ @= -> ... := ! OP TYPE_IGNORE TYPE_COMMENT SOFT_KEYWORD ' +
  'FSTRING_START FSTRING_MIDDLE FSTRING_END TSTRING_START TSTRING_MIDDLE TSTRING_END COMMENT NL'
).split(' ');
const TOKEN_NUMBERS = new Map(TOKEN_TYPES.map((type, number) => [type, number]));
const ERROR_TYPES = { IndentationError: IndentationErrorType, TabError: TabErrorType };

function countCharacters(text: string): number {
  return typeof makeStr(text) === 'string' ? text.length : Array.from(text).length;
}

class TokenizerIterator extends PyIterator {
  private readonly tokenizer: Tokenizer;
  /** Whether the latest line had no line feed, so that one was added. */
  private addedNewline = false;
  private isDone = false;

  constructor(
    private readonly readline: PyValue,
    private readonly extraTokens: boolean,
    private readonly encoding: string | undefined,
  ) {
    super();
    this.tokenizer = new Tokenizer('', { extraTokens, readLine: () => this.readLine() });
  }

  private readLine(): string {
    const { depth } = state;
    let line: PyValue;
    try {
      line = call(this.readline);
    } catch (thrown) {
      caughtOnly(thrown, depth, StopIterationType);
      return '';
    }
    if (this.encoding !== undefined) {
      if (!(line instanceof PyBytes)) throw typeError('readline() returned a non-bytes object');
      line = callMethod(line, 'decode', this.encoding, 'replace');
    }
    const text = asText(line);
    if (text === undefined) throw typeError('readline() returned a non-string object');
    if (text === '') return text;
    if (text.includes('\0')) {
      const lineno = this.tokenizer.lineno + 1;
      throw new SourceError(
        'SyntaxError',
        'source code cannot contain null bytes',
        lineno,
        0,
        lineno,
        0,
        text.slice(0, text.indexOf('\0')),
      );
    }
    this.addedNewline = !text.endsWith('\n');
    return this.addedNewline ? `${text}\n` : text;
  }

  next(): PyValue | undefined {
    if (this.isDone) return undefined;
    try {
      const token = this.tokenizer.next();
      this.isDone = token.type === 'ENDMARKER';
      return token.col_offset < 0 ? this.describeMarker(token) : this.describe(token);
    } catch (thrown) {
      throw thrown instanceof SourceError ? this.toException(thrown) : thrown;
    }
  }

  private toException(error: SourceError): PyBaseException {
    const { layoutFault, lineno } = this.tokenizer;
    const type =
      error.kind === 'IndentationError' || error.kind === 'TabError' ? ERROR_TYPES[error.kind] : SyntaxErrorType;
    const line = (error.text ?? '').replace(/\n$/, '');
    if (layoutFault === 'end')
      return raised(type, 'unexpected EOF in multi-line statement', makeTuple(['<string>', lineno, 0, None]));
    const range = layoutFault
      ? [countCharacters(line) + 1, None, None]
      : [error.offset, error.endLineno, error.endOffset];
    const [offset, endLineno, endOffset] = range.map((position) => position ?? None);
    return raised(
      type,
      makeStr(error.message),
      makeTuple(['<string>', error.lineno, offset, makeStr(line), endLineno, endOffset]),
    );
  }

  /** The whole of the lines that the latest token lies on. */
  private lines(): string {
    const { source, tokenLineStart } = this.tokenizer;
    return source.slice(tokenLineStart, this.addedNewline ? -1 : undefined);
  }

  private numberOf(type: string): number {
    const number = TOKEN_NUMBERS.get(KEYWORDS.has(type) ? 'NAME' : type === '<>' ? '!=' : type)!;
    return this.extraTokens && !/^\w/.test(type) ? TOKEN_NUMBERS.get('OP')! : number;
  }

  private record(token: Token, text: string, start: number[], end: number[], lines: string): PyValue {
    return makeTuple([this.numberOf(token.type), makeStr(text), makeTuple(start), makeTuple(end), makeStr(lines)]);
  }

  private describeMarker(token: Token): PyValue {
    const { source, lineStart, position, reachedEnd } = this.tokenizer;
    const { lineno } = token;
    if (!this.extraTokens) return this.record(token, '', [lineno, -1], [lineno, -1], this.lines());
    if (reachedEnd) return this.record(token, '', [lineno + 1, 0], [lineno + 1, 0], '');
    const text = token.type === 'INDENT' ? source.slice(lineStart, position) : '';
    const column = position - lineStart;
    return this.record(token, text, [lineno, column - text.length], [lineno, column], this.lines());
  }

  private describe(token: Token): PyValue {
    const { source, lineStart, tokenLineStart } = this.tokenizer;
    let { text } = token;
    let end = token.start + text.length;
    if (token.type === 'NEWLINE' && !this.extraTokens) text = source.slice(token.start, --end);
    else if (text === '\n' && this.addedNewline && !token.type.endsWith('_MIDDLE')) text = '';
    const column = countCharacters(source.slice(tokenLineStart, token.start));
    return this.record(
      token,
      text,
      [token.lineno, column],
      [token.end_lineno, countCharacters(source.slice(lineStart, end))],
      this.lines(),
    );
  }
}

const tokenizerIteratorType = builtinType('_tokenize.TokenizerIter', TokenizerIterator)
  .construct(
    'tokenizeriter(readline, /, *, extra_tokens: truth, encoding: text = <absent>)',
    (type, readline, extraTokens, encoding) => instantiate(type, TokenizerIterator, readline, extraTokens, encoding),
  )
  .iterator().type;

export default nativeModule('_tokenize', 'The tokenizer behind the tokenize module.', (module) => {
  module.types(tokenizerIteratorType);
});

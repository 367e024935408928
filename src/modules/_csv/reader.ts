// Reading CSV: a state machine that takes one character at a time, and an end-of-line mark after each line.
import {
  asText,
  builtinType,
  call,
  floatType,
  makeStr,
  None,
  PyIterator,
  PyList,
  tick,
  typeName,
  type PyValue,
} from '../../objects/index.ts';
import { csvError, csvState, QUOTING, type PyDialect } from './dialect.ts';

const { QUOTE_ALL, QUOTE_NONE, QUOTE_NONNUMERIC, QUOTE_NOTNULL, QUOTE_STRINGS } = QUOTING;
const LINE_END = '';

type State =
  | 'record'
  | 'field'
  | 'plain'
  | 'escaped'
  | 'escaped break'
  | 'quoted'
  | 'escaped in quotes'
  | 'closing quote'
  | 'line break';

const isBreak = (character: string): boolean => character === '\n' || character === '\r';

export class CsvReader extends PyIterator {
  lineNumber = 0;
  private fields: PyValue[] = [];
  private state: State = 'record';
  private field = '';
  private fieldLength = 0;
  private isQuoted = false;
  private limit = 0;
  private readonly quote: string | undefined;

  constructor(
    private readonly lines: PyIterator,
    readonly dialect: PyDialect,
  ) {
    super();
    this.quote = dialect.quoting === QUOTE_NONE ? undefined : dialect.quote;
  }

  next(): PyValue | undefined {
    this.fields = [];
    this.state = 'record';
    this.startField();
    do {
      const line = this.lines.next();
      if (line === undefined) return this.finish();
      const text = asText(line);
      if (text === undefined)
        throw csvError(
          `iterator should return strings, not ${typeName(line)} (the file should be opened in text mode)`,
        );
      this.lineNumber++;
      this.limit = csvState().fieldLimit;
      tick(text.length);
      const simple = typeof line === 'string' ? this.splitSimply(line) : undefined;
      if (simple !== undefined) return new PyList(simple);
      for (const character of text) this.state = this.step(character);
      this.state = this.step(LINE_END);
    } while (this.state !== 'record');
    return new PyList(this.fields);
  }

  /** What the machine would make of a line that holds nothing but fields and delimiters, if this is one. */
  private splitSimply(line: string): PyValue[] | undefined {
    const { delimiter, escape, quoting, skipsSpaces } = this.dialect;
    if (this.state !== 'record' || escape !== undefined || skipsSpaces || line.length > this.limit) return undefined;
    if ((quoting > QUOTE_ALL && quoting !== QUOTE_NONE) || (this.quote !== undefined && line.includes(this.quote)))
      return undefined;
    let end = line.length;
    while (end > 0 && isBreak(line[end - 1]!)) end--;
    const body = line.slice(0, end);
    return body === '' || body.includes('\n') || body.includes('\r') ? undefined : body.split(delimiter);
  }

  private finish(): PyValue | undefined {
    if (this.fieldLength === 0 && this.state !== 'quoted') return undefined;
    if (this.dialect.isStrict) throw csvError('unexpected end of data');
    this.saveField();
    return new PyList(this.fields);
  }

  private step(character: string): State {
    const { delimiter, escape, doublesQuotes, skipsSpaces, isStrict } = this.dialect;
    const endsLine = character === LINE_END || isBreak(character);
    switch (this.state) {
      case 'record':
      case 'field':
        if (endsLine && this.state === 'record') return character === LINE_END ? 'record' : 'line break';
        if (character === this.quote) return ((this.isQuoted = true), 'quoted');
        return character === ' ' && skipsSpaces ? 'field' : this.stepPlainly(character, 'plain');
      case 'plain':
        return this.stepPlainly(character, 'plain');
      case 'escaped':
        return this.add(character || '\n', isBreak(character) ? 'escaped break' : 'plain');
      case 'escaped break':
        return character === LINE_END ? 'escaped break' : this.stepPlainly(character, 'escaped break');
      case 'quoted':
        if (character === LINE_END) return 'quoted';
        if (character === escape) return 'escaped in quotes';
        return character !== this.quote ? this.add(character, 'quoted') : doublesQuotes ? 'closing quote' : 'plain';
      case 'escaped in quotes':
        return this.add(character || '\n', 'quoted');
      case 'closing quote':
        if (character === this.quote) return this.add(character, 'quoted');
        if (character === delimiter || endsLine) return this.stepPlainly(character, 'plain');
        if (isStrict) throw csvError(`'${delimiter}' expected after '${this.quote}'`);
        return this.add(character, 'plain');
      case 'line break':
        if (!endsLine)
          throw csvError("new-line character seen in unquoted field - do you need to open the file with newline=''?");
        return character === LINE_END ? 'record' : 'line break';
    }
  }

  /** A step outside quotes. */
  private stepPlainly(character: string, following: State): State {
    const { delimiter, escape } = this.dialect;
    if (character === escape) return 'escaped';
    if (character !== delimiter && character !== LINE_END && !isBreak(character)) return this.add(character, following);
    this.saveField();
    return character === delimiter ? 'field' : character === LINE_END ? 'record' : 'line break';
  }

  private add(character: string, following: State): State {
    if (this.fieldLength++ >= this.limit) throw csvError(`field larger than field limit (${this.limit})`);
    this.field += character;
    return following;
  }

  private startField(): void {
    this.field = '';
    this.fieldLength = 0;
    this.isQuoted = false;
  }

  private saveField(): void {
    const {
      field,
      isQuoted,
      dialect: { quoting },
    } = this;
    const isNone = !isQuoted && field === '' && (quoting === QUOTE_NOTNULL || quoting === QUOTE_STRINGS);
    const isNumber = !isQuoted && field !== '' && (quoting === QUOTE_NONNUMERIC || quoting === QUOTE_STRINGS);
    this.fields.push(isNone ? None : isNumber ? call(floatType, makeStr(field)) : makeStr(field));
    this.startField();
  }
}

export const readerType = builtinType('_csv.reader', CsvReader, 'An iterator over the rows of CSV text.')
  .iterator()
  .member('dialect', ({ dialect }) => dialect)
  .member('line_num', ({ lineNumber }) => lineNumber).type;

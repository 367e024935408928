// Writing CSV.
import {
  asStr,
  asText,
  attempt,
  builtinType,
  call,
  complexType,
  forEachItem,
  hasType,
  iterate,
  makeStr,
  None,
  PyObject,
  strObject,
  tick,
  TypeErrorType,
  typeName,
  typeOf,
  type PyValue,
} from '../../objects/index.ts';
import { csvError, QUOTING, type PyDialect } from './dialect.ts';

const { QUOTE_ALL, QUOTE_NONE, QUOTE_NONNUMERIC, QUOTE_NOTNULL, QUOTE_STRINGS } = QUOTING;

function isNumber(value: PyValue): boolean {
  const { __index__, __int__, __float__ } = typeOf(value).slots;
  return (__index__ ?? __int__ ?? __float__) !== undefined || hasType(value, complexType);
}

function mustQuote(value: PyValue, quoting: number): boolean {
  if (quoting === QUOTE_NONNUMERIC) return !isNumber(value);
  if (quoting === QUOTE_STRINGS) return asStr(value) !== undefined;
  return quoting === QUOTE_NOTNULL ? value !== None : quoting === QUOTE_ALL;
}

export class CsvWriter extends PyObject {
  /** Matches each character that calls for quotes or an escape. */
  private readonly special: RegExp;

  constructor(
    private readonly write: PyValue,
    readonly dialect: PyDialect,
  ) {
    super();
    const { delimiter, escape = '', quote = '', terminator } = dialect;
    const points = [delimiter, escape, quote, terminator, '\r\n'].flatMap((text) =>
      Array.from(text, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`),
    );
    this.special = new RegExp(`[${points.join('')}]`, 'gu');
  }

  writeRow(row: PyValue): PyValue {
    const values = attempt(() => iterate(row), TypeErrorType);
    if (values === undefined) throw csvError(`iterable expected, not ${typeName(row)}`);
    let line = '';
    let count = 0;
    let last: PyValue = None;
    for (let value = values.next(); value !== undefined; value = values.next()) {
      tick();
      line += (count++ > 0 ? this.dialect.delimiter : '') + this.formatField((last = value));
    }
    if (count > 0 && line === '') line = this.quotedEmpty(last, 'single empty field record must be quoted');
    return call(this.write, makeStr(line + this.dialect.terminator));
  }

  /** An empty field that would otherwise be lost. */
  private quotedEmpty(value: PyValue, complaint: string): string {
    const { quoting, quote } = this.dialect;
    if (quoting === QUOTE_NONE || (value === None && (quoting === QUOTE_STRINGS || quoting === QUOTE_NOTNULL)))
      throw csvError(complaint);
    return quote! + quote!;
  }

  private formatField(value: PyValue): string {
    const { delimiter, doublesQuotes, escape, quote, quoting, skipsSpaces } = this.dialect;
    let isQuoted = mustQuote(value, quoting);
    let text = value === None ? '' : (asText(value) ?? asText(strObject(value))!);
    if (text === '' && delimiter === ' ' && skipsSpaces)
      return this.quotedEmpty(value, 'empty field must be quoted if delimiter is a space and skipinitialspace is true');
    if (text.search(this.special) >= 0) {
      text = text.replace(this.special, (character) => {
        if (quoting !== QUOTE_NONE && character !== escape && (character !== quote || doublesQuotes)) {
          isQuoted = true;
          return character === quote ? quote + quote : character;
        }
        if (escape === undefined) throw csvError('need to escape, but no escapechar set');
        return escape + character;
      });
    }
    return isQuoted ? quote + text + quote : text;
  }
}

export const writerType = builtinType('_csv.writer', CsvWriter, 'Writes rows as CSV text.')
  .member('dialect', ({ dialect }) => dialect)
  .method('writerow(row, /)', 'Write one row.', (writer, row) => writer.writeRow(row))
  .method('writerows(rows, /)', 'Write each row.', (writer, rows) => {
    forEachItem(rows, (row) => writer.writeRow(row));
    return None;
  }).type;

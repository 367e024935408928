// Dialects: the checked settings of a CSV reader or writer.
import {
  asStr,
  asText,
  attempt,
  builtinType,
  errorOf,
  exceptionType,
  ExceptionType,
  getAttribute,
  instantiate,
  interpreterLocal,
  intType,
  isTrue,
  length,
  makeStr,
  None,
  PyDict,
  PyObject,
  toCInt,
  typeError,
  typeName,
  typeOf,
  valueError,
  type PyBaseException,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';

export const ErrorType = exceptionType('_csv.Error', ExceptionType);
export const csvError = (message: string): PyBaseException => errorOf(ErrorType, message);

export const QUOTING = {
  QUOTE_MINIMAL: 0,
  QUOTE_ALL: 1,
  QUOTE_NONNUMERIC: 2,
  QUOTE_NONE: 3,
  QUOTE_STRINGS: 4,
  QUOTE_NOTNULL: 5,
} as const;

export const csvState = interpreterLocal(() => ({
  dialects: new PyDict(),
  fieldLimit: 131072,
  givenLimit: 131072 as PyValue,
}));

const SETTINGS = [
  'delimiter',
  'doublequote',
  'escapechar',
  'lineterminator',
  'quotechar',
  'quoting',
  'skipinitialspace',
  'strict',
] as const;
type Settings = Record<(typeof SETTINGS)[number], PyValue | undefined>;

function toCharacter(name: string, value: PyValue, allowsNone: boolean): string | undefined {
  if (allowsNone && value === None) return undefined;
  const text = asStr(value);
  if (text !== undefined && length(text) === 1) return asText(text);
  const found = text === undefined ? typeName(value) : `a string of length ${length(text)}`;
  throw typeError(`"${name}" must be a unicode character${allowsNone ? ' or None' : ''}, not ${found}`);
}

export class PyDialect extends PyObject {
  readonly delimiter: string;
  readonly doublesQuotes: boolean;
  readonly escape: string | undefined;
  readonly terminator: string;
  readonly quote: string | undefined;
  readonly quoting: number;
  readonly skipsSpaces: boolean;
  readonly isStrict: boolean;

  constructor({
    delimiter = ',',
    doublequote = true,
    escapechar = None,
    lineterminator = '\r\n',
    quotechar = '"',
    quoting,
    skipinitialspace = false,
    strict = false,
  }: Settings) {
    super();
    this.delimiter = toCharacter('delimiter', delimiter, false)!;
    this.doublesQuotes = isTrue(doublequote);
    this.escape = toCharacter('escapechar', escapechar, true);
    if (asText(lineterminator) === undefined)
      throw typeError(`"lineterminator" must be a string, not ${typeName(lineterminator)}`);
    this.terminator = asText(lineterminator)!;
    this.quote = toCharacter('quotechar', quotechar, true);
    if (quoting !== undefined && typeOf(quoting) !== intType) throw typeError('"quoting" must be an integer');
    this.quoting =
      quoting !== undefined ? toCInt(quoting) : quotechar === None ? QUOTING.QUOTE_NONE : QUOTING.QUOTE_MINIMAL;
    this.skipsSpaces = isTrue(skipinitialspace);
    this.isStrict = isTrue(strict);
    this.validate();
  }

  private validate(): void {
    if (this.quoting < 0 || this.quoting > QUOTING.QUOTE_NOTNULL) throw typeError('bad "quoting" value');
    if (this.quote === undefined && this.quoting !== QUOTING.QUOTE_NONE)
      throw typeError('quotechar must be set if quoting enabled');
    const marks = Object.entries({ delimiter: this.delimiter, escapechar: this.escape, quotechar: this.quote });
    for (const [name, mark] of marks) {
      if (mark === '\r' || mark === '\n' || (mark === ' ' && this.skipsSpaces && name !== 'delimiter'))
        throw valueError(`bad ${name} value`);
      if (mark !== undefined && this.terminator.includes(mark)) throw valueError(`bad ${name} or lineterminator value`);
    }
    marks.forEach(([name, mark], i) => {
      const twin = marks.slice(i + 1).find(([, other]) => mark !== undefined && other === mark);
      if (twin !== undefined) throw valueError(`bad ${name} or ${twin[0]} value`);
    });
  }
}

export function registeredDialect(name: PyValue): PyValue {
  const dialect = csvState().dialects.get(name);
  if (dialect === undefined) throw csvError('unknown dialect');
  return dialect;
}

function makeDialect(type: PyType, base: PyValue | undefined, ...given: (PyValue | undefined)[]): PyDialect {
  const source = base !== undefined && asStr(base) !== undefined ? registeredDialect(base) : base;
  if (source instanceof PyDialect && given.every((value) => value === undefined)) return source;
  const inherited = (name: string): PyValue | undefined =>
    source === undefined ? undefined : attempt(() => getAttribute(source, name), ExceptionType);
  return instantiate(
    type,
    PyDialect,
    Object.fromEntries(SETTINGS.map((name, i) => [name, given[i] ?? inherited(name)])) as Settings,
  );
}

function refusePickling(dialect: PyDialect): never {
  throw typeError(`cannot pickle '${dialect.pyType.name}' instances`);
}

const strOrNone = (text: string | undefined): PyValue => (text === undefined ? None : makeStr(text));

export const dialectType = builtinType('_csv.Dialect', PyDialect, 'The settings by which CSV is read or written.')
  .subclassable()
  .construct(
    'Dialect(dialect=<absent>, delimiter=<absent>, doublequote=<absent>, escapechar=<absent>, lineterminator=<absent>, quotechar=<absent>, quoting=<absent>, skipinitialspace=<absent>, strict=<absent>)',
    makeDialect,
  )
  .getter('delimiter', ({ delimiter }) => makeStr(delimiter))
  .getter('escapechar', ({ escape }) => strOrNone(escape))
  .getter('lineterminator', ({ terminator }) => makeStr(terminator))
  .getter('quotechar', ({ quote }) => strOrNone(quote))
  .getter('quoting', ({ quoting }) => quoting)
  .member('doublequote', ({ doublesQuotes }) => doublesQuotes)
  .member('skipinitialspace', ({ skipsSpaces }) => skipsSpaces)
  .member('strict', ({ isStrict }) => isStrict)
  .method('__reduce__(*args)', 'Refuse to be pickled.', refusePickling)
  .method('__reduce_ex__(*args)', 'Refuse to be pickled.', refusePickling).type;

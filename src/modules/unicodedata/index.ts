// The module `unicodedata`. Its `ucd_3_2_0` is the present database less the characters added since that version.
import { concatenate } from '../../builtins/text/concatenate.ts';
import { lengthOf, plainRuns, pointAt } from '../../builtins/text/str/characters.ts';
import {
  asStr,
  asText,
  builtinType,
  keyError,
  makeFloat,
  makeStr,
  nativeModule,
  None,
  PyObject,
  strFromCodePoints,
  textOf,
  toBuffer,
  typeError,
  typeName,
  valueError,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import { nameOf, pointsNamed } from './names.ts';
import { propertyOf, type Properties } from './properties.ts';

const NONCHARACTER = 0x10ffff;

class Database extends PyObject {
  constructor(readonly version: string) {
    super();
  }

  has(point: number): boolean {
    return this === current ? propertyOf('category', point) !== 'Cn' : propertyOf('version3', point) === 1;
  }

  /** The code point to look up for a function's argument. */
  pointOf(value: PyValue, subject: string): number {
    const text = asStr(value);
    if (text === undefined)
      throw typeError(`${subject.replace(':', '')} must be a unicode character, not ${value === None ? 'None' : typeName(value)}`);
    if (lengthOf(text) !== 1)
      throw typeError(`${subject} must be a unicode character, not a string of length ${lengthOf(text)}`);
    const point = pointAt(text, 0);
    return this === current || this.has(point) ? point : NONCHARACTER;
  }

  normalize(form: string, source: PyStr): PyStr {
    if (source === '') return source;
    if (!/^NFK?[CD]$/.test(form)) throw valueError('invalid normalization form');
    if (!/[^\0-\x7f]/.test(textOf(source))) return source;
    return concatenate(plainRuns(source).map((run) => makeStr(this.normalizeRun(form, run))));
  }

  /** The engine may know characters that this version does not, and they must be left alone. */
  private normalizeRun(form: string, text: string): string {
    let result = '';
    let known = '';
    for (const character of text) {
      if (this.has(character.codePointAt(0)!)) known += character;
      else [result, known] = [result + known.normalize(form) + character, ''];
    }
    return result + known.normalize(form);
  }
}

const databaseBuilder = builtinType('unicodedata.UCD', Database).member('unidata_version', ({ version }) => version);
const current: Database = new Database('16.0.0');

type Query = (database: Database, first: PyValue, second: PyValue | undefined) => PyValue;
const queries: [signature: string, doc: string, query: Query][] = [];

function addProperty(name: string, property: keyof Properties, doc: string): void {
  queries.push([
    `${name}(chr, /)`,
    doc,
    (database, character) => propertyOf(property, database.pointOf(character, `${name}(): argument`)),
  ]);
}

function addOptional(name: string, doc: string, complaint: string, find: (point: number) => PyValue | undefined): void {
  queries.push([
    `${name}(chr, default=<absent>, /)`,
    doc,
    (database, character, fallback) => {
      const found = find(database.pointOf(character, `${name}(): argument 1`)) ?? fallback;
      if (found === undefined) throw valueError(complaint);
      return found;
    },
  ]);
}

const numberIn = (property: 'decimal' | 'digit' | 'numeric') => (point: number) => {
  const value = propertyOf(property, point);
  return value === -1 ? undefined : property === 'numeric' ? makeFloat(value) : value;
};

function lookUp(database: Database, given: PyValue): PyStr {
  const name = asText(given) ?? new TextDecoder().decode(toBuffer(given));
  if (name.length > 256) throw keyError('name too long');
  const points = pointsNamed(name);
  if (!points?.every((point) => database.has(point))) throw keyError(makeStr(`undefined character name '${name}'`));
  return strFromCodePoints(points);
}

addProperty('category', 'category', 'The general category of a character.');
addProperty('bidirectional', 'bidirectional', 'The bidirectional class of a character.');
addProperty('combining', 'combining', 'The canonical combining class of a character.');
addProperty('mirrored', 'mirrored', '1 if a character is mirrored in right-to-left text, else 0.');
addProperty('east_asian_width', 'width', 'The East Asian width of a character.');
addProperty('decomposition', 'decomposition', 'The decomposition of a character, in hexadecimal.');
addOptional('decimal', 'The value of a decimal digit.', 'not a decimal', numberIn('decimal'));
addOptional('digit', 'The value of a digit.', 'not a digit', numberIn('digit'));
addOptional('numeric', 'The value of a numeral, as a float.', 'not a numeric character', numberIn('numeric'));
addOptional('name', 'The name of a character.', 'no such name', nameOf);
queries.push(
  ['lookup(name, /)', 'The character with this name.', lookUp],
  [
    'normalize(form: text, unistr: str, /)',
    'Put a string in a normal form.',
    (database, form, text) => database.normalize(form as string, text as PyStr),
  ],
  [
    'is_normalized(form: text, unistr: str, /)',
    'Whether a string is in a normal form.',
    (database, form, text) => textOf(database.normalize(form as string, text as PyStr)) === textOf(text as PyStr),
  ],
);

type AnyQuery = 'query(first, second=<absent>)';
for (const [signature, doc, query] of queries) databaseBuilder.method(signature as AnyQuery, doc, query);

export default nativeModule('unicodedata', 'The Unicode Character Database.', (module) => {
  for (const [signature, doc, query] of queries)
    module.function(signature as AnyQuery, doc, (first, second) => query(current, first, second));
  module.types(databaseBuilder.type).values({ unidata_version: current.version, ucd_3_2_0: new Database('3.2.0') });
});

// Reading JSON. Positions are those of the JavaScript text, and become code points only on the way out.
import { parseInteger } from '../../builtins/numbers/int-convert.ts';
import { addStrs } from '../../builtins/text/concatenate.ts';
import { characterOf, sliceStr } from '../../builtins/text/str/characters.ts';
import {
  call,
  enterRecursion,
  floatType,
  getAttribute,
  importModule,
  intType,
  leaveRecursion,
  makeFloat,
  makeStr,
  None,
  PyDict,
  PyList,
  PyObject,
  PyTuple,
  raised,
  stopIteration,
  textOf,
  tick,
  type PyBaseException,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';

const [QUOTE, PLUS, COMMA, MINUS, DOT, ZERO, COLON, BACKSLASH] = [34, 43, 44, 45, 46, 48, 58, 92];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];
const ESCAPE_NAMES = '"\\/bfnrt';
const ESCAPE_VALUES = '"\\/\b\f\n\r\t';
const CONSTANTS = ['NaN', 'Infinity', '-Infinity'];

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

export class PyScanner extends PyObject {
  constructor(
    readonly isStrict: boolean,
    readonly objectHook: PyValue,
    readonly pairsHook: PyValue,
    readonly parseFloat: PyValue,
    readonly parseInt: PyValue,
    readonly parseConstant: PyValue,
  ) {
    super();
  }
}

export class StringReader {
  protected readonly text: string;
  protected at: number;

  constructor(
    protected readonly source: PyStr,
    index: number,
    private readonly isStrict: boolean,
  ) {
    this.text = textOf(source);
    this.at = index;
    if (typeof source !== 'string') for (const point of source.points.subarray(0, index)) this.at += +(point > 0xffff);
  }

  /** The index in the str of a position in its text. */
  indexOf(position = this.at): number {
    const { source } = this;
    if (typeof source === 'string') return position;
    const { points } = source;
    let index = 0;
    for (let units = 0; units < position; index++) units += points[index]! > 0xffff ? 2 : 1;
    return position < 0 ? position : index;
  }

  protected error(message: string, position = this.at): PyBaseException {
    const type = getAttribute(importModule('json.decoder'), 'JSONDecodeError');
    return raised(type, message, this.source, this.indexOf(position));
  }

  /** Reads from just after an opening quote. */
  readString(): PyStr {
    const { text } = this;
    const opening = this.at - 1;
    let result: PyStr = '';
    for (let start = this.at, at = start; ; at++) {
      if (at >= text.length) throw this.error('Unterminated string starting at', opening);
      const code = text.charCodeAt(at);
      if (code !== QUOTE && code !== BACKSLASH) {
        if (code < 32 && this.isStrict) throw this.error('Invalid control character at', at);
        continue;
      }
      result = addStrs(result, this.between(start, at));
      this.at = at + 1;
      if (code === QUOTE) return result;
      if (this.at === text.length) throw this.error('Unterminated string starting at', opening);
      result = addStrs(result, this.readEscape());
      start = this.at;
      at = start - 1;
    }
  }

  private between(start: number, end: number): PyStr {
    const { source } = this;
    if (typeof source === 'string') return source.slice(start, end);
    return source.isPlain
      ? makeStr(source.text.slice(start, end))
      : sliceStr(source, this.indexOf(start), this.indexOf(end));
  }

  private readEscape(): PyStr {
    const name = this.text[this.at]!;
    if (name !== 'u') {
      if (!ESCAPE_NAMES.includes(name)) throw this.error('Invalid \\escape', this.at - 1);
      this.at++;
      return ESCAPE_VALUES[ESCAPE_NAMES.indexOf(name)]!;
    }
    const unit = this.readUnit();
    if (unit >> 10 !== 0x36 || !this.text.startsWith('\\u', this.at) || this.at + 6 >= this.text.length)
      return characterOf(unit);
    this.at++;
    const low = this.readUnit();
    if (low >> 10 === 0x37) return characterOf(((unit - 0xd7c0) << 10) | (low & 0x3ff));
    this.at -= 6;
    return characterOf(unit);
  }

  /** Reads `uXXXX`. */
  private readUnit(): number {
    const digits = this.text.slice(this.at + 1, this.at + 5);
    if (this.at + 5 >= this.text.length || !/^[\da-f]{4}$/i.test(digits)) throw this.error('Invalid \\uXXXX escape');
    this.at += 5;
    return parseInt(digits, 16);
  }
}

export class ValueReader extends StringReader {
  /** Equal keys share a string, which saves memory and makes dicts quicker to search. */
  private readonly keys = new Map<string, string>();

  constructor(
    source: PyStr,
    index: number,
    private readonly scanner: PyScanner,
  ) {
    super(source, index, scanner.isStrict);
  }

  readValue(): PyValue {
    const code = this.peek();
    if (code === QUOTE) {
      this.at++;
      return this.readString();
    }
    if (code === OPEN_OBJECT || code === OPEN_ARRAY) return this.readContainer(code === OPEN_OBJECT);
    if (isDigit(code) || (code === MINUS && isDigit(this.peek(1)))) return this.readNumber();
    if (this.accept('true')) return true;
    if (this.accept('false')) return false;
    if (this.accept('null')) return None;
    const constant = CONSTANTS.find((name) => this.accept(name));
    if (constant === undefined) throw stopIteration(this.indexOf());
    return call(this.scanner.parseConstant, constant);
  }

  private peek(ahead = 0): number {
    return this.at + ahead < this.text.length ? this.text.charCodeAt(this.at + ahead) : -1;
  }

  private accept(word: string): boolean {
    if (!this.text.startsWith(word, this.at)) return false;
    this.at += word.length;
    return true;
  }

  /** Gives the character after any white space. */
  private skipSpace(): number {
    let code = this.peek();
    for (; code === 32 || code === 10 || code === 13 || code === 9; code = this.peek()) this.at++;
    return code;
  }

  private skipDigits(): void {
    while (isDigit(this.peek())) this.at++;
  }

  private readNumber(): PyValue {
    const start = this.at;
    const isNegative = this.peek() === MINUS;
    if (isNegative) this.at++;
    let whole = 0;
    if (this.peek() === ZERO) this.at++;
    else for (; isDigit(this.peek()); this.at++) whole = whole * 10 + this.peek() - ZERO;
    const endOfWhole = this.at;
    if (this.peek() === DOT && isDigit(this.peek(1))) {
      this.at++;
      this.skipDigits();
    }
    if ((this.peek() | 32) === 101) {
      const firstDigit = this.peek(1) === PLUS || this.peek(1) === MINUS ? 2 : 1;
      if (isDigit(this.peek(firstDigit))) {
        this.at += firstDigit;
        this.skipDigits();
      }
    }
    const { parseFloat, parseInt } = this.scanner;
    if (this.at === endOfWhole && parseInt === intType && this.at - start <= 15) return isNegative ? 0 - whole : whole;
    const numeral = this.text.slice(start, this.at);
    if (this.at === endOfWhole) return parseInt === intType ? parseInteger(numeral, 10)! : call(parseInt, numeral);
    return parseFloat === floatType ? makeFloat(Number(numeral)) : call(parseFloat, numeral);
  }

  private readContainer(isObject: boolean): PyValue {
    enterRecursion(
      isObject
        ? ' while decoding a JSON object from a unicode string'
        : ' while decoding a JSON array from a unicode string',
    );
    try {
      this.at++;
      return isObject ? this.readObject() : this.readArray();
    } finally {
      leaveRecursion();
    }
  }

  /** Reads what follows an item, and says whether another must come. */
  private continues(closer: number): boolean {
    tick();
    const code = this.skipSpace();
    if (code === closer) return false;
    if (code !== COMMA) throw this.error("Expecting ',' delimiter");
    const comma = this.at++;
    if (this.skipSpace() !== closer) return true;
    throw this.error(`Illegal trailing comma before end of ${closer === CLOSE_ARRAY ? 'array' : 'object'}`, comma);
  }

  private readArray(): PyList {
    const items: PyValue[] = [];
    for (let more = this.skipSpace() !== CLOSE_ARRAY; more; more = this.continues(CLOSE_ARRAY))
      items.push(this.readValue());
    this.at++;
    return new PyList(items);
  }

  private readKey(): PyStr {
    if (this.peek() !== QUOTE) throw this.error('Expecting property name enclosed in double quotes');
    this.at++;
    const key = this.readString();
    if (this.skipSpace() !== COLON) throw this.error("Expecting ':' delimiter");
    this.at++;
    this.skipSpace();
    if (typeof key !== 'string') return key;
    const shared = this.keys.get(key);
    if (shared === undefined) this.keys.set(key, key);
    return shared ?? key;
  }

  private readObject(): PyValue {
    const { objectHook, pairsHook } = this.scanner;
    const dict = new PyDict();
    const pairs: PyValue[] | undefined = pairsHook === None ? undefined : [];
    for (let more = this.skipSpace() !== CLOSE_OBJECT; more; more = this.continues(CLOSE_OBJECT)) {
      const key = this.readKey();
      if (pairs === undefined) dict.set(key, this.readValue());
      else pairs.push(new PyTuple([key, this.readValue()]));
    }
    this.at++;
    if (pairs !== undefined) return call(pairsHook, new PyList(pairs));
    return objectHook === None ? dict : call(objectHook, dict);
  }
}

// Writing JSON.
import { sortItems } from '../../builtins/containers/sort.ts';
import { reprOfFloat } from '../../builtins/numbers/float-format.ts';
import { intToString } from '../../builtins/numbers/int-convert.ts';
import {
  asFloat,
  asInt,
  asText,
  call,
  callMethod,
  caught,
  dictType,
  enterRecursion,
  leaveRecursion,
  listType,
  makeStr,
  None,
  PyDict,
  PyList,
  PyObject,
  PyTuple,
  repr,
  state,
  tick,
  toArray,
  tupleType,
  typeError,
  typeName,
  typeOf,
  valueError,
  type PyBaseException,
  type PyValue,
} from '../../objects/index.ts';

const SPECIAL = /["\\\0-\x1f]/g;
const SPECIAL_OR_FOREIGN = /[^ !#-[\]-~]/g;

function escape(character: string): string {
  const code = character.charCodeAt(0);
  return code < 127 ? JSON.stringify(character).slice(1, -1) : `\\u${code.toString(16).padStart(4, '0')}`;
}

export function quote(text: string, isAsciiOnly: boolean): string {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < 32 || code === 34 || code === 92 || (code > 126 && isAsciiOnly))
      return `"${text.replace(isAsciiOnly ? SPECIAL_OR_FOREIGN : SPECIAL, escape)}"`;
  }
  return `"${text}"`;
}

export interface EncoderOptions {
  markers: PyValue;
  fallback: PyValue;
  encoder: PyValue;
  /** Set when `encoder` is one of this module's own functions, which then need not be called. */
  isAsciiOnly: boolean | undefined;
  indent: PyValue;
  keySeparator: string;
  itemSeparator: string;
  sortsKeys: boolean;
  skipsKeys: boolean;
  allowsNan: boolean;
}

export class PyEncoder extends PyObject {
  constructor(readonly options: EncoderOptions) {
    super();
  }
}

function noted(thrown: unknown, depth: number, holder: PyValue, part: string): PyBaseException {
  const error = caught(thrown, depth);
  callMethod(error, 'add_note', makeStr(`when serializing ${typeOf(holder).fullName} ${part}`));
  return error;
}

export class Writer {
  text = '';
  /** The containers being written. */
  private readonly open: PyValue[] = [];

  /** `margin` is what starts a line at the present level, and is empty without an indent. */
  constructor(
    private readonly options: EncoderOptions,
    private readonly indent: string,
    private margin: string,
  ) {}

  write(value: PyValue): void {
    const scalar = typeof value === 'string' ? this.string(value, value) : this.scalar(value);
    if (scalar !== undefined) {
      this.text += scalar;
      return;
    }
    if (this.options.markers !== None && this.open.includes(value)) throw valueError('Circular reference detected');
    enterRecursion(' while encoding a JSON object');
    this.open.push(value);
    try {
      if (value instanceof PyDict) this.writeObject(value);
      else if (value instanceof PyList || value instanceof PyTuple) this.writeArray(value);
      else this.writeOther(value);
    } finally {
      this.open.pop();
      leaveRecursion();
    }
  }

  private string(value: PyValue, text: string): string {
    const { isAsciiOnly, encoder } = this.options;
    if (isAsciiOnly !== undefined) return quote(text, isAsciiOnly);
    const result = call(encoder, value);
    const encoded = asText(result);
    if (encoded === undefined) throw typeError(`encoder() must return a string, not ${typeName(result)}`);
    return encoded;
  }

  /** A number or a constant. */
  private literal(value: PyValue): string | undefined {
    if (typeof value === 'boolean' || (typeof value === 'number' && (value | 0) === value)) return `${value}`;
    if (value === None) return 'null';
    const integer = asInt(value);
    if (integer !== undefined) return intToString(integer);
    const real = asFloat(value);
    if (real === undefined) return undefined;
    if (Number.isFinite(real)) return reprOfFloat(real);
    if (this.options.allowsNan) return `${real}`;
    throw valueError(`Out of range float values are not JSON compliant: ${repr(value)}`);
  }

  private scalar(value: PyValue): string | undefined {
    if (typeof value === 'object' && (value.pyType === dictType || value.pyType === listType)) return undefined;
    const text = asText(value);
    return text === undefined ? this.literal(value) : this.string(value, text);
  }

  private writeOther(value: PyValue): void {
    const substitute = call(this.options.fallback, value);
    const { depth } = state;
    try {
      this.write(substitute);
    } catch (thrown) {
      throw noted(thrown, depth, value, 'object');
    }
  }

  private writeArray(array: PyList | PyTuple): void {
    const source = array.pyType === listType || array.pyType === tupleType ? array : new PyList(toArray(array));
    const { margin } = this;
    const { depth } = state;
    this.margin += this.indent;
    const separator = this.options.itemSeparator + this.margin;
    this.text += '[';
    let i = 0;
    try {
      // `default` may change the list.
      for (; i < source.items.length; i++) {
        this.text += i === 0 ? this.margin : separator;
        this.write(source.items[i]!);
      }
    } catch (thrown) {
      throw noted(thrown, depth, array, `item ${i}`);
    }
    this.text += i === 0 ? ']' : `${margin}]`;
    this.margin = margin;
    tick(i);
  }

  private key(key: PyValue): string | undefined {
    const text = asText(key);
    if (text !== undefined) return this.string(key, text);
    const literal = this.literal(key);
    if (literal !== undefined) return this.string(literal, literal);
    if (this.options.skipsKeys) return undefined;
    throw typeError(`keys must be str, int, float, bool or None, not ${typeOf(key).name}`);
  }

  private entriesOf(dict: PyDict): { keys: (PyValue | undefined)[]; values: (PyValue | undefined)[] } {
    const { sortsKeys } = this.options;
    if (dict.size === 0 || (dict.pyType === dictType && !sortsKeys)) return dict;
    const items = toArray(callMethod(dict, 'items'));
    if (sortsKeys) sortItems(items, None, false);
    const pairs = items.map((item) => {
      if (!(item instanceof PyTuple) || item.items.length !== 2) throw valueError('items must return 2-tuples');
      return item.items;
    });
    return { keys: pairs.map((pair) => pair[0]), values: pairs.map((pair) => pair[1]) };
  }

  private writeObject(dict: PyDict): void {
    const entries = this.entriesOf(dict);
    const { margin } = this;
    const { depth } = state;
    this.margin += this.indent;
    const separator = this.options.itemSeparator + this.margin;
    this.text += '{';
    let count = 0;
    for (let i = 0; i < entries.keys.length; i++) {
      const key = entries.keys[i];
      const value = entries.values[i]!;
      const name = key === undefined ? undefined : this.key(key);
      if (name === undefined) continue;
      this.text += (count++ === 0 ? this.margin : separator) + name + this.options.keySeparator;
      try {
        this.write(value);
      } catch (thrown) {
        throw noted(caught(thrown, depth), depth, dict, `item ${repr(key!)}`);
      }
    }
    this.text += count === 0 ? '}' : `${margin}}`;
    this.margin = margin;
    tick(count);
  }
}

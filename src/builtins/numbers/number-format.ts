// `__format__` for int, float and complex.
import {
  asFloat,
  asInt,
  intToDouble,
  overflowError,
  strFromCodePoints,
  strObject,
  textOf,
  makeStr,
  valueError,
  type PyComplex,
  type PyValue,
} from '../../objects/index.ts';
import { pad, parseFormatSpec, unknownFormatCode, type FormatSpec } from '../text/format-spec.ts';
import { formatFloat } from './float-format.ts';
import { intToString } from './int-convert.ts';

const RADIXES: Record<string, number> = { b: 2, o: 8, d: 10, n: 10, x: 16, X: 16 };

/** Separates digits into groups from the right, adding zeros until the result is `width` long. */
function group(digits: string, separator: string | undefined, size: number, width: number): string {
  if (separator === undefined) return digits;
  const padded = digits.padStart(width - Math.floor((width - 1) / (size + 1)), '0');
  const groups: string[] = [];
  for (let end = padded.length; end > 0; end -= size) groups.push(padded.slice(Math.max(0, end - size), end));
  return groups.toReversed().join(separator);
}

const signOf = (spec: FormatSpec, isNegative: boolean): string =>
  isNegative ? '-' : spec.sign === '-' ? '' : (spec.sign ?? '');
const zeroPaddedWidth = (spec: FormatSpec): number => (spec.fill === '0' && spec.align === '=' ? spec.width : 0);

function formatCharacter(value: number, spec: FormatSpec): PyValue {
  if (spec.sign !== undefined) throw valueError("Sign not allowed with integer format specifier 'c'");
  if (spec.isAlternate) throw valueError("Alternate form (#) not allowed with integer format specifier 'c'");
  if (value < -(2n ** 63n) || value >= 2n ** 63n) throw overflowError('Python int too large to convert to C long');
  if (value < 0 || value > 0x10ffff) throw overflowError('%c arg not in range(0x110000)');
  return makeStr(textOf(pad(spec, textOf(strFromCodePoints([value])), '', 1)));
}

export function formatInt(self: PyValue, text: string): PyValue {
  if (text === '') return strObject(self);
  const value = asInt(self)!;
  const spec = parseFormatSpec(text, self, 'd');
  const { type } = spec;
  if ('eEfFgG%'.includes(type)) return layOutFloat(intToDouble(value), spec);
  const radix = RADIXES[type];
  if (radix === undefined && type !== 'c') throw unknownFormatCode(type, self);
  if (spec.precision !== undefined) throw valueError('Precision not allowed in integer format specifier');
  if (spec.dropsNegativeZero) throw valueError('Negative zero coercion (z) not allowed in integer format specifier');
  if (radix === undefined) return formatCharacter(Number(value), spec);
  const digits = intToString(value < 0 ? -value : value, radix);
  const prefix = signOf(spec, value < 0) + (spec.isAlternate && radix !== 10 ? `0${type}` : '');
  return pad(
    spec,
    group(
      type === 'X' ? digits.toUpperCase() : digits,
      spec.grouping,
      radix === 10 ? 3 : 4,
      zeroPaddedWidth(spec) - prefix.length,
    ),
    prefix,
  );
}

/** The sign and the rest of a double, with digits grouped. */
function floatParts(value: number, spec: FormatSpec, type: string): [string, string] {
  const isPercent = type === '%';
  const text = formatFloat(
    isPercent ? value * 100 : value,
    isPercent ? 'f' : type === 'n' ? 'g' : type,
    spec.precision,
    spec.isAlternate,
  );
  const body = (text[0] === '-' ? text.slice(1) : text) + (isPercent ? '%' : '');
  const sign = signOf(spec, text[0] === '-' && !(spec.dropsNegativeZero && /^[0.]+($|[eE%])/.test(body)));
  if ((spec.grouping ?? spec.fractionGrouping) === undefined || !Number.isFinite(value)) return [sign, body];
  const [, whole, fraction, rest] = /^(\d*)(\.\d*|)(.*)$/.exec(body)! as unknown as string[];
  const tail =
    (spec.fractionGrouping ? fraction!.replace(/\d{3}(?=\d)/g, `$&${spec.fractionGrouping}`) : fraction!) + rest!;
  return [sign, group(whole!, spec.grouping, 3, zeroPaddedWidth(spec) - sign.length - tail.length) + tail];
}

function layOutFloat(value: number, spec: FormatSpec): PyValue {
  const [sign, body] = floatParts(value, spec, spec.type);
  return pad(spec, body, sign);
}

export function formatReal(self: PyValue, text: string): PyValue {
  if (text === '') return strObject(self);
  const spec = parseFormatSpec(text, self, '');
  if (!'eEfFgGn%'.includes(spec.type)) throw unknownFormatCode(spec.type, self);
  return layOutFloat(asFloat(self)!, spec);
}

export function formatComplex(self: PyComplex, text: string): PyValue {
  if (text === '') return strObject(self);
  const spec = parseFormatSpec(text, self, '');
  if (!'eEfFgGn'.includes(spec.type)) throw unknownFormatCode(spec.type, self);
  if (spec.fill === '0') throw valueError('Zero padding is not allowed in complex format specifier');
  if (spec.align === '=') throw valueError("'=' alignment flag is not allowed in complex format specifier");
  const type = spec.type || (spec.precision === undefined ? 'r' : 'g');
  const part = (value: number, sign: FormatSpec['sign']): string => floatParts(value, { ...spec, sign }, type).join('');
  if (spec.type === '' && Object.is(self.real, 0)) return pad(spec, `${part(self.imaginary, spec.sign)}j`);
  const body = `${part(self.real, spec.sign)}${part(self.imaginary, '+')}j`;
  return pad(spec, spec.type === '' ? `(${body})` : body);
}

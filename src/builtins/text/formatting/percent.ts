// The `%` operator of str, bytes and bytearray. Bytes are formatted as text with a character for each byte.
import {
  ascii,
  asBuffer,
  asInt,
  asStr,
  attempt,
  checkIntResult,
  getItem,
  isIndex,
  overflowError,
  PyBytes,
  PyTuple,
  reprObject,
  str,
  toCInt,
  toDouble,
  toIndex,
  toSsize,
  typeError,
  TypeErrorType,
  typeName,
  typeOf,
  valueError,
  type PyInt,
  type PyStr,
  type PyValue,
} from '../../../objects/index.ts';
import { formatFloat } from '../../numbers/float-format.ts';
import { intToString } from '../../numbers/int-convert.ts';
import { asByteString, callBytesMethod } from '../bytes/sources.ts';
import { addStrs } from '../concatenate.ts';
import { characterOf, lengthOf, sliceStr } from '../str/characters.ts';
import { repeat } from '../str/layout.ts';
import { bytesOfText, textOfUnits } from '../units.ts';
import { raiseFault } from './parse-cache.ts';
import { ABSENT, percentFormats, STAR, type Directive } from './percent-parser.ts';

function toInteger(value: PyValue, type: string): PyInt {
  const exact = asInt(value);
  if (exact !== undefined) return exact;
  const isDecimal = 'diu'.includes(type);
  const { __int__ } = typeOf(value).slots;
  const integer = attempt(
    () => (isDecimal && __int__ ? checkIntResult('__int__', __int__(value)) : toIndex(value)),
    TypeErrorType,
  );
  if (integer !== undefined) return integer;
  throw typeError(`%${type} format: ${isDecimal ? 'a real number' : 'an integer'} is required, not ${typeName(value)}`);
}

function padNumber({ isLeftAligned, padsWithZeros, width }: Directive, prefix: string, digits: string): string {
  const missing = width - prefix.length - digits.length;
  if (missing <= 0) return prefix + digits;
  if (isLeftAligned) return prefix + digits + ' '.repeat(missing);
  return padsWithZeros ? prefix + '0'.repeat(missing) + digits : ' '.repeat(missing) + prefix + digits;
}

function formatInteger(directive: Directive, value: PyValue, radix: number): string {
  const { type, precision } = directive;
  const integer = toInteger(value, type);
  if (precision > 2 ** 31 - 4) throw overflowError('precision too large');
  const size = integer < 0 ? -integer : integer;
  let digits = typeof size === 'number' && radix === 10 ? `${size}` : intToString(size, radix);
  if (type === 'X') digits = digits.toUpperCase();
  if (precision > digits.length) digits = digits.padStart(precision, '0');
  const sign = integer < 0 ? '-' : directive.sign;
  return padNumber(directive, directive.isAlternate && radix !== 10 ? `${sign}0${type}` : sign, digits);
}

function formatReal(directive: Directive, value: PyValue, isBytes: boolean): string {
  const real = isBytes ? attempt(() => toDouble(value), TypeErrorType) : toDouble(value);
  if (real === undefined) throw typeError(`float argument required, not ${typeName(value)}`);
  const { type, precision, isAlternate, sign } = directive;
  const digits = formatFloat(Math.abs(real), type as 'f', precision < 0 ? 6 : precision, isAlternate);
  return padNumber(directive, real < 0 || Object.is(real, -0) ? '-' : sign, digits);
}

function toCharacter(value: PyValue): PyStr {
  const text = asStr(value);
  if (text !== undefined && lengthOf(text) === 1) return text;
  const point = text === undefined ? attempt(() => toIndex(value), TypeErrorType) : undefined;
  if (point === undefined) {
    const found = text === undefined ? typeOf(value).fullName : `a string of length ${lengthOf(text)}`;
    throw typeError(`%c requires an int or a unicode character, not ${found}`);
  }
  if (point < 0 || point > 0x10ffff) throw overflowError('%c arg not in range(0x110000)');
  return characterOf(point as number);
}

function toByteCharacter(value: PyValue): string {
  const bytes = asByteString(value);
  if (bytes?.length === 1) return textOfUnits(bytes);
  if (!isIndex(value)) {
    const kind = value instanceof PyBytes ? 'bytes' : 'bytearray';
    const found = bytes === undefined ? typeOf(value).fullName : `a ${kind} object of length ${bytes.length}`;
    throw typeError(`%c requires an integer in range(256) or a single byte, not ${found}`);
  }
  const byte = toIndex(value);
  if (byte < 0 || byte > 255) throw overflowError('%c arg not in range(256)');
  return String.fromCharCode(byte as number);
}

function toByteText(value: PyValue): string {
  const bytes = asByteString(value) ?? callBytesMethod(value)?.bytes ?? asBuffer(value);
  if (bytes !== undefined) return textOfUnits(bytes);
  throw typeError(`%b requires a bytes-like object, or an object that implements __bytes__, not '${typeName(value)}'`);
}

function padText({ width, isLeftAligned }: Directive, text: PyStr, precision: number): PyStr {
  const shown = precision < 0 ? text : sliceStr(text, 0, precision);
  if (width === 0) return shown;
  const padding = repeat(' ', width - lengthOf(shown));
  return isLeftAligned ? addStrs(shown, padding) : addStrs(padding, shown);
}

export function formatOne(directive: Directive, value: PyValue, isBytes: boolean): PyStr {
  const { type, precision } = directive;
  switch (type) {
    case 's':
      return padText(directive, isBytes ? toByteText(value) : str(value), precision);
    case 'd':
    case 'i':
    case 'u':
      return formatInteger(directive, value, 10);
    case 'f':
    case 'F':
    case 'e':
    case 'E':
    case 'g':
    case 'G':
      return formatReal(directive, value, isBytes);
    case 'r':
    case 'a':
      return padText(directive, isBytes || type === 'a' ? ascii(value) : asStr(reprObject(value))!, precision);
    case 'x':
    case 'X':
      return formatInteger(directive, value, 16);
    case 'o':
      return formatInteger(directive, value, 8);
    case 'c':
      return padText(directive, isBytes ? toByteCharacter(value) : toCharacter(value), ABSENT);
  }
  if (type === 'b' && isBytes) return padText(directive, toByteText(value), precision);
  const point = type.codePointAt(0)!;
  const shown = isBytes || (point >= 31 && point <= 126) ? type : '?';
  throw valueError(`unsupported format character '${shown}' (0x${point.toString(16)}) at index ${directive.index}`);
}

function argumentAt(args: readonly PyValue[], index: number): PyValue {
  if (index >= args.length) throw typeError('not enough arguments for format string');
  return args[index]!;
}

function starAt(args: readonly PyValue[], index: number): PyValue {
  if (asInt(argumentAt(args, index)) === undefined) throw typeError('* wants int');
  return args[index]!;
}

function isMapping(operand: PyValue, isBytes: boolean): boolean {
  if (operand instanceof PyTuple || asStr(operand) !== undefined) return false;
  return typeOf(operand).slots.__getitem__ !== undefined && !(isBytes && asByteString(operand) !== undefined);
}

/** `formatValue` is for a dialect that has rules of its own. */
export function interpolate(source: PyStr, operand: PyValue, isBytes: boolean, formatValue = formatOne): PyStr {
  const parsed = percentFormats.get(source);
  let args = operand instanceof PyTuple ? operand.items : [operand];
  let used = 0;
  let result: PyStr = '';
  for (let directive of parsed.pieces) {
    const { literal, key, index } = directive;
    result = addStrs(result, literal);
    if ((key !== undefined || index === ABSENT) && !isMapping(operand, isBytes))
      throw typeError('format requires a mapping');
    if (key !== undefined) {
      args = [getItem(operand, isBytes ? new PyBytes(bytesOfText(key as string)) : key)];
      used = 0;
    }
    if (directive.width === STAR) {
      const width = toSsize(starAt(args, used++));
      directive = { ...directive, width: Math.abs(width), isLeftAligned: directive.isLeftAligned || width < 0 };
    }
    if (directive.precision === STAR)
      directive = { ...directive, precision: Math.max(0, toCInt(starAt(args, used++))) };
    if (directive.type !== '') result = addStrs(result, formatValue(directive, argumentAt(args, used++), isBytes));
  }
  raiseFault(parsed);
  if (used < args.length && !isMapping(operand, isBytes))
    throw typeError(`not all arguments converted during ${isBytes ? 'bytes' : 'string'} formatting`);
  return result;
}

export const formatWithPercent = (source: PyStr, operand: PyValue): PyStr => interpolate(source, operand, false);

export function formatBytesWithPercent(source: Uint8Array, operand: PyValue): Uint8Array {
  return bytesOfText(interpolate(textOfUnits(source), operand, true) as string);
}

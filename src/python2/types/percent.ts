// The `%` operator of `str` and `unicode`.
import type { Directive } from '../../builtins/text/formatting/percent-parser.ts';
import { formatOne, interpolate } from '../../builtins/text/formatting/percent.ts';
import {
  asFloat,
  asInt,
  asStr,
  intType,
  overflowError,
  typeError,
  typeName,
  typeOf,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';
import { coerceToText, strOrUnicode, toText } from './codecs.ts';
import { PyUnicode } from './layouts.ts';

/** What the two types do alike. */
function formatNumber(directive: Directive, value: PyValue): PyStr {
  const { type } = directive;
  if ('eEfFgG'.includes(type) && typeOf(value).slots.__float__ === undefined)
    throw typeError(`float argument required, not ${typeName(value)}`);
  if (!'xXo'.includes(type)) return formatOne(directive, value, false);
  const whole = asFloat(value) === undefined ? value : intType.call1(value);
  const integer = asInt(whole);
  if (type !== 'o' || !directive.isAlternate || integer === undefined) return formatOne(directive, whole, false);
  // An octal numeral is marked by a zero alone.
  const digits = integer === 0 ? 1 : integer.toString(8).replace('-', '').length + 1;
  return formatOne(
    { ...directive, isAlternate: false, precision: Math.max(directive.precision, digits) },
    whole,
    false,
  );
}

export function formatBytes(self: PyValue, operand: PyValue): PyValue {
  let isText = false;
  const pieces: PyValue[] = [self];
  const result = interpolate(asStr(self)!, operand, false, (directive, value) => {
    if (directive.type === 'c' && (asInt(value) ?? 0) > 0xff)
      throw overflowError('unsigned byte integer is greater than maximum');
    if (directive.type !== 's' && !(directive.type === 'c' && value instanceof PyUnicode))
      return formatNumber(directive, value);
    const piece = strOrUnicode(value);
    if (piece instanceof PyUnicode) isText = true;
    else pieces.push(piece);
    return formatOne(directive, asStr(piece)!, false);
  });
  if (!isText) return result;
  // The bytes that were mixed with text must be ASCII.
  pieces.forEach(coerceToText);
  return new PyUnicode(result);
}

export function formatText(self: PyValue, operand: PyValue): PyValue {
  return new PyUnicode(
    interpolate(asStr(self)!, operand, false, (directive, value) =>
      directive.type === 's' ? formatOne(directive, toText(value), false) : formatNumber(directive, value),
    ),
  );
}

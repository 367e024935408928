// The format specification mini-language, which str, int, float and complex share.
import {
  PyWideStr,
  typeName,
  valueError,
  type PyBaseException,
  type PyStr,
  type PyValue,
} from '../../objects/index.ts';

export type Alignment = '<' | '>' | '^' | '=';

export interface FormatSpec {
  /** One character. A leading `0` in the width has already been turned into a fill and an alignment. */
  readonly fill: string;
  readonly align: Alignment;
  readonly sign: '+' | '-' | ' ' | undefined;
  /** `z`. */
  readonly dropsNegativeZero: boolean;
  /** `#`. */
  readonly isAlternate: boolean;
  /** 0 when none is given. */
  readonly width: number;
  readonly grouping: ',' | '_' | undefined;
  readonly fractionGrouping: ',' | '_' | undefined;
  readonly precision: number | undefined;
  /** One character, or the default type, which may be empty. */
  readonly type: string;
}

const GRAMMAR = /^(?:(.)?([<>^=]))?([-+ ])?(z)?(#)?(0)?(\p{Nd}*)(,_|_,|[,_])?(?:(\.)(\p{Nd}*)(,_|_,|[,_])?)?(.*)$/su;
const DECIMAL = /^\p{Nd}$/u;
const MAX_CACHED = 500;
const caches = new Map<string, Map<string, FormatSpec>>();

/** The value of a decimal digit of any script, or -1. Each script's digits run from zero to nine. */
export function decimalValue(point: number): number {
  if (point < 128) return point >= 48 && point <= 57 ? point - 48 : -1;
  let count = 0;
  while (DECIMAL.test(String.fromCodePoint(point - count))) count++;
  return count === 0 ? -1 : (count - 1) % 10;
}

/** A run of decimal digits in a format string. */
export function parseCount(digits: string): number {
  let count = 0n;
  for (const digit of digits) {
    count = count * 10n + BigInt(decimalValue(digit.codePointAt(0)!));
    if (count >= 2n ** 63n) throw valueError('Too many decimal digits in format string');
  }
  return Number(count);
}

export function quoteCode(code: string): string {
  const point = code.codePointAt(0)!;
  return point > 32 && point < 128 ? `'${code}'` : `'\\x${point.toString(16)}'`;
}

export function unknownFormatCode(code: string, value: PyValue): PyBaseException {
  return valueError(`Unknown format code ${quoteCode(code)} for object of type '${typeName(value)}'`);
}

function checkGrouping(grouping: string | undefined, type: string, allowed: string): void {
  if (grouping !== undefined && !allowed.includes(type))
    throw valueError(`Cannot specify '${grouping}' with ${quoteCode(type)}.`);
}

function parse(text: string, value: PyValue, defaultType: string, defaultAlign: Alignment): FormatSpec {
  const [, fill, align, sign, z, hash, zero, width, grouping, dot, precision, fractionGrouping, rest] =
    GRAMMAR.exec(text)!;
  const parsedWidth = parseCount(width!);
  if (grouping?.length === 2 || fractionGrouping?.length === 2) throw valueError("Cannot specify both ',' and '_'.");
  if (dot !== undefined && precision === '' && fractionGrouping === undefined)
    throw valueError('Format specifier missing precision');
  const parsedPrecision = precision ? parseCount(precision) : undefined;
  if ([...rest!].length > 1)
    throw valueError(`Invalid format specifier '${text}' for object of type '${typeName(value)}'`);
  const type = rest || defaultType;
  checkGrouping(grouping, type, grouping === '_' ? 'deEfFgG%\0boxX' : 'deEfFgG%\0');
  if (type === 'n') checkGrouping(fractionGrouping, type, '');
  const padsWithZeros = zero !== undefined && fill === undefined;
  return {
    fill: fill ?? (padsWithZeros ? '0' : ' '),
    align: (align ?? (padsWithZeros && defaultAlign === '>' ? '=' : defaultAlign)) as Alignment,
    sign: sign as FormatSpec['sign'],
    dropsNegativeZero: z !== undefined,
    isAlternate: hash !== undefined,
    width: parsedWidth,
    grouping: grouping as FormatSpec['grouping'],
    fractionGrouping: fractionGrouping as FormatSpec['grouping'],
    precision: parsedPrecision,
    type,
  };
}

/** Parses, with a cache. `value` is only for messages. Text (type `s`) aligns left by default, and numbers right. */
export function parseFormatSpec(text: string, value: PyValue, defaultType: 's' | 'd' | ''): FormatSpec {
  let cache = caches.get(defaultType);
  if (cache === undefined) caches.set(defaultType, (cache = new Map()));
  let spec = cache.get(text);
  if (spec === undefined) {
    if (cache.size >= MAX_CACHED) cache.clear();
    cache.set(text, (spec = parse(text, value, defaultType, defaultType === 's' ? '<' : '>')));
  }
  return spec;
}

/**
 * Pads `prefix + body` to the width; with `=` the padding goes between the two. `length` is their
 * length in characters, needed only if they can hold astral ones.
 */
export function pad(spec: FormatSpec, body: string, prefix = '', length = prefix.length + body.length): PyStr {
  const missing = spec.width - length;
  if (missing <= 0) return prefix + body;
  const { fill, align } = spec;
  const before = align === '<' ? 0 : align === '^' ? Math.floor(missing / 2) : missing;
  const text =
    align === '='
      ? prefix + fill.repeat(missing) + body
      : fill.repeat(before) + prefix + body + fill.repeat(missing - before);
  return fill.charCodeAt(0) >> 11 === 0x1b ? new PyWideStr(text) : text;
}

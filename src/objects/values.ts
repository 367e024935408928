// The layouts of the plain built-in values, and the functions that pick a value's one representation.
// What Python sees of them (methods, operators) is declared under builtins/.
import { None, PyObject, type PyInt, type PyValue } from './object.ts';

/** A float that is whole, infinite or NaN, or an instance of a subclass of float. */
export class PyFloat extends PyObject {
  constructor(readonly value: number) {
    super();
  }
}

/** An instance of a subclass of int, other than bool. */
export class PyIntObject extends PyObject {
  constructor(readonly value: PyInt) {
    super();
  }
}

export class PyComplex extends PyObject {
  constructor(
    readonly real: number,
    readonly imaginary: number,
  ) {
    super();
  }
}

/** An exact str that holds an astral character or a surrogate, and so cannot be indexed as UTF-16. */
export class PyWideStr extends PyObject {
  /** `points` is needed only when a lone high surrogate precedes a lone low one, which `text` cannot tell from a pair. */
  constructor(
    readonly text: string,
    private knownPoints: Uint32Array | undefined = undefined,
  ) {
    super();
  }

  get points(): Uint32Array {
    return (this.knownPoints ??= codePointsOf(this.text));
  }

  /** Whether `text` alone identifies this string. */
  get isPlain(): boolean {
    return this.knownPoints === undefined || !this.knownPoints.some(startsLonePair);
  }
}

const startsLonePair = (point: number, index: number, points: Uint32Array): boolean =>
  point >> 10 === 0x36 && (points[index + 1] ?? 0) >> 10 === 0x37;

function codePointsOf(text: string): Uint32Array {
  const points = new Uint32Array(text.length);
  let count = 0;
  for (let i = 0; i < text.length; i++) {
    const point = text.codePointAt(i)!;
    points[count++] = point;
    if (point > 0xffff) i++;
  }
  return points.subarray(0, count);
}

export type PyStr = string | PyWideStr;

/** An instance of a subclass of str. */
export class PyStrObject extends PyObject {
  constructor(readonly value: PyStr) {
    super();
  }
}

export class PyBytes extends PyObject {
  constructor(readonly bytes: Uint8Array) {
    super();
  }
}

export class PyTuple extends PyObject {
  /** The low word of its hash once a table has asked for that, or 0. */
  lowHash = 0;

  constructor(readonly items: readonly PyValue[]) {
    super();
  }
}

export class PyList extends PyObject {
  override identity = 0;

  constructor(public items: PyValue[]) {
    super();
  }
}

export class PySlice extends PyObject {
  constructor(
    readonly start: PyValue,
    readonly stop: PyValue,
    readonly step: PyValue = None,
  ) {
    super();
  }
}

export class PyCell extends PyObject {
  constructor(public contents: PyValue | undefined) {
    super();
  }
}

/** A read-only view of a mapping, such as a class's `__dict__`. */
export class PyMappingProxy extends PyObject {
  constructor(readonly mapping: PyValue) {
    super();
  }
}

export const emptyTuple = new PyTuple([]);

export function makeTuple(items: readonly PyValue[]): PyTuple {
  return items.length === 0 ? emptyTuple : new PyTuple(items);
}

const { floor } = Math;

function boxFloat(value: number): PyFloat {
  return new PyFloat(value);
}

/** The Python float for any double. It is short enough for the engine always to inline it. */
export function makeFloat(value: number): number | PyFloat {
  if (floor(value) < value) return value;
  return boxFloat(value);
}

/** The Python int for any bigint. */
export function makeInt(value: bigint): PyInt {
  return value >= -9007199254740991n && value <= 9007199254740991n ? Number(value) : value;
}

const SURROGATE = /[\ud800-\udfff]/;
/** Up to this length, a loop is quicker than starting a regular expression. */
const SHORT_TEXT = 20;

/** The Python str for any JavaScript string. Needed for all text that may hold a user's characters. */
export function makeStr(text: string): PyStr {
  if (text.length > SHORT_TEXT) return SURROGATE.test(text) ? new PyWideStr(text) : text;
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) >> 11 === 0x1b) return new PyWideStr(text);
  return text;
}

export function strFromCodePoints(points: Uint32Array | readonly number[]): PyStr {
  let text = '';
  for (let start = 0; start < points.length; start += 8192) {
    text += String.fromCodePoint(...points.slice(start, start + 8192));
  }
  return SURROGATE.test(text) ? new PyWideStr(text, Uint32Array.from(points)) : text;
}

export function textOf(value: PyStr): string {
  return typeof value === 'string' ? value : value.text;
}

/** The exact str behind a str or an instance of a subclass. */
export function asStr(value: PyValue | undefined): PyStr | undefined {
  return typeof value === 'string' ? value : asBoxedStr(value);
}

function asBoxedStr(value: PyValue | undefined): PyStr | undefined {
  return value instanceof PyStrObject ? value.value : value instanceof PyWideStr ? value : undefined;
}

/** The JavaScript text of a str or an instance of a subclass. */
export function asText(value: PyValue | undefined): string | undefined {
  if (typeof value === 'string') return value;
  const exact = asBoxedStr(value);
  return exact === undefined ? undefined : textOf(exact);
}

/** The exact int behind an int, a bool or an instance of a subclass. */
export function asInt(value: PyValue | undefined): PyInt | undefined {
  if (typeof value === 'number') return Number.isInteger(value) ? value : undefined;
  if (typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return value ? 1 : 0;
  return value instanceof PyIntObject ? value.value : undefined;
}

/** The double behind a float or an instance of a subclass. */
export function asFloat(value: PyValue | undefined): number | undefined {
  if (typeof value === 'number') return Number.isInteger(value) ? undefined : value;
  return value instanceof PyFloat ? value.value : undefined;
}

/** The engine's one copy of a name, which it compares with another such copy by address. */
export const interned = (name: string): string => Object.keys({ [name]: 0 })[0]!;

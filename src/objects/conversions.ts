// Converting Python values to what native code works with, by the protocols that Python defines.
import { DeprecationWarningType, floatType, intType, typeName, typeOf } from './core-types.ts';
import { indexError, overflowError, typeError, valueError } from './errors.ts';
import { None, type PyInt, type PyObject, type PyValue } from './object.ts';
import { warn } from './state.ts';
import { asFloat, asInt, PyBytes, type PySlice } from './values.ts';

export function isIndex(value: PyValue): boolean {
  return typeOf(value).slots.__index__ !== undefined;
}

function warnOfSubclass(method: string, kind: string, result: PyValue): void {
  warn(
    DeprecationWarningType,
    `${method} returned non-${kind} (type ${typeName(result)}).  The ability to return an instance of a strict subclass of ${kind} is deprecated, and may be removed in a future version of Python.`,
  );
}

/** The exact int for what `__index__` or `__int__` returned. */
export function checkIntResult(method: string, result: PyValue): PyInt {
  const value = asInt(result);
  if (value === undefined) throw typeError(`${method} returned non-int (type ${typeName(result)})`);
  if (typeOf(result) !== intType) warnOfSubclass(method, 'int', result);
  return value;
}

/** `operator.index`. */
export function toIndex(value: PyValue): PyInt {
  const exact = asInt(value);
  if (exact !== undefined) return exact;
  const { __index__ } = typeOf(value).slots;
  if (__index__ === undefined) throw typeError(`'${typeName(value)}' object cannot be interpreted as an integer`);
  return checkIntResult('__index__', __index__(value));
}

const fitsSsize = (value: PyInt): boolean => typeof value === 'number' || BigInt.asIntN(64, value) === value;

/** An index that fits 64 bits. Beyond 2**53 it is only approximate, which no real length notices. */
export function toSsize(value: PyValue, overflow = 'Python int too large to convert to C ssize_t'): number {
  if (typeof value === 'number' && (value | 0) === value) return value;
  const index = toIndex(value);
  if (!fitsSsize(index)) throw overflowError(overflow);
  return Number(index);
}

/** An index that fits 32 bits. */
export function toCInt(value: PyValue): number {
  const index = toIndex(value);
  if (typeof index !== 'number' || (index | 0) !== index)
    throw overflowError('Python int too large to convert to C int');
  return index;
}

/** The subscript of a sequence, counted from its start. `length` is asked for after `__index__` has run. */
export function toItemIndex(key: PyValue, length: () => number, outOfRange: string): number {
  const index = toIndex(key);
  if (!fitsSsize(index)) throw indexError(`cannot fit '${typeName(key)}' into an index-sized integer`);
  const size = length();
  const position = index < 0 ? Number(index) + size : Number(index);
  if (position < 0 || position >= size) throw indexError(outOfRange);
  return position;
}

/** A slice bound, or `undefined` for None. Huge ones are clamped. */
export function toSliceIndex(value: PyValue): number | undefined {
  if (value === None) return undefined;
  if (typeof value === 'number' && (value | 0) === value) return value;
  if (!isIndex(value)) throw typeError('slice indices must be integers or None or have an __index__ method');
  return Math.max(-Number.MAX_SAFE_INTEGER, Math.min(Number.MAX_SAFE_INTEGER, Number(toIndex(value))));
}

export interface SliceRange {
  start: number;
  stop: number;
  step: number;
  count: number;
}

/** What a slice selects. Give `length` as a function when `__index__` could change it. */
export function sliceRange(slice: PySlice, length: number | (() => number)): SliceRange {
  const step = toSliceIndex(slice.step) ?? 1;
  if (step === 0) throw valueError('slice step cannot be zero');
  const from = toSliceIndex(slice.start);
  const to = toSliceIndex(slice.stop);
  const size = typeof length === 'number' ? length : length();
  const lowest = step < 0 ? -1 : 0;
  const highest = size + lowest;
  const start =
    from === undefined ? (step < 0 ? highest : 0) : from < 0 ? Math.max(from + size, lowest) : Math.min(from, highest);
  const stop = to === undefined ? (step < 0 ? -1 : size) : to < 0 ? Math.max(to + size, lowest) : Math.min(to, highest);
  return { start, stop, step, count: Math.max(0, Math.ceil((stop - start) / step)) };
}

export function intToDouble(value: PyInt): number {
  const double = Number(value);
  if (!Number.isFinite(double)) throw overflowError('int too large to convert to float');
  return double;
}

/** The double of a real number: a float, or anything with `__float__` or `__index__`. */
export function toDouble(value: PyValue): number {
  if (typeof value === 'number') return value;
  const float = asFloat(value);
  if (float !== undefined) return float;
  const { __float__, __index__ } = typeOf(value).slots;
  if (__float__ === undefined) {
    if (__index__ === undefined) throw typeError(`must be real number, not ${typeName(value)}`);
    return intToDouble(toIndex(value));
  }
  return checkFloatResult(value, __float__(value));
}

/** The double for what the `__float__` of `value` returned. */
export function checkFloatResult(value: PyValue, result: PyValue): number {
  const double = asFloat(result);
  const method = `${typeName(value)}.__float__`;
  if (double === undefined) throw typeError(`${method} returned non-float (type ${typeName(result)})`);
  if (typeOf(result) !== floatType) warnOfSubclass(method, 'float', result);
  return double;
}

/** A native object that supports the buffer protocol, as bytearray, memoryview and array do. */
export interface BufferExporter extends PyObject {
  /** The live bytes, which must be contiguous. The view holds only until Python code next runs. */
  exportBytes(writable: boolean): Uint8Array | undefined;
}

/** Exports the buffer of a class that has `__buffer__`. The memoryview type supplies it. */
export const bufferProtocol = {
  exportBytes: undefined as ((value: PyObject, writable: boolean) => Uint8Array | undefined) | undefined,
};

/** The bytes of a bytes-like object, without copying, or `undefined` for anything else. */
export function asBuffer(value: PyValue, writable = false): Uint8Array | undefined {
  if (typeof value !== 'object') return undefined;
  if (value instanceof PyBytes) return writable ? undefined : value.bytes;
  if ('exportBytes' in value) return (value as BufferExporter).exportBytes(writable);
  return value.pyType.isHeap ? bufferProtocol.exportBytes?.(value, writable) : undefined;
}

export function toBuffer(value: PyValue): Uint8Array {
  const bytes = asBuffer(value);
  if (bytes === undefined) throw typeError(`a bytes-like object is required, not '${typeName(value)}'`);
  return bytes;
}

// How each format character of `struct` is written to bytes and read back.
import { toComplex } from '../../builtins/numbers/complex.ts';
import { PyByteArray } from '../../builtins/text/bytearray.ts';
import { bitsOfHalf, halfFromBits } from '../../builtins/text/memory/items.ts';
import { copyOfBytes, copyUnits } from '../../builtins/text/units.ts';
import {
  asInt,
  attempt,
  errorOf,
  exceptionType,
  ExceptionType,
  isIndex,
  isTrue,
  makeFloat,
  makeInt,
  overflowError,
  PyBytes,
  PyComplex,
  toDouble,
  toIndex,
  type PyBaseException,
  type PyInt,
  type PyValue,
} from '../../objects/index.ts';

export const StructErrorType = exceptionType('struct.error', ExceptionType);
export const structError = (message: string): PyBaseException => errorOf(StructErrorType, message);

export type Kind = 'signed' | 'unsigned' | 'pointer' | 'real' | 'complex' | 'truth' | 'character' | 'text' | 'pascal';

/** A run of `count` values, each of `size` bytes. */
export interface Field {
  code: string;
  kind: Kind;
  size: number;
  count: number;
  offset: number;
  isLittle: boolean;
  isNative: boolean;
}

// Numbers pass through here, because making a DataView of the target at each call costs more than the copy.
const scratch = new DataView(new ArrayBuffer(8));
const scratchBytes = new Uint8Array(scratch.buffer);
const WORD = 2 ** 32;
/** By size in bytes: how many values a signed integer has below zero. */
const HALF_RANGE = [0, 2 ** 7, 2 ** 15, 0, 2 ** 31, 0, 0, 0, 2 ** 63];

function load(bytes: Uint8Array, at: number, size: number, isLittle: boolean): void {
  for (let i = 0; i < size; i++) scratchBytes[isLittle ? i : size - 1 - i] = bytes[at + i]!;
}

function store(bytes: Uint8Array, at: number, size: number, isLittle: boolean): void {
  for (let i = 0; i < size; i++) bytes[at + i] = scratchBytes[isLittle ? i : size - 1 - i]!;
}

function outOfRange({ code, kind, size }: Field): PyBaseException {
  if (kind === 'pointer') return structError('int too large to convert');
  const half = BigInt(HALF_RANGE[size]!);
  const least = kind === 'signed' ? -half : 0n;
  return structError(`'${code}' format requires ${least} <= number <= ${least + 2n * half - 1n}`);
}

function writeInteger(field: Field, bytes: Uint8Array, at: number, value: PyValue): void {
  const { kind, size } = field;
  if (!Number.isInteger(value) && !isIndex(value)) throw structError('required argument is not an integer');
  const whole = toIndex(value);
  const half = HALF_RANGE[size]!;
  if (whole < (kind === 'unsigned' ? 0 : -half) || whole >= (kind === 'signed' ? half : 2 * half))
    throw outOfRange(field);
  if (typeof whole === 'bigint') scratch.setBigInt64(0, whole, true);
  else {
    scratch.setInt32(0, whole, true);
    if (size === 8) scratch.setInt32(4, Math.floor(whole / WORD), true);
  }
  store(bytes, at, size, field.isLittle);
}

export function readInteger(bytes: Uint8Array, at: number, size: number, isLittle: boolean, isSigned: boolean): PyInt {
  load(bytes, at, size, isLittle);
  if (size < 8) {
    const unused = 32 - 8 * size;
    const top = scratch.getInt32(0, true) << unused;
    return isSigned ? top >> unused : top >>> unused;
  }
  const joined =
    (isSigned ? scratch.getInt32(4, true) : scratch.getUint32(4, true)) * WORD + scratch.getUint32(0, true);
  if (Math.abs(joined) <= Number.MAX_SAFE_INTEGER) return joined;
  return makeInt(isSigned ? scratch.getBigInt64(0, true) : scratch.getBigUint64(0, true));
}

function writeReal(field: Field, bytes: Uint8Array, at: number, size: number, value: number): void {
  if (size === 8) scratch.setFloat64(0, value, true);
  else if (size === 4) {
    if (!field.isNative && Number.isFinite(value) && !Number.isFinite(Math.fround(value)))
      throw overflowError('float too large to pack with f format');
    scratch.setFloat32(0, value, true);
  } else {
    const half = bitsOfHalf(value);
    if (half === undefined) throw overflowError('float too large to pack with e format');
    scratch.setUint16(0, half, true);
  }
  store(bytes, at, size, field.isLittle);
}

export function readReal(bytes: Uint8Array, at: number, size: number, isLittle: boolean): number {
  load(bytes, at, size, isLittle);
  if (size === 8) return scratch.getFloat64(0, true);
  return size === 4 ? scratch.getFloat32(0, true) : halfFromBits(scratch.getUint16(0, true));
}

function converted<Result>(value: PyValue, convert: (value: PyValue) => Result, name: string): Result {
  const result = attempt(() => convert(value), ExceptionType);
  if (result === undefined) throw structError(`required argument is not a ${name}`);
  return result;
}

function writeLoneReal(field: Field, bytes: Uint8Array, at: number, value: PyValue): void {
  const real = typeof value === 'number' ? value : converted(value, toDouble, 'float');
  // For an int, CPython turns the OverflowError into an error of this module.
  if (field.size < 8 && asInt(value) !== undefined) {
    const fits =
      field.size === 2 ? bitsOfHalf(real) !== undefined : field.isNative || Number.isFinite(Math.fround(real));
    if (!fits) throw structError('int too large to convert');
  }
  writeReal(field, bytes, at, field.size, real);
}

function writeText({ code, kind, size }: Field, bytes: Uint8Array, at: number, value: PyValue): void {
  if (!(value instanceof PyBytes || value instanceof PyByteArray))
    throw structError(`argument for '${code}' must be a bytes object`);
  const start = kind === 'pascal' && size > 0 ? 1 : 0;
  const length = Math.min(value.bytes.length, size - start);
  copyUnits(value.bytes, 0, length, bytes, at + start);
  if (start > 0) bytes[at] = Math.min(length, 255);
}

/** Writes one value into bytes that are zero so far. */
export function writeField(field: Field, bytes: Uint8Array, at: number, value: PyValue): void {
  const { size } = field;
  switch (field.kind) {
    case 'signed':
    case 'unsigned':
    case 'pointer':
      return writeInteger(field, bytes, at, value);
    case 'real':
      return writeLoneReal(field, bytes, at, value);
    case 'complex': {
      const { real, imaginary } = converted(value, toComplex, 'complex');
      // In the machine's own byte order, CPython lets a part that is too large become infinite.
      const narrow = size === 8 && field.isLittle ? Math.fround : Number;
      writeReal(field, bytes, at, size / 2, narrow(real));
      return writeReal(field, bytes, at + size / 2, size / 2, narrow(imaginary));
    }
    case 'truth':
      bytes[at] = Number(isTrue(value));
      return;
    case 'character':
      if (!(value instanceof PyBytes) || value.bytes.length !== 1)
        throw structError('char format requires a bytes object of length 1');
      bytes[at] = value.bytes[0]!;
      return;
    case 'text':
    case 'pascal':
      return writeText(field, bytes, at, value);
  }
}

export function readField({ kind, size, isLittle }: Field, bytes: Uint8Array, at: number): PyValue {
  switch (kind) {
    case 'signed':
    case 'unsigned':
    case 'pointer':
      return readInteger(bytes, at, size, isLittle, kind === 'signed');
    case 'real':
      return makeFloat(readReal(bytes, at, size, isLittle));
    case 'complex':
      return new PyComplex(readReal(bytes, at, size / 2, isLittle), readReal(bytes, at + size / 2, size / 2, isLittle));
    case 'truth':
      return bytes[at] !== 0;
    case 'character':
    case 'text':
      return new PyBytes(copyOfBytes(bytes, at, at + size));
    case 'pascal':
      return new PyBytes(copyOfBytes(bytes, at + 1, at + 1 + (size === 0 ? 0 : Math.min(bytes[at]!, size - 1))));
  }
}

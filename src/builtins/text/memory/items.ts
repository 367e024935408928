// Reading and writing the items of a memoryview, in the native formats of `struct`.
import {
  attempt,
  isTrue,
  makeFloat,
  makeInt,
  OverflowErrorType,
  PyBytes,
  toDouble,
  toIndex,
  typeError,
  TypeErrorType,
  valueError,
  type PyValue,
} from '../../../objects/index.ts';

type Stored = number | bigint;

export interface ItemFormat {
  size: number;
  read(data: DataView, offset: number): PyValue;
  /** What to store for a value, or `undefined` if it is out of range. It can run Python code. */
  convert(value: PyValue): Stored | undefined;
  write(data: DataView, offset: number, converted: Stored): void;
}

function integer(size: 1 | 2 | 4, isSigned: boolean): ItemFormat {
  const name = `${isSigned ? 'Int' : 'Uint'}${size * 8}` as 'Int32';
  const lowest = isSigned ? -(2 ** (size * 8 - 1)) : 0;
  const { [`get${name}` as const]: get, [`set${name}` as const]: set } = DataView.prototype;
  return {
    size,
    read: (data, offset) => get.call(data, offset, true),
    convert(value) {
      const index = toIndex(value);
      return index >= lowest && index < lowest + 2 ** (size * 8) ? index : undefined;
    },
    write: (data, offset, value: number) => set.call(data, offset, value, true),
  };
}

function longInteger(isSigned: boolean): ItemFormat {
  return {
    size: 8,
    read: (data, offset) => makeInt(isSigned ? data.getBigInt64(offset, true) : data.getBigUint64(offset, true)),
    convert(value) {
      const index = BigInt(toIndex(value));
      return (isSigned ? BigInt.asIntN(64, index) : BigInt.asUintN(64, index)) === index ? index : undefined;
    },
    write: (data, offset, value: bigint) => data.setBigUint64(offset, value, true),
  };
}

export function halfFromBits(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const size =
    exponent === 31 ? (fraction ? NaN : Infinity) : (exponent ? 1024 + fraction : 2 * fraction) * 2 ** (exponent - 25);
  return bits & 0x8000 ? -size : size;
}

/** The nearest half-precision float, or `undefined` if that overflows. */
export function bitsOfHalf(value: number): number | undefined {
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  if (!Number.isFinite(value)) return sign | (Number.isNaN(value) ? 0x7e00 : 0x7c00);
  const size = Math.abs(value);
  let exponent = -14;
  while (size >= 2 ** (exponent + 1)) exponent++;
  // Adding 2**52 rounds to a whole number, halves going to the even one.
  const bits = (exponent + 14) * 1024 + (size * 2 ** (10 - exponent) + 2 ** 52 - 2 ** 52);
  return bits < 0x7c00 ? sign | bits : undefined;
}

function makeFormat(code: string): ItemFormat | undefined {
  if ('bBhHiI'.includes(code)) return integer(({ b: 1, h: 2, i: 4 } as const)[code.toLowerCase() as 'b'], code >= 'a');
  if ('lLqQnNP'.includes(code)) return longInteger(code >= 'a');
  switch (code) {
    case 'd':
      return {
        size: 8,
        read: (data, offset) => makeFloat(data.getFloat64(offset, true)),
        convert: toDouble,
        write: (data, offset, value: number) => data.setFloat64(offset, value, true),
      };
    case 'f':
      return {
        size: 4,
        read: (data, offset) => makeFloat(data.getFloat32(offset, true)),
        convert: toDouble,
        write: (data, offset, value: number) => data.setFloat32(offset, value, true),
      };
    case 'e':
      return {
        ...integer(2, false),
        read: (data, offset) => makeFloat(halfFromBits(data.getUint16(offset, true))),
        convert: (value) => bitsOfHalf(toDouble(value)),
      };
    case '?':
      return {
        ...integer(1, false),
        read: (data, offset) => data.getUint8(offset) !== 0,
        convert: (value) => +isTrue(value),
      };
    case 'c':
      return {
        ...integer(1, false),
        read: (data, offset) => new PyBytes(Uint8Array.of(data.getUint8(offset))),
        convert(value) {
          if (!(value instanceof PyBytes)) throw typeError('bytes expected');
          return value.bytes.length === 1 ? value.bytes[0] : undefined;
        },
      };
    default:
      return undefined;
  }
}

const formats = new Map<string, ItemFormat | undefined>();

export const withoutNativeMark = (format: string): string => (format.startsWith('@') ? format.slice(1) : format);

export function itemFormatOf(format: string): ItemFormat | undefined {
  const code = withoutNativeMark(format);
  if (code.length === 1 && !formats.has(code)) formats.set(code, makeFormat(code));
  return formats.get(code);
}

export function convertItem(item: ItemFormat, format: string, value: PyValue): Stored {
  const converted = attempt(
    () => attempt(() => item.convert(value), OverflowErrorType),
    TypeErrorType,
    () => {
      throw typeError(`memoryview: invalid type for format '${withoutNativeMark(format)}'`);
    },
  );
  if (converted === undefined) throw valueError(`memoryview: invalid value for format '${withoutNativeMark(format)}'`);
  return converted;
}

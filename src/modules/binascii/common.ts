// What the conversions of binascii share.
import {
  asBuffer,
  asText,
  errorOf,
  exceptionType,
  typeError,
  typeName,
  valueError,
  ValueErrorType,
  type PyBaseException,
  type PyValue,
} from '../../objects/index.ts';

export const ErrorType = exceptionType('binascii.Error', ValueErrorType);
export const binasciiError = (message: string): PyBaseException => errorOf(ErrorType, message);

export const [TAB, LINE_FEED, RETURN, SPACE, EQUALS] = [9, 10, 13, 32, 61];

export const asciiBytes = (text: string): Uint8Array => new TextEncoder().encode(text);

/** The bytes of a bytes-like object or of an ASCII str. */
export function toAscii(value: PyValue): Uint8Array {
  const text = asText(value);
  if (text !== undefined && /[\u0080-\uffff]/.test(text))
    throw valueError('string argument should contain only ASCII characters');
  const bytes = text === undefined ? asBuffer(value) : asciiBytes(text);
  if (bytes === undefined)
    throw typeError(`argument should be bytes, buffer or ASCII string, not '${typeName(value)}'`);
  return bytes;
}

/** The value of a hexadecimal digit, or -1. */
export function hexValue(byte: number | undefined = 0): number {
  const letter = byte | 32;
  return byte >= 48 && byte <= 57 ? byte - 48 : letter >= 97 && letter <= 102 ? letter - 87 : -1;
}

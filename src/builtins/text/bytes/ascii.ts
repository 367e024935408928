// The classes and cases of ASCII characters, which are the only ones that bytes know.

export const isSpaceByte = (byte: number): boolean => byte === 32 || (byte >= 9 && byte <= 13);
export const isDigitByte = (byte: number): boolean => byte >= 48 && byte <= 57;
export const isLowerByte = (byte: number): boolean => byte >= 97 && byte <= 122;
export const isUpperByte = (byte: number): boolean => byte >= 65 && byte <= 90;
export const isLetterByte = (byte: number): boolean => isLowerByte(byte | 32);
export const isAlphanumericByte = (byte: number): boolean => isLetterByte(byte) || isDigitByte(byte);
export const lowerByte = (byte: number): number => (isUpperByte(byte) ? byte + 32 : byte);
export const upperByte = (byte: number): number => (isLowerByte(byte) ? byte - 32 : byte);

/** What `title()` makes of the byte at `index`. */
export function titleByte(byte: number, index: number, bytes: Uint8Array): number {
  return index > 0 && isLetterByte(bytes[index - 1]!) ? lowerByte(byte) : upperByte(byte);
}

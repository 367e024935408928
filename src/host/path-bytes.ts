// Paths between text and bytes: UTF-8, with a lone surrogate standing for each byte that is not.

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

export const hasEscapedBytes = (path: string): boolean => ESCAPED_BYTE.test(path);

export function pathToBytes(path: string): Uint8Array {
  if (!hasEscapedBytes(path)) return encoder.encode(path);
  const pieces = path.split(ESCAPED_BYTE);
  return Uint8Array.from(
    pieces.flatMap((piece, i) => (i % 2 ? [piece.charCodeAt(0) & 0xff] : [...encoder.encode(piece)])),
  );
}

export function pathFromBytes(bytes: Uint8Array): string {
  const whole = decoder.decode(bytes);
  if (!whole.includes('\ufffd')) return whole;
  let path = '';
  for (let i = 0; i < bytes.length;) {
    const lead = bytes[i]!;
    const sequence = bytes.subarray(i, i + (lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4));
    const character = decoder.decode(sequence);
    const isValid = !character.includes('\ufffd') || sequence.join() === '239,191,189';
    path += isValid ? character : String.fromCharCode(0xdc00 + lead);
    i += isValid ? sequence.length : 1;
  }
  return path;
}

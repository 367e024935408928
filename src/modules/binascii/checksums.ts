// The checksums of binascii and zlib.
import { tick, type PyInt } from '../../objects/index.ts';

const CRC32_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});
const ADLER_MODULUS = 65521;

const lowBits = (value: PyInt): number => (typeof value === 'number' ? value >>> 0 : Number(BigInt.asUintN(32, value)));

/** The loop has a function of its own and sees only 32-bit integers, or the engine would keep discarding its code. */
function advanceCrc32(bytes: Uint8Array, crc: number): number {
  for (let i = 0; i < bytes.length; i++) crc = CRC32_TABLE[(crc ^ bytes[i]!) & 255]! ^ (crc >>> 8);
  return crc;
}

export function crc32(bytes: Uint8Array, start: PyInt): number {
  tick(bytes.length >> 4);
  return ~advanceCrc32(bytes, ~lowBits(start)) >>> 0;
}

export function crc16(bytes: Uint8Array, start: PyInt): number {
  let crc = lowBits(start) & 0xffff;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}

export function adler32(bytes: Uint8Array, start: PyInt): number {
  tick(bytes.length >> 4);
  let low = (lowBits(start) & 0xffff) % ADLER_MODULUS;
  let high = (lowBits(start) >>> 16) % ADLER_MODULUS;
  for (let i = 0; i < bytes.length; i++) {
    if ((low += bytes[i]!) >= ADLER_MODULUS) low -= ADLER_MODULUS;
    if ((high += low) >= ADLER_MODULUS) high -= ADLER_MODULUS;
  }
  return high * 65536 + low;
}

// The module zlib, over pako.
import { Z_BUF_ERROR, Z_FINISH, Z_OK, Z_STREAM_END, Z_STREAM_ERROR, zlibDeflateSetDictionary } from 'pako';
import { errorOf, nativeModule, PyBytes, valueError, type PyValue } from '../../objects/index.ts';
import { adler32, crc32 } from '../binascii/checksums.ts';
import { bufferingDecompressorType, Compressor, Decompressor } from './objects.ts';
import { deflate, ErrorType, inflate, startDeflating, startInflating, zlibError } from './streams.ts';

/** The release of zlib that pako follows. */
const VERSION = '1.3.2';

const CONSTANTS = {
  MAX_WBITS: 15,
  DEFLATED: 8,
  DEF_MEM_LEVEL: 8,
  DEF_BUF_SIZE: 16384,
  Z_NO_COMPRESSION: 0,
  Z_BEST_SPEED: 1,
  Z_BEST_COMPRESSION: 9,
  Z_DEFAULT_COMPRESSION: -1,
};
/** Each of these is numbered from 0. */
const STRATEGIES = ['Z_DEFAULT_STRATEGY', 'Z_FILTERED', 'Z_HUFFMAN_ONLY', 'Z_RLE', 'Z_FIXED'];
const FLUSH_MODES = ['Z_NO_FLUSH', 'Z_PARTIAL_FLUSH', 'Z_SYNC_FLUSH', 'Z_FULL_FLUSH', 'Z_FINISH', 'Z_BLOCK', 'Z_TREES'];

function compress(input: Uint8Array, level: number, windowBits: number): PyValue {
  const stream = startDeflating(level, CONSTANTS.DEFLATED, windowBits, CONSTANTS.DEF_MEM_LEVEL, 0);
  if (stream === undefined) throw errorOf(ErrorType, 'Bad compression level');
  return new PyBytes(deflate(stream, input, Z_FINISH, 'compressing data').output);
}

function decompress(input: Uint8Array, windowBits: number, size: number): PyValue {
  if (size < 0) throw valueError('bufsize must be non-negative');
  const stream = startInflating(windowBits);
  if (stream === undefined) throw zlibError(Z_STREAM_ERROR, 'preparing to decompress data');
  const { output, status } = inflate(stream, input, Infinity);
  if (status !== Z_STREAM_END) throw zlibError(status === Z_OK ? Z_BUF_ERROR : status, 'decompressing data', stream);
  return new PyBytes(output);
}

export default nativeModule('zlib', 'Compression in the deflate, zlib and gzip formats.', (module) => {
  for (const names of [STRATEGIES, FLUSH_MODES]) names.forEach((name, i) => module.value(name, i));
  module
    .types(ErrorType, bufferingDecompressorType)
    .values({ ...CONSTANTS, ZLIB_VERSION: VERSION, ZLIB_RUNTIME_VERSION: VERSION, __version__: '1.0' })
    .function('adler32(data: buffer, value: index = 1, /)', 'Continue an Adler-32 checksum.', adler32)
    .function('crc32(data: buffer, value: index = 0, /)', 'Continue a CRC-32.', crc32)
    .function('compress(data: buffer, /, level: int = -1, wbits: int = 15)', 'Compress bytes.', compress)
    .function('decompress(data: buffer, /, wbits: int = 15, bufsize: ssize = 16384)', 'Decompress bytes.', decompress)
    .function(
      'decompressobj(wbits: int = 15, zdict=<absent>)',
      'An object that decompresses a piece at a time.',
      (windowBits, dictionary) => new Decompressor().start(windowBits, dictionary),
    )
    .function(
      'compressobj(level: int = -1, method: int = 8, wbits: int = 15, memLevel: int = 8, strategy: int = 0, zdict: buffer = <absent>)',
      'An object that compresses a piece at a time.',
      (level, method, windowBits, memoryLevel, strategy, dictionary) => {
        const stream = startDeflating(level, method, windowBits, memoryLevel, strategy);
        if (stream === undefined) throw valueError('Invalid initialization option');
        if (dictionary !== undefined && zlibDeflateSetDictionary(stream, dictionary) !== Z_OK)
          throw valueError('Invalid dictionary');
        return new Compressor(stream);
      },
    );
});

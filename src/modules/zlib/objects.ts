// The objects that compress and decompress a piece at a time.
import { Z_BUF_ERROR, Z_FINISH, Z_NO_FLUSH, Z_OK, Z_STREAM_END, Z_STREAM_ERROR, type ZStream } from 'pako';
import { joinBytes } from '../../host/whole-files.ts';
import {
  asBuffer,
  builtinType,
  EOFErrorType,
  errorOf,
  PyBytes,
  PyObject,
  toBuffer,
  typeError,
  valueError,
  type PyValue,
  type TypeBuilder,
} from '../../objects/index.ts';
import {
  copyState,
  deflate,
  inflate,
  setInflateDictionary,
  startInflating,
  zlibError,
  type Outcome,
} from './streams.ts';

const NO_BYTES: Uint8Array = new Uint8Array(0);

function addCopying<Self extends PyObject>(builder: TypeBuilder<Self>, copy: (self: Self) => PyValue): void {
  const doc = 'Make an independent copy.';
  builder.method('copy()', doc, copy).method('__copy__()', doc, copy).method('__deepcopy__(memo, /)', doc, copy);
}

export class Compressor extends PyObject {
  /** The stream is dropped once it is finished. */
  constructor(public stream: ZStream | undefined) {
    super();
  }

  run(input: Uint8Array, mode: number, activity: string): PyValue {
    if (this.stream === undefined) throw zlibError(Z_STREAM_ERROR, activity);
    const { output, status } = deflate(this.stream, input, mode, activity);
    if (status === Z_STREAM_END) this.stream = undefined;
    return new PyBytes(output);
  }
}

addCopying(
  builtinType('zlib.Compress', Compressor)
    .method('compress(data: buffer, /)', 'Take more data, and give what is compressed so far.', (self, input) =>
      self.run(input, Z_NO_FLUSH, 'compressing data'),
    )
    .method(`flush(mode: int = ${Z_FINISH}, /)`, 'Give the compressed data that is still held.', (self, mode) =>
      mode === Z_NO_FLUSH ? new PyBytes(NO_BYTES) : self.run(NO_BYTES, mode, 'flushing'),
    ),
  ({ stream }) => {
    if (stream === undefined) throw valueError('Inconsistent stream state');
    return new Compressor(copyState(stream));
  },
);

class Inflater extends PyObject {
  stream: ZStream | undefined = undefined;
  dictionary: PyValue | undefined = undefined;
  /** What follows the end of the compressed data, and what a limit on output left unread. */
  unused = NO_BYTES;
  unread = NO_BYTES;
  isAtEnd = false;

  start(windowBits: number, dictionary: PyValue | undefined): this {
    if (dictionary !== undefined && asBuffer(dictionary) === undefined)
      throw typeError('zdict argument must support the buffer protocol');
    this.stream = startInflating(windowBits);
    if (this.stream === undefined) throw valueError('Invalid initialization option');
    this.dictionary = dictionary;
    // Raw data has no header to ask for its dictionary.
    if (dictionary !== undefined && windowBits < 0) setInflateDictionary(this.stream, toBuffer(dictionary));
    return this;
  }

  run(input: Uint8Array, limit: number): Outcome {
    const outcome = this.isAtEnd
      ? { output: NO_BYTES, status: Z_STREAM_END, rest: input.slice() }
      : inflate(this.stream!, input, limit, this.dictionary === undefined ? undefined : toBuffer(this.dictionary));
    this.isAtEnd = outcome.status === Z_STREAM_END;
    if (this.isAtEnd) this.unused = joinBytes([this.unused, outcome.rest]);
    this.unread = this.isAtEnd ? NO_BYTES : outcome.rest;
    return outcome;
  }

  decompress(input: Uint8Array, limit: number): PyBytes {
    const { output, status } = this.run(input, limit);
    if (status !== Z_OK && status !== Z_BUF_ERROR && status !== Z_STREAM_END)
      throw zlibError(status, 'decompressing data', this.stream);
    return new PyBytes(output);
  }
}

export class Decompressor extends Inflater {}

addCopying(
  builtinType('zlib.Decompress', Decompressor)
    .member('eof', ({ isAtEnd }) => isAtEnd)
    .member('unused_data', ({ unused }) => new PyBytes(unused))
    .member('unconsumed_tail', ({ unread }) => new PyBytes(unread))
    .method(
      'decompress(data: buffer, /, max_length: ssize = 0)',
      'Take more data, and give what is decompressed so far.',
      (self, input, limit) => {
        if (limit < 0) throw valueError('max_length must be non-negative');
        return self.decompress(input, limit || Infinity);
      },
    )
    .method('flush(length: ssize = 16384, /)', 'Give the rest of the decompressed data.', (self, size) => {
      if (size <= 0) throw valueError('length must be greater than zero');
      const { output } = self.run(self.unread, Infinity);
      if (self.isAtEnd) self.stream = undefined;
      return new PyBytes(output);
    }),
  ({ stream, dictionary, unused, unread, isAtEnd }) => {
    if (stream === undefined) throw valueError('Inconsistent stream state');
    return Object.assign(new Decompressor(), { stream: copyState(stream), dictionary, unused, unread, isAtEnd });
  },
);

class BufferingDecompressor extends Inflater {
  needsInput = true;
}

export const bufferingDecompressorType = builtinType(
  'zlib._ZlibDecompressor',
  BufferingDecompressor,
  'A decompressor that keeps the input that it has not yet used.',
)
  .construct('_ZlibDecompressor(wbits: int = 15, zdict=<absent>)', (_, windowBits, dictionary) =>
    new BufferingDecompressor().start(windowBits, dictionary),
  )
  .member('eof', ({ isAtEnd }) => isAtEnd)
  .member('needs_input', ({ needsInput }) => needsInput)
  .member('unused_data', ({ unused }) => new PyBytes(unused))
  .method(
    'decompress(data: buffer, max_length: ssize = -1)',
    'Take more data, and give at most max_length bytes.',
    (self, input, limit) => {
      if (self.isAtEnd) throw errorOf(EOFErrorType, 'End of stream already reached');
      const result = self.decompress(
        input.length === 0 ? self.unread : joinBytes([self.unread, input]),
        limit < 0 ? Infinity : limit,
      );
      self.needsInput = !self.isAtEnd && self.unread.length === 0 && result.bytes.length !== limit;
      return result;
    },
  ).type;

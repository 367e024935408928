// The module `_struct`.
import { copyUnits } from '../../builtins/text/units.ts';
import {
  asBuffer,
  builtinType,
  indexError,
  instantiate,
  nativeModule,
  None,
  PyBytes,
  PyIterator,
  PyObject,
  repr,
  runtimeError,
  toBuffer,
  toIndex,
  typeError,
  typeName,
  type PyInt,
  type PyValue,
} from '../../objects/index.ts';
import { structError, StructErrorType } from './fields.ts';
import { formatFor, knownFormats, type RecordFormat } from './record-format.ts';

function pack(format: RecordFormat, args: readonly PyValue[], first: number): PyValue {
  format.checkCount('pack', args.length - first);
  return new PyBytes(format.pack(args, first));
}

/** Where a record starts, for an offset that may count from the end. */
function placeRecord({ size }: RecordFormat, offset: PyInt, length: number, verb: 'pack' | 'unpack'): number {
  const start = offset < 0 ? Number(offset) + length : Number(offset);
  if (start >= 0 && start + size <= length) return start;
  if (offset < 0 && start >= 0)
    throw structError(
      `${verb === 'pack' ? 'no space' : 'not enough data'} to ${verb} ${size} bytes at offset ${offset}`,
    );
  if (offset < 0) throw structError(`offset ${offset} out of range for ${length}-byte buffer`);
  throw structError(
    `${verb === 'pack' ? 'pack_into' : 'unpack_from'} requires a buffer of at least ${BigInt(offset) + BigInt(size)} bytes ` +
      `for ${verb}ing ${size} bytes at offset ${offset} (actual buffer size is ${length})`,
  );
}

function writableBytes(target: PyValue): Uint8Array {
  const bytes = asBuffer(target, true);
  if (bytes === undefined) throw typeError(`argument must be read-write bytes-like object, not ${typeName(target)}`);
  return bytes;
}

function packInto(format: RecordFormat, args: readonly PyValue[], first: number): PyValue {
  const target = args[first];
  const place = args[first + 1];
  if (target === undefined || place === undefined)
    throw structError(`pack_into expected ${target === undefined ? 'buffer' : 'offset'} argument`);
  format.checkCount('pack_into', args.length - first - 2);
  const { length } = writableBytes(target);
  const offset = toIndex(place);
  if (typeof offset === 'bigint' && BigInt.asIntN(64, offset) !== offset)
    throw indexError(`cannot fit '${typeName(place)}' into an index-sized integer`);
  placeRecord(format, offset, length, 'pack');
  const record = format.pack(args, first + 2);
  // Converting the values ran Python code, which may have moved or shrunk the target.
  const bytes = writableBytes(target);
  copyUnits(record, 0, record.length, bytes, placeRecord(format, offset, bytes.length, 'pack'));
  return None;
}

function unpack(format: RecordFormat, bytes: Uint8Array): PyValue {
  if (bytes.length !== format.size) throw structError(`unpack requires a buffer of ${format.exactSize} bytes`);
  return format.unpack(bytes, 0);
}

function unpackFrom(format: RecordFormat, bytes: Uint8Array, offset: PyInt): PyValue {
  return format.unpack(bytes, placeRecord(format, offset, bytes.length, 'unpack'));
}

class UnpackIterator extends PyIterator {
  private position = 0;

  constructor(
    private readonly format: RecordFormat,
    private source: PyValue | undefined,
  ) {
    super();
  }

  get remaining(): number {
    if (this.source === undefined) return 0;
    return Math.max(0, Math.floor((toBuffer(this.source).length - this.position) / this.format.size));
  }

  next(): PyValue | undefined {
    const bytes = this.source === undefined ? undefined : toBuffer(this.source);
    const start = this.position;
    if (bytes === undefined || start + this.format.size > bytes.length) return (this.source = undefined);
    this.position += this.format.size;
    return this.format.unpack(bytes, start);
  }
}

builtinType('_struct.unpack_iterator', UnpackIterator)
  .iterator()
  .method('__length_hint__()', 'Count the records that are left.', (self) => self.remaining);

function unpackEach(format: RecordFormat, source: PyValue): PyValue {
  if (format.size === 0) throw structError('cannot iteratively unpack with a struct of length 0');
  if (toBuffer(source).length % format.size !== 0)
    throw structError(`iterative unpacking requires a buffer of a multiple of ${format.exactSize} bytes`);
  return new UnpackIterator(format, source);
}

class PyStruct extends PyObject {
  given: RecordFormat | undefined = undefined;

  get format(): RecordFormat {
    if (this.given === undefined) throw runtimeError('Struct object is not initialized');
    return this.given;
  }
}

const DOCS = {
  pack: 'Return the bytes for some values.',
  packInto: 'Write some values into a buffer, at an offset.',
  unpack: 'Return the values in a buffer that holds exactly one record.',
  unpackFrom: 'Return the values in a buffer at an offset.',
  unpackEach: 'Return an iterator over the records in a buffer.',
};

const structType = builtinType('_struct.Struct', PyStruct, 'A compiled format for packing values into bytes.')
  .subclassable()
  .weaklyReferenceable()
  .allocate((type) => instantiate(type, PyStruct))
  .init('Struct(format)', (self, format) => void (self.given = formatFor(format)))
  .slot('__repr__', (self) => `${self.pyType.name}(${repr(self.format.text)})`)
  .getter('format', ({ given }) => given?.text)
  .getter('size', ({ given }) => given?.exactSize ?? -1)
  .method('pack(*values)', DOCS.pack, ({ format }, values) => pack(format, values, 0))
  .method('pack_into(*args)', DOCS.packInto, ({ format }, args) => packInto(format, args, 0))
  .method('unpack(buffer: buffer, /)', DOCS.unpack, ({ format }, bytes) => unpack(format, bytes))
  .method('unpack_from(buffer: buffer, offset: index = 0)', DOCS.unpackFrom, ({ format }, bytes, offset) =>
    unpackFrom(format, bytes, offset),
  )
  .method('iter_unpack(buffer, /)', DOCS.unpackEach, ({ format }, source) => unpackEach(format, source))
  .method('__sizeof__()', 'Estimate the size in bytes.', ({ format }) => 88 + 32 * format.text.length).type;

function leadingFormat(args: readonly PyValue[]): RecordFormat {
  if (args.length === 0) throw typeError('missing format argument');
  return formatFor(args[0]!);
}

export default nativeModule('_struct', 'Converts between Python values and C structs held in bytes.', (module) => {
  module
    .types(structType, StructErrorType)
    .function('calcsize(format, /)', 'Return the size of a record in bytes.', (format) => formatFor(format).exactSize)
    .function('pack(*args)', DOCS.pack, (args) => pack(leadingFormat(args), args, 1))
    .function('pack_into(*args)', DOCS.packInto, (args) => packInto(leadingFormat(args), args, 1))
    .function('unpack(format, buffer, /)', DOCS.unpack, (format, source) => unpack(formatFor(format), toBuffer(source)))
    .function('unpack_from(format, /, buffer, offset: index = 0)', DOCS.unpackFrom, (format, source, offset) =>
      unpackFrom(formatFor(format), toBuffer(source), offset),
    )
    .function('iter_unpack(format, buffer, /)', DOCS.unpackEach, (format, source) =>
      unpackEach(formatFor(format), source),
    )
    .function('_clearcache()', 'Forget the formats parsed so far.', () => {
      knownFormats.clear();
      return None;
    });
});

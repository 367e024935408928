// `bytearray`, `memoryview` and `buffer`, which take a `str` wherever Python 3's take `bytes`.
import { byteArrayType } from '../../builtins/text/bytes/bytearray-type.ts';
import { memoryViewType } from '../../builtins/text/memoryview.ts';
import { bytesOfText } from '../../builtins/text/units.ts';
import {
  builtinType,
  COMPARISONS,
  extendType,
  getItem,
  getAttribute,
  hashOfText,
  NotImplemented,
  PyList,
  toArray,
  PyObject,
  richCompare,
  typeError,
  valueError,
  binaryOperation,
  operators,
  asText,
  type BufferExporter,
  type PyValue,
} from '../../objects/index.ts';
import { addressOf } from '../../builtins/classes/identity.ts';
import { convertArguments, dropSlots, hide } from './amend.ts';
import { AS_BYTES, bridgeType, fromModern, toModernBytes, type Crossing } from './bridge.ts';
import { bufferOf, coerceToBytes, decode, encode } from './codecs.ts';
import { cmp } from './comparison.ts';
import { addGetSlice } from './containers.ts';
import { asBytes, PyUnicode } from './layouts.ts';

const arrays = { ...byteArrayType.slots };
const views = { ...memoryViewType.slots };

/** A `str` of one byte stands for that byte. */
const asByte = (value: PyValue): PyValue => (asBytes(value)?.length === 1 ? asBytes(value)!.charCodeAt(0) : value);
const AS_BYTE: Crossing = { argument: asByte, result: fromModern };
const AS_LIST_OF_BYTES: Crossing = {
  argument: (items) => new PyList(toArray(items).map(toModernBytes)),
  result: fromModern,
};
const onlyBytes = (value: PyValue): PyValue => (value instanceof PyUnicode ? value : toModernBytes(value));

bridgeType(byteArrayType, (name) =>
  /^(append|insert|remove)$/.test(name)
    ? AS_BYTE
    : /^(fromhex|__reduce)/.test(name)
      ? undefined
      : name === 'join'
        ? AS_LIST_OF_BYTES
        : AS_BYTES,
);
const array = extendType<PyValue>(byteArrayType)
  .slot('__init__', (self, args, keywords) => {
    const [source, encoding, errors] = args;
    if (source instanceof PyUnicode && encoding === undefined) throw typeError('unicode argument without an encoding');
    const isString = asText(source) !== undefined;
    const bytes =
      isString && encoding !== undefined && source instanceof PyUnicode
        ? encode(source, asText(encoding), asText(errors))
        : source;
    arrays.__init__!(self, isString ? [toModernBytes(bytes!)] : args, isString ? undefined : keywords);
  })
  .slot('__str__', coerceToBytes)
  .slot('__contains__', (self, item) => arrays.__contains__!(self, onlyBytes(item)))
  .slot('__setitem__', (self, key, value) =>
    arrays.__setitem__!(self, key, typeof key === 'object' ? onlyBytes(value) : asByte(value)),
  )
  .method(
    'decode(encoding: text = <absent>, errors: text = <absent>)',
    'Decode with a codec.',
    (self, encoding, errors) => decode(coerceToBytes(self), encoding, errors),
  );
for (const name of ['__add__', '__iadd__'] as const)
  array.sequenceSlot(name, (self, other) => arrays[name]!(self, onlyBytes(other)));
for (const name of COMPARISONS.map((operator) => `__${operator}__` as const)) {
  array.slot(name, (self, other) => arrays[name]!(self, onlyBytes(other)));
  extendType<PyValue>(memoryViewType).slot(name, (self, other) => views[name]!(self, onlyBytes(other)));
}
byteArrayType.clearEntries();
dropSlots(byteArrayType, '__mod__ __rmod__');
hide(
  byteArrayType,
  '__buffer__ __reduce_ex__ __release_buffer__ clear copy hex isascii maketrans removeprefix removesuffix resize',
);

convertArguments(memoryViewType, onlyBytes);
bridgeType(memoryViewType, (name) => (name === 'tobytes' ? AS_BYTES : undefined));
extendType<PyValue>(memoryViewType)
  .slot('__getitem__', (self, key) => {
    const item = views.__getitem__!(self, key);
    return typeof item === 'number' && getAttribute(self, 'format') === 'B' ? String.fromCharCode(item) : item;
  })
  .slot('__setitem__', (self, key, value) =>
    views.__setitem__!(self, key, typeof key === 'object' ? onlyBytes(value) : asByte(value)),
  );
hide(
  memoryViewType,
  '__buffer__ __enter__ __exit__ __hash__ __iter__ __release_buffer__ _from_flags c_contiguous cast contiguous',
);
hide(memoryViewType, 'count f_contiguous hex index nbytes obj release toreadonly');

/** A read-only window on another object's bytes. */
class PyBuffer extends PyObject implements BufferExporter {
  constructor(
    readonly source: PyValue,
    readonly offset: number,
    readonly size: number,
  ) {
    super();
  }

  get bytes(): string {
    return coerceToBytes(this.source).slice(this.offset, this.size < 0 ? undefined : this.offset + this.size);
  }

  exportBytes(writable: boolean): Uint8Array | undefined {
    return writable ? undefined : bytesOfText(this.bytes);
  }
}

const refuseChange = (): never => {
  throw typeError('buffer is read-only');
};
const repeat = ({ bytes }: PyBuffer, times: PyValue): PyValue => binaryOperation(operators.mul, bytes, times);

export const bufferType = builtinType('buffer', PyBuffer, "A read-only window on another object's bytes.")
  .construct('buffer(object, offset: ssize = 0, size: ssize = -1, /)', (_, source, offset, size) => {
    if (asText(source) === undefined && bufferOf(source) === undefined) throw typeError('buffer object expected');
    if (offset < 0) throw valueError('offset must be zero or positive');
    if (size < -1) throw valueError('size must be zero or positive');
    return new PyBuffer(source, offset, size);
  })
  .slot(
    '__repr__',
    (self) =>
      `<read-only buffer for ${addressOf(self.source)}, size ${self.size}, offset ${self.offset} at ${addressOf(self)}>`,
  )
  .slot('__str__', ({ bytes }) => bytes)
  .slot('__len__', ({ bytes }) => bytes.length)
  .slot('__hash__', ({ bytes }) => hashOfText(bytes))
  .slot('__getitem__', ({ bytes }, key) => getItem(bytes, key))
  .slot('__setitem__', refuseChange)
  .slot('__delitem__', refuseChange)
  .sequenceSlot('__add__', ({ bytes }, other) => bytes + coerceToBytes(other))
  .sequenceSlot('__mul__', repeat)
  .sequenceSlot('__rmul__', repeat)
  .compare(({ bytes }, other, operator) =>
    other instanceof PyBuffer ? richCompare(bytes, other.bytes, operator) : NotImplemented,
  )
  .method('__cmp__(y, /)', 'Compare with another buffer.', cmp)
  .method('__setslice__(i, j, y, /)', 'Refuse, since a buffer is read-only.', refuseChange)
  .method('__delslice__(i, j, /)', 'Refuse, since a buffer is read-only.', refuseChange).type;
addGetSlice(bufferType);
hide(bufferType, '__lt__ __le__ __eq__ __ne__ __gt__ __ge__');

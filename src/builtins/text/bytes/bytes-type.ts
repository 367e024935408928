// The type bytes.
import {
  bytesType,
  comparePrimitives,
  extendType,
  instantiate,
  NotImplemented,
  PyBytes,
  PySlice,
  PyTuple,
  toItemIndex,
  type Comparison,
  type PyValue,
} from '../../../objects/index.ts';
import { iterateBytes } from '../iterators.ts';
import { reprOfBytes } from '../repr.ts';
import { compareUnits } from '../units.ts';
import { bytesOfArguments } from './construct.ts';
import { checkSubscript, sliceBytes } from './edit.ts';
import { declareSharedMethods } from './methods.ts';
import { callBytesMethod } from './sources.ts';

const emptyBytes = new PyBytes(new Uint8Array(0));
const makeBytes = (bytes: Uint8Array): PyBytes => (bytes.length === 0 ? emptyBytes : new PyBytes(bytes));
const exact = (self: PyBytes): PyBytes => (self.pyType === bytesType ? self : makeBytes(self.bytes));

export function compareBytes(a: Uint8Array, b: Uint8Array, operator: Comparison): boolean {
  if (a.length !== b.length && (operator === 'eq' || operator === 'ne')) return operator === 'ne';
  return comparePrimitives(compareUnits(a, b), 0, operator);
}

/** The same as `hashOfText` gives for these character codes. */
export function hashOfBytes(bytes: Uint8Array): number {
  let mixed = 0;
  for (let i = 0; i < bytes.length; i++) mixed = Math.imul(mixed ^ bytes[i]!, 0x01000193) + 0x9e37;
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

function subscript(self: PyBytes, key: PyValue): PyValue {
  const { bytes } = self;
  if (typeof key === 'number' && key >>> 0 === key && key < bytes.length) return bytes[key]!;
  if (key instanceof PySlice) return makeBytes(sliceBytes(self, key));
  checkSubscript(key, 'byte');
  return bytes[toItemIndex(key, () => bytes.length, 'index out of range')]!;
}

const builder = extendType<PyBytes>(bytesType)
  .doc('bytes(source, encoding, errors) makes an immutable sequence of bytes.')
  .construct(
    'bytes(source=<absent>, encoding: text = <absent>, errors: text = <absent>)',
    (type, source, encoding, errors) => {
      const isAlone = source !== undefined && encoding === undefined && errors === undefined;
      const made =
        (isAlone ? callBytesMethod(source) : undefined) ??
        makeBytes(bytesOfArguments('bytes', source, encoding, errors));
      return type === bytesType ? made : instantiate(type, PyBytes, made.bytes);
    },
  )
  .slot('__repr__', ({ bytes }) => reprOfBytes(bytes))
  .slot('__str__', ({ bytes }) => reprOfBytes(bytes))
  .compare(({ bytes }, other, operator) =>
    other instanceof PyBytes ? compareBytes(bytes, other.bytes, operator) : NotImplemented,
  )
  .slot('__hash__', ({ bytes }) => hashOfBytes(bytes))
  .slot('__len__', ({ bytes }) => bytes.length)
  .slot('__getitem__', subscript)
  .slot('__iter__', iterateBytes)
  .method('__bytes__()', 'These bytes, as exactly the type bytes.', exact)
  .method('__getnewargs__()', 'The arguments that rebuild these bytes.', (self) => new PyTuple([exact(self)]));

declareSharedMethods(builder, makeBytes);

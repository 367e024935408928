// Pickling an array as raw bytes, with a code that says how the machine that wrote them lays items out.
import { decodeBytes } from '../../builtins/text/codecs.ts';
import {
  asInt,
  findAttribute,
  getAttribute,
  importModule,
  instantiate,
  makeFloat,
  makeTuple,
  None,
  PyBytes,
  PyList,
  PyType,
  typeError,
  typeName,
  valueError,
  type PyValue,
} from '../../objects/index.ts';
import { readInteger, readReal } from '../_struct/fields.ts';
import { extend } from './sequence.ts';
import { itemTypes, PyArray, toCharacter } from './storage.ts';

const FIRST_REAL = 14;
const FIRST_TEXT = 18;
const ENCODINGS = ['utf-16-le', 'utf-16-be', 'utf-32-le', 'utf-32-be'];

export function reduce(self: PyArray, protocol: PyValue): PyValue {
  const version = asInt(protocol);
  if (version === undefined) throw typeError('__reduce_ex__ argument should be an integer');
  const { code, machineFormat } = self.type;
  const attributes = findAttribute(self, '__dict__') ?? None;
  if (version < 3) return makeTuple([self.pyType, makeTuple([code, new PyList(self.toItems())]), attributes]);
  return makeTuple([
    getAttribute(importModule('array'), '_array_reconstructor'),
    makeTuple([self.pyType, code, machineFormat, new PyBytes(self.bytes.slice())]),
    attributes,
  ]);
}

/** After the two one-byte formats, each pair of codes is one layout: little-endian, then big. */
function decodeItems(bytes: Uint8Array, format: number): PyValue {
  if (format >= FIRST_TEXT) return decodeBytes(bytes, ENCODINGS[format - FIRST_TEXT]!, 'surrogatepass');
  const size = format >= FIRST_REAL ? 4 << ((format - FIRST_REAL) >> 1) : 1 << ((format + 2) >> 2);
  if (bytes.length % size !== 0) throw valueError('string length not a multiple of item size');
  const isLittle = format % 2 === 0;
  return new PyList(
    Array.from({ length: bytes.length / size }, (_, i) =>
      format >= FIRST_REAL
        ? makeFloat(readReal(bytes, i * size, size, isLittle))
        : readInteger(bytes, i * size, size, isLittle, isSigned(format)),
    ),
  );
}

const isSigned = (format: number): boolean => (format < 2 ? format === 1 : format % 4 < 2);

export function reconstruct(base: PyType, type: PyValue, code: PyValue, format: number, items: PyValue): PyValue {
  const wanted = itemTypes.get(String.fromCodePoint(toCharacter(code, '_array_reconstructor() argument 2')));
  if (!(type instanceof PyType)) throw typeError(`first argument must be a type object, not ${typeName(type)}`);
  if (!type.isSubtypeOf(base)) throw typeError(`${type.displayName} is not a subtype of array.array`);
  if (wanted === undefined) throw valueError('second argument must be a valid type code');
  if (format < 0 || format >= FIRST_TEXT + ENCODINGS.length)
    throw valueError('third argument must be a valid machine format code.');
  if (!(items instanceof PyBytes)) throw typeError(`fourth argument should be bytes, not ${typeName(items)}`);
  // Integers keep their width, even where the type code means another width here.
  const little = format < 2 ? format : format & ~1;
  const keepsCode = format >= FIRST_REAL || wanted.machineFormat === little;
  const itemType = keepsCode ? wanted : [...itemTypes.values()].find((each) => each.machineFormat === little)!;
  const array = instantiate(type, PyArray, itemType);
  if (format === wanted.machineFormat) array.appendBytes(items.bytes);
  else extend(array, decodeItems(items.bytes, format));
  return array;
}

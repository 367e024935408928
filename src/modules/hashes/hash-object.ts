// The hash objects behind hashlib, over @noble/hashes.
import { bytesToHex } from '@noble/hashes/utils.js';
import {
  asBuffer,
  asStr,
  builtinType,
  instantiate,
  None,
  overflowError,
  PyBytes,
  PyObject,
  tick,
  typeError,
  valueError,
  type ModuleBuilder,
  type PyType,
  type PyValue,
  type TypeBuilder,
} from '../../objects/index.ts';

/** What is used of a running hash. */
export interface Hasher {
  readonly blockLen: number;
  readonly outputLen: number;
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
  clone(): Hasher;
  xof?(size: number): Uint8Array;
}

/** Input is hashed in slices of this size, so that Ctrl-C and limits get a turn. */
const SLICE = 1 << 20;
const MAX_DIGEST = 1 << 29;

export function hashableBytes(value: PyValue): Uint8Array {
  if (asStr(value) !== undefined) throw typeError('Strings must be encoded before hashing');
  const bytes = asBuffer(value);
  if (bytes === undefined) throw typeError('object supporting the buffer API required');
  return bytes;
}

export class PyHash extends PyObject {
  constructor(
    readonly name: string,
    readonly hasher: Hasher,
  ) {
    super();
  }

  update(value: PyValue): void {
    const bytes = hashableBytes(value);
    for (let start = 0; start < bytes.length; start += SLICE) {
      const slice = bytes.subarray(start, start + SLICE);
      this.hasher.update(slice);
      tick(slice.length >> 4);
    }
  }

  /** The digest of a hash whose length is the caller's choice. */
  squeeze(size: number): Uint8Array {
    if (size < 0) throw valueError('Cannot convert negative int');
    if (size >= MAX_DIGEST) throw overflowError('length is too large');
    return this.hasher.clone().xof!(size);
  }
}

/** `string` is the older name for `data`. */
export function startHash(
  type: PyType,
  name: string,
  hasher: Hasher,
  data: PyValue | undefined,
  string: PyValue | undefined,
): PyHash {
  if (data !== undefined && string !== undefined) {
    throw typeError(
      "'data' and 'string' are mutually exclusive and support for 'string' keyword parameter is slated for removal in a future version.",
    );
  }
  const hash = instantiate(type, PyHash, name, hasher);
  const initial = data ?? string;
  if (initial !== undefined) hash.update(initial);
  return hash;
}

export function hashType(name: string, hasFixedSize = true): TypeBuilder<PyHash> {
  const builder = builtinType(name, class extends PyHash {}, 'A hash of the bytes given so far.')
    .getter('name', (hash) => hash.name)
    .getter('block_size', ({ hasher }) => hasher.blockLen)
    .getter('digest_size', ({ hasher }) => (hasFixedSize ? hasher.outputLen : 0))
    .method('copy()', 'Make an independent copy.', (hash) =>
      instantiate(hash.pyType, PyHash, hash.name, hash.hasher.clone()),
    )
    .method('update(data, /)', 'Hash more bytes.', (hash, data) => (hash.update(data), None));
  return hasFixedSize
    ? builder
        .method('digest()', 'The hash, as bytes.', ({ hasher }) => new PyBytes(hasher.clone().digest()))
        .method('hexdigest()', 'The hash, in hexadecimal.', ({ hasher }) => bytesToHex(hasher.clone().digest()))
    : builder
        .method(
          'digest(length: ssize)',
          'That many bytes of the hash.',
          (hash, size) => new PyBytes(hash.squeeze(size)),
        )
        .method('hexdigest(length: ssize)', 'That many bytes of the hash, in hexadecimal.', (hash, size) =>
          bytesToHex(hash.squeeze(size)),
        );
}

export const HASH_PARAMETERS = '(data=<absent>, *, usedforsecurity: truth = True, string=<absent>)';

/** Adds a type, and the function that makes its instances. */
export function addHash(module: ModuleBuilder, type: PyType, name: string, algorithm: { create(): Hasher }): void {
  module
    .value(`${name.toUpperCase()}Type`, type)
    .function(`${name as 'name'}${HASH_PARAMETERS}`, `A new ${name} hash.`, (data, _, string) =>
      startHash(type, name, algorithm.create(), data, string),
    );
}

// The module _hashlib, where hashlib and hmac look for HMAC and key derivation. It uses no OpenSSL, but keeps the
// names that they expect.
import { hmac } from '@noble/hashes/hmac.js';
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { scrypt } from '@noble/hashes/scrypt.js';
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from '@noble/hashes/sha2.js';
import { sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js';
import type { CHash } from '@noble/hashes/utils.js';
import { makeFrozenSet } from '../../builtins/containers/set.ts';
import { joinBytes } from '../../host/whole-files.ts';
import {
  asText,
  errorOf,
  exceptionType,
  getAttribute,
  importModule,
  nativeModule,
  None,
  poll,
  PyBytes,
  repr,
  tick,
  typeError,
  valueError,
  ValueErrorType,
  type PyValue,
} from '../../objects/index.ts';
import { HASH_PARAMETERS, hashType, startHash, type Hasher, type PyHash } from './hash-object.ts';

const ALGORITHMS = new Map<string, CHash>(
  Object.entries({
    md5,
    sha1,
    sha224,
    sha256,
    sha384,
    sha512,
    sha512_224,
    sha512_256,
    sha3_224,
    sha3_256,
    sha3_384,
    sha3_512,
  }),
);
const DEFAULT_SCRYPT_MEMORY = 32 << 20;

const UnsupportedType = exceptionType('_hashlib.UnsupportedDigestmodError', ValueErrorType);
const plainType = hashType('_hashlib.HASH').type;
const keyedType = hashType('_hashlib.HMAC').type;

function findAlgorithm(given: string): [name: string, algorithm: CHash] {
  const name = given.toLowerCase().replace(/^sha-/, 'sha').replace('-', '_');
  const algorithm = ALGORITHMS.get(name);
  if (algorithm === undefined) throw errorOf(UnsupportedType, `unsupported hash type ${given}`);
  return [name, algorithm];
}

/** PBKDF2 is written out here, so that Ctrl-C and limits can reach its long loop. */
function deriveKey(keyed: Hasher, salt: Uint8Array, rounds: number, size: number): Uint8Array {
  const key = new Uint8Array(size);
  for (let block = 1, start = 0; start < size; block++, start += keyed.outputLen) {
    const part = key.subarray(start, start + keyed.outputLen);
    let message = joinBytes([salt, Uint8Array.of(block >> 24, block >> 16, block >> 8, block)]);
    for (let round = 0; round < rounds; round++) {
      const hasher = keyed.clone();
      hasher.update(message);
      message = hasher.digest();
      for (let i = 0; i < part.length; i++) part[i]! ^= message[i]!;
      tick(50);
    }
  }
  return key;
}

function runScrypt(
  password: Uint8Array,
  salt: Uint8Array,
  n: number,
  r: number,
  p: number,
  memory: number,
  size: number,
): PyValue {
  if (n < 2 || !Number.isInteger(Math.log2(n))) throw valueError('n must be a power of 2.');
  if (memory < 0) throw valueError('maxmem must be positive and smaller than 2147483647');
  if (size <= 0) throw valueError('dklen must be greater than 0 and smaller than 2147483647');
  const needed = 128 * r * (n + p + 2);
  if (r < 1 || p < 1 || needed > (memory || DEFAULT_SCRYPT_MEMORY))
    throw valueError('Invalid parameter combination for n, r, p, maxmem.');
  return new PyBytes(scrypt(password, salt, { N: n, r, p, dkLen: size, maxmem: needed, onProgress: poll }));
}

export default nativeModule('_hashlib', 'Hashes by name, HMAC and key derivation.', (module) => {
  const namesByFunction = new Map<PyValue | undefined, string>();
  for (const [name, algorithm] of ALGORITHMS) {
    module.function(`openssl_${name as 'name'}${HASH_PARAMETERS}`, `A new ${name} hash.`, (data, _, string) =>
      startHash(plainType, name, algorithm.create(), data, string),
    );
    namesByFunction.set(module.module.dict.get(`openssl_${name}`), name);
  }
  const startKeyed = (key: Uint8Array, message: PyValue, digest: PyValue | undefined): PyHash => {
    if (digest === undefined) throw typeError("Missing required parameter 'digestmod'.");
    const [name, algorithm] = findAlgorithm(asText(digest) ?? namesByFunction.get(digest) ?? repr(digest));
    return startHash(
      keyedType,
      `hmac-${name}`,
      hmac.create(algorithm, key),
      message === None ? undefined : message,
      undefined,
    );
  };
  module
    .types(plainType, keyedType, UnsupportedType)
    .value('openssl_md_meth_names', makeFrozenSet([...ALGORITHMS.keys()]))
    .value('compare_digest', getAttribute(importModule('_operator'), '_compare_digest'))
    .function(
      'new(name: text, data=<absent>, *, usedforsecurity: truth = True, string=<absent>)',
      'A new hash of the named kind.',
      (given, data, _, string) => {
        const [name, algorithm] = findAlgorithm(given);
        return startHash(plainType, name, algorithm.create(), data, string);
      },
    )
    .function("hmac_new(key: buffer, msg=b'', digestmod=<absent>)", 'A new HMAC.', startKeyed)
    .function(
      'hmac_digest(key: buffer, msg, digest)',
      'The HMAC of one message.',
      (key, message, digest) => new PyBytes(startKeyed(key, message, digest).hasher.digest()),
    )
    .function(
      'pbkdf2_hmac(hash_name: text, password: buffer, salt: buffer, iterations: int, dklen: int? = None)',
      'Derive a key from a password with PBKDF2.',
      (name, password, salt, rounds, size) => {
        const keyed = hmac.create(findAlgorithm(name)[1], password);
        if (rounds < 1) throw valueError('iteration value must be greater than 0.');
        if (size !== undefined && size < 1) throw valueError('key length must be greater than 0.');
        return new PyBytes(deriveKey(keyed, salt, rounds, size ?? keyed.outputLen));
      },
    )
    .function(
      'scrypt(password: buffer, *, salt: buffer, n: ssize, r: ssize, p: ssize, maxmem: int = 0, dklen: int = 64)',
      'Derive a key from a password with scrypt.',
      runScrypt,
    );
});

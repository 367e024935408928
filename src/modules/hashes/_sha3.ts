// The module _sha3.
import { sha3_224, sha3_256, sha3_384, sha3_512, shake128, shake256 } from '@noble/hashes/sha3.js';
import { nativeModule } from '../../objects/index.ts';
import { HASH_PARAMETERS, hashType, startHash } from './hash-object.ts';

const types = Object.entries({ sha3_224, sha3_256, sha3_384, sha3_512, shake_128: shake128, shake_256: shake256 }).map(
  ([name, algorithm]) =>
    hashType(`_sha3.${name}`, !name.startsWith('shake')).construct(
      `${name as 'name'}${HASH_PARAMETERS}`,
      (type, data, _, string) => startHash(type, name, algorithm.create(), data, string),
    ).type,
);

export default nativeModule('_sha3', 'The SHA-3 and SHAKE hashes.', (module) => void module.types(...types));

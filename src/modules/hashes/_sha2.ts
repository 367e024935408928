// The module _sha2.
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { nativeModule } from '../../objects/index.ts';
import { addHash, hashType } from './hash-object.ts';

const hashes = Object.entries({ sha224, sha256, sha384, sha512 }).map(([name, algorithm]) => ({
  name,
  algorithm,
  type: hashType(`_sha2.${name.toUpperCase()}Type`).type,
}));

export default nativeModule('_sha2', 'The SHA-2 hashes.', (module) => {
  for (const { name, algorithm, type } of hashes) addHash(module, type, name, algorithm);
});

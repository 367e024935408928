// The module _sha1.
import { sha1 } from '@noble/hashes/legacy.js';
import { nativeModule } from '../../objects/index.ts';
import { addHash, hashType } from './hash-object.ts';

const { type } = hashType('_sha1.sha1');

export default nativeModule('_sha1', 'The SHA1 hash.', (module) => addHash(module, type, 'sha1', sha1));

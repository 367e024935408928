// The module _md5.
import { md5 } from '@noble/hashes/legacy.js';
import { nativeModule } from '../../objects/index.ts';
import { addHash, hashType } from './hash-object.ts';

const { type } = hashType('_md5.md5');

export default nativeModule('_md5', 'The MD5 hash.', (module) => addHash(module, type, 'md5', md5));

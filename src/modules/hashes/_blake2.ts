// The module _blake2, without tree hashing.
import { blake2b, blake2s } from '@noble/hashes/blake2.js';
import { nativeModule, notImplementedError, valueError, type PyType } from '../../objects/index.ts';
import { hashType, startHash } from './hash-object.ts';

function padded(bytes: Uint8Array, size: number, role: string): Uint8Array {
  if (bytes.length > size) throw valueError(`maximum ${role} length is ${size} bytes`);
  const whole = new Uint8Array(size);
  whole.set(bytes);
  return whole;
}

const limitsOf = (size: number): Record<string, number> => ({
  SALT_SIZE: size / 4,
  PERSON_SIZE: size / 4,
  MAX_KEY_SIZE: size,
  MAX_DIGEST_SIZE: size,
});

function blakeType(name: 'blake2b' | 'blake2s', algorithm: typeof blake2b | typeof blake2s, size: 32 | 64): PyType {
  const builder = hashType(`_blake2.${name}`).construct(
    `${name}(data=<absent>, *, digest_size: int = ${size}, key: buffer = b'', salt: buffer = b'', person: buffer = b'', fanout: int = 1, depth: int = 1, leaf_size: ssize = 0, node_offset: ssize = 0, node_depth: int = 0, inner_size: int = 0, last_node: truth = False, usedforsecurity: truth = True, string=<absent>)`,
    (
      type,
      data,
      digestSize,
      key,
      salt,
      person,
      fanout,
      depth,
      leafSize,
      offset,
      nodeDepth,
      innerSize,
      isLast,
      _,
      string,
    ) => {
      if (digestSize < 1 || digestSize > size)
        throw valueError(
          `digest_size for B${name.slice(1)} must be between 1 and ${size} bytes, here it is ${digestSize}`,
        );
      if (key.length > size) throw valueError(`maximum key length is ${size} bytes`);
      if (fanout !== 1 || depth !== 1 || leafSize || offset || nodeDepth || innerSize || isLast)
        throw notImplementedError('glasspy does not support BLAKE2 tree hashing');
      const options = {
        dkLen: digestSize,
        key: key.length > 0 ? key : undefined,
        salt: padded(salt, size / 4, 'salt'),
        personalization: padded(person, size / 4, 'person'),
      };
      return startHash(type, name, algorithm.create(options), data, string);
    },
  );
  for (const [limit, value] of Object.entries(limitsOf(size))) builder.constant(limit, value);
  return builder.type;
}

const types = new Map([
  [64, blakeType('blake2b', blake2b, 64)],
  [32, blakeType('blake2s', blake2s, 32)],
]);

export default nativeModule('_blake2', 'The BLAKE2 hashes.', (module) => {
  for (const [size, type] of types) {
    module.types(type);
    for (const [limit, value] of Object.entries(limitsOf(size)))
      module.value(`${type.name.toUpperCase()}_${limit}`, value);
  }
});

// The module `_random`. A seed gives the same numbers as in CPython.
import { bitLength, MAX_BITS } from '../../builtins/numbers/int-arithmetic.ts';
import { intFromBytes, intToBytes } from '../../builtins/numbers/int-convert.ts';
import {
  asInt,
  builtinType,
  hash,
  instantiate,
  makeFloat,
  makeInt,
  makeTuple,
  memoryError,
  nativeModule,
  None,
  overflowError,
  PyTuple,
  state,
  tick,
  typeError,
  valueError,
  type PyInt,
  type PyType,
  type PyValue,
} from '../../objects/index.ts';
import { STATE_WORDS, Twister } from './twister.ts';

function keyFor(seed: PyValue): Uint8Array {
  if (seed === None) {
    const noise = new Uint8Array(4 * STATE_WORDS);
    state.interpreter.host.fillRandom(noise);
    return noise;
  }
  const whole = asInt(seed) ?? makeInt(BigInt.asUintN(64, BigInt(hash(seed))));
  return intToBytes(whole < 0 ? -whole : whole, 4 * Math.max(1, Math.ceil(bitLength(whole) / 32)), true, false);
}

function reseed(self: Twister, seed: PyValue): PyValue {
  self.seed(new Uint32Array(keyFor(seed).buffer));
  return None;
}

function randomBits(self: Twister, count: PyInt): PyInt {
  if (typeof count === 'number' && count > 0 && count <= 53)
    return count <= 32 ? self.nextBits(count) : self.nextBits(32) + self.nextBits(count - 32) * 2 ** 32;
  if (count < 0) throw valueError('Cannot convert negative int');
  if (count >= 2 ** 64) throw overflowError('Python int too large for C uint64_t');
  if (count > MAX_BITS) throw memoryError();
  const words = new Uint32Array(Math.ceil(Number(count) / 32));
  tick(words.length);
  for (let i = 0; i < words.length; i++) words[i] = self.nextBits(Math.min(32, Number(count) - 32 * i));
  return intFromBytes(new Uint8Array(words.buffer), true, false);
}

function stateWord(item: PyValue): number {
  const word = asInt(item);
  if (word === undefined) throw typeError('an integer is required');
  if (word < 0) throw overflowError("can't convert negative value to unsigned int");
  if (word >= 2 ** 64) throw overflowError('Python int too large to convert to C unsigned long');
  return Number(BigInt.asUintN(32, BigInt(word)));
}

function restore(self: Twister, saved: PyValue): PyValue {
  if (!(saved instanceof PyTuple)) throw typeError('state vector must be a tuple');
  if (saved.items.length !== STATE_WORDS + 1) throw valueError('state vector is the wrong size');
  const words = saved.items.slice(0, -1).map(stateWord);
  const position = asInt(saved.items.at(-1));
  if (position === undefined) throw typeError('an integer is required');
  if (position < 0 || position > STATE_WORDS) throw valueError('invalid state');
  self.words.set(words);
  self.position = Number(position);
  return None;
}

const randomType: PyType = builtinType('_random.Random', Twister, 'A generator of pseudo-random numbers.')
  .subclassable()
  .allocate((type) => instantiate(type, Twister))
  .slot('__init__', (self, args, keywords) => {
    if (keywords !== undefined && self.pyType.slots.__init__ === randomType.slots.__init__)
      throw typeError('Random() takes no keyword arguments');
    const count = args.length - (keywords?.length ?? 0);
    if (count > 1) throw typeError('Random() requires 0 or 1 argument');
    reseed(self, count === 0 ? None : args[0]!);
  })
  .method('random()', 'Return a float from 0 up to, but not including, 1.', (self) =>
    makeFloat((self.nextBits(27) * 2 ** 26 + self.nextBits(26)) / 2 ** 53),
  )
  .method('seed(n=None, /)', "Start afresh from a seed, or else from the host's randomness.", reseed)
  .method('getrandbits(k: index, /)', 'Return an int of k random bits.', randomBits)
  .method('getstate()', 'Return the state as a tuple.', ({ words, position }) =>
    makeTuple([...new Uint32Array(words.buffer), position]),
  )
  .method('setstate(state, /)', 'Go back to a state that getstate returned.', restore).type;

export default nativeModule('_random', 'The generator under the module random.', (module) => module.types(randomType));

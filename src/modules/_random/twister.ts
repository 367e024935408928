// The Mersenne Twister, MT19937, of Matsumoto and Nishimura.
import { PyObject } from '../../objects/index.ts';

export const STATE_WORDS = 624;
const MIDDLE = 397;

export class Twister extends PyObject {
  readonly words = new Int32Array(STATE_WORDS);
  position = 0;

  /** The generator's standard way to spread a key of any length over its state. */
  seed(key: ArrayLike<number>): void {
    const { words } = this;
    const spread = (i: number, factor: number): number => Math.imul(words[i - 1]! ^ (words[i - 1]! >>> 30), factor);
    words[0] = 19650218;
    for (let i = 1; i < STATE_WORDS; i++) words[i] = spread(i, 1812433253) + i;
    const keyedSteps = Math.max(STATE_WORDS, key.length);
    for (let step = 0; step < keyedSteps + STATE_WORDS - 1; step++) {
      const i = 1 + (step % (STATE_WORDS - 1));
      const k = step % key.length;
      words[i] =
        step < keyedSteps ? (words[i]! ^ spread(i, 1664525)) + key[k]! + k : (words[i]! ^ spread(i, 1566083941)) - i;
      if (i === STATE_WORDS - 1) words[0] = words[i]!;
    }
    words[0] = 1 << 31;
    this.position = STATE_WORDS;
  }

  private twist(): void {
    const { words } = this;
    for (let i = 0; i < STATE_WORDS; i++) {
      const joined = (words[i]! & (1 << 31)) | (words[i === STATE_WORDS - 1 ? 0 : i + 1]! & 0x7fffffff);
      const far = words[i < STATE_WORDS - MIDDLE ? i + MIDDLE : i + MIDDLE - STATE_WORDS]!;
      words[i] = far ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
    }
    this.position = 0;
  }

  /** The top `count` bits, from 1 to 32, of the next word. */
  nextBits(count: number): number {
    if (this.position >= STATE_WORDS) this.twist();
    let word = this.words[this.position++]!;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> (32 - count);
  }
}

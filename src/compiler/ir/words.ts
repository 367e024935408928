// Arrays for code and profiles. They are cut from slabs, since the garbage collector need not copy those, and a typed
// array with a buffer of its own takes a microsecond to make.
const SLAB_WORDS = 8192;

let slab = new ArrayBuffer(0);
let used = SLAB_WORDS;

/** `count` zeros. */
export function newWords(count: number): Int32Array {
  if (count > SLAB_WORDS / 4) return new Int32Array(count);
  if (used + count > SLAB_WORDS) [slab, used] = [new ArrayBuffer(4 * SLAB_WORDS), 0];
  return new Int32Array(slab, 4 * ((used += count) - count), count);
}

export function copyOfWords(words: ArrayLike<number>): Int32Array {
  const copy = newWords(words.length);
  copy.set(words);
  return copy;
}

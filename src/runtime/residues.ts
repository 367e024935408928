// What generated code needs for arithmetic of which only a residue is kept. See compiler/printing/residues.ts.
import type { PyInt } from '../objects/index.ts';

export { multiplyModulo, SMALL_MODULUS } from '../builtins/numbers/int-arithmetic.ts';

const WORD = 2 ** 32;

export const multiplyWords = Math.imul;

/** The engine turns arithmetic between the elements of such an array into machine instructions. */
export const wide = new BigUint64Array(32);
const halves = new Int32Array(wide.buffer);
const LOW = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 0 : 1;
const HIGH = 1 - LOW;

/** Puts the low 64 bits of an int in `wide`. */
export function loadWide(index: number, value: PyInt): void {
  if (typeof value === 'bigint') wide[index] = value;
  else {
    halves[2 * index + LOW] = value;
    halves[2 * index + HIGH] = Math.floor(value / WORD);
  }
}

/** The int in `wide[0]`. */
export function takeWide(): PyInt {
  return halves[HIGH]! >>> 21 === 0 ? halves[HIGH]! * WORD + (halves[LOW]! >>> 0) : wide[0]!;
}

export function residueOf(value: number, modulus: number): number {
  return value >= 0 && value < modulus ? value : wrapOnce(value % modulus, modulus);
}

/** The residue of a value that is less than one modulus out of range. */
export function wrapOnce(value: number, modulus: number): number {
  return value < 0 ? value + modulus : value >= modulus ? value - modulus : value;
}

/** A whole double as the engine's own small integer, where it fits. */
export function asCompactInt(value: number): number {
  return (value | 0) === value ? value | 0 : value;
}

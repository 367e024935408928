// Lists of natural numbers as printable ASCII. A number below 64 is one character, and a larger one starts with more.
const FIRST = 33;
const LAST_DIGITS = 64;
const LEADING_DIGITS = 30;

export function pack(numbers: Iterable<number>): string {
  let text = '';
  for (const number of numbers) {
    let digits = String.fromCharCode(FIRST + (number % LAST_DIGITS));
    for (let rest = Math.floor(number / LAST_DIGITS); rest > 0; rest = Math.floor(rest / LEADING_DIGITS))
      digits = String.fromCharCode(FIRST + LAST_DIGITS + (rest % LEADING_DIGITS)) + digits;
    text += digits;
  }
  return text;
}

/** Fills `numbers` from `text`, from `start` on. */
export function unpack(text: string, start: number, numbers: Int32Array): Int32Array {
  let leading = 0;
  for (let i = start, count = 0; count < numbers.length; i++) {
    const digit = text.charCodeAt(i) - FIRST;
    if (digit >= LAST_DIGITS) leading = leading * LEADING_DIGITS + digit - LAST_DIGITS;
    else {
      numbers[count++] = leading * LAST_DIGITS + digit;
      leading = 0;
    }
  }
  return numbers;
}

/** Any integer as a natural number, and back. */
export const fold = (integer: number): number => (integer < 0 ? -2 * integer - 1 : 2 * integer);
export const unfold = (natural: number): number => (natural & 1 ? -(natural + 1) / 2 : natural / 2);

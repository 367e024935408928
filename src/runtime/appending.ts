// Looking at the end of a string that is being built. The engine joins strings lazily, and reading any
// character then copies the whole, so `text += piece` beside `text[-1]` would take quadratic time.
const LONG = 256;

let whole = '';
let ending = '';

export function appendText(text: string, piece: string): string {
  if (text.length < LONG) return text + piece;
  if (piece === '') return text;
  ending = piece;
  return (whole = text + piece);
}

/** A string whose last `count` characters are those of `text`, and which is cheaper to read if there is one. */
export function endOf(text: string, count: number): string {
  return text.length >= LONG && count <= ending.length && text === whole ? ending : text;
}

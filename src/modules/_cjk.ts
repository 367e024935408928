// The module `_cjk`: the table-driven Chinese, Japanese and Korean codecs, which `_multibytecodec` wraps.
// A code is the bytes of one character, read as a big-endian number.
import { Decoder, Encoder } from '../builtins/text/encoding/coders.ts';
import { nativeModule, PyBytes, PyTuple, type PyStr } from '../objects/index.ts';
import { readTextResource } from './resources.ts';

const ILLEGAL = 'illegal multibyte sequence';

interface Table {
  points: Map<number, number>;
  codes: Map<number, number>;
}

interface Source {
  /** The characters of consecutive codes. */
  runs: [first: number, characters: string][];
  /** The codes to write where those are not the first that read as the character. */
  preferred: Record<string, number>;
}

const tables = new Map<string, Table>();

function tableOf(encoding: string): Table {
  const known = tables.get(encoding);
  if (known !== undefined) return known;
  const { runs, preferred } = JSON.parse(readTextResource(`cjk/${encoding}`)) as Source;
  const table: Table = { points: new Map(), codes: new Map() };
  for (let [code, characters] of runs)
    for (const character of characters) table.points.set(code++, character.codePointAt(0)!);
  for (const [code, point] of table.points) if (!table.codes.has(point)) table.codes.set(point, code);
  for (const [character, code] of Object.entries(preferred)) table.codes.set(character.codePointAt(0)!, code);
  tables.set(encoding, table);
  return table;
}

/** GB 18030 counts through the astral planes in four digits, each with its own base and lowest byte. */
const ASTRAL_DIGITS = [
  [12600, 126, 0x90],
  [1260, 10, 0x30],
  [10, 126, 0x81],
  [1, 10, 0x30],
] as const;

function astralAt(bytes: Uint8Array, at: number): number | undefined {
  let point = 0x10000;
  for (const [weight, base, lowest] of ASTRAL_DIGITS) {
    const digit = bytes[at++]! - lowest;
    if (digit < 0 || digit >= base) return undefined;
    point += digit * weight;
  }
  return point <= 0x10ffff ? point : undefined;
}

class TableEncoder extends Encoder {
  private readonly codes: Map<number, number>;
  private readonly hasAstrals: boolean;

  constructor(encoding: string, source: PyStr, errors: string) {
    super(encoding, source, errors, ILLEGAL);
    this.codes = tableOf(encoding).codes;
    this.hasAstrals = encoding === 'gb18030';
  }

  protected canEncode(point: number): boolean {
    return this.codes.has(point) || (this.hasAstrals && point > 0xffff);
  }

  protected override endOfFault(start: number): number {
    return start + 1;
  }

  protected encodePoint(point: number): void {
    if (this.hasAstrals && point > 0xffff) {
      for (const [weight, base, lowest] of ASTRAL_DIGITS) this.push(lowest + (Math.floor((point - 0x10000) / weight) % base));
      return;
    }
    const code = this.codes.get(point)!;
    for (let shift = 24; shift > 0; shift -= 8) if (code >>> shift !== 0) this.push(code >>> shift);
    this.push(code);
  }
}

/** The length of a code that is not a single byte. */
function codeLength(encoding: string, lead: number, next: number | undefined): number {
  if (encoding === 'shift_jis') return (lead >= 0x81 && lead <= 0x9f) || (lead >= 0xe0 && lead <= 0xea) ? 2 : 1;
  if (encoding === 'euc_jp' && lead === 0x8f) return 3;
  return encoding === 'gb18030' && next !== undefined && next >= 0x30 && next <= 0x39 ? 4 : 2;
}

function decode(encoding: string, bytes: Uint8Array, errors: string, isFinal: boolean): PyTuple {
  const { points } = tableOf(encoding);
  const decoder = new Decoder(encoding, bytes, errors);
  let at = 0;
  while (at < decoder.input.length) {
    const { input } = decoder;
    const size = points.has(input[at]!) ? 1 : codeLength(encoding, input[at]!, input[at + 1]);
    if (at + size > input.length) {
      if (!isFinal) break;
      at = decoder.recover(at, input.length, 'incomplete multibyte sequence');
      continue;
    }
    let code = 0;
    for (let i = 0; i < size; i++) code = code * 256 + input[at + i]!;
    const point = points.get(code) ?? (size === 4 ? astralAt(input, at) : undefined);
    if (point !== undefined) decoder.push(point);
    at = point === undefined ? decoder.recover(at, at + 1, ILLEGAL) : at + size;
  }
  return new PyTuple([decoder.finish(), at]);
}

export default nativeModule('_cjk', 'The tables of the multibyte codecs.', (module) => {
  module
    .function('encode(encoding: text, input: str, errors: text, /)', 'Encode text.', (encoding, text, errors) =>
      new PyBytes(new TableEncoder(encoding, text, errors).encode()),
    )
    .function('decode(encoding: text, input: buffer, errors: text, final: truth, /)', 'Decode bytes, giving the length consumed too.', decode);
});

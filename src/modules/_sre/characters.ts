// The sets of characters that a pattern tests one character against.
import { textOfUnits } from '../../builtins/text/units.ts';

/** Each category as the inside of a RegExp class, in the order of CPython's codes. An odd code negates the one before. */
export const CATEGORY_CLASSES = [
  '0-9',
  ' \\t-\\r',
  '\\w',
  '\\n',
  '\\w',
  '\\p{Nd}',
  '\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000',
  '\\p{L}\\p{N}_',
  '\\n-\\r\\x1c-\\x1e\\x85\\u2028\\u2029',
];
export const ASCII_WORD = 4;
export const UNICODE_WORD = 14;
const FIRST_UNICODE_CATEGORY = 10;

const testers: RegExp[] = [];

export function inCategory(category: number, point: number): boolean {
  // Below 128 the Unicode digits and letters are the ASCII ones, whose tests are far cheaper to compile.
  const index = point >= 128 ? category >> 1 : category >> 1 === 5 ? 0 : category >> 1 === 7 ? 2 : category >> 1;
  return (
    (testers[index] ??= new RegExp(`[${CATEGORY_CLASSES[index]}]`, 'u')).test(String.fromCodePoint(point)) !==
    ((category & 1) === 1)
  );
}

export const asciiLower = (point: number): number => (point >= 65 && point <= 90 ? point + 32 : point);
const asciiUpper = (point: number): number => (point >= 97 && point <= 122 ? point - 32 : point);
export const unicodeLower = (point: number): number =>
  point < 128 ? asciiLower(point) : String.fromCodePoint(point).toLowerCase().codePointAt(0)!;
export const unicodeUpper = (point: number): number =>
  point < 128 ? asciiUpper(point) : String.fromCodePoint(point).toUpperCase().codePointAt(0)!;

/** How case is ignored. The locale is always C's. */
export type Folding = 'none' | 'ascii' | 'locale' | 'unicode';

export function fold(folding: Folding, point: number): number {
  return folding === 'none' ? point : folding === 'unicode' ? unicodeLower(point) : asciiLower(point);
}

function within(ranges: readonly number[], point: number): boolean {
  for (let i = 0; i < ranges.length; i += 2) if (ranges[i]! <= point && point <= ranges[i + 1]!) return true;
  return false;
}

let lowered: Map<number, number[]> | undefined;

/** Each character of the basic plane that has another case, with those that fold to it. */
function casedCharacters(): Map<number, number[]> {
  if (lowered !== undefined) return lowered;
  lowered = new Map();
  const plane = textOfUnits(Uint16Array.from({ length: 0x10000 }, (_, unit) => (unit >> 11 === 0x1b ? 0 : unit)));
  for (const { index } of plane.matchAll(/\p{Changes_When_Casemapped}/gu)) lowered.set(index, []);
  for (const point of lowered.keys()) lowered.get(unicodeLower(point))?.push(point);
  return lowered;
}

/** A set of characters as bits: one for each of ASCII, and `BEYOND_ASCII` if it may hold any other. */
export type Bits = bigint;
export const BEYOND_ASCII: Bits = 1n << 128n;
export const ALL_ASCII: Bits = BEYOND_ASCII - 1n;

const bitsOfRange = (first: number, last: number): Bits =>
  first > 127 ? 0n : ((1n << BigInt(Math.min(last, 127) - first + 1)) - 1n) << BigInt(first);
const [CAPITALS, SMALL_LETTERS] = [bitsOfRange(65, 90), bitsOfRange(97, 122)];

function bitsWhere(test: (point: number) => boolean): Bits {
  let digits = '0b';
  for (let point = 127; point >= 0; point--) digits += test(point) ? '1' : '0';
  return BigInt(digits);
}

const categoryBits: Bits[] = [];

export class CharacterSet {
  /** Pairs of first and last. */
  readonly ranges: number[] = [];
  /** Ranges that also hold a character whose upper case is in them. */
  readonly upperRanges: number[] = [];
  readonly categories: number[] = [];
  /** For each character below 256: 0 until it is first tested, then 1 if it is outside and 2 if inside. */
  private known: Uint8Array | undefined = undefined;
  private knownBits: Bits | undefined = undefined;

  constructor(
    readonly folding: Folding,
    public isNegated: boolean,
  ) {}

  add(first: number, last = first): this {
    if (this.ranges.at(-1) === first - 1) this.ranges[this.ranges.length - 1] = last;
    else this.ranges.push(first, last);
    return this;
  }

  has(point: number): boolean {
    if (point > 255) return this.decide(point);
    const known = (this.known ??= new Uint8Array(256));
    return (known[point] ||= this.decide(point) ? 2 : 1) === 2;
  }

  get bits(): Bits {
    return (this.knownBits ??= this.asciiBits() | (this.mayGoBeyondAscii ? BEYOND_ASCII : 0n));
  }

  /** Whether it is all that its ranges and ASCII's categories say, with nothing of Unicode's to look up. */
  get isSimple(): boolean {
    return this.folding === 'none' && this.categories.every((category) => category < FIRST_UNICODE_CATEGORY);
  }

  private get mayGoBeyondAscii(): boolean {
    const { ranges, categories } = this;
    return (
      this.isNegated || !this.isSimple || categories.some((each) => each & 1) || ranges.some((point) => point > 127)
    );
  }

  private asciiBits(): Bits {
    const { ranges, folding } = this;
    if (folding === 'locale' || this.upperRanges.length > 0) return bitsWhere((point) => this.decide(point));
    let bits = 0n;
    for (let i = 0; i < ranges.length; i += 2) bits |= bitsOfRange(ranges[i]!, ranges[i + 1]!);
    for (const category of this.categories)
      bits |= categoryBits[category] ??= bitsWhere((point) => inCategory(category, point));
    if (folding !== 'none') bits = (bits & ~CAPITALS) | ((bits & SMALL_LETTERS) >> 32n);
    return this.isNegated ? ALL_ASCII & ~bits : bits;
  }

  /** The characters of the basic plane for which ignoring case changes the answer. */
  foldingExceptions(): number[] {
    if (this.folding === 'none') return [];
    const { ranges } = this;
    const cased = casedCharacters();
    const isFewLiterals =
      ranges.length <= 8 && ranges.every((point, i) => point === ranges[i & ~1]) && this.upperRanges.length === 0;
    const candidates =
      isFewLiterals && this.categories.length === 0 && this.folding !== 'locale'
        ? new Set(ranges.flatMap((point) => [point, ...(cased.get(point) ?? [])]))
        : cased.keys();
    return [...candidates].filter(
      (point) => this.decide(point) !== ((within(ranges, point) || this.inCategories(point)) !== this.isNegated),
    );
  }

  private decide(point: number): boolean {
    const isListed =
      this.lists(fold(this.folding, point)) || (this.folding === 'locale' && this.lists(asciiUpper(point)));
    return isListed !== this.isNegated;
  }

  private lists(point: number): boolean {
    if (within(this.ranges, point) || (this.upperRanges.length > 0 && within(this.upperRanges, unicodeUpper(point))))
      return true;
    return this.inCategories(point);
  }

  private inCategories(point: number): boolean {
    for (const category of this.categories) if (inCategory(category, point)) return true;
    return false;
  }
}

// The names of characters. Those of Hangul syllables and unified ideographs follow from their code points.
import { readTextResource } from '../resources.ts';
import { propertyOf } from './properties.ts';

const INITIALS = 'G GG N D DD R M B BB S SS  J JJ C K T P H'.split(' ');
const VOWELS = 'A AE YA YAE EO E YEO YE O WA WAE OE YO U WEO WE WI YU EU YI I'.split(' ');
const FINALS = ' G GG GS N NJ NH D L LG LM LB LS LT LP LH M B BS S SS NG J C K T P H'.split(' ');
const FIRST_SYLLABLE = 0xac00;
const SYLLABLE_COUNT = INITIALS.length * VOWELS.length * FINALS.length;

/** Lines of `NAME;0041`, with a plus sign before the code points of an alias or a sequence. */
let listing: string | undefined;
let names: Map<number, string> | undefined;
let characters: Map<string, string> | undefined;
/** Searching the listing is quicker than indexing it, for the few names that most programs want. */
let searchesLeft = 50;

const readListing = (): string => (listing ??= `\n${readTextResource('unicode/names')}\n`);
const entries = (): [name: string, points: string][] =>
  readListing()
    .trim()
    .split('\n')
    .map((line) => line.split(';') as [string, string]);

function syllableName(index: number): string {
  const initial = INITIALS[Math.floor(index / FINALS.length / VOWELS.length)];
  const vowel = VOWELS[Math.floor(index / FINALS.length) % VOWELS.length];
  return `HANGUL SYLLABLE ${initial}${vowel}${FINALS[index % FINALS.length]}`;
}

export function nameOf(point: number): string | undefined {
  if (point >= FIRST_SYLLABLE && point < FIRST_SYLLABLE + SYLLABLE_COUNT) return syllableName(point - FIRST_SYLLABLE);
  if (propertyOf('ideograph', point)) return `CJK UNIFIED IDEOGRAPH-${point.toString(16).toUpperCase()}`;
  names ??= new Map(entries().flatMap(([name, points]) => (points[0] === '+' ? [] : [[parseInt(points, 16), name]])));
  return names.get(point);
}

function listedPoints(name: string): string | undefined {
  if (searchesLeft-- > 0 && !name.startsWith('HANGUL SYLLABLE')) {
    const at = readListing().indexOf(`\n${name};`);
    return at < 0 ? undefined : listing!.slice(at + name.length + 2, listing!.indexOf('\n', at + 1));
  }
  if (characters === undefined) {
    characters = new Map(entries());
    for (let i = 0; i < SYLLABLE_COUNT; i++) characters.set(syllableName(i), (FIRST_SYLLABLE + i).toString(16));
  }
  return characters.get(name);
}

/** The character or sequence with this name or alias. Case matters only in the names that are computed. */
export function pointsNamed(given: string): number[] | undefined {
  if (!/^[A-Za-z\d -]+$/.test(given)) return undefined;
  const name = given.toUpperCase();
  if (name !== given && /^(HANGUL SYLLABLE|CJK UNIFIED IDEOGRAPH)/.test(name)) return undefined;
  const [, digits] = /^CJK UNIFIED IDEOGRAPH-([\dA-F]{4,5})$/.exec(name) ?? [];
  const points = digits !== undefined && propertyOf('ideograph', parseInt(digits, 16)) ? digits : listedPoints(name);
  return points?.split(' ').map((point) => parseInt(point, 16));
}

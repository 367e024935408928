// Reading the format strings of the `%` operator.
import { valueError, type PyStr } from '../../../objects/index.ts';
import { addStrs } from '../concatenate.ts';
import { lengthOf, pointAt, sliceStr } from '../str/characters.ts';
import { ParseCache } from './parse-cache.ts';

/** A width or precision that comes from the arguments. */
export const STAR = -2;
export const ABSENT = -1;

export interface Directive {
  /** The text before the `%`. */
  literal: PyStr;
  key: PyStr | undefined;
  isLeftAligned: boolean;
  padsWithZeros: boolean;
  isAlternate: boolean;
  /** What a number that is not negative starts with. */
  sign: string;
  width: number;
  precision: number;
  /** The conversion character. It is empty at the end of the string, and for a directive with a fault. */
  type: string;
  /** Where that character is. */
  index: number;
}

function parse(source: PyStr, directives: Directive[]): void {
  const length = lengthOf(source);
  let position = 0;
  const peek = (): string => (position < length ? String.fromCodePoint(pointAt(source, position)) : '');
  const accept = (character: string): boolean => peek() === character && ++position > 0;

  function readLiteral(): PyStr {
    let literal: PyStr = '';
    for (;;) {
      const start = position;
      while (position < length && pointAt(source, position) !== 37) position++;
      const isDoubled = position + 1 < length && pointAt(source, position + 1) === 37;
      literal = addStrs(literal, sliceStr(source, start, isDoubled ? position + 1 : position));
      if (!isDoubled) return literal;
      position += 2;
    }
  }

  function readKey(): PyStr {
    const start = position;
    for (let depth = 1; depth > 0; position++) {
      if (position >= length) throw valueError('incomplete format key');
      depth += peek() === '(' ? 1 : peek() === ')' ? -1 : 0;
    }
    return sliceStr(source, start, position - 1);
  }

  function readCount(fallback: number, limit: number, name: string): number {
    if (accept('*')) return STAR;
    const start = position;
    let count = 0;
    for (; peek() >= '0' && peek() <= '9'; position++) count = count * 10 + Number(peek());
    if (count > limit) throw valueError(`${name} too big`);
    return position === start ? fallback : count;
  }

  while (position < length) {
    const directive: Directive = {
      literal: readLiteral(),
      key: undefined,
      isLeftAligned: false,
      padsWithZeros: false,
      isAlternate: false,
      sign: '',
      width: 0,
      precision: ABSENT,
      type: '',
      index: 0,
    };
    directives.push(directive);
    if (!accept('%')) break;
    if (accept('(')) {
      // An unfinished key still asks for a mapping first.
      directive.index = ABSENT;
      directive.key = readKey();
    }
    for (;;) {
      if (accept('-')) directive.isLeftAligned = true;
      else if (accept('0')) directive.padsWithZeros = true;
      else if (accept('#')) directive.isAlternate = true;
      else if (accept('+')) directive.sign = '+';
      else if (accept(' ')) directive.sign ||= ' ';
      else break;
    }
    directive.width = readCount(0, 2 ** 63 - 1024, 'width');
    if (accept('.')) directive.precision = readCount(0, 2 ** 31 - 1, 'precision');
    if (/[hlL]/.test(peek())) position++;
    if (position >= length) throw valueError('incomplete format');
    directive.type = peek();
    directive.index = position++;
  }
}

export const percentFormats = new ParseCache(parse);

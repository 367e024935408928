// Python 2's tokens. The source is a byte string: each character stands for one byte.
import { internTable, type Token } from '../../syntax/tokenizer/token.ts';
import { Tokenizer } from '../../syntax/tokenizer/tokenizer.ts';

const KEYWORDS_BUT_PRINT =
  'and as assert break class continue def del elif else except exec finally for from global if import in is ' +
  'lambda not or pass raise return try while with yield';
const WITH_PRINT = internTable(`${KEYWORDS_BUT_PRINT} print`);
const WITHOUT_PRINT = internTable(KEYWORDS_BUT_PRINT);

const OPERATORS = internTable(
  '% & ( ) * + , - . / : ; < = > @ [ ] ^ { | } ~ ` != %= &= ** *= += -= // /= << <= <> == >= >> ^= |= **= //= <<= >>=',
);

const NUMBER = /(?:0x[\da-f]+|0o[0-7]+|0b[01]+)l?|(?:\d+\.\d*|\.\d+)(?:e[-+]?\d+)?j?|\d+(?:e[-+]?\d+j?|j|l)?/iy;

export class Python2Tokenizer extends Tokenizer {
  protected override keywords = WITH_PRINT;
  protected override operators = OPERATORS;

  makePrintAName(): void {
    this.keywords = WITHOUT_PRINT;
  }

  protected override scanNumber(): Token {
    const { source, position: start } = this;
    NUMBER.lastIndex = start;
    const text = NUMBER.exec(source)![0];
    this.position += text.length;
    if (/^0\d*[89]\d*l?$/i.test(text) || (text === '0' && /[xob]/i.test(source[this.position] ?? '')))
      if (!source.startsWith('or', this.position)) throw this.error('invalid token');
    return this.token('NUMBER', text, start);
  }

  protected override isStringPrefix(word: string): boolean {
    return /^[ub]?r?$/i.test(word);
  }

  protected override checkStringPrefix(): void {}

  /** A tab simply reaches the next multiple of eight. */
  protected override inconsistentTabs(): void {}
}

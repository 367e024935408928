/** Scans numeric literals. */

import { DOT, isDigit, mayBeInIdentifier, UNDERSCORE } from './characters.ts';
import { Scanner } from './scanner.ts';
import type { Token } from './token.ts';

const RADIXES: Record<string, { name: string; digit: RegExp }> = {
  x: { name: 'hexadecimal', digit: /[\da-f]/i },
  o: { name: 'octal', digit: /[0-7]/ },
  b: { name: 'binary', digit: /[01]/ },
};

/** The keywords that may still follow a number without a space, as in `1if x else 2`. */
const ADJOINING_KEYWORD = /i[fns]|(?:and|else|for|or|not)(?![\w\u0080-\uffff])/y;

export class NumberScanner extends Scanner {
  protected scanNumber(): Token {
    const { source, position: start } = this;
    const radix = source[start] === '0' ? RADIXES[source.charAt(start + 1).toLowerCase()] : undefined;
    const kind = radix ? this.scanPrefixedDigits(radix.name, radix.digit) : this.scanDecimal();
    this.checkEndOfNumber(kind);
    return this.token('NUMBER', source.slice(start, this.position), start);
  }

  private scanPrefixedDigits(name: string, digit: RegExp): string {
    const { source } = this;
    this.position += 2;
    do {
      if (source[this.position] === '_') this.position++;
      const start = this.position;
      while (digit.test(source.charAt(this.position))) this.position++;
      if (isDigit(source.charCodeAt(this.position))) {
        throw this.error(`invalid digit '${source[this.position]}' in ${name} literal`, this.position + 1);
      }
      if (this.position === start) throw this.error(`invalid ${name} literal`);
    } while (source[this.position] === '_');
    return name;
  }

  private scanDecimal(): string {
    const { source, position: start } = this;
    this.skipDigits();
    const endOfInteger = this.position;
    if (source.charCodeAt(this.position) === DOT) {
      this.position++;
      this.skipDigits();
    }
    let next = source[this.position];
    if (next === 'e' || next === 'E') {
      const sign = source[this.position + 1];
      const digits = this.position + (sign === '+' || sign === '-' ? 2 : 1);
      if (!isDigit(source.charCodeAt(digits))) {
        if (digits > this.position + 1) throw this.error('invalid decimal literal', digits);
        return 'decimal';
      }
      this.position = digits;
      this.skipDigits();
      next = source[this.position];
    }
    if (next === 'j' || next === 'J') {
      this.position++;
      return 'imaginary';
    }
    if (this.position === endOfInteger && source[start] === '0') this.checkLeadingZeros(start);
    return 'decimal';
  }

  protected checkLeadingZeros(start: number): void {
    const zeros = this.source.slice(start, this.position).search(/[1-9]/);
    if (zeros < 0 || this.options.extraTokens) return;
    const message = 'leading zeros in decimal integer literals are not permitted; use an 0o prefix for octal integers';
    throw this.rangeError(message, start, start + zeros);
  }

  private skipDigits(): void {
    const { source } = this;
    while (isDigit(source.charCodeAt(this.position))) {
      if (source.charCodeAt(++this.position) !== UNDERSCORE) continue;
      if (!isDigit(source.charCodeAt(++this.position))) throw this.error('invalid decimal literal');
    }
  }

  protected checkEndOfNumber(kind: string): void {
    const next = this.source.charCodeAt(this.position);
    if (next > 127 || !mayBeInIdentifier(next) || this.options.extraTokens) return;
    ADJOINING_KEYWORD.lastIndex = this.position;
    if (!ADJOINING_KEYWORD.test(this.source)) throw this.error(`invalid ${kind} literal`);
    this.warn(`invalid ${kind} literal`);
  }
}

/** Parses `import` and `from ... import`. */

import type { Alias, Statement } from '../ast.ts';
import { describeExpression } from '../describe.ts';
import { CompileFlag } from '../flags.ts';
import { PatternParser } from './patterns.ts';

const NO_NAMES = "Expected one or more names after 'import'";

export abstract class ImportParser extends PatternParser {
  protected importStatement(): Statement {
    const start = this.advance();
    if (this.hinting && this.at('NEWLINE')) throw this.errorFrom(NO_NAMES, this.peek());
    const names: Alias[] = [];
    do names.push(this.alias(true));
    while (this.accept(','));
    if (this.hinting && names.every(({ asname }) => asname === null) && this.accept('from')) {
      this.dottedName();
      throw this.errorFrom("Did you mean to use 'from ... import ...' instead?", start);
    }
    return this.finish(start, { tag: 'Import', names });
  }

  protected fromStatement(): Statement {
    const start = this.advance();
    let level = 0;
    while (this.at('.') || this.at('...')) level += this.advance().text.length;
    const module = level > 0 && this.at('import') ? null : this.dottedName();
    this.expect('import');
    const names = this.importedNames();
    if (level === 0 && module === '__future__') for (const { name } of names) this.enableFutureFeature(name);
    return this.finish(start, { tag: 'ImportFrom', module, names, level });
  }

  /** For the features that change how the rest of the source is parsed. */
  protected enableFutureFeature(name: string): void {
    if (name === 'barry_as_FLUFL') this.flags |= CompileFlag.futureBarryAsBdfl;
  }

  private importedNames(): Alias[] {
    if (this.at('*')) return [this.finish(this.advance(), { tag: 'alias', name: '*', asname: null })];
    if (this.hinting && this.at('NEWLINE')) throw this.errorFrom(NO_NAMES, this.peek());
    const isParenthesized = this.accept('(');
    const names = [this.alias(false)];
    while (this.accept(',') && !(isParenthesized && this.at(')'))) {
      if (this.at('NEWLINE'))
        throw this.mistake('trailing comma not allowed without surrounding parentheses', this.peek());
      names.push(this.alias(false));
    }
    if (isParenthesized) this.expect(')');
    return names;
  }

  private alias(isDotted: boolean): Alias {
    const start = this.peek();
    const name = isDotted ? this.dottedName() : this.expect('NAME').text;
    if (!this.accept('as')) return this.finish(start, { tag: 'alias', name, asname: null });
    if (this.hinting && !(this.at('NAME') && [',', ')', ';', 'NEWLINE'].includes(this.lookAhead(1).type))) {
      const target = this.expression();
      throw this.error(`cannot use ${describeExpression(target)} as import target`, target);
    }
    return this.finish(start, { tag: 'alias', name, asname: this.expect('NAME').text });
  }

  private dottedName(): string {
    let name = this.expect('NAME').text;
    while (this.accept('.')) name += `.${this.expect('NAME').text}`;
    return name;
  }
}

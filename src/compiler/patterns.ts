// The `match` statement. Names are bound only after the whole of a pattern has matched.
import type { Node, Pattern } from '../syntax/ast.ts';
import { compare, jumpIf } from './conditions.ts';
import { constant } from './constants.ts';
import { itemArray } from './displays.ts';
import { expression } from './expressions.ts';
import { storeName } from './names.ts';
import { statements } from './statements.ts';
import { quote, type Atom, type Writer } from './writer.ts';

class Matcher {
  /** The temporary that holds each name's value. The alternatives of an or-pattern share them. */
  readonly captures = new Map<string, Atom>();

  constructor(private readonly writer: Writer) {}

  /** Runs the statement `fail` unless `subject` matches. */
  match(pattern: Pattern, subject: Atom, fail: string): void {
    const { writer } = this;
    switch (pattern.tag) {
      case 'MatchValue':
        return writer.emit(
          `if(!${compare(writer, pattern, 'Eq', subject, expression(writer, pattern.value), true)})${fail}`,
        );
      case 'MatchSingleton':
        return writer.emit(`if(${subject}!==${constant(writer, pattern.value)})${fail}`);
      case 'MatchAs':
        if (pattern.pattern !== null) this.match(pattern.pattern, subject, fail);
        return this.capture(pattern.name, subject);
      case 'MatchStar':
        return this.capture(pattern.name, subject);
      case 'MatchOr':
        return writer.block((matched) => {
          for (const alternative of pattern.patterns) {
            writer.block((next) => {
              this.match(alternative, subject, next);
              writer.emit(matched);
            });
          }
          writer.emit(fail);
        });
      case 'MatchSequence':
        return this.sequence(pattern, subject, fail);
      case 'MatchMapping':
        return this.mapping(pattern, subject, fail);
      case 'MatchClass': {
        const names = writer.bind(`[${pattern.kwd_attrs.map(quote).join()}]`);
        const parts = writer.callAt(
          pattern,
          'matchClass',
          subject,
          expression(writer, pattern.cls),
          pattern.patterns.length,
          names,
        );
        return this.matchParts([...pattern.patterns, ...pattern.kwd_patterns], parts, fail);
      }
    }
  }

  private capture(name: string | null, value: string): void {
    if (name === null) return;
    if (!this.captures.has(name)) this.captures.set(name, this.writer.temporary());
    this.writer.emit(`${this.captures.get(name)}=${value};`);
  }

  /** Matches patterns against the array that `parts` gives, which is `undefined` when the subject does not fit. */
  private matchParts(patterns: readonly Pattern[], parts: string, fail: string): void {
    const array = this.writer.save(parts);
    this.writer.emit(`if(${array}===undefined)${fail}`);
    patterns.forEach((part, i) => this.match(part, this.writer.save(`${array}[${i}]`), fail));
  }

  private sequence(pattern: Node<'MatchSequence'>, subject: Atom, fail: string): void {
    const { writer } = this;
    const { patterns } = pattern;
    const star = patterns.findIndex((part) => part.tag === 'MatchStar');
    const isIgnored = (part: Pattern): boolean =>
      (part.tag === 'MatchStar' || (part.tag === 'MatchAs' && part.pattern === null)) && part.name === null;
    const least = star < 0 ? patterns.length : patterns.length - 1;
    writer.emit(`if(!${writer.callAt(pattern, 'fitsSequence', subject, least, `${star < 0}`)})${fail}`);
    if (patterns.every(isIgnored)) return;
    if (star < 0) return this.matchParts(patterns, writer.callAt(pattern, 'unpack', subject, least), fail);
    if (!isIgnored(patterns[star]!))
      return this.matchParts(patterns, writer.callAt(pattern, 'unpackStarred', subject, star, least - star), fail);
    // With `*_`, only the items that matter are fetched.
    patterns.forEach((part, i) => {
      const index = i < star ? i : `${writer.call('length', subject)}-${patterns.length - i}`;
      if (!isIgnored(part)) this.match(part, writer.save(writer.callAt(pattern, 'loadItem', subject, index)), fail);
    });
  }

  private mapping(pattern: Node<'MatchMapping'>, subject: Atom, fail: string): void {
    const { writer } = this;
    writer.emit(`if(!${writer.callAt(pattern, 'fitsMapping', subject, pattern.keys.length)})${fail}`);
    const keys = writer.save(itemArray(writer, pattern.keys, pattern));
    if (pattern.keys.length > 0)
      this.matchParts(pattern.patterns, writer.callAt(pattern, 'matchKeys', subject, keys), fail);
    if (pattern.rest !== null) this.capture(pattern.rest, writer.callAt(pattern, 'remainingItems', subject, keys));
  }
}

export function matchStatement(writer: Writer, node: Node<'Match'>): void {
  const subject = writer.save(expression(writer, node.subject));
  writer.block((finish) => {
    for (const { pattern, guard, body } of node.cases) {
      writer.block((next) => {
        writer.scoped(() => {
          // A wildcard runs no code, yet a tracer sees its line.
          writer.pass(pattern);
          const matcher = new Matcher(writer);
          matcher.match(pattern, subject, next);
          matcher.captures.forEach((value, name) => storeName(writer, name, value, pattern));
        });
        if (guard !== null) jumpIf(writer, guard, false, next);
        statements(writer, body);
        writer.emit(finish);
      });
    }
  });
}

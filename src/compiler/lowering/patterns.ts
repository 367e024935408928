// The `match` statement. Names are bound only after the whole of a pattern has matched.
import type { Node, Pattern } from '../../syntax/ast.ts';
import type { Builder, Label, Register } from './builder.ts';
import { compare, jumpIf } from './conditions.ts';
import { inJumpBlock } from './control.ts';
import { itemArray } from './displays.ts';
import { expression, operate } from './expressions.ts';
import { storeName } from './names.ts';
import { statements } from './statements.ts';

class Matcher {
  /** The temporary that holds each name's value. The alternatives of an or-pattern share them. */
  readonly captures = new Map<string, Register>();

  constructor(private readonly builder: Builder) {}

  /** Jumps to `fail` unless `subject` matches. */
  match(pattern: Pattern, subject: Register, fail: Label): void {
    const { builder } = this;
    switch (pattern.tag) {
      case 'MatchValue':
        return this.require(compare(builder, pattern, 'Eq', subject, expression(builder, pattern.value), true), fail);
      case 'MatchSingleton':
        return this.require(compare(builder, pattern, 'Is', subject, builder.constant(pattern.value), true), fail);
      case 'MatchAs':
        if (pattern.pattern !== null) this.match(pattern.pattern, subject, fail);
        return this.capture(pattern.name, subject);
      case 'MatchStar':
        return this.capture(pattern.name, subject);
      case 'MatchOr':
        return builder.block((matched) => {
          for (const alternative of pattern.patterns) {
            builder.block((next) => {
              this.match(alternative, subject, next);
              builder.jump(matched);
            });
          }
          builder.jump(fail);
        });
      case 'MatchSequence':
        return this.sequence(pattern, subject, fail);
      case 'MatchMapping':
        return this.mapping(pattern, subject, fail);
      case 'MatchClass': {
        const shape = [builder.extra(pattern.patterns.length), builder.extra(pattern.kwd_attrs)];
        const parts = builder.helper(pattern, 'matchClass', subject, expression(builder, pattern.cls), ...shape);
        return this.matchParts([...pattern.patterns, ...pattern.kwd_patterns], parts, fail);
      }
    }
  }

  private require(test: Register, fail: Label): void {
    this.builder.branch(undefined, test, false, fail);
  }

  private capture(name: string | null, value: Register): void {
    if (name === null) return;
    if (!this.captures.has(name)) this.captures.set(name, this.builder.temporary());
    this.builder.move(this.captures.get(name)!, value);
  }

  /** Matches patterns against the array `parts`, which is `undefined` when the subject does not fit. */
  private matchParts(patterns: readonly Pattern[], parts: Register, fail: Label): void {
    const { builder } = this;
    builder.branchAbsent(parts, true, fail);
    patterns.forEach((part, i) =>
      this.match(part, builder.helper(undefined, 'itemOfArray', parts, builder.extra(i)), fail),
    );
  }

  private sequence(pattern: Node<'MatchSequence'>, subject: Register, fail: Label): void {
    const { builder } = this;
    const { patterns } = pattern;
    const star = patterns.findIndex((part) => part.tag === 'MatchStar');
    const isIgnored = (part: Pattern): boolean =>
      (part.tag === 'MatchStar' || (part.tag === 'MatchAs' && part.pattern === null)) && part.name === null;
    const least = star < 0 ? patterns.length : patterns.length - 1;
    this.require(builder.helper(pattern, 'fitsSequence', subject, builder.extra(least), builder.extra(star < 0)), fail);
    if (patterns.every(isIgnored)) return;
    if (star < 0)
      return this.matchParts(patterns, builder.helper(pattern, 'unpack', subject, builder.extra(least)), fail);
    if (!isIgnored(patterns[star]!)) {
      const around = [builder.extra(star), builder.extra(least - star)];
      return this.matchParts(patterns, builder.helper(pattern, 'unpackStarred', subject, ...around), fail);
    }
    // With `*_`, only the items that matter are fetched.
    patterns.forEach((part, i) => {
      if (isIgnored(part)) return;
      const fromEnd = (): Register =>
        operate(builder, pattern, 'Sub', false, [
          builder.helper(pattern, 'length', subject),
          builder.extra(patterns.length - i),
        ]);
      this.match(
        part,
        builder.value('loadItem', pattern, [], [subject, i < star ? builder.extra(i) : fromEnd()]),
        fail,
      );
    });
  }

  private mapping(pattern: Node<'MatchMapping'>, subject: Register, fail: Label): void {
    const { builder } = this;
    this.require(builder.helper(pattern, 'fitsMapping', subject, builder.extra(pattern.keys.length)), fail);
    const keys = itemArray(builder, pattern.keys, pattern);
    if (pattern.keys.length > 0)
      this.matchParts(pattern.patterns, builder.helper(pattern, 'matchKeys', subject, keys), fail);
    if (pattern.rest !== null) this.capture(pattern.rest, builder.helper(pattern, 'remainingItems', subject, keys));
  }
}

export function matchStatement(builder: Builder, node: Node<'Match'>): void {
  const subject = builder.copy(expression(builder, node.subject));
  builder.block((finish) => {
    for (const { pattern, guard, body } of node.cases) {
      builder.block((next) => {
        builder.scoped(() => {
          // A wildcard runs no code, yet a tracer sees its line.
          builder.pass(pattern);
          const matcher = new Matcher(builder);
          matcher.match(pattern, subject, next);
          matcher.captures.forEach((value, name) => storeName(builder, name, value, pattern));
        });
        if (guard !== null) jumpIf(builder, guard, false, next);
        inJumpBlock(builder, 'match', [], () => statements(builder, body));
        builder.jump(finish);
      });
    }
  });
}

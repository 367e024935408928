/** Checks the patterns of a `match` statement. */

import type { Expression, Literal, Node, Pattern } from '../syntax/ast.ts';
import type { Diagnostics } from './diagnostics.ts';

/** A constant mapping key: a string that equal keys share, and how Python shows the key. */
interface Key {
  identity: string;
  shown: string;
}

interface Complex {
  real: bigint | number;
  imaginary?: number;
}

function numericValue(node: Expression): Complex | undefined {
  if (node.tag === 'UnaryOp') {
    const operand = node.op === 'USub' ? numericValue(node.operand) : undefined;
    return (
      operand && { real: -operand.real, imaginary: operand.imaginary === undefined ? undefined : -operand.imaginary }
    );
  }
  if (node.tag === 'BinOp') {
    const left = numericValue(node.left);
    const imaginary = numericValue(node.right)?.imaginary;
    return left && imaginary !== undefined
      ? { real: left.real, imaginary: node.op === 'Sub' ? -imaginary : imaginary }
      : undefined;
  }
  if (node.tag !== 'Constant') return undefined;
  const { value } = node;
  if (typeof value === 'number' || typeof value === 'boolean') return { real: BigInt(value) };
  if (value === null || typeof value === 'string') return undefined;
  if (value.type === 'int') return { real: BigInt(value.digits) };
  if (value.type === 'float') return { real: Number(value.text) };
  return value.type === 'complex' ? { real: Number(value.real), imaginary: Number(value.imaginary) } : undefined;
}

function showNumber({ real, imaginary }: Complex): string {
  if (imaginary === undefined) return typeof real === 'number' && /^-?\d+$/.test(`${real}`) ? `${real}.0` : `${real}`;
  return Number(real) === 0 ? `${imaginary}j` : `(${real}${imaginary < 0 ? '' : '+'}${imaginary}j)`;
}

function showText(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"');
  return text.includes("'") && !text.includes('"') ? `"${escaped}"` : `'${escaped.replaceAll("'", "\\'")}'`;
}

function showLiteral(value: Literal): string {
  if (value === null) return 'None';
  if (typeof value === 'string') return showText(value);
  if (typeof value !== 'object') return value ? 'True' : 'False';
  if (value.type === 'codePoints') return showText(String.fromCodePoint(...value.points));
  return value.type === 'bytes' ? `b${showText(value.latin1)}` : JSON.stringify(value);
}

function constantKey(node: Expression): Key | undefined {
  const number = numericValue(node);
  if (number) {
    const identity = `${Number.isInteger(number.real) ? BigInt(number.real) : number.real} ${number.imaginary ?? 0}`;
    return {
      identity,
      shown: node.tag === 'Constant' && typeof node.value === 'boolean' ? showLiteral(node.value) : showNumber(number),
    };
  }
  return node.tag === 'Constant' ? { identity: JSON.stringify(node.value), shown: showLiteral(node.value) } : undefined;
}

class PatternChecker {
  private readonly diagnostics: Diagnostics;
  readonly captures = new Set<string>();

  constructor(diagnostics: Diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** A pattern that always matches may only come where nothing else is left to try. */
  check(pattern: Pattern, mayAlwaysMatch = true): void {
    switch (pattern.tag) {
      case 'MatchValue':
        if (pattern.value.tag !== 'Attribute' && !constantKey(pattern.value))
          this.diagnostics.error('patterns may only match literals and attribute lookups', pattern);
        return;
      case 'MatchSingleton':
        return;
      case 'MatchSequence':
        if (pattern.patterns.filter(({ tag }) => tag === 'MatchStar').length > 1)
          this.diagnostics.error('multiple starred names in sequence pattern', pattern);
        return this.checkAll(pattern.patterns);
      case 'MatchMapping':
        this.checkKeys(pattern);
        this.checkAll(pattern.patterns);
        return this.capture(pattern.rest, pattern);
      case 'MatchClass':
        for (const [index, name] of pattern.kwd_attrs.entries()) {
          if (pattern.kwd_attrs.indexOf(name) < index)
            this.diagnostics.error(`attribute name repeated in class pattern: ${name}`, pattern.kwd_patterns[index]);
        }
        return this.checkAll([...pattern.patterns, ...pattern.kwd_patterns]);
      case 'MatchStar':
        return this.capture(pattern.name, pattern);
      case 'MatchAs':
        if (pattern.pattern) this.check(pattern.pattern, mayAlwaysMatch);
        else if (!mayAlwaysMatch)
          this.diagnostics.error(
            `${pattern.name === null ? 'wildcard' : `name capture '${pattern.name}'`} makes remaining patterns unreachable`,
            pattern,
          );
        return this.capture(pattern.name, pattern);
      case 'MatchOr':
        return this.checkAlternatives(pattern, mayAlwaysMatch);
    }
  }

  private checkAll(patterns: Pattern[]): void {
    for (const pattern of patterns) this.check(pattern);
  }

  private capture(name: string | null, pattern: Pattern): void {
    if (name === null) return;
    if (this.captures.has(name)) this.diagnostics.error(`multiple assignments to name '${name}' in pattern`, pattern);
    this.captures.add(name);
  }

  private checkKeys(pattern: Node<'MatchMapping'>): void {
    const seen = new Set<string>();
    for (const node of pattern.keys) {
      if (node.tag === 'Attribute') continue;
      const key = constantKey(node);
      if (!key)
        return this.diagnostics.error('mapping pattern keys may only match literals and attribute lookups', pattern);
      if (seen.has(key.identity))
        this.diagnostics.error(`mapping pattern checks duplicate key (${key.shown})`, pattern);
      seen.add(key.identity);
    }
  }

  private checkAlternatives(pattern: Node<'MatchOr'>, mayAlwaysMatch: boolean): void {
    let expected: Set<string> | undefined;
    for (const alternative of pattern.patterns) {
      const checker = new PatternChecker(this.diagnostics);
      checker.check(alternative, mayAlwaysMatch && alternative === pattern.patterns.at(-1));
      const { captures } = checker;
      expected ??= captures;
      if (captures.size !== expected.size || [...expected].some((name) => !captures.has(name)))
        this.diagnostics.error('alternative patterns bind different names', pattern);
    }
    for (const name of expected ?? []) this.capture(name, pattern);
  }
}

export function checkPatterns({ cases }: Node<'Match'>, diagnostics: Diagnostics): void {
  for (const [index, { pattern, guard }] of cases.entries()) {
    new PatternChecker(diagnostics).check(pattern, guard !== null || index === cases.length - 1);
  }
}

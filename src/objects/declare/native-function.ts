// A function written in TypeScript: its body, and all that follows from its signature. The general
// entry binds and converts arguments, with CPython's errors; the fixed-arity ones are derived from it.
import { plural } from '../binding.ts';
import { blankArray, sliceOf } from '../arrays.ts';
import { PyDict } from '../dict.ts';
import { typeError } from '../errors.ts';
import type { PyBaseException } from '../exception.ts';
import { MAX_FIXED_ARITY, PyCallable, type Entry, type Keywords, type PyValue } from '../object.ts';
import { closestName } from '../suggestions.ts';
import { parseSignature, type Signature } from './signature.ts';

export type Body = (...args: never) => unknown;
type Loose = (...args: unknown[]) => PyValue;
type Preparation = (value: PyValue) => unknown;

const unchanged: Preparation = (value) => value;

/** An entry that prepares each argument, or with none supplies a default, and then runs `body`. */
function preparedEntry(body: Loose, steps: readonly Preparation[]): Entry | undefined {
  const [p, q, r, s, t] = steps as [Preparation, Preparation, Preparation, Preparation, Preparation];
  switch (steps.length) {
    case 1:
      return (a) => body(p(a));
    case 2:
      return (a, b) => body(p(a), q(b));
    case 3:
      return (a, b, c) => body(p(a), q(b), r(c));
    case 4:
      return (a, b, c, d) => body(p(a), q(b), r(c), s(d));
    case 5:
      return (a, b, c, d, e) => body(p(a), q(b), r(c), s(d), t(e));
    default:
      return undefined;
  }
}

/** A native method for an instance already known to be of the right type, which comes first. */
class UncheckedMethod extends PyCallable {
  constructor(
    private readonly native: NativeFunction,
    isUnwrapped: boolean,
  ) {
    super();
    for (let arity = 1; arity <= MAX_FIXED_ARITY; arity++) this.setEntry(arity, native.entry(arity - 1, isUnwrapped));
  }

  override call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    return this.native.invoke(args[0], sliceOf(args, 1, args.length), keywords);
  }
}

export class NativeFunction {
  readonly name: string;
  private parsed: Signature | undefined = undefined;
  private method: PyCallable | undefined = undefined;
  /** The entries for a few arguments, or `false` where there is none. */
  private entries: (Entry | false)[] | undefined = undefined;

  /**
   * `prefix` is the class or module, for messages. A method's body receives its object first:
   * as it is, or as `unwrap` gives it.
   */
  constructor(
    private readonly source: string,
    readonly doc: string,
    private readonly body: Body,
    private readonly prefix: string | undefined,
    readonly takesSelf: boolean,
    private readonly unwrap: Preparation | undefined = undefined,
  ) {
    this.name = source.slice(0, source.indexOf('('));
  }

  get signature(): Signature {
    return (this.parsed ??= parseSignature(this.name, this.source));
  }

  get qualifiedName(): string {
    return this.prefix === undefined ? this.name : `${this.prefix}.${this.name}`;
  }

  /** `__text_signature__`, with `first` such as `$self` before the parameters. */
  textSignature(first: string | undefined): string {
    const { text, positionalOnlyCount } = this.signature;
    const leading = first === undefined ? [] : positionalOnlyCount > 0 ? [first] : [first, '/'];
    return `(${[...leading, ...text].join(', ')})`;
  }

  /** The entry for `count` positional arguments after any `self`, if they need no binding. */
  entry(count: number, isUnwrapped = false): Entry | undefined {
    const { parameters, positionalCount, hasVarargs } = this.signature;
    // An entry would go around a subclass's own way of being invoked.
    if (this.invoke !== NativeFunction.prototype.invoke) return undefined;
    if (hasVarargs) return this.gatheringEntry(isUnwrapped);
    if (count > positionalCount) return undefined;
    if (parameters.some(({ isRequired }, i) => isRequired && i >= count)) return undefined;
    const steps = parameters.map(({ convert, fallback }, i): Preparation => {
      if (i < count) return convert ?? unchanged;
      return fallback === undefined ? unchanged : () => fallback;
    });
    if (this.takesSelf) steps.unshift(isUnwrapped ? unchanged : (this.unwrap ?? unchanged));
    return steps.every((step) => step === unchanged) ? (this.body as Entry) : preparedEntry(this.body as Loose, steps);
  }

  /** The entry of a function whose positional arguments all go to `*args`. */
  private gatheringEntry(isUnwrapped: boolean): Entry | undefined {
    const { parameters, positionalCount } = this.signature;
    if (positionalCount > 0 || parameters.length > 3 || parameters.some(({ isRequired }) => isRequired))
      return undefined;
    const body = this.body as Loose;
    const [p, q, r] = parameters.map(({ fallback }) => fallback);
    const unwrap = isUnwrapped ? unchanged : (this.unwrap ?? unchanged);
    return this.takesSelf ? (self, ...args) => body(unwrap(self), args, p, q, r) : (...args) => body(args, p, q, r);
  }

  boundEntry(count: number, self: PyValue | undefined): Entry | undefined {
    const entry = this.entry(count);
    return this.takesSelf ? entry?.bind(undefined, self!) : entry;
  }

  /** What compiled code calls in place of a bound method. `isUnwrapped` says that `self` needs no unwrapping. */
  methodFor(isUnwrapped: boolean): PyCallable {
    return isUnwrapped ? new UncheckedMethod(this, true) : (this.method ??= new UncheckedMethod(this, false));
  }

  invoke(self: PyValue | undefined, args: readonly PyValue[], keywords: Keywords): PyValue {
    const count = args.length;
    const entry = keywords === undefined && count < 3 && ((this.entries ??= [])[count] ??= this.entry(count) ?? false);
    if (entry === false) return this.bindAndRun(self, args, keywords);
    if (this.takesSelf)
      return count === 0 ? entry(self!) : count === 1 ? entry(self!, args[0]!) : entry(self!, args[0]!, args[1]!);
    return count === 0 ? entry() : count === 1 ? entry(args[0]!) : entry(args[0]!, args[1]!);
  }

  private bindAndRun(self: PyValue | undefined, args: readonly PyValue[], keywords: Keywords): PyValue {
    const { parameters, positionalCount, requiredPositionalCount, hasVarargs, hasVarKeywords } = this.signature;
    const given = keywords === undefined ? args.length : args.length - keywords.length;
    if (given > positionalCount && !hasVarargs) throw this.countError(given, keywords);
    const named: (PyValue | undefined)[] | undefined = keywords && blankArray(parameters.length);
    const rest = keywords && this.bindKeywords(named!, args, keywords);
    const bound: unknown[] = this.takesSelf ? [this.unwrap === undefined ? self : this.unwrap(self!)] : [];
    for (let i = given; i < requiredPositionalCount; i++)
      if (named?.[i] === undefined) throw this.missingError(i, given);
    for (let i = 0; i <= parameters.length; i++) {
      if (i === positionalCount && hasVarargs)
        bound.push(i === 0 && given === args.length ? args : args.slice(i, Math.max(i, given)));
      if (i === parameters.length) break;
      const { convert, fallback, isRequired } = parameters[i]!;
      const value = i < given && i < positionalCount ? args[i] : named?.[i];
      if (value === undefined && isRequired) throw this.missingError(i, given);
      bound.push(value === undefined ? fallback : convert === undefined ? value : convert(value));
    }
    if (hasVarKeywords) bound.push(rest);
    return (this.body as Loose)(...bound);
  }

  get takesKeywords(): boolean {
    const { parameters, positionalOnlyCount, hasVarKeywords } = this.signature;
    return hasVarKeywords || parameters.length > positionalOnlyCount;
  }

  private bindKeywords(
    named: (PyValue | undefined)[],
    args: readonly PyValue[],
    keywords: readonly string[],
  ): PyDict | undefined {
    const { parameters, positionalOnlyCount, positionalCount, hasVarargs, hasVarKeywords } = this.signature;
    const given = args.length - keywords.length;
    if (!this.takesKeywords || (args.length > parameters.length && !hasVarargs && !hasVarKeywords))
      throw this.countError(given, keywords);
    let rest: PyDict | undefined;
    keywords.forEach((keyword, i) => {
      const index = parameters.findIndex(({ name }, at) => name === keyword && at >= positionalOnlyCount);
      if (index >= 0 && index < Math.min(given, positionalCount)) {
        throw typeError(`argument for ${this.name}() given by name ('${keyword}') and position (${index + 1})`);
      }
      if (index >= 0) named[index] = args[given + i];
      else if (hasVarKeywords) (rest ??= new PyDict()).setName(keyword, args[given + i]!);
      else throw this.keywordError(keyword, given, keywords);
    });
    return rest;
  }

  private keywordError(keyword: string, given: number, keywords: readonly string[]): PyBaseException {
    const { parameters, positionalOnlyCount } = this.signature;
    const absent = parameters.findIndex(
      ({ name, isRequired }, i) => isRequired && i >= given && (i < positionalOnlyCount || !keywords.includes(name)),
    );
    if (absent >= 0) return this.missingError(absent, given);
    const close = closestName(
      keyword,
      parameters.slice(positionalOnlyCount).map(({ name }) => name),
    );
    return typeError(
      `${this.name}() got an unexpected keyword argument '${keyword}'${close ? `. Did you mean '${close}'?` : ''}`,
    );
  }

  private missingError(index: number, given: number): PyBaseException {
    const { parameters, positionalOnlyCount, positionalCount, requiredPositionalCount, hasVarargs } = this.signature;
    if (!this.takesKeywords) return this.countError(given, undefined);
    if (index >= positionalOnlyCount)
      return typeError(`${this.name}() missing required argument '${parameters[index]!.name}' (pos ${index + 1})`);
    const least = Math.min(positionalOnlyCount, requiredPositionalCount);
    const bound = least < positionalCount || hasVarargs ? 'at least' : 'exactly';
    return typeError(`${this.name}() takes ${bound} ${least} positional argument${plural(least)} (${given} given)`);
  }

  /** CPython's wording depends on the shape of the signature. */
  private countError(given: number, keywords: Keywords): PyBaseException {
    const {
      parameters,
      positionalCount: most,
      requiredPositionalCount: least,
      hasVarargs,
      hasVarKeywords,
      positionalOnlyCount,
    } = this.signature;
    const { name, qualifiedName } = this;
    // With `**kwargs`, only the positional arguments are counted, as if there were no keywords.
    const isOpen = hasVarKeywords && parameters.length === positionalOnlyCount;
    if (this.takesKeywords && !isOpen) {
      const total = given + (keywords?.length ?? 0);
      const count = parameters.length;
      if (total > count && !hasVarKeywords) {
        return typeError(
          `${name}() takes at most ${count} ${given === 0 ? 'keyword ' : ''}argument${plural(count)} (${total} given)`,
        );
      }
      if (most === 0) return typeError(`${name}() takes no positional arguments`);
      return typeError(
        `${name}() takes ${least < most ? 'at most' : 'exactly'} ${most} positional argument${plural(most)} (${given} given)`,
      );
    }
    if (keywords !== undefined && !isOpen) return typeError(`${qualifiedName}() takes no keyword arguments`);
    if (!hasVarargs && !isOpen && !this.isConstructor) {
      if (most === 0) return typeError(`${qualifiedName}() takes no arguments (${given} given)`);
      if (most === 1 && least === 1) return typeError(`${qualifiedName}() takes exactly one argument (${given} given)`);
    }
    const [bound, count] = given < least ? ['at least ', least] : ['at most ', most];
    return typeError(
      `${name} expected ${least === most && !hasVarargs ? '' : bound}${count} argument${plural(count)}, got ${given}`,
    );
  }

  private get isConstructor(): boolean {
    return this.takesSelf && this.prefix === undefined;
  }
}

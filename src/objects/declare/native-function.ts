// A function written in TypeScript: its body, and all that follows from its signature. The general
// entry binds and converts arguments, with CPython's errors; the fixed-arity ones are derived from it.
import { plural } from '../binding.ts';
import { blankArray, sliceOf } from '../arrays.ts';
import { PyDict } from '../dict.ts';
import { typeError } from '../errors.ts';
import type { PyBaseException } from '../exception.ts';
import { MAX_FIXED_ARITY, PyCallable, type Entry, type Keywords, type PyValue } from '../object.ts';
import { closestName } from '../suggestions.ts';
import { defaultingEntry, gatheringEntry, preparedEntry, type Loose, type Step } from './entries.ts';
import { intrinsicNumber } from './intrinsics.ts';
import { parseSignature, PASSES_ANYTHING, PASSES_NOTHING, type Signature } from './signature.ts';

export type Body = (...args: never) => unknown;
type Preparation = (value: PyValue) => unknown;

/** A native method for an instance already known to be of the right type, which comes first. */
class UncheckedMethod extends PyCallable {
  readonly intrinsic: number;

  constructor(
    private readonly native: NativeFunction,
    private readonly isUnwrapped: boolean,
  ) {
    super();
    this.intrinsic = native.intrinsic;
  }

  override call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    const { native } = this;
    if (keywords === undefined && args.length <= MAX_FIXED_ARITY)
      this.setEntry(args.length, native.entry(args.length - 1, this.isUnwrapped));
    return native.invoke(args[0], sliceOf(args, 1, args.length), keywords);
  }
}

export class NativeFunction {
  readonly name: string;
  private parsed: Signature | undefined = undefined;
  private method: PyCallable | undefined = undefined;
  private unwrappedMethod: PyCallable | undefined = undefined;
  /** By number of arguments, with `false` where there is none. */
  private entries: (Entry | false | undefined)[] | undefined = undefined;
  /** Takes a value or `undefined` for every parameter. */
  private wholeEntry: Entry | false | undefined = undefined;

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

  get intrinsic(): number {
    return intrinsicNumber(this.body);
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
    if (isUnwrapped) return this.makeEntry(count, true);
    return (
      ((this.entries ??= blankArray(MAX_FIXED_ARITY + 1))[count] ??= this.makeEntry(count, false) ?? false) || undefined
    );
  }

  /** What compiled code calls in place of a bound method. `isUnwrapped` says that `self` needs no unwrapping. */
  methodFor(isUnwrapped: boolean): PyCallable {
    return isUnwrapped
      ? (this.unwrappedMethod ??= new UncheckedMethod(this, true))
      : (this.method ??= new UncheckedMethod(this, false));
  }

  invoke(self: PyValue | undefined, args: readonly PyValue[], keywords: Keywords): PyValue {
    const count = args.length;
    const entry = keywords === undefined && count < 4 ? this.entry(count) : undefined;
    if (entry === undefined) return this.bindAndRun(self, args, keywords);
    const { takesSelf } = this;
    if (count === 0) return takesSelf ? entry(self!) : entry();
    const a = args[0]!;
    if (count === 1) return takesSelf ? entry(self!, a) : entry(a);
    const b = args[1]!;
    if (count === 2) return takesSelf ? entry(self!, a, b) : entry(a, b);
    return takesSelf ? entry(self!, a, b, args[2]!) : entry(a, b, args[2]!);
  }

  /** The step for `self`, if the body takes it. */
  private selfStep(isUnwrapped: boolean): Step | undefined {
    const convert = isUnwrapped ? undefined : this.unwrap;
    const passes = convert === undefined ? PASSES_ANYTHING : PASSES_NOTHING;
    return this.takesSelf ? { convert, passes, fallback: undefined } : undefined;
  }

  private makeEntry(count: number, isUnwrapped: boolean): Entry | undefined {
    const { parameters, positionalCount, hasVarargs } = this.signature;
    // An entry would go around a subclass's own way of being invoked.
    if (this.invoke !== NativeFunction.prototype.invoke) return undefined;
    if (parameters.some(({ isRequired }, i) => isRequired && (i >= count || i >= positionalCount))) return undefined;
    const body = this.body as Loose;
    const self = this.selfStep(isUnwrapped);
    const fallbacks = parameters.slice(hasVarargs ? 0 : count).map(({ fallback }) => fallback);
    if (hasVarargs)
      return positionalCount > 0 || parameters.length > 3 ? undefined : gatheringEntry(body, self, count, fallbacks);
    if (count > positionalCount) return undefined;
    const steps: Step[] = self === undefined ? parameters : [self, ...parameters];
    const given = steps.length - fallbacks.length;
    if (steps.some(({ passes }, i) => i < given && passes !== PASSES_ANYTHING))
      return preparedEntry(body, fallbacks.every((each) => each === undefined) ? steps.slice(0, given) : steps);
    if (fallbacks.every((each) => each === undefined)) return body;
    return (fallbacks.length <= 3 ? defaultingEntry(body, given, fallbacks) : undefined) ?? preparedEntry(body, steps);
  }

  /** The arguments of `wholeEntry` for a call with keywords that fit the parameters, or `undefined` for any other. */
  private arrange(
    self: PyValue | undefined,
    args: readonly PyValue[],
    keywords: readonly string[],
  ): (PyValue | undefined)[] | undefined {
    const { parameters, positionalOnlyCount, positionalCount, hasVarargs, hasVarKeywords } = this.signature;
    const given = args.length - keywords.length;
    if (hasVarargs || hasVarKeywords || given > positionalCount) return undefined;
    const entry = (this.wholeEntry ??=
      preparedEntry(this.body as Loose, this.takesSelf ? [this.selfStep(false)!, ...parameters] : parameters) ?? false);
    if (entry === false) return undefined;
    const offset = this.takesSelf ? 1 : 0;
    const values = [self, undefined, undefined, undefined, undefined, undefined];
    let unplaced = keywords.length;
    for (let i = 0; i < parameters.length; i++) {
      const at = i < given || i < positionalOnlyCount ? -1 : keywords.indexOf(parameters[i]!.name);
      if (at >= 0) unplaced--;
      else if (i >= given && parameters[i]!.isRequired) return undefined;
      values[offset + i] = i < given ? args[i] : at < 0 ? undefined : args[given + at];
    }
    return unplaced > 0 ? undefined : values;
  }

  private bindAndRun(self: PyValue | undefined, args: readonly PyValue[], keywords: Keywords): PyValue {
    const arranged = keywords && this.arrange(self, args, keywords);
    if (arranged !== undefined)
      return (this.wholeEntry as Loose)(arranged[0], arranged[1], arranged[2], arranged[3], arranged[4], arranged[5]);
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

// Matching the keywords of one call site to a function's parameters once, rather than at each call.
import { Gathered } from '../compiler/ir/profile.ts';
import { CodeFlag, makeStr, PyFunction, type PyCode, type PyValue } from '../objects/index.ts';

/** The parameter that each of `count` arguments goes to, or `undefined` if they do not fit. */
export function placesOfArguments(code: PyCode, count: number, keywords: readonly string[]): number[] | undefined {
  const { argumentCount, namedCount, positionalOnlyCount, parameterNames, flags } = code;
  const given = count - keywords.length;
  const hasVarargs = (flags & CodeFlag.varargs) !== 0;
  if ((given > argumentCount && !hasVarargs) || namedCount + 2 > 0xff || !code.program.isFunction) return undefined;
  const places = Array.from({ length: given }, (_, i) => (i < argumentCount ? i : Gathered.positional + namedCount));
  for (const name of keywords) {
    const index = parameterNames.indexOf(name, positionalOnlyCount);
    if (index < 0 ? !(flags & CodeFlag.varKeywords) || makeStr(name) !== name : places.includes(index))
      return undefined;
    places.push(index < 0 ? Gathered.named + namedCount + Number(hasVarargs) : index);
  }
  return places;
}

/** Says which functions may be entered with a site's arguments in the places that its code was printed for. */
export class KeywordSite {
  private code: PyCode | undefined = undefined;
  private refused: PyCode | undefined = undefined;
  /** How many positional defaults a function needs, and which keyword-only ones. */
  private defaultCount = 0;
  private keywordDefaults: string[] = [];

  constructor(
    private readonly keywords: readonly string[],
    private readonly places: readonly number[],
  ) {}

  accepts(callee: PyValue | undefined): boolean {
    if (!(callee instanceof PyFunction) || callee.entry === undefined) return false;
    if (callee.code !== this.code && !this.learn(callee.code)) return false;
    if (this.defaultCount > 0 && (callee.defaults?.items.length ?? 0) < this.defaultCount) return false;
    return this.keywordDefaults.length === 0 || this.hasKeywordDefaults(callee);
  }

  private hasKeywordDefaults({ keywordDefaults }: PyFunction): boolean {
    for (const name of this.keywordDefaults) if (!keywordDefaults?.has(name)) return false;
    return true;
  }

  private learn(code: PyCode): boolean {
    if (code === this.refused) return false;
    const { places } = this;
    const isSame = placesOfArguments(code, places.length, this.keywords)?.every((place, i) => place === places[i]);
    const missing = code.parameterNames.map((_, i) => i).filter((i) => !places.includes(i));
    const defaultCount = Math.max(0, code.argumentCount - (missing[0] ?? Infinity));
    // An entry fills in only the parameters that were written with a default.
    if (!isSame || defaultCount > code.description.defaultCount) {
      this.refused = code;
      return false;
    }
    this.code = code;
    this.defaultCount = defaultCount;
    this.keywordDefaults = missing.filter((i) => i >= code.argumentCount).map((i) => code.parameterNames[i]!);
    return true;
  }
}

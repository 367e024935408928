// Python functions. All functions made from one code object share one JavaScript function, which
// receives the PyFunction as `this`. It is generated and linked at the first call.
import { bindArguments, missingKeywordOnly } from './binding.ts';
import { type CodeEntry, type PyCode } from './code.ts';
import type { PyDict } from './dict.ts';
import { MAX_FIXED_ARITY, None, PyCallable, type Entry, type Keywords, type PyValue } from './object.ts';
import type { PyCell, PyTuple } from './values.ts';

/** What is read too seldom to earn a field in every closure. An absent one has its usual value. */
export interface FunctionDetails {
  name?: PyValue;
  qualifiedName?: PyValue;
  doc?: PyValue;
  annotations?: PyValue;
  annotate?: PyValue;
  typeParameters?: PyValue;
}

export class PyFunction extends PyCallable {
  override dict: PyDict | undefined = undefined;
  entry: CodeEntry | undefined = undefined;
  /** After changing `code` or either kind of default, call `unlink`. */
  defaults: PyTuple | undefined = undefined;
  keywordDefaults: PyDict | undefined = undefined;
  /** `__module__`. */
  module: PyValue = None;
  details: FunctionDetails | undefined = undefined;

  /** `builtins` is a dict, or any mapping that `__builtins__` named. */
  constructor(
    public code: PyCode,
    readonly globals: PyDict,
    readonly builtins: PyValue,
    readonly closure: readonly PyCell[],
  ) {
    super();
  }

  /** Installs `entry` for each argument count that it can take with no binding. */
  useEntry(entry: CodeEntry): CodeEntry {
    const { argumentCount, defaultCount, keywordOnlyCount } = this.code.description;
    this.entry = entry;
    if (keywordOnlyCount > (this.keywordDefaults?.size ?? 0) || !this.code.program.isFunction) return entry;
    const optional = this.defaults === undefined ? 0 : Math.min(defaultCount, this.defaults.items.length);
    const most = Math.min(argumentCount, MAX_FIXED_ARITY);
    for (let arity = argumentCount - optional; arity <= most; arity++) this.setEntry(arity, entry as Entry);
    return entry;
  }

  unlink(): void {
    this.entry = undefined;
    this.clearEntries();
  }

  /** The default of the parameter `fromEnd` places before the end of the positional ones. */
  defaultAt(fromEnd: number): PyValue {
    const { items } = this.defaults!;
    return items[items.length - fromEnd]!;
  }

  keywordDefault(name: string): PyValue {
    return this.keywordDefaults?.get(name) ?? missingKeywordOnly(this);
  }

  override call(args: readonly PyValue[], keywords?: Keywords): PyValue {
    const entry = this.entry ?? this.useEntry(this.code.program.link(this));
    const { argumentCount, keywordOnlyCount } = this.code.description;
    // The entry supplies empty `*args` and `**kwargs` by itself.
    if (keywords === undefined && args.length === argumentCount && keywordOnlyCount === 0)
      return entry.apply(this, args as PyValue[]);
    const bound = bindArguments(this, args, keywords);
    switch (bound.length) {
      case 1:
        return entry.call(this, bound[0]);
      case 2:
        return entry.call(this, bound[0], bound[1]);
      case 3:
        return entry.call(this, bound[0], bound[1], bound[2]);
      case 4:
        return entry.call(this, bound[0], bound[1], bound[2], bound[3]);
      default:
        return entry.apply(this, bound);
    }
  }
}

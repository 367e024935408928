// Python functions. All functions made from one code object share one JavaScript function, which
// receives the PyFunction as `this`. It is generated and linked at the first call.
import { arrayOf } from './arrays.ts';
import { bindArguments, missingKeywordOnly } from './binding.ts';
import { CodeFlag, type CodeEntry, type PyCode } from './code.ts';
import type { PyDict } from './dict.ts';
import { MAX_FIXED_ARITY, None, PyCallable, type Entry, type Keywords, type PyValue } from './object.ts';
import { PyTuple, type PyCell } from './values.ts';

/** What is read too seldom to earn a field in every closure. An absent one has its usual value. */
export interface FunctionDetails {
  name?: PyValue;
  qualifiedName?: PyValue;
  doc?: PyValue;
  annotations?: PyValue;
  annotate?: PyValue;
  typeParameters?: PyValue;
}

/** By the number of positional parameters, and then of arguments: the entries that fill `*args`. */
const GATHERING_ENTRIES: readonly (((this: PyFunction, ...args: PyValue[]) => PyValue) | undefined)[][] = [
  [
    undefined,
    function (a) {
      return this.entry!(new PyTuple(arrayOf(a)));
    },
    function (a, b) {
      return this.entry!(new PyTuple(arrayOf(a, b)));
    },
    function (a, b, c) {
      return this.entry!(new PyTuple(arrayOf(a, b, c)));
    },
  ],
  [
    undefined,
    undefined,
    function (a, b) {
      return this.entry!(a, new PyTuple(arrayOf(b)));
    },
    function (a, b, c) {
      return this.entry!(a, new PyTuple(arrayOf(b, c)));
    },
    function (a, b, c, d) {
      return this.entry!(a, new PyTuple(arrayOf(b, c, d)));
    },
  ],
  [
    undefined,
    undefined,
    undefined,
    function (a, b, c) {
      return this.entry!(a, b, new PyTuple(arrayOf(c)));
    },
    function (a, b, c, d) {
      return this.entry!(a, b, new PyTuple(arrayOf(c, d)));
    },
  ],
];

export class PyFunction extends PyCallable {
  override dict: PyDict | undefined = undefined;
  override identity = 0;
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
    const { code } = this;
    const { argumentCount, namedCount } = code;
    this.entry = entry;
    if (namedCount - argumentCount > (this.keywordDefaults?.size ?? 0) || !code.program.isFunction) return entry;
    const optional =
      this.defaults === undefined ? 0 : Math.min(code.description.defaultCount, this.defaults.items.length);
    const most = Math.min(argumentCount, MAX_FIXED_ARITY);
    for (let arity = argumentCount - optional; arity <= most; arity++) this.setEntry(arity, entry as Entry);
    if (code.flags & CodeFlag.varargs && namedCount === argumentCount && argumentCount < GATHERING_ENTRIES.length) {
      const entries = GATHERING_ENTRIES[argumentCount]!;
      for (let arity = argumentCount + 1; arity < entries.length; arity++) this.setEntry(arity, entries[arity]);
    }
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
    const { argumentCount, namedCount } = this.code;
    // The entry supplies empty `*args` and `**kwargs` by itself.
    const isExact = keywords === undefined && args.length === argumentCount && namedCount === argumentCount;
    const bound = isExact ? args : bindArguments(this, args, keywords);
    switch (bound.length) {
      case 1:
        return entry.call(this, bound[0]);
      case 2:
        return entry.call(this, bound[0], bound[1]);
      case 3:
        return entry.call(this, bound[0], bound[1], bound[2]);
      case 4:
        return entry.call(this, bound[0], bound[1], bound[2], bound[3]);
      case 5:
        return entry.call(this, bound[0], bound[1], bound[2], bound[3], bound[4]);
      default:
        return entry.apply(this, bound as PyValue[]);
    }
  }
}

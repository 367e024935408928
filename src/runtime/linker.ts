// Ties generated code to one set of globals: the cells it reads names through, and the makers of its inner functions.
import {
  makeStr,
  NameCell,
  namespaceOf,
  None,
  PyDict,
  PyFunction,
  SeenCell,
  setItem,
  type CodeEntry,
  type PyCell,
  type PyCode,
  type PyTuple,
  type PyValue,
} from '../objects/index.ts';
import { isExactDict } from './names.ts';

/** Stands in for the cell of a mapping whose lookups cannot be cached. It is always empty. */
class OpaqueCell extends NameCell {
  constructor(
    name: string,
    private readonly write: (value: PyValue) => void,
  ) {
    super(new PyDict(), name);
  }

  override store(value: PyValue): void {
    this.write(value);
  }
}

const NEVER_SEEN = new SeenCell();

/** Runs one `def` or `lambda`. */
class FunctionMaker {
  private readonly moduleName: NameCell;
  private entry: CodeEntry | undefined = undefined;

  constructor(
    private readonly code: PyCode,
    private readonly globals: PyDict,
    private readonly builtins: PyValue,
  ) {
    this.moduleName = namespaceOf(globals).cell('__name__');
  }

  make(closure: readonly PyCell[]): PyFunction {
    return this.makeWith(closure, undefined, undefined, undefined);
  }

  makeWith(
    closure: readonly PyCell[],
    defaults: PyTuple | undefined,
    keywordDefaults: PyDict | undefined,
    annotate: PyValue | undefined,
  ): PyFunction {
    const made = new PyFunction(this.code, this.globals, this.builtins, closure);
    made.module = this.moduleName.value ?? None;
    made.defaults = defaults;
    made.keywordDefaults = keywordDefaults;
    if (annotate !== undefined) made.details = { annotate };
    const entry = (this.entry ??= this.code.program.linkedEntry(made));
    if (entry !== undefined) made.useEntry(entry);
    return made;
  }
}

export interface Linkable {
  constantAt(index: number): PyValue;
  childAt(index: number): PyCode;
}

/** The `L` of generated code. */
export class Linker {
  constructor(
    private readonly program: Linkable,
    private readonly owner: PyFunction,
    private readonly locals: PyValue | undefined,
  ) {}

  /** Whether the code's own namespace is its globals, so that nothing lies between those and the built-ins. */
  get isAtTopLevel(): boolean {
    return this.locals === this.owner.globals && isExactDict(this.owner.globals);
  }

  constant(index: number): PyValue {
    return this.program.constantAt(index);
  }

  child(index: number): FunctionMaker {
    return new FunctionMaker(this.program.childAt(index), this.owner.globals, this.owner.builtins);
  }

  global(name: string): NameCell {
    const { globals } = this.owner;
    return isExactDict(globals)
      ? namespaceOf(globals).cell(name)
      : new OpaqueCell(name, (value) => this.owner.globals.setName(name, value));
  }

  namespace(name: string): NameCell {
    const locals = this.locals!;
    return isExactDict(locals)
      ? namespaceOf(locals).cell(name)
      : new OpaqueCell(name, (value) => setItem(locals, makeStr(name), value));
  }

  /** The cell of a name that the source never binds, and so is likely a built-in. `loadBuiltin` fills it. */
  builtin(name: string): SeenCell {
    const { globals, builtins } = this.owner;
    return isExactDict(globals) && isExactDict(builtins)
      ? namespaceOf(globals).cell(name).seenWith(builtins)
      : NEVER_SEEN;
  }
}

// Ties a routine to one set of globals: the cells that it reads names through, the makers of its inner functions, and
// the entries of its forms. It is the `L` of generated code.
import type { Register, Routine } from '../compiler/ir/routine.ts';
import {
  framePool,
  keysOf,
  makeStr,
  NameCell,
  namespaceOf,
  None,
  PyDict,
  PyFrame,
  PyFunction,
  SeenCell,
  setItem,
  state,
  type AttributeKeys,
  type CodeEntry,
  type PyCell,
  type PyCode,
  type PyTuple,
  type PyValue,
  type Step,
} from '../objects/index.ts';
import { SuperSite } from './calls.ts';
import { evaluatedEntry, evaluateStep } from './evaluator/entries.ts';
import type { Registers } from './evaluator/handler.ts';
import { Exits } from './exits.ts';
import { isExactDict } from './names.ts';
import type { CompiledProgram } from './program.ts';
import { runtime } from './runtime.ts';
import type { Form, Tiers } from './tiers.ts';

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
  private link: Link | undefined = undefined;

  constructor(
    private readonly code: PyCode,
    private readonly globals: PyDict,
    private readonly builtins: PyValue,
  ) {
    this.moduleName = namespaceOf(globals).cell('__name__');
  }

  make(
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
    const link = (this.link ??= (this.code.program as CompiledProgram).knownLink(made));
    if (link !== undefined) made.useEntry(link.entry);
    return made;
  }
}

/** Whether the innermost Python frame is running generated code. */
function isCalledFromForm(): boolean {
  const record = framePool[state.depth];
  const frame = record?.owner instanceof PyFrame ? record.owner : record;
  return frame?.owner !== undefined && (frame.registers === undefined || frame.isCompiled);
}

const EARLY_POLL = 1000;

type LoopEntry = (frame: PyFrame, registers: Registers) => number;

export class Link {
  readonly routine: Routine;
  readonly tiers: Tiers;
  // These are kept here too, since routines and descriptions come in several shapes.
  readonly code: Int32Array;
  readonly names: readonly string[];
  readonly cells: readonly Register[];
  readonly template: Registers;
  readonly shape: Pick<PyCode, 'argumentCount' | 'namedCount' | 'flags'>;
  /** Whether the evaluator must be ready to catch. */
  readonly isCareful: boolean;
  /** What a call enters by: `evaluatedEntry`, or that of the form. */
  entry: CodeEntry;
  /** The form of a generator sets this. */
  compiledStep: Step | undefined = undefined;
  private readonly evaluatedEntry: CodeEntry;
  private knownStep: Step | undefined = undefined;
  private form: Form | undefined = undefined;
  private loops: Map<Form, LoopEntry> | undefined = undefined;
  private readonly keys: (AttributeKeys | undefined)[] = [];
  private readonly globalCells: (NameCell | undefined)[] = [];
  private readonly namespaceCells: (NameCell | undefined)[] = [];
  private readonly seenCells: (SeenCell | undefined)[] = [];
  private readonly makers: (FunctionMaker | undefined)[] = [];
  private superSites: Map<number, SuperSite> | undefined = undefined;

  /** `locals` is the namespace of a module or a class body. */
  constructor(
    readonly program: CompiledProgram,
    readonly globals: PyDict,
    readonly builtins: PyValue,
    private readonly locals: PyValue | undefined,
  ) {
    const { routine } = program;
    const { argumentCount, keywordOnlyCount, flags } = program.unit.description;
    this.routine = routine;
    this.tiers = program.tiers;
    this.code = routine.code;
    this.names = routine.names;
    this.cells = routine.cells;
    this.template = program.template;
    this.shape = { argumentCount, namedCount: argumentCount + keywordOnlyCount, flags };
    this.isCareful = routine.guards.length > 0 || routine.isWatched;
    this.entry = this.evaluatedEntry = evaluatedEntry(this);
  }

  /** Whether the code's own namespace is its globals, so that nothing lies between those and the built-ins. */
  get isAtTopLevel(): boolean {
    return this.locals === this.globals && isExactDict(this.globals);
  }

  get evaluatedStep(): Step {
    return (this.knownStep ??= (self, sent, thrown) => {
      if (thrown !== undefined || !this.isHot()) return evaluateStep(this, self, sent, thrown);
      self.frame.isCompiled = true;
      return (self.step = this.compiledStep!)(self, sent, undefined);
    });
  }

  /** Goes back to the evaluator, if the form in use has been dropped. */
  refresh(): void {
    if (this.form?.isDropped) [this.form, this.entry] = [undefined, this.evaluatedEntry];
  }

  /** Runs the loop whose top is at `start` in its form, if it is to have one. Gives where the evaluator goes on. */
  runLoop(frame: PyFrame, registers: Registers, start: number): number {
    const form = this.tiers.formOfLoop(start);
    if (form === undefined) return start + 2;
    let entry = (this.loops ??= new Map()).get(form);
    if (entry === undefined) this.loops.set(form, (entry = this.entryOf(form) as LoopEntry));
    frame.isCompiled = true;
    const next = entry(frame, registers);
    frame.isCompiled = false;
    return next;
  }

  fixed(register: Register): PyValue {
    return this.template[register]!;
  }

  maker(index: number): FunctionMaker {
    return (this.makers[index] ??= new FunctionMaker(this.program.children[index]!, this.globals, this.builtins));
  }

  /** For the instruction at `place`. */
  superSite(place: number): SuperSite {
    const { code } = this;
    let site = (this.superSites ??= new Map()).get(place);
    if (site === undefined)
      this.superSites.set(place, (site = new SuperSite(this.names[code[place + 2]!]!, code[place + 3] === 1)));
    return site;
  }

  global(name: string): NameCell {
    const { globals } = this;
    return isExactDict(globals)
      ? namespaceOf(globals).cell(name)
      : new OpaqueCell(name, (value) => this.globals.setName(name, value));
  }

  namespace(name: string): NameCell {
    const locals = this.locals!;
    return isExactDict(locals)
      ? namespaceOf(locals).cell(name)
      : new OpaqueCell(name, (value) => setItem(locals, makeStr(name), value));
  }

  /** The cell of a name that is likely a built-in. It is emptied when that may have changed, and `loadBuiltin` fills it. */
  builtin(name: string): SeenCell {
    const { globals, builtins } = this;
    if (!isExactDict(globals) || !isExactDict(builtins)) return NEVER_SEEN;
    const cell = namespaceOf(globals).cell(name);
    const seen = cell.seenWith(builtins);
    if (seen.value === undefined && cell.value === undefined) cell.see(builtins);
    return seen;
  }

  builtinAtTopLevel(name: string): SeenCell {
    return this.isAtTopLevel ? this.builtin(name) : NEVER_SEEN;
  }

  // The same by the number of a name, for the evaluator.

  keysAt(number: number): AttributeKeys {
    return (this.keys[number] ??= keysOf(this.names[number]!));
  }

  globalAt(number: number): NameCell {
    return (this.globalCells[number] ??= this.global(this.names[number]!));
  }

  namespaceAt(number: number): NameCell {
    return (this.namespaceCells[number] ??= this.namespace(this.names[number]!));
  }

  seenAt(number: number): SeenCell {
    return (this.seenCells[number] ??= this.builtin(this.names[number]!));
  }

  /** Counts a call or a step. If there is a form to run it, makes that the entry. */
  isHot(): boolean {
    if (state.interpreter.isObserved) return false;
    const form = this.tiers.countCall(isCalledFromForm());
    if (form === undefined) return false;
    if (form !== this.form) [this.form, this.entry] = [form, this.entryOf(form) as CodeEntry];
    return true;
  }

  private entryOf(form: Form): unknown {
    // If the engine optimised the countdown before it had seen it end, it would throw that code away when it did.
    state.ticks = Math.min(state.ticks, EARLY_POLL);
    return form.factory(runtime, this, new Exits(this, form));
  }
}

// Accumulates the JavaScript of one unit.
//
// Expressions are flattened: writing one emits statements and gives back an atom, which is a
// variable or a literal that can be mentioned any number of times. Generated code uses these names:
//
//   F        the frame record                     v0, f0    a variable, and its unboxed float
//   S        the interpreter's state              t0        a temporary
//   C        the closure                          k0        something bound at link time
//   n, m, o  scratch, dead after each statement   r         the yield that a state machine returns to
//   j, q     where a debugger's jump goes to, and comes from
//
// Python names and strings enter the code only through `quote` and `property`.
import type { HelperName } from '../runtime/helpers.ts';
import type { Scope } from '../scope/scope.ts';
import type { Literal, Span } from '../syntax/ast.ts';
import { PYTHON2_FLAG } from '../syntax/flags.ts';
import type { Region } from './control.ts';
import type { Facts } from './facts.ts';
import type { Compilation, Definition } from './unit.ts';
import { Variables } from './variables.ts';

export type Atom = string;

export const quote = (text: string): string => JSON.stringify(text);

/** Reads the property `key` of `object`. */
export function property(object: Atom, key: string): string {
  const receiver = /^[\d-]/.test(object) ? `(${object})` : object;
  return /^[\w$]+$/.test(key) ? `${receiver}.${key}` : `${receiver}[${quote(key)}]`;
}

export class Writer {
  /** The scope being written: the unit's own, or that of an inlined comprehension. */
  scope: Scope;
  readonly variables: Variables;
  /** The loops and protected regions around this point, innermost last. */
  readonly regions: Region[] = [];
  loopDepth = 0;
  /** Whether a temporary holds a value that a search for garbage would miss, so that none may start here. */
  hasValuesInFlight = false;
  readonly code: string[] = [];
  readonly helpers = new Set<HelperName>();
  /** The name given to each expression that is evaluated once, at link time. */
  readonly bindings = new Map<string, string>();
  readonly constants: Literal[] = [];
  readonly names = new Set<string>();
  readonly positions: number[] = [];
  readonly children: Definition[] = [];
  temporaryCount = 0;
  private readonly constantNumbers = new Map<string, number>();
  private liveTemporaries = 0;
  private labelCount = 0;
  private isQuiet = false;
  private lastSpan: Span | undefined = undefined;

  constructor(
    readonly compilation: Compilation,
    readonly definition: Definition,
    readonly facts: Facts,
    private readonly firstSite: number,
  ) {
    this.scope = definition.scope;
    this.variables = new Variables(this);
    const line = definition.description.firstLine;
    this.positions.push(line, line, 0, 0);
  }

  get isFunction(): boolean {
    const { kind } = this.definition.scope;
    return kind !== 'module' && kind !== 'class';
  }

  /** Whether this code may run often. Code that runs once calls helpers, with no inline tests. */
  get isHot(): boolean {
    return !this.facts.isObserved && (this.loopDepth > 0 || this.definition.scope.kind === 'function');
  }

  get isSuspendable(): boolean {
    return this.definition.scope.isGenerator || this.definition.scope.isCoroutine;
  }

  emit(text: string): void {
    this.code.push(text);
  }

  get isPython2(): boolean {
    return (this.compilation.options.flags & PYTHON2_FLAG) !== 0;
  }

  helper(name: HelperName): string {
    this.helpers.add(name);
    return name;
  }

  call(name: HelperName, ...args: (string | number)[]): string {
    return `${this.helper(name)}(${args.join()})`;
  }

  /** A helper call that may raise or run Python code, so the frame must first know where it is. */
  callAt(span: Span, name: HelperName, ...args: (string | number)[]): string {
    return `(${this.at(span)},${this.call(name, ...args)})`;
  }

  site(span: Span): number {
    if (span !== this.lastSpan) this.positions.push(span.lineno, span.end_lineno, span.col_offset, span.end_col_offset);
    this.lastSpan = span;
    return this.firstSite + this.positions.length / 4 - 1;
  }

  at(span: Span): string {
    if (!this.facts.isObserved) return `F.site=${this.site(span)}`;
    return this.isQuiet ? '0' : this.call('reach', 'F', this.site(span), span.lineno);
  }

  /** Writes code that a debugger takes as part of whichever line ran last. */
  quietly(body: () => void): void {
    this.isQuiet = true;
    body();
    this.isQuiet = false;
  }

  /** Marks a step that cannot fail, which matters only to a debugger. */
  pass(span: Span): void {
    if (this.facts.isObserved) this.emit(`${this.at(span)};`);
  }

  /** Names a value that is made once, when the code is linked. */
  bind(expression: string): Atom {
    let name = this.bindings.get(expression);
    if (name === undefined) this.bindings.set(expression, (name = `k${this.bindings.size}`));
    return name;
  }

  /** Enters a literal in `co_consts`, and gives its number. */
  addConstant(literal: Literal): number {
    const key = JSON.stringify(literal);
    let number = this.constantNumbers.get(key);
    if (number === undefined) this.constantNumbers.set(key, (number = this.constants.push(literal) - 1));
    return number;
  }

  /** Enters a name in `co_names`, and quotes it. */
  name(name: string): string {
    this.names.add(name);
    return quote(name);
  }

  label(): string {
    return `L${this.labelCount++}`;
  }

  /** Writes a block that `body` can leave with the statement that it is given. */
  block(body: (leave: string) => void): void {
    const label = this.label();
    this.emit(`${label}:{`);
    this.variables.conditionally(() => body(`break ${label};`));
    this.emit('}');
  }

  when(condition: string, body: () => void): void {
    this.emit(`if(${condition}){`);
    this.variables.conditionally(body);
    this.emit('}');
  }

  withValuesInFlight(body: () => void): void {
    const before = this.hasValuesInFlight;
    this.hasValuesInFlight = true;
    body();
    this.hasValuesInFlight = before;
  }

  temporary(): Atom {
    this.temporaryCount = Math.max(this.temporaryCount, this.liveTemporaries + 1);
    return `t${this.liveTemporaries++}`;
  }

  save(expression: string): Atom {
    const temporary = this.temporary();
    if (temporary !== expression) this.emit(`${temporary}=${expression};`);
    return temporary;
  }

  /** Runs `body`, and then frees the temporaries that it took. */
  scoped<Result>(body: () => Result): Result {
    const live = this.liveTemporaries;
    const result = body();
    this.liveTemporaries = live;
    return result;
  }

  /** Saves the expression that `body` gives, freeing the temporaries of its operands. */
  compute(body: () => string): Atom {
    return this.save(this.scoped(body));
  }
}

// Accumulates the intermediate form of one unit.
//
// Lowering an expression emits instructions and gives back the register that holds its value. Until `finish`, a
// register is its number within its bank times four, plus the bank.
import { type Landing } from '../../objects/index.ts';
import type { Scope } from '../../scope/scope.ts';
import type { Literal, Span } from '../../syntax/ast.ts';
import { PYTHON2_FLAG } from '../../syntax/flags.ts';
import { helperNumbers, type ListedHelper } from '../ir/helpers.ts';
import { ANY_NUMBER, opcodes, shapes, type Operation } from '../ir/operations.ts';
import type { Extra, Guard, Register, Routine } from '../ir/routine.ts';
import { copyOfWords } from '../ir/words.ts';
import type { Compilation, Definition } from '../unit.ts';
import type { Region } from './control.ts';
import type { Facts } from './facts.ts';
import { Variables } from './variables.ts';

export type { Register };

const Bank = { variable: 0, temporary: 1, constant: 2, extra: 3 } as const;

export const variableRegister = (slot: number): Register => slot * 4 + Bank.variable;
export const isVariable = (register: Register): boolean => (register & 3) === Bank.variable;
const isTemporary = (register: Register): boolean => (register & 3) === Bank.temporary;

export class Label {
  place = -1;
  /** The places in the code that are to hold `place`. */
  readonly uses: number[] = [];
}

const NOTHING: readonly number[] = [];

export class Builder {
  /** The scope being lowered: the unit's own, or that of an inlined comprehension. */
  scope: Scope;
  readonly variables: Variables;
  /** The loops and protected regions around this point, innermost last. */
  readonly regions: Region[] = [];
  loopDepth = 0;
  hasLoop = false;
  /** Whether a temporary holds a value that a search for garbage would miss, so that none may start here. */
  hasValuesInFlight = false;
  readonly children: Definition[] = [];
  private readonly code: number[] = [];
  /** The places in the code that hold a register. */
  private readonly registerPlaces: number[] = [];
  private readonly guards: [start: number, end: number, handler: Label, error: Register][] = [];
  private readonly constants: Literal[] = [];
  private readonly extras: Extra[] = [];
  private readonly names = new Map<string, number>();
  private readonly constantNumbers = new Map<unknown, number>();
  private readonly extraNumbers = new Map<Extra, number>();
  private readonly positions: number[] = [];
  private temporaryCount = 0;
  private liveTemporaries = 0;
  private isQuiet = false;
  private lastSpan: Span | undefined = undefined;
  /** The line that a debugger has certainly seen last, or 0, and a step that it has yet to see. */
  private line = 0;
  private pendingStep: Span | undefined = undefined;
  /** Where the last instruction's result is, while that can still be sent to another register. */
  private lastResult = -1;

  /** `landings` gathers where a debugger may jump to, if that is wanted. */
  constructor(
    readonly compilation: Compilation,
    readonly definition: Definition,
    readonly facts: Facts,
    readonly landings: Landing[] | undefined,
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

  /** Whether this code may run often. Code that runs once can afford to look for garbage. */
  get mayRepeat(): boolean {
    return this.loopDepth > 0 || this.definition.scope.kind === 'function';
  }

  get isPython2(): boolean {
    return (this.compilation.options.flags & PYTHON2_FLAG) !== 0;
  }

  /** The place of the next instruction. */
  here(): number {
    this.flushStep();
    this.lastResult = -1;
    return this.code.length;
  }

  /** An instruction with no `span` leaves the frame's position as it was. */
  emit(
    operation: Operation,
    span: Span | undefined,
    details: readonly number[],
    results: readonly Register[],
    operands: readonly Register[],
    target?: Label,
  ): void {
    const { code, pendingStep } = this;
    if (pendingStep !== undefined && span !== undefined && span.lineno !== pendingStep.lineno) this.flushStep();
    span = this.isQuiet ? undefined : (span ?? pendingStep);
    this.pendingStep = undefined;
    const opcode = opcodes[operation];
    const shape = shapes[opcode]!;
    code.push(opcode, span === undefined ? 0 : this.site(span));
    if (span !== undefined) this.line = span.lineno;
    for (let i = 0; i < details.length; i++) code.push(details[i]!);
    if (target !== undefined) target.uses.push(code.push(target.place) - 1);
    this.lastResult = shape.results === 1 ? code.length : -1;
    this.addRegisters(results, shape.results);
    this.addRegisters(operands, shape.operands);
  }

  /** An instruction with one result, which goes to a new temporary. */
  value(operation: Operation, span: Span | undefined, details: readonly number[], operands: Register[]): Register {
    const result = this.temporary();
    this.emit(operation, span, details, [result], operands);
    return result;
  }

  helper(span: Span | undefined, name: ListedHelper, ...operands: Register[]): Register {
    return this.value('helper', span, [helperNumbers[name]], operands);
  }

  /** A helper whose result is not needed. */
  perform(span: Span | undefined, name: ListedHelper, ...operands: Register[]): void {
    this.helper(span, name, ...operands);
    this.liveTemporaries--;
  }

  move(to: Register, from: Register): void {
    if (to !== from) this.emit('move', undefined, NOTHING, [to], [from]);
  }

  /** `move`, where nothing reads `from` again. The instruction that has just made it can then write to `to`. */
  hand(to: Register, from: Register): void {
    const { code, lastResult } = this;
    if (lastResult >= 0 && code[lastResult] === from && isTemporary(from) && this.pendingStep === undefined)
      code[lastResult] = to;
    else this.move(to, from);
  }

  copy(register: Register): Register {
    const copy = this.temporary();
    this.move(copy, register);
    return copy;
  }

  jump(target: Label): void {
    this.emit('jump', undefined, NOTHING, NOTHING, NOTHING, target);
  }

  branch(span: Span | undefined, value: Register, wanted: boolean, target: Label): void {
    this.emit('branch', span, [+wanted], NOTHING, [value], target);
  }

  branchAbsent(value: Register, wanted: boolean, target: Label): void {
    this.emit('branchAbsent', undefined, [+wanted], NOTHING, [value], target);
  }

  /** Puts a label here. */
  place(label: Label): void {
    label.place = this.here();
    this.line = 0;
    for (const use of label.uses) this.code[use] = label.place;
  }

  /** Lowers code that `body` can leave by the label that it is given. */
  block(body: (leave: Label) => void): void {
    const leave = new Label();
    this.variables.conditionally(() => body(leave));
    this.place(leave);
  }

  /** Lowers a loop. `body` goes on to the next turn by the label that it is given. */
  loop(span: Span, body: (again: Label) => void): void {
    const [again, end] = [new Label(), new Label()];
    this.flushStep();
    this.emit('enterLoop', undefined, [0], NOTHING, NOTHING);
    end.uses.push(this.code.length - 1);
    this.place(again);
    this.emit('turn', span, NOTHING, NOTHING, NOTHING);
    this.line = 0;
    this.hasLoop = true;
    this.loopDepth++;
    this.variables.conditionally(() => body(again));
    this.loopDepth--;
    this.jump(again);
    this.place(end);
  }

  /** Lowers `body` so that an exception in it goes to `handler`, in the register `error`. */
  guard(handler: Label, error: Register, body: () => void): void {
    const start = this.here();
    body();
    this.guards.push([start, this.here(), handler, error]);
  }

  /** Enters a position in `co_positions`, and gives its number. */
  site(span: Span): number {
    if (span !== this.lastSpan) this.positions.push(span.lineno, span.end_lineno, span.col_offset, span.end_col_offset);
    this.lastSpan = span;
    return this.positions.length / 4 - 1;
  }

  /** Gives the last instruction a second position, which is numbered next after its own. */
  secondSite(span: Span): void {
    this.lastSpan = undefined;
    this.site(span);
  }

  /** Marks a step that cannot fail, which matters only to a debugger. */
  pass(span: Span): void {
    if (this.isQuiet || span.lineno === (this.pendingStep?.lineno ?? this.line)) return;
    this.flushStep();
    this.pendingStep = span;
  }

  /** Lowers code that a debugger takes as part of whichever line ran last. */
  quietly(body: () => void): void {
    this.flushStep();
    const before = this.isQuiet;
    this.isQuiet = true;
    body();
    this.isQuiet = before;
  }

  /** Enters a literal in `co_consts`. */
  constant(literal: Literal): Register {
    const key =
      typeof literal === 'string' ? `'${literal}` : typeof literal === 'object' ? JSON.stringify(literal) : literal;
    let number = this.constantNumbers.get(key);
    if (number === undefined) this.constantNumbers.set(key, (number = this.constants.push(literal) - 1));
    return number * 4 + Bank.constant;
  }

  extra(extra: Extra): Register {
    let number = this.extraNumbers.get(extra);
    if (number === undefined) this.extraNumbers.set(extra, (number = this.extras.push(extra) - 1));
    return number * 4 + Bank.extra;
  }

  /** A register that holds `undefined`. */
  get absent(): Register {
    return this.extra(null);
  }

  /** A register that holds None, with no entry in `co_consts`. */
  get none(): Register {
    return -1;
  }

  /** Enters a name in `co_names`, and gives its number. */
  name(name: string): number {
    let number = this.names.get(name);
    if (number === undefined) this.names.set(name, (number = this.names.size));
    return number;
  }

  /** The same, for a helper, which takes the name as an operand. */
  nameOperand(name: string): Register {
    this.name(name);
    return this.extra(name);
  }

  withValuesInFlight(body: () => void): void {
    const before = this.hasValuesInFlight;
    this.hasValuesInFlight = true;
    body();
    this.hasValuesInFlight = before;
  }

  temporary(): Register {
    this.temporaryCount = Math.max(this.temporaryCount, this.liveTemporaries + 1);
    return this.liveTemporaries++ * 4 + Bank.temporary;
  }

  /** Runs `body`, and then frees the temporaries that it took. */
  scoped<Result>(body: () => Result): Result {
    const live = this.liveTemporaries;
    const result = body();
    this.liveTemporaries = live;
    return result;
  }

  /** Keeps the value that `body` gives, and frees its other temporaries. */
  compute(body: () => Register): Register {
    const value = this.scoped(body);
    if (!isTemporary(value) || value >> 2 < this.liveTemporaries) return value;
    const kept = this.temporary();
    this.hand(kept, value);
    return kept;
  }

  /** The number that a register has in the finished routine. */
  numberOf(register: Register): number {
    const variableCount = this.variables.all.length;
    const registerCount = variableCount + this.temporaryCount;
    if (register < 0) return registerCount;
    const bank = register & 3;
    const first =
      bank === Bank.variable
        ? 0
        : bank === Bank.temporary
          ? variableCount
          : registerCount + 1 + (bank === Bank.extra ? this.constants.length : 0);
    return first + (register >> 2);
  }

  finish(): Routine {
    const { code, registerPlaces } = this;
    const variables = this.variables.all;
    for (let i = 0; i < registerPlaces.length; i++) code[registerPlaces[i]!] = this.numberOf(code[registerPlaces[i]!]!);
    return {
      code: copyOfWords(code),
      variableCount: variables.length,
      registerCount: variables.length + this.temporaryCount,
      constants: this.constants,
      extras: this.extras,
      names: [...this.names.keys()],
      guards: this.guards.map(([start, end, { place }, error]): Guard => [start, end, place, this.numberOf(error)]),
      cells: variables.flatMap(({ isCell, isHidden }, slot) => (isCell && !isHidden ? [slot] : [])),
      hasLoop: this.hasLoop,
      isWatched: this.facts.isWatched,
      variables,
      positions: this.positions,
    };
  }

  private addRegisters(registers: readonly Register[], expected: number): void {
    const { code } = this;
    if (expected === ANY_NUMBER) code.push(registers.length);
    for (let i = 0; i < registers.length; i++) this.registerPlaces.push(code.push(registers[i]!) - 1);
  }

  private flushStep(): void {
    if (this.pendingStep !== undefined) this.emit('reach', undefined, NOTHING, NOTHING, NOTHING);
  }
}

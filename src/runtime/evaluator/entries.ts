// The ways into the evaluator: a call, a step of a generator, and the handover from generated code.
import { Suspension } from '../../compiler/ir/operations.ts';
import {
  CodeFlag,
  countDown,
  deepestFrame,
  emptyTuple,
  enterFrame,
  isResumable,
  PyCell,
  PyDict,
  state,
  type PyBaseException,
  type PyFrame,
  type PyFunction,
  type PyValue,
  type Resumable,
} from '../../objects/index.ts';
import { startResumable } from '../generators.ts';
import type { Link } from '../link.ts';
import { enterObserved, finishObservedAwait, observeResumable } from '../tracing.ts';
import { RETURNED, takeOutcome, type Registers } from './handler.ts';
import { evaluate } from './run.ts';

type Given = readonly (PyValue | undefined)[];

/** Fills in the parameters that a fixed-arity call leaves out. */
function bindParameters(link: Link, callee: PyFunction, registers: Registers, given: Given): void {
  const { argumentCount, namedCount, flags } = link.shape;
  let slot = 0;
  for (; slot < argumentCount; slot++)
    registers[slot] = (slot < given.length ? given[slot] : undefined) ?? callee.defaultAt(argumentCount - slot);
  for (; slot < namedCount; slot++)
    registers[slot] = given[slot] ?? callee.keywordDefault(link.program.unit.description.varnames[slot]!);
  if (flags & CodeFlag.varargs) registers[slot] = given[slot++] ?? emptyTuple;
  if (flags & CodeFlag.varKeywords) registers[slot] = given[slot] ?? new PyDict();
}

/** Runs a function, a module or a class body from its start. The last two are given their namespace. */
export function evaluateCall(link: Link, callee: PyFunction, given: Given): PyValue {
  const registers = link.template.slice();
  const { cells, program } = link;
  if (program.isFunction) bindParameters(link, callee, registers, given);
  for (let i = 0; i < cells.length; i++) registers[cells[i]!] = new PyCell(registers[cells[i]!]);
  if (!isResumable(link.shape))
    return finishCall(link, callee, undefined, registers, 0, program.isFunction ? undefined : given[0]);
  const resumable = startResumable(callee, registers, link.evaluatedStep, link.routine.guards.length > 0);
  resumable.frame.isCompiled = false;
  if (!program.isFunction) resumable.frame.namespace = given[0];
  return resumable;
}

/** Runs the rest of a call, which has a frame if it has needed one so far. */
export function finishCall(
  link: Link,
  callee: PyFunction,
  entered: PyFrame | undefined,
  registers: Registers,
  at: number,
  namespace?: PyValue,
): PyValue {
  const isObserved = at === 0 && countDown();
  if (at === 0) state.depthLimit = isObserved ? 0 : deepestFrame();
  const frame = entered ?? enterFrame(callee, 0, undefined, undefined, undefined, undefined);
  if (entered === undefined) frame.site = 0;
  frame.registers = registers;
  frame.isCompiled = false;
  frame.namespace = namespace;
  if (isObserved) enterObserved(frame);
  evaluate(link, frame, registers, at);
  state.depth = frame.depth - 1;
  return takeOutcome();
}

/** The registers of a generator, with the constants that generated code does without. */
export function registersOf({ template }: Link, frame: PyFrame): Registers {
  const registers = frame.registers as Registers;
  for (let i = registers.length; i < template.length; i++) registers.push(template[i]!);
  return registers;
}

/** Runs a generator from `at` to its next suspension, or to its end. */
export function finishStep(link: Link, self: Resumable, at: number, thrown?: PyBaseException): PyValue | undefined {
  const { frame } = self;
  self.step = link.evaluatedStep;
  frame.isCompiled = false;
  if (evaluate(link, frame, registersOf(link, frame), at, thrown) !== RETURNED) return takeOutcome();
  self.returned = takeOutcome();
  return undefined;
}

export function evaluateStep(
  link: Link,
  self: Resumable,
  sent: PyValue,
  thrown: PyBaseException | undefined,
): PyValue | undefined {
  const { code } = link;
  const { frame, place } = self;
  if ((state.interpreter.isObserved || link.routine.isWatched) && observeResumable(self)) {
    self.step = link.evaluatedStep;
    return self.run(sent, thrown);
  }
  if (place < 0 || thrown !== undefined) return finishStep(link, self, Math.max(place, 0), thrown);
  frame.registers![code[place + 3]!] = sent;
  if (frame.extras !== undefined && code[place + 2] === Suspension.await) finishObservedAwait(frame, sent);
  return finishStep(link, self, place + 5);
}

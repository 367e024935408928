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
  type CodeEntry,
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
import { evaluatorFor } from './run.ts';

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

function registersFor(link: Link, callee: PyFunction, given: Given): Registers {
  const registers = link.template.slice();
  const { cells } = link;
  if (link.program.isFunction) bindParameters(link, callee, registers, given);
  for (let i = 0; i < cells.length; i++) registers[cells[i]!] = new PyCell(registers[cells[i]!]);
  return registers;
}

/** What enters a function, a module or a class body until it has a form. The last two are given their namespace. */
export function evaluatedEntry(link: Link): CodeEntry {
  const { isFunction } = link.program;
  if (isResumable(link.shape)) {
    return function (...given) {
      if (link.isHot()) return this.useEntry(link.entry).apply(this, given);
      const resumable = startResumable(
        this,
        registersFor(link, this, given),
        link.evaluatedStep,
        link.routine.guards.length > 0,
      );
      resumable.frame.isCompiled = false;
      if (!isFunction) resumable.frame.namespace = given[0];
      return resumable;
    };
  }
  return function (...given) {
    if (link.isHot()) return this.useEntry(link.entry).apply(this, given);
    const frame = beginCall(this, undefined, registersFor(link, this, given), 0, isFunction ? undefined : given[0]);
    evaluatorFor(link)(link, frame, 0);
    return endCall(frame);
  };
}

/** Readies the frame for the rest of a call, which has `entered` one if it has needed one so far. */
export function beginCall(
  callee: PyFunction,
  entered: PyFrame | undefined,
  registers: Registers,
  at: number,
  namespace?: PyValue,
): PyFrame {
  const isObserved = at === 0 && countDown();
  if (at === 0) state.depthLimit = isObserved ? 0 : deepestFrame();
  const frame = entered ?? enterFrame(callee, 0, undefined, undefined, undefined, undefined);
  if (entered === undefined) frame.site = 0;
  frame.registers = registers;
  frame.isCompiled = false;
  frame.namespace = namespace;
  if (isObserved) enterObserved(frame);
  return frame;
}

export function endCall(frame: PyFrame): PyValue {
  state.depth = frame.depth - 1;
  return takeOutcome();
}

/** Runs a generator from `at` to its next suspension, or to its end. */
export function finishStep(link: Link, self: Resumable, at: number, thrown?: PyBaseException): PyValue | undefined {
  const { frame } = self;
  self.step = link.evaluatedStep;
  frame.isCompiled = false;
  // Generated code makes the registers without the constants.
  for (let i = frame.registers!.length; i < link.template.length; i++) frame.registers!.push(link.template[i]);
  if (evaluatorFor(link, thrown)(link, frame, at, thrown) !== RETURNED) return takeOutcome();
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

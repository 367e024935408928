// One step of a frame that a trace function, a profile function or a monitor may be watching.
import type { Jump } from '../../builtins/execution/jumps.ts';
import { instructionAt } from '../../compiler/ir/instructions.ts';
import { OPERATIONS, type Operation } from '../../compiler/ir/operations.ts';
import { countDown, type PyFrame } from '../../objects/index.ts';
import { leaveHandler } from '../exceptions.ts';
import type { Link } from '../link.ts';
import { NO_PROFILE } from '../tiers.ts';
import { finishStep, leaveObserved, observeCallee, reach, turnBack } from '../tracing.ts';
import { ABSENT, type Registers } from './handler.ts';
import { HANDLERS } from './handlers.ts';

/** For each call, which of its operands is the callee. */
const CALLEES: Partial<Record<Operation, number>> = { call: 0, callMethod: 0, callNamed: 1, callSpreading: 0 };

/** Does a debugger's jump, and gives where it lands. */
function land(frame: PyFrame, registers: Registers, { from, to }: Jump): number {
  const left = from?.blocks.find((block) => block.kind === 'handling' && !to.blocks.includes(block));
  if (left !== undefined) leaveHandler(frame, registers[left.registers[0]!]);
  for (const block of to.blocks)
    if (!from?.blocks.includes(block)) for (const register of block.registers) registers[register] = ABSENT;
  frame.extras!.jump = undefined;
  frame.extras!.line = to.line;
  return to.place;
}

/** The profile learns nothing here, and so a method is always bound, as a profile function is to see it. */
export function stepObserved(registers: Registers, at: number, frame: PyFrame, link: Link): number {
  const { code } = link.routine;
  const operation = OPERATIONS[code[at]!]!;
  const site = code[at + 1]!;
  if (operation === 'turn') {
    frame.site = site;
    countDown();
    return at + 2;
  }
  if (site !== 0) reach(frame, site, link.routine.positions[4 * site]!);
  if (frame.extras!.jump !== undefined) return land(frame, registers, frame.extras!.jump as Jump);
  if (operation === 'finishStep') finishStep(frame);
  if (operation === 'return' && frame.generator === undefined) leaveObserved(frame, registers[code[at + 2]!]!);
  const callee = CALLEES[operation] === undefined ? undefined : instructionAt(code, at).operands[CALLEES[operation]]!;
  if (callee !== undefined) return callObserved(registers, at, frame, link, callee);
  const next = HANDLERS[operation](registers, code, at, NO_PROFILE, frame, link);
  if (next >= 0 && next <= at) turnBack(frame);
  return next;
}

/** The call is made from a copy of the registers, in which the callee may have a stand-in. */
function callObserved(registers: Registers, at: number, frame: PyFrame, link: Link, callee: number): number {
  const { code } = link.routine;
  const { operation, results } = instructionAt(code, at);
  const observed = observeCallee(frame, registers[callee]!);
  const used = observed === registers[callee] ? registers : registers.with(callee, observed);
  const next = HANDLERS[operation](used, code, at, NO_PROFILE, frame, link);
  registers[results[0]!] = used[results[0]!]!;
  return next;
}

// What comes before and after each instruction of a frame that a trace function, a profile function or a monitor may be watching.
import { holdingBlocks, type Jump } from '../../builtins/execution/jumps.ts';
import { instructionAt } from '../../compiler/ir/instructions.ts';
import { OPERATIONS, type Operation } from '../../compiler/ir/operations.ts';
import { countDown, None, type PyFrame } from '../../objects/index.ts';
import { leaveHandler } from '../exceptions.ts';
import type { Link } from '../link.ts';
import { finishStep, hooks, leaveObserved, observeCallee, reach, turnBack } from '../tracing.ts';
import { ABSENT, type Registers } from './handler.ts';

/** For each call, which of its operands is the callee. */
const CALLEES: Partial<Record<Operation, number>> = { call: 0, callMethod: 0, callNamed: 1, callSpreading: 0 };

/** Does a debugger's jump, and gives where it lands. */
function land(frame: PyFrame, registers: Registers, { from, to }: Jump): number {
  const left = from?.blocks.find((block) => block.kind === 'handling' && !to.blocks.includes(block));
  if (left !== undefined) leaveHandler(frame, registers[left.registers[0]!]);
  // A loop or a `with` that is jumped into takes over from the one that is left, as on CPython's stack.
  const [before, held] = [registers.slice(), holdingBlocks(from)];
  for (const block of to.blocks) {
    if (from?.blocks.includes(block)) continue;
    const twin = held[holdingBlocks(to).indexOf(block)];
    block.registers.forEach(
      (register, i) => (registers[register] = twin === undefined ? ABSENT : before[twin.registers[i]!]!),
    );
  }
  frame.extras!.jump = undefined;
  frame.extras!.line = to.line;
  return to.place;
}

/** Reports the events that come before an instruction. Gives the place to go on from, if that is not to be done. */
export function beforeObserved(
  registers: Registers,
  at: number,
  frame: PyFrame,
  { code, routine }: Link,
): number | undefined {
  const operation = OPERATIONS[code[at]!]!;
  const site = code[at + 1]!;
  if (operation === 'turn') {
    frame.site = site;
    countDown();
    return at + 2;
  }
  if (site !== 0) reach(frame, site, routine.positions[4 * site]!);
  if (frame.extras!.jump !== undefined) return land(frame, registers, frame.extras!.jump as Jump);
  if (operation === 'finishStep') finishStep(frame);
  if (operation === 'return' && frame.generator === undefined) leaveObserved(frame, registers[code[at + 2]!]!);
  return undefined;
}

/** The registers for an instruction to use. A call that a profile function is to hear of gets a copy, with a stand-in. */
export function observedRegisters(registers: Registers, at: number, frame: PyFrame, code: Int32Array): Registers {
  const index = hooks().profile === None ? undefined : CALLEES[OPERATIONS[code[at]!]!];
  const callee = index === undefined ? undefined : instructionAt(code, at).operands[index]!;
  const observed = callee === undefined ? undefined : observeCallee(frame, registers[callee]!);
  return callee === undefined || observed === registers[callee] ? registers : registers.with(callee, observed!);
}

/** `used` is what `observedRegisters` gave, and `next` what the handler did. */
export function afterObserved(
  registers: Registers,
  used: Registers,
  at: number,
  next: number,
  frame: PyFrame,
  code: Int32Array,
): void {
  if (next >= 0 && next <= at) turnBack(frame);
  if (used !== registers) for (const result of instructionAt(code, at).results) registers[result] = used[result]!;
}

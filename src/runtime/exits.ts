// How a form hands over to the evaluator. It is the `E` of generated code.
import { loopEnd } from '../compiler/ir/instructions.ts';
import { opcodes } from '../compiler/ir/operations.ts';
import {
  state,
  type PyBaseException,
  type PyFrame,
  type PyFunction,
  type PyValue,
  type Resumable,
} from '../objects/index.ts';
import { beginCall, endCall, evaluateStep, finishStep } from './evaluator/entries.ts';
import type { Registers } from './evaluator/handler.ts';
import { evaluatorFor } from './evaluator/run.ts';
import type { Handover } from './forms.ts';
import type { Link } from './link.ts';
import type { Form } from './tiers.ts';

function restore(registers: Registers, handover: Handover): number {
  for (let i = 1; i < handover.length; i += 2) registers[handover[i] as number] = handover[i + 1]!;
  return handover[0];
}

export class Exits {
  constructor(
    private readonly link: Link,
    private readonly form: Form,
  ) {}

  /** `handover` may be a place alone. With none, or -1, the call has not begun. `variables` may include the temporaries. */
  finishCall(
    callee: PyFunction,
    frame: PyFrame | undefined,
    handover: Handover | number | undefined,
    variables: Registers,
  ): PyValue {
    const { link } = this;
    const registers = link.template.slice();
    for (let i = 0; i < variables.length; i++) registers[i] = variables[i]!;
    const at = typeof handover === 'object' ? restore(registers, handover) : (handover ?? -1);
    if (at >= 0) this.note(at);
    if (this.form.isDropped && callee.code.program === link.program) callee.useEntry(link.entry);
    return this.finish(callee, frame, registers, Math.max(at, 0));
  }

  /** For a function whose frame has been written to or is traced, which is no fault of the form's. */
  finishDisturbed(callee: PyFunction, frame: PyFrame, handover: Handover): PyValue {
    const registers = this.link.template.slice();
    for (let slot = 0; slot < this.link.routine.variableCount; slot++) registers[slot] = frame.getSlot(slot)!;
    return this.finish(callee, frame, registers, restore(registers, handover));
  }

  finishStep(self: Resumable, handover: Handover): PyValue | undefined {
    return finishStep(this.link, self, this.note(restore(self.frame.registers as Registers, handover)));
  }

  /** For a step that the form cannot begin. */
  evaluateStep(self: Resumable, sent: PyValue, thrown: PyBaseException | undefined): PyValue | undefined {
    if (thrown === undefined && !state.interpreter.isObserved) this.note(self.place);
    return evaluateStep(this.link, self, sent, thrown);
  }

  leaveLoop(registers: Registers, handover: Handover): number {
    const { code } = this.link;
    const place = restore(registers, handover);
    return place >= loopEnd(code, this.form.start) || code[place] === opcodes.return ? place : this.note(place);
  }

  /** `finishDisturbed`, for a loop. */
  leaveDisturbed(registers: Registers, handover: Handover): number {
    return restore(registers, handover);
  }

  private finish(callee: PyFunction, entered: PyFrame | undefined, registers: Registers, at: number): PyValue {
    const frame = beginCall(callee, entered, registers, at);
    evaluatorFor(this.link)(this.link, frame, at);
    return endCall(frame);
  }

  private note(place: number): number {
    const { link } = this;
    // At the top of a loop, a form has only been interrupted.
    if (link.code[place] !== opcodes.turn) link.tiers.noteHandover(this.form, place);
    link.refresh();
    return place;
  }
}

// The evaluator, which runs the intermediate form as it is. All code starts here, and generated code comes back here
// whenever it meets something that it was not made for.
import { guardAround } from '../../compiler/ir/routine.ts';
import { frameAt, state, type PyBaseException, type PyFrame } from '../../objects/index.ts';
import type { Link } from '../link.ts';
import { runtime } from '../runtime.ts';
import { catchObserved, unwindObserved } from '../tracing.ts';
import { outcome, RAISED, takeOutcome, type Registers } from './handler.ts';
import { handlers } from './handlers.ts';
import { stepObserved } from './observed.ts';

/** Runs from `at`, or first raises `thrown` there. Gives RETURNED or SUSPENDED. */
export function evaluate(
  link: Link,
  frame: PyFrame,
  registers: Registers,
  at: number,
  thrown?: PyBaseException,
): number {
  const { code, isCareful } = link;
  if (isCareful || thrown !== undefined) return evaluateCarefully(link, frame, registers, at, thrown);
  const { tiers } = link;
  const { interpreter } = state;
  // With no `try` here, an exception that only passes through is not caught and thrown again.
  while (at >= 0) {
    if (interpreter.isObserved) return evaluateCarefully(link, frame, registers, at, undefined);
    const site = code[at + 1]!;
    if (site !== 0) frame.site = site;
    const { profile } = tiers;
    profile[at] = 1;
    at = handlers[code[at]!]!(registers, code, at, profile, frame, link);
  }
  if (at === RAISED) throw escaping(frame);
  return at;
}

function escaping(frame: PyFrame): PyBaseException {
  const error = takeOutcome() as PyBaseException;
  return outcome.isTraced ? runtime.reraise(error, frame) : error;
}

/** A frame that was running before anything was watched reports only the lines that come next. */
function startObserving(frame: PyFrame): true {
  frameAt();
  (frame.extras ??= {}).line ??= frame.site === 0 ? undefined : frame.line;
  return true;
}

function evaluateCarefully(link: Link, frame: PyFrame, registers: Registers, at: number, thrown: unknown): number {
  const { code } = link;
  const { tiers } = link;
  const { interpreter } = state;
  let isObserved = interpreter.isObserved && startObserving(frame);
  for (; ; thrown = undefined) {
    let isTraced = false;
    try {
      while (thrown === undefined) {
        let next: number;
        if ((isObserved ||= interpreter.isObserved && startObserving(frame)))
          next = stepObserved(registers, at, frame, link);
        else {
          if (code[at + 1] !== 0) frame.site = code[at + 1]!;
          tiers.profile[at] = 1;
          next = handlers[code[at]!]!(registers, code, at, tiers.profile, frame, link);
        }
        if (next >= 0) at = next;
        else if (next !== RAISED) return next;
        else [thrown, isTraced] = [takeOutcome(), outcome.isTraced];
      }
    } catch (error) {
      thrown = error;
      frame.isCompiled = false;
      isObserved ||= interpreter.isObserved && frame.extras !== undefined;
    }
    const guard = frame.extras?.hasLeft ? undefined : guardAround(link.routine.guards, at);
    if (guard === undefined) {
      if (isTraced) runtime.reraise(thrown as PyBaseException, frame);
      throw isObserved && frame.generator === undefined ? unwindObserved(thrown, frame) : thrown;
    }
    if (!isTraced) thrown = isObserved ? catchObserved(thrown, frame) : runtime.catchAt(thrown, frame.depth);
    registers[guard[3]] = thrown as PyBaseException;
    at = guard[2];
  }
}

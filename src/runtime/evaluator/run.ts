// The evaluator, which runs the intermediate form as it is. All code starts here, and generated code comes back here
// whenever it meets something that it was not made for.
import { OPERATIONS } from '../../compiler/ir/operations.ts';
import { Note } from '../../compiler/ir/profile.ts';
import { guardAround } from '../../compiler/ir/routine.ts';
import { frameAt, state, type PyBaseException, type PyFrame } from '../../objects/index.ts';
import type { Link } from '../link.ts';
import { runtime } from '../runtime.ts';
import { NO_PROFILE } from '../tiers.ts';
import { catchObserved, unwindObserved } from '../tracing.ts';
import { outcome, RAISED, raising, takeOutcome, type Registers } from './handler.ts';
import { handlers } from './handlers.ts';
import { afterObserved, beforeObserved, observedRegisters } from './observed.ts';

/** Runs a frame from `at`, or first raises `thrown` there. Gives RETURNED or SUSPENDED. */
type Evaluator = (link: Link, frame: PyFrame, at: number, thrown?: unknown) => number;

/** Each function between two Python frames takes stack, of which an embedding has little. So this gives what to call. */
export function evaluatorFor(link: Link, thrown?: unknown): Evaluator {
  return link.isCareful || thrown !== undefined || state.interpreter.isObserved ? evaluateCarefully : evaluate;
}

function evaluate(link: Link, frame: PyFrame, at: number): number {
  const { code, tiers } = link;
  const registers = frame.registers as Registers;
  // With no `try` here, an exception that only passes through is not caught and thrown again.
  while (at >= 0) {
    if (state.interpreter.isObserved) return evaluateCarefully(link, frame, at);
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

/** Sends an exception to its handler, and gives where that starts, or else throws it on. */
function handle(
  link: Link,
  frame: PyFrame,
  at: number,
  thrown: unknown,
  isTraced: boolean,
  wasObserved: boolean,
): number {
  const isObserved =
    wasObserved || (state.interpreter.isObserved && frame.extras !== undefined && startObserving(frame));
  const guard = frame.extras?.hasLeft ? undefined : guardAround(link.routine.guards, at);
  frame.isCompiled = false;
  if (guard === undefined) {
    if (isTraced) runtime.reraise(thrown as PyBaseException, frame);
    throw isObserved && frame.generator === undefined ? unwindObserved(thrown, frame) : thrown;
  }
  const operation = OPERATIONS[link.code[at]!];
  if (operation === 'call' || operation === 'callMethod') link.tiers.profile[at + 1]! |= Note.raised;
  if (!isTraced) thrown = isObserved ? catchObserved(thrown, frame) : runtime.catchAt(thrown, frame.depth);
  frame.registers![guard[3]] = thrown as PyBaseException;
  return guard[2];
}

function evaluateCarefully(link: Link, frame: PyFrame, at: number, thrown?: unknown): number {
  const { code } = link;
  const registers = frame.registers as Registers;
  let isObserved = state.interpreter.isObserved && startObserving(frame);
  if (thrown !== undefined) at = handle(link, frame, at, thrown, false, isObserved);
  for (let next; ; at = next === RAISED ? handle(link, frame, at, takeOutcome(), outcome.isTraced, isObserved) : next) {
    try {
      if (!(isObserved ||= state.interpreter.isObserved && startObserving(frame))) {
        if (code[at + 1] !== 0) frame.site = code[at + 1]!;
        link.tiers.profile[at] = 1;
        next = handlers[code[at]!]!(registers, code, at, link.tiers.profile, frame, link);
      } else if ((next = beforeObserved(registers, at, frame, link)) === undefined) {
        // The profile learns nothing here, and so a method is always bound, as a profile function is to see it.
        const used = observedRegisters(registers, at, frame, code);
        next = handlers[code[at]!]!(used, code, at, NO_PROFILE, frame, link);
        afterObserved(registers, used, at, next, frame, code);
      }
    } catch (error) {
      next = raising(error as PyBaseException);
    }
    if (next < 0 && next !== RAISED) return next;
  }
}
